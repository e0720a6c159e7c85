//! Encodings, line ends, and files that are not text.

use std::io::Write;

use encoding_rs::{GBK, SHIFT_JIS, WINDOWS_1251, WINDOWS_1252};
use flate2::{Compression, GzBuilder};

use super::super::{MAX_BYTES, decode, is_scenario};
use super::{KITES, open, read};

#[test]
fn every_encoding_and_line_end_gives_the_same_graph() {
    for (name, _, clean) in KITES {
        for line_end in ["\n", "\r\n", "\r"] {
            let text = clean.replace('\n', line_end);
            let marked = format!("\u{feff}{text}");
            let files: [Vec<u8>; 8] = [
                marked.clone().into(),
                marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
                marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
                text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
                text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
                marked
                    .chars()
                    .flat_map(|c| u32::from(c).to_le_bytes())
                    .collect(),
                text.chars().map(|c| u8::try_from(c).unwrap()).collect(),
                format!("```text{line_end}{text}```{line_end}").into(),
            ];
            for (index, bytes) in files.iter().enumerate() {
                let import = open(bytes, Some(&name.to_uppercase())).unwrap();
                assert_eq!(import.graph, read(clean).graph, "{name}, form {index}");
            }
        }
    }
}

#[test]
fn windows_1252_is_announced() {
    let decoded = decode(b"c\x9cur \x80 \xe9").unwrap();
    assert_eq!(decoded.text, "cœur € é");
    assert!(decoded.notice.unwrap().contains("Windows-1252"));
    assert_eq!(decode("cœur".as_bytes()).unwrap().notice, None);
}

#[test]
fn a_legacy_encoding_is_detected_and_named() {
    for (encoding, name, text) in [
        (WINDOWS_1252, "Windows-1252", "Anaïs,Bob"),
        (WINDOWS_1252, "Windows-1252", "Forlì,Guðrún\n£5,µ1"),
        (WINDOWS_1251, "Windows-1251", "Москва,Казань\nКазань,Самара"),
        (SHIFT_JIS, "Shift_JIS", "東京,大阪\n大阪,名古屋"),
        (GBK, "GBK", "北京,上海\n上海,广州"),
    ] {
        let bytes = encoding.encode(text).0;
        let decoded = decode(&bytes).unwrap();
        assert_eq!(decoded.text, text);
        assert!(decoded.notice.unwrap().contains(name), "{text}");
    }
}

#[test]
fn a_declared_encoding_is_believed_unless_the_bytes_deny_it() {
    let cases: [(&[u8], &str, bool); 4] = [
        (b"graph { charset=\"latin-1\"; \xa3 }", "£", false),
        (b"<?xml encoding='ISO-8859-2'?>\xa3", "Ł", false),
        (b"<?xml encoding='ISO-8859-2'?>\xc2\xa3", ">£", false),
        (b"<?xml encoding='UTF-8'?>\xa3", "£", true),
    ];
    for (bytes, letter, is_guessed) in cases {
        let decoded = decode(bytes).unwrap();
        assert!(decoded.text.contains(letter), "{decoded:?}");
        assert_eq!(decoded.notice.is_some(), is_guessed, "{decoded:?}");
    }
}

#[test]
fn bytes_that_break_a_marked_encoding_are_announced() {
    let decoded = decode(b"\xef\xbb\xbfZo\xc3\xab Jos\xe9").unwrap();
    assert_eq!(decoded.text, "Zoë Jos\u{fffd}");
    assert!(decoded.notice.unwrap().contains("not valid UTF-8"));
    assert_eq!(decode(b"\0\0\xfe\xff\0\0\0\xe9").unwrap().text, "é");
    let error = decode(b"\0\0\xfe\xff\0\0\0").unwrap_err();
    assert!(error.to_string().contains("UTF-32"));
}

#[test]
fn a_file_that_is_not_text_is_named() {
    let cases: [(&[u8], &str); 6] = [
        (b"PK\x03\x04....xl/workbook.xml", "xlsx"),
        (b"PK\x03\x04....karate.gml", "zip"),
        (b"\x1f\x8b\x08\0", "gzip"),
        (b"\x89PNG\r\n", "PNG"),
        (b"\x7fELF\x02\x01\x01\0\0\0\0\0\0\0\0\0", "binary"),
        (b"\xff\xfe1\0 \x002", "cut short"),
    ];
    for (bytes, kind) in cases {
        assert!(
            decode(bytes).unwrap_err().to_string().contains(kind),
            "{kind}"
        );
    }
    assert!(
        decode(&vec![0; MAX_BYTES + 1])
            .unwrap_err()
            .to_string()
            .contains("limit of 256 MB")
    );
}

#[test]
fn damaged_scenarios_are_still_scenarios() {
    for text in [
        r#"{"version":1,"algorithm":"mis","nodes":[{"id":1,"label":"\"source\":"}],"edges":[]}"#,
        r#"{"version":1,"algoritm":"mis","nodes":[{"id":1},{"id":2}],"edges":[[1,2]]}"#,
        r#"{"algorithm":"mis","nodes":[],"edges":[{"source":1,"target":2}]}"#,
        r#"{"links":[],"recipe":{}}"#,
        "\u{feff} {\"vers",
        "{",
    ] {
        assert!(is_scenario(text), "{text}");
    }
    for text in [
        r#"{"nodes":[{"id":1},{"id":2}],"edges":[{"source":1,"target":2}]}"#,
        r#"{"graph":{"algorithm":"x"},"version":2,"nodes":[],"links":["#,
        r#"{"directed":false,"nodes":[{"id":1}],"edges":[]}"#,
    ] {
        assert!(!is_scenario(text), "{text}");
    }
    assert!(KITES.iter().all(|(.., text)| !is_scenario(text)));
}

pub fn gzip(bytes: &[u8], stated_length: usize) -> Vec<u8> {
    let builder = GzBuilder::new().filename("name");
    let mut encoder = builder.write(Vec::new(), Compression::fast());
    encoder.write_all(bytes).unwrap();
    let mut packed = encoder.finish().unwrap();
    packed.truncate(packed.len() - 4);
    packed.extend((stated_length as u32).to_le_bytes());
    packed
}

#[test]
fn gzip_of_any_format_gives_the_same_graph_and_damage_is_noticed() {
    for (name, _, text) in KITES {
        let (first, second) = text.as_bytes().split_at(2);
        let whole = gzip(text.as_bytes(), text.len());
        let in_members = [gzip(first, first.len()), gzip(second, second.len())].concat();
        let padded = [&whole[..], &[0; 512]].concat();
        for packed in [&whole, &in_members, &padded] {
            let import = open(packed, Some(&format!("{name}.gz"))).unwrap();
            assert_eq!(import.graph, read(text).graph, "{name}");
        }
        for length in 2..whole.len() {
            let error = decode(&whole[..length]).unwrap_err().to_string();
            assert!(error.contains("gzip"), "{error}");
        }
    }
}

#[test]
fn gzip_past_the_limit_is_refused_whatever_length_it_states() {
    let mut bomb = gzip(&vec![b'\n'; MAX_BYTES + 1], MAX_BYTES + 1);
    for _ in 0..2 {
        assert!(
            decode(&bomb)
                .unwrap_err()
                .to_string()
                .contains("limit of 256 MB")
        );
        *bomb.last_mut().unwrap() = 0;
    }
}
