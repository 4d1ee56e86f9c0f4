# A talking clock. Give it the time, and press a key to hear it, digit by digit.
#   kit8 run clock.bas --attach speech
10 DIM W$(10,7)
# A word is its allophones' codes plus 128, and spaces for pauses after them.
20 LET W$(1)="\{AB BC B5}"
21 LET W$(2)="\{AE 8F 8F 8B}"
22 LET W$(3)="\{8D 9F}"
23 LET W$(4)="\{9D 8E 93}"
24 LET W$(5)="\{A8 A8 BA}"
25 LET W$(6)="\{A8 A8 86 A3}"
26 LET W$(7)="\{B7 B7 8C 8C 82 A9 B7}"
27 LET W$(8)="\{B7 B7 87 87 A3 8C 8B}"
28 LET W$(9)="\{94 82 8D}"
29 LET W$(10)="\{B8 98 86 8B}"
30 PRINT "THE TIME, AS IN 0945?"
40 INPUT T$
50 LET S=60*(60*VAL T$( TO 2)+VAL T$(3 TO ))
60 POKE 16437,255
# FRAMES counts down, and comes round after 32768.
70 LET L=PEEK 16436+256*PEEK 16437
80 LET F=PEEK 16436+256*PEEK 16437
90 LET S=S+(L-F+32768*(L-F<-999))/50.65
100 LET L=F
110 LET S=S-86400*(S>=86400)
120 LET T$=STR$ (10000+INT (S/60)+40*INT (S/3600))
130 PRINT AT 10,13;T$(2 TO 3);":";T$(4 TO )
140 IF INKEY$="" THEN GOTO 80
# Only FAST is quick enough to leave no gaps. FRAMES stands still meanwhile.
150 FAST
160 FOR I=2 TO 5
170 LET A$=W$(VAL T$(I)+1)
180 FOR J=1 TO 7
185 LET C=CODE A$(J)+128*(A$(J)=" ")
190 IF PEEK 65535 THEN GOTO 190
200 POKE 65535,C+64
210 POKE 65535,C
220 NEXT J
230 NEXT I
240 SLOW
250 LET S=S+2.5
260 GOTO 80
