//! The automaton for Graphviz.

use std::io::{Result, Write};

use lrmend::Symbol;

use super::TablesReport;

impl TablesReport<'_> {
    /// A box for each state, red if it has a conflict. Shifts are solid, and gotos dashed.
    pub fn dot(&self, output: &mut impl Write) -> Result<()> {
        writeln!(output, "digraph tables {{\n  node [shape=box, fontname=monospace];")?;
        for state in self.tables.states() {
            let (number, moves) = (state.index(), self.moves(state));
            let reductions = moves.reductions.iter().map(|it| self.grammar.describe(it.0));
            let lines = std::iter::once(format!("state {number}"))
                .chain(self.kernel(state))
                .chain(reductions.map(|production| format!("reduce {production}")))
                .chain(moves.accepts.then(|| "accept".into()));
            let label: String = lines.map(|line| escaped(&line) + "\\l").collect();
            let conflict = self.tables.conflicts().binary_search_by_key(&state, |it| it.state());
            let colour = if conflict.is_ok() { ", color=red" } else { "" };
            writeln!(output, "  {number} [label=\"{label}\"{colour}];")?;
            let shifts = moves.shifts.iter().map(|&(on, to)| (Symbol::from(on), to, ""));
            let gotos = moves.gotos.iter().map(|&(on, to)| (on.into(), to, ", style=dashed"));
            for (symbol, target, style) in shifts.chain(gotos) {
                let label = escaped(&self.grammar.describe_symbol(symbol));
                writeln!(output, "  {number} -> {} [label=\"{label}\"{style}];", target.index())?;
            }
        }
        writeln!(output, "}}")
    }
}

fn escaped(text: &str) -> String {
    text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
}
