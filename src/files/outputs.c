/* Which extensions each kind of output may have. */
#include <string.h>

#include "base/message.h"
#include "base/path.h"
#include "base/text.h"
#include "core/unit.h"
#include "files/reads.h"
#include "kit8/basic.h"
#include "kit8/output.h"

typedef struct Output {
    const char *title;
    const char *extensions; /* that it may have, parted by `|`; the first is the usual one */
    Kit8FileKind kind;      /* whose extensions it may have too, or KIT8_FILE_UNKNOWN */
    bool is_text;           /* so that an earlier one may look like source or BASIC */
} Output;

static const Output outputs[] = {
    [KIT8_OUTPUT_RAW] = {"raw bytes", ".bin|.rom"},
    [KIT8_OUTPUT_SOURCE] = {"assembly source", ".asm|.inc|.txt|.lst", KIT8_FILE_SOURCE, true},
    [KIT8_OUTPUT_SYMBOLS] = {"symbols", ".sym|.map|.noi|.inc|.txt", KIT8_FILE_SOURCE, true},
    [KIT8_OUTPUT_LISTING] = {"a listing", ".lst|.txt", .is_text = true},
    [KIT8_OUTPUT_TRACE] = {"a trace", ".txt|.lst", .is_text = true},
    [KIT8_OUTPUT_COVERAGE] = {"coverage", ".info|.lcov|.txt", .is_text = true},
    [KIT8_OUTPUT_TEST_RESULTS] = {"test results", ".xml|.txt", .is_text = true},
    [KIT8_OUTPUT_PICTURE] = {"a picture", ".png"},
    [KIT8_OUTPUT_SOUND] = {"sound", ".wav", KIT8_FILE_SOUND},
    [KIT8_OUTPUT_STATE] = {"a saved state", ".k8s", KIT8_FILE_STATE},
    [KIT8_OUTPUT_SCENARIO] = {"a scenario", ".k8", KIT8_FILE_SCENARIO, true},
};

/* The types that kit8 does not read as programs: its own outputs, and files that lie beside them.
 */
static const struct {
    const char *extensions;
    const char *title;
} other_types[] = {
    {".txt", "text"},
    {".inc|.65s|.a65|.c|.h|.py|.sh|.js|.ts", "source code"},
    {".lst", "a listing"},
    {".sym|.map|.noi|.sld|.dbg", "symbols"},
    {".info|.lcov", "coverage"},
    {".xml|.json|.yml|.yaml", "a data file"},
    {".png", "a PNG picture"},
    {".jpg|.jpeg|.gif|.bmp|.svg|.webp|.tif|.tiff", "a picture in another format"},
    {".m4a|.aac|.opus|.mp4", "sound or video in another format"},
    {".md|.html|.pdf|.doc|.docx|.odt|.rtf", "a document"},
};

static const char *title_of_kind(Kit8FileKind kind)
{
    switch (kind) {
    case KIT8_FILE_PROGRAM:
        return "a program file";
    case KIT8_FILE_SOURCE:
        return "assembly source";
    case KIT8_FILE_SOUND:
        return "a recording";
    case KIT8_FILE_ARCHIVE:
        return "an archive";
    case KIT8_FILE_SCENARIO:
        return "a scenario";
    case KIT8_FILE_STATE:
        return "a saved state";
    default:
        return NULL;
    }
}

/* The type that the extension stands for on any machine, or NULL. */
static const char *title_of_extension(const char *path)
{
    for (size_t i = 0; i < COUNT_OF(other_types); i++) {
        if (choice_index(other_types[i].extensions, path_extension(path)) >= 0) {
            return other_types[i].title;
        }
    }
    const char *title = NULL;
    const Kit8MachineInfo *machine;
    for (size_t i = 0; !title && (machine = kit8_machine_at(i)); i++) {
        const Kit8Setup setup = kit8_setup(machine);
        title = title_of_kind(kit8_file_kind(path, &setup));
    }
    return title;
}

static bool check_extension(const char *path, const Output *output, Kit8Error *error)
{
    const bool is_own =
        choice_index(output->extensions, path_extension(path)) >= 0 ||
        (output->kind != KIT8_FILE_UNKNOWN && kit8_file_kind(path, NULL) == output->kind);
    const char *other = is_own ? NULL : title_of_extension(path);
    return !other ||
           fail_file(
               error, KIT8_BAD_USAGE, path,
               MESSAGE("wrong-output-name",
                       "this is a name for %s, so kit8 does not write %s there; end it in %.*s"),
               other, output->title, (int)strcspn(output->extensions, "|"), output->extensions);
}

static bool fail_content(const char *path, const char *found, const Output *output,
                         Kit8Error *error)
{
    return fail_file(error, KIT8_BAD_USAGE, path,
                     MESSAGE("output-holds-other",
                             "this file holds %s, and kit8 does not replace that with %s; choose "
                             "another name"),
                     found, output->title);
}

static bool is_equate(const char *line)
{
    line = skip_blanks(line + strcspn(line, " \t"));
    return strncmp(line, "EQU ", 4) == 0;
}

/* Symbols are source too, so that they can be included. They replace only earlier symbols. */
static bool check_old_symbols(const Kit8Host *host, const char *path, Kit8Error *error)
{
    Kit8Buffer text = {0};
    char *rest = text_read(host, path, &text, NULL) ? (char *)text.data : NULL;
    bool ok = true;
    for (const char *line; ok && rest && (line = text_next_line(&rest));) {
        ok = !*line || is_equate(line);
    }
    kit8_buffer_free(&text);
    return ok || fail_content(path, "assembly source", &outputs[KIT8_OUTPUT_SYMBOLS], error);
}

static bool check_content(const Kit8Host *host, const char *path, Kit8OutputKind kind,
                          Kit8Error *error)
{
    const Output *output = &outputs[kind];
    const bool has_source_name =
        kit8_file_kind(path, NULL) == KIT8_FILE_SOURCE || same_name(path_extension(path), ".inc");
    if (kind == KIT8_OUTPUT_SYMBOLS && has_source_name) {
        return check_old_symbols(host, path, error);
    }
    Kit8FileType old;
    if (!kit8_identify(host, path, NULL, &old, NULL) || !old.is_recognised ||
        old.kind == output->kind) {
        return true;
    }
    if (kit8_file_is_basic_text(&old) && output->is_text &&
        reads_as_program(host, path, old.machine)) {
        return fail_content(path, "BASIC", output, error);
    }
    /* An earlier output of text or of raw bytes may look like a program by chance. */
    const bool may_be_earlier =
        (old.kind == KIT8_FILE_PROGRAM && (output->is_text || kind == KIT8_OUTPUT_RAW)) ||
        (old.kind == KIT8_FILE_SOURCE && output->is_text);
    return may_be_earlier || fail_content(path, title_of_kind(old.kind), output, error);
}

bool kit8_check_output(const Kit8Host *host, const char *path, Kit8OutputKind kind,
                       Kit8Error *error)
{
    /* A program takes the format of its extension, which kit8_check_output_type() checks. */
    if ((size_t)kind >= COUNT_OF(outputs) || !outputs[kind].title) {
        return true;
    }
    return check_extension(path, &outputs[kind], error) &&
           (!host || check_content(host, path, kind, error));
}

void kit8_file_stem_for(const char *name, Kit8Buffer *stem)
{
    char plain[40];
    size_t length = 0;
    for (; *name && length + 1 < sizeof plain; name++) {
        const bool is_plain = is_ascii_letter(*name) || is_digit(*name);
        if (is_plain || (length > 0 && plain[length - 1] != '-')) {
            plain[length++] =
                (char)(is_plain ? *name | ('a' - 'A') : '-'); /* digits have that bit */
        }
    }
    kit8_buffer_add(stem, plain, length - (length > 0 && plain[length - 1] == '-'));
}
