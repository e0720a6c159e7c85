//! What stands on the edges: each node's values for its neighbors, the inputs, and meetings.

use super::Picture;
use crate::model::{Domain, EndLook};
use crate::network::{Point, Slot};
use crate::scene::glyphs::Glyphs;
use crate::scene::theme::Tone;
use crate::scene::{Owner, Rect};

/// An edge needs so many pixels between its nodes for one label, and three times as many for one at each end.
const LABEL_ROOM: f64 = 18.0;

impl Picture<'_> {
    /// Marks each edge of the `visible` nodes. Gives the places that its words take.
    pub(super) fn mark_edges(&self, glyphs: &mut Glyphs, visible: &[Slot]) -> Vec<Rect> {
        let description = self.run.description();
        let has_cells = description.storage.neighbor_arrays() > 0;
        let has_inputs = description.inputs.iter().any(|it| it.is_on_edges);
        let mut taken = Vec::new();
        if !(has_cells || has_inputs || description.hears_awake) {
            return taken;
        }
        let topology = self.run.topology();
        for &slot in visible {
            for (port, &other) in topology.neighbors(slot).iter().enumerate() {
                if other < slot && visible.binary_search(&other).is_ok() {
                    continue;
                }
                if description.hears_awake && self.run.is_awake(slot) && self.run.is_awake(other) {
                    glyphs.meeting(self.edge(slot, other), self.at(slot), self.at(other));
                }
                let ends = [self.end_look(slot, other), self.end_look(other, slot)];
                self.draw_ends(glyphs, [slot, other], &ends);
                let inputs = self.inputs_in_words(slot, port);
                taken.extend(self.write_on_edge(glyphs, [slot, other], &ends, inputs));
            }
        }
        taken
    }

    pub(super) fn end_look(&self, slot: Slot, other: Slot) -> EndLook {
        let run = self.variables();
        let port = run.topology().port(slot, other);
        let look = port.map(|port| run.protocol().end_look(run.topology(), slot, port));
        look.unwrap_or_default()
    }

    fn draw_ends(&self, glyphs: &mut Glyphs, [a, b]: [Slot; 2], ends: &[EndLook; 2]) {
        let is_plain = ends[0].stripe == ends[1].stripe;
        if let Some(fill) = ends[0].stripe.filter(|_| is_plain) {
            glyphs.stripe(self.edge(a, b), self.at(a), self.at(b), Tone::of(fill));
        }
        for (look, [near, far]) in ends.iter().zip([[a, b], [b, a]]) {
            let [from, to] = self.between(self.at(near), self.at(far), 0.0);
            let owner = self.edge(near, far);
            if let Some(fill) = look.stripe.filter(|_| !is_plain) {
                glyphs.stripe(owner, self.at(near), (from + to) * 0.5, Tone::of(fill));
            }
            if let Some(is_full) = look.bead {
                let share = (0.75 * glyphs.radius / from.distance(to).max(1.0)).min(0.25);
                glyphs.bead(owner, from + (to - from) * share, is_full);
            }
        }
    }

    /// "4", or with several inputs on edges, "weight 4 · safe".
    fn inputs_in_words(&self, slot: Slot, port: usize) -> String {
        let inputs = self.run.description().inputs.iter().enumerate();
        let on_edges = inputs.filter(|(_, it)| it.is_on_edges);
        let is_alone = on_edges.clone().count() == 1;
        let words = on_edges.filter_map(|(index, input)| {
            let value = self.run.topology().edge_input(index, slot, port);
            match input.values.domain {
                Domain::Boolean => (value == 1).then(|| input.name().into()),
                Domain::Number if !is_alone => Some(format!("{} {value}", input.name())),
                _ => Some(input.values.show(value)),
            }
        });
        words.collect::<Vec<_>>().join(" · ")
    }

    /// The inputs go in the middle, and so does a value on which both ends agree, if that is free.
    fn write_on_edge(
        &self,
        glyphs: &mut Glyphs,
        [a, b]: [Slot; 2],
        ends: &[EndLook; 2],
        inputs: String,
    ) -> Vec<Rect> {
        let [from, to] = self.between(self.at(a), self.at(b), 0.0);
        let room = from.distance(to);
        let along = |share: f64| -> Point { from + (to - from) * share };
        let owner: Owner = self.edge(a, b);
        let mut labels = Vec::new();
        if inputs.is_empty() && ends[0].text == ends[1].text {
            labels.push((along(0.5), ends[0].text.clone()));
        } else if room >= 3.0 * LABEL_ROOM {
            let share = if inputs.is_empty() { 0.3 } else { 0.2 };
            labels.push((along(share), ends[0].text.clone()));
            labels.push((along(1.0 - share), ends[1].text.clone()));
        }
        labels.push((along(0.5), inputs));
        labels.retain(|(at, text)| {
            room >= LABEL_ROOM && !text.is_empty() && self.frame.contains(*at)
        });
        let places = labels.into_iter();
        places
            .map(|(at, text)| glyphs.edge_label(owner, at, text))
            .collect()
    }
}
