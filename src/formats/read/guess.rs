//! Guesses the format of a text that announces none.
//!
//! Each format rates the first rows. A format stands only if every line then fits it. Unless its
//! rating is sure, any other format that stands too makes the text ambiguous.

use std::cmp::Reverse;

use super::dispatch::read_as;
use super::format::Format;
use super::import::{Ambiguity, Import, ReadOptions};
use super::likelihood::Likelihood;
use super::scan::{is_one_of, is_wordy, number, quote};
use super::table::sample::Table;
use super::{metis, shorthand, table};
use crate::error::{Error, Result, bail};

/// In a longer text, a rival is judged by the first rows alone.
const REREAD_BYTES: usize = 4 << 20;
/// The names that are looked at for signs of prose.
const NAMES_LOOKED_AT: usize = 200;
/// Words that sentences are held together with, and that hardly ever name a node.
const GRAMMAR: &str = "the and are was were been this that these those with for from not but you your \
    they them their she his her its our have has had will would could should about into than then \
    there what which when where who why how very just also please thanks dear hello import \
    is of to it we he my me be in on at as or if so do an by";

pub fn likeliest(
    text: &str,
    extension: &str,
    options: &ReadOptions,
    progress: &mut dyn FnMut(f64),
) -> Result<Import> {
    let table = Table::new(text);
    let mut candidates = candidates(text, extension, &table, options);
    candidates.sort_by_key(|&(_, likelihood)| Reverse(likelihood));
    let mut candidates = candidates.into_iter();

    let mut first_error = None;
    let mut furthest = 0.0;
    let mut rising = |share: f64| {
        if share >= furthest {
            furthest = share;
            progress(share);
        }
    };
    let (mut import, likelihood) = loop {
        let Some((format, likelihood)) = candidates.next() else {
            return Err(first_error.unwrap_or_else(|| Error::new("no format fits this text")));
        };
        match read_as(format, text, options, &mut rising) {
            Ok(import) => break (import, likelihood),
            // A line of a table may look typed, but a table that is sure is only damaged.
            Err(error) if likelihood == Likelihood::Sure && format != Format::Shorthand => {
                return Err(first_error.unwrap_or(error));
            }
            Err(error) => _ = first_error.get_or_insert(error),
        }
    };
    // Only positions have a use for a range.
    if options.settles() || options.range.is_some() && import.range.is_some() {
        import.interpretation.ambiguity = None;
        return Ok(import);
    }

    let stands = |&(format, _): &(Format, Likelihood)| {
        likelihood < Likelihood::Sure
            && (text.len() > REREAD_BYTES || read_as(format, text, options, &mut |_| ()).is_ok())
    };
    let rivals: Vec<_> = candidates.filter(stands).collect();
    let mut ambiguity = import.interpretation.ambiguity.take().unwrap_or(Ambiguity {
        reasons: Vec::new(),
        rivals: Vec::new(),
        is_likely: true,
        rows: Vec::new(),
    });
    ambiguity.rows = table.head();
    if !rivals.is_empty() {
        let titles: Vec<_> = rivals
            .iter()
            .map(|(format, _)| format.with_article())
            .collect();
        let own = import.interpretation.format.with_article();
        ambiguity.reasons.insert(
            0,
            format!("This could be {own} or {}.", titles.join(" or ")),
        );
        ambiguity.is_likely &= rivals.iter().all(|&(_, other)| other < likelihood);
        ambiguity.rivals = rivals.into_iter().map(|(format, _)| format).collect();
    }
    let has_bare_names = matches!(
        import.interpretation.format,
        Format::Edges | Format::Adjacency | Format::Shorthand
    );
    let is_shorthand = import.interpretation.format == Format::Shorthand;
    if has_bare_names && !table.names_its_ends() && !(is_shorthand && shorthand::is_literal(text)) {
        weigh_names(&import, &mut ambiguity)?;
    }
    let mut labels = import
        .graph
        .vertices
        .iter()
        .filter_map(|it| it.label.as_deref());
    if is_shorthand
        && let Some(name) = labels.find(|it| number(it).is_some_and(|it| it.fract() != 0.0))
    {
        ambiguity.reasons.push(format!("{} would be a node, but may be a weight or a coordinate; positions need a table of id, x and y.", quote(name)));
        ambiguity.is_likely = false;
    }
    import.interpretation.ambiguity = Some(ambiguity).filter(|it| !it.reasons.is_empty());
    Ok(import)
}

/// Of two that fit equally well, the earlier is shown first.
fn candidates(
    text: &str,
    extension: &str,
    table: &Table,
    options: &ReadOptions,
) -> Vec<(Format, Likelihood)> {
    if options.columns.is_some() {
        let are_places = table::sensors::are_chosen(table, options);
        return vec![(
            if are_places {
                Format::Positions
            } else {
                Format::Edges
            },
            Likelihood::Sure,
        )];
    }
    if extension == "metis" || metis::recognizes(text) {
        return vec![(Format::Metis, Likelihood::Sure)];
    }
    let mut candidates = Vec::from_iter(
        shorthand::likelihood(text, table).map(|likelihood| (Format::Shorthand, likelihood)),
    );
    if extension == "adjlist" || table::adjacency::is_from_networkx(text) {
        candidates.push((Format::Adjacency, Likelihood::Sure));
    }
    candidates.extend(table.candidates());
    if options.range.is_some() && table.could_hold_positions() {
        candidates.insert(0, (Format::Positions, Likelihood::Sure));
    }
    candidates
}

/// Refuses prose, and doubts words that nothing shows to be nodes.
fn weigh_names(import: &Import, ambiguity: &mut Ambiguity) -> Result<()> {
    let graph = &import.graph;
    let labels = graph.vertices.iter().filter_map(|it| it.label.as_deref());
    let words: Vec<&str> = labels
        .filter(|it| is_wordy(it))
        .take(NAMES_LOOKED_AT)
        .collect();
    let prose: Vec<&str> = words.iter().copied().filter(|it| is_prose(it)).collect();
    // Where no name recurs, each edge has two nodes to itself.
    let mut ends = graph
        .edges
        .iter()
        .take(NAMES_LOOKED_AT)
        .flatten()
        .copied()
        .collect::<Vec<_>>();
    ends.sort_unstable();
    let recurs =
        ends.windows(2).any(|pair| pair[0] == pair[1]) || graph.edges.len() > NAMES_LOOKED_AT;
    let names = graph.vertices.len().min(NAMES_LOOKED_AT);
    if let Some(first) = prose.first()
        && (!recurs || 8 * prose.len() >= names)
    {
        bail!(
            "this reads as prose, not as a graph: {} would be a node; if it is one, add the header source,target",
            quote(first)
        );
    }
    let mut cells = ambiguity.rows.iter().flatten().filter(|it| is_wordy(it));
    if !recurs
        && !words.is_empty()
        && let Some(cell) = cells.find(|it| is_prose(it))
    {
        ambiguity
            .reasons
            .push(format!("{} reads as prose.", quote(cell)));
        ambiguity.is_likely = false;
    }
    if !recurs && !words.is_empty() && !import.interpretation.has_header {
        ambiguity
            .reasons
            .push("No name is used twice, so these may be only words.".into());
        let are_names = words.iter().all(|it| !it.starts_with(char::is_lowercase));
        ambiguity.is_likely &= are_names && graph.edges.len() > 1 && words.len() == names;
    }
    Ok(())
}

/// Whether the name ends a sentence, or is or holds a word of grammar. Capitals make one a name, as in
/// "Isle of Man" or "IT".
fn is_prose(name: &str) -> bool {
    let is_grammar = |word: &str| {
        word.contains(char::is_lowercase) && GRAMMAR.split(' ').any(|it| is_one_of(word, &[it]))
    };
    let last = name.rsplit(' ').next().unwrap_or_default();
    let is_proper = name.contains(' ') && last.starts_with(char::is_uppercase);
    let ends_a_sentence =
        last.starts_with(char::is_lowercase) && last.ends_with(['.', '!', '?', '…']);
    ends_a_sentence
        || name.contains(['。', '，', '？', '！'])
        || !is_proper && name.split(' ').any(is_grammar)
}
