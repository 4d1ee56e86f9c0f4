#!/bin/bash
# Every documented 6502 instruction, written out here and not by our disassembler, against ca65.
# shellcheck source=tests/support/shell.sh disable=SC2016
source tests/support/shell.sh

each() {
    local operands
    read -ra operands <<<"$1"
    for mnemonic in "${@:2}"; do
        printf " $mnemonic %s\n" "${operands[@]}"
    done
}

memory='$12 $12,X $1234 $1234,X'
{
    echo ' .org $0200'
    each "#\$A5 $memory \$1234,Y (\$12,X) (\$12),Y" ORA AND EOR ADC LDA CMP SBC
    each "$memory \$1234,Y (\$12,X) (\$12),Y" STA
    each "A $memory" ASL LSR ROL ROR
    each "$memory" INC DEC
    each '#1 $12 $1234' CPX CPY LDX LDY
    each '$12 $1234' BIT STX STY
    each '$12,Y' LDX STX
    each '$12,X' LDY STY
    each '$1234,Y' LDX
    each '$1234,X' LDY
    each '$1234' JMP JSR
    each '($1234)' JMP
    each '*-126' BPL BMI BVC BVS
    each '*+129' BCC BCS BNE BEQ
    printf ' %s\n' BRK RTI RTS NOP PH{A,P} PL{A,P} {CL,SE}{C,I,D} CLV {IN,DE}{X,Y} T{AX,AY,XA,YA,SX,XS}
} >all.asm
printf ' LDA a:$12\n LDA $12,Y\n' >>all.asm

echo 'MEMORY { M: start = 0, size = $10000, file = %O; } SEGMENTS { CODE: load = M; }' >flat.cfg
ca65 all.asm -o all.o
ld65 -C flat.cfg all.o -o theirs.bin
exits 0 asm all.asm --cpu 6502 -o ours.bin
cmp theirs.bin ours.bin

exits 0 dis ours.bin --cpu 6502 --org 200
opcodes=$(sed -n 's/.*; ....  \(..\).*/\1/p' out | sort -u | wc -l)
[ "$opcodes" = 151 ] || fail "$opcodes different opcodes were compared"
