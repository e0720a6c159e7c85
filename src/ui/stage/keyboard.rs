//! Reaching nodes by keyboard.

use super::Framing;
use crate::network::{Point, Slot};
use crate::ui::app::App;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Arrow {
    Select,
    Extend,
    Move,
}

impl App {
    pub fn enter_graph(&mut self) {
        (self.focus, self.stage.navigating) = (Some("graph"), true);
        if self.bench.inspected().is_none() {
            self.select_in_order(true);
        }
    }

    /// A pointer goes down before it gives the focus, so with none down this was the keyboard.
    pub(super) fn graph_focused(&mut self) {
        let by_keyboard = crate::ui::browser::element("graph")
            .is_some_and(|graph| graph.matches(":focus-visible").unwrap_or(false));
        self.stage.navigating |= by_keyboard && self.stage.pointers.is_empty();
    }

    pub fn select_in_order(&mut self, forward: bool) {
        let (mut nodes, current) = (self.bench.run.topology().nodes(), self.bench.inspected());
        let next = match forward {
            true => nodes
                .clone()
                .find(|&slot| Some(slot) > current)
                .or_else(|| nodes.next()),
            false => nodes
                .clone()
                .rfind(|&slot| Some(slot) < current)
                .or_else(|| nodes.next_back()),
        };
        drop(nodes);
        self.reveal(next.map(|slot| self.bench.id(slot)).into_iter().collect());
    }

    pub fn press_arrow(&mut self, arrow: Arrow, direction: Point) {
        let Some(from) = self.bench.inspected() else {
            return self.select_in_order(true);
        };
        if arrow == Arrow::Move {
            self.stage.framing = Framing::Checking;
            for slot in self.bench.selected() {
                let at = self.snapped(
                    self.bench.positions()[slot as usize]
                        + direction * (self.stage.camera.spacing / 4.0),
                );
                self.bench.positions_mut()[slot as usize] = at;
            }
            return self.commit_positions();
        }
        let Some(id) = self
            .node_toward(from, direction)
            .map(|slot| self.bench.id(slot))
        else {
            return;
        };
        let kept = self
            .bench
            .selection
            .nodes
            .iter()
            .copied()
            .filter(|&other| arrow == Arrow::Extend && other != id);
        self.reveal(kept.chain([id]).collect());
    }

    /// The nearest node that way, with straight ahead counting as nearer.
    fn node_toward(&self, from: Slot, direction: Point) -> Option<Slot> {
        let positions = self.bench.positions();
        let costs = self.bench.run.topology().nodes().filter_map(|slot| {
            let offset = positions[slot as usize] - positions[from as usize];
            let (ahead, aside) = (
                offset.x * direction.x + offset.y * direction.y,
                offset.x * direction.y - offset.y * direction.x,
            );
            (ahead > 0.0).then_some((ahead + 2.0 * aside.abs(), slot))
        });
        costs
            .min_by(|a, b| a.0.total_cmp(&b.0))
            .map(|(_, slot)| slot)
    }
}
