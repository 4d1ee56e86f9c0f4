#!/bin/bash
# kit8 convert and kit8 info: whole sides, damage, archives and misnamed files.
# shellcheck source=tests/support/shell.sh
source tests/support/shell.sh

printf '10 PRINT "FROM THE SHOEBOX"\n20 GOTO 20\n' >box.bas
printf '        LD A,42H\n        HALT\n' >tiny.asm
exits 0 convert box.bas box.p
exits 0 convert box.p box.wav
exits 0 asm tiny.asm -o tiny.mzf
exits 0 convert tiny.mzf evil.mzf --name ../../X
exits 0 convert evil.mzf evil.wav
exits 0 asm tiny.asm --machine lc80 -o f00d.hex
exits 0 convert f00d.hex f00d.wav --machine lc80

# A side with three machines on it, and one program twice.
sox box.wav evil.wav f00d.wav box.wav side.wav
exits 0 convert side.wav in/side/ --plot side.png
[ "$(find in -type f | sort | xargs)" = "in/side/box-2.p in/side/box.p in/side/f00d.hex in/side/x.mzf" ] ||
    fail "the side gave $(find . -type f)"
cmp box.p in/side/box.p
cmp evil.mzf in/side/x.mzf
cmp f00d.hex in/side/f00d.hex
holds out "0:00.5-"
holds side.png PNG
echo mine >in/side/f00d.hex
exits 0 convert side.wav in/side --program f00d
holds in/side/f00d.hex mine
cmp f00d.hex in/side/f00d-2.hex
exits 0 convert side.wav first.bas
holds first.bas SHOEBOX
holds err "holds 3 more"
exits 0 info side.wav --json
[ "$(grep -c '"good": true' out)" = 4 ] || fail "$(cat out)"
exits 0 run side.wav --program 2 --headless --until halt
refuses 1 "only one for the ZX81" run lc80 box.wav --headless --for 1s
refuses 2 "from 1 to 4" convert side.wav x.p --program 9

# What is damaged is written, and owned up to; a second try makes it good.
tear() {
    sox box.wav "$1" trim 0 "$2" "=$3" pad "0.1@$2"
}
tear torn.wav 3.6 3.7
tear again.wav 9 9.1
refuses 1 "lost in a drop-out" convert torn.wav torn.p
holds err "at 3.5"
[ "$(cmp -l torn.p box.p | wc -l)" -le 5 ] || fail "too little was saved"
exits 1 info torn.wav
refuses 1 "is damaged" run torn.wav --headless --for 1s
exits 0 convert torn.wav again.wav whole.p
cmp whole.p box.p
head -c 600000 box.wav >cut.wav
refuses 1 "lost in a drop-out" convert cut.wav cut/
[ -f cut/box-damaged.p ] || fail "what was saved is not written"
sox -R -n -r 44100 hiss.wav synth 3 pinknoise
refuses 1 "there is no program in these 3.0 s" convert hiss.wav none/
exits 0 convert <(cat box.wav) piped.p
cmp piped.p box.p
sox box.wav box.aiff
refuses 1 "past the length in its header" convert <(cat box.aiff box.aiff box.aiff) piped.p

# The shortest programs that the LC 80's own monitor saves, wherever they fall in the reader's steps.
for wait in 2000 2037 2074 2111; do
    for end in 01 02 03; do
        printf 'machine lc80\nrecord short.wav\nwait %sms\ntype "@2100=98s+2100+21%sx"\nwait 9s\n' $wait $end >short.k8
        printf 'poke 2100 00\npress RES\nwait 3s\npress LD EX\ntape short.wav\nuntil mem 2100 98\nwait 1s\nexpect not display "Error "\n' >>short.k8
        exits 0 test short.k8
        exits 0 convert short.wav short.bin --machine lc80
        [ "$(wc -c <short.bin)" = $((10#$end)) ] || fail "it has read $(wc -c <short.bin) bytes, not $end"
    done
done

# Every format of a machine, each known by its content.
last=box.p
for type in 81 p81 t81 tzx bas wav flac ogg mp3 p; do
    exits 0 convert "$last" "next.$type"
    cp "next.$type" NAMELESS
    cp "next.$type" wrong.mzf
    for last in NAMELESS wrong.mzf; do
        exits 0 convert "$last" back.p
        cmp back.p box.p
    done
    last=next.$type
done
for file in tiny.mzf f00d.hex tiny.asm; do
    cp "$file" WRONG.Z80
    exits 0 info WRONG.Z80
    holds out "usually named .${file#*.}"
done
exits 0 convert tiny.mzf tiny2.asm
holds tiny2.asm HALT
refuses 2 "this is for the ZX81" run lc80 box.p --headless --for 1s
printf 'Dear reader\n' >letter
exits 1 info letter

# Archives.
mkdir -p disk/src
cp box.p disk/BOX.P
cp evil.wav disk/
echo 'Load it and see.' >disk/README.TXT
echo '        INCLUDE "../tiny.inc"' >disk/src/main.asm
cp tiny.asm disk/tiny.inc
zip -qr disk.zip disk
(cd disk/src && zip -q ../../up.zip ../../box.p)
exits 0 run disk.zip --headless --until 'text "SHOEBOX"' --for 5s
exits 0 run mz80k disk.zip --headless --until halt
exits 0 run lc80 disk.zip/disk/src/main.asm --headless --until halt
exits 0 info disk.zip
holds out "disk.zip/disk/README.TXT: text"
exits 0 convert disk.zip up.zip all/
[ "$(find all -type f | sort | xargs)" = "all/box-2.p all/box.p all/x.mzf" ] || fail "$(find all)"
head -c 2000 disk.zip >cut.zip
refuses 1 "damaged one" info cut.zip
refuses 2 "no such file" convert disk.zip/nothing.p x.p
head -c 9000000 /dev/zero >big.p
zip -q big.zip big.p
refuses 1 "larger than the limit" info big.zip
