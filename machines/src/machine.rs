//! The five machines behind one type.

use std::sync::Arc;

use lrmend::{Cancel, Correction, Corrector, Language, Parser, Tokens};

use crate::automata::Automata;
use crate::descent::Descent;
use crate::ll1::Ll1;
use crate::precedence::Precedence;
use crate::pushdown::Pushdown;
use crate::rules::Rules;
use crate::run::Run;
use crate::{Refusal, Step, Table, finite};

/// A kind of [`Machine`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Kind {
    /// A finite automaton, for grammars in which no rule nests within itself.
    Finite,
    /// A structured pushdown automaton, with one sub-machine for each rule.
    Pushdown,
    /// A predictive table with `synch` entries.
    Ll1,
    /// Recursive descent with inherited synchronising sets.
    Descent,
    /// Operator precedence, for grammars with no empty production and no two rules side by side.
    Precedence,
}

impl Kind {
    /// Every kind.
    pub const ALL: &[Self] =
        &[Self::Finite, Self::Pushdown, Self::Ll1, Self::Descent, Self::Precedence];

    /// Its name on the command line, and in [`SyntaxError::strategy`](lrmend::SyntaxError::strategy).
    pub fn name(self) -> &'static str {
        match self {
            Self::Finite => "finite",
            Self::Pushdown => "pushdown",
            Self::Ll1 => "ll1",
            Self::Descent => "descent",
            Self::Precedence => "precedence",
        }
    }

    /// The kind with this [name](Self::name).
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|kind| kind.name() == name)
    }
}

pub(crate) trait Method: Send + Sync {
    /// Reads all the input, and mends it. It stops early if the run is cancelled.
    fn parse(&self, run: &mut Run<'_>);

    fn tables(&self) -> Vec<Table>;

    fn dot(&self) -> Option<String> {
        None
    }
}

/// A parser of one [`Kind`] for one language. It accepts exactly what the LR parser does, takes
/// linear time, and never recurses. Cloning it is cheap, and threads can share it.
#[derive(Clone)]
pub struct Machine {
    kind: Kind,
    language: Language,
    method: Arc<dyn Method>,
}

impl Machine {
    /// Builds the machine, unless the grammar is outside its class.
    pub fn new(kind: Kind, language: &Language) -> Result<Self, Refusal> {
        let rules = Rules::new(kind, language);
        // A token without a spelling is reported only if the grammar is otherwise in the class.
        let is_writable = rules.refuse_unwritable();
        let method: Arc<dyn Method> = match kind {
            Kind::Finite => Arc::new(Pushdown::new(finite::automaton(rules)?)),
            Kind::Pushdown => Arc::new(Pushdown::new(Automata::of_each_rule(rules)?)),
            Kind::Ll1 => Arc::new(Ll1::new(Automata::of_each_rule(rules)?)),
            Kind::Descent => Arc::new(Descent::new(Automata::of_each_rule(rules)?)),
            Kind::Precedence => Arc::new(Precedence::new(rules)?),
        };
        is_writable.map(|()| Self { kind, language: language.clone(), method })
    }

    /// Its kind.
    pub fn kind(&self) -> Kind {
        self.kind
    }

    /// A parser whose errors and fixes are this machine's.
    pub fn parser(&self) -> Parser {
        Parser::of_corrector(&self.language, self.clone())
    }

    /// Parses some [tokens](Language::tokens), and shows each step to a function, recovery included.
    pub fn trace(&self, tokens: &Tokens, mut observe: impl FnMut(&Step)) {
        let cancel = Cancel::new();
        self.method.parse(&mut Run::new(
            self.language.grammar(),
            tokens,
            &cancel,
            Some(&mut observe),
        ));
    }

    /// What a course draws: the automata with their recovery states and groups, the LL(1) table, the
    /// routines with their synchronising sets, or the precedence relations.
    pub fn tables(&self) -> Vec<Table> {
        self.method.tables()
    }

    /// The automata of `finite` or `pushdown` with their recovery states, for Graphviz. The other
    /// machines have no drawing.
    pub fn dot(&self) -> Option<String> {
        self.method.dot()
    }
}

impl Corrector for Machine {
    fn name(&self) -> &str {
        self.kind.name()
    }

    fn correct(&self, tokens: &Tokens, cancel: &Cancel) -> Vec<Correction> {
        let mut run = Run::new(self.language.grammar(), tokens, cancel, None);
        self.method.parse(&mut run);
        run.finish()
    }
}

impl std::fmt::Debug for Machine {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        (formatter.debug_struct("Machine"))
            .field("kind", &self.kind)
            .field("language", &self.language)
            .finish_non_exhaustive()
    }
}
