; The 6502 workload of `make bench`: the same jobs as the Z80's. It ends in JAM.

ROUNDS  EQU     1200
COUNT   EQU     128

        VARIABLES 0
seed:   DS      2
left:   DS      2
crc:    DS      2
total:  DS      4               ; decimal
digits: DS      5
product: DS     2
factor: DS      1
pointer: DS     2
step:   DS      1

        VARIABLES $8000
numbers: DS     COUNT
copy:   DS      COUNT
sprites: DS     4 * 64
sieve:  DS      2048

        ORG     $FFFC
        DW      start

        ORG     $0200
start:  LDA     #$E1
        STA     seed
        LDA     #<ROUNDS
        STA     left
        LDA     #>ROUNDS
        STA     left + 1
round:  JSR     fill
        JSR     check
        JSR     sort
        JSR     products
        JSR     move_sprites
        JSR     primes
        LDA     left
        BNE     .low
        DEC     left + 1
.low:   DEC     left
        BNE     round
        LDA     left + 1
        BNE     round
        JAM

random: ASL     seed            ; a shift register
        ROL     seed + 1
        LDA     seed
        BCC     .same
        EOR     #$2D
        STA     seed
.same:  EOR     seed + 1
        RTS

fill:   LDX     #COUNT - 1
.next:  JSR     random
        STA     numbers,X
        STA     copy,X
        DEX
        BPL     .next
        RTS

check:  LDY     #0              ; CRC-16
.byte:  LDA     copy,Y
        EOR     crc + 1
        LDX     #8
.bit:   ASL     crc
        ROL     A
        BCC     .clear
        EOR     #$10
        PHA
        LDA     crc
        EOR     #$21
        STA     crc
        PLA
.clear: DEX
        BNE     .bit
        STA     crc + 1
        INY
        CPY     #COUNT
        BNE     .byte
        RTS

sort:   LDY     #1              ; by insertion
.take:  LDA     numbers,Y
        STA     factor
        TYA
        TAX
.down:  LDA     numbers - 1,X
        CMP     factor
        BCC     .put
        STA     numbers,X
        DEX
        BNE     .down
.put:   LDA     factor
        STA     numbers,X
        INY
        BPL     .take
        RTS

products:                       ; multiply, write in decimal, add up
        LDY     #COUNT - 2
.pair:  LDA     copy,Y
        STA     product
        LDA     #0
        LDX     #8
        LSR     product
.bit:   BCC     .zero
        CLC
        ADC     copy + 1,Y
.zero:  ROR     A
        ROR     product
        DEX
        BNE     .bit
        STA     product + 1
        LDX     #4
.digit: LDA     #0
        STA     digits,X
.again: SEC
        LDA     product
        SBC     .low,X
        STA     factor
        LDA     product + 1
        SBC     .high,X
        BCC     .found
        STA     product + 1
        LDA     factor
        STA     product
        INC     digits,X
        BNE     .again
.found: DEX
        BPL     .digit
        SED
        CLC
        LDX     #3
.add:   LDA     digits,X
        ADC     total,X
        STA     total,X
        DEX
        BPL     .add
        CLD
        DEY
        DEY
        BPL     .pair
        RTS
.low:   DB      1, 10, 100, <1000, <10000
.high:  DB      0, 0, 0, >1000, >10000

move_sprites:
        LDY     #8
.frame: LDX     #31
.one:   JSR     random
        AND     #3
        CLC
        ADC     sprites,X
        STA     factor
        BIT     factor
        BVC     .right
        EOR     #$FF
.right: STA     sprites,X
        CMP     sprites + 64,X
        BCC     .apart
        INC     sprites + 64,X
        ROR     sprites + 128,X
        LDA     sprites + 192,X
        ORA     #1
        STA     sprites + 192,X
.apart: DEX
        BPL     .one
        DEY
        BNE     .frame
        RTS

primes: LDY     #0
        STY     pointer
        LDA     #>sieve
        STA     pointer + 1
        LDX     #8
        LDA     #1
.mark:  STA     (pointer),Y
        INY
        BNE     .mark
        INC     pointer + 1
        DEX
        BNE     .mark
        LDX     #2
.prime: LDA     sieve,X
        BEQ     .skip
        STX     step
        STX     pointer
        LDA     #>sieve
        STA     pointer + 1
.strike:
        CLC
        LDA     pointer
        ADC     step
        STA     pointer
        LDA     pointer + 1
        ADC     #0
        STA     pointer + 1
        CMP     #>(sieve + 2048)
        BCS     .skip
        TYA
        STA     (pointer),Y
        BEQ     .strike
.skip:  INX
        CPX     #46
        BCC     .prime
        RTS
