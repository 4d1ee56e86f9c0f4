#!/bin/bash
# Sound files, as sox measures and mangles them.
# shellcheck source=tests/support/shell.sh
source tests/support/shell.sh

# The strongest frequency in a piece of a file: FILE START LENGTH. The bins are 1 Hz apart.
strongest() {
    sox "$1" -n trim "$2" "$3" rate 4096 stat -freq 2>&1 | grep -E '^[0-9.]+ +[0-9.]+$' | sort -k2 -g | tail -n 1 | cut -d. -f1
}

printf ' LD C,4BH\n LD HL,0\n CALL SOUND\n' >tone.asm
exits 0 run lc80 tone.asm --headless --for 3s --sound tone.wav
[ "$(soxi -s tone.wav)" = 144000 ] || fail "3 s are $(soxi -s tone.wav) samples"
[[ $(strongest tone.wav 1.5 1) == 44[12] ]] || fail "441.6 Hz came out as $(strongest tone.wav 1.5 1)"

printf ' LD A,5AH\n LD (2100H),A\n HALT\n' >mark.asm
exits 0 asm mark.asm --machine lc80 -o mark.wav
while read -r name effects; do
    # shellcheck disable=SC2086
    sox -R -V1 mark.wav "$name" $effects
    exits 0 run lc80 "$name" --headless --until "mem 2100 5A" --for 2s
    exits 0 run lc80 --tape "$name" --type 'l\n' --headless --until 'display "2006F.F."' --for 30s
done <<'END'
inverted.wav vol -1
faint.wav vol -35dB
offset.flac vol 0.3 dcshift 0.4
slow.wav speed 0.7
fast.wav speed 1.15
dull.ogg lowpass 3000 highpass 400 rate 16000
opposed.wav remix 1 1i
one-sided.wav remix 0 1
END
