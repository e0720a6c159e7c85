//! What an editor is told, of texts that are still being typed.

use crate::language::assist::{Assistant, Role};

const ABOVE: &str = "var count: 0..3\ndef busy = count > 0\n";

fn offered(typed: &str) -> Vec<String> {
    let source = format!("{ABOVE}{typed}");
    let completions = Assistant::new(&source).completions(source.len());
    completions.into_iter().map(|it| it.word).collect()
}

#[test]
fn completion_offers_what_may_stand_there() {
    let has = |typed, word: &str| offered(typed).iter().any(|it| it == word);
    assert_eq!(
        offered("rule A: exists v in N: v."),
        ["count", "id", "degree", "root"]
    );
    assert_eq!(
        offered("bound "),
        ["rounds", "awake", "steps", "moves", "expected"]
    );
    assert_eq!(
        offered("bound expected "),
        ["steps", "moves", "rounds", "energy"]
    );
    assert!(has("", "legitimate") && !has("", "busy"));
    assert!(has("rule A: exists other in N: ", "other") && has("rule A: ", "busy"));
    assert!(offered("# about ").is_empty() && offered("var ").is_empty());
}

#[test]
fn a_declared_name_is_colored_and_explained_as_declared_even_in_a_broken_line() {
    let source = format!("{ABOVE}rule A: count = (");
    let assistant = Assistant::new(&source);
    let (span, role) = *assistant.highlights().last().unwrap();
    assert_eq!((span.text(&source), role), ("count", Role::Variable));
    let hover = assistant.hover(span.start + 1).unwrap();
    assert_eq!((hover.span, &*hover.code), (span, "var count: 0..3"));
    assert!(hover.meaning.starts_with("A variable"));
    let first = &assistant.completions(span.start)[0];
    assert_eq!(
        (first.role.name(), &*first.detail),
        ("function", "def busy = count > 0")
    );
}
