//! The layout of scenario files and reports: a member, a node or an event on each line, so that they
//! read and diff well.

use std::fmt;
use std::io::{self, Write};

use serde::Serialize;
use serde_json::Serializer;
use serde_json::ser::Formatter;

/// Writes a value as JSON, indented as if it stood `indent` levels deep in a file.
pub fn write_json(f: &mut fmt::Formatter, value: &impl Serialize, indent: usize) -> fmt::Result {
    let layout = Layout {
        indent,
        ..Layout::default()
    };
    let mut serializer = Serializer::with_formatter(TextSink(f), layout);
    value.serialize(&mut serializer).map_err(|_| fmt::Error)
}

/// Lets serde_json write to a `Display`'s output. It always writes whole characters.
struct TextSink<'a, 'b>(&'a mut fmt::Formatter<'b>);

impl Write for TextSink<'_, '_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let text = str::from_utf8(bytes).map_err(io::Error::other)?;
        self.0.write_str(text).map_err(io::Error::other)?;
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

#[derive(Default)]
struct Layout {
    open: Vec<Container>,
    indent: usize,
    /// The last string written. When a member's value begins, that is its key.
    last_string: String,
}

/// An object or an array that is being written.
struct Container {
    /// With none, it stays on the line where it began.
    items_per_line: Option<usize>,
    items: usize,
}

impl Layout {
    fn begin<W: Write + ?Sized>(&mut self, out: &mut W, bracket: &str) -> io::Result<()> {
        let items_per_line = match (self.open.len(), &*self.last_string) {
            (0, _) | (1, "exercise" | "nodes" | "events" | "captions") | (2, "choices") => Some(1),
            (1, "edges") => Some(8),
            _ => None,
        };
        self.last_string.clear();
        self.indent += usize::from(items_per_line.is_some());
        self.open.push(Container {
            items_per_line,
            items: 0,
        });
        out.write_all(bracket.as_bytes())
    }

    /// `padding` stands inside the brackets of a container that stays on its line.
    fn item<W: Write + ?Sized>(&mut self, out: &mut W, padding: &str) -> io::Result<()> {
        self.last_string.clear();
        let Some(container) = self.open.last_mut() else {
            return Ok(());
        };
        let index = container.items;
        container.items += 1;
        let (comma, space) = if index == 0 {
            ("", padding)
        } else {
            (",", " ")
        };
        out.write_all(comma.as_bytes())?;
        match container.items_per_line {
            Some(count) if index % count == 0 => self.new_line(out),
            _ => out.write_all(space.as_bytes()),
        }
    }

    fn end<W: Write + ?Sized>(
        &mut self,
        out: &mut W,
        padding: &str,
        bracket: &str,
    ) -> io::Result<()> {
        let Some(Container {
            items_per_line,
            items,
        }) = self.open.pop()
        else {
            return Ok(());
        };
        self.indent -= usize::from(items_per_line.is_some());
        match items_per_line {
            _ if items == 0 => {}
            Some(_) => self.new_line(out)?,
            None => out.write_all(padding.as_bytes())?,
        }
        out.write_all(bracket.as_bytes())
    }

    fn new_line<W: Write + ?Sized>(&self, out: &mut W) -> io::Result<()> {
        write!(out, "\n{:1$}", "", 2 * self.indent)
    }
}

impl Formatter for Layout {
    fn begin_object<W: Write + ?Sized>(&mut self, out: &mut W) -> io::Result<()> {
        self.begin(out, "{")
    }

    fn begin_object_key<W: Write + ?Sized>(&mut self, out: &mut W, _first: bool) -> io::Result<()> {
        self.item(out, " ")
    }

    fn begin_object_value<W: Write + ?Sized>(&mut self, out: &mut W) -> io::Result<()> {
        out.write_all(b": ")
    }

    fn end_object<W: Write + ?Sized>(&mut self, out: &mut W) -> io::Result<()> {
        self.end(out, " ", "}")
    }

    fn begin_array<W: Write + ?Sized>(&mut self, out: &mut W) -> io::Result<()> {
        self.begin(out, "[")
    }

    fn begin_array_value<W: Write + ?Sized>(
        &mut self,
        out: &mut W,
        _first: bool,
    ) -> io::Result<()> {
        self.item(out, "")
    }

    fn end_array<W: Write + ?Sized>(&mut self, out: &mut W) -> io::Result<()> {
        self.end(out, "", "]")
    }

    fn write_string_fragment<W: Write + ?Sized>(
        &mut self,
        out: &mut W,
        text: &str,
    ) -> io::Result<()> {
        self.last_string.push_str(text);
        out.write_all(text.as_bytes())
    }

    /// A whole number has no `.0`, and no number has an exponent.
    fn write_f64<W: Write + ?Sized>(&mut self, out: &mut W, value: f64) -> io::Result<()> {
        write!(out, "{value}")
    }
}
