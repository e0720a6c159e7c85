//! A figure as TikZ that a person can edit: move a node, and its edges, marks and captions follow.

use std::fmt::{Result, Write};

use super::tex::{FALLBACK, FALLBACK_DEFINITION, escape};
use super::{Figure, Panel};
use crate::network::{Id, Point};
use crate::scene::svg::Rounded;
use crate::scene::{Anchor, Color, Item, Layer, Owner, Shape, Style};

/// In centimeters: a page's text, and a size safely under TeX's largest dimension.
const TEXT_WIDTH: f64 = 16.0;
const LARGEST: f64 = 450.0;
/// Centimeters to a pixel. At the least, the smallest type is 5 points.
const SMALLEST_UNIT: f64 = 0.015;
const LARGEST_UNIT: f64 = 0.02;
const POINTS_TO_A_CM: f64 = 28.45;

const PREAMBLE: &str = r"% To use this in a paper, copy the tikzpicture and load the backgrounds library.
\RequirePackage{fix-cm}
\documentclass{article}
\usepackage{tikz}
\usetikzlibrary{backgrounds}
\newsavebox{\drawing}
\begin{document}
\begin{lrbox}{\drawing}

\begin{tikzpicture}[line join=round]
";

/// The `standalone` class would do this, but smaller installations of TeX lack it.
const ENDING: &str = r"\end{tikzpicture}

\end{lrbox}
% One page, cropped to the picture.
\ifdefined\pagewidth \let\pdfpagewidth\pagewidth \let\pdfpageheight\pageheight \fi
\pdfpagewidth=\dimexpr\wd\drawing+4mm \hoffset=\dimexpr2mm-1in
\pdfpageheight=\dimexpr\ht\drawing+4mm \voffset=\hoffset
\shipout\box\drawing
\end{document}
";

impl Figure {
    /// A whole LaTeX document.
    pub fn to_tikz(&self) -> String {
        let fitting = (TEXT_WIDTH / self.size.x).clamp(SMALLEST_UNIT, LARGEST_UNIT);
        let unit = fitting.min(LARGEST / self.size.x.max(self.size.y));
        let mut writer = TikzWriter {
            figure: self,
            unit,
            colors: Vec::new(),
            styles: Vec::new(),
            body: String::new(),
        };
        // Writing to a string cannot fail.
        for panel in &self.panels {
            let _ = writer.panel(panel);
        }
        let mut out = String::new();
        let _ = writer.finish(&mut out);
        out
    }
}

/// Writes the body first, and so learns which colors and styles to define above it.
struct TikzWriter<'a> {
    figure: &'a Figure,
    unit: f64,
    /// Names and definitions, in order of first use.
    colors: Vec<(String, String)>,
    styles: Vec<(String, String)>,
    body: String,
}

/// Enters a definition under `name`, or under a numbered name if that one means something else.
fn define(entries: &mut Vec<(String, String)>, name: &str, definition: String) -> String {
    let mut free = name.to_owned();
    let mut number = 1;
    while let Some(entry) = entries.iter().find(|entry| entry.0 == free) {
        if entry.1 == definition {
            return free;
        }
        number += 1;
        free = format!("{name}-{number}");
    }
    entries.push((free.clone(), definition));
    free
}

fn holds_bodies(layer: &Layer) -> bool {
    layer
        .items
        .first()
        .is_some_and(|item| matches!(item.owner, Owner::Body(_)))
}

fn radius_of(item: &Item) -> Option<f64> {
    if let Shape::Circle(_, radius) = item.shape {
        Some(radius)
    } else {
        None
    }
}

impl Panel {
    /// Whether the item is written as part of another: an id on its node, or a head on its arrow.
    fn absorbs(&self, item: &Item) -> bool {
        match (item.owner, &item.shape) {
            (Owner::Node(id), Shape::Text(at, _)) => self
                .center(id)
                .is_some_and(|center| center.distance(*at) < 0.01),
            (Owner::Edge(..), Shape::Polygon(_)) | (Owner::Body(_), _) => true,
            _ => false,
        }
    }

    /// Whether another layer holds heads for this one's edges.
    fn holds_arrows(&self, layer: &Layer) -> bool {
        let head = format!("{} head", layer.style.name);
        let is_edge = |item: &Item| matches!(item.owner, Owner::Edge(..));
        self.layers
            .iter()
            .any(|other| other.style.name == head && other.items.iter().any(is_edge))
    }
}

impl TikzWriter<'_> {
    /// Writes the whole document around the body.
    fn finish(&self, out: &mut String) -> Result {
        if !self.figure.title.is_empty() {
            writeln!(
                out,
                "% {}",
                escape(&self.figure.title.chars().take(200).collect::<String>())
            )?;
        }
        out.push_str(PREAMBLE);
        if self.body.contains(FALLBACK) {
            out.push_str(
                "  % pdflatex lacks some characters. With LuaLaTeX and a font that has them, write @secondoftwo here.\n",
            );
            writeln!(out, "  {FALLBACK_DEFINITION}")?;
        }
        for (name, value) in &self.colors {
            writeln!(out, "  \\definecolor{{{name}}}{{HTML}}{{{value}}}")?;
        }
        out.push_str("  \\tikzset{\n");
        for (name, keys) in &self.styles {
            writeln!(out, "    {name}/.style={{{keys}}},")?;
        }
        write!(out, "  }}\n{}{ENDING}", self.body)
    }

    fn cm(&self, pixels: f64) -> Rounded {
        Rounded(pixels * self.unit)
    }

    /// A length in TeX's points, to a tenth.
    fn points(&self, pixels: f64) -> Rounded {
        Rounded(
            (pixels * self.unit * POINTS_TO_A_CM * 10.0)
                .round()
                .max(1.0)
                / 10.0,
        )
    }

    /// TikZ's y grows upward.
    fn offset(&self, by: Point) -> String {
        format!("({}, {})", self.cm(by.x), self.cm(-by.y))
    }

    fn absolute(&self, at: Point) -> String {
        self.offset(at - Point::new(0.0, self.figure.size.y))
    }

    /// A color is named for its part in the theme, or else for its first use.
    fn color(&mut self, color: Color, usage: &str) -> String {
        let theme = &self.figure.theme;
        let value = color.faded(1.0).to_string()[1..].to_ascii_uppercase();
        if let Some(known) = self.colors.iter().find(|known| known.1 == value) {
            return known.0.clone();
        }
        let parts = [
            (theme.background, "paper"),
            (theme.ink, "ink"),
            (theme.muted, "muted"),
            (theme.wrong, "wrong"),
        ];
        let name = parts
            .iter()
            .find(|part| part.0.rgb == color.rgb)
            .map_or(usage, |part| part.1);
        define(&mut self.colors, &name.replace(' ', "-"), value)
    }

    /// Adds the keys that give `key` this color and its opacity.
    fn paint(&mut self, keys: &mut Vec<String>, key: &str, color: Color, usage: &str) {
        keys.push(format!("{key}={}", self.color(color, usage)));
        if color.alpha < 255 {
            keys.push(format!("{key} opacity={}", Rounded(color.opacity())));
        }
    }

    fn font(&self, pixels: f64, bold: bool) -> String {
        let size = self.points(pixels);
        format!(
            "font=\\sffamily{}\\fontsize{{{size}}}{{{size}}}\\selectfont",
            if bold { "\\bfseries" } else { "" }
        )
    }

    fn shape_keys(&mut self, style: &Style) -> Vec<String> {
        let mut keys = Vec::new();
        if let Some(color) = style.fill {
            self.paint(&mut keys, "fill", color, &style.name);
        }
        if let Some(color) = style.stroke {
            self.paint(&mut keys, "draw", color, &style.name);
            keys.push(format!("line width={}pt", self.points(style.width)));
            keys.push(if style.dash > 0.0 {
                format!("dash pattern=on {0}pt off {0}pt", self.points(style.dash))
            } else {
                "line cap=round".into()
            });
        }
        keys
    }

    /// The suffix keeps a style such as `name` from replacing TikZ's own key.
    fn text_style(&mut self, style: &Style) -> String {
        let side = match style.anchor {
            Anchor::Start => "mid west",
            Anchor::Middle => "mid",
            Anchor::End => "mid east",
        };
        let mut keys = vec![
            format!("anchor={side}, inner sep=0.3pt"),
            self.font(style.font_size, style.bold),
        ];
        self.paint(
            &mut keys,
            "text",
            style.fill.unwrap_or(self.figure.theme.ink),
            &style.name,
        );
        if style.vertical {
            keys.push("rotate=90".into());
        }
        if let Some(halo) = style.stroke {
            self.paint(&mut keys, "fill", halo.faded(0.8), "halo");
            keys.push("text opacity=1".into());
        }
        define(
            &mut self.styles,
            &format!("{} text", style.name.trim_end_matches(" text")),
            keys.join(", "),
        )
    }

    fn panel(&mut self, panel: &Panel) -> Result {
        // The last panel of a strip would otherwise be the only one whose nodes can be referred to.
        let is_scoped = !panel.name.is_empty() && !panel.nodes.is_empty();
        if is_scoped {
            writeln!(
                self.body,
                "\n  \\begin{{scope}}[name prefix={}-]",
                panel.name
            )?;
        }
        let (beneath, above) = panel
            .layers
            .split_at(panel.layers.iter().position(holds_bodies).unwrap_or(0));
        let radius = above
            .first()
            .and_then(|layer| layer.items.first())
            .and_then(radius_of)
            .unwrap_or(0.0);
        self.nodes(panel)?;
        if !beneath.is_empty() {
            self.body
                .push_str("\n  \\begin{scope}[on background layer]");
            for layer in beneath {
                self.layer(panel, layer, radius, "    ")?;
            }
            self.body.push_str("  \\end{scope}\n");
        }
        for layer in above {
            self.layer(panel, layer, radius, "  ")?;
        }
        if is_scoped {
            self.body.push_str("  \\end{scope}\n");
        }
        Ok(())
    }

    /// Declares the nodes, in id order, so that all else can refer to them.
    fn nodes(&mut self, panel: &Panel) -> Result {
        let Some(&(last, _)) = panel.nodes.last() else {
            return Ok(());
        };
        let digits = last.to_string().len() as f64;
        let mut lines = vec![String::new(); panel.nodes.len()];
        for layer in panel.layers.iter().filter(|layer| holds_bodies(layer)) {
            let mut styled_radius = None;
            let mut style = String::new();
            for item in &layer.items {
                let (Owner::Body(id), Shape::Circle(at, radius)) = (item.owner, &item.shape) else {
                    continue;
                };
                if styled_radius != Some(*radius) {
                    styled_radius = Some(*radius);
                    style = self.body_style(&layer.style, *radius, digits);
                }
                if let Ok(index) = panel.nodes.binary_search_by_key(&id, |node| node.0) {
                    lines[index] = format!(
                        "  \\node[{style}] (n{id}) at {} {{{id}}};\n",
                        self.absolute(*at)
                    );
                }
            }
        }
        write!(self.body, "\n{}", lines.concat())
    }

    /// Defines the style of a body that holds an id of so many digits, and gives its name.
    fn body_style(&mut self, style: &Style, radius: f64, digits: f64) -> String {
        // An id that did not fit would swell its circle.
        let size = radius * (1.8 / (0.56 * digits + 0.3)).min(1.1);
        let mut keys = vec![format!(
            "circle, inner sep=0pt, minimum size={}cm",
            self.cm(2.0 * radius)
        )];
        keys.append(&mut self.shape_keys(style));
        self.paint(
            &mut keys,
            "text",
            style.fill.unwrap_or(Color::WHITE).contrasting(),
            "id",
        );
        keys.push(self.font(size, true));
        define(&mut self.styles, &style.name, keys.join(", "))
    }

    /// `radius` is that of a node's body.
    fn layer(&mut self, panel: &Panel, layer: &Layer, radius: f64, indent: &str) -> Result {
        let mut items = layer
            .items
            .iter()
            .filter(|item| !panel.absorbs(item))
            .peekable();
        let Some(first) = items.peek() else {
            return Ok(());
        };
        let usual_radius = radius_of(first);
        let arrows = panel.holds_arrows(layer);
        let style = if layer.style.font_size > 0.0 {
            self.text_style(&layer.style)
        } else {
            let mut keys = self.shape_keys(&layer.style);
            if let Some(radius) = usual_radius {
                keys.push(format!("radius={}", self.cm(radius)));
            }
            if arrows {
                keys.push(format!(
                    "-latex, shorten >={}pt",
                    self.points(0.25 * radius)
                ));
            }
            define(&mut self.styles, &layer.style.name, keys.join(", "))
        };
        self.body.push('\n');
        for item in items {
            let node = if let Owner::Node(id) = item.owner {
                panel.center(id).map(|at| (id, at))
            } else {
                None
            };
            let command = match (item.owner, &item.shape) {
                (Owner::Edge(a, b), Shape::Line(from, to)) => {
                    let is_aside = panel
                        .center(a)
                        .is_some_and(|center| distance_to_line(center, *from, *to) > 0.5);
                    let join = if is_aside { "to[bend left=12]" } else { "--" };
                    format!("\\draw[{style}] (n{a}) {join} (n{b});")
                }
                (_, shape) => self.command(&style, shape, node, usual_radius),
            };
            writeln!(self.body, "{indent}{command}")?;
        }
        Ok(())
    }

    /// Draws a shape, relative to `node` if it belongs to one.
    fn command(
        &self,
        style: &str,
        shape: &Shape,
        node: Option<(Id, Point)>,
        usual_radius: Option<f64>,
    ) -> String {
        let at = |point: &Point| match node {
            None => self.absolute(*point),
            Some((id, center)) if center.distance(*point) < 0.01 => format!("(n{id}.center)"),
            Some((id, center)) => {
                format!("([shift={{{}}}]n{id}.center)", self.offset(*point - center))
            }
        };
        let path = match shape {
            Shape::Text(point, text) => {
                return format!("\\node[{style}] at {} {{{}}};", at(point), escape(text));
            }
            Shape::Rays(center, inner, outer) => format!(
                "{} foreach \\a in {{15, 45, ..., 345}} {{+(\\a:{}) -- +(\\a:{})}}",
                at(center),
                self.cm(*inner),
                self.cm(*outer)
            ),
            Shape::Circle(center, radius) if Some(*radius) == usual_radius => {
                format!("{} circle", at(center))
            }
            Shape::Circle(center, radius) => {
                format!("{} circle[radius={}]", at(center), self.cm(*radius))
            }
            Shape::Arc(center, radius, share) => {
                format!(
                    "{} +(90:{1}) arc (90:{2}:{1})",
                    at(center),
                    self.cm(*radius),
                    Rounded((90.0 - 360.0 * share).round())
                )
            }
            Shape::Line(from, to) => format!("{} -- {}", at(from), at(to)),
            Shape::Polyline(points) => points.iter().map(at).collect::<Vec<_>>().join(" -- "),
            Shape::Rect(rect) => format!("{} rectangle {}", at(&rect.min), at(&rect.max)),
            Shape::Polygon(points) => {
                let mut path = match node {
                    Some((_, center)) => at(&center) + " ",
                    None => String::new(),
                };
                for point in points {
                    let corner = match node {
                        Some((_, center)) => format!("+{}", self.offset(*point - center)),
                        None => at(point),
                    };
                    path += &format!("{corner} -- ");
                }
                path + "cycle"
            }
        };
        format!("\\path[{style}] {path};")
    }
}

fn distance_to_line(point: Point, from: Point, to: Point) -> f64 {
    let along = to - from;
    let offset = point - from;
    (along.x * offset.y - along.y * offset.x).abs() / from.distance(to).max(1e-9)
}
