# shellcheck shell=bash
# A display of the test's own, and a kit8 window on it. Source shell.sh first.

Xvfb -displayfd 3 -screen 0 1800x1000x24 -nolisten tcp -noreset 3>display 2>/dev/null &
eventually grep -q . display
DISPLAY=":$(cat display)"
export DISPLAY

measure_window() {
    eval "$(xdotool getwindowgeometry --shell "$window")"
}

# open_window ARGUMENT...: `kit8 run` in the background.
open_window() {
    timeout 60 "$KIT8" run "$@" >out 2>err </dev/null &
    process=$!
    eventually xdotool search --onlyvisible --name ' - kit8$'
    window=$(xdotool search --onlyvisible --name ' - kit8$')
    measure_window
    natural_width=$WIDTH
    natural_height=$HEIGHT
    xdotool windowfocus --sync "$window"
    sleep 0.3 # SDL passes over keys that come together with the focus
}

resize() {
    xdotool windowsize --sync "$window" "$1" "$2" windowmove --sync "$window" 0 0
    measure_window
    sleep 0.3
}

# Whether the window has followed a panel that has grown. It is then at its first size anew.
has_grown() {
    measure_window
    [ "$WIDTH" -gt "$natural_width" ] && natural_width=$WIDTH
}

# point X Y, in panel units. At its first size the window has a pixel for each, and a margin of 16.
point() {
    local across=$((1000 * WIDTH / natural_width)) down=$((1000 * HEIGHT / natural_height))
    local scale=$((across < down ? across : down))
    xdotool mousemove --window "$window" \
        $((WIDTH / 2 + ($1 + 16 - natural_width / 2) * scale / 1000)) \
        $((HEIGHT / 2 + ($2 + 16 - natural_height / 2) * scale / 1000))
}

click() {
    point "$1" "$2"
    xdotool click 1
}

drag() {
    point "$1" "$2"
    xdotool mousedown 1
    point "$3" "$4"
    xdotool mouseup 1
}

# Waits for kit8 to end by itself, with no complaint.
ends() {
    wait "$process" || fail "kit8 ended with status $?: $(cat out err)"
    [ ! -s err ] || fail "kit8 said: $(cat err)"
}
