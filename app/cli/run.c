/* kit8 run */
#include "cli/launch.h"
#include "terminal/terminal.h"

static bool run_to_end(Launch *launch, Kit8Error *error)
{
    Front *front = &launch->front;
    if (!launch->is_headless && !launch->window) {
        return terminal_run(front, false, error);
    }
    while (front_goes_on(front)) {
        const bool may_sleep = launch_turn(launch);
        front_print_lines(front);
        if (may_sleep) {
            front_sleep(front);
        }
    }
    return true;
}

static bool run_machine(const Arguments *arguments, Kit8Error *error)
{
    Launch launch;
    const bool has_run = launch_from_command_line(&launch, arguments, false, error) &&
                         launch_show(&launch, error) && run_to_end(&launch, error);
    return launch_end(&launch, has_run, error);
}

const Command run_command = {
    "run",
    "[MACHINE] [FILE] [OPTIONS]",
    "Starts a machine, with a program loaded and running.\n"
    "FILE is source, a program file, a recording, a zip archive or a saved state.\n"
    "If it tells the machine, MACHINE may be left out.",
    "  kit8 run lc80\n"
    "  kit8 run lc80 examples/lc80/clock.asm\n"
    "  kit8 run game.mzf --keys position\n"
    "  kit8 run lc80 sum.hex --headless --until halt --for 10s --print\n",
    launch_flags,
    0,
    2,
    run_machine,
};
