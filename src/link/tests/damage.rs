//! A link that was wrapped, cut, changed or forged still opens, or says what happened to it.

use super::{any_scenario, drawn, link, sorted};
use crate::algorithms::CATALOG;
use crate::engine::Run;
use crate::generate::{Family, Recipe};
use crate::library::EXAMPLES;
use crate::limits::{MAX_EDGES, MAX_NODES};
use crate::link::bits::{Reader, Writer};
use crate::link::{
    ALGORITHM_BITS, PINS, Target, algorithm_code, decode, encode, frame, looks_like_link,
};
use crate::network::Graph;
use crate::random::Random;
use crate::scenario::Scenario;

fn refusal(text: &str) -> String {
    decode(text).unwrap_err().to_string()
}

#[test]
fn what_mail_programs_add_does_no_harm() {
    let run = Target::Run(sorted(EXAMPLES[0].scenario().unwrap()));
    for target in [
        run,
        Target::Example("simple-bfs-tree".into()),
        Target::Lesson("primes.3".into()),
    ] {
        let url = format!("https://example.org/cicada/?a=1{}", encode(&target));
        let wrapped = |width, joint: &str| {
            url.as_bytes()
                .chunks(width)
                .map(|line| str::from_utf8(line).unwrap())
                .collect::<Vec<_>>()
                .join(joint)
        };
        let escaped = url.replace('#', "%23").replace('=', "%3D");
        let mut forms = vec![
            format!("{url}."),
            format!("({url}),"),
            format!("<{url}>"),
            format!("“{url}”!"),
            format!("[run #1]({url})"),
            format!("  {url}\r\n\r\nRegards, Ada"),
            format!("> {}", wrapped(20, "\n> > ")),
            wrapped(30, "%0D%0A"),
            format!(
                "https://example.org/?url={}&data=05",
                escaped.replace('%', "%25")
            ),
            escaped,
        ];
        forms.extend((8..45).map(|width| wrapped(width, " \r\n  ")));
        for form in forms {
            assert_eq!(decode(&form).as_ref(), Ok(&target), "{form}");
            assert!(looks_like_link(&form) || form.starts_with('['), "{form}");
        }
    }
}

#[test]
fn files_do_not_look_like_links() {
    let files = [
        "",
        "#v1 v2\n1 2",
        "# from https://example.org/#v1rabc\n1 2",
        "#vertices\n1 2",
        "http://a.org/x#me http://b.org/y#you\n",
        "{\"title\":\"https://example.org/#example=mis\"}",
    ];
    for file in files {
        assert!(!looks_like_link(file), "{file}");
    }
}

#[test]
fn a_link_cut_anywhere_says_that_it_is_cut() {
    let whole = link(&EXAMPLES[0].scenario().unwrap());
    for length in 1..whole.len() {
        assert!(refusal(&whole[..length]).contains("cut short"), "{length}");
    }
    assert!(refusal("#example=").contains("cut short"));
}

#[test]
fn a_link_with_any_character_changed_says_that_it_is_damaged() {
    let whole = link(&EXAMPLES[0].scenario().unwrap());
    for at in 3..whole.len() {
        for other in ["0", "7", "K", "z"]
            .into_iter()
            .filter(|&other| other != &whole[at..=at])
        {
            let message = refusal(&[&whole[..at], other, &whole[at + 1..]].concat());
            assert!(message.contains("damaged"), "{other} at {at}: {message}");
        }
    }
}

/// A link with a true checksum, which holds a scenario's fields up to its network and then `rest`.
fn forged(code: u64, rest: impl Fn(&mut Writer)) -> String {
    let mut out = Writer::default();
    out.bits(code, ALGORITHM_BITS);
    for _ in &PINS {
        out.optional(None);
    }
    out.small(0);
    for _ in 0..2 {
        out.number(0);
    }
    for _ in 0..3 {
        out.flag(false);
    }
    out.small(0);
    rest(&mut out);
    frame::seal(1, b'r', &out.finish())
}

#[test]
fn a_link_from_a_later_release_says_so() {
    let later = link(&EXAMPLES[0].scenario().unwrap()).replacen("#v1", "#v4", 1);
    for link in [
        later,
        forged(0, |_| {}),
        frame::seal(1, b'x', &Writer::default().finish()),
    ] {
        assert!(refusal(&link).contains("newer version"), "{link}");
    }
}

#[test]
fn claims_past_the_limits_or_past_the_data_are_refused() {
    let code = algorithm_code(CATALOG[0].algorithm, None);
    let nodes = |count| forged(code, |out| out.number(count));
    assert!(refusal(&nodes(u64::MAX)).contains("too large"));
    assert!(
        refusal(&nodes(MAX_NODES as u64 + 1)).contains("1000001 nodes, past the limit of 1000000")
    );
    assert!(refusal(&nodes(MAX_NODES as u64)).contains("damaged"));
    let edges = forged(code, |out| {
        out.number(0);
        out.flag(false);
        out.number(MAX_EDGES as u64 + 1);
    });
    assert!(refusal(&edges).contains("10000001 edges"));

    // A stream that states its size truly, and one that inflates past what it states.
    let zeros = crate::link::bits::deflate(&vec![0; 1 << 20]).unwrap();
    for (stated, expected) in [(1u64 << 40, "too large"), (100, "damaged")] {
        let mut head = Writer::default();
        head.number(stated);
        head.optional(Some(zeros.len() as u64));
        head.number(0);
        head.optional(None);
        let head = head.finish();
        let head = Reader::unpack(&head)
            .map(|mut bits| Vec::from_iter(std::iter::from_fn(|| bits.bits(8).ok())));
        let payload: Vec<u8> = head
            .unwrap()
            .into_iter()
            .map(|byte| byte as u8)
            .chain(zeros.clone())
            .collect();
        assert!(refusal(&frame::seal(1, b'r', &payload)).contains(expected));
    }
}

#[test]
fn no_payload_panics_the_decoder_or_the_engine() {
    let random = &mut Random::new(5);
    let mut seeds: Vec<_> = (0..20).map(|_| any_scenario(random)).collect();
    let small = Recipe::new(Family::Gnp, 6);
    seeds.extend(
        CATALOG
            .iter()
            .map(|algorithm| drawn(random, algorithm.clone(), &small, true, 2)),
    );
    seeds.push(Scenario::on_graph(CATALOG[0].clone(), Graph::default()));
    let payloads: Vec<_> = seeds
        .iter()
        .map(|seed| frame::unseal(&link(seed).as_bytes()[2..]).unwrap().2)
        .collect();
    let mut runs = 0;
    for _ in 0..20_000 {
        let mut payload = payloads[random.index(payloads.len())].clone();
        for _ in 0..=random.below(3) {
            let at = random.index(payload.len());
            payload[at] ^= if random.below(2) == 0 {
                1 << random.below(8)
            } else {
                random.bits() as u8
            };
        }
        if random.below(20) == 0 {
            payload.truncate(random.index(payload.len()));
        }
        let Ok(Target::Run(scenario)) =
            decode(&frame::seal(1, b"rrrrcs"[random.index(6)], &payload))
        else {
            continue;
        };
        // Huge parameters are allowed, but slow.
        let is_small = scenario.pins.iter().all(|(_, value)| value < 10_000)
            && scenario
                .graph()
                .unwrap()
                .vertices
                .iter()
                .all(|vertex| vertex.id < 10_000);
        if is_small && let Ok(mut run) = Run::new(&scenario) {
            run.pursue(crate::Goal::End, 1000);
            Scenario::from_json(&scenario.to_json()).unwrap();
            runs += 1;
        }
    }
    assert!(runs > 500, "only {runs} forged links reached the engine");
}

#[test]
fn no_text_panics_the_decoder() {
    let random = &mut Random::new(6);
    let pieces = [
        "#", "v", "1", "#v1r", "z", "0", "%", "%23", "%ff", "\n", ">", "é", "example=", "://", ".",
    ];
    for _ in 0..20_000 {
        let text: String = (0..random.below(14))
            .map(|_| pieces[random.index(pieces.len())])
            .collect();
        looks_like_link(&text);
        assert!(
            matches!(decode(&text), Err(_) | Ok(Target::Example(_))),
            "{text}"
        );
    }
}
