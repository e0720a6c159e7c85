//! Grades a class: from the files that students handed in to a table of students by exercises.
//!
//! [`files`] unpacks archives, [`upload`] reads what each file holds, a [`Syllabus`] matches that to its exercises, and a
//! [`Table`] has the result. The page and the command differ only in how they share out the calls of [`mark`].

pub mod files;
mod syllabus;
mod table;
#[cfg(test)]
mod tests;
mod upload;

pub use syllabus::{Entry, Syllabus, mark};
#[cfg(target_arch = "wasm32")]
pub use table::Row;
#[cfg(not(target_arch = "wasm32"))]
pub use table::csv_line;
pub use table::{BYTE_ORDER_MARK, Table};
#[cfg(any(test, target_arch = "wasm32"))]
pub use upload::Answer;
pub use upload::Upload;

const ASK_AGAIN: &str = "ask for the file or the link that “Hand in” gives";
