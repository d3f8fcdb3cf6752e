use lrmend_grammars::TURBO_PASCAL;

use crate::{mended, sample, verdicts};

/// Free Pascal compiles each of these.
pub const PROGRAMS: [&str; 7] = [
    "begin writeln('', #13#10'it''s'^M, $FF, &17, %101, 1., 1e3:8:2) end.",
    "unit shapes; {$mode objfpc} interface uses math;
     type shape = object private x_1: integer; public constructor init; procedure draw; virtual; end;
       action = procedure(var s: shape; const n: array of const) of object;
     function area(r: real): real;
     implementation
     constructor shape.init; begin x_1 := 0 end;
     procedure shape.draw; begin end;
     function area(r: real): real; begin area := pi * r ** 2 end;
     initialization randomize; finalization writeln end.",
    "{$mode objfpc} uses sysutils; var n: integer = 1; c: char;
     procedure p(out a: integer; constref b: string; d: byte = 2); inline; begin a := d end;
     begin try try n += 1 shl 2 xor 3; for c in 'abc' do p(n, c) finally n := -n * -2 end
     except on e: exception do raise; on eabort do; else raise exception.create('a') end end.",
    "type kind = (dot = 1, line); link = ^node;
       node = packed record next: link; case k: kind of dot: (); line: (a, b: -1..2 * 3) end;
       grid = array[boolean, low(byte)..3] of string[4 + 1]; order = function(a: link): boolean; cdecl;
     const origin: record x, y: real end = (x: 0; y: 1.5); rows: array[1..2, 1..1] of byte = ((1), (2));
     var p: link; f: file; w: word; b: byte absolute w; list: array of integer;
     begin p := @p^; link(pointer(p))^.next := nil; (p + 1)^.a := 1; w := sizeof(string) end.",
    "{$goto on} label done, 7; var n: integer;
     begin case n of 1..3, 5: goto done; 6: if n > 1 then else; else n := 1; n := 2 end;
     case n of 1: goto 7 otherwise end; 7: ; done: for n := 1to 2do end.",
    "{ a { nested } comment } (* { *) // }
     {$define fast} {$ifdef FAST} var n: byte; {$else} no code {$ifdef a} '{$endif}' {$endif} {$endif}
     {$if not defined(fast) or (defined(a) and defined(fpc))} nor this {$elseif defined(fpc)} begin
     {$else} or this {$endif} writeln({$i %date%}) end. Nothing is read here, it's the end.",
    "{$mode tp} var name, index, out, on, default, public, operator: char; far: record is, as: byte end;
     procedure forward(register: char); forward;
     procedure try(absolute: char); begin forward(absolute) end;
     procedure forward(register: char); begin operator := (register); far.is := far.as end;
     function puts(text: pchar): longint; cdecl; external 'c' name 'puts';
     procedure idle; assembler; asm nop { end } end;
     begin try(out); on := default; public := name; asm nop end end.",
];

#[test]
fn free_pascal_is_accepted() {
    verdicts(&TURBO_PASCAL, true, PROGRAMS);
}

#[test]
fn so_is_what_only_turbo_pascal_has() {
    let texts = [
        "{ a { b } begin { c } end.\u{1a}",
        "{$mode tp} { a { b } begin write('}') end.",
        "begin mem[$B800:2 * n] := 1; @p := q end.",
        "procedure off; inline($FA/$90); begin end.",
        "begin asm {$ifdef a} nop end ['ax'] {$else} jmp @end; @end: end {$endif} end.",
        "function f(a: b): c; forward; function f; begin end; begin end.",
        "var screen: t absolute $B800:0; const p: procedure; far = nil; begin end.",
    ];
    verdicts(&TURBO_PASCAL, true, texts);
}

#[test]
fn all_else_is_refused() {
    let texts = [
        "",
        "begin end",
        "begin n: integer; end.",
        "var a: integer[10]; begin end.",
        "var a: b; uses c; begin end.",
        "procedure p(a); begin end; begin end.",
        "procedure p; writeln; end; begin end.",
        "function f(a: b); begin end; begin end.",
        "begin a := ^foo end.",
        "begin a := \"b\" end.",
        "begin a := 'b\rc' end.",
        "begin { a *) end.",
        "{$ifdef a} {$else} no code {$endif} begin end.",
        "unit a; interface procedure p; begin end; implementation end.",
        "type a = class b: c; end; begin end.",
    ];
    verdicts(&TURBO_PASCAL, false, texts);
}

#[test]
fn only_the_end_of_the_program_ends_the_text() {
    verdicts(&TURBO_PASCAL, true, ["begin end. An older try: begin a end."]);
    let (messages, fixed) = mended(&TURBO_PASCAL, "likely", "procedure p; begin end. begin p end.");
    assert_eq!((messages.len(), &*fixed), (1, "procedure p; begin end; begin p end."));
}

#[test]
fn unclosed_comments_and_branches_take_linear_time() {
    for piece in ["{ {} ", "(* ", "{$ifdef a} ", "asm {end} ", "{$if ((((} ", "end. "] {
        assert!(!TURBO_PASCAL.language().accepts(&piece.repeat(100_000)), "{piece}");
    }
}

#[test]
fn common_mistakes_give_one_report_and_the_natural_fix() {
    let program = sample(&TURBO_PASCAL, "valid");
    let slips = [
        ("uses crt;", "uses crt"),
        ("uses crt;", "use crt;"),
        ("string[20]", "string[20"),
        ("clrscr;", "clrscr"),
        ("i := 1", "i = 1"),
        ("who.mark of", "who.mark"),
        ("function", "funtion"),
        ("('failed', ", "('failed' "),
    ];
    let words = |text: &str| text.split_whitespace().collect::<Vec<_>>().join(" ");
    for (meant, written) in slips {
        let (messages, fixed) = mended(&TURBO_PASCAL, "likely", &program.replace(meant, written));
        assert_eq!((messages.len(), words(&fixed)), (1, words(&program)), "{messages:?}");
    }
}

#[test]
fn the_parents_known_mistakes_hold() {
    let text = "uses crt; begin if a != 1 then b; else c end.";
    let (messages, fixed) = mended(&TURBO_PASCAL, "likely", text);
    assert_eq!(messages, ["Pascal writes `!=` as `<>`", "Pascal does not allow `;` before `else`"]);
    assert_eq!(fixed, "uses crt; begin if a <> 1 then b else c end.");
}
