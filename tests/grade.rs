//! `cicada grade`.

#![allow(clippy::unwrap_used, reason = "this is test code")]

mod common;

use common::{CICADA, assert_has, cicada, feed, file, piped};
use serde_json::json;

const NAIVE: &str = "rule Flip: member = (exists v in N: v.member) -> member := not member\n";
const RIGHT: &str = "rule Join: not member and not (exists v in N: v.member) -> member := true
rule Leave: member and (exists v in N: v.member and v < me) -> member := false\n";

/// The cells of a line of CSV.
fn cells(line: &str) -> Vec<String> {
    let mut cells = vec![String::new()];
    let mut is_quoted = false;
    let mut letters = line.chars().peekable();
    while let Some(letter) = letters.next() {
        match letter {
            '"' if !is_quoted || letters.next_if_eq(&'"').is_none() => is_quoted = !is_quoted,
            ',' if !is_quoted => cells.push(String::new()),
            _ => cells.last_mut().unwrap().push(letter),
        }
    }
    cells
}

fn rows(options: &[&str], submissions: &[String]) -> Vec<Vec<String>> {
    let mut args = vec!["grade", "exercise:independent-set"];
    args.extend(options);
    args.extend(submissions.iter().map(String::as_str));
    let text = feed(CICADA, &args, b"").unwrap().text();
    let (header, body) = text.split_once('\n').unwrap();
    assert_eq!(
        header,
        "submission,verdict,reason,cost,counterexample,measure,student"
    );
    let rows: Vec<_> = body.lines().map(cells).collect();
    assert_eq!(
        Vec::from_iter(rows.iter().map(|it| it[0].clone())),
        submissions
    );
    assert!(rows.iter().all(|row| row.len() == 7));
    rows
}

#[test]
fn each_submission_gets_its_row_in_order_however_bad_the_others_are() {
    let cheat = format!("legitimate: true\nassume false\n{NAIVE}");
    let huge = format!("var big: 0..10 ^ 6\n{RIGHT}");
    let cases: [(&str, &[u8], &str, &str); 10] = [
        ("empty.json", b"", "error", "empty"),
        ("right.cicada", RIGHT.as_bytes(), "pass", "44 networks"),
        ("naive.cicada", NAIVE.as_bytes(), "fail", "never converges"),
        ("cheat.cicada", cheat.as_bytes(), "fail", "never converges"),
        (
            "idle.cicada",
            b"rule A: false -> member := true",
            "fail",
            "stuck",
        ),
        (
            "huge.cicada",
            huge.as_bytes(),
            "error",
            "no further variables",
        ),
        (
            "typo.cicada",
            b"rule A: membr -> member := true",
            "error",
            "membr",
        ),
        ("cut.json", b"{\"version\":2,\"exer", "error", "JSON"),
        ("picture.png", b"\x89PNG\r\n\x1a\n\0\0\0", "error", ""),
        ("link.txt", b"#v2abc", "error", "link"),
    ];
    let mut files = Vec::from_iter(cases.map(|it| file(&format!("graded-{}", it.0), it.1)));
    files.push("no such file".into());
    let graded = rows(&[], &files);
    for ((name, _, verdict, reason), row) in cases.iter().zip(&graded) {
        assert_eq!(row[1], *verdict, "{name}: {}", row[2]);
        assert_has(&row[2], &[reason]);
        assert_eq!(!row[4].is_empty(), *verdict == "fail", "{name}");
    }
    assert_has(&graded[10][2], &["cannot read it"]);
    assert_eq!(graded, rows(&["--threads", "1"], &files));

    assert!(graded[1][3].parse::<u64>().unwrap() > 0 && graded[1][5] == "moves");
    let replayed = cicada(&format!("run {} --json", graded[3][4]));
    assert_has(&replayed.stdout, &["livelock"]);
}

#[test]
fn a_budget_ends_one_check_and_not_the_next() {
    let files = [
        file("slow.cicada", RIGHT.as_bytes()),
        file("quick.cicada", NAIVE.as_bytes()),
    ];
    let graded = rows(
        &["--budget", "50000", "--site", "https://example.org/#x"],
        &files,
    );
    assert_eq!([&graded[0][1], &graded[1][1]], ["error", "fail"]);
    assert_has(&graded[0][2], &["budget"]);
    assert!(graded[1][4].starts_with("https://example.org/#v3"));
}

#[test]
fn a_students_text_stays_text_and_their_copy_of_the_exercise_counts_for_nothing() {
    let mut answer = cicada("convert exercise:independent-set --to scenario").json();
    answer["program"] = json!(format!("var member: bool\n{NAIVE}legitimate: true"));
    answer["exercise"]["fixed"] = json!("var member: bool\nlegitimate: true");
    answer["exercise"]["student"] = json!("=SUM(A1),\"x\"");
    let link = piped("link -", &answer).text();
    let files = [
        file("named.json", answer.to_string().as_bytes()),
        file(
            "mail.txt",
            format!("Here it is:\n{link}\nThanks").as_bytes(),
        ),
        link.trim().into(),
    ];
    for row in rows(&[], &files) {
        assert_eq!([&row[1], &row[6]], ["fail", "'=SUM(A1),\"x\""]);
        assert!(!row[2].contains("another exercise"));
        let shown = cicada(&format!("convert {} --to scenario", row[4])).json();
        assert_eq!(shown["exercise"]["student"], answer["exercise"]["student"]);
        assert_ne!(shown["exercise"]["fixed"], answer["exercise"]["fixed"]);
    }
}

#[test]
fn an_answer_to_another_exercise_is_judged_and_its_row_says_so() {
    let mut answer = cicada("convert exercise:independent-set --to scenario").json();
    answer["title"] = json!("Last week's");
    answer["exercise"]["id"] = json!("last-week");
    answer["program"] = json!(format!("var member: bool\n{RIGHT}"));
    let graded = rows(&[], &[file("astray.json", answer.to_string().as_bytes())]);
    assert_eq!(graded[0][1], "pass", "{}", graded[0][2]);
    assert_has(&graded[0][2], &["another exercise", "Last week's"]);
}

#[test]
fn what_is_no_exercise_is_refused_before_any_row() {
    cicada("grade exercise:independant-set a.json").refused(&["independent-set"]);
    cicada("grade lesson:ring a.json").refused(&["no exercise"]);
    cicada("grade grid:3 a.json").refused(&["no exercise"]);
}

fn handed_in(name: &str) -> String {
    format!("{}/tests/hand-ins/{name}", env!("CARGO_MANIFEST_DIR"))
}

#[test]
fn answers_are_found_in_messages_and_web_pages() {
    let cases = [
        ("two-links.txt", "pass"),
        ("rewritten-link.txt", "pass"),
        ("program-in-html.html", "pass"),
        ("accents.json", "pass"),
        ("synchronous-answer.cicada", "error"),
    ];
    let graded = rows(&[], &cases.map(|it| handed_in(it.0)));
    for (row, (name, verdict)) in graded.iter().zip(cases) {
        assert_eq!(row[1], verdict, "{name}: {}", row[2]);
    }
    assert_has(&graded[4][2], &["rules"]);
}

#[test]
fn a_course_sites_folder_and_its_zip_give_a_row_for_each_student() {
    for name in ["course-site", "course-site.zip"] {
        for basis in ["exercise:independent-set", "course:built-in"] {
            let arguments = ["grade", basis, "--table", "--bom", &handed_in(name)];
            let text = feed(CICADA, &arguments, b"").unwrap().text();
            assert!(
                text.starts_with("\u{feff}student,An independent set"),
                "{text}"
            );
            let mut verdicts = Vec::from_iter(text.lines().skip(1).map(|it| cells(it)[1].clone()));
            verdicts.sort();
            assert_eq!(verdicts, ["fail", "pass"], "{text}");
        }
    }
}

#[test]
fn a_course_that_cannot_be_graded_by_is_refused_with_its_cause() {
    let course =
        |items| json!({ "kind": "course", "version": 1, "id": "c", "parts": [{ "items": items }] });
    for (items, cause) in [
        (json!([{ "lesson": "ring" }]), "no exercise"),
        (json!([{ "exercise": "nothing" }]), "\"nothing\""),
        (
            json!([{ "exercise": "tokens" }, { "exercise": "tokens" }]),
            "twice",
        ),
        (json!([{ "quiz": "tokens" }]), "quiz"),
    ] {
        piped("grade - answer.json", course(items)).refused(&[cause]);
    }
}
