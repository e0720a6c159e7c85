//! Readers of graph files.
