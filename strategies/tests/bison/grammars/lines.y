/* Every error is reported, and the end of the input can close a line. */
%token EOF_MARK 0
%%
lines: line | lines line ;
line: sum end | error end { yyerrok; } ;
end: ';' | EOF_MARK ;
sum: 'n' | sum '+' 'n' | '(' sum ')' ;
