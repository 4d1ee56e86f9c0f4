/* The ZX Printer. A stylus sweeps the paper once for each line of dots; its times are assumed. */
#include <string.h>

#include "base/message.h"
#include "machines/zx81/zx81.h"

enum { DOTS = 256, LINE_BYTES = DOTS / 8, PAPER_LINES = 16384, SHOWN_LINES = 400 };
enum { FIRST_PLACE = -64, EDGE_PLACE = -9, LAST_PLACE = 319, STEP_CYCLES = 576 };
enum {
    AT_DOT = 0x01,
    SLOW = 0x02,
    MOTOR_OFF = 0x04,
    SELECT = 0x04,
    ALWAYS_SET = 0x3E,
    STYLUS = 0x80
};

typedef struct Printer {
    /* It starts with blank paper to show, and the lines come after that. */
    uint8_t paper[SHOWN_LINES + PAPER_LINES][LINE_BYTES];
    uint32_t lines;
    uint8_t control;
    bool runs;
    bool at_dot;
    bool at_edge;
    int place;
    Cycle next_step;
} Printer;

static Cycle step_cycles(const Printer *printer)
{
    return (Cycle)STEP_CYCLES << (printer->control & SLOW ? 1 : 0);
}

static void begin_line(Unit *unit)
{
    Printer *printer = unit_state(unit);
    printer->at_edge = true;
    if (printer->lines < PAPER_LINES && ++printer->lines == PAPER_LINES) {
        machine_notice(
            unit->machine,
            MESSAGE("out-of-paper", "the printer's paper has run out, after %d lines of dots"),
            PAPER_LINES);
    }
}

static Printer *caught_up(Unit *unit, Cycle now)
{
    Printer *printer = unit_state(unit);
    for (; printer->runs && printer->next_step <= now; printer->next_step += step_cycles(printer)) {
        const int left = printer->place;
        if (left >= 0 && left < DOTS && (printer->control & STYLUS)) {
            printer->paper[SHOWN_LINES + printer->lines - 1][left / 8] |=
                (uint8_t)(0x80 >> left % 8);
        }
        printer->place = left == LAST_PLACE ? FIRST_PLACE : left + 1;
        printer->at_dot |= printer->place >= 0 && printer->place <= DOTS;
        if (printer->place == EDGE_PLACE) {
            begin_line(unit);
        }
    }
    return printer;
}

static bool is_selected(const Unit *unit, uint16_t port)
{
    return zx_of(unit->machine)->wiring.decodes_ports ? (port & 0xFC) == 0xF8 : !(port & SELECT);
}

static uint8_t read_port(Unit *unit, uint16_t port, Cycle now)
{
    if (!is_selected(unit, port)) {
        return 0xFF;
    }
    const Printer *printer = caught_up(unit, now);
    return (uint8_t)(ALWAYS_SET | (printer->at_dot ? AT_DOT : 0) | (printer->at_edge ? STYLUS : 0) |
                     (printer->control & STYLUS));
}

static void write_port(Unit *unit, uint16_t port, uint8_t byte, Cycle now)
{
    if (!is_selected(unit, port)) {
        return;
    }
    Printer *printer = caught_up(unit, now);
    printer->control = byte;
    printer->at_dot = printer->at_edge = false;
    if (!printer->runs) {
        printer->place = FIRST_PLACE;
        printer->next_step = now + step_cycles(printer);
    }
    printer->runs = !(byte & MOTOR_OFF);
}

static uint64_t read_signal(Unit *unit, int signal)
{
    (void)signal;
    return caught_up(unit, unit->machine->now)->lines;
}

static Kit8Screen paper_of(Unit *unit)
{
    const Printer *printer = caught_up(unit, unit->machine->now);
    return (Kit8Screen){.width = DOTS,
                        .height = (int)printer->lines,
                        .dots = printer->paper[SHOWN_LINES],
                        .ink = 0x14151A,
                        .paper = 0xD2D5D8};
}

static void draw(Unit *unit, PanelBuilder *panel)
{
    Kit8Screen shown = paper_of(unit);
    const int lines = shown.height;
    shown.dots += ((ptrdiff_t)lines - SHOWN_LINES) * LINE_BYTES;
    shown.height = SHOWN_LINES;
    panel_module(panel, "ZX Printer", (ModuleShape){372, 622, 12, 600, 0x202126});
    panel_add(panel, KIT8_PART_PLATE, (Kit8Box){16, 44, 340, 520}, shown.paper);
    panel_picture(panel, (Kit8Box){26, 54, DOTS * 5 / 4, SHOWN_LINES * 5 / 4}, &shown);
    panel_print(panel, (Kit8Box){26, 582, 320, 14}, KIT8_ALIGN_CENTRE, "%d rows printed",
                (lines + 7) / 8);
}

static const Kit8Signal signals[] = {{"PRINTED", "lines of dots on the paper", 16, 0}, {0}};

static void list_fields(Fields *fields, Unit *unit)
{
    Printer *printer = unit_state(unit);
    if (fields_are_saving(fields)) {
        caught_up(unit, fields->now);
    }
    FIELD_UP_TO(fields, printer, lines, PAPER_LINES);
    fields_bytes(fields, "paper",
                 (uint8_t *)printer->paper + sizeof printer->paper[0] * SHOWN_LINES,
                 (size_t)printer->lines * LINE_BYTES);
    FIELD_DERIVED(fields, printer, paper); /* the rest is blank */
    FIELD(fields, printer, control);
    FIELD(fields, printer, runs);
    FIELD(fields, printer, at_dot);
    FIELD(fields, printer, at_edge);
    FIELD(fields, printer, place);
    fields_require(fields, "place", printer->place >= FIRST_PLACE && printer->place <= LAST_PLACE);
    FIELD_NEAR(fields, printer, next_step, printer->runs ? 0 : KIT8_NEVER, (Cycle)2 * STEP_CYCLES);
}

static void describe(Unit *unit, Kit8Buffer *text)
{
    const Printer *printer = caught_up(unit, unit->machine->now);
    const char *speed = printer->control & SLOW ? "slow" : "fast";
    kit8_buffer_print(text, "printer\tmotor\t%s; %u lines of dots printed\n",
                      printer->runs ? speed : "off", (unsigned)printer->lines);
    kit8_buffer_print(text, "printer\tstylus\t%s; ", printer->control & STYLUS ? "on" : "off");
    kit8_buffer_print(text,
                      printer->runs && printer->place >= 0 && printer->place < DOTS
                          ? "at dot %d\n"
                          : "off the paper\n",
                      printer->place);
}

const UnitType zx_printer = {
    .info = {"printer", "ZX Printer", "prints on silver paper, which is saved as a picture", NULL,
             NULL, signals},
    .state_size = sizeof(Printer),
    .kept_size = offsetof(Printer, control),
    .signal = read_signal,
    .draw = draw,
    .paper = paper_of,
    .fields = list_fields,
    .describe = describe,
    .wiring = &(const ZxAddon){.in = read_port, .out = write_port},
};
