/* The look of the TV, and of the keyboard with all its legends. */
#include <string.h>

#include "machines/zx81/zx81.h"

enum { WIDTH = 1100, CASE_COLOUR = 0x1D1E22, TV_COLOUR = 0x3A3C42, KEY_COLOUR = 0xEFEDE6 };
enum { BLACK = 0x1D1E22, RED = 0xD8322A, WHITE = 0xF4F3EE, GREY = 0xAEB3BC, FONT = 0x1E00 };
enum { PITCH_X = 100, PITCH_Y = 76, KEY_WIDTH = 88, KEY_HEIGHT = 46 };

static const char *legend_of(uint8_t code, Kit8Buffer *text)
{
    static const char *const controls[] = {"↑",    "↓", "←",      "→", "GRAPHICS",
                                           "EDIT", "",  "RUBOUT", "",  "FUNCTION"};
    if (zx_keyword(code) || (code & ZX_NO_GLYPH)) {
        return zx_keyword(code) ? zx_keyword(code) : controls[code - 0x70];
    }
    zx_write_character(code, text);
    return kit8_buffer_text(text);
}

static void draw_graphic(PanelBuilder *panel, int x, int y, uint8_t code)
{
    uint8_t rows[8];
    memcpy(rows, &panel->machine->firmware[0][FONT + 8 * (code & ~ZX_INVERSE)], sizeof rows);
    for (size_t i = 0; i < sizeof rows && (code & ZX_INVERSE); i++) {
        rows[i] ^= 0xFF;
    }
    panel_glyph(panel, (Kit8Box){x, y, 16, 16}, BLACK, rows);
}

/* Its statement is above a key, its function below, and what SHIFT gives is red. */
static void draw_key(PanelBuilder *panel, int x, int y, int key)
{
    const ZxKeyCodes *codes = &zx_key_codes[key];
    const int plain = zx_plain_code(key);
    const char *name =
        key == ZX_KEY_ENTER ? "NEWLINE" : (plain == ZX_POINT ? "." : zx_keys[key].name);
    panel_blank_key(panel, (Kit8Box){x, y, KEY_WIDTH, KEY_HEIGHT}, KEY_COLOUR, key,
                    name[1] ? (key == ZX_KEY_ENTER ? "NL" : (key == ZX_KEY_SHIFT ? "SH" : "SP"))
                            : name);
    panel_legend(panel,
                 name[1] ? (Kit8Box){x + 6, y + 22, KEY_WIDTH - 12, 14}
                         : (Kit8Box){x + 7, y + 12, 24, 24},
                 key == ZX_KEY_SHIFT ? RED : BLACK, name);
    if (codes->shifted) {
        Kit8Buffer text = {0};
        const char *legend = legend_of(codes->shifted, &text);
        panel_legend(panel, (Kit8Box){x + 22, y + 5, KEY_WIDTH - 30, strlen(legend) > 3 ? 11 : 14},
                     RED, legend)
            ->align = KIT8_ALIGN_RIGHT;
        kit8_buffer_free(&text);
    }
    if (codes->graphic) {
        draw_graphic(panel, x + KEY_WIDTH - 25, y + 21, codes->graphic);
    }
    const char *above = zx_is_letter(plain) ? zx_keyword(plain + ZX_QUOTE_IMAGE)
                                            : (key == ZX_KEY_SPACE ? "BREAK" : "");
    panel_legend(panel, (Kit8Box){x + 4, y - 14, KEY_WIDTH, 11}, WHITE, above)->align =
        KIT8_ALIGN_LEFT;
    if (codes->function) {
        panel_legend(panel, (Kit8Box){x, y + KEY_HEIGHT + 3, KEY_WIDTH - 4, 10}, GREY,
                     zx_keyword(codes->function))
            ->align = KIT8_ALIGN_RIGHT;
    }
}

void zx_draw(Unit *unit, PanelBuilder *panel)
{
    static const int left_halves[] = {3, 2, 1, 0};
    static const int indents[] = {20, 60, 84, 40};
    (void)unit;
    panel_module(panel, "ZX81", (ModuleShape){WIDTH, 572, 22, 22, TV_COLOUR})->value =
        KIT8_MODULE_CASE;
    panel_add(panel, KIT8_PART_PLATE, (Kit8Box){186, 10, 728, 552}, 0x101114);
    panel_screen(panel, (Kit8Box){198, 22, 704, 528});
    panel_legend(panel, (Kit8Box){28, 30, 130, 36}, RED, "ZX81");
    panel_add(panel, KIT8_PART_SPEAKER, (Kit8Box){962, 446, 90, 90}, 0x2A2B30);

    panel_module_at(panel, "Keyboard", (ModuleShape){WIDTH, 312, 25, PITCH_Y, CASE_COLOUR}, 0,
                    panel->height + MODULE_GAP)
        ->value = KIT8_MODULE_CASE;
    for (int row = 0; row < 4; row++) {
        for (int column = 0; column < 10; column++) {
            const int key = column < 5 ? 5 * left_halves[row] + column : 5 * (4 + row) + 9 - column;
            draw_key(panel, indents[row] + column * PITCH_X, 14 + row * PITCH_Y, key);
        }
    }
}
