//! Seeded random inputs and grammars.

use lrmend::{Grammar, Symbol};

/// Knuth's linear congruential generator. The recorded outcomes depend on its sequence.
pub struct Random(pub u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 =
            self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 33) as usize % bound
    }

    fn pick<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())]
    }
}

/// Sentences of a grammar, or their beginnings, each with up to four random edits.
pub fn inputs(grammar: &str, count: usize) -> Vec<String> {
    let (grammar, mut random) = (Grammar::new(grammar).unwrap(), Random(1));
    let names = grammar.tokens().map(|token| grammar.name(token));
    let alphabet: Vec<&str> = names.filter(|name| name.len() == 1).chain(["?"]).collect();
    let mut input = || {
        let sentences = (0..4).map(|_| sentence(&grammar, &mut random));
        let mut tokens = sentences.max_by_key(Vec::len).unwrap();
        for _ in 0..random.below(5) {
            let start = random.below(tokens.len() + 1);
            let end = tokens.len().min(start + random.below(2));
            tokens.splice(start..end, (random.below(3) > 0).then(|| random.pick(&alphabet)));
        }
        tokens.concat()
    };
    (0..count).map(|_| input()).collect()
}

fn sentence<'a>(grammar: &'a Grammar, random: &mut Random) -> Vec<&'a str> {
    let (mut tokens, mut pending) = (Vec::new(), vec![Symbol::Rule(grammar.start())]);
    for step in 0..150 {
        match pending.pop() {
            Some(Symbol::Token(token)) if !token.is_reserved() => tokens.push(grammar.name(token)),
            Some(Symbol::Rule(rule)) => {
                // Later choices lean towards short productions, so that most sentences end.
                let choices = (0..=step / 12).map(|_| random.pick(grammar.alternatives(rule)));
                let shortest = choices.map(|it| grammar.symbols(it)).min_by_key(|it| it.len());
                pending.extend(shortest.unwrap().iter().rev());
            }
            _ => {}
        }
    }
    tokens
}

/// A grammar with `error` rules, precedence and, most often, conflicts. It may be endless.
pub fn grammar(random: &mut Random) -> String {
    let symbols = ["'a'", "'b'", "'c'", "'d'", "'e'", "error", "x", "x", "y", "y", "z"];
    let mut text = String::from("%nonassoc 'a'\n%left 'b'\n%%\ns: x | s 'e' x | s error;\n");
    for rule in ["x", "y", "z"] {
        for _ in 0..2 + random.below(3) {
            let parts: Vec<_> = (0..random.below(4)).map(|_| random.pick(&symbols)).collect();
            text += &format!("{rule}: {};\n", parts.join(" "));
        }
    }
    text
}
