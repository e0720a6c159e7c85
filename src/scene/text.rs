//! What can be told of a text with no font at hand: about how wide it is, and which way it runs.

/// About how wide `text` is set. Where letters differ much, it errs on the wide side.
pub fn text_width(text: &str, font_size: f64) -> f64 {
    font_size * text.chars().map(letter_width).sum::<f64>()
}

/// In ems.
fn letter_width(letter: char) -> f64 {
    match letter {
        ' ' | 'i' | 'j' | 'l' | 'I' | '.' | ',' | ':' | '\'' => 0.29,
        'f' | 'r' | 't' | '(' | ')' => 0.4,
        'm' | 'w' | 'M' | 'W' | '@' | '%' => 0.97,
        'a'..='z' => 0.58,
        'A'..='Z' | '#' | '&' | '+' | '<' | '=' | '>' | '^' | '~' => 0.73,
        ..='\u{7f}' => 0.63,
        // Accents, which sit on the letter before.
        '\u{300}'..='\u{36f}' => 0.0,
        // Alphabets up to Arabic.
        ..='\u{8ff}' if letter.is_uppercase() => 1.1,
        ..='\u{8ff}' => 0.85,
        // Subscripts.
        '\u{2070}'..='\u{209f}' => 0.45,
        // Symbols and emoji.
        '\u{2190}'..='\u{2bff}' | '\u{10000}'.. => 1.4,
        _ => 1.05,
    }
}

/// Whether its first letter is of a script that runs from right to left.
pub fn is_right_to_left(text: &str) -> bool {
    text.chars().find(|c| c.is_alphabetic()).is_some_and(|letter| {
        matches!(letter, '\u{590}'..='\u{8ff}' | '\u{fb1d}'..='\u{fdff}' | '\u{fe70}'..='\u{feff}')
    })
}

/// On one line, and cut short after so many letters.
pub fn shortened(text: &str, most: usize) -> String {
    let visible = |c: char| if c.is_control() { ' ' } else { c };
    let mut short: String = text.chars().take(most).map(visible).collect();
    if text.chars().nth(most).is_some() {
        short.push('…');
    }
    short
}

/// Each text of a scene, with the room that it takes.
#[cfg(test)]
pub fn boxes_of_texts(scene: &super::Scene) -> Vec<(&str, super::Rect)> {
    use super::{Anchor, Rect, Shape};
    let mut boxes = Vec::new();
    for layer in scene.layers() {
        let size = layer.style.font_size;
        for item in &layer.items {
            if let Shape::Text(at, text) = &item.shape {
                let width = text_width(text, size);
                let left = match layer.style.anchor {
                    Anchor::Start => at.x,
                    Anchor::Middle => at.x - width / 2.0,
                    Anchor::End => at.x - width,
                };
                boxes.push((&**text, Rect::new(left, at.y - size / 2.0, width, size)));
            }
        }
    }
    boxes
}
