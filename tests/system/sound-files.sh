#!/bin/bash
# Recordings as recorders and other programs leave them, and the sound device as a recorder.
# shellcheck source=tests/support/shell.sh
source tests/support/shell.sh

echo '10 PRINT "ONE"' >one.bas
echo '10 PRINT "TWO"' >two.bas
for name in one two; do
    exits 0 convert "$name.bas" "$name.p"
done
exits 0 convert one.p one.wav

gives_one() {
    rm -f back.p
    exits 0 convert "$1" back.p
    cmp back.p one.p
}

exits 0 convert "$root/tests/field/tapes/headerless.rwa" field.p81
[ "$(od -An -v -tx1 field.p81 | xargs)" = "$(xargs <"$root/tests/field/tapes/headerless.want" | tr A-F a-f)" ]
for type in rwa:15600 smp:11111; do
    sox -R one.wav -t u8 -r "${type#*:}" "by-sox.${type%:*}"
    gives_one "by-sox.${type%:*}"
    exits 0 convert one.p "own.${type%:*}"
    sox -t u8 -c 1 -r "${type#*:}" "own.${type%:*}" "own-${type%:*}.wav"
    gives_one "own-${type%:*}.wav"
done

# put FILE OFFSET BYTES
put() {
    printf '%b' "$3" | dd of="$1" bs=1 seek="$2" conv=notrunc status=none
}
# The header says nothing, what there was after a moment, or a guess.
for coding in '-b 16' '-b 8' '-b 24 -c 2' '-e float'; do
    # shellcheck disable=SC2086
    sox -R one.wav $coding whole.wav
    data=$(grep -abo data whole.wav | head -n 1 | cut -d : -f 1)
    for size in '\0\0\0\0' '\0\0140\0\0' '\0377\0377\0377\0377'; do
        cp whole.wav open.wav
        put open.wav 4 "$size"
        put open.wav $((data + 4)) "$size"
        gives_one open.wav
    done
done
put open.wav $((data + 4)) '\0\0\0\0'
zip -q open.zip open.wav
gives_one open.zip
gives_one <(cat open.wav)
# A chunk after the samples is not sound.
{ cat one.wav && printf 'LIST\0\0\20\0' && head -c 1048576 /dev/zero; } >tagged.wav
exits 0 info one.wav
length=$(head -n 1 out | cut -d : -f 2-)
exits 0 info tagged.wav
holds out "$length"

for type in wav flac au aiff ogg; do
    gives_one <(sox -V1 one.wav -t "$type" -)
done
# From one pipe into another, the encoder cannot know the length.
gives_one <(sox one.wav -t s16 - | sox -V1 -t s16 -r 44100 - -t flac - | cat)
printf '\0\0\0\30ftypM4A \0\0\0\0M4A mp42' >side.m4a
refuses 1 "ffmpeg" convert <(cat side.m4a) side.p

# SDL's `disk` driver stands in for the sound device.
refuses 2 "no sound device to play" convert one.p --play
refuses 2 "no sound device to record" convert --listen heard/
refuses 2 "takes only OUT" convert --listen one.p heard/
export SDL_AUDIODRIVER=disk SDL_DISKAUDIODELAY=2 SDL_DISKAUDIOFILE=played.raw SDL_DISKAUDIOFILEIN=tape.raw
refuses 2 "choose from" convert one.p --play --device 'no such'
raw=(-t s16 -r 48000 -c 2)
printf '        ORG 2000H\n        DB 1,2,3\n' >small.asm
refuses 2 "give --machine" convert small.asm --play
# Faster than this, the queue could run dry on a busy computer.
SDL_DISKAUDIODELAY=20 exits 0 convert one.p --play
sox "${raw[@]}" played.raw played.wav
gives_one played.wav

exits 0 convert one.p two.p both.wav
sox -R both.wav "${raw[@]}" tape.raw
# The driver goes on with silence, so each program must be written before the recording ends.
listen_until() {
    "$KIT8" convert --listen "$1" >out 2>err &
    local process=$!
    eventually grep -q TWO out
    "${@:2}"
    kill -INT "$process"
    wait "$process" || fail "status $?: $(cat err)"
}
listen_until heard/ cmp heard/two.p two.p
cmp heard/one.p one.p
holds err "dB  good"
holds err "no signal"
listen_until heard.p81 exits 0 convert heard.p81 from-p81/
cmp from-p81/two.p two.p
listen_until heard.flac true
exits 0 convert heard.flac from-flac/
cmp from-flac/two.p two.p
# A file that holds one program ends the listening.
exits 0 convert --listen first.p
cmp first.p one.p
refuses 2 "would replace it" convert --listen heard.p81
exits 0 convert --listen first.p --overwrite

# A recording from elsewhere is kept, but kit8's own sound is written anew.
sox -R both.wav -r 22050 original.flac
cp original.flac before.flac
refuses 2 "has not made" convert one.p original.flac
refuses 2 "has not made" convert both.wav original.flac
refuses 2 "has not made" run zx81 --headless --for 1s --record original.flac
cmp original.flac before.flac
exits 0 convert one.p original.flac --overwrite
for name in original.flac own.wav own.wav own.ogg own.ogg own.rwa own.rwa; do
    exits 0 convert two.p "$name"
done
