#!/bin/bash
# The kit8 that is linked without SDL and Cairo.
# shellcheck source=tests/support/shell.sh
source tests/support/shell.sh
KIT8=$1/tests/installed/kit8_headless
export DISPLAY=:none

! ldd "$KIT8" | grep -E 'SDL|cairo|X11' || fail "it needs these"
! grep -rE 'SDL2/|/cairo' "$1/CMakeFiles/kit8_tools.dir" "$1/CMakeFiles/kit8_app_headless.dir" --include='*.o.d' ||
    fail "its sources include these"
exits 0 --version
holds out headless

exits 0 test "$root/examples/lc80/lights.k8"
exits 0 asm "$root/examples/lc80/lights.asm" --machine lc80 -o lights.wav
exits 0 info lights.wav
exits 0 convert lights.wav lights.hex
exits 0 dis lights.hex --machine lc80
holds out RRCA
echo '2000 3E 42 LD A,42H' >page.txt
exits 0 import page.txt --machine lc80 -o page.hex
exits 0 run lc80 lights.hex --headless --until 'signal PA 80' --for 9s --sound lights-sound.wav
"$KIT8" debug lc80 page.hex <<<step >out
holds out 42
request='{"seq":1,"type":"request","command":"initialize","arguments":{"adapterID":"kit8"}}'
printf 'Content-Length: %d\r\n\r\n%s' "${#request}" "$request" | "$KIT8" dap >out
holds out supportsStepBack

lack='needs the full kit8; this one is headless'
refuses 2 "--screenshot $lack" run lc80 --headless --for 1s --screenshot a.png
refuses 2 "--plot $lack" convert lights.wav again.hex --plot a.png
[ ! -e again.hex ] || fail "it began the work before it refused"
refuses 2 "showing the machine $lack" run lc80
exits 0 run zx81 --attach printer --headless --type 'LPRINT 1\n' --for 9s
holds err "paper $lack"
