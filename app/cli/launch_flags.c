/* The flags of `run` and `debug`, and the description of a launch that they make. */
#include <string.h>
#include <unistd.h>

#include "cli/launch.h"
#include "host/files.h"

const Flag launch_flags[] = {
    {"--set", NULL, "KEY=VALUE", "a machine option; see `kit8 machines MACHINE`", true},
    {"--program", "-p", "N|NAME", "which one of FILE's, as `kit8 info` lists them", false},
    {"--watch", NULL, NULL, "start FILE again whenever it is saved", false},
    {"--attach", NULL, "DEVICE[,KEY=VALUE...]", "plug in an add-on", true},
    {"--input", NULL, "SIGNAL=VALUE", "drive an input, such as a row of switches", true},
    {"--firmware", NULL, "[NAME=]FILE", "another image in place of a built-in one", true},
    {"--built-in", NULL, NULL, "pass over the images in ~/.config/kit8", false},
    {"--tape", NULL, "FILE", "a tape, which plays when the machine listens", false},
    {"--raw-tape", NULL, NULL, "play recordings as they are, unrestored", false},
    {"--record", NULL, "FILE", "record the tape output", false, KIT8_OUTPUT_PROGRAM},
    {"--real-tape", NULL, NULL, "do not hurry through LOAD and SAVE", false},
    {"--paper", NULL, "FILE.png", "where a printer's paper is saved", false, KIT8_OUTPUT_PICTURE},
    {"--speed", NULL, "N|max", "times real time", false},
    {"--keys", NULL, "character|position", "what a key stands for in the window", false},
    {"--pad", NULL, "UP,DOWN,LEFT,RIGHT,FIRE", "the keys that a game pad presses", false},
    {"--tty", NULL, NULL, "the panel in the terminal", false},
    {"--headless", NULL, NULL, "no window or sound device, at full speed", false},
    {"--for", NULL, "DURATION", "stop this long after power-on, such as 5s", false},
    {"--until", NULL, "CONDITION", "stop when it holds; --for is then the limit", false},
    {"--type", NULL, "TEXT", "key this in once loaded; \\n is the enter key", false},
    {"--print", NULL, NULL, "at the end, print the screen or the digits", false},
    {"--screenshot", NULL, "FILE.png", "at the end, save a picture of the panel", false,
     KIT8_OUTPUT_PICTURE},
    {"--sound", NULL, "FILE.wav", "save the whole sound", false, KIT8_OUTPUT_SOUND},
    {"--save-state", NULL, "FILE.k8s", "at the end, save the machine, to go on later", false,
     KIT8_OUTPUT_STATE},
    {"--save-scenario", NULL, "FILE.k8", "at the end, save all that was done, to replay it", false,
     KIT8_OUTPUT_SCENARIO},
    {"--symbols", NULL, "FILE", "in the debugger: symbols from another assembler", true},
    {0},
};

/* The flags whose value goes into the description as it is. */
static const struct {
    const char *flag;
    Kit8LaunchField field;
} fields[] = {
    {"--set", KIT8_LAUNCH_OPTION},        {"--program", KIT8_LAUNCH_PROGRAM},
    {"--attach", KIT8_LAUNCH_ADDON},      {"--input", KIT8_LAUNCH_INPUT},
    {"--firmware", KIT8_LAUNCH_FIRMWARE}, {"--tape", KIT8_LAUNCH_TAPE},
    {"--raw-tape", KIT8_LAUNCH_RAW_TAPE}, {"--real-tape", KIT8_LAUNCH_REAL_TAPE},
    {"--record", KIT8_LAUNCH_RECORD},     {"--speed", KIT8_LAUNCH_SPEED},
    {"--keys", KIT8_LAUNCH_KEYS},         {"--pad", KIT8_LAUNCH_PAD},
    {"--for", KIT8_LAUNCH_TIME_LIMIT},    {"--until", KIT8_LAUNCH_CONDITION},
    {"--symbols", KIT8_LAUNCH_SYMBOLS},
};

static void add_typed_text(Launch *launch, const char *escaped)
{
    Kit8Buffer text = {0};
    for (const char *at = escaped; *at; at++) {
        const bool escapes = at[0] == '\\' && at[1] && strchr("n\"\\", at[1]);
        at += escapes;
        kit8_buffer_add(&text, escapes && *at == 'n' ? "\n" : at, 1);
    }
    kit8_launch_add(launch->description, KIT8_LAUNCH_TEXT, kit8_buffer_text(&text));
    kit8_buffer_free(&text);
}

void launch_describe(Launch *launch, const Arguments *arguments, bool debugs)
{
    *launch = (Launch){arguments, kit8_launch_new(), debugs, argument(arguments, "--headless")};
    for (size_t i = 0; i < sizeof fields / sizeof *fields; i++) {
        const char *value;
        for (size_t each = 0; (value = argument_at(arguments, fields[i].flag, each)); each++) {
            kit8_launch_add(launch->description, fields[i].field, value);
        }
    }
    if (argument(arguments, "--type")) {
        add_typed_text(launch, argument(arguments, "--type"));
    }
}

/* A single word is the machine if there is one of that name, or if it cannot be a file. */
void launch_add_words(Launch *launch, const char *first, const char *second)
{
    const bool is_machine = first && (second || kit8_find_machine(first, NULL) ||
                                      (!strpbrk(first, "./") && access(first, F_OK) != 0));
    const char *file = is_machine || !first ? second : first;
    if (is_machine) {
        kit8_launch_add(launch->description, KIT8_LAUNCH_MACHINE, first);
    }
    if (file) {
        kit8_launch_add(launch->description, KIT8_LAUNCH_FILE, file);
    }
    if (file && file_is_pipe(file)) {
        kit8_launch_add(launch->description, KIT8_LAUNCH_IS_STREAM, "");
    }
}

void launch_name_fault(const Launch *launch, Kit8Error *error)
{
    const char *value;
    const Kit8LaunchField fault = kit8_launch_fault(launch->description, &value);
    if (fault == KIT8_LAUNCH_TEXT) {
        kit8_fail_at(error, "--type");
    }
    for (size_t i = 0; i < sizeof fields / sizeof *fields; i++) {
        if (fields[i].field == fault && argument(launch->arguments, fields[i].flag)) {
            kit8_fail_at(error, "%s %.200s", fields[i].flag, value);
        }
    }
}
