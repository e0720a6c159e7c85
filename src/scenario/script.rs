//! What a scenario dictates at certain times, and the stretch of that which repeats for ever.

use std::sync::Arc;

use crate::error::{Result, bail};

/// Something that is dictated for one step or round, counted from 1.
pub trait Cue: Clone {
    fn time(&self) -> u64;

    /// The same at another time.
    fn at(&self, time: u64) -> Self;
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Script<T> {
    /// In order of time.
    cues: Arc<Vec<T>>,
    /// The first and the last of the times whose cues repeat.
    repeat: Option<[u64; 2]>,
}

impl<T> Default for Script<T> {
    fn default() -> Self {
        Self {
            cues: Arc::default(),
            repeat: None,
        }
    }
}

impl<T: Cue> Script<T> {
    /// Cues of one time keep their order. `unit` names the times in an error.
    pub fn new(cues: Vec<T>, repeat: Option<[u64; 2]>, unit: &str) -> Result<Self> {
        if let Some([first, last]) = repeat.filter(|[first, last]| first > last) {
            bail!("it ends at {unit} {last}, before it begins at {unit} {first}");
        }
        Ok(Self::sorted(cues, repeat))
    }

    pub(super) fn sorted(mut cues: Vec<T>, repeat: Option<[u64; 2]>) -> Self {
        cues.sort_by_key(Cue::time);
        Self {
            cues: Arc::new(cues),
            repeat,
        }
    }

    pub fn cues(&self) -> &[T] {
        &self.cues
    }

    pub fn repeat(&self) -> Option<[u64; 2]> {
        self.repeat
    }

    fn count_up_to(&self, time: u64) -> usize {
        self.cues.partition_point(|it| it.time() <= time)
    }

    /// The cues that apply at this time.
    pub fn due(&self, time: u64) -> &[T] {
        let time = match self.repeat {
            Some([first, last]) if time > last => first + (time - first) % (last - first + 1),
            _ => time,
        };
        &self.cues[self.count_up_to(time.saturating_sub(1))..self.count_up_to(time)]
    }

    /// The cues that may be used after `from`, up to `to`.
    pub fn in_play(&self, from: u64, to: u64) -> &[T] {
        let [first, last] = self.repeat.unwrap_or([u64::MAX; 2]);
        let from = if to > last {
            from.min(first.saturating_sub(1))
        } else {
            from
        };
        let begin = self.count_up_to(from);
        &self.cues[begin..self.count_up_to(to.min(last)).max(begin)]
    }

    /// The first time after this one that breaks its pattern: a cue before the loop, or the beginning
    /// of the loop.
    pub fn next_break(&self, time: u64) -> Option<u64> {
        let cue = self.cues.get(self.count_up_to(time)).map(Cue::time);
        match self.repeat {
            None => cue,
            Some([first, _]) => (time < first).then(|| first.min(cue.unwrap_or(first))),
        }
    }

    /// The length of the loop, if that has begun by this time.
    pub fn period(&self, time: u64) -> Option<u64> {
        let [first, last] = self.repeat.filter(|&[first, _]| time >= first)?;
        Some(last - first + 1)
    }

    /// The same script from after `time`, counted from 1 again.
    pub fn after(&self, time: u64) -> Self {
        let Some([first, last]) = self.repeat else {
            let later = self.cues[self.count_up_to(time)..].iter();
            return Self::sorted(later.map(|it| it.at(it.time() - time)).collect(), None);
        };
        let period = last - first + 1;
        // A cue within the loop stands for its next turn.
        let next_turn = |cue: &T| match cue.time() {
            at if at > last => None,
            at if at > time => Some(cue.at(at - time)),
            at if at >= first => Some(cue.at(period - (time - at) % period)),
            _ => None,
        };
        let first = first.saturating_sub(time).max(1);
        let cues = self.cues.iter().filter_map(next_turn).collect();
        Self::sorted(cues, Some([first, first + period - 1]))
    }

    /// The same cues up to `time`, and none after it. A loop is written out that far.
    #[cfg(any(test, target_arch = "wasm32"))]
    pub fn until(&self, time: u64) -> Result<Self> {
        const MOST_WRITTEN_OUT: usize = 10_000;
        let [first, last] = self.repeat.unwrap_or([u64::MAX; 2]);
        let made = &self.cues[..self.count_up_to(last.min(time))];
        let mut cues = made.to_vec();
        for cue in made.iter().filter(|it| it.time() >= first) {
            let period = last - first + 1;
            let turns = (1..).map(|lap| cue.time() + lap * period);
            for turn in turns.take_while(|&turn| turn <= time) {
                if cues.len() > self.cues.len() + MOST_WRITTEN_OUT {
                    bail!(
                        "the loop has gone round too often to be written out; go back to an earlier step"
                    );
                }
                cues.push(cue.at(turn));
            }
        }
        Ok(Self::sorted(cues, None))
    }

    /// How many of its cues are still to come after `time`, each counted once.
    #[cfg(any(test, target_arch = "wasm32"))]
    pub fn count_after(&self, time: u64) -> usize {
        let [first, last] = self.repeat.unwrap_or([u64::MAX; 2]);
        let is_to_come = |at: &u64| *at <= last && (*at > time || *at >= first);
        self.cues.iter().map(Cue::time).filter(is_to_come).count()
    }
}
