/* Breakpoints and watchpoints. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/message.h"
#include "debug/debugger.h"

static bool is_watch(const Point *point)
{
    return point->shown.kind >= KIT8_WATCH_MEMORY;
}

static const SourceLine *find_line(const Kit8Debugger *debugger, const Kit8Point *point)
{
    return debugger_line_with_code(debugger, debugger_find_file(debugger, point->name, NULL),
                                   point->line);
}

/* A line in a macro, or in a file that is included twice, lies at several addresses. Code that
 * other code has been assembled over does not count. */
static void resolve_line(const Kit8Debugger *debugger, Point *point)
{
    const Knowledge *knowledge = &debugger->knowledge;
    const SourceLine *line = point->line = find_line(debugger, &point->shown);
    point->basic_line = line && line->is_basic ? line->address : NO_LINE;
    point->shown.first = line ? line->address : 0;
    point->shown.last = line ? line->address : UINT16_MAX; /* which no line has */
    for (size_t i = 0; line && !line->is_basic && i < knowledge->lines.count; i++) {
        const SourceLine *each = &knowledge->lines.items[i];
        const SourceLine *there = knowledge->line_at[each->address];
        if (each->file == line->file && each->line == line->line && there &&
            (each->body_start ? there->file->origin == each->file->origin : there == each)) {
            ARRAY_ADD(point->addresses, each->address);
        }
    }
}

void points_resolve(Kit8Debugger *debugger)
{
    memset(debugger->marks, 0, sizeof debugger->marks);
    for (size_t i = 0; i < debugger->points.count; i++) {
        Point *point = debugger->points.items[i];
        point->addresses.count = 0;
        if (point->shown.kind == KIT8_BREAK_ADDRESS) {
            ARRAY_ADD(point->addresses, point->shown.first);
        } else if (point->shown.kind == KIT8_BREAK_LINE) {
            resolve_line(debugger, point);
        }
        for (size_t j = 0; j < point->addresses.count; j++) {
            debugger->marks[point->addresses.items[j]] = true;
        }
    }
}

bool point_is_at(const Point *point, uint16_t address)
{
    for (size_t i = 0; i < point->addresses.count; i++) {
        if (point->addresses.items[i] == address) {
            return true;
        }
    }
    return false;
}

const Point *debugger_find_point(const Kit8Debugger *debugger, int number)
{
    for (size_t i = 0; i < debugger->points.count; i++) {
        if (debugger->points.items[i]->shown.number == number) {
            return debugger->points.items[i];
        }
    }
    return NULL;
}

bool kit8_debugger_point_is_in_basic(const Kit8Debugger *debugger, int number)
{
    const Point *point = debugger_find_point(debugger, number);
    return point && (point->basic_line != NO_LINE || point->variable);
}

bool kit8_debugger_point_is_at(const Kit8Debugger *debugger, int number, uint16_t address)
{
    const Point *point = debugger_find_point(debugger, number);
    return point && (point->basic_line == address || point_is_at(point, address));
}

static void free_point(Point *point)
{
    expression_free(point->condition);
    expression_free(point->signal);
    expression_free(point->variable);
    free(point->addresses.items);
    free((void *)point->shown.name);
    free((void *)point->shown.condition);
    free(point);
}

static void remove_at(Kit8Debugger *debugger, size_t index)
{
    Point **points = debugger->points.items;
    free_point(points[index]);
    memmove((void *)(points + index), (void *)(points + index + 1),
            (--debugger->points.count - index) * sizeof(Point *));
    points_resolve(debugger);
}

void points_free(Kit8Debugger *debugger, bool only_temporary)
{
    for (size_t i = debugger->points.count; i-- > 0;) {
        if (!only_temporary || debugger->points.items[i]->is_temporary) {
            remove_at(debugger, i);
        }
    }
}

static bool check_point(Kit8Debugger *debugger, Point *point, Kit8Error *error)
{
    Kit8Point *shown = &point->shown;
    SignalPlace place;
    if (shown->kind == KIT8_BREAK_LINE) {
        const SourceLine *line = find_line(debugger, shown);
        shown->line = line ? line->line : shown->line;
        return debugger_find_file(debugger, shown->name, error) &&
               (line || kit8_fail(error, KIT8_BAD_USAGE,
                                  MESSAGE("no-code-from-line", "%s has no code from line %d on"),
                                  shown->name, shown->line));
    }
    if (shown->kind == KIT8_BREAK_BASIC_LINE) {
        point->basic_line = shown->line;
        return debugger_check_basic(debugger, error);
    }
    if (shown->kind == KIT8_WATCH_SIGNAL) {
        char text[80];
        snprintf(text, sizeof text, "signal.%.60s", shown->name);
        return machine_find_signal(debugger->machine, shown->name, &place, error) &&
               (point->signal = expression_new(debugger, text, error));
    }
    if (shown->kind == KIT8_WATCH_VARIABLE) {
        const bool level = debugger->is_at_basic_level;
        const bool ok = kit8_debugger_set_basic_level(debugger, true, error) &&
                        (point->variable = expression_new(debugger, shown->name, error));
        debugger->is_at_basic_level = level;
        return ok;
    }
    shown->last =
        (uint16_t)later(shown->first, shown->kind == KIT8_BREAK_ADDRESS ? 0 : shown->last);
    shown->on_write |= is_watch(point) && !shown->on_read;
    return (unsigned)shown->kind <= KIT8_WATCH_SIGNAL ||
           kit8_fail(error, KIT8_BAD_USAGE,
                     MESSAGE("unknown-point-kind", "there is no such kind of point"));
}

const Kit8Point *kit8_debugger_add_point(Kit8Debugger *debugger, const Kit8Point *point,
                                         Kit8Error *error)
{
    Point *added = allocate(sizeof *added);
    const bool has_condition = point->condition && *skip_blanks(point->condition);
    *added = (Point){*point, .basic_line = NO_LINE};
    added->shown.name = text_duplicate(point->name ? point->name : "");
    added->shown.condition = has_condition ? text_duplicate(point->condition) : NULL;
    const bool ok = (debugger->points.count < KIT8_POINT_LIMIT ||
                     kit8_fail(error, KIT8_BAD_USAGE,
                               MESSAGE("too-many-points",
                                       "there may be at most %d breakpoints and watchpoints"),
                               KIT8_POINT_LIMIT)) &&
                    check_point(debugger, added, error);
    /* The condition of a line of BASIC is in its terms, whatever the level is now. */
    const bool level = debugger->is_at_basic_level;
    const SourceLine *line =
        ok && point->kind == KIT8_BREAK_LINE ? find_line(debugger, &added->shown) : NULL;
    debugger->is_at_basic_level =
        line ? line->is_basic
             : level || point->kind == KIT8_BREAK_BASIC_LINE || point->kind == KIT8_WATCH_VARIABLE;
    added->condition =
        ok && has_condition ? expression_new(debugger, point->condition, error) : NULL;
    debugger->is_at_basic_level = level;
    if (!ok || (has_condition && !added->condition)) {
        free_point(added);
        return NULL;
    }
    added->shown.number = ++debugger->last_number;
    ARRAY_ADD(debugger->points, added);
    points_resolve(debugger);
    return &added->shown;
}

bool kit8_debugger_remove_point(Kit8Debugger *debugger, int number)
{
    for (size_t i = 0; i < debugger->points.count; i++) {
        if (debugger->points.items[i]->shown.number == number) {
            remove_at(debugger, i);
            return true;
        }
    }
    return false;
}

const Kit8Point *kit8_debugger_point_at(const Kit8Debugger *debugger, size_t index)
{
    return index < debugger->points.count ? &debugger->points.items[index]->shown : NULL;
}

void kit8_debugger_filter_points(Kit8Debugger *debugger, Kit8PointFilter filter, void *context)
{
    debugger->filter = filter;
    debugger->filter_context = context;
}

/* Checking */

/* A short range is also watched by its value, which shows a write to a mirror of it. */
static double watched_value(const Kit8Debugger *debugger, const Point *point)
{
    const Kit8Point *shown = &point->shown;
    double value = 0;
    if (point->signal || point->variable) {
        return expression_value(point->signal ? point->signal : point->variable, debugger->machine);
    }
    if (shown->kind == KIT8_WATCH_MEMORY && shown->on_write &&
        shown->last - shown->first < REMEMBERED_BYTES) {
        for (int at = shown->last; at >= shown->first; at--) {
            value = 256 * value + kit8_peek(debugger->machine, (uint16_t)at);
        }
    }
    return value;
}

bool points_prepare(Kit8Debugger *debugger)
{
    bool needs_steps = false;
    for (size_t i = 0; i < debugger->points.count; i++) {
        Point *point = debugger->points.items[i];
        if (!point->variable || !debugger->goal.has_begun) {
            point->last_value = watched_value(debugger, point);
        }
        needs_steps |= is_watch(point) || point->basic_line != NO_LINE;
    }
    debugger->goal.has_begun = !debugger->goal.backwards;
    return needs_steps;
}

bool points_watch_signals(const Kit8Debugger *debugger)
{
    bool any = false;
    for (size_t i = 0; i < debugger->points.count; i++) {
        any |= debugger->points.items[i]->signal != NULL;
    }
    return any;
}

static bool is_watched(const Kit8Point *point, const Access *access)
{
    const bool is_port = access->kind == ACCESS_IN || access->kind == ACCESS_OUT;
    const uint16_t address =
        is_port && point->last <= 0xFF ? access->address & 0xFF : access->address;
    return point->kind == (is_port ? KIT8_WATCH_PORT : KIT8_WATCH_MEMORY) &&
           address >= point->first && address <= point->last &&
           (access->kind == ACCESS_READ || access->kind == ACCESS_IN ? point->on_read
                                                                     : point->on_write);
}

static void describe_access(const Kit8Debugger *debugger, const Step *step, size_t index, Hit *hit)
{
    const Access *access = &step->outlook.accesses[index];
    const char *tense = debugger->goal.backwards ? "is about to be" : "was";
    const size_t size = sizeof hit->message;
    if (access->kind == ACCESS_WRITE) {
        snprintf(hit->message, size, "%04X %s written: %02X to %02X.", access->address, tense,
                 step->before[index], access->byte);
    } else if (access->kind == ACCESS_READ) {
        snprintf(hit->message, size, "%04X %s read: %02X.", access->address, tense, access->byte);
    } else if (access->kind == ACCESS_OUT) {
        snprintf(hit->message, size, "Port %02X %s written: %02X.", access->address & 0xFF, tense,
                 access->byte);
    } else {
        snprintf(hit->message, size, "Port %02X %s read.", access->address & 0xFF, tense);
    }
}

/* Within a line a variable may be half written. A stretch of the past ends anywhere, though. */
static bool check_variable(Kit8Debugger *debugger, Point *point, const Step *step, Hit *hit)
{
    const bool ends_stretch =
        debugger->goal.backwards && debugger->machine->now >= debugger->goal.stretch_end;
    if (!ends_stretch && !step_begins_line(debugger->machine, step)) {
        return false;
    }
    const double before = point->last_value;
    const double value = watched_value(debugger, point);
    point->last_value = value;
    snprintf(hit->message, sizeof hit->message,
             debugger->goal.backwards ? "This line changes %.100s." : "%.100s has changed.",
             point->shown.name);
    return !isnan(value) && value != before &&
           !(debugger->goal.backwards && isnan(before) && ends_stretch);
}

/* A 6502 writes the old value first, so the last access counts. */
static bool check_watch(Kit8Debugger *debugger, Point *point, const Step *step, Hit *hit)
{
    if (point->variable) {
        return check_variable(debugger, point, step, hit);
    }
    const double before = point->last_value;
    point->last_value = watched_value(debugger, point);
    for (size_t i = step->outlook.count; i-- > 0;) {
        if (is_watched(&point->shown, &step->outlook.accesses[i])) {
            describe_access(debugger, step, i, hit);
            return true;
        }
    }
    if (!(point->last_value < before || point->last_value > before)) {
        return false;
    }
    char name[8];
    snprintf(name, sizeof name, "%04X", point->shown.first);
    snprintf(hit->message, sizeof hit->message, "%s %s: %llX to %llX.",
             point->signal ? point->shown.name : name,
             debugger->goal.backwards ? "is about to change" : "has changed",
             (unsigned long long)before, (unsigned long long)point->last_value);
    return true;
}

static bool check_break(const Kit8Debugger *debugger, const Point *point, const Step *step)
{
    const uint16_t pc = machine_pc(debugger->machine);
    if (point->basic_line != NO_LINE) {
        return step_begins_line(debugger->machine, step) &&
               basic_line(debugger->machine) == point->basic_line;
    }
    return step->done.is_ready && debugger->marks[pc] && point_is_at(point, pc);
}

/* Every watchpoint must see every step, to keep its value. */
bool points_check(Kit8Debugger *debugger, const Step *step, Hit *hit)
{
    bool found = false;
    for (size_t i = 0; i < debugger->points.count; i++) {
        Point *point = debugger->points.items[i];
        Hit own;
        own.message[0] = 0;
        if (!(is_watch(point) ? check_watch(debugger, point, step, &own)
                              : check_break(debugger, point, step)) ||
            (point->condition &&
             !(fabs(expression_value(point->condition, debugger->machine)) > 0)) ||
            (debugger->filter && !point->is_temporary &&
             !debugger->filter(debugger->filter_context, point->shown.number)) ||
            (found && !is_watch(point))) {
            continue;
        }
        own.reason = is_watch(point)
                         ? KIT8_STOP_WATCHPOINT
                         : (point->is_temporary ? KIT8_STOP_STEP : KIT8_STOP_BREAKPOINT);
        own.point = point->is_temporary ? 0 : point->shown.number;
        own.is_before = is_watch(point);
        own.is_by_lines = point->variable != NULL;
        *hit = own;
        found = true;
    }
    return found;
}
