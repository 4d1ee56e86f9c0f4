#include "chips/z80_ctc.h"

enum {
    IS_CONTROL = 0x01,
    STOP = 0x02,
    CONSTANT_FOLLOWS = 0x04,
    WAITS_FOR_TRIGGER = 0x08,
    RISING_EDGE = 0x10,
    PRESCALE_256 = 0x20,
    COUNTS_EDGES = 0x40,
    INTERRUPTS = 0x80,
};

/* A timer starts in T2 of the machine cycle after the write, and as long after a trigger. */
enum { START_DELAY = 2 };

static Cycle prescaler(const CtcChannel *channel)
{
    return channel->control & PRESCALE_256 ? 256 : 16;
}

static void reach_zero(CtcChannel *channel, Cycle times, Cycle last)
{
    channel->last_zero = last;
    channel->count = channel->constant;
    channel->zeros += (uint32_t)times;
    if (channel->interrupt.enabled) {
        channel->interrupt.pending = true;
    }
}

static void catch_up(CtcChannel *channel, Cycle now)
{
    if (channel->activity != CTC_TIMING || now < channel->next_zero) {
        return;
    }
    const Cycle period = prescaler(channel) * channel->constant;
    const Cycle zeros = 1 + (now - channel->next_zero) / period;
    channel->next_zero += zeros * period;
    reach_zero(channel, zeros, channel->next_zero - period);
}

static uint16_t count_at(CtcChannel *channel, Cycle now)
{
    catch_up(channel, now);
    if (channel->activity != CTC_TIMING) {
        return channel->count;
    }
    const Cycle steps = (channel->next_zero - now + prescaler(channel) - 1) / prescaler(channel);
    return (uint16_t)earlier(steps, channel->count); /* more only during the start delay */
}

/* Lets the counter run on from its count, as the control byte says. */
static void run_from(CtcChannel *channel, Cycle now)
{
    channel->activity = channel->control & COUNTS_EDGES ? CTC_COUNTING : CTC_TIMING;
    channel->next_zero = now + START_DELAY + prescaler(channel) * channel->count;
}

static void stop(CtcChannel *channel, Cycle now)
{
    channel->count = count_at(channel, now);
    channel->activity = CTC_STOPPED;
}

static void take_edge(CtcChannel *channel, Cycle now)
{
    if (channel->activity == CTC_AWAITING_TRIGGER) {
        run_from(channel, now);
    } else if (channel->activity == CTC_COUNTING && --channel->count == 0) {
        reach_zero(channel, 1, now);
    }
}

/* A running channel takes a new constant at its next zero. */
static void take_constant(CtcChannel *channel, uint8_t byte, Cycle now)
{
    channel->constant = byte ? byte : 256;
    channel->constant_due = false;
    if (channel->activity == CTC_STOPPED || channel->activity == CTC_AWAITING_TRIGGER) {
        channel->count = channel->constant;
        if ((channel->control & (COUNTS_EDGES | WAITS_FOR_TRIGGER)) == WAITS_FOR_TRIGGER) {
            channel->activity = CTC_AWAITING_TRIGGER;
        } else {
            run_from(channel, now);
        }
    }
}

static void take_control(CtcChannel *channel, uint8_t byte, Cycle now)
{
    const uint8_t changed = channel->control ^ byte;
    const bool runs = channel->activity == CTC_TIMING || channel->activity == CTC_COUNTING;
    const bool changes_pace = runs && (changed & (COUNTS_EDGES | PRESCALE_256));
    if ((byte & STOP) || changes_pace) {
        stop(channel, now);
    }
    channel->control = byte;
    channel->constant_due = byte & CONSTANT_FOLLOWS;
    channel->interrupt.enabled = byte & INTERRUPTS;
    if (!channel->interrupt.enabled) {
        channel->interrupt.pending = false;
    }
    if (changes_pace && !(byte & STOP)) {
        run_from(channel, now);
    }
    if (changed & RISING_EDGE) { /* the edge selector is an exclusive or before the input */
        take_edge(channel, now);
    }
}

void z80_ctc_power_on(Z80Ctc *ctc)
{
    for (int i = 0; i < CTC_CHANNELS; i++) {
        ctc->channels[i] = (CtcChannel){
            .interrupt.vector = (uint8_t)(2 * i),
            .trigger = true,
            .constant = 256,
            .count = 256,
        };
    }
}

void z80_ctc_reset(Z80Ctc *ctc, Cycle now)
{
    for (int i = 0; i < CTC_CHANNELS; i++) {
        take_control(&ctc->channels[i], IS_CONTROL | STOP, now);
        ctc->channels[i].interrupt.in_service = false;
    }
}

void z80_ctc_write(Z80Ctc *ctc, int channel, uint8_t byte, Cycle now)
{
    CtcChannel *addressed = &ctc->channels[channel];
    catch_up(addressed, now);
    if (addressed->constant_due) {
        take_constant(addressed, byte, now);
    } else if (byte & IS_CONTROL) {
        take_control(addressed, byte, now);
    } else if (channel == 0) {
        for (int i = 0; i < CTC_CHANNELS; i++) {
            ctc->channels[i].interrupt.vector = (uint8_t)((byte & 0xF8) + 2 * i);
        }
    }
}

uint8_t z80_ctc_read(Z80Ctc *ctc, int channel, Cycle now)
{
    return (uint8_t)count_at(&ctc->channels[channel], now);
}

void z80_ctc_set_trigger(Z80Ctc *ctc, int channel, bool level, Cycle now)
{
    CtcChannel *addressed = &ctc->channels[channel];
    if (level != addressed->trigger && level == ((addressed->control & RISING_EDGE) != 0)) {
        take_edge(addressed, now);
    }
    addressed->trigger = level;
}

Cycle z80_ctc_catch_up(Z80Ctc *ctc, Cycle now)
{
    Cycle next_request = KIT8_NEVER;
    for (int i = 0; i < CTC_CHANNELS; i++) {
        CtcChannel *channel = &ctc->channels[i];
        catch_up(channel, now);
        if (channel->activity == CTC_TIMING && channel->interrupt.enabled) {
            next_request = earlier(next_request, channel->next_zero);
        }
    }
    return next_request;
}

static void channel_fields(Fields *fields, CtcChannel *channel)
{
    FIELD_GROUP(fields, channel, interrupt, z80_source_fields);
    FIELD(fields, channel, control);
    FIELD_UP_TO(fields, channel, activity, CTC_COUNTING);
    FIELD(fields, channel, constant_due);
    FIELD(fields, channel, trigger);
    FIELD_UP_TO(fields, channel, constant, 256);
    fields_require(fields, "constant", channel->constant > 0);
    FIELD_UP_TO(fields, channel, count, 256);
    FIELD_TIME(fields, channel, next_zero);
    FIELD_TIME(fields, channel, last_zero);
    FIELD(fields, channel, zeros);
}

void z80_ctc_fields(Fields *fields, Z80Ctc *ctc)
{
    FIELD_GROUPS(fields, ctc, channels, channel_fields);
}

void z80_ctc_describe(const Z80Ctc *ctc, const char *name, Cycle now, Kit8Buffer *text)
{
    for (int i = 0; i < CTC_CHANNELS; i++) {
        CtcChannel channel = ctc->channels[i];
        const unsigned count = count_at(&channel, now);
        const char *edge = channel.control & RISING_EDGE ? "rising" : "falling";
        kit8_buffer_print(text, "%s\tchannel %d\t", name, i);
        if (channel.activity == CTC_STOPPED) {
            kit8_buffer_print(text, "stopped");
        } else if (channel.activity == CTC_COUNTING) {
            kit8_buffer_print(text, "counter of %s edges", edge);
        } else {
            kit8_buffer_print(text, "timer, clock / %d", (int)prescaler(&channel));
        }
        if (channel.activity == CTC_AWAITING_TRIGGER) {
            kit8_buffer_print(text, ", starts at a %s edge", edge);
        }
        kit8_buffer_print(text, "; count %u of %u%s; ", count, channel.constant,
                          channel.constant_due ? ", and a constant is due" : "");
        z80_source_describe(&channel.interrupt, text);
        kit8_buffer_print(text, "\n");
    }
}
