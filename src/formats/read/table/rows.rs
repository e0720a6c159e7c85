//! Splits delimited text into cells, and finds out what delimits it.
//!
//! A CSV parser does not fit: it knows neither runs of spaces nor NetworkX's `(0, 1)` and `{…}`
//! cells, and it takes an unclosed quote for a cell that runs to the end of the file.

use std::borrow::Cow;

use crate::error::{Result, bail};
use crate::formats::read::builder::{Builder, Node};
use crate::formats::read::scan::{
    is_number, quote, skip_comments, split_before, starts_with_any_case,
};
use crate::limits::MAX_NODES;

/// Stands for any run of spaces and tabs.
pub const SPACE: u8 = b' ';
/// A node and all others, or a row of the largest matrix.
const MAX_COLUMNS: usize = MAX_NODES + 1;
/// The rows that decide how a table is read.
pub const SAMPLE_ROWS: usize = 64;
const SAMPLE_CELLS: usize = 2_000_000;
/// The text on which each separator is tried.
const SAMPLE_BYTES: usize = 1 << 20;

/// One row of cells.
#[derive(Clone, Default)]
pub struct Row<'a> {
    /// The bytes left in the file at the row's start.
    pub place: usize,
    /// Trimmed, and without empty cells at the end.
    pub cells: Vec<Cow<'a, str>>,
    /// The number of cells, empty ones included.
    pub width: usize,
    /// Whether the first cell was in quotes.
    pub is_quoted: bool,
    /// Whether any was.
    pub has_quotes: bool,
}

impl Row<'_> {
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", |cell| cell)
    }

    /// The node that one of its cells names.
    pub fn node(&self, name: &str, builder: &mut Builder) -> Result<Node> {
        if self.has_quotes {
            builder.node(name)
        } else {
            builder.bare_node(name)
        }
    }

    pub fn starts_with_two_numbers(&self) -> bool {
        is_number(self.cell(0)) && is_number(self.cell(1))
    }
}

/// The rows that hold data: blank rows and comments are passed over.
#[derive(Clone)]
pub struct Rows<'a> {
    text: &'a str,
    rest: &'a str,
    pub separator: u8,
    /// Empty columns to the left of the table.
    indent: usize,
    /// The place of a header that lacks a cell above the names of the rows, as R and pandas print it.
    short_header: Option<usize>,
    /// The place of the first comment like `#a,b`, which might be data.
    pub doubtful_comment: Option<usize>,
    /// The place of the first comment that follows a name, as in `a,b # c`, and might be part of it.
    pub doubtful_remark: Option<usize>,
    /// Whether a first cell such as `Room # 3a` shows that it is.
    names_have_hashes: bool,
}

impl<'a> Rows<'a> {
    /// Finds the separator that splits the first rows best.
    pub fn new(text: &'a str) -> Self {
        let with = |separator, rest| Self {
            text,
            rest,
            separator,
            indent: 0,
            short_header: None,
            doubtful_comment: None,
            doubtful_remark: None,
            names_have_hashes: false,
        };
        let mut rows = if let Some((separator, rest)) = declared_separator(text) {
            with(separator, rest)
        } else {
            let start = skip_comments(text);
            let start = (SAMPLE_BYTES..SAMPLE_BYTES + 4)
                .find_map(|end| start.get(..end))
                .unwrap_or(start);
            let score = |separator| {
                let splits_well = |row: &&Row| {
                    row.cells.iter().filter(|cell| !cell.is_empty()).count() > 1
                        && (separator == SPACE || !is_split_wrongly(row, separator))
                };
                with(separator, start)
                    .sample()
                    .iter()
                    .filter(splits_well)
                    .count()
            };
            // Among equals the last wins. Names hold spaces more often than the other marks.
            let scores = [b'|', b',', b';', b'\t'].map(|separator| (separator, score(separator)));
            let best = scores.into_iter().max_by_key(|&(_, score)| score);
            match (best, score(SPACE)) {
                (Some((separator, best)), spaces) if best > 0 && best * 2 >= spaces => {
                    with(separator, text)
                }
                (_, 0) => with(b',', text),
                _ => with(SPACE, text),
            }
        };
        let indent = |row: &Row| row.cells.iter().take_while(|cell| cell.is_empty()).count();
        rows.indent = rows
            .sample()
            .iter()
            .filter(|row| row.cells.len() > 1)
            .map(indent)
            .min()
            .unwrap_or(0);
        rows.names_have_hashes = rows
            .sample()
            .iter()
            .any(|row| row.cells.len() > 1 && row.cell(0).contains(" # "));
        rows.short_header = rows.find_short_header();
        rows
    }

    fn find_short_header(&self) -> Option<usize> {
        let sample = self.sample();
        let (first, below) = sample.split_first().filter(|_| self.separator == SPACE)?;
        let padding = |row: &Row| {
            self.starting_at(row)
                .rest
                .bytes()
                .take_while(|&byte| byte == b' ')
                .count()
        };
        let is_indented = padding(first) >= padding(below.first()?) + 2;
        let names_rows = first.width > 2
            && first
                .cells
                .iter()
                .zip(below)
                .all(|(name, row)| name == row.cell(0));
        let is_short = below.iter().all(|row| row.width == first.width + 1);
        (is_short && (is_indented || names_rows && below.len() > 2)).then_some(first.place)
    }

    /// The first rows, up to any that is malformed.
    pub fn sample(&self) -> Vec<Row<'a>> {
        let mut rows = self.clone();
        let mut row = Row::default();
        let mut sample = Vec::new();
        let mut cells = 0;
        while sample.len() < SAMPLE_ROWS && cells < SAMPLE_CELLS && rows.read(&mut row) == Ok(true)
        {
            cells += row.width;
            sample.push(row.clone());
        }
        sample
    }

    /// The same table, from this row on.
    pub fn starting_at(&self, row: &Row) -> Self {
        Self {
            rest: self
                .text
                .get(self.text.len() - row.place..)
                .unwrap_or_default(),
            ..self.clone()
        }
    }

    pub fn rest(&self) -> &'a str {
        self.rest
    }

    /// How many rows are left, counting no further than `most`.
    pub fn count_up_to(mut self, most: usize) -> usize {
        let mut row = Row::default();
        let mut count = 0;
        while count < most && self.read(&mut row) == Ok(true) {
            count += 1;
        }
        count
    }

    /// Fills `row`, and returns false at the end. After an error, `row` has the place.
    pub fn read(&mut self, row: &mut Row<'a>) -> Result<bool> {
        while self.take_blank_lines() {
            row.place = self.rest.len();
            row.cells.clear();
            self.skip_padding();
            if self.rest.starts_with(['#', '%']) || self.rest.starts_with("//") {
                let mut line = self.take_line().bytes();
                let separator = self.separator;
                let is_tight = line.nth(1).is_some_and(|byte| byte.is_ascii_alphanumeric());
                if is_tight && separator != SPACE && line.any(|byte| byte == separator) {
                    self.doubtful_comment.get_or_insert(row.place);
                }
            } else {
                self.cells(row)?;
            }
            self.rest = self.rest.strip_prefix('\n').unwrap_or(self.rest);
            if self.indent > 0 {
                let empty = row
                    .cells
                    .iter()
                    .take(self.indent)
                    .take_while(|cell| cell.is_empty())
                    .count();
                row.cells.drain(..empty);
            }
            if self.short_header == Some(row.place) {
                row.cells.insert(0, "".into());
            }
            row.width = row.cells.len();
            while row.cells.last().is_some_and(|cell| cell.is_empty()) {
                row.cells.pop();
            }
            // A spreadsheet puts quotes around a comment that holds the separator.
            let is_comment = row.cells.len() == 1 && row.cell(0).starts_with("# ");
            let is_rule = self.separator == b'|' && row.cells.iter().all(|it| is_markdown_rule(it));
            if !row.cells.is_empty() && !is_comment && !is_rule {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Reads the cells up to the end of the line.
    fn cells(&mut self, row: &mut Row<'a>) -> Result<()> {
        row.is_quoted = self.rest.starts_with('"');
        row.has_quotes = false;
        loop {
            row.has_quotes |= self.rest.starts_with(['"', '\'', '“', '‘']);
            if row.cells.len() > MAX_COLUMNS {
                bail!("the row has more than the limit of {MAX_COLUMNS} columns");
            }
            let cell = self.cell(row.cells.len())?;
            row.cells.push(cell);
            self.skip_padding();
            if self.separator == SPACE || self.rest.starts_with('#') {
                let is_comment =
                    |rest: &str| row.cells.len() > 1 || rest.starts_with(char::is_whitespace);
                if self.rest.strip_prefix('#').is_some_and(is_comment) {
                    self.take_line();
                }
            }
            match self.rest.as_bytes().first() {
                None | Some(b'\n') => return Ok(()),
                Some(_) if self.separator == SPACE => {}
                Some(&byte) if byte == self.separator => {
                    self.take(1);
                    self.skip_padding();
                }
                Some(_) => bail!(
                    "{} follows a closing quote: write a quote in a name twice",
                    quote(self.take_line())
                ),
            }
        }
    }

    fn cell(&mut self, column: usize) -> Result<Cow<'a, str>> {
        match self.rest.as_bytes().first() {
            Some(b'"') => return self.quoted(),
            Some(b'{') if column > 1 && self.separator == SPACE => {
                return Ok(self.take_line().into());
            }
            Some(b'\'' | b'(' | 0xe2) => {
                if let Some(cell) = self.wrapped() {
                    return Ok(cell.into());
                }
            }
            _ => {}
        }
        let end = self.rest.bytes().position(|byte| self.ends_cell(byte));
        let cell = self.take(end.unwrap_or(self.rest.len()));
        if self.separator == SPACE {
            return Ok(cell.into());
        }
        // "Room # 3" is a name, but "2 # main road" ends in a comment.
        if cell.contains('#')
            && let Some((before, after)) = cell.split_once(" #")
        {
            let follows_numbers = pieces(before).all(is_number);
            let may_follow_a_name = column > 0 && after.starts_with(' ') && !is_number(after);
            if follows_numbers || may_follow_a_name && !self.names_have_hashes {
                if !follows_numbers {
                    self.doubtful_remark
                        .get_or_insert(self.rest.len() + cell.len());
                }
                self.take_line();
                return Ok(before.trim().into());
            }
        }
        Ok(cell.trim().into())
    }

    /// A cell in double quotes, in which a doubled quote stands for one.
    fn quoted(&mut self) -> Result<Cow<'a, str>> {
        self.take(1);
        let mut length = 0;
        loop {
            let Some(end) = self.rest.get(length..).and_then(|rest| rest.find('"')) else {
                bail!("a quote opens here and is never closed");
            };
            length += end;
            if self.rest.as_bytes().get(length + 1) != Some(&b'"') {
                break;
            }
            length += 2;
        }
        let cell = self.take(length).trim();
        self.take(1);
        if self.separator == SPACE
            && !self
                .rest
                .bytes()
                .next()
                .is_none_or(|byte| self.ends_cell(byte))
        {
            bail!(
                "{} follows a closing quote: is a quote missing?",
                quote(self.take_line())
            );
        }
        Ok(if cell.contains('"') {
            cell.replace("\"\"", "\"").into()
        } else {
            cell.into()
        })
    }

    /// A cell in single or curly quotes, or a tuple, if it closes soon and where a cell can end.
    fn wrapped(&mut self) -> Option<&'a str> {
        let pairs = [('\'', '\''), ('“', '”'), ('‘', '’'), ('(', ')')];
        let (open, close) = pairs
            .into_iter()
            .find(|&(open, _)| self.rest.starts_with(open))?;
        let mut near = self
            .rest
            .char_indices()
            .skip(1)
            .take(200)
            .take_while(|&(_, c)| c != '\n');
        let length = near.find_map(|(at, c)| {
            let after = self.rest.get(at + c.len_utf8()..)?;
            (c == close && after.bytes().next().is_none_or(|byte| self.ends_cell(byte)))
                .then_some(at + c.len_utf8())
        })?;
        let cell = self.take(length);
        if open == '(' {
            Some(cell)
        } else {
            cell.get(open.len_utf8()..length - close.len_utf8())
        }
    }

    fn ends_cell(&self, byte: u8) -> bool {
        byte == self.separator || byte == b'\n' || byte == b'\t' && self.separator == SPACE
    }

    /// Returns whether any text is left.
    fn take_blank_lines(&mut self) -> bool {
        self.take(self.rest.bytes().take_while(|&byte| byte == b'\n').count());
        !self.rest.is_empty()
    }

    fn skip_padding(&mut self) {
        let skips_tabs = self.separator != b'\t';
        self.rest = self.rest.trim_start_matches(|c| {
            matches!(c, ' ' | '\u{a0}' | '\u{feff}') || c == '\t' && skips_tabs
        });
    }

    fn take(&mut self, length: usize) -> &'a str {
        let (taken, rest) = self
            .rest
            .split_at_checked(length)
            .unwrap_or((self.rest, ""));
        self.rest = rest;
        taken
    }

    fn take_line(&mut self) -> &'a str {
        self.take(split_before(self.rest, |c| c == '\n').0.len())
    }
}

fn is_markdown_rule(cell: &str) -> bool {
    cell.contains('-') && cell.bytes().all(|byte| matches!(byte, b'-' | b':'))
}

/// Excel's `sep=;` line.
fn declared_separator(text: &str) -> Option<(u8, &str)> {
    let (line, rest) = text.trim_start().split_once('\n')?;
    let line = line.trim_start_matches('"');
    let separator = *line.as_bytes().get(4)?;
    (starts_with_any_case(line, "sep=")
        && separator.is_ascii()
        && !separator.is_ascii_alphanumeric())
    .then_some((separator, rest))
}

/// The parts of a cell between any of the usual separators.
pub fn pieces(cell: &str) -> impl Iterator<Item = &str> + Clone {
    cell.split([' ', '\t', ',', ';', '\u{a0}'])
        .filter(|piece| !piece.is_empty())
}

/// Whether the first cells show that something else separates them.
fn is_split_wrongly(row: &Row, separator: u8) -> bool {
    let holds_two_numbers = |cell: &str| {
        let parts: Vec<_> = pieces(cell).take(3).collect();
        match parts[..] {
            // Digits grouped by thousands, or a decimal comma.
            [_, group] if group.len() == 3 && !group.contains('.') || is_number(cell) => false,
            [first, second, ..] => is_number(first) && is_number(second),
            _ => false,
        }
    };
    let first = row.cell(0);
    // "a b 0,5"
    let cuts_a_decimal = || {
        separator == b','
            && pieces(first).count() == 3
            && pieces(first).last().is_some_and(is_number)
            && is_number(row.cell(1))
    };
    !row.is_quoted
        && (holds_two_numbers(first)
            || is_number(first) && row.cells.len() == 3 && holds_two_numbers(row.cell(1))
            || first.ends_with([',', ';'])
            || first.contains(" {")
            || first.contains(" \"") && first.matches('"').count() % 2 == 1
            || first.starts_with('(') && !first.contains(')')
            || cuts_a_decimal())
}

pub fn is_arrow(cell: &str) -> bool {
    matches!(cell, "-" | "--" | "->" | "-->" | "<->" | "→" | "–" | "—")
}
