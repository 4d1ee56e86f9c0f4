/* The machines' scanned manuals, from the folder that KIT8_MANUALS names. They are other people's
 * work and not in this tree, so the test is skipped without them. IMPORT_CUTS asks for more cuts.
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "core/program.h"
#include "host/files.h"
#include "support/importing.h"

enum { SKIPPED = 77, USUAL_CUTS = 25, LONGEST_CUT = 300 };

typedef struct Manual {
    const char *machine;
    const char *file;
    Kit8Buffer text;
} Manual;

enum { LC80, MIKRO_DASK, ZX81 };

static Manual manuals[] = {{"lc80", "lc80-manual.de.txt"},
                           {"mikro-dask", "mikro-dask.da.txt"},
                           {"zx81", "zx81-kochbuch.de.txt"}};

static const Imported *import_lines(int manual, int first, int last)
{
    const Kit8ImportOptions options = {
        .part = KIT8_IMPORT_CODE, .first_line = first, .last_line = last};
    return import_with(manuals[manual].machine, kit8_buffer_text(&manuals[manual].text), options);
}

TEST(the_morse_listing_repairs_its_dump)
{
    const Imported *imported = import_lines(ZX81, 507, 830);
    assert_true(assert_findings_are_written("zx81", imported) > 40);
    const uint8_t *bytes = kit8_import_program(imported->import)->bytes;
    assert_bytes(bytes + 0x4140, 1, "C8");
    assert_bytes(bytes + 0x414A, 2, "18 E8");
    assert_bytes(bytes + 0x416B, 2, "38 05");
    assert_bytes(bytes + 0x4188, 1, "C8");
}

TEST(the_division_keeps_its_labels)
{
    const Imported *imported = import_lines(LC80, 1471, 1518);
    const char *source = source_of(imported);
    static const char *const once[] = {"DIV:",  "CALL DIV ", "DIV1:",          "DJNZ DIV1",
                                       "DIV2:", "NC,DIV2",   "8-BIT-DIVISION", "KORREKTUR"};
    for (size_t i = 0; i < COUNT_OF(once); i++) {
        assert_contains(source, once[i]);
        assert_null(strstr(strstr(source, once[i]) + 1, once[i]));
    }
    assert_true(source_gives_program("lc80", imported));
}

static void cut_lines(uint64_t *seed, const Kit8Buffer *text, Kit8Buffer *cut)
{
    const char *first =
        strchr(kit8_buffer_text(text) + random_below(seed, (uint32_t)text->size), '\n');
    const char *end = first;
    for (uint32_t lines = 1 + random_below(seed, LONGEST_CUT); end && lines > 0; lines--) {
        const char *next = strchr(end + 1, '\n');
        end = next ? next : end;
    }
    buffer_clear(cut);
    kit8_buffer_print(cut, "%.*s\n", first ? (int)(end - first) : 0, first ? first : "");
}

TEST(every_cut_reports_what_it_writes_and_its_source_gives_the_same_bytes)
{
    const char *wanted = getenv("IMPORT_CUTS");
    const long cuts = wanted ? strtol(wanted, NULL, 10) : USUAL_CUTS;
    uint64_t seed = 1;
    Kit8Buffer cut = {0};
    int pages = 0;
    int checked = 0;
    for (size_t i = 0; i < (size_t)cuts * COUNT_OF(manuals); i++) {
        const Manual *manual = &manuals[i % COUNT_OF(manuals)];
        cut_lines(&seed, &manual->text, &cut);
        for (uint32_t slips = i % 2 ? random_below(&seed, 60) : 0; slips > 0; slips--) {
            misread_one(&seed, &cut);
        }
        const Kit8ImportOptions options = {.part = i % 4 < 3 ? KIT8_IMPORT_CODE : KIT8_IMPORT_ALL};
        const Imported *imported = import_with(manual->machine, kit8_buffer_text(&cut), options);
        if (imported->import) {
            pages++;
            checked += assert_findings_are_written(manual->machine, imported);
            if (!source_gives_program(manual->machine, imported)) {
                fail_msg("cut %zu does not assemble to its bytes: %s", i, memory_take_reports());
            }
        }
    }
    printf("%d findings checked on %d pages\n", checked, pages);
    assert_true(checked > cuts);
    kit8_buffer_free(&cut);
}

int main(void)
{
    const char *folder = getenv("KIT8_MANUALS");
    for (size_t i = 0; i < COUNT_OF(manuals); i++) {
        char path[4096];
        snprintf(path, sizeof path, "%s/%s", folder ? folder : ".", manuals[i].file);
        if (!disk_host.read(disk_host.context, path, KIT8_IMPORT_LIMIT, &manuals[i].text,
                            &(Kit8Error){0})) {
            printf("Skipped: %s is not there.\n", path);
            return SKIPPED;
        }
    }
    const struct CMUnitTest tests[] = {
        CASE(the_morse_listing_repairs_its_dump), CASE(the_division_keeps_its_labels),
        CASE(every_cut_reports_what_it_writes_and_its_source_gives_the_same_bytes)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
