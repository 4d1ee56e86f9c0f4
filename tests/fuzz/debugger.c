/* Each line is a command of the debugger, which may run a little; and all of them are a file of
 * symbols. */
#include "base/text.h"
#include "fuzzing.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    enum { MOST_LINES = 40, CYCLES = 2000 };
    Input input = {data, size};
    const Kit8Setup setup = take_setup(&input);
    const Kit8Host host = host_of(&input);
    Kit8Machine *machine = kit8_machine_new(&setup);
    Kit8Debugger *debugger = kit8_debugger_new(machine, &host);
    Kit8Error error;
    Kit8Buffer text = {0};
    Kit8Buffer answer = {0};
    kit8_debugger_read_symbols(debugger, "in.sym", &error);
    kit8_buffer_add(&text, input.data, input.size);
    char *rest = (char *)text.data;
    const char *line;
    for (int i = 0; i < MOST_LINES && rest && (line = text_next_line(&rest)); i++) {
        kit8_debugger_complete(debugger, line, &answer);
        kit8_debugger_command(debugger, line, &answer, &error);
        kit8_debugger_run(debugger, kit8_now(machine) + CYCLES);
        kit8_debugger_pause(debugger);
        kit8_debugger_describe_stop(debugger, &answer);
        kit8_buffer_free(&answer);
    }
    kit8_debugger_end_commands(debugger, &answer, &error);
    kit8_buffer_free(&answer);
    kit8_buffer_free(&text);
    kit8_debugger_free(debugger);
    kit8_machine_free(machine);
    return 0;
}
