//! Watches over a check that may take long: it says how long, and it ends in good order at Ctrl+C.

use std::sync::OnceLock;
use std::time::{Duration, Instant};

use crate::cli::console::{INTERRUPTED, Progress, note};
use crate::lab::Forecast;

/// Where there is no progress line, a check that will take longer than this says so, once.
const LONG_SECONDS: f64 = 60.0;

/// A later Ctrl+C ends the program at once. One that comes sooner is the same one, since `timeout` and
/// its like signal both a program and its process group.
const PATIENCE: Duration = Duration::from_secs(1);

static INTERRUPTED_AT: OnceLock<Instant> = OnceLock::new();

pub fn is_interrupted() -> bool {
    INTERRUPTED_AT.get().is_some()
}

/// If no handler can be set, Ctrl+C ends the program as usual.
pub fn catch_interrupt() {
    let _ = ctrlc::set_handler(|| {
        if INTERRUPTED_AT.get_or_init(Instant::now).elapsed() > PATIENCE {
            std::process::exit(INTERRUPTED.into());
        }
    });
}

pub struct Watch {
    began: Instant,
    progress: Progress,
    owes_note: bool,
}

impl Watch {
    pub fn begin() -> Self {
        catch_interrupt();
        let progress = Progress::new();
        Self {
            began: Instant::now(),
            owes_note: !progress.is_shown(),
            progress,
        }
    }

    fn seconds(&self) -> f64 {
        self.began.elapsed().as_secs_f64()
    }

    /// `status` says where the work is, in a few words.
    pub fn show(&mut self, share_done: impl FnOnce() -> f64, status: impl FnOnce() -> String) {
        if let Some(forecast) = Forecast::after(self.seconds(), share_done) {
            self.progress
                .show(format_args!("checking: {}; {forecast}", status()));
            if self.owes_note && forecast.seconds_left > LONG_SECONDS {
                note(format_args!("this check is {forecast}; Ctrl+C stops it"));
                self.owes_note = false;
            }
        }
    }
}
