#!/bin/bash
# Every Z80 instruction, written out here and not by our disassembler, against pasmo.
# shellcheck source=tests/support/shell.sh disable=SC2016
source tests/support/shell.sh

plain=(A B C D E H L)
memory=('(HL)' '(IX+5)' '(IY-128)' '(IX-1)' '(IY+127)')
halves=(IXH IXL IYH IYL)
conditions=(NZ Z NC C PO PE P M)

loads() {
    for to in "${plain[@]}"; do
        printf "LD $to,%s\n" "${plain[@]}" "${memory[@]}" 0A5H
        printf "LD %s,$to\n" "${memory[@]}"
        echo "IN $to,(C)"
        echo "OUT (C),$to"
    done
    printf 'LD %s,0C3H\n' "${memory[@]}" "${halves[@]}"
    for half in "${halves[@]}"; do
        printf "LD $half,%s\n" A B C D E "${half%?}H" "${half%?}L"
        printf "LD %s,$half\n" A B C D E
    done
    for pair in BC DE HL SP IX IY; do
        printf '%s\n' "LD $pair,1234H" "LD $pair,(1234H)" "LD (1234H),$pair" "INC $pair" "DEC $pair"
    done
    printf 'LD A,%s\n' '(BC)' '(DE)' '(1234H)' I R
    printf 'LD %s,A\n' '(BC)' '(DE)' '(1234H)' I R
    printf 'PUSH %s\n' AF BC DE HL IX IY
    printf 'POP %s\n' AF BC DE HL IX IY
}

arithmetic() {
    for operation in 'ADD A,' 'ADC A,' 'SBC A,' 'SUB ' 'AND ' 'XOR ' 'OR ' 'CP '; do
        printf "$operation%s\n" "${plain[@]}" "${memory[@]}" "${halves[@]}" 99
    done
    printf 'INC %s\n' "${plain[@]}" "${memory[@]}" "${halves[@]}"
    printf 'DEC %s\n' "${plain[@]}" "${memory[@]}" "${halves[@]}"
    for operation in 'RLC ' 'RRC ' 'RL ' 'RR ' 'SLA ' 'SRA ' 'SLL ' 'SRL ' {BIT,RES,SET}' '{0..7}','; do
        printf "$operation%s\n" "${plain[@]}" "${memory[@]}"
    done
    for pair in HL IX IY; do
        printf "ADD $pair,%s\n" BC DE "$pair" SP
        printf '%s\n' "LD SP,$pair" "EX (SP),$pair" "JP ($pair)"
    done
    printf '%s\n' {ADC,SBC}' HL,'{BC,DE,HL,SP}
}

the_rest() {
    printf 'JP %s,1234H\n' "${conditions[@]}"
    printf 'CALL %s,1234H\n' "${conditions[@]}"
    printf 'RET %s\n' "${conditions[@]}"
    printf 'JR %s,$+129\n' NZ Z NC C
    printf 'RST %s\n' 0 8 16 24 32 40 48 56
    printf '%s\n' 'JP 1234H' 'CALL 1234H' 'JR $-126' 'DJNZ $' 'IN A,(0FEH)' 'OUT (0FEH),A' 'EX DE,HL' "EX AF,AF'" \
        'IM 0' 'IM 1' 'IM 2' NOP HALT DI EI EXX DAA CPL NEG SCF CCF RLCA RRCA RLA RRA RLD RRD RET RETI RETN \
        {LD,CP,IN}{I,D}{,R} OUTI OUTD OTIR OTDR
}

{ echo 'ORG 100H' && loads && arithmetic && the_rest; } | sed 's/^/ /' >all.asm
pasmo all.asm theirs.bin
exits 0 asm all.asm --cpu z80 -o ours.bin
cmp theirs.bin ours.bin

# These are all but what pasmo does not know: IN F,(C), OUT (C),0 and the indexed copies to a register.
exits 0 dis ours.bin --cpu z80 --org 100
forms=$(sed -n 's/^[^ ]* *\(.*[^ ]\) *; .*/\1/p' out | sed 's/\(I[XY]\)[-+][0-9]*/\1+d/' | sort -u | wc -l)
[ "$forms" = 798 ] || fail "$forms different instructions were compared"

# It also reads our disassembly.
pasmo out again.bin
cmp theirs.bin again.bin
