# A light show. Each pattern is a digit in hexadecimal.
#   kit8 run lights.bas --attach economy-port --attach light-organ
10 LET P$="124842137FEC8096965A5AF0F0"
20 FOR I=1 TO LEN P$
30 POKE 49185,CODE P$(I)-28
40 FOR T=1 TO 6
50 NEXT T
60 NEXT I
70 GOTO 20
