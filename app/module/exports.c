/* The module's side. */
#include "module/graphics.h"

const Graphics kit8_graphics = {
    .picture_save = picture_save,
    .picture_save_dots = picture_save_dots,
    .plot_save = plot_save,
    .window_is_possible = window_is_possible,
    .window_open = window_open,
    .window_attend = window_attend,
    .window_close = window_close,
    .speaker_open = speaker_open,
    .speaker_close = speaker_close,
    .speaker_play = speaker_play,
    .speaker_pace = speaker_pace,
    .tape_device_open = tape_device_open,
    .tape_device_close = tape_device_close,
    .tape_device_play = tape_device_play,
    .tape_device_queued = tape_device_queued,
    .tape_device_record = tape_device_record,
};
