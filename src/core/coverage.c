#include "core/coverage.h"

#include "core/machine.h"

/* No line of BASIC takes less. */
enum { SHORTEST_LINE = 150 };

bool coverage_run(Kit8Machine *machine, Cycle limit, CpuStops stops)
{
    Coverage *coverage = machine->coverage;
    const Interpreter *interpreter = machine->type->interpreter;
    bool stopped = false;
    stops.counts = coverage->instructions;
    while (!stopped && machine->now < limit) {
        stopped = machine_run_unrecorded(
            machine, interpreter ? earlier(limit, machine->now + SHORTEST_LINE) : limit, stops);
        const int line = interpreter ? interpreter->line(machine) : NO_LINE;
        if (line != NO_LINE && line != coverage->last_line) {
            coverage->lines[line]++;
        }
        coverage->last_line = line;
    }
    return stopped;
}
