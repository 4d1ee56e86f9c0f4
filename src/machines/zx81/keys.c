/* The keyboard: eight half-rows of five keys, and the codes that are printed on them. */
#include "machines/zx81/zx81.h"

/* clang-format off */
#define KEY(key, plain, shifted) \
    {#key, .characters = (plain), .shifted_characters = (shifted), .place = (plain)}

const Kit8Key zx_keys[] = {
    {"SHIFT", NULL, NULL, "Left Shift|Right Shift", KIT8_KEY_SHIFT},
    KEY(Z, "Z", ":"),
    KEY(X, "X", ";"),
    KEY(C, "C", "?"),
    KEY(V, "V", "/"),
    KEY(A, "A", NULL),
    KEY(S, "S", NULL),
    KEY(D, "D", NULL),
    KEY(F, "F", NULL),
    KEY(G, "G", NULL),
    KEY(Q, "Q", NULL),
    KEY(W, "W", NULL),
    KEY(E, "E", NULL),
    KEY(R, "R", NULL),
    KEY(T, "T", NULL),
    {"1", "with SHIFT, EDIT the current line", "1", .shifted_host_keys = "Home", .place = "1"},
    KEY(2, "2", NULL),
    KEY(3, "3", NULL),
    KEY(4, "4", NULL),
    {"5", "with SHIFT, cursor left", "5", .shifted_host_keys = "Left", .place = "5|Left"},
    {"0", "with SHIFT, RUBOUT", "0", .shifted_host_keys = "Backspace|Delete", .place = "0"},
    {"9", "with SHIFT, GRAPHICS on or off", "9", .shifted_host_keys = "Insert", .place = "9"},
    {"8", "with SHIFT, cursor right", "8", .shifted_host_keys = "Right", .place = "8|Right"},
    {"7", "with SHIFT, line before", "7", .shifted_host_keys = "Up", .place = "7|Up"},
    {"6", "with SHIFT, next line", "6", .shifted_host_keys = "Down", .place = "6|Down"},
    KEY(P, "P", "\""),
    KEY(O, "O", ")"),
    KEY(I, "I", "("),
    KEY(U, "U", "$"),
    KEY(Y, "Y", NULL),
    {"ENTER", "with SHIFT, FUNCTION", "\n", .shifted_host_keys = "Tab", .place = "Return"},
    KEY(L, "L", "="),
    KEY(K, "K", "+"),
    KEY(J, "J", "-"),
    KEY(H, "H", NULL),
    {"SPACE", "also BREAK", " ", "Escape", .shifted_characters = "£#"},
    KEY(DOT, ".", ","),
    KEY(M, "M", ">"),
    KEY(N, "N", "<"),
    KEY(B, "B", "*"),
    {0},
};

const ZxKeyCodes zx_key_codes[ZX_KEYS] = {
    {0x00, 0x00, 0x00}, {0x0E, 0xCD, 0x00}, {0x19, 0xCE, 0x00}, {0x0F, 0xC1, 0x00}, {0x18, 0x00, 0x00},
    {0xE3, 0xCA, 0x08}, {0xE1, 0xCB, 0x0A}, {0xE4, 0xCC, 0x09}, {0xE5, 0xD1, 0x8A}, {0xE2, 0xD2, 0x89},
    {0xC0, 0xC7, 0x81}, {0xD9, 0xC8, 0x82}, {0xE0, 0xC9, 0x07}, {0xDB, 0xCF, 0x84}, {0xDD, 0x40, 0x06},
    {0x75, 0x00, 0x01}, {0xDA, 0x00, 0x02}, {0xDE, 0x00, 0x87}, {0xDF, 0x00, 0x04}, {0x72, 0x00, 0x05},
    {0x77, 0x00, 0x00}, {0x74, 0x00, 0x00}, {0x73, 0x00, 0x85}, {0x70, 0x00, 0x03}, {0x71, 0x00, 0x83},
    {0x0B, 0xC2, 0x00}, {0x11, 0xD3, 0x00}, {0x10, 0xC4, 0x00}, {0x0D, 0xD6, 0x00}, {0xDC, 0xD5, 0x86},
    {0x79, 0x00, 0x00}, {0x14, 0xD4, 0x00}, {0x15, 0xC6, 0x00}, {0x16, 0xC5, 0x00}, {0xD8, 0xD0, 0x88},
    {0x0C, 0x00, 0x00}, {0x1A, 0x00, 0x00}, {0x12, 0x42, 0x00}, {0x13, 0xD7, 0x00}, {0x17, 0x41, 0x00},
};
/* clang-format on */

int zx_plain_code(int key)
{
    return zx_keys[key].characters ? zx_code_of((uint8_t)zx_keys[key].characters[0]) : -1;
}

void zx_key_changed(Unit *unit, int key)
{
    Zx *board = unit_state(unit);
    const unsigned bit = 1U << key % 5;
    const bool down = keyboard_is_down(unit->machine, key);
    uint8_t *row = &board->keys[key / 5];
    *row = (uint8_t)(down ? *row | bit : *row & ~bit);
    zx_tell_of_keys(board);
    if (key != ZX_KEY_SHIFT) {
        board->watch.is_awaited = down ? zx_editor_waits(board) : board->watch.is_awaited;
        board->watch.key_moved_at = unit->machine->now;
        board->watch.scans_at_key = board->watch.scans;
    }
}
