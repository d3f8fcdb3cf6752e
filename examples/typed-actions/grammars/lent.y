%parse-param log: &mut Vec<String>
%%
Items -> (): Item { } | Items Item { log.push("more".into()); } ;
Item -> (): "price" Mark { log.push(format!("$${$2:>2} $1 {}", '$$')); // It costs $5. }
    | "lines" { log.push($lexer.span_lines_str($span).into()); }
    | "count" { log.push($lexer.iter().count().to_string()); }
    ;
Mark -> u8: "a" { 1 } | "b" { 2 } ;
