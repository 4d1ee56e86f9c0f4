# Three voices. A chord is three notes of the scale, with 1 for C.
#   kit8 run trio.bas --attach base-board --attach output-ports --attach tone-generator,from=OUT1 --attach tone-generator,from=OUT2 --attach tone-generator,from=OUT3
10 FAST
20 DIM N(8)
30 FOR I=1 TO 8
40 LET C=180.7/2**((CODE "024579BC"(I)-28)/12)
# The tone generator's capacitors add up to C nanofarads.
50 FOR J=7 TO 0 STEP -1
60 LET W=10**INT (J/3)*2.166**(J-3*INT (J/3))
70 LET N(I)=2*N(I)+(C>W-.5)
80 LET C=C-W*(C>W-.5)
90 NEXT J
100 NEXT I
110 SLOW
120 LET M$="135136146246257358468257138"
130 FOR I=0 TO LEN M$-3 STEP 3
140 FOR V=1 TO 3
150 POKE 23558+V,N(CODE M$(I+V)-28)
160 NEXT V
170 PRINT M$(I+1 TO I+3);" ";
180 FOR T=1 TO 30
190 NEXT T
200 NEXT I
210 FOR V=1 TO 3
220 POKE 23558+V,0
230 NEXT V
