//! Keeping work in the browser. `docs/scenarios.md` specifies the keys.

mod autosave;
mod bin;
mod shelf;
mod store;
mod visits;

pub use autosave::{Autosave, Listed, PieceKey, SaveNews, SaveStatus, Standing};
pub use shelf::{PieceId, Revision, View};
pub use store::{MemoryStore, Store, TabStore};
pub use visits::{Source, VisitId, Visits};
