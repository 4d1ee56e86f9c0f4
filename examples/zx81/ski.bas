# For 1K: steer between the trees with 5 and 8.
#   kit8 run ski.bas --set ram=1k
10 LET X=5
20 FOR S=0 TO 9999
30 PRINT AT 12,RND*11;"*"
40 SCROLL
50 LET X=X+(INKEY$="8" AND X<11)-(INKEY$="5" AND X>0)
60 PRINT AT 4,X;
70 IF PEEK (PEEK 16398+256*PEEK 16399)=CODE "*" THEN GOTO 100
80 PRINT "V"
90 NEXT S
100 PRINT "%X ";S;" M"
