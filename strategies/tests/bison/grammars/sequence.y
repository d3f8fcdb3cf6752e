/* `error` at two depths, and at the very start. */
%left '+'
%%
sums: sum | sums ';' sum | error ';' sum ;
sum: 'n' | sum '+' sum | '(' sum ')' | '(' error ')' ;
