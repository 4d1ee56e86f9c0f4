/* The ZX81's files, and what the assembler knows of it. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/message.h"
#include "base/text.h"
#include "core/foreign.h"
#include "machines/zx81/basic.h"

static Resemblance resembles_p(const Kit8Buffer *file)
{
    return zx_resembles_image(file->data, file->size);
}

static bool read_p(const Kit8Buffer *file, Kit8Program *program, Kit8Error *error)
{
    if (!zx_take_file_image((const uint8_t *)kit8_buffer_text(file), file->size, 0, program,
                            error)) {
        return false;
    }
    const size_t size = zx_image_size(file->data, file->size);
    zx_keep_tail(file->data + size, file->size - size, program);
    return true;
}

static bool write_p(const Kit8Program *program, Kit8Buffer *file, Kit8Error *error)
{
    const bool ok = zx_add_image(program, file, error);
    kit8_buffer_add(file, program->tail, program->tail_size);
    return ok;
}

static Resemblance resembles_p81(const Kit8Buffer *file)
{
    return zx_resembles_named(file->data, file->size);
}

/* A further program is one that is whole, or has the usual system variables. */
static bool is_further_program(const uint8_t *bytes, size_t size)
{
    const size_t name_size = zx_name_size(bytes, size);
    const size_t wanted = name_size ? zx_image_size(bytes + name_size, size - name_size) : 0;
    return wanted > 0 &&
           (wanted <= size - name_size || zx_resembles_named(bytes, size) == JUST_LIKE);
}

/* What follows a program and is no further one is passed over. */
static bool read_p81(const Kit8Buffer *file, Kit8Program *first, Kit8Error *error)
{
    const uint8_t *bytes = (const uint8_t *)kit8_buffer_text(file);
    size_t count = 0;
    for (size_t at = 0, used = 0; count == 0 || is_further_program(bytes + at, file->size - at);
         at += used) {
        Kit8Program *program = program_in_chain(first, count++, error);
        if (!program || !zx_take_named(bytes + at, file->size - at, program, &used, error)) {
            return program_keep_whole_ones(first);
        }
    }
    return true;
}

static bool write_p81(const Kit8Program *program, Kit8Buffer *file, Kit8Error *error)
{
    while (program && zx_add_named(program, file, error)) {
        program = program->next;
    }
    return !program;
}

enum { T81_NAME = 32, T81_LENGTH = 16, T81_HEAD = T81_NAME + T81_LENGTH };

static Resemblance resembles_t81(const Kit8Buffer *file)
{
    return strncmp(kit8_buffer_text(file), "EO81", 4) == 0 ? JUST_LIKE : UNLIKE;
}

/* The bytes are a .p file or a .p81 file. */
static bool take_t81_block(const char *name, const uint8_t *bytes, size_t size,
                           Kit8Program *program, Kit8Error *error)
{
    size_t used;
    text_copy(program->name, sizeof program->name, name);
    const bool is_bare = (uint8_t)(bytes[0] + 1) <= 2 && !resembles_zx80_program(bytes, size) &&
                         zx_resembles_named(bytes, size) != JUST_LIKE;
    return is_bare ? zx_take_file_image(bytes, size, 0, program, error)
                   : zx_take_named(bytes, size, program, &used, error);
}

static bool read_t81_blocks(const Kit8Buffer *file, Kit8Program *first, Kit8Error *error)
{
    size_t count = 0;
    for (size_t at = 4; at < file->size;) {
        char name[T81_NAME + 1] = "";
        char length[T81_LENGTH + 1] = "";
        uint64_t size;
        if (file->size - at < T81_HEAD) {
            return zx_fail_cut_block(at, error);
        }
        memcpy(name, file->data + at, T81_NAME);
        memcpy(length, file->data + at + T81_NAME, T81_LENGTH);
        if (!text_to_number(length, 10, UINT32_MAX, &size)) {
            return kit8_fail(
                error, KIT8_BAD_INPUT,
                MESSAGE("block-has-no-length", "the block at offset %zu has no length"), at);
        }
        size = strcmp(name, "<Silence>") == 0 ? 0 : size;
        const size_t present = earlier(size, file->size - at - T81_HEAD);
        const uint8_t *bytes = file->data + at + T81_HEAD;
        if (present > 0 &&
            (name[0] != '<' || (count == 0 && resembles_zx80_program(bytes, present)))) {
            Kit8Program *program = program_in_chain(first, count++, error);
            if (!program || !take_t81_block(name, bytes, present, program, error)) {
                return false;
            }
        }
        if (present < size) {
            return zx_fail_cut_block(at, error);
        }
        at += T81_HEAD + present;
    }
    return count > 0 || kit8_fail(error, KIT8_BAD_INPUT,
                                  MESSAGE("no-zx81-program", "there is no ZX81 program in it"));
}

static bool read_t81(const Kit8Buffer *file, Kit8Program *first, Kit8Error *error)
{
    if (resembles_t81(file) == UNLIKE) {
        return kit8_fail(error, KIT8_BAD_INPUT,
                         MESSAGE("no-t81", "this is no .t81 file, which starts with EO81"));
    }
    return read_t81_blocks(file, first, error) || program_keep_whole_ones(first);
}

static bool write_t81(const Kit8Program *program, Kit8Buffer *file, Kit8Error *error)
{
    kit8_buffer_print(file, "EO81");
    for (; program; program = program->next) {
        const size_t at = file->size;
        kit8_buffer_add(file, (const char[T81_HEAD]){0}, T81_HEAD);
        if (!zx_add_named(program, file, error)) {
            return false;
        }
        text_copy_capitals((char *)file->data + at, T81_NAME, program->name);
        snprintf((char *)file->data + at + T81_NAME, T81_LENGTH, "%zu", file->size - at - T81_HEAD);
    }
    return true;
}

/* Adds the bytes that the file gives as bare hexadecimal digits, in pairs, unless it is more. */
static bool decode_digits(const Kit8Buffer *file, size_t most, Kit8Buffer *bytes)
{
    Kit8Buffer text = {0};
    bool ok = text_decode(file->data, earlier(file->size, most), &text, NULL);
    for (const char *at = kit8_buffer_text(&text); ok && *(at += strspn(at, " \t\n")); at += 2) {
        ok = hex_digit(at[0]) >= 0 && hex_digit(at[1]) >= 0;
        if (ok) {
            kit8_buffer_add(bytes, &(uint8_t){(uint8_t)(16 * hex_digit(at[0]) + hex_digit(at[1]))},
                            1);
        }
    }
    kit8_buffer_free(&text);
    return ok;
}

/* It goes by the bytes before any fault, so that the reader gets to name the fault. */
static Resemblance resembles_digits(const Kit8Buffer *file)
{
    enum { GLANCE = 64, ENOUGH = 1 << 20 };
    Kit8Buffer bytes = {0};
    decode_digits(file, GLANCE, &bytes);
    if (bytes.size >= 4) {
        buffer_clear(&bytes);
        decode_digits(file, ENOUGH, &bytes);
    }
    const Resemblance resemblance = zx_resembles_tzx(&bytes) ? JUST_LIKE : resembles_p(&bytes);
    kit8_buffer_free(&bytes);
    return resemblance;
}

static bool read_digits(const Kit8Buffer *file, Kit8Program *program, Kit8Error *error)
{
    Kit8Buffer bytes = {0};
    const bool is_whole = decode_digits(file, file->size, &bytes);
    bool ok = (zx_resembles_tzx(&bytes) ? zx_read_tzx : read_p)(&bytes, program, error);
    if (!is_whole) {
        program->is_damaged |= ok;
        ok = kit8_fail(error, KIT8_BAD_INPUT,
                       MESSAGE("not-hex-pairs",
                               "what follows the first %zu bytes is no pair of hexadecimal digits"),
                       bytes.size);
    }
    /* The name still has the first of its two extensions. */
    char *dot = strrchr(program->name, '.');
    if (dot && program->header_size == 0 && choice_index(".p|.81|.tzx", dot) >= 0) {
        *dot = 0;
    }
    kit8_buffer_free(&bytes);
    return ok;
}

static const FileFormat formats[] = {
    {".p", "ZX81 program", resembles_p, read_p, write_p},
    {".81", "ZX81 program", resembles_p, read_p, write_p},
    {".p81", "ZX81 program with its name", resembles_p81, read_p81, write_p81},
    {".t81", "EightyOne tape", resembles_t81, read_t81, write_t81},
    {".tzx", "TZX tape", zx_resembles_tzx, zx_read_tzx, zx_write_tzx},
    {".bas", "ZX81 BASIC as text", zx_resembles_listing, zx_read_listing, zx_write_listing},
    {".b81", "ZX81 BASIC as text", zx_resembles_listing, zx_read_listing, zx_write_listing},
    {".txt", "ZX81 BASIC as text", zx_resembles_listing, zx_read_listing, zx_write_listing},
    {".z81", "EightyOne snapshot", zx_resembles_snapshot, zx_read_snapshot, NULL},
    {".p.hex", "ZX81 program in hexadecimal digits", resembles_digits, read_digits, NULL},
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
    .starts_as_basic = zx_is_image,
    .tape = &zx_tape,
    .basic = &zx_basic,
};
