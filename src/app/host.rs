//! What the app asks of the world around it, and gets an answer to at once.

use super::storage::Store;

/// The clocks and the source of fresh seeds.
pub trait Host {
    /// Milliseconds since any fixed moment, for pacing and for slicing long work.
    fn now(&self) -> f64;

    /// Milliseconds since 1970, for naming saved work.
    fn date(&self) -> u64;

    /// A seed short enough to read out.
    fn fresh_seed(&self) -> u64;
}

/// Where the page runs. None of it changes while the page is open.
pub struct Environment {
    /// Shared by all tabs, and kept between visits.
    pub shared_store: Box<dyn Store>,
    /// This tab's own. It lasts through a reload.
    pub tab_store: Box<dyn Store>,
    pub site: Site,
    /// The page is a frame in another, with only the graph and the run controls.
    pub embedded: bool,
    /// The browser clears a site's storage after some days without a visit, as Safari does.
    pub evicts_storage: bool,
    pub cores: u32,
}

/// The page's own address.
#[derive(Clone, Debug, PartialEq)]
pub struct Site {
    /// Without its query and its fragment.
    pub address: String,
    pub reach: Reach,
}

/// Who can open the page's address.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reach {
    Public,
    ThisComputer,
    OfflineFile,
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
