%start program
%avoid_insert "NUMBER" "NAME"
%left "+" "-"
%left "*" "/" "%"
%right "NEGATE"
%right "^"
%%
program: program statement | ;
statement: "let" "NAME" "=" expression ";" | "print" expression ";" | "error" ";" ;
expression
    : expression "+" expression
    | expression "-" expression
    | expression "*" expression
    | expression "/" expression
    | expression "%" expression
    | expression "^" expression
    | "-" expression %prec "NEGATE"
    | operand
    ;
operand: "NUMBER" | "NAME" | "NAME" "(" arguments ")" | "(" expression ")" ;
arguments: arguments "," expression | expression ;
