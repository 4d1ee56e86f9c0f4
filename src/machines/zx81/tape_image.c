#include "machines/zx81/tape_image.h"

#include <stdlib.h>

#include "machines/zx81/basic.h"

enum { HEAD_SIZE = 4, LAST_LINE = 9999, SYSTEM_SIZE = ZX_PROGRAM - ZX_VERSN };
enum { ROW_SIZE = ZX_COLUMNS + 1, FULL_SCREEN = 1 + ZX_ROWS * ROW_SIZE, NOWHERE = 0 };

bool zx_is_unbroken(Span span, size_t at, size_t count)
{
    for (size_t i = at + 1; i < at + count; i++) {
        if (i >= span.count || follows_gap(&span.bits[i])) {
            return false;
        }
    }
    return at + count <= span.count;
}

uint8_t zx_byte_at(Span span, size_t at)
{
    unsigned byte = 0;
    for (size_t i = at; i < at + 8; i++) {
        byte = byte << 1 | (i < span.count && span.bits[i].value);
    }
    return (uint8_t)byte;
}

/* Placing the bits. Places here count bits of the span. */

static unsigned word_in(Span span, size_t at)
{
    return zx_byte_at(span, at) | (unsigned)zx_byte_at(span, at + 8) << 8;
}

static bool is_clear(const Layout *layout, size_t at, size_t bytes)
{
    bool is_sure = zx_is_unbroken(layout->span, at, 8 * bytes);
    for (size_t i = at; is_sure && i < at + 8 * bytes; i++) {
        is_sure = layout->span.bits[i].sureness >= SURE;
    }
    return is_sure;
}

/* A number, a length and a statement. */
static bool starts_line(Span span, size_t at)
{
    const unsigned length = word_in(span, at + 16);
    return zx_is_unbroken(span, at, (size_t)8 * (HEAD_SIZE + 1)) &&
           (zx_byte_at(span, at) << 8 | zx_byte_at(span, at + 8)) <= LAST_LINE && length >= 2 &&
           length < 0x4000 && zx_byte_at(span, at + 32) >= ZX_FIRST_STATEMENT;
}

static bool follows_newline(Span span, size_t at)
{
    return at >= 8 && zx_byte_at(span, at - 8) == ZX_NEWLINE && zx_is_unbroken(span, at - 8, 8);
}

static bool is_first_line(Span span, size_t at)
{
    return starts_line(span, at) || follows_newline(span, at + 8);
}

/* The printer's buffer ends in a NEWLINE, and the first line comes 32 bytes later. */
static bool follows_system(Span span, size_t at)
{
    enum { AFTER_BUFFER = 8 * (ZX_PROGRAM - ZX_MEMBOT) };
    return at >= AFTER_BUFFER + 24 && follows_newline(span, at - AFTER_BUFFER) &&
           word_in(span, at - AFTER_BUFFER - 24) == 0 && is_first_line(span, at);
}

/* The screen starts with a NEWLINE of its own. */
static bool is_next_line(Span span, size_t at)
{
    return follows_newline(span, at) && is_first_line(span, at);
}

/* Its length leads to a NEWLINE. */
static bool is_whole_line(Span span, size_t at)
{
    return starts_line(span, at) &&
           follows_newline(span, at + (size_t)8 * (HEAD_SIZE + word_in(span, at + 16)));
}

/* Goes `bytes` on from a place, to one that `fits`, and settles the flaws on the way. Returns
 * NOWHERE unless exactly one does, and it cannot be another such place, `spacing` bytes or more on.
 */
static size_t go_on(Layout *layout, size_t from, size_t bytes, bool (*fits)(Span, size_t),
                    long spacing)
{
    const size_t whole = from + 8 * bytes;
    const Flaw ahead = layout_between(layout, from, whole + bytes);
    size_t found = NOWHERE;
    if (!layout_between(layout, from, whole).is_gap && fits(layout->span, whole)) {
        return layout_settle(layout, from, whole, 0) ? whole : NOWHERE;
    }
    for (long lost = ahead.least < -8 ? -8 : (ahead.least < 0 ? ahead.least : 0);
         lost <= ahead.most && lost < (long)(8 * bytes); lost++) {
        const size_t at = (size_t)((long)whole - lost);
        const Flaw passed = layout_between(layout, from, at);
        if (lost >= passed.least && lost <= passed.most && fits(layout->span, at)) {
            if (found != NOWHERE || lost + 8 * spacing <= passed.most) {
                return NOWHERE;
            }
            found = at;
        }
    }
    return found != NOWHERE && layout_settle(layout, from, found, (long)whole - (long)found)
               ? found
               : NOWHERE;
}

/* `screen` is its offset in the image, or NOWHERE if that is not known. */
static bool settles_screen(Layout *layout, size_t at, size_t screen)
{
    return screen == NOWHERE || layout_settle(layout, 0, at, (long)(8 * screen) - (long)at);
}

/* The next line whose head is whole, or else the screen. The flaws before it stay open, but it
 * starts with a byte. */
static size_t find_line(Layout *layout, size_t from, size_t screen)
{
    const Span span = layout->span;
    for (size_t at = from + 8; at < span.count; at++) {
        if (is_next_line(span, at) && is_clear(layout, at, starts_line(span, at) ? HEAD_SIZE : 1)) {
            const Flaw before = layout_between(layout, 0, at);
            const long place = (long)at + before.lost;
            const long lost = before.lost + 4 - (place + 4) % 8;
            if (screen != NOWHERE && place > (long)(8 * screen) + (before.lost - before.least)) {
                break;
            }
            if (lost >= before.least && lost <= before.most &&
                (starts_line(span, at) || settles_screen(layout, at, screen))) {
                layout_guess(layout, 0, at, lost);
                return at;
            }
        }
    }
    return NOWHERE;
}

/* Sound cards and spliced tapes lose bits and leave no gap. A line that ends early has had such a
 * cut, somewhere; the line after it shows how much is gone. */
static size_t find_cut(Layout *layout, size_t at, size_t bytes)
{
    const size_t whole = at + 8 * bytes;
    for (size_t next = at + (size_t)8 * HEAD_SIZE; next < layout->span.count && next < whole + 4096;
         next++) {
        if (is_next_line(layout->span, next) && starts_line(layout->span, next) &&
            is_clear(layout, next, HEAD_SIZE)) {
            const long lost =
                next <= whole + 8 ? (long)whole - (long)next : (long)((whole - next) % 8);
            layout_add_cut(layout, at + (size_t)8 * HEAD_SIZE, next - 8, lost);
            return next;
        }
    }
    return NOWHERE;
}

/* From the line at `at`. Returns where the screen starts. */
static size_t follow_lines(Layout *layout, size_t at, size_t screen, bool may_be_cut)
{
    const Span span = layout->span;
    while (at != NOWHERE && zx_byte_at(span, at) != ZX_NEWLINE) {
        const size_t bytes = is_clear(layout, at + 16, 2) ? HEAD_SIZE + word_in(span, at + 16) : 0;
        size_t next = bytes ? go_on(layout, at, bytes, is_next_line, HEAD_SIZE + 2) : NOWHERE;
        if (next == NOWHERE && bytes && may_be_cut &&
            !layout_between(layout, at, at + 8 * (bytes + HEAD_SIZE + 1)).is_gap) {
            next = find_cut(layout, at, bytes);
        }
        at = next == NOWHERE ? find_line(layout, at, screen) : next;
    }
    return at != NOWHERE && settles_screen(layout, at, screen) ? at : NOWHERE;
}

static void follow_rows(Layout *layout, size_t screen)
{
    size_t at = screen + 8;
    for (size_t row = 0, rows = 1; row < ZX_ROWS; row++, rows++) {
        const size_t next = go_on(layout, at, rows * ROW_SIZE, follows_newline, ROW_SIZE);
        at = next == NOWHERE ? at : next;
        rows = next == NOWHERE ? rows : 0;
    }
}

/* Some writers add a byte or more, which no loader reads, and not all programs end as they should.
 * Returns whether the number of bits is accounted for. */
static bool follow_to_end(Layout *layout, size_t size)
{
    const Span span = layout->span;
    const size_t whole = 8 * size;
    for (size_t extra = 0; extra <= 10 && extra + 8 <= span.count; extra++) {
        const size_t end = span.count - extra;
        if (zx_byte_at(span, end - 8) == ZX_END_OF_VARS &&
            layout_settle(layout, 0, end, (long)whole - (long)end)) {
            return true;
        }
    }
    const Flaw all = layout_between(layout, 0, span.count);
    const long extra = (long)span.count + all.lost - (long)whole;
    if (extra >= 0 && (all.is_settled || !all.is_gap)) {
        return extra % 8 == 0 ||
               zx_byte_at(span, (size_t)((long)whole - all.lost - 8)) == ZX_END_OF_VARS;
    }
    return layout_settle(layout, 0, span.count, (long)whole - (long)span.count);
}

/* Mending and checking the bytes. Places here count bytes of the block. */

static bool has_sure_word(const Block *block, size_t at)
{
    return at + 1 < block->size && block_byte_is_sure(block, at) &&
           block_byte_is_sure(block, at + 1);
}

/* Where a system variable points, or NOWHERE if that is in doubt or outside. */
static size_t pointer_in(const Block *block, unsigned variable)
{
    const size_t at = block->name_size + variable - ZX_VERSN;
    const size_t place = has_sure_word(block, at) ? word_at(block->bytes + at) : 0;
    return place >= ZX_PROGRAM && block->name_size + place - ZX_VERSN < block->size
               ? block->name_size + place - ZX_VERSN
               : NOWHERE;
}

static size_t end_of_line(const Block *block, size_t at)
{
    return at + HEAD_SIZE + word_at(block->bytes + at + 2);
}

/* Whether lines lead from here to the screen, as far as their bytes are sure. */
static bool leads_to_screen(const Block *block, size_t at, size_t screen)
{
    enum { ENOUGH = 4 };
    for (int lines = 0; lines < ENOUGH && at < screen; lines++) {
        if (block->bytes[at - 1] != ZX_NEWLINE || at + HEAD_SIZE >= screen ||
            block->bytes[at] >= ZX_NO_LINE) {
            return false;
        }
        at = end_of_line(block, at);
    }
    return at <= screen && block->bytes[at - 1] == ZX_NEWLINE;
}

/* A length that is in doubt reaches to the next line, if all is sure up to there and its own sure
 * bits agree. */
static void mend_length(Block *block, size_t at, size_t screen)
{
    size_t found = 2;
    while (at + HEAD_SIZE + found <= screen &&
           !leads_to_screen(block, at + HEAD_SIZE + found, screen)) {
        found++;
    }
    bool is_whole = at + HEAD_SIZE + found <= screen;
    for (size_t i = at + HEAD_SIZE; is_whole && i <= at + HEAD_SIZE + found; i++) {
        is_whole = block_byte_is_sure(block, i);
    }
    if (is_whole) {
        block_mend_byte(block, at + 2, (uint8_t)found);
        block_mend_byte(block, at + 3, (uint8_t)(found >> 8));
    }
}

/* Some programs hold anything in place of lines. So a broken line is put down to the tape only if
 * one other bit would make all well. */
static void doubt_line(Block *block, size_t at, size_t screen)
{
    const size_t end = earlier(end_of_line(block, at), screen);
    const size_t places[] = {at + 2, at + 3, end - 1};
    for (size_t bit = 0; bit < 8 * COUNT_OF(places); bit++) {
        const size_t place = places[bit / 8];
        block->bytes[place] ^= 1U << bit % 8;
        block->records[place].is_misfit |= leads_to_screen(block, end_of_line(block, at), screen);
        block->bytes[place] ^= 1U << bit % 8;
    }
}

/* Returns how far the lines are sound. */
static size_t check_lines(Block *block, size_t screen)
{
    size_t at = block->name_size + SYSTEM_SIZE;
    size_t sound_until = block->name_size;
    while (at + HEAD_SIZE < screen) {
        if (!has_sure_word(block, at + 2)) {
            mend_length(block, at, screen);
        }
        const size_t end = end_of_line(block, at);
        if (!has_sure_word(block, at + 2)) {
            do {
                at++;
            } while (at < screen && !leads_to_screen(block, at, screen));
            continue;
        }
        block_mend_byte(block, end <= screen ? end - 1 : SIZE_MAX, ZX_NEWLINE);
        if (end > screen || block->bytes[end - 1] != ZX_NEWLINE) {
            doubt_line(block, at, screen);
            break;
        }
        at = sound_until = end;
    }
    return sound_until;
}

/* Returns how far the image is sound, which is on from `sound_until` if that is the screen. */
static size_t check_screen(Block *block, size_t screen, size_t variables, size_t sound_until)
{
    size_t wrong = 0;
    size_t place = NOWHERE;
    block_mend_byte(block, screen, ZX_NEWLINE);
    if (variables > screen) {
        block_mend_byte(block, variables - 1, ZX_NEWLINE);
    }
    const size_t stride = variables - screen == FULL_SCREEN ? ROW_SIZE : 1;
    for (size_t row = 0; variables - screen == 1 + ZX_ROWS * stride && row <= ZX_ROWS; row++) {
        const size_t end = screen + row * stride;
        block_mend_byte(block, end, ZX_NEWLINE);
        const unsigned difference = block->bytes[end] ^ ZX_NEWLINE;
        wrong += difference ? (difference & (difference - 1) ? 2 : 1) : 0;
        place = difference ? end : place;
        sound_until = wrong == 0 && sound_until >= screen ? end + 1 : sound_until;
    }
    block->records[place].is_misfit |= wrong == 1;
    return sound_until;
}

static Layout find_flaws(Span span)
{
    Layout layout = layout_new(&zx_tape.code, span);
    for (size_t at = 1; at < span.count; at++) {
        if (follows_gap(&span.bits[at]) ||
            (span.bits[at].sureness < SURE && span.bits[at - 1].sureness >= SURE &&
             zx_is_unbroken(span, at, 2))) {
            ARRAY_ADD(layout.flaws, layout_flaw_at(&layout, at));
        }
    }
    return layout;
}

/* Returns whether the number of bits is accounted for. */
static bool lay_out(Span span, Block *block)
{
    const size_t size = block->size - block->name_size;
    const size_t screen = word_in(span, (size_t)8 * (ZX_D_FILE - ZX_VERSN)) - (size_t)ZX_VERSN;
    const size_t variables = word_in(span, (size_t)8 * (ZX_VARS - ZX_VERSN)) - (size_t)ZX_VERSN;
    if (size > 0 && span.count > 8 * size && span.count < 8 * (size + 2) &&
        follows_gap(&span.bits[8 * size]) &&
        zx_byte_at(span, 8 * (size - 1)) ==
            ZX_END_OF_VARS) { /* a lossy codec leaves an echo after the end */
        span.count = 8 * size;
    }
    Layout layout = find_flaws(span);
    const bool has_flaws = layout.flaws.count > 0;
    const bool may_be_cut =
        layout_between(&layout, 0, span.count).is_gap || !follow_to_end(&layout, size);
    layout_free(&layout);
    layout = find_flaws(span);
    if ((has_flaws || may_be_cut) && screen >= SYSTEM_SIZE && screen < size) {
        size_t at = go_on(&layout, 0, SYSTEM_SIZE, follows_system, SYSTEM_SIZE);
        at = at == NOWHERE ? go_on(&layout, 0, SYSTEM_SIZE, is_whole_line, HEAD_SIZE + 2) : at;
        at = at == NOWHERE ? go_on(&layout, 0, SYSTEM_SIZE, is_first_line, HEAD_SIZE + 2) : at;
        at = follow_lines(&layout, at == NOWHERE ? find_line(&layout, 0, screen) : at, screen,
                          may_be_cut);
        if (at != NOWHERE && variables - screen == FULL_SCREEN) {
            follow_rows(&layout, at);
        }
    }
    const bool is_whole = follow_to_end(&layout, size);
    layout_fill(&layout, block, block->name_size);
    layout_free(&layout);
    return is_whole;
}

void zx_read_image(Span span, Block *block)
{
    const bool is_whole = lay_out(span, block);
    const size_t screen = pointer_in(block, ZX_D_FILE);
    size_t sound_until = block->name_size;
    if (screen != NOWHERE) {
        sound_until = check_lines(block, screen);
        sound_until = check_screen(block, screen, pointer_in(block, ZX_VARS), sound_until);
    }
    if (is_whole && !block->records[block->size - 1].is_lost) {
        block_mend_byte(block, block->size - 1, ZX_END_OF_VARS);
    }
    for (size_t i = sound_until; !is_whole && i < block->size; i++) {
        block->records[i].is_shifted = true;
    }
}

/* Without a start */

static void guess_word(Block *block, unsigned variable, size_t place)
{
    if (!has_sure_word(block, variable - ZX_VERSN)) {
        put_word(block->bytes + (variable - ZX_VERSN), ZX_VERSN + (unsigned)place);
    }
}

static void guess_pointers(Block *block)
{
    size_t screen = SYSTEM_SIZE;
    while (screen + HEAD_SIZE < block->size && block->bytes[screen] < ZX_NO_LINE) {
        screen = end_of_line(block, screen);
    }
    screen = earlier(screen, block->size - 1);
    size_t variables = screen;
    for (int rows = 0; rows <= ZX_ROWS && variables + 1 < block->size; variables++) {
        rows += block->bytes[variables] == ZX_NEWLINE;
    }
    guess_word(block, ZX_D_FILE, screen);
    guess_word(block, ZX_DF_CC, screen + 1);
    guess_word(block, ZX_VARS, variables);
    guess_word(block, ZX_STKBOT, block->size);
    guess_word(block, ZX_STKEND, block->size);
    guess_word(block, ZX_MEM, ZX_MEMBOT - ZX_VERSN);
    guess_word(block, ZX_NXTLIN, screen);
    put_word(block->bytes + (ZX_E_LINE - ZX_VERSN), ZX_VERSN + (unsigned)block->size);
}

static size_t find_first_line(Span span)
{
    for (size_t at = 0; at < earlier(span.count, (size_t)8 * (ZX_NAME_LIMIT + SYSTEM_SIZE)); at++) {
        if (follows_system(span, at) && starts_line(span, at)) {
            return at;
        }
    }
    return NOWHERE;
}

Block zx_read_headless(Span span)
{
    const size_t line = find_first_line(span);
    size_t first = line;
    while (first > 0 && line - first < (size_t)8 * SYSTEM_SIZE && !follows_gap(&span.bits[first])) {
        first--;
    }
    first += (line - first) % 8;
    const size_t offset = SYSTEM_SIZE - (line - first) / 8;
    Layout layout = find_flaws(span_part(span, first, span.count));
    const size_t screen = line == NOWHERE || line == first
                              ? NOWHERE
                              : follow_lines(&layout, line - first, NOWHERE, false);
    if (screen != NOWHERE && follows_newline(layout.span, screen + (size_t)8 * (1 + ROW_SIZE))) {
        follow_rows(&layout, screen);
    }
    const long bits = (long)layout.span.count + layout_between(&layout, 0, span.count).lost;
    const size_t size = offset + (size_t)(bits + 4) / 8;
    Block block = {0};
    if (line != NOWHERE && size < ADDRESS_SPACE - ZX_VERSN) {
        block = block_new(size);
        layout_fill(&layout, &block, offset);
        for (size_t i = 0; i < ZX_E_LINE + 2 - ZX_VERSN || i < offset; i++) {
            block.records[i] = (ByteRecord){.at = span.bits[first].at, .is_lost = true};
        }
        guess_pointers(&block);
    }
    layout_free(&layout);
    return block;
}
