//! Rewrites that change characters at random are accounted for.

use std::hash::{DefaultHasher, Hash, Hasher};

use lrmend::{ErrorSite, Parser, Repair, Span, Step, Strategy};
use lrmend_fuzz::{check, shrink};
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::seeded;

/// What texts are made of, and what rewrites put into them.
const SCRAPS: &[&str] = &[
    "\"",
    "\"",
    "'",
    "\\",
    "\\n",
    "\n",
    " ",
    " ",
    "/*",
    "*/",
    "//",
    "--",
    "“",
    "é",
    "ab",
    "n",
    "12",
    "_",
    "$",
    ".",
    ",",
    ";",
    "=",
    "[",
    "]",
    "end",
    "null",
    "\"a b\"",
    "/* c d */",
];

/// Makes a few changes to the characters around the error, and is sure of each.
struct Scribbler;

impl Strategy for Scribbler {
    fn name(&self) -> &str {
        "scribbler"
    }

    fn recover(&self, site: &ErrorSite<'_>) -> Vec<Repair> {
        let mut hasher = DefaultHasher::new();
        (site.text(), site.position()).hash(&mut hasher);
        let random = &mut ChaCha8Rng::seed_from_u64(hasher.finish());
        (0..200).map(|_| scribble(site, random)).collect()
    }
}

fn scribble(site: &ErrorSite<'_>, random: &mut ChaCha8Rng) -> Repair {
    let back = random.random_range(0..=(site.position() - site.earliest()).min(2));
    let start = site.tokens().gap_before(site.position() - back).start();
    let span =
        Span::new(start, site.tokens().span(site.position() + random.random_range(0..4)).end());
    let mut text: Vec<char> = site.text()[span.range()].chars().collect();
    for _ in 0..random.random_range(1..4) {
        let at = random.random_range(0..=text.len());
        let end = (at + random.random_range(0..3)).min(text.len());
        text.splice(at..end, SCRAPS.choose(random).unwrap().chars());
    }
    Repair::new([Step::Rewrite(span, text.into_iter().collect())])
        .going_back(back)
        .with_confidence(1.0)
}

#[test]
fn random_rewrites_keep_the_promises() {
    let random = &mut ChaCha8Rng::seed_from_u64(0);
    for (name, opening) in [("json", "["), ("lua", "a = "), ("c", "int a = "), ("calc", "print ")] {
        let language = lrmend_grammars::ALL.iter().find(|it| it.name() == name).unwrap().language();
        let (parser, mut safe, mut lossy) = (Parser::new(&language, Scribbler), 0, 0);
        for _ in 0..seeded(150).cases {
            let scraps = (0..random.random_range(1..10)).map(|_| *SCRAPS.choose(random).unwrap());
            let text: String = [opening].into_iter().chain(scraps).collect();
            let errors = check(&parser, &text).unwrap_or_else(|_| {
                let text = shrink(&language, &text, |text| check(&parser, text).is_err());
                let breach = check(&parser, &text).unwrap_err();
                panic!(
                    "{name}, {text:?}: {breach}, in {:?}",
                    parser.parse(&text).unwrap().fixed_text()
                )
            });
            safe += errors.iter().filter(|error| error.fix().is_safe()).count();
            lossy += errors.iter().filter(|error| !error.fix().lost().is_empty()).count();
        }
        assert!(safe > 0 && lossy > 0, "{name}: {safe} safe fixes, and {lossy} with losses");
    }
}
