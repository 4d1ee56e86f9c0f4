/* A user who does anything in any order must not break the session. Under the sanitizers this finds
 * what is used after the machine or a list has been replaced. */
#include <stdlib.h>

#include "support/support.h"

static const char *const commands[] = {
    "machine lc80",
    "machine zx81 ram=1k",
    "machine mz80k",
    "machine mikro-dask",
    "open one.bas",
    "open loop.asm",
    "start loop.asm",
    "start one.bas",
    "open wrong.asm",
    "open notes.txt",
    "open moment.k8s",
    "open kit8-tape-1.wav",
    "save moment.k8s",
    "scenario replay.k8",
    "choose 1",
    "choose",
    "undo",
    "undo 3",
    "left",
    "saved",
    "tape 1",
    "tape one.bas",
    "deck record",
    "deck stop",
    "deck rewind",
    "deck play",
    "attach printer",
    "detach printer",
    "attach base-board",
    "attach ram-at-8k file=kept.bin",
    "detach ram-at-8k",
    "attach speaker from=MIC",
    "change speaker 1 bit=3",
    "option ram=16k",
    "option tv=60",
    "back 100ms",
    "step",
    "rstep",
    "break 2000",
    "poke 4100 1",
    "help",
    "attach",
    "attach \"",
    "change",
    "attach # nothing",
};

static const char *const keys[] = {"Left Shift", "Left Ctrl", "Left Alt", "A",
                                   "7",          "Return",    "F10",      ""};

#define ONE_OF(list) (list)[random_below(seed, COUNT_OF(list))]

static void do_anything(Kit8Session *session, uint64_t *seed)
{
    Kit8Error error = {0};
    Kit8Buffer answer = {0};
    const char *key = ONE_OF(keys);
    const uint32_t choice = random_below(seed, 20);
    if (choice < 9) {
        assert_true(kit8_session_command(session, ONE_OF(commands), &answer, &error) ||
                    error.message[0]);
    } else if (choice < 12) {
        kit8_session_key_down(session, key, key, random_below(seed, 16));
        kit8_session_key_text(session, key, key);
    } else if (choice == 12) {
        kit8_session_key_up(session, key);
    } else if (choice == 13) {
        kit8_session_hold_back(session, random_below(seed, 3) == 0);
    } else if (choice == 14) {
        kit8_session_pad_button(session, (Kit8PadButton)random_below(seed, 7),
                                random_below(seed, 2));
    } else if (choice == 15) {
        kit8_session_open_several(session, (const char *[]){"one.bas", "two.bas"}, 2, &error);
    } else {
        kit8_session_pause(session, choice == 16);
        for (int i = 0; i < 4; i++) {
            kit8_session_advance(session, 0.02);
        }
    }
    kit8_buffer_free(&answer);
}

TEST(anything_in_any_order)
{
    memory_put_text("one.bas", "10 LPRINT 1\n20 SAVE \"ONE\"\n");
    memory_put_text("two.bas", "10 LOAD \"ONE\"\n");
    memory_put_text("loop.asm", "again: NOP\n JP again\n");
    memory_put_text("wrong.asm", " JP nowhere\n");
    memory_put_text("notes.txt", "Dear reader\n");
    const char *rounds = getenv("SESSION_ROUNDS");
    for (uint64_t round = 0; round < (rounds ? strtoul(rounds, NULL, 10) : 6); round++) {
        uint64_t seed = round + 1;
        size_t changes = 0;
        Kit8Session *session = kit8_session_new(&memory_host, round % 3);
        for (int step = 0; step < 250; step++) {
            do_anything(session, &seed);
            for (const Kit8Event *event; (event = kit8_session_next_event(session));) {
                changes += kit8_event_kind(event) == KIT8_EVENT_MACHINE_CHANGED;
            }
            assert_true(changes < 2 || kit8_session_left_machine(session, 0));
            assert_null(kit8_session_left_machine(session, KIT8_LEFT_MACHINE_LIMIT));
            assert_int_equal(kit8_session_machine(session) != NULL, changes > 0);
        }
        assert_true(changes > 0);
        assert_int_equal(kit8_session_finish(session), KIT8_OK);
        kit8_session_free(session);
    }
}

RUN_TESTS(CASE(anything_in_any_order))
