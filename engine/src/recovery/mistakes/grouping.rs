//! Decides which parts of a fix need brackets, by parsing the fix.
//!
//! A part needs none if it is still one phrase: some reduction covers just its tokens. In
//! `t = t - a * b` one covers `a * b`, and in `t = t - a + b` none covers `a + b`.

use rustc_hash::FxHashMap;

use super::parts::Part;
use super::reader::Reader;
use crate::grammar::Grammar;
use crate::ids::{Production, Rule, Symbol, TokenKind};
use crate::language::Language;
use crate::recovery::{NodeId, ParseState};
use crate::settings::Template;

/// Each choice among this many uses of parts is tried. Further ones get no brackets.
const MOST_CHOICES: usize = 6;

/// An opener and its closer.
pub(super) type Brackets = (TokenKind, TokenKind);

/// The fewest brackets that keep every part whole: for each use of a part, its pair or none.
pub(super) fn needed(
    parse: &ParseState<'_>,
    stack: NodeId,
    template: &Template,
    parts: &[Part],
) -> Option<Vec<Option<Brackets>>> {
    let part_at = |place: usize| &parts[template.parts[place]];
    let places: Vec<usize> = (0..template.parts.len())
        .filter(|&place| part_at(place).tokens.len() > 1 && part_at(place).brackets.is_some())
        .take(MOST_CHOICES)
        .collect();
    let mut subsets: Vec<u32> = (0..1 << places.len()).collect();
    subsets.sort_by_key(|subset| subset.count_ones());
    let brackets_of = |subset: u32| {
        let mut brackets = vec![None; template.parts.len()];
        for (_, &place) in places.iter().enumerate().filter(|(bit, _)| subset >> bit & 1 == 1) {
            brackets[place] = part_at(place).brackets;
        }
        brackets
    };
    (subsets.into_iter().map(brackets_of))
        .find(|brackets| keeps_parts_whole(parse, stack, template, parts, brackets) == Some(true))
}

/// Whether each part is one phrase of the fix with these brackets, if that fix parses at all.
pub(super) fn keeps_parts_whole(
    parse: &ParseState<'_>,
    stack: NodeId,
    template: &Template,
    parts: &[Part],
    brackets: &[Option<Brackets>],
) -> Option<bool> {
    let (language, input) = (parse.language(), parse.input());
    let (mut kinds, mut places) = (Vec::new(), Vec::new());
    for (place, text) in template.texts.iter().enumerate() {
        kinds.extend(language.unfiltered_tokens(text).kinds().iter().map(|&kind| {
            // Only at the start is the stack known. Further on, a soft keyword is most likely a name.
            let name = language.settings().soft_keyword_name(kind).unwrap_or(kind);
            if place == 0 { parse.reading(stack, kind) } else { name }
        }));
        let Some(&number) = template.parts.get(place) else { break };
        let tokens = parts[number].tokens.clone();
        kinds.extend(brackets[place].map(|pair| pair.0));
        places.push(kinds.len()..kinds.len() + tokens.len());
        kinds.extend(tokens.map(|position| input.kind(position)));
        kinds.extend(brackets[place].map(|pair| pair.1));
    }
    kinds.push(input.kind(parts.last()?.tokens.end));
    let mut reader = Reader::on(parse, stack, 0);
    kinds.into_iter().all(|kind| reader.read(kind)).then_some(())?;
    Some(
        places
            .iter()
            .all(|place| place.len() <= 1 || reader.phrases.iter().any(|it| it.1 == *place)),
    )
}

/// The brackets that group a phrase, given the rules that it is a text of.
pub(super) fn brackets_for(
    language: &Language,
    rules: impl Iterator<Item = Rule>,
) -> Option<Brackets> {
    let groups = language.cached(groups);
    let fitting = rules.flat_map(|rule| {
        groups.iter().filter_map(move |group| Some((group.brackets, *group.contents.get(&rule)?)))
    });
    // Other brackets around one item may well make a list of it.
    let is_round = |opener| language.settings().spelling(opener) == Some("(");
    fitting.min_by_key(|&((opener, _), distance)| (!is_round(opener), distance)).map(|it| it.0)
}

/// A production such as `factor: "(" sum ")"`, whose text can stand wherever its contents can.
struct Group {
    brackets: Brackets,
    /// The rules that can be all its contents, each with the number of unit productions to it.
    contents: FxHashMap<Rule, usize>,
}

fn groups(language: &Language) -> Vec<Group> {
    let (grammar, settings) = (language.grammar(), language.settings());
    let group = |production: Production| {
        let &[Symbol::Token(opener), Symbol::Rule(inner), Symbol::Token(closer)] =
            grammar.symbols(production)
        else {
            return None;
        };
        let is_pair = settings.brackets().contains(&(opener, closer))
            || settings.spelling(opener) == Some("(");
        (is_pair && settings.can_insert(opener) && settings.can_insert(closer)).then_some(())?;
        let contents = unit_distances(grammar, inner);
        (contents.contains_key(&grammar.rule_of(production)))
            .then_some(Group { brackets: (opener, closer), contents })
    };
    grammar.productions().filter_map(group).collect()
}

/// The rules that one derives by unit productions alone, found breadth first.
fn unit_distances(grammar: &Grammar, from: Rule) -> FxHashMap<Rule, usize> {
    let mut distances = FxHashMap::from_iter([(from, 0)]);
    let mut queue = std::collections::VecDeque::from([(from, 0)]);
    while let Some((rule, distance)) = queue.pop_front() {
        for &production in grammar.alternatives(rule) {
            if let &[Symbol::Rule(next)] = grammar.symbols(production)
                && !distances.contains_key(&next)
            {
                distances.insert(next, distance + 1);
                queue.push_back((next, distance + 1));
            }
        }
    }
    distances
}
