//! How a program's nodes look: by its `show` lines, or with none, by its variables.

use super::edge_ends::EdgeEnds;
use crate::language::code::{Declared, Feature, NULL, Show, Type};
use crate::language::{Instance, NodeEvaluator, Program};
use crate::model::{ArraySpec, Domain, Fill, Indices, Look, Mark, Text, Tie, Value};
use crate::network::Slot;
use std::cmp::Reverse;

/// More names than this would crowd the legend.
const MOST_NAMED_COLORS: usize = 6;
const LONGEST_LABEL: usize = 24;
const MOST_CAPTIONED: usize = 2;
const MOST_CELLS_CAPTIONED: usize = 6;

/// Where a feature's value comes from.
#[derive(Clone, Copy)]
enum Origin {
    /// An index into the program's `show` lines.
    Shown(usize),
    Variable(usize),
}

/// The features of a program's picture.
pub struct Picture {
    features: Vec<(Feature, Origin)>,
    /// The values of the lightest and the darkest shade.
    scale: (Value, Value),
    /// What is written beneath a node.
    captioned: Vec<Declared>,
    pub ends: EdgeEnds,
}

impl Picture {
    pub fn of(instance: &Instance) -> Self {
        let code = instance.program().code();
        let shown = code.shows.iter().enumerate();
        let mut features: Vec<_> = shown
            .map(|(index, it)| (it.feature, Origin::Shown(index)))
            .collect();
        if features.is_empty() {
            features = chosen_features(instance);
        }
        let reads = |wanted: &[Feature]| -> Vec<Declared> {
            let origins = features
                .iter()
                .filter(|(feature, _)| wanted.contains(feature));
            let variables = origins.flat_map(|&(_, origin)| match origin {
                Origin::Shown(index) => code.shows[index].reads.clone(),
                Origin::Variable(index) => vec![Declared::Variable(index)],
            });
            variables.collect()
        };

        let is_number = |&it: &Declared| code.declared(it).ty == Type::Integer;
        let shaded = reads(&[Feature::Shade]).into_iter().filter(is_number);
        let ranges = shaded
            .map(|it| instance.spec(it))
            .map(|it| (it.min, it.max));
        let scale = ranges.reduce(|(min, max), (low, high)| (min.min(low), max.max(high)));

        // What fills the node comes first. Booleans and pointers speak for themselves once drawn.
        let drawn = reads(&[Feature::Member, Feature::Flag, Feature::Arrow]);
        let needs_words = |it: &Declared| match code.declared(*it).ty {
            _ if code.is_per_neighbor(*it) => false,
            Type::Integer | Type::Choice(_) => true,
            _ => matches!(it, Declared::Array(_)) || !drawn.contains(it),
        };
        let inputs = (0..code.inputs.len()).map(Declared::Input);
        let variables = (0..code.variables.len()).map(Declared::Variable);
        let arrays = (0..code.arrays.len()).map(Declared::Array);
        let all = inputs.chain(variables).chain(arrays);
        let mut captioned: Vec<Declared> = all.filter(needs_words).collect();
        let filling = reads(&[Feature::Color, Feature::Shade]);
        let is_of_base = |it: &Declared| code.declared(*it).text.0 < code.used.len();
        let has_own = !captioned.iter().all(is_of_base);
        captioned.retain(|it| !(has_own && is_of_base(it)) || filling.contains(it));
        captioned.sort_by_key(|it| !filling.contains(it));
        captioned.truncate(MOST_CAPTIONED);
        Self {
            scale: scale.unwrap_or((0, instance.network().m() as Value)),
            features,
            captioned,
            ends: EdgeEnds::of(instance),
        }
    }

    fn origin(&self, feature: Feature) -> Option<Origin> {
        let found = self.features.iter().find(|&&(it, _)| it == feature);
        found.map(|&(_, origin)| origin)
    }

    /// A node is given as its id. Nothing if the feature is absent or null.
    fn value(&self, feature: Feature, node: &NodeEvaluator) -> Option<Value> {
        let code = node.instance.program().code();
        match self.origin(feature)? {
            Origin::Variable(index) => {
                let value = node.variable(index);
                (feature != Feature::Arrow || value != 0).then_some(value)
            }
            Origin::Shown(index) => match (node.shown(index), code.shows[index].term.ty) {
                (NULL, _) => None,
                (slot, Type::Node(_)) => Some(node.environment.topology.id(slot as Slot).into()),
                (value, _) => Some(value),
            },
        }
    }

    pub fn look(&self, node: &NodeEvaluator) -> Look {
        let holds = |feature| self.value(feature, node) == Some(1);
        let fill = if holds(Feature::Member) {
            Fill::Member
        } else if let Some(color) = self.value(Feature::Color, node) {
            Fill::Category(color as u32)
        } else if let Some(shade) = self.value(Feature::Shade, node) {
            let (min, max) = self.scale;
            Fill::level(shade.clamp(min, max).abs_diff(min), max.abs_diff(min))
        } else {
            Fill::Plain
        };
        Look {
            fill,
            flag: holds(Feature::Flag),
            token: holds(Feature::Token),
            pointer: self
                .value(Feature::Arrow, node)
                .map(|id| (id as u32, Tie::Parent)),
            alarm: None,
        }
    }

    pub fn caption(&self, node: &NodeEvaluator) -> String {
        let code = node.instance.program().code();
        let words = self.captioned.iter().filter_map(|&declared| {
            let variable = node.instance.spec(declared);
            let value = match declared {
                Declared::Variable(index) => node.variable(index),
                Declared::Input(index) => node.environment.topology.node_input(index, node.slot),
                Declared::Array(index) => return Some(cells_in_words(node, index)),
            };
            match code.declared(declared).ty {
                Type::Boolean => (value == 1).then(|| variable.name.to_string()),
                Type::Choice(_) => Some(variable.show(value)),
                _ => Some(format!("{} {}", variable.name, variable.show(value))),
            }
        });
        let height = node.height().map(|it| format!("height {it}"));
        words.chain(height).collect::<Vec<_>>().join(" · ")
    }

    /// The last entry is for what is wrong.
    pub fn legend(&self, instance: &Instance) -> Vec<(Mark, Text)> {
        let program = instance.program();
        let code = program.code();
        let mut legend = Vec::new();
        for &(feature, origin) in &self.features {
            let (label, ty) = match origin {
                Origin::Variable(index) => {
                    (code.variables[index].name.clone(), code.variables[index].ty)
                }
                Origin::Shown(index) => {
                    let show = &code.shows[index];
                    (label(show, program), show.term.ty)
                }
            };
            let mark =
                match (feature, ty) {
                    (Feature::Color, Type::Choice(of))
                        if code.choices[of].len() <= MOST_NAMED_COLORS =>
                    {
                        let names = (0..).zip(&code.choices[of]);
                        legend.extend(names.map(|(it, name)| {
                            (Mark::Fill(Fill::Category(it)), name.clone().into())
                        }));
                        continue;
                    }
                    (Feature::Color, _) => Mark::Fill(Fill::Category(1)),
                    (Feature::Shade, _) => Mark::Fill(Fill::Level(170)),
                    (Feature::Member, _) => Mark::Fill(Fill::Member),
                    (Feature::Flag, _) => Mark::Flag,
                    (Feature::Token, _) => Mark::Token,
                    (Feature::Arrow, _) => Mark::Tie(Tie::Parent),
                    (Feature::Plot, _) => continue,
                };
            // Under a daemon, "enabled" names a mark of its own.
            let is_unnamed_token = mark == Mark::Token && label == "enabled";
            let label = if is_unnamed_token {
                "token".into()
            } else {
                label
            };
            legend.push((mark, label.into()));
        }
        legend.extend(self.ends.legend(instance));
        if code.hears_awake {
            legend.push((Mark::Meeting, "both awake".into()));
        }
        if self.origin(Feature::Color).is_some()
            && code.legitimate.is_some()
            && code.totals.is_empty()
        {
            legend.push((Mark::Conflict, "conflict".into()));
        }
        let wrong = if code.legitimate.is_some() {
            "not legitimate"
        } else {
            Mark::UNSETTLED
        };
        legend.push((Mark::Wrong, wrong.into()));
        legend
    }
}

/// "path 1 5 8": the first cells of a numbered array, without the clean ones at its end.
fn cells_in_words(node: &NodeEvaluator, index: usize) -> String {
    let ArraySpec { cell, indices } = &node.instance.storage().arrays[index];
    let Indices::Numbers { count, .. } = *indices else {
        return String::new();
    };
    let values = (0..count).map(|place| node.stored_cell(index, place));
    let length = values
        .clone()
        .rposition(|it| it != cell.min)
        .map_or(0, |last| last + 1);
    let shown = |value: Value| match cell.domain {
        Domain::Boolean => format!(" {value}"),
        _ => format!(" {}", cell.show(value)),
    };
    let words: String = values
        .take(length.min(MOST_CELLS_CAPTIONED))
        .map(shown)
        .collect();
    let rest = match length {
        0 => " –",
        1..=MOST_CELLS_CAPTIONED => "",
        _ => " …",
    };
    format!("{}{words}{rest}", cell.name)
}

/// What is shown as it is written, or if that is long, by the variables of its type that it reads.
fn label(show: &Show, program: &Program) -> String {
    let variables = show.reads.iter().map(|&it| program.code().declared(it));
    let names: Vec<&str> = variables
        .filter(|it| it.ty == show.term.ty)
        .map(|it| it.name.as_str())
        .collect();
    let fits = |label: &String| (1..=LONGEST_LABEL).contains(&label.chars().count());
    let labels = [
        show.term.span.one_line(program.source()),
        names.join(" or "),
    ];
    labels
        .into_iter()
        .find(fits)
        .unwrap_or(format!("line {}", show.term.line))
}

/// Gives each variable the best feature that is still free. A program's own go before those of its bases, and
/// names and numbers before booleans, since only the fill can show them.
fn chosen_features(instance: &Instance) -> Vec<(Feature, Origin)> {
    let mut variables: Vec<_> = instance
        .program()
        .code()
        .variables
        .iter()
        .enumerate()
        .collect();
    variables.sort_by_key(|(_, variable)| (Reverse(variable.text.0), variable.ty == Type::Boolean));
    let is_fill = |feature| matches!(feature, Feature::Color | Feature::Shade | Feature::Member);
    let mut features: Vec<(Feature, Origin)> = Vec::new();
    for (index, variable) in variables {
        let wanted: &[Feature] = match variable.ty {
            Type::Boolean => &[Feature::Member, Feature::Flag, Feature::Token],
            Type::Node(_) => &[Feature::Arrow],
            Type::Integer if variable.is_ordered => &[Feature::Shade],
            _ => &[Feature::Color],
        };
        let is_free = |&&feature: &&Feature| {
            features
                .iter()
                .all(|&(taken, _)| taken != feature && !(is_fill(taken) && is_fill(feature)))
        };
        if let Some(&feature) = wanted.iter().find(is_free) {
            features.push((feature, Origin::Variable(index)));
        }
    }
    features
}
