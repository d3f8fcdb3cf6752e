/* Python 3.13.

   Only some expressions can be assigned to, and an LR parser sees the `=` too late to choose. So
   each expression is either a `target` or a value, and each level of precedence is one or the other:
   `sum` is a target or a `sum_value`. Lists of them are split in the same way. */

%token NAME NUMBER STRING BYTES NEWLINE INDENT DEDENT
/* From the token filter. */
%token FSTRING_START FSTRING_MIDDLE FSTRING_END CONVERSION PROMPT
/* Known mistakes. */
%token SPACED_BACKSLASH
%token "&&" "||" "!" "<>" "===" "!=="
%avoid_insert NAME NUMBER STRING BYTES
%start file

%%

file: %empty | statements;
statements: statement | statements statement;
statement: simple_statements | compound_statement | error NEWLINE;
block: NEWLINE INDENT statements DEDENT | simple_statements;

/* Simple statements */

simple_statements: simple_list NEWLINE | simple_list ";" NEWLINE;
simple_list: simple_statement | simple_list ";" simple_statement;
simple_statement
    : "pass" | "break" | "continue"
    | assigned_value
    | assignment
    | single_target ":" expression
    | single_target ":" expression "=" assigned_value
    | single_target augmented_operator assigned_value
    | "return" | "return" star_expressions
    | "raise" | "raise" expression | "raise" expression "from" expression
    | "global" names | "nonlocal" names
    | "del" target_list
    | "assert" expression | "assert" expression "," expression
    | "import" modules
    | "from" import_source "import" imported
    | "type" NAME type_parameters "=" expression
    | "assert" expression single_equals expression
    | print_statement | print_with_comma | exec_statement | raise_with_comma | increment | decrement
    ;
assignment: target_list "=" assigned_value | target_list "=" assignment;
assigned_value: star_expressions | yield_expression;
augmented_operator
    : "+=" | "-=" | "*=" | "/=" | "//=" | "%=" | "@=" | "**=" | "&=" | "|=" | "^=" | "<<=" | ">>=";
names: NAME | names "," NAME;

modules: module | modules "," module;
module: dotted_name | dotted_name "as" NAME;
dotted_name: NAME | dotted_name "." NAME;
import_source: dotted_name | dots | dots dotted_name;
dots: "." | "..." | dots "." | dots "...";
imported: "*" | aliases | "(" aliases ")" | "(" aliases "," ")";
aliases: alias | aliases "," alias;
alias: NAME | NAME "as" NAME;

/* Compound statements */

compound_statement
    : if_statement | while_statement | try_statement | match_statement
    | for_statement | "async" for_statement
    | with_statement | "async" with_statement
    | definition | decorators definition
    ;
if_statement: if_clauses | if_clauses else_clause;
if_clauses
    : "if" condition ":" block
    | if_clauses "elif" condition ":" block
    | if_clauses else_if condition ":" block
    | if_clauses else_with_condition block
    ;
else_clause: "else" ":" block;
condition
    : named_expression
    | named_expression single_equals expression
    | "(" expression single_equals expression ")"
    ;
while_statement: "while" loop_condition ":" block | "while" loop_condition ":" block else_clause;
loop_condition
    : named_expression
    | named_expression loop_equals expression
    | "(" expression loop_equals expression ")"
    ;
for_statement
    : "for" target_list "in" star_expressions ":" block
    | "for" target_list "in" star_expressions ":" block else_clause
    ;

try_statement
    : "try" ":" block finally_clause
    | "try" ":" block handlers
    | "try" ":" block handlers finally_clause
    ;
handlers: except_clauses | except_clauses else_clause | group_clauses | group_clauses else_clause;
except_clauses: except_clause | except_clauses except_clause;
except_clause: "except" ":" block | "except" exception ":" block;
group_clauses: group_clause | group_clauses group_clause;
group_clause: "except" "*" exception ":" block;
exception: expression | expression "as" NAME | expression comma_for_as NAME;
finally_clause: "finally" ":" block;

with_statement
    : "with" with_items ":" block
    | "with" "(" bound_items ")" ":" block
    | "with" "(" bound_items "," ")" ":" block
    ;
with_items: with_item | with_items "," with_item;
with_item: expression | bound_item;
bound_item: expression "as" star_target;
/* Up to the first `as`, they are the start of a tuple. */
bound_items: bound_item | targets "," bound_item | items "," bound_item | bound_items "," with_item;

decorators: decorator | decorators decorator;
decorator: "@" named_expression NEWLINE;
definition: function_definition | "async" function_definition | class_definition;
function_definition
    : "def" NAME type_parameters "(" parameters ")" ":" block
    | "def" NAME type_parameters "(" parameters ")" "->" expression ":" block
    ;
class_definition
    : "class" NAME type_parameters ":" block
    | "class" NAME type_parameters "(" arguments ")" ":" block
    ;
type_parameters: %empty | "[" type_parameter_list "]" | "[" type_parameter_list "," "]";
type_parameter_list: type_parameter | type_parameter_list "," type_parameter;
type_parameter
    : parameter | default_parameter
    | "*" NAME | "*" NAME "=" star_expression
    | "**" NAME | "**" NAME "=" expression
    ;

/* Parameters: those without defaults, those with, one `/` among them, then `*`, then `**`. */

parameters
    : %empty | required | optional | required_after_slash | optional_after_slash
    | leading_parameters | leading_parameters last_parameters | last_parameters
    ;
required: parameter | required "," parameter;
optional: default_parameter | required "," default_parameter | optional "," default_parameter;
required_after_slash: required "," "/" | required_after_slash "," parameter;
optional_after_slash
    : optional "," "/"
    | required_after_slash "," default_parameter
    | optional_after_slash "," default_parameter
    ;
leading_parameters: required "," | optional "," | required_after_slash "," | optional_after_slash ",";
last_parameters: starred | starred "," | starred "," double_starred | double_starred;
starred
    : "*" parameter | "*" NAME ":" "*" bitwise_or
    | "*" "," keyword_parameter | starred "," keyword_parameter
    ;
double_starred: "**" parameter | "**" parameter ",";
keyword_parameter: parameter | default_parameter;
default_parameter: parameter "=" expression;
parameter: NAME | NAME ":" expression;

/* The same without annotations. */
lambda_parameters
    : %empty | lambda_required | lambda_optional | lambda_required_after_slash
    | lambda_optional_after_slash | lambda_leading | lambda_leading lambda_last | lambda_last
    ;
lambda_required: NAME | lambda_required "," NAME;
lambda_optional: keyword | lambda_required "," keyword | lambda_optional "," keyword;
lambda_required_after_slash: lambda_required "," "/" | lambda_required_after_slash "," NAME;
lambda_optional_after_slash
    : lambda_optional "," "/"
    | lambda_required_after_slash "," keyword
    | lambda_optional_after_slash "," keyword
    ;
lambda_leading
    : lambda_required "," | lambda_optional ","
    | lambda_required_after_slash "," | lambda_optional_after_slash ","
    ;
lambda_last
    : lambda_starred | lambda_starred ","
    | lambda_starred "," lambda_double_starred | lambda_double_starred
    ;
lambda_starred: "*" NAME | "*" "," lambda_keyword | lambda_starred "," lambda_keyword;
lambda_double_starred: "**" NAME | "**" NAME ",";
lambda_keyword: NAME | keyword;

/* Patterns */

match_statement: "match" subject ":" NEWLINE INDENT cases DEDENT;
subject: named_expression | target_tuple | item_tuple;
cases: case_clause | cases case_clause;
case_clause: "case" case_pattern ":" block | "case" case_pattern "if" named_expression ":" block;
case_pattern: pattern | pattern_tuple;
pattern_tuple: star_patterns "," | star_patterns "," star_pattern;
star_patterns: star_pattern | star_patterns "," star_pattern;
star_pattern: pattern | "*" NAME;
pattern: or_pattern | or_pattern "as" NAME;
or_pattern: closed_pattern | or_pattern "|" closed_pattern;
closed_pattern
    : literal_pattern
    | dotted_name
    | dotted_name "(" ")"
    | dotted_name "(" pattern_arguments ")"
    | dotted_name "(" pattern_arguments "," ")"
    | dotted_name "(" keyword_patterns ")"
    | dotted_name "(" keyword_patterns "," ")"
    | "(" ")" | "(" case_pattern ")"
    | "[" "]" | "[" star_pattern "]" | "[" pattern_tuple "]"
    | "{" "}" | "{" mapping_pattern "}"
    ;
literal_pattern
    : signed_number | signed_number "+" NUMBER | signed_number "-" NUMBER
    | strings | bytes | "None" | "True" | "False"
    ;
signed_number: NUMBER | "-" NUMBER;
pattern_arguments: pattern | pattern_arguments "," pattern;
keyword_patterns
    : keyword_pattern | pattern_arguments "," keyword_pattern | keyword_patterns "," keyword_pattern;
keyword_pattern: NAME "=" pattern;
mapping_pattern: key_patterns | key_patterns "," | key_patterns "," rest_pattern | rest_pattern;
key_patterns: key_pattern | key_patterns "," key_pattern;
key_pattern: literal_pattern ":" pattern | dotted_name "." NAME ":" pattern;
rest_pattern: "**" NAME | "**" NAME ",";

/* Targets, and lists that have values among them */

target: single_target | sequence_target;
single_target: NAME | primary "." NAME | primary "[" subscripts "]" | "(" single_target ")";
sequence_target
    : "(" ")" | "(" target_tuple ")" | "(" sequence_target ")" | "[" "]" | "[" target_list "]";
star_target: target | "*" target;
targets: star_target | targets "," star_target;
target_list: targets | targets ",";
target_tuple: targets "," | targets "," star_target;

star_expressions: target_list | values | values ",";
values: star_value | targets "," star_value | values "," star_value | values "," star_target;
star_value: value | "*" bitwise_or_value;
star_expression: star_target | star_value;

/* In brackets, `:=` needs none of its own. */
items: item | targets "," item | items "," item | items "," star_target;
item_list: items | items ",";
item_tuple: items "," | targets "," item | items "," item | items "," star_target;
item: named_value | "*" bitwise_or_value;

/* Expressions */

yield_expression: "yield" | "yield" star_expressions | "yield" "from" expression;
named_expression: target | named_value;
named_value: value | NAME ":=" expression;
expression: target | value;
value
    : disjunction_value
    | disjunction "if" disjunction "else" expression
    | disjunction "if" disjunction single_equals disjunction "else" expression
    | "lambda" lambda_parameters ":" expression
    ;
disjunction: target | disjunction_value;
disjunction_value: conjunction_value | disjunction "or" conjunction;
conjunction: target | conjunction_value;
conjunction_value: inversion_value | conjunction "and" inversion;
inversion: target | inversion_value;
inversion_value: comparison_value | "not" inversion;
comparison: target | comparison_value;
comparison_value: bitwise_or_value | comparison comparison_operator bitwise_or;
comparison_operator: "==" | "!=" | "<" | "<=" | ">" | ">=" | "in" | "not" "in" | "is" | "is" "not";
bitwise_or: target | bitwise_or_value;
bitwise_or_value: bitwise_xor_value | bitwise_or "|" bitwise_xor;
bitwise_xor: target | bitwise_xor_value;
bitwise_xor_value: bitwise_and_value | bitwise_xor "^" bitwise_and;
bitwise_and: target | bitwise_and_value;
bitwise_and_value: shift_value | bitwise_and "&" shift;
shift: target | shift_value;
shift_value: sum_value | shift "<<" sum | shift ">>" sum;
sum: target | sum_value;
sum_value: term_value | sum "+" term | sum "-" term;
term: target | term_value;
term_value
    : factor_value
    | term "*" factor | term "/" factor | term "//" factor | term "%" factor | term "@" factor
    ;
factor: target | factor_value;
factor_value: power_value | "+" factor | "-" factor | "~" factor;
power_value: primary_value | primary "**" factor | "await" primary | "await" primary "**" factor;
primary: target | primary_value;
primary_value: atom | primary "(" arguments ")" | primary "(" named_expression comprehension ")";
atom
    : NUMBER | strings | bytes | "None" | "True" | "False" | "..."
    | "(" named_value ")" | "(" yield_expression ")" | "(" item_tuple ")"
    | "(" named_expression comprehension ")"
    | "[" item_list "]" | "[" named_expression comprehension "]"
    | "{" "}" | "{" entries "}" | "{" entries "," "}" | "{" pair comprehension "}"
    | "{" target_list "}" | "{" item_list "}" | "{" named_expression comprehension "}"
    ;
entries: entry | entries "," entry;
entry: pair | "**" bitwise_or;
pair: expression ":" expression;
comprehension
    : for_clause | comprehension for_clause | comprehension "if" disjunction
    | comprehension "if" disjunction single_equals disjunction
    ;
for_clause: "for" target_list "in" disjunction | "async" "for" target_list "in" disjunction;

subscripts: subscript_list | subscript_list ",";
subscript_list: subscript | subscript_list "," subscript;
subscript: named_expression | "*" expression | bound ":" bound | bound ":" bound ":" bound;
bound: %empty | expression;

/* Arguments: no positional one after a keyword, and no `*` after `**`. */
arguments
    : %empty
    | positional_arguments | positional_arguments ","
    | keyword_arguments | keyword_arguments ","
    | last_arguments | last_arguments ","
    ;
positional_arguments: argument | positional_arguments "," argument;
argument: named_expression | "*" expression;
keyword_arguments
    : keyword | positional_arguments "," keyword
    | keyword_arguments "," keyword | keyword_arguments "," "*" expression
    ;
last_arguments
    : mapping_argument | positional_arguments "," mapping_argument
    | keyword_arguments "," mapping_argument
    | last_arguments "," mapping_argument | last_arguments "," keyword
    ;
mapping_argument: "**" expression;
keyword: NAME "=" expression;

bytes: BYTES | bytes BYTES;
strings: string | strings string;
string: STRING | FSTRING_START fstring_parts FSTRING_END;
fstring_parts: %empty | fstring_parts FSTRING_MIDDLE | fstring_parts field;
field: "{" field_value "}" | "{" field_value ":" fstring_parts "}";
field_value
    : assigned_value | assigned_value "=" | assigned_value CONVERSION | assigned_value "=" CONVERSION;

/* Known mistakes */

print_statement: "print" targets | "print" values;
print_with_comma: "print" targets "," | "print" values ",";
exec_statement: "exec" bitwise_or;
raise_with_comma: "raise" expression "," expression;
comma_for_as: ",";
single_equals: "=";
loop_equals: "=";
else_if: "else" "if";
else_with_condition: "else" named_expression ":";
increment: sum "+" "+";
decrement: sum "-" "-";
