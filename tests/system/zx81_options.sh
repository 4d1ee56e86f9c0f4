#!/bin/bash
# The ZX81's options are chosen for a program, unless the user has set them.
# shellcheck source=tests/support/shell.sh
source tests/support/shell.sh

exits 0 run zx81 "$root/examples/zx81/rings.asm" --headless --for 15s
holds err "wrx=on"
exits 0 run zx81 "$root/examples/zx81/rings.asm" --set wrx=off --headless --for 15s
[ ! -s err ] || fail "kit8 said: $(cat err)"
printf '10 POKE 8192,7\n20 POKE 40000,8\n30 PRINT PEEK 8192;PEEK 40000\n' >far.bas
exits 0 run far.bas --headless --for 5s --until 'row 0 "78"'
holds err "lowram=on"
holds err "ram=32k"
printf ' LD A,0CH\n LD I,A\nx: JR x\n' >pseudo.asm
exits 0 run zx81 pseudo.asm --headless --for 5s
holds err "pseudo hi-res"

# draws_with OPTION PROGRAM: it gets the option, and the picture that needs it.
draws_with() {
    local run=(run zx81 "$2" --headless --for 8s)
    exits 0 "${run[@]}" --screenshot chosen.png
    holds err "$1=on"
    exits 0 "${run[@]}" --set "$1=on" --screenshot on.png
    exits 0 "${run[@]}" --set "$1=off" --screenshot off.png
    cmp chosen.png on.png || fail "the picture is not that of $1=on"
    ! cmp -s chosen.png off.png || fail "the picture is that of $1=off"
}

# Both programs give a character of the upper 64 a shape of its own.
cat >wide.asm <<'END'
        LD HL,2200H
stripe: LD (HL),55H
        INC L
        JR NZ,stripe
        LD A,21H
        LD I,A
        LD A,80H
        RST 10H
rest:   JR rest
END
draws_with chr128 wide.asm
cat >board.bas <<'END'
10 FOR A=33792 TO 33799
20 POKE A,0
30 POKE A+512,85
40 NEXT A
50 PRINT CHR$ 128
60 GOTO 60
END
draws_with quicksilva board.bas

# LD BC,1234 and RET. Without the option, the ULA takes the LD for a character.
printf '%s\n' '10 POKE 40000,1' '20 POKE 40001,210' '30 POKE 40002,4' '40 POKE 40003,201' \
    '50 PRINT USR 40000' >high.bas
exits 0 run high.bas --headless --for 5s --until 'row 0 "1234"'
holds err "m1not=on"
exits 1 run high.bas --set m1not=off --headless --for 5s --until 'row 0 "1234"'

choices=$root/tests/field/zx81/choices
exits 0 run zx81 "$choices/upper.asm" --headless --for 5s --until 'row 0 "K"'
holds err "ram=48k"
exits 0 run "$choices/big-array.bas" --headless --for 5s --until 'text "ROOM FOR IT"'
holds err "ram=32k and ramtop=49152"
exits 0 run "$choices/big-array.bas" --set ram=48k --headless --for 5s --until 'text "ROOM FOR IT"'
holds err "ramtop=65535"
refuses 2 "ramtop=40000 lies outside the RAM" run zx81 --set ramtop=40000 --set ram=16k --headless --for 1s
exits 0 machines zx81
holds out "ramtop=0..65535"

# Each LOAD gets its file, or says once that there is none, however soon it follows the last.
for name in first second third; do
    exits 0 convert "$choices/$name.bas" "$name.p"
done
exits 0 run first.p --headless --for 70s --until 'text "THIRD IS HERE"'
rm third.p
exits 0 run first.p --headless --for 30s
[ "$(grep -c "LOAD waits, and there is no third.p" err)" = 1 ] || fail "kit8 said: $(cat err)"
