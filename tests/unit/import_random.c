/* Seeded listings of random instructions, clean and damaged. */
#include <stdio.h>
#include <string.h>

#include "asm/asm_cpu.h"
#include "support/importing.h"

enum { ROUNDS = 60, ROWS = 16, ORIGIN = 0x2000 };

static const char *const machines[] = {"mz80k", "mikro-dask"};
static const AsmCpu *const cpus[] = {&z80_asm_cpu, &m6502_asm_cpu};

static void add_row(int layout, int address, const char *digits, const char *statement,
                    Kit8Buffer *text)
{
    if (layout == 0) {
        kit8_buffer_print(text, "%04X  %-8s  %s  ; why\n", address, digits, statement);
    } else if (layout == 1) {
        kit8_buffer_print(text, "| %05d | %s | %s |\n", address, statement, digits);
    } else {
        kit8_buffer_print(text, "%04X\n     %s\n          %s\n", address, digits, statement);
    }
}

/* No instruction jumps, since a jump to a random place is rightly doubted. */
static void make_listing(uint64_t *seed, int round, Kit8Buffer *text, Kit8Buffer *bytes)
{
    const AsmCpu *cpu = cpus[round % 2];
    int address = ORIGIN;
    buffer_clear(text);
    buffer_clear(bytes);
    kit8_buffer_print(bytes, "%04X:", address);
    for (int row = 0; row < ROWS;) {
        uint8_t code[4];
        random_fill(seed, code, sizeof code);
        const Decoded decoded = cpu->decode(code, sizeof code, (uint16_t)address);
        if (!decoded.exact || decoded.jumps) {
            continue;
        }
        char number[16] = "";
        char statement[64];
        char digits[9];
        const int before = (int)strcspn(decoded.text, ADDRESS_MARK);
        if (decoded.text[before]) {
            cpu->write_number(number, decoded.address, 4);
        }
        snprintf(statement, sizeof statement, "%.*s%s%s", before, decoded.text, number,
                 decoded.text + before + (number[0] != 0));
        for (size_t i = 0; i < decoded.size; i++) {
            snprintf(digits + 2 * i, 3, "%02X", code[i]);
            kit8_buffer_print(bytes, " %02X", code[i]);
        }
        add_row(round / 2 % 3, address, digits, statement, text);
        address += (int)decoded.size;
        row++;
    }
}

TEST(a_slip_is_repaired_or_doubted)
{
    uint64_t seed = 1;
    Kit8Buffer text = {0};
    Kit8Buffer bytes = {0};
    int repaired = 0;
    for (int round = 0; round < ROUNDS; round++) {
        make_listing(&seed, round, &text, &bytes);
        for (int slips = 0; slips < 2; slips++) {
            const Imported *imported = import_text(machines[round % 2], kit8_buffer_text(&text));
            const bool is_right =
                strcmp(kit8_buffer_text(&imported->bytes), kit8_buffer_text(&bytes)) == 0;
            if (slips == 0 ? !is_right || imported->findings.size > 0
                           : !is_right && imported->summary.doubts == 0) {
                fail_msg("%s\n%s", kit8_buffer_text(&text), kit8_buffer_text(&imported->findings));
            }
            repaired += slips == 1 && imported->summary.doubts == 0;
            misread_one(&seed, &text);
        }
    }
    assert_true(repaired > ROUNDS / 2);
    kit8_buffer_free(&text);
    kit8_buffer_free(&bytes);
}

static void check_places(const Imported *imported, const char *text)
{
    int lines = 1;
    for (const char *at = text; *at; at++) {
        lines += *at == '\n' || *at == '\r';
    }
    const Kit8Finding *finding;
    for (size_t i = 0; (finding = kit8_import_finding(imported->import, i)); i++) {
        assert_in_range(finding->line, 1, lines);
        assert_true(finding->column >= 1 && finding->length >= 1);
        assert_null(strpbrk(finding->message, "\n\033"));
    }
}

TEST(any_damage_gives_a_refusal_or_a_program_with_its_source)
{
    static const char mixed[] =
        "1 REM XXXX\n20 IF A$=\"Y\" THEN PRINT AT 1,2;\"A\nB\";VAL \"1+PI\"\n"
        "16514 3E 01 D7 C9 00 :DF\n16519 01 02 03 04 05 :0F\n... 0\n"
        "4090 0102 T: DB 1,2\nORG 40A0H\n40A0 18FE JR $\n40A2 DEFS 2\n";
    uint64_t seed = 2;
    Kit8Buffer text = {0};
    Kit8Buffer bytes = {0};
    Kit8Buffer damaged = {0};
    for (int round = 0; round < 3 * ROUNDS; round++) {
        const char *machine = round % 3 ? machines[round % 2] : "zx81";
        make_listing(&seed, round, &text, &bytes);
        const char *clean = round % 3 ? kit8_buffer_text(&text) : mixed;
        buffer_clear(&damaged);
        random_damage(&seed, clean, strlen(clean), &damaged);
        const Imported *imported = import_text(machine, kit8_buffer_text(&damaged));
        if (imported->import) {
            check_places(imported, kit8_buffer_text(&damaged));
            assert_findings_are_written(machine, imported);
            assert_true(source_gives_program(machine, imported));
        } else {
            assert_int_equal(imported->error.status, KIT8_BAD_INPUT);
        }
    }
    kit8_buffer_free(&text);
    kit8_buffer_free(&bytes);
    kit8_buffer_free(&damaged);
}

static void add_dump(const char *bytes, Kit8Buffer *text)
{
    enum { ROW_WIDTH = 8 * 3 };
    bytes += strlen("2000:");
    for (size_t at = 0; at < strlen(bytes); at += ROW_WIDTH) {
        kit8_buffer_print(text, "%04X %.*s\n", (unsigned)(ORIGIN + at / 3), ROW_WIDTH, bytes + at);
    }
}

TEST(a_page_that_prints_its_program_twice_reports_what_it_writes)
{
    static const char prose[] =
        "\nHere is the same program again, in the other form that we use:\n\n";
    uint64_t seed = 3;
    Kit8Buffer listing = {0};
    Kit8Buffer bytes = {0};
    Kit8Buffer dump = {0};
    Kit8Buffer page = {0};
    int checked = 0;
    for (int round = 0; round < ROUNDS / 2; round++) {
        make_listing(&seed, round, &listing, &bytes);
        buffer_clear(&dump);
        add_dump(kit8_buffer_text(&bytes), &dump);
        for (int slips = 0; slips < 4; slips++) {
            misread_one(&seed, &dump);
            misread_one(&seed, &listing);
        }
        const bool is_dump_first = random_below(&seed, 2);
        buffer_clear(&page);
        kit8_buffer_print(&page, "%s%s%s", kit8_buffer_text(is_dump_first ? &dump : &listing),
                          random_below(&seed, 3) ? prose : "\n",
                          kit8_buffer_text(is_dump_first ? &listing : &dump));
        const Imported *imported = import_text(machines[round % 2], kit8_buffer_text(&page));
        if (imported->import) {
            checked += assert_findings_are_written(machines[round % 2], imported);
            assert_true(source_gives_program(machines[round % 2], imported));
        }
    }
    assert_true(checked > ROUNDS);
    kit8_buffer_free(&listing);
    kit8_buffer_free(&bytes);
    kit8_buffer_free(&dump);
    kit8_buffer_free(&page);
}

RUN_TESTS(CASE(a_page_that_prints_its_program_twice_reports_what_it_writes),
          CASE(a_slip_is_repaired_or_doubted),
          CASE(any_damage_gives_a_refusal_or_a_program_with_its_source))
