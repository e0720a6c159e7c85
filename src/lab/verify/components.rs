//! The one search for strongly connected components. It hands each to a [`Visitor`], after all that the
//! component leads to, and asks no question itself.
//!
//! This is Tarjan's algorithm, with an explicit stack so that it can pause. A configuration joins the
//! list of those that wait for their component only when it leaves the path, so an acyclic space needs no
//! such list. The search expands each configuration once, and those on cycles twice. It takes a byte for
//! each configuration while labels and paths stay below 127, and more bytes as they grow.

use super::memory::{CompactTable, Memory};
use super::space::{ConfigIndex, Expansion, Space, Step, StepCursor, Vertex};
use crate::error::Result;
use crate::meter::Meter;

/// What a visitor says of a whole component, below 2³¹. The search keeps it in the place of its own marks.
pub type Label = u32;

/// Is shown the components, one at a time: each member with its steps, and then the component's end.
pub trait Visitor {
    /// The search has come to a new configuration. Tells whether to follow its steps. If not, it is a
    /// component by itself, and is shown next.
    fn discover(&mut self, expansion: &Expansion) -> bool;

    fn member(&mut self, vertex: Vertex);

    /// A step of the last member. `label` is that of the component that it leads to, or nothing if it
    /// stays in this one.
    fn step(&mut self, step: Step, label: Option<Label>);

    fn finish(&mut self, members: &[ConfigIndex]) -> Result<Label>;
}

/// What the search knows of a configuration.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Mark {
    Unseen,
    /// Its component is not complete. So many others were open when it was found.
    Open(u32),
    Settled(Label),
}

struct Marks(CompactTable);

impl Marks {
    #[inline]
    fn get(&self, index: ConfigIndex) -> Mark {
        match self.0.get(index) {
            0 => Mark::Unseen,
            odd if odd % 2 == 1 => Mark::Open(odd / 2),
            even => Mark::Settled(even / 2 - 1),
        }
    }

    #[inline]
    fn set(&mut self, index: ConfigIndex, mark: Mark) -> Result<()> {
        let number = match mark {
            Mark::Unseen => 0,
            Mark::Open(rank) => 2 * rank + 1,
            Mark::Settled(label) => 2 * label + 2,
        };
        self.0.set(index, number)
    }
}

/// A configuration on the path being followed.
struct Frame {
    vertex: Vertex,
    /// The lowest rank of an open configuration that it is known to lead to.
    lowest: u32,
    /// Where its moves begin.
    first_move: u32,
    cursor: StepCursor,
}

/// `M` is the type of its space's moves.
pub struct ComponentSearch<M> {
    marks: Marks,
    /// Every configuration before this one is settled.
    next_root: ConfigIndex,
    size: ConfigIndex,
    discovered: u64,
    path: Vec<Frame>,
    /// Those of each frame on the path, one after the other.
    moves: Vec<M>,
    /// The configurations that have left the path, and whose components are not complete.
    waiting: Vec<ConfigIndex>,
    /// While a component is being shown: where it begins in `waiting`, and the next member to show.
    showing: Option<(usize, usize)>,
    memory: Memory,
    meter: Meter,
}

impl<M> ComponentSearch<M> {
    pub fn new(space: &impl Space<Move = M>, memory: &Memory, meter: &Meter) -> Result<Self> {
        Ok(Self {
            marks: Marks(CompactTable::new(space.size() as usize, memory)?),
            next_root: 0,
            size: space.size(),
            discovered: 0,
            path: Vec::new(),
            moves: Vec::new(),
            waiting: Vec::new(),
            showing: None,
            memory: memory.clone(),
            meter: meter.clone(),
        })
    }

    pub fn is_done(&self) -> bool {
        self.next_root == self.size
    }

    /// How many configurations it has come to.
    pub fn discovered(&self) -> u64 {
        self.discovered
    }

    /// The label of a configuration's component, once that is complete.
    #[inline]
    pub fn label(&self, index: ConfigIndex) -> Option<Label> {
        match self.marks.get(index) {
            Mark::Settled(label) => Some(label),
            Mark::Unseen | Mark::Open(_) => None,
        }
    }

    /// Gives a complete component another label, before the search has gone on.
    pub fn relabel(&mut self, members: &[ConfigIndex], label: Label) -> Result<()> {
        members
            .iter()
            .try_for_each(|&it| self.marks.set(it, Mark::Settled(label)))
    }

    /// Does a little work toward settling this configuration, which must not be settled: it expands at
    /// most one. Nothing else may be asked for until that is done.
    #[inline]
    pub fn advance_from(
        &mut self,
        root: ConfigIndex,
        space: &mut impl Space<Move = M>,
        visitor: &mut impl Visitor,
    ) -> Result<()> {
        if let Some((first, next)) = self.showing {
            return self.show_next(first, next, space, visitor);
        }
        if !self.path.is_empty() {
            return self.follow(space, visitor);
        }
        self.discover(root, space, visitor)
    }

    /// Does a little work toward settling all. The search must not be done.
    #[inline]
    pub fn advance(
        &mut self,
        space: &mut impl Space<Move = M>,
        visitor: &mut impl Visitor,
    ) -> Result<()> {
        if self.label(self.next_root).is_none() {
            return self.advance_from(self.next_root, space, visitor);
        }
        self.meter.charge(1);
        self.next_root += 1;
        if self.is_done() {
            self.memory.release(std::mem::take(&mut self.path));
            self.memory.release(std::mem::take(&mut self.moves));
            self.memory.release(std::mem::take(&mut self.waiting));
        }
        Ok(())
    }

    fn discover(
        &mut self,
        index: ConfigIndex,
        space: &mut impl Space<Move = M>,
        visitor: &mut impl Visitor,
    ) -> Result<()> {
        self.discovered += 1;
        let first_move = self.moves.len();
        let expansion = space.expand(index, &mut self.moves)?;
        if !visitor.discover(&expansion) {
            self.moves.truncate(first_move);
            visitor.member(expansion.vertex);
            return self
                .marks
                .set(index, Mark::Settled(visitor.finish(&[index])?));
        }
        let rank = (self.path.len() + self.waiting.len()) as u32;
        self.memory.reserve(&mut self.path, 1)?;
        self.path.push(Frame {
            vertex: expansion.vertex,
            lowest: rank,
            first_move: first_move as u32,
            cursor: StepCursor::default(),
        });
        self.marks.set(index, Mark::Open(rank))
    }

    /// Goes on from the end of the path to a configuration not yet seen, or else goes back.
    fn follow(
        &mut self,
        space: &mut impl Space<Move = M>,
        visitor: &mut impl Visitor,
    ) -> Result<()> {
        let Some(mut frame) = self.path.pop() else {
            return Ok(());
        };
        let moves = &self.moves[frame.first_move as usize..];
        while let Some(step) = space.next_step(frame.vertex, moves, &mut frame.cursor) {
            self.meter.charge(1);
            match self.marks.get(step.to) {
                Mark::Unseen => {
                    self.path.push(frame);
                    return self.discover(step.to, space, visitor);
                }
                Mark::Open(rank) => frame.lowest = frame.lowest.min(rank),
                Mark::Settled(_) => {}
            }
        }
        self.retreat(&frame, space, visitor)?;
        self.moves.truncate(frame.first_move as usize);
        Ok(())
    }

    /// Takes in a configuration that has just left the path. It may be the root of a component.
    fn retreat(
        &mut self,
        frame: &Frame,
        space: &impl Space<Move = M>,
        visitor: &mut impl Visitor,
    ) -> Result<()> {
        let index = frame.vertex.index;
        let is_root = self.marks.get(index) == Mark::Open(frame.lowest);
        // Whatever was found after a root, and still waits, is of its component.
        let first = (frame.lowest as usize).saturating_sub(self.path.len());
        if is_root && first == self.waiting.len() {
            self.show(frame.vertex, frame.first_move as usize, space, visitor);
            return self
                .marks
                .set(index, Mark::Settled(visitor.finish(&[index])?));
        }
        self.memory.reserve(&mut self.waiting, 1)?;
        self.waiting.push(index);
        if is_root {
            self.showing = Some((first, first));
        } else if let Some(parent) = self.path.last_mut() {
            parent.lowest = parent.lowest.min(frame.lowest);
        }
        Ok(())
    }

    /// Shows one more member of the component that begins at `first`, and after the last, settles it.
    fn show_next(
        &mut self,
        first: usize,
        next: usize,
        space: &mut impl Space<Move = M>,
        visitor: &mut impl Visitor,
    ) -> Result<()> {
        if let Some(&index) = self.waiting.get(next) {
            let first_move = self.moves.len();
            let expansion = space.expand(index, &mut self.moves)?;
            self.show(expansion.vertex, first_move, space, visitor);
            self.moves.truncate(first_move);
            self.showing = Some((first, next + 1));
            return Ok(());
        }
        let label = visitor.finish(&self.waiting[first..])?;
        for index in self.waiting.drain(first..) {
            self.marks.set(index, Mark::Settled(label))?;
        }
        self.showing = None;
        Ok(())
    }

    #[inline]
    fn show(
        &self,
        vertex: Vertex,
        first_move: usize,
        space: &impl Space<Move = M>,
        visitor: &mut impl Visitor,
    ) {
        visitor.member(vertex);
        for step in space.steps(vertex, &self.moves[first_move..]) {
            self.meter.charge(1);
            visitor.step(step, self.label(step.to));
        }
    }
}
