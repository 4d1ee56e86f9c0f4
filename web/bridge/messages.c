/* The library's messages as records for the page, with advice in the page's own terms. */
#include <string.h>

#include "bridge.h"

/* The wordings are those of kit8_message_reword(), and <0> stands for the title of the add-on that
 * argument 0 names. docs/messages.md lists the arguments. */
static const struct {
    const char *id;
    const char *wording;
} advice[] = {
    {"addon-is-built-in", "“<0>” is part of the machine"},
    {"addon-is-needed", "“<0>” needs “<1>”; take that off first"},
    {"addon-lacks-ram", "it needs 16K of RAM, and “<0>” leaves 7K"},
    {"addon-leaves-7k", "it leaves 7K of RAM, and “<0>” needs 16K"},
    {"addon-needs-16k", "it needs 16K of RAM; set ram to 16k, and take “<0>” off"},
    {"addon-needs-port", "it needs a port; tick “<0>”, “<1>” or “<2>” first"},
    {"addon-needs-select-lines", "it needs the select lines of “<0>”; tick that first"},
    {"addon-not-attached", "“<0>” is not attached"},
    {"addon-only-with", "“<0>” can be attached only with {1}"},
    {"addon-taken-off", "“<0>” is taken off, as it no longer fits"},
    {"asm-in-basic", "kit8 does not assemble #ASM ... #ENDASM inside BASIC; assemble the block as "
                     "a program of its own, and put its bytes in a REM as in \\{3E 26 C9}"},
    {"data-needs-basic-tape", "{}; drop your BASIC on the page, insert this file under Tape, and "
                              "type what reads it"},
    {"firmware-overlaps-addon", "its firmware lies at 8192, and so does “<0>”"},
    {"listing-is-source", "{}; paste it into the editor"},
    {"may-need-option", "the program is small and calls machine code; if it was written for 1K, "
                        "set {0} to {1} under Add-ons"},
    {"needs-basic-tape",
     "{}; drop your BASIC on the page, type LOAD, and then drop this file again"},
    {"needs-original-rom", "{}; choose yours under Add-ons"},
    {"port-needs-addon", "that port is on “<0>”; tick it first"},
    {"program-wanted", "LOAD waits for a tape, as nothing has been saved or dropped as {0}{1}; "
                       "drop a recording or a program on the page"},
    {"ram-overlaps-addon", "it lies at 8192, and so does the firmware of “<0>”"},
    {"signal-needs-addon", "the {0} {1} is part of an add-on; tick “<2>” under Add-ons first"},
    {"sound-needs-addon", "the program makes sound on the tape output; to hear it, tick “<0>” "
                          "under Add-ons and set its {1} to {2}"},
    {"state-is-no-program", "{}; drop it on the page to go on with it"},
    {"state-needs-rom", "{}; choose it under Add-ons, and then drop the state again"},
    {"tape-stopped",
     "LOAD waits for a tape; rewind the one under Tape, or drop another on the page"},
    {"tape-wanted", "LOAD waits for a tape; drop a recording or a program on the page"},
};

static const char *title_of_addon(const char *name)
{
    const Kit8MachineInfo *info;
    const Kit8UnitInfo *addon;
    const char *title = name;
    for (size_t i = 0; (info = kit8_machine_at(i)); i++) {
        const bool is_present = machine() && info == current_setup()->machine;
        for (size_t each = 0; (addon = kit8_addon_at(info, each)); each++) {
            if (strcmp(addon->name, name) == 0 && (is_present || title == name)) {
                title = addon->title;
            }
        }
    }
    return title;
}

static const char *with_titles(const Kit8Message *message, const char *wording)
{
    Kit8Buffer *text = scratch();
    for (; *wording; wording++) {
        const char *name =
            *wording == '<' ? kit8_message_argument(message, (size_t)(wording[1] - '0')) : NULL;
        if (name) {
            kit8_buffer_print(text, "%s", title_of_addon(name));
            wording += 2;
        } else {
            kit8_buffer_add(text, wording, 1);
        }
    }
    return kit8_buffer_text(text);
}

/* The caller frees it. */
static Kit8Message *with_advice(const Kit8Message *message)
{
    for (size_t i = 0; i < sizeof advice / sizeof *advice; i++) {
        if (kit8_message_is(message, advice[i].id)) {
            return kit8_message_reword(message, with_titles(message, advice[i].wording));
        }
    }
    return kit8_message_copy(message);
}

static const char *copy_of(const char *text)
{
    Kit8Buffer *copy = scratch();
    kit8_buffer_print(copy, "%s", text);
    return kit8_buffer_text(copy);
}

MessageRecord record_of(const Kit8Message *message)
{
    Kit8Message *advised = with_advice(message);
    Kit8Buffer *text = scratch();
    kit8_message_print(advised, text);
    const MessageRecord record = {
        .id = copy_of(kit8_message_id(message)),
        .severity = kit8_message_severity(message),
        .file = copy_of(kit8_message_file(message)),
        .line = kit8_message_line(message),
        .column = kit8_message_column(message),
        .sentence = copy_of(kit8_message_sentence(advised)),
        .text = kit8_buffer_text(text),
    };
    kit8_message_free(advised);
    return record;
}

MessageRecord record_of_error(void)
{
    Kit8Message *message = kit8_error_message(&error);
    const MessageRecord record = record_of(message);
    kit8_message_free(message);
    return record;
}

void collect_message(void *records, const Kit8Message *message)
{
    add_MessageRecord(records, record_of(message));
}
