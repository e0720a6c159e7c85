//! New values for a node.

use std::collections::BTreeMap;
use std::num::NonZeroU64;

use crate::algorithms::Description;
use crate::error::{Result, bail};
use crate::model::{Address, Domain, Indices, Layout, Storage, Value, Values};
use crate::network::{Id, Slot, Topology};

/// Stands for a variable that a patch does not name. No range includes it.
const UNNAMED: Value = Value::MIN;

/// New values for some of a node's variables and cells, and perhaps its clock.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Patch {
    clock: Option<NonZeroU64>,
    /// By index, up to the last one named.
    variables: Values,
    /// By array and index.
    cells: BTreeMap<(usize, Value), Value>,
}

impl Patch {
    /// Names the clock and all of `values`, which are those of a node with this layout.
    pub fn full(clock: u64, layout: Layout, values: &[Value]) -> Self {
        let addresses = layout.entries().map(|(address, _)| address);
        Self::of(clock, addresses.zip(values.iter().copied()))
    }

    /// Names these values. A clock of 0 names none.
    pub fn of(clock: u64, values: impl Iterator<Item = (Address, Value)>) -> Self {
        let mut patch = Self::default().with_clock(clock);
        for (address, value) in values {
            patch.set(address, value);
        }
        patch
    }

    /// A clock of 0 names none.
    pub fn set_clock(&mut self, clock: u64) {
        self.clock = NonZeroU64::new(clock);
    }

    #[must_use]
    pub fn with_clock(mut self, clock: u64) -> Self {
        self.set_clock(clock);
        self
    }

    pub fn set(&mut self, address: Address, value: Value) {
        let value = value.max(UNNAMED + 1);
        match address {
            Address::Variable(index) => {
                if index >= self.variables.len() {
                    self.variables.resize(index + 1, UNNAMED);
                }
                self.variables[index] = value;
            }
            Address::Cell(array, index) => _ = self.cells.insert((array, index), value),
        }
    }

    #[cfg(any(test, target_arch = "wasm32"))]
    #[must_use]
    pub fn with(mut self, address: Address, value: Value) -> Self {
        self.set(address, value);
        self
    }

    pub fn clock(&self) -> Option<u64> {
        self.clock.map(u64::from)
    }

    pub fn value(&self, address: Address) -> Option<Value> {
        let value = match address {
            Address::Variable(index) => self.variables.get(index),
            Address::Cell(array, index) => self.cells.get(&(array, index)),
        };
        value.copied().filter(|&value| value != UNNAMED)
    }

    /// The index and value of each plain variable named.
    pub fn variables(&self) -> impl Iterator<Item = (usize, Value)> + '_ {
        let all = self.variables.iter().copied().enumerate();
        all.filter(|&(_, value)| value != UNNAMED)
    }

    /// The array, index and value of each cell named.
    pub fn cells(&self) -> impl Iterator<Item = (usize, Value, Value)> + '_ {
        let cells = self.cells.iter();
        cells.map(|(&(array, index), &value)| (array, index, value))
    }

    /// All that it names but the clock, in order.
    pub fn values(&self) -> impl Iterator<Item = (Address, Value)> + '_ {
        let variables = self
            .variables()
            .map(|(index, it)| (Address::Variable(index), it));
        let cells = self
            .cells()
            .map(|(array, index, it)| (Address::Cell(array, index), it));
        variables.chain(cells)
    }

    pub fn is_empty(&self) -> bool {
        self.clock.is_none() && self.variables.is_empty() && self.cells.is_empty()
    }

    /// A node's `values`, with those that the patch names replaced, as far as the node has them.
    pub fn apply(&self, layout: Layout, mut values: Values) -> Values {
        for (address, value) in self.values() {
            if let Some(place) = layout.place(address) {
                values[place] = value;
            }
        }
        values
    }

    /// Checks it for a node. The error continues a path, as in `nodes[2].` + `clock: …`.
    pub fn check(&self, description: &Description, topology: &Topology, slot: Slot) -> Result<()> {
        let longest = description.longest_sleep;
        if let Some(clock) = self.clock().filter(|&clock| clock > longest) {
            if !description.model.stores_clocks() {
                bail!("clock: under a daemon the nodes have no clocks; leave it out");
            }
            bail!(
                "clock: {clock} is out of range; allowed: an integer from 1 to {longest}, the longest sleep"
            );
        }
        let storage = &description.storage;
        for (address, value) in self.values() {
            let name = || storage.name(address);
            let Some(variable) = storage.spec(address) else {
                let last = storage.variables.last().map_or("", |last| &last.name);
                bail!("state: a later round is named than the nodes store; the last is {last}");
            };
            if let Address::Cell(array, _) = address
                && storage.at(topology, slot).place(address).is_none()
            {
                let allowed = match storage.arrays[array].indices {
                    Indices::Neighbors => "the id of one of the node's neighbors".into(),
                    Indices::Numbers { count: 0, .. } => "none, on this network".into(),
                    Indices::Numbers { first, count } => {
                        format!("from {first} to {}", first + count as Value - 1)
                    }
                };
                bail!(
                    "state.{}: there is no such cell; allowed as an index: {allowed}",
                    name()
                );
            }
            if !variable.allows(value) {
                bail!(
                    "state.{}: {value} is out of range; allowed: {}",
                    name(),
                    variable.allowed()
                );
            }
        }
        Ok(())
    }

    /// The nearest patch that is in range, without the cells that the node lacks.
    #[must_use]
    pub fn clamped(&self, description: &Description, topology: &Topology, slot: Slot) -> Self {
        let clock = self
            .clock()
            .filter(|_| description.model.stores_clocks())
            .map_or(0, |clock| clock.min(description.longest_sleep));
        let storage = &description.storage;
        let nearest = |(address, value): (Address, Value)| {
            storage.at(topology, slot).place(address)?;
            Some((address, storage.spec(address)?.nearest(value)))
        };
        Self::of(clock, self.values().filter_map(nearest))
    }

    /// The same values, for a network whose nodes have other ids. Pointers follow the nodes that they name.
    #[must_use]
    pub fn renumbered(&self, storage: &Storage, new_id: impl Fn(Id) -> Id) -> Self {
        let follow = |id: Value| Id::try_from(id).map_or(id, |id| new_id(id).into());
        let values = self.values().map(|(address, value)| {
            let address = match address {
                Address::Cell(array, index)
                    if storage.arrays[array].indices == Indices::Neighbors =>
                {
                    Address::Cell(array, follow(index))
                }
                _ => address,
            };
            match storage.spec(address) {
                Some(spec) if spec.domain == Domain::Pointer => (address, follow(value)),
                _ => (address, value),
            }
        });
        Self::of(self.clock().unwrap_or(0), values)
    }

    /// Only the parts that differ from the clean start.
    #[cfg(any(test, target_arch = "wasm32"))]
    #[must_use]
    pub fn beyond_clean(&self, description: &Description) -> Self {
        let clock = self.clock().filter(|&clock| clock > 1).unwrap_or(0);
        let differs = |&(address, value): &(Address, Value)| {
            description
                .storage
                .spec(address)
                .is_some_and(|it| it.min != value)
        };
        Self::of(clock, self.values().filter(differs))
    }
}
