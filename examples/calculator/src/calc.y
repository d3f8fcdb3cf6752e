%start expr
%avoid_insert "NUMBER"
%left "+" "-"
%left "*" "/"
%%
expr: expr "+" expr
    | expr "-" expr
    | expr "*" expr
    | expr "/" expr
    | "(" expr ")"
    | "NUMBER"
    ;
