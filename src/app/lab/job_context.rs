//! What the lab's tabs share.

use std::rc::Rc;

use crate::app::Host;
use crate::app::effect::Outbox;

/// What the tabs need in order to start jobs.
#[derive(Clone)]
pub struct JobContext {
    pub host: Rc<dyn Host>,
    pub outbox: Outbox,
    /// How many workers are worth starting.
    pub workers: u32,
}
