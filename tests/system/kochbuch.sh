#!/bin/bash
# The ZX81's add-ons with real files, and in the terminal.
# shellcheck source=tests/support/shell.sh
source tests/support/shell.sh
# shellcheck source=tests/support/tmux.sh
source "$root/tests/support/tmux.sh"
examples=$root/examples/kochbuch

# One ZX81 sends Morse, and another reads the recording: slower, quicker, and in noise.
exits 0 run "$examples/morse-send.bas" --attach base-board --attach tone-generator \
    --type 'VVV DE KIT8 73\n' --headless --for 60s --until 'text "0/250"' --sound sent.wav
sox -R -n -r 48000 noise.wav synth 70 whitenoise vol 0.02
for speed in 0.5 1 1.6; do
    sox -R sent.wav changed.wav speed "$speed"
    sox -R -m changed.wav noise.wav heard.wav
    exits 0 run zx81 "$examples/morse-read.asm" --attach key-input,source=tape --tape heard.wav \
        --headless --for 70s --until 'text "V DE KIT8 73"'
done

# The battery's file is whole after a kill.
"$KIT8" run zx81 --attach ram-at-8k,file=kept.bin --type 'POKE 8192,75\n' --headless --for 86400s &
eventually grep -q K kept.bin
{
    kill -KILL $!
    wait $! || true
} 2>/dev/null
exits 0 run zx81 --attach ram-at-8k,file=kept.bin --headless --for 2s --until 'mem 2000 4B'

open_terminal C.UTF-8 "$examples/dial.bas" --attach base-board --attach dialler --type '112\n' --speed 5
eventually shows "Number: 112"
shows "Dialler on OUT" || fail "the dialler has no name: $(cat screen)"
send C-c
ends
