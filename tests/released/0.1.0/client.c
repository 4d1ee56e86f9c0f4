/* A program for kit8 0.1.0, which must work unchanged with every later library. It uses structs in
 * each way that depends on their layout: in arrays, returned by value, and filled in by itself. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <kit8/kit8.h>

#define CHECK(condition) check(condition, #condition, __LINE__)

static void check(bool holds, const char *condition, int line)
{
    if (!holds) {
        fprintf(stderr, "client.c:%d: expected %s\n", line, condition);
        exit(1);
    }
}

static bool read_source(void *context, const char *path, size_t limit, Kit8Buffer *content,
                        Kit8Error *error)
{
    (void)limit;
    if (strcmp(path, "count.asm") != 0) {
        return kit8_fail(error, KIT8_NO_FILE, "%s is not there", path);
    }
    kit8_buffer_print(content, "%s", (const char *)context);
    return true;
}

static void walk_the_catalog(void)
{
    const Kit8MachineInfo *info = kit8_find_machine("lc80", NULL);
    CHECK(info && info->clock_hz == 900000 && info->has_deck && !info->has_screen);
    CHECK(strcmp(info->keys[16].name, "ADR") == 0 && info->keys[23].role == KIT8_KEY_RESET);
    CHECK(strcmp(info->board->options[1].name, "ram") == 0);
    CHECK(strcmp(info->board->signals[2].name, "PA") == 0 && info->board->signals[2].bits == 8);
    CHECK(kit8_firmware_at(info, 1)->size == 0x800);

    Kit8Error error;
    CHECK(!kit8_find_machine("none", &error));
    CHECK(error.status == KIT8_BAD_USAGE && strstr(error.message, "none"));
}

static void debug_a_program(void)
{
    static char source[] = " ORG 2000H\n LD A,5\nagain: INC A\n LD (2100H),A\n JR again\n";
    const Kit8Host host = {.context = source, .read = read_source};
    const Kit8Setup setup = kit8_setup(kit8_find_machine("lc80", NULL));
    const Kit8AsmOptions options = {.setup = &setup};
    Kit8Assembly *assembly = kit8_assemble(&host, "count.asm", &options, NULL);
    Kit8SourceLine line;
    CHECK(assembly && kit8_assembly_line(assembly, 1, &line));
    CHECK(line.line == 3 && line.address == 0x2002 && line.most_cycles == 4);

    Kit8Machine *machine = kit8_machine_new(&setup);
    Kit8Debugger *debugger = kit8_debugger_new(machine, &host);
    kit8_debugger_set_assembly(debugger, assembly);
    CHECK(kit8_debugger_start(debugger, kit8_assembly_program(assembly), NULL));
    const Kit8Point point = {.kind = KIT8_BREAK_ADDRESS, .first = 0x2006, .condition = "A==9"};
    CHECK(kit8_debugger_add_point(debugger, &point, NULL)->number == 1);
    kit8_debugger_go(debugger, KIT8_CONTINUE, false);
    const Kit8Stop stop = kit8_debugger_run(debugger, kit8_now(machine) + 1000);
    CHECK(stop.reason == KIT8_STOP_BREAKPOINT && stop.point == 1);
    CHECK(kit8_peek(machine, 0x2100) == 9);

    const Kit8Value *values;
    const size_t count = kit8_debugger_values(debugger, KIT8_REGISTERS, &values);
    bool has_pc = false;
    for (size_t i = 0; i < count; i++) {
        has_pc |= strcmp(values[i].name, "PC") == 0 && strcmp(values[i].text, "2006") == 0;
    }
    CHECK(has_pc);

    const Kit8Panel panel = kit8_panel(machine);
    int digits = 0;
    for (size_t i = 0; i < panel.count; i++) {
        digits += panel.parts[i].kind == KIT8_PART_DIGIT;
    }
    CHECK(digits == 6);

    kit8_deck_insert(machine, kit8_tape_of(kit8_assembly_program(assembly), &setup, NULL));
    kit8_deck_set_mode(machine, KIT8_DECK_CUED);
    const Kit8DeckStatus deck = kit8_deck_status(machine);
    CHECK(deck.mode == KIT8_DECK_CUED && kit8_tape_seconds(deck.tape) > 9);
    kit8_debugger_free(debugger);
    kit8_machine_free(machine);
    kit8_assembly_free(assembly);
}

static void read_a_screen_through_a_state(void)
{
    Kit8Setup setup = kit8_setup(kit8_find_machine("zx81", NULL));
    CHECK(kit8_setup_set(&setup, "ram=1k", NULL));
    Kit8Machine *machine = kit8_machine_new(&setup);
    CHECK(kit8_run_to_prompt(machine, KIT8_NEVER) && kit8_enter(machine, "PRINT 6*7\n", NULL));
    Kit8Buffer state = {NULL, 0, 0};
    kit8_state_save(machine, &state);
    kit8_machine_free(machine);

    machine = kit8_state_load(state.data, state.size, NULL, 0, NULL);
    CHECK(machine != NULL);
    kit8_run_to(machine, kit8_now(machine) + (Kit8Cycle)5 * setup.machine->clock_hz);
    const Kit8Screen *screen = kit8_screen(machine);
    CHECK(screen->columns == 32 && screen->rows == 24);
    CHECK(screen->cells[0].character == '4' && screen->cells[1].character == '2');
    kit8_buffer_free(&state);
    kit8_machine_free(machine);
}

int main(void)
{
    walk_the_catalog();
    debug_a_program();
    read_a_screen_through_a_state();
    return 0;
}
