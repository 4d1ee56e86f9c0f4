; A crossing with two steps.

        LDA     #255
        STA     SHORT_COUNT
        LDA     #242            ; one second
        STA     MEDIUM_COUNT

first:  LDX     #0
next:   LDA     lights,X
        STA     PORT
        JSR     MEDIUM_PAUSE
        INX
        CPX     #2              ; the length of the table
        BNE     next
        JMP     first

lights: DB      $14, $41
