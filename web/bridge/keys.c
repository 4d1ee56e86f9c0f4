/* The host's keys and game pad, and the machine's own keys. */
#include "bridge.h"

CALL(key_down)(const char *place, const char *name, unsigned modifiers)
{
    give_KeyOutcome((KeyOutcome){kit8_session_key_down(session(), place, name, modifiers)});
}

CALL(key_text)(const char *place, const char *text)
{
    give_Flag(kit8_session_key_text(session(), place, text));
}

CALL(key_up)(const char *place)
{
    kit8_session_key_up(session(), place);
}

CALL(release_keys)(void)
{
    kit8_session_release_keys(session());
}

CALL(set_keys_by_position)(bool by_position)
{
    kit8_session_set_keys_by_position(session(), by_position);
}

CALL(paste)(const char *text)
{
    require(kit8_session_paste(session(), text, &error));
}

CALL(pad_button)(Kit8PadButton button, bool down)
{
    kit8_session_pad_button(session(), button, down);
}

CALL(pad_stick)(double across, double down)
{
    kit8_session_pad_stick(session(), across, down);
}

CALL(reset)(void)
{
    kit8_session_reset(session());
}

CALL(power_cycle)(void)
{
    kit8_session_power_cycle(session());
}

/* A key of the machine, by its index. */
CALL(queue_key)(int key, bool down)
{
    kit8_queue_key(machine(), key, down);
}
