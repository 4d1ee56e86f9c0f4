#!/bin/bash
# Saved states on the command line and in scenarios.
# shellcheck source=tests/support/shell.sh
source tests/support/shell.sh

same_samples() {
    cmp <(sox -V1 "${@:2}" -t raw -) <(sox -V1 "$1" -t raw -) || fail "${*:2} is not $1"
}

# A run in two parts is the whole one, with its sound, its recording and the keys still to be typed.
tune=(lc80 "$root/examples/lc80/tune.asm" --headless --attach c520 --type 0123456789)
exits 0 run "${tune[@]}" --for 3s --sound whole.wav --record whole-tape.wav --save-state whole.k8s
exits 0 run "${tune[@]}" --for 1.7s --sound first.wav --record first-tape.wav --save-state x.k8s
cp x.k8s first.k8s
exits 0 run lc80 x.k8s --headless --for 3s --sound second.wav --record tape.wav --save-state x.k8s
cmp whole.k8s x.k8s || fail "the two runs end in different states"
same_samples whole.wav first.wav second.wav
same_samples whole-tape.wav tape.wav
[ "$(head -n -1 x.k8s | sha256sum | cut -c1-64)" = "$(tail -1 x.k8s | cut -c8-)" ] || fail "the checksum"

exits 0 run zx81 --headless --type 'PRINT 6*7\n' --for 1.2s --save-state typing.k8s
mv typing.k8s unnamed
exits 0 run unnamed --headless --until report --print
holds out 42
exits 0 run unnamed --headless --for 1s
holds err "unnamed is already at 1.200s, so it does not run"
refuses 2 "a state of the ZX81, not of the LC 80" run lc80 unnamed --headless --for 2s
refuses 2 "leave out --set ram=1k" run unnamed --set ram=1k --headless --for 2s
refuses 2 "unnamed would be overwritten" run unnamed --headless --for 2s --sound unnamed
refuses 2 "a saved state, not a program" convert unnamed out.p

exits 0 info first.k8s
holds out "first.k8s: a saved state"
holds out "add-ons: c520"
holds out "tape: recording"
exits 0 info --json unnamed
holds out '"kind": "state"'
holds out '"machine": "zx81"'

head -c 3000 first.k8s >cut.k8s
refuses 1 "cut.k8s: the state does not end in its checksum" run cut.k8s --headless --for 2s
refuses 1 "cut short" info cut.k8s
sed '1s/[0-9]*$/999/' first.k8s >newer.k8s
refuses 1 "it needs a newer kit8" run newer.k8s --headless --for 2s

# The user's ROM is named as sha256sum names it, and found where `run` finds any.
exits 0 firmware lc80-u505 -o own.rom
printf 'own' | dd of=own.rom bs=1 seek=1100 conv=notrunc status=none
hash=$(sha256sum <own.rom | cut -c1-64)
exits 0 run lc80 --firmware own.rom --headless --for 1s --save-state own.k8s
exits 0 info own.k8s
holds out "$hash"
refuses 1 "$hash" run own.k8s --headless --for 2s
exits 0 run own.k8s --firmware own.rom --headless --for 2s
exits 0 run unnamed --firmware lc80-u505=own.rom --headless --for 2s
holds err "goes on with the firmware that is in it"
mkdir -p config/kit8
cp own.rom config/kit8/lc80-u505.rom
exits 0 run own.k8s --headless --for 2s
refuses 1 "$hash" run own.k8s --built-in --headless --for 2s

printf 'state own.k8s\npoke 2000 5A\nsave next.k8s\npoke 2000 0\nstate next.k8s\nexpect mem 2000 5A\n' >s.k8
exits 0 test s.k8 --firmware lc80-u505=own.rom
exits 1 test s.k8
holds out "s.k8:1: own.k8s: the state needs the ROM"

# A state whose line ends were changed on its way is still whole.
exits 0 run lc80 --headless --for 1s --save-state plain.k8s
sed 's/$/\r/' plain.k8s >crlf.k8s
exits 0 run crlf.k8s --headless --for 1s --save-state again.k8s
cmp plain.k8s again.k8s
