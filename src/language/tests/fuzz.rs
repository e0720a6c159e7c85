//! No text makes the front end or a run panic. `FUZZ_TEXTS` and `FUZZ_SEED` choose another search.

use super::{generator, samples, setting};
use crate::diagnostic::Span;
use crate::engine::{Goal, Run};
use crate::formats::write::latex;
use crate::language::assist::Assistant;
use crate::language::lexer::tokens;
use crate::random::Random;
use crate::scenario::Scenario;

const NOISE: &[&str] = &[
    "\n",
    "\n  ",
    "\n\t",
    "\r",
    "(",
    ")",
    "{",
    "}",
    "\"",
    "#",
    ":",
    ";",
    ".",
    "..",
    "->",
    ":=",
    "é",
    "😀",
    "\u{feff}",
    "\0",
    "null",
    "me",
    "N",
    "-",
    "^",
    "9223372036854775807",
    "10 ^ 15",
    "0",
    "total(",
    "random(",
    "enabled",
    "round",
    "else:",
    "sleep 1",
    "let a = ",
    "∀",
    "Δ",
    "[",
    "]",
    "[N]",
    "[me]",
    "[0..n]",
    "for v in N: ",
    "\nuse bfs-tree\n",
    "\nuse philosophers\n",
    "\ninput w[N]: 1..3\n",
    "\nhears awake\n",
    " lazily",
];

/// Replaces a token or a few by noise, by nothing, or by tokens of another program.
fn mutate(text: &mut String, donor: &str, random: &mut Random) {
    let mut stretch = |text: &str| {
        let tokens = tokens(text);
        let first = random.index(tokens.len());
        let last = (first + [0, 0, 0, 2, 9][random.index(5)]).min(tokens.len().saturating_sub(1));
        tokens
            .get(first)
            .map_or(Span::default(), |token| token.span.to(tokens[last].span))
    };
    let (mut place, gift) = (stretch(text), stretch(donor).text(donor));
    if random.below(4) == 0 {
        place.end = place.start;
    }
    let noise = NOISE[random.index(NOISE.len())];
    text.replace_range(place.range(), ["", noise, gift, gift][random.index(4)]);
}

/// Tells whether the text ran.
fn exercise(text: &str, random: &mut Random) -> bool {
    let assistant = Assistant::new(text);
    let offsets: Vec<usize> = text
        .char_indices()
        .map(|(offset, _)| offset)
        .chain([text.len()])
        .collect();
    let offset = offsets[random.index(offsets.len())];
    assert!(
        assistant
            .highlights()
            .is_sorted_by_key(|(span, _)| span.start)
    );
    assistant.completions(offset);
    assistant.hover(offset);

    let edges = [[1, 2], [2, 4], [4, 1], [4, 7]];
    let scenario = Scenario::from_program(text, &edges[..2 + random.index(3)]);
    let mut run = match scenario.and_then(|it| Run::new(&it.with_random_start(random.bits()))) {
        Ok(run) => run,
        Err(error) => {
            let rejection = error.rejection().unwrap();
            assert!(
                rejection
                    .diagnostics
                    .iter()
                    .all(|it| text.get(it.span.range()).is_some())
            );
            #[cfg(not(target_arch = "wasm32"))]
            assert!(crate::cli::render(rejection, "file").contains("error"));
            return false;
        }
    };
    run.pursue(Goal::Round(60), 5_000);
    for slot in run.topology().nodes() {
        let _ = (
            run.fork().preview(slot),
            run.look(slot),
            run.caption(slot),
            run.flaw(slot),
        );
    }
    serde_json::from_str::<serde_json::Value>(&run.report().to_string()).unwrap();
    latex(run.scenario().algorithm.program().unwrap());
    true
}

#[test]
fn fuzzed_texts_give_an_error_or_a_run() {
    let random = &mut Random::new(setting("FUZZ_SEED", 1));
    let mut texts = samples();
    texts.extend((0..20).map(|_| generator::program(random)));
    let count = setting("FUZZ_TEXTS", 6_000);
    let mut ran = 0;
    for _ in 0..count {
        let index = random.index(texts.len());
        let mut text = texts[index].clone();
        for _ in 0..=random.bits().trailing_zeros() {
            mutate(&mut text, &texts[random.index(texts.len())], random);
        }
        let attempt = std::panic::AssertUnwindSafe(|| exercise(&text, random));
        if std::panic::catch_unwind(attempt).unwrap_or_else(|_| panic!("{text:?}")) {
            ran += 1;
            // Texts that run are mutated further, which reaches ever odder programs.
            if texts.len() < 2_000 {
                texts.push(text);
            } else if index >= 40 {
                texts[index] = text;
            }
        }
    }
    assert!(ran > count / 20, "{ran}");
}
