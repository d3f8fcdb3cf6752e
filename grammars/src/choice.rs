//! Chooses the bundled language of a file.

use std::ffi::OsStr;
use std::path::Path;

use lrmend::{Fix, Limits, Parser, Span, Strategy, SyntaxError};

use crate::ALL;
use crate::bundled::{Bundled, Claim};

/// A language is not tried any further on a text in which it finds more errors.
const MOST_ERRORS: usize = 30;

/// The language that a file's extension stands for, in any letter case. Where a dialect shares the
/// extension this is the parent, and [`for_file`] can tell them apart.
pub fn for_path(path: &Path) -> Option<&'static Bundled> {
    with_extension(path).next()
}

/// The language of a file, by its whole path and its text.
///
/// A `tsconfig.json` is [`JSONC`](crate::JSONC). A `.pas` file is in the Pascal that accepts it, and
/// in [ISO's](crate::PASCAL) if both do. If neither does, it is in the one in which the strategy
/// finds fewer errors.
///
/// ```
/// use std::path::Path;
///
/// let (path, text) = (Path::new("hello.pas"), "uses crt; begin clrscr end.");
/// let found = lrmend_grammars::for_file(path, text, lrmend::Continuation::new());
/// assert_eq!(found.unwrap().name(), "turbo-pascal");
/// ```
pub fn for_file(
    path: &Path,
    text: &str,
    strategy: impl Strategy + Clone + 'static,
) -> Option<&'static Bundled> {
    let mut languages = with_extension(path);
    let mut rivals = vec![languages.next()?];
    for dialect in languages {
        match dialect.claim {
            Claim::ByPath(is_own) if is_own(path) => return Some(dialect),
            Claim::ByText => rivals.push(dialect),
            _ => {}
        }
    }
    if let [only] = rivals[..] {
        return Some(only);
    }
    let accepting = rivals.iter().find(|rival| rival.language().accepts(text));
    let best = accepting.or_else(|| {
        let checked =
            rivals.iter().filter_map(|it| Some((it, errors(it, text, strategy.clone())?)));
        checked.reduce(|best, it| if fit_better(&it.1, &best.1) { it } else { best }).map(|it| it.0)
    });
    // A dialect accepts more than its parent, so it is the better guess.
    best.or(rivals.last()).copied()
}

fn with_extension(path: &Path) -> impl Iterator<Item = &'static Bundled> {
    let is_own = |own: &&str| path.extension().is_some_and(|it| it.eq_ignore_ascii_case(own));
    ALL.iter().copied().filter(move |bundled| bundled.extensions().iter().any(is_own))
}

fn errors(
    bundled: &Bundled,
    text: &str,
    strategy: impl Strategy + 'static,
) -> Option<Vec<SyntaxError>> {
    let parser = Parser::new(&bundled.language(), strategy);
    parser.with_limits(Limits::default().errors(MOST_ERRORS)).check(text).ok()
}

/// Whether some errors are fewer than others, or have other fixes that are surer or cheaper. The
/// number alone can be a false tie, as one fix may cover a mistake and a dialect's construct too.
fn fit_better(errors: &[SyntaxError], others: &[SyntaxError]) -> bool {
    let misfit = |errors: &[SyntaxError]| {
        let fixes = errors.iter().map(SyntaxError::fix);
        let chance: f64 = fixes.clone().map(|fix| fix.confidence().unwrap_or(1.0)).product();
        (errors.len(), 1.0 - chance, fixes.map(Fix::cost).sum::<u64>())
    };
    misfit(errors) < misfit(others) && !changes(errors).eq(changes(others))
}

fn changes(errors: &[SyntaxError]) -> impl Iterator<Item = (Span, &str)> {
    errors.iter().flat_map(|error| error.fix().edits()).map(|edit| (edit.span(), edit.text()))
}

/// Whether the tool that reads a `.json` file of this path allows comments in it.
pub(crate) fn allows_comments(path: &Path) -> bool {
    const STEMS: &str = ".babelrc .devcontainer .eslintrc .oxlintrc api-extractor cspell deno \
        devcontainer language-configuration tsdoc tslint typedoc";
    let lower = |name: Option<&OsStr>| name.unwrap_or_default().to_string_lossy().to_lowercase();
    // A bare `settings.json` may be in such a folder too.
    let path = std::path::absolute(path).unwrap_or(path.into());
    let (stem, folder) = (lower(path.file_stem()), lower(path.parent().and_then(Path::file_name)));
    STEMS.split(' ').any(|it| it == stem)
        || ["tsconfig", "jsconfig"].iter().any(|it| stem.starts_with(it) || stem.ends_with(it))
        || [".vscode", ".devcontainer"].contains(&&*folder)
}
