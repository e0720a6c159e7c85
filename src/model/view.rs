//! What a waking node can read.

use crate::network::Id;

/// A node's read-only view of itself and its neighbors, as they were before the round. It has no
/// clocks, because the model keeps those private.
pub trait View<S> {
    /// This node's id.
    fn id(&self) -> Id;

    /// This node's variables.
    fn me(&self) -> S;

    /// Each neighbor's id and variables, in id order.
    fn neighbors(&self) -> impl Iterator<Item = (Id, S)>;

    /// The variables of the neighbor with this id. A pointer at anything else reads as null.
    fn neighbor(&self, id: Id) -> Option<S>;

    /// This node's own member of [`Algorithm::primes`](crate::Algorithm::primes), or 1 without any.
    fn prime(&self) -> u64;

    /// The smallest id of a neighbor whose variables pass `test`.
    #[inline]
    fn find(&self, test: impl Fn(S) -> bool) -> Option<Id> {
        self.neighbors()
            .find_map(|(id, state)| test(state).then_some(id))
    }

    /// Whether some neighbor's variables pass `test`.
    #[inline]
    fn any(&self, test: impl Fn(S) -> bool) -> bool {
        self.neighbors().any(|(_, state)| test(state))
    }
}
