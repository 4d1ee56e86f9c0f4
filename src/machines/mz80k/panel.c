/* The look of the screen, and of the keyboard with its graphics pad. */
#include <stdio.h>

#include "machines/mz80k/mz80k.h"

enum { WIDTH = 1100, CASE_COLOUR = 0xCFCCC2, TUBE_COLOUR = 0x1A1B1F, CASE_PRINT = 0x33353B };
enum { LETTER_KEY = 0x2E3036, PAD_KEY = 0x2F5F9E, FUNCTION_KEY = 0xE2B33C };
enum { WHITE = 0xFAFAF7, BLACK = 0x22242A, SHIFTED_INK = 0xF2C85A, SMALL_INK = 0xFF9A8C };

/* A key is four terminal cells wide and one high. */
enum { PITCH_X = 64, PITCH_Y = 50, KEYS_X = 28, KEYS_Y = 16, PAD_X = 756, PAD_SIZE = 5 };

static void draw_screen(const Mz *board, PanelBuilder *panel)
{
    panel_module(panel, "MZ-80K", (ModuleShape){WIDTH, 616, 18, 22, CASE_COLOUR})->value =
        KIT8_MODULE_CASE;
    panel_add(panel, KIT8_PART_PLATE, (Kit8Box){162, 14, 776, 588}, TUBE_COLOUR);
    panel_add(panel, KIT8_PART_PLATE, (Kit8Box){172, 24, 756, 568}, 0x000000);
    panel_screen(panel, (Kit8Box){190, 38, 720, 540}); /* the picture fills a 4:3 tube */

    panel_legend(panel, (Kit8Box){16, 30, 130, 30}, CASE_PRINT, "MZ-80K");
    panel_add(panel, KIT8_PART_SPEAKER, (Kit8Box){974, 490, 90, 90}, 0x2A2B30);
    const bool capitals = mz_port_c(board) & MZ_LAMP_GREEN;
    panel_lamp(panel, (Kit8Box){71, 530, 20, 20}, capitals ? COLOUR_GREEN : COLOUR_RED, 255)
        ->ornament = true;
    panel_legend(panel, (Kit8Box){41, 562, 80, 14}, CASE_PRINT, capitals ? "CAP" : "SML");
}

static void draw_glyph(PanelBuilder *panel, int x, int y, uint32_t ink, int code)
{
    panel_glyph(panel, (Kit8Box){x, y, 14, 14}, ink,
                &panel->machine->firmware[MZ_FIRMWARE_FONT][8 * (size_t)code]);
}

static int code_of(const char *characters)
{
    return mz_display_code_of(kit8_next_character(&characters));
}

/* Beside its own character, a key shows what SHIFT gives, and under that what SML mode does. */
static void draw_character_key(PanelBuilder *panel, int x, int y, const char *name)
{
    const int key = kit8_find_key(panel->machine, name, NULL);
    const Kit8Key *info = &mz_keys[key];
    const bool on_pad = info->host_keys != NULL;
    panel_blank_key(panel, (Kit8Box){x, y, PITCH_X - 4, PITCH_Y - 4}, on_pad ? PAD_KEY : LETTER_KEY,
                    key, info->characters);
    if (on_pad) {
        draw_glyph(panel, x + 11, y + 5, WHITE, code_of(info->characters));
        panel_legend(panel, (Kit8Box){x + 4, y + 26, 28, 9}, 0xC2D4EE, info->host_keys);
    } else {
        panel_legend(panel, (Kit8Box){x + 6, y + 10, 24, 20}, WHITE, info->characters);
    }
    draw_glyph(panel, x + 37, y + 5, SHIFTED_INK, code_of(info->shifted_characters));
    if (mz_small_code(key) > mz_display_code_of('z')) {
        draw_glyph(panel, x + 37, y + 22, SMALL_INK, mz_small_code(key));
    }
}

typedef struct FunctionKey {
    const char *name;
    int half_column;
    int halves;
    const char *upper; /* with SHIFT, or "" */
    const char *lower;
    const char *in_terminal;
} FunctionKey;

static void draw_function_key(PanelBuilder *panel, const FunctionKey *key, int y)
{
    const Kit8Box box = {KEYS_X + key->half_column * PITCH_X / 2, y, key->halves * PITCH_X / 2 - 4,
                         PITCH_Y - 4};
    panel_blank_key(panel, box, FUNCTION_KEY, kit8_find_key(panel->machine, key->name, NULL),
                    key->in_terminal);
    panel_legend(panel, (Kit8Box){box.x + 5, y + 6, box.width - 10, 12}, BLACK, key->upper);
    panel_legend(panel, (Kit8Box){box.x + 5, y + (*key->upper ? 22 : 14), box.width - 10, 12},
                 BLACK, key->lower);
}

static void draw_keyboard(PanelBuilder *panel)
{
    static const char *const names[4][12] = {
        {"1", "2", "3", "4", "5", "6", "7", "8", "9", "0", "MINUS"},
        {"Q", "W", "E", "R", "T", "Y", "U", "I", "O", "P", "EQUALS"},
        {"A", "S", "D", "F", "G", "H", "J", "K", "L", "SEMICOLON", "POUND"},
        {"Z", "X", "C", "V", "B", "N", "M", "COMMA", "PERIOD", "SLASH"},
    };
    static const FunctionKey sml = {"SML", 20, 2, "SML", "CAP", "CAP"};
    static const FunctionKey bottom_row[] = {
        {"SHIFT", 0, 3, "", "SHIFT", "SHIFT"}, {"HOME", 3, 2, "CLR", "HOME", "HOM"},
        {"DEL", 5, 2, "INST", "DEL", "DEL"},   {"SPACE", 7, 4, "", "SPACE", "SPACE"},
        {"DOWN", 11, 2, "↑", "↓", "↓↑"},       {"RIGHT", 13, 2, "←", "→", "→←"},
        {"BREAK", 15, 2, "", "BREAK", "BRK"},  {"CR", 17, 3, "", "CR", "CR"},
        {"RSHIFT", 20, 2, "", "SHIFT", "SH"},
    };
    panel_module_at(panel, "Keyboard", (ModuleShape){WIDTH, 278, 16, PITCH_Y, CASE_COLOUR}, 0,
                    panel->height + MODULE_GAP)
        ->value = KIT8_MODULE_CASE;
    for (int row = 0; row < PAD_SIZE; row++) {
        const int y = KEYS_Y + row * PITCH_Y;
        for (int column = 0; row < 4 && names[row][column]; column++) {
            draw_character_key(panel, KEYS_X + column * PITCH_X, y, names[row][column]);
        }
        for (int column = 0; column < PAD_SIZE; column++) {
            char name[16];
            snprintf(name, sizeof name, "G%d", 1 + PAD_SIZE * row + column);
            draw_character_key(panel, PAD_X + column * PITCH_X, y, name);
        }
    }
    draw_function_key(panel, &sml, KEYS_Y + 3 * PITCH_Y);
    for (size_t i = 0; i < COUNT_OF(bottom_row); i++) {
        draw_function_key(panel, &bottom_row[i], KEYS_Y + 4 * PITCH_Y);
    }
}

void mz_draw(Unit *unit, PanelBuilder *panel)
{
    draw_screen(unit_state(unit), panel);
    draw_keyboard(panel);
}
