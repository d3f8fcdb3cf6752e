/* JSON (RFC 8259). The settings make known mistakes of COMMENT, each `leftover`, and Python's
   constants. */
%start value
%token "STRING" "NUMBER" "true" "false" "null" "{" "}" "," ":" "[" "]" "COMMENT"
%token "None" "True" "False"
%avoid_insert "STRING" "NUMBER" "true" "false"
%%
value: "null" | "true" | "false" | "NUMBER" | "STRING" | object | array | "error" ;
object: "{" "}" | "{" members "}" | "{" members leftover "}" ;
members: members "," member | member ;
member: "STRING" ":" value | "error" ;
array: "[" "]" | "[" elements "]" | "[" elements leftover "]" ;
elements: elements "," value | value ;

leftover: trailing_comma | commented_comma ;
trailing_comma: "," ;
commented_comma: "," comments ;
comments: comments "COMMENT" | "COMMENT" ;
