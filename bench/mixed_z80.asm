; The Z80 workload of `make bench`: the jobs that programs on these machines do,
; on data that changes from round to round. It ends in HALT.

ROUNDS  EQU     600
COUNT   EQU     128

        VARIABLES 8000H
seed:   DS      2
left: DS      2
crc:    DS      2
total:  DS      4               ; decimal
digits: DS      5
numbers: DS     COUNT
copy:   DS      COUNT
sprites: DS     4 * 32
sieve:  DS      2048

        ORG     0
        LD      SP,0F000H
        LD      HL,0ACE1H
        LD      (seed),HL
        LD      HL,ROUNDS
round:  LD      (left),HL
        CALL    fill
        CALL    check
        CALL    sort
        CALL    products
        CALL    move_sprites
        CALL    primes
        LD      HL,(left)
        DEC     HL
        LD      A,H
        OR      L
        JR      NZ,round
        HALT

random: LD      HL,(seed)       ; a shift register
        ADD     HL,HL
        SBC     A,A
        AND     2DH
        XOR     L
        LD      L,A
        LD      (seed),HL
        XOR     H
        RET

fill:   LD      DE,numbers
        LD      B,COUNT
.next:  CALL    random
        OUT     (10H),A
        IN      A,(10H)
        LD      (DE),A
        INC     DE
        DJNZ    .next
        LD      HL,numbers
        LD      BC,COUNT
        LDIR
        LD      HL,copy
        LD      BC,COUNT
        CPIR
        RET

check:  LD      HL,(crc)        ; CRC-16
        LD      DE,copy
        LD      C,COUNT
.byte:  LD      A,(DE)
        INC     DE
        XOR     H
        LD      H,A
        LD      B,8
.bit:   SLA     L
        RL      H
        JR      NC,.clear
        LD      A,H
        XOR     10H
        LD      H,A
        LD      A,L
        XOR     21H
        LD      L,A
.clear: DJNZ    .bit
        DEC     C
        JP      NZ,.byte
        LD      (crc),HL
        RET

sort:   LD      C,1             ; by insertion
.take:  LD      HL,numbers
        LD      B,0
        ADD     HL,BC
        LD      E,(HL)
        LD      B,C
.down:  DEC     HL
        LD      A,(HL)
        CP      E
        INC     HL
        JR      C,.put
        LD      (HL),A
        DEC     HL
        DJNZ    .down
.put:   LD      (HL),E
        INC     C
        LD      A,C
        CP      COUNT
        JR      C,.take
        RET

products:                       ; multiply, write in decimal, add up
        LD      IY,copy
        LD      B,COUNT / 2
.pair:  PUSH    BC
        LD      H,(IY+0)
        LD      E,(IY+1)
        LD      L,0
        LD      D,L
        LD      B,8
.bit:   ADD     HL,HL
        JR      NC,.zero
        ADD     HL,DE
.zero:  DJNZ    .bit
        EXX
        LD      HL,digits
        EXX
        IRP     power, 10000, 1000, 100, 10, 1
        LD      DE,power
        CALL    digit
        ENDM
        LD      HL,total
        LD      DE,digits
        LD      B,4
.add:   LD      A,(DE)
        ADC     A,(HL)
        DAA
        LD      (HL),A
        INC     HL
        INC     DE
        DJNZ    .add
        INC     IY
        INC     IY
        POP     BC
        DJNZ    .pair
        RET

digit:  XOR     A
.again: INC     A
        SBC     HL,DE
        JR      NC,.again
        ADD     HL,DE
        DEC     A
        EXX
        RLD
        INC     HL
        EXX
        RET

move_sprites:
        LD      C,8
.frame: LD      IX,sprites
        LD      B,32
.one:   CALL    random
        AND     3
        ADD     A,(IX+0)
        BIT     0,(IX+2)
        JR      Z,.right
        NEG
.right: LD      (IX+0),A
        CP      (IX+1)
        JR      C,.apart
        SET     0,(IX+2)
        INC     (IX+1)
        RR      (IX+3)
        JR      .done
.apart: RES     0,(IX+2)
.done:  LD      DE,4
        ADD     IX,DE
        DJNZ    .one
        DEC     C
        JR      NZ,.frame
        RET

primes: LD      HL,sieve
        LD      DE,sieve + 1
        LD      BC,2047
        LD      (HL),1
        LDIR
        LD      DE,2
.prime: LD      HL,sieve
        ADD     HL,DE
        BIT     0,(HL)
        JR      Z,.skip
.strike:
        ADD     HL,DE
        LD      A,H
        CP      HIGH (sieve + 2048)
        JR      NC,.skip
        LD      (HL),0
        JR      .strike
.skip:  INC     E
        LD      A,E
        CP      46
        RET     NC
        JR      .prime
