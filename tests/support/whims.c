#include "support/whims.h"

#include <string.h>

#include "core/machine.h"
#include "core/program.h"

static const Kit8MachineInfo *info_of(const Kit8Machine *machine)
{
    return kit8_machine_setup(machine)->machine;
}

static void add_assignment(const Kit8Option *option, uint64_t *seed, Kit8Buffer *text)
{
    const int count =
        option->choices ? choice_count(option->choices) : option->most - option->least + 1;
    char value[32];
    option_text(option, (option->choices ? 0 : option->least) + (int)random_below(seed, count),
                value);
    kit8_buffer_print(text, "%s=%s", option->name, value);
}

/* Some do not go together, and are refused. */
static void attach(Kit8Machine *machine, const Kit8UnitInfo *addon, uint64_t *seed)
{
    Kit8Buffer text = {0};
    kit8_buffer_print(&text, "%s", addon->name);
    for (const Kit8Option *option = addon->options; option && option->name; option++) {
        if (!option->is_file && random_below(seed, 2)) {
            kit8_buffer_print(&text, ",");
            add_assignment(option, seed, &text);
        }
    }
    kit8_attach(machine, kit8_buffer_text(&text), NULL, NULL);
    kit8_buffer_free(&text);
}

Kit8Machine *whim_machine(const Kit8MachineInfo *info, uint64_t *seed)
{
    Kit8Setup setup = kit8_setup(info);
    for (const Kit8Option *option = info->board->options; option && option->name; option++) {
        Kit8Buffer text = {0};
        if (!option->is_file && random_below(seed, 2)) {
            add_assignment(option, seed, &text);
            kit8_setup_set(&setup, kit8_buffer_text(&text), NULL);
        }
        kit8_buffer_free(&text);
    }
    Kit8Machine *machine = kit8_machine_new(&setup);
    const uint32_t quarters = random_below(seed, 5);
    for (size_t i = 0; kit8_addon_at(info, i); i++) {
        if (random_below(seed, 4) < quarters) {
            attach(machine, kit8_addon_at(info, i), seed);
        }
    }
    return machine;
}

/* Most often into RAM. */
static void jump(Kit8Machine *machine, uint64_t *seed)
{
    uint16_t address = 0;
    for (uint32_t tries = random_below(seed, 8) ? 64 : 1; tries > 0; tries--) {
        address = (uint16_t)random_below(seed, ADDRESS_SPACE);
        if (machine->type->check_ram(machine_board(machine), address, NULL)) {
            break;
        }
    }
    kit8_set_register(machine, "PC", address, NULL);
}

/* Even noise seldom reaches a port. Noise that draws on the firmware's own bytes often does, since
 * it takes over the firmware's instructions for them with other values. */
void whim_memory(Kit8Machine *machine, uint64_t *seed)
{
    const Kit8FirmwareInfo *firmware = kit8_setup_firmware(kit8_machine_setup(machine));
    const uint8_t *image = kit8_firmware_image(firmware);
    const bool borrows = random_below(seed, 2);
    uint32_t from = 0;
    for (uint32_t address = 0; address < ADDRESS_SPACE; address++) {
        from = random_below(seed, 6) ? from + 1 : random_below(seed, (uint32_t)firmware->size);
        kit8_poke(machine, (uint16_t)address,
                  borrows && random_below(seed, 8) ? image[from % firmware->size]
                                                   : (uint8_t)random_below(seed, 256));
    }
    jump(machine, seed);
}

/* Chips lie at round addresses and at the very top. */
static uint16_t chip_address(uint64_t *seed)
{
    const uint32_t kind = random_below(seed, 8);
    const uint32_t page = random_below(seed, 256) & (kind < 6 ? 0xF0 : 0xFF);
    return kind == 0 ? 0xFFF0
                     : (uint16_t)(page << 8 | (kind < 5 ? 0 : random_below(seed, 16) << 4));
}

typedef struct Probe {
    uint16_t address;
    uint8_t port;
    uint8_t value;
} Probe;

static void add_z80_access(Probe probe, uint64_t *seed, Kit8Buffer *code)
{
    const uint8_t low = (uint8_t)probe.address;
    const uint8_t high = probe.address >> 8;
    const uint8_t ways[][5] = {
        {0x3E, probe.value, 0x32, low, high},  /* LD A,n; LD (nn),A */
        {0x3E, probe.value, 0xD3, probe.port}, /* LD A,n; OUT (n),A */
        {0x3A, low, high, 0xDB, probe.port},   /* LD A,(nn); IN A,(n) */
        {0x3C, 0xD3, probe.port, 0x10, 0xFE},  /* INC A; OUT (n),A; DJNZ $ */
        {0xED, 0x5E, 0xED, 0x47, 0xFB},        /* IM 2; LD I,A; EI */
    };
    kit8_buffer_add(code, ways[random_below(seed, 32) ? random_below(seed, 7) % 4 : 4], 5);
}

static void add_6502_access(Probe probe, uint64_t *seed, Kit8Buffer *code)
{
    const uint8_t low = (uint8_t)probe.address;
    const uint8_t high = probe.address >> 8;
    const uint8_t ways[][5] = {
        {0xA9, probe.value, 0x8D, low, high},  /* LDA #n; STA nn */
        {0xEE, low, high, 0xEA, 0xEA},         /* INC nn */
        {0xAD, low, high, 0xEA, 0xEA},         /* LDA nn */
        {0xA2, probe.value, 0xCA, 0xD0, 0xFD}, /* LDX #n; DEX; BNE */
        {0x58, 0xEA, 0xEA, 0xEA, 0xEA},        /* CLI */
    };
    kit8_buffer_add(code, ways[random_below(seed, 32) ? random_below(seed, 5) % 4 : 4], 5);
}

/* Noise soon halts or falls into the ROM. This is a loop that keeps at a few neighbouring addresses
 * and ports, so that a chip there gets whole sequences. */
static void hammer(Kit8Machine *machine, uint64_t *seed)
{
    const bool is_z80 = strcmp(info_of(machine)->cpu, "z80") == 0;
    const uint16_t address = chip_address(seed);
    const uint32_t ports = random_below(seed, 256) | (random_below(seed, 2) ? 0xC0 : 0);
    Kit8Buffer code = {0};
    for (uint32_t count = 1 + random_below(seed, 48); count > 0; count--) {
        Probe probe = {(uint16_t)(address + random_below(seed, 16))};
        probe.port = (uint8_t)(ports ^ random_below(seed, 8));
        probe.value = (uint8_t)random_below(seed, 256);
        probe.value >>= random_below(seed, 2) * 4;
        (is_z80 ? add_z80_access : add_6502_access)(probe, seed, &code);
    }
    jump(machine, seed);
    const uint16_t start = machine_pc(machine);
    kit8_buffer_add(&code, (const uint8_t[]){is_z80 ? 0xC3 : 0x4C, (uint8_t)start, start >> 8}, 3);
    for (size_t i = 0; i < code.size; i++) {
        kit8_poke(machine, (uint16_t)(start + i), code.data[i]);
    }
    kit8_buffer_free(&code);
}

static void move_key(Kit8Machine *machine, uint64_t *seed)
{
    static void (*const ways[])(Kit8Machine *, int, bool) = {kit8_set_key, kit8_queue_key,
                                                             kit8_touch_key, kit8_play_key};
    const Kit8Key *keys = info_of(machine)->keys;
    uint32_t count = 0;
    while (keys[count].name) {
        count++;
    }
    const int key = kit8_find_key(machine, keys[random_below(seed, count)].name, NULL);
    const uint32_t way = random_below(seed, COUNT_OF(ways));
    if (key >= 0) {
        ways[way](machine, key, true);
        kit8_run_to(machine,
                    kit8_now(machine) + random_below(seed, info_of(machine)->clock_hz / 20));
    }
    /* One that holds the machine in reset would waste the rest of the run. */
    if (key >= 0 && (keys[key].role >= KIT8_KEY_WIRED || random_below(seed, 16))) {
        ways[way](machine, key, false);
    }
}

static void type_text(Kit8Machine *machine, uint64_t *seed)
{
    const char text[] = {(char)(' ' + random_below(seed, 95)), random_below(seed, 4) ? 0 : '\n', 0};
    (random_below(seed, 2) ? kit8_type : kit8_enter)(machine, text, NULL);
}

static void drive_input(Kit8Machine *machine, uint64_t *seed)
{
    const Unit *unit = machine->units[random_below(seed, (uint32_t)machine->unit_count)];
    for (const Kit8Signal *input = unit->type->info.inputs; input && input->name; input++) {
        uint32_t value = input->initial;
        if (random_below(seed, 3) == 0) {
            random_fill(seed, (uint8_t *)&value, sizeof value);
        }
        kit8_set_input(machine, input->name, value & ((1ULL << input->bits) - 1), NULL);
    }
}

static void turn_part(Kit8Machine *machine, uint64_t *seed)
{
    const Kit8Panel panel = kit8_panel(machine);
    for (size_t i = random_below(seed, (uint32_t)panel.count); i < panel.count; i++) {
        const Kit8PartKind kind = panel.parts[i].kind;
        if (kind == KIT8_PART_SWITCH || kind == KIT8_PART_WHEEL || kind == KIT8_PART_PLUG) {
            kit8_part_turn(machine, &panel.parts[i], (int)random_below(seed, 7) - 3);
            return;
        }
    }
}

static void replug(Kit8Machine *machine, uint64_t *seed)
{
    uint32_t count = 0;
    while (kit8_addon_at(info_of(machine), count)) {
        count++;
    }
    const Kit8UnitInfo *addon =
        count ? kit8_addon_at(info_of(machine), random_below(seed, count)) : NULL;
    if (addon && (random_below(seed, 2) || !kit8_detach(machine, addon->name, NULL, NULL))) {
        attach(machine, addon, seed);
    }
}

/* It plays what the program has recorded. */
static void work_deck(Kit8Machine *machine, uint64_t *seed)
{
    if (info_of(machine)->has_deck) {
        if (random_below(seed, 2)) {
            kit8_deck_rewind(machine);
        }
        kit8_deck_set_mode(machine, (Kit8DeckMode)random_below(seed, KIT8_DECK_RECORDING + 1));
    }
}

static void set_register(Kit8Machine *machine, uint64_t *seed)
{
    const CpuRegister *registers = machine->type->cpu->registers;
    for (const CpuRegister *at = registers; at->name; at++) {
        if (random_below(seed, 4) == 0) {
            kit8_set_register(machine, at->name, (uint16_t)random_below(seed, 1U << at->bits),
                              NULL);
        }
    }
}

static void power_cycle(Kit8Machine *machine, uint64_t *seed)
{
    kit8_power_cycle(machine);
    if (random_below(seed, 2)) {
        whim_memory(machine, seed);
    }
}

void whim(Kit8Machine *machine, uint64_t *seed)
{
    static const struct {
        uint32_t thousandths;
        void (*deed)(Kit8Machine *machine, uint64_t *seed);
    } deeds[] = {
        {200, jump},       {250, hammer},     {300, move_key},  {80, set_register},
        {60, drive_input}, {40, type_text},   {20, turn_part},  {20, work_deck},
        {15, replug},      {10, whim_memory}, {5, power_cycle},
    };
    size_t i = 0;
    for (uint32_t lot = random_below(seed, 1000); lot >= deeds[i].thousandths; i++) {
        lot -= deeds[i].thousandths;
    }
    deeds[i].deed(machine, seed);
}
