//! Python, as a language whose lines end with a terminator and whose indentation means nothing.
//! That keeps its mistakes with brackets, commas, quotes and keywords, and needs no layout rules.

use lrmend::Language;
use lrmend_strategies::fitting::Pair;

/// It stands nowhere in real code.
const TERMINATOR: char = '¶';

/// Ends each logical line of the fixed text, and the same lines of the broken one. There is no
/// pair if the author added or removed lines.
pub fn terminate(python: &Language, pair: &Pair) -> Option<Pair> {
    let lines = |text: &str| {
        let lines = text.lines().map(str::trim_end).filter(|line| !line.is_empty());
        lines.map(str::to_owned).collect::<Vec<_>>()
    };
    let (mut broken, mut fixed) = (lines(&pair.broken), lines(&pair.fixed));
    (broken.len() == fixed.len()).then_some(())?;
    let text = fixed.join("\n") + "\n";
    let (tokens, settings, mut depth) = (python.tokens(&text), python.settings(), 0);
    for (position, (kind, span)) in tokens.iter().enumerate() {
        depth += i32::from(settings.is_opener(kind)) - i32::from(settings.is_closer(kind));
        let gap = &text[tokens.gap_before(position + 1).range()];
        let Some((rest, _)) = gap.split_once('\n').filter(|it| depth == 0 && it.0.trim() != "\\")
        else {
            continue;
        };
        // It goes before a comment, if the broken line has the same one.
        let line = text[..span.end()].matches('\n').count();
        for line in [&mut broken[line], &mut fixed[line]] {
            let code = line.strip_suffix(rest)?.len();
            line.insert(code, TERMINATOR);
        }
    }
    Some(Pair { broken: broken.join("\n") + "\n", fixed: fixed.join("\n") + "\n", fold: pair.fold })
}
