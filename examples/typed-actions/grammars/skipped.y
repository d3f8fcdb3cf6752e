%%
Word -> NoSuchType: "word" { no_such_function($9) } ;
%%
This is no Rust.
