//! Programs that once ran without a bound end at their budget, or say how long they will take.

mod common;

use common::{assert_has, cicada};

#[test]
fn a_def_in_a_loop_over_no_neighbors_costs_nothing() {
    let report =
        cicada("run path:1 --program tests/work/hoist-hang.cicada --budget 1000 --json").json();
    assert_eq!(
        (&report["legitimate"], &report["stoppedEarly"]),
        (&true.into(), &false.into())
    );
}

#[test]
fn setting_up_a_run_ends_at_the_budget() {
    let output =
        cicada("run path:200 --program tests/work/setup-unbudgeted.cicada --budget 1000 --round 0");
    assert_eq!((output.status, &*output.stdout), (Some(1), ""));
    assert_has(
        &output.stderr,
        &["budget of 1000 units is spent", "--budget"],
    );
}

#[test]
fn a_command_that_needs_no_round_runs_no_rule() {
    let input = "path:200 --program tests/work/setup-unbudgeted.cicada";
    assert_has(&cicada(&format!("link {input}")).text(), &["#v2"]);
    let scenario = cicada(&format!("convert {input} --to scenario --budget 1000")).json();
    assert_eq!(scenario["nodes"].as_array().unwrap().len(), 200);
}

#[test]
fn each_answer_gets_its_row_however_slow_the_others_are() {
    let rows = cicada(
        "grade exercise:independent-set --budget 1e7 tests/work/hoist-hang-grade.cicada \
         tests/work/grade-stall-hours.cicada",
    );
    let rows = rows.text();
    let verdicts: Vec<_> = rows
        .lines()
        .map(|row| row.split(',').nth(1).unwrap())
        .collect();
    assert_eq!(verdicts, ["verdict", "fail", "error"]);
}

#[cfg(unix)]
#[allow(clippy::unwrap_used, reason = "this is test code")]
mod interrupted {
    use std::io::{BufRead, BufReader, Read};
    use std::process::{Command, Stdio};

    use super::common::{CICADA, Output, assert_has};

    /// Waits for the command's first line on standard error, and then presses Ctrl+C.
    fn interrupt(line: &str) -> Output {
        let mut command = Command::new(CICADA);
        command.args(line.split_whitespace());
        let mut child = command
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();
        let mut errors = BufReader::new(child.stderr.take().unwrap());
        let mut stderr = String::new();
        errors.read_line(&mut stderr).unwrap();
        // Twice, as `timeout` does it.
        let signal = format!("kill -INT {0}; kill -INT {0}", child.id());
        Command::new("sh").args(["-c", &signal]).status().unwrap();
        let output = child.wait_with_output().unwrap();
        errors.read_to_string(&mut stderr).unwrap();
        Output {
            status: output.status.code(),
            stdout: String::from_utf8(output.stdout).unwrap(),
            stderr,
        }
    }

    #[test]
    fn a_verification_of_days_says_so_and_gives_no_verdict() {
        let output =
            interrupt("verify complete:4 --program tests/work/verify-days.cicada --daemon central");
        assert_eq!((output.status, &*output.stdout), (Some(130), ""));
        assert_has(
            &output.stderr,
            &[
                "under 1% done, with about",
                "to go",
                "of 100,000,000 starts",
            ],
        );
    }

    #[test]
    fn a_check_reports_the_sizes_that_it_finished() {
        let output = interrupt("verify --base turau-mis --up-to 8 --json");
        assert_eq!(output.status, Some(130));
        let report: serde_json::Value = serde_json::from_str(&output.stdout).unwrap();
        assert!(report["holds"].is_null() && report["transformers"]["simple"]["holds"].is_null());
        let finished = report["finishedUpTo"].as_u64().unwrap() as usize;
        let networks_up_to = [0, 1, 2, 6, 44, 772, 27_476, 1_893_732];
        let networks = report["networks"].as_u64().unwrap();
        assert!((networks_up_to[finished]..networks_up_to[finished + 1]).contains(&networks));

        let output = interrupt("verify --base turau-mis --up-to 8");
        assert_has(
            &output.stdout,
            &["the rest are unchecked", "the sizes that are finished"],
        );
    }
}
