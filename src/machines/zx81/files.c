/* The ZX81's files, and what the assembler knows of it. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "machines/zx81/basic.h"

static Resemblance resembles_image(const uint8_t *image, size_t size)
{
    const size_t wanted = zx_image_size(image, size);
    if (zx_rate_image(image, size) >= ZX_USUAL_IMAGE) {
        return JUST_LIKE;
    }
    return wanted > 0 && wanted <= size && size <= wanted + 1 ? SOMEWHAT_LIKE : UNLIKE;
}

static Resemblance resembles_p(const Kit8Buffer *file)
{
    return resembles_image(file->data, file->size);
}

/* 0 if the bytes do not start with one. */
static size_t name_size_of(const uint8_t *bytes, size_t size)
{
    for (size_t i = 0; i < earlier(size, ZX_NAME_LIMIT); i++) {
        if (bytes[i] & ZX_INVERSE) {
            return i + 1;
        }
    }
    return 0;
}

static Resemblance resembles_p81(const Kit8Buffer *file)
{
    const size_t name_size = name_size_of(file->data, file->size);
    return name_size ? resembles_image(file->data + name_size, file->size - name_size) : UNLIKE;
}

static bool read_p(const Kit8Buffer *file, Kit8Program *program, Kit8Error *error)
{
    return zx_take_image((const uint8_t *)kit8_buffer_text(file), file->size, 0, program, error);
}

static bool write_p(const Kit8Program *program, Kit8Buffer *file, Kit8Error *error)
{
    return zx_add_image(program, false, file, error);
}

bool zx_take_named(const uint8_t *bytes, size_t size, Kit8Program *program, size_t *used,
                   Kit8Error *error)
{
    const size_t name_size = name_size_of(bytes, size);
    if (name_size == 0) {
        return kit8_fail(error, KIT8_BAD_INPUT,
                         "it does not start with a name, whose last character is inverse");
    }
    *used = name_size + zx_image_size(bytes + name_size, size - name_size);
    return zx_take_image(bytes, size, name_size, program, error);
}

/* What follows a program and is no further one is passed over. */
static bool read_p81(const Kit8Buffer *file, Kit8Program *program, Kit8Error *error)
{
    size_t used = 0;
    const bool ok = zx_take_named(file->data, file->size, program, &used, error);
    for (size_t at = used, count = 1; ok && count < PROGRAM_CHAIN_LIMIT; at += used, count++) {
        Kit8Program *next = program_new();
        if (!zx_take_named(file->data + at, file->size - at, next, &used, NULL)) {
            kit8_program_free(next);
            break;
        }
        program->next = next;
        program = next;
    }
    return ok;
}

static bool add_named(const Kit8Program *program, Kit8Buffer *file, Kit8Error *error)
{
    zx_add_name(program, file);
    return zx_add_image(program, false, file, error);
}

static bool write_p81(const Kit8Program *program, Kit8Buffer *file, Kit8Error *error)
{
    while (program && add_named(program, file, error)) {
        program = program->next;
    }
    return !program;
}

static bool fail_cut(size_t at, Kit8Error *error)
{
    return kit8_fail(error, KIT8_BAD_INPUT,
                     "the block at offset %zu goes past the file's end; it is cut short", at);
}

static bool check_found(size_t count, Kit8Error *error)
{
    return count > 0 || kit8_fail(error, KIT8_BAD_INPUT, "there is no ZX81 program in it");
}

enum { T81_NAME = 32, T81_LENGTH = 16, T81_HEAD = T81_NAME + T81_LENGTH };

static Resemblance resembles_t81(const Kit8Buffer *file)
{
    return strncmp(kit8_buffer_text(file), "EO81", 4) == 0 ? JUST_LIKE : UNLIKE;
}

static bool read_t81(const Kit8Buffer *file, Kit8Program *first, Kit8Error *error)
{
    if (resembles_t81(file) == UNLIKE) {
        return kit8_fail(error, KIT8_BAD_INPUT, "this is no .t81 file, which starts with EO81");
    }
    size_t count = 0;
    for (size_t at = 4, used; at < file->size;) {
        char name[T81_NAME + 1] = "";
        char length[T81_LENGTH + 1] = "";
        uint64_t size;
        if (file->size - at < T81_HEAD) {
            return fail_cut(at, error);
        }
        memcpy(name, file->data + at, T81_NAME);
        memcpy(length, file->data + at + T81_NAME, T81_LENGTH);
        if (!text_to_number(length, 10, UINT32_MAX, &size)) {
            return kit8_fail(error, KIT8_BAD_INPUT, "the block at offset %zu has no length", at);
        }
        size = strcmp(name, "<Silence>") == 0 ? 0 : size;
        if (size > file->size - at - T81_HEAD) {
            return fail_cut(at, error);
        }
        const uint8_t *bytes = file->data + at + T81_HEAD;
        at += T81_HEAD + size;
        if (name[0] == '<' || size == 0) {
            continue;
        }
        Kit8Program *program = program_in_chain(first, count++, error);
        if (!program) {
            return false;
        }
        text_copy(program->name, sizeof program->name, name);
        if (!((uint8_t)(bytes[0] + 1) <= 2 ? zx_take_image(bytes, size, 0, program, error)
                                           : zx_take_named(bytes, size, program, &used, error))) {
            return false;
        }
    }
    return check_found(count, error);
}

static bool write_t81(const Kit8Program *program, Kit8Buffer *file, Kit8Error *error)
{
    kit8_buffer_print(file, "EO81");
    for (; program; program = program->next) {
        const size_t at = file->size;
        kit8_buffer_add(file, (const char[T81_HEAD]){0}, T81_HEAD);
        if (!add_named(program, file, error)) {
            return false;
        }
        text_copy_capitals((char *)file->data + at, T81_NAME, program->name);
        snprintf((char *)file->data + at + T81_NAME, T81_LENGTH, "%zu", file->size - at - T81_HEAD);
    }
    return true;
}

enum { TZX_HEAD = 10, TZX_PROGRAM = 0x19, TZX_PULSES = 18 };

static size_t long_at(const uint8_t *bytes)
{
    return word_at(bytes) | (size_t)word_at(bytes + 2) << 16;
}

/* The size of a block after its ID, given at least 20 bytes; or SIZE_MAX for an unknown one. */
static size_t tzx_block_size(uint8_t id, const uint8_t *block)
{
    switch (id) {
    case TZX_PROGRAM:
        return 4 + long_at(block);
    case 0x20:
        return 2;
    case 0x22:
        return 0;
    case 0x21:
    case 0x30:
        return 1 + (size_t)block[0];
    case 0x32:
        return 2 + (size_t)word_at(block);
    case 0x33:
        return 1 + 3 * (size_t)block[0];
    case 0x35:
        return 20 + long_at(block + 16);
    default:
        return SIZE_MAX;
    }
}

/* Where the data starts in a program's block, after its length, in either of its two forms. */
static size_t tzx_data_at(const uint8_t *block)
{
    const bool is_early = block[6] != 0 && block[7] == 2;
    return is_early ? 8 + 4 * (size_t)block[6] + 3
                    : 14 + (size_t)block[13] * (1 + 2 * (size_t)block[12]);
}

static Resemblance resembles_tzx(const Kit8Buffer *file)
{
    return file->size >= TZX_HEAD && memcmp(file->data, "ZXTape!\x1A", 8) == 0 ? JUST_LIKE : UNLIKE;
}

static bool read_tzx(const Kit8Buffer *file, Kit8Program *first, Kit8Error *error)
{
    if (resembles_tzx(file) == UNLIKE) {
        return kit8_fail(error, KIT8_BAD_INPUT, "this is no .tzx file, which starts with ZXTape!");
    }
    size_t count = 0;
    for (size_t at = TZX_HEAD, used; at < file->size;) {
        const uint8_t id = file->data[at];
        const size_t left = file->size - at - 1;
        uint8_t head[20] = {0};
        memcpy(head, file->data + at + 1, earlier(left, sizeof head));
        const size_t size = tzx_block_size(id, head);
        if (size == SIZE_MAX) {
            return kit8_fail(error, KIT8_BAD_INPUT,
                             "the block at offset %zu is of type %02X, which no ZX81 tape has; "
                             "it may be for a Spectrum",
                             at, id);
        }
        const size_t data = 4 + tzx_data_at(head + 4);
        if (size > left || (id == TZX_PROGRAM && data > size)) {
            return fail_cut(at, error);
        }
        if (id == TZX_PROGRAM) {
            Kit8Program *program = program_in_chain(first, count++, error);
            if (!program ||
                !zx_take_named(file->data + at + 1 + data, size - data, program, &used, error)) {
                return false;
            }
        }
        at += 1 + size;
    }
    return check_found(count, error);
}

static bool write_tzx(const Kit8Program *program, Kit8Buffer *file, Kit8Error *error)
{
    enum { PAUSE_MS = 1000, HIGH = 530, LOW = 520, GAP = 4689, SYMBOL = 1 + 2 * TZX_PULSES };
    kit8_buffer_print(file, "ZXTape!\x1A\x01\x14");
    for (; program; program = program->next) {
        uint8_t head[19 + 2 * SYMBOL] = {TZX_PROGRAM, [17] = TZX_PULSES, 2};
        put_word(head + 5, PAUSE_MS);
        for (size_t bit = 0; bit < 2; bit++) {
            uint8_t *symbol = head + 19 + bit * SYMBOL;
            const size_t edges = bit ? TZX_PULSES : 8;
            symbol[0] = 3;
            for (size_t edge = 0; edge < edges; edge++) {
                put_word(symbol + 1 + 2 * edge, edge + 1 == edges ? GAP : (edge % 2 ? LOW : HIGH));
            }
        }
        const size_t at = file->size;
        kit8_buffer_add(file, head, sizeof head);
        if (!add_named(program, file, error)) {
            return false;
        }
        const size_t sizes[][2] = {{1, file->size - at - 5},
                                   {13, 8 * (file->size - at - sizeof head)}};
        for (size_t i = 0; i < COUNT_OF(sizes); i++) {
            put_word(file->data + at + sizes[i][0], (unsigned)sizes[i][1]);
            put_word(file->data + at + sizes[i][0] + 2, (unsigned)(sizes[i][1] >> 16));
        }
    }
    return true;
}

static const FileFormat formats[] = {
    {".p", "ZX81 program", resembles_p, read_p, write_p},
    {".81", "ZX81 program", resembles_p, read_p, write_p},
    {".p81", "ZX81 program with its name", resembles_p81, read_p81, write_p81},
    {".t81", "EightyOne tape", resembles_t81, read_t81, write_t81},
    {".tzx", "TZX tape", resembles_tzx, read_tzx, write_tzx},
    {".bas", "ZX81 BASIC as text", zx_resembles_listing, zx_read_listing, zx_write_listing},
    {".b81", "ZX81 BASIC as text", zx_resembles_listing, zx_read_listing, zx_write_listing},
    {".txt", "ZX81 BASIC as text", zx_resembles_listing, zx_read_listing, zx_write_listing},
    {0},
};

/* clang-format off */
static const MachineSymbol symbols[] = {
    {"SLOW_FAST", 0x0207, true}, {"KEYBOARD", 0x02BB, true}, {"SET_FAST", 0x02E7, true},
    {"DECODE", 0x07BD, true}, {"OUT_DIGIT", 0x07E1, true}, {"OUT_CODE", 0x07EB, true},
    {"COPY", 0x0869, true}, {"PRINT_AT", 0x08F5, true}, {"MAKE_ROOM", 0x099E, true},
    {"LINE_ADDR", 0x09D8, true}, {"NEXT_ONE", 0x09F2, true}, {"CLS", 0x0A2A, true},
    {"OUT_NUM", 0x0A98, true}, {"PRINT_STRING", 0x0B6B, true}, {"PLOT", 0x0BB2, true},
    {"SCROLL", 0x0C0E, true}, {"FIND_INT", 0x0EA7, true}, {"FAST", 0x0F23, true},
    {"SLOW", 0x0F2B, true}, {"PAUSE", 0x0F35, true}, {"BREAK_1", 0x0F46, true},
    {"SCANNING", 0x0F55, true}, {"STK_FETCH", 0x13F8, true}, {"STACK_A", 0x151D, true},
    {"STACK_BC", 0x1520, true}, {"FP_TO_BC", 0x158A, true}, {"FP_TO_A", 0x15CD, true},
    {"PRINT_FP", 0x15DB, true},

    {"FONT", 0x1E00, false}, {"ERR_NR", ZX_ERR_NR, false}, {"RAMTOP", ZX_RAMTOP, false},
    {"D_FILE", ZX_D_FILE, false}, {"DF_CC", ZX_DF_CC, false}, {"VARS", ZX_VARS, false},
    {"E_LINE", ZX_E_LINE, false}, {"STKEND", ZX_STKEND, false}, {"DF_SZ", ZX_DF_SZ, false},
    {"LAST_K", ZX_LAST_K, false}, {"MARGIN", ZX_MARGIN, false}, {"SEED", 0x4032, false},
    {"FRAMES", ZX_FRAMES, false}, {"T_ADDR", 0x4030, false}, {"S_POSN", ZX_S_POSN, false},
    {"CDFLAG", ZX_CDFLAG, false}, {"PRBUFF", ZX_PRBUFF, false}, {"NEWLINE", ZX_NEWLINE, false},
};
/* clang-format on */

static bool symbol_at(const int *options, size_t index, MachineSymbol *symbol)
{
    (void)options;
    if (index < COUNT_OF(symbols)) {
        *symbol = symbols[index];
    }
    return index < COUNT_OF(symbols);
}

const Programming zx_programming = {
    .origin = ZX_FIRST_REM,
    .last_free = 0x7AFF,
    .symbol_at = symbol_at,
    .encode_text = zx_encode_text,
    .formats = formats,
    .places_raw = true,
    .describe = zx_describe,
    .tape = &zx_tape,
    .basic = &zx_printed_basic,
};
