//! All that a node of a program stores.

use std::rc::Rc;

use crate::model::Value;

const MOST_INLINE: usize = 4;

/// Most programs have a few variables, which then lie in the list of all nodes. Checkpoints share the
/// longer rows that have not changed. A row does not know its width, which is the same for all.
#[derive(Clone, Default, PartialEq, Eq)]
pub struct Row {
    inline: [Value; MOST_INLINE],
    long: Option<Rc<Vec<Value>>>,
}

impl Row {
    pub fn new(values: &[Value]) -> Self {
        let mut row = Self::default();
        match row.inline.get_mut(..values.len()) {
            Some(inline) => inline.copy_from_slice(values),
            None => row.long = Some(Rc::new(values.into())),
        }
        row
    }

    /// The memory that a row holds on to outside itself.
    pub fn heap_bytes(width: usize) -> usize {
        let counts = 2 * size_of::<usize>();
        match width {
            0..=MOST_INLINE => 0,
            _ => counts + size_of::<Vec<Value>>() + width * size_of::<Value>(),
        }
    }

    #[inline(always)]
    pub fn values(&self, width: usize) -> &[Value] {
        if width <= MOST_INLINE {
            return &self.inline[..width];
        }
        self.long.as_deref().map_or(&[], Vec::as_slice)
    }

    #[inline(always)]
    pub fn values_mut(&mut self, width: usize) -> &mut [Value] {
        match &mut self.long {
            None => &mut self.inline[..width],
            Some(long) => Rc::make_mut(long).as_mut_slice(),
        }
    }
}
