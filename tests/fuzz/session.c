/* Each line is a command of the session, which may run a little; and all of them are a set-up. */
#include "base/text.h"
#include "fuzzing.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    enum { MOST_LINES = 40 };
    Input input = {data, size};
    const unsigned flags = (unsigned)take_choice(&input, 3);
    const Kit8Host host = host_of(&input);
    Kit8Session *session = kit8_session_new(&host, flags);
    Kit8Launch *launch = kit8_launch_new();
    Kit8Error error;
    Kit8Buffer text = {0};
    kit8_buffer_add(&text, input.data, input.size);
    kit8_launch_add(launch, KIT8_LAUNCH_SETUP, kit8_buffer_text(&text));
    kit8_session_launch(session, launch, &error);
    char *rest = (char *)text.data;
    const char *line;
    for (int i = 0; i < MOST_LINES && rest && (line = text_next_line(&rest)); i++) {
        kit8_session_command(session, line, NULL, &error);
        kit8_session_advance(session, 0.001);
    }
    kit8_session_finish(session);
    kit8_session_free(session);
    kit8_launch_free(launch);
    kit8_buffer_free(&text);
    return 0;
}
