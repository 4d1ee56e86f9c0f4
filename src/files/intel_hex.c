#include "files/intel_hex.h"

#include <inttypes.h>
#include <string.h>

#include "base/message.h"
#include "base/text.h"

enum { DATA, END, SEGMENT, SEGMENT_START, UPPER_ADDRESS, LINEAR_START };

/* A record's bytes: count, address (high first), type, the data, and a checksum. */
enum { COUNT_AT = 0, ADDRESS_AT = 1, TYPE_AT = 3, DATA_AT = 4, FRAME_SIZE = 5, BYTES_A_LINE = 16 };

enum { END_OF_FILE_MARK = 0x1A };

typedef struct Record {
    uint8_t bytes[FRAME_SIZE + 255];
    size_t size;
    size_t column; /* of the colon, from 1; or of the fault */
} Record;

/* Several files may be joined into one, each with its end record. */
typedef struct Reader {
    Kit8Program *program;
    size_t records;
    uint32_t base;  /* from the last record of type 02 or 04 */
    bool is_at_end; /* the last record may end a file */
    bool has_entry; /* from an earlier file, which goes before any later one */
} Reader;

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

static bool starts_comment(const char *text)
{
    return *text == ';' || *text == '#' || text_after(text, "//");
}

/* Takes the record that starts at `*rest` off the line. A comment or another record may follow. */
static bool parse_record(const char *line, const char **rest, Record *record, Kit8Error *error)
{
    const char *at = *rest;
    record->column = (size_t)(at - line) + 1;
    if (*at != ':') {
        return kit8_fail(error, KIT8_BAD_INPUT,
                         MESSAGE("hex-no-colon", "a line of Intel HEX starts with a colon"));
    }
    size_t digits = 0;
    for (at = skip_blanks(at + 1); *at && *at != ':' && !starts_comment(at);
         at = skip_blanks(at + 1), digits++) {
        if (hex_digit(*at) < 0) {
            const char *end = at;
            kit8_next_character(&end);
            record->column = (size_t)(at - line) + 1;
            return kit8_fail(
                error, KIT8_BAD_INPUT,
                MESSAGE("hex-bad-digit", "`%.*s` is not a hexadecimal digit (0-9, A-F)"),
                (int)(end - at), at);
        }
        if (digits / 2 < sizeof record->bytes) {
            record->bytes[digits / 2] = (uint8_t)(record->bytes[digits / 2] << 4 | hex_digit(*at));
        }
    }
    *rest = at;
    record->size = FRAME_SIZE + (size_t)record->bytes[COUNT_AT];
    if (digits != 2 * record->size) {
        return kit8_fail(
            error, KIT8_BAD_INPUT,
            MESSAGE("hex-wrong-length",
                    "the record has %zu digits, but needs %zu for the %d bytes it announces"),
            digits, 2 * record->size, record->bytes[COUNT_AT]);
    }
    const uint8_t sum = checksum(record->bytes, record->size - 1);
    if (sum != record->bytes[record->size - 1]) {
        record->column += 2 * record->size - 1;
        return kit8_fail(
            error, KIT8_BAD_INPUT,
            MESSAGE("hex-checksum",
                    "the checksum is %02X, but the bytes give %02X; a digit in this line is wrong"),
            record->bytes[record->size - 1], sum);
    }
    return true;
}

static bool take_data(const Record *record, Reader *reader, Kit8Error *error)
{
    const uint64_t address = (uint64_t)reader->base + big_word(&record->bytes[ADDRESS_AT]);
    const uint8_t *data = &record->bytes[DATA_AT];
    const Kit8Program *program = reader->program;
    if (address >= ADDRESS_SPACE) {
        return kit8_fail(
            error, KIT8_BAD_INPUT,
            MESSAGE("hex-past-memory",
                    "with the base that a record of type 02 or 04 has set, these bytes go to "
                    "%" PRIX64 ", which is not below 64 KB"),
            address);
    }
    for (size_t i = 0; i < record->bytes[COUNT_AT] && address + i < ADDRESS_SPACE; i++) {
        if (program->used[address + i] && program->bytes[address + i] != data[i]) {
            return kit8_fail(error, KIT8_BAD_INPUT,
                             MESSAGE("hex-overlap",
                                     "an earlier line has already put another byte at %04" PRIX64),
                             address + i);
        }
    }
    return program_put(reader->program, (size_t)address, data, record->bytes[COUNT_AT], error);
}

static bool take_entry(uint64_t entry, Reader *reader, Kit8Error *error)
{
    if (entry >= ADDRESS_SPACE) {
        return kit8_fail(
            error, KIT8_BAD_INPUT,
            MESSAGE("hex-entry-past-memory", "the entry, %" PRIX64 ", is not below 64 KB"), entry);
    }
    reader->program->entry = reader->has_entry ? reader->program->entry : (int)entry;
    return true;
}

static bool take_record(const Record *record, Reader *reader, Kit8Error *error)
{
    const uint8_t *data = &record->bytes[DATA_AT];
    const uint8_t type = record->bytes[TYPE_AT];
    const unsigned address = big_word(&record->bytes[ADDRESS_AT]);
    /* CP/M's tools end with an empty data record. */
    reader->is_at_end = type == END || (type == DATA && record->bytes[COUNT_AT] == 0);
    if (type == DATA) {
        return reader->is_at_end || take_data(record, reader, error);
    }
    if (type == END) { /* on 8-bit machines its address is the entry */
        const bool ok = address == 0 || take_entry(address, reader, error);
        reader->has_entry = reader->program->entry != NO_ENTRY;
        reader->base = 0;
        return ok;
    }
    if (type > LINEAR_START) {
        return kit8_fail(
            error, KIT8_BAD_INPUT,
            MESSAGE("hex-unknown-type",
                    "unknown record type %02X; the types are 00 (data), 01 (end) and 02 to 05"),
            type);
    }
    const bool is_start = type == SEGMENT_START || type == LINEAR_START;
    if (record->bytes[COUNT_AT] != (is_start ? 4 : 2)) {
        return kit8_fail(error, KIT8_BAD_INPUT,
                         MESSAGE("hex-wrong-size", "a record of type %02X holds %d bytes, not %d"),
                         type, is_start ? 4 : 2, record->bytes[COUNT_AT]);
    }
    const uint32_t base = (uint32_t)big_word(data) << (type <= SEGMENT_START ? 4 : 16);
    reader->base = is_start ? reader->base : base;
    return !is_start || take_entry((uint64_t)base + big_word(data + 2), reader, error);
}

/* Whether it is meant as a record, though its colon may be lost or have something before it. */
static bool has_record_digits(const char *text)
{
    const char *colon = strchr(text, ':');
    const size_t digits = strspn(colon ? colon + 1 : text, "0123456789ABCDEFabcdef");
    return digits >= 2 * (size_t)FRAME_SIZE;
}

/* Any text may stand before a file's records and after its end, but only comments among them. */
static bool read_line(const char *line, Reader *reader, size_t *column, Kit8Error *error)
{
    for (const char *rest = skip_blanks(line); *rest && !starts_comment(rest);) {
        const bool is_outside = reader->records == 0 || reader->is_at_end;
        const bool is_first_record = reader->records == 0 && *rest == ':';
        if (is_outside && !is_first_record && !has_record_digits(rest) &&
            !(*rest == ':' && parse_record(line, &(const char *){rest}, &(Record){0}, NULL))) {
            return true;
        }
        Record record = {0};
        const bool is_record = parse_record(line, &rest, &record, error);
        *column = record.column;
        reader->records++;
        if (!is_record || !take_record(&record, reader, error)) {
            return false;
        }
    }
    return true;
}

static bool read_lines(char *rest, Kit8Program *program, Kit8Error *error)
{
    Reader reader = {program};
    size_t number = 0;
    for (const char *line; (line = text_next_line(&rest));) {
        size_t column = 1;
        number++;
        if (!read_line(line, &reader, &column, error)) {
            program->is_damaged = !rest && kit8_program_next_block(program, &(Kit8Block){0});
            return fail_on_line(error, (int)number, (int)column);
        }
        if (*line == ';' && !strchr(line, ':') && has_record_digits(line + 1)) {
            Kit8Error doubt;
            kit8_fail(&doubt, KIT8_BAD_INPUT,
                      MESSAGE("hex-semicolon",
                              "line %zu is taken for a comment, as it starts with `;`, not `:`"),
                      number);
            fail_about_line(&doubt, (int)number);
            program_warn_of_failure(program, &doubt);
        }
    }
    if (reader.records == 0) {
        kit8_fail(error, KIT8_BAD_INPUT,
                  MESSAGE("hex-no-record",
                          "there is no record in it; a line of Intel HEX starts with a colon"));
        return fail_on_line(error, 1, 1);
    }
    program->is_damaged = !reader.is_at_end && kit8_program_next_block(program, &(Kit8Block){0});
    return reader.is_at_end ||
           kit8_fail(error, KIT8_BAD_INPUT,
                     MESSAGE("hex-no-end",
                             "the end record :00000001FF is missing; the file is cut short")) ||
           fail_on_line(error, (int)number + 1, 1);
}

/* After its ^Z a CP/M file has padding or stale bytes. A file that is joined on has an end record.
 */
static bool is_joined_file(const uint8_t *bytes, size_t size)
{
    for (size_t at = 0; at + 3 <= size && bytes[0] == ':' && bytes[at] != END_OF_FILE_MARK; at++) {
        if (memcmp(bytes + at, ":00", 3) == 0) {
            return true;
        }
    }
    return false;
}

/* It drops the zeros, DELs and flow control of paper tape and serial lines. As the records are
 * ASCII, that also makes plain text of UTF-16. */
static void decode(const uint8_t *bytes, size_t size, Kit8Buffer *text)
{
    enum { XON = 0x11, XOFF = 0x13, DELETE = 0x7F };
    Kit8Buffer kept = {0};
    kit8_buffer_add(&kept, bytes, size);
    size_t count = 0;
    for (size_t at = 0; at < size; at++) {
        const uint8_t byte = bytes[at];
        if (byte == END_OF_FILE_MARK && (at + 1 == size || bytes[at + 1] != END_OF_FILE_MARK) &&
            !is_joined_file(bytes + at + 1, size - at - 1)) {
            break;
        }
        const bool is_order_mark = count == 0 && byte >= 0xFE;
        if (byte != 0 && byte != XON && byte != XOFF && byte != DELETE &&
            byte != END_OF_FILE_MARK && !is_order_mark) {
            kept.data[count++] = byte;
        }
    }
    text_decode(kept.data, count, text, NULL);
    kit8_buffer_free(&kept);
}

/* It is just like one if a good record comes first, after any comments. */
Resemblance intel_hex_resembles(const Kit8Buffer *file)
{
    enum { ENOUGH = 4096 };
    const size_t size = earlier(file->size, ENOUGH);
    if (size == 0 || !memchr(file->data, ':', size)) {
        return UNLIKE;
    }
    Kit8Buffer text = {0};
    Resemblance resemblance = UNLIKE;
    bool is_first = true;
    decode(file->data, size, &text);
    char *rest = (char *)text.data;
    for (const char *line; resemblance == UNLIKE && (line = text_next_line(&rest));) {
        const char *at = skip_blanks(line);
        if (*at == ':' && parse_record(line, &at, &(Record){0}, NULL)) {
            resemblance = is_first ? JUST_LIKE : SOMEWHAT_LIKE;
        } else if (*skip_blanks(line) && !starts_comment(skip_blanks(line))) {
            resemblance = is_first && *skip_blanks(line) == ':' && !memchr(file->data, 0, size)
                              ? SOMEWHAT_LIKE
                              : UNLIKE;
            is_first = false;
        }
    }
    kit8_buffer_free(&text);
    return resemblance;
}

bool intel_hex_read(const Kit8Buffer *file, Kit8Program *program, Kit8Error *error)
{
    Kit8Buffer text = {0};
    decode(file->data, file->size, &text);
    const bool ok = read_lines((char *)text.data, program, error);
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
