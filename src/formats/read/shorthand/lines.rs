//! Statements, one or more to a line: names joined by links, or a name, a colon and its neighbors.

use super::lexer::{Lexer, Link, Name, Token};
use super::nodes::{is_nobody, node};
use crate::error::{Result, bail};
use crate::formats::read::builder::{Builder, Node, check_edges};
use crate::formats::read::scan::{is_number, is_padded, is_wordy, quote};
use crate::formats::read::values::WEIGHT;
use crate::limits::MAX_EDGES;

/// The lines that tell how a text is typed.
pub const SAMPLE_LINES: usize = 64;

const EXPECTED: &str =
    "expected edges such as 1-2, a -- b -- c or 0 -> 1 2, or a list such as 0: [1, 2]";

/// What stands between two links, or beside a colon.
struct Group<'a> {
    names: Vec<Name<'a>>,
    is_bracketed: bool,
}

struct Parser<'a, 'b> {
    builder: &'a mut Builder<'b>,
    /// Some statement begins with several words, so only commas part names.
    names_have_spaces: bool,
    /// The place of a statement whose words were taken for several nodes.
    parted_words: Option<usize>,
    place: usize,
}

pub fn read(mut lexer: Lexer, builder: &mut Builder) -> Result<()> {
    let mut parser = Parser {
        builder,
        names_have_spaces: begins_with_phrases(lexer.clone()),
        parted_words: None,
        place: 0,
    };
    let mut tokens = Vec::new();
    let mut is_first = true;
    while lexer.place() > 0 {
        parser.place = lexer.place();
        parser.builder.seek(parser.place);
        next_statement(&mut lexer, &mut tokens)?;
        if tokens.is_empty() {
            continue;
        }
        let is_title = std::mem::take(&mut is_first) && parser.takes_title(&tokens, lexer.clone());
        if !is_title {
            parser.statement(&tokens)?;
        }
    }
    if let Some(place) = parser.parted_words {
        let line = builder.line(place);
        builder.doubt(format!("On line {line}, each word after the arrow was read as a node: put a name that has spaces in quotes."));
    }
    Ok(())
}

fn next_statement<'a>(lexer: &mut Lexer<'a>, tokens: &mut Vec<Token<'a>>) -> Result<()> {
    tokens.clear();
    loop {
        match lexer.next()? {
            Token::Break | Token::End => return Ok(()),
            _ if tokens.len() > MAX_EDGES => {
                bail!("the line has more than the limit of {MAX_EDGES} names and marks")
            }
            token => tokens.push(token),
        }
    }
}

fn begins_with_phrases(mut lexer: Lexer) -> bool {
    let mut tokens = Vec::new();
    (0..SAMPLE_LINES).any(|_| {
        next_statement(&mut lexer, &mut tokens).is_ok()
            && matches!(&tokens[..], [Token::Name(first), Token::Name(_), ..] if !is_number(&first.text))
            && tokens.iter().any(|it| matches!(it, Token::Link(_) | Token::Colon))
    })
}

impl Parser<'_, '_> {
    /// A first line such as `Edges:`, above lines of another form.
    fn takes_title(&mut self, tokens: &[Token], mut rest: Lexer) -> bool {
        let [Token::Name(first), .., Token::Colon] = tokens else {
            return false;
        };
        let mut next = Vec::new();
        let is_title = next_statement(&mut rest, &mut next).is_ok()
            && next.iter().any(|it| matches!(it, Token::Link(_)));
        if is_title {
            self.builder.notice(format!(
                "The line that begins {} was read as a title.",
                quote(&first.text)
            ));
        }
        is_title
    }

    fn statement(&mut self, tokens: &[Token]) -> Result<()> {
        let tokens = tokens.strip_suffix(&[Token::Comma]).unwrap_or(tokens);
        // DOT's attributes, as in `[weight=2]`.
        let attributes = tokens
            .windows(3)
            .position(|it| it[0] == Token::Open('[') && it[2] == Token::Equals);
        let end = attributes.filter(|_| tokens.ends_with(&[Token::Close('[')]));
        let (tokens, attributes) = tokens.split_at(end.unwrap_or(tokens.len()));
        let pairs = attributes.windows(3).filter_map(|it| match it {
            [Token::Name(key), Token::Equals, Token::Name(value)] => {
                Some((&*key.text, &*value.text))
            }
            _ => None,
        });
        let mut values: Vec<(&str, &str)> = pairs.collect();
        let tokens = match tokens {
            [
                Token::Name(_),
                Token::Link(Link::Dash),
                Token::Name(_),
                rest @ ..,
            ] if weight(rest).is_some() => {
                self.builder.weights += 1;
                values.extend(weight(rest).map(|it| (WEIGHT, it)));
                &tokens[..3]
            }
            // A linked list's end.
            [rest @ .., Token::Link(Link::Arrow), Token::Name(last)] if is_nobody(last) => rest,
            _ => tokens,
        };
        let first = self.builder.edge_count();
        match tokens.iter().position(|it| *it == Token::Colon) {
            Some(colon) => self.list(&tokens[..colon], &tokens[colon + 1..])?,
            None => self.chain(tokens)?,
        }
        self.builder.give_edges_from(first, &values);
        Ok(())
    }

    fn list(&mut self, key: &[Token], neighbors: &[Token]) -> Result<()> {
        let [key] = &self.group(key, false)?.names[..] else {
            bail!("a colon needs one name before it");
        };
        let from = node(key, self.builder)?;
        let mut names = self.group(neighbors, false)?.names;
        names.retain(|name| !is_nobody(name));
        let to = self.nodes(&names)?;
        self.join(&[from], &to, Link::Line)
    }

    fn chain(&mut self, tokens: &[Token]) -> Result<()> {
        let mut links = tokens
            .iter()
            .filter_map(|it| match it {
                Token::Link(link) => Some(*link),
                _ => None,
            })
            .peekable();
        let mut parts = tokens.split(|it| matches!(it, Token::Link(_)));
        let first = self.group(parts.next().unwrap_or_default(), false)?;
        let is_phrase = links.peek().is_none() && tokens.len() > 1;
        if first.names.len() != 1 && !first.is_bracketed || is_phrase {
            bail!("{EXPECTED}");
        }
        let mut from = self.nodes(&first.names)?;
        while let Some((link, part)) = links.next().zip(parts.next()) {
            let Group {
                mut names,
                is_bracketed,
            } = self.group(part, link != Link::Arrow)?;
            // In `1-2, 3-4` the 3 begins another edge.
            let begins_another = links.peek().is_some() && names.len() > 1 && !is_bracketed;
            let next = if begins_another { names.pop() } else { None };
            let is_bare_list = names.len() > 1 && !is_bracketed;
            if link == Link::Dash && is_bare_list
                || names.is_empty() && (link != Link::Arrow || links.peek().is_some())
            {
                bail!("{EXPECTED}");
            }
            if link == Link::Dash && names.iter().any(|it| is_padded(&it.text)) && tokens.len() > 3
            {
                bail!("this looks like a date, and not like edges");
            }
            if is_bare_list
                && !part.contains(&Token::Comma)
                && names.iter().all(|it| !it.is_quoted && is_wordy(&it.text))
            {
                self.parted_words.get_or_insert(self.place);
            }
            let to = self.nodes(&names)?;
            self.join(&from, &to, link)?;
            from = match next {
                Some(name) => vec![node(&name, self.builder)?],
                None => to,
            };
        }
        Ok(())
    }

    /// Names, parted by commas or spaces. With `keeps_words`, words in a row are one name.
    fn group<'t>(&self, tokens: &[Token<'t>], keeps_words: bool) -> Result<Group<'t>> {
        let (tokens, is_bracketed) = match tokens {
            [Token::Open(open), inside @ .., Token::Close(close)] if open == close => {
                (inside, true)
            }
            _ => (tokens, false),
        };
        let keeps_words = keeps_words && !is_bracketed || tokens.contains(&Token::Comma);
        let mut names = Vec::new();
        for piece in tokens.split(|it| *it == Token::Comma) {
            let mut words = Vec::new();
            for token in piece {
                let Token::Name(word) = token else {
                    bail!("{EXPECTED}");
                };
                words.push(word.clone());
            }
            let is_phrase = words.len() > 1
                && words.iter().all(|it| !it.is_quoted)
                && (self.names_have_spaces
                    || keeps_words && words.iter().all(|it| is_wordy(&it.text)));
            if !is_phrase {
                names.append(&mut words);
            } else if words
                .iter()
                .all(|it| it.text.contains(char::is_alphanumeric))
            {
                let words: Vec<_> = words.into_iter().map(|it| it.text).collect();
                names.push(Name {
                    text: words.join(" ").into(),
                    is_quoted: false,
                });
            } else {
                bail!("{EXPECTED}");
            }
        }
        Ok(Group {
            names,
            is_bracketed,
        })
    }

    fn nodes(&mut self, names: &[Name]) -> Result<Vec<Node>> {
        names.iter().map(|name| node(name, self.builder)).collect()
    }

    fn join(&mut self, from: &[Node], to: &[Node], link: Link) -> Result<()> {
        check_edges(self.builder.edge_count() as u64 + from.len() as u64 * to.len() as u64)?;
        for &a in from {
            for &b in to {
                self.builder.directed_edges += usize::from(link == Link::Arrow);
                self.builder.edge(a, b)?;
            }
        }
        Ok(())
    }
}

fn weight<'t>(tokens: &'t [Token]) -> Option<&'t str> {
    match tokens {
        [Token::Name(weight)] | [Token::Colon, Token::Name(weight)] if is_number(&weight.text) => {
            Some(&weight.text)
        }
        _ => None,
    }
}
