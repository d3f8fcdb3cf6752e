/* The expression grammar of the textbooks. Every machine but `finite` takes it. */
%%
E: E "+" T | T ;
T: T "*" F | F ;
F: "(" E ")" | "id" ;
