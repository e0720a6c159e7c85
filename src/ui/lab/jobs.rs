//! The lab's jobs, as a worker does them.

use js_sys::Date;

use crate::error::{Error, Result, bail};
use crate::lab::{Aim, Batch, Metric, Row, Search, Shard, Shrink, Sweep, Verifier, Witness};
use crate::scenario::Scenario;
use crate::ui::worker::tell;

/// A job's last word.
pub const DONE: &str = "done";
/// Steps between looks at the clock.
const SLICE: u64 = 100_000;
const NEWS_INTERVAL_MS: f64 = 150.0;

pub fn number(word: &str) -> Result<u64> {
    word.parse()
        .map_err(|_| Error::new(format!("{word:?} is not a number")))
}

/// Runs a job in a worker.
pub fn serve(words: &[&str]) -> Result<()> {
    match *words {
        ["sweep", text, lane, lanes] => sweep(Batch::new(
            Sweep::parse(text)?,
            Shard::new(number(lane)? as u32 + 1, number(lanes)? as u32)?,
        ))?,
        ["search", json, metric, ids, seed, seconds, lane, _] => {
            let (scenario, aim) = (
                Scenario::from_json(json)?,
                Aim::most(Metric::from_name(metric)?),
            );
            let job = Search::new(
                &scenario,
                aim,
                ids == "true",
                number(seed)? + (number(lane)? << 32),
            )?;
            search(job, number(seconds)?)?
        }
        ["measure", json, metric, _, _] => {
            let (scenario, aim) = (
                Scenario::from_json(json)?,
                Aim::most(Metric::from_name(metric)?),
            );
            search(
                Search::new(&scenario, aim, false, 0)?.limited_to(1),
                u64::MAX,
            )?
        }
        ["shrink", json, metric, _, _] => shrink(Shrink::new(
            &Scenario::from_json(json)?,
            Aim::most(Metric::from_name(metric)?),
        )?)?,
        ["verify", json, _, _] => verify(Verifier::new(&Scenario::from_json(json)?)?)?,
        _ => bail!("unknown job {words:?}"),
    }
    tell(&[DONE]);
    Ok(())
}

/// Calls `slice` until it says that it is done, or until it is time for news. Tells whether it is done.
fn stint(slice: &mut dyn FnMut() -> Result<bool>) -> Result<bool> {
    let end = Date::now() + NEWS_INTERVAL_MS;
    while Date::now() < end {
        if slice()? {
            return Ok(true);
        }
    }
    Ok(false)
}

fn tell_all(words: &[String]) {
    tell(&words.iter().map(String::as_str).collect::<Vec<_>>());
}

/// Its news: the rows since the last.
fn sweep(mut batch: Batch) -> Result<()> {
    let (mut told, mut done) = (0, false);
    while !done {
        done = stint(&mut || batch.work(SLICE).map(|()| batch.is_done()))?;
        if batch.rows().len() > told {
            tell_all(
                &batch.rows()[told..]
                    .iter()
                    .map(Row::encode)
                    .collect::<Vec<_>>(),
            );
            told = batch.rows().len();
        }
    }
    Ok(())
}

/// Remembers the witness last told, so that the page parses each only once.
#[derive(Default)]
struct Told(String);

impl Told {
    /// Empty unless `witness` is new.
    fn news(&mut self, witness: Option<&Witness>) -> String {
        let text = witness.map(Witness::encode).unwrap_or_default();
        if std::mem::replace(&mut self.0, text) == self.0 {
            String::new()
        } else {
            self.0.clone()
        }
    }
}

/// Its news: the starts tried, those given up, and any worse start. A livelock ends it early.
fn search(mut search: Search, seconds: u64) -> Result<()> {
    let (end, mut told, mut done) = (
        Date::now() + 1000.0 * seconds as f64,
        Told::default(),
        false,
    );
    while !done {
        done = stint(&mut || {
            search
                .work(SLICE)
                .map(|()| search.is_done() || Date::now() >= end)
        })?;
        tell_all(&[
            search.tries().to_string(),
            search.undecided().to_string(),
            told.news(search.best()),
        ]);
    }
    Ok(())
}

/// Its news: any simpler start.
fn shrink(mut shrink: Shrink) -> Result<()> {
    let (mut told, mut done) = (Told::default(), false);
    while !done {
        done = stint(&mut || {
            shrink.work(SLICE);
            Ok(shrink.is_done())
        })?;
        tell_all(&[told.news(shrink.best())]);
    }
    Ok(())
}

/// Its news: the starts checked, those that converge, and any new witness of each kind.
fn verify(mut verifier: Verifier) -> Result<()> {
    let (mut told, mut done) = (<[Told; 4]>::default(), false);
    while !done {
        done = stint(&mut || verifier.work(SLICE).map(|()| verifier.is_done()))?;
        let result = verifier.result();
        let mut words = vec![
            verifier.progress().0.to_string(),
            result.converged().to_string(),
        ];
        words.extend(
            told.iter_mut()
                .zip(result.witnesses())
                .map(|(told, (_, _, witness))| told.news(witness)),
        );
        tell_all(&words);
    }
    Ok(())
}
