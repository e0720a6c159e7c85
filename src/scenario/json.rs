//! Reads JSON a level at a time, with errors that name the line, the path, the value and what is
//! allowed. No tree is built, so a wrong file costs no large allocation.

use std::borrow::Cow;
use std::fmt::{self, Display};
use std::ops::RangeInclusive;

use serde::de::{Deserializer as _, MapAccess, SeqAccess, Visitor};
use serde_json::Deserializer;
use serde_json::value::RawValue;

use super::Scenario;
use crate::error::{Error, Result, bail};

const MAX_KEYS: usize = 64;

/// The last step of the path to a value.
#[derive(Clone, Copy)]
enum PathSegment<'a> {
    /// With what messages call the whole document.
    Root(&'static str),
    Key(&'a Json<'a>, &'a str),
    Index(&'a Json<'a>, usize),
}

/// A value not yet interpreted, and its place in the document.
#[derive(Clone, Copy)]
pub struct Json<'a> {
    raw: &'a str,
    document: &'a str,
    step: PathSegment<'a>,
}

impl<'a> Json<'a> {
    /// Checks the syntax of the whole document.
    pub fn parse(document: &'a str) -> Result<Self> {
        match serde_json::from_str::<&RawValue>(document.trim_start_matches('\u{feff}')) {
            Ok(raw) => Ok(Self {
                raw: raw.get(),
                document,
                step: PathSegment::Root("the scenario"),
            }),
            Err(error) if error.is_eof() => {
                bail!(
                    "the file is cut short: it ends at line {}, column {}, before its JSON is complete",
                    error.line(),
                    error.column()
                )
            }
            Err(error) => {
                let line = document
                    .lines()
                    .nth(error.line().saturating_sub(1))
                    .unwrap_or("");
                let hint = match line.as_bytes().get(error.column().saturating_sub(1)) {
                    Some(b'}' | b']') => "; is there a comma too many before it?",
                    Some(b'/' | b'#') => "; JSON has no comments",
                    _ => "",
                };
                bail!("this is not valid JSON: {error}{hint}")
            }
        }
    }

    /// For a document that is no scenario.
    pub fn called(self, name: &'static str) -> Self {
        Self {
            step: PathSegment::Root(name),
            ..self
        }
    }

    /// A scenario within another file.
    pub fn scenario(&self) -> Result<Scenario> {
        Scenario::from_json(self.raw).map_err(|error| self.error(error))
    }

    /// An error at this value, with its path and line.
    pub fn error(&self, message: impl Display) -> Error {
        let offset = self.raw.as_ptr() as usize - self.document.as_ptr() as usize;
        let line = 1 + self.document.as_bytes()[..offset]
            .iter()
            .filter(|&&byte| byte == b'\n')
            .count();
        Error::new(format!("{self} (line {line}): {message}"))
    }

    /// An error that quotes this value, and says what is allowed.
    pub fn refuse(&self, allowed: impl Display) -> Error {
        self.error(format_args!(
            "{} is not allowed; allowed: {allowed}",
            excerpt(self.raw)
        ))
    }

    pub fn is_null(&self) -> bool {
        self.raw == "null"
    }

    pub fn is_object(&self) -> bool {
        self.raw.starts_with('{')
    }

    pub fn boolean(&self) -> Option<bool> {
        self.raw.parse().ok()
    }

    /// Also takes `3.0` and `1e12`, as other programs write integers.
    pub fn whole(&self) -> Option<u64> {
        let exact = |number: &f64| number.fract() == 0.0 && (0.0..9e15).contains(number);
        self.raw.parse().ok().or_else(|| {
            self.raw
                .parse()
                .ok()
                .filter(exact)
                .map(|number| number as u64)
        })
    }

    /// Like [`whole`](Self::whole), with a sign.
    pub fn signed(&self) -> Option<i64> {
        let exact = |number: &f64| number.fract() == 0.0 && number.abs() < 9e15;
        let written = self.raw.parse().ok();
        written.or_else(|| {
            self.raw
                .parse()
                .ok()
                .filter(exact)
                .map(|number| number as i64)
        })
    }

    pub fn integer(&self, range: RangeInclusive<u64>) -> Result<u64> {
        let allowed = || {
            self.refuse(format_args!(
                "an integer from {} to {}",
                range.start(),
                range.end()
            ))
        };
        self.whole()
            .filter(|value| range.contains(value))
            .ok_or_else(allowed)
    }

    /// A number no larger than `limit` either way.
    pub fn number(&self, limit: f64) -> Result<f64> {
        let value = self
            .raw
            .parse()
            .ok()
            .filter(|value: &f64| value.abs() <= limit);
        value.ok_or_else(|| self.refuse(format_args!("a number from -{limit} to {limit}")))
    }

    pub fn text(&self) -> Result<Cow<'a, str>> {
        match self
            .raw
            .strip_prefix('"')
            .and_then(|rest| rest.strip_suffix('"'))
        {
            Some(plain) if !plain.contains('\\') => Ok(plain.into()),
            _ => serde_json::from_str::<String>(self.raw)
                .map(Cow::from)
                .map_err(|_| self.refuse("text in double quotes")),
        }
    }

    /// The index of this text among `names`.
    pub fn one_of(&self, names: &[&str]) -> Result<usize> {
        let index = self
            .text()
            .ok()
            .and_then(|text| names.iter().position(|&name| name == text));
        index.ok_or_else(|| self.refuse(names.join(", ")))
    }

    /// Visits each item of a list.
    pub fn each(&self, visit: &mut dyn FnMut(usize, &Json) -> Result<()>) -> Result<()> {
        let mut index = 0;
        self.children(false, &mut |raw| {
            let item = Json {
                raw,
                document: self.document,
                step: PathSegment::Index(self, index),
            };
            visit(index, &item)?;
            index += 1;
            Ok(())
        })
    }

    /// Reads a list of at most `limit` items.
    pub fn list<T>(
        &self,
        limit: usize,
        mut read: impl FnMut(&Json) -> Result<T>,
    ) -> Result<Vec<T>> {
        // Only text this long can hold too many, and counting first allocates nothing.
        if self.raw.len() > 2 * limit {
            self.each(&mut |index, _| {
                if index < limit {
                    Ok(())
                } else {
                    Err(self.error(format_args!(
                        "the list is too long; allowed: at most {limit} items"
                    )))
                }
            })?;
        }
        let mut items = Vec::new();
        self.each(&mut |_, item| {
            items.push(read(item)?);
            Ok(())
        })?;
        Ok(items)
    }

    /// Visits each key of an object with its value, however many there are.
    pub fn each_member(&self, visit: &mut dyn FnMut(&str, &Json) -> Result<()>) -> Result<()> {
        self.members(&mut |key, raw| {
            let value = Json {
                raw,
                document: self.document,
                step: PathSegment::Key(self, &key),
            };
            visit(&key, &value)
        })
    }

    pub fn repeated_key(&self, key: &str) -> Error {
        self.error(format_args!("the key {:?} appears twice", excerpt(key)))
    }

    /// `value` is this object's, under a key that it may not have.
    pub fn unknown_key(&self, key: &str, value: &Json, allowed: &[&str]) -> Error {
        let place = Json {
            raw: value.raw,
            ..*self
        };
        let (key, allowed) = (excerpt(key), allowed.join(", "));
        place.error(format_args!(
            "the key {key:?} is unknown; allowed: {allowed}"
        ))
    }

    /// An object with a few keys of any kind; see [`Object::only`].
    pub fn object(&'a self) -> Result<Object<'a>> {
        let mut fields = Vec::<(Cow<str>, &str)>::new();
        self.members(&mut |key, raw| {
            if fields.iter().any(|(seen, _)| *seen == key) {
                return Err(self.repeated_key(&key));
            }
            if fields.len() == MAX_KEYS {
                return Err(self.error("there are far too many keys"));
            }
            fields.push((key, raw));
            Ok(())
        })?;
        Ok(Object { json: self, fields })
    }

    fn members(&self, visit: &mut dyn FnMut(Cow<'a, str>, &'a str) -> Result<()>) -> Result<()> {
        let mut key = None;
        self.children(true, &mut |raw| match key.take() {
            Some(key) => visit(key, raw),
            None => {
                key = Some(Json { raw, ..*self }.text()?);
                Ok(())
            }
        })
    }

    /// Visits the raw text of a list's items, or of an object's keys and values.
    fn children(&self, object: bool, visit: &mut dyn FnMut(&'a str) -> Result<()>) -> Result<()> {
        let mut reader = Deserializer::from_str(self.raw);
        let mut failure = None;
        let visitor = Children {
            visit,
            failure: &mut failure,
        };
        let read = match (object, self.raw.as_bytes().first()) {
            (true, Some(b'{')) => reader.deserialize_map(visitor),
            (false, Some(b'[')) => reader.deserialize_seq(visitor),
            _ => {
                return Err(self.refuse(if object {
                    "an object in { }"
                } else {
                    "a list in [ ]"
                }));
            }
        };
        match failure {
            Some(failure) => Err(failure),
            None => read.map_err(|error| self.error(error)),
        }
    }
}

impl Display for Json<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.step {
            PathSegment::Root(name) => f.write_str(name),
            PathSegment::Key(
                Json {
                    step: PathSegment::Root(_),
                    ..
                },
                key,
            ) => f.write_str(key),
            PathSegment::Key(parent, key) => write!(f, "{parent}.{key}"),
            PathSegment::Index(parent, index) => write!(f, "{parent}[{index}]"),
        }
    }
}

/// The start of a text, on one line.
fn excerpt(text: &str) -> String {
    let mut shown: String = text
        .chars()
        .take(40)
        .map(|c| if c.is_control() { ' ' } else { c })
        .collect();
    if text.chars().nth(40).is_some() {
        shown.push('…');
    }
    shown
}

/// An object whose values are not yet interpreted.
pub struct Object<'a> {
    json: &'a Json<'a>,
    fields: Vec<(Cow<'a, str>, &'a str)>,
}

impl<'a> Object<'a> {
    /// Refuses any other key: a misspelt one must not pass for an absent one.
    pub fn only(self, keys: &[&str]) -> Result<Self> {
        match self
            .fields
            .iter()
            .find(|(key, _)| !keys.contains(&key.as_ref()))
        {
            Some((key, raw)) => Err(self
                .json
                .unknown_key(key, &Json { raw, ..*self.json }, keys)),
            None => Ok(self),
        }
    }

    pub fn get(&self, key: &'a str) -> Option<Json<'a>> {
        let &(_, raw) = self.fields.iter().find(|(name, _)| name == key)?;
        Some(Json {
            raw,
            document: self.json.document,
            step: PathSegment::Key(self.json, key),
        })
    }

    pub fn require(&self, key: &'a str) -> Result<Json<'a>> {
        self.get(key)
            .ok_or_else(|| self.json.error(format_args!("the key {key:?} is missing")))
    }

    /// An optional integer.
    pub fn integer(&self, key: &'a str, range: RangeInclusive<u64>) -> Result<Option<u64>> {
        self.get(key).map(|value| value.integer(range)).transpose()
    }

    /// A key that may be absent or null.
    pub fn optional(&self, key: &'a str) -> Option<Json<'a>> {
        self.get(key).filter(|value| !value.is_null())
    }

    /// Optional text; empty if absent.
    pub fn text(&self, key: &'a str) -> Result<String> {
        Ok(self
            .optional(key)
            .map(|value| value.text())
            .transpose()?
            .unwrap_or_default()
            .into_owned())
    }
}

/// Hands over the text of each item of a list, or of each key and value of an object in turn.
struct Children<'v, 'a> {
    visit: &'v mut dyn FnMut(&'a str) -> Result<()>,
    failure: &'v mut Option<Error>,
}

impl<'a> Children<'_, 'a> {
    /// Visits one child. Its error is kept aside, since serde's would lose the wording.
    fn offer<E: serde::de::Error>(&mut self, raw: &'a RawValue) -> Result<(), E> {
        *self.failure = (self.visit)(raw.get()).err();
        if self.failure.is_some() {
            Err(E::custom(""))
        } else {
            Ok(())
        }
    }
}

impl<'a> Visitor<'a> for Children<'_, 'a> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("a list or an object")
    }

    fn visit_seq<S: SeqAccess<'a>>(mut self, mut items: S) -> Result<(), S::Error> {
        while let Some(item) = items.next_element()? {
            self.offer(item)?;
        }
        Ok(())
    }

    fn visit_map<M: MapAccess<'a>>(mut self, mut fields: M) -> Result<(), M::Error> {
        while let Some((key, value)) = fields.next_entry()? {
            self.offer(key)?;
            self.offer(value)?;
        }
        Ok(())
    }
}
