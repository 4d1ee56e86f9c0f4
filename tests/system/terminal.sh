#!/bin/bash
# The panel in a real terminal, under tmux.
# shellcheck source=tests/support/shell.sh
source tests/support/shell.sh
# shellcheck source=tests/support/tmux.sh
source "$root/tests/support/tmux.sh"

# With no display the terminal is the default.
open_terminal C.UTF-8 lc80
eventually shows "Display [ LC-80]"
holds screen "┣━━┫"
holds screen "○ HALT"
sleep 0.2
send -l 'm2000=3e+55+76m2000'
eventually shows "Display [2.0.0.0.3E]"
click_on DAT
eventually shows "Display [20003.E.]"
send Enter
eventually shows "● HALT"
send F4
eventually shows "Display [ LC-80]"

send F2
eventually shows "paused"
send F2 F1
eventually shows "ADR: key in an address"
send Space
send -l ':attach c520'
send Enter
eventually shows "C520 converter"
send -l ':input c520 123'
send Enter
send -l ":run $root/examples/lc80/voltmeter.asm"
send Enter
eventually shows "Display [U  123]"
send -l ':input px 1'
send Enter
eventually shows "unknown input"
send C-c
ends

# Where the terminal has no Unicode, the panel is ASCII.
open_terminal C lc80 --tty --until "mem 2000 07"
eventually shows "Display [ LC-80]"
holds screen "|__|"
sleep 0.2
send Left Right 7
ends

# MIKRO-DASK: Kontrol holds for one key, and a click on a plug moves its wire.
open_terminal C.UTF-8 mikro-dask --attach traffic-light
send -l 'fek160k1'
eventually shows "Display [FE60A9]"
click_on 8000
eventually shows "8001        8001"
click_on Kontrol
send 3 NPage NPage NPage
eventually shows "Lyskurv"
send C-c
ends
