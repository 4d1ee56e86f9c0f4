/* The options that a program shows it needs: by its file, by where it writes, and by running out of
 * memory. What is chosen depends on the machine's state alone, so a replay chooses the same. */
#include <stdio.h>
#include <string.h>

#include "base/message.h"
#include "machines/zx81/lines.h"
#include "machines/zx81/zx81.h"

enum { FONT = 0x1E00, END_OF_1K = 0x4400, MIRROR = 0xC000, LAST_PAGE = 0xFC00 };

/* The page of the stacks with 16K, and how far below ERR_SP a statement may use them. */
enum { STACK_PAGE = ZX_UPPER - ZX_PAGE_SIZE, STACK_DEPTH = 128 };

/* A file of this size does not run in 1K. */
enum { TOO_BIG_FOR_1K = 950 };

/* A program with a POKE and a number from here to 32767 may come to poke the stacks. */
enum { NEAR_THE_STACKS = 0x7000 };

static int option_of(const Zx *board, int option)
{
    return zx_unit(board)->options[option];
}

bool zx_may_choose(const Zx *board, int option)
{
    return board->adapts && (!board->wiring.has_own_map || option == ZX_OPTION_WRX) &&
           !(zx_unit(board)->machine->setup.chosen >> option & 1);
}

static void watch_pages(Zx *board, unsigned first, unsigned end, bool is_watched)
{
    for (unsigned page = first / ZX_PAGE_SIZE; page < end / ZX_PAGE_SIZE; page++) {
        if (board->write_at[page] != ZX_NOWHERE) {
            board->write_at[page] = is_watched ? ZX_WATCHED : board->read_at[page];
        }
    }
}

void zx_watch_pages(Zx *board)
{
    const int ram = option_of(board, ZX_OPTION_RAM);
    const bool may_add = zx_may_choose(board, ZX_OPTION_RAM) && ram < ZX_RAM_48K;
    const bool has_1k = may_add && ram == ZX_RAM_1K;
    watch_pages(board, END_OF_1K, STACK_PAGE, has_1k);
    watch_pages(board, STACK_PAGE, ZX_UPPER, has_1k || board->signs.may_poke_stacks);
    watch_pages(board, MIRROR, MIRROR + ZX_PAGE_SIZE, may_add);
    watch_pages(board, LAST_PAGE, ADDRESS_SPACE, may_add);
}

/* Sets the option, and adds it to a list of those for a notice. */
static void choose(Zx *board, int option, int value, Kit8Buffer *chosen)
{
    Unit *unit = zx_unit(board);
    const Kit8Option *info = &unit->type->info.options[option];
    char text[32];
    unit->options[option] = unit->machine->setup.options[option] = value;
    option_text(info, value, text);
    kit8_buffer_print(chosen, "%s%s=%s", chosen->size ? " and " : "", info->name, text);
    if (!board->wiring.has_own_map) {
        zx_map_memory(board);
        zx_watch_pages(board);
    }
}

static void announce(Zx *board, const char *reason, Kit8Buffer *chosen)
{
    if (chosen->size > 0) {
        machine_notice(zx_unit(board)->machine,
                       MESSAGE("options-chosen", "the program %s, so it gets %s"), reason,
                       kit8_buffer_text(chosen));
    }
    kit8_buffer_free(chosen);
}

bool zx_adapt(Zx *board, int option, int value, const char *reason)
{
    if (!zx_may_choose(board, option) || option_of(board, option) >= value) {
        return false;
    }
    Kit8Buffer chosen = {0};
    choose(board, option, value, &chosen);
    announce(board, reason, &chosen);
    return true;
}

/* Gives it the RAM below that RAMTOP too. The caller moves the stacks. */
static void choose_ramtop(Zx *board, unsigned top, const char *reason)
{
    Kit8Buffer chosen = {0};
    if (top > zx_highest_ramtop(option_of(board, ZX_OPTION_RAM))) {
        choose(board, ZX_OPTION_RAM, zx_ram_for(top), &chosen);
    }
    if (top != ZX_UPPER) {
        choose(board, ZX_OPTION_RAMTOP, (int)top, &chosen);
    }
    announce(board, reason, &chosen);
}

/* The next RAMTOP that is worth having above `top`, or 0. RAM that the user has set is taken whole.
 */
static unsigned higher_ramtop(const Zx *board, unsigned top)
{
    const int ram =
        zx_may_choose(board, ZX_OPTION_RAM) ? zx_ram_for(top + 1) : option_of(board, ZX_OPTION_RAM);
    return zx_may_choose(board, ZX_OPTION_RAMTOP) && zx_highest_ramtop(ram) > top
               ? zx_highest_ramtop(ram)
               : 0;
}

/* Before it runs */

static void choose_for_blocks(Zx *board, const Kit8Program *program)
{
    size_t end = 0;
    for (Kit8Block block = {0}; kit8_program_next_block(program, &block);) {
        if (block.address < ZX_RAM) {
            zx_adapt(board, ZX_OPTION_LOWRAM, 1, "lies below 16384");
        }
        end = block.address + block.size;
    }
    const bool is_saved = program->used[ZX_VERSN];
    const unsigned top = is_saved && end + ZX_STACK_ROOM > ZX_UPPER
                             ? higher_ramtop(board, (unsigned)end + ZX_STACK_ROOM - 1)
                             : 0;
    if (top) {
        choose_ramtop(board, top, "reaches above 32767");
    } else if (end > ZX_UPPER) {
        zx_adapt(board, ZX_OPTION_RAM, zx_ram_for((unsigned)end), "reaches above 32767");
    }
}

typedef struct Survey {
    bool calls_code;
    bool has_rem;
    bool clears;
    bool pokes;
    bool sets_ramtop;
    bool needs_more; /* than 1K: it loads another part, or pokes or calls a place above */
    bool is_near_the_stacks;
} Survey;

static Survey survey_lines(const uint8_t *memory, unsigned end)
{
    const ZxLines lines = {memory + ZX_PROGRAM, later(end, ZX_PROGRAM) - ZX_PROGRAM};
    Survey survey = {0};
    for (ZxLine line = {0}; zx_next_line(lines, &line);) {
        survey.calls_code |= line.calls_code;
        survey.has_rem |= line.statement == ZX_REM;
        survey.clears |= line.statement == ZX_CLS;
        survey.pokes |= line.statement == ZX_POKE;
        survey.sets_ramtop |= line.statement == ZX_POKE && line.names_ramtop;
        survey.needs_more |=
            line.statement == ZX_LOAD ||
            ((line.statement == ZX_POKE || line.calls_code) && line.highest_place > END_OF_1K);
        survey.is_near_the_stacks |= line.highest_place >= NEAR_THE_STACKS;
    }
    return survey;
}

/* Whether the display file is whole, and has rows as a machine with little RAM makes them. */
static bool has_short_rows(const uint8_t *memory)
{
    const unsigned first = word_at(memory + ZX_D_FILE);
    const unsigned end = word_at(memory + ZX_VARS);
    unsigned ends = 0;
    for (unsigned at = first; at < end; at++) {
        ends += memory[at] == ZX_NEWLINE;
    }
    return ends == ZX_ROWS + 1 && end - first < ZX_FULL_DISPLAY;
}

/* Machine code for 1K may count on short rows, which with more RAM the first CLS fills up. Tools
 * also write short rows, into programs for 16K that start by themselves and call CLS from their
 * code. So 1K is chosen only where BASIC or a RUN will clear the screen, or a listing asks for
 * short rows. */
static void consider_1k(Zx *board, const Kit8Program *program, Survey survey)
{
    const uint8_t *memory = program->bytes;
    const bool is_short = has_short_rows(memory);
    const bool starts = memory[word_at(memory + ZX_NXTLIN)] < ZX_NO_LINE &&
                        program->used[word_at(memory + ZX_NXTLIN)];
    /* A listing from a book, or one that was typed in with 16K, has a full display file. */
    const bool may_be_typed = !is_short && survey.has_rem && (program->is_from_text || !starts);
    const unsigned limit = ZX_VERSN + TOO_BIG_FOR_1K + (may_be_typed ? ZX_ROWS * ZX_COLUMNS : 0);
    if (!survey.calls_code || survey.needs_more || program->next ||
        word_at(memory + ZX_E_LINE) >= limit || !zx_may_choose(board, ZX_OPTION_RAM) ||
        !zx_may_choose(board, ZX_OPTION_RAMTOP)) {
        return;
    }
    if (is_short && !survey.sets_ramtop && (!starts || survey.clears || program->is_from_text)) {
        Kit8Buffer chosen = {0};
        choose(board, ZX_OPTION_RAM, ZX_RAM_1K, &chosen);
        announce(board, "is small, has short rows and calls machine code", &chosen);
    } else {
        machine_notice(zx_unit(board)->machine,
                       MESSAGE("may-need-option",
                               "the program is small and calls machine code; if it was "
                               "written for 1K, it may need the option %s=%s"),
                       "ram", "1k");
    }
}

void zx_choose_for_file(Zx *board, const Kit8Program *program, unsigned code_top)
{
    choose_for_blocks(board, program);
    if (program->used[ZX_VERSN]) {
        const Survey survey = survey_lines(program->bytes, word_at(program->bytes + ZX_D_FILE));
        consider_1k(board, program, survey);
        board->signs.may_poke_stacks =
            survey.pokes && survey.is_near_the_stacks && zx_may_choose(board, ZX_OPTION_RAMTOP);
    } else if (code_top < earlier(zx_highest_ramtop(option_of(board, ZX_OPTION_RAM)), ZX_UPPER) &&
               zx_may_choose(board, ZX_OPTION_RAMTOP)) {
        choose_ramtop(board, code_top, "has machine code high in the RAM");
    }
}

/* While it runs */

static bool is_untouched(const Zx *board, unsigned first, unsigned end)
{
    while (first < end && board->store[first] == 0) {
        first++;
    }
    return first >= end;
}

/* The stacks are where kit8 has left them, and no code has been put above them. */
static bool may_move_stacks(const Zx *board)
{
    const unsigned given = (unsigned)option_of(board, ZX_OPTION_RAMTOP);
    const unsigned found = earlier(zx_highest_ramtop(option_of(board, ZX_OPTION_RAM)), ZX_UPPER);
    return zx_may_choose(board, ZX_OPTION_RAMTOP) && zx_has_usual_stacks(board) &&
           zx_word(board, ZX_RAMTOP) == (given > ZX_UPPER ? given : found);
}

/* BASIC does not get RAM in which the program has put data of its own. */
static bool raise_ramtop(Zx *board, const char *reason)
{
    const unsigned old_top = zx_word(board, ZX_RAMTOP);
    const unsigned top = may_move_stacks(board) ? higher_ramtop(board, old_top) : 0;
    if (!top || !is_untouched(board, old_top, top)) {
        return false;
    }
    choose_ramtop(board, top, reason);
    zx_move_stacks(board, top);
    return true;
}

/* Finds the line that BASIC is reading. There is none for a command or an answer to INPUT. */
static bool find_running_line(const Zx *board, ZxLine *line)
{
    const unsigned end = earlier(later(zx_word(board, ZX_D_FILE), ZX_PROGRAM), ZX_UPPER);
    const ZxLines lines = {&board->store[ZX_PROGRAM], end - ZX_PROGRAM};
    const unsigned next = zx_word(board, ZX_NXTLIN);
    if (board->cpu.pc >= ZX_ROM_SIZE || !(zx_byte(board, ZX_FLAGS) & ZX_RUNNING) ||
        (zx_byte(board, ZX_FLAGX) & ZX_IN_INPUT) || zx_word(board, ZX_PPC) >= ZX_NO_LINE << 8) {
        return false;
    }
    *line = (ZxLine){0};
    while (zx_next_line(lines, line)) {
        if (line->end == next) {
            return line->number == zx_word(board, ZX_PPC);
        }
    }
    return false;
}

/* With ERR_NR at FF the ROM goes on at NXTLIN, so the line is done again, as CONT would do it. That
 * is wrong for a GOSUB, which may have been stacked already, and for machine code. */
void zx_meet_report_4(Zx *board)
{
    const uint16_t sp = board->cpu.sp;
    ZxLine line;
    if (sp != zx_word(board, ZX_ERR_SP) || zx_word(board, sp) != ZX_END_STATEMENT ||
        !find_running_line(board, &line) || line.statement == ZX_GOSUB || line.calls_code) {
        return;
    }
    const unsigned reads_at = zx_word(board, ZX_CH_ADD);
    if (reads_at < line.address || reads_at > line.end) { /* the editor, after that line has run */
        return;
    }
    char reason[64];
    snprintf(reason, sizeof reason, "runs out of memory in line %u", line.number);
    if (raise_ramtop(board, reason)) {
        zx_poke(zx_unit(board), ZX_ERR_NR, ZX_NO_REPORT);
        zx_poke_word(board, ZX_NXTLIN, line.address);
    }
}

static bool is_push(const Zx *board, uint16_t address)
{
    return (uint16_t)(address - board->cpu.sp) < 2;
}

/* The stacks go up out of the way if there can be RAM for them, and else down. */
static void meet_write_near_stacks(Zx *board, uint16_t address)
{
    static const char reason[] = "pokes where the stack is";
    ZxLine line;
    if (is_push(board, address) || address + STACK_DEPTH < zx_word(board, ZX_ERR_SP) ||
        address >= zx_word(board, ZX_RAMTOP) || !find_running_line(board, &line) ||
        line.statement != ZX_POKE || line.calls_code) {
        return;
    }
    board->signs.may_poke_stacks = false;
    zx_watch_pages(board);
    if (raise_ramtop(board, reason) || !may_move_stacks(board)) {
        return;
    }
    const unsigned depth = zx_word(board, ZX_RAMTOP) - board->cpu.sp + STACK_DEPTH;
    if (zx_word(board, ZX_STKEND) + depth < STACK_PAGE &&
        is_untouched(board, STACK_PAGE - depth, STACK_PAGE)) {
        choose_ramtop(board, STACK_PAGE, reason);
        zx_move_stacks(board, STACK_PAGE);
    }
}

/* Many programs write through the mirror at C000 on purpose, so a lone write is no sign. But none
 * that means the mirror goes on from RAM at 8000 into the system variables. And none overwrites the
 * first four bytes of those, or the bottom of the stacks; such bytes are moved to the new RAM. */
static void meet_write_to_mirror(Zx *board, uint16_t address)
{
    enum { SIDE = ZX_MIRROR_ENDS / 2, SIDE_BITS = (1 << SIDE) - 1 };
    static const char reason[] = "fills memory above 49151";
    ZxSigns *signs = &board->signs;
    if (option_of(board, ZX_OPTION_RAM) == ZX_RAM_32K && address < ZX_PROGRAM + ZX_UPPER) {
        zx_adapt(board, ZX_OPTION_RAM, ZX_RAM_48K, reason);
        return;
    }
    const unsigned first = address < LAST_PAGE ? MIRROR : ADDRESS_SPACE - SIDE;
    const unsigned side = address < LAST_PAGE ? 0 : SIDE;
    if (address - first >= SIDE || is_push(board, address)) {
        return;
    }
    if (board->cpu.cycle - signs->mirror_written_at > ZX_FRAME_CYCLES) {
        signs->mirror_written = 0;
    }
    const unsigned index = side + address - first;
    if (!(signs->mirror_written >> index & 1)) {
        signs->mirror_before[index] = zx_byte(board, address);
    }
    signs->mirror_written |= (uint8_t)(1 << index);
    signs->mirror_written_at = board->cpu.cycle;
    if ((signs->mirror_written >> side & SIDE_BITS) == SIDE_BITS) {
        for (unsigned i = 0; i < SIDE; i++) {
            board->store[first + i] = zx_byte(board, (uint16_t)(first + i));
            zx_poke(zx_unit(board), (uint16_t)(first + i), signs->mirror_before[side + i]);
        }
        zx_adapt(board, ZX_OPTION_RAM, ZX_RAM_48K, reason);
    }
}

/* The choice of 1K was wrong. */
static void meet_write_above_1k(Zx *board)
{
    static const char reason[] = "writes above 17407";
    if (!raise_ramtop(board, reason)) {
        zx_adapt(board, ZX_OPTION_RAM, ZX_RAM_16K, reason);
    }
}

static void meet_write_to_quicksilva(Zx *board)
{
    if (zx_adapt(board, ZX_OPTION_QUICKSILVA, 1, "writes to the Quicksilva board")) {
        for (size_t half = 0; half < 2; half++) {
            memcpy(&board->store[ZX_QUICKSILVA_RAM + 0x200 * half], &board->store[FONT], 0x200);
        }
    }
}

void zx_write_watched(Zx *board, uint16_t address, uint8_t byte)
{
    const int ram = option_of(board, ZX_OPTION_RAM);
    if (address >= MIRROR) {
        if (zx_may_choose(board, ZX_OPTION_RAM)) {
            meet_write_to_mirror(board, address);
        }
    } else if (address / ZX_PAGE_SIZE == ZX_QUICKSILVA_RAM / ZX_PAGE_SIZE) {
        meet_write_to_quicksilva(board);
    } else if (address >= ZX_UPPER) {
        if (ram == ZX_RAM_16K) {
            zx_adapt(board, ZX_OPTION_RAM, ZX_RAM_32K, "writes above 32767");
        }
    } else if (address >= ZX_RAM && ram == ZX_RAM_1K) {
        meet_write_above_1k(board);
    } else if (address >= ZX_RAM && board->signs.may_poke_stacks) {
        meet_write_near_stacks(board, address);
    } else if (address >= ZX_ROM_SIZE && address < ZX_RAM) {
        zx_adapt(board, ZX_OPTION_LOWRAM, 1, "writes to 8192-16383");
    }
    zx_poke(zx_unit(board), address, byte);
}
