#include "support/debugging.h"

#include <stdlib.h>

Bench bench_open(const char *machine, const char *name, const char *source)
{
    Kit8Error error;
    Bench bench = {new_machine(machine, NULL)};
    bench.debugger = kit8_debugger_new(bench.machine, &memory_host);
    memory_put_text(name, source);
    Kit8Program *program = kit8_program_read(&memory_host, name, kit8_machine_setup(bench.machine),
                                             KIT8_OWN_ADDRESS, &error);
    if (!program || !kit8_debugger_read_source(bench.debugger, name, &error) ||
        !kit8_debugger_start(bench.debugger, program, &error)) {
        fail_msg("%s%s", memory_take_reports(), error.message);
    }
    kit8_program_free(program);
    return bench;
}

void bench_close(Bench *bench)
{
    kit8_debugger_free(bench->debugger);
    kit8_machine_free(bench->machine);
    kit8_buffer_free(&bench->answer);
}

Kit8Stop run_to_stop(Kit8Debugger *debugger, const Kit8Machine *machine)
{
    const Kit8Cycle limit = kit8_now(machine) + milliseconds(machine, 60000);
    Kit8Stop stop = {0};
    while (stop.reason == KIT8_NOT_STOPPED) {
        assert_true(kit8_now(machine) < limit);
        stop = kit8_debugger_run(debugger, kit8_now(machine) + milliseconds(machine, 7));
    }
    return stop;
}

const char *say(Bench *bench, const char *lines)
{
    Kit8Error error;
    char *copy = text_duplicate(lines);
    char *rest = copy;
    for (const char *line; (line = text_next_line(&rest));) {
        kit8_buffer_free(&bench->answer);
        if (!kit8_debugger_command(bench->debugger, line, &bench->answer, &error)) {
            fail_msg("%s: %s", line, error.message);
        }
        if (kit8_debugger_is_going(bench->debugger)) {
            run_to_stop(bench->debugger, bench->machine);
            kit8_debugger_describe_stop(bench->debugger, &bench->answer);
        }
    }
    free(copy);
    return kit8_buffer_text(&bench->answer);
}

const char *refusal(Bench *bench, const char *line)
{
    static Kit8Error error;
    assert_false(kit8_debugger_command(bench->debugger, line, &bench->answer, &error));
    return error.message;
}

int64_t value_of(Bench *bench, const char *expression)
{
    Kit8Error error;
    int64_t value = 0;
    if (!kit8_debugger_evaluate(bench->debugger, expression, &value, &error)) {
        fail_msg("%s: %s", expression, error.message);
    }
    return value;
}
