//! The inputs of a scenario's first network, by name.
//!
//! A graph file is often opened before its program is chosen. So a column may be *spare*: it is kept as the
//! file gave it, and fills an input as soon as there is one of its name in whose range it fits.

use std::collections::BTreeMap;
use std::sync::Arc;

use crate::error::{Error, Result};
use crate::model::chance::{below, draw};
use crate::model::{Datum, InputSpec, Value};
use crate::network::{Graph, Holder, Id, Topology};

/// Values that a seed gives. Stored seeds depend on how they are drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct RandomFill {
    pub seed: u64,
    /// One holder in so many draws a value, and the others are clean.
    pub one_in: u64,
}

impl RandomFill {
    fn value(self, input: &InputSpec, holder: Holder) -> Value {
        let [a, b] = match holder {
            Holder::Node(id) => [0, id],
            Holder::Edge(ends) => ends,
        };
        let bits = |k| draw(self.seed, a.into(), b, k);
        match below(bits(0), self.one_in) {
            0 => input.values.min + below(bits(1), input.values.size()) as Value,
            _ => input.values.min,
        }
    }
}

/// The values under one name, at the nodes or on the edges.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Column {
    pub name: String,
    pub is_on_edges: bool,
    /// Where no value is given. Without it, those are clean.
    pub random: Option<RandomFill>,
    pub given: Arc<BTreeMap<Holder, Datum>>,
    pub is_spare: bool,
}

impl Column {
    /// For this input, with these values and no seed.
    pub fn of(input: &InputSpec, given: impl IntoIterator<Item = (Holder, Datum)>) -> Self {
        Self {
            name: input.name().into(),
            is_on_edges: input.is_on_edges,
            given: Arc::new(given.into_iter().collect()),
            ..Self::default()
        }
    }

    pub fn is_for(&self, input: &InputSpec) -> bool {
        self.name == input.name() && self.is_on_edges == input.is_on_edges
    }

    /// Writes its values as a scenario file does, where a graph file may have had `True` or 1.
    fn respell_for(&mut self, input: &InputSpec) {
        for (&holder, datum) in Arc::make_mut(&mut self.given) {
            if let Ok(value) = input.value(holder, datum) {
                *datum = input.datum(value);
            }
        }
    }

    /// Why it cannot fill this input, if it cannot: its first value that does not fit.
    fn misfit(&self, input: &InputSpec) -> Option<Error> {
        let mut given = self.given.iter();
        given.find_map(|(&holder, datum)| input.value(holder, datum).err())
    }
}

/// In order of name, and those of nodes before those of edges.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Inputs(Vec<Column>);

impl Inputs {
    pub fn columns(&self) -> &[Column] {
        &self.0
    }

    /// The columns that are not spare.
    pub fn in_use(&self) -> impl Iterator<Item = &Column> + Clone {
        self.0.iter().filter(|it| !it.is_spare)
    }

    /// The column of this name, which is made if there is none.
    pub fn column_mut(&mut self, name: &str, is_on_edges: bool) -> &mut Column {
        let key = (is_on_edges, name);
        let found = (self.0).binary_search_by(|it| (it.is_on_edges, it.name.as_str()).cmp(&key));
        let index = found.unwrap_or_else(|index| {
            let column = Column {
                name: name.into(),
                is_on_edges,
                ..Column::default()
            };
            self.0.insert(index, column);
            index
        });
        &mut self.0[index]
    }

    pub fn give(&mut self, name: &str, holder: Holder, datum: Datum) {
        let column = self.column_mut(name, holder.is_edge());
        Arc::make_mut(&mut column.given).insert(holder, datum);
    }

    /// Takes this column in place of any of its name.
    pub fn replace(&mut self, column: Column) {
        let place = self.column_mut(&column.name, column.is_on_edges);
        *place = column;
        self.drop_empty();
    }

    fn drop_empty(&mut self) {
        self.0
            .retain(|it| it.random.is_some() || !it.given.is_empty());
    }

    /// All that is not spare.
    #[must_use]
    pub fn without_spare(&self) -> Self {
        Self(self.in_use().cloned().collect())
    }

    /// Only the seeds, which suit any network.
    #[cfg(any(test, target_arch = "wasm32"))]
    #[must_use]
    pub fn for_any_network(&self) -> Self {
        let seeded = self.in_use().filter(|it| it.random.is_some());
        let emptied = seeded.map(|it| Column {
            given: Arc::default(),
            ..it.clone()
        });
        Self(emptied.collect())
    }

    /// Every value of a topology, with no seed.
    pub fn of(inputs: &[InputSpec], topology: &Topology, graph: &Graph) -> Self {
        let mut all = Self::default();
        for (index, input) in inputs.iter().enumerate() {
            let datum = |holder| Some((holder, input.datum(topology.input(index, holder)?)));
            let given = graph.holders(input.is_on_edges).filter_map(datum);
            all.replace(Column::of(input, given));
        }
        all
    }

    /// The same values, for a network whose nodes have other ids.
    #[must_use]
    pub fn renumbered(&self, new_id: impl Fn(Id) -> Id) -> Self {
        let mut renumbered = self.clone();
        for column in &mut renumbered.0 {
            let moved = column.given.iter().map(|(holder, datum)| match *holder {
                Holder::Node(id) => (Holder::Node(new_id(id)), datum.clone()),
                Holder::Edge(ends) => (Holder::edge(ends.map(&new_id)), datum.clone()),
            });
            column.given = Arc::new(moved.collect());
        }
        renumbered
    }

    /// Drops the values of nodes and edges that are gone.
    pub fn keep_within(&mut self, topology: &Topology) {
        for column in &mut self.0 {
            if column.given.keys().any(|&it| !topology.has(it)) {
                Arc::make_mut(&mut column.given).retain(|&it, _| topology.has(it));
            }
        }
        self.drop_empty();
    }

    /// Makes just those columns spare that fill none of these inputs, and drops the seeds of other inputs.
    pub fn assign_to(&mut self, inputs: &[InputSpec]) {
        // A spreadsheet's header may say "Reading".
        for input in inputs {
            let is_alike = |it: &Column| {
                it.is_spare
                    && it.is_on_edges == input.is_on_edges
                    && it.name.eq_ignore_ascii_case(input.name())
                    && !inputs.iter().any(|other| it.is_for(other))
            };
            let is_given = self.0.iter().any(|it| it.is_for(input));
            if let Some(index) = self.0.iter().position(is_alike).filter(|_| !is_given) {
                let column = self.0.remove(index);
                self.replace(Column {
                    name: input.name().into(),
                    ..column
                });
            }
        }
        for column in &mut self.0 {
            let input = inputs.iter().find(|it| column.is_for(it));
            let was_spare = column.is_spare;
            column.is_spare = input.is_none_or(|it| column.misfit(it).is_some());
            column.random = column.random.filter(|_| !column.is_spare);
            if let Some(input) = input.filter(|_| was_spare && !column.is_spare) {
                column.respell_for(input);
            }
        }
        self.drop_empty();
    }

    /// Why a column of this input's name does not fill it, if there is such a one.
    pub fn misfit(&self, input: &InputSpec) -> Option<Error> {
        let mut spare = self.0.iter().filter(|it| it.is_spare);
        spare.find(|it| it.is_for(input))?.misfit(input)
    }

    /// Gives a topology that has no inputs yet these ones. Fails if a value does not fit.
    pub fn fill(&self, inputs: &[InputSpec], graph: &Graph, topology: &mut Topology) -> Result<()> {
        for (index, input) in inputs.iter().enumerate() {
            topology.add_input(input.is_on_edges, input.values.min);
            let Some(column) = self.in_use().find(|it| it.is_for(input)) else {
                continue;
            };
            if let Some(random) = column.random {
                for holder in graph.holders(input.is_on_edges) {
                    topology.set_input(index, holder, random.value(input, holder));
                }
            }
            for (&holder, datum) in column.given.iter() {
                topology.set_input(index, holder, input.value(holder, datum)?);
            }
        }
        Ok(())
    }
}
