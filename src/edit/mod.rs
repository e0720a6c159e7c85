//! Edits. Each takes a run where it stands, and gives a new scenario.

mod rewrite;
