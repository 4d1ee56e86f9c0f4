#!/bin/bash
# The command line: results, files, messages and exit statuses.
# shellcheck source=tests/support/shell.sh disable=SC2016
source tests/support/shell.sh

cat >sum.asm <<'END'
        LD A,12H
        ADD A,30H
        LD (2100H),A
        CALL DADP
show:   CALL DAK2
        JR show
END

for command in run test asm dis machines firmware; do
    exits 0 "$command" --help
    holds out "  kit8 $command"
done
exits 0 --version
exits 0 machines lc80
holds out "rom=u505|2716"
holds out "c520"

# From source, from each type of file, and in both layouts.
exits 0 run lc80 sum.asm --headless --for 2s --print --set rom=2716
holds out "2.0.0.0.42"
for type in hex bin z80 wav flac; do
    exits 0 asm sum.asm --machine lc80 -o "sum.$type"
    exits 0 run lc80 "sum.$type" --headless --until "mem 2100 42" --for 2s
done
exits 0 run sum.z80 --headless --until 'display "2.0.0.0.42" within 2s'
exits 0 run sum.wav --headless --until "mem 2100 42"
exits 0 dis sum.hex --machine lc80 -o again.asm
exits 0 asm again.asm -o again.bin --listing again.lst --symbols again.sym
cmp sum.bin again.bin
holds again.lst "CALL DADP"
holds again.sym "DAK2"

exits 0 run lc80 --headless --type '@2100=5a' --for 4s --print --screenshot panel.png
holds out "21005.A."
[ "$(head -c 4 panel.png | tail -c 3)" = PNG ] || fail "no picture"
refuses 1 "expected halt by 1s, saw no halt" run lc80 --headless --until halt --for 1s
exits 0 run lc80 sum.asm --headless --for 100ms
holds err "before sum.asm had started"

# The deck, through the real signal.
exits 0 run lc80 sum.asm --headless --type 'rs7+2000+2010\n' --record saved.wav --for 16s
exits 0 run lc80 --headless --tape saved.wav --type 'l7\n' --until 'display "2010F.F."' --for 20s
refuses 1 "the recording is in kit8-tape-1.wav" run lc80 --headless --record nothing.hex --for 1s
[ -s kit8-tape-1.wav ] || fail "the recording is lost"

# Firmware.
exits 0 firmware lc80-u505 -o u505.rom
exits 0 firmware lc80-2716 -o 2716.rom
[ "$(wc -c <u505.rom) $(wc -c <2716.rom)" = "4096 2048" ] || fail "wrong sizes"
exits 0 run lc80 sum.asm --firmware u505.rom --headless --until "mem 2100 42"
head -c 4096 /dev/zero | tr '\0' '\166' >halt.rom
exits 0 run lc80 --firmware lc80-u505=halt.rom --headless --until halt --for 1ms
refuses 1 "did not show its prompt" run lc80 sum.asm --firmware halt.rom --headless --for 100s
refuses 1 "2716.rom: it has 2048 bytes, but lc80-u505 has 4096" run lc80 --firmware 2716.rom --headless --for 1s
holds err "fits lc80-2716"

# Scenarios.
mkdir -p cases/deeper
printf 'machine lc80\nexpect pc 0\n' >cases/a.k8
printf 'machine lc80\nexpect display "<&>\033"\n' >'cases/deeper/b&.k8'
printf 'machine lc80\nuntil halt within 1ms\n' >cases/c.K8
exits 1 test cases -j 3 --junit results.xml
[ "$(tail -n 1 out)" = "1 passed, 2 failed" ] || fail "$(cat out)"
holds out "cases/c.K8:2: expected halt within 1ms, saw no halt"
xmllint --xpath 'string(//testcase[@name="b&.k8"]/failure/@message)' results.xml >message
holds message 'cannot show `<`'
exits 0 test cases/c.K8 --firmware lc80-u505=halt.rom

# Wrong usage names the choices.
refuses 2 "choose from run, debug, dap, test," fly
refuses 2 'unknown option `--speedy`; choose from --set,' run lc80 --speedy
refuses 2 "choose from lc80" run lc81
refuses 2 "choose from lc80" run sum.hex
refuses 2 "choose from 1k, 2k, 3k, 4k" run lc80 --set ram=9k
refuses 2 "choose from c520" run lc80 --attach x
refuses 2 "choose from lc80-u505, lc80-2716" firmware lc80 -o x
refuses 2 "NAME=FILE" test cases --firmware u505.rom
refuses 2 "needs --for or --until" run lc80 --headless
refuses 2 "choose from halt," run lc80 --headless --until hlat
refuses 2 "is not a duration" run lc80 --headless --for 5
refuses 2 'no key types `z`' run lc80 --headless --for 1s --type z
refuses 2 "give \`max\`" run lc80 --speed 0
refuses 2 "no terminal" run lc80
refuses 2 "none.asm: cannot read it" asm none.asm -o x.bin
refuses 2 "choose from .bin, .hex" asm sum.asm -o x.exe
refuses 2 "would be overwritten" asm sum.asm -o x.bin --listing ./sum.asm
refuses 2 "none/x.png: cannot write it" run lc80 --headless --for 1s --screenshot none/x.png
refuses 2 "cannot read it" test none

# Wrong input names its place, and leaves old files as they were.
printf ' LD A,300\n JP nowhere\n' >bad.asm
refuses 1 "bad.asm:1:7: error:" asm bad.asm -o sum.bin
holds err "bad.asm:2:5: error:"
cmp sum.bin again.bin
sed '1s/3E/3F/' sum.hex >bad.hex
refuses 1 "bad.hex:1:" run lc80 bad.hex --headless --for 1s --sound none.wav
[ ! -e none.wav ] || fail "a run that never began left a file"
head -c 30 sum.wav >cut.wav
refuses 1 "cut.wav: this is no sound file" run lc80 --tape cut.wav --headless --for 1s
ln -s /dev/zero endless.hex
refuses 1 "larger than the limit of 8 MB" run lc80 endless.hex --headless --for 1s
[ -z "$(find . -name '*.tmp')" ] || fail "a temporary file is left"
