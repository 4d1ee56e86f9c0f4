/* What the debugger knows of BASIC and of the picture. It goes by the documented system variables
 * and addresses, so it holds for any compatible ROM. */
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "base/text.h"
#include "machines/zx81/zx81.h"

enum { LINE_LIMIT = ZX_NO_LINE << 8, SHOWN_ELEMENTS = 12, SHOWN_CHARACTERS = 200 };

PictureWork zx_picture_work(const Unit *unit)
{
    const Zx *board = unit_state(unit);
    const uint16_t pc = board->cpu.pc;
    if (pc >= ZX_ROM_SIZE) {
        const bool is_own_ram =
            pc < ZX_UPPER + ZX_RAM && unit->options[ZX_OPTION_RAM] >= ZX_RAM_32K;
        return pc < ZX_UPPER || is_own_ram ? NO_PICTURE : PICTURE_DATA;
    }
    const bool is_between_margins =
        (zx_byte(board, ZX_CDFLAG) & ZX_IS_SLOW) && !zx_nmi_is_on(board);
    return is_between_margins || (pc >= 0x0038 && pc < 0x0048) || (pc >= 0x0066 && pc < 0x007E) ||
                   (pc >= 0x0220 && pc < 0x02BB)
               ? PICTURE_CODE
               : NO_PICTURE;
}

/* It is in ROM. */
static bool is_present(const Kit8Machine *machine)
{
    (void)machine;
    return true;
}

static bool is_its_program(const Kit8Program *program)
{
    return program->used[ZX_VERSN];
}

static bool has_ended(const Kit8Machine *machine)
{
    const Zx *board = zx_of(machine);
    return zx_editor_waits(board) && !(zx_byte(board, ZX_FLAGX) & ZX_IN_INPUT) &&
           (zx_byte(board, ZX_FRAMES + 1) & 0x80) && !kit8_is_typing(machine);
}

static int line_of(const Kit8Machine *machine)
{
    const uint16_t line = zx_word(zx_of(machine), ZX_PPC);
    return line < LINE_LIMIT ? line : NO_LINE;
}

/* It writes PPC as it comes to each line, and the high byte last. */
static bool begins_line(const Kit8Machine *machine, uint16_t pc, const Outlook *accesses)
{
    (void)machine, (void)pc;
    for (size_t i = 0; i < accesses->count; i++) {
        if (accesses->accesses[i].kind == ACCESS_WRITE &&
            accesses->accesses[i].address == ZX_PPC + 1) {
            return true;
        }
    }
    return false;
}

/* Each GOSUB has left the number of the line after it above the address that errors return to. */
static size_t find_callers(const Kit8Machine *machine, int *lines)
{
    const Zx *board = zx_of(machine);
    size_t count = 0;
    for (unsigned at = zx_word(board, ZX_ERR_SP) + 2U; at + 2 < zx_word(board, ZX_RAMTOP);
         at += 2, count++) {
        if (count < RETURN_LIMIT) {
            const unsigned line = zx_word(board, (uint16_t)at) - 1U;
            lines[count] = line < LINE_LIMIT ? (int)line : NO_LINE;
        }
    }
    return count;
}

static void copy_out(const Zx *board, unsigned address, size_t size, Kit8Buffer *bytes)
{
    for (size_t i = 0; i < size; i++) {
        kit8_buffer_add(bytes, &(uint8_t){zx_byte(board, (uint16_t)(address + i))}, 1);
    }
}

static void list(const Kit8Machine *machine, int first, int last, Kit8Buffer *text)
{
    const Zx *board = zx_of(machine);
    const unsigned end = zx_word(board, ZX_D_FILE);
    for (unsigned at = ZX_PROGRAM, size; at + 4 < end && zx_byte(board, (uint16_t)at) < ZX_NO_LINE;
         at += 4 + size) {
        const int number = zx_byte(board, (uint16_t)at) << 8 | zx_byte(board, (uint16_t)(at + 1));
        size = (unsigned)earlier(zx_word(board, (uint16_t)(at + 2)), end - at - 4);
        if (number >= first && number <= last) {
            Kit8Buffer codes = {0};
            copy_out(board, at + 4, earlier(later(size, 1) - 1, SHOWN_CHARACTERS), &codes);
            kit8_buffer_print(text, "%4d ", number);
            zx_detokenise((const uint8_t *)kit8_buffer_text(&codes), codes.size, text);
            kit8_buffer_print(text, "%s\n", size > SHOWN_CHARACTERS + 1 ? " ..." : "");
            kit8_buffer_free(&codes);
        }
    }
}

/* Variables */

static double number_at(const Zx *board, unsigned at)
{
    uint32_t bits = 0;
    for (unsigned i = 1; i < ZX_NUMBER_SIZE; i++) {
        bits = bits << 8 | zx_byte(board, (uint16_t)(at + i));
    }
    const int exponent = zx_byte(board, (uint16_t)at);
    return exponent == 0 ? 0 : ldexp(bits | 0x80000000U, exponent - 160) * (bits >> 31 ? -1 : 1);
}

static void add_string(const Zx *board, unsigned at, size_t size, Kit8Buffer *text)
{
    kit8_buffer_print(text, "\"");
    for (size_t i = 0; i < earlier(size, SHOWN_CHARACTERS); i++) {
        zx_write_character(zx_byte(board, (uint16_t)(at + i)), text);
    }
    kit8_buffer_print(text, "\"%s", size > SHOWN_CHARACTERS ? " ..." : "");
}

/* `at` is its number of dimensions. The last of a string array is the length of its strings. */
static void add_array(const Zx *board, unsigned at, unsigned end, bool has_strings,
                      Kit8Buffer *name, Kit8Buffer *text)
{
    const unsigned dimensions = zx_byte(board, (uint16_t)at++);
    unsigned size = ZX_NUMBER_SIZE;
    for (unsigned i = 0; i < dimensions; i++, at += 2) {
        kit8_buffer_print(name, "%c%u", i ? ',' : '(', zx_word(board, (uint16_t)at));
        size = has_strings ? (unsigned)later(1, zx_word(board, (uint16_t)at)) : size;
    }
    kit8_buffer_print(name, ")");
    for (int shown = 0; at + size <= end && shown <= SHOWN_ELEMENTS; shown++, at += size) {
        kit8_buffer_print(text, "%s", shown ? ", " : "");
        if (shown == SHOWN_ELEMENTS) {
            kit8_buffer_print(text, "...");
        } else if (has_strings) {
            add_string(board, at, size, text);
        } else {
            kit8_buffer_print(text, "%.8G", number_at(board, at));
        }
    }
}

/* Returns where the next one starts. */
static unsigned read_variable(const Zx *board, unsigned at, Kit8Buffer *name, Kit8Buffer *text,
                              double *number)
{
    enum { STRING = 2, NUMBER, ARRAY, LONG_NAME, STRING_ARRAY, LOOP };
    const uint8_t first = zx_byte(board, (uint16_t)at++);
    const int kind = first >> 5;
    zx_write_character((first & 0x1F) | 0x20, name);
    for (bool goes_on = kind == LONG_NAME; goes_on && name->size < SHOWN_CHARACTERS; at++) {
        zx_write_character(zx_byte(board, (uint16_t)at) & 0x3F, name);
        goes_on = !(zx_byte(board, (uint16_t)at) & ZX_INVERSE);
    }
    if (kind == NUMBER || kind == LONG_NAME || kind == LOOP) {
        *number = number_at(board, at);
        kit8_buffer_print(text, "%.8G", *number);
        if (kind == LOOP) {
            kit8_buffer_print(text, " (TO %.8G STEP %.8G, in line %d)", number_at(board, at + 5),
                              number_at(board, at + 10), zx_word(board, (uint16_t)(at + 15)) - 1);
        }
        return at + (kind == LOOP ? 3 * ZX_NUMBER_SIZE + 2 : ZX_NUMBER_SIZE);
    }
    const unsigned end = at + 2 + zx_word(board, (uint16_t)at);
    kit8_buffer_print(name, "%s", kind == ARRAY ? "" : "$");
    if (kind == STRING) {
        add_string(board, at + 2, end - at - 2, text);
    } else {
        add_array(board, at + 2, end, kind == STRING_ARRAY, name, text);
    }
    return end;
}

static void list_variables(const Kit8Machine *machine, VariableSink sink, void *context)
{
    const Zx *board = zx_of(machine);
    const unsigned end = zx_word(board, ZX_E_LINE);
    for (unsigned at = zx_word(board, ZX_VARS); at >= ZX_PROGRAM && at + 1 < end &&
                                                zx_byte(board, (uint16_t)at) > ZX_NO_LINE &&
                                                zx_byte(board, (uint16_t)at) != ZX_END_OF_VARS;) {
        Kit8Buffer name = {0};
        Kit8Buffer text = {0};
        double number = NAN;
        at = read_variable(board, at, &name, &text, &number);
        sink(context, kit8_buffer_text(&name), kit8_buffer_text(&text), number);
        kit8_buffer_free(&name);
        kit8_buffer_free(&text);
    }
}

/* In the order of their addresses, each with its size. */
static const char system_variables[] =
    "ERR_NR 1 FLAGS 1 ERR_SP 2 RAMTOP 2 MODE 1 PPC 2 VERSN 1 E_PPC 2 D_FILE 2 DF_CC 2 "
    "VARS 2 DEST 2 E_LINE 2 CH_ADD 2 X_PTR 2 STKBOT 2 STKEND 2 BERG 1 MEM 2 - 1 DF_SZ 1 "
    "S_TOP 2 LAST_K 2 DEBOUNCE 1 MARGIN 1 NXTLIN 2 OLDPPC 2 FLAGX 1 STRLEN 2 T_ADDR 2 "
    "SEED 2 FRAMES 2 COORDS 2 PR_CC 1 S_POSN 2 CDFLAG 1 ";

typedef struct SystemVariable {
    char name[16];
    uint16_t address;
    int size;
} SystemVariable;

/* Steps `variable`, which starts with its address alone, through the table at `*at`. */
static bool next_system_variable(const char **at, SystemVariable *variable)
{
    while (**at) {
        const int length = (int)strcspn(*at, " ");
        snprintf(variable->name, sizeof variable->name, "%.*s", length, *at);
        variable->address += variable->size;
        variable->size = (*at)[length + 1] - '0';
        *at += length + 3;
        if (variable->name[0] != '-') {
            return true;
        }
    }
    return false;
}

static void list_system_variables(const Kit8Machine *machine, VariableSink sink, void *context)
{
    const Zx *board = zx_of(machine);
    SystemVariable each = {.address = ZX_ERR_NR};
    for (const char *at = system_variables; next_system_variable(&at, &each);) {
        char text[48];
        const unsigned value =
            each.size == 1 ? zx_byte(board, each.address) : zx_word(board, each.address);
        snprintf(text, sizeof text, "%u (%0*X) at %u", value, 2 * each.size, value, each.address);
        sink(context, each.name, text, value);
    }
}

static size_t find_system_variable(const char *name, uint16_t *address)
{
    SystemVariable each = {.address = ZX_ERR_NR};
    for (const char *at = system_variables; next_system_variable(&at, &each);) {
        if (same_name(each.name, name)) {
            *address = each.address;
            return (size_t)each.size;
        }
    }
    return 0;
}

const Basic zx_basic = {
    .text = &zx_basic_text,
    .editor = &zx_editor,
    .highest_line = ZX_LAST_LINE,
    .shortest_line = 150,
    .is_present = is_present,
    .is_its_program = is_its_program,
    .put_program = zx_put_basic,
    .type_run = zx_type_run,
    .has_ended = has_ended,
    .line = line_of,
    .begins_line = begins_line,
    .callers = find_callers,
    .list = list,
    .variables = list_variables,
    .system_variables = list_system_variables,
    .find_system_variable = find_system_variable,
    .explain = zx_explain,
};
