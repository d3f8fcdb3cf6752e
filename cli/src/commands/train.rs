//! `lrmend train`.

use std::path::PathBuf;

use indicatif::ProgressBar;
use lrmend_bench::Program;
use lrmend_strategies::{Lesson, Trainer};

use crate::failure::{Failure, Status, remark};
use crate::inputs;
use crate::languages::LanguageOptions;
use crate::programs::{self, Problem};

/// After this many warnings about texts that are not valid, the rest are only counted.
const MOST_WARNINGS: usize = 10;

#[derive(clap::Args)]
pub struct Arguments {
    /// Valid files, folders of them, or .jsonl corpora of broken and fixed texts
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// Where the model goes
    #[arg(long, short, value_name = "MODEL")]
    output: PathBuf,
    #[command(flatten)]
    language: LanguageOptions,
}

impl Arguments {
    /// As with `--output *.c`, where the shell makes the first source the output.
    fn would_replace_a_source<'a>(&self, mut inputs: impl Iterator<Item = &'a PathBuf>) -> bool {
        let Ok(output) = self.output.canonicalize() else { return false };
        let extension = output.extension().unwrap_or_default();
        ["y", "l", "toml", "jsonl"].iter().any(|it| extension == *it)
            || inputs.any(|input| {
                input.canonicalize().is_ok_and(|it| it == output)
                    || !extension.is_empty() && input.extension() == Some(extension)
            })
    }

    pub fn run(self) -> Result<Status, Failure> {
        let files = programs::files_of_one_language(&self.paths, &self.language);
        let language = self.language.for_all(files.iter().flatten().map(PathBuf::as_path))?;
        if self.would_replace_a_source(files.iter().flatten()) {
            return Err(Failure::about(
                self.output.display(),
                "this is no model, and --output would replace it",
            ));
        }
        let bar = inputs::progress_bar(None).with_message("texts");
        let mut course = Course {
            trainer: Trainer::new(&language),
            bar,
            learned: 0,
            skipped: 0,
            status: Status::Success,
        };
        for file in files {
            match file {
                Ok(path) => programs::of(&path, true).for_each(|program| course.study(program)),
                Err(failure) => course.study(Err(Problem::Unreadable(failure))),
            }
        }
        let Course { trainer, bar, learned, skipped, status } = course;
        drop(bar);
        if learned == 0 {
            return Err(Failure::Message(
                "there was no valid text to learn from, so no model is written".into(),
            ));
        }
        let failure = |error| Failure::about(self.output.display(), error);
        crate::save::replace(&self.output, trainer.finish().to_string().as_bytes())
            .map_err(failure)?;
        remark(
            "note",
            &format!("{}: texts learned: {learned}, skipped: {skipped}", self.output.display()),
        );
        Ok(status)
    }
}

struct Course {
    trainer: Trainer,
    bar: ProgressBar,
    learned: usize,
    skipped: usize,
    status: Status,
}

impl Course {
    fn study(&mut self, program: Result<Program, Problem>) {
        match program {
            Ok(program) => {
                let lesson = match program.fixed() {
                    Some(fixed) => self.trainer.learn_pair(program.broken(), fixed),
                    None => self.trainer.learn(program.broken()),
                };
                self.count(lesson, program.id());
            }
            Err(problem) => {
                self.skipped += usize::from(matches!(problem, Problem::Skipped(_)));
                self.status = self.bar.suspend(|| problem.report()).max(self.status);
            }
        }
    }

    fn count(&mut self, lesson: Lesson, name: &str) {
        self.bar.inc(1);
        if lesson == Lesson::Learned {
            self.learned += 1;
            return;
        }
        self.skipped += 1;
        if self.skipped <= MOST_WARNINGS {
            self.bar.suspend(|| {
                remark("warning", &format!("{name}: skipped, because it has syntax errors"))
            });
        }
    }
}
