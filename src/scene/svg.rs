//! A scene as SVG.

use std::fmt::{Display, Formatter, Result};

use super::shape::{FONT_FAMILY, on_circle};
use super::{Anchor, Color, Hotspot, Scene, Shape, Style, is_right_to_left};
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
        for it in self.scene.hotspots() {
            hotspot(f, it)?;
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
    let through = |points: &[Point]| {
        let pairs: Vec<_> = points.iter().map(|&point| pair(point)).collect();
        format!("M{}", pairs.join("L"))
    };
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
        Shape::Polygon(ref points) => through(points) + "Z",
        Shape::Polyline(ref points) => through(points),
        Shape::Text(at, ref text) => {
            let direction = if is_right_to_left(text) {
                r#" unicode-bidi="plaintext""#
            } else {
                ""
            };
            let turn = if style.vertical {
                format!(r#" transform="rotate(-90 {})""#, pair(at))
            } else {
                String::new()
            };
            return writeln!(
                f,
                r#"<text x="{}" y="{}"{direction}{turn}>{}</text>"#,
                Rounded(at.x),
                Rounded(style.baseline(at.y)),
                Escaped(text)
            );
        }
    };
    writeln!(f, r#"<path d="{path}"/>"#)
}

/// It has round ends, for a style sheet that fills it under the pointer.
fn hotspot(f: &mut Formatter, Hotspot { area, run, tooltip }: &Hotspot) -> Result {
    let [x, y, width, height] = [area.min.x, area.min.y, area.width(), area.height()].map(Rounded);
    let radius = Rounded(area.height() / 2.0);
    write!(
        f,
        r#"<rect x="{x}" y="{y}" width="{width}" height="{height}" rx="{radius}" "#
    )?;
    writeln!(
        f,
        r#"fill="none" pointer-events="all" data-run="{run}"><title>{}</title></rect>"#,
        Escaped(tooltip)
    )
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::scene::Rect;

    #[test]
    fn a_hotspot_lies_over_every_layer_and_its_tooltip_stays_text() {
        let mut scene = Scene::default();
        scene.add_hotspot(Hotspot {
            area: Rect::new(1.0, 2.0, 8.0, 4.0),
            run: 7,
            tooltip: "<b> & co".into(),
        });
        let style = Style::filled("dot", Color::WHITE);
        scene.add(9, style, Shape::Circle(Point::new(5.0, 4.0), 2.0));
        let svg = scene.to_svg(Point::new(10.0, 10.0), None, "");
        let end = "data-run=\"7\"><title>&lt;b&gt; &amp; co</title></rect>\n</svg>\n";
        assert!(svg.ends_with(end), "{svg}");
    }
}
