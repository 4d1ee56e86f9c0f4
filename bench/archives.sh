#!/bin/bash
# The time and memory that `kit8 info` takes for archives of many small programs.
# shellcheck source=tests/support/shell.sh
source tests/support/shell.sh

printf '10 PRINT "HELLO"\n20 GOTO 10\n' >small.bas
printf '        ORG 1200H\n        DS 200,1\n' >small.asm
"$KIT8" convert small.bas small.p
"$KIT8" asm small.asm -o small.mzf
"$KIT8" asm small.asm -o small.hex

for count in 1000 10000; do
    mkdir "$count"
    for type in p bas mzf hex; do
        seq -f "$count/%.0f.$type" $((count / 4)) | xargs -n 500 sh -c "tee \"\$@\" <small.$type >/dev/null" sh
    done
    zip -qr "$count.zip" "$count"
    for flag in '' --json; do
        /usr/bin/time -o used -f '%e %M' "$KIT8" info "$count.zip" $flag >list
        [ "$(grep -c "$count.zip/" list)" = "$count" ] || fail "it has not listed all $count files"
        awk -v title="info $flag, $count files" '{ printf "%-28s %8.2f s     %.0f MB\n", title, $1, $2 / 1024 }' used
    done
done
