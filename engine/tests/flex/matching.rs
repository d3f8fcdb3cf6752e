//! Patterns, with the tokens that flex gives.

use crate::assert_tokens;

#[test]
fn the_longest_match_wins_inside_a_rule_too() {
    assert_tokens(&[
        ("%%\na|ab|abc return A;", "abcab", "A:abc A:ab"),
        ("%%\na*? return A;\nb return B;", "aab", "A:aa B:b"),
        ("%%\nif return A;\n[a-z]+ return B;", "if iff", "A:if B:iff"),
        ("%%\n.+ return A;", "ab\ncd", "A:ab A:cd"),
        ("%%\n(?s:a.b) return A;", "a\nb", "A:a\nb"),
    ]);
}

#[test]
fn a_pattern_that_could_match_nothing_never_does() {
    assert_tokens(&[("%%\n(ab)* return A;\n[ ]* ;\nx? return B;", "abab y x", "A:abab B:x")]);
}

#[test]
fn text_that_no_rule_matches_is_passed_over_unless_there_is_no_default() {
    assert_tokens(&[
        ("%%\na return A;", "a?é a", "A:a A:a"),
        ("%option nodefault\n%%\na return A;", "a?éa", "A:a !:? !:é A:a"),
    ]);
}

#[test]
fn definitions_are_groups() {
    assert_tokens(&[
        ("X a|b\nY-1 {X}c\n%%\n{Y-1}+ return A;", "acbc", "A:acbc"),
        ("%option lex-compat\nX ab\n%%\n{X}+ return A;", "abb", "A:abb"),
        ("%option posix-compat\n%%\nab{2} return A;", "abb abab", "A:abab"),
        ("START ^a\n%%\n{START} return A;", "aa\na", "A:a A:a"),
    ]);
}

#[test]
fn quotes_escapes_and_classes_are_flexs() {
    assert_tokens(&[
        ("%%\n\"a* b\"\\x41\\102\\q return A;", "a* bABq", "A:a* bABq"),
        ("%%\n[]^[-]+ return A;", "]^[-", "A:]^[-"),
        ("%%\n[[:alpha:]]{-}[a-x]{+}[0]+ return A;", "ayZ0", "A:yZ0"),
        ("%%\n[[:^alpha:]]+ return A;", "a1 2", "A:1 2"),
        ("%%\n(?x: a /* c */\n  b )(?# c) return A;", "ab", "A:ab"),
        ("%%\na^$b<c> return A;", "a^$b<c>", "A:a^$b<c>"),
    ]);
}

#[test]
fn case_may_be_ignored() {
    assert_tokens(&[
        (
            "%option case-insensitive\n%%\n\"if\"[a-c] return A;\n(?-i:x) return B;",
            "IfB X x",
            "A:IfB B:x",
        ),
        ("%%\n(?i:if) return A;\nx return B;", "IF X", "A:IF"),
    ]);
}

#[test]
fn patterns_match_bytes_and_tokens_are_whole_characters() {
    assert_tokens(&[
        ("%%\n[a-z\\200-\\377]+ return A;", "né à", "A:né A:à"),
        ("%%\n\"→\" return A;\n. return B;", "→é", "A:→ B:é"),
    ]);
}

#[test]
fn anchors_and_trailing_context_look_around() {
    assert_tokens(&[
        ("%%\n^a return A;\na$ return B;\na return C;", "aaa\naa", "A:a C:a B:a A:a C:a"),
        ("%%\n^a return A;\na$ return B;", "\u{feff}aa\r\na", "A:a B:a A:a"),
        ("%%\n[0-9]+/\"..\" return A;\n[0-9]+\\. return B;", "12..3.", "A:12 B:3."),
        ("%%\n[a-z]+/[ ]*\\( return A;\n[a-z]+ return B;", "ab  (cd", "A:ab B:cd"),
    ]);
}

#[test]
fn start_states_may_be_inclusive_exclusive_or_scopes() {
    let lexer = "%s S\n%x X\n%%\n<*>s BEGIN S;\n<*>x BEGIN X;\n<X>{\n  /* c */\n  a return B;\n  <S>b return C;\n}\n\
        a return A;\n<S,X>i BEGIN 0;";
    assert_tokens(&[(lexer, "ab sab xab iab", "A:a A:a C:b B:a C:b A:a")]);
}
