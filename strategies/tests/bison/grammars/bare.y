/* Nothing follows `error`, so its rules are reduced before a token is discarded. */
%%
value: 'n' | '[' values ']' | '{' members '}' | '[' ']' ;
values: element | values ',' element ;
element: value | error ;
members: member | members ',' member | members error ;
member: 'n' ':' value | 'n' error ;
