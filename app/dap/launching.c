/* The start and the end of a debugging session. A launch configuration fills in the same
 * description as a command line does. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cli/advice.h"
#include "dap/adapter.h"
#include "host/guard.h"

enum { WORD_LIMIT = 256 };

static const char configuration_fields[] =
    "program:text? machine:text? stopOnEntry:flag? cwd:text? headless:flag? args:list? "
    "noDebug:flag?";

static const Command launch_command = {
    .name = "args", .usage = "[FILE] [OPTIONS]", .flags = launch_flags, .most_words = 2};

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

/* The field may be a list, one string, or missing. */
static bool read_words(const json_t *configuration, const char *key, char **words, int *count,
                       Kit8Error *error)
{
    const json_t *list = json_object_get(configuration, key);
    const size_t size = json_is_array(list) ? json_array_size(list) : list && !json_is_null(list);
    if (size > WORD_LIMIT) {
        return kit8_fail(error, KIT8_BAD_USAGE, "`%s` may have at most %d words", key, WORD_LIMIT);
    }
    for (*count = 0; *count < (int)size; ++*count) {
        words[*count] = (char *)json_string_value(
            json_is_array(list) ? json_array_get(list, (size_t)*count) : list);
        if (!words[*count]) {
            return kit8_fail(error, KIT8_BAD_USAGE, "`%s` must be an array of strings", key);
        }
    }
    return true;
}

static bool go_to_folder(Adapter *adapter, Kit8Error *error)
{
    const char *folder = text_in(adapter->configuration, "cwd");
    if (!adapter->home[0] && !getcwd(adapter->home, sizeof adapter->home)) {
        adapter->home[0] = 0;
    }
    return !folder || ((*folder == '/' || chdir(adapter->home) == 0) && chdir(folder) == 0) ||
           kit8_fail(error, KIT8_BAD_FILE, "%s: cannot make it the `cwd`: %s", folder,
                     strerror(errno));
}

/* The arguments point into the configuration, which outlives them. */
static bool read_flags(Adapter *adapter, Kit8Error *error)
{
    char *words[WORD_LIMIT];
    int count = 0;
    return read_words(adapter->configuration, "args", words, &count, error) &&
           arguments_parse(&launch_command, words, count, &adapter->arguments, error) &&
           (!argument(&adapter->arguments, "--tty") ||
            kit8_fail(error, KIT8_BAD_USAGE, "args: there is no terminal here for --tty"));
}

/* The program gets its whole path, as editors know files by that. */
static bool add_program(Adapter *adapter, Kit8Error *error)
{
    const char *machine = text_in(adapter->configuration, "machine");
    const char *program = text_in(adapter->configuration, "program");
    const char *word = argument(&adapter->arguments, NULL);
    if (!machine && !program) {
        return kit8_fail(error, KIT8_BAD_USAGE,
                         "the launch configuration needs a `program`, a `machine`, or both");
    }
    if (word && (program || argument_at(&adapter->arguments, NULL, 1))) {
        return kit8_fail(error, KIT8_BAD_USAGE, "args: `%.200s` is one word too many", word);
    }
    if (machine && !kit8_find_machine(machine, error)) {
        return false;
    }
    char folder[4096] = "";
    Kit8Buffer path = {0};
    if (program && *program != '/' && getcwd(folder, sizeof folder)) {
        kit8_buffer_print(&path, "%s/", folder[1] ? folder : "");
    }
    kit8_buffer_print(&path, "%s", program ? program : "");
    launch_add_words(&adapter->launch, machine, program ? kit8_buffer_text(&path) : word);
    kit8_buffer_free(&path);
    return true;
}

static bool describe_launch(Adapter *adapter, Kit8Error *error)
{
    Launch *launch = &adapter->launch;
    char *symbols[WORD_LIMIT];
    int count = 0;
    if (!wire_check(adapter->configuration, configuration_fields, error) ||
        !go_to_folder(adapter, error) || !read_flags(adapter, error) ||
        !read_words(adapter->configuration, "symbols", symbols, &count, error)) {
        return false;
    }
    launch_describe(launch, &adapter->arguments, true);
    launch->is_headless |= flag_in(adapter->configuration, "headless");
    for (int i = 0; i < count; i++) {
        kit8_launch_add(launch->description, KIT8_LAUNCH_SYMBOLS, symbols[i]);
    }
    return add_program(adapter, error);
}

static void forget_launch(Adapter *adapter)
{
    Kit8Buffer *lines = &adapter->launch.front.lines;
    kit8_buffer_add(&adapter->console, lines->data, lines->size);
    launch_close(&adapter->launch);
    free(adapter->arguments.items);
    guard_forget();
    adapter->arguments = (Arguments){0};
    adapter->debugger = NULL;
    adapter->starts = adapter->machines = 0;
    for (size_t i = 0; i < adapter->breakpoint_count; i++) {
        adapter->breakpoints[i].point = 0;
    }
}

void launching_describe_error(const Kit8Error *error, Kit8Buffer *text)
{
    Kit8Message *message = kit8_error_message(error);
    if (kit8_message_is(message, "machine-needed-for-file")) {
        Kit8Message *advised = kit8_message_reword(
            message, "its type does not tell which machine it is for, so give `machine` in the "
                     "launch configuration; choose from {0}");
        kit8_message_print(advised, text);
        kit8_message_free(advised);
    } else {
        advice_print(message, text);
    }
    kit8_message_free(message);
}

/* An editor shows a failure in a box, so that gets a source's first error, which has the file and
 * the line. The console gets all of them. */
static void take_first_error(const Kit8Message *first, Kit8Error *error)
{
    kit8_fail(error, error->status, "%s:%d:%d: error: %s", kit8_message_file(first),
              kit8_message_line(first), kit8_message_column(first), kit8_message_text(first));
}

static bool open_launch(Adapter *adapter, Kit8Error *error)
{
    Launch *launch = &adapter->launch;
    if (!describe_launch(adapter, error) || !launch_open(launch, error) ||
        !launch_show(launch, error)) {
        if (launch->front.first_error) {
            take_first_error(launch->front.first_error, error);
        }
        forget_launch(adapter);
        return false;
    }
    launch->front.has_console = true;
    moving_follow_session(adapter);
    adapter->is_at_entry = true;
    return true;
}

static bool tell_failure(Adapter *adapter, const Kit8Error *error)
{
    if (error->message[0]) {
        launching_describe_error(error, &adapter->console);
        kit8_buffer_add(&adapter->console, "\n", 1);
    }
    return false;
}

/* Returns whether all was written that the options and commands have asked for. */
static bool close_launch(Adapter *adapter)
{
    Kit8Error error;
    bool ok = kit8_debugger_end_commands(adapter->debugger, &adapter->console, &error) ||
              tell_failure(adapter, &error);
    ok &=
        launch_finish(&adapter->launch, &adapter->console, &error) || tell_failure(adapter, &error);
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
    close_launch(adapter);
    if (json_is_object(configuration)) {
        keep_configuration(adapter, configuration);
    }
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
