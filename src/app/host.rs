//! What the app asks of the world around it, and gets an answer to at once.

/// The clocks and the source of fresh seeds.
pub trait Host {
    /// Milliseconds since any fixed moment, for pacing and for slicing long work.
    fn now(&self) -> f64;

    /// Milliseconds since 1970, for naming saved work.
    fn date(&self) -> u64;

    /// A seed short enough to read out.
    fn fresh_seed(&self) -> u64;
}

/// The moment at which long work must hand the thread back.
#[derive(Clone, Copy)]
pub struct Deadline<'a> {
    host: &'a dyn Host,
    at: f64,
}

impl<'a> Deadline<'a> {
    pub fn after(milliseconds: f64, host: &'a dyn Host) -> Self {
        let at = host.now() + milliseconds;
        Self { host, at }
    }

    pub fn now(self) -> f64 {
        self.host.now()
    }

    pub fn has_passed(self) -> bool {
        self.now() > self.at
    }

    /// The deadline for the first of two jobs that share the time left.
    pub fn halfway(self) -> Self {
        let at = self.now().midpoint(self.at);
        Self { at, ..self }
    }
}
