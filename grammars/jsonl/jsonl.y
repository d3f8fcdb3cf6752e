/* JSON Lines: one value on each line. These are its changes to json.y. */
%token "NEWLINE"
%start records
%%
records
    : records value "NEWLINE" | records value trailing_comma "NEWLINE" | records "error" "NEWLINE" | ;

/* An `error` within a value could take in the lines after it. */
value: ... | - "error" ;
member: ... | - "error" ;
