/* Running a machine one step at a time, and learning what each has done. */
#include "debug/debugger.h"

uint16_t machine_stack_top(const Kit8Machine *machine)
{
    return machine->type->cpu->stack_top(machine_cpu(machine));
}

static PictureWork picture_work(const Kit8Machine *machine)
{
    return machine->type->picture_work ? machine->type->picture_work(machine_board(machine))
                                       : NO_PICTURE;
}

bool machine_is_in_picture(const Kit8Machine *machine)
{
    return picture_work(machine) != NO_PICTURE;
}

static uint8_t peek_at(const void *machine, uint16_t address)
{
    return kit8_peek(machine, address);
}

void machine_look_ahead(const Kit8Machine *machine, Outlook *outlook)
{
    outlook->peek = peek_at;
    outlook->context = machine;
    machine->type->cpu->look_ahead(machine_cpu(machine), outlook);
}

/* What it has pushed lies between the two tops. What lay there before is not known. */
static void note_interrupt(const Kit8Machine *machine, Step *step)
{
    step->transfer = TRANSFER_CALL;
    step->is_picture = machine->type->picture_work != NULL;
    step->outlook.count = 0;
    for (uint16_t at = machine_stack_top(machine); at != step->top && step->outlook.count < 3;
         at++) {
        step->before[step->outlook.count] = kit8_peek(machine, at);
        outlook_add(&step->outlook, ACCESS_WRITE, at, kit8_peek(machine, at));
    }
}

void machine_step(Kit8Machine *machine, Cycle limit, bool with_accesses, Step *step)
{
    const PictureWork work = picture_work(machine);
    step->start = machine->now;
    step->pc = machine_pc(machine);
    step->top = machine_stack_top(machine);
    step->is_picture = work != NO_PICTURE;
    step->transfer =
        work == PICTURE_DATA
            ? TRANSFER_NONE
            : machine->type->cpu->transfer_of(kit8_peek(machine, step->pc),
                                              kit8_peek(machine, (uint16_t)(step->pc + 1)));
    step->outlook.count = 0;
    step->outlook.registers = NULL;
    if (with_accesses && work != PICTURE_DATA) {
        machine_look_ahead(machine, &step->outlook);
        for (size_t i = 0; i < step->outlook.count; i++) {
            step->before[i] = kit8_peek(machine, step->outlook.accesses[i].address);
        }
    }
    step->done = (CpuStepped){0};
    step->has_happened = machine_run(machine, limit, (CpuStops){.stepped = &step->done});
    const bool is_taken =
        step->transfer == TRANSFER_REPEAT
            ? machine_pc(machine) == step->pc
            : step->transfer == TRANSFER_JUMP || machine_stack_top(machine) != step->top;
    step->transfer = step->has_happened && is_taken ? step->transfer : TRANSFER_NONE;
    step->outlook.count = step->has_happened ? step->outlook.count : 0;
    if (step->done.is_interrupt) {
        note_interrupt(machine, step);
    }
}

bool step_writes(const Step *step, uint16_t address)
{
    for (size_t i = 0; i < step->outlook.count; i++) {
        if (step->outlook.accesses[i].kind == ACCESS_WRITE &&
            step->outlook.accesses[i].address == address) {
            return true;
        }
    }
    return false;
}

bool step_begins_line(const Kit8Machine *machine, const Step *step)
{
    return step->has_happened && !step->done.is_interrupt &&
           basic_begins_line(machine, step->pc, &step->outlook);
}

Excursion excursion_begin(Kit8Machine *machine, Cycle from)
{
    const Excursion excursion = {machine, machine->sound, machine->now};
    machine->sound = NULL;
    kit8_history_seek(machine, from);
    return excursion;
}

bool excursion_step(const Excursion *excursion, bool with_accesses, Step *step)
{
    const bool goes_on = excursion->machine->now < excursion->origin;
    if (goes_on) {
        machine_step(excursion->machine, excursion->origin, with_accesses, step);
    }
    return goes_on;
}

void excursion_end(const Excursion *excursion, Cycle at)
{
    Kit8Machine *machine = excursion->machine;
    kit8_history_seek(machine, at);
    machine->sound = excursion->sound;
    if (machine->sound && machine->now != excursion->origin) {
        sound_restart(machine->sound, machine->now);
    }
}
