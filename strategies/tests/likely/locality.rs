//! A repair depends only on the input near its error.

use lrmend_grammars::LUA;

#[test]
fn distant_text_has_no_say() {
    let parser = lrmend_strategies::parser(&LUA.language());
    let verdict = |distant: &str, lines_between: usize| {
        let (distant, between) = (distant.repeat(50), "n = n + 1\n".repeat(lines_between));
        let text = format!("{distant}{between}move(a b)\n{between}{distant}");
        let errors = parser.check(&text).unwrap();
        let verdict =
            |fix: &lrmend::Fix| (fix.apply(&text).replace(&distant, ""), fix.confidence());
        errors[0].fixes().iter().map(verdict).collect::<Vec<_>>()
    };
    let [comma, dot] = ["move(a, b)\n", "move(a.b)\n"];
    assert_ne!(verdict(comma, 2), verdict(dot, 2));
    assert!(verdict(comma, 2_000) == verdict(dot, 2_000));
}
