#!/bin/bash
# The quick part of tools/tape-matrix.sh: every fault in some combination, and every kind of sound file.
# shellcheck source=tests/support/shell.sh
source tests/support/shell.sh
# shellcheck source=tests/support/wear.sh
source "$root/tests/support/wear.sh"

make_programs
for machine in lc80 mz80k zx81; do
    while read -r chosen; do
        # shellcheck disable=SC2086
        file=$(wear "$machine.wav" worn $chosen)
        [ "$(converts "$machine" "$file")" = exact ] || fail "$machine, $chosen: $(cat "$file.log")"
    done <<'END'
inverted slow high-pass
wow hum mp3
offset quiet clipped
fast swing low-pass
noise
END
    loads "$machine" "$file" || fail "the $machine does not load a noisy tape from the deck"
done

# Here the codec smears two bursts into each other, and only their clicks tell the bits.
for chosen in 'inverted wow' 'wow noise'; do
    # shellcheck disable=SC2086
    file=$(wear zx81.wav worn $chosen mp3)
    [ "$(converts zx81 "$file")" = exact ] || fail "zx81, $chosen mp3: $(cat "$file.log")"
done

while read -r machine file format; do
    # shellcheck disable=SC2086
    quiet_sox "$machine.wav" ${format%%/*} "$file" vol 0.7 ${format#*/}
    [ "$(converts "$machine" "$file")" = exact ] || fail "$machine, $file: $(cat "$file.log")"
done <<'END'
zx81 low.wav -r 8000 -b 8 /
mz80k low.flac -r 8000 / remix 0 1
lc80 high.wav -r 192000 -e float -b 32 /
mz80k opposed.ogg -r 44100 / remix 1 1i
zx81 opposed.flac -r 96000 -b 24 / remix 1i 1
END

# Through a recorder, with the seeds of some dull ones.
while read -r machine seed rate bits chosen; do
    recorder "$machine.wav" recorded.wav "$seed"
    file=$(wear recorded.wav worn "$chosen")
    digitise "$file" "$rate" "$bits"
    [ "$(converts "$machine" "$file")" = exact ] || fail "$machine, seed $seed: $(cat "$file.log")"
done <<'END'
lc80 1 11025 8 wow
mz80k 2 8000 8 inverted
zx81 5 8000 8 slow
zx81 3 48000 24 hum
END
loads zx81 "$file" || fail "the zx81 does not load a recorder's tape from the deck"
