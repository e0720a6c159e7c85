//! The screen shortens or drops a label that has no room. A figure keeps every one, in full.

use super::{Panel, extent, text_box};
use crate::network::{Point, Slot};
use crate::scene::{Item, Owner, Picture, Rect, Scene, Shape, Style};

/// The style in which a picture sets labels.
const NAME: &str = "name";
/// TeX cannot set a line of any length.
const LINE: usize = 200;
/// Past this many things to keep clear of, a label just goes beneath its node.
const MAX_OBSTACLES: usize = 4_000;

/// Sets every label that the panel has shortened or left out.
pub fn complete(panel: &mut Panel, picture: &Picture) {
    let run = picture.run;
    let topology = picture.run.topology();
    let theme = picture.theme;
    let mut style = Style::text(NAME, theme.ink, 12.0)
        .bold()
        .outlined(theme.background, 3.6);
    let mut is_set = vec![false; topology.slot_count()];
    for layer in panel
        .layers
        .iter_mut()
        .filter(|layer| layer.style.name == NAME)
    {
        style = layer.style.clone();
        for item in std::mem::take(&mut layer.items) {
            if let (Shape::Text(_, text), Owner::Node(id)) = (&item.shape, item.owner) {
                match topology.slot(id) {
                    Some(slot) if run.label(slot) == Some(text) => is_set[slot as usize] = true,
                    // A shortened label is dropped here, and set in full below.
                    _ => continue,
                }
            }
            layer.items.push(item);
        }
    }
    // Nodes count twice, as it is worse to cover one than to touch a word.
    let body = |&(_, at): &(_, Point)| Rect { min: at, max: at }.grown(picture.camera.radius());
    let mut taken: Vec<Rect> = panel.nodes.iter().map(body).collect();
    for layer in &panel.layers {
        let solid = |item: &&Item| {
            matches!(item.owner, Owner::Body(_)) || matches!(item.shape, Shape::Text(..))
        };
        taken.extend(
            layer
                .items
                .iter()
                .filter(solid)
                .map(|item| extent(&item.shape, &layer.style).grown(1.0)),
        );
    }
    let mut scene = Scene::default();
    let pen = scene.pen(0, style.clone());
    let leading = 1.15 * style.font_size;
    let wanted = |&slot: &Slot| !is_set[slot as usize] && picture.frame.contains(picture.at(slot));
    for slot in topology.nodes().filter(wanted) {
        let letters: Vec<char> = run
            .label(slot)
            .unwrap_or("")
            .chars()
            .map(|c| if c.is_control() { ' ' } else { c })
            .collect();
        let lines: Vec<String> = letters.chunks(LINE).map(String::from_iter).collect();
        let Some(first) = lines.first() else { continue };
        let size = Point::new(
            text_box(Point::default(), first, &style).width(),
            leading * lines.len() as f64,
        );
        let block = place(picture.at(slot), picture.camera.radius(), size, &taken);
        taken.push(block);
        for (index, line) in lines.into_iter().enumerate() {
            let at = Point::new(
                block.center().x,
                block.min.y + leading * (index as f64 + 0.5),
            );
            scene.draw(pen, Owner::Node(topology.id(slot)), Shape::text(at, line));
        }
    }
    panel.append(&scene);
    panel.layers.retain(|layer| !layer.items.is_empty());
}

/// The box of this size beside a node that covers least of what is taken.
fn place(node: Point, radius: f64, size: Point, taken: &[Rect]) -> Rect {
    let mut candidates = [1.25, 2.0]
        .into_iter()
        .flat_map(|reach| Rect::ring_of(node, reach * radius, size));
    let covered = |place: &Rect| -> f64 {
        let area = |other: &Rect| {
            (place.max.x.min(other.max.x) - place.min.x.max(other.min.x))
                * (place.max.y.min(other.max.y) - place.min.y.max(other.min.y))
        };
        taken
            .iter()
            .filter(|other| other.overlaps(place))
            .map(area)
            .sum()
    };
    let best = if taken.len() > MAX_OBSTACLES {
        candidates.next()
    } else {
        let costs = candidates.map(|place| (covered(&place), place));
        costs
            .min_by(|a, b| a.0.total_cmp(&b.0))
            .map(|(_, place)| place)
    };
    best.unwrap_or_default()
}
