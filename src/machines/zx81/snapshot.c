/* EightyOne's snapshot (.z81), from which kit8 takes the program. It is text. In its section
 * [MEMORY], `MEMRANGE first last` comes before bytes and runs, `*count byte`, all in hexadecimal.
 */
#include <stdlib.h>
#include <string.h>

#include "base/message.h"
#include "base/text.h"
#include "core/foreign.h"
#include "machines/zx81/basic.h"

typedef struct Snapshot {
    const char *rest;
    int line;
    char word[16]; /* the last that was taken */
    bool is_zx80;
    size_t end; /* of the range that holds the system variables; else 0 */
    uint8_t memory[ADDRESS_SPACE];
} Snapshot;

static bool take_word(Snapshot *snapshot)
{
    for (; is_blank(*snapshot->rest) || *snapshot->rest == '\n'; snapshot->rest++) {
        snapshot->line += *snapshot->rest == '\n';
    }
    const size_t length = strcspn(snapshot->rest, " \t\n");
    text_copy(snapshot->word, earlier(sizeof snapshot->word, length + 1), snapshot->rest);
    snapshot->rest += length;
    return length > 0;
}

static bool take_number(Snapshot *snapshot, uint64_t most, uint64_t *number)
{
    return take_word(snapshot) && text_to_number(snapshot->word, 16, most, number);
}

static bool read_range(Snapshot *snapshot, Kit8Error *error)
{
    uint64_t first = 0;
    uint64_t last = 0;
    if (!take_number(snapshot, 0xFFFF, &first) || !take_number(snapshot, ADDRESS_SPACE, &last) ||
        last < first) {
        kit8_fail(error, KIT8_BAD_INPUT,
                  MESSAGE("snapshot-bad-range",
                          "MEMRANGE needs a first and a last address, in hexadecimal"));
        return fail_on_line(error, snapshot->line, 0);
    }
    const size_t end = earlier(last + 1, ADDRESS_SPACE);
    size_t at = (size_t)first;
    while (at < end && take_word(snapshot) && snapshot->word[0] != '[') {
        uint64_t count = 1;
        uint64_t byte;
        if (snapshot->word[0] == '*'
                ? !text_to_number(snapshot->word + 1, 16, ADDRESS_SPACE, &count) ||
                      !take_number(snapshot, 0xFF, &byte)
                : !text_to_number(snapshot->word, 16, 0xFF, &byte)) {
            if (!*snapshot->rest || at == last) { /* the range is cut, or leaves out its last */
                break;
            }
            kit8_fail(
                error, KIT8_BAD_INPUT,
                MESSAGE("snapshot-bad-byte", "`%s` is neither a byte nor a run such as *0020 00"),
                snapshot->word);
            return fail_on_line(error, snapshot->line, 0);
        }
        count = earlier(count, end - at);
        memset(snapshot->memory + at, (int)byte, (size_t)count);
        at += (size_t)count;
    }
    snapshot->end = first <= ZX_VERSN && at > ZX_VERSN ? at : snapshot->end;
    return true;
}

static bool read_words(Snapshot *snapshot, Kit8Error *error)
{
    enum { RANGE_LIMIT = 64 };
    for (int ranges = 0; take_word(snapshot);) {
        if (same_name(snapshot->word, "MODEL") && take_word(snapshot)) {
            snapshot->is_zx80 = same_name(snapshot->word, "ZX80");
        } else if (same_name(snapshot->word, "MEMRANGE")) {
            if (++ranges > RANGE_LIMIT) {
                kit8_fail(
                    error, KIT8_BAD_INPUT,
                    MESSAGE("snapshot-too-many-ranges", "there may be at most %d of MEMRANGE"),
                    RANGE_LIMIT);
                return fail_on_line(error, snapshot->line, 0);
            }
            if (!read_range(snapshot, error)) {
                return false;
            }
        }
    }
    return snapshot->end > 0 ||
           kit8_fail(
               error, KIT8_BAD_INPUT,
               MESSAGE("no-zx81-snapshot",
                       "this is no snapshot of a ZX81: no MEMRANGE gives the memory from 4009 on"));
}

static bool take_program(const Snapshot *snapshot, Kit8Program *program, Kit8Error *error)
{
    const uint8_t *image = snapshot->memory + ZX_VERSN;
    const size_t size = snapshot->end - ZX_VERSN;
    if (snapshot->is_zx80 ||
        (zx_resembles_image(image, size) != JUST_LIKE &&
         resembles_zx80_program(snapshot->memory + ZX_ERR_NR, snapshot->end - ZX_ERR_NR))) {
        return kit8_fail(error, KIT8_BAD_INPUT,
                         MESSAGE("snapshot-of-other-machine", "this snapshot holds %s"),
                         zx80_title);
    }
    if (!zx_take_file_image(image, size, 0, program, error)) {
        return false;
    }
    const size_t top = word_at(snapshot->memory + ZX_RAMTOP);
    size_t at = top;
    while (at < earlier(snapshot->end, 0x8000) && snapshot->memory[at] == 0) {
        at++;
    }
    if (top >= ZX_PROGRAM && at < earlier(snapshot->end, 0x8000)) {
        program_warn(program,
                     MESSAGE("snapshot-above-ramtop",
                             "only the program is taken, and not the bytes above RAMTOP, %04zX"),
                     top);
    }
    return true;
}

Resemblance zx_resembles_snapshot(const Kit8Buffer *file)
{
    enum { ENOUGH = 4096 };
    Kit8Buffer text = {0};
    const size_t size = earlier(file->size, ENOUGH);
    const bool is_text = size > 0 && memchr(file->data, '[', earlier(size, 32)) &&
                         text_decode(file->data, size, &text, NULL);
    const char *start = kit8_buffer_text(&text) + strspn(kit8_buffer_text(&text), " \t\n");
    const bool is_one =
        is_text && *start == '[' && strstr(start, "[MEMORY]") && strstr(start, "MEMRANGE");
    kit8_buffer_free(&text);
    return is_one ? JUST_LIKE : UNLIKE;
}

bool zx_read_snapshot(const Kit8Buffer *file, Kit8Program *program, Kit8Error *error)
{
    Kit8Buffer text = {0};
    Snapshot *snapshot = allocate(sizeof *snapshot);
    bool ok = text_decode(file->data, file->size, &text, error);
    snapshot->rest = kit8_buffer_text(&text);
    snapshot->line = 1;
    ok = ok && read_words(snapshot, error) && take_program(snapshot, program, error);
    free(snapshot);
    kit8_buffer_free(&text);
    return ok;
}
