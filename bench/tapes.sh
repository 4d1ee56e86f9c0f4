#!/bin/bash
# The time and memory that `kit8 convert` takes for a whole side, and for ten of them in one.
# shellcheck source=tests/support/shell.sh
source tests/support/shell.sh
# shellcheck source=tests/support/wear.sh
source "$root/tests/support/wear.sh"

random_source 1 900 >lc80.asm
random_source 2 20000 >mz80k.asm
random_source 3 8000 >zx81.asm
for machine in lc80 mz80k zx81; do
    "$KIT8" asm "$machine.asm" --machine "$machine" -o "$machine.wav"
done
quiet_sox lc80.wav mz80k.wav zx81.wav mixed.wav
worn=$(wear mixed.wav worn wow noise hum)
length=$(soxi -D "$worn")
count=$(awk -v each="$length" 'BEGIN { print int(2700 / each) }')
quiet_sox "$worn" side.wav repeat $((count - 1)) pad 0 "$(awk -v each="$length" -v n="$count" 'BEGIN { print 2700 - n * each }')"

# measure TITLE PROGRAMS FILE
measure() {
    rm -rf programs
    /usr/bin/time -o used -f '%U %S %M' "$KIT8" convert "$3" programs/ >list
    [ "$(wc -l <list)" = "$2" ] || fail "it has found $(wc -l <list) programs, not $2"
    awk -v title="$1" '{ printf "%-28s %8.1f s     %.0f MB\n", title, $1 + $2, $3 / 1024 }' used
}

measure "a side of 45 min, WAV" $((3 * count)) side.wav
quiet_sox side.wav -C 0 side.flac remix 1 1
measure "the same, stereo FLAC" $((3 * count)) side.flac
measure "ten sides, through a pipe" $((30 * count)) <(quiet_sox side.wav -t au - repeat 9)
