#include "chips/i8253.h"

enum { LATCH, LOW_ONLY, HIGH_ONLY, LOW_THEN_HIGH };
enum { TERMINAL_COUNT, ONE_SHOT, RATE, SQUARE_WAVE, SOFT_STROBE, HARD_STROBE };

static uint32_t modulus(const I8253Counter *counter)
{
    return counter->bcd ? 10000 : 0x10000;
}

static bool is_periodic(const I8253Counter *counter)
{
    return counter->mode == RATE || counter->mode == SQUARE_WAVE;
}

static bool is_triggered(const I8253Counter *counter)
{
    return counter->mode == ONE_SHOT || counter->mode == HARD_STROBE;
}

static bool counts(const I8253Counter *counter)
{
    return counter->running && (counter->gate || is_triggered(counter));
}

static bool ends_strobe(const I8253Counter *counter)
{
    return counter->mode >= SOFT_STROBE && !counter->out;
}

static uint32_t half_period(const I8253Counter *counter)
{
    return (counter->loaded + counter->out) / 2;
}

void i8253_set_gate(I8253Counter *counter, bool high)
{
    if (high && !counter->gate && (is_periodic(counter) || is_triggered(counter))) {
        counter->loads = counter->start > 0;
    }
    counter->gate = high;
    counter->out |= !high && is_periodic(counter);
}

/* A count of 1 is not valid in the periodic modes. Here it leaves OUT high until the next. */
static void load(I8253Counter *counter)
{
    counter->loads = false;
    counter->loaded = counter->start;
    counter->running = !is_periodic(counter) || counter->start > 1;
    counter->armed = true;
    counter->out |= !counter->running;
    counter->left = counter->mode == SQUARE_WAVE ? half_period(counter) : counter->loaded;
}

static void take_pulse(I8253Counter *counter)
{
    counter->out |= ends_strobe(counter);
    if (counter->loads) {
        counter->out = counter->mode > ONE_SHOT;
        load(counter);
    } else if (!counts(counter)) {
        return;
    } else if (counter->left > 1) {
        counter->left--;
        counter->out &= counter->mode != RATE || counter->left > 1;
    } else if (is_periodic(counter)) {
        counter->out = !counter->out;
        load(counter);
    } else {
        counter->left = modulus(counter);
        counter->out = counter->armed ? counter->mode <= ONE_SHOT : counter->out;
        counter->armed = false;
    }
}

uint64_t i8253_pulses_to_change(const I8253Counter *counter)
{
    if (counter->loads || ends_strobe(counter)) {
        return 1;
    }
    if (!counts(counter) || !counter->armed) {
        return KIT8_NEVER;
    }
    return counter->mode == RATE && counter->left > 1 ? counter->left - 1 : counter->left;
}

I8253Edges i8253_count(I8253Counter *counter, uint64_t pulses)
{
    I8253Edges edges = {0, 0};
    while (pulses > 0) {
        const uint64_t quiet = earlier(pulses, i8253_pulses_to_change(counter) - 1);
        if (counts(counter)) {
            counter->left =
                quiet < counter->left
                    ? counter->left - (uint32_t)quiet
                    : modulus(counter) - (uint32_t)((quiet - counter->left) % modulus(counter));
        }
        pulses -= quiet;
        if (pulses == 0) {
            break;
        }
        const bool was_high = counter->out;
        take_pulse(counter);
        pulses--;
        edges.rising += counter->out && !was_high;
        edges.falling += was_high && !counter->out;
        if (is_periodic(counter) && counts(counter) && counter->loaded == counter->start) {
            const uint64_t periods = pulses / counter->loaded;
            pulses -= periods * counter->loaded;
            edges.rising += periods;
            edges.falling += periods;
        }
    }
    return edges;
}

static uint16_t count_of(const I8253Counter *counter)
{
    uint32_t count = counter->left;
    if (counter->mode == SQUARE_WAVE) { /* it falls by 2, and first by 1 or 3 if it is odd */
        count = count == half_period(counter) ? counter->loaded : 2 * count;
    }
    if (counter->bcd) {
        count = count / 1000 % 10 << 12 | count / 100 % 10 << 8 | count / 10 % 10 << 4 | count % 10;
    }
    return (uint16_t)count;
}

uint8_t i8253_read(I8253 *timer, unsigned address)
{
    if (address == I8253_CONTROL) {
        return 0xFF;
    }
    I8253Counter *counter = &timer->counters[address];
    const uint16_t count = counter->latched ? counter->latch : count_of(counter);
    const bool high = counter->access == HIGH_ONLY || counter->reads_high;
    counter->reads_high = counter->access == LOW_THEN_HIGH && !high;
    counter->latched &= counter->reads_high;
    return (uint8_t)(high ? count >> 8 : count);
}

static void write_control(I8253Counter *counter, uint8_t byte)
{
    const uint8_t access = byte >> 4 & 3;
    const uint8_t mode = byte >> 1 & (byte & 0x04 ? 3 : 7);
    if (access != LATCH) {
        *counter = (I8253Counter){.mode = mode,
                                  .access = access,
                                  .bcd = byte & 1,
                                  .gate = counter->gate,
                                  .out = mode != TERMINAL_COUNT,
                                  .loaded = counter->loaded,
                                  .left = counter->left};
    } else if (!counter->latched) {
        counter->latch = count_of(counter);
        counter->latched = true;
    }
}

static void write_count(I8253Counter *counter, uint8_t byte)
{
    if (counter->mode == TERMINAL_COUNT) {
        counter->out = counter->running = counter->loads = false;
    }
    counter->writes_high = counter->access == LOW_THEN_HIGH && !counter->writes_high;
    if (counter->writes_high) {
        counter->low_byte = byte;
        return;
    }
    uint32_t count = counter->access == LOW_ONLY ? byte : (uint32_t)byte << 8 | counter->low_byte;
    if (counter->bcd) {
        count =
            (count >> 12) * 1000 + (count >> 8 & 15) * 100 + (count >> 4 & 15) * 10 + (count & 15);
    }
    counter->start = count ? count : modulus(counter);
    counter->loads |= !is_triggered(counter) && !(is_periodic(counter) && counter->running);
}

void i8253_write(I8253 *timer, unsigned address, uint8_t byte)
{
    if (address != I8253_CONTROL) {
        if (timer->counters[address].access) {
            write_count(&timer->counters[address], byte);
        }
    } else if (byte >> 6 < COUNT_OF(timer->counters)) {
        write_control(&timer->counters[byte >> 6], byte);
    }
}

static void counter_fields(Fields *fields, I8253Counter *counter)
{
    FIELD_UP_TO(fields, counter, mode, HARD_STROBE);
    FIELD_UP_TO(fields, counter, access, LOW_THEN_HIGH);
    FIELD(fields, counter, bcd);
    FIELD(fields, counter, gate);
    FIELD(fields, counter, out);
    FIELD(fields, counter, loads);
    FIELD(fields, counter, running);
    FIELD(fields, counter, armed);
    FIELD_UP_TO(fields, counter, start, 0x10000);
    FIELD_UP_TO(fields, counter, loaded, 0x10000);
    FIELD_UP_TO(fields, counter, left, 0x10000);
    fields_require(fields, "start", counter->start > 0 || !(counter->loads || counter->running));
    fields_require(fields, "running",
                   !counter->running || (counter->loaded > 0 && counter->left > 0));
    FIELD(fields, counter, latch);
    FIELD(fields, counter, latched);
    FIELD(fields, counter, low_byte);
    FIELD(fields, counter, writes_high);
    FIELD(fields, counter, reads_high);
}

void i8253_fields(Fields *fields, I8253 *timer)
{
    FIELD_GROUPS(fields, timer, counters, counter_fields);
}

void i8253_describe(const I8253 *timer, const char *name, Kit8Buffer *text)
{
    static const char *const modes[] = {"count to zero", "one-shot",        "rate generator",
                                        "square wave",   "software strobe", "hardware strobe"};
    for (size_t i = 0; i < COUNT_OF(timer->counters); i++) {
        const I8253Counter *counter = &timer->counters[i];
        kit8_buffer_print(text, "%s\tcounter %zu\t", name, i);
        if (!counter->access) {
            kit8_buffer_print(text, "not programmed\n");
            continue;
        }
        kit8_buffer_print(text, "mode %d, %s%s; ", counter->mode, modes[counter->mode],
                          counter->bcd ? ", BCD" : "");
        if (counter->running) {
            kit8_buffer_print(text, counter->bcd ? "count %X of %u" : "count %u of %u",
                              count_of(counter), (unsigned)counter->loaded);
        } else {
            kit8_buffer_print(text, counter->start ? "about to count from %u" : "no count yet",
                              (unsigned)counter->start);
        }
        kit8_buffer_print(text, "%s; gate %s; output %s\n", counter->latched ? ", latched" : "",
                          counter->gate ? "high" : "low", counter->out ? "high" : "low");
    }
}
