# Sends a line in Morse code, at about 12 words a minute.
#   kit8 run morse-send.bas --attach base-board --attach tone-generator
# A sign's place in M$, plus 1, is its code: after the first 1 in binary, 0 is a dot and 1 a dash.
10 LET M$="ETIANMSURWDKGOHVF?L?PJBXCYZQ??54?3???2???????16???????7???8?90"
20 PRINT "TEXT?"
30 INPUT T$
40 FAST
50 LET E$=""
60 FOR I=1 TO LEN T$
70 LET C$=""
80 FOR N=2 TO LEN M$+1
90 IF M$(N-1)=T$(I) THEN GOTO 120
100 NEXT N
110 LET N=0
120 IF N>1 THEN LET C$=("..--"(1+2*(N-2*INT (N/2))))+C$
130 LET N=INT (N/2)
140 IF N>1 THEN GOTO 120
150 LET E$=E$+C$+" "+(" " AND C$="")
160 NEXT I
170 PRINT E$
180 FOR I=1 TO LEN E$
190 LET D=4+10*(E$(I)="-")
200 POKE 23558,48*(E$(I)<>" ")
210 PAUSE D
220 POKE 23558,0
230 PAUSE 3
240 NEXT I
250 SLOW
