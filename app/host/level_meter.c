#include "host/level_meter.h"

#include <math.h>
#include <stdio.h>
#include <sys/ioctl.h>
#include <unistd.h>

enum { BAR_WIDTH = 30, LOWEST_DB = -60, SILENT_DB = -50, QUIET_DB = -30, LINE_SECONDS = 2 };

static const float clipped = 0.99F;

/* An offset is no signal, so the level is half the swing. */
static double level_of(const LevelMeter *meter)
{
    const float swing = fmaxf(meter->high[0] - meter->low[0], meter->high[1] - meter->low[1]);
    return fmax(LOWEST_DB, 20 * log10(fmax(swing / 2, 1e-6)));
}

static const char *verdict_of(const LevelMeter *meter)
{
    const float peak =
        fmaxf(fmaxf(meter->high[0], meter->high[1]), -fminf(meter->low[0], meter->low[1]));
    if (peak >= clipped) {
        return "too loud";
    }
    const double level = level_of(meter);
    return level < SILENT_DB ? "no signal" : (level < QUIET_DB ? "quiet" : "good");
}

/* A line that wraps could not be drawn over. */
static int bar_width(void)
{
    enum { TEXT_WIDTH = 36 };
    struct winsize size;
    const bool is_known = ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0;
    return is_known && size.ws_col < TEXT_WIDTH + BAR_WIDTH ? size.ws_col - TEXT_WIDTH : BAR_WIDTH;
}

static void draw(LevelMeter *meter)
{
    const bool is_terminal = isatty(STDERR_FILENO);
    const char *verdict = verdict_of(meter);
    if (!is_terminal && (verdict == meter->last_verdict || meter->seconds < meter->next_line)) {
        return;
    }
    const double level = level_of(meter);
    const int width = bar_width();
    char bar[BAR_WIDTH + 1] = "";
    for (int i = 0; i < width; i++) {
        bar[i] = i < (1 - level / LOWEST_DB) * width ? '#' : '-';
    }
    fprintf(stderr, "%s%d:%02d  level [%s] %3.0f dB  %s%s", is_terminal ? "\r" : "",
            (int)meter->seconds / 60, (int)meter->seconds % 60, bar, level, verdict,
            is_terminal ? "\033[K" : "\n");
    meter->is_shown = is_terminal;
    meter->last_verdict = verdict;
    meter->next_line = meter->seconds + LINE_SECONDS;
}

void level_meter_add(LevelMeter *meter, const Kit8Sound *sound)
{
    for (size_t frame = 0; frame < sound->frames; frame++) {
        for (size_t channel = 0; channel < sound->channels && channel < 2; channel++) {
            const float sample = sound->samples[frame * sound->channels + channel];
            meter->low[channel] = meter->frames ? fminf(meter->low[channel], sample) : sample;
            meter->high[channel] = meter->frames ? fmaxf(meter->high[channel], sample) : sample;
        }
        if (++meter->frames >= sound->rate / 10) {
            meter->seconds += (double)meter->frames / sound->rate;
            draw(meter);
            meter->frames = 0;
        }
    }
}

void level_meter_hide(LevelMeter *meter)
{
    if (meter->is_shown) {
        fputs("\r\033[K", stderr);
    }
    meter->is_shown = false;
}
