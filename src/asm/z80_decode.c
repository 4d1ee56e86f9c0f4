/* One Z80 instruction, from bytes to text. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "asm/z80_forms.h"
#include "base/text.h"

enum { LONGEST_INSTRUCTION = 4 };

void z80_write_number(char text[static 16], uint32_t value, int digits)
{
    char plain[12];
    snprintf(plain, sizeof plain, "%0*X", digits, value);
    snprintf(text, 16, "%s%sH", is_digit(plain[0]) ? "" : "0", plain);
}

/* Writes the operand, taking its value from `bytes[*next]` on. */
static void spell_operand(const Z80Form *form, const char *operand, const uint8_t *bytes,
                          size_t *next, Decoded *decoded, Kit8Buffer *text)
{
    const bool bracketed = operand[0] == '(';
    const char *inner = operand + bracketed;
    char number[16];
    if (strstr(operand, "+d")) {
        const int displacement = (int8_t)bytes[(*next)++];
        kit8_buffer_print(text, "%.3s%+d)", operand, displacement);
    } else if (inner[0] == 'n' && inner[1] == 'n') {
        decoded->address = word_at(&bytes[*next]);
        decoded->jumps = strcmp(form->mnemonic, "LD") != 0;
        *next += 2;
        kit8_buffer_print(text, bracketed ? "(" ADDRESS_MARK ")" : ADDRESS_MARK);
    } else if (inner[0] == 'n') {
        z80_write_number(number, bytes[(*next)++], 2);
        kit8_buffer_print(text, bracketed ? "(%s)" : "%s", number);
    } else if (inner[0] == 'e') {
        decoded->address = (uint16_t)(decoded->address + 2 + (int8_t)bytes[(*next)++]);
        decoded->jumps = true;
        kit8_buffer_print(text, ADDRESS_MARK);
    } else if (strcmp(form->mnemonic, "RST") == 0) {
        z80_write_number(number, form->opcode.code & 0x38, 2);
        kit8_buffer_print(text, "%s", number);
    } else {
        kit8_buffer_print(text, "%s", operand);
    }
}

Decoded z80_decode(const uint8_t *bytes, size_t available, uint16_t address)
{
    uint8_t padded[LONGEST_INSTRUCTION] = {0};
    memcpy(padded, bytes, earlier(available, sizeof padded));
    size_t next = 0;
    Z80Opcode opcode = {0};
    if (padded[next] == 0xDD || padded[next] == 0xFD) {
        opcode.index = padded[next++];
    }
    if (padded[next] == 0xCB || padded[next] == 0xED) {
        opcode.page = padded[next++];
    }
    const bool opcode_is_last = opcode.index && opcode.page;
    opcode.code = opcode_is_last ? padded[3] : padded[next++];

    Z80Form form;
    if (!z80_form_of(opcode, &form)) {
        return (Decoded){.size = earlier(opcode.index ? 1 : 2, available)};
    }
    Decoded decoded = {.exact = !form.is_copy, .address = address};
    Kit8Buffer text = {0};
    kit8_buffer_print(&text, "%s", form.mnemonic);
    for (size_t i = 0; i < form.operand_count; i++) {
        kit8_buffer_print(&text, i ? "," : " ");
        spell_operand(&form, form.operands[i], padded, &next, &decoded, &text);
    }
    text_copy(decoded.text, sizeof decoded.text, kit8_buffer_text(&text));
    kit8_buffer_free(&text);
    decoded.size = next + opcode_is_last;
    return decoded.size <= available ? decoded : (Decoded){.size = available};
}
