/* The start and the end of a debugging session. A launch configuration becomes a command line of
 * `kit8 debug`. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "dap/adapter.h"
#include "host/guard.h"

enum { WORD_LIMIT = 256 };

static const char configuration_fields[] =
    "program:text? machine:text? stopOnEntry:flag? cwd:text? headless:flag? args:list? "
    "noDebug:flag?";

static const Command launch_command = {
    .name = "args", .usage = "[MACHINE] [FILE] [OPTIONS]", .flags = launch_flags, .most_words = 2};

static const char *const capabilities[] = {"supportsConfigurationDoneRequest",
                                           "supportsRestartRequest",
                                           "supportsTerminateRequest",
                                           "supportsStepBack",
                                           "supportsSteppingGranularity",
                                           "supportsFunctionBreakpoints",
                                           "supportsInstructionBreakpoints",
                                           "supportsConditionalBreakpoints",
                                           "supportsHitConditionalBreakpoints",
                                           "supportsLogPoints",
                                           "supportsDataBreakpoints",
                                           "supportsDataBreakpointBytes",
                                           "supportsSetVariable",
                                           "supportsReadMemoryRequest",
                                           "supportsWriteMemoryRequest",
                                           "supportsDisassembleRequest",
                                           "supportsEvaluateForHovers",
                                           "supportsCompletionsRequest",
                                           "supportsLoadedSourcesRequest",
                                           NULL};

static bool initialize(Request *request)
{
    Adapter *adapter = request->adapter;
    const char *format = text_in(request->arguments, "pathFormat");
    if (format && strcmp(format, "path") != 0) {
        return kit8_fail(request->error, KIT8_BAD_USAGE, "`pathFormat` can only be `path`");
    }
    adapter->first_line = !json_is_false(json_object_get(request->arguments, "linesStartAt1"));
    adapter->first_column = !json_is_false(json_object_get(request->arguments, "columnsStartAt1"));
    adapter->takes_invalidation = flag_in(request->arguments, "supportsInvalidatedEvent");
    for (const char *const *name = capabilities; *name; name++) {
        request_set(request, *name, json_true());
    }
    return true;
}

static void add_word(Kit8Buffer *words, const char *prefix, const char *word)
{
    kit8_buffer_print(words, "%s%s", prefix, word);
    kit8_buffer_add(words, "", 1);
}

/* The field may also be one string, or missing. */
static bool add_words(const json_t *configuration, const char *key, const char *prefix,
                      Kit8Buffer *words, Kit8Error *error)
{
    const json_t *list = json_object_get(configuration, key);
    const size_t count = json_is_array(list) ? json_array_size(list) : list && !json_is_null(list);
    for (size_t i = 0; i < count; i++) {
        const char *word = json_string_value(json_is_array(list) ? json_array_get(list, i) : list);
        if (!word) {
            return kit8_fail(error, KIT8_BAD_USAGE, "`%s` must be an array of strings", key);
        }
        add_word(words, prefix, word);
    }
    return true;
}

/* The program gets its whole path, as editors know files by that. */
static bool write_words(const json_t *configuration, Kit8Buffer *words, Kit8Error *error)
{
    const char *machine = text_in(configuration, "machine");
    const char *program = text_in(configuration, "program");
    char folder[4096] = "";
    if (!machine && !program) {
        return kit8_fail(error, KIT8_BAD_USAGE,
                         "the launch configuration needs a `program`, a `machine`, or both");
    }
    if (machine && !kit8_find_machine(machine, error)) {
        return false;
    }
    if (machine) {
        add_word(words, "", machine);
    }
    if (program && *program != '/' && getcwd(folder, sizeof folder) && folder[1]) {
        kit8_buffer_print(words, "%s", folder);
    }
    if (program) {
        add_word(words, *folder ? "/" : "", program);
    }
    if (flag_in(configuration, "headless")) {
        add_word(words, "", "--headless");
    }
    return add_words(configuration, "symbols", "--symbols=", words, error) &&
           add_words(configuration, "args", "", words, error);
}

static bool read_configuration(Adapter *adapter, Kit8Error *error)
{
    const char *folder = text_in(adapter->configuration, "cwd");
    if (!wire_check(adapter->configuration, configuration_fields, error)) {
        return false;
    }
    if (!adapter->home[0] && !getcwd(adapter->home, sizeof adapter->home)) {
        adapter->home[0] = 0;
    }
    if (folder && ((*folder != '/' && chdir(adapter->home) != 0) || chdir(folder) != 0)) {
        return kit8_fail(error, KIT8_BAD_FILE, "%s: cannot make it the `cwd`: %s", folder,
                         strerror(errno));
    }
    if (!write_words(adapter->configuration, &adapter->words, error)) {
        return false;
    }
    char *words[WORD_LIMIT];
    int count = 0;
    for (size_t at = 0; at < adapter->words.size; at += strlen(words[count++]) + 1) {
        if (count == WORD_LIMIT) {
            return kit8_fail(error, KIT8_BAD_USAGE,
                             "a launch configuration may have at most %d words", WORD_LIMIT);
        }
        words[count] = (char *)adapter->words.data + at;
    }
    return arguments_parse(&launch_command, words, count, &adapter->arguments, error) &&
           (!argument(&adapter->arguments, "--tty") ||
            kit8_fail(error, KIT8_BAD_USAGE, "args: there is no terminal here for --tty"));
}

static void forget_launch(Adapter *adapter)
{
    free(adapter->arguments.items);
    kit8_buffer_free(&adapter->words);
    guard_forget();
    adapter->arguments = (Arguments){0};
    adapter->launch = (Launch){0};
    adapter->debugger = NULL;
    for (size_t i = 0; i < adapter->breakpoint_count; i++) {
        adapter->breakpoints[i].point = 0;
    }
}

/* An editor shows a failure in a box, so that gets the assembler's first error, which has the file
 * and the line. The console gets all of them. */
static void explain_failure(const Adapter *adapter, const char *printed, Kit8Error *error)
{
    const char *first = strstr(printed, ": error: ");
    const char *advice = strstr(error->message, "name the machine, as in `");
    const char *choices = advice ? strchr(advice, ';') : NULL;
    while (first && first > printed && first[-1] != '\n') {
        first--;
    }
    if (first) {
        kit8_fail(error, error->status, "%.*s", (int)strcspn(first, "\n"), first);
    } else if (choices && !text_in(adapter->configuration, "machine")) {
        kit8_fail(error, error->status, "%.*sgive `machine` in the launch configuration%s",
                  (int)(advice - error->message), error->message, choices);
    }
}

static bool open_launch(Adapter *adapter, Kit8Error *error)
{
    Launch *launch = &adapter->launch;
    Kit8Buffer printed = {0};
    if (!read_configuration(adapter, error)) {
        forget_launch(adapter);
        return false;
    }
    streams_catch(&adapter->streams);
    const bool is_open = launch_open(launch, &adapter->arguments, true, error);
    streams_release(&adapter->streams, &printed);
    kit8_buffer_add(&adapter->console, printed.data, printed.size);
    const bool ok = is_open && launch_show(launch, error);
    if (ok) {
        adapter->debugger = launch->session.debugger;
        adapter->is_at_entry = true;
        kit8_debugger_filter_points(adapter->debugger, hits_filter, adapter);
        breakpoints_renew(adapter);
    } else {
        launch_close(launch, false, error);
        explain_failure(adapter, kit8_buffer_text(&printed), error);
        forget_launch(adapter);
    }
    kit8_buffer_free(&printed);
    return ok;
}

static bool tell_failure(Adapter *adapter, const Kit8Error *error)
{
    kit8_buffer_print(&adapter->console, "%s%s", error->message, error->message[0] ? "\n" : "");
    return false;
}

/* Returns whether all was written that the options and commands have asked for. */
static bool close_launch(Adapter *adapter)
{
    Kit8Error error;
    streams_catch(&adapter->streams);
    bool ok = kit8_debugger_end_commands(adapter->debugger, &adapter->console, &error) ||
              tell_failure(adapter, &error);
    ok &= launch_close(&adapter->launch, true, &error) || tell_failure(adapter, &error);
    streams_release(&adapter->streams, &adapter->console);
    forget_launch(adapter);
    return ok;
}

void launching_end(Adapter *adapter)
{
    if (adapter->debugger) {
        const int status = close_launch(adapter) ? EXIT_DONE : EXIT_WRONG_USAGE;
        adapter_send_event(adapter, "exited", json_pack("{s:i}", "exitCode", status));
        adapter_send_event(adapter, "terminated", NULL);
    }
}

static void keep_configuration(Adapter *adapter, json_t *configuration)
{
    json_decref(adapter->configuration);
    adapter->configuration = json_incref(configuration);
}

/* Breakpoints need the program, so only now is the editor asked for them. */
static bool launch(Request *request)
{
    Adapter *adapter = request->adapter;
    if (adapter->debugger) {
        return kit8_fail(request->error, KIT8_BAD_USAGE, "a machine is launched already");
    }
    keep_configuration(adapter, request->arguments);
    adapter->is_configured = false;
    if (!open_launch(adapter, request->error)) {
        return false;
    }
    adapter_send_event(adapter, "initialized", NULL);
    return true;
}

static bool restart(Request *request)
{
    Adapter *adapter = request->adapter;
    json_t *configuration = json_object_get(request->arguments, "arguments");
    if (json_is_object(configuration)) {
        keep_configuration(adapter, configuration);
    }
    close_launch(adapter);
    const bool ok = open_launch(adapter, request->error);
    if (!ok) {
        adapter_send_event(adapter, "terminated", NULL);
    }
    return ok;
}

static bool finish_configuration(Request *request)
{
    request->adapter->is_configured = true;
    return true;
}

static bool end(Request *request)
{
    launching_end(request->adapter);
    request->adapter->is_over |= request->variant;
    return true;
}

const Handler launching_handlers[] = {
    {"initialize", "pathFormat:text?", initialize, .needs_no_launch = true},
    {"launch", "", launch, .needs_no_launch = true},
    {"configurationDone", "", finish_configuration},
    {"restart", "arguments:object?", restart},
    {"terminate", "", end, false, .needs_no_launch = true},
    {"disconnect", "", end, true, .needs_no_launch = true},
    {0},
};
