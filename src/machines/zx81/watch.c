/* What the program is doing: waiting in the editor, polling keys, saving or loading. It is told
 * from the hardware and the documented system variables, so it holds for any firmware. */
#include <string.h>

#include "base/message.h"
#include "base/text.h"
#include "machines/zx81/zx81.h"

enum { MS = ZX_CLOCK_HZ / 1000, LOOP_BYTES = 16, POLL_GAP = 500 * MS, PRESS = 100 * MS };
enum { ENTER_ROW = 0xBF, SPACE_ROW = 0x7F };

/* A loader reads its port this often in a frame's time. */
enum { LISTENS_OF_A_LOADER = 100 };
/* The ROM's LOAD never leaves its port alone for this long. BASIC does, on its way to the next. */
enum { LISTENING_GAP = 1000 };

/* The NMI's handler, and the registers that it stacks before it jumps to IX. */
enum { NMI_HANDLER = 0x0066, NMI_HANDLER_END = 0x007E, STACKED_REGISTERS = 8 };

/* Music has this many periods on end, of 80 Hz and up. A SAVE is known as such before that. */
enum { TONE_PERIODS = 80, SHORTEST_PERIOD = 120, LONGEST_PERIOD = ZX_CLOCK_HZ / 80 };

/* A saved pulse is high for about 490 cycles, and bursts are over 4000 apart. */
enum { SHORTEST_PULSE = 300, LONGEST_PULSE = 750, BURST_GAP = 2500, SAVE_PAUSE = 30 * MS };
static const float save_step = 0.15F;

static bool is_recent(Cycle then, Cycle now, Cycle span)
{
    return then > 0 && now - then <= span;
}

/* A program marks time if it stays in one short loop, and its registers do not change. */
void zx_watch_nmi(Zx *board)
{
    ZxWatch *watch = &board->watch;
    const Z80 *cpu = &board->cpu;
    watch->samples++;
    watch->still += (uint16_t)(cpu->pc - watch->pc + LOOP_BYTES) < 2 * LOOP_BYTES &&
                    cpu->sp == watch->sp &&
                    memcmp(cpu->reg, watch->registers, sizeof watch->registers) == 0;
    watch->pc = cpu->pc;
    watch->sp = cpu->sp;
    memcpy(watch->registers, cpu->reg, sizeof watch->registers);
}

void zx_watch_margin_end(Zx *board, Cycle now)
{
    ZxWatch *watch = &board->watch;
    watch->idle_at = watch->samples > 8 && watch->still + 4 >= watch->samples ? now : 0;
    watch->samples = watch->still = 0;
    const Z80 *cpu = &board->cpu;
    if (cpu->pc >= NMI_HANDLER && cpu->pc < NMI_HANDLER_END &&
        z80_pair(cpu, Z80_IX) >= ZX_ROM_SIZE) {
        watch->driver_at = now;
        watch->resume_place = (uint16_t)(cpu->sp + STACKED_REGISTERS);
        watch->resume_address = zx_word(board, watch->resume_place);
    }
}

/* A driver may go on after it has switched the NMI on again. It is at work for as long as the
 * address of the interrupted program lies on the stack. */
bool zx_is_in_driver(const Zx *board)
{
    const ZxWatch *watch = &board->watch;
    return is_recent(watch->driver_at, board->cpu.cycle, (Cycle)2 * ZX_FRAME_CYCLES) &&
           board->cpu.sp <= watch->resume_place &&
           zx_word(board, watch->resume_place) == watch->resume_address;
}

static bool shows_picture(const Zx *board, Cycle now)
{
    return is_recent(board->ula.last_interrupt, now, ZX_FRAME_CYCLES / 2);
}

static void watch_listening(Zx *board, Cycle now)
{
    ZxWatch *watch = &board->watch;
    const bool makes_stripes = !board->ula.vsync;
    deck_listen(&zx_unit(board)->machine->deck, now);
    if (!is_recent(watch->listened_at, now, LISTENING_GAP)) {
        watch->unbroken_listens = 0;
        board->has_asked_for_tape = false;
    }
    watch->listened_at = now;
    watch->unbroken_listens += makes_stripes && watch->unbroken_listens < LISTENS_OF_A_LOADER;
    if (now - watch->listens_since > ZX_FRAME_CYCLES) {
        watch->listens_since = now;
        watch->listens = 0;
    }
    watch->listens += makes_stripes;
    if (watch->listens >= LISTENS_OF_A_LOADER) {
        watch->loading_at = now;
    }
}

/* Between two lines the stack is all but empty. Machine code that calls the same test is deeper. */
static bool is_between_lines(const Zx *board)
{
    enum { DEEPEST = 4 };
    return board->cpu.pc < ZX_ROM_SIZE &&
           (uint16_t)(zx_word(board, ZX_ERR_SP) + 2 - board->cpu.sp) <= DEEPEST + 2;
}

void zx_watch_keys(Zx *board, uint16_t port, Cycle now)
{
    ZxWatch *watch = &board->watch;
    const unsigned rows = port >> 8;
    watch->scans += rows == ENTER_ROW;
    if (rows == SPACE_ROW && is_between_lines(board)) {
        watch->break_tested_at = now;
    }
    if (rows == SPACE_ROW && !zx_nmi_is_on(board)) {
        watch_listening(board, now);
    } else if (rows != SPACE_ROW && (zx_nmi_is_on(board) || !shows_picture(board, now))) {
        watch->polled_since =
            is_recent(watch->polled_at, now, POLL_GAP) ? watch->polled_since : now;
        watch->polled_at = now;
    }
}

bool zx_editor_waits(const Zx *board)
{
    const Cycle now = board->cpu.cycle;
    const bool is_slow = zx_byte(board, ZX_CDFLAG) & ZX_IS_SLOW;
    const bool waits = is_slow ? is_recent(board->watch.idle_at, now, ZX_FRAME_CYCLES)
                               : board->watch.is_fast_picture && shows_picture(board, now);
    return waits && zx_byte(board, ZX_LAST_K) == 0xFF && zx_byte(board, ZX_DEBOUNCE) <= 1;
}

/* The editor takes a key in its second frame. Any other program gets it for 100 ms. */
uint32_t zx_key_looks(const Unit *unit, int key)
{
    const Zx *board = unit_state(unit);
    const ZxWatch *watch = &board->watch;
    if (!unit->machine->keyboard.keys[key].down) {
        return 0;
    }
    return watch->is_awaited ? watch->scans - watch->scans_at_key
                             : (uint32_t)(2 * (board->cpu.cycle - watch->key_moved_at) / PRESS);
}

bool zx_overlooks_key(const Unit *unit, int key)
{
    const Zx *board = unit_state(unit);
    const Cycle now = board->cpu.cycle;
    return key != ZX_KEY_SPACE && !zx_editor_waits(board) &&
           is_recent(board->watch.break_tested_at, now, (Cycle)BREAK_TEST_GAP_MS * MS) &&
           !is_recent(board->watch.polled_at, now, (Cycle)SLOWEST_POLL_MS * MS);
}

bool zx_is_busy(const Unit *unit, KeySource source)
{
    const Zx *board = unit_state(unit);
    const ZxWatch *watch = &board->watch;
    const Cycle now = board->cpu.cycle;
    const bool is_polling = is_recent(watch->polled_at, now, POLL_GAP) &&
                            !is_recent(watch->loading_at, now, POLL_GAP) &&
                            watch->polled_at - watch->polled_since > ZX_FRAME_CYCLES;
    if (source == KEY_ENTERED) {
        const bool is_pausing =
            !(zx_byte(board, ZX_FRAMES + 1) & 0x80) && !(zx_byte(board, ZX_CDFLAG) & ZX_IS_SLOW);
        return !zx_editor_waits(board) || is_pausing;
    }
    if (zx_editor_waits(board)) {
        return false;
    }
    if (source == KEY_TYPED) {
        return !is_polling || now - watch->key_moved_at < PRESS;
    }
    const bool is_starting =
        now - board->powered_at < (Cycle)3 * ZX_CLOCK_HZ &&
        (board->ula.last_interrupt == 0 || zx_word(board, ZX_D_FILE) == ZX_PROGRAM);
    return is_starting ||
           (watch->is_awaited && !is_polling && now - watch->key_moved_at < ZX_CLOCK_HZ);
}

static bool is_saving(const Zx *board, Cycle now)
{
    return board->saving.bits.bits >= 8 && is_recent(board->saving.pulse_at, now, SAVE_PAUSE);
}

static void end_burst(ZxSaving *saving, Cycle now)
{
    if (saving->bits.pulses > 0 && now - saving->pulse_at > BURST_GAP && !saving->is_complete) {
        saving->is_complete = zx_end_burst(&saving->bits);
    }
}

void zx_watch_sync(Zx *board, Cycle now)
{
    ZxSaving *saving = &board->saving;
    const Cycle high = now - saving->rose_at;
    if (is_saving(board, now)) {
        machine_sound(zx_unit(board)->machine, now, board->ula.vsync ? -save_step : save_step);
    }
    if (!board->ula.vsync) {
        saving->rose_at = now;
        end_burst(saving, now);
    } else if (high >= SHORTEST_PULSE && high <= LONGEST_PULSE) {
        if (now - saving->pulse_at > SAVE_PAUSE) {
            zx_forget_bits(&saving->bits);
            saving->is_complete = false;
        }
        saving->bits.pulses += !saving->is_complete;
        saving->pulse_at = now;
    }
}

/* Picture code also ends VSYNC many times a frame, but it draws in between. */
void zx_watch_tone(Zx *board, Cycle now)
{
    ZxSigns *signs = &board->signs;
    Kit8Machine *machine = zx_unit(board)->machine;
    if (board->cpu.pc < ZX_ROM_SIZE || signs->told_of_music) {
        return;
    }
    const Cycle period = now - signs->tone_edge_at;
    const bool is_tone = !signs->has_drawn && period <= LONGEST_PERIOD && !is_saving(board, now) &&
                         !deck_is_moving(&machine->deck, now);
    signs->tone_periods = is_tone ? signs->tone_periods + (period >= SHORTEST_PERIOD) : 0;
    signs->tone_edge_at = now;
    signs->has_drawn = false;
    signs->told_of_music = signs->tone_periods >= TONE_PERIODS;
    if (signs->told_of_music && !zx_port_has_device(board, ZX_PORT_MIC)) {
        machine_notice(
            machine,
            MESSAGE("sound-needs-addon",
                    "the program makes sound on the tape output; to hear it, attach %s with %s=%s"),
            "speaker", "from", "MIC");
    }
}

void zx_watch_silence(Zx *board)
{
    if (board->ula.vsync) {
        end_burst(&board->saving, board->cpu.cycle);
    }
}

Kit8Program *zx_take_saved(Unit *unit)
{
    Zx *board = unit_state(unit);
    ZxSaving *saving = &board->saving;
    zx_watch_silence(board);
    if (!saving->is_complete || saving->bits.bits == 0) {
        return NULL;
    }
    Kit8Program *program = program_new();
    zx_take_image(saving->bits.bytes, saving->bits.bits / 8, saving->bits.name_size, program, NULL);
    zx_forget_bits(&saving->bits);
    return program;
}

bool zx_is_loading(const Unit *unit)
{
    const Zx *board = unit_state(unit);
    return is_recent(board->watch.loading_at, board->cpu.cycle, PRESS);
}

bool zx_is_at_tape(const Unit *unit)
{
    const Zx *board = unit_state(unit);
    return is_saving(board, board->cpu.cycle) ||
           (unit->machine->deck.mode == KIT8_DECK_PLAYING && zx_is_loading(unit));
}

/* LOAD has just taken its name off the calculator's stack, where it still lies. */
bool zx_wants_tape(Unit *unit, Kit8Buffer *name)
{
    Zx *board = unit_state(unit);
    if (board->has_asked_for_tape || unit->machine->deck.mode != KIT8_DECK_STOPPED ||
        board->cpu.pc >= ZX_ROM_SIZE || board->watch.unbroken_listens < LISTENS_OF_A_LOADER ||
        !is_recent(board->watch.listened_at, board->cpu.cycle, LISTENING_GAP)) {
        return false;
    }
    board->has_asked_for_tape = true;
    const uint16_t entry = zx_word(board, ZX_STKEND);
    const uint16_t text = zx_word(board, (uint16_t)(entry + 1));
    for (unsigned i = 0; i < earlier(zx_word(board, (uint16_t)(entry + 3)), ZX_NAME_LIMIT); i++) {
        utf8_add(name, zx_cell_of(zx_byte(board, (uint16_t)(text + i)) & ~ZX_INVERSE).character);
    }
    return true;
}
