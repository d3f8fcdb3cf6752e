//! What `likely` works out once about a language.

use lrmend::{Grammar, Item, Language, Symbol, TokenKind};

use super::delimiters::{Quote, comment_marks, quotes};
use super::index::text_hash;
use crate::Model;
use crate::search::Neighbours;

/// The part that a token plays, as far as the grammar and the lexer show it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Opener,
    Closer,
    /// Punctuation that ends or separates the items of a list.
    Stop,
    Keyword,
    Operator,
    /// Has many texts, as a name or a number does.
    Content,
    /// A line end, or the edge of a block, in a language with a layout.
    Layout,
    Invalid,
}

impl Role {
    pub const COUNT: usize = Self::Invalid as usize + 1;
}

pub(super) struct TokenFacts {
    pub role: Role,
    /// Whether it is spelled with letters or digits.
    pub is_word: bool,
    /// Whether it is a literal that stands where a number can, as `null` does.
    pub is_value: bool,
    /// Whether it is punctuation that only a name can follow, as the `.` before a member is.
    pub is_selector: bool,
    /// Whether it opens a pair that only groups what it holds, and makes no list of it.
    pub is_grouping: bool,
    /// Whether it stands only at the start of productions, as `return` does and `then` does not.
    pub is_leading: bool,
    /// Whether some valid text has it. The others are there for known mistakes.
    pub is_used: bool,
    /// The punctuation that is the same but for one character more or less.
    pub alikes: Vec<TokenKind>,
    /// The hash of the text that it gets when it is inserted.
    pub text: u64,
}

/// What a state's kernel items say about the construct that the parser is in.
pub(super) struct StateFacts {
    /// How many of that construct's symbols are on the stack.
    pub dot: usize,
    /// Whether the construct is a list, and its next item comes now.
    pub is_between_items: bool,
    /// Whether it is a list whose next item has just begun, as in `branches: branches "elif" • …`.
    pub has_begun_item: bool,
    /// Whether the last symbol is a fixed part of it, as `then` is, and no operator.
    pub is_fixed_part: bool,
    /// Whether the symbol before the last may be empty.
    pub follows_nullable: bool,
}

pub(super) struct LanguageFacts {
    tokens: Vec<TokenFacts>,
    pub states: Vec<StateFacts>,
    /// These and the brackets are without the layout's tokens, which have candidates of their own.
    pub insertable: Vec<TokenKind>,
    pub pairs: Vec<(TokenKind, TokenKind)>,
    /// The brackets and stop tokens, whose loss can show far from where it happened.
    pub structural: Vec<TokenKind>,
    pub brackets: Vec<TokenKind>,
    /// The tokens that are always the same word.
    pub keywords: Vec<(TokenKind, String)>,
    /// What goes before and after a line to make it a comment.
    pub comment: Option<(String, String)>,
    pub quotes: Vec<Quote>,
    pub fingerprint: u64,
    /// The language's own model, if it has one that can be read.
    pub model: Option<Model>,
}

impl LanguageFacts {
    pub fn of(language: &Language) -> Self {
        let (grammar, settings) = (language.grammar(), language.settings());
        let neighbours = language.cached(Neighbours::of);
        let values = values(language);
        let tokens: Vec<TokenFacts> = (grammar.tokens())
            .map(|token| TokenFacts::of(language, &neighbours, token, values.contains(&token)))
            .collect();
        let is_seen = |it: TokenKind| tokens[it.index()].role != Role::Layout;
        let insertable: Vec<TokenKind> =
            grammar.tokens().filter(|&it| settings.can_insert(it) && is_seen(it)).collect();
        let is_bracket =
            |it: &TokenKind| matches!(tokens[it.index()].role, Role::Opener | Role::Closer);
        let is_structural = |it: &TokenKind| {
            is_bracket(it)
                || settings.stop_tokens().contains(*it) && !tokens[it.index()].is_selector
        };
        let keyword = |&token: &TokenKind| {
            let word = settings.literal(token).filter(|it| it.starts_with(char::is_alphabetic))?;
            Some((token, word.to_owned()))
        };
        Self {
            states: states(language, &tokens),
            structural: insertable.iter().copied().filter(is_structural).collect(),
            brackets: insertable.iter().copied().filter(is_bracket).collect(),
            keywords: insertable.iter().filter_map(keyword).collect(),
            pairs: settings.brackets().iter().copied().filter(|it| is_seen(it.0)).collect(),
            insertable,
            tokens,
            comment: comment_marks(language.lexer()),
            quotes: quotes(language.lexer()),
            fingerprint: grammar.fingerprint(),
            model: Model::of(language).unwrap_or_default(),
        }
    }

    #[inline]
    pub fn token(&self, token: TokenKind) -> &TokenFacts {
        &self.tokens[token.index()]
    }

    #[inline]
    pub fn role(&self, token: TokenKind) -> Role {
        self.token(token).role
    }

    pub fn is_bracket(&self, token: TokenKind) -> bool {
        matches!(self.role(token), Role::Opener | Role::Closer)
    }

    /// 1 for an opening bracket, -1 for a closing one, and 0 for the rest.
    pub fn nesting(&self, token: TokenKind) -> i32 {
        i32::from(self.role(token) == Role::Opener) - i32::from(self.role(token) == Role::Closer)
    }

    /// The structural tokens of one role.
    pub fn with_role(&self, role: Role) -> impl Iterator<Item = TokenKind> + Clone {
        self.structural.iter().copied().filter(move |&token| self.role(token) == role)
    }

    pub fn quote(&self, mark: char) -> Option<&Quote> {
        self.quotes.iter().find(|quote| quote.mark == mark)
    }
}

impl TokenFacts {
    fn of(language: &Language, neighbours: &Neighbours, token: TokenKind, is_value: bool) -> Self {
        let settings = language.settings();
        let spelling = settings.spelling(token).unwrap_or_default();
        let is_word = spelling.starts_with(|it: char| it.is_alphanumeric() || it == '_');
        let is_literal = settings.literal(token).is_some();
        let is_name = |it| {
            settings.literal(it).is_none()
                && settings.spelling(it).is_some_and(|it| it.starts_with(char::is_alphabetic))
        };
        let followers = language.grammar().tokens().filter(|&it| neighbours.can_follow(token, it));
        let mut followers = followers.peekable();
        // It may also end a production that has no name, as the dots of Python's `from . import` do.
        let productions = language.grammar().productions().map(|it| language.grammar().symbols(it));
        let pairs = productions.flat_map(|symbols| symbols.windows(2));
        let mut nexts = pairs.filter(|it| it[0] == token.into()).map(|it| it[1].token()).peekable();
        let is_selector = is_literal
            && !is_word
            && (followers.peek().is_some() && followers.all(is_name)
                || nexts.peek().is_some() && nexts.all(|it| it.is_some_and(is_name)));
        let role = match token {
            TokenKind::INVALID => Role::Invalid,
            _ if settings.layout().is_some_and(|layout| layout.contains(token)) => Role::Layout,
            _ if settings.is_closer(token) => Role::Closer,
            _ if settings.is_opener(token) => Role::Opener,
            _ if is_value => Role::Keyword,
            _ if is_literal && is_word && !is_infix(language.grammar(), token) => Role::Keyword,
            _ if settings.stop_tokens().contains(token) && !is_selector && !is_word => Role::Stop,
            _ if is_literal => Role::Operator,
            _ => Role::Content,
        };
        let is_grouping = role == Role::Opener && is_grouping(language, token);
        let grammar = language.grammar();
        let stands_after = |skipped| {
            let has_it =
                |it| grammar.symbols(it).iter().skip(skipped).any(|&it| it == token.into());
            grammar.productions().any(has_it)
        };
        let is_alike = |other: &str| {
            other.len().abs_diff(spelling.len()) == 1
                && (other.contains(spelling) || spelling.contains(other))
        };
        let alikes =
            grammar.tokens().filter(|&it| is_literal && !is_word && settings.can_insert(it));
        let alikes = alikes.filter(|&it| settings.literal(it).is_some_and(is_alike)).collect();
        let (is_leading, is_used) = (!stands_after(1), stands_after(0));
        let text = text_hash(language, token, spelling);
        Self {
            role,
            is_word,
            is_value,
            is_selector,
            is_grouping,
            is_leading,
            is_used,
            alikes,
            text,
        }
    }
}

/// Whether a token stands between two operands somewhere, as `and` does, or a rule of operators does.
fn is_infix(grammar: &Grammar, token: TokenKind) -> bool {
    grammar.productions().any(|production| {
        let own = Symbol::Rule(grammar.rule_of(production));
        matches!(grammar.symbols(production), &[left, middle, Symbol::Rule(_)]
            if can_be(grammar, middle, token.into()) && can_be(grammar, left, own))
    })
}

/// Whether a symbol is another, or has it as a whole alternative, perhaps by way of one other rule.
fn can_be(grammar: &Grammar, symbol: Symbol, other: Symbol) -> bool {
    let wholes = |symbol: Symbol| {
        let alternatives = symbol.rule().map_or(&[][..], |it| grammar.alternatives(it));
        alternatives.iter().filter_map(|&it| <[Symbol; 1]>::try_from(grammar.symbols(it)).ok())
    };
    symbol == other || wholes(symbol).any(|[it]| it == other || wholes(it).any(|[it]| it == other))
}

/// Brackets that make a list can be empty, and those that group cannot.
fn is_grouping(language: &Language, opener: TokenKind) -> bool {
    let grammar = language.grammar();
    grammar.rules().any(|rule| {
        let own = grammar.alternatives(rule).iter().map(|&it| grammar.symbols(it));
        let mut own = own.filter(|symbols| symbols.first() == Some(&opener.into())).peekable();
        own.peek().is_some() && own.all(|it| it.len() >= 3 && !grammar.is_nullable(it[1]))
    })
}

/// The literals that are a whole alternative of a rule which has a number or a string as another.
fn values(language: &Language) -> Vec<TokenKind> {
    let (grammar, settings) = (language.grammar(), language.settings());
    let is_alphabetic =
        |token| settings.spelling(token).map(|it| it.starts_with(char::is_alphabetic));
    let mut values = Vec::new();
    for rule in grammar.rules() {
        let alone = grammar.alternatives(rule).iter().filter_map(|&it| match grammar.symbols(it) {
            &[Symbol::Token(token)] => Some((token, settings.literal(token).is_some())),
            _ => None,
        });
        if alone.clone().any(|(it, is_literal)| !is_literal && is_alphabetic(it) == Some(false)) {
            values.extend(alone.filter(|it| it.1).map(|it| it.0));
        }
    }
    values
}

fn states(language: &Language, tokens: &[TokenFacts]) -> Vec<StateFacts> {
    let (grammar, tables) = (language.grammar(), language.tables());
    let has_role =
        |symbol: Symbol, role| symbol.token().is_some_and(|it| tokens[it.index()].role == role);
    let is_between_items = |item: &Item| match split(grammar, *item) {
        (own, [list], [Symbol::Rule(_), ..]) if *list == own => true,
        (own, [list, stop], [_, ..]) if *list == own => has_role(*stop, Role::Stop),
        (own, [Symbol::Rule(_)], [list]) => *list == own,
        (own, [_, stop], [list]) => *list == own && has_role(*stop, Role::Stop),
        _ => false,
    };
    let has_begun_item = |item: &Item| {
        matches!(split(grammar, *item), (own, [list, first], _)
            if *list == own && grammar.is_nullable(own) && first.token().is_some())
    };
    // An operator's left operand could stand alone, so it is another alternative of the rule.
    let is_fixed_part = |item: &Item| {
        let (own, before, _) = split(grammar, *item);
        let alternatives = grammar.alternatives(grammar.rule_of(item.production()));
        let head = &before[..before.len().saturating_sub(1)];
        before.len() > 1
            && !matches!(*head, [left] if can_be(grammar, left, own))
            && alternatives.iter().all(|&it| grammar.symbols(it) != head)
    };
    let facts = |state| {
        let kernel = tables.kernel(state);
        let between = kernel.iter().find(|item| is_between_items(item));
        StateFacts {
            dot: between.map_or(kernel.iter().map(|it| it.dot()).max().unwrap_or(0), |it| it.dot()),
            is_between_items: between.is_some(),
            has_begun_item: kernel.iter().any(has_begun_item),
            is_fixed_part: kernel.iter().all(is_fixed_part),
            follows_nullable: kernel.iter().any(|&item| {
                matches!(split(grammar, item).1, &[.., symbol, _] if grammar.is_nullable(symbol))
            }),
        }
    };
    tables.states().map(facts).collect()
}

/// An item's rule, and its symbols before and after the dot.
fn split(grammar: &Grammar, item: Item) -> (Symbol, &[Symbol], &[Symbol]) {
    let (before, after) = grammar.symbols(item.production()).split_at(item.dot());
    (grammar.rule_of(item.production()).into(), before, after)
}
