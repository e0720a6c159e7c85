//! An input whose reading is in doubt, as the user tries one reading and another.

use crate::algorithms::CATALOG;
use crate::engine::Run;
use crate::error::{Error, Result, bail};
use crate::formats::read::{Ambiguity, Format, Interpretation, ReadOptions};
use crate::link::Target;
use crate::network::Graph;
use crate::open::Opened;
use crate::scenario::Scenario;
use crate::scene::Placement;

/// The picture is laid out at once, so it has only the first nodes and edges of a large network.
const PICTURED_NODES: usize = 300;
const PICTURED_EDGES: usize = 3_000;

/// One press in the preview.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PreviewChoice {
    Format(Format),
    /// The first or the second of the two, and the column that it is to be, both from 0.
    Column(usize, usize),
    Header(bool),
}

/// What the chosen reading gives.
pub struct PreviewResult {
    scenario: Scenario,
    pub notices: Vec<String>,
    pub nodes: usize,
    pub edges: usize,
    /// Has a position for each node. It may be only a part of the network.
    pub pictured: Option<Run>,
}

/// The doubt, the reading that is chosen, and what comes of it.
pub struct Preview {
    ambiguity: Ambiguity,
    formats: Vec<Format>,
    interpretation: Interpretation,
    outcome: Result<PreviewResult>,
}

impl Preview {
    /// Nothing for an input that is clear. It has no outcome until it is shown one.
    pub(super) fn of_ambiguity(opened: &Opened) -> Option<Self> {
        let interpretation = opened.interpretation.clone()?;
        let ambiguity = interpretation.ambiguity.clone()?;
        let mut formats = vec![interpretation.format];
        for &format in
            ambiguity
                .rivals
                .iter()
                .chain(&[Format::Edges, Format::Adjacency, Format::Positions])
        {
            if !formats.contains(&format) {
                formats.push(format);
            }
        }
        Some(Self {
            ambiguity,
            formats,
            interpretation,
            outcome: Err(Error::new("it is not read yet")),
        })
    }

    pub fn ambiguity(&self) -> &Ambiguity {
        &self.ambiguity
    }

    /// The readings on offer, the likeliest first.
    pub fn formats(&self) -> &[Format] {
        &self.formats
    }

    pub fn interpretation(&self) -> &Interpretation {
        &self.interpretation
    }

    pub fn outcome(&self) -> &Result<PreviewResult> {
        &self.outcome
    }

    /// Gives what the input is now to be read with.
    pub(super) fn choose(&mut self, choice: PreviewChoice) -> ReadOptions {
        let interpretation = &mut self.interpretation;
        match choice {
            PreviewChoice::Format(format) => {
                interpretation.format = format;
                return ReadOptions {
                    format: Some(format),
                    ..ReadOptions::default()
                };
            }
            PreviewChoice::Column(which, column) if interpretation.columns[1 - which] == column => {
                interpretation.columns.reverse()
            }
            PreviewChoice::Column(which, column) => interpretation.columns[which] = column,
            PreviewChoice::Header(has_header) => interpretation.has_header = has_header,
        }
        ReadOptions {
            inputs: Vec::new(),
            keeps_other_values: false,
            format: Some(interpretation.format),
            columns: Some(
                interpretation
                    .columns
                    .map(|column| (column + 1).to_string()),
            ),
            has_header: Some(interpretation.has_header),
            range: None,
        }
    }

    pub(super) fn show(&mut self, opened: Result<Opened>) {
        self.outcome = opened.and_then(|opened| {
            let (Target::Run(scenario), Some(interpretation)) =
                (opened.target, opened.interpretation)
            else {
                bail!("this is no graph");
            };
            self.interpretation = interpretation;
            let graph = scenario.graph()?;
            Ok(PreviewResult {
                notices: opened.notices,
                nodes: graph.vertices.len(),
                edges: graph.edges.len(),
                pictured: pictured(&graph).ok(),
                scenario,
            })
        });
        // A reading without columns leaves none to go on from.
        if self.interpretation.columns[0] == self.interpretation.columns[1] {
            self.interpretation.columns = [0, 1];
        }
    }

    pub(super) fn into_result(self) -> Result<Opened> {
        self.outcome.map(|it| Opened {
            target: Target::Run(it.scenario),
            notices: it.notices,
            interpretation: Some(self.interpretation),
        })
    }
}

fn pictured(graph: &Graph) -> Result<Run> {
    let vertices = graph.vertices[..graph.vertices.len().min(PICTURED_NODES)].to_vec();
    let last = vertices.last().map_or(0, |it| it.id);
    let edges = graph
        .edges
        .iter()
        .filter(|ends| ends.iter().all(|&id| id <= last));
    let known = vertices.iter().map(|it| it.position).collect();
    let part = Graph {
        edges: edges.copied().take(PICTURED_EDGES).collect(),
        vertices,
    };
    let run = Run::new(&Scenario::on_graph(CATALOG[0].clone(), part))?;
    let mut placement = Placement::new(&run, known);
    while !placement.work() {}
    Run::new(&run.placed_at(&placement.positions()))
}
