/* The tools that need no running machine, and may take long. The page gives them to a worker. */
#include "bridge.h"

static bool read_sound(void *context, const char *path, Kit8Listener listen, void *listener,
                       Kit8Error *failure)
{
    (void)context;
    int frames;
    for (size_t frame = 0; (frames = pass_sound(path, frame, listen, listener, failure)) > 0;) {
        frame += (size_t)frames;
    }
    return frames == 0;
}

CALL(run_scenario)(const char *path)
{
    ScenarioOutcome outcome = {0};
    Kit8Host host = page_host;
    host.read_sound = read_sound;
    Kit8Relay *relay = kit8_relay_new(&host, collect_message, &outcome.messages);
    const bool ok = kit8_scenario_run(kit8_relay_host(relay), path, NULL, 0, &error);
    const MessageRecord failure = ok ? (MessageRecord){0} : record_of_error();
    outcome.failure = ok ? NULL : &failure;
    give_ScenarioOutcome(outcome);
    kit8_relay_free(relay);
}

static FindingList list_findings(const Kit8Import *import)
{
    FindingList list = {0};
    const Kit8Finding *finding;
    for (size_t i = 0; (finding = kit8_import_finding(import, i)); i++) {
        TextList candidates = {0};
        for (size_t each = 0; each < finding->candidate_count; each++) {
            add_Text(&candidates, finding->candidates[each]);
        }
        add_Finding(&list, (Finding){
                               .kind = finding->kind,
                               .line = finding->line,
                               .column = finding->column,
                               .length = finding->length,
                               .message = finding->message,
                               .candidates = candidates,
                           });
    }
    return list;
}

/* BASIC, with any machine code in its REM, goes to the file `basic_path`. */
CALL(import_listing)(const char *text, size_t size, const char *basic_path)
{
    Kit8Import *import =
        kit8_import(text, size, &(Kit8ImportOptions){current_setup(), "listing"}, &error);
    if (!require(import != NULL)) {
        return;
    }
    Kit8Buffer *source = scratch();
    const Kit8ImportSummary *summary = kit8_import_summary(import);
    if (summary->basic_lines > 0) {
        require(kit8_program_write(kit8_import_program(import), &page_host, basic_path,
                                   current_setup(), &error) &&
                kit8_read_text(&page_host, basic_path, source, &error));
    } else {
        kit8_import_source(import, source);
    }
    give_ImportedListing((ImportedListing){
        .source = kit8_buffer_text(source),
        .code_bytes = (double)summary->code_bytes,
        .unchecked_bytes = (double)summary->unchecked_bytes,
        .basic_lines = (double)summary->basic_lines,
        .findings = list_findings(import),
    });
    kit8_import_free(import);
}
