#!/bin/bash
# kit8 debug, from a script and at a terminal; --watch; and --coverage.
# shellcheck source=tests/support/shell.sh
source tests/support/shell.sh
# shellcheck source=tests/support/tmux.sh
source "$root/tests/support/tmux.sh"

# debug COMMANDS ARGUMENT...
debug() {
    printf '%b\n' "$1" | "$KIT8" debug "${@:2}" >out 2>err
}

# The transcript in the docs is what kit8 says, and the cure that they give is one.
stopwatch=$root/examples/lc80/stopwatch.asm
awk '/^```/ { inside = $0 == "```text"; next } inside' "$root/docs/debugger.md" >transcript
sed -n 's/^(kit8) //p' transcript >commands
"$KIT8" debug lc80 "$stopwatch" <commands | sed 's/ *$//' | diff transcript - || fail "docs/debugger.md is out of date"
sed 's/^tick: .*/&\n PUSH AF/; s/^.done: /.done: POP AF\n/' "$stopwatch" >cured.asm
debug 'until show\nbreak anew\ncontinue 120.05s\nprint word[tenths]' lc80 cured.asm
holds out "1200 = #"

# A script ends at its first error, and may be saved in any encoding.
! debug 'step\nbrake 1\nstep' lc80 "$stopwatch" || fail "a wrong command was let pass"
holds err "line 2 of the commands: unknown command \`brake\`"
printf '\xef\xbb\xbfSTEP\r\n\tprint pc\r\n' | iconv -f UTF-8 -t UTF-16 >wide
"$KIT8" debug lc80 "$stopwatch" <wide >out
holds out "2002 = #8194"

# The symbols of the real pasmo, from beside the program, and of the real ld65.
printf ' ORG 2000H\nstart: CALL inner\n HALT\ninner: RET\n' >other.asm
pasmo --hex other.asm other.hex other.sym
debug 'step\nstack' lc80 other.hex
holds out "at 2004 inner"
printf '.export inner\nstart: jsr inner\n brk\ninner: rts\n' >six.s
ca65 -g six.s
ld65 -t none -S 0x200 six.o -o six.bin -Ln labels.txt --dbgfile six.dbg
for symbols in labels.txt six.dbg; do
    debug 'step' mikro-dask six.bin --symbols "$symbols"
    holds out "0204 inner"
done

# A state is debugged from where it was.
debug 'continue 1s\nsave here.k8s\nprint cycle' lc80 "$stopwatch"
tail -1 out >wanted
debug 'print cycle' here.k8s
holds out "$(cat wanted)"

# At a terminal: completion, the last step again, the panel while it runs, and Ctrl+C.
in_tmux new-session -d -s panel -x 80 -y 24 -c "$PWD" \
    "TERM=xterm-256color LC_ALL=C.UTF-8 $KIT8 debug lc80 cured.asm 2>err; echo \$? >status"
eventually shows "(kit8)"
send unt Tab ane Tab Enter
eventually shows "anew (cured.asm:19)"
send next Enter
eventually shows "(cured.asm:20)"
send Enter
eventually shows "(cured.asm:21)"
send rs Tab Tab
eventually shows "rstep  rstepi"
send C-u continue Enter
eventually shows "Display [001."
send C-c
eventually shows "SP="
send C-l "runtil anew" Enter
eventually shows "anew (cured.asm:19)"
send wrong C-c Up Home "#" Enter
eventually shows "(kit8) #runtil anew"
send C-d
ends

# --watch follows an included file too, and outlives an error.
printf ' INCLUDE "value.inc"\n LD A,VALUE\n LD (2100H),A\n JR $\n' >watched.asm
echo 'VALUE EQU 1' >value.inc
"$KIT8" run lc80 watched.asm --watch --headless --until 'mem 2100 03' 2>err &
sleep 1
echo 'VALUE EQ 2' >value.inc
eventually grep -q 'value.inc:1:.*error' err
echo 'VALUE EQU 3' >new && mv new value.inc
wait $! || fail "it was not started again: $(cat err)"
holds err "Started watched.asm again"

# Coverage is summed over the scenarios, for assembly and for BASIC.
mkdir cases
printf 'start: LD B,3\nagain: DJNZ again\n JR Z,done\n; no code\ndone: HALT\n NOP\n DB 1\n' >loop.asm
printf '10 FOR I=1 TO 4\n20 IF I>9 THEN GOTO 50\n30 NEXT I\n40 STOP\n50 CLS\n' >loop.bas
printf 'machine lc80\nstart ../loop.asm\nuntil halt\n' >cases/a.k8
printf 'machine lc80\nload ../cases/../loop.asm\nset PC 2004\nuntil halt\n' >cases/b.k8
printf 'machine zx81\nstart ../loop.bas\nuntil report\n' >cases/c.k8
exits 0 test cases --coverage lines.info
holds out "8 of 10 lines of source have run"
[ "$(xargs <lines.info)" = "TN: SF:loop.asm DA:1,1 DA:2,3 DA:3,2 DA:5,2 DA:6,0 LF:5 LH:4 end_of_record \
TN: SF:loop.bas DA:1,1 DA:2,4 DA:3,4 DA:4,1 DA:5,0 LF:5 LH:4 end_of_record" ] || fail "$(cat lines.info)"

# A script through a pipe, as other systems save it.
printf 'print 1+1\nprint "\xc3\xa4"\n' >plain.txt
answers() {
    { "$KIT8" debug lc80 --headless 2>&1 || true; } >"$1"
}
answers wanted <plain.txt
holds wanted 'print "ä"'
for encoding in UTF-16 UTF-16LE UTF-16BE UTF-32 UTF-32BE LATIN1; do
    sed 's/$/\r/' plain.txt | iconv -f UTF-8 -t "$encoding" | answers got
    cmp got wanted
done
tr '\n' '\r' <plain.txt | answers got
cmp got wanted
printf 'print 1+1\r\n\32 padding\n' | "$KIT8" debug lc80 --headless >got
[ "$(grep -c kit8 got)" = 1 ] || fail "$(cat got)"
printf 'print %070000d\n' 0 | answers got || true
holds got "line 1 of the commands: a line may have at most"

# Control characters in a symbol file or a source do not reach the terminal.
printf '\033[2Jevil EQU 2000H\n\302\233x EQU 2001H\n' >evil.sym
printf '        ORG 2000H\n        NOP ; \033[2J\n        JP 2001H\n' >evil.asm
printf 'dis 2000H\nlist\nstep\nwhere\nstack\nbreak 2001H\ntrace evil.txt 1ms\n' |
    "$KIT8" debug lc80 evil.asm --symbols evil.sym --headless >got 2>&1
holds got "?[2Jevil"
! LC_ALL=C grep -q $'\033\\|\302\233' got evil.txt || fail "$(cat -v got)"

# Files that are named in another letter case than they have.
mkdir Lib
echo '        LD A,42H' >Lib/Part.inc
printf '        ORG 2000H\n        INCLUDE "LIB/PART.INC"\n' >case.asm
exits 0 asm case.asm -o case.hex
holds case.hex 3E42
echo '        NOP' >Lib/part.INC
exits 1 asm case.asm -o case.hex
