/* Text as people save it, and program files. */
#include <string.h>

#include "core/program.h"
#include "support/support.h"

static Kit8Error error;

static Kit8Program *read_at(const char *path, int address)
{
    const Kit8Setup setup = kit8_setup(kit8_find_machine("lc80", NULL));
    return kit8_program_read(&memory_host, path, &setup, address, &error);
}

static void assert_program(Kit8Program *program, uint16_t first, uint16_t entry, const char *hex)
{
    Kit8Buffer bytes = {0};
    assert_non_null(program);
    assert_int_equal(program_flatten(program, &bytes), first);
    assert_int_equal(kit8_program_entry(program), entry);
    assert_bytes(bytes.data, bytes.size, hex);
    kit8_buffer_free(&bytes);
    kit8_program_free(program);
}

static const char *failure_of(const char *path, const char *content, size_t size)
{
    memory_put(path, content, size);
    assert_null(read_at(path, KIT8_OWN_ADDRESS));
    assert_int_equal(error.status, KIT8_BAD_INPUT);
    return error.message;
}

#define FAILURE(path, content) failure_of(path, content, sizeof(content) - 1)

TEST(text_is_the_same_however_it_was_saved)
{
#define SAVED(bytes)                                                                               \
    {                                                                                              \
        bytes, sizeof(bytes) - 1                                                                   \
    }
    static const struct {
        const char *bytes;
        size_t size;
    } forms[] = {
        SAVED("a \xC3\xA4\nb"),
        SAVED("\xEF\xBB\xBF"
              "a \xC3\xA4\r\nb"),
        SAVED("a\xA0\xE4\rb\x1A\x1A\0"),
        SAVED("\xFF\xFE"
              "a\0 \0\xE4\0\r\0\n\0b\0"),
        SAVED("\xFE\xFF\0a\0 \0\xE4\0\n\0b"),
        SAVED("a\0 \0\xE4\0\n\0b\0"),
        SAVED("\xFF\xFE\0\0a\0\0\0 \0\0\0\xE4\0\0\0\n\0\0\0b\0\0\0"),
    };
    Kit8Buffer text = {0};
    for (size_t i = 0; i < COUNT_OF(forms); i++) {
        assert_true(text_decode((const uint8_t *)forms[i].bytes, forms[i].size, &text, NULL));
        assert_string_equal(kit8_buffer_text(&text), "a ä\nb");
    }
    assert_false(text_decode((const uint8_t *)"ab\nc\0", 5, &text, &error));
    assert_contains(error.message, "line 2 holds a zero byte");
    kit8_buffer_free(&text);
}

TEST(any_bytes_decode_to_good_utf8)
{
    uint64_t seed = 3;
    Kit8Buffer text = {0};
    for (int round = 0; round < 5000; round++) {
        uint8_t bytes[16];
        random_fill(&seed, bytes, sizeof bytes);
        memcpy(bytes, "\xFF\xFE\0\0", random_below(&seed, 5));
        text_decode(bytes, random_below(&seed, sizeof bytes + 1), &text, NULL);
        for (const char *rest = kit8_buffer_text(&text); *rest;) {
            assert_int_not_equal(kit8_next_character(&rest), UTF8_BROKEN);
        }
    }
    kit8_buffer_free(&text);
}

TEST(hex_files)
{
    memory_put_text(
        "a.HEX",
        "\r\n :020000040000FA\r\n:02200000abcd66  \r\n:0120030001DB\r\n:00200301DC\r\nanything");
    assert_program(read_at("a.HEX", KIT8_OWN_ADDRESS), 0x2000, 0x2003, "AB CD 00 01");
    assert_program(read_at("a.HEX", 0x1000), 0x1000, 0x1003, "AB CD 00 01");
    assert_contains(FAILURE("a.hex", ":0120000001DE\n:0120010001DE\n"),
                    "a.hex:2:12: the checksum is DE, but the bytes give DD");
    assert_contains(FAILURE("a.hex", ":01200O0001DE\n"),
                    "a.hex:1:7: `O` is not a hexadecimal digit");
    assert_contains(FAILURE("a.hex", ":0220000001DE\n"),
                    "a.hex:1:1: the record has 12 digits, but needs 14");
    assert_contains(FAILURE("a.hex", "0120000001DE\n"), "starts with a colon");
    assert_contains(FAILURE("a.hex", ":0120000001DE\n"),
                    "a.hex:2:1: the end record :00000001FF is missing");
    assert_contains(FAILURE("a.hex", ":00000009F7\n"), "unknown record type 09");
    assert_contains(FAILURE("a.hex", ":020000040001F9\n:0120000001DE\n"), "below 64 KB");
    assert_contains(FAILURE("a.hex", ":02FFFF000102FD\n"), "past address FFFF");
    assert_contains(FAILURE("a.hex", ":0120000001DE\n:0120000002DD\n"), "another byte at 2000");
}

#define HEX_GIVES(content, first, entry, hex)                                                      \
    (memory_put("a.hex", content, sizeof(content) - 1),                                            \
     assert_program(read_at("a.hex", KIT8_OWN_ADDRESS), first, entry, hex))

TEST(the_habits_of_hex_files)
{
#define ONE ":0120000001DE"
#define TWO ":0120010002DC"
#define LAST ":00000001FF"
    HEX_GIVES("\0\0\0" ONE "\r\n\0\0\x7F" TWO "\r\n" LAST "\0\0\0", 0x2000, 0x2000, "01 02");
    HEX_GIVES(ONE TWO LAST, 0x2000, 0x2000, "01 02");
    HEX_GIVES("Clock: version 2\n; a\n" ONE " ; b\n# c\n// d\n" TWO "\n" LAST "\n:-) bye", 0x2000,
              0x2000, "01 02");
    HEX_GIVES(ONE "\n:00200101DE\n" TWO "\n:00200001DF\n", 0x2000, 0x2001, "01 02");
    HEX_GIVES(ONE "\n:0000000000\n\x1A\x1A" TWO "\n:0000000000\n\x1A", 0x2000, 0x2000, "01 02");
    HEX_GIVES(ONE "\n" LAST "\n\x1A" TWO "\n:01", 0x2000, 0x2000, "01");
    HEX_GIVES(":020000020200FA\n:0100000001FE\n" LAST "\n" TWO "\n" LAST, 0x2000, 0x2000, "01 02");
    HEX_GIVES(ONE "\n:0400000500002001D6\n:020000040001F9\n" LAST, 0x2000, 0x2001, "01");
    assert_contains(FAILURE("a.hex", ONE "\n" LAST "\n:0120000002DD\n" LAST),
                    "3:1: an earlier line");
    assert_contains(FAILURE("a.hex", ONE "\n" LAST "\n:0120010002DD\n" LAST), "3:12: the checksum");
    assert_contains(FAILURE("a.hex", ONE "\nwords\n" LAST), "2:1: a line of Intel HEX starts");
    assert_contains(FAILURE("a.hex", ONE "\n:0400000310000000E9\n" LAST), "the entry, 10000,");
    assert_contains(FAILURE("a.hex", ":0100000200FD\n"), "type 02 holds 2 bytes, not 1");

    assert_contains(FAILURE("a.hex", ONE "\n:01200"), "a.hex:2:1: the record has 5 digits");
    Kit8Program *program = kit8_program_salvage(&memory_host, "a.hex", NULL, &error);
    assert_true(kit8_program_is_damaged(program));
    assert_contains(warning_text(program, 0), ".hex:2:1: the record has");
    assert_null(kit8_program_warning(program, 1));
    assert_program(program, 0x2000, 0x2000, "01");
}

TEST(some_files_go_by_their_names_and_some_can_only_be_named)
{
    Kit8FileType type;
    memory_put_text("side.RWA", ":00000001FF\n");
    assert_true(kit8_identify(&memory_host, "side.RWA", NULL, &type, &error));
    assert_int_equal(type.kind, KIT8_FILE_SOUND);
    assert_int_equal(kit8_file_kind("side.smp", NULL), KIT8_FILE_SOUND);
    assert_contains(FAILURE("side.aac", "\xFF\xF1"), "ffmpeg -i side.m4a side.flac");
    assert_contains(FAILURE("side.wav", "\0\0\0 ftypM4A \0\0\0\0"), "ffmpeg -i");
    memory_put("main.o", "\177ELF\2\1\1\0\0\0\0\0\0\0\0\0", 16);
    assert_true(kit8_identify(&memory_host, "main.o", NULL, &type, &error));
    assert_false(type.is_recognised);
}

TEST(paths_in_files_may_have_backslashes)
{
    memory_put_text("src/main.asm", " INCLUDE \"inc\\\\a.inc\"\n INCBIN inc\\new.bin\n");
    memory_put_text("src/inc/a.inc", " DB 1\n");
    memory_put_text("src/inc/new.bin", "A");
    assert_program(read_at("src/main.asm", KIT8_OWN_ADDRESS), 0x2000, 0x2000, "01 41");
    scenario_passes("machine lc80\nload src\\inc\\new.bin 2100\nload \"src\\inc\\new.bin\" 2101\n"
                    "load “src\\inc\\new.bin” 2102\nload \"src\\inc\\new.bin” 2103\n"
                    "expect mem 2100 41 41 41 41\n");
}

TEST(raw_files)
{
    memory_put_text("a.bin", "AB");
    memory_put_text("game_21a0.bin", "AB");
    memory_put_text("a.dat", "AB");
    assert_program(read_at("a.bin", KIT8_OWN_ADDRESS), 0x2000, 0x2000, "41 42");
    assert_program(read_at("game_21a0.bin", KIT8_OWN_ADDRESS), 0x21A0, 0x21A0, "41 42");
    assert_program(read_at("a.dat", 0xFFFE), 0xFFFE, 0xFFFE, "41 42");
    assert_null(read_at("a.bin", 0xFFFF));
    assert_null(read_at("a.dat", KIT8_OWN_ADDRESS));
    assert_contains(error.message, "choose from .asm, .bin, .hex, .z80, .wav");
}

TEST(headersave_files)
{
#define HEADER(last) "\x00\x21" last "\x21\x01\x21......C\xD3\xD3\xD3NAME            "
    memory_put("a.z80", HEADER("\x01") "ABpadding", 41);
    assert_program(read_at("a.z80", KIT8_OWN_ADDRESS), 0x2100, 0x2101, "41 42");
    assert_contains(FAILURE("a.z80", HEADER("\x09") "AB"),
                    "a.z80: the file ends 8 bytes before the program does");
    memory_put_text("a.z80", "\tORG 2000H\n\tLD A,5 ; this is source with another ending\n");
    assert_program(read_at("a.z80", KIT8_OWN_ADDRESS), 0x2000, 0x2000, "3E 05");
}

TEST(programs_come_back_from_every_format)
{
    static const char *const paths[] = {"p.hex", "p.z80", "p.wav"};
    const Kit8Setup setup = kit8_setup(kit8_find_machine("lc80", NULL));
    uint64_t seed = 4;
    for (size_t round = 0; round < 4 * COUNT_OF(paths); round++) {
        uint8_t bytes[40];
        const size_t size = 1 + random_below(&seed, sizeof bytes);
        Kit8Program *program = program_new();
        random_fill(&seed, bytes, size);
        program_put(program, random_below(&seed, 0xFF00), bytes, size, NULL);
        assert_true(kit8_program_write(program, &memory_host, paths[round % 3], &setup, NULL));
        Kit8Program *again = read_at(paths[round % 3], KIT8_OWN_ADDRESS);
        assert_non_null(again);
        assert_memory_equal(again->used, program->used, sizeof program->used);
        assert_memory_equal(again->bytes, program->bytes, sizeof program->bytes);
        kit8_program_free(program);
        kit8_program_free(again);
    }
}

TEST(damaged_files_are_read_or_refused_by_name)
{
    static const char hex[] = ":082000003E01D3F4C3002000EF\n:01204000217E\n:00000001FF\n";
    static const char z80[] = HEADER("\x05") "ABCDEF";
    uint64_t seed = 5;
    Kit8Buffer damaged = {0};
    for (int round = 0; round < 3000; round++) {
        const char *path = round % 2 ? "d.hex" : "d.z80";
        random_damage(&seed, round % 2 ? hex : z80, round % 2 ? sizeof hex - 1 : sizeof z80 - 1,
                      &damaged);
        memory_put(path, damaged.data, damaged.size);
        Kit8Program *program = read_at(path, KIT8_OWN_ADDRESS);
        assert_true(program || strncmp(error.message, path, strlen(path)) == 0);
        kit8_program_free(program);
    }
    kit8_buffer_free(&damaged);
}

RUN_TESTS(CASE(text_is_the_same_however_it_was_saved), CASE(any_bytes_decode_to_good_utf8),
          CASE(hex_files), CASE(the_habits_of_hex_files),
          CASE(some_files_go_by_their_names_and_some_can_only_be_named),
          CASE(paths_in_files_may_have_backslashes), CASE(raw_files), CASE(headersave_files),
          CASE(programs_come_back_from_every_format),
          CASE(damaged_files_are_read_or_refused_by_name))
