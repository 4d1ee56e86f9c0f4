/* The board's state: as saved fields, and in words. */
#include "machines/zx81/zx81.h"

static void ula_fields(Fields *fields, ZxUla *ula)
{
    FIELD_NEAR(fields, ula, next_sync, 0, ZX_LINE_CYCLES);
    FIELD_NEAR(fields, ula, wait_from, ZX_SYNC_CYCLES, KIT8_NEVER);
    FIELD_TIME(fields, ula, nmi_at);
    FIELD(fields, ula, vsync);
    FIELD_UP_TO(fields, ula, row, 7);
    FIELD_PAST(fields, ula, last_interrupt);
}

/* Without `lowram`, what lies at 2000 is an add-on's. */
static void memory_fields(Fields *fields, Zx *board)
{
    if (zx_unit(board)->options[ZX_OPTION_LOWRAM]) {
        fields_bytes(fields, "low_ram", &board->store[ZX_ROM_SIZE], ZX_RAM - ZX_ROM_SIZE);
    }
    fields_bytes(fields, "ram", &board->store[ZX_RAM], ADDRESS_SPACE - ZX_RAM);
    FIELD_DERIVED(fields, board, store);
    FIELD_DERIVED(fields, board, read_at);
    FIELD_DERIVED(fields, board, write_at);
    FIELD_DERIVED(fields, board, wiring);
}

static void watch_fields(Fields *fields, ZxWatch *watch)
{
    FIELD(fields, watch, pc);
    FIELD(fields, watch, sp);
    FIELD_ARRAY(fields, watch, registers);
    FIELD(fields, watch, samples);
    FIELD(fields, watch, still);
    FIELD(fields, watch, is_fast_picture);
    FIELD(fields, watch, scans);
    FIELD(fields, watch, scans_at_key);
    FIELD(fields, watch, is_awaited);
    FIELD(fields, watch, listens);
    FIELD_PAST(fields, watch, idle_at);
    FIELD_PAST(fields, watch, polled_at);
    FIELD_PAST(fields, watch, polled_since);
    FIELD_PAST(fields, watch, key_moved_at);
    FIELD_PAST(fields, watch, listens_since);
    FIELD_PAST(fields, watch, loading_at);
    if (fields->version < 2) { /* a LOAD that has asked for its tape must not ask again */
        watch->listened_at = watch->loading_at ? fields->now : 0;
        return;
    }
    FIELD_PAST(fields, watch, listened_at);
    FIELD(fields, watch, unbroken_listens);
    FIELD_PAST(fields, watch, break_tested_at);
    FIELD_PAST(fields, watch, driver_at);
    FIELD(fields, watch, resume_place);
    FIELD(fields, watch, resume_address);
}

static void sign_fields(Fields *fields, ZxSigns *signs)
{
    FIELD(fields, signs, may_poke_stacks);
    FIELD(fields, signs, mirror_written);
    FIELD_ARRAY(fields, signs, mirror_before);
    FIELD_PAST(fields, signs, mirror_written_at);
    FIELD_PAST(fields, signs, drawn_at);
    FIELD(fields, signs, row_address);
    FIELD(fields, signs, row_page);
    FIELD(fields, signs, row_lines);
    FIELD_PAST(fields, signs, rom_frame_at);
    FIELD(fields, signs, rom_characters);
    FIELD(fields, signs, rom_frames);
    FIELD_PAST(fields, signs, tone_edge_at);
    FIELD(fields, signs, tone_periods);
    FIELD(fields, signs, has_drawn);
    FIELD(fields, signs, told_of_music);
}

static void bit_fields(Fields *fields, ZxBits *bits)
{
    FIELD(fields, bits, pulses);
    FIELD_UP_TO(fields, bits, bits, 8 * sizeof bits->bytes);
    FIELD_UP_TO(fields, bits, name_size, earlier(bits->bits / 8, ZX_NAME_LIMIT));
    FIELD_BYTES(fields, bits, bytes);
}

static void saving_fields(Fields *fields, ZxSaving *saving)
{
    FIELD_PAST(fields, saving, rose_at);
    FIELD_PAST(fields, saving, pulse_at);
    FIELD_GROUP(fields, saving, bits, bit_fields);
    FIELD(fields, saving, is_complete);
}

/* Only these are given back to the program. */
static void borrowed_fields(Fields *fields, Z80 *cpu)
{
    FIELD_ARRAY(fields, cpu, reg);
    FIELD_ARRAY(fields, cpu, second);
    fields_derived(fields, cpu, sizeof *cpu);
}

static void catch_up(Zx *board, Cycle now)
{
    ZxUla *ula = &board->ula;
    zx_catch_up(board, now);
    zx_watch_silence(board);
    if (now >= ula->wait_from + ZX_SYNC_CYCLES) { /* as the next look at WAIT would */
        ula->wait_from +=
            ((now - ula->wait_from - ZX_SYNC_CYCLES) / ZX_LINE_CYCLES + 1) * ZX_LINE_CYCLES;
    }
}

void zx_fields(Fields *fields, Unit *unit)
{
    Zx *board = unit_state(unit);
    if (fields_are_saving(fields)) {
        catch_up(board, fields->now);
    }
    FIELD_GROUP(fields, board, cpu, z80_fields);
    FIELD_GROUP(fields, board, ula, ula_fields);
    memory_fields(fields, board);
    FIELD_ARRAY(fields, board, ports);
    FIELD_ARRAY(fields, board, keys);
    FIELD_PAST(fields, board, powered_at);
    FIELD(fields, board, adapts);
    FIELD(fields, board, told_of_rom);
    FIELD(fields, board, tape_high);
    FIELD(fields, board, has_asked_for_tape);
    FIELD_GROUP(fields, board, watch, watch_fields);
    FIELD_GROUP(fields, board, interrupted, borrowed_fields);
    FIELD_TIME(fields, board, interrupted_at);
    FIELD(fields, board, owes_registers);
    FIELD(fields, board, is_called);
    FIELD_GROUP(fields, board, tv, tv_fields);
    FIELD_GROUP(fields, board, saving, saving_fields);
    if (fields->version >= 2) {
        FIELD(fields, board, owes_ramtop);
        FIELD_GROUP(fields, board, signs, sign_fields);
    }
    zx_watch_pages(board);
}

void zx_describe_chips(Unit *unit, Kit8Buffer *text)
{
    Zx *board = unit_state(unit);
    const Cycle now = unit->machine->now;
    zx_catch_up(board, now);
    z80_describe(&board->cpu, text);
    kit8_buffer_print(text, "ULA\tNMI generator\t%s%s\n", zx_nmi_is_on(board) ? "on" : "off",
                      board->wiring.holds_nmi ? ", but kept from the Z80" : "");
    kit8_buffer_print(text, "ULA\tsync\tVSYNC %s; the next HSYNC in %d cycles\n",
                      board->ula.vsync ? "on" : "off", (int)(board->ula.next_sync - now));
    kit8_buffer_print(text, "ULA\tpicture\trow %d of the characters; line %d of the TV\n",
                      board->ula.row, board->tv.line);
}
