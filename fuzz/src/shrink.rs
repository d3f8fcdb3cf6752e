//! Cuts an input down to what it takes to fail.

use lrmend::Language;

/// Removes tokens, and then characters, from a text for as long as it still `fails`.
///
/// No single token or character can be removed from the result.
pub fn shrink(language: &Language, text: &str, mut fails: impl FnMut(&str) -> bool) -> String {
    let mut text = text.to_owned();
    loop {
        let length = text.len();
        let token_starts = language.tokens(&text).iter().map(|it| it.1.start()).collect();
        text = remove_pieces(&text, token_starts, &mut fails);
        text = remove_pieces(&text, text.char_indices().map(|it| it.0).collect(), &mut fails);
        if text.len() == length {
            return text;
        }
    }
}

/// Splits a text at some offsets, and tries to leave out ever shorter runs of the pieces.
fn remove_pieces(text: &str, cuts: Vec<usize>, fails: &mut impl FnMut(&str) -> bool) -> String {
    let bounds = [vec![0], cuts, vec![text.len()]].concat();
    let pieces = bounds.windows(2).map(|pair| &text[pair[0]..pair[1]]);
    let mut pieces: Vec<&str> = pieces.filter(|piece| !piece.is_empty()).collect();
    let mut run = pieces.len();
    while run > 0 {
        let mut start = 0;
        while start < pieces.len() {
            let rest = [&pieces[..start], &pieces[pieces.len().min(start + run)..]].concat();
            if fails(&rest.concat()) {
                pieces = rest;
            } else {
                // Short runs are tried at every place, since they may only go as a whole.
                start += if run > 3 { run } else { 1 };
            }
        }
        run = if run > 4 { run.div_ceil(2) } else { run - 1 };
    }
    pieces.concat()
}
