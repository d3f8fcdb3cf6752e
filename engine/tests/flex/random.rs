//! Random flex files and texts, and what holds for all of them.

use lrmend::{Continuation, Language, Parser};

use crate::seeded::Random;
use crate::{builder, language};

impl Random {
    fn word<'a>(&mut self, words: &'a str) -> &'a str {
        self.pick(&words.split(' ').collect::<Vec<_>>())
    }

    pub fn text(&mut self, letters: &str, length: usize) -> String {
        let letters: Vec<char> = letters.chars().collect();
        (0..length).map(|_| letters[self.below(letters.len())]).collect()
    }

    /// A pattern that matches one character.
    fn atom(&mut self) -> String {
        let atoms = r#"a a b b c A \+ "-" \n [\x20] . [ab] [^a\n] [^b] [a-c]{-}[b] [[:upper:]+] \142 \x61 []a] [-+]"#;
        self.word(atoms).into()
    }

    fn pattern(&mut self, depth: usize, is_posix: bool) -> String {
        if depth == 0 {
            return self.atom();
        }
        let (one, other) = (self.pattern(depth - 1, is_posix), self.pattern(depth - 1, is_posix));
        match self.below(12) {
            0..4 => one + &other,
            4 | 5 => format!("({one}|{other})"),
            6 | 7 => format!("({one}){}", self.word("* + ? {2} {1,2} {2,} {0,2}")),
            8 => format!("{one}{}{}", self.atom(), self.word("* + ? {2}")),
            9 => self.word(r#"{ONE} {TWO}+ "ab" "a+" ("a"|"ab")"#).into(),
            10 if !is_posix => format!("(?{}:{one})", self.word("i s -i is")),
            _ => one,
        }
    }

    fn action(&mut self, has_states: bool) -> String {
        let token = self.word("A B C D '+'");
        let state = self.word("INITIAL INITIAL S X 0");
        match self.below(if has_states { 20 } else { 11 }) {
            0..3 => format!("return {token};"),
            3 => format!("{{ lines++;\n  GIVE({token}); }}"),
            4 => self.pick(&["", ";", "/* } */", "{ lines += yyleng; }"]).into(),
            5 => "return yytext[0];".into(),
            6 => format!("if (yyleng > 1) yyless(yyleng - 1); return {token};"),
            7 => format!("return depth++ % 2 ? {token} : pick(*yytext);"),
            8 => "|".into(),
            9 | 10 if !has_states => "yyerror(\"bad\");".into(),
            9 | 10 => "ECHO;".into(),
            11..14 => format!("BEGIN({state});"),
            14 | 15 => format!("{{ BEGIN {state}; return {token}; }}"),
            16 => format!("depth++; pushed++; yy_push_state({state});"),
            17 => format!("if (pushed) {{ pushed--; yy_pop_state(); }} else return {token};"),
            18 => format!("if (YY_START == {state}) return {token};"),
            _ => "yymore();".into(),
        }
    }

    fn rule(&mut self, has_states: bool, is_posix: bool) -> String {
        let depth = self.below(3);
        let (pattern, atom) = (self.pattern(depth, is_posix), self.atom());
        let pattern = match self.below(12) {
            0 | 1 => format!("^{pattern}"),
            // A head that can be empty would make flex loop.
            2 => format!("({pattern}){atom}$"),
            3 | 4 => format!("{atom}({pattern})/{}", self.pattern(1, is_posix)),
            5 => format!("{pattern}|{}", self.pattern(1, is_posix)),
            _ => pattern,
        };
        let rule = format!("{pattern} {}\n", self.action(has_states));
        match self.below(8) {
            0..4 if has_states => format!("<{}>{rule}", self.word("S X X S,X INITIAL INITIAL,X *")),
            4 if has_states => format!(
                "<X>{{\n  {rule}{}}}\n",
                self.rule(false, is_posix).replace("yyerror(\"bad\")", "")
            ),
            _ => rule,
        }
    }

    pub fn flex_file(&mut self, has_states: bool) -> String {
        let option = self.word("8bit 8bit 8bit 8bit caseless posix-compat lex-compat");
        let is_posix = option.ends_with("compat");
        let rules: String =
            (0..2 + self.below(8)).map(|_| self.rule(has_states, is_posix)).collect();
        let mut rules = without_bars_that_flex_mistakes(&rules);
        if option == "lex-compat" {
            // Its `yytext` is an array, with which flex miscounts a `yyless` after `yymore`.
            rules = rules.replace("yymore()", "");
        }
        format!(
            "%option noyywrap stack {option}\n%{{\n#define GIVE(token) do return token; while (0)\n\
             static int lines, depth, pushed = 0;\n\
             static int pick(int c) {{ switch (c) {{ case 'a': return A; default: return B; }} }}\n\
             %}}\n%s S\n%x X\nONE {}\nTWO {{ONE}}|{}\n%%\n{rules}c{{3}} return D;\n",
            self.atom(),
            self.atom(),
        )
    }
}

/// Flex refuses a `|` before the braces of a scope. Before a rule with `$`, it leaves out the code
/// that keeps track of line starts.
fn without_bars_that_flex_mistakes(rules: &str) -> String {
    let nexts = rules.lines().skip(1).chain([""]);
    let lines = rules.lines().zip(nexts).map(|(line, next)| match line.strip_suffix(" |") {
        Some(pattern) if next.ends_with(">{") || next == "}" || next.contains("$ ") => {
            format!("{pattern} ;\n")
        }
        _ => format!("{line}\n"),
    });
    lines.collect()
}

#[test]
fn the_fast_path_and_blocks_give_the_tokens_of_a_careful_scan() {
    let mut random = Random(1);
    for round in 0..150 {
        let lexer = random.flex_file(round % 3 > 0);
        let language = language(&lexer);
        let text = random.text("aaabbcA+- \né", if round % 10 == 0 { 40_000 } else { 2_000 });
        let (fast, careful) = (language.tokens(&text), language.lexer().scan(&text, 0));
        assert!(fast.iter().eq(careful), "{lexer}");
        // The grammar takes any valid token, so a parse in blocks finds just the invalid ones.
        let is_valid = fast.kinds().iter().all(|kind| !kind.is_reserved());
        assert_eq!(language.accepts(&text), is_valid, "{lexer}");
        if is_valid {
            let parse = Parser::new(&language, Continuation::new()).parse(&text).unwrap();
            assert!(parse.tokens().iter().take(fast.len()).eq(fast.iter()), "{lexer}");
        }
    }
}

#[test]
fn a_damaged_file_loads_and_lexes_or_is_refused() {
    let scraps = "é \0 \n \n%%\n ' \" \\ % %{ %} { } ( ) [ ] < > / * | $ ^ ; , # \n#if \n#define ## /* */ \
        {ONE} (?x: {99999999999} <<EOF>> yyless(0); yymore(); BEGIN return else case :: -1 yyterminate();";
    let scraps: Vec<&str> = scraps.split(' ').collect();
    let mut random = Random(2);
    let mut loaded: Vec<Language> = Vec::new();
    for _ in 0..1_500 {
        let mut characters: Vec<char> = random.flex_file(true).chars().collect();
        for _ in 0..1 + random.below(3) {
            let start = random.below(characters.len() + 1);
            let end = characters.len().min(start + [0, 0, 1, 5][random.below(4)]);
            characters.splice(start..end, random.pick(&scraps).chars());
        }
        loaded.extend(builder(&String::from_iter(characters)).build());
    }
    assert!(loaded.len() > 300, "{}", loaded.len());
    for language in loaded {
        let text = random.text("aabcA+- \né", 40);
        assert_eq!(
            Parser::new(&language, Continuation::new()).parse(&text).map(|it| it.text().len()),
            Ok(text.len())
        );
    }
}
