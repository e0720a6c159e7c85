//! Walks an XML file, for the formats that are one.

use html_escape::decode_html_entities;
use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};

use super::builder::Builder;
use super::scan::check_depth;
use crate::error::{Error, Result, bail};

/// What a format does with each part of the file.
pub trait Handler {
    /// `name` has no prefix.
    fn start(&mut self, name: &str, tag: &BytesStart, builder: &mut Builder) -> Result<()>;
    fn text(&mut self, text: &str);
    fn end(&mut self, builder: &mut Builder);
}

fn reader(text: &str) -> Reader<&[u8]> {
    let mut reader = Reader::from_str(text);
    reader.config_mut().expand_empty_elements = true;
    reader.config_mut().allow_dangling_amp = true;
    reader
}

/// The name of the first element, without its prefix.
pub fn root_name(text: &str) -> Option<String> {
    let mut reader = reader(text);
    loop {
        match reader.read_event().ok()? {
            Event::Start(tag) => return Some(utf8(tag.local_name().as_ref()).into()),
            Event::Eof => return None,
            _ => {}
        }
    }
}

/// `root` is for the error if the file ends early.
pub fn walk(
    text: &str,
    root: &str,
    handler: &mut dyn Handler,
    builder: &mut Builder,
) -> Result<()> {
    let mut reader = reader(text);
    let mut depth = 0;
    loop {
        builder.seek(text.len().saturating_sub(reader.buffer_position() as usize));
        match reader.read_event().map_err(|error| malformed(&error))? {
            Event::Start(tag) => {
                depth += 1;
                check_depth(depth)?;
                handler.start(utf8(tag.local_name().as_ref()), &tag, builder)?;
            }
            Event::End(_) => {
                depth = depth.saturating_sub(1);
                handler.end(builder);
            }
            Event::Text(text) => handler.text(utf8(&text)),
            Event::CData(text) => handler.text(utf8(&text)),
            Event::GeneralRef(name) => {
                handler.text(&decode_html_entities(&format!("&{};", utf8(&name))))
            }
            Event::DocType(declaration) if utf8(&declaration).contains("<!ENTITY") => {
                bail!(
                    "the file defines XML entities, which are refused because they can expand without limit"
                )
            }
            Event::Eof if depth > 0 => {
                builder.seek(text.len() - text.trim_end().len());
                bail!("the file ends before </{root}>: it is cut short");
            }
            Event::Eof => return Ok(()),
            _ => {}
        }
    }
}

fn malformed(error: &dyn std::fmt::Display) -> Error {
    let cause: String = error.to_string().chars().take(200).collect();
    Error::new(format!("the XML is damaged or cut short ({cause})"))
}

/// The reader only cuts the text at ASCII marks, so this never fails.
fn utf8(bytes: &[u8]) -> &str {
    std::str::from_utf8(bytes).unwrap_or_default()
}

pub fn attribute(tag: &BytesStart, name: &str) -> Result<Option<String>> {
    let found = tag
        .try_get_attribute(name)
        .map_err(|error| malformed(&error))?;
    Ok(found.map(|attribute| decode_html_entities(utf8(&attribute.value)).into_owned()))
}

pub fn required(tag: &BytesStart, name: &str) -> Result<String> {
    let missing = || {
        Error::new(format!(
            "this <{}> has no {name} attribute",
            utf8(tag.local_name().as_ref())
        ))
    };
    attribute(tag, name)?.ok_or_else(missing)
}
