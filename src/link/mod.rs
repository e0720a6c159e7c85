//! Links: a whole run in a URL's fragment.
//!
//! A link that has been posted must open for ever, so what `decode` accepts never changes within a
//! version. `docs/scenarios.md` specifies it. The encoder's choices are free.

mod bits;
mod columns;
mod fragment;
mod frame;
mod grid;
mod pack;
#[cfg(test)]
mod tests;
mod unpack;
mod values;

pub use fragment::looks_like_link;

use crate::algorithms::Named;
use crate::error::{Error, Result};
use crate::language::Program;
use crate::model::Param;
use crate::scenario::Scenario;
use crate::scenario::course::Course;
use bits::{Reader, Writer};
use fragment::Fragment;

/// Past this many characters, chat and mail programs may cut a link, and a file is safer.
pub const LONG: usize = 2_000;

/// What a link opens.
#[derive(Clone, Debug, PartialEq)]
#[allow(clippy::large_enum_variant, reason = "there is one at a time")]
pub enum Target {
    Run(Scenario),
    /// A built-in example, by name.
    Example(String),
    /// A built-in lesson, by name, perhaps with a step: `primes.3`.
    Lesson(String),
    /// A built-in exercise, by name.
    Exercise(String),
    Compare(Box<[Scenario; 2]>),
    /// The lab's own description of a sweep.
    Sweep(String),
    Course(Course),
    /// The name of a course whose file stands beside the page.
    HostedCourse(String),
}

/// An older page would not know these settings.
const SWEEPS_OF_VERSION_3: [&str; 6] = [
    ";exact=",
    ";network=",
    ";programs=",
    ";vary=param:",
    ";vary=option",
    ";vary=nothing",
];
/// In the text of a sweep, this is followed by a program.
pub const SWEPT_PROGRAM: &str = ";program=";

impl Target {
    /// The oldest version of links that can hold it.
    fn version(&self) -> u8 {
        match self {
            Self::Run(scenario) => version_for(scenario),
            Self::Compare(pair) => version_for(&pair[0]).max(version_for(&pair[1])),
            Self::Sweep(spec) if SWEEPS_OF_VERSION_3.iter().any(|it| spec.contains(it)) => 3,
            Self::Sweep(spec) => match spec.split_once(SWEPT_PROGRAM) {
                Some((_, text)) if Program::compile(text).is_ok_and(|it| it.is_of_version_3()) => 3,
                Some(_) => 2,
                None => 1,
            },
            Self::Course(_) => 3,
            Self::Example(_) | Self::Lesson(_) | Self::Exercise(_) | Self::HostedCourse(_) => 1,
        }
    }
}

/// Version 1 has no room for the parameters and variables of a text, even of a built-in one.
fn version_for(scenario: &Scenario) -> u8 {
    let linked = Scenario {
        inputs: scenario.inputs.without_spare(),
        ..scenario.clone()
    };
    match scenario.algorithm.rules() {
        Some(_) => linked.version().max(2),
        None => linked.version(),
    }
}

/// The fragment, from its `#`. Positions are rounded, edges come back in the order of their nodes, and spare
/// columns are left out.
pub fn encode(target: &Target) -> String {
    let mut out = Writer::default();
    let version = target.version();
    let kind = match target {
        Target::Example(name) => return format!("#{}{name}", fragment::EXAMPLE),
        Target::Lesson(name) => return format!("#{}{name}", fragment::LESSON),
        Target::Exercise(name) => return format!("#{}{name}", fragment::EXERCISE),
        Target::HostedCourse(name) => return format!("#{}{name}", fragment::COURSE),
        Target::Course(course) => {
            let file = course.to_json();
            // No text in JSON has a raw line break, so only indentation is lost.
            out.text(&String::from_iter(file.lines().map(str::trim_start)));
            b'k'
        }
        Target::Run(scenario) => {
            pack::scenario(&mut out, version, scenario, None);
            b'r'
        }
        Target::Compare(pair) => {
            pack::scenario(&mut out, version, &pair[0], None);
            pack::scenario(&mut out, version, &pair[1], Some(&pair[0]));
            b'c'
        }
        Target::Sweep(spec) => {
            out.text(spec);
            b's'
        }
    };
    frame::seal(version, kind, &out.finish())
}

/// Reads a whole URL or a fragment. [`Run::new`](crate::Run::new) then checks a scenario against the model.
pub fn decode(text: &str) -> Result<Target> {
    let (version, kind, payload) = match fragment::find(text)? {
        Fragment::Example(name) => return Ok(Target::Example(name)),
        Fragment::Lesson(name) => return Ok(Target::Lesson(name)),
        Fragment::Exercise(name) => return Ok(Target::Exercise(name)),
        Fragment::Course(name) => return Ok(Target::HostedCourse(name)),
        Fragment::Sealed(characters) => frame::unseal(&characters)?,
    };
    let input = &mut Reader::unpack(&payload)?;
    Ok(match kind {
        b'r' => Target::Run(unpack::scenario(input, version, None)?),
        b'c' => {
            let first = unpack::scenario(input, version, None)?;
            let second = unpack::scenario(input, version, Some(&first))?;
            Target::Compare(Box::new([first, second]))
        }
        b's' => Target::Sweep(input.text()?),
        b'k' if version >= 3 => Target::Course(Course::from_json(&input.text()?)?),
        _ => return Err(newer("a kind of page")),
    })
}

/// The order in which links of version 1 hold pinned parameters.
const PINS: [Param; 5] = [Param::M, Param::Delta, Param::Sp, Param::D, Param::T];

/// From version 3 on, a scenario ends in sections, each after its tag, and then in [`END`]. A new part of
/// the scenario takes a new tag.
const END: u64 = 0;
const PICKS: u64 = 1;
const MAP: u64 = 2;
const CELLS: u64 = 3;
/// One for each column.
const INPUT: u64 = 4;

const ALGORITHM_BITS: u32 = 24;

/// A hash of the names, so that links do not depend on the catalog's order.
fn algorithm_code(algorithm: Named, base: Option<Named>) -> u64 {
    let names = format!("{}/{}", algorithm.name, base.map_or("", |base| base.name));
    let mut crc = flate2::Crc::new();
    crc.update(names.as_bytes());
    u64::from(crc.sum()) % (1 << ALGORITHM_BITS)
}

/// Each link in a message or a piece of HTML. Nothing in a comment line counts.
pub fn find_in(text: &str) -> impl Iterator<Item = Result<Target>> {
    let is_link = |word: &&str| {
        let has_address = word.contains("://") || word.starts_with('#') && word.len() > 10;
        has_address && fragment::find(word).is_ok() && word.contains(['#', '%', '*'])
    };
    let lines = text
        .lines()
        .filter(|it| !it.starts_with("# ") && !it.starts_with("// "));
    let words =
        lines.flat_map(|it| it.split(|c: char| c.is_whitespace() || "\"'<>()[]".contains(c)));
    words.filter(is_link).map(|word| {
        // A mail may have wrapped it.
        let wrapped = &text[word.as_ptr() as usize - text.as_ptr() as usize..];
        decode(word).or_else(|_| decode(wrapped))
    })
}

const ASK_AGAIN: &str = "copy the whole link again, or ask for the scenario as a file";

fn damaged() -> Error {
    Error::new(format!(
        "this link is damaged: some of its characters have been changed; {ASK_AGAIN}"
    ))
}

/// `missing` ends in its verb, as in "3 characters are".
fn cut(missing: &str) -> Error {
    Error::new(format!(
        "this link is cut short: {missing} missing; {ASK_AGAIN}"
    ))
}

fn newer(what: &str) -> Error {
    Error::new(format!(
        "this link is from a newer version of Cicada: it has {what} that this one does not know; \
         open it with the latest version"
    ))
}

fn too_large(claimed: u64, what: &str, limit: usize) -> Error {
    Error::new(format!(
        "this link is too large: it unpacks to {claimed} {what}, past the limit of {limit}"
    ))
}
