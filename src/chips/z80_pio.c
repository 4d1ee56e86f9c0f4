#include "chips/z80_pio.h"

#include "base/text.h"

enum { ENABLE = 0x80, WANTS_ALL = 0x40, WANTS_HIGH = 0x20, MASK_FOLLOWS = 0x10 };

/* Port A going both ways borrows B's handshake for its input. */
static bool goes_both_ways(const Z80Pio *pio)
{
    return pio->ports[PIO_A].mode == PIO_BOTH_WAYS;
}

uint8_t z80_pio_driven(const Z80Pio *pio, int port)
{
    const PioPort *p = &pio->ports[port];
    switch (p->mode) {
    case PIO_OUTPUT:
        return 0xFF;
    case PIO_BOTH_WAYS:
        return p->strobe ? 0x00 : 0xFF;
    case PIO_BIT_CONTROL:
        return (uint8_t)~p->directions;
    default:
        return 0x00;
    }
}

uint8_t z80_pio_pins(const Z80Pio *pio, int port)
{
    const uint8_t driven = z80_pio_driven(pio, port);
    return (pio->ports[port].output & driven) | (pio->ports[port].outside & ~driven);
}

static bool condition_holds(const Z80Pio *pio, int port)
{
    const PioPort *p = &pio->ports[port];
    const uint8_t watched = (uint8_t)~p->mask;
    if (p->mode != PIO_BIT_CONTROL || p->next_control != PIO_NEXT_COMMAND || !watched) {
        return false;
    }
    const uint8_t pins = z80_pio_pins(pio, port);
    const uint8_t active = (p->wants_high ? pins : ~pins) & watched;
    return p->wants_all ? active == watched : active != 0;
}

/* Works out all that follows from a port's levels. */
static void settle(Z80Pio *pio, int port)
{
    PioPort *p = &pio->ports[port];
    const bool latch_open =
        p->mode == PIO_BOTH_WAYS ? !pio->ports[PIO_B].strobe : p->mode == PIO_INPUT && !p->strobe;
    if (latch_open) {
        p->input = z80_pio_pins(pio, port);
    }
    const bool matched = condition_holds(pio, port);
    if (matched && !p->matched) {
        p->interrupt.pending = true;
    }
    p->matched = matched;
    p->interrupt.enabled = p->enabled && p->next_control == PIO_NEXT_COMMAND;
}

void z80_pio_power_on(Z80Pio *pio)
{
    for (int port = PIO_A; port <= PIO_B; port++) {
        pio->ports[port] = (PioPort){.outside = 0xFF, .strobe = true};
    }
    z80_pio_reset(pio);
}

void z80_pio_reset(Z80Pio *pio)
{
    for (int port = PIO_A; port <= PIO_B; port++) {
        const PioPort before = pio->ports[port];
        pio->ports[port] = (PioPort){
            .interrupt.vector = before.interrupt.vector,
            .mode = PIO_INPUT,
            .directions = 0xFF,
            .mask = 0xFF,
            .outside = before.outside,
            .strobe = before.strobe,
        };
        settle(pio, port);
    }
}

static void set_mode(Z80Pio *pio, int port, uint8_t mode)
{
    PioPort *p = &pio->ports[port];
    if (mode == PIO_BOTH_WAYS && port == PIO_B) {
        return;
    }
    if (mode == PIO_BOTH_WAYS || p->mode == PIO_BOTH_WAYS) {
        pio->ports[PIO_B].ready = false;
    }
    p->mode = mode;
    if (port == PIO_A || !goes_both_ways(pio)) {
        p->ready = false;
    }
    if (mode == PIO_BIT_CONTROL) {
        p->next_control = PIO_NEXT_DIRECTIONS;
    }
}

static void take_command(Z80Pio *pio, int port, uint8_t byte)
{
    PioPort *p = &pio->ports[port];
    if (!(byte & 1)) {
        p->interrupt.vector = byte;
    } else if ((byte & 0x0F) == 0x0F) {
        set_mode(pio, port, byte >> 6);
    } else if ((byte & 0x0F) == 0x07) {
        p->enabled = byte & ENABLE;
        p->wants_all = byte & WANTS_ALL;
        p->wants_high = byte & WANTS_HIGH;
        if (byte & MASK_FOLLOWS) {
            p->interrupt.pending = false;
            p->next_control = PIO_NEXT_MASK;
        }
    } else if ((byte & 0x0F) == 0x03) {
        p->enabled = byte & ENABLE;
    }
}

void z80_pio_write_control(Z80Pio *pio, int port, uint8_t byte)
{
    PioPort *p = &pio->ports[port];
    const uint8_t meaning = p->next_control;
    p->next_control = PIO_NEXT_COMMAND;
    if (meaning == PIO_NEXT_DIRECTIONS) {
        p->directions = byte;
    } else if (meaning == PIO_NEXT_MASK) {
        p->mask = byte;
    } else {
        take_command(pio, port, byte);
    }
    settle(pio, port);
}

void z80_pio_write_data(Z80Pio *pio, int port, uint8_t byte)
{
    PioPort *p = &pio->ports[port];
    p->output = byte;
    if (p->mode == PIO_OUTPUT || p->mode == PIO_BOTH_WAYS) {
        p->ready = true;
    }
    settle(pio, port);
}

uint8_t z80_pio_read_data(Z80Pio *pio, int port)
{
    PioPort *p = &pio->ports[port];
    switch (p->mode) {
    case PIO_INPUT:
        p->ready = true;
        return p->input;
    case PIO_BOTH_WAYS:
        pio->ports[PIO_B].ready = true;
        return p->input;
    default:
        return z80_pio_pins(pio, port);
    }
}

void z80_pio_set_outside(Z80Pio *pio, int port, uint8_t levels)
{
    if (pio->ports[port].outside != levels) {
        pio->ports[port].outside = levels;
        settle(pio, port);
    }
}

void z80_pio_set_strobe(Z80Pio *pio, int port, bool level)
{
    PioPort *p = &pio->ports[port];
    const bool shakes_hands = p->mode != PIO_BIT_CONTROL || goes_both_ways(pio);
    if (level && !p->strobe && shakes_hands) {
        p->ready = false;
        p->interrupt.pending = true;
    }
    p->strobe = level;
    settle(pio, PIO_A);
    settle(pio, PIO_B);
}

static void port_fields(Fields *fields, PioPort *port)
{
    FIELD_GROUP(fields, port, interrupt, z80_source_fields);
    FIELD_UP_TO(fields, port, mode, PIO_BIT_CONTROL);
    FIELD_UP_TO(fields, port, next_control, PIO_NEXT_MASK);
    FIELD(fields, port, output);
    FIELD(fields, port, input);
    FIELD(fields, port, outside);
    FIELD(fields, port, directions);
    FIELD(fields, port, mask);
    FIELD(fields, port, wants_all);
    FIELD(fields, port, wants_high);
    FIELD(fields, port, enabled);
    FIELD(fields, port, matched);
    FIELD(fields, port, ready);
    FIELD(fields, port, strobe);
}

void z80_pio_fields(Fields *fields, Z80Pio *pio)
{
    FIELD_GROUPS(fields, pio, ports, port_fields);
}

static void describe_port(const PioPort *port, uint8_t pins, Kit8Buffer *text)
{
    static const char *const modes[] = {"output mode", "input mode", "both ways", "bit mode, "};
    static const char *const due[] = {"", "; the directions are due", "; the mask is due"};
    kit8_buffer_print(text, "%s", modes[port->mode]);
    if (port->mode == PIO_BIT_CONTROL) {
        text_add_lines(text, port->directions);
        kit8_buffer_print(text, " in");
    } else {
        kit8_buffer_print(text, port->ready ? ", ready" : ", not ready");
    }
    if (port->mode != PIO_INPUT) {
        kit8_buffer_print(text, "; output %02X", port->output);
    }
    if (port->mode == PIO_INPUT || port->mode == PIO_BOTH_WAYS) {
        kit8_buffer_print(text, "; input %02X", port->input);
    }
    kit8_buffer_print(text, "; pins %02X; ", pins);
    z80_source_describe(&port->interrupt, text);
    if (port->mode == PIO_BIT_CONTROL && port->enabled) {
        kit8_buffer_print(text, ", for %s on %s of ", port->wants_high ? "high" : "low",
                          port->wants_all ? "all" : "any");
        text_add_lines(text, (uint8_t)~port->mask);
    }
    kit8_buffer_print(text, "%s\n", due[port->next_control]);
}

void z80_pio_describe(const Z80Pio *pio, const char *name, Kit8Buffer *text)
{
    for (int port = PIO_A; port <= PIO_B; port++) {
        kit8_buffer_print(text, "%s\tport %c\t", name, 'A' + port);
        describe_port(&pio->ports[port], z80_pio_pins(pio, port), text);
    }
}
