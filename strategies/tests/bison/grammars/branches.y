/* A conflict, errors that %nonassoc makes, and mid-rule actions. */
%nonassoc '<'
%left '-'
%precedence NEGATE
%%
block: %empty | block {} statement ;
statement
    : 'i' test statement
    | 'i' test statement 'e' statement
    | 'i' error 'e' statement
    | '{' {} block '}'
    | '{' {} block error '}'
    | test ';'
    ;
test: test '<' test | test '-' test | '-' test %prec NEGATE | 'n' | 'n' '(' arguments ')' ;
arguments: %empty | test | error ',' test ;
