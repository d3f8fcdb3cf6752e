//! On random grammars of its class, each machine keeps the promises.
//!
//! `lrmend_fuzz::check` finds that there is an error exactly where a textbook LR parser refuses the
//! input, that the machine answers each itself, and that the fixed text is valid.

use lrmend::{Cancel, Corrector, Language, TableKind, TokenKind, Tokens};
use lrmend_fuzz::{Mutator, RandomLanguage, Sentences, check, check_growth};
use lrmend_machines::{Kind, Machine};
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

/// `LRMEND_TEST_SCALE=100` makes the tests a hundred times as long.
fn scaled(count: usize) -> usize {
    count * std::env::var("LRMEND_TEST_SCALE").map_or(1, |it| it.parse().unwrap())
}

/// A grammar in the shapes that a class has, since few of those that are wholly random nest or have
/// operators and are still in it.
fn shaped_grammar(kind: Kind, seed: u64) -> String {
    let random = &mut ChaCha8Rng::seed_from_u64(seed);
    let count = random.random_range(1..=4);
    let tokens: Vec<String> = (b'a'..=b'h').map(|it| format!("\"{}\"", it as char)).collect();
    let mut text = String::new();
    for token in tokens.iter().filter(|_| kind == Kind::Precedence && seed.is_multiple_of(2)) {
        text += &format!("{} {token}\n", ["%left", "%right", "%nonassoc"].choose(random).unwrap());
    }
    text += "%%\n";
    // In a shape, `t` is a token, `s` the rule itself, `n` the next rule and `r` any.
    let shapes: &[&str] = match kind {
        Kind::Finite => &["stn", "sn", "ts", "nts", "tnt", "t", "tt", "", "nt", "tr", "rt"],
        Kind::Precedence => &["stn", "sts", "sts", "nts", "trt", "trtr", "ts", "st", "t", "tt"],
        _ => &["stn", "sn", "nts", "trt", "trtr", "tr", "trr", "t", "tt", "", "nt"],
    };
    for rule in 0..count {
        let mut chosen = vec![*["n", "n", "tn", "tnt"].choose(random).unwrap()];
        chosen.extend((0..random.random_range(1..=3)).map(|_| shapes.choose(random).unwrap()));
        let mut symbol = |letter| match letter {
            's' => format!("r{rule}"),
            'n' if rule + 1 < count => format!("r{}", rule + 1),
            'r' => format!("r{}", random.random_range(0..count)),
            _ => tokens.choose(random).unwrap().clone(),
        };
        let side = |shape: &str| Vec::from_iter(shape.chars().map(&mut symbol)).join(" ");
        text +=
            &format!("r{rule}: {} ;\n", Vec::from_iter(chosen.into_iter().map(side)).join(" | "));
    }
    text
}

/// The first so many random languages that a machine takes, with their files. Half have lexers,
/// settings, `error` rules and layouts.
fn machines(kind: Kind, count: usize) -> impl Iterator<Item = (Language, Machine, String)> {
    let tables = |seed: u64| TableKind::ALL[(seed / 2) as usize % TableKind::ALL.len()];
    let taken = move |(language, files): (Result<Language, _>, String)| {
        let language = language.ok()?;
        Some((language.clone(), Machine::new(kind, &language).ok()?, files))
    };
    let any = (0..).map(move |seed| {
        let random = RandomLanguage::new(seed);
        (random.build(tables(seed)), random.to_string())
    });
    let shaped = (0..).map(move |seed| {
        let grammar = shaped_grammar(kind, seed);
        (Language::builder(&grammar).table_kind(tables(seed)).build(), grammar)
    });
    any.filter_map(taken).take(count / 2).chain(shaped.filter_map(taken).take(count / 2))
}

fn tokens_of(kinds: impl IntoIterator<Item = TokenKind>) -> Tokens {
    let mut tokens = Tokens::new();
    kinds.into_iter().zip(0..).for_each(|(kind, at)| tokens.push(kind, at..at + 1));
    tokens
}

/// On every string of tokens, as far as there are a few hundred.
fn accepts_what_lr_accepts(language: &Language, machine: &Machine, files: &str) {
    let settings = language.settings();
    let alphabet: Vec<_> = language.grammar().tokens().filter(|it| !it.is_reserved()).collect();
    let lr = lrmend::Parser::new(language, lrmend::Continuation::new());
    let mut strings = vec![Vec::new()];
    for number in 0..300 {
        let Some(kinds) = strings.get(number).cloned() else { break };
        let (text, tokens) = (" ".repeat(kinds.len()), tokens_of(kinds.clone()));
        let accepts = machine.correct(&tokens, &Cancel::new()).is_empty();
        let errors = lr.parse_tokens(&text, tokens).unwrap().into_errors();
        assert_eq!(accepts, errors.is_empty(), "{:?}, {kinds:?}\n{files}", machine.kind());
        // Only what can still become valid is made longer, which reaches longer strings.
        if errors.iter().all(|it| it.detected().is_empty()) && settings.layout().is_none() {
            strings.extend(alphabet.iter().map(|&token| [&kinds[..], &[token]].concat()));
        }
    }
}

/// Repeated 16 times as often, a text takes no more steps for each token, give or take.
fn takes_linear_steps(machine: &Machine, kinds: &[TokenKind]) -> bool {
    let (first, second) = kinds.split_at(kinds.len() / 2);
    let steps = |times| {
        let (tokens, mut steps) = ([first.repeat(times), second.repeat(times)].concat(), 0);
        machine.trace(&tokens_of(tokens), |_| steps += 1);
        steps
    };
    steps(64) <= 2 * 16 * steps(4)
}

fn keeps_the_promises(kind: Kind) {
    let (mut valid, mut errors) = (0, 0);
    for ((language, machine, files), seed) in machines(kind, scaled(60)).zip(0..) {
        accepts_what_lr_accepts(&language, &machine, &files);
        let (parser, mut mutator) = (machine.parser(), Mutator::new(&language, seed));
        let sentences = Sentences::new(&language, seed).with_size(12).take(20);
        for (number, sentence) in sentences.enumerate() {
            let text = (0..number % 5).fold(sentence, |text, _| mutator.mutate(&text));
            let mut outcome = check(&parser, &text);
            if number == 3 {
                outcome = check_growth(&parser, &text).and(outcome);
                assert!(takes_linear_steps(&machine, language.tokens(&text).kinds()), "{files}");
            }
            let found = outcome.unwrap_or_else(|it| panic!("{kind:?}, {text:?}: {it}\n{files}"));
            (valid, errors) = (valid + usize::from(found.is_empty()), errors + found.len());
        }
        assert!(machine.tables().iter().all(|table| table.to_string().lines().count() > 2));
    }
    assert!(valid > 200 && errors > 500, "{valid} valid texts, and {errors} errors");
}

#[test]
fn finite() {
    keeps_the_promises(Kind::Finite);
}

#[test]
fn pushdown() {
    keeps_the_promises(Kind::Pushdown);
}

#[test]
fn ll1() {
    keeps_the_promises(Kind::Ll1);
}

#[test]
fn descent() {
    keeps_the_promises(Kind::Descent);
}

#[test]
fn precedence() {
    keeps_the_promises(Kind::Precedence);
}
