//! Tells what INPUT names, and reads it.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;
use std::sync::Arc;

use super::console::{Progress, warn};
use super::numbers;
use crate::algorithms::AlgorithmSpec;
use crate::error::{Error, Result, bail};
use crate::formats::read::{self, Ambiguity, Format, Interpretation, MAX_BYTES, ReadOptions};
use crate::generate::{Family, IdOrder, Recipe};
use crate::lab::GraphFile;
use crate::library;
use crate::limits::MAX_NODES;
use crate::link::{self, Target};
use crate::model::Keyword;
use crate::scenario::{Network, Scenario, Start};

/// An input that has been read.
pub struct Source {
    pub target: Target,
    /// What errors call it.
    pub name: String,
    /// Whether it was only a network, with no algorithm or start of its own.
    pub is_bare: bool,
    pub is_graph_file: bool,
}

/// A bare network gets `algorithm` and a random start. A file that exists comes before any other reading.
pub fn open(
    input: &Path,
    options: &ReadOptions,
    algorithm: AlgorithmSpec,
    seed: u64,
) -> Result<Source> {
    let text = input.to_string_lossy();
    let start = Start::Random(seed);
    let linked = |target| {
        Ok(Source {
            target,
            name: "the link".into(),
            is_bare: false,
            is_graph_file: false,
        })
    };
    if text == "-" {
        return file(
            &mut io::stdin().lock(),
            0,
            "standard input",
            options,
            algorithm,
            start,
        );
    }
    let cause = match File::open(input) {
        Ok(mut opened) => {
            let size = opened.metadata().map_or(0, |metadata| metadata.len());
            return file(&mut opened, size, &text, options, algorithm, start);
        }
        Err(cause) => cause,
    };
    if link::looks_like_link(&text) || text.starts_with('#') || text.contains("://") {
        return linked(link::decode(&text)?);
    }
    match text.split_once(':') {
        Some(("example", name)) => linked(Target::Example(name.into())),
        Some(("lesson", name)) => linked(Target::Lesson(name.into())),
        Some(("exercise", name)) => linked(Target::Exercise(name.into())),
        Some(("course", "built-in")) => linked(Target::Course(library::course::built_in())),
        // One letter would be a Windows drive.
        Some((family, settings)) if family.len() > 1 && !family.contains(['/', '\\', '.']) => {
            let recipe = recipe(family, settings, seed).map_err(|error| error.at(&text))?;
            let scenario = Scenario {
                start,
                ..Scenario::on(algorithm, Network::Recipe(recipe))
            };
            Ok(Source {
                target: Target::Run(scenario),
                name: text.into(),
                is_bare: true,
                is_graph_file: false,
            })
        }
        // A link may have lost its # to a shell, or have words before it.
        _ => match link::decode(&text) {
            Ok(target) => linked(target),
            Err(_) => bail!(
                "cannot open {text}: {cause}; INPUT is a file, -, a link, example:NAME or a recipe such as grid:100"
            ),
        },
    }
}

/// `size` is 0 if it is not known.
fn read_all(reader: &mut dyn Read, size: u64, name: &str) -> Result<Vec<u8>> {
    let mut bytes = Vec::with_capacity(size.min(MAX_BYTES as u64) as usize);
    if size <= MAX_BYTES as u64 {
        let read = reader.take(MAX_BYTES as u64 + 1).read_to_end(&mut bytes);
        read.map_err(|cause| Error::new(format!("cannot read {name}: {cause}")))?;
    }
    if size.max(bytes.len() as u64) > MAX_BYTES as u64 {
        bail!(
            "{name}: the file is larger than the limit of {} MB",
            MAX_BYTES >> 20
        );
    }
    Ok(bytes)
}

/// All graphs of a file in graph6 or sparse6, which has one a line. Each is parsed when its turn comes.
pub fn open_each(input: &Path) -> Result<GraphFile> {
    let mut name = input.to_string_lossy().into_owned();
    let bytes = if name == "-" {
        name = "standard input".into();
        read_all(&mut io::stdin().lock(), 0, &name)?
    } else {
        let opened =
            File::open(input).map_err(|cause| Error::new(format!("cannot open {name}: {cause}")));
        read_all(&mut opened?, 0, &name)?
    };
    let text = read::decode(&bytes).map_err(|error| error.at(&name))?.text;
    let lines: Vec<Box<str>> = read::each_graph(&text).map(Box::from).collect();
    if lines.is_empty() {
        bail!(
            "{name} has no graph; --every-graph reads graph6 or sparse6, as nauty's geng writes it"
        );
    }
    let count = lines.len() as u64;
    let options = ReadOptions {
        format: Some(Format::Graph6),
        ..ReadOptions::default()
    };
    let graph = move |index: u64| {
        let import = read::graph(&lines[index as usize], None, &options, &mut |_| ());
        let place = |error: Error| {
            let advice = "--every-graph reads graph6 or sparse6, one graph a line";
            Error::new(format!("{name}: graph {}: {error}; {advice}", index + 1))
        };
        Ok(import.map_err(place)?.graph)
    };
    // A file of another format fails on every line, and any thread could be the first to say so.
    graph(0)?;
    Ok(GraphFile(count, Arc::new(graph)))
}

/// Reads a file or standard input.
fn file(
    reader: &mut dyn Read,
    size: u64,
    name: &str,
    options: &ReadOptions,
    algorithm: AlgorithmSpec,
    start: Start,
) -> Result<Source> {
    let bytes = read_all(reader, size, name)?;
    let mut progress = Progress::new();
    let show = &mut |done: f64| progress.show(format_args!("reading: {:.0}%", 100.0 * done));
    let opened = crate::open::open(&bytes, Some(name), options, algorithm, start, show)
        .map_err(|error| error.at(name))?;
    drop(progress);
    if let Some(interpretation) = &opened.interpretation
        && let Some(ambiguity) = &interpretation.ambiguity
    {
        let reasons = ambiguity.reasons.join(" ");
        let remedy = remedy(interpretation, ambiguity);
        if !ambiguity.is_likely {
            bail!("{name}: it is unclear how to read this. {reasons} {remedy}");
        }
        warn(format_args!(
            "{name} was read as {}. {reasons} {remedy}",
            interpretation.format.with_article()
        ));
    }
    for notice in &opened.notices {
        warn(notice);
    }
    Ok(Source {
        target: opened.target,
        name: name.into(),
        is_bare: opened.interpretation.is_some(),
        is_graph_file: opened.interpretation.is_some(),
    })
}

/// The options that settle a doubt.
fn remedy(interpretation: &Interpretation, ambiguity: &Ambiguity) -> String {
    let formats = [interpretation.format]
        .into_iter()
        .chain(ambiguity.rivals.iter().copied());
    let options: Vec<_> = formats
        .map(|format| format!("--from {}", format.keyword()))
        .collect();
    format!(
        "Settle it with {}, or choose two columns with --columns A,B, by number or by their names in a header.",
        options.join(" or ")
    )
}

/// `settings` is as in `50,p=0.1,ids=shuffled`, with the keys of a scenario's recipe.
fn recipe(family: &str, settings: &str, seed: u64) -> Result<Recipe> {
    let mut recipe = Recipe {
        seed,
        ..Recipe::new(Family::from_name(family)?, 0)
    };
    let option = recipe.family.option().map(|option| option.key);
    for setting in settings.split(',').map(str::trim) {
        let (key, value) = setting.split_once('=').unwrap_or(("n", setting));
        let at_key = |error: Error| error.at(key);
        match key {
            "n" => recipe.n = numbers::whole(value, 1..=MAX_NODES as u64).map_err(at_key)? as u32,
            "seed" => recipe.seed = numbers::any(value).map_err(at_key)?,
            "ids" => recipe.ids = IdOrder::from_name(value)?,
            _ if Some(key) == option => match value.parse() {
                Ok(value) => recipe.option = Some(value),
                Err(_) => bail!("{key}: {value:?} is not a number"),
            },
            _ => {
                let keys: Vec<_> = ["n", "seed", "ids"].into_iter().chain(option).collect();
                bail!("the key {key:?} is unknown; allowed: {}", keys.join(", "))
            }
        }
    }
    if recipe.n == 0 {
        bail!("the number of nodes is missing, as in {family}:n=16");
    }
    recipe.check()?;
    Ok(recipe)
}

/// The runs that a target holds.
pub fn scenarios(target: Target) -> Result<Vec<Scenario>> {
    Ok(match target {
        Target::Run(scenario) => vec![scenario],
        Target::Compare(pair) => Vec::from(*pair),
        Target::Example(name) => vec![library::example(&name)?],
        Target::Lesson(name) => library::lesson(name.split('.').next().unwrap_or_default())?.parts,
        Target::Exercise(name) => vec![library::exercise(&name)?.unanswered()?],
        Target::Sweep(spec) => {
            bail!("this link holds a sweep ({spec}), not a run; give it to cicada sweep")
        }
        Target::Course(_) => {
            bail!("this is a course, not a run; give it to cicada grade or cicada link")
        }
        Target::HostedCourse(name) => {
            bail!(
                "this link only names a course; give its file, which is courses/{name}.json on that site"
            )
        }
    })
}
