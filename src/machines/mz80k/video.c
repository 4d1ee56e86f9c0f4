/* The picture. Each line shows the video RAM as it was when the beam began that line. */
#include <string.h>

#include "machines/mz80k/mz80k.h"

enum { FRAME_CYCLES = MZ_FRAME_LINES * MZ_LINE_CYCLES };

void mz_catch_up_video(Mz *board, Cycle now)
{
    MzVideo *video = &board->video;
    if (now <= video->next_line_at) {
        return;
    }
    /* Nothing has changed since the last call, so only the last two frames are of any use. */
    const Cycle frames = (now - video->next_line_at) / FRAME_CYCLES;
    video->next_line_at += (later(frames, 2) - 2) * FRAME_CYCLES;

    const Cycle first = (video->next_line_at - board->powered_at) / MZ_LINE_CYCLES;
    unsigned frame = (unsigned)(first / MZ_FRAME_LINES % 2);
    size_t line = first % MZ_FRAME_LINES;
    for (; video->next_line_at < now; video->next_line_at += MZ_LINE_CYCLES) {
        if (line < MZ_PICTURE_LINES) {
            memcpy(video->codes[frame][line], &board->memory[MZ_VIDEO_RAM + line / 8 * MZ_COLUMNS],
                   MZ_COLUMNS);
            video->lit[frame][line] = mz_port_c(board) & MZ_PICTURE_ON;
        }
        if (++line == MZ_FRAME_LINES) {
            line = 0;
            frame ^= 1;
        }
    }
}

static void read_cells(Unit *unit, Kit8Cell *cells)
{
    const Mz *board = unit_state(unit);
    for (int cell = 0; cell < MZ_COLUMNS * MZ_ROWS; cell++) {
        cells[cell] = (Kit8Cell){mz_character_of(board->memory[MZ_VIDEO_RAM + cell]), false};
    }
}

static void read_dots(Unit *unit, uint8_t *dots)
{
    Mz *board = unit_state(unit);
    const uint8_t *font = unit->machine->firmware[MZ_FIRMWARE_FONT];
    mz_catch_up_video(board, unit->machine->now);
    const Cycle lines = (unit->machine->now - board->powered_at) / MZ_LINE_CYCLES;
    const Cycle whole_frames = (lines + MZ_FRAME_LINES - MZ_PICTURE_LINES) / MZ_FRAME_LINES;
    const unsigned frame = (unsigned)((whole_frames + 1) % 2);
    for (int line = 0; line < MZ_PICTURE_LINES; line++) {
        for (int column = 0; column < MZ_COLUMNS; column++) {
            const uint8_t code = board->video.codes[frame][line][column];
            *dots++ = board->video.lit[frame][line] ? font[8 * code + line % 8] : 0;
        }
    }
}

/* It shows the video RAM even while the program has switched the picture off. */
static void read_still_dots(Unit *unit, uint8_t *dots)
{
    const Mz *board = unit_state(unit);
    const uint8_t *font = unit->machine->firmware[MZ_FIRMWARE_FONT];
    for (int line = 0; line < MZ_PICTURE_LINES; line++) {
        for (int column = 0; column < MZ_COLUMNS; column++) {
            *dots++ =
                font[8 * board->memory[MZ_VIDEO_RAM + line / 8 * MZ_COLUMNS + column] + line % 8];
        }
    }
}

const ScreenType mz_screen = {
    .shape = {.columns = MZ_COLUMNS,
              .rows = MZ_ROWS,
              .width = 8 * MZ_COLUMNS,
              .height = MZ_PICTURE_LINES,
              .ink = 0xF2F6FA,
              .paper = 0x000000},
    .read_cells = read_cells,
    .read_dots = read_dots,
    .read_still_dots = read_still_dots,
};
