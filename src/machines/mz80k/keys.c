/* The keyboard: a matrix of ten rows, and what the keys stand for. */
#include "machines/mz80k/mz80k.h"

/* In the order of the matrix, which has no key at row 8 bit 2 and at row 9 bit 4. */
/* clang-format off */
#define KEY(key, at, plain, shifted) \
    {#key, .characters = (plain), .shifted_characters = (shifted), .place = (at)}
#define PAD(key, letter, plain, shifted) \
    {#key, .characters = (plain), .host_keys = "Alt+" letter, .shifted_characters = (shifted)}

const Kit8Key mz_keys[] = {
    /* Row 0 */
    KEY(1, "1", "1", "!"), KEY(3, "3", "3", "#"), KEY(5, "5", "5", "%"), KEY(7, "7", "7", "'"),
    KEY(9, "9", "9", ")"), KEY(MINUS, "-", "-", "+"), PAD(G2, "B", "┘", "┐"),
    PAD(G4, "D", "┴", "┬"),
    /* Row 1 */
    KEY(2, "2", "2", "\""), KEY(4, "4", "4", "$"), KEY(6, "6", "6", "&"), KEY(8, "8", "8", "("),
    KEY(0, "0", "0", "π"), PAD(G1, "A", "└", "┌"), PAD(G3, "C", "├", "┤"), PAD(G5, "E", "🮍", "▒"),
    /* Row 2 */
    KEY(Q, "Q", "Q", "<"), KEY(E, "E", "E", "←"), KEY(T, "T", "T", "]"), KEY(U, "U", "U", "@"),
    KEY(O, "O", "O", ":"), KEY(EQUALS, "[", "=", "*"), PAD(G7, "G", "🭰", "▏"),
    PAD(G9, "I", "🭿", "🭾"),
    /* Row 3 */
    KEY(W, "W", "W", ">"), KEY(R, "R", "R", "["), KEY(Y, "Y", "Y", "\\"), KEY(I, "I", "I", "?"),
    KEY(P, "P", "P", "↑"), PAD(G6, "F", "🭶", "▔"), PAD(G8, "H", "🭼", "🭽"),
    PAD(G10, "J", "🮎", "🮌"),
    /* Row 4 */
    KEY(A, "A", "A", "♠"), KEY(D, "D", "D", "◆"), KEY(G, "G", "G", "●"), KEY(J, "J", "J", "◙"),
    KEY(L, "L", "L", "╮"), KEY(POUND, "'", "£", "▚"), PAD(G12, "L", "🭲", "🭱"),
    PAD(G14, "N", "▎", "╲"),
    /* Row 5 */
    KEY(S, "S", "S", "♥"), KEY(F, "F", "F", "♣"), KEY(H, "H", "H", "○"), KEY(K, "K", "K", "╭"),
    KEY(SEMICOLON, ";", ";", "▞"), PAD(G11, "K", "🭸", "🭷"), PAD(G13, "M", "🮂", "╱"),
    PAD(G15, "O", "🮜", "🮏"),
    /* Row 6 */
    KEY(Z, "Z", "Z", "→"), KEY(C, "C", "C", "█"), KEY(B, "B", "B", "◥"), KEY(M, "M", "M", "◣"),
    KEY(PERIOD, ".", ".", "╯"),
    {"SML", "CAP mode; with SHIFT, small letters", NULL, "Tab", .place = "]"},
    PAD(G17, "Q", "🭴", "│"), PAD(G19, "S", "▐", "▌"),
    /* Row 7 */
    KEY(X, "X", "X", "↓"), KEY(V, "V", "V", "◤"), KEY(N, "N", "N", "◢"),
    KEY(COMMA, ",", ",", "╰"), KEY(SLASH, "/", "/", "╳"), PAD(G16, "P", "🭺", "─"),
    PAD(G18, "R", "▄", "▀"), PAD(G20, "T", "🮟", "🮝"),
    /* Row 8 */
    {"SHIFT", NULL, NULL, "Left Shift", KIT8_KEY_SHIFT},
    {"DEL", "delete; with SHIFT, insert", NULL, "Backspace|Delete", .shifted_host_keys = "Insert"},
    {"RIGHT", "cursor right; with SHIFT, left", NULL, "Right", .shifted_host_keys = "Left"},
    {"CR", "take the line", "\n"},
    {"RSHIFT", NULL, NULL, "Right Shift", KIT8_KEY_SHIFT},
    PAD(G22, "V", "▕", "🭵"), PAD(G24, "X", "🮇", "🮈"),
    /* Row 9 */
    {"HOME", "cursor home; with SHIFT, clear", NULL, "Home", .shifted_host_keys = "End"},
    {"SPACE", NULL, " ", "Space"},
    {"DOWN", "cursor down; with SHIFT, up", NULL, "Down", .shifted_host_keys = "Up"},
    {"BREAK", "with SHIFT, stop a program", NULL, "Pause", .shifted_host_keys = "Escape", .place = "\\"},
    PAD(G21, "U", "▁", "🭻"), PAD(G23, "W", "▂", "▃"), PAD(G25, "Y", "▩", "🮞"),
    {0},
};
/* clang-format on */

enum { FIRST_HOLE = 8 * 8 + 2, SECOND_HOLE = 9 * 8 + 4, KEY_SML = 6 * 8 + 5 };
enum { BREAK_ROWS = 8, BREAK_PLACE = 9 * 8 + 3 };

/* The original monitor takes a key after about 40 scans with all keys up, 0.6 ms apart. */
enum { SCANS_TO_SETTLE = 48, QUICK_SCAN_CYCLES = MZ_CLOCK_HZ / 400 };

static unsigned place_in_matrix(int key)
{
    key += key >= FIRST_HOLE;
    return (unsigned)(key + (key >= SECOND_HOLE));
}

static bool scans_quickly(const Mz *board, Cycle now)
{
    return now - board->keys.last_scan < QUICK_SCAN_CYCLES;
}

uint8_t mz_read_keys(Mz *board, unsigned row, Cycle now)
{
    MzKeys *keys = &board->keys;
    keys->looks[row]++;
    if (row >= BREAK_ROWS && board->cpu.pc < MZ_RAM) {
        keys->break_tested_at = now;
    } else {
        keys->polled_at = now;
    }
    if (row == 0) {
        keys->quick_scans = scans_quickly(board, now) ? keys->quick_scans + 1 : 0;
        keys->last_scan = now;
        board->wants_motor = false;
    }
    return (uint8_t)~keys->rows[row];
}

bool mz_awaits_key(const Mz *board)
{
    return board->keys.quick_scans >= SCANS_TO_SETTLE && scans_quickly(board, board->cpu.cycle);
}

void mz_key_changed(Unit *unit, int key)
{
    Mz *board = unit_state(unit);
    const unsigned place = place_in_matrix(key);
    const unsigned bit = 1U << place % 8;
    const bool down = keyboard_is_down(unit->machine, key);
    uint8_t *row = &board->keys.rows[place / 8];
    *row = (uint8_t)(down ? *row | bit : *row & ~bit);
    if (mz_keys[key].role == KIT8_KEY_PLAIN) {
        board->keys.is_awaited = down ? mz_awaits_key(board) : board->keys.is_awaited;
        board->keys.quick_scans = 0;
    }
}

/* The test for BREAK reads the last two rows, and takes no other key from them. */
uint32_t mz_key_looks(const Unit *unit, int key)
{
    const Mz *board = unit_state(unit);
    const unsigned row = place_in_matrix(key) / 8;
    return board->keys.looks[row >= BREAK_ROWS && place_in_matrix(key) != BREAK_PLACE ? 0 : row];
}

static bool is_recent(const Unit *unit, Cycle then, int milliseconds)
{
    return then > 0 && unit->machine->now - then <= machine_ms(unit->machine, milliseconds);
}

bool mz_overlooks_key(const Unit *unit, int key)
{
    const MzKeys *keys = &((const Mz *)unit_state(unit))->keys;
    return place_in_matrix(key) != BREAK_PLACE &&
           is_recent(unit, keys->break_tested_at, BREAK_TEST_GAP_MS) &&
           !is_recent(unit, keys->polled_at, SLOWEST_POLL_MS);
}

/* A line editor scans without a pause while it waits, and a game does not. */
bool mz_is_busy(const Unit *unit, KeySource source)
{
    const Mz *board = unit_state(unit);
    /* The monitor scans a few times while it prints its title. */
    const bool has_scanned =
        board->keys.looks[0] > (board->keys.has_program ? 0U : 4 * SCANS_TO_SETTLE);
    /* An editor takes a key that is down in its first scans for one that is still held. So after a
     * single scan it is too soon to tell, until the time for an editor's second has passed. */
    const Cycle since_scan = board->cpu.cycle - board->keys.last_scan;
    const bool is_scanning = board->keys.quick_scans > 0
                                 ? since_scan < QUICK_SCAN_CYCLES
                                 : since_scan < QUICK_SCAN_CYCLES / 2 && source != KEY_PLAYED;
    return (!has_scanned || board->keys.is_awaited || is_scanning) && !mz_awaits_key(board);
}

int mz_small_code(int key)
{
    static const uint8_t last_column[][2] = {
        {0xD1, 0xDD}, {0xD3, 0xDE}, {0xD5, 0xD9}, {0xD7, 0xDA}, {0xDC, 0xDB}};
    const char *characters = mz_keys[key].characters;
    if (!mz_keys[key].shifted_characters) {
        return -1;
    }
    const int plain = mz_display_code_of(kit8_next_character(&characters));
    for (size_t i = 0; i < COUNT_OF(last_column); i++) {
        if (last_column[i][0] == plain) {
            return last_column[i][1];
        }
    }
    return plain + 0x80;
}

/* The umlauts and some graphics are there only in SML mode. */
bool mz_spell(const Kit8Machine *machine, const char **text, Strokes *strokes, Kit8Error *error)
{
    const char *at = *text;
    const int code = mz_display_code_of(kit8_next_character(text));
    const bool in_capitals = mz_port_c(unit_state(machine_board(machine))) & MZ_LAMP_GREEN;
    for (int key = 0; code >= 0 && mz_keys[key].name; key++) {
        if (mz_small_code(key) == code) {
            const int all[] = {KEY_SML + KIT8_SHIFTED, key + KIT8_UNSHIFTED,
                               KEY_SML + KIT8_UNSHIFTED};
            for (int i = !in_capitals; i < 2 + in_capitals; i++) {
                ARRAY_ADD(*strokes, all[i]);
            }
            return true;
        }
    }
    return keyboard_fail_character(machine, at, error);
}
