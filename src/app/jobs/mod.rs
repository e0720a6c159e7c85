//! Work for web workers.

mod messages;
mod perform;

pub use messages::{JobId, JobRequest, ReadJob, Report, WireScenario};
pub use perform::perform;
