use lrmend_grammars::LUA;

use crate::verdicts;

pub const VALID: [&str; 14] = [
    "",
    "#!/usr/bin/env lua\nreturn;",
    "local a <const>, b <close> = 1, nil; goto c ::c:: ;; a2, b.c, d[1], e().f = ...",
    "for i = 1, 2, 3 do break end for k, v in a, b do end repeat local x until x",
    "if a then elseif b then else end while a do return 1, 2 end",
    "function a.b.c:d(e, ...) end local function f(...) end g = function() end",
    "a = -b ^ ~c // #d % not e << 1 >> 2 & 3 | 4 ~ 5 .. 6 ~= 7 and 8 <= 9 or 0",
    "a = {1, b = 2; [3] = 4,} f{} f'a' f[[a]]:g\"b\" ; (f)() ; ('a'):len()",
    "a = b\n(c)(d)",
    "a = {3., .5, 1e-2, 0xA.8p+1, 0x.1, 0xe+1, 1 .. 2}",
    "a = '\\0\\65a\\2551\\xfF\\u{7FFFFFFF}\\u{000000000a}\\z \n\n \\\n\"'",
    "a = [==[ ]] ]=] \" ]==] .. [[ ]=] ]] .. [=[]=] --[=[ ]] \n ) ]=] b = 1",
    "--[ (\n--[= (\n---[[ (\n--[[ ( \n ]] a = '[=[' -- [=[",
    "a = [=[ --[[ ]=] b = [=[]]=] c = 1 --[[ ]]",
];

pub const BROKEN: [&str; 22] = [
    "a",
    "a + 1",
    "(a) = 1",
    "f() = 1",
    "a:b = 1",
    "return 1 a = 1",
    "a = {,}",
    "a = 'b':len()",
    "function f(..., a) end",
    "a = 1..2",
    "a = 1b = 2",
    "a = 0x",
    "a = 1e+",
    "a = '\\256'",
    "a = '\\q'",
    "a = '\\u{80000000}'",
    "a = 'b\nc'",
    "a = [=[ ]]",
    "--[[ a",
    "--[==[ ]=]",
    "a = b != c",
    " #!/bin/lua",
];

#[test]
fn lua_5_4_is_accepted_with_any_line_end() {
    for line_end in ["\n", "\r\n", "\r"] {
        let after_long_bracket = VALID[2..].iter().map(|text| format!("--[=[]=] {text}"));
        let texts = VALID.map(String::from).into_iter().chain(after_long_bracket);
        verdicts(&LUA, true, texts.map(|text| text.replace('\n', line_end)));
    }
}

#[test]
fn all_else_is_refused() {
    verdicts(&LUA, false, BROKEN);
}

#[test]
fn an_unclosed_long_bracket_hides_nothing_after_it() {
    let language = LUA.language();
    let tokens = language.tokens("[==[ a [=[ b ]=] c");
    let names: Vec<_> = tokens.kinds().iter().map(|&kind| language.grammar().name(kind)).collect();
    assert_eq!(names, ["$invalid", "NAME", "STRING", "NAME"]);
}
