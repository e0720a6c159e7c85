//! Where each of a node's values stands: its plain variables, and then the cells of each array.

use super::{Text, Value, Values, VariableSpec};
use crate::network::{Id, Slot, Topology};

/// Which cells an array has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Indices {
    /// One for each neighbor, by its id.
    Neighbors,
    /// So many, numbered from `first`.
    Numbers { first: Value, count: usize },
}

/// An array on one network.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ArraySpec {
    /// The array's name, and the range of each cell.
    pub cell: VariableSpec,
    pub indices: Indices,
}

/// Names one value of a node, whatever other cells it has.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Address {
    Variable(usize),
    /// An array, and a number or a neighbor's id.
    Cell(usize, Value),
}

/// All that a node may store. In a schema, the ranges and the numbers of cells mean nothing.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Storage {
    pub variables: Vec<VariableSpec>,
    pub arrays: Vec<ArraySpec>,
}

impl Storage {
    pub fn spec(&self, address: Address) -> Option<&VariableSpec> {
        match address {
            Address::Variable(index) => self.variables.get(index),
            Address::Cell(array, _) => Some(&self.arrays.get(array)?.cell),
        }
    }

    /// As in `dist` or `bit[7]`.
    pub fn name(&self, address: Address) -> Text {
        let name = self.spec(address).map_or("?".into(), |it| it.name.clone());
        match address {
            Address::Variable(_) => name,
            Address::Cell(_, index) => format!("{name}[{index}]").into(),
        }
    }

    /// What [`name`](Self::name) would call so.
    pub fn address(&self, name: &str) -> Option<Address> {
        let Some((array, index)) = name.strip_suffix(']').and_then(|it| it.split_once('[')) else {
            let index = self.variables.iter().position(|it| it.name == name);
            return index.map(Address::Variable);
        };
        let array = self.arrays.iter().position(|it| it.cell.name == array)?;
        let address = Address::Cell(array, index.parse().ok()?);
        (self.name(address) == name).then_some(address)
    }

    /// The plain variables, and then the arrays: what a table has a column for.
    pub fn columns(&self) -> impl Iterator<Item = &VariableSpec> + Clone {
        self.variables
            .iter()
            .chain(self.arrays.iter().map(|it| &it.cell))
    }

    /// How many arrays have a cell for each neighbor.
    pub fn neighbor_arrays(&self) -> usize {
        let arrays = self.arrays.iter();
        arrays.filter(|it| it.indices == Indices::Neighbors).count()
    }

    pub fn at<'a>(&'a self, topology: &'a Topology, slot: Slot) -> Layout<'a> {
        Layout {
            storage: self,
            topology,
            slot,
        }
    }
}

/// The values of one node.
#[derive(Clone, Copy)]
pub struct Layout<'a> {
    pub storage: &'a Storage,
    pub topology: &'a Topology,
    pub slot: Slot,
}

impl<'a> Layout<'a> {
    fn cell_count(self, array: &ArraySpec) -> usize {
        match array.indices {
            Indices::Neighbors => self.topology.neighbors(self.slot).len(),
            Indices::Numbers { count, .. } => count,
        }
    }

    /// The numbers or the ids of an array's cells, in order.
    pub fn indices(self, array: &'a ArraySpec) -> impl Iterator<Item = Value> + Clone + 'a {
        (0..self.cell_count(array)).map(move |place| match array.indices {
            Indices::Neighbors => {
                let neighbor = self.topology.neighbors(self.slot)[place];
                self.topology.id(neighbor).into()
            }
            Indices::Numbers { first, .. } => first + place as Value,
        })
    }

    /// Each value's address and range, in the order in which the node stores them.
    pub fn entries(self) -> impl Iterator<Item = (Address, &'a VariableSpec)> + Clone {
        let variables = self.storage.variables.iter().enumerate();
        let arrays = self.storage.arrays.iter().enumerate();
        let cells = arrays.flat_map(move |(array, spec)| {
            self.indices(spec)
                .map(move |index| (Address::Cell(array, index), &spec.cell))
        });
        variables
            .map(|(index, spec)| (Address::Variable(index), spec))
            .chain(cells)
    }

    /// Each value's range, under its own name.
    pub fn named(self) -> impl Iterator<Item = VariableSpec> + 'a {
        self.entries().map(move |(address, spec)| VariableSpec {
            name: self.storage.name(address),
            ..spec.clone()
        })
    }

    /// Where the value stands, if the node has it.
    pub fn place(self, address: Address) -> Option<usize> {
        let Storage { variables, arrays } = self.storage;
        let (array, index) = match address {
            Address::Variable(index) => return (index < variables.len()).then_some(index),
            Address::Cell(array, index) => (array, index),
        };
        let within = match arrays.get(array)?.indices {
            Indices::Neighbors => {
                let neighbor = self.topology.slot(Id::try_from(index).ok()?)?;
                self.topology.port(self.slot, neighbor)?
            }
            Indices::Numbers { first, count } => {
                let place = usize::try_from(index.checked_sub(first)?).ok();
                place.filter(|&it| it < count)?
            }
        };
        let earlier: usize = arrays[..array].iter().map(|it| self.cell_count(it)).sum();
        Some(variables.len() + earlier + within)
    }

    /// A node's values, as a text for each of the [columns](Storage::columns). An array reads "2=true 7=false".
    pub fn in_columns(self, values: &[Value]) -> Vec<String> {
        let mut values = values.iter().copied();
        let variables = self.storage.variables.iter().zip(&mut values);
        let mut texts: Vec<String> = variables.map(|(it, value)| it.show(value)).collect();
        for array in &self.storage.arrays {
            let cells = self.indices(array).zip(&mut values);
            let cells = cells.map(|(index, value)| format!("{index}={}", array.cell.show(value)));
            texts.push(cells.collect::<Vec<_>>().join(" "));
        }
        texts
    }

    pub fn clean_values(self) -> Values {
        self.entries().map(|(_, spec)| spec.min).collect()
    }
}
