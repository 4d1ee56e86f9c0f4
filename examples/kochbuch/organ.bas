# An organ on the keys 1 to 8.
#   kit8 run organ.bas --attach base-board --attach tone-generator --keys position
10 FAST
20 DIM N(8)
30 FOR I=1 TO 8
40 LET F=261.6*2**((CODE "024579BC"(I)-28)/12)
50 GOSUB 9000
60 LET N(I)=B
70 NEXT I
80 SLOW
90 PRINT "PLAY WITH 1 TO 8"
100 LET K=CODE INKEY$-28
110 IF K<1 OR K>8 THEN POKE 23558,0
120 IF K>0 AND K<9 THEN POKE 23558,N(K)
130 GOTO 100
# Finds the capacitors B for the frequency F, the largest first.
9000 LET C=47260/F
9010 LET B=0
9020 FOR J=8 TO 1 STEP -1
9030 LET W=VAL "001 2.2 4.7 010 022 047 100 220 "(4*J-3 TO 4*J)
9040 LET B=2*B+(C>W-.5)
9050 LET C=C-W*(C>W-.5)
9060 NEXT J
9070 RETURN
