//! What the browser tells the app when the page starts.

use super::storage::Store;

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
