/* The logic analyser. Millions of changes are thinned out here to what a plot can show. */
#include <string.h>

#include "bridge.h"

enum { TRACE_LIMIT = 16, COLUMNS = 1000 };

typedef struct Column {
    int64_t value; /* the last */
    unsigned changes;
} Column;

typedef struct Plot {
    Kit8Cycle from;
    Kit8Cycle length;
    Column traces[TRACE_LIMIT][COLUMNS];
} Plot;

static void note_change(void *context, size_t index, Kit8Cycle cycle, int64_t value)
{
    Plot *plot = context;
    const Kit8Cycle at = cycle > plot->from ? (cycle - plot->from) * COLUMNS / plot->length : 0;
    Column *column = &plot->traces[index][at < COLUMNS ? at : COLUMNS - 1];
    column->value = value;
    column->changes++;
}

static Trace trace_of(const Column *columns)
{
    Trace trace = {0};
    for (int at = 0; at < COLUMNS; at++) {
        if (columns[at].changes > 0) {
            add_Change(&trace.changes, (Change){
                                           .at = (double)at / COLUMNS,
                                           .value = (double)columns[at].value,
                                           .changes = columns[at].changes,
                                       });
        }
    }
    return trace;
}

/* `lines` has an expression on each. */
CALL(analyse)(char *lines, double from)
{
    static Plot plot;
    const char *expressions[TRACE_LIMIT + 1];
    size_t count = 0;
    for (const char *line = strtok(lines, "\n"); line && count <= TRACE_LIMIT;
         line = strtok(NULL, "\n")) {
        expressions[count++] = line;
    }
    memset(&plot, 0, sizeof plot);
    plot.from = (Kit8Cycle)from;
    plot.length = kit8_now(machine()) - plot.from + 1;
    const bool ok = require(kit8_debugger_analyse(debugger(), expressions, count, plot.from,
                                                  note_change, &plot, &error));
    TraceList traces = {0};
    for (size_t i = 0; ok && i < count; i++) {
        add_Trace(&traces, trace_of(plot.traces[i]));
    }
    give_TraceList(traces);
}
