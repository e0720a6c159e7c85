//! Text for pdflatex, with no package and in any font encoding.

/// Stands for a character that pdflatex has no glyph for. The character itself stays in the source.
pub const FALLBACK: &str = "\\glyph";
/// Makes it print the first of its two arguments. It names no parameter, since Beamer's frames break on `#1`.
pub const FALLBACK_DEFINITION: &str =
    r"\expandafter\let\expandafter\glyph\csname @firstoftwo\endcsname";

/// The character in math mode, if it is one that only math mode has.
fn math(character: char) -> Option<&'static str> {
    Some(match character {
        'α' => r"\alpha",
        'β' => r"\beta",
        'γ' => r"\gamma",
        'δ' => r"\delta",
        'ε' => r"\varepsilon",
        'ζ' => r"\zeta",
        'η' => r"\eta",
        'θ' => r"\theta",
        'ι' => r"\iota",
        'κ' => r"\kappa",
        'λ' => r"\lambda",
        'μ' => r"\mu",
        'ν' => r"\nu",
        'ξ' => r"\xi",
        'π' => r"\pi",
        'ρ' => r"\rho",
        'σ' => r"\sigma",
        'τ' => r"\tau",
        'υ' => r"\upsilon",
        'φ' => r"\varphi",
        'χ' => r"\chi",
        'ψ' => r"\psi",
        'ω' => r"\omega",
        'Γ' => r"\Gamma",
        'Δ' => r"\Delta",
        'Θ' => r"\Theta",
        'Λ' => r"\Lambda",
        'Ξ' => r"\Xi",
        'Π' => r"\Pi",
        'Σ' => r"\Sigma",
        'Φ' => r"\Phi",
        'Ψ' => r"\Psi",
        'Ω' => r"\Omega",
        '→' => r"\to",
        '←' => r"\gets",
        '≥' => r"\geq",
        '≤' => r"\leq",
        '≠' => r"\neq",
        '⊥' => r"\bot",
        '·' => r"\cdot",
        '×' => r"\times",
        '±' => r"\pm",
        '∞' => r"\infty",
        '⌈' => r"\lceil",
        '⌉' => r"\rceil",
        '−' => "-",
        _ => return None,
    })
}

/// The plain digit, if the character is a subscript one.
fn subscript(character: &char) -> Option<char> {
    char::from_digit(u32::from(*character).checked_sub('₀'.into())?, 10)
}

/// Source that prints as `text`, and does nothing else.
pub fn escape(text: &str) -> String {
    let mut out = String::new();
    let mut characters = text.chars().peekable();
    while let Some(character) = characters.next() {
        let mut digits = String::from_iter(subscript(&character));
        let symbol = math(character);
        if symbol.is_some() || !digits.is_empty() {
            let base = symbol.unwrap_or_default();
            while let Some(digit) = characters.peek().and_then(subscript) {
                digits.push(digit);
                characters.next();
            }
            out += &if digits.is_empty() {
                format!("${base}$")
            } else {
                format!("${base}_{{{digits}}}$")
            };
            continue;
        }
        match character {
            '#' | '$' | '%' | '&' | '_' | '{' | '}' => out.extend(['\\', character]),
            '\\' => out += "\\textbackslash{}",
            '~' => out += "\\textasciitilde{}",
            '^' => out += "\\textasciicircum{}",
            '<' => out += "\\textless{}",
            '>' => out += "\\textgreater{}",
            '|' => out += "\\textbar{}",
            // Only the typewriter font has a straight quote in every encoding.
            '"' => out += "\\texttt{\\char34}",
            '`' => out += "\\`{}",
            '…' => out += "\\dots{}",
            // Doubled, these would fuse into a dash or a quotation mark.
            '-' | '\'' | ',' if characters.peek() == Some(&character) => {
                out.extend([character, '{', '}']);
            }
            _ if character.is_control() => out.push(' '),
            _ if "«»ÐðÞþĄąĐđĘęĮįŊŋŲų".contains(character) => {
                out += &format!("{{\\fontencoding{{T1}}\\selectfont {character}}}");
            }
            ' '..='ž' | 'Ș'..='ț' | '–' | '—' | '‘' | '’' | '“' | '”'
                if !"ĦħĸĿŀŉŦŧ".contains(character) =>
            {
                out.push(character);
            }
            _ => {
                out += &format!(
                    "{FALLBACK}{{[U+{:04X}]}}{{{character}}}",
                    u32::from(character)
                )
            }
        }
    }
    out
}
