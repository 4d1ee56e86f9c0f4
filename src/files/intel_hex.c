#include "files/intel_hex.h"

#include <string.h>

#include "base/text.h"

enum { DATA, END, SEGMENT, SEGMENT_START, UPPER_ADDRESS, LINEAR_START };

/* A record's bytes: count, address (high first), type, the data, and a checksum. */
enum { COUNT_AT = 0, ADDRESS_AT = 1, TYPE_AT = 3, DATA_AT = 4, FRAME_SIZE = 5, BYTES_A_LINE = 16 };

typedef struct Record {
    uint8_t bytes[FRAME_SIZE + 255];
    size_t size;
    size_t column; /* of the colon, from 1; or of the fault */
} Record;

static unsigned big_word(const uint8_t *bytes)
{
    return (unsigned)(bytes[0] << 8 | bytes[1]);
}

static uint8_t checksum(const uint8_t *bytes, size_t size)
{
    unsigned sum = 0;
    for (size_t i = 0; i < size; i++) {
        sum += bytes[i];
    }
    return (uint8_t)(0 - sum);
}

static bool parse_digits(const char *line, Record *record, Kit8Error *error)
{
    const char *at = skip_blanks(line);
    record->column = (size_t)(at - line) + 1;
    if (*at != ':') {
        return kit8_fail(error, KIT8_BAD_INPUT, "a line of Intel HEX starts with a colon");
    }
    size_t digits = 0;
    for (at = skip_blanks(at + 1); *at; at = skip_blanks(at + 1), digits++) {
        if (hex_digit(*at) < 0) {
            const char *end = at;
            kit8_next_character(&end);
            record->column = (size_t)(at - line) + 1;
            return kit8_fail(error, KIT8_BAD_INPUT, "`%.*s` is not a hexadecimal digit (0-9, A-F)",
                             (int)(end - at), at);
        }
        if (digits / 2 < sizeof record->bytes) {
            record->bytes[digits / 2] = (uint8_t)(record->bytes[digits / 2] << 4 | hex_digit(*at));
        }
    }
    record->size = FRAME_SIZE + (size_t)record->bytes[COUNT_AT];
    if (digits != 2 * record->size) {
        return kit8_fail(error, KIT8_BAD_INPUT,
                         "the record has %zu digits, but needs %zu for the %d bytes it announces",
                         digits, 2 * record->size, record->bytes[COUNT_AT]);
    }
    const uint8_t sum = checksum(record->bytes, record->size - 1);
    if (sum != record->bytes[record->size - 1]) {
        record->column += 2 * record->size - 1;
        return kit8_fail(
            error, KIT8_BAD_INPUT,
            "the checksum is %02X, but the bytes give %02X; a digit in this line is wrong",
            record->bytes[record->size - 1], sum);
    }
    return true;
}

static bool take_data(const Record *record, Kit8Program *program, Kit8Error *error)
{
    const size_t address = big_word(&record->bytes[ADDRESS_AT]);
    const uint8_t *data = &record->bytes[DATA_AT];
    for (size_t i = 0; i < record->bytes[COUNT_AT] && address + i < ADDRESS_SPACE; i++) {
        if (program->used[address + i] && program->bytes[address + i] != data[i]) {
            return kit8_fail(error, KIT8_BAD_INPUT,
                             "an earlier line has already put another byte at %04zX", address + i);
        }
    }
    return program_put(program, address, data, record->bytes[COUNT_AT], error);
}

static bool take_record(const Record *record, Kit8Program *program, Kit8Error *error)
{
    const uint8_t *data = &record->bytes[DATA_AT];
    const uint8_t type = record->bytes[TYPE_AT];
    if (type == DATA) {
        return take_data(record, program, error);
    }
    if (type == END) { /* on 8-bit machines its address is the entry */
        if (big_word(&record->bytes[ADDRESS_AT])) {
            program->entry = (int)big_word(&record->bytes[ADDRESS_AT]);
        }
        return true;
    }
    if (type > LINEAR_START) {
        return kit8_fail(error, KIT8_BAD_INPUT,
                         "unknown record type %02X; the types are 00 (data), 01 (end) and 02 to 05",
                         type);
    }
    const bool is_start = type == SEGMENT_START || type == LINEAR_START;
    if (record->bytes[COUNT_AT] != (is_start ? 4 : 2) || big_word(data) != 0) {
        return kit8_fail(error, KIT8_BAD_INPUT,
                         "this record of type %02X does not give an address below 64 KB", type);
    }
    if (is_start) {
        program->entry = (int)big_word(data + 2);
    }
    return true;
}

static bool read_lines(char *rest, Kit8Program *program, Kit8Error *error)
{
    size_t number = 0;
    for (const char *line; (line = text_next_line(&rest));) {
        number++;
        if (!*skip_blanks(line)) {
            continue;
        }
        Record record = {0};
        if (!parse_digits(line, &record, error) || !take_record(&record, program, error)) {
            return kit8_fail_at(error, "%zu:%zu", number, record.column);
        }
        /* CP/M's tools end with an empty data record. */
        if (record.bytes[TYPE_AT] == END ||
            (record.size == FRAME_SIZE && !(rest && *rest == ':'))) {
            return true;
        }
    }
    return kit8_fail(error, KIT8_BAD_INPUT,
                     "%zu:1: the end record :00000001FF is missing; the file is cut short",
                     number + 1);
}

Resemblance intel_hex_resembles(const Kit8Buffer *file)
{
    enum { ENOUGH = 4096 };
    Kit8Buffer text = {0};
    Record record = {0};
    char *rest = text_decode(file->data, earlier(file->size, ENOUGH), &text, NULL)
                     ? (char *)text.data
                     : NULL;
    const char *line = "";
    while (rest && line && !*skip_blanks(line)) {
        line = text_next_line(&rest);
    }
    const Resemblance resemblance = !line || *skip_blanks(line) != ':'  ? UNLIKE
                                    : parse_digits(line, &record, NULL) ? JUST_LIKE
                                                                        : SOMEWHAT_LIKE;
    kit8_buffer_free(&text);
    return resemblance;
}

bool intel_hex_read(const Kit8Buffer *file, Kit8Program *program, Kit8Error *error)
{
    Kit8Buffer text = {0};
    const bool ok = text_decode(file->data, file->size, &text, error) &&
                    read_lines((char *)text.data, program, error);
    kit8_buffer_free(&text);
    return ok;
}

static void write_record(Kit8Buffer *file, uint8_t type, size_t address, const uint8_t *data,
                         size_t count)
{
    uint8_t bytes[FRAME_SIZE + BYTES_A_LINE] = {(uint8_t)count, (uint8_t)(address >> 8),
                                                (uint8_t)address, type};
    memcpy(&bytes[DATA_AT], data, count);
    bytes[DATA_AT + count] = checksum(bytes, DATA_AT + count);
    kit8_buffer_print(file, ":");
    for (size_t i = 0; i < FRAME_SIZE + count; i++) {
        kit8_buffer_print(file, "%02X", bytes[i]);
    }
    kit8_buffer_print(file, "\n");
}

bool intel_hex_write(const Kit8Program *program, Kit8Buffer *file, Kit8Error *error)
{
    (void)error;
    Kit8Block block = {0};
    kit8_program_next_block(program, &block);
    const uint16_t entry = kit8_program_entry(program);
    const bool starts_at_lowest = entry == block.address;
    for (block = (Kit8Block){0}; kit8_program_next_block(program, &block);) {
        for (size_t done = 0; done < block.size; done += BYTES_A_LINE) {
            write_record(file, DATA, block.address + done, block.bytes + done,
                         earlier(BYTES_A_LINE, block.size - done));
        }
    }
    write_record(file, END, starts_at_lowest ? 0 : entry, program->bytes, 0);
    return true;
}
