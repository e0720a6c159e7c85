//! Graph files in, and data files out.

pub mod read;
pub mod write;
