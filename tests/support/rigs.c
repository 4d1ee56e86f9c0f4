#include "support/rigs.h"

#include <string.h>

#include "core/pulses.h"

/* Each program sends ever new bytes to all the chips, and sums up what it reads from them. */
static const char lc80_source[] =
    " ORG 2000H\n LD A,21H\n LD I,A\n IM 2\n XOR A\n OUT (0ECH),A\n LD A,0A5H\n OUT (0ECH),A\n"
    " LD A,7\n OUT (0ECH),A\n LD A,0CFH\n OUT (0FAH),A\n LD A,0F0H\n OUT (0FAH),A\n EI\n"
    "again: IN A,(0F8H)\n ADD A,L\n LD L,A\n IN A,(0F5H)\n ADD A,L\n LD L,A\n IN A,(0F9H)\n"
    " ADD A,L\n LD L,A\n IN A,(0ECH)\n ADD A,L\n LD L,A\n LD H,22H\n INC (HL)\n OUT (0F4H),A\n"
    " OUT (0F5H),A\n OUT (0F8H),A\n AND 15\n JR NZ,again\n HALT\n JR again\n"
    "tick: INC DE\n EI\n RETI\n ORG 2100H\n DW tick\n";

static const char dask_source[] =
    " ORG $0200\nagain: LDA $10\n ASL A\n ASL A\n SEC\n ADC $10\n STA $10\n STA $800F\n"
    " STA $8000\n STA $8009\n STA $8007\n STA $800A\n STA $8006\n INX\n TXA\n AND #15\n STA $800C\n"
    " LDA $10\n AND #$17\n STA $800E\n LDA $800D\n ADC $8003\n ADC $800F\n STA $0300,X\n"
    " LDY #0\nwait: DEY\n BNE wait\n JMP again\n";

static const char mz_source[] =
    " ORG 1200H\n LD HL,0E007H\n LD (HL),36H\n LD (HL),74H\n LD (HL),0B4H\n DEC L\n LD (HL),9\n"
    " LD (HL),0\n DEC L\n LD (HL),50\n LD (HL),0\n LD A,1\n LD (0E008H),A\n"
    "again: LD A,(0E002H)\n LD HL,0E001H\n ADD A,(HL)\n LD L,5\n ADD A,(HL)\n INC L\n ADD A,(HL)\n"
    " ADD A,E\n LD E,A\n LD D,0D1H\n LD (DE),A\n LD L,4\n LD (HL),A\n LD (HL),3\n"
    " AND 7\n LD (0E000H),A\n AND 1\n OR 2\n LD (0E003H),A\nwait: DJNZ wait\n JR again\n";

static const char zx_source[] =
    " ORG 16514\n LD A,0FH\n OUT (0E2H),A\n LD A,2\n IN A,(5FH)\n"
    "again: LD A,E\n ADD A,A\n ADD A,A\n SCF\n ADC A,E\n LD E,A\n OUT (0E0H),A\n LD (5C06H),A\n"
    " LD (5C08H),A\n LD (9000H),A\n LD D,28H\n LD (DE),A\n AND 1\n OR 4\n LD L,A\n LD H,5CH\n"
    " LD (HL),A\n LD A,E\n OR 80H\n LD (0FFFFH),A\n AND 82H\n OUT (0FBH),A\n IN A,(0FBH)\n"
    " ADD A,C\n LD C,A\n XOR A\n IN A,(0FEH)\n ADD A,C\n LD C,A\n LD D,50H\n LD (DE),A\n"
    " LD B,60\nwait: DJNZ wait\n JR again\n";

/* clang-format off */
const Rig rigs[] = {
    {"lc80-playing", "lc80", NULL, lc80_source, "12AB", KIT8_DECK_PLAYING, {"c520"}},
    {"lc80-recording", "lc80", "rom=2716", lc80_source, "0", KIT8_DECK_RECORDING},
    {"mikro-dask", "mikro-dask", NULL, dask_source, "123456789ABC", KIT8_DECK_STOPPED,
     {"amv,to=irq", "switches", "traffic-light", "stepper,set=bit3,rate=900", "music", "burner"}},
    {"switchboard", "mikro-dask", "stage=switchboard", NULL, "12=+34=+56=-", KIT8_DECK_STOPPED,
     {"memory", "decoder", "sockets,memory1=spare"}},
    {"mz80k-playing", "mz80k", NULL, mz_source, "QW!E", KIT8_DECK_PLAYING},
    {"mz80k-recording", "mz80k", "ram=20k", mz_source, "A", KIT8_DECK_RECORDING},
    {"zx81-editor", "zx81", "lowram=on", NULL, "1 REM\nSAVE \"A\"\n2 CLS\n", KIT8_DECK_CUED},
    {"zx81-ports", "zx81", NULL, zx_source, "AB", KIT8_DECK_RECORDING,
     {"base-board", "output-ports", "pio,wiring=decoded", "printer", "speaker,bit=2",
      "speaker,from=PA", "leds,from=OUT2", "tone-generator", "dialler", "light-organ,from=PA",
      "ram-at-8k,size=4k", "reset-button", "turbo"}},
    {"zx81-bus", "zx81", NULL, zx_source, "AB", KIT8_DECK_PLAYING,
     {"hires", "ram-at-32k", "economy-port", "speech", "auto-repeat,delay=10,rate=40", "key-beep",
      "bus-speaker", "shift-lock", "key-input,source=tape"}},
    {0},
};
/* clang-format on */

static Kit8Tape *tape_of_tones(void)
{
    Kit8Tape *tape = tape_new();
    for (uint64_t i = 0; i < 1500; i++) {
        tape_extend(tape, i % 2 ? TAPE_HIGH : TAPE_LOW, tape->ticks + 2000 + 900 * (i / 30 % 7));
    }
    return tape;
}

Kit8Machine *rig_start(const Rig *rig)
{
    Kit8Machine *machine = new_machine(rig->machine, rig->option);
    Kit8Error error;
    /* The bare machine starts the program sooner. A base board would restart it, though. */
    const bool is_late = rig->source && rig->addons[0] && strcmp(rig->addons[0], "base-board") != 0;
    if (is_late) {
        start_source(machine, rig->source);
    }
    for (const char *const *addon = rig->addons; *addon; addon++) {
        if (!kit8_attach(machine, *addon, NULL, &error)) {
            fail_msg("%s: %s", rig->name, error.message);
        }
    }
    if (!rig->source) {
        kit8_run_to_prompt(machine, milliseconds(machine, 3000));
    } else if (!is_late) {
        start_source(machine, rig->source);
    }
    kit8_set_input(machine, "VPP", 1, NULL);
    kit8_set_input(machine, "C520", 0x907, NULL);
    if (rig->deck != KIT8_DECK_STOPPED) {
        kit8_deck_insert(machine, tape_of_tones());
        kit8_deck_set_mode(machine, rig->deck);
    }
    assert_true((rig->source ? kit8_type : kit8_enter)(machine, rig->text, NULL));
    return machine;
}

Kit8Buffer state_of(Kit8Machine *machine)
{
    Kit8Buffer saved = {0};
    kit8_state_save(machine, &saved);
    return saved;
}

void assert_same_state(Kit8Machine *a, Kit8Machine *b)
{
    Kit8Buffer first = state_of(a);
    Kit8Buffer second = state_of(b);
    const char *texts[] = {kit8_buffer_text(&first), kit8_buffer_text(&second)};
    while (*texts[0]) {
        const int length = (int)strcspn(texts[0], "\n") + 1;
        if (strncmp(texts[0], texts[1], (size_t)length) != 0) {
            fail_msg("the states differ:\n%.100s\n--\n%.100s", texts[0], texts[1]);
        }
        texts[0] += length;
        texts[1] += length;
    }
    kit8_buffer_free(&first);
    kit8_buffer_free(&second);
}

Kit8Machine *must_load(const Kit8Buffer *saved)
{
    Kit8Error error;
    Kit8Machine *machine = kit8_state_load(saved->data, saved->size, NULL, 0, &error);
    if (!machine) {
        fail_msg("%s", error.message);
    }
    return machine;
}

static void add_dots(const Kit8Screen *screen, Kit8Buffer *seen)
{
    if (screen && screen->dots) {
        kit8_buffer_add(seen, screen->dots, (size_t)screen->width / 8 * (size_t)screen->height);
    }
}

static void add_signals(Kit8Machine *machine, const Kit8UnitInfo *unit, Kit8Buffer *seen)
{
    for (const Kit8Signal *signal = unit->signals; signal && signal->name; signal++) {
        uint64_t value = 0;
        kit8_signal(machine, signal->name, &value, NULL);
        kit8_buffer_add(seen, &value, sizeof value);
    }
}

void look_at_everything(Kit8Machine *machine, Kit8Buffer *seen)
{
    const Kit8MachineInfo *info = kit8_machine_setup(machine)->machine;
    const Kit8Screen paper = kit8_paper(machine);
    add_dots(&paper, seen);
    add_dots(kit8_screen(machine), seen);
    kit8_display_text(machine, seen);
    kit8_describe_chips(machine, seen);
    add_signals(machine, info->board, seen);
    for (size_t i = 0; kit8_addon_at(info, i); i++) {
        add_signals(machine, kit8_addon_at(info, i), seen);
    }
    const Kit8Panel panel = kit8_panel(machine);
    for (const Kit8Part *part = panel.parts; part < panel.parts + panel.count; part++) {
        kit8_buffer_add(seen, &part->value, sizeof part->value);
        kit8_buffer_add(seen, part->text, strlen(part->text));
        kit8_buffer_add(seen, part->glow, sizeof part->glow);
    }
    const Kit8DeckStatus deck = kit8_deck_status(machine);
    kit8_buffer_print(seen, "%d %f %d", deck.mode, deck.position, kit8_is_typing(machine));
}
