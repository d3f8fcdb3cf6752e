//! Whatever the edits, the errors are those of `check`, and every answer is well formed.

use lrmend::{Parser, Span};
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use serde_json::{Value, json};

use crate::client::{Client, position, range, span};
use crate::{bundled, fixes, list, serving_with};

const SAMPLES: [(&str, &str); 6] = [
    ("c", include_str!("../../../grammars/c/samples/broken.c")),
    ("calc", include_str!("../../../grammars/calc/samples/valid.calc")),
    ("jsonc", include_str!("../../../grammars/jsonc/samples/valid.jsonc")),
    ("lua", include_str!("../../../grammars/lua/samples/valid.lua")),
    ("pascal", include_str!("../../../grammars/pascal/samples/valid.pas")),
    ("python", include_str!("../../../grammars/python/samples/broken.py")),
];
const PIECES: [&str; 20] = [
    "",
    "\n",
    "\r",
    "\r\n",
    "\n\r",
    "🦀",
    "\"👩‍👧\"",
    "é",
    "\u{2028}",
    "\u{feff}",
    "(",
    ")",
    "}",
    "\"",
    ";",
    " ",
    "\t",
    "end",
    "/*",
    "x 1",
];
const EDITS: usize = 8;

fn rounds(usual: u64) -> std::ops::Range<u64> {
    0..usual * std::env::var("LRMEND_TEST_SCALE").map_or(1, |it| it.parse().unwrap())
}

/// The offsets that have a position, which one within a CRLF has not.
fn places(text: &str) -> Vec<usize> {
    let is_inside = |at: usize| text[..at].ends_with('\r') && text[at..].starts_with('\n');
    (0..=text.len()).filter(|&at| text.is_char_boundary(at) && !is_inside(at)).collect()
}

fn with_mixed_line_ends(text: &str, random: &mut ChaCha8Rng) -> String {
    text.lines().flat_map(|line| [line, ["\n", "\r\n", "\r"].choose(random).unwrap()]).collect()
}

/// Changes a text, and gives the change.
fn edit(text: &mut String, is_utf8: bool, random: &mut ChaCha8Rng) -> Value {
    let places = places(text);
    let first = random.random_range(0..places.len());
    let last = first + [0, 0, 1, 2, 30].choose(random).unwrap();
    let (span, new) =
        (places[first]..places[last.min(places.len() - 1)], PIECES.choose(random).unwrap());
    let change = json!({ "range": range(text, span.clone(), is_utf8), "text": new });
    text.replace_range(span, new);
    change
}

fn checked(parser: &Parser, uri: &str, text: &str, is_utf8: bool) -> Vec<Value> {
    let places = places(text);
    let place = |offset| places[places.partition_point(|&it| it <= offset) - 1];
    let range = |span: Span| range(text, place(span.start())..place(span.end()), is_utf8);
    let errors = parser.check(text).unwrap().into_iter().map(|error| {
        let mut diagnostic = json!({
            "range": range(error.span()), "message": error.message(), "code": error.kind().name(),
            "severity": 1, "source": "lrmend",
        });
        if let [label] = error.labels() {
            let location = json!({ "uri": uri, "range": range(label.span()) });
            diagnostic["relatedInformation"] =
                json!([{ "location": location, "message": label.message() }]);
        }
        diagnostic
    });
    errors.collect()
}

#[test]
fn after_random_edits_the_errors_are_those_of_check() {
    for (name, sample) in SAMPLES {
        let parser = lrmend_strategies::parser(&bundled(name));
        for seed in rounds(8) {
            let (mut random, is_utf8) = (ChaCha8Rng::seed_from_u64(seed), seed % 2 == 0);
            let encodings = if is_utf8 { ["utf-16", "utf-8"] } else { ["utf-32", "utf-16"] };
            let capabilities = json!({ "general": { "positionEncodings": encodings } });
            let mut client = serving_with(parser.language(), capabilities);
            let mut text = with_mixed_line_ends(sample, &mut random);
            client.send_open("a", "", &text);
            for _ in 0..EDITS {
                // Some edits follow each other unanswered, and some messages hold several.
                for _ in 0..random.random_range(1..=2) {
                    let count = random.random_range(1..=2);
                    client.send_changes(
                        (0..count).map(|_| edit(&mut text, is_utf8, &mut random)).collect(),
                    );
                }
                let expected = checked(&parser, &client.uri, &text, is_utf8);
                assert_eq!(client.diagnostics(), expected, "{name}, seed {seed}: {text:?}");
            }
        }
    }
}

#[test]
fn after_random_edits_every_answer_is_well_formed() {
    for (name, sample) in SAMPLES {
        let parser = lrmend_strategies::parser(&bundled(name));
        let mut client = serving_with(parser.language(), json!({}));
        for seed in rounds(6) {
            let mut random = ChaCha8Rng::seed_from_u64(seed);
            let mut text = with_mixed_line_ends(sample, &mut random);
            (0..=seed % 3).for_each(|_| _ = edit(&mut text, false, &mut random));
            client.open("a", &text);
            check_fixes(&mut client, &parser, &text);
            check_highlights(&mut client, &text);
            check_folds(&mut client, &text);
            for &cursor in places(&text).choose_multiple(&mut random, 4) {
                check_cursor(&mut client, &text, cursor);
            }
        }
    }
}

fn check_fixes(client: &mut Client, parser: &Parser, text: &str) {
    let (parse, mut preferred) = (parser.parse(text).unwrap(), Vec::new());
    let best = || parse.errors().iter().map(|error| error.fix());
    for action in fixes::actions(client, text, 0..text.len(), None) {
        let fixed = fixes::applied(text, &action);
        if action["kind"] == "source.fixAll" {
            assert_eq!(fixed, parse.safely_fixed_text());
            continue;
        }
        let has_fewer = parser.check(&fixed).unwrap().len() < parse.errors().len();
        let is_proven = parse.is_verified() && best().any(|fix| fix.apply(text) == fixed);
        assert!(has_fewer || is_proven, "{text:?}: {action}");
        preferred.extend((action["isPreferred"] == true).then_some(fixed));
    }
    let safe = best().filter(|fix| fix.is_safe()).map(|fix| fix.apply(text));
    assert_eq!(preferred, Vec::from_iter(safe));
}

fn check_highlights(client: &mut Client, text: &str) {
    let mut end = 0;
    for (span, _) in crate::structure::highlighted(client, text) {
        assert!(end <= span.start && !span.is_empty(), "{text:?}: {span:?}");
        end = span.end;
    }
}

fn check_folds(client: &mut Client, text: &str) {
    let folds = crate::structure::folds(client);
    let lines = position(text, text.len(), false)["line"].as_u64().unwrap();
    for (place, &(first, last)) in folds.iter().enumerate() {
        let is_nested = |later: &(u64, u64)| first < later.0 && (later.1 <= last || last < later.0);
        assert!(
            first < last && last <= lines && folds[place + 1..].iter().all(is_nested),
            "{text:?}"
        );
    }
}

fn check_cursor(client: &mut Client, text: &str, cursor: usize) {
    let position = position(text, cursor, false);
    let mut inner = cursor..cursor;
    for outer in crate::structure::selections(client, text, &position) {
        assert!(outer.start <= inner.start && inner.end <= outer.end, "{text:?} at {cursor}");
        inner = outer;
    }
    if let Some(item) = list(&client.ask("completion", json!({ "position": position }))).first() {
        let replaced = span(text, &item["textEdit"]["range"]);
        assert!(replaced.end == cursor && !text[replaced].contains(['\n', '\r']));
    }
}
