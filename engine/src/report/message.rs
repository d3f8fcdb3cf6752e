//! Words the message of an error, from the repair that was applied.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::brackets::Partners;
use super::expected::{LONGEST_LIST, Names, list};
use super::pieces::Piece;
use super::rewrite_message::{Diagnosis, diagnose, name_look_alike};
use super::syntax_error::{Remarks, Shared};
use super::unseen::{is_layout, is_layout_piece, unseen_around};
use super::{ErrorKind, Fix, Label, SyntaxError, layout_message};
use crate::ids::TokenKind;
use crate::recovery::{Finding, MadeUp, Rewrite, Settled, intern};
use crate::text::{Span, is_one_slip_from, quoted};

/// A fix that throws away more tokens than this gets a note.
const A_FEW_TOKENS: u32 = 5;
/// How many of the tokens that a fix deletes are searched for a look-alike character.
const ODDITY_TOKENS: usize = 64;

/// A kind of error, and its message.
type Description = (ErrorKind, String);

pub(super) struct Wording<'a> {
    parse: &'a Settled<'a>,
    partners: &'a Partners,
    names: Arc<Names>,
    /// For each set of expected tokens: its summary, and whether that is complete.
    summaries: FxHashMap<Arc<[TokenKind]>, (Arc<str>, bool)>,
    shared: FxHashSet<Arc<Shared>>,
    label: Option<Label>,
}

impl<'a> Wording<'a> {
    pub fn new(parse: &'a Settled<'a>, partners: &'a Partners) -> Self {
        let (names, (summaries, shared)) = (parse.language().cached(Names::of), Default::default());
        Self { parse, partners, names, summaries, shared, label: None }
    }

    pub fn error(&mut self, finding: &Finding<'_>, pieces: &[Piece<'_>], fix: Fix) -> SyntaxError {
        let tokens = self.parse.input();
        let (summary, is_complete) = self.summary(&finding.circumstances.expected);
        let expected = Some(&*summary).filter(|it| is_complete && !it.is_empty());
        let of_layout = layout_message::describe(self.parse, pieces);
        // Line ends and indentation that only go along with a change are not spoken of.
        let mut seen = std::borrow::Cow::from(pieces);
        let settings = self.parse.language().settings();
        if settings.layout().is_some() || settings.has_soft_keywords() {
            // Nor is a soft keyword that is only read anew.
            let is_idle = |it: &Rewrite| self.parse.slice(it.span) == it.text;
            seen.to_mut().retain(|&piece| {
                !is_layout_piece(self.parse, piece)
                    && !matches!(piece, Piece::Rewrite(it, _) if is_idle(it))
            });
        }
        let mut runs = seen.chunk_by(|a, b| b.positions().start <= a.positions().end);
        let ((kind, message), span) = match (finding.mistake.as_deref(), of_layout, runs.next()) {
            (Some((mistake, positions)), ..) => (
                (ErrorKind::KnownMistake, mistake.message.clone()),
                tokens.span_of(positions.clone()),
            ),
            (None, Some(described), _) => described,
            (None, None, None) => {
                // The token stays, so a closing bracket may well have its partner.
                let position = finding.position();
                let described = match settings.is_closer(tokens.kind(position))
                    && !is_layout(self.parse, position)
                {
                    true => {
                        with_expected(self.found(position..position + 1, "unexpected "), expected)
                    }
                    false => self.unexpected(position, expected),
                };
                (described, tokens.span(position))
            }
            (None, None, Some(first)) => {
                let expected =
                    expected.filter(|_| first[0].positions().start == finding.position());
                (self.describe_runs(first, runs, expected), self.span_of(first, &fix))
            }
        };
        let circumstances = finding.circumstances.clone();
        let message = circumstances.message.as_deref().map_or(message, String::from);
        SyntaxError {
            shared: intern(&mut self.shared, Shared { kind, message, circumstances, summary }),
            span: span.into(),
            detected: tokens.span(finding.position()).into(),
            fixes: [fix].into(),
            remarks: self.label.take().map(|it| Box::new(Remarks { label: Some(it), note: None })),
        }
    }

    fn summary(&mut self, expected: &Arc<[TokenKind]>) -> (Arc<str>, bool) {
        let summary = self.summaries.entry(expected.clone()).or_insert_with(|| {
            let names = self.names.summarise(self.parse.language(), expected);
            let total = names.len();
            (list(names, total, "or").into(), total <= LONGEST_LIST)
        });
        summary.clone()
    }

    /// The text that a run of changes removes, or else the place of its first edit.
    fn span_of(&self, run: &[Piece<'_>], fix: &Fix) -> Span {
        let positions = run[0].positions().start..run[run.len() - 1].positions().end;
        let rewrite = run.iter().find_map(|piece| match piece {
            Piece::Rewrite(rewrite, _) => Some(rewrite),
            _ => None,
        });
        // A fix may start by moving earlier lines.
        let from =
            self.parse.input().gap_before(unseen_around(self.parse, positions.start).start).start();
        match (rewrite, fix.edits.iter().find(|edit| edit.span().start() >= from)) {
            (Some(rewrite), _) => diagnose(self.parse, &self.names, rewrite).span,
            (_, Some(edit)) if positions.is_empty() => edit.span(),
            _ => self.parse.input().span_of(positions),
        }
    }

    fn describe_runs<'p>(
        &mut self,
        first: &[Piece<'_>],
        mut others: impl Iterator<Item = &'p [Piece<'p>]>,
        expected: Option<&str>,
    ) -> Description {
        let Some(second) = others.next() else { return self.describe(first, expected) };
        let others: Vec<_> = others.collect();
        let further = others.len();
        match (first, second) {
            ([Piece::Delete(position)], [Piece::Insert(_, moved)])
            | ([Piece::Insert(_, moved)], [Piece::Delete(position)])
                if further == 0 && moved.symbol == self.parse.input().kind(*position).into() =>
            {
                (
                    ErrorKind::Misplaced,
                    format!("misplaced {}", quoted(self.parse.token_text(*position))),
                )
            }
            ([Piece::Insert(_, opener)], [Piece::Insert(_, closer)])
                if further == 0 && self.name(opener) != self.name(closer) =>
            {
                (
                    ErrorKind::Missing,
                    format!("missing {} and {}", self.name(opener), self.name(closer)),
                )
            }
            _ => {
                let (one, other) = (self.describe(first, None), self.describe(second, None));
                let span = self.parse.input().span_of(second[0].positions());
                self.label.get_or_insert(Label { span, message: "and here" });
                if one == other && others.iter().all(|run| self.describe(run, None) == one) {
                    // One name is one mistake, however often it is used.
                    return match one.0 {
                        ErrorKind::ReservedWord => one,
                        kind => (kind, format!("{} (in {} places)", one.1, further + 2)),
                    };
                }
                let closes = |it: &Description| it.0 == ErrorKind::UnclosedBracket;
                let kind = match one.0 {
                    kind if further == 0 && kind == other.0 => kind,
                    ErrorKind::UnclosedToken if further == 0 && closes(&other) => one.0,
                    _ => ErrorKind::Several,
                };
                let joint = if one.1.ends_with('?') { " Also: " } else { "; " };
                let both = [one.1, other.1].join(joint);
                (kind, if further == 0 { both } else { format!("{both} (and {further} more)") })
            }
        }
    }

    /// Describes changes that lie side by side.
    fn describe(&mut self, run: &[Piece<'_>], expected: Option<&str>) -> Description {
        for (index, piece) in run.iter().enumerate() {
            if let Piece::Rewrite(rewrite, _) = piece {
                return self.describe_rewrite(rewrite, &run[index + 1..]);
            }
        }
        let inserted = run.iter().filter_map(|piece| match *piece {
            Piece::Insert(number, made_up) => Some((number, made_up)),
            _ => None,
        });
        let mut inserted = Vec::from_iter(inserted);
        let mut deleted = run[0].positions().start..run[run.len() - 1].positions().end;
        // A last token that is taken out and put back is not spoken of.
        while let Some(&(_, last)) = inserted.last()
            && let Some(token) = last.symbol.token().filter(|_| !deleted.is_empty())
            && self.parse.language().settings().literal(token)
                == Some(self.parse.token_text(deleted.end - 1))
        {
            let (own, grammar) =
                (self.parse.input().kind(deleted.end - 1), self.parse.language().grammar());
            if inserted.len() + deleted.len() > 2 {
                inserted.pop();
                deleted.end -= 1;
            } else if own != token {
                // The lexer's start state makes another token of the same text.
                let (text, own, wanted) =
                    (self.parse.token_text(deleted.start), grammar.name(own), grammar.name(token));
                return (
                    ErrorKind::Replaced,
                    format!("{} is read as {own} here, and not as {wanted}", quoted(text)),
                );
            } else {
                break;
            }
        }
        let inserted = inserted.into_iter();
        let Some((number, first)) = inserted.clone().next() else {
            return match deleted.len() {
                1 => self.unexpected(deleted.start, expected),
                _ => with_expected(self.found(deleted, "unexpected "), expected),
            };
        };
        let count = inserted.clone().count();
        let missing = list(inserted.map(|(_, made_up)| self.name(made_up)), count, "and");
        let bracket = self.label_partner(number, first);
        if deleted.is_empty() {
            let (kind, fault) = bracket.unwrap_or((ErrorKind::Missing, String::new()));
            return (kind, format!("{fault}missing {missing}"));
        }
        let written = self.parse.slice(self.parse.input().span_of(deleted.clone()));
        let literal =
            first.symbol.token().and_then(|it| self.parse.language().settings().literal(it));
        match (literal.filter(|_| count == 1), self.oddity(deleted.clone())) {
            (Some(meant), _)
                if meant.len() > 1 && written.is_ascii() && is_one_slip_from(written, meant) =>
            {
                let is_split = written.split_whitespace().collect::<String>() == meant;
                let kind = if is_split { ErrorKind::Spacing } else { ErrorKind::Misspelled };
                (kind, format!("unexpected {}: did you mean {}?", quoted(written), quoted(meant)))
            }
            (_, Some(oddity)) => with_expected(oddity, Some(&missing)),
            _ => (
                ErrorKind::Replaced,
                format!("expected {missing}, found {}", self.found(deleted, "").1),
            ),
        }
    }

    /// Describes a rewrite, and the tokens that the same run inserts after it.
    fn describe_rewrite(&mut self, rewrite: &Rewrite, rest: &[Piece<'_>]) -> Description {
        let Diagnosis { kind, message, label, .. } = diagnose(self.parse, &self.names, rewrite);
        self.label = self.label.take().or(label);
        let inserted = rest.iter().filter_map(|piece| match piece {
            Piece::Insert(_, made_up) => Some(self.name(made_up)),
            _ => None,
        });
        let missing = list(inserted.clone(), inserted.count(), "and");
        match kind {
            _ if missing.is_empty() || message.ends_with('?') => (kind, message),
            ErrorKind::UnclosedToken => (kind, format!("{message}, and then {missing}")),
            _ => (kind, format!("{message}; missing {missing}")),
        }
    }

    /// Labels the partner of a made-up bracket, and gives the words that say what is wrong with it.
    fn label_partner(&mut self, number: usize, made_up: &MadeUp) -> Option<Description> {
        let partner = self.partners.of_made_up(number)?;
        let (kind, fault, message) = match partner < made_up.position() {
            true => (ErrorKind::UnclosedBracket, "unclosed", "opened here"),
            false => (ErrorKind::UnmatchedBracket, "unmatched", "closed here"),
        };
        self.label.get_or_insert(Label { span: self.parse.input().span(partner), message });
        Some((kind, format!("{fault} {}: ", quoted(self.parse.token_text(partner)))))
    }

    fn name(&self, made_up: &MadeUp) -> String {
        self.names.missing(self.parse.language(), made_up.symbol, made_up.state)
    }

    fn unexpected(&self, position: usize, expected: Option<&str>) -> Description {
        let token = position..position + 1;
        match self.parse.input().kind(position) {
            TokenKind::END => {
                with_expected((ErrorKind::Unexpected, "unexpected end of input".into()), expected)
            }
            TokenKind::INVALID if is_layout(self.parse, position) => {
                (ErrorKind::Indentation, "wrong indentation".into())
            }
            TokenKind::INVALID => self.found(token, ""),
            kind if is_layout(self.parse, position) => {
                let message = format!("unexpected {}", self.names.token(kind));
                with_expected((ErrorKind::Unexpected, message), expected)
            }
            closer if self.parse.language().settings().is_closer(closer) => {
                (ErrorKind::UnmatchedBracket, self.found(token, "unmatched ").1)
            }
            _ => with_expected(self.found(token, "unexpected "), expected),
        }
    }

    /// Some input tokens, in quotes after `prefix`, or what is odd about their characters.
    fn found(&self, positions: std::ops::Range<usize>, prefix: &str) -> Description {
        self.oddity(positions.clone()).unwrap_or_else(|| {
            let text = self.parse.slice(self.parse.input().span_of(positions));
            let shown = match text.split_once(['\n', '\r']) {
                Some(("", _)) => "line end".into(),
                Some((line, _)) => quoted(&[line.trim_end(), " …"].concat()),
                None => quoted(text),
            };
            (ErrorKind::Unexpected, format!("{prefix}{shown}"))
        })
    }

    /// What is wrong with the text of these tokens, if the first is invalid.
    fn oddity(&self, positions: std::ops::Range<usize>) -> Option<Description> {
        let is_invalid =
            |&position: &usize| self.parse.input().kind(position) == TokenKind::INVALID;
        let mut invalid = positions.clone().take(ODDITY_TOKENS).filter(is_invalid);
        let look_alike =
            invalid.find_map(|position| name_look_alike(self.parse.token_text(position)));
        look_alike.map(|message| (ErrorKind::LookAlike, message)).or_else(|| {
            let text = self.parse.token_text(Some(positions.start).filter(is_invalid)?);
            let thing = if text.chars().nth(1).is_none() { "character" } else { "text" };
            let message = format!("invalid {thing} {}", quoted(text));
            (positions.len() == 1).then_some((ErrorKind::InvalidCharacter, message))
        })
    }
}

/// The warning that a fix needs, if any.
pub(crate) fn note(fix: &Fix, leaves_error: bool) -> Option<String> {
    if leaves_error {
        return Some("an `error` rule of the grammar covers this, so it is not fixed".into());
    }
    (fix.discarded > A_FEW_TOKENS).then(|| format!("the fix throws away {} tokens", fix.discarded))
}

fn with_expected((kind, message): Description, expected: Option<&str>) -> Description {
    match expected {
        Some(expected) => (kind, format!("{message}, expected {expected}")),
        None => (kind, message),
    }
}
