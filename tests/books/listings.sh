#!/bin/bash
# listings.sh FOLDER: imports the scanned excerpts there, and holds them against their READMEs.
cases=$(realpath "$1")
# shellcheck source=tests/support/shell.sh
source tests/support/shell.sh

# The lines "ADDRESS BYTE" of a text with addresses of four digits and bytes of two.
spread() {
    local word address
    grep -owE '[0-9A-F]{4}|[0-9A-F]{2}' | while read -r word; do
        if [ "${#word}" = 4 ]; then
            address=$((16#$word))
        else
            printf '%04X %s\n' "$((address++))" "$word"
        fi
    done
}

true_bytes() {
    if [ -f "$cases/$1.bytes" ]; then
        cat "$cases/$1.bytes"
    else
        sed -n '/^## True bytes/,/^$/p' "$cases/$(dirname "$1")/README.md" |
            awk -F'|' -v name="$(basename "$1").txt" \
                '$2 ~ /[^ ]/ { chosen = index($2, name) } chosen { print ($4 ~ /^ [0-9A-F]+ $/ ? $4 : ""), $5 }'
    fi | spread
}

# reads NAME STATUS 'ADDRESS...' [OPTION...]: all bytes but those at the addresses must be true.
reads() {
    exits "$2" import "$cases/$1.txt" --machine "$(dirname "$1")" -o read.hex "${@:4}"
    sed -nE 's/^:..(....)00(.*)..\r?$/\1 \2/p' read.hex | sed -E 's/ (.*)/\n\1/' |
        sed -E '2~2s/../& /g' | spread >read.txt
    local wrong
    wrong=$(true_bytes "$1" | sort - read.txt | uniq -u | cut -c1-4 | uniq | xargs)
    [ "$wrong" = "$3" ] || fail "$1 differs at \`$wrong\`, not \`$3\`"
}

doubts() {
    [ "$(grep -c ': doubt: ' err)" = "$1" ] || fail "expected $1 doubts: $(cat err)"
}

reads lc80/4-1-ones-complement 0 ''
reads lc80/4-3-shift-left 0 ''
holds err 'is CB 27'
reads lc80/4-6-squares 0 ''
reads lc80/example-3-blinking-lamp 0 ''
reads lc80/example-9-converter 1 '2053 2054'
holds err 'missing before this, at 2053-2054'
holds err 'is 18 F0'
doubts 1

reads mikro-dask/first-program 1 0203
holds err 'candidates: 8D'
reads mikro-dask/traffic-light 0 ''
[ ! -s err ] || fail "a clean listing gave $(cat err)"
reads mikro-dask/wait-for-control-key 1 ''
doubts 1
reads mikro-dask/addition-3 0 ''
reads mikro-dask/piano-envelope 1 '0335 033B'
holds err 'candidates: B5 00'
holds err 'A5 00'
doubts 1

reads zx81/morse-dump 1 '4185 4188 41A2 41A8 41AE 41BD 41C9 41CF 41D2 41D5 41EA 41FF 4209'
holds err 'is 16918'
reads zx81/disassembler-short-row 1 '7E7B 7E7F 7E83 7E99 7E9A 7E9B 7E9C 7E9D 7E9E 7E9F 7EC2'
holds err '1 byte is missing'
reads zx81/trainer-table 1 '40C3 40C9 40CF 4141 4151 4176 41A0' --sum 34275
holds err 'add up to 34595, not 34275'
holds err 'runs into ED at 41A0'
reads zx81/organ-decimal 0 ''
holds err 'a gap at 4084-4088'
refuses 1 'do not fit' import "$cases/zx81/rem-generator-decimal.txt" --machine zx81 -o none.hex
reads zx81/print-at-columns 0 ''
reads zx81/line-lister-columns 1 ''
holds err '16507'
doubts 1

cp "$cases/zx81/frequency-counter-basic.bas" true.bas
exits 0 convert true.bas true.p
exits 0 import "$cases/zx81/frequency-counter-basic.txt" -o read.p
cmp true.p read.p
