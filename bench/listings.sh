#!/bin/bash
# How the time of `kit8 import` grows with texts that are made to be slow. Four times the text should
# take about four times as long.
# shellcheck source=tests/support/shell.sh
source tests/support/shell.sh

TIMEFORMAT='%2U'

# Each is an awk expression for the text's piece number i.
declare -A pieces=(
    ['dump']='sprintf("%04X 01 02 03 04 05 06 07 08\n", i * 8 % 65536)'
    ['wrong bytes']='sprintf("%04X %04X LD A,(IX+1)\n", i * 2 % 65536, i * 40503 % 65536)'
    ['wrong addresses']='sprintf("%04X\n   00\n", i * i * 40503 % 65536)'
    ['rows run together']='sprintf("%04X 00 NOP X%s", i % 65536, i % 300 == 299 ? "\n" : " ")'
    ['one label']='sprintf("%04X 00 X: NOP\n", i % 65536)'
    ['dotted gaps']='sprintf("... %04X 00\n", i * 2 % 65536)'
    ['wrapped BASIC']='i % 30000 ? " A\n" : "10 PRINT 1\n"'
    ['unfinished BASIC']='i % 250 ? " 1+\n" : "10 PRINT 1+\n"'
)

printf '%-20s %8s %8s %8s\n' 'import, seconds' '64 KB' '256 KB' '1 MB'
for name in "${!pieces[@]}"; do
    printf '%-20s' "$name"
    for kilobytes in 64 256 1024; do
        awk "BEGIN { for (i = 0; size < $kilobytes * 1024; i++) {
            piece = ${pieces[$name]}; size += length(piece); printf \"%s\", piece } }" >page.txt
        printf ' %8s' "$({ time "$KIT8" import page.txt -m zx81 -o page.asm >out 2>err || true; } 2>&1)"
    done
    echo
done | sort
