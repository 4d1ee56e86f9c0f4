; Names for the hardware, the work area and the codes.

VIDEO           EQU 0D000H
COLUMNS         EQU 40
ROWS            EQU 25
DISK_ROM        EQU 0F000H
FREE_RAM        EQU 1200H

; The 8255.
KEY_ROW         EQU 0E000H      ; port A
CURSOR_RUNS     EQU 80H         ; 0 here resets the cursor's oscillator
KEYS            EQU 0E001H      ; port B: 0 for a key that is down
SHIFT_ROW       EQU 8
SHIFT_KEYS      EQU 21H
BREAK_ROW       EQU 9
BREAK_BIT       EQU 3
STATUS          EQU 0E002H      ; port C
MOTOR_RUNS      EQU 10H
TAPE_IN         EQU 20H
CURSOR_PHASE    EQU 40H
IN_PICTURE      EQU 80H
SWITCH          EQU 0E003H      ; the control register, which takes these:
PORTS_MODE      EQU 8AH
PICTURE_ON      EQU 01H
TAPE_LOW        EQU 02H
TAPE_HIGH       EQU 03H
LAMP_RED        EQU 04H
LAMP_GREEN      EQU 05H
MOTOR_LOW       EQU 06H
MOTOR_HIGH      EQU 07H

; The 8253.
TONE_COUNTER    EQU 0E004H
PRESCALER       EQU 0E005H      ; counts at 31250 Hz, and clocks the next
SECONDS_COUNTER EQU 0E006H
TIMER_CONTROL   EQU 0E007H      ; which takes these:
TONE_MODE       EQU 34H
PRESCALER_MODE  EQU 74H
SECONDS_MODE    EQU 0B0H
LATCH_SECONDS   EQU 80H
SOUND_GATE      EQU 0E008H      ; written
TEMPO_CLOCK     EQU 0E008H      ; read: bit 0 swings at 32 Hz

        VARIABLES 1038H
INTERRUPT_JUMP: DS 3

        VARIABLES 10F0H
STACK:
HEADER:         DS 1            ; the file's type
HEADER_NAME:    DS 17
HEADER_SIZE:    DS 2
HEADER_LOAD:    DS 2
HEADER_START:   DS 2
                DS 104          ; the comment
HEADER_LENGTH   EQU $ - HEADER
NAME_LENGTH     EQU 16

SMALL_MODE:     DS 1            ; 1 in SML mode
CURSOR:
CURSOR_COLUMN:  DS 1
CURSOR_ROW:     DS 1
SECOND_ROWS:    DS ROWS + 2     ; 1 for each row that goes on from the one above
UNDER_CURSOR:   DS 1
BLINK_ADDRESS:  DS 2
BLINK_SHOWN:    DS 1
BLINK_CODE:     DS 1
LITERAL_STATE:  DS 1            ; see GETL
PRINT_COLUMN:   DS 1
TAPE_STACK:     DS 2            ; where BREAK goes back to
TAPE_COMPARES:  DS 1            ; not 0 in VERIFY
                DS 3
AFTERNOON:      DS 1
CLOCK_STATE:    DS 1
CLOCK_RUNS      EQU 0F0H
BEEP_OFF:       DS 1
TEMPO_PERIODS:  DS 1            ; of a unit of note length
NOTE_LENGTH:    DS 1            ; the last digit
                DS 1
TONE_COUNT:     DS 2
LINE_BUFFER:    DS 2 * COLUMNS + 1
        ASSERT  SMALL_MODE = 1170H && PRINT_COLUMN = 1194H && LINE_BUFFER = 11A3H

; Sharp's ASCII.
CR              EQU 0DH
ESCAPE          EQU 1BH
FIRST_CONTROL   EQU 11H         ; 11 to 16 are DO_DOWN to DO_CLEAR

; Display codes. These are what the editor does, and also have their pictures.
DO_SCROLL       EQU 0C0H
DO_DOWN         EQU 0C1H
DO_UP           EQU 0C2H
DO_RIGHT        EQU 0C3H
DO_LEFT         EQU 0C4H
DO_HOME         EQU 0C5H
DO_CLEAR        EQU 0C6H
DO_DELETE       EQU 0C7H
DO_INSERT       EQU 0C8H
DO_CAPITALS     EQU 0C9H
DO_SMALL        EQU 0CAH
DO_BREAK        EQU 0CBH
DO_ENTER        EQU 0CDH
QUOTE_CODE      EQU 62H
CURSOR_CODE     EQU 0EFH
NO_CODE         EQU 0F0H

; Another address at which programs call a routine.
ALSO_AT MACRO   address, routine
        ORG     address
        JP      routine
        ENDM
