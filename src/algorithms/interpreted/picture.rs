//! How a program's nodes look: by its `show` lines, or with none, by its variables.

use crate::language::code::{Feature, NULL, Show, Type};
use crate::language::{Instance, NodeEvaluator, Program};
use crate::model::{Fill, Look, Mark, Text, Tie, Value};
use crate::network::Slot;

/// More names than this would crowd the legend.
const MOST_NAMED_COLORS: usize = 6;
const LONGEST_LABEL: usize = 24;
const MOST_CAPTIONED: usize = 2;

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
    /// The variables that are written beneath a node.
    captioned: Vec<usize>,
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
        let reads = |wanted: &[Feature]| -> Vec<usize> {
            let origins = features
                .iter()
                .filter(|(feature, _)| wanted.contains(feature));
            let variables = origins.flat_map(|&(_, origin)| match origin {
                Origin::Shown(index) => code.shows[index].reads.clone(),
                Origin::Variable(index) => vec![index],
            });
            variables.collect()
        };

        let is_number = |&index: &usize| code.variables[index].ty == Type::Integer;
        let shaded = reads(&[Feature::Shade]).into_iter().filter(is_number);
        let ranges = shaded
            .map(|index| &instance.variables()[index])
            .map(|it| (it.min, it.max));
        let scale = ranges.reduce(|(min, max), (low, high)| (min.min(low), max.max(high)));

        // What fills the node comes first. Booleans and pointers speak for themselves once drawn.
        let drawn = reads(&[Feature::Member, Feature::Flag, Feature::Arrow]);
        let needs_words = |index: &usize| match code.variables[*index].ty {
            Type::Integer | Type::Choice(_) => true,
            _ => !drawn.contains(index),
        };
        let mut captioned: Vec<usize> = (0..code.variables.len()).filter(needs_words).collect();
        let filling = reads(&[Feature::Color, Feature::Shade]);
        captioned.sort_by_key(|index| !filling.contains(index));
        captioned.truncate(MOST_CAPTIONED);
        Self {
            scale: scale.unwrap_or((0, instance.network().m() as Value)),
            features,
            captioned,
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
        let words = self.captioned.iter().filter_map(|&index| {
            let variable = &node.instance.variables()[index];
            let value = node.variable(index);
            match code.variables[index].ty {
                Type::Boolean => (value == 1).then(|| variable.name.to_string()),
                Type::Choice(_) => Some(variable.show(value)),
                _ => Some(format!("{} {}", variable.name, variable.show(value))),
            }
        });
        words.collect::<Vec<_>>().join(" · ")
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

/// What is shown as it is written, or if that is long, by the variables of its type that it reads.
fn label(show: &Show, program: &Program) -> String {
    let variables = show
        .reads
        .iter()
        .map(|&index| &program.code().variables[index]);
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

/// Gives each variable the best feature that is still free. Names and numbers go first, since only the
/// fill can show them.
fn chosen_features(instance: &Instance) -> Vec<(Feature, Origin)> {
    let mut variables: Vec<_> = instance
        .program()
        .code()
        .variables
        .iter()
        .enumerate()
        .collect();
    variables.sort_by_key(|(_, variable)| variable.ty == Type::Boolean);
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
