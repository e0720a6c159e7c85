//! The files that were handed in, with those inside archives. An archive is only ever unpacked in memory.

use std::io::{Cursor, Read};

use zip::ZipArchive;

use super::ASK_AGAIN;
use crate::error::{Error, Result, bail};

/// For one file, which is far more than any answer needs, and for all that an archive unpacks to.
pub const MOST_BYTES: u64 = 16 << 20;
pub const MOST_UNPACKED_BYTES: u64 = 128 << 20;
const MOST_ENTRIES: usize = 10_000;
/// A course site's archive may hold a student's own.
const DEEPEST: u32 = 2;

/// Office files are archives too. Each kind is told by an entry that it has.
const DOCUMENTS: [(&str, &str); 4] = [
    ("word/document.xml", "a Word document"),
    ("xl/workbook.xml", "an Excel workbook"),
    ("ppt/presentation.xml", "a PowerPoint presentation"),
    ("content.xml", "an OpenDocument file"),
];

#[derive(Clone, Debug, PartialEq)]
pub struct File {
    /// With the folders and archives that it is in, joined by `/`.
    pub path: String,
    pub bytes: Result<Vec<u8>>,
}

/// Whether a name is one that a system leaves in a folder or an archive by itself.
pub fn is_hidden(name: &str) -> bool {
    name.starts_with('.') || ["__MACOSX", "Thumbs.db", "desktop.ini"].contains(&name)
}

pub fn too_large(limit: u64) -> Error {
    Error::new(format!("it is larger than the limit of {} MB", limit >> 20))
}

impl File {
    /// The file itself, or the files in it. An archive that is refused stands for itself, with the reason.
    pub fn unpacked(self) -> Vec<Self> {
        self.unpacked_within(DEEPEST, &mut { MOST_UNPACKED_BYTES })
    }

    fn unpacked_within(self, depth: u32, room: &mut u64) -> Vec<Self> {
        let Self { path, bytes } = self;
        let bytes = match bytes {
            Ok(bytes) if bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"PK\x05\x06") => {
                match entries(&path, &bytes, depth, room) {
                    Ok(files) => {
                        let files = files.into_iter();
                        return files
                            .flat_map(|it| it.unpacked_within(depth - 1, room))
                            .collect();
                    }
                    Err(error) => Err(error),
                }
            }
            Ok(bytes) if bytes.len() as u64 > MOST_BYTES => Err(too_large(MOST_BYTES)),
            other => other,
        };
        vec![Self { path, bytes }]
    }
}

/// Takes what the archive says it unpacks to from `room`, before anything is unpacked.
fn entries(path: &str, bytes: &[u8], depth: u32, room: &mut u64) -> Result<Vec<File>> {
    let damaged = |cause| Error::new(format!("it is a zip archive that cannot be read: {cause}"));
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    if let Some((_, kind)) = DOCUMENTS
        .iter()
        .find(|it| archive.index_for_name(it.0).is_some())
    {
        bail!("it is {kind}; {ASK_AGAIN}");
    } else if depth == 0 {
        bail!("it is a zip archive within two others; unpack it first");
    } else if archive.len() > MOST_ENTRIES {
        bail!("it is a zip archive with more than {MOST_ENTRIES} files");
    }
    let mut listed = Vec::new();
    for index in 0..archive.len() {
        let entry = archive.by_index_raw(index).map_err(damaged)?;
        // A Mac writes names in UTF-8 without saying so.
        let name = String::from_utf8_lossy(entry.name_raw()).replace('\\', "/");
        if !entry.is_dir() && !name.split('/').any(|it| it != "." && is_hidden(it)) {
            listed.push((name, index, entry.size()));
        }
    }
    let size = listed
        .iter()
        .fold(0, |sum: u64, it| sum.saturating_add(it.2));
    let Some(left) = room.checked_sub(size) else {
        bail!(
            "it is a zip archive that unpacks to more than the limit of {} MB",
            MOST_UNPACKED_BYTES >> 20
        );
    };
    *room = left;
    if listed.is_empty() {
        bail!("it is a zip archive with no file in it");
    }
    listed.sort();
    let unpack = |(name, index, _): (String, usize, u64)| {
        // The library stops at the size that the archive has declared.
        let read = archive
            .by_index(index)
            .map_err(std::io::Error::from)
            .and_then(|mut entry| {
                let mut bytes = Vec::new();
                entry.read_to_end(&mut bytes).map(|_| bytes)
            });
        File {
            path: format!("{path}/{name}"),
            bytes: read.map_err(|cause| Error::new(format!("it cannot be unpacked: {cause}"))),
        }
    };
    Ok(listed.into_iter().map(unpack).collect())
}
