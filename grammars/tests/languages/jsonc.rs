use lrmend_grammars::JSONC;

use crate::{mended, sample, verdicts};

#[test]
fn comments_and_trailing_commas_are_all_that_it_adds() {
    let valid = ["", "// a", "/**/[1/*a*/,//b\r]", r#"{"a"/**/:/**/"//",/**/}"#];
    verdicts(&JSONC, true, valid);
    verdicts(&JSONC, false, ["[,]", "[1,,]", "{a: 1}", "['a']", "[1] /* a", "# a", "True", "1 2"]);
}

#[test]
fn no_fix_loses_a_comment() {
    let valid = sample(&JSONC, "valid");
    let comments =
        ["// How the project is built.", "/* the oldest that we serve */", "// \"outDir\""];
    for (_, span) in JSONC.language().tokens(&valid).iter() {
        for slip in ["", "]", "\""] {
            let broken = [&valid[..span.start()], slip, &valid[span.end()..]].concat();
            for strategy in lrmend_strategies::NAMES {
                let fixed = mended(&JSONC, strategy, &broken).1;
                assert!(
                    comments.iter().all(|it| fixed.contains(it)),
                    "{strategy}: {broken}{fixed}"
                );
            }
        }
    }
}
