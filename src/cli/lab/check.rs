//! Does a check on every core, and the search that may follow it.

use std::sync::mpsc::{self, Sender};
use std::thread;
use std::time::{Duration, Instant};

use super::watch::{Watch, is_interrupted};
use crate::cli::Failure;
use crate::cli::console::Progress;
use crate::error::Result;
use crate::lab::{Assignment, Check, Forecast, Hunt, Job, Verdict, drive, stop_if};
use crate::meter::Meter;
use crate::numbers::counted;

const REPORT_INTERVAL: Duration = Duration::from_millis(100);

/// From one thread: its index, and its verdict with the share of its work that is done.
type Report = (usize, Result<(Verdict, f64)>);

/// It ends early if nobody listens any more.
fn do_part(mut check: Check, index: usize, reports: &Sender<Report>) {
    let (began, mut reported) = (Instant::now(), Instant::now());
    let report = |check: &Check| {
        let forecast = Forecast::after(began.elapsed().as_secs_f64(), || check.share_done());
        let share = if check.is_done() {
            1.0
        } else {
            forecast.map_or(0.0, |it| it.share_done)
        };
        reports
            .send((index, Ok((check.verdict().clone(), share))))
            .is_ok()
    };
    let mut finished = 0;
    let driven = drive(&mut check, |check| {
        // The end of a size may end the whole check, so that is told at once.
        let is_news = std::mem::replace(&mut finished, check.verdict().finished_up_to) != finished;
        if !is_news && reported.elapsed() < REPORT_INTERVAL {
            return stop_if(is_interrupted());
        }
        reported = Instant::now();
        stop_if(!report(check) || is_interrupted())
    });
    if report(&check)
        && let Err(error) = driven
    {
        reports.send((index, Err(error))).ok();
    }
}

/// Works until the verdict is complete, or the user interrupts it.
pub fn check(assignment: &Assignment, threads: usize) -> Result<Verdict, Failure> {
    assignment.admit(&Meter::unlimited())?;
    let mut watch = Watch::begin();
    let part = move |assignment: &Assignment, index| {
        assignment.part(index as u32, threads as u32, &Meter::unlimited())
    };
    let (sender, reports) = mpsc::channel();
    for index in 0..threads {
        let (assignment, sender) = (assignment.clone(), sender.clone());
        thread::Builder::new().spawn(move || do_part(part(&assignment, index), index, &sender))?;
    }
    drop(sender);
    let mut whole = part(assignment, 0).verdict().clone();
    let mut parts = vec![(whole.clone(), 0.0); threads];
    // A part may fail on a size that another's counterexample makes needless, so the rest go on.
    let mut errors = Vec::new();
    for (index, report) in reports {
        match report {
            Ok(part) => parts[index] = part,
            Err(error) => errors.push((parts[index].0.finished_up_to, error)),
        }
        whole = Verdict::merged(parts.iter().map(|it| &it.0)).unwrap_or(whole);
        let is_blocked = errors.iter().any(|it| it.0 <= whole.finished_up_to);
        if whole.is_complete() || is_blocked {
            break;
        }
        let share_done = || parts.iter().map(|it| it.1).fold(1.0, f64::min);
        watch.show(share_done, || {
            let networks = counted(whole.networks(), "network");
            match assignment.file {
                Some(_) => format!("after {networks}"),
                None => format!(
                    "at {}, after {networks}",
                    counted(whole.reached().into(), "node")
                ),
            }
        });
    }
    match errors.into_iter().min_by_key(|it| it.0) {
        Some((_, error)) if !whole.is_complete() => Err(error.into()),
        _ => Ok(whole),
    }
}

/// Searches for so many seconds, and then finishes shrinking what it has found.
pub fn search(hunt: &mut Hunt, seconds: Duration) -> Result<()> {
    let (began, mut progress) = (Instant::now(), Progress::new());
    drive(hunt, |hunt| {
        progress.show(format_args!(
            "searching: {}",
            counted(hunt.searched().runs, "run")
        ));
        if began.elapsed() >= seconds {
            hunt.wind_up();
        }
        stop_if(is_interrupted())
    })
}
