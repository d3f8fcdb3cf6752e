//! Each phase by itself, under criterion: lexing, recognising, building a tree, and recovery.
//!
//! All parsers but tree-sitter have the yardstick grammar. The input is a short C program: repeated
//! where it is valid, and with one mistake at a time for recovery.

#[path = "../peers/grmtools.rs"]
mod grmtools;
mod lalrpop;
#[path = "../peers/yardstick.rs"]
mod yardstick;

use cfgrammar::RIdx;
use criterion::measurement::WallTime;
use criterion::{BenchmarkGroup, Criterion, Throughput};
use grmtools::Lrpar;
use lalrpop::{Tree, Value};
use lrmend::Parser;
use lrmend_strategies::{NAMES, by_name};
use lrpar::{Lexeme as _, Lexer as _};

type Result<T = ()> = std::result::Result<T, Box<dyn std::error::Error>>;

const SAMPLE: &str = include_str!("sample.c");
const COPIES: usize = 100;
/// A text of the sample, and what a mistake makes of it.
const MISTAKES: [(&str, &str); 6] = [
    ("return -1;", "return -1"),
    ("word) == 0)", "word) == 0"),
    ("best = 0, total", "best = 0 total"),
    ("i < used; i++) {", "i < used, i++) {"),
    ("        total++;\n    }", "        total++;\n"),
    ("while (scanf", "whiel (scanf"),
];

fn main() -> Result {
    let mut criterion = Criterion::default().sample_size(20).configure_from_args();
    let (language, lrpar) = (yardstick::language()?, Lrpar::new()?);
    let mut tree_sitter = tree_sitter::Parser::new();
    tree_sitter.set_language(&tree_sitter_c::LANGUAGE.into())?;
    let (parser, valid) = (lrmend_strategies::parser(&language), &*SAMPLE.repeat(COPIES));

    // Each contestant's answer is checked, since one that stopped early would look fast.
    let count = language.tokens(valid).len();
    let mut group = new_group(&mut criterion, "lexing", valid.len());
    add(&mut group, "lrmend", || language.tokens(valid).len() == count);
    add(&mut group, "lrlex", || lrpar.lex(valid).iter().flatten().count() == count);
    add(&mut group, "logos", || Vec::from_iter(lalrpop::tokens(valid).flatten()).len() == count);
    group.finish();

    let mut group = new_group(&mut criterion, "recognising", valid.len());
    add(&mut group, "lrmend", || parser.check(valid).is_ok_and(|errors| errors.is_empty()));
    add(&mut group, "lrpar", || lrpar.parse(&lrpar.lex(valid)).is_empty());
    add(&mut group, "lalrpop", || lalrpop::parse::<()>(valid).is_some());
    group.finish();

    let mut group = new_group(&mut criterion, "tree", valid.len());
    let end = valid.trim_end().len();
    add(&mut group, "lrmend", || {
        parser.parse(valid).is_ok_and(|it| it.tree().root().span().end() == end)
    });
    add(&mut group, "lrpar", || {
        let leaf = |token: grmtools::Token| Tree::leaf(token.span().start());
        let node =
            |rule: RIdx<u32>, children: Vec<Tree>| Tree::of(rule.into(), children.into_iter());
        lrpar.build(&lrpar.lex(valid), &leaf, &node).0.is_some()
    });
    add(&mut group, "lalrpop", || lalrpop::parse::<Tree>(valid).is_some());
    add(&mut group, "tree-sitter", || {
        tree_sitter.parse(valid, None).is_some_and(|tree| !tree.root_node().has_error())
    });
    group.finish();

    let broken = MISTAKES.map(|(right, wrong)| SAMPLE.replacen(right, wrong, 1));
    let mut group = new_group(&mut criterion, "recovery", broken.concat().len());
    for name in NAMES {
        let parser = Parser::new(&language, by_name(name)?);
        add(&mut group, name, || {
            broken.iter().all(|it| parser.check(it).is_ok_and(|it| !it.is_empty()))
        });
    }
    add(&mut group, "lrpar", || broken.iter().all(|it| !lrpar.parse(&lrpar.lex(it)).is_empty()));
    add(&mut group, "tree-sitter", || {
        broken.iter().all(|it| tree_sitter.parse(it, None).is_some())
    });
    group.finish();

    criterion.final_summary();
    Ok(())
}

fn new_group<'a>(
    criterion: &'a mut Criterion,
    name: &str,
    bytes: usize,
) -> BenchmarkGroup<'a, WallTime> {
    let mut group = criterion.benchmark_group(name);
    group.throughput(Throughput::Bytes(bytes as u64));
    group
}

fn add(group: &mut BenchmarkGroup<'_, WallTime>, name: &str, mut is_right: impl FnMut() -> bool) {
    group.bench_function(name, |bencher| bencher.iter(|| assert!(is_right(), "{name} went wrong")));
}
