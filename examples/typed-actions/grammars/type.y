%%
Type -> usize: "int" { 0 } | Type "*" { $1 + 1 } ;
