/* A machine's life, its time and its memory. */
#include "core/machine.h"

#include <stdlib.h>
#include <string.h>

#include "base/message.h"
#include "base/text.h"
#include "core/coverage.h"
#include "core/program.h"
#include "core/setup.h"

static uint8_t *copy_firmware(const FirmwareType *firmware, const Kit8Setup *setup, Sha256 *users)
{
    const uint8_t *source = kit8_firmware_image(&firmware->info);
    for (size_t i = 0; i < setup->firmware_count; i++) {
        if (setup->firmware[i].info == &firmware->info) {
            source = setup->firmware[i].image.data;
            *users = sha256_of(source, firmware->info.size);
        }
    }
    uint8_t *image = duplicate(source, firmware->info.size);
    if (firmware->finish) {
        firmware->finish(image);
    }
    return image;
}

Kit8Machine *kit8_machine_new(const Kit8Setup *setup)
{
    Kit8Machine *machine = allocate(sizeof *machine);
    machine->type = machine_type_of(setup->machine);
    machine->setup = setup_in_range(setup);
    machine->setup.firmware = NULL;
    machine->setup.firmware_count = 0;
    for (size_t i = 0; machine->type->firmware[i].info.name; i++) {
        machine->firmware[i] =
            copy_firmware(&machine->type->firmware[i], setup, &machine->users_firmware[i]);
    }
    machine->deck.clock_hz = setup->machine->clock_hz;
    machine->units[machine->unit_count++] =
        unit_new(machine->type->board, machine, machine->setup.options);
    machine_attach_built_in(machine);
    kit8_power_cycle(machine);
    return machine;
}

void kit8_machine_free(Kit8Machine *machine)
{
    if (!machine) {
        return;
    }
    kit8_history_stop(machine);
    for (size_t i = 0; i < machine->unit_count; i++) {
        unit_free(machine->units[i]);
    }
    for (size_t i = 0; i < MACHINE_FIRMWARE_LIMIT; i++) {
        free(machine->firmware[i]);
    }
    keyboard_clear(&machine->keyboard);
    kit8_tape_free(machine->deck.tape);
    free(machine->sound);
    free(machine->loaded_sound);
    free(machine->panel.parts.items);
    free((void *)machine->screen.cells);
    free((void *)machine->screen.dots);
    machine_drop_notices(machine);
    free(machine);
}

Kit8Machine *machine_copy(const Kit8Machine *machine)
{
    Kit8Machine *copy = allocate(sizeof *copy);
    copy->type = machine->type;
    copy->setup = machine->setup;
    copy->now = machine->now;
    copy->deck.clock_hz = machine->deck.clock_hz;
    for (size_t i = 0; machine->type->firmware[i].info.name; i++) {
        copy->firmware[i] = duplicate(machine->firmware[i], machine->type->firmware[i].info.size);
    }
    for (; copy->unit_count < machine->unit_count; copy->unit_count++) {
        const Unit *unit = machine->units[copy->unit_count];
        Unit *twin = copy->units[copy->unit_count] = unit_new(unit->type, copy, unit->options);
        memcpy(twin->inputs, unit->inputs, sizeof twin->inputs);
        memcpy(unit_state(twin), unit_state(unit), unit->type->state_size);
    }
    keyboard_copy(&copy->keyboard, &machine->keyboard);
    return copy;
}

const Kit8Setup *kit8_machine_setup(const Kit8Machine *machine)
{
    return &machine->setup;
}

void kit8_power_cycle(Kit8Machine *machine)
{
    history_touch(machine, "power");
    keyboard_clear(&machine->keyboard);
    for (size_t i = 0; i < machine->unit_count; i++) {
        unit_power_on(machine->units[i]);
    }
    machine_outside_changed(machine);
}

Kit8Cycle kit8_now(const Kit8Machine *machine)
{
    return machine->now;
}

bool machine_run_unrecorded(Kit8Machine *machine, Cycle limit, CpuStops stops)
{
    bool stopped = false;
    while (!stopped && machine->now < limit) {
        Cycle end = earlier(limit, keyboard_advance(machine));
        if (machine->takes_no_short_cuts) {
            end = machine->now + 1;
        } else if (machine->sound) {
            end = earlier(end, machine->now + machine_ms(machine, SOUND_SLICE_MS));
        }
        stopped = machine->type->run(machine_board(machine), end, stops);
        if (machine->sound) {
            sound_flush(machine->sound, machine->now);
        }
    }
    return stopped;
}

bool machine_run(Kit8Machine *machine, Cycle limit, CpuStops stops)
{
    if (machine->coverage) {
        return coverage_run(machine, limit, stops);
    }
    return machine->history ? history_run(machine, limit, stops)
                            : machine_run_unrecorded(machine, limit, stops);
}

void kit8_run_to(Kit8Machine *machine, Kit8Cycle cycle)
{
    machine_run(machine, cycle, (CpuStops){0});
}

void machine_wait(Kit8Machine *machine, Cycle duration, Cycle limit)
{
    kit8_run_to(machine, earlier(machine->now + duration, limit));
}

void machine_finish_typing(Kit8Machine *machine, Cycle limit)
{
    while (kit8_is_typing(machine) && machine->now < limit) {
        machine_wait(machine, machine_ms(machine, 1), limit);
    }
}

void machine_await_next_key(Kit8Machine *machine)
{
    const Cycle limit = machine->now + machine_ms(machine, 1000);
    kit8_run_to(machine, machine->keyboard.free_at);
    while (machine->type->is_busy && machine->type->is_busy(machine_board(machine), KEY_TYPED) &&
           machine->now < limit) {
        machine_wait(machine, machine_ms(machine, 1), limit);
    }
}

bool kit8_run_to_prompt(Kit8Machine *machine, Kit8Cycle limit)
{
    return machine->type->run_to_prompt(machine, limit);
}

void kit8_set_sound(Kit8Machine *machine, uint32_t sample_rate, Kit8SoundSink sink, void *context)
{
    free(machine->sound);
    machine->sound =
        sink ? sound_new(machine->type->info->clock_hz, sample_rate, machine->now, sink, context)
             : NULL;
    if (machine->sound && machine_sound_to_resume(machine)) {
        sound_resume(machine->sound, machine->loaded_sound);
    }
}

uint8_t kit8_peek(const Kit8Machine *machine, uint16_t address)
{
    return machine->type->peek(machine_board(machine), address);
}

void kit8_poke(Kit8Machine *machine, uint16_t address, uint8_t byte)
{
    history_touch(machine, NULL);
    machine->type->poke(machine_board(machine), address, byte);
}

bool machine_check_fit(const Kit8Machine *machine, const Kit8Program *program, Kit8Error *error)
{
    for (Kit8Block block = {0}; kit8_program_next_block(program, &block);) {
        for (size_t i = 0; i < block.size; i++) {
            if (!machine->type->check_ram(machine_board(machine), (uint16_t)(block.address + i),
                                          error)) {
                return false;
            }
        }
    }
    return true;
}

void machine_poke_program(Kit8Machine *machine, const Kit8Program *program)
{
    for (Kit8Block block = {0}; kit8_program_next_block(program, &block);) {
        for (size_t i = 0; i < block.size; i++) {
            kit8_poke(machine, (uint16_t)(block.address + i), block.bytes[i]);
        }
    }
}

bool kit8_load(Kit8Machine *machine, const Kit8Program *program, Kit8Error *error)
{
    if (machine->type->load) {
        history_begin_change(machine);
        const bool ok = machine->type->load(machine, program, error);
        history_end_change(machine);
        return ok;
    }
    if (!machine_check_fit(machine, program, error)) {
        return false;
    }
    machine_poke_program(machine, program);
    return true;
}

bool kit8_start(Kit8Machine *machine, const Kit8Program *program, Kit8Cycle limit, Kit8Error *error)
{
    if (!kit8_program_next_block(program, &(Kit8Block){0}) && program->header_size == 0) {
        return kit8_fail(error, KIT8_BAD_INPUT,
                         MESSAGE("empty-program", "the program has no bytes"));
    }
    if (!machine->type->load && !machine_check_fit(machine, program, error)) {
        return false;
    }
    history_begin_change(machine);
    keyboard_release_all(machine);
    const bool ok = machine->type->start(machine, program, limit, error);
    history_end_change(machine);
    const Basic *basic = basic_now(machine);
    if (ok && basic && basic->type_run) {
        basic->type_run(machine, limit);
    }
    return ok;
}

bool machine_cue_rest(Kit8Machine *machine, const Kit8Program *program, Kit8Error *error)
{
    if (!program->next || machine->deck.tape) {
        return true;
    }
    Kit8Tape *rest = kit8_tape_of(program->next, &machine->setup, error);
    kit8_deck_insert(machine, rest);
    kit8_deck_set_mode(machine, KIT8_DECK_CUED);
    return rest != NULL;
}

bool kit8_is_loading(const Kit8Machine *machine)
{
    return machine->type->is_loading && machine->type->is_loading(machine_board(machine));
}

bool kit8_wants_tape(Kit8Machine *machine, Kit8Buffer *name)
{
    const bool wants = machine->type->wants_tape && !history_is_replaying(machine) &&
                       machine->type->wants_tape(machine_board(machine), name);
    if (wants) {
        history_touch(machine, "");
    }
    return wants;
}

bool kit8_allow_save(Kit8Machine *machine)
{
    const bool goes_on = machine->type->allow_save && !history_is_replaying(machine) &&
                         machine->type->allow_save(machine_board(machine));
    if (goes_on) {
        history_touch(machine, NULL);
    }
    return goes_on;
}

Kit8Program *kit8_take_saved(Kit8Machine *machine)
{
    Kit8Program *program = machine->type->take_saved && !history_is_replaying(machine)
                               ? machine->type->take_saved(machine_board(machine))
                               : NULL;
    if (program) {
        history_touch(machine, "");
    }
    return program;
}
