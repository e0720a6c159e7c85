//! Text for pdflatex, with no package and in any font encoding.

const GREEK: &str = "α alpha β beta γ gamma δ delta ε varepsilon ζ zeta η eta θ theta ι iota κ kappa λ lambda \
    μ mu ν nu ξ xi π pi ρ rho σ sigma τ tau υ upsilon φ varphi χ chi ψ psi ω omega Γ Gamma Δ Delta Θ Theta \
    Λ Lambda Ξ Xi Π Pi Σ Sigma Φ Phi Ψ Psi Ω Omega";
const SYMBOLS: &str =
    "→ to ← gets ≥ geq ≤ leq ≠ neq ⊥ bot · cdot × times ± pm ∞ infty ⌈ lceil ⌉ rceil";

/// Stands for a character that pdflatex has no glyph for. The character itself stays in the source.
pub const FALLBACK: &str = "\\glyph";

fn math(character: char) -> Option<String> {
    let command = |table: &str| {
        let (_, after) = table
            .split_once(character)
            .filter(|_| !character.is_ascii())?;
        after
            .split_whitespace()
            .next()
            .map(|name| format!("\\{name}"))
    };
    match character {
        '−' => Some("-".into()),
        _ => command(GREEK).or_else(|| command(SYMBOLS)),
    }
}

fn subscript(character: &char) -> Option<char> {
    char::from_digit(u32::from(*character).checked_sub(0x2080)?, 10)
}

/// Source that prints as `text`, and does nothing else.
pub fn escape(text: &str) -> String {
    let (mut out, mut characters) = (String::new(), text.chars().peekable());
    while let Some(character) = characters.next() {
        let mut digits = String::from_iter(subscript(&character));
        if let Some(base) = math(character).or_else(|| subscript(&character).map(|_| String::new()))
        {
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
                out.extend([character, '{', '}'])
            }
            _ if character.is_control() => out.push(' '),
            _ if "«»ÐðÞþĄąĐđĘęĮįŊŋŲų".contains(character) => {
                out += &format!("{{\\fontencoding{{T1}}\\selectfont {character}}}")
            }
            ' '..='ž' | 'Ș'..='ț' | '–' | '—' | '‘' | '’' | '“' | '”'
                if !"ĦħĸĿŀŉŦŧ".contains(character) =>
            {
                out.push(character)
            }
            _ => out += &format!("{FALLBACK}{{{:04X}}}{{{character}}}", u32::from(character)),
        }
    }
    out
}
