//! Many pieces of work on every core, with their results in order.

use std::collections::BTreeMap;
use std::num::NonZeroUsize;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, mpsc};
use std::thread;

use super::{Failure, numbers};
use crate::error::Result;

pub fn cores() -> usize {
    thread::available_parallelism().map_or(1, NonZeroUsize::get)
}

pub fn thread_count(text: &str) -> Result<usize> {
    Ok(numbers::whole(text, 1..=1_024)? as usize)
}

/// Does pieces `0..count`, and hands over each result as soon as all before it are done. `progress` is
/// told how many are. With no number of `threads`, there is one for each core.
pub fn in_order<T: Send + 'static>(
    count: u64,
    threads: Option<usize>,
    work: impl Fn(u64) -> T + Send + Sync + 'static,
    take: &mut dyn FnMut(T) -> Result<(), Failure>,
    progress: &mut dyn FnMut(u64),
) -> Result<(), Failure> {
    let work = Arc::new(work);
    let claimed = Arc::new(AtomicU64::new(0));
    let (sender, receiver) = mpsc::channel();
    for _ in 0..threads.unwrap_or_else(cores) {
        let (work, claimed, sender) = (work.clone(), claimed.clone(), sender.clone());
        // Not joined, so that a closed pipe ends the program at once.
        thread::Builder::new().spawn(move || {
            loop {
                let position = claimed.fetch_add(1, Relaxed);
                if position >= count || sender.send((position, work(position))).is_err() {
                    break;
                }
            }
        })?;
    }
    drop(sender);
    let mut early = BTreeMap::new();
    let mut next = 0;
    for (position, result) in receiver {
        early.insert(position, result);
        while let Some(result) = early.remove(&next) {
            take(result)?;
            next += 1;
        }
        progress(next + early.len() as u64);
    }
    if next != count {
        let lost = next + 1;
        return Err(Failure::Unfinished(format!(
            "result {lost} of {count} was lost"
        )));
    }
    Ok(())
}
