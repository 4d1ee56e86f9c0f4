#include "core/coverage.h"

#include "core/machine.h"

bool coverage_run(Kit8Machine *machine, Cycle limit, CpuStops stops)
{
    Coverage *coverage = machine->coverage;
    const Basic *basic = machine->type->programming->basic; /* it may arrive during the run */
    bool stopped = false;
    stops.counts = coverage->instructions;
    while (!stopped && machine->now < limit) {
        stopped = machine_run_unrecorded(
            machine, basic ? earlier(limit, machine->now + (Cycle)basic->shortest_line) : limit,
            stops);
        const int line = basic_line(machine);
        if (line != NO_LINE && line != coverage->last_line) {
            coverage->lines[line]++;
        }
        coverage->last_line = line;
    }
    return stopped;
}
