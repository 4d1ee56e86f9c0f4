/* kit8 info */
#include <jansson.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "cli/cli.h"
#include "cli/explain.h"

static const char *const kind_names[] = {
    [KIT8_FILE_UNKNOWN] = "unknown", [KIT8_FILE_PROGRAM] = "program",
    [KIT8_FILE_SOURCE] = "source",   [KIT8_FILE_SOUND] = "sound",
    [KIT8_FILE_ARCHIVE] = "archive", [KIT8_FILE_SCENARIO] = "scenario",
    [KIT8_FILE_STATE] = "state",
};

static ShelfItem *first_item(const Shelf *shelf, const ShelfFile *file)
{
    return file->item_count > 0 ? &shelf->items[file->first_item] : NULL;
}

/* Raw bytes have no address of their own, and a fragment has lost it. */
static bool has_addresses(const ShelfFile *file, const ShelfItem *item)
{
    return item->find ? !item->find->is_fragment : file->type.is_recognised || file->type.machine;
}

/* Lines of `what: value`. */
static void add_details(const ShelfFile *file, const ShelfItem *item, const Kit8Program *program,
                        Kit8Buffer *text)
{
    enum { BLOCKS_SHOWN = 8 };
    size_t count = 0;
    for (Kit8Block block = {0};
         has_addresses(file, item) && kit8_program_next_block(program, &block); count++) {
        if (count < BLOCKS_SHOWN) {
            kit8_buffer_print(text, "%s%04X-%04zX", count ? ", " : "memory: ", block.address,
                              block.address + block.size - 1);
        }
    }
    if (count > 0) {
        kit8_buffer_print(text, "%s\n", count > BLOCKS_SHOWN ? " and more" : "");
        const size_t before = text->size;
        kit8_program_describe(program, item->machine, text);
        if (!strstr(kit8_buffer_text(text) + before, "starts:")) {
            kit8_buffer_print(text, "starts: at %04X\n", kit8_program_entry(program));
        }
    }
    if (item->find && fabs(item->find->speed - 1) >= 0.03) {
        kit8_buffer_print(text, "speed: %.0f %% %s\n", 100 * fabs(item->find->speed - 1),
                          item->find->speed > 1 ? "fast" : "slow");
    }
}

/* As text */

static const char indent[] = "       ";

static void add_indented(const Kit8Buffer *details, Kit8Buffer *text)
{
    for (const char *line = kit8_buffer_text(details); *line;) {
        const int length = (int)strcspn(line, "\n");
        kit8_buffer_print(text, "%s%.*s\n", indent, length, line);
        line += length + (line[length] == '\n');
    }
}

static void print_item(const Shelf *shelf, const ShelfFile *file, const ShelfItem *item,
                       Kit8Buffer *text)
{
    Kit8Program *made = item->find ? kit8_find_program(item->find) : NULL;
    Kit8Buffer details = {0};
    explain_item(shelf, item, text);
    kit8_buffer_print(text, "%s", item->find ? "  " : "\n");
    if (item->find) {
        explain_state(item->find, text);
        explain_doubts(item->find, indent, text);
    }
    add_details(file, item, made ? made : item->program, &details);
    add_indented(&details, text);
    kit8_buffer_free(&details);
    kit8_program_free(made);
}

static void print_file(const Shelf *shelf, const ShelfFile *file)
{
    const Kit8FileType *type = &file->type;
    Kit8Buffer text = {0};
    kit8_buffer_add_printable(&text, file->path);
    kit8_buffer_print(&text, ": %s", type->title);
    if (type->is_misnamed) {
        kit8_buffer_print(&text, " (usually named %s)", type->extension);
    }
    if (type->kind == KIT8_FILE_SOUND && (!file->failure || file->item_count > 0)) {
        const Kit8Outline outline = kit8_rescue_outline(shelf->rescue, file->recording);
        kit8_buffer_print(&text, " of ");
        explain_time(outline.seconds, &text);
        kit8_buffer_print(&text, ", %u Hz, %u channel%s%s", outline.rate, outline.channels,
                          outline.channels == 1 ? "" : "s",
                          file->item_count > 0 ? "" : ", with no program on it");
    }
    kit8_buffer_add(&text, "\n", 1);
    add_indented(&file->details, &text);
    for (size_t i = 0; i < file->item_count; i++) {
        print_item(shelf, file, first_item(shelf, file) + i, &text);
    }
    if (file->failure && file->is_unrelated) {
        kit8_buffer_print(&text, "%snot read: %s\n", indent, file->failure);
    }
    if (!file->failure || file->is_unrelated || type->kind != KIT8_FILE_UNKNOWN) {
        print_lines(stdout, kit8_buffer_text(&text));
    }
    kit8_buffer_free(&text);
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

static json_t *json_details(const Kit8Buffer *text)
{
    json_t *details = json_object();
    char *copy = strdup(kit8_buffer_text(text));
    char *rest = copy;
    for (char *line, *colon;
         rest && (line = strtok_r(rest, "\n", &rest)) && (colon = strstr(line, ": "));) {
        *colon = 0;
        json_object_set_new(details, line, json_text(colon + 2));
    }
    free(copy);
    return details;
}

static json_t *json_lines(const Kit8Buffer *text)
{
    json_t *lines = json_array();
    char *copy = strdup(kit8_buffer_text(text));
    char *rest = copy;
    for (const char *line; rest && (line = strtok_r(rest, "\n", &rest));) {
        json_array_append_new(lines, json_text(line));
    }
    free(copy);
    return lines;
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

static json_t *json_item(const Shelf *shelf, const ShelfFile *file, const ShelfItem *item)
{
    Kit8Program *made = item->find ? kit8_find_program(item->find) : NULL;
    const Kit8Program *program = made ? made : item->program;
    json_t *blocks = json_array();
    for (Kit8Block block = {0};
         has_addresses(file, item) && kit8_program_next_block(program, &block);) {
        json_array_append_new(
            blocks, json_pack("{s:i, s:i}", "address", block.address, "size", (int)block.size));
    }
    Kit8Buffer text = {0};
    add_details(file, item, program, &text);
    json_t *object = json_pack(
        "{s:i, s:o, s:o, s:i, s:o, s:o, s:o}", "number", (int)(item - shelf->items) + 1, "name",
        json_text(shelf_item_name(item)), "machine", json_machine(item->machine), "size",
        (int)explain_size(program), "blocks", blocks, "entry",
        has_addresses(file, item) ? json_integer(kit8_program_entry(program)) : json_null(),
        "details", json_details(&text));
    if (item->find) {
        add_find(object, item->find);
    }
    kit8_buffer_free(&text);
    kit8_program_free(made);
    return object;
}

static json_t *json_file(const Shelf *shelf, const ShelfFile *file)
{
    const Kit8MachineInfo *machine = file->type.machine;
    json_t *programs = json_array();
    for (size_t i = 0; i < file->item_count; i++) {
        const ShelfItem *item = first_item(shelf, file) + i;
        machine = i == 0 || item->machine == machine ? item->machine : NULL;
        json_array_append_new(programs, json_item(shelf, file, item));
    }
    json_t *object =
        json_pack("{s:o, s:s, s:s, s:s, s:o, s:o, s:o}", "path", json_text(file->path), "kind",
                  kind_names[file->type.kind], "type", file->type.title, "extension",
                  file->type.extension, "machine", json_machine(machine), "error",
                  file->failure ? json_text(file->failure) : json_null(), "programs", programs);
    json_object_set_new(object, "warnings", json_lines(&file->warnings));
    if (file->type.kind == KIT8_FILE_STATE) {
        json_object_set_new(object, "details", json_details(&file->details));
    }
    if (file->type.kind == KIT8_FILE_SOUND) {
        const Kit8Outline outline = kit8_rescue_outline(shelf->rescue, file->recording);
        json_object_update_new(
            object, json_pack("{s:f, s:i, s:i}", "seconds", rounded(outline.seconds), "rate",
                              (int)outline.rate, "channels", (int)outline.channels));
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
static Kit8Status status_of(const Shelf *shelf, const ShelfFile *file)
{
    if (file->failure) {
        return file->is_unrelated ? KIT8_OK : file->status;
    }
    for (size_t i = 0; i < file->item_count; i++) {
        if (shelf_is_damaged(shelf, first_item(shelf, file) + i)) {
            return KIT8_BAD_INPUT;
        }
    }
    const bool is_empty = file->type.kind == KIT8_FILE_UNKNOWN ||
                          (file->type.kind == KIT8_FILE_SOUND && file->item_count == 0);
    return is_empty && !file->is_member ? KIT8_BAD_INPUT : KIT8_OK;
}

typedef struct Report {
    bool is_json;
    size_t count; /* of the files that are shown */
    Kit8Status worst;
} Report;

static void show(Shelf *shelf, ShelfFile *file, Report *report)
{
    Kit8Error error;
    if (file->item_count > 0 && !shelf_load(shelf, first_item(shelf, file), &error)) {
        free(file->failure);
        file->failure = strdup(error.message);
        file->status = error.status;
        file->item_count = 0;
    }
    if (report->is_json) {
        print_element(json_file(shelf, file), report->count == 0);
    } else {
        print_file(shelf, file);
    }
    report->count++;
    if (file->warnings.size > 0 || file->failure) {
        fflush(stdout);
        shelf_print_warnings(file);
    }
    if (file->failure && !file->is_unrelated) {
        fprintf(stderr, "kit8: %s\n", file->failure);
    }
    const Kit8Status status = status_of(shelf, file);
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
        Shelf shelf = {machine ? &setup : NULL, .leaves_source = true, .salvages = true};
        shelf_add(&shelf, item->value);
        shelf_finish(&shelf);
        for (size_t i = 0; i < shelf.file_count; i++) {
            show(&shelf, &shelf.files[i], &report);
        }
        ok = !plot || report.worst > KIT8_BAD_INPUT || explain_by_plot(&shelf, plot, error);
        shelf_free(&shelf);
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
