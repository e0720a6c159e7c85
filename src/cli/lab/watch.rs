//! Drives a check that may take long: it says how long, and it ends in good order at Ctrl+C.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::Instant;

use crate::cli::console::{INTERRUPTED, Progress, note};
use crate::error::Result;
use crate::lab::{Forecast, Job, drive, stop_if};

/// Where there is no progress line, a check that will take longer than this says so, once.
const LONG_SECONDS: f64 = 60.0;

static IS_INTERRUPTED: AtomicBool = AtomicBool::new(false);

/// Works until the job is done or the user interrupts it. `status` says where it is, in a few words.
pub fn watch<J: Job>(
    job: &mut J,
    share_done: impl Fn(&J) -> f64,
    status: impl Fn(&J) -> String,
) -> Result<()> {
    // If no handler can be set, Ctrl+C ends the program as usual.
    let _ = ctrlc::set_handler(|| {
        if IS_INTERRUPTED.swap(true, Relaxed) {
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
        stop_if(IS_INTERRUPTED.load(Relaxed))
    })
}
