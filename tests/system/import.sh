#!/bin/bash
# kit8 import: its statuses, files and flags, and the assembler's own listings.
# shellcheck source=tests/support/shell.sh
source tests/support/shell.sh

printf '2000 3E01 LD A,1\n2002 1BFC JR 2000H\n' >slip.txt
exits 0 import slip.txt --machine lc80 -o slip.hex
holds err 'slip.txt:2:6: repair: '
holds out 'slip.hex: 4 bytes from 2000, 0 unchecked; 1 repair, 0 doubts'
holds slip.hex 3E0118FC

exits 0 import slip.txt --machine lc80 -o slip.asm
exits 0 asm slip.asm --machine lc80 -o back.hex
cmp slip.hex back.hex

sed 's/$/\r/' slip.txt | iconv -t UTF-16 >windows.txt
exits 0 import windows.txt --machine lc80 -o windows.hex
holds err 'windows.txt:2:6: repair: '
cmp slip.hex windows.hex

printf '2000 3E01 LD A,7\n' >doubt.txt
refuses 1 'candidates: 3E 07 (LD A,07H), 3E 01 (LD A,01H)' import doubt.txt --machine lc80 -o doubt.hex
holds doubt.hex 3E01

printf '1 REM THE CODE\n2 PRINT USR 16514\n\nand this goes in it:\n\n16514 01 2A 00 C9\n' >both.txt
exits 0 import both.txt -o both.p
exits 0 run both.p --headless --until report --for 5s --print
holds out 42
exits 0 import both.txt --machine zx81 -o code.bin --sum 244
[ "$(wc -c <code.bin)" = 4 ] || fail "a .bin should hold only the machine code"
exits 0 import both.txt --lines 1-2 -o basic.p
holds out '2 lines of BASIC; 0 repairs'

exits 0 import "$root/tests/field/ordinary/address-def8.txt" --machine mz80k -o def8.hex
holds def8.hex :08DEF4003E013E023E033E04
[ ! -s err ] || fail "a clean listing gave $(cat err)"

echo 'No listing here.' >prose.txt
refuses 1 'prose.txt: there is no listing in it' import prose.txt --machine lc80 -o prose.hex
[ ! -e prose.hex ] || fail "a refused listing left a file"
refuses 2 'name the output' import slip.txt --machine lc80
refuses 2 'with --machine' import slip.txt -o x.hex
refuses 2 '.asm' import slip.txt --machine lc80 -o x.doc
refuses 2 'absent.txt' import absent.txt --machine lc80 -o x.hex
refuses 2 'would be overwritten' import both.txt --machine zx81 -o both.txt
refuses 2 '--lines cannot be' import slip.txt --machine lc80 -o x.hex --lines 9-2
refuses 2 'choose from hex, decimal' import slip.txt --machine lc80 -o x.hex --bytes octal

for source in "$root"/examples/*/*.asm; do
    machine=$(basename "$(dirname "$source")")
    machine=${machine/kochbuch/zx81}
    exits 0 asm "$source" --machine "$machine" -o true.hex --listing listing.txt
    if grep -q 'bytes in all' listing.txt; then
        refuses 1 'a gap' import listing.txt --machine "$machine" -o read.hex
    else
        exits 0 import listing.txt --machine "$machine" -o read.hex
        holds out '0 repairs'
        # Only the records of bytes: a listing does not tell the entry.
        cmp <(grep '^:......00' true.hex) <(grep '^:......00' read.hex)
        exits 0 import listing.txt --machine "$machine" -o read.asm
        exits 0 asm read.asm --machine "$machine" -o back.hex
        cmp read.hex back.hex
    fi
done
