#include "host/wave_header.h"

#include <string.h>

enum { CHUNK_HEAD = 8, FIRST_CHUNK = 12, HEADER_LIMIT = 60000 };
enum { TAG_PCM = 1, TAG_FLOAT = 3, TAG_A_LAW = 6, TAG_MU_LAW = 7, TAG_EXTENSIBLE = 0xFFFE };

static uint32_t number_at(const uint8_t *bytes, size_t size)
{
    uint32_t number = 0;
    while (size > 0) {
        number = number << 8 | bytes[--size];
    }
    return number;
}

/* libsndfile's name for the coding, or 0 if it is a compressed one. */
static int coding_of(uint32_t tag, uint32_t bits)
{
    static const struct {
        uint32_t tag;
        uint32_t bits;
        int coding;
    } codings[] = {
        {TAG_PCM, 8, SF_FORMAT_PCM_U8},   {TAG_PCM, 16, SF_FORMAT_PCM_16},
        {TAG_PCM, 24, SF_FORMAT_PCM_24},  {TAG_PCM, 32, SF_FORMAT_PCM_32},
        {TAG_FLOAT, 32, SF_FORMAT_FLOAT}, {TAG_FLOAT, 64, SF_FORMAT_DOUBLE},
        {TAG_A_LAW, 8, SF_FORMAT_ALAW},   {TAG_MU_LAW, 8, SF_FORMAT_ULAW},
    };
    for (size_t i = 0; i < sizeof codings / sizeof *codings; i++) {
        if (codings[i].tag == tag && codings[i].bits == bits) {
            return codings[i].coding;
        }
    }
    return 0;
}

static SF_INFO read_format(SoundSource *source, int64_t offset)
{
    uint8_t format[26] = {0};
    source_read(source, offset, format, sizeof format);
    const uint32_t tag = number_at(format + (number_at(format, 2) == TAG_EXTENSIBLE ? 24 : 0), 2);
    const int coding = coding_of(tag, number_at(format + 14, 2));
    return (SF_INFO){.samplerate = (int)(number_at(format + 4, 4) & INT32_MAX),
                     .channels = (int)number_at(format + 2, 2),
                     .format = coding ? SF_FORMAT_RAW | SF_ENDIAN_LITTLE | coding : 0};
}

/* Whether the samples end here: the file ends, or a chunk or a tag follows. */
static bool ends_at(SoundSource *source, int64_t offset)
{
    uint8_t next[CHUNK_HEAD];
    const int64_t left = source_size(source) - offset - CHUNK_HEAD;
    if (left < 0 || source_read(source, offset, next, sizeof next) < sizeof next ||
        memcmp(next, "ID3", 3) == 0 || memcmp(next, "TAG", 3) == 0) {
        return true;
    }
    for (size_t i = 0; i < 4; i++) {
        if (next[i] < ' ' || next[i] > '~') {
            return false;
        }
    }
    return number_at(next + 4, 4) <= left;
}

bool wave_runs_to_end(SoundSource *source, SF_INFO *info, int64_t *start)
{
    uint8_t head[FIRST_CHUNK];
    if (source_read(source, 0, head, sizeof head) < sizeof head || memcmp(head, "RIFF", 4) != 0 ||
        memcmp(head + 8, "WAVE", 4) != 0) {
        return false;
    }
    SF_INFO format = {0};
    for (int64_t at = FIRST_CHUNK;
         at < HEADER_LIMIT && source_read(source, at, head, CHUNK_HEAD) == CHUNK_HEAD;) {
        const int64_t body = at + CHUNK_HEAD;
        const int64_t size = number_at(head + 4, 4);
        at = body + size + size % 2;
        if (memcmp(head, "fmt ", 4) == 0) {
            format = read_format(source, body);
        } else if (memcmp(head, "data", 4) == 0) {
            const bool runs_to_end =
                format.format && (source_size(source) < 0 || !ends_at(source, at));
            *info = runs_to_end ? format : *info;
            *start = runs_to_end ? body : *start;
            return runs_to_end;
        }
    }
    return false;
}
