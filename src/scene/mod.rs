//! Pictures, as plain lists of shapes.
