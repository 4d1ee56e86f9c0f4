#!/bin/bash
# A full disk, signals, a closed pipe, a second kit8 and a dying display lose nothing.
# shellcheck source=tests/support/shell.sh
source tests/support/shell.sh

has_temporary() {
    compgen -G '.kit8-*.tmp'
}

# ends_with STATUS: waits for $process.
ends_with() {
    local status=0
    wait "$process" || status=$?
    [ "$status" = "$1" ] || fail "kit8 ended with status $status, not $1: $(cat err)"
    ! has_temporary || fail "a temporary file is left"
}

# with_room KILOBYTES COMMAND...: as on a disk that has no more.
with_room() {
    (ulimit -f "$1" && "${@:2}")
}

echo '10 PRINT "HELLO"' >hello.bas
for type in wav flac ogg mp3 aiff au rwa; do
    echo old >"old.$type"
    with_room 8 refuses 2 "old.$type: cannot write it" convert hello.bas "old.$type"
    [ "$(cat "old.$type")" = old ] || fail "old.$type is replaced"
done
echo '10 SAVE "KEPT"' >saves.bas
printf '20 REM %01500d\n' 0 >>saves.bas
with_room 1 refuses 2 "NOT saved" run saves.bas --headless --for 90s
[ ! -e kept.p ]
! has_temporary || fail "a temporary file is left"

# One output that fails does not hold up the others.
refuses 2 "/dev/full" run lc80 --headless --for 1ms --save-state /dev/full --save-scenario rest.k8
holds rest.k8 "machine lc80"

# Ctrl+C while a file is written. With `set -m`, a job in the background gets that signal too.
printf '        ORG 1200H\n        DS 40000,255\n' >long.asm
for signal in INT:130 TERM:143; do
    set -m
    "$KIT8" asm long.asm -m mz80k -o long.mp3 2>err &
    process=$!
    set +m
    until compgen -G '.kit8-*.tmp' >name && [ -s "$(cat name)" ]; do sleep 0.01; done
    kill "-${signal%:*}" "$process"
    ends_with "${signal#*:}"
    [ ! -e long.mp3 ]
done

# start_run [WRAPPER]: an endless run with three outputs, which has begun when this returns.
start_run() {
    rm -f end.*
    "$@" "$KIT8" run lc80 --headless --for 3600s --speed 1 --save-state end.k8s --sound end.wav \
        --record end.flac >out 2>err &
    process=$!
    eventually has_sound
}
has_sound() {
    find . -name '.kit8-*.tmp' -size +8k | grep .
}
has_outputs() {
    exits 0 info end.k8s
    soxi end.wav end.flac >/dev/null
}
for signal in QUIT HUP; do
    start_run env --default-signal=HUP
    kill "-$signal" "$process"
    ends_with 0
    has_outputs
done
start_run nohup
kill -HUP "$process"
sleep 0.3
[ ! -e end.k8s ] || fail "nohup has not protected the run"
kill "$process"
ends_with 0
has_outputs

# The reader of the output leaves.
rm end.*
yes step | "$KIT8" debug lc80 --headless --save-state end.k8s --sound end.wav --record end.flac 2>err | true || true
has_outputs
"$KIT8" asm long.asm --listing - --symbols after.sym 2>err | true || true
[ -e after.sym ]
[ ! -s err ] || fail "$(cat err)"

# A second kit8 on one battery file, also after the first has written it anew.
printf '10 POKE 8192,PEEK 8192+1\n20 STOP\n' >counts.bas
"$KIT8" run counts.bas --attach ram-at-8k,file=kept.bin --headless --for 3600s --speed 5 2>first &
process=$!
has_counted() {
    [ "$(head -c 1 kept.bin | od -An -tu1)" -eq 1 ]
}
eventually has_counted
refuses 2 "another kit8" run zx81 --attach ram-at-8k,file=./kept.bin --headless --for 1s
refuses 2 "another kit8" firmware zx81 -o kept.bin
printf 'machine zx81\nattach ram-at-8k file=kept.bin\n' >second.k8
exits 1 test second.k8
holds out "another kit8"
kill "$process"
ends_with 0
exits 0 test second.k8

# Ctrl+\ gives the terminal back as it was.
# shellcheck source=tests/support/tmux.sh
source "$root/tests/support/tmux.sh"
for command in run debug; do
    rm -f after
    in_tmux new-session -d -s panel -x 80 -y 24 -c "$PWD" \
        "stty -g >before; TERM=xterm bash -c 'echo \$\$ >pid; exec $KIT8 $command lc80'; stty -g >after"
    eventually shows "$([ $command = run ] && echo 'F1 Help' || echo '(kit8)')"
    kill -QUIT "$(cat pid)"
    eventually test -s after
    cmp before after
    in_tmux kill-session -t panel 2>/dev/null || true
done

# shellcheck source=tests/support/display.sh
source "$root/tests/support/display.sh"
server=$!
rm end.*
ASAN_OPTIONS=detect_leaks=0 open_window lc80 --save-state end.k8s --sound end.wav --record end.flac
kill "$server"
ends_with 2
holds err "the display has gone away"
has_outputs
