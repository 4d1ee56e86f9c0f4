/* The commands that change the machine, or read and write files. A change in the past drops the old
 * future. */
#include <stdlib.h>
#include <string.h>

#include "debug/commands.h"
#include "kit8/output.h"
#include "kit8/scenario.h"
#include "kit8/state.h"

static bool set_value(Order *order)
{
    const char *value = order_cut_at(order, "=");
    const char *name = order_take_word(order);
    return kit8_debugger_set_value(order->debugger, name, value ? value : order->rest,
                                   order->error);
}

static bool poke(Order *order)
{
    Kit8Debugger *debugger = order->debugger;
    const Kit8Machine *machine = debugger->machine;
    Kit8Buffer bytes = {0};
    uint16_t address;
    bool ok = debugger_evaluate_address(debugger, order_take_word(order), &address, order->error);
    do {
        const char *word = order_take_word(order);
        uint64_t plain;
        int64_t value = 0;
        /* Here a byte such as BC is no register. */
        const bool is_plain = !debugger->is_at_basic_level && strlen(word) == 2 &&
                              text_to_number(word, 16, 0xFF, &plain);
        ok = ok && (is_plain || kit8_debugger_evaluate(debugger, word, &value, order->error)) &&
             check_width("a byte", 8, (uint64_t)value, order->error) &&
             machine->type->check_ram(machine_board(machine), (uint16_t)(address + bytes.size),
                                      order->error);
        kit8_buffer_add(&bytes, &(uint8_t){(uint8_t)(is_plain ? plain : (uint64_t)value)}, 1);
    } while (ok && *order->rest);
    for (size_t i = 0; ok && i < bytes.size; i++) {
        kit8_poke(debugger->machine, (uint16_t)(address + i), bytes.data[i]);
    }
    kit8_buffer_free(&bytes);
    return ok;
}

static bool assemble(Order *order)
{
    uint16_t address;
    size_t size;
    const bool ok =
        debugger_evaluate_address(order->debugger, order_take_word(order), &address,
                                  order->error) &&
        kit8_debugger_assemble(order->debugger, address, order->rest, &size, order->error);
    for (size_t done = 0; ok && done < size;) {
        done +=
            (uint16_t)(show_code(order->debugger, (uint16_t)(address + done), 1, order->answer) -
                       address - done);
    }
    return ok;
}

/* \n is the enter key, as in a scenario. */
static bool type(Order *order)
{
    Kit8Buffer text = {0};
    for (const char *at = order->rest; *at; at++) {
        const bool is_enter = at[0] == '\\' && at[1] == 'n';
        kit8_buffer_add(&text, is_enter ? "\n" : at, 1);
        at += is_enter;
    }
    const bool ok = kit8_enter(order->debugger->machine, kit8_buffer_text(&text), order->error);
    kit8_buffer_free(&text);
    return ok;
}

static bool press(Order *order)
{
    Kit8Machine *machine = order->debugger->machine;
    ARRAY_OF(int) keys = {0};
    int key = 0;
    while (key >= 0 && *order->rest) {
        key = kit8_find_key(machine, order_take_word(order), order->error);
        ARRAY_ADD(keys, key);
    }
    for (size_t i = 0; key >= 0 && i < keys.count; i++) {
        keyboard_type_key(machine, keys.items[i]);
    }
    free(keys.items);
    return key >= 0;
}

static bool do_as_scenario(Order *order)
{
    return kit8_scenario_command(order->debugger->machine, &order->debugger->host, order->line,
                                 order->error);
}

static bool start(Order *order)
{
    Kit8Debugger *debugger = order->debugger;
    Kit8Program *program = kit8_program_read(
        &debugger->host, order->rest, &debugger->machine->setup, KIT8_OWN_ADDRESS, order->error);
    const bool ok = program && kit8_debugger_read_source(debugger, order->rest, order->error) &&
                    kit8_debugger_start(debugger, program, order->error);
    if (ok) {

        kit8_debugger_describe_stop(debugger, order->answer);
    }
    kit8_program_free(program);
    return ok;
}

static bool read_source(Order *order)
{
    return kit8_debugger_read_source(order->debugger, order->rest, order->error);
}

static bool read_symbols(Order *order)
{
    return kit8_debugger_read_symbols(order->debugger, order->rest, order->error);
}

static bool save_state(Order *order)
{
    const Kit8Host *host = &order->debugger->host;
    return kit8_check_output(NULL, order->rest, KIT8_OUTPUT_STATE, order->error) &&
           kit8_state_write(order->debugger->machine, host, order->rest, order->error);
}

static bool save_scenario(Order *order)
{
    return kit8_check_output(NULL, order->rest, KIT8_OUTPUT_SCENARIO, order->error) &&
           kit8_history_write_scenario(order->debugger->machine, &order->debugger->host,
                                       order->rest, order->error);
}

const DebugCommand changing_commands[] = {
    {"set", NULL, "NAME VALUE", "sets a register or a flag", set_value},
    {"poke", NULL, "ADDR BYTE...", "changes memory", poke},
    {"asm", "a", "ADDR INSTRUCTION", "assembles in place", assemble},
    {"type", NULL, "TEXT", "keys this in as the machine runs on; \\n is the enter key", type},
    {"press", NULL, "KEY...", "the same for keys by their names", press},
    {"hold", NULL, "KEY...", "holds keys down", do_as_scenario},
    {"release", NULL, "KEY...", "lets them up", do_as_scenario},
    {"input", NULL, "SIGNAL HEX", "drives an input", do_as_scenario},
    {"attach", NULL, "DEVICE [OPTION=SETTING...]", "plugs in an add-on", do_as_scenario},
    {"detach", NULL, "DEVICE", "takes it out", do_as_scenario},
    {"load", NULL, "FILE [HEX]", "puts a program in memory", do_as_scenario},
    {"start", NULL, "FILE", "starts a program, and stops at its start", start},
    {"source", NULL, "FILE", "takes this as the source of what is in memory", read_source},
    {"symbols", NULL, "FILE", "reads the symbols of kit8, pasmo, sjasmplus, z88dk or ca65",
     read_symbols},
    {"save", NULL, "FILE.k8s", "saves the machine as it is now", save_state},
    {"scenario", NULL, "FILE.k8", "saves all that was done to it as a scenario", save_scenario},
    {0},
};
