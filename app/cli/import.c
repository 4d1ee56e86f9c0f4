/* kit8 import */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "cli/cli.h"
#include "host/files.h"

enum { LAST_LINE = 100000000 };

/* Takes a decimal number off the text. */
static bool read_number(const char **text, unsigned long most, unsigned long *number)
{
    const size_t digits = strspn(*text, "0123456789");
    *number = strtoul(*text, NULL, 10);
    *text += digits;
    return digits > 0 && digits < 10 && *number <= most;
}

static bool read_lines(const char *text, Kit8ImportOptions *options, Kit8Error *error)
{
    const char *rest = text;
    unsigned long first;
    bool ok = read_number(&rest, LAST_LINE, &first) && first > 0;
    unsigned long last = *rest ? 0 : first;
    ok = ok && (!*rest || (*rest++ == '-' &&
                           (!*rest || (read_number(&rest, LAST_LINE, &last) && last >= first))));
    options->first_line = (int)first;
    options->last_line = (int)last;
    return (ok && !*rest) ||
           kit8_fail(error, KIT8_BAD_USAGE,
                     "--lines cannot be `%.60s`; give the first and the last, as in 20-75", text);
}

static bool read_sum(const char *text, Kit8ImportOptions *options, Kit8Error *error)
{
    const char *rest = text;
    unsigned long sum;
    options->has_sum = read_number(&rest, UINT32_MAX, &sum) && !*rest;
    options->sum = (uint32_t)sum;
    return options->has_sum ||
           kit8_fail(error, KIT8_BAD_USAGE, "--sum cannot be `%.60s`; give a decimal number", text);
}

/* Sets `*value` to `first_value` or `second_value`, if the flag is given. */
static bool read_choice(const Arguments *arguments, const char *flag, const char *first,
                        int first_value, const char *second, int second_value, int *value,
                        Kit8Error *error)
{
    const char *text = argument(arguments, flag);
    if (text && strcasecmp(text, first) != 0 && strcasecmp(text, second) != 0) {
        return kit8_fail(error, KIT8_BAD_USAGE, "%s cannot be `%.60s`; choose from %s, %s", flag,
                         text, first, second);
    }
    *value = text ? (strcasecmp(text, first) == 0 ? first_value : second_value) : *value;
    return true;
}

static bool read_options(const Arguments *arguments, Kit8ImportOptions *options, Kit8Error *error)
{
    const char *lines = argument(arguments, "--lines");
    const char *origin = argument(arguments, "--org");
    const char *sum = argument(arguments, "--sum");
    int address = 0;
    /* A type of file that is not the machine's own holds bytes, and no saved program. */
    int part =
        kit8_file_kind(argument(arguments, "--output"), NULL) == KIT8_FILE_PROGRAM ||
                kit8_file_kind(argument(arguments, "--output"), options->setup) == KIT8_FILE_SOURCE
            ? KIT8_IMPORT_CODE_OR_BASIC
            : KIT8_IMPORT_ALL;
    const bool ok =
        (!lines || read_lines(lines, options, error)) && (!sum || read_sum(sum, options, error)) &&
        (!origin || options_origin(origin, &address, error)) &&
        read_choice(arguments, "--addresses", "hex", 16, "decimal", 10, &options->address_base,
                    error) &&
        read_choice(arguments, "--bytes", "hex", 16, "decimal", 10, &options->byte_base, error) &&
        read_choice(arguments, "--only", "code", KIT8_IMPORT_CODE, "basic", KIT8_IMPORT_BASIC,
                    &part, error);
    options->part = (Kit8ImportPart)part;
    options->has_origin = origin != NULL;
    options->origin = (uint16_t)address;
    return ok;
}

static bool read_machine(const Arguments *arguments, Kit8Setup *setup, Kit8Error *error)
{
    const char *name = argument(arguments, "--machine");
    const Kit8MachineInfo *machine = name ? kit8_find_machine(name, error)
                                          : kit8_machine_for_file(argument(arguments, "--output"));
    if (!machine && !name) {
        return kit8_fail(
            error, KIT8_BAD_USAGE,
            "import: name the listing's machine with --machine; `kit8 machines` lists them");
    }
    return machine && options_setup(arguments, machine, setup, error);
}

static bool check_output(const char *output, const Kit8Setup *setup, Kit8Error *error)
{
    if (kit8_file_kind(output, setup) != KIT8_FILE_SOURCE &&
        !kit8_check_output_type(output, setup, error)) {
        return kit8_fail(error, KIT8_BAD_USAGE, "%s, .asm", error->message);
    }
    return true;
}

static void print_findings(const Kit8Import *import, const char *path)
{
    const Kit8Finding *finding;
    for (size_t i = 0; (finding = kit8_import_finding(import, i)); i++) {
        Kit8Buffer line = {0};
        kit8_buffer_add_printable(&line, path);
        kit8_buffer_print(&line, ":%d:%d: %s: %s", finding->line, finding->column,
                          kit8_finding_kind_name(finding->kind), finding->message);
        for (size_t j = 0; j < finding->candidate_count && finding->kind != KIT8_FINDING_REPAIR;
             j++) {
            kit8_buffer_print(&line, "%s%s", j ? ", " : "; candidates: ", finding->candidates[j]);
        }
        fprintf(stderr, "%s\n", kit8_buffer_text(&line));
        kit8_buffer_free(&line);
    }
}

static const char *plural(size_t count)
{
    return count == 1 ? "" : "s";
}

static void print_summary(const Kit8Import *import, const char *output)
{
    const Kit8ImportSummary *summary = kit8_import_summary(import);
    Kit8Buffer line = {0};
    kit8_buffer_add_printable(&line, output);
    kit8_buffer_print(&line, ": ");
    if (summary->basic_lines > 0) {
        kit8_buffer_print(&line, "%zu line%s of BASIC; ", summary->basic_lines,
                          plural(summary->basic_lines));
    }
    if (summary->code_bytes > 0) {
        kit8_buffer_print(&line, "%zu byte%s", summary->code_bytes, plural(summary->code_bytes));
        if (summary->basic_lines == 0) {
            kit8_buffer_print(&line, " from %04X", kit8_program_entry(kit8_import_program(import)));
        }
        kit8_buffer_print(&line, ", %zu unchecked; ", summary->unchecked_bytes);
    }
    printf("%s%zu repair%s, %zu doubt%s\n", kit8_buffer_text(&line), summary->repairs,
           plural(summary->repairs), summary->doubts, plural(summary->doubts));
    kit8_buffer_free(&line);
}

static bool write_output(const Kit8Import *import, const char *output, const Kit8Setup *setup,
                         Kit8Error *error)
{
    if (kit8_file_kind(output, setup) != KIT8_FILE_SOURCE) {
        return kit8_program_write(kit8_import_program(import), &disk_host, output, setup, error);
    }
    Kit8Buffer text = {0};
    kit8_import_source(import, &text);
    const bool ok = file_write(output, text.data, text.size, error);
    kit8_buffer_free(&text);
    return ok;
}

static Kit8Import *read_listing(const char *path, Kit8ImportOptions options, Kit8Error *error)
{
    const char *slash = strrchr(path, '/');
    const char *file_name = slash ? slash + 1 : path;
    const char *point = strrchr(file_name, '.');
    Kit8Buffer name = {0};
    Kit8Buffer text = {0};
    Kit8Import *import = NULL;
    kit8_buffer_add(&name, file_name,
                    point && point > file_name ? (size_t)(point - file_name) : strlen(file_name));
    options.name = kit8_buffer_text(&name);
    if (disk_host.read(disk_host.context, path, KIT8_IMPORT_LIMIT, &text, error)) {
        import = kit8_import(text.data, text.size, &options, error);
        if (!import) {
            kit8_fail_at(error, "%s", path);
        }
    }
    kit8_buffer_free(&name);
    kit8_buffer_free(&text);
    return import;
}

static bool import_listing(const Arguments *arguments, Kit8Error *error)
{
    const char *path = argument(arguments, NULL);
    const char *output = argument(arguments, "--output");
    if (!output) {
        return kit8_fail(error, KIT8_BAD_USAGE, "import: name the output, as in -o program.hex");
    }
    Kit8Setup setup;
    Kit8ImportOptions options = {.setup = &setup};
    Kit8Import *import = read_machine(arguments, &setup, error) &&
                                 read_options(arguments, &options, error) &&
                                 check_output(output, &setup, error)
                             ? read_listing(path, options, error)
                             : NULL;
    if (!import) {
        return false;
    }
    print_findings(import, path);
    bool ok = write_output(import, output, &setup, error);
    if (ok) {
        print_summary(import, output);
        ok =
            kit8_import_summary(import)->doubts == 0 ||
            kit8_fail(error, KIT8_BAD_INPUT,
                      "%s is written, but may be wrong; check each doubt against the page", output);
    }
    kit8_import_free(import);
    return ok;
}

static const Flag import_flags[] = {
    {"--output", "-o", "OUT", "the program; its extension picks the format", false,
     KIT8_OUTPUT_PROGRAM},
    {"--machine", "-m", "MACHINE", "the one that the listing is for", false},
    {"--set", NULL, "KEY=VALUE", "an option of that machine", true},
    {"--lines", NULL, "FIRST-LAST", "read only these lines of the file", false},
    {"--only", NULL, "code|basic", "take only the machine code, or only the BASIC", false},
    {"--org", NULL, "ADDR", "where the first byte goes, in hexadecimal", false},
    {"--sum", NULL, "N", "what the book says that all bytes add up to, in decimal", false},
    {"--addresses", NULL, "hex|decimal", "their base, if the listing does not show it", false},
    {"--bytes", NULL, "hex|decimal", "the same for the bytes", false},
    {0},
};

const Command import_command = {
    "import",
    "FILE --machine MACHINE -o OUT [OPTIONS]",
    "Reads a printed listing, typed or scanned, checks it and writes the program.\n"
    "Every repair and doubt is reported. A doubt makes the status 1, but OUT is still written.\n"
    "OUT may be any of the machine's files, or .asm for commented source.",
    "  kit8 import page.txt --machine lc80 -o clock.hex\n"
    "  kit8 import magazine.txt --machine zx81 --lines 120-185 -o maze.p\n",
    import_flags,
    1,
    1,
    import_listing,
};
