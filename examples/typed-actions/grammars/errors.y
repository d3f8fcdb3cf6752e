%actiontype Vec<String> // One type for all the rules.
%%
lines: { Vec::new() } | lines line { $1.append(&mut $2); $1 } ;
line: "go" pair ";" { $2 }
    | error ";" {
          let skipped = $1.unwrap_err();
          vec![format!("{}: `{}`", skipped.tok_id(), $lexer.span_str(skipped.span()))]
      }
    ;
pair: "(" item item ")" { [vec![format!("{:?}", $1.is_ok())], $2, $3].concat() } ;
item: "x" marks { vec![format!("x {} at {:?}", $1.is_ok(), $span)] } ;
marks: { Vec::new() } | marks "!" { $1 } ;
