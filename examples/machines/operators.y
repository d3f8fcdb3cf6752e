/* An ambiguous grammar, which only `precedence` takes. The declarations settle its relations. */
%nonassoc "<"
%left "+"
%left "*"
%right "^"
%%
E: E "<" E | E "+" E | E "*" E | E "^" E | "(" E ")" | "id" ;
