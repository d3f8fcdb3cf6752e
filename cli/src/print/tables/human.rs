//! The tables for people.

use std::io::{Result, Write};

use lrmend::{Conflict, State, TokenKind};
use lrmend_render::visible;

use super::TablesReport;

impl TablesReport<'_> {
    pub fn human(&self, output: &mut impl Write) -> Result<()> {
        let (tables, [tokens, rules, productions]) = (self.tables, self.sizes());
        writeln!(output, "grammar      {}", visible(self.name))?;
        writeln!(output, "tables       {}", tables.kind().name())?;
        writeln!(
            output,
            "tokens       {tokens}\nrules        {rules}\nproductions  {productions}"
        )?;
        writeln!(output, "states       {}", tables.states().len())?;
        let counts = (tables.shift_reduce_count(), tables.reduce_reduce_count());
        writeln!(output, "conflicts    {} shift/reduce, {} reduce/reduce", counts.0, counts.1)?;
        for (conflict, input) in tables.conflicts().iter().zip(tables.conflict_inputs()) {
            self.conflict(output, conflict, input)?;
        }
        if self.is_summary {
            return Ok(());
        }
        let words: Vec<_> =
            self.grammar.tokens().map(|it| self.grammar.describe_symbol(it)).collect();
        for rule in self.grammar.rules().skip(1) {
            let empty = if self.grammar.is_nullable(rule) { " (can be empty)" } else { "" };
            writeln!(output, "\nrule {}{empty}", self.grammar.name(rule))?;
            list(output, "  FIRST  ", &words, self.grammar.first(rule).iter())?;
            list(output, "  FOLLOW ", &words, self.grammar.follow(rule).iter())?;
        }
        tables.states().try_for_each(|state| self.state(output, state, &words))
    }

    fn conflict(
        &self,
        output: &mut impl Write,
        conflict: &Conflict,
        input: Option<Vec<TokenKind>>,
    ) -> Result<()> {
        let (grammar, state, token) = (self.grammar, conflict.state(), conflict.token());
        let sort = if conflict.shifts() { "shift/reduce" } else { "reduce/reduce" };
        let word = grammar.describe_symbol(token);
        writeln!(output, "\n{sort} conflict in state {} on {word}", state.index())?;
        let name = visible(self.name);
        for item in self.tables.shifting_items(conflict) {
            let line = grammar.line(item.production());
            writeln!(output, "  shift   {}  ({name}:{line})", item.describe(grammar))?;
        }
        for &production in conflict.reductions() {
            let line = grammar.line(production);
            writeln!(output, "  reduce  {}  ({name}:{line})", grammar.describe(production))?;
        }
        match input {
            Some(input) => {
                let before: String =
                    input.iter().map(|&it| grammar.describe_symbol(it) + " ").collect();
                writeln!(output, "  input   {before}• {word}")?;
            }
            None => writeln!(output, "  input   none was found that reaches it")?,
        }
        let winner = match self.winner(state, token) {
            "reduce" => "the first reduction",
            "error" => "an error, by %nonassoc",
            _ => "the shift",
        };
        writeln!(output, "  chosen  {winner}")
    }

    fn state(&self, output: &mut impl Write, state: State, words: &[String]) -> Result<()> {
        writeln!(output, "\nstate {}", state.index())?;
        self.kernel(state).try_for_each(|item| writeln!(output, "  {item}"))?;
        let moves = self.moves(state);
        if moves.accepts {
            writeln!(output, "    accept on $end")?;
        }
        for (token, target) in moves.shifts {
            writeln!(output, "    shift {}, to state {}", words[token.index()], target.index())?;
        }
        for (production, tokens) in moves.reductions {
            let opening = format!("    reduce {}, on", self.grammar.describe(production));
            list(output, &opening, words, tokens.into_iter())?;
        }
        moves.gotos.into_iter().try_for_each(|(rule, target)| {
            writeln!(output, "    after {}, to state {}", self.grammar.name(rule), target.index())
        })
    }
}

fn list(
    output: &mut impl Write,
    opening: &str,
    words: &[String],
    tokens: impl Iterator<Item = TokenKind>,
) -> Result<()> {
    let line = tokens.fold(opening.to_owned(), |line, token| line + " " + &words[token.index()]);
    writeln!(output, "{}", line.trim_end())
}
