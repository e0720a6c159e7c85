//! A scene as SVG.

use std::fmt::{Display, Formatter, Result};

use super::shape::{FONT_FAMILY, on_circle};
use super::{Anchor, Color, Scene, Shape, Style, is_right_to_left};
use crate::network::Point;

impl Scene {
    /// A whole SVG document, `size` pixels from the origin. An empty `title` is left out.
    pub fn to_svg(&self, size: Point, background: Option<Color>, title: &str) -> String {
        SvgFile {
            scene: self,
            size,
            background,
            title,
        }
        .to_string()
    }
}

/// Displays as an SVG file.
struct SvgFile<'a> {
    scene: &'a Scene,
    size: Point,
    background: Option<Color>,
    title: &'a str,
}

impl Display for SvgFile<'_> {
    fn fmt(&self, f: &mut Formatter) -> Result {
        let width = Rounded(self.size.x);
        let height = Rounded(self.size.y);
        write!(
            f,
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" "#
        )?;
        writeln!(
            f,
            r#"viewBox="0 0 {width} {height}" font-family="{FONT_FAMILY}" stroke-linejoin="round">"#
        )?;
        if !self.title.is_empty() {
            writeln!(f, "<title>{}</title>", Escaped(self.title))?;
        }
        if let Some(color) = self.background {
            writeln!(
                f,
                r#"<rect width="{width}" height="{height}" fill="{color}"/>"#
            )?;
        }
        for layer in self.scene.layers() {
            group(f, &layer.style)?;
            for item in &layer.items {
                shape(f, &item.shape, &layer.style)?;
            }
            writeln!(f, "</g>")?;
        }
        writeln!(f, "</svg>")
    }
}

/// Opens the group that gives a layer its style.
fn group(f: &mut Formatter, style: &Style) -> Result {
    write!(f, r#"<g data-style="{}""#, Escaped(&style.name))?;
    for (attribute, paint) in [("fill", style.fill), ("stroke", style.stroke)] {
        match paint {
            None => write!(f, r#" {attribute}="none""#)?,
            Some(color @ Color { alpha: 255, .. }) => write!(f, r#" {attribute}="{color}""#)?,
            Some(color) => write!(
                f,
                r#" {attribute}="{}" {attribute}-opacity="{}""#,
                color.faded(1.0),
                Rounded(color.opacity())
            )?,
        }
    }
    if style.stroke.is_some() {
        write!(f, r#" stroke-width="{}""#, Rounded(style.width))?;
        if style.dash > 0.0 {
            write!(f, r#" stroke-dasharray="{}""#, Rounded(style.dash))?;
        } else {
            write!(f, r#" stroke-linecap="round""#)?;
        }
    }
    if style.font_size > 0.0 {
        let anchor = match style.anchor {
            Anchor::Start => "start",
            Anchor::Middle => "middle",
            Anchor::End => "end",
        };
        let size = Rounded(style.font_size);
        let weight = if style.bold { 700 } else { 500 };
        write!(
            f,
            r#" font-size="{size}" font-weight="{weight}" text-anchor="{anchor}" paint-order="stroke""#
        )?;
    }
    writeln!(f, ">")
}

fn shape(f: &mut Formatter, shape: &Shape, style: &Style) -> Result {
    let pair = |point: Point| format!("{} {}", Rounded(point.x), Rounded(point.y));
    let segment = |[from, to]: [Point; 2]| format!("M{}L{}", pair(from), pair(to));
    let path = match *shape {
        Shape::Arc(center, radius, share) if share < 0.999 => {
            let [from, to] = [0.0, share].map(|turn| pair(on_circle(center, radius, turn)));
            let radius = Rounded(radius);
            format!(
                "M{from}A{radius} {radius} 0 {} 1 {to}",
                u8::from(share > 0.5)
            )
        }
        Shape::Circle(center, radius) | Shape::Arc(center, radius, _) => {
            return writeln!(
                f,
                r#"<circle cx="{}" cy="{}" r="{}"/>"#,
                Rounded(center.x),
                Rounded(center.y),
                Rounded(radius)
            );
        }
        Shape::Line(from, to) => segment([from, to]),
        Shape::Rays(center, inner, outer) => {
            Shape::rays(center, inner, outer).map(segment).collect()
        }
        Shape::Rect(rect) => {
            format!(
                "M{}H{}V{}H{}Z",
                pair(rect.min),
                Rounded(rect.max.x),
                Rounded(rect.max.y),
                Rounded(rect.min.x)
            )
        }
        Shape::Polygon(ref points) => {
            format!(
                "M{}Z",
                points
                    .iter()
                    .map(|&point| pair(point))
                    .collect::<Vec<_>>()
                    .join("L")
            )
        }
        Shape::Text(at, ref text) => {
            let direction = if is_right_to_left(text) {
                r#" unicode-bidi="plaintext""#
            } else {
                ""
            };
            return writeln!(
                f,
                r#"<text x="{}" y="{}"{direction}>{}</text>"#,
                Rounded(at.x),
                Rounded(style.baseline(at.y)),
                Escaped(text)
            );
        }
    };
    writeln!(f, r#"<path d="{path}"/>"#)
}

/// A number to two decimals, without trailing zeros.
pub struct Rounded(pub f64);

impl Display for Rounded {
    fn fmt(&self, f: &mut Formatter) -> Result {
        write!(f, "{}", (self.0 * 100.0).round() / 100.0 + 0.0)
    }
}

/// Text that stays text. XML has no way to write most control characters, so they become spaces.
struct Escaped<'a>(&'a str);

impl Display for Escaped<'_> {
    fn fmt(&self, f: &mut Formatter) -> Result {
        let clean: String = self
            .0
            .chars()
            .map(|c| {
                if c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}') {
                    ' '
                } else {
                    c
                }
            })
            .collect();
        f.write_str(&quick_xml::escape::escape(clean))
    }
}
