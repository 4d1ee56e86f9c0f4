/* The framing of the Debug Adapter Protocol. */
#include <string.h>

#include "dap/wire.h"
#include "support/support.h"

static WireResult take(const char *text, Kit8Error *error)
{
    Kit8Buffer input = {0};
    json_t *message;
    kit8_buffer_print(&input, "%s", text);
    const WireResult result = wire_take(&input, &message, error);
    json_decref(message);
    kit8_buffer_free(&input);
    return result;
}

static void assert_refused(const char *text, WireResult result, const char *message)
{
    Kit8Error error;
    assert_int_equal(take(text, &error), result);
    assert_contains(error.message, message);
}

static json_t *random_message(uint64_t *seed)
{
    uint8_t bytes[40] = {0};
    random_fill(seed, bytes, random_below(seed, sizeof bytes));
    json_t *message =
        json_pack("{s:i, s:o, s:s}", "seq", (int)random_below(seed, 100000), "text",
                  wire_text((char *)bytes), "trap", "\r\n\r\nContent-Length: 2\r\n\r\n{}");
    assert_non_null(message);
    return message;
}

TEST(messages_come_out_as_they_went_in_however_they_are_cut)
{
    uint64_t seed = 1;
    json_t *sent = json_array();
    Kit8Buffer stream = {0};
    Kit8Buffer input = {0};
    for (int i = 0; i < 500; i++) {
        json_t *message = random_message(&seed);
        wire_put(message, &stream);
        json_array_append_new(sent, message);
    }
    size_t count = 0;
    for (size_t at = 0, size; at < stream.size; at += size) {
        size = 1 + random_below(&seed, random_below(&seed, 4) ? 8 : 400);
        kit8_buffer_add(&input, stream.data + at,
                        size < stream.size - at ? size : stream.size - at);
        json_t *message;
        WireResult result;
        while ((result = wire_take(&input, &message, NULL)) == WIRE_MESSAGE) {
            assert_true(json_equal(message, json_array_get(sent, count++)));
            json_decref(message);
        }
        assert_int_equal(result, WIRE_WAITING);
    }
    assert_int_equal(count, json_array_size(sent));
    assert_int_equal(input.size, 0);
    json_decref(sent);
    kit8_buffer_free(&stream);
    kit8_buffer_free(&input);
}

TEST(a_damaged_stream_gives_messages_or_reasons_and_comes_to_an_end)
{
    uint64_t seed = 2;
    size_t seen[WIRE_BROKEN + 1] = {0};
    for (int round = 0; round < 3000; round++) {
        Kit8Buffer stream = {0};
        Kit8Buffer input = {0};
        for (int i = 0; i < 3; i++) {
            json_t *message = random_message(&seed);
            wire_put(message, &stream);
            json_decref(message);
        }
        random_damage(&seed, kit8_buffer_text(&stream), stream.size, &input);
        for (bool goes_on = true; goes_on;) {
            const size_t before = input.size;
            Kit8Error error = {0};
            json_t *message;
            const WireResult result = wire_take(&input, &message, &error);
            goes_on = result == WIRE_MESSAGE || result == WIRE_BAD_MESSAGE;
            assert_int_equal(input.size < before, goes_on);
            assert_int_equal(json_is_object(message), result == WIRE_MESSAGE);
            assert_int_equal(error.message[0] != 0, result >= WIRE_BAD_MESSAGE);
            seen[result]++;
            json_decref(message);
        }
        kit8_buffer_free(&stream);
        kit8_buffer_free(&input);
    }
    for (size_t i = 0; i < COUNT_OF(seen); i++) {
        assert_true(seen[i] > 50);
    }
}

TEST(a_header_may_have_other_fields_either_case_and_bare_line_feeds)
{
    assert_int_equal(take("Content-Type: x\r\ncontent-length:2 \r\n\r\n{}", NULL), WIRE_MESSAGE);
    assert_int_equal(take("Content-Length: 2\n\n{}", NULL), WIRE_MESSAGE);
}

TEST(what_is_wrong_or_too_large_is_refused_at_once)
{
    assert_int_equal(take("Content-Length: 1048576\r\n\r\n", NULL), WIRE_WAITING);
    assert_refused("Content-Length: 1048577\r\n", WIRE_BROKEN, "limit of 1 MB");
    assert_refused("Content-Length: 99999999999999999999999\r\n", WIRE_BROKEN, "limit of 1 MB");
    assert_refused("Content-Length: -1\r\n", WIRE_BROKEN, "no decimal number");
    assert_refused("Content-Type: x\r\n\r\n", WIRE_BROKEN, "no Content-Length");
    assert_refused("help\n", WIRE_BROKEN, "`kit8 debug` for people");
    assert_refused("Content-Length: 2\r\n\r\n[]", WIRE_BAD_MESSAGE, "expected a JSON object");
    assert_refused("Content-Length: 5\r\n\r\n{\"a\"}", WIRE_BAD_MESSAGE, "byte 5 of a message");

    Kit8Buffer text = {0};
    kit8_buffer_print(&text, "%*s", WIRE_HEADER_LIMIT, "");
    assert_refused(kit8_buffer_text(&text), WIRE_BROKEN, "limit of 1024 bytes");
    kit8_buffer_free(&text);
    kit8_buffer_print(&text, "Content-Length: 5000\r\n\r\n");
    for (int i = 0; i < 5000; i++) {
        kit8_buffer_add(&text, "[", 1);
    }
    assert_refused(kit8_buffer_text(&text), WIRE_BAD_MESSAGE, "depth");
    kit8_buffer_free(&text);
}

TEST(a_wrong_field_is_named)
{
    json_t *object = json_loads("{\"a\": 1, \"b\": null, \"c\": 4294967296}", 0, NULL);
    Kit8Error error;
    assert_true(wire_check(object, "a:number b:text? d:list?", &error));
    assert_false(wire_check(object, "a:text?", &error));
    assert_string_equal(error.message, "`a` must be a string");
    assert_false(wire_check(object, "a:number b:flag", &error));
    assert_string_equal(error.message, "`b` is missing; give true or false");
    assert_false(wire_check(object, "c:number", &error));
    assert_contains(error.message, "32 bits");
    json_decref(object);
}

RUN_TESTS(CASE(messages_come_out_as_they_went_in_however_they_are_cut),
          CASE(a_damaged_stream_gives_messages_or_reasons_and_comes_to_an_end),
          CASE(a_header_may_have_other_fields_either_case_and_bare_line_feeds),
          CASE(what_is_wrong_or_too_large_is_refused_at_once), CASE(a_wrong_field_is_named))
