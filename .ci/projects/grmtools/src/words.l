%%
of "OF"
[0-9]+ "AMOUNT"
[a-z]+ "WORD"
, ","
[ \n]+ ;
. "UNMATCHED"
