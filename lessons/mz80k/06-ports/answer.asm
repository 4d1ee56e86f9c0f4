; Hoots while Q and P are both down.

        LD      HL,2273         ; 440 Hz
        CALL    TONE

again:  LD      A,2             ; Q's row
        LD      (0E000H),A
        LD      A,(0E001H)      ; its keys
        AND     00000001B
        JR      NZ,quiet

        LD      A,3             ; P's row
        LD      (0E000H),A
        LD      A,(0E001H)
        AND     00010000B
        JR      NZ,quiet

        LD      A,1             ; sound on
        LD      (0E008H),A
        JR      again

quiet:  LD      A,0             ; sound off
        LD      (0E008H),A
        JR      again
