/* The CPU on its bus: WAIT, the two interrupts, and the opcode fetches that make the picture.
 *
 * It is compiled twice. The includer defines IS_TAPPED: whether add-ons see each access. */
#ifndef MACHINES_ZX81_BUS_H
#define MACHINES_ZX81_BUS_H

#include "machines/zx81/zx81.h"

#define Z80_BUS_AFTER_NOP(cpu) show_rest_of_row((Zx *)(cpu))
static inline void show_rest_of_row(Zx *board);
#define Z80_BUS_AFTER_LOADING_SP(cpu) look_for_report((Zx *)(cpu))

/* The ROM sets ERR_NR and then takes SP from ERR_SP. That is so rare that looking costs nothing. */
static inline void look_for_report(Zx *board)
{
    if (board->store[ZX_ERR_NR] == ZX_REPORT_4 && board->adapts) {
        zx_meet_report_4(board);
    }
}

#include "chips/z80_core.h"

/* The T of a memory or an I/O cycle, from 0, in which the CPU looks at WAIT. */
enum { MEMORY_WAIT_T = 1, IO_WAIT_T = 2 };
enum { FONT_PAGE = 0x1E, FETCH_CYCLES = 4, A6 = 0x40 };

static inline Zx *board_of(Z80 *cpu)
{
    return (Zx *)cpu;
}

static inline bool is_turbo(Z80 *cpu)
{
    return IS_TAPPED && board_of(cpu)->wiring.holds_nmi;
}

NEVER_INLINE void wait_out_sync(Zx *board, Cycle looks_at)
{
    ZxUla *ula = &board->ula;
    while (looks_at >= ula->wait_from + ZX_SYNC_CYCLES) {
        ula->wait_from += ZX_LINE_CYCLES;
    }
    if (looks_at >= ula->wait_from && !board->cpu.halted) {
        board->cpu.cycle += ula->wait_from + ZX_SYNC_CYCLES - looks_at;
        ula->wait_from += ZX_LINE_CYCLES;
    }
}

ALWAYS_INLINE void look_at_wait(Z80 *cpu, unsigned t)
{
    if (cpu->cycle + t >= board_of(cpu)->ula.wait_from && !is_turbo(cpu)) {
        wait_out_sync(board_of(cpu), cpu->cycle + t);
    }
}

static inline uint8_t z80_bus_read(Z80 *cpu, uint16_t address)
{
    look_at_wait(cpu, MEMORY_WAIT_T);
    return IS_TAPPED ? zx_tap_read(board_of(cpu), address) : zx_byte(board_of(cpu), address);
}

/* The ULA gives the CPU a NOP, and shifts the character's dots out during the next fetch. */
ALWAYS_INLINE void show_character(Zx *board, uint16_t address, uint8_t code)
{
    const Cycle now = board->cpu.cycle + FETCH_CYCLES;
    if (now >= board->ula.next_sync || board->tv.in_sync ||
        now >= board->tv.line_start + TV_LONGEST_LINE) {
        zx_catch_up(board, board->cpu.cycle + 2);
    }
    const uint8_t pattern =
        board->cpu.i == FONT_PAGE && !zx_unit(board)->options[ZX_OPTION_QUICKSILVA]
            ? board->store[FONT_PAGE << 8 | (code & 0x3F) << 3 | board->ula.row]
            : zx_unusual_pattern(board, code);
    board->signs.has_drawn = true;
    const uint8_t dots = code & ZX_INVERSE ? (uint8_t)~pattern : pattern;
    tv_draw_row(&board->tv, now, &(uint8_t){IS_TAPPED ? zx_tap_dots(board, address, dots) : dots},
                1);
}

/* A short cut for the usual picture: the characters up to the row's end, or to whatever else is
 * due. */
NEVER_INLINE void show_characters(Zx *board)
{
    Z80 *cpu = &board->cpu;
    const Cycle next_event = earlier(board->ula.next_sync, board->tv.line_start + TV_LONGEST_LINE);
    const Cycle end = earlier(cpu->deadline, next_event - FETCH_CYCLES);
    if (cpu->cycle >= end) {
        return;
    }
    const unsigned offset = cpu->pc % ZX_PAGE_SIZE;
    const size_t most =
        earlier((end - cpu->cycle + FETCH_CYCLES - 1) / FETCH_CYCLES, ZX_PAGE_SIZE - offset);
    const uint8_t *codes =
        &board->store[board->read_at[(cpu->pc - ZX_UPPER) / ZX_PAGE_SIZE] + offset];
    const uint8_t *font = &board->store[FONT_PAGE << 8 | board->ula.row];
    uint8_t patterns[TV_LINE_BYTES];
    size_t count = 0;
    for (; count < most && !(codes[count] & ZX_NO_GLYPH); count++) {
        patterns[count] =
            (uint8_t)(font[(codes[count] & 0x3F) << 3] ^ (codes[count] & ZX_INVERSE ? 0xFF : 0));
    }
    tv_draw_row(&board->tv, cpu->cycle + FETCH_CYCLES, patterns, count);
    cpu->pc = (uint16_t)(cpu->pc + count);
    cpu->r_count = (uint8_t)(cpu->r_count + count);
    cpu->cycle += FETCH_CYCLES * count;
}

static inline void show_rest_of_row(Zx *board)
{
    if (!IS_TAPPED && board->cpu.pc >= ZX_UPPER + ZX_RAM && board->cpu.i == FONT_PAGE &&
        !zx_nmi_is_on(board) && !board->tv.in_sync &&
        !zx_unit(board)->options[ZX_OPTION_QUICKSILVA]) {
        show_characters(board);
    }
}

NEVER_INLINE uint8_t fetch_above_32k(Zx *board, uint16_t address)
{
    const bool is_mirror = address & ZX_RAM;
    const uint8_t byte = zx_byte(board, is_mirror ? address - ZX_UPPER : address);
    if ((byte & ZX_NO_GLYPH) || board->cpu.halted) {
        return byte;
    }
    if (!is_mirror &&
        (zx_unit(board)->options[ZX_OPTION_M1NOT] ||
         (board->write_at[address / ZX_PAGE_SIZE] == (address & ~(ZX_PAGE_SIZE - 1U)) &&
          zx_adapt(board, ZX_OPTION_M1NOT, 1, "runs code above 32767")))) {
        return byte;
    }
    show_character(board, address, byte);
    return 0;
}

static inline uint8_t z80_bus_fetch(Z80 *cpu, uint16_t address)
{
    look_at_wait(cpu, MEMORY_WAIT_T);
    if (IS_TAPPED) {
        /* Which of a halted CPU's fetches come here depends on how the run is cut. */
        if (!cpu->halted) {
            zx_tap_address(board_of(cpu), address, cpu->cycle);
        }
        zx_tap_address(board_of(cpu), (uint16_t)(cpu->i << 8), cpu->cycle + 2);
    }
    return address < ZX_UPPER ? zx_byte(board_of(cpu), address)
                              : fetch_above_32k(board_of(cpu), address);
}

static inline void z80_bus_write(Z80 *cpu, uint16_t address, uint8_t byte)
{
    Zx *board = board_of(cpu);
    const uint32_t page = board->write_at[address / ZX_PAGE_SIZE];
    look_at_wait(cpu, MEMORY_WAIT_T);
    if (IS_TAPPED && zx_tap_write(board, address, byte)) {
        return;
    }
    if (page >= ZX_NOWHERE) { /* or ZX_WATCHED */
        zx_write_watched(board, address, byte);
    } else {
        board->store[page + address % ZX_PAGE_SIZE] = byte;
    }
}

static inline uint8_t z80_bus_in(Z80 *cpu, uint16_t port)
{
    look_at_wait(cpu, IO_WAIT_T);
    return zx_in(board_of(cpu), port, cpu->cycle + IO_WAIT_T);
}

static inline void z80_bus_out(Z80 *cpu, uint16_t port, uint8_t byte)
{
    look_at_wait(cpu, IO_WAIT_T);
    zx_out(board_of(cpu), port, byte, cpu->cycle + IO_WAIT_T);
}

static inline uint8_t z80_bus_acknowledge(Z80 *cpu)
{
    zx_restart_line(board_of(cpu), cpu->cycle);
    return 0xFF;
}

static inline void z80_bus_reti(Z80 *cpu)
{
    (void)cpu;
}

/* INT is A6, which at an instruction's end shows R as it was before the last fetch. */
static inline Cycle z80_bus_update_pins(Z80 *cpu)
{
    ZxUla *ula = &board_of(cpu)->ula;
    if (ula->nmi_at < cpu->cycle) {
        if (!is_turbo(cpu)) {
            cpu->nmi_pending = true;
            zx_watch_nmi(board_of(cpu));
        }
        zx_catch_up(board_of(cpu), cpu->cycle - 1);
        ula->nmi_at = zx_nmi_is_on(board_of(cpu)) ? ula->next_sync : KIT8_NEVER;
    }
    cpu->int_line = cpu->iff1 && !((cpu->r_count - 1) & A6);
    if (!cpu->iff1 || cpu->int_line) {
        return cpu->int_line ? cpu->cycle : ula->nmi_at;
    }
    const Cycle fetches = cpu->r_count & A6 ? 0x81 - (cpu->r_count & 0x7FU) : 1;
    return earlier(ula->nmi_at, cpu->cycle + FETCH_CYCLES * fetches - 1);
}

#endif
