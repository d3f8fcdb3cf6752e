/* Lists of lists, and no deeper. No rule nests within itself, so `finite` takes it. */
%%
prog: block | prog ";" block ;
block: "BEGIN" items "END" ;
items: "A" | items ";" "A" ;
