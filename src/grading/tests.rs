//! Archives, and files that hold no answer.

use std::io::{Cursor, Write};

use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use super::Upload;
use super::files::{File, MOST_UNPACKED_BYTES};

fn zipped(entries: &[(&str, &[u8])]) -> Vec<u8> {
    let mut writer = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in entries {
        writer
            .start_file(*name, SimpleFileOptions::default())
            .unwrap();
        writer.write_all(bytes).unwrap();
    }
    writer.finish().unwrap().into_inner()
}

/// The archive, with each entry's size in its directory replaced.
fn claiming(size: u32, mut archive: Vec<u8>) -> Vec<u8> {
    for at in 0..archive.len() {
        if archive[at..].starts_with(b"PK\x01\x02") {
            archive[at + 24..at + 28].copy_from_slice(&size.to_le_bytes());
        }
    }
    archive
}

/// Each file's path, and why it cannot be graded, if it cannot.
fn read(bytes: &[u8]) -> Vec<(String, String)> {
    let file = File {
        path: "in".into(),
        bytes: Ok(bytes.into()),
    };
    let uploads = file.unpacked().into_iter().flat_map(Upload::read);
    let problem = |it: Upload| {
        (
            it.path,
            it.answers
                .err()
                .map(|it| it.to_string())
                .unwrap_or_default(),
        )
    };
    uploads.map(problem).collect()
}

#[test]
fn an_archive_gives_its_files_and_those_of_one_within_it_but_no_hidden_ones() {
    let inner = zipped(&[("b.cicada", b"rule")]);
    let archive = zipped(&[
        ("Zoë/a.cicada", b"rule"),
        ("Zoë/.DS_Store", b"\0"),
        ("__MACOSX/Zoë/._a.cicada", b"\0"),
        ("Bob\\own.zip", &inner),
    ]);
    let expected = ["in/Bob/own.zip/b.cicada", "in/Zoë/a.cicada"];
    assert_eq!(
        read(&archive),
        expected.map(|it| (it.into(), String::new()))
    );
}

#[test]
fn a_file_with_no_answer_gets_one_row_that_says_what_it_is() {
    let plain = zipped(&[("a", b"rule"), ("b", b"rule")]);
    let deep = zipped(&[("1.zip", &zipped(&[("2.zip", &plain)]))]);
    let cases: [(&[u8], &str); 12] = [
        (
            &zipped(&[("word/document.xml", b"<w/>")]),
            "a Word document",
        ),
        (
            &claiming(MOST_UNPACKED_BYTES as u32 / 2 + 1, plain.clone()),
            "more than the limit of 128 MB",
        ),
        (
            &claiming(10, zipped(&[("a", &[b'x'; 100_000])])),
            "larger than its declared",
        ),
        (&plain[..plain.len() / 2], "zip archive that cannot be read"),
        (&deep, "within two others"),
        (&zipped(&[]), "no file in it"),
        (b"%PDF-1.7\n\0", "PDF"),
        (
            b"From: a@example.org\r\nSubject: homework\r\n\r\nSee the attachment.",
            "a mail message",
        ),
        (b"<html><p>I did not manage.</p></html>", "a web page"),
        (br#"{"kind":"course","version":1}"#, "it is a course"),
        (
            br#"{"kind":"hand-in","version":1,"answers":[]}"#,
            "no answer in it",
        ),
        (
            br#"{"kind":"hand-in","version":2,"later":1}"#,
            "newer version",
        ),
    ];
    for (bytes, cause) in cases {
        let rows = read(bytes);
        assert!(
            rows.len() == 1 && rows[0].1.contains(cause),
            "{cause}: {rows:?}"
        );
    }
}
