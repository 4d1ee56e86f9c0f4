/* The state of each chip in words. */
#include <string.h>

#include "support/rigs.h"

static void assert_words(Kit8Machine *machine, const char *line)
{
    Kit8Buffer text = {0};
    kit8_describe_chips(machine, &text);
    assert_contains(kit8_buffer_text(&text), line);
    kit8_buffer_free(&text);
}

TEST(every_line_has_a_chip_a_part_and_a_value)
{
    for (const Rig *rig = rigs; rig->name; rig++) {
        Kit8Machine *machine = rig_start(rig);
        Kit8Buffer text = {0};
        kit8_describe_chips(machine, &text);
        assert_true(text.size > 0);
        for (const char *at = kit8_buffer_text(&text); *at;) {
            for (const char *end = "\t\t\n"; *end; end++) {
                const size_t length = strcspn(at, "\t\n");
                assert_true(length > 0 && at[length] == *end);
                at += length + 1;
            }
        }
        kit8_buffer_free(&text);
        kit8_machine_free(machine);
    }
}

TEST(a_pio_has_its_mode_and_a_ctc_its_count)
{
    Kit8Machine *machine = new_machine("lc80", NULL);
    start_source(machine,
                 " ORG 2000H\n DI\n IM 2\n LD A,21H\n LD I,A\n LD A,0CFH\n OUT (0FAH),A\n"
                 " LD A,8FH\n OUT (0FAH),A\n LD A,5AH\n OUT (0F8H),A\n LD A,10H\n"
                 " OUT (0ECH),A\n LD A,0A5H\n OUT (0EDH),A\n LD A,200\n OUT (0EDH),A\n HALT\n");
    kit8_run_to(machine, kit8_now(machine) + 300);
    assert_words(machine, "Z80\tstate\thalted\nZ80\tinterrupts\toff; mode 2, table at 2100\n");
    assert_words(
        machine,
        "user PIO\tport A\tbit mode, lines 0-3, 7 in; output 5A; pins DF; interrupt off\n");
    assert_words(machine,
                 "CTC\tchannel 1\ttimer, clock / 256; count 200 of 200; interrupt on, vector 12\n");
    kit8_run_to(machine, kit8_now(machine) + (Kit8Cycle)230 * 256);
    assert_words(machine, "count 170 of 200; interrupt on, vector 12, waiting\n");
    kit8_machine_free(machine);
}

TEST(the_ay_has_its_pitch_and_its_envelope)
{
    Kit8Machine *machine = new_machine("mikro-dask", NULL);
    assert_true(kit8_attach(machine, "music", NULL, NULL));
    start_source(machine,
                 " ORG $0200\n LDX #13\nnext: STX $800C\n LDA values,X\n STA $800E\n DEX\n"
                 " BPL next\nstay: JMP stay\nvalues: DB 125,0,0,0,0,0,0,$3E,12,16,0,0,1,13\n");
    run_ms(machine, 100);
    assert_words(machine, "AY-3-8910\tchannel A\ttone 500.0 Hz; no noise; level 12\n");
    assert_words(machine, "channel B\tno tone; no noise; level 15, from the envelope\n");
    assert_words(machine, "envelope\trises once, then stays at 15; 65.5 ms a ramp; level 15\n");
    assert_words(machine,
                 "registers\t7D 00 00 00 00 00 00 3E 0C 10 00 00 01 0D 00 00; 0 is selected\n");
    assert_words(machine, "memory\tsocket 1\tthe system's EPROM at F800-FFFF\n");
    kit8_set_input(machine, "IRQ", 0, NULL);
    assert_words(machine, "6502\tinterrupts\tIRQ low");
    kit8_machine_free(machine);
}

TEST(the_8253_and_the_8255_have_their_modes)
{
    Kit8Machine *machine = new_machine("mz80k", NULL);
    assert_words(machine, "8255\tport A\tinput\n");
    assert_words(machine, "8253\tcounter 0\tnot programmed\n");
    start_source(machine, " ORG 1200H\n LD HL,0E007H\n LD (HL),36H\n LD L,4\n LD (HL),0E8H\n"
                          " LD (HL),3\n LD L,8\n LD (HL),1\n DI\n HALT\n");
    run_ms(machine, 1);
    assert_words(machine, "8253\tcounter 0\tmode 3, square wave; count ");
    assert_words(machine, " of 1000; gate high; output ");
    assert_words(machine, "8255\tport C\tlines 4-7 in; output ");
    kit8_machine_free(machine);
}

TEST(the_ula_has_its_nmi_generator)
{
    Kit8Machine *machine = new_machine("zx81", NULL);
    assert_words(machine,
                 "ULA\tNMI generator\toff\nULA\tsync\tVSYNC off; the next HSYNC in 16 cycles\n");
    kit8_poke(machine, 0x4000, 0xD3); /* OUT (0FEH),A */
    kit8_poke(machine, 0x4001, 0xFE);
    kit8_set_register(machine, "PC", 0x4000, NULL);
    kit8_run_to(machine, 1);
    assert_words(machine, "ULA\tNMI generator\ton\n");
    kit8_machine_free(machine);
}

RUN_TESTS(CASE(every_line_has_a_chip_a_part_and_a_value),
          CASE(a_pio_has_its_mode_and_a_ctc_its_count), CASE(the_ay_has_its_pitch_and_its_envelope),
          CASE(the_8253_and_the_8255_have_their_modes), CASE(the_ula_has_its_nmi_generator))
