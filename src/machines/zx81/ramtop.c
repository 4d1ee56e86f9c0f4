/* RAMTOP, and the stacks below it. A user pokes RAMTOP and gives NEW; kit8 moves the stacks
 * instead, which keeps the program. It goes by their documented layout, so any ROM will do. */
#include <stdlib.h>

#include "base/message.h"
#include "machines/zx81/zx81.h"

enum { GOSUB_BOTTOM = 0x3E, DEEPEST_IN_BOOT = 64, LONGEST_BOOT = 3 * ZX_CLOCK_HZ };

unsigned zx_highest_ramtop(int ram)
{
    static const unsigned tops[] = {0x4400, 0x4800, 0x8000, 0xC000, 0xFFFF};
    return tops[ram];
}

int zx_ram_for(unsigned ramtop)
{
    int ram = ZX_RAM_16K;
    while (ram < ZX_RAM_48K && ramtop > zx_highest_ramtop(ram)) {
        ram++;
    }
    return ram;
}

bool zx_settle_options(Kit8Setup *setup, Kit8Error *error)
{
    int *options = setup->options;
    const unsigned top = (unsigned)options[ZX_OPTION_RAMTOP];
    if (top == 0) {
        setup->chosen &= ~(1U << ZX_OPTION_RAMTOP);
        return true;
    }
    if (top < ZX_LOWEST_RAMTOP) {
        return kit8_fail(
            error, KIT8_BAD_USAGE,
            MESSAGE("ramtop-too-low", "ramtop=%u %s; give at least %d, in decimal or as in 7F00H"),
            top, top < ZX_RAM ? "lies below the RAM" : "leaves BASIC no room", ZX_LOWEST_RAMTOP);
    }
    const unsigned highest = zx_highest_ramtop(options[ZX_OPTION_RAM]);
    if (top > highest && (setup->chosen >> ZX_OPTION_RAM & 1)) {
        char has[32];
        char needs[32];
        option_text(&zx81_info.board->options[ZX_OPTION_RAM], options[ZX_OPTION_RAM], has);
        option_text(&zx81_info.board->options[ZX_OPTION_RAM], zx_ram_for(top), needs);
        return kit8_fail(
            error, KIT8_BAD_USAGE,
            MESSAGE("ramtop-too-high",
                    "ramtop=%u lies outside the RAM; with ram=%s give at most %u, or give "
                    "ram=%s"),
            top, has, highest, needs);
    }
    if (top > highest) {
        options[ZX_OPTION_RAM] = zx_ram_for(top);
    }
    return true;
}

void zx_poke_word(Zx *board, uint16_t address, unsigned word)
{
    zx_poke(zx_unit(board), address, (uint8_t)word);
    zx_poke(zx_unit(board), (uint16_t)(address + 1), (uint8_t)(word >> 8));
}

bool zx_has_usual_stacks(const Zx *board)
{
    const unsigned top = zx_word(board, ZX_RAMTOP);
    const unsigned errors_at = zx_word(board, ZX_ERR_SP);
    return board->cpu.sp >= ZX_PROGRAM && board->cpu.sp <= errors_at + 2 && errors_at + 4 <= top &&
           zx_byte(board, (uint16_t)(top - 1)) == GOSUB_BOTTOM;
}

void zx_move_stacks(Zx *board, unsigned top)
{
    const unsigned old_top = zx_word(board, ZX_RAMTOP);
    const unsigned size = old_top - board->cpu.sp;
    for (unsigned i = 0; i < size; i++) { /* in the order that is safe where the two overlap */
        const unsigned depth = top > old_top ? i + 1 : size - i;
        zx_poke(zx_unit(board), (uint16_t)(top - depth),
                zx_byte(board, (uint16_t)(old_top - depth)));
    }
    board->cpu.sp = (uint16_t)(top - size);
    zx_poke_word(board, ZX_ERR_SP, zx_word(board, ZX_ERR_SP) + top - old_top);
    zx_poke_word(board, ZX_RAMTOP, top);
}

void zx_empty_stacks(Zx *board, unsigned top)
{
    zx_poke_word(board, ZX_RAMTOP, top);
    zx_poke_word(board, (uint16_t)(top - 2), GOSUB_BOTTOM << 8);
    zx_poke_word(board, ZX_ERR_SP, top - 4);
}

/* An add-on may have taken RAM away, or left a gap in it. */
static bool has_ram_below(const Zx *board, unsigned top)
{
    for (unsigned address = ZX_RAM; address < top; address += ZX_PAGE_SIZE) {
        if (!zx_check_ram(zx_unit(board), (uint16_t)address, NULL)) {
            return false;
        }
    }
    return true;
}

/* The stacks are moved as soon as the ROM has made them. That is before its first CLS, which makes
 * short rows for a low RAMTOP. */
void zx_follow_boot(Zx *board)
{
    const unsigned wanted = (unsigned)zx_unit(board)->options[ZX_OPTION_RAMTOP];
    const unsigned found = zx_word(board, ZX_RAMTOP);
    if (zx_word(board, ZX_ERR_SP) + 4U != found || !zx_has_usual_stacks(board) ||
        found - board->cpu.sp > DEEPEST_IN_BOOT) {
        board->owes_ramtop = board->cpu.cycle - board->powered_at < LONGEST_BOOT;
        return;
    }
    board->owes_ramtop = false;
    if (wanted >= ZX_LOWEST_RAMTOP && has_ram_below(board, wanted)) {
        zx_move_stacks(board, wanted);
    } else {
        machine_warn(zx_unit(board)->machine,
                     MESSAGE("ramtop-ignored",
                             "ramtop=%u lies outside the RAM that the add-ons leave, so RAMTOP "
                             "stays %u"),
                     wanted, found);
    }
}
