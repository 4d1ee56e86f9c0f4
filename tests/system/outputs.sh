#!/bin/bash
# No output of any command replaces a file that the command reads, or a file of another type.
# shellcheck source=tests/support/shell.sh
source tests/support/shell.sh

mkdir work
cd work
printf '        ORG 2000H\n        INCLUDE "part.dat"\n        INCBIN "table.bin"\n        INCBIN "table"\n' >main.asm
printf 'start:  LD A,1\n        HALT\n' | tee part.dat >other.asm
printf '\1\2\3' | tee table >table.bin
printf '10 PRINT "MINE"\n20 GOTO 10\n' | tee other.bas >unnamed
printf 'machine lc80\nstart main.asm\nuntil halt\n' | tee t.k8 >other.k8
printf '2000 3E 01 LD A,1\n2002 3E 02 LD A,2\n2004 76 HALT\n' | tee page.asm >page
echo 'start EQU 2000H' >names
"$KIT8" asm main.asm -m lc80 -o main.hex
"$KIT8" asm main.asm -m lc80 -o tape.wav
"$KIT8" firmware lc80-u505 -o rom.bin
"$KIT8" run lc80 --headless --for 1ms --save-state other.k8s
cp tape.wav tape
zip -q pack.zip main.hex
cp pack.zip pack
ln -s main.asm link
cd ..
cp -a work before

run='run lc80 main.asm --tape tape.wav --firmware rom.bin --headless --for 10ms'
run_inputs='main.asm part.dat table table.bin tape.wav rom.bin link ./../work/table'
others='other.asm other.bas other.k8 new.asm new.p new.hex new.zip'

# Each line: the command, the flag (`-` for its last word), a good name, and names that must be refused.
table="
$run | --screenshot | good.png | $run_inputs $others unnamed other.k8s new.jpg
$run | --paper | good.png | $run_inputs $others unnamed
$run | --sound | good.wav | $run_inputs $others unnamed
$run | --save-state | good.k8s | $run_inputs $others unnamed new.png
$run | --save-scenario | good.k8 | $run_inputs other.asm other.bas other.k8s
${run/--tape tape.wav/} | --record | good.wav | main.asm table.bin rom.bin link other.asm other.k8 new.png
test t.k8 | --junit | good.xml | t.k8 main.asm part.dat table $others
test t.k8 | --coverage | good.info | t.k8 main.asm part.dat table $others
asm main.asm | --output | good.hex | main.asm table.bin link other.asm other.k8 new.png
asm main.asm -o first.hex | --listing | good.lst | main.asm part.dat table first.hex $others
asm main.asm -o first.hex | --symbols | good.sym | main.asm part.dat table first.hex other.asm other.bas new.hex
dis pack.zip/main.hex | --output | good.asm | pack.zip other.bas other.k8 new.hex
dis pack/main.hex | --output | good.asm | pack
dis main.asm | --output | good.asm | main.asm part.dat link
convert main.asm -m lc80 | - | good.hex | main.asm table.bin other.k8 new.png
convert tape.wav | - | good.hex | tape.wav
convert tape first.hex | --plot | good.png | tape first.hex $others
info tape | --plot | good.png | tape $others
import page.asm -m lc80 | --output | good.hex | page.asm other.k8 new.png
firmware lc80-2716 | --output | good.bin | other.asm other.bas other.k8 new.png
"
table+=$(grep '^run' <<<"$table" | sed 's/^run/debug/')

is_untouched() {
    diff -r --no-dereference before work >changes || fail "kit8 $* has changed: $(cat changes)"
}

# in_work STATUS ARGUMENT...
in_work() {
    local status=0
    (cd work && "$KIT8" "${@:2}") >out 2>err </dev/null || status=$?
    [ "$status" = "$1" ] || fail "kit8 ${*:2} gave status $status, not $1: $(cat err)"
}

while IFS='|' read -r command flag good bad; do
    read -ra words <<<"$command ${flag/ - /}"
    [ "${#words[@]}" != 0 ] || continue
    echo "${words[0]}$flag" >>tested
    # Twice, as an output may replace an earlier one.
    for _ in 1 2; do
        in_work 0 "${words[@]}" "${good// /}"
    done
    rm -f work/good.* work/first.hex
    # `debug` has the flags of `run`, so a few names do.
    [ "${words[0]}" != debug ] || bad='main.asm table.bin other.asm'
    for name in $bad; do
        in_work 2 "${words[@]}" "$name"
        holds err "$name"
        is_untouched "${words[@]}" "$name"
    done
done <<<"$table"

# Every flag that takes a file is in the table, or is known to be an input.
for command in $("$KIT8" --help | sed -n '/^Commands:/,/^$/s/^  \([a-z]*\) .*/\1/p'); do
    for flag in $("$KIT8" "$command" --help | sed -n 's/^  \(-., \)\?\(--[a-z-]*\) [^ ]*\(FILE\|OUT\).*/\2/p'); do
        case "$command $flag" in
        *--firmware | *--tape | "run --symbols" | "debug --symbols") ;;
        *) holds tested "$command $flag " ;;
        esac
    done
done

# The files that the debugger, a scenario and an add-on write.
for name in main.asm part.dat table names other.asm other.bas new.hex; do
    echo "trace $name" >commands
    (cd work && ! "$KIT8" debug lc80 main.asm --symbols names --headless) <commands >out 2>err || fail "trace $name"
    holds err "$name"
    is_untouched trace "$name"
done
for line in 'save other.asm' 'save table' 'scenario other.bas' 'scenario part.dat'; do
    (cd work && ! "$KIT8" debug lc80 main.asm --headless) <<<"$line" >out 2>err || fail "$line"
    is_untouched "$line"
done
echo 'trace commands 1ms' >commands
# shellcheck disable=SC2094
! "$KIT8" debug lc80 --headless <commands >out 2>err || fail "the trace has replaced its own commands"
holds commands trace
for line in 'record table.bin' 'save table' 'save part.dat'; do
    printf 'machine lc80\nstart work/main.asm\n%s\nwait 1ms\n' "${line/ / work/}" >writes.k8
    exits 1 test writes.k8
    is_untouched "$line"
done
for name in other.asm other.bas new.p table.bin; do
    in_work 2 run zx81 table.bin --attach "ram-at-8k,file=$name" --headless --for 1ms
    is_untouched "file=$name"
done
refuses 2 "keeps its memory" run zx81 --attach ram-at-8k,file=memory --headless --for 1ms --save-state memory
refuses 2 "two outputs" run zx81 --headless --for 1ms --screenshot same.png --paper ./same.png

cp work/other.bas basic.txt
refuses 2 "holds BASIC" asm work/main.asm --listing basic.txt
exits 0 asm work/main.asm --listing listing.txt
exits 0 asm work/main.asm --listing listing.txt

# What may be replaced: the state that a run goes on from, memory under any name, and earlier symbols.
cp work/other.k8s on.k8s
exits 0 run on.k8s --headless --for 5ms --save-state on.k8s
! cmp -s on.k8s work/other.k8s || fail "the state has not gone on"
mv memory memory.hex
exits 0 run zx81 --attach ram-at-8k,file=memory.hex --headless --for 1ms
exits 0 asm work/main.asm --symbols names.asm
exits 0 asm work/main.asm --symbols names.asm
exits 0 asm work/main.asm --listing /dev/null --symbols /dev/null

# The state that a replay starts from does not replace another of its name.
exits 0 run work/other.k8s --headless --for 5ms --save-state both.k8s --save-scenario both.k8
cmp both.k8s on.k8s
holds both.k8 both-start-1.k8s
exits 0 test both.k8

exits 0 firmware lc80-2716 -o monitor.hex
exits 0 firmware lc80-2716 -o monitor.rom
exits 0 convert monitor.hex again.bin
cmp monitor.rom again.bin
