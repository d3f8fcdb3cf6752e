//! `lrmend train`, and `--model`.

use crate::{Folder, Run};

fn folder() -> Folder {
    Folder::new().with("g.y", r#"%% e: e "+" "n" | e "*" "n" | e "-" "n" | "n" ;"#)
}

#[test]
fn a_model_from_valid_files_changes_the_fix() {
    let folder = folder().with("texts/a", "n - n - n - n - n - n").with("texts/b", "n n");
    let trained = folder.run("train -g g.y --output m texts");
    let stderr = "warning: texts/b: skipped, because it has syntax errors\nnote: m: texts learned: 1, skipped: 1\n";
    assert_eq!(trained, Run::new(0, "", stderr));
    assert_eq!(folder.run_on("fix -g g.y --model m -", "n ? n").stdout, "n - n");
    assert_ne!(folder.run_on("fix -g g.y -", "n ? n").stdout, "n - n");
}

#[test]
fn a_corpus_teaches_its_pairs_and_a_bad_line_is_named() {
    let pairs = "{\"broken\": \"n n\", \"fixed\": \"n * n\"}\n".repeat(9);
    let folder = folder().with("pairs.jsonl", pairs + "nonsense\n");
    let trained = folder.run("train -g g.y --output m pairs.jsonl");
    assert!(trained.stderr.starts_with("warning: pairs.jsonl: line 10 is not"), "{trained:?}");
    assert_eq!(folder.run_on("fix -g g.y --model m -", "n n").stdout, "n * n");
}

#[test]
fn with_nothing_to_learn_the_old_model_stays() {
    let folder = folder().with("a", "n +").with("m", "old");
    assert_eq!(folder.run("train -g g.y --output m a").status, 2);
    assert_eq!(folder.read("m"), b"old");
}

#[test]
fn a_model_for_another_grammar_is_refused() {
    let folder = folder().with("a.calc", crate::VALID);
    assert_eq!(folder.run("train --output m a.calc").status, 0);
    let stderr =
        "error: m: the model was trained for another grammar: train it again with this one\n";
    assert_eq!(folder.run_on("check -g g.y --model m -", "n"), Run::new(2, "", stderr));
}

#[test]
fn a_model_does_not_replace_a_source_or_a_grammar() {
    let folder = folder().with("a.in", "n").with("b.in", "n + n");
    for output in ["a.in", "b.in", "g.y"] {
        let before = folder.read(output);
        assert_eq!(folder.run(&format!("train -g g.y --output {output} b.in")).status, 2);
        assert_eq!(folder.read(output), before);
    }
}
