/* Turbo Pascal, and Free Pascal without classes and generics. These are its changes to
   pascal.y. */
%avoid_insert "ASSEMBLY" "DIRECTIVE" "VISIBILITY" "inherited" "raise"
%%
source
    : heading ";" uses_part block "."
    | uses_part block "."
    | "library" unit_name ";" uses_part declarations unit_body "."
    | "unit" unit_name ending interface_part implementation_part unit_body "."
    ;
heading: "program" unit_name | "program" unit_name "(" names ")" | "program" "error" ;
unit_name: "NAME" | unit_name "." "NAME" ;
uses_part: "uses" used_units ";" | "uses" "error" ";" | ;
used_units: used_units "," used_unit | used_unit ;
used_unit: unit_name | unit_name "in" "STRING" ;
interface_part: "interface" uses_part exported ;
exported: exported data_part | exported routine_heading modifiers | exported bodiless_routine | ;
implementation_part: "implementation" uses_part declarations ;
unit_body
    : "end"
    | compound
    | "initialization" statements "end"
    | "initialization" statements "finalization" statements "end"
    | "finalization" statements "end"
    ;

block: declarations compound ;
declarations: declarations declaration | ;
declaration: label_part | data_part | routine | "exports" exports ";" ;
data_part: constant_part | type_part | variable_part | property ;
exports: exports "," export | export ;
export: "NAME" | "NAME" details ;

label_part: "label" labels ";" ;
labels: ... | labels "," "NAME" | "NAME" ;

/* A directive is a word such as `cdecl` or `deprecated`, as in `external 'c' name 'puts'`. */
ending: ";" | directives ";" ;
modifiers: ending | modifiers directives ";" | modifiers "[" attributes "]" ";" ;
directives: directives directive | directive ;
directive: "DIRECTIVE" | "DIRECTIVE" details | "DIRECTIVE" ":" "STRING" ;
details: details detail | detail ;
detail: "NAME" | "STRING" | "INTEGER" | "+" | "-" | "." ;
attributes: attributes "," attribute | attribute ;
attribute: "NAME" | "NAME" ":" expression ;
linkage: "external" | "external" details ;

constant_part: "const" constant_definitions | "resourcestring" constant_definitions ;
constant_definition
    : "NAME" "=" expression ending
    | "NAME" ":" denoter initializer
    | "error" ";"
    ;
initializer: "=" initial modifiers | directives "=" initial modifiers | modifiers directives "=" initial ";" ;
initial: expression | aggregate ;
aggregate
    : "(" ")"
    | "(" aggregate ")"
    | "(" initial "," initials ")"
    | "(" field_values last_semicolon ")"
    ;
initials: initials "," initial | initial ;
field_values: field_values ";" field_value | field_value ;
field_value: "NAME" ":" initial ;
constants: members ;

type_part: "type" type_definitions ;
type_definition
    : "NAME" "=" denoter modifiers
    | "NAME" "=" "type" denoter ending
    | "NAME" "=" "type" type_name "(" expressions ")" ending
    | "error" ";"
    ;
denoter
    : ... | - "^" "NAME"
    | "^" type_name
    | "^" "file"
    | "bitpacked" structure
    | "string" "[" expression "]"
    | routine_type
    | routine_type "of" "object"
    | routine_type "is" "NAME"
    ;
type_name: "NAME" | "string" | type_name "." "NAME" ;
ordinal: type_name | "(" enumerators ")" | lower_bound ".." sum ;
/* It cannot start with `(`, as that starts an enumeration. */
lower_bound
    : type_name | "INTEGER" | "STRING"
    | type_name "(" expressions ")"
    | sign factor
    | lower_bound adding factor
    | lower_bound multiplying factor
    ;
enumerators: enumerators "," enumerator | enumerator ;
enumerator: "NAME" | "NAME" "=" expression | "NAME" ":=" expression ;
routine_type: "procedure" formals | "function" formals ":" type_name ;
structure
    : ...
    | "array" "of" denoter
    | "file"
    | "object" heritage components "end"
    | "object" heritage components names ":" denoter "end"
    ;
sections: ... | sections ";" directives ;
section: ... | names ":" denoter directives ;
selector: "NAME" ":" ordinal | ordinal ;
heritage: "(" type_name ")" | ;
components: components component | ;
component: "VISIBILITY" | names ":" denoter modifiers | routine_heading modifiers | property ;
property
    : "property" "NAME" ":" type_name "NAME" details modifiers
    | "property" "NAME" "[" parameters "]" ":" type_name "NAME" details modifiers
    ;

variable_part: "var" variable_declarations | "threadvar" variable_declarations ;
variable_declaration
    : names ":" denoter modifiers
    | names ":" denoter initializer
    | names ":" denoter "absolute" address ending
    | names ":" denoter linkage ";"
    | names ":" denoter modifiers linkage ";"
    | "error" ";"
    ;
address: expression | expression ":" expression ;

routine
    : routine_heading modifiers block ";"
    | routine_heading modifiers declarations "ASSEMBLY" registers ";"
    | bodiless_routine
    ;
bodiless_routine: routine_heading modifiers elsewhere modifiers | routine_heading elsewhere modifiers ;
/* The last is machine code, as in `inline($FA/$90)`. */
elsewhere: "forward" | linkage | "DIRECTIVE" "(" expression ")" ;
registers: "[" expressions "]" | "[" "]" | ;
/* A function that was declared before need not repeat its parameters and its type. */
routine_heading
    : "procedure" routine_name formals
    | "function" routine_name formals ":" type_name
    | "function" routine_name
    | "constructor" routine_name formals
    | "destructor" routine_name formals
    | "operator" overloaded parameter_list ":" type_name
    | "operator" overloaded parameter_list "NAME" ":" type_name
    ;
routine_name: "NAME" | routine_name "." "NAME" ;
overloaded: ":=" | "not" | "NAME" | relation | adding | multiplying ;
formals: parameter_list | "(" ")" | ;
parameter
    : ... | - "var" names ":" parameter_type
    | names ":" parameter_type "=" expression
    | passing names
    | passing names ":" parameter_type
    | passing names ":" parameter_type "=" expression
    ;
passing: "var" | "const" | "out" | "constref" ;
parameter_type: type_name | "file" | "array" "of" type_name | "array" "of" "const" ;

unlabelled
    : ... | - "NAME" | - "NAME" "(" arguments ")"
    | variable
    | variable updating expression
    | "@" variable ":=" expression
    | "goto" "NAME"
    | "case" expression "of" cases last_semicolon otherwise statements "end"
    | "for" "NAME" "in" expression "do" statement
    | "try" statements "finally" statements "end"
    | "try" statements "except" statements "end"
    | "try" statements "except" handlers last_semicolon "end"
    | "try" statements "except" handlers last_semicolon "else" statements "end"
    | "raise"
    | "raise" expression
    | "raise" expression "NAME" expressions
    | "inherited"
    | "ASSEMBLY" registers
    ;
updating: "+=" | "-=" | "*=" | "/=" ;
otherwise: "else" | "otherwise" ;
handlers: handlers ";" handler | handler ;
handler: "on" type_name "do" statement | "on" "NAME" ":" type_name "do" statement ;

/* A call and a cast look alike, and either may be selected from. `mem[a:b]` is an address. */
variable
    : ...
    | variable "(" arguments ")"
    | variable "(" ")"
    | variable "[" expression ":" expression "]"
    | "inherited" "NAME"
    | "string" "(" expression ")"
    | "(" expression ")" "^"
    | "(" expression ")" "." "NAME"
    | "(" expression ")" "[" expressions "]"
    ;
variables: expressions ;
expression: sum | expression relation sum ;
relation: ... | "is" ;
sum: ... | - sign term ;
adding: ... | "xor" | "><" ;
multiplying: ... | "shl" | "shr" | "as" | "**" ;
factor
    : ... | - "NAME" "(" expressions ")"
    | sign factor
    | "@" factor
    | "string"
    | "file"
    | "STRING" "[" expression "]"
    ;
