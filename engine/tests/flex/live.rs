//! Tokens, against those of the flex that is installed.

use std::fmt::Write;
use std::process::Command;

use crate::language;
use crate::seeded::Random;

const HEADER: &str = "enum { A = 258, B, C, D };\nvoid yyerror(const char *);\n#define ECHO\n";
/// Prints the tokens of each argument in a line, from a new process, so that no state is left over.
const DRIVER: &str = r#"%%
#include <sys/wait.h>
static char *base;
static void show(int code) { printf("%d,%d,%d ", code, (int) (yy_c_buf_p - base - yyleng), (int) (yy_c_buf_p - base)); }
void yyerror(const char *message) { show(1); }
int main(int count, char **texts) {
    for (int place = 1, code; place < count; place++, wait(0)) {
        if (fork()) continue;
        alarm(5);
        base = yy_scan_string(texts[place])->yy_ch_buf;
        while ((code = yylex())) show(code);
        puts("");
        return 0;
    }
}
"#;

/// For each text, the name, start and end of each token.
fn flexs_tokens(lexer: &str, texts: &[String]) -> Vec<Vec<(String, usize, usize)>> {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("a.l"), [lexer, DRIVER].concat()).unwrap();
    std::fs::write(folder.path().join("a.h"), HEADER).unwrap();
    let run = |command: &mut Command| {
        let output = command.current_dir(&folder).output().expect("flex and gcc are installed");
        assert!(output.status.success(), "{}\n{lexer}", String::from_utf8_lossy(&output.stderr));
        String::from_utf8(output.stdout).unwrap()
    };
    run(Command::new("flex").args(["-w", "a.l"]));
    run(Command::new("gcc").args(["-w", "-include", "a.h", "lex.yy.c"]));
    let token = |written: &str| {
        let numbers: Vec<usize> = written.split(',').map(|it| it.parse().unwrap()).collect();
        let name = match numbers[0] {
            code @ 258.. => "ABCD"[code - 258..][..1].into(),
            code if b"ab+-\n".contains(&(code as u8)) => char::from(code as u8).into(),
            _ => "$invalid".into(),
        };
        (name, numbers[1], numbers[2])
    };
    let output = run(Command::new(folder.path().join("a.out")).args(texts));
    output.lines().map(|line| line.split_whitespace().map(token).collect()).collect()
}

fn compare(seed: u64, has_states: bool) {
    let (mut random, mut count, mut report) = (Random(seed), 0, String::new());
    let scale = std::env::var("LRMEND_TEST_SCALE").map_or(1, |it| it.parse().unwrap());
    for _ in 0..200 * scale {
        // With start states, an invalid token takes in its neighbours, so there are none.
        let lexer = random.flex_file(has_states);
        let lexer = if has_states { lexer.replace("return yytext[0]", "return C") } else { lexer };
        let texts: Vec<String> =
            (0..40).map(|place| random.text("aaabbcA+- \n", place * 2)).collect();
        let (language, expected) = (language(&lexer), flexs_tokens(&lexer, &texts));
        assert_eq!(expected.len(), texts.len(), "{lexer}");
        for (text, expected) in texts.iter().zip(expected) {
            let (tokens, grammar) = (language.tokens(text), language.grammar());
            let mut found: Vec<_> = tokens.iter().collect();
            // Flex drops a string that is never closed.
            found.pop_if(|it| has_states && it.0.is_reserved());
            let is_same = found.len() == expected.len()
                && found.iter().zip(&expected).all(|(&(kind, span), (name, start, end))| {
                    // A gathered token starts earlier, and an invalid one has no line end.
                    let starts_well = span.start() == *start || has_states && span.start() < *start;
                    let lacking =
                        text.get(span.end()..*end).filter(|it| it.is_empty() || kind.is_reserved());
                    grammar.name(kind) == name
                        && starts_well
                        && lacking.is_some_and(|it| it.trim_matches('\n').is_empty())
                });
            count += expected.len();
            if !is_same {
                writeln!(report, "{lexer}{text:?}\nflex: {expected:?}\nlrmend: {found:?}").unwrap();
                break;
            }
        }
    }
    assert!(report.is_empty() && count > 40_000, "{count} tokens\n{report}");
}

#[test]
#[ignore = "needs flex and gcc"]
fn random_patterns_match_as_in_flex() {
    compare(1, false);
}

#[test]
#[ignore = "needs flex and gcc"]
fn random_start_states_work_as_in_flex() {
    compare(2, true);
}
