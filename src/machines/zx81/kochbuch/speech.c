/* The speech board: an SP0256-AL2 at address FFFF. */
#include "chips/voice.h"
#include "machines/zx81/kochbuch/kochbuch.h"

enum {
    ADDRESS = 0xFFFF,
    CODE = 0x3F,
    LOAD = 0x40,
    RUNS = 0x80,
    SAMPLE_CYCLES = ZX_CLOCK_HZ / VOICE_RATE
};

typedef struct Speech {
    uint8_t latch;
    bool speaks;
    bool has_next;
    uint8_t next;
    uint32_t spoken;
    unsigned count; /* of the codes in it */
    Cycle began_at;
    Cycle next_sample;
    Voice voice;
    Cone cone;
} Speech;

static Cycle length_of(const Speech *speech)
{
    return (Cycle)allophones[speech->spoken & CODE].ms * ZX_MS;
}

static void begin(Speech *speech, uint8_t code, Cycle now)
{
    speech->spoken = speech->spoken << 8 | code;
    speech->count += speech->count < sizeof speech->spoken;
    speech->began_at = now;
    speech->speaks = true;
}

static void sound_until(Unit *unit, Cycle end)
{
    Speech *speech = unit_state(unit);
    speech->next_sample = unit->machine->sound ? speech->next_sample : end;
    for (; speech->next_sample < end; speech->next_sample += SAMPLE_CYCLES) {
        const float progress =
            (float)(speech->next_sample - speech->began_at) / (float)length_of(speech);
        const float level =
            voice_sample(&speech->voice, &allophones[speech->speaks ? speech->spoken & CODE : 0],
                         speech->speaks ? progress : 0);
        zx_cone_move(unit, &speech->cone, 2 * level, speech->next_sample);
    }
}

static void catch_up(Unit *unit, Cycle now)
{
    Speech *speech = unit_state(unit);
    while (speech->speaks && speech->began_at + length_of(speech) <= now) {
        const Cycle end = speech->began_at + length_of(speech);
        sound_until(unit, end);
        speech->speaks = false;
        if (speech->has_next) {
            begin(speech, speech->next, end);
        }
        speech->has_next = false;
    }
    sound_until(unit, now);
}

static bool read_status(Unit *unit, uint16_t address, uint8_t *byte, Cycle now)
{
    if (address == ADDRESS) {
        catch_up(unit, now);
        *byte = ((Speech *)unit_state(unit))->speaks;
    }
    return address == ADDRESS;
}

static bool write_latch(Unit *unit, uint16_t address, uint8_t byte, Cycle now)
{
    Speech *speech = unit_state(unit);
    if (address != ADDRESS) {
        return false;
    }
    catch_up(unit, now);
    if (!(byte & RUNS)) {
        speech->speaks = speech->has_next = false;
        speech->spoken = speech->count = 0;
    } else if (speech->latch & ~byte & LOAD) {
        if (!speech->speaks) {
            begin(speech, byte & CODE, now);
        } else if (!speech->has_next) {
            speech->next = byte & CODE;
            speech->has_next = true;
        }
    }
    speech->latch = byte;
    return true;
}

static void power_on(Unit *unit)
{
    ((Speech *)unit_state(unit))->next_sample = unit->machine->now;
}

bool zx_speech_drives(Unit *unit)
{
    return ((const Speech *)unit_state(unit))->speaks;
}

static uint64_t signal(Unit *unit, int index)
{
    enum { SPEAKING, SPOKEN };
    const Speech *speech = unit_state(unit);
    if (index == SPEAKING) {
        return speech->speaks;
    }
    return index == SPOKEN ? speech->spoken : zx_speaker_signal(unit, index);
}

static void draw(Unit *unit, PanelBuilder *panel)
{
    const Speech *speech = unit_state(unit);
    zx_draw_board(unit, panel, 1);
    panel_lamp(panel, (Kit8Box){18, 45, 18, 18}, COLOUR_GREEN, speech->speaks ? 255 : 0);
    for (unsigned age = 0; age < speech->count; age++) {
        panel_label(panel, zx_row_box(0, 210 - 50 * (int)age, 44), KIT8_ALIGN_LEFT,
                    allophones[speech->spoken >> 8 * age & CODE].name);
    }
    zx_draw_speaker(panel, 0);
}

static void list_fields(Fields *fields, Unit *unit)
{
    Speech *speech = unit_state(unit);
    FIELD(fields, speech, latch);
    FIELD(fields, speech, speaks);
    FIELD(fields, speech, has_next);
    FIELD_UP_TO(fields, speech, next, CODE);
    FIELD(fields, speech, spoken);
    FIELD_UP_TO(fields, speech, count, sizeof speech->spoken);
    FIELD_PAST(fields, speech, began_at);
    FIELD_NEAR(fields, speech, next_sample, 0, SAMPLE_CYCLES);
    FIELD_GROUP(fields, speech, voice, voice_fields);
    FIELD_GROUP(fields, speech, cone, zx_cone_fields);
}

static void describe(Unit *unit, Kit8Buffer *text)
{
    const Speech *speech = unit_state(unit);
    kit8_buffer_print(text, "SP0256\tvoice\t%s%s%s%s; latch %02X\n",
                      speech->speaks ? "says " : "silent",
                      speech->speaks ? allophones[speech->spoken & CODE].name : "",
                      speech->has_next ? ", then " : "",
                      speech->has_next ? allophones[speech->next].name : "", speech->latch);
}

const UnitType zx_speech = {
    .info = {"speech", "Speech", "speaks 64 allophones, at address 65535", NULL, NULL,
             (const Kit8Signal[]){{"SPEAKING", "1 while it does", 1, 0},
                                  {"SPOKEN", "the last four codes, the newest lowest", 32, 0},
                                  ZX_SPEAKER_SIGNAL,
                                  {0}}},
    .state_size = sizeof(Speech),
    .power_on = power_on,
    .signal = signal,
    .draw = draw,
    .fields = list_fields,
    .describe = describe,
    .wiring = &(const ZxAddon){.read = read_status, .write = write_latch, .catch_up = catch_up},
};
