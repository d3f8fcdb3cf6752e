//! Telling the two dialects apart, and surviving anything in either.

use lrmend::{Grammar, TableKind, Tables};

use crate::forms::FORMS;
use crate::random::Random;

const GRMTOOLS: &[&str] = &[
    "%left \"+\"\n%%\ne: e \"+\" e | \"id\" | \"error\";",
    "%%\ne: e '+' 'INT' | 'INT';",
    "%token NUM\n%%\ne: e \"+\" \"NUM\" | NUM;",
    "%token A\n%avoid_insert A\n%epp A 'an a'\n%expect-unused B\n%token B\n%%\ns: A;",
    "%grmtools{yacckind: Original(NoAction), test_files: [\"*.txt\"]}\n%%\ns: 'a';",
    "%parse-param p: &'a u8\n%%\ns -> Result<Vec<&'a str>, ()>: 'a' { f::<'a>() } | %empty { g() };",
    "%actiontype u8\n%%\ns: 'a' { 1 };",
    "%%\ns: ''' '\\';",
];

const BISON: &[&str] = &[
    "%token NUM\n%left '+'\n%%\ne: e '+' e | NUM;",
    "%%\ns: 'a' s | ;",
    "%token NUM \"number\"\n%%\ne: \"number\";",
    "%token NUM\n%%\ne: e \"+\" NUM | NUM;",
    "%{ %}\n%%\ns: \"a\";",
    "%%\ns: \"a\" {} t\nt: \"b\"",
    "%left PLUS\n%%\ne: e PLUS e | \"id\";",
];

#[test]
fn the_dialect_decides_the_kind_of_tables() {
    for (texts, kind) in [(GRMTOOLS, TableKind::Pager), (BISON, TableKind::Lalr)] {
        for text in texts {
            assert_eq!(Grammar::new(text).map(|it| it.table_kind()), Ok(kind), "{text}");
        }
    }
}

#[test]
fn a_faulty_header_is_survived() {
    for options in ["n: 99999999999999999999999", "list: [?]", "list: [", "*"] {
        let grammar = Grammar::new(&format!("%grmtools{{{options}}}\n%%\ns: 'a';")).unwrap();
        assert_eq!(grammar.line(grammar.alternatives(grammar.start())[0]), 3);
    }
    for text in ["%grmtools{list: [", "%grmtools", "%grmtools{} %grmtools{list: [?]}"] {
        assert_eq!(Grammar::new(text).unwrap_err().line(), Some(1));
    }
}

#[test]
fn a_damaged_file_loads_or_is_refused_at_one_of_its_lines() {
    let scraps = "é \u{2028} \u{200e} \0 \n \r ' \" \\ % %% { } < > [ ] : ; | /* */ // -> %{ %} %> _(\" 0 \
        99999999999999999999 error %prec %empty %start %left %token %epp %expect %grmtools";
    let scraps: Vec<&str> = scraps.split(' ').collect();
    let texts = [GRMTOOLS, BISON, &FORMS.iter().map(|form| form.0).collect::<Vec<_>>()].concat();
    let mut random = Random(1);
    for _ in 0..20_000 {
        let mut characters: Vec<char> = random.pick(&texts).chars().collect();
        for _ in 0..1 + random.below(3) {
            let start = random.below(characters.len() + 1);
            let end = characters.len().min(start + random.pick(&[0, 0, 0, 1, 3, 1000]));
            characters.splice(start..end, random.pick(&scraps).chars());
        }
        let text = String::from_iter(characters);
        if let Err(error) = Grammar::new(&text).and_then(|it| Tables::new(&it, it.table_kind())) {
            let lines = 1..=text.split(['\n', '\r']).count();
            assert!(error.line().is_some_and(|line| lines.contains(&line)), "{error}\n{text}");
        }
    }
}
