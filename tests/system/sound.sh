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

# The frequency of a steady square wave, by its rising edges: FILE START LENGTH.
counted() {
    sox "$1" -t dat - trim "$2" "$3" | awk '$1 != ";" {
        if (low && $2 > 0.02) { if (!n++) first = $1; last = $1; low = 0 }
        if ($2 < -0.02) low = 1
    } END { print (n > 1 ? (n - 1) / (last - first) : 0) }'
}

# MIKRO-DASK plays an octave by its tone periods, a quarter of a second each, and then a rest.
cat >scale.asm <<'END'
        IRP register, 7, 8
        LDA #register
        STA MUSIC_REGISTER
        LDA #(register == 7) & $3E | (register == 8) & 15
        STA MUSIC_WRITE
        ENDM
        LDA #$FF
        STA SHORT_COUNT
        LDA #61
        STA MEDIUM_COUNT
        LDA #0
        STA MUSIC_REGISTER
        IRP period, $EF, $D5, $BD, $B3, $9F, $8E, $7F, $78, 0
        LDA #period
        STA MUSIC_WRITE
        JSR MEDIUM_PAUSE
        ENDM
        JMP *
END
exits 0 run mikro-dask scale.asm --attach music --headless --for 3s --sound scale.wav
step=0
for wanted in 261.63 293.66 329.63 349.23 392 440 493.88 523.25; do
    heard=$(counted scale.wav "$(awk "BEGIN { print 0.14 + 0.2523 * $step }")" 0.15)
    awk "BEGIN { exit !($heard / $wanted > 0.995 && $heard / $wanted < 1.005) }" || fail "$wanted Hz came out as $heard"
    step=$((step + 1))
done
sox scale.wav -n trim 2.3 stat 2>levels
holds levels "Maximum amplitude:     0.000000"
