/* kit8 test */
#include <dirent.h>
#include <errno.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

#include "cli/advice.h"
#include "cli/cli.h"
#include "cli/junit.h"
#include "host/clock.h"
#include "host/files.h"
#include "host/guard.h"

enum { JOB_LIMIT = 256, DEPTH_LIMIT = 32 };

typedef struct Suite {
    Kit8Buffer storage; /* of TestResult */
    size_t count;
    FirmwareList firmware;
    bool verbose;
    Kit8Coverage *coverage; /* or NULL */

    pthread_mutex_t lock;
    size_t started;
    size_t printed;
    size_t failed;
} Suite;

static TestResult *results_of(const Suite *suite)
{
    return (TestResult *)(void *)suite->storage.data;
}

static void add_test(Suite *suite, const char *path)
{
    const TestResult result = {.path = strdup(path)};
    kit8_buffer_add(&suite->storage, &result, sizeof result);
    suite->count++;
}

static int is_visible(const struct dirent *entry)
{
    return entry->d_name[0] != '.';
}

/* Links to folders are not followed, as they may lead in a circle. */
static bool add_folder(Suite *suite, const char *folder, int depth, Kit8Error *error)
{
    if (depth > DEPTH_LIMIT) {
        return kit8_fail(error, KIT8_BAD_FILE, "%s: folders may nest at most %d deep", folder,
                         DEPTH_LIMIT);
    }
    struct dirent **entries;
    const int count = scandir(folder, &entries, is_visible, alphasort);
    if (count < 0) {
        return kit8_fail(error, KIT8_BAD_FILE, "%s: cannot read it: %s", folder, strerror(errno));
    }
    bool ok = true;
    for (int i = 0; i < count; i++) {
        Kit8Buffer path = {0};
        kit8_buffer_print(&path, "%s%s%s", folder, folder[strlen(folder) - 1] == '/' ? "" : "/",
                          entries[i]->d_name);
        const char *extension = strrchr(entries[i]->d_name, '.');
        struct stat status;
        if (lstat(kit8_buffer_text(&path), &status) == 0 && S_ISDIR(status.st_mode)) {
            ok = ok && add_folder(suite, kit8_buffer_text(&path), depth + 1, error);
        } else if (extension && strcasecmp(extension, ".k8") == 0) {
            add_test(suite, kit8_buffer_text(&path));
        }
        kit8_buffer_free(&path);
        free(entries[i]);
    }
    free((void *)entries);
    return ok;
}

static bool add_path(Suite *suite, const char *path, Kit8Error *error)
{
    struct stat status;
    if (stat(path, &status) != 0) {
        return kit8_fail(error, KIT8_BAD_FILE, "%s: cannot read it: %s", path, strerror(errno));
    }
    if (!S_ISDIR(status.st_mode)) {
        add_test(suite, path);
        return true;
    }
    const size_t before = suite->count;
    return add_folder(suite, path, 0, error) &&
           (suite->count > before ||
            kit8_fail(error, KIT8_BAD_USAGE, "%s: there is no .k8 file in this folder", path));
}

static void run_test(const Suite *suite, TestResult *result)
{
    Kit8Relay *relay = kit8_relay_new(&disk_host, advice_report, &result->reports);
    Kit8Error error;
    const double start = clock_seconds();
    guard_begin_part();
    result->coverage = suite->coverage ? kit8_coverage_new() : NULL;
    if (!kit8_scenario_cover(kit8_relay_host(relay), result->path, suite->firmware.items,
                             suite->firmware.count, result->coverage, &error)) {
        advice_print_error(&error, &result->failure);
    }
    kit8_relay_free(relay);
    guard_end_part();
    result->seconds = clock_seconds() - start;
}

/* In the order of the files, however the jobs finish. */
static void print_finished(Suite *suite)
{
    for (; suite->printed < suite->count && results_of(suite)[suite->printed].finished;
         suite->printed++) {
        const TestResult *result = &results_of(suite)[suite->printed];
        if (result->coverage) {
            kit8_coverage_add(suite->coverage, result->coverage);
            kit8_coverage_free(result->coverage);
        }
        if (result->failure.size > 0) {
            suite->failed++;
            printf("%s%s\n", kit8_buffer_text(&result->reports),
                   kit8_buffer_text(&result->failure));
        } else if (suite->verbose) {
            Kit8Buffer name = {0};
            kit8_buffer_add_printable(&name, result->path);
            printf("%s%s: passed\n", kit8_buffer_text(&result->reports), kit8_buffer_text(&name));
            kit8_buffer_free(&name);
        }
    }
    fflush(stdout);
}

static void *work(void *context)
{
    Suite *suite = context;
    pthread_mutex_lock(&suite->lock);
    while (suite->started < suite->count) {
        TestResult *result = &results_of(suite)[suite->started++];
        pthread_mutex_unlock(&suite->lock);
        run_test(suite, result);
        pthread_mutex_lock(&suite->lock);
        result->finished = true;
        print_finished(suite);
    }
    pthread_mutex_unlock(&suite->lock);
    return NULL;
}

static void run_suite(Suite *suite, size_t jobs)
{
    pthread_t helpers[JOB_LIMIT];
    size_t count = 0;
    while (count + 1 < jobs && count + 1 < suite->count &&
           pthread_create(&helpers[count], NULL, work, suite) == 0) {
        count++;
    }
    work(suite);
    while (count > 0) {
        pthread_join(helpers[--count], NULL);
    }
}

static bool write_coverage(const Suite *suite, const char *path, Kit8Error *error)
{
    Kit8Buffer text = {0};
    const Kit8CoverageSum sum = kit8_coverage_write(suite->coverage, &text);
    const bool ok = file_write(path, kit8_buffer_text(&text), text.size, error);
    printf("%zu of %zu lines of source have run\n", sum.lines_run, sum.lines);
    kit8_buffer_free(&text);
    return ok;
}

static bool read_jobs(const char *text, size_t *jobs, Kit8Error *error)
{
    char *end = NULL;
    const long count = text ? strtol(text, &end, 10) : sysconf(_SC_NPROCESSORS_ONLN);
    *jobs = count < 1 ? 1 : (size_t)(count > JOB_LIMIT ? JOB_LIMIT : count);
    return !text || (!*end && count == (long)*jobs) ||
           kit8_fail(error, KIT8_BAD_USAGE, "-j cannot be `%.60s`; give a number from 1 to %d",
                     text, JOB_LIMIT);
}

static bool run_tests(const Arguments *arguments, Kit8Error *error)
{
    Suite suite = {.verbose = argument(arguments, "--verbose"), .lock = PTHREAD_MUTEX_INITIALIZER};
    const char *junit = argument(arguments, "--junit");
    const char *coverage = argument(arguments, "--coverage");
    size_t jobs;
    bool ok = read_jobs(argument(arguments, "--jobs"), &jobs, error) &&
              options_firmware(arguments, &suite.firmware, error);
    const char *path;
    for (size_t i = 0; ok && (path = argument_at(arguments, NULL, i)); i++) {
        ok = add_path(&suite, path, error);
    }
    for (size_t i = 0; i < suite.count; i++) {
        guard_note_input(results_of(&suite)[i].path);
    }
    ok = ok && outputs_check(arguments, error);
    if (ok) {
        suite.coverage = coverage ? kit8_coverage_new() : NULL;
        run_suite(&suite, jobs);
        ok = outputs_check(arguments, error) &&
             (!coverage || write_coverage(&suite, coverage, error));
        printf("%zu passed, %zu failed\n", suite.count - suite.failed, suite.failed);
        ok = ok && (!junit || junit_write(junit, results_of(&suite), suite.count, error)) &&
             (suite.failed == 0 || kit8_fail(error, KIT8_BAD_INPUT, "%s", ""));
    }
    for (size_t i = 0; i < suite.count; i++) {
        TestResult *result = &results_of(&suite)[i];
        free(result->path);
        kit8_buffer_free(&result->failure);
        kit8_buffer_free(&result->reports);
    }
    kit8_coverage_free(suite.coverage);
    kit8_buffer_free(&suite.storage);
    firmware_list_free(&suite.firmware);
    return ok;
}

static const Flag flags[] = {
    {"--jobs", "-j", "N", "run N at a time; the default is one a core", false},
    {"--junit", NULL, "FILE", "also write the results as JUnit XML", false,
     KIT8_OUTPUT_TEST_RESULTS},
    {"--coverage", NULL, "FILE", "write which lines of source have run, for lcov", false,
     KIT8_OUTPUT_COVERAGE},
    {"--firmware", NULL, "NAME=FILE", "another image in place of a built-in one", true},
    {"--verbose", "-v", NULL, "also name the scenarios that pass", false},
    {0},
};

const Command test_command = {
    "test",
    "PATH... [OPTIONS]",
    "Runs scenario files, and folders of them.\n"
    "A failure shows its file and line, what was expected and what was seen.",
    "  kit8 test examples\n"
    "  kit8 test tests/conformance --firmware lc80-u505=original.rom --junit results.xml\n",
    flags,
    1,
    SIZE_MAX,
    run_tests,
};
