; A crossing with six steps.

        LDA     #255
        STA     SHORT_COUNT
        LDA     #121            ; half a second
        STA     MEDIUM_COUNT

first:  LDX     #0
next:   LDA     lights,X
        STA     PORT
        JSR     MEDIUM_PAUSE
        INX
        CPX     #6              ; the length of the table
        BNE     next
        JMP     first

lights: DB      $14, $12, $31, $41, $21, $13
