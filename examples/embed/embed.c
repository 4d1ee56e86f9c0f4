/* embed MACHINE TEXT: keys TEXT into a machine, and prints what it then shows. */
#include <stdio.h>

#include <kit8/kit8.h>

int main(int argc, char **argv)
{
    Kit8Error error = {KIT8_BAD_USAGE, "usage: embed MACHINE TEXT"};
    const Kit8MachineInfo *info = argc == 3 ? kit8_find_machine(argv[1], &error) : NULL;
    if (!info) {
        fprintf(stderr, "%s\n", error.message);
        return 2;
    }
    const Kit8Setup setup = kit8_setup(info);
    Kit8Machine *machine = kit8_machine_new(&setup);
    kit8_run_to_prompt(machine, KIT8_NEVER);

    Kit8Buffer shown = {NULL, 0, 0};
    const bool ok = kit8_enter(machine, argv[2], &error);
    if (ok) {
        kit8_run_to(machine, kit8_now(machine) + (Kit8Cycle)10 * info->clock_hz); /* ten seconds */
        kit8_display_text(machine, &shown);
        fputs(kit8_buffer_text(&shown), stdout);
    } else {
        fprintf(stderr, "%s\n", error.message);
    }
    kit8_buffer_free(&shown);
    kit8_machine_free(machine);
    return !ok;
}
