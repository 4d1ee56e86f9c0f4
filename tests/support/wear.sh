# shellcheck shell=bash
# Wears recordings with sox, the same on every run. It works in the current folder.

# shellcheck disable=SC2034
faults=(inverted fast slow wow noise hum offset quiet swing clipped high-pass low-pass mp3)
declare -A fault_titles=(
    [none]="none" [inverted]="the other polarity" [fast]="15 % fast" [slow]="15 % slow"
    [wow]="wow 2 % and flutter 1 %" [noise]="white noise, 6 dB below" [hum]="hum as loud as the signal"
    [offset]="an offset of twice the signal" [quiet]="a level of −40 dB" [swing]="a swing of 12 dB"
    [clipped]="clipped by 20 dB" ["high-pass"]="high-pass at 400 Hz" ["low-pass"]="low-pass at 3.5 kHz"
    [mp3]="MP3 at 64 kbit/s"
)

quiet_sox() {
    sox -R -V1 "$@"
}

# apply FILE EFFECT...
apply() {
    quiet_sox "$1" "$1.next.wav" "${@:2}"
    mv "$1.next.wav" "$1"
}

# The RMS of FILE, but for the pauses at its ends, times FACTOR.
loudness() {
    sox "$1" -n trim 0.6 -0.6 stat 2>&1 | awk -v factor="$2" '/RMS +amp/ { print $3 * factor }'
}

# add FILE VOLUME SYNTH...: mixes in what sox synthesises.
add() {
    quiet_sox "$1" "$1.more.wav" synth "${@:3}" vol "$2"
    quiet_sox -m -v 1 "$1" -v 1 "$1.more.wav" "$1.next.wav"
    mv "$1.next.wav" "$1"
}

# wobble FILE DEPTH_MS HZ: a flanger is the sound and a copy whose delay sways, so this leaves the copy.
wobble() {
    quiet_sox "$1" "$1.more.wav" flanger 1 "$2" 0 100 "$3" sine 0 quadratic
    quiet_sox -m -v 2 "$1.more.wav" -v -1 "$1" "$1.next.wav"
    mv "$1.next.wav" "$1"
}

# recorder IN OUT SEED: a cassette recorder, whose corners are drawn from the seed.
#
# The machine's output goes to one side only, which clipping at zero gives. The coupling capacitor and
# the head each take off bass, the head's bump adds some, and the amplifier shifts the phase. Tape and
# head each lose treble. For a ZX81 that leaves rounded pulses on a slow sawtooth.
recorder() {
    local filters
    filters=$(awk -v seed="$3" 'function between(low, high) {
            x = x * 16807 % 2147483647
            return int(low * (high / low) ^ (x / 2147483647))
        }
        BEGIN {
            x = seed * 7919 + 1
            for (i = 0; i < 4; i++) between(1, 1)
            print "highpass -1", between(20, 400), "highpass -1", between(30, 250)
            print "equalizer", between(60, 160), "1q", between(1, 5), "allpass", between(3000, 15000), "0.5q"
            print "lowpass -1", between(1000, 6000), "lowpass -1", between(1500, 9000)
        }')
    # shellcheck disable=SC2086
    quiet_sox "$1" -e float -b 32 "$2" dcshift -1 dcshift 1 vol 0.5 $filters gain -n -6
}

# digitise FILE RATE BITS: as another sound card would have taken it.
digitise() {
    quiet_sox "$1" -b "$3" "$1.next.wav" gain -n -6 rate "$2" gain -n -2
    mv "$1.next.wav" "$1"
}

# castool_tape MACHINE: the machine's program as MAME's castool writes it, in MACHINE-castool-as-is.wav, and
# at 44.1 kHz in MACHINE-castool.wav. An MZ tape comes at 4400 Hz with one sample to a half pulse, so
# each sample is held, as a filter would take the short pulses away.
castool_tape() {
    local -A formats=([mz80k]=mz [zx81]=zx81_p)
    local -A holding=([mz80k]='upsample 10 fir 1 1 1 1 1 1 1 1 1 1' [zx81]='')
    castool convert "${formats[$1]}" "$1.${extensions[$1]}" "$1-castool-as-is.wav" >/dev/null
    # shellcheck disable=SC2086
    quiet_sox "$1-castool-as-is.wav" -r 44100 "$1-castool.wav" vol 0.4 ${holding[$1]} rate 44100
}

# wear IN OUT FAULT...: the tape's faults come first, and then those of the lead and the sound card.
# OUT gets the extension .mp3 or .wav, and is printed.
wear() {
    local file=$2.wav wanted=" ${*:3} " level
    has() { [[ $wanted == *" $1 "* ]]; }
    quiet_sox "$1" -e float -b 32 "$file" pad 1 1 vol 0.4
    if has fast; then apply "$file" speed 1.15; fi
    if has slow; then apply "$file" speed 0.85; fi
    if has wow; then
        wobble "$file" 4.9 1.3
        wobble "$file" 0.36 9
    fi
    if has high-pass; then apply "$file" highpass 400; fi
    if has low-pass; then apply "$file" lowpass 3500; fi
    if has swing; then apply "$file" tremolo 1.7 75; fi
    if has clipped; then apply "$file" gain -n 20 vol 0.16; fi
    cp "$file" "$file.signal.wav"
    apply "$file.signal.wav" trim 1 -1
    if has noise; then # its RMS is 1 / sqrt(3)
        level=$(loudness "$file.signal.wav" "$(if [ $# = 3 ]; then echo 0.868; else echo 0.435; fi)")
        add "$file" "$level" whitenoise
    fi
    if has hum; then add "$file" "$(loudness "$file.signal.wav" 1.414)" sine 50; fi
    if has offset; then apply "$file" dcshift "$(loudness "$file.signal.wav" 2)"; fi
    if has inverted; then apply "$file" vol -1; fi
    if has quiet; then apply "$file" gain -n -40; fi
    if has mp3; then
        quiet_sox "$file" -C 64 "$2.mp3"
        echo "$2.mp3"
    else
        quiet_sox "$file" -b 16 -e signed "$file.next.wav"
        mv "$file.next.wav" "$file"
        echo "$file"
    fi
    rm -f "$file.more.wav" "$file.signal.wav"
}

# random_source SEED COUNT
random_source() {
    awk -v x="$1" -v count="$2" 'BEGIN {
        for (i = 0; i < count; i++) { x = x * 16807 % 2147483647; print "  DB " (i % 64 < 8 ? 0 : int(x / 256) % 256) }
    }'
}

# make_programs: lc80.hex, mz80k.mzf and zx81.p, each with its .wav, and a .k8 whose loader reads it.
# In those, TAPE stands for the words after `tape`.
# shellcheck disable=SC2154
make_programs() {
    random_source 1 120 >lc80.asm
    random_source 2 1000 >mz80k.asm
    { echo '#!basic-start=none' && grep -v '^#' "$root/examples/zx81/lander.bas"; } >zx81.bas
    "$KIT8" asm lc80.asm --machine lc80 -o lc80.hex
    "$KIT8" asm mz80k.asm -o mz80k.mzf
    "$KIT8" convert zx81.bas zx81.p
    "$KIT8" convert lc80.hex lc80.wav --machine lc80
    "$KIT8" convert mz80k.mzf mz80k.wav
    "$KIT8" convert zx81.p zx81.wav
    "$KIT8" convert lc80.hex lc80.bin
    printf 'machine lc80\nuntil display " LC-80"\nwait 100ms\npress LD EX\ntape TAPE\nwait 30s\n' >lc80.k8
    expect_bytes lc80.bin 0 120 0x2000 >>lc80.k8
    # The header and the body are read by the monitor's routines, as LOAD would start the random bytes.
    printf 'machine mz80k\nwait 1s\ntape TAPE\ncall 0027 within 40s\ncall 002A within 40s\n' >mz80k.k8
    expect_bytes mz80k.mzf 128 1000 0x1200 >>mz80k.k8
    printf 'machine zx81\nenter "LOAD \\"\\""\nwait 1s\ntape TAPE\nwait 70s\n' >zx81.k8
    expect_bytes zx81.p 116 $(($(od -An -tu2 -j3 -N2 zx81.p) - 0x407D)) 0x407D >>zx81.k8
}

# expect_bytes FILE OFFSET COUNT ADDRESS
expect_bytes() {
    od -An -v -tx1 -j"$2" -N"$3" "$1" | awk -v at=$(($4)) '{ printf "expect mem %04X%s\n", at, $0; at += NF }'
}

declare -A extensions=([lc80]=hex [mz80k]=mzf [zx81]=p)

# converts MACHINE RECORDING: prints `exact`, `doubt` (status 1), or `WRONG` (other bytes with status 0).
converts() {
    local type=${extensions[$1]} status=0
    rm -rf "$2.out"
    "$KIT8" convert "$2" "$2.out/" >"$2.log" 2>&1 || status=$?
    if [ "$status" != 0 ]; then
        echo doubt
    elif [ "$(find "$2.out" -type f | wc -l)" = 1 ] && cmp -s "$2.out"/*."$type" "$1.$type"; then
        echo exact
    else
        echo WRONG
    fi
}

# loads MACHINE RECORDING [raw]: whether the emulated machine's own loader gets every byte.
loads() {
    sed "s|TAPE|${*:2}|" "$1.k8" >"$2.k8"
    "$KIT8" test "$2.k8" >/dev/null 2>&1
}
