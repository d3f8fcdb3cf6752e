/* A small language in the manner of Pascal, for `pushdown`, `ll1` and `descent`. An `if` has its own
   `end`, because with a dangling `else` one token does not decide. */
%token NAME NUMBER
%avoid_insert NUMBER
%%
program: "program" NAME ";" declarations block "." ;

declarations: | declarations declaration ;
declaration
    : "var" variables ";"
    | "procedure" NAME ";" declarations block ";"
    | "procedure" NAME "(" parameters ")" ";" declarations block ";"
    ;
parameters: variables | parameters ";" variables ;
variables: names ":" type ;
names: NAME | names "," NAME ;
type: "integer" | "boolean" ;

block: "begin" statements "end" ;
statements: statement | statements ";" statement ;
statement
    : NAME ":=" expression
    | NAME
    | NAME "(" expressions ")"
    | "read" "(" names ")"
    | "write" "(" expressions ")"
    | "if" expression "then" statements "end"
    | "if" expression "then" statements "else" statements "end"
    | "while" expression "do" statement
    | block
    |
    ;

expressions: expression | expressions "," expression ;
expression: sum | sum comparison sum ;
comparison: "=" | "<>" | "<" | "<=" | ">" | ">=" ;
sum: term | "-" term | sum "+" term | sum "-" term | sum "or" term ;
term: factor | term "*" factor | term "div" factor | term "mod" factor | term "and" factor ;
factor: NAME | NUMBER | "(" expression ")" | "not" factor ;
