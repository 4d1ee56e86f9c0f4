#include "cli/junit.h"

#include <string.h>

#include "host/files.h"

static void add_escaped(Kit8Buffer *xml, const char *text, size_t length)
{
    Kit8Buffer part = {0};
    Kit8Buffer safe = {0};
    kit8_buffer_add(&part, text, length);
    kit8_buffer_add_printable(&safe, kit8_buffer_text(&part));
    for (const char *at = kit8_buffer_text(&safe); *at; at++) {
        kit8_buffer_print(xml, strchr("&<>\"'\n\t", *at) ? "&#%d;" : "%c", *at);
    }
    kit8_buffer_free(&part);
    kit8_buffer_free(&safe);
}

static void add_case(Kit8Buffer *xml, const TestResult *result)
{
    const char *slash = strrchr(result->path, '/');
    const char *name = slash ? slash + 1 : result->path;
    kit8_buffer_print(xml, "    <testcase classname=\"");
    add_escaped(xml, slash ? result->path : ".", slash ? (size_t)(slash - result->path) : 1);
    kit8_buffer_print(xml, "\" name=\"");
    add_escaped(xml, name, strlen(name));
    kit8_buffer_print(xml, "\" file=\"");
    add_escaped(xml, result->path, strlen(result->path));
    kit8_buffer_print(xml, "\" time=\"%.3f\"", result->seconds);
    if (result->failure.size == 0) {
        kit8_buffer_print(xml, "/>\n");
        return;
    }
    kit8_buffer_print(xml, ">\n      <failure message=\"");
    add_escaped(xml, kit8_buffer_text(&result->failure), result->failure.size);
    kit8_buffer_print(xml, "\">");
    add_escaped(xml, kit8_buffer_text(&result->reports), result->reports.size);
    add_escaped(xml, kit8_buffer_text(&result->failure), result->failure.size);
    kit8_buffer_print(xml, "</failure>\n    </testcase>\n");
}

bool junit_write(const char *path, const TestResult *results, size_t count, Kit8Error *error)
{
    size_t failures = 0;
    double seconds = 0;
    for (size_t i = 0; i < count; i++) {
        failures += results[i].failure.size > 0;
        seconds += results[i].seconds;
    }
    Kit8Buffer xml = {0};
    kit8_buffer_print(
        &xml,
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
        "<testsuites tests=\"%zu\" failures=\"%zu\">\n"
        "  <testsuite name=\"kit8\" tests=\"%zu\" failures=\"%zu\" errors=\"0\" time=\"%.3f\">\n",
        count, failures, count, failures, seconds);
    for (size_t i = 0; i < count; i++) {
        add_case(&xml, &results[i]);
    }
    kit8_buffer_print(&xml, "  </testsuite>\n</testsuites>\n");
    const bool ok = file_write(path, xml.data, xml.size, error);
    kit8_buffer_free(&xml);
    return ok;
}
