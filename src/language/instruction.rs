//! A compiled program: instructions over numbered registers, which the evaluator runs.
//!
//! The language has no recursion, so each intermediate value has a register of its own, and there is
//! no stack.

use std::collections::BTreeSet;

use super::code::{Comparison, NULL, Operator, Picker, TextId, Type, Unary, Value};
use super::vocabulary::Fact;

/// The number of a register.
pub type Reg = u32;
/// A place among the instructions.
pub type Address = u32;
/// The number of a place, which stands for its address until all are known.
pub type Label = u32;

/// The registers that every program has. Those of its constants follow them.
pub mod reg {
    use super::Reg;
    use crate::language::code::ConstantId;

    pub const NULL: Reg = 0;
    pub const ZERO: Reg = 1;
    pub const ONE: Reg = 2;
    pub const ME: Reg = 3;
    pub const ROUND: Reg = 4;
    pub const ENABLED: Reg = 5;
    /// In traced code, the neighbor that decided the last condition, if one did.
    pub const WITNESS: Reg = 6;
    /// In traced code, whether a `total` had a part in that condition.
    pub const SAW_TOTAL: Reg = 7;
    pub const FIRST_CONSTANT: Reg = 8;

    pub fn constant(id: ConstantId) -> Reg {
        FIRST_CONSTANT + id.0 as Reg
    }
}

/// One operation of the evaluator. `to` is the register that it sets.
#[rustfmt::skip]
#[derive(Clone, Copy, Debug)]
pub enum Instruction {
    Copy { to: Reg, from: Reg },
    Fact { to: Reg, fact: Fact },

    // These six read the node in `of`, which may be null.
    Number { to: Reg, of: Reg, variable: u32 },
    Boolean { to: Reg, of: Reg, variable: u32 },
    Pointer { to: Reg, of: Reg, variable: u32 },
    Id { to: Reg, of: Reg },
    Degree { to: Reg, of: Reg },
    Root { to: Reg, of: Reg },
    NodeInput { to: Reg, of: Reg, input: u32, kind: CellKind },
    /// The node in `of`, or null unless it is this one or a neighbor that it hears.
    Heard { to: Reg, of: Reg },
    // These two find a cell's place in its array, or null if there is no such cell.
    Port { to: Reg, of: Reg, neighbor: Reg },
    Offset { to: Reg, index: Reg, array: u32 },
    // These two read the cell at a place, of the node in `of`. Either may be null. Inside a `next`, arrays
    // are counted on from the last.
    Cell { to: Reg, of: Reg, place: Reg, array: u16, kind: CellKind },
    EdgeInput { to: Reg, of: Reg, place: Reg, input: u16, kind: CellKind },
    Pred { to: Reg },
    Succ { to: Reg },
    Total { to: Reg, index: u32 },
    Distance { to: Reg, index: u32 },
    /// `p(id)`, from the list that the network keeps. Searching the sieve makes the matching 7 times slower.
    OwnPrime { to: Reg },

    Unary { to: Reg, unary: Unary, of: Reg },
    Arithmetic { to: Reg, operator: Operator, left: Reg, right: Reg },
    Power { to: Reg, base: Reg, exponent: Reg },
    PickBetween { picker: Picker, to: Reg, low: Reg, high: Reg },

    // These four gather the items of a loop or a list, and skip nulls.
    Least { to: Reg, left: Reg, right: Reg },
    Greatest { to: Reg, left: Reg, right: Reg },
    /// The sum may leave 64 bits and come back, so `carries` counts how often it has wrapped.
    Sum { to: Reg, carries: Reg, item: Reg },
    Push { item: Reg },
    /// The least or greatest value of a number among all neighbors, or null with none. A loop in its place
    /// makes the BFS tree a quarter slower.
    ExtremeAround { to: Reg, variable: u32, is_least: bool },
    /// How many items have been pushed.
    Height { to: Reg },
    // These two take the items above a height.
    Mex { to: Reg, height: Reg },
    PickItem { picker: Picker, to: Reg, height: Reg },

    Jump { target: Address },
    JumpIfEqual { left: Reg, right: Reg, target: Address },
    JumpIfUnequal { left: Reg, right: Reg, target: Address },
    /// Jumps if the comparison comes to `when`.
    JumpOnOrder { comparison: Comparison, when: bool, left: Reg, right: Reg, target: Address },
    /// Begins a loop, or jumps past it if there is no neighbor. The register after `to` is the loop's
    /// cursor: the index of the neighbor.
    FirstNeighbor { to: Reg, target: Address },
    // These two jump back to the loop's body if it has another member.
    NextNeighbor { to: Reg, target: Address },
    NextNumber { to: Reg, high: Reg, target: Address },
    /// `link` keeps the place to return to.
    Call { link: Reg, target: Address },
    /// The same, unless `stamp` says that this evaluation has made the call before.
    CallOnce { link: Reg, stamp: Reg, target: Address },
    Return { link: Reg },

    Write { variable: u32, from: Reg, line: u32 },
    WriteCell { array: u16, index: Reg, from: Reg, line: u32 },
    /// Puts the writes so far out of the reach of `JumpIfUnchanged`, once a base has made its move.
    Keep,
    /// Ends the routine.
    Sleep { from: Reg, line: u32 },
    /// Drops the writes so far and jumps, if they would change no stored value.
    JumpIfUnchanged { target: Address },
    /// An index into [`Compiled::notes`].
    Tell { note: u32 },
    Stop { result: Reg },
}

/// How a stored value is read, and what stands in for one that is not there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CellKind {
    Number,
    Boolean,
    Pointer,
}

impl CellKind {
    #[inline]
    pub fn absent(self) -> Value {
        match self {
            Self::Boolean => 0,
            Self::Number | Self::Pointer => NULL,
        }
    }
}

impl From<Type> for CellKind {
    fn from(ty: Type) -> Self {
        match ty {
            Type::Boolean => Self::Boolean,
            Type::Node(_) => Self::Pointer,
            _ => Self::Number,
        }
    }
}

impl Instruction {
    pub fn target_mut(&mut self) -> Option<&mut Address> {
        match self {
            Self::Jump { target }
            | Self::JumpIfEqual { target, .. }
            | Self::JumpIfUnequal { target, .. }
            | Self::JumpOnOrder { target, .. }
            | Self::FirstNeighbor { target, .. }
            | Self::NextNeighbor { target, .. }
            | Self::NextNumber { target, .. }
            | Self::Call { target, .. }
            | Self::CallOnce { target, .. }
            | Self::JumpIfUnchanged { target } => Some(target),
            _ => None,
        }
    }
}

/// What traced code tells a listener.
#[derive(Debug)]
pub enum Note {
    /// The line runs.
    Line(u32),
    /// A term on the line has this value.
    Value {
        line: u32,
        ty: Type,
        of: Reg,
    },
    Write {
        line: u32,
        variable: usize,
        of: Reg,
    },
    WriteCell {
        line: u32,
        array: usize,
        index: Reg,
        of: Reg,
    },
    /// A number from `low` to `high` is about to be picked.
    OfferBetween {
        picker: Picker,
        low: Reg,
        high: Reg,
    },
    /// One of the items above a height is.
    OfferItems {
        picker: Picker,
        ty: Type,
        height: Reg,
    },
    /// Continues "found ". `witness` holds the neighbor that decided it, or null.
    Finding {
        text: String,
        witness: Reg,
    },
}

/// Instructions that end at a `Stop`.
#[derive(Clone, Copy, Debug, Default)]
pub struct Routine {
    pub entry: Label,
    /// The text for which [`reg::ENABLED`] must be set first, if any.
    pub reads_enabled: Option<TextId>,
}

/// What a routine reads, with the defs that it calls.
#[derive(Clone, Debug, Default)]
pub struct Reads {
    /// By their places in what a node stores, or in a claim, in its row of the [`Sheet`](super::Sheet).
    pub columns: BTreeSet<usize>,
    /// Whether it depends in any other way on the node at which it runs.
    pub has_place: bool,
}

impl Reads {
    pub fn note(&mut self, instruction: Instruction) {
        use Instruction::*;
        if let Number { variable, .. }
        | Boolean { variable, .. }
        | Pointer { variable, .. }
        | ExtremeAround { variable, .. } = instruction
        {
            self.columns.insert(variable as usize);
        }
        self.has_place |= matches!(
            instruction,
            Pred { .. } | Succ { .. } | OwnPrime { .. } | FirstNeighbor { .. }
        );
    }

    pub fn add(&mut self, other: &Self) {
        self.columns.extend(&other.columns);
        self.has_place |= other.has_place;
    }
}

/// One piece of text, compiled twice.
#[derive(Clone, Copy, Debug, Default)]
pub struct RoutinePair {
    pub quiet: Routine,
    /// Also keeps track of witnesses, and has notes for a listener.
    pub traced: Routine,
}

impl RoutinePair {
    #[inline]
    pub fn for_listener(self, has_listener: bool) -> Routine {
        if has_listener {
            self.traced
        } else {
            self.quiet
        }
    }
}

#[derive(Debug)]
pub struct CompiledText {
    /// Gives the index of its first enabled rule or null, and makes no move.
    pub enabled_rule: Routine,
    pub legitimate: Option<RoutinePair>,
}

/// The instructions of a program, and where each part of it begins.
#[derive(Debug, Default)]
pub struct Compiled {
    pub instructions: Vec<Instruction>,
    /// The address of each label.
    pub addresses: Vec<Address>,
    pub notes: Vec<Note>,
    /// What each register holds at first.
    pub registers: Vec<Value>,
    /// One for each of the code's constants.
    pub constants: Vec<Routine>,
    /// The parts of other expressions that are the same at every node, each with the register for its
    /// value. They are worked out after the constants.
    pub folded: Vec<(Reg, Routine)>,
    /// A wake-up, a synchronous round, or the first enabled rule of each text, which gives null if there is none.
    pub action: RoutinePair,
    /// One for each of the code's texts.
    pub texts: Vec<CompiledText>,
    /// A synchronous program's.
    pub start: Routine,
    pub premises: Vec<Routine>,
    pub totals: Vec<Routine>,
    pub shows: Vec<Routine>,
    /// For each derived value that is an expression. The others have the default.
    pub derived: Vec<(Routine, Reads)>,
}
