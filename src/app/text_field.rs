//! The fields in which typing edits the scenario.

use crate::network::Id;

/// A field whose text is part of the scenario. A number is the index of a caption.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TextField {
    Title,
    Summary,
    CaptionText(usize),
    Choices(usize),
    Task(usize),
    NodeName(Id),
    /// Who hands in an answer.
    Student,
    EdgeList,
    Program,
    /// Of a sensor that is being dragged. Like typing, a drag is one step of undo.
    Position,
}
