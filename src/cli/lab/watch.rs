//! Drives a check that may take long: it says how long, and it ends in good order at Ctrl+C.

use std::sync::OnceLock;
use std::time::{Duration, Instant};

use crate::cli::console::{INTERRUPTED, Progress, note};
use crate::error::Result;
use crate::lab::{Forecast, Job, drive, stop_if};

/// Where there is no progress line, a check that will take longer than this says so, once.
const LONG_SECONDS: f64 = 60.0;

/// A later Ctrl+C ends the program at once. One that comes sooner is the same one, since `timeout` and
/// its like signal both a program and its process group.
const PATIENCE: Duration = Duration::from_secs(1);

static INTERRUPTED_AT: OnceLock<Instant> = OnceLock::new();

/// Works until the job is done or the user interrupts it. `status` says where it is, in a few words.
pub fn watch<J: Job>(
    job: &mut J,
    share_done: impl Fn(&J) -> f64,
    status: impl Fn(&J) -> String,
) -> Result<()> {
    // If no handler can be set, Ctrl+C ends the program as usual.
    let _ = ctrlc::set_handler(|| {
        if INTERRUPTED_AT.get_or_init(Instant::now).elapsed() > PATIENCE {
            std::process::exit(INTERRUPTED.into());
        }
    });
    let began = Instant::now();
    let mut progress = Progress::new();
    let mut owes_note = !progress.is_shown();
    drive(job, |job| {
        if let Some(forecast) = Forecast::after(began.elapsed().as_secs_f64(), || share_done(job)) {
            progress.show(format_args!("checking: {}; {forecast}", status(job)));
            if owes_note && forecast.seconds_left > LONG_SECONDS {
                note(format_args!("this check is {forecast}; Ctrl+C stops it"));
                owes_note = false;
            }
        }
        stop_if(INTERRUPTED_AT.get().is_some())
    })
}
