/* TZX 1.20. A program is usually one block 19, but it may also be in the blocks that give pulses or
 * samples. Every block is read once, in the file's order, so jumps and loops make no difference. */
#include <string.h>

#include "base/message.h"
#include "base/text.h"
#include "core/foreign.h"
#include "machines/zx81/basic.h"

enum { FILE_HEAD = 10, LONGEST_BLOCK_HEAD = 20, CLOCK_HZ = 3500000 };

enum {
    STANDARD_DATA = 0x10,
    TURBO_DATA = 0x11,
    TONE = 0x12,
    PULSES = 0x13,
    PURE_DATA = 0x14,
    SAMPLES = 0x15,
    C64_DATA = 0x16,
    C64_TURBO_DATA = 0x17,
    CSW = 0x18,
    GENERALIZED = 0x19,
    PAUSE = 0x20,
    KANSAS_CITY = 0x4B,
};

/* A 0 is four pulses and a 1 is nine, and each pulse has two edges. The times are in cycles. */
enum { EDGES_OF_0 = 8, EDGES_OF_1 = 18, SHORTEST_GAP = 2100, SHORTEST_PAUSE = CLOCK_HZ / 20 };

/* A block is its ID, a head, and as many items as a count in the head gives. */
typedef struct Layout {
    uint8_t id;
    uint8_t head;
    uint8_t count_at;
    uint8_t count_size;
    uint8_t item_size;
} Layout;

static const Layout layouts[] = {
    {STANDARD_DATA, 4, 2, 2, 1},
    {TURBO_DATA, 18, 15, 3, 1},
    {TONE, 4},
    {PULSES, 1, 0, 1, 2},
    {PURE_DATA, 10, 7, 3, 1},
    {SAMPLES, 8, 5, 3, 1},
    {C64_DATA, 4, 0, 4, 1},
    {C64_TURBO_DATA, 4, 0, 4, 1},
    {CSW, 4, 0, 4, 1},
    {GENERALIZED, 4, 0, 4, 1},
    {PAUSE, 2},
    {0x21, 1, 0, 1, 1},   /* a group's start */
    {0x22},               /* its end */
    {0x23, 2},            /* a jump */
    {0x24, 2},            /* a loop's start */
    {0x25},               /* its end */
    {0x26, 2, 0, 2, 2},   /* calls */
    {0x27},               /* a return */
    {0x28, 2, 0, 2, 1},   /* a menu */
    {0x2A, 4, 0, 4, 1},   /* a stop for 48K machines */
    {0x2B, 4, 0, 4, 1},   /* the signal's level */
    {0x30, 1, 0, 1, 1},   /* a description */
    {0x31, 2, 1, 1, 1},   /* a message */
    {0x32, 2, 0, 2, 1},   /* the title, the publisher and so on */
    {0x33, 1, 0, 1, 3},   /* the hardware */
    {0x34, 8},            /* settings for emulators */
    {0x35, 20, 16, 4, 1}, /* anything, under a name */
    {0x40, 4, 1, 3, 1},   /* a snapshot */
    {KANSAS_CITY, 4, 0, 4, 1},
    {0x5A, 9}, /* the head of a second file that is joined on */
};

/* The standard promises that any later type starts with its length. */
static const Layout later_layout = {0, 4, 0, 4, 1};

typedef struct Reader {
    Kit8Program *first;
    size_t count;
    Kit8Error *error;
    bool has_failed;
    size_t block_at;  /* the offset of the block that is being read */
    size_t passed;    /* how many signals were no program */
    size_t passed_at; /* the block of the first of them */
    Kit8Buffer bytes; /* of the signal since the last pause */
    uint64_t edges;   /* of the burst that is not over yet */
    unsigned bits;    /* of the byte that is not whole yet, below a leading 1 */
} Reader;

static uint32_t number_at(const uint8_t *bytes, size_t size)
{
    uint32_t number = 0;
    while (size > 0) {
        number = number << 8 | bytes[--size];
    }
    return number;
}

static const Layout *layout_of(uint8_t id)
{
    for (size_t i = 0; i < COUNT_OF(layouts); i++) {
        if (layouts[i].id == id) {
            return &layouts[i];
        }
    }
    return &later_layout;
}

static void pass_over(Reader *reader)
{
    reader->passed_at = reader->passed++ == 0 ? reader->block_at : reader->passed_at;
}

/* Takes the program that the bytes start with, and returns its size; or 0. */
static size_t take_program(Reader *reader, const uint8_t *bytes, size_t size, bool is_first)
{
    const size_t name_size = zx_name_size(bytes, size);
    const size_t wanted = name_size ? zx_image_size(bytes + name_size, size - name_size) : 0;
    const bool is_usual = zx_resembles_named(bytes, size) == JUST_LIKE;
    const bool is_bare = is_first && !is_usual && zx_resembles_image(bytes, size) == JUST_LIKE;
    const bool is_whole = is_first && wanted > 0 && wanted <= size - name_size;
    if (!is_usual && !is_bare && !is_whole && !resembles_zx80_program(bytes, size)) {
        return 0;
    }
    size_t used = zx_image_size(bytes, size);
    Kit8Program *program = program_in_chain(reader->first, reader->count++, reader->error);
    reader->has_failed =
        !program || !(is_bare ? zx_take_file_image(bytes, size, 0, program, reader->error)
                              : zx_take_named(bytes, size, program, &used, reader->error));
    return reader->has_failed ? 0 : used;
}

static void end_burst(Reader *reader)
{
    if (reader->edges >= EDGES_OF_0 / 2) { /* fewer are a click */
        reader->bits = reader->bits << 1 | (2 * reader->edges > EDGES_OF_0 + EDGES_OF_1);
    }
    if (reader->bits > 0xFF) {
        kit8_buffer_add(&reader->bytes, &(uint8_t){(uint8_t)reader->bits}, 1);
        reader->bits = 1;
    }
    reader->edges = 0;
}

static void end_signal(Reader *reader)
{
    end_burst(reader);
    const Kit8Buffer *bytes = &reader->bytes;
    size_t at = 0;
    for (size_t used = 1; used > 0 && at < bytes->size && !reader->has_failed; at += used) {
        used = take_program(reader, bytes->data + at, bytes->size - at, at == 0);
    }
    if (at == 0 && bytes->size > 0 && !reader->has_failed) {
        pass_over(reader);
    }
    reader->bytes.size = 0;
    reader->bits = 1;
}

/* The signal stays at one level for so many cycles. */
static void add_level(Reader *reader, uint64_t cycles)
{
    reader->edges++;
    if (cycles >= SHORTEST_PAUSE) {
        end_signal(reader);
    } else if (cycles >= SHORTEST_GAP) {
        end_burst(reader);
    }
}

static void add_pause(Reader *reader, unsigned milliseconds)
{
    if (milliseconds > 0) {
        add_level(reader, (uint64_t)milliseconds * (CLOCK_HZ / 1000));
    }
}

/* A bit a sample. `block` is after the ID, as it is for all of these. */
static void read_samples(Reader *reader, const uint8_t *block, size_t size)
{
    const uint8_t *data = block + 8;
    const size_t count = size > 8 ? 8 * (size - 9) + (block[4] - 1U) % 8 + 1 : 0;
    uint64_t run = 0;
    for (size_t i = 0; i < count; i++) {
        run++;
        if (i + 1 == count ||
            (data[i / 8] >> (7 - i % 8) & 1) != (data[(i + 1) / 8] >> (7 - (i + 1) % 8) & 1)) {
            add_level(reader, run * word_at(block));
            run = 0;
        }
    }
    add_pause(reader, word_at(block + 2));
}

/* Each level's length in samples is a byte, or else a zero and four bytes. */
static void read_csw(Reader *reader, const uint8_t *block, size_t size)
{
    enum { RATE_AT = 6, PACKING_AT = 9, DATA_AT = 14, RUN_LENGTHS = 1 };
    const uint32_t rate = size >= DATA_AT ? number_at(block + RATE_AT, 3) : 0;
    if (rate == 0 || block[PACKING_AT] != RUN_LENGTHS) {
        program_warn(
            reader->first,
            MESSAGE("tzx-compressed",
                    "the block at offset %zu is a compressed CSW recording, which kit8 cannot "
                    "read; turn the file into a .wav first"),
            reader->block_at);
        return;
    }
    for (size_t at = DATA_AT; at < size; at++) {
        const bool is_long = block[at] == 0 && at + 4 < size;
        const uint64_t samples = is_long ? number_at(block + at + 1, 4) : block[at];
        at += is_long ? 4 : 0;
        add_level(reader, samples * CLOCK_HZ / rate);
    }
    add_pause(reader, word_at(block + 4));
}

static uint64_t table_size(uint8_t symbols, uint8_t pulses)
{
    return (uint64_t)(symbols ? symbols : 256) * (1 + 2U * pulses);
}

/* Its data is the bytes themselves. An early form of the block has another head. */
static void read_generalized(Reader *reader, const uint8_t *block, size_t size)
{
    enum { PILOT_AT = 6, PILOT_PULSES_AT = 10, PULSES_AT = 16, TABLES_AT = 18 };
    uint8_t head[TABLES_AT] = {0};
    memcpy(head, block, earlier(size, sizeof head));
    const uint32_t pilots = number_at(head + PILOT_AT, 4);
    const uint8_t *pilot = head + PILOT_PULSES_AT;
    const bool is_early = pilots == 0 && pilot[0] != 0 && pilot[1] == 2;
    const uint8_t pulses = is_early ? pilot[0] : head[PULSES_AT];
    const uint64_t data =
        is_early
            ? PILOT_PULSES_AT + 2 + 4U * pulses + 3
            : TABLES_AT + (pilots ? table_size(pilot[1], pilot[0]) + 3 * (uint64_t)pilots : 0) +
                  table_size(head[PULSES_AT + 1], pulses);
    if (data >= size || pulses < EDGES_OF_0) {
        pass_over(reader);
        return;
    }
    /* A name may have a block of its own. */
    const bool is_name = reader->bytes.size == 0 &&
                         zx_name_size(block + data, size - (size_t)data) == size - (size_t)data;
    kit8_buffer_add(&reader->bytes, block + data, size - (size_t)data);
    if (!is_name) {
        end_signal(reader);
    }
}

/* All of its head is there, though the file's end may have cut the rest short. */
static void read_block(Reader *reader, uint8_t id, const uint8_t *block, size_t size)
{
    switch (id) {
    case GENERALIZED:
        if (reader->bits > 1 || reader->edges > 0) {
            end_signal(reader);
        }
        read_generalized(reader, block, size);
        break;
    case TONE: /* its length is what counts, unless it is of gaps */
        reader->edges += word_at(block) < SHORTEST_GAP ? word_at(block + 2) : 0;
        if (word_at(block) >= SHORTEST_GAP && word_at(block + 2) > 0) {
            add_level(reader, (uint64_t)word_at(block) * word_at(block + 2));
        }
        break;
    case PULSES:
        for (size_t at = 1; at + 2 <= size; at += 2) {
            add_level(reader, word_at(block + at));
        }
        break;
    case SAMPLES:
        read_samples(reader, block, size);
        break;
    case CSW:
        read_csw(reader, block, size);
        break;
    case PAUSE: /* of no length, it stops the tape */
        add_pause(reader, word_at(block) ? word_at(block) : 1000);
        break;
    default:
        if (id == STANDARD_DATA || id == TURBO_DATA || id == PURE_DATA || id == C64_DATA ||
            id == C64_TURBO_DATA || id == KANSAS_CITY) {
            pass_over(reader);
        } else if (layout_of(id) == &later_layout) {
            program_warn(
                reader->first,
                MESSAGE("tzx-unknown-block",
                        "the block at offset %zu is of the unknown type %02X, and is passed over"),
                reader->block_at, id);
        }
    }
}

/* Transfer programs fill a file up with one of these, which start no block. */
static bool is_padding(uint8_t byte)
{
    return byte == 0x00 || byte == 0x1A || byte == 0xFF;
}

static void read_blocks(Reader *reader, const Kit8Buffer *file)
{
    size_t end = file->size;
    while (end > FILE_HEAD && is_padding(file->data[end - 1])) {
        end--;
    }
    for (size_t at = FILE_HEAD; at < end && !reader->has_failed;) {
        const uint8_t id = file->data[at];
        const Layout *layout = layout_of(id);
        const size_t left = file->size - at - 1;
        uint8_t head[LONGEST_BLOCK_HEAD] = {0};
        memcpy(head, file->data + at + 1, earlier(left, sizeof head));
        const uint64_t size =
            layout->head +
            (uint64_t)number_at(head + layout->count_at, layout->count_size) * layout->item_size;
        reader->block_at = at;
        if (left >= layout->head && (size <= left || layout != &later_layout)) {
            read_block(reader, id, file->data + at + 1, earlier(size, left));
        }
        if (size > left) {
            end_signal(reader);
            if (!reader->has_failed && layout == &later_layout) {
                kit8_fail(
                    reader->error, KIT8_BAD_INPUT,
                    MESSAGE("tzx-damaged",
                            "the byte %02X at offset %zu starts no block; the file is damaged"),
                    id, at);
            } else if (!reader->has_failed) {
                zx_fail_cut_block(at, reader->error);
            }
            reader->has_failed = true;
            return;
        }
        at += 1 + (size_t)size;
    }
    end_signal(reader);
}

Resemblance zx_resembles_tzx(const Kit8Buffer *file)
{
    return file->size >= FILE_HEAD && memcmp(file->data, "ZXTape!\x1A", 8) == 0 ? JUST_LIKE
                                                                                : UNLIKE;
}

bool zx_read_tzx(const Kit8Buffer *file, Kit8Program *first, Kit8Error *error)
{
    if (zx_resembles_tzx(file) == UNLIKE) {
        return kit8_fail(error, KIT8_BAD_INPUT,
                         MESSAGE("no-tzx", "this is no .tzx file, which starts with ZXTape!"));
    }
    Reader reader = {.first = first, .error = error, .bits = 1};
    read_blocks(&reader, file);
    kit8_buffer_free(&reader.bytes);
    if (reader.has_failed) {
        return program_keep_whole_ones(first);
    }
    if (reader.count == 0 && reader.passed > 0) {
        return kit8_fail(
            error, KIT8_BAD_INPUT,
            MESSAGE("tzx-other-signal",
                    "there is no ZX81 program in it; the block at offset %zu holds another "
                    "signal, so it may be for a Spectrum"),
            reader.passed_at);
    }
    if (reader.count == 0 && first->warning_count > 0) {
        return kit8_fail(error, KIT8_BAD_INPUT,
                         MESSAGE("no-zx81-program-because", "there is no ZX81 program in it; %s"),
                         kit8_message_text(first->warnings));
    }
    if (reader.count == 0) {
        return kit8_fail(error, KIT8_BAD_INPUT,
                         MESSAGE("no-zx81-program", "there is no ZX81 program in it"));
    }
    if (reader.passed > 0) {
        program_warn(first,
                     MESSAGE("tzx-signals-left-out",
                             "%zu signal%s no ZX81 program and left out, from offset %zu on"),
                     reader.passed, reader.passed == 1 ? " is" : "s are", reader.passed_at);
    }
    return true;
}

bool zx_write_tzx(const Kit8Program *program, Kit8Buffer *file, Kit8Error *error)
{
    enum { PAUSE_MS = 1000, HIGH = 530, LOW = 520, GAP = 4689, SYMBOL = 1 + 2 * EDGES_OF_1 };
    kit8_buffer_print(file, "ZXTape!\x1A\x01\x14");
    for (; program; program = program->next) {
        uint8_t head[19 + 2 * SYMBOL] = {GENERALIZED, [17] = EDGES_OF_1, 2};
        put_word(head + 5, PAUSE_MS);
        for (size_t bit = 0; bit < 2; bit++) {
            uint8_t *symbol = head + 19 + bit * SYMBOL;
            const size_t edges = bit ? EDGES_OF_1 : EDGES_OF_0;
            symbol[0] = 3;
            for (size_t edge = 0; edge < edges; edge++) {
                put_word(symbol + 1 + 2 * edge, edge + 1 == edges ? GAP : (edge % 2 ? LOW : HIGH));
            }
        }
        const size_t at = file->size;
        kit8_buffer_add(file, head, sizeof head);
        if (!zx_add_named(program, file, error)) {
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
