; The table of entry points, and the cold start.

        SECTION entry_points AT 0000H
MONIT:  JP      cold_start
        JP      GETL            ; 0003
        JP      LETNL           ; 0006
        JP      NEWLIN          ; 0009
        JP      PRINTS          ; 000C
        JP      TABUL           ; 000F
        JP      PRNT            ; 0012
        JP      MSG             ; 0015
        JP      LISTL           ; 0018
        JP      GETKY           ; 001B
        JP      BRKEY           ; 001E
        JP      WOPEN           ; 0021
        JP      WRITE           ; 0024
        JP      ROPEN           ; 0027
        JP      READ            ; 002A
        JP      VERIFY          ; 002D
        JP      MELDY           ; 0030
        JP      TIMST           ; 0033

        SECTION more_entry_points AT 0038H
        JP      INTERRUPT_JUMP
        JP      TIMRD           ; 003B
        JP      BELL            ; 003E
        JP      XTEMP           ; 0041
        JP      MSTA            ; 0044
        JP      MSTP            ; 0047

; The tape header and all from 1200 up are left as they are.
        SECTION starting
cold_start:
        DI
        LD      SP,STACK
        IM      1
        CALL    INITIO
        CALL    MSTP
        LD      HL,SMALL_MODE
        LD      B,LINE_BUFFER - SMALL_MODE
        CALL    CLEAR_BYTES
        LD      A,0C3H          ; JP
        LD      (INTERRUPT_JUMP),A
        LD      HL,half_day_over
        LD      (INTERRUPT_JUMP + 1),HL
        LD      A,0FFH
        LD      (BEEP_OFF),A
        LD      A,4
        CALL    XTEMP
        LD      A,5
        LD      (NOTE_LENGTH),A
        LD      A,DO_CLEAR
        CALL    MOVECU
        JP      show_title

; Shows the title and the prompt below what is on the screen. Programs end with
; a jump here, and a memory test leaves no stack behind, so SP is set anew.
        SECTION title AT 006AH
show_title:
        LD      SP,STACK
        LD      DE,title_text
        JP      say_and_prompt

        SECTION title_words
title_text:
        TEXT    "KIT8 MONITOR FOR THE MZ-80K", CR

; Sets up the 8255, with the picture on and the lamp green.
; Changes: AF HL.
        SECTION ports AT 0FC9H
INITIO: LD      HL,SWITCH
        LD      (HL),PORTS_MODE
        LD      (HL),MOTOR_HIGH
        LD      (HL),LAMP_GREEN
        LD      (HL),PICTURE_ON
        RET

; In: B bytes (0 is 256) from HL.  Out: HL after them, A = B = 0.
        SECTION clearing AT 0FD8H
CLEAR_BYTES:
        XOR     A
.next:  LD      (HL),A
        INC     HL
        DJNZ    .next
        RET

; Takes 14 A + 10 t, with A = 0 as 256.
; Changes: AF.
        SECTION waiting AT 075BH
DELAY:  DEC     A
        JP      NZ,DELAY
        RET

; Programs for the MZ-700 call these. It is kinder to say so than to crash.
        ALSO_AT 00ADH, later_monitor
        ALSO_AT 0893H, later_monitor
        ORG     09D4H
        NOP
        JP      later_monitor

        SECTION wrong_machine
later_monitor:
        LD      SP,STACK
        LD      DE,.text
        JP      say_and_prompt
.text:  TEXT    "THIS PROGRAM NEEDS AN MZ-700", CR
