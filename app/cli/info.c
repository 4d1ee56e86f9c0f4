/* kit8 info */
#include <jansson.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "cli/cli.h"
#include "cli/explain.h"
#include "cli/inputs.h"

static const char *const kind_names[] = {
    [KIT8_FILE_UNKNOWN] = "unknown", [KIT8_FILE_PROGRAM] = "program",
    [KIT8_FILE_SOURCE] = "source",   [KIT8_FILE_SOUND] = "sound",
    [KIT8_FILE_ARCHIVE] = "archive", [KIT8_FILE_SCENARIO] = "scenario",
    [KIT8_FILE_STATE] = "state",
};

/* Raw bytes have no address of their own, and a fragment has lost it. */
static bool has_addresses(const Kit8Item *item)
{
    const Kit8FileType *type = kit8_file_type(kit8_item_file(item));
    return kit8_item_find(item) ? kit8_item_is_whole(item) : type->is_recognised || type->machine;
}

/* Lines of `what: value`. */
static void add_details(const Kit8Item *item, const Kit8Program *program, Kit8Buffer *text)
{
    enum { BLOCKS_SHOWN = 8 };
    size_t count = 0;
    for (Kit8Block block = {0}; has_addresses(item) && kit8_program_next_block(program, &block);
         count++) {
        if (count < BLOCKS_SHOWN) {
            kit8_buffer_print(text, "%s%04X-%04zX", count ? ", " : "memory: ", block.address,
                              block.address + block.size - 1);
        }
    }
    if (count > 0) {
        kit8_buffer_print(text, "%s\n", count > BLOCKS_SHOWN ? " and more" : "");
        kit8_program_describe(program, kit8_item_machine(item), text);
        if (kit8_program_starts_at_entry(program, kit8_item_machine(item))) {
            kit8_buffer_print(text, "starts: at %04X\n", kit8_program_entry(program));
        }
    }
    if (kit8_item_find(item) && fabs(kit8_item_find(item)->speed - 1) >= 0.03) {
        kit8_buffer_print(text, "speed: %.0f %% %s\n", 100 * fabs(kit8_item_find(item)->speed - 1),
                          kit8_item_find(item)->speed > 1 ? "fast" : "slow");
    }
}

/* As text */

static const char indent[] = "       ";

static void add_indented(const char *details, Kit8Buffer *text)
{
    for (const char *line = details; *line;) {
        const int length = (int)strcspn(line, "\n");
        kit8_buffer_print(text, "%s%.*s\n", indent, length, line);
        line += length + (line[length] == '\n');
    }
}

static void print_item(const Kit8Item *item, const Kit8Program *program, Kit8Buffer *text)
{
    const Kit8Find *find = kit8_item_find(item);
    Kit8Buffer details = {0};
    explain_item(item, text);
    kit8_buffer_print(text, "%s", find ? "  " : "\n");
    if (find) {
        explain_state(find, text);
        explain_doubts(find, indent, text);
    }
    add_details(item, program, &details);
    add_indented(kit8_buffer_text(&details), text);
    kit8_buffer_free(&details);
}

static void print_recording(const Kit8Rescue *rescue, const Kit8File *file, Kit8Buffer *text)
{
    const Kit8Outline outline = kit8_rescue_outline(rescue, kit8_file_recording(file));
    kit8_buffer_print(text, " of ");
    explain_time(outline.seconds, text);
    kit8_buffer_print(text, ", %u Hz, %u channel%s%s", outline.rate, outline.channels,
                      outline.channels == 1 ? "" : "s",
                      kit8_file_item(file, 0) ? "" : ", with no program on it");
}

/* Fails only if a program cannot be read again. */
static bool print_file(Kit8Contents *contents, const Kit8File *file, Kit8Error *error)
{
    const Kit8FileType *type = kit8_file_type(file);
    const Kit8Error *failure = kit8_file_failure(file);
    const bool is_excused = failure && kit8_file_may_be_unrelated(file);
    Kit8Buffer text = {0};
    kit8_buffer_add_printable(&text, kit8_file_path(file));
    kit8_buffer_print(&text, ": %s", type->title);
    if (type->is_misnamed) {
        kit8_buffer_print(&text, " (usually named %s)", type->extension);
    }
    if (type->kind == KIT8_FILE_SOUND && (!failure || kit8_file_item(file, 0))) {
        print_recording(kit8_contents_rescue(contents), file, &text);
    }
    kit8_buffer_add(&text, "\n", 1);
    add_indented(kit8_file_details(file), &text);
    const Kit8Item *item;
    for (size_t i = 0; (item = kit8_file_item(file, i)); i++) {
        Kit8Program *program = kit8_contents_program(contents, item, error);
        if (!program) {
            break;
        }
        print_item(item, program, &text);
        kit8_program_free(program);
    }
    if (type->kind == KIT8_FILE_SOUND) {
        explain_unread(kit8_contents_rescue(contents), kit8_file_recording(file), indent, &text);
    }
    if (is_excused) {
        kit8_buffer_print(&text, "%snot read: %s\n", indent, failure->message);
    }
    if (!failure || is_excused || type->kind != KIT8_FILE_UNKNOWN) {
        print_lines(stdout, kit8_buffer_text(&text));
    }
    kit8_buffer_free(&text);
    return !item;
}

/* As JSON */

static json_t *json_text(const char *text)
{
    json_t *string = json_string(text);
    if (!string) { /* a file's name need not be UTF-8 */
        Kit8Buffer safe = {0};
        kit8_buffer_add_printable(&safe, text);
        string = json_string(kit8_buffer_text(&safe));
        kit8_buffer_free(&safe);
    }
    return string;
}

static json_t *json_machine(const Kit8MachineInfo *machine)
{
    return machine ? json_string(machine->board->name) : json_null();
}

static json_t *json_details(const char *text)
{
    json_t *details = json_object();
    char *copy = strdup(text);
    char *rest = copy;
    for (char *line, *colon;
         rest && (line = strtok_r(rest, "\n", &rest)) && (colon = strstr(line, ": "));) {
        *colon = 0;
        json_object_set_new(details, line, json_text(colon + 2));
    }
    free(copy);
    return details;
}

static json_t *json_warnings(const Kit8File *file)
{
    json_t *warnings = json_array();
    const Kit8Message *warning;
    for (size_t i = 0; (warning = kit8_file_warning(file, i)); i++) {
        json_array_append_new(warnings, json_text(kit8_message_text(warning)));
    }
    return warnings;
}

static double rounded(double seconds)
{
    return round(1000 * seconds) / 1000;
}

static void add_find(json_t *object, const Kit8Find *find)
{
    json_t *doubts = json_array();
    for (const Kit8Doubt *doubt = find->doubts; doubt < find->doubts + find->doubt_count; doubt++) {
        json_array_append_new(
            doubts,
            json_pack("{s:s, s:I, s:I, s:o, s:f, s:f, s:s}", "part", doubt->part, "offset",
                      (json_int_t)doubt->offset, "size", (json_int_t)doubt->size, "address",
                      doubt->address < 0 ? json_null() : json_integer(doubt->address), "from",
                      rounded(doubt->from), "to", rounded(doubt->to), "reason", doubt->reason));
    }
    json_object_update_new(object, json_pack("{s:f, s:f, s:f, s:b, s:b, s:s, s:o}", "from",
                                             rounded(find->from), "to", rounded(find->to), "speed",
                                             rounded(find->speed), "good", find->doubt_count == 0,
                                             "fragment", find->is_fragment, "mended_by",
                                             find->mended_by, "doubts", doubts));
}

static json_t *json_item(const Kit8Item *item, const Kit8Program *program)
{
    json_t *blocks = json_array();
    size_t size = 0;
    for (Kit8Block block = {0}; kit8_program_next_block(program, &block); size += block.size) {
        if (has_addresses(item)) {
            json_array_append_new(
                blocks, json_pack("{s:i, s:i}", "address", block.address, "size", (int)block.size));
        }
    }
    Kit8Buffer text = {0};
    add_details(item, program, &text);
    json_t *object = json_pack(
        "{s:i, s:o, s:o, s:i, s:o, s:o, s:o}", "number", (int)kit8_item_index(item) + 1, "name",
        json_text(kit8_item_name(item)), "machine", json_machine(kit8_item_machine(item)), "size",
        (int)size, "blocks", blocks, "entry",
        has_addresses(item) ? json_integer(kit8_program_entry(program)) : json_null(), "details",
        json_details(kit8_buffer_text(&text)));
    if (kit8_item_find(item)) {
        add_find(object, kit8_item_find(item));
    }
    kit8_buffer_free(&text);
    return object;
}

static void add_recording(json_t *object, const Kit8Rescue *rescue, size_t recording)
{
    const Kit8Outline outline = kit8_rescue_outline(rescue, recording);
    json_t *signals = json_array();
    const Kit8Unread *unread;
    for (size_t i = 0; (unread = kit8_rescue_unread(rescue, i)); i++) {
        if (unread->recording == recording) {
            json_array_append_new(signals, json_pack("{s:f, s:f}", "from", rounded(unread->from),
                                                     "to", rounded(unread->to)));
        }
    }
    json_object_update_new(object, json_pack("{s:f, s:i, s:i, s:o}", "seconds",
                                             rounded(outline.seconds), "rate", (int)outline.rate,
                                             "channels", (int)outline.channels, "unread", signals));
}

/* `*ok` turns false if a program cannot be read again. */
static json_t *json_file(Kit8Contents *contents, const Kit8File *file, bool *ok, Kit8Error *error)
{
    const Kit8FileType *type = kit8_file_type(file);
    const Kit8Error *failure = kit8_file_failure(file);
    const Kit8MachineInfo *machine = type->machine;
    json_t *programs = json_array();
    const Kit8Item *item;
    for (size_t i = 0; *ok && (item = kit8_file_item(file, i)); i++) {
        Kit8Program *program = kit8_contents_program(contents, item, error);
        machine = i == 0 || kit8_item_machine(item) == machine ? kit8_item_machine(item) : NULL;
        *ok = program != NULL;
        if (program) {
            json_array_append_new(programs, json_item(item, program));
        }
        kit8_program_free(program);
    }
    json_t *object = json_pack(
        "{s:o, s:s, s:s, s:s, s:o, s:o, s:o, s:o}", "path", json_text(kit8_file_path(file)), "kind",
        kind_names[type->kind], "type", type->title, "extension", type->extension, "machine",
        json_machine(machine), "error", failure ? json_text(failure->message) : json_null(),
        "programs", programs, "warnings", json_warnings(file));
    if (type->kind == KIT8_FILE_STATE) {
        json_object_set_new(object, "details", json_details(kit8_file_details(file)));
    }
    if (type->kind == KIT8_FILE_SOUND) {
        add_recording(object, kit8_contents_rescue(contents), kit8_file_recording(file));
    }
    return object;
}

/* The array is printed an element at a time, so that it is never in memory as a whole. */
static void print_element(json_t *element, bool is_first)
{
    char *text = json_dumps(element, JSON_INDENT(2) | JSON_ENSURE_ASCII | JSON_REAL_PRECISION(9));
    char *rest = text;
    fputs(is_first ? "[" : ",", stdout);
    for (const char *line; rest && (line = strtok_r(rest, "\n", &rest));) {
        printf("\n  %s", line);
    }
    free(text);
    json_decref(element);
}

/* What else lies in an archive is no fault of it. */
static Kit8Status status_of(const Kit8File *file)
{
    const Kit8FileKind kind = kit8_file_type(file)->kind;
    const Kit8Item *item;
    if (kit8_file_failure(file)) {
        return kit8_file_may_be_unrelated(file) ? KIT8_OK : kit8_file_failure(file)->status;
    }
    for (size_t i = 0; (item = kit8_file_item(file, i)); i++) {
        if (kit8_item_is_damaged(item)) {
            return KIT8_BAD_INPUT;
        }
    }
    const bool is_empty =
        kind == KIT8_FILE_UNKNOWN || (kind == KIT8_FILE_SOUND && !kit8_file_item(file, 0));
    return is_empty && !kit8_file_is_member(file) ? KIT8_BAD_INPUT : KIT8_OK;
}

typedef struct Report {
    bool is_json;
    size_t count; /* of the files that are shown */
    Kit8Status worst;
} Report;

static void show(Kit8Contents *contents, const Kit8File *file, Report *report)
{
    Kit8Error error;
    bool ok = true;
    if (report->is_json) {
        print_element(json_file(contents, file, &ok, &error), report->count == 0);
    } else {
        ok = print_file(contents, file, &error);
    }
    report->count++;
    inputs_print_warnings(file);
    const Kit8Error *failure = ok ? kit8_file_failure(file) : &error;
    const Kit8Status status = ok ? status_of(file) : error.status;
    if (failure && status != KIT8_OK) {
        inputs_print_failure("", failure);
    }
    report->worst = status > report->worst ? status : report->worst;
}

static bool info(const Arguments *arguments, Kit8Error *error)
{
    const char *name = argument(arguments, "--machine");
    const char *plot = argument(arguments, "--plot");
    const Kit8MachineInfo *machine = name ? kit8_find_machine(name, error) : NULL;
    const Kit8Setup setup = machine ? kit8_setup(machine) : (Kit8Setup){0};
    if (name && !machine) {
        return false;
    }
    if (plot && argument_at(arguments, NULL, 1)) {
        return kit8_fail(error, KIT8_BAD_USAGE, "--plot takes one FILE");
    }
    Report report = {.is_json = argument(arguments, "--json")};
    bool ok = true;
    for (const Argument *item = arguments->items; item < arguments->items + arguments->count;
         item++) {
        if (item->flag) {
            continue;
        }
        Inputs inputs =
            inputs_open(machine ? &setup : NULL, KIT8_CONTENTS_SKIP_SOURCE | KIT8_CONTENTS_SALVAGE);
        inputs_add(&inputs, item->value, true, error);
        kit8_contents_finish(inputs.contents);
        const Kit8File *file;
        for (size_t i = 0; (file = kit8_contents_file(inputs.contents, i)); i++) {
            show(inputs.contents, file, &report);
        }
        ok =
            !plot || report.worst > KIT8_BAD_INPUT || explain_by_plot(inputs.contents, plot, error);
        inputs_close(&inputs);
    }
    if (report.is_json) {
        puts("\n]");
    }
    return ok && (report.worst == KIT8_OK || kit8_fail(error, report.worst, "%s", ""));
}

static const Flag flags[] = {
    {"--json", NULL, NULL, "an array with an object for each file", false},
    {"--machine", "-m", "MACHINE", "for a file that does not tell it", false},
    {"--plot", NULL, "FILE.png", "draw a recording, with its blocks and bad spots", false,
     KIT8_OUTPUT_PICTURE},
    {0},
};

const Command info_command = {
    "info",
    "FILE... [OPTIONS]",
    "Says what each file is, and what is on it.\n"
    "The status is 1 if one is damaged, or of no known type.",
    "  kit8 info game.p\n"
    "  kit8 info side-a.wav --plot side-a.png\n"
    "  kit8 info games.zip --json\n",
    flags,
    1,
    SIZE_MAX,
    info,
};
