/* What is around a state's fields: its version, its checksum, and its file. */
#include <string.h>

#include "base/message.h"
#include "base/text.h"
#include "core/state.h"

static const char seal_mark[] = "\nsha256 ";
enum { SEAL_SIZE = sizeof seal_mark - 1 + SHA256_DIGITS + 1, VERSION_DIGITS = 9 };

void state_begin(Kit8Buffer *state)
{
    kit8_buffer_print(state, STATE_MARK "%d\n", STATE_VERSION);
}

void state_seal(Kit8Buffer *state, size_t start)
{
    const Sha256 hash = sha256_of(state->data + start, state->size - start);
    kit8_buffer_print(state, "%s%s\n", seal_mark + 1, hash.text);
}

/* Moves `*at` to the end of the first line. */
static bool check_version(Fields *fields, const char *text, size_t size, size_t *at)
{
    *at = strlen(STATE_MARK);
    if (size == 0 || memcmp(text, STATE_MARK, earlier(size, *at)) != 0) {
        return fail_because(
            fields->error, KIT8_BAD_INPUT,
            size ? MESSAGE("no-state",
                           "this is no saved state: it does not start with `" STATE_MARK "1`")
                 : MESSAGE("empty-state", "this is no saved state: it is empty"));
    }
    for (int digits = 0; *at < size && is_digit(text[*at]) && digits < VERSION_DIGITS; digits++) {
        fields->version = 10 * fields->version + (unsigned)(text[(*at)++] - '0');
    }
    if (fields->version > STATE_VERSION) {
        return kit8_fail(fields->error, KIT8_BAD_INPUT,
                         MESSAGE("state-too-new", "the state is in format %u, and kit8 %s reads up "
                                                  "to format %d; it needs a newer kit8"),
                         fields->version, KIT8_VERSION, STATE_VERSION);
    }
    return *at >= size || (fields->version > 0 && text[*at] == '\n') ||
           kit8_fail(
               fields->error, KIT8_BAD_INPUT,
               MESSAGE("state-no-version", "the state is damaged: its first line has no version"));
}

static bool check_seal(const char *text, size_t size, size_t start, Kit8Error *error)
{
    if (size > KIT8_STATE_LIMIT) {
        return kit8_fail(error, KIT8_BAD_INPUT,
                         MESSAGE("state-too-large", "a state has at most %d MB"),
                         KIT8_STATE_LIMIT >> 20);
    }
    if (size < start + SEAL_SIZE || text[size - 1] != '\n' ||
        memcmp(text + size - SEAL_SIZE, seal_mark, strlen(seal_mark)) != 0) {
        return kit8_fail(
            error, KIT8_BAD_INPUT,
            MESSAGE("state-cut-short",
                    "the state does not end in its checksum; it is cut short or damaged"));
    }
    const Sha256 hash = sha256_of(text, size - SEAL_SIZE + 1);
    return memcmp(hash.text, text + size - 1 - SHA256_DIGITS, SHA256_DIGITS) == 0 ||
           kit8_fail(error, KIT8_BAD_INPUT,
                     MESSAGE("state-checksum", "the state is damaged: its checksum is wrong"));
}

void state_open(Fields *fields, const void *bytes, size_t size)
{
    const char *text = bytes;
    size_t start;
    fields->has_failed =
        !check_version(fields, text, size, &start) || !check_seal(text, size, start, fields->error);
    if (!fields->has_failed) {
        fields_open(fields, text + start + 1, size - SEAL_SIZE - start);
    }
}

bool kit8_state_write(Kit8Machine *machine, const Kit8Host *host, const char *path,
                      Kit8Error *error)
{
    Kit8Buffer state = {0};
    kit8_state_save(machine, &state);
    /* One that would be refused must not take a good one's place. */
    const bool ok =
        (kit8_state_describe(state.data, state.size, NULL, NULL, error) ||
         kit8_fail_at(
             error, MESSAGE("state-not-written",
                            "not written, as the machine is past a limit and loading would say")) ||
         fail_in(error, path, 0)) &&
        host->write(host->context, path, state.data, state.size, error);
    kit8_buffer_free(&state);
    return ok;
}

Kit8Machine *kit8_state_read(const Kit8Host *host, const char *path, const Kit8Firmware *firmware,
                             size_t firmware_count, Kit8Error *error)
{
    Kit8Buffer state = {0};
    Kit8Machine *machine = NULL;
    if (host->read(host->context, path, KIT8_STATE_LIMIT, &state, error)) {
        machine = kit8_state_load(state.data, state.size, firmware, firmware_count, error);
        if (!machine) {
            fail_in(error, path, 0);
        }
    }
    kit8_buffer_free(&state);
    return machine;
}
