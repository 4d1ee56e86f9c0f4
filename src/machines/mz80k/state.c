/* The board's state: as saved fields, and in words. */
#include <string.h>

#include "machines/mz80k/mz80k.h"

static void memory_fields(Fields *fields, Mz *board)
{
    uint8_t *video_ram = &board->memory[MZ_VIDEO_RAM];
    fields_bytes(fields, "ram", &board->memory[MZ_RAM], board->ram_size);
    fields_bytes(fields, "video_ram", video_ram, MZ_VIDEO_RAM_SIZE);
    for (int mirror = MZ_VIDEO_RAM + MZ_VIDEO_RAM_SIZE; mirror < MZ_PORTS;
         mirror += MZ_VIDEO_RAM_SIZE) {
        memcpy(&board->memory[mirror], video_ram, MZ_VIDEO_RAM_SIZE);
    }
    FIELD_DERIVED(fields, board, memory);
    FIELD_DERIVED(fields, board, ram_size);
}

static void key_fields(Fields *fields, MzKeys *keys)
{
    FIELD_ARRAY(fields, keys, rows);
    FIELD_ARRAY(fields, keys, looks);
    FIELD_PAST(fields, keys, last_scan);
    FIELD(fields, keys, has_program);
    FIELD(fields, keys, quick_scans);
    FIELD(fields, keys, is_awaited);
    if (fields->version >= 2) {
        FIELD_PAST(fields, keys, break_tested_at);
        FIELD_PAST(fields, keys, polled_at);
    } else {
        keys->polled_at = keys->last_scan;
    }
}

static void video_fields(Fields *fields, MzVideo *video)
{
    FIELD_NEAR(fields, video, next_line_at, 0, MZ_LINE_CYCLES);
    FIELD_BYTES(fields, video, codes);
    fields_list(fields, "lit", (FieldList){video->lit, 1, sizeof video->lit, 1, true});
}

void mz_fields(Fields *fields, Unit *unit)
{
    Mz *board = unit_state(unit);
    if (fields_are_saving(fields)) {
        mz_catch_up_video(board, fields->now);
    }
    FIELD_GROUP(fields, board, cpu, z80_fields);
    memory_fields(fields, board);
    FIELD_PAST(fields, board, powered_at);
    FIELD_GROUP(fields, board, ppi, i8255_fields);
    FIELD_GROUP(fields, board, timer, i8253_fields);
    FIELD_NEAR(fields, board, timer_at, 1, 0);
    fields_require(fields, "timer_at", board->timer_at >= board->powered_at);
    FIELD(fields, board, speaker_high);
    FIELD_PAST(fields, board, cursor_released_at);
    FIELD(fields, board, has_reset_toggle);
    FIELD(fields, board, wants_motor);
    FIELD(fields, board, told_of_mz700);
    FIELD_GROUP(fields, board, keys, key_fields);
    FIELD_GROUP(fields, board, video, video_fields);
    if (fields->version >= 2) {
        FIELD_GROUP(fields, board, watch, mz_watch_fields);
    }
}

void mz_describe_chips(Unit *unit, Kit8Buffer *text)
{
    const Mz *board = unit_state(unit);
    const uint8_t port_c = mz_port_c(board);
    const Cycle lines = (unit->machine->now - board->powered_at) / MZ_LINE_CYCLES;
    z80_describe(&board->cpu, text);
    i8255_describe(&board->ppi, "8255", text);
    kit8_buffer_print(text, "8255\tdrives\tkey row %d; tape output %s; lamp %s\n",
                      i8255_read(&board->ppi, I8255_A, 0xFF) & 0x0F,
                      port_c & MZ_TAPE_OUT ? "high" : "low",
                      port_c & MZ_LAMP_GREEN ? "green" : "red");
    i8253_describe(&board->timer, "8253", text);
    kit8_buffer_print(text, "video\tpicture\t%s; line %d of %d\n",
                      port_c & MZ_PICTURE_ON ? "on" : "off", (int)(lines % MZ_FRAME_LINES),
                      MZ_FRAME_LINES);
}
