/* A list that may be empty: recovery at its first token takes a default reduction. */
%left '+'
%left '*'
%%
program: %empty | program statement ;
statement: 'n' '=' sum ';' | '{' program '}' | error ';' ;
sum: sum '+' sum | sum '*' sum | '(' sum ')' | 'n' ;
