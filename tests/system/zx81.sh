#!/bin/bash
# The ZX81 from the command line, in the terminal and in the window.
# shellcheck source=tests/support/shell.sh
source tests/support/shell.sh
# shellcheck source=tests/support/tmux.sh
source "$root/tests/support/tmux.sh"
examples=$root/examples/zx81

printf '10 LET A=VAL "INT (10*PI)"\n20 PRINT "SUM ";A+1\n' >sum.bas
exits 0 run sum.bas --set ram=1k --set tv=60 --headless --for 5s --until 'text "SUM 32"'
exits 0 asm "$examples/bricks.asm" -o bricks.p
exits 0 run bricks.p --headless --for 5s --until 'text "SCORE 0000"'

# SAVE gives a file and overwrites none; LOAD finds it, or takes a recording of either polarity.
exits 0 run sum.bas --set ram=1k --type 'SAVE "MY SUM"\nSAVE "MY SUM"\n' --headless --for 40s
holds err "saved in my-sum.p"
holds err "saved in my-sum-1.p"
exits 0 run zx81 --type 'LOAD "MY SUM"\nPRINT A*2\n' --headless --for 40s --until 'row 0 "62"'
exits 0 run zx81 --type 'LOAD "OTHER"\n' --headless --for 10s
holds err "there is no other.p here"
exits 0 run sum.bas --record sum.wav --type 'SAVE "SUM"\n' --headless --for 35s
sox sum.wav inverted.wav vol -0.5
for tape in sum inverted; do
    exits 0 run "$tape.wav" --headless --for 5s --until 'text "SUM 32"'
    exits 0 run zx81 --tape "$tape.wav" --type 'LOAD "SUM"\nRUN\n' --headless --for 60s --until 'text "SUM 32"'
done

exits 0 run sum.bas --attach printer --type 'COPY\nLLIST\nLPRINT A\n' --paper paper.png --headless --for 30s --until 'signal PRINTED C0'
holds paper.png PNG

# A ROM in the configuration folder is taken: this one only halts.
mkdir -p config/kit8
head -c 8192 /dev/zero | tr '\0' v >config/kit8/zx81.rom
exits 0 run zx81 --headless --for 1s --until halt
exits 0 run sum.bas --built-in --headless --for 5s --until 'text "SUM 32"'
rm config/kit8/zx81.rom

# Keywords by their keys or spelt out, and a pasted listing.
open_terminal C.UTF-8 zx81 --until 'text "STOP HERE"'
send -l '10 print sqr 49;"to"'
send Enter
eventually shows 'PRINT SQR 49;"TO"'
in_tmux set-buffer $'20 IF 1<=2 THEN PRINT "PASTED"\nRUN\n'
in_tmux paste-buffer -p -t panel
eventually shows 7TO
eventually shows 0/20
send -l 'p"stop here'
ends

# shellcheck source=tests/support/display.sh
source "$root/tests/support/display.sh"
open_window zx81 --until 'row 0 "1024"' --for 50s
xdotool type --delay 10 'if 1<>2 then print 2**19'
xdotool key BackSpace 0 Left Right Return
ends
