//! Tells a scenario from a graph in JSON, even when the JSON is damaged.

use super::scan::{is_one_of, skip_comments};

/// Whether the text is a scenario, or an attempt at one, rather than a graph file.
pub fn is_scenario(text: &str) -> bool {
    let text = skip_comments(text.trim_start_matches('\u{feff}'));
    if !text.starts_with('{') {
        return false;
    }
    let mut is_graph = false;
    let mut has_keys = false;
    let mut has_own_key = false;
    let mut depth = 0usize;
    let mut string_start = None;
    let mut escaped = false;
    let mut last_string = "";
    let mut section = "";
    for (at, byte) in text.bytes().enumerate() {
        match (string_start, byte) {
            (Some(_), _) if escaped => escaped = false,
            (Some(_), b'\\') => escaped = true,
            (Some(start), b'"') => {
                last_string = text.get(start..at).unwrap_or_default();
                string_start = None;
            }
            (Some(_), _) => {}
            (None, b'"') => string_start = Some(at + 1),
            (None, b'{' | b'[') => depth += 1,
            (None, b'}' | b']') => depth = depth.saturating_sub(1),
            (None, b':') if depth == 1 => {
                section = last_string;
                if is_one_of(section, &["algorithm", "recipe"]) {
                    return true;
                }
                has_keys = true;
                has_own_key |= is_one_of(
                    section,
                    &["version", "params", "events", "program", "captions"],
                );
                is_graph |= is_one_of(
                    section,
                    &["links", "directed", "multigraph", "adjacency", "elements"],
                );
            }
            (None, b':') => {
                is_graph |= section == "edges" && is_one_of(last_string, &["source", "from"]);
            }
            _ => {}
        }
    }
    let is_python = !text.contains('"') && text.contains([':', ',']);
    !is_graph && !is_python && (has_own_key || !has_keys)
}
