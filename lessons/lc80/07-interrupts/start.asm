; Counts the CTC's interrupts.

count   EQU     2100H           ; EQU names a number: here, two addresses
left    EQU     2101H

        LD      A,0
        LD      (count),A
        LD      A,225
        LD      (left),A

        IM      2
        LD      A,HIGH vector   ; the two halves of vector's address
        LD      I,A
        LD      A,LOW vector
        OUT     (CTC0),A
        LD      A,10000101B     ; interrupt after 16 ticks times ...
        OUT     (CTC0),A
        LD      A,250           ; ... this number
        OUT     (CTC0),A
        EI

        LD      IX,DATLED
show:   LD      A,(count)
        CALL    DADP
        CALL    DAK2            ; lights the digits once, and waits for no key
        JR      show

tick:   PUSH    AF
        LD      A,(count)
        INC     A
        LD      (count),A
done:   POP     AF
        EI
        RETI

        ALIGN   8               ; the CTC needs an address that 8 divides
vector: DW      tick
