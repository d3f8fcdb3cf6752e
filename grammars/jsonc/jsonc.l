%drop //[^\n]* "COMMENT"
%drop /\*.*?\*/ "COMMENT"
%%
//[^\n]* ;
/\*.*?\*/ ;
