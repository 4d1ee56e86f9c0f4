#!/bin/bash
# The MZ-80K from the command line and in the terminal.
# shellcheck source=tests/support/shell.sh
source tests/support/shell.sh
# shellcheck source=tests/support/tmux.sh
source "$root/tests/support/tmux.sh"
tapes=$root/tests/conformance/mz80k/tape

exits 0 asm "$root/examples/mz80k/snake.asm" -o snake.mzf
exits 0 run snake.mzf --headless --for 2s --print
holds out "S N A K E"
[ ! -s err ] || fail "kit8 said: $(cat err)"

# As sound, at once and through LOAD; and the original monitor's own recordings.
exits 0 asm "$root/examples/mz80k/snake.asm" --machine mz80k -o snake.wav
exits 0 run snake.wav --headless --for 2s --until 'text "S N A K E"'
exits 0 run mz80k --tape snake.wav --type 'LOADSNAKE\n' --headless --for 40s --until 'text "S N A K E"'
exits 0 dis "$tapes/hello.mzf"
mv out from-file
for recording in hello first-copies-damaged; do
    exits 0 dis "$tapes/$recording.wav" --machine mz80k
    cmp -s out from-file || fail "$recording.wav does not hold hello.mzf"
done
refuses 1 "its checksum is wrong" run mz80k "$tapes/body-damaged.wav" --headless --for 1s

head -c 128 snake.mzf >cut.mzf
refuses 1 "cut short" run cut.mzf --headless --for 1s
printf ' OUT (0E0H),A\n HALT\n' >later.asm
exits 0 run mz80k later.asm --headless --for 1s
holds err "warning: the program switches memory"
refuses 2 "position" run mz80k --keys sideways --headless --for 1s

# In 24 rows the view follows the cursor to the screen's last row.
open_terminal C.UTF-8 mz80k --until 'text "END"'
send -l 'a:ö'
send M-a M-B Left Left IC Enter
eventually shows '*A:ö └┐'
in_tmux set-buffer "$(
    printf '\n%.0s' $(seq 24)
    echo ----------x
)"
in_tmux paste-buffer -p -t panel
eventually shows "*----------X"
send -l end
ends
