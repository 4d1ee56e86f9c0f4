#!/bin/bash
# The real window under Xvfb, with key and mouse events.
# shellcheck source=tests/support/shell.sh
source tests/support/shell.sh
# shellcheck source=tests/support/display.sh
source "$root/tests/support/display.sh"

# The middle of a key of the keypad: COLUMN ROW, from 0.
key_at() {
    click $((429 + 72 * $1)) $((232 + 66 * $2))
}

# A program that adds two numbers, keyed in far faster than the monitor scans.
open_window lc80 --type @ --until "mem 2100 42"
xdotool type --delay 8 '2000=3e+12+c6+30+32+00+21+76m2000'
xdotool key Return
ends

# ADR 2 1 0 0 DAT 7 E by mouse, in a window of the first size and in a stretched one.
for size in '' '1380 500'; do
    open_window lc80 --type 0 --until "mem 2100 7E"
    if [ -n "$size" ]; then
        # shellcheck disable=SC2086
        resize $size
    fi
    key_at 4 1 && key_at 2 4 && key_at 1 4 && key_at 0 4 && key_at 0 4 && key_at 4 2 && key_at 3 3 && key_at 2 1
    ends
done

# Switches on the user bus.
open_window lc80 --until "signal PA 7E"
click 876 122 && click 1065 122
ends

# Plugging in the converter and turning a wheel, then a picture by the button.
open_window lc80 "$root/examples/lc80/voltmeter.asm" --until 'display "U  200"'
click 1066 602 && click 937 602 && click 937 602
click 871 602 && click 700 547
click 948 470 && click 948 470
ends

# Pause holds the keys back, reset is pressed, and the deck records and plays at fast forward.
open_window lc80 --type @ --until "mem 2100 99" --record saved.wav
xdotool key F2 F9
eventually test -s kit8-picture-1.png
xdotool key F2 F4 F3
xdotool type '@2100=98s+2100+2101x'
sleep 1
xdotool key F7
eventually test -s saved.wav
xdotool key F4 ctrl+q
ends
exits 0 dis saved.wav --machine lc80
holds out "2100  98"

# MIKRO-DASK, by the host's own Ctrl, by K, and by clicks on Kontrol.
open_window mikro-dask --until "mem 0345 C7"
xdotool type 03
xdotool key ctrl+1
xdotool type 45k1c7
click 283 548 && click 145 608
ends

# A module is plugged in, and two wires are dragged: the motor's Set to the port, the beeper's to line 0.
open_window mikro-dask --until "signal BEEPS 3"
click 959 722 && click 700 642
eventually has_grown
drag 1312 358 1160 358
drag 690 232 736 232
ends

# Going back undoes what was keyed in. All that is left is saved as a scenario, and the end as a state.
open_window lc80 --type @ --save-scenario end.k8
xdotool type '2100=11'
sleep 2.5
xdotool type '+22'
sleep 0.5
xdotool keydown ctrl+z sleep 0.8 keyup ctrl+z
sleep 0.1
xdotool key ctrl+t ctrl+s
eventually test -s kit8-state-1.k8s
xdotool key ctrl+q
ends
echo 'expect mem 2100 11 FF' >>end.k8
exits 0 test end.k8 kit8-replay-1.k8
exits 0 run kit8-state-1.k8s --headless --until 'mem 2100 11 FF'

# The window is alive while the debugger's prompt waits, and its keys reach the program.
mkfifo commands
exec 4<>commands
timeout 60 "$KIT8" debug lc80 "$root/examples/lc80/clock.asm" >out 2>err <commands &
process=$!
eventually xdotool search --onlyvisible --name ' - kit8$'
xdotool windowfocus --sync "$(xdotool search --onlyvisible --name ' - kit8$')" sleep 0.3
echo 'break running.digit' >&4
eventually grep -q 'Breakpoint 1 at' out
xdotool key F2 sleep 0.2 key 7
eventually grep -q '^A=07' out
echo quit >&4
ends
