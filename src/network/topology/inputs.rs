//! The values of a program's inputs. Like the edges, they change only by events.

use super::{Slot, Span, Topology};
use crate::network::Holder;

/// One input's values: by slot, or for each entry of [`Topology::adjacent`].
#[derive(Clone, Debug)]
pub(super) struct Column {
    is_on_edges: bool,
    values: Vec<i64>,
}

impl Column {
    pub(super) fn bytes(&self) -> usize {
        size_of_val(self.values.as_slice())
    }
}

impl Topology {
    /// Adds the next input, with this value everywhere.
    pub fn add_input(&mut self, is_on_edges: bool, value: i64) {
        let count = match is_on_edges {
            true => self.adjacent.len(),
            false => self.ids.len(),
        };
        let values = vec![value; count];
        self.inputs.push(Column {
            is_on_edges,
            values,
        });
    }

    #[inline]
    pub fn node_input(&self, input: usize, slot: Slot) -> i64 {
        self.inputs[input].values[slot as usize]
    }

    /// Its value on the node's edge with this [`port`](Self::port).
    #[inline]
    pub fn edge_input(&self, input: usize, slot: Slot, port: usize) -> i64 {
        self.inputs[input].values[self.spans[slot as usize].start as usize + port]
    }

    /// Where the holder's value stands in a column: for an edge, at each of its ends.
    fn places(&self, holder: Holder) -> Option<[usize; 2]> {
        let entry = |slot: Slot, other| {
            Some(self.spans[slot as usize].start as usize + self.port(slot, other)?)
        };
        match holder {
            Holder::Node(id) => Some([self.slot(id)? as usize; 2]),
            Holder::Edge([a, b]) => {
                let (a, b) = (self.slot(a)?, self.slot(b)?);
                Some([entry(a, b)?, entry(b, a)?])
            }
        }
    }

    pub fn has(&self, holder: Holder) -> bool {
        self.places(holder).is_some()
    }

    /// Nothing if the holder is absent, or of the other kind.
    pub fn input(&self, input: usize, holder: Holder) -> Option<i64> {
        let column = &self.inputs[input];
        let [place, _] = self.places(holder)?;
        (column.is_on_edges == holder.is_edge()).then(|| column.values[place])
    }

    /// Does nothing if the holder is absent, or of the other kind.
    pub fn set_input(&mut self, input: usize, holder: Holder, value: i64) {
        if self.inputs[input].is_on_edges == holder.is_edge() {
            for place in self.places(holder).into_iter().flatten() {
                self.inputs[input].values[place] = value;
            }
        }
    }

    /// Moves each value to the nearest end of this range.
    pub fn clamp_input(&mut self, input: usize, min: i64, max: i64) {
        for value in &mut self.inputs[input].values {
            *value = (*value).clamp(min, max);
        }
    }

    /// For each input on edges, its values around this node.
    pub(super) fn edge_inputs_mut(&mut self, slot: Slot) -> impl Iterator<Item = &mut [i64]> {
        let Span { start, len } = self.spans[slot as usize];
        let columns = self.inputs.iter_mut().filter(|it| it.is_on_edges);
        columns.map(move |it| &mut it.values[start as usize..(start + len) as usize])
    }
}
