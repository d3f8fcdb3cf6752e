//! Finds the mistaken rule that the input spells out at an error.

use std::ops::Range;

use super::reader::{FREE_STEPS, Reader};
use crate::ids::{Production, Symbol};
use crate::recovery::{Event, NodeId, ParseState};
use crate::tables::{Action, Item};

/// A mistaken production in the input.
pub(super) struct Match {
    pub production: Production,
    /// How many of its symbols are there: all, or all but a last one that has an error in it.
    pub length: usize,
    /// The tokens of those symbols.
    pub tokens: Range<usize>,
    /// The depth of the stack under them.
    pub depth: usize,
    /// The stack before their first token, unless an earlier repair lies among them.
    pub stack: Option<NodeId>,
}

/// A match whose start is not known yet.
#[derive(Clone, Copy)]
struct Sighting {
    item: Item,
    depth: usize,
    /// Whether it starts at the error, and not before.
    starts_here: bool,
    end: usize,
}

pub(super) fn rule_at_error(parse: &ParseState<'_>) -> Option<Match> {
    parse.language().settings().has_mistaken_rules().then_some(())?;
    let Sighting { item, depth, starts_here, end } = read_ahead(parse)?;
    let start =
        if starts_here { Some((parse.position(), parse.top())) } else { start(parse, depth) };
    Some(Match {
        production: item.production(),
        length: item.dot(),
        tokens: start.map_or(parse.earliest(), |it| it.0)..end,
        depth,
        stack: start.map(|it| it.1),
    })
}

fn read_ahead(parse: &ParseState<'_>) -> Option<Sighting> {
    let (grammar, settings) = (parse.language().grammar(), parse.language().settings());
    let mut reader = Reader::on(parse, parse.top(), parse.position());
    let (mut whole, mut head) = (None, None);
    loop {
        match reader.action(parse.input().kind(reader.position)) {
            // Only now is it sure that the reduction was not one of LALR's idle ones.
            Action::Shift(_) | Action::Accept if whole.is_some() => return whole,
            Action::Error | Action::Accept => return head,
            Action::Shift(state) => reader.shift(state),
            Action::Reduce(production) => {
                if whole.is_none() && settings.is_mistake(grammar.rule_of(production)) {
                    let item = Item::new(production, grammar.symbols(production).len());
                    whole = sighting(parse, &reader, item);
                    // A later mistake is passed over only inside the last part of this one.
                    whole.or(head)?;
                }
                reader.reduce(production)?;
            }
        }
        if head.is_none() && reader.position > parse.position() {
            let items = parse.language().tables().kernel(reader.state()).iter();
            let mut heads = items.filter(|&&item| is_fixable_head(parse, item));
            head = heads.find_map(|&item| sighting(parse, &reader, item));
        }
    }
}

/// The symbols before an item's dot, which are on top of the stack, unless they follow the error.
fn sighting(parse: &ParseState<'_>, reader: &Reader<'_>, item: Item) -> Option<Sighting> {
    let start = reader.start_of_top(item.dot());
    let (depth, end) = (reader.depth() - item.dot(), reader.position);
    (start <= Some(parse.position())).then_some(Sighting {
        item,
        depth,
        starts_here: start.is_some(),
        end,
    })
}

/// Whether all of a mistake is read but a last rule, which its fix leaves as it is. Then
/// `n += f(1` can have its fix, and the missing `)` its own.
fn is_fixable_head(parse: &ParseState<'_>, item: Item) -> bool {
    let (grammar, settings) = (parse.language().grammar(), parse.language().settings());
    let mistake = settings.mistake(grammar.rule_of(item.production()));
    matches!(item.rest(grammar), [Symbol::Rule(_)])
        && mistake.and_then(|it| it.fix.as_ref()).is_some_and(|it| it.only_ends_with(item.dot()))
}

/// The position at which the symbols above a depth start, and the stack before that token.
fn start(parse: &ParseState<'_>, depth: usize) -> Option<(usize, NodeId)> {
    let mut position = parse.position();
    for index in (0..parse.history_length()).rev() {
        let entry = parse.entry(index);
        if parse.stacks.borrow().depth(entry.stack) as usize == depth {
            return Some((position, entry.stack));
        }
        // The last repair may have read on into this mistake, but the time must stay linear.
        let is_in_reach = position + FREE_STEPS > parse.earliest();
        let is_as_written = entry.event == Event::Input && entry.position as usize == position;
        (is_in_reach && is_as_written).then_some(())?;
        position -= 1;
        // The reductions on a token make the states below it, and it starts the next.
        if (entry.untouched as usize) < depth {
            return Some((position, parse.entry(index - 1).stack));
        }
    }
    None
}
