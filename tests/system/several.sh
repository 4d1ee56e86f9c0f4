#!/bin/bash
# Several inputs into one file: all arrive, or nothing is written. And archives with many files.
# shellcheck source=tests/support/shell.sh
source tests/support/shell.sh

for name in a b c; do
    echo "10 PRINT \"THIS IS $name\"" >"$name.bas"
    exits 0 convert "$name.bas" "$name.p"
done
cp c.bas c.kept
refuses 2 "only one program" convert a.bas b.bas c.bas
cmp c.bas c.kept
refuses 2 "b.p would be left out" convert a.p b.p two.p
[ ! -e two.p ]

for type in wav p81 t81 tzx; do
    exits 0 convert a.bas b.p c.bas "all.$type"
    exits 0 convert "all.$type" "$type/"
    for name in a b c; do
        cmp "$type/$name.p" "$name.p"
    done
done
refuses 2 "missing.p" convert a.p missing.p part.tzx
echo '10 NONSENSE' >wrong.bas
refuses 1 "wrong.bas" convert a.p wrong.bas part.tzx
[ ! -e part.tzx ]

# at NAME ADDRESS BYTE
at() {
    printf '        ORG %s\n        DB %s,2\n' "$2" "$3" >"$1.asm"
    exits 0 asm "$1.asm" -o "$1.hex"
}
at low 2000H 1
at high 2100H 3
at clash 2000H 9
exits 0 convert low.hex high.hex both.hex
holds both.hex :022000000102
holds both.hex :022100000302
refuses 1 "different bytes at 2000" convert low.hex clash.hex no.hex
[ ! -e no.hex ]
exits 0 convert low.hex high.hex both.mzt
exits 0 info both.mzt
holds out 2100-2101
exits 0 convert low.hex low.mzf
refuses 2 "cannot go into one file" convert a.p low.mzf mixed.wav
[ ! -e mixed.wav ]

# With OUT forgotten, the last input stays. The same command may be given twice.
exits 0 convert low.hex high.hex both.hex
cp clash.hex clash.kept
refuses 2 "OUT may be missing" convert low.hex high.hex clash.hex
cmp clash.hex clash.kept
exits 0 convert low.hex high.hex clash.hex --overwrite
cmp clash.hex both.hex

# Two recordings of one program are one program; of two programs, they are two.
exits 0 convert a.p a.wav
exits 0 convert a.p a.flac
exits 0 convert b.p b.wav
exits 0 convert a.wav a.flac once.p
cmp once.p a.p
refuses 2 "b.wav would be left out" convert a.wav b.wav once.p

# What else lies in an archive is no fault.
mkdir disk
cp a.p disk/
head -c 9000000 /dev/zero >disk/manual.pdf
head -c 70000 /dev/zero | tee disk/other.z80 disk/music.mp3 >disk/flash.bin
printf '\0\5\26\7 not a program' | tee disk/._a.p disk/junk.hex >disk/main.o
printf '10 FOR I=1 TO 9: NEXT\n20 POKE 53280,0: SYS 49152\n30 GOSUB 10\n' >disk/c64.bas
printf 'ZXTape!\32\1\24\20\350\3\2\0\377\377' >disk/spectrum.tzx
zip -q disk/inner.zip a.p
zip -qr disk.zip disk
exits 0 info disk.zip
holds out "not read: disk.zip/disk/manual.pdf"
exits 0 convert disk.zip unpacked/
cmp unpacked/a.p a.p
head -c 60 b.p >disk/cut.p
zip -qr disk.zip disk
refuses 1 "cut.p" info disk.zip

# More programs than are kept in memory, some with one name.
mkdir many
for number in $(seq 10 79); do
    mkdir "many/$number"
    echo "$number PRINT $number" >"many/$number/game.bas"
done
zip -qr many.zip many
for _ in 1 2; do
    exits 0 convert many.zip listings/ --type bas
done
[ "$(find listings -type f | wc -l)" = 70 ] || fail "$(ls listings)"
holds listings/game-70.bas "79 PRINT 79"
exits 0 info many.zip --json
node -e 'const files = JSON.parse(require("fs").readFileSync("out"));
process.exit(files.length === 71 && files[70].programs[0].number === 70 ? 0 : 1)' || fail "$(tail -30 out)"
exits 0 run many.zip --program 66 --headless --until 'text "75"' --for 5s
