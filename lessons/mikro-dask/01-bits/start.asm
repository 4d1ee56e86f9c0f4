; One byte, shown in two ways.

        LDA     #%00000101
        STA     PORT            ; as eight lamps
        STA     DISPLAY0        ; as two hex digits
stay:   JMP     stay
