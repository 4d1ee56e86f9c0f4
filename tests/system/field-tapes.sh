#!/bin/bash
# Recordings as people bring them, and an MZ-80K data file on its way to sound and back.
# shellcheck source=tests/support/shell.sh
source tests/support/shell.sh

tapes=$root/tests/field/tapes

hex_of() {
    od -An -v -tx1 "$1" | tr -d ' \n' | tr a-f A-F
}

for file in sawtooth-44k.p81 sawtooth-dull.p81 mz-quick.mzf unread-rest.mzf; do
    exits 0 convert "$tapes/${file%.*}.flac" "$file"
    [ "$(hex_of "$file")" = "$(tr -d ' \n' <"$tapes/${file%.*}.want")" ] || fail "$file is wrong"
done

holds err 'could not be read'
exits 0 info "$tapes/unread-rest.flac"
holds out 'a signal follows'
exits 0 info "$tapes/unread-rest.flac" --json
holds out '"unread": ['
# The rest goes into the deck, for the program's own loader.
exits 0 run "$tapes/unread-rest.flac" --headless --for 1s --save-state turbo.k8s
holds err 'could not be read'
exits 0 info turbo.k8s
holds out 'tape'

exits 0 run "$tapes/sawtooth-dull.flac" --headless --for 10s --print
holds out 'ROW 5'

cat >deck.k8 <<END
machine mz80k
wait 1s
tape "$tapes/mz-quick.flac"
call 0027 within 10s
call 002A within 10s
expect mem 1200 3E 4B CD 12 00 18 FE
END
exits 0 test deck.k8

# block CHARACTER END: a header for 128 bytes of data at 45AE, and a body that ends in the two bytes END.
block() {
    printf '\x03DATA\r\r\r\r\r\r\r\r\r\r\r\r\r\x80\x00\xAE\x45'
    head -c 106 /dev/zero
    head -c 126 /dev/zero | tr '\0' "$1"
    printf '%b' "$2"
}
{ block A AA && block B BB && block C '\r\xFF'; } >data.mzt
exits 0 convert data.mzt data.wav
exits 0 info data.wav
holds out '384 bytes'
exits 0 convert data.wav again.mzt
cmp data.mzt again.mzt
exits 0 convert data.wav folder/
cmp data.mzt folder/data.mzt
cat >data.k8 <<'END'
machine mz80k
wait 1s
tape data.wav
call 0027 within 20s
call 002A within 10s
expect mem 45AE 41
call 002A within 10s
expect mem 45AE 42
call 002A within 10s
expect mem 45AE 43
END
exits 0 test data.k8
