//! Work saved in the browser. Each piece is a scenario file under a key of its own, so opening
//! something new never overwrites something old.

use gloo::utils::window;
use web_sys::Storage;

use crate::error::{Error, Result};
use crate::scenario::Scenario;

/// Followed by the time at which the piece was begun, in milliseconds.
const WORK: &str = "cicada.work.";
/// The piece to open at the next visit.
const LATEST: &str = "cicada.latest";

/// Names a piece of work.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct WorkId(pub u64);

impl WorkId {
    pub fn fresh() -> Self {
        let mut id = Self(js_sys::Date::now() as u64);
        while setting(&id.key()).is_some() {
            id.0 += 1;
        }
        id
    }

    fn key(self) -> String {
        format!("{WORK}{}", self.0)
    }
}

fn storage() -> Option<Storage> {
    window().local_storage().ok().flatten()
}

pub fn setting(key: &str) -> Option<String> {
    storage()?.get_item(key).ok().flatten()
}

pub fn set_setting(key: &str, value: &str) -> Result<()> {
    let storage = storage().ok_or_else(|| Error::new("this browser's storage is blocked"))?;
    storage
        .set_item(key, value)
        .map_err(|_| Error::new("this browser's storage is full or blocked"))
}

pub fn save(id: WorkId, scenario: &Scenario) -> Result<()> {
    set_setting(&id.key(), &scenario.to_json())?;
    set_setting(LATEST, &id.0.to_string())
}

pub fn load(id: WorkId) -> Option<Result<Scenario>> {
    setting(&id.key()).map(|text| Scenario::from_json(&text))
}

pub fn forget(id: WorkId) {
    _ = storage().map(|storage| storage.remove_item(&id.key()));
}

pub fn latest() -> Option<WorkId> {
    let id = setting(LATEST).and_then(|id| id.parse().ok()).map(WorkId);
    id.filter(|id| setting(&id.key()).is_some())
        .or_else(|| all().first().copied())
}

/// Newest first.
pub fn all() -> Vec<WorkId> {
    let Some(storage) = storage() else {
        return Vec::new();
    };
    let keys = (0..storage.length().unwrap_or(0)).filter_map(|index| storage.key(index).ok()?);
    let mut times: Vec<u64> = keys
        .filter_map(|key| key.strip_prefix(WORK)?.parse().ok())
        .collect();
    times.sort_unstable();
    times.into_iter().rev().map(WorkId).collect()
}
