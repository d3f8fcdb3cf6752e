//! Takes one branch of each `#if`: the first whose condition can be true.
//!
//! To take a branch is to assume its condition. So after `#ifdef A` is taken, a later `#ifndef A`
//! is not, and a `{` under the one is never closed by a `}` under the other.

use lrmend::Language;

use super::conditions::Facts;
use super::directives::{Directive, split_word, with_tokens};
use super::edits::Edit;
use super::scopes::Name;

#[derive(Clone, PartialEq)]
enum Group {
    /// In the branch that is read, for which these names got their facts by assumption.
    Taken(Vec<Name>),
    /// No branch has been taken yet.
    Waiting,
    /// After the branch that was read.
    Done,
    /// Within a branch that is not read.
    Buried,
}

#[derive(Clone, Default, PartialEq)]
pub(super) struct Branches {
    /// The open `#if`s.
    groups: Vec<Group>,
    facts: Facts,
}

impl Branches {
    /// Whether the text here is read.
    pub fn is_active(&self) -> bool {
        matches!(self.groups.last(), None | Some(Group::Taken(_)))
    }

    /// Whether the text here is read, or might have been as well as the branch before it.
    pub fn is_possible(&self) -> bool {
        self.is_active() || self.groups.last() == Some(&Group::Done)
    }

    pub fn follow(&mut self, language: &Language, &Directive { word, rest, .. }: &Directive<'_>) {
        match word {
            "if" | "ifdef" | "ifndef" => {
                let group = self.is_active().then(|| self.try_branch(language, word, rest));
                self.groups.push(group.unwrap_or(Group::Buried));
            }
            "elif" | "elifdef" | "elifndef" | "else" => {
                let next = match self.groups.pop() {
                    Some(Group::Waiting) => self.try_branch(language, &word["el".len()..], rest),
                    Some(Group::Taken(_)) => Group::Done,
                    Some(other) => other,
                    None => return,
                };
                self.groups.push(next);
            }
            "endif" => _ = self.groups.pop(),
            _ if !self.is_active() => {}
            "define" => self.facts.define(split_word(rest)),
            "undef" => self.facts.undefine(split_word(rest).0),
            // No build takes this branch, so its condition was the wrong thing to assume.
            "error" => {
                if let Some(Group::Taken(assumed)) = self.groups.last_mut() {
                    assumed.drain(..).for_each(|name| self.facts.forget(&name));
                }
            }
            _ => {}
        }
    }

    fn try_branch(&mut self, language: &Language, word: &str, rest: &str) -> Group {
        let condition = match word {
            "if" => rest.to_owned(),
            "ifdef" => format!("defined {}", split_word(rest).0),
            "ifndef" => format!("!defined {}", split_word(rest).0),
            _ => return Group::Taken(Vec::new()),
        };
        let assumed = with_tokens(language, &condition, |tokens| self.facts.assume(tokens));
        assumed.map_or(Group::Waiting, Group::Taken)
    }

    /// The edits that drop the branches that are not read, among a block's `count` tokens.
    ///
    /// A block starts in text that is read. A branch that the file never closes is read too, so
    /// that a lost `#endif` does not hide the rest.
    pub fn drops(
        &self,
        language: &Language,
        directives: &[Directive<'_>],
        count: usize,
        is_last: bool,
    ) -> Vec<Edit> {
        if !directives.iter().any(|it| it.word.starts_with("if") || it.word.starts_with("el")) {
            return Vec::new();
        }
        let (mut scout, mut drops, mut start) = (self.clone(), Vec::new(), None);
        for directive in directives {
            scout.follow(language, directive);
            if scout.is_active() {
                drops.extend(start.take().map(|start| start..directive.position));
            } else {
                start.get_or_insert(directive.position);
            }
        }
        drops.extend(start.filter(|_| !is_last).map(|start| start..count));
        drops.retain(|positions| !positions.is_empty());
        drops.into_iter().map(|positions| Edit { positions, token: None }).collect()
    }

    /// About how many bytes a clone takes.
    pub fn size(&self) -> usize {
        size_of_val(&self.groups[..]) + self.facts.size()
    }
}
