/* Python's logical lines, each ended by "END". It is only for fitting: blocks are not nested. */
%start lines
%expect 0
%avoid_insert "NAME" "NUMBER" "STRING" "None" "True" "False"
%left "or"
%left "and"
%right "not"
%left "<" ">" "<=" ">=" "==" "!=" "in" "is"
%left "|"
%left "^"
%left "&"
%left "<<" ">>"
%left "+" "-"
%left "*" "/" "//" "%" "@"
%right "~"
%right "**"
%%
lines: lines line | ;
line: statements "END" | statements ";" "END" | header ":" "END" | header ":" statements "END" | "@" test "END" ;
header
    : "if" test | "elif" test | "else" | "while" test | "try" | "finally"
    | "for" targets "in" tests | "except" | "except" aliased | "with" contexts
    | "def" "NAME" signature | "def" "NAME" signature "->" test
    | "class" "NAME" | "class" "NAME" call
    ;
contexts: contexts "," aliased | aliased ;
aliased: test | test "as" primary ;
signature: "(" ")" | "(" parameters ")" | "(" parameters "," ")" ;
parameters: parameters "," parameter | parameter ;
parameter: plain_parameter | "NAME" ":" test | "NAME" ":" test "=" test ;
plain_parameters: plain_parameters "," plain_parameter | plain_parameter ;
plain_parameter: "NAME" | "NAME" "=" test | "*" | "*" "NAME" | "**" "NAME" ;

statements: statements ";" statement | statement ;
statement
    : assignment | tests "AUGMENTED" tests | "pass" | "break" | "continue" | "return" | "return" tests
    | "yield" | "yield" tests | "yield" "from" test | "raise" | "raise" test | "del" targets
    | "global" names | "assert" test | "assert" test "," test
    | "import" modules | "from" source "import" imports
    ;
assignment: tests | tests "=" assignment ;
names: names "," "NAME" | "NAME" ;
source: path | "." | "." source ;
path: path "." "NAME" | "NAME" ;
modules: modules "," module | module ;
module: path | path "as" "NAME" ;
imports: "*" | modules | "(" modules ")" | "(" modules "," ")" ;

targets: target_list | target_list "," ;
target_list: target_list "," target | target ;
target: primary | "*" primary ;
tests: test_list | test_list "," ;
test_list: test_list "," item | item ;
item: test | "*" primary ;
test: value | value "if" value "else" test | "lambda" ":" test | "lambda" plain_parameters ":" test ;
value
    : primary | "not" value | "-" value %prec "~" | "+" value %prec "~" | "~" value
    | value "or" value | value "and" value | value "<" value | value ">" value | value "<=" value
    | value ">=" value | value "==" value | value "!=" value | value "in" value | value "is" value
    | value "not" "in" value | value "|" value | value "^" value | value "&" value
    | value "<<" value | value ">>" value | value "+" value | value "-" value | value "*" value
    | value "/" value | value "//" value | value "%" value | value "@" value | value "**" value
    ;
primary: atom | primary call | primary "[" subscripts "]" | primary "." "NAME" ;
atom
    : "NAME" | "NUMBER" | strings | "None" | "True" | "False" | "..."
    | "(" ")" | "(" display ")" | "[" "]" | "[" display "]" | "{" "}" | "{" display "}"
    | "{" entries "}" | "{" entries "," "}" | "{" entry clauses "}"
    ;
strings: strings "STRING" | "STRING" ;
display: tests | item clauses ;
entries: entries "," entry | entry ;
entry: test ":" test | "**" primary ;
clauses: loop | clauses loop | clauses "if" value ;
loop: "for" targets "in" value ;
call: "(" ")" | "(" arguments ")" | "(" arguments "," ")" | "(" test clauses ")" ;
arguments: arguments "," argument | argument ;
argument: test | "NAME" "=" test | "*" test | "**" test ;
subscripts: subscripts "," subscript | subscript ;
subscript: test | bound ":" bound | bound ":" bound ":" bound ;
bound: test | ;
