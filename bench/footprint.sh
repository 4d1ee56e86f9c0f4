#!/bin/bash
# What the program itself costs: its start, its memory over hours, and an idle window.
# shellcheck source=tests/support/shell.sh
source tests/support/shell.sh

TIMEFORMAT='%3U %3R'
machines=$("$KIT8" machines | awk '/^[a-z0-9-]+ / { print $1 }')

# least COMMAND...: of each column that it prints, in five runs.
least() {
    for _ in 1 2 3 4 5; do "$@"; done |
        awk '{ for (i = 1; i <= NF; i++) if (NR == 1 || $i < low[i]) low[i] = $i; count = NF }
            END { for (i = 1; i <= count; i++) printf "%s ", low[i]; print "" }'
}

hundred_starts() {
    { time for _ in $(seq 100); do "$KIT8" run "$1" --headless --for 1t; done; } 2>&1
}

mame() {
    (cd "$root" && sh bench/mame.sh "$1" 1 prompt)
}

peak() {
    /usr/bin/time -f %M "$KIT8" run "$@" --headless 2>&1 | awk '{ printf "%.1f", $1 / 1024 }'
}

# MAME cannot run for less than a second, which adds about a fiftieth to its time.
for machine in $machines; do
    echo "$machine $(least hundred_starts "$machine") $(least mame "$machine")" | awk '{
        printf "%-28s %8.1f ms of user time, %.1f in all", $1 ", start", 10 * $2, 10 * $3
        if (NF > 3) printf "; 1/%.0f and 1/%.0f of MAME, which takes %.0f MB", 100 * $4 / $2, 100 * $5 / $3, $6 / 1024
        print "" }'
done
for machine in $machines; do
    printf '%-28s %8s MB in an hour, %s in ten\n' "$machine, peak memory" "$(peak "$machine" --for 3600s)" "$(peak "$machine" --for 36000s)"
done

# shellcheck source=tests/support/display.sh
source "$root/tests/support/display.sh"
window_time() {
    /usr/bin/time -f '%U %S' "$KIT8" run "$1" --for "$2" 2>&1 </dev/null | awk '{ print $1 + $2 }'
}
# With the system's time, and without that of the first two seconds.
for machine in $machines; do
    echo "$machine $(SDL_AUDIODRIVER=dummy window_time "$machine" 2s) $(SDL_AUDIODRIVER=dummy window_time "$machine" 12s)" |
        awk '{ printf "%-28s %8.1f %% of a core\n", $1 ", idle window", 10 * ($3 - $2) }'
done
