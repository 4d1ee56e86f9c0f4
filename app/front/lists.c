/* The lists that the window and the terminal show over the panel. */
#include "front/front.h"

typedef const Kit8Entry *EntryAt(const Kit8Session *session, size_t index);

static size_t count_of(const Front *front, EntryAt *entry_at)
{
    size_t count = 0;
    while (entry_at(front->session, count)) {
        count++;
    }
    return count;
}

void front_show_list(Front *front, List list)
{
    if (front->list == LIST_CHOICE && list != LIST_CHOICE) {
        kit8_session_cancel_choice(front->session);
    }
    front->list = list;
    front->list_at = 0;
    if (list != LIST_NONE) {
        kit8_session_release_keys(front->session);
    }
    if (list == LIST_KEPT && front_list_count(front) == 0) {
        front->list = LIST_NONE;
        front_say(front, "Nothing has been saved, and no machine has been left.");
    }
}

const char *front_list_title(const Front *front)
{
    return front->list == LIST_CHOICE ? "Which program?"
                                      : "What was saved, and the machines that were left";
}

size_t front_list_count(const Front *front)
{
    return front->list == LIST_CHOICE
               ? count_of(front, kit8_session_choice)
               : count_of(front, kit8_session_saved) + count_of(front, kit8_session_left_machine);
}

/* What was saved is shown with the latest first, as the machines are. */
void front_describe_row(const Front *front, size_t row, Kit8Buffer *text)
{
    const size_t saved = count_of(front, kit8_session_saved);
    if (front->list == LIST_CHOICE) {
        kit8_entry_describe(kit8_session_choice(front->session, row), text);
    } else if (row < saved) {
        kit8_buffer_print(text, "Into the deck: ");
        kit8_entry_describe(kit8_session_saved(front->session, saved - 1 - row), text);
    } else {
        kit8_buffer_print(text, "Back to the ");
        kit8_entry_describe(kit8_session_left_machine(front->session, row - saved), text);
    }
}

size_t front_list_top(const Front *front, size_t rows)
{
    return front->list_at / rows * rows;
}

void front_move_in_list(Front *front, int rows)
{
    const long long last = (long long)front_list_count(front) - 1;
    const long long row = (long long)front->list_at + rows;
    front->list_at = (size_t)(row < 0 || last < 0 ? 0 : (row > last ? last : row));
}

void front_pick_row(Front *front)
{
    Kit8Error error;
    const size_t row = front->list_at;
    const size_t saved = count_of(front, kit8_session_saved);
    const bool is_choice = front->list == LIST_CHOICE;
    front->list = LIST_NONE;
    const bool ok = is_choice ? kit8_session_choose(front->session, row, &error)
                    : row < saved
                        ? kit8_session_insert_saved(front->session, saved - 1 - row, &error)
                        : kit8_session_return_to(front->session, row - saved, &error);
    front_show_outcome(front, ok, &error);
}
