/* Lua 5.4 (reference manual, sections 3 and 9). */
%start block
%expect 0
%avoid_insert "NAME" "NUMBER" "STRING" "true" "false" "..."
/* A `(` continues what stands before it as a call, and starts no new statement. */
%nonassoc "COMPLETE"
%nonassoc "("
%left "error"
%token "!=" "!" "&&" "||"
%left "or"
%left "and"
%left "<" ">" "<=" ">=" "~=" "=="
%left "|"
%left "~"
%left "&"
%left "<<" ">>"
%right ".."
%left "+" "-"
%left "*" "/" "//" "%"
%right "not" "#"
%right "^"
%%
/* The `error` is for an `end` too many, and for text after a `return`. */
block: statements %prec "COMPLETE" | statements return_statement | block "error" block ;
statements: statements statement | ;
statement
    : ";"
    | variables "=" expressions
    | call %prec "COMPLETE"
    | "::" "NAME" "::"
    | "break"
    | "goto" "NAME"
    | "do" block "end"
    | "while" expression "do" block "end"
    | "repeat" block "until" expression
    | "if" expression "then" block branches "end"
    | "if" expression "then" block branches "else" block "end"
    | "for" "NAME" "=" expression "," expression "do" block "end"
    | "for" "NAME" "=" expression "," expression "," expression "do" block "end"
    | "for" names "in" expressions "do" block "end"
    | "function" function_name parameters block "end"
    | "local" "function" "NAME" parameters block "end"
    | "local" locals
    | "local" locals "=" expressions
    | compound_assignment
    | increment
    | "error"
    ;
branches: branches "elseif" expression "then" block | ;
return_statement: "return" | "return" ";" | "return" expressions | "return" expressions ";" ;
function_name: path | path ":" "NAME" ;
path: path "." "NAME" | "NAME" ;
parameters: "(" ")" | "(" "..." ")" | "(" names ")" | "(" names "," "..." ")" ;
names: names "," "NAME" | "NAME" ;
locals: locals "," local_name | local_name ;
local_name: "NAME" | "NAME" "<" "NAME" ">" ;

expressions: expressions "," expression | expression ;
expression
    : "nil" | "false" | "true" | "NUMBER" | "STRING" | "..."
    | "function" parameters block "end"
    | table
    | variable %prec "COMPLETE"
    | call %prec "COMPLETE"
    | group %prec "COMPLETE"
    | expression "or" expression
    | expression "and" expression
    | expression "<" expression
    | expression ">" expression
    | expression "<=" expression
    | expression ">=" expression
    | expression "~=" expression
    | expression "==" expression
    | expression "|" expression
    | expression "~" expression
    | expression "&" expression
    | expression "<<" expression
    | expression ">>" expression
    | expression ".." expression
    | expression "+" expression
    | expression "-" expression
    | expression "*" expression
    | expression "/" expression
    | expression "//" expression
    | expression "%" expression
    | expression "^" expression
    | "not" expression
    | "#" expression
    | "-" expression %prec "not"
    | "~" expression %prec "not"
    ;

/* The manual's `prefixexp` is written out, so that its ambiguity is one of shift and reduce. */
variables: variables "," variable | variable ;
variable: "NAME" | variable index | call index | group index ;
call: variable invocation | call invocation | group invocation ;
group: "(" expression ")" ;
index: "[" expression "]" | "." "NAME" ;
invocation: arguments | ":" "NAME" arguments ;
arguments: "(" ")" | "(" expressions ")" | table | "STRING" ;

table: "{" "}" | "{" fields "}" | "{" fields separator "}" ;
fields: fields separator field | field ;
field: "[" expression "]" "=" expression | "NAME" "=" expression | expression | "error" ;
separator: "," | ";" ;

/* The settings make these known mistakes. `+=` and `++` stay two tokens each, so that in any other
   place a repair can take out one of the two. There is no decrement: `--` starts a comment. */
compound_assignment: variable compound_operator "=" expression ;
compound_operator: "+" | "-" | "*" | "/" | "//" | "%" | "^" | ".." | "&" | "|" | "<<" | ">>" ;
increment: variable "+" "+" ;
