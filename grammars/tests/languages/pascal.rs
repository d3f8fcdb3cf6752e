use lrmend_grammars::PASCAL;

use crate::{mended, verdicts};

fn declaring(text: &str) -> String {
    format!("program p; {text} begin end.")
}

fn doing(text: &str) -> String {
    format!("program p(input, output); begin {text} end.")
}

#[test]
fn iso_7185_is_accepted() {
    let declarations = [
        "LABEL 1, 0099; Const a = -1; b = +a; c = 1E-3; d = 'it''s é'; VAR e: Integer;",
        "type a = (b, c); d = -1..+b; e = 'a'..'z'; f = ^a; g = @a; h = packed set of 1..2;",
        "type a = packed array (.1..2, b.) of file of record end;",
        "type a = record b, c: d; case e: f of 1, 2: (); 3: (g: h; case i of j: (k: l;);); end;",
        "type a = record case b of c: () end; d = record e: f; end;",
        "function f(a: b): c; forward; function f; begin end; function g: c; begin end;",
        "procedure a(var b, c: d; procedure e(f: g); function h: i); procedure j; begin end; begin end;",
        "procedure a(b: array [c..d: e; f..g: h] of packed array [i..j: k] of l); external;",
        "{ a *) (* b } (*) é *) { (* { } (**)",
    ];
    verdicts(&PASCAL, true, declarations.map(declaring));
    let statements = [
        ";; 1: ; 2: goto 1",
        "a[1, 2].b^.c^ := -d * (+1) div 2 mod f(3, g) + 4.5e6",
        "a := not not b or (c in [1..2, 3]) and ([] <> nil)",
        "if a then if b then else else; while a do; repeat until a; with a, b^ do",
        "for i := 1 to 2 do for j := 2 downto 1 do writeln(i:2, 1.0:3:1)",
        "case a of 1, -2: ; 'a', b: begin end; end",
    ];
    verdicts(&PASCAL, true, statements.map(doing));
}

#[test]
fn all_else_is_refused() {
    let declarations = [
        "var a: b; const c = 1;",
        "var a: b; var c: d;",
        "var a_b: c;",
        "label a;",
        "const a = 1 + 2;",
        "const a = -'b';",
        "type a = packed b;",
        "type a = record ; end;",
        "type a = ^record end;",
        "procedure a(); begin end;",
        "procedure a(b: 1..2); begin end;",
        "function f(a: b); begin end;",
        "function f; forward;",
        "{ { } }",
        "// a\n",
    ];
    verdicts(&PASCAL, false, declarations.map(declaring));
    let statements = [
        "a := b * -c",
        "a := b < c < d",
        "a := ''",
        "a := 'b\nc'",
        "a := 1.",
        "a := .5",
        "a := 42div 4",
        "a := f(b)^",
        "a := f(b:1)",
        "a()",
        "1: 2: a",
        "case a of end",
        "case a of 1..2: end",
        "case a of 1: b else c end",
        "for a.b := 1 to 2 do",
    ];
    verdicts(&PASCAL, false, statements.map(doing));
    verdicts(&PASCAL, false, ["", "begin end.", "program p(); begin end.", "program p; begin end"]);
}

#[test]
fn common_mistakes_give_one_report_and_the_natural_fix() {
    let program = "program p(input, output);
var
  x, y: integer;
begin
  x := 0;
  while (x < 2) do readln(y);
  if x > y then
    y := x
  else
    x := y;
  writeln(x)
end.
";
    let slips = [
        ("(x < 2) do", "(x < 2 do"),
        ("var\n", ""),
        ("y;\n  writeln", "y\n  writeln"),
        ("x\n  else", "x;\n  else"),
        ("x := 0", "x = 0"),
        ("begin", "begim"),
    ];
    let words = |text: &str| text.split_whitespace().collect::<Vec<_>>().join(" ");
    for (meant, written) in slips {
        let (messages, fixed) = mended(&PASCAL, "likely", &program.replace(meant, written));
        assert_eq!((messages.len(), words(&fixed)), (1, words(program)), "{messages:?}");
    }
}
