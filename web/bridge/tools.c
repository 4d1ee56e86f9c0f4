/* The tools that need no running machine, and may take long. The page gives them to a worker. */
#include <stdio.h>

#include "bridge.h"

CALL(run_scenario)(const char *path)
{
    require(kit8_scenario_run(&page_host, path, NULL, 0, &bridge.error));
}

/* Its program goes to a file, with a guess for each byte in doubt. */
static void put_find(const Kit8Find *find, size_t index)
{
    char path[32];
    Kit8Error damage = {0};
    Kit8Buffer title = {0};
    Kit8Program *program = kit8_find_program(find);
    const Kit8Setup setup = kit8_setup(find->machine);
    snprintf(path, sizeof path, "find-%zu%s", index, find->extension);
    if (kit8_program_write(program, &page_host, path, &setup, NULL)) {
        kit8_describe_find(find, &title);
        kit8_check_find(find, &damage);
        open_object(NULL);
        put_text("path", path);
        put_text("name", find->name);
        put_buffer("title", &title);
        put_text("machine", find->machine->board->name);
        put_text("damage", damage.message);
        close_object();
    }
    kit8_program_free(program);
}

CALL(find_programs)(const char *path)
{
    const Kit8Find *find;
    Kit8Rescue *rescue = kit8_rescue_new();
    require(
        kit8_rescue_read(rescue, &page_host, path, &bridge.error) &&
        (kit8_check_found(rescue, NULL, &bridge.error) || kit8_fail_at(&bridge.error, "%s", path)));
    open_list(NULL);
    for (size_t i = 0; (find = kit8_rescue_find(rescue, i)); i++) {
        if (!find->is_fragment) {
            put_find(find, i);
        }
    }
    close_list();
    kit8_rescue_free(rescue);
}

static void put_findings(const Kit8Import *import)
{
    const Kit8Finding *finding;
    open_list("findings");
    for (size_t i = 0; (finding = kit8_import_finding(import, i)); i++) {
        open_object(NULL);
        put_text("kind", kit8_finding_kind_name(finding->kind));
        put_number("line", finding->line);
        put_number("column", finding->column);
        put_number("length", finding->length);
        put_text("message", finding->message);
        open_list("candidates");
        for (size_t each = 0; each < finding->candidate_count; each++) {
            put_text(NULL, finding->candidates[each]);
        }
        close_list();
        close_object();
    }
    close_list();
}

/* BASIC, with any machine code in its REM, goes to the file `basic_path`. */
CALL(import_listing)(const char *text, size_t size, const char *basic_path)
{
    Kit8Import *import =
        kit8_import(text, size, &(Kit8ImportOptions){current_setup(), "listing"}, &bridge.error);
    if (!require(import != NULL)) {
        return;
    }
    Kit8Buffer source = {0};
    const Kit8ImportSummary *summary = kit8_import_summary(import);
    if (summary->basic_lines > 0) {
        require(kit8_program_write(kit8_import_program(import), &page_host, basic_path,
                                   current_setup(), &bridge.error) &&
                kit8_read_text(&page_host, basic_path, &source, &bridge.error));
    } else {
        kit8_import_source(import, &source);
    }
    open_object(NULL);
    put_buffer("source", &source);
    put_number("codeBytes", (double)summary->code_bytes);
    put_number("uncheckedBytes", (double)summary->unchecked_bytes);
    put_number("basicLines", (double)summary->basic_lines);
    put_findings(import);
    close_object();
    kit8_import_free(import);
}
