#!/bin/bash
# The host's keyboard in the window, in US, German and Danish layouts.
# shellcheck source=tests/support/shell.sh
source tests/support/shell.sh
# shellcheck source=tests/support/display.sh
source "$root/tests/support/display.sh"

# xdotool finds each character's key and modifiers in the layout, as a typist would.
line='Zyy=1+2*(3-4)/5;a$:"ok?"@[<#>]'\'
for layout in us de dk; do
    setxkbmap "$layout"
    open_window mz80k --until 'row 2 "*"' --print
    xdotool type --delay 10 "$line"
    [ "$layout" != de ] || xdotool key odiaeresis
    xdotool key Return
    ends
    holds out "*${line^^}"
    [ "$layout" != de ] || holds out "'ö"
done

# By position, the keys that a US keyboard marks Y, Z and [ are the machine's Y, Z and =.
# Such keys do not wait for a machine that is still starting, so they queue behind one that does.
setxkbmap de
open_window mz80k --until 'row 2 "*"' --print
xdotool key q F10 29 52 34 shift+38 F10 29 alt+a alt+shift+b BackSpace Left Right Return
ends
holds out "*QYZ=♠Z└"

# The drawn keyboard: SHIFT stays down for one key, and the pad gives graphics.
open_window mz80k --until 'row 2 "*"' --print
natural_width=1132 natural_height=1048 # the display is too low for that, so it is scaled
for place in '70 868' '122 768' '122 768' '786 668' '620 868'; do
    # shellcheck disable=SC2086
    click $place
done
ends
holds out "*♥S└"
