#include "cli/advice.h"

#include <stdio.h>

/* The wordings are those of kit8_message_reword(). docs/messages.md lists the arguments. */
static const struct {
    const char *id;
    const char *wording;
} advice[] = {
    {"asm-in-basic", "kit8 does not assemble #ASM ... #ENDASM inside BASIC; assemble the block "
                     "with `kit8 asm`, and put its bytes in a REM as in \\{3E 26 C9}"},
    {"characters-need-machine", "text in a machine's own characters needs --machine"},
    {"cut-short-in-basic", "the file ends {0} bytes before the program does; it is cut short, and "
                           "`kit8 convert` can save it up to line {1}"},
    {"data-needs-basic-tape",
     "{}; start your own with `kit8 run BASIC.mzf --tape FILE`, and type what reads it"},
    {"listing-is-source", "{}, which `kit8 asm` reads"},
    {"machine-needed", "name the machine, as in `kit8 run MACHINE`; choose from {0}"},
    {"machine-needed-for-file", "its type does not tell which machine it is for, so name the "
                                "machine, as in `kit8 run MACHINE FILE`; choose from {0}"},
    {"may-need-option", "the program is small and calls machine code; if it was written for 1K, it "
                        "may need --set {0}={1}"},
    {"needs-basic-tape", "{}; start your own with `kit8 run BASIC.mzf --tape FILE`, and type LOAD"},
    {"needs-original-rom",
     "the program draws with the bytes of Sinclair's ROM (pseudo hi-res), so its picture is right "
     "only with that ROM; give yours with --firmware FILE, or put it in ~/.config/kit8/{0}.rom"},
    {"no-program-for-machine", "{}; `kit8 info` lists it"},
    {"no-such-program", "{}, as `kit8 info` lists them"},
    {"no-symbols", "{}; give the file of kit8 asm --symbols, pasmo, sjasmplus --sym, z88dk's map, "
                   "or ld65 -Ln or --dbgfile"},
    {"program-wanted",
     "{}; give --tape FILE, type `tape FILE` at kit8's prompt, or drop a file on the window"},
    {"sound-needs-addon",
     "the program makes sound on the tape output; to hear it, give --attach {0},{1}={2}"},
    {"state-has-no-programs", "{}; leave out --program"},
    {"state-keeps-options", "a state keeps the options that it was made with; leave out --set {0}"},
    {"state-is-no-program", "{}; go on with it by `kit8 run`, or by `state` in a scenario"},
    {"state-needs-rom", "{}; give it with --firmware {0}=FILE"},
    {"tape-stopped", "{}; rewind or play it"},
    {"tape-wanted",
     "{}; give --tape FILE, type `tape FILE` at kit8's prompt, or drop a file on the window"},
};

/* The caller frees it. */
static Kit8Message *with_advice(const Kit8Message *message)
{
    for (size_t i = 0; i < sizeof advice / sizeof *advice; i++) {
        if (kit8_message_is(message, advice[i].id)) {
            return kit8_message_reword(message, advice[i].wording);
        }
    }
    return kit8_message_copy(message);
}

void advice_print(const Kit8Message *message, Kit8Buffer *text)
{
    Kit8Message *advised = with_advice(message);
    kit8_message_print(advised, text);
    kit8_message_free(advised);
}

void advice_print_error(const Kit8Error *error, Kit8Buffer *text)
{
    Kit8Message *message = kit8_error_message(error);
    advice_print(message, text);
    kit8_message_free(message);
}

void advice_report(void *text, const Kit8Message *message)
{
    Kit8Buffer lines = {0};
    Kit8Message *advised = with_advice(message);
    kit8_message_report(advised, text ? text : &lines);
    fputs(kit8_buffer_text(&lines), stderr);
    kit8_message_free(advised);
    kit8_buffer_free(&lines);
}
