//! Reaching and moving nodes by keyboard.

use super::{Arrow, Stage};
use crate::app::document::Workbench;
use crate::app::editing::Edit;
use crate::app::follow_up::FollowUp;
use crate::network::{Point, Slot};

pub fn select_next(workbench: &Workbench) -> Option<FollowUp> {
    let current = workbench.inspected();
    let nodes = || workbench.topology().nodes();
    let next = nodes().find(|&slot| Some(slot) > current);
    Some(reveal(next.or(nodes().next())?, workbench))
}

pub fn select_previous(workbench: &Workbench) -> Option<FollowUp> {
    let current = workbench.inspected();
    let nodes = || workbench.topology().nodes();
    let previous = nodes().rfind(|&slot| Some(slot) < current);
    Some(reveal(previous.or(nodes().next_back())?, workbench))
}

fn reveal(slot: Slot, workbench: &Workbench) -> FollowUp {
    FollowUp::Reveal(vec![workbench.id(slot)])
}

impl Stage {
    pub(super) fn press_arrow(
        &mut self,
        arrow: Arrow,
        direction: Point,
        workbench: &mut Workbench,
    ) -> Option<FollowUp> {
        let Some(from) = workbench.inspected() else {
            return select_next(workbench);
        };
        if arrow == Arrow::Move {
            return self.move_selection(direction, workbench);
        }
        let id = workbench.id(node_toward(from, direction, workbench)?);
        let mut ids = Vec::new();
        if arrow == Arrow::Extend {
            ids.extend(
                workbench
                    .selection()
                    .ids()
                    .iter()
                    .filter(|&&other| other != id),
            );
        }
        ids.push(id);
        Some(FollowUp::Reveal(ids))
    }

    fn move_selection(&mut self, direction: Point, workbench: &mut Workbench) -> Option<FollowUp> {
        if self.read_only {
            return None;
        }
        self.viewport.hold_still();
        self.viewport.keep_in_view();
        let step = direction * (self.viewport.camera().spacing / 4.0);
        for slot in workbench.selected() {
            let to = workbench.positions()[slot as usize] + step;
            workbench.move_node(slot, self.viewport.snapped(to));
        }
        Some(Edit::KeepPositions.into())
    }
}

/// The nearest node that way, with straight ahead counting as nearer.
fn node_toward(from: Slot, direction: Point, workbench: &Workbench) -> Option<Slot> {
    let positions = workbench.positions();
    let costs = workbench.topology().nodes().filter_map(|slot| {
        let offset = positions[slot as usize] - positions[from as usize];
        let ahead = offset.x * direction.x + offset.y * direction.y;
        let aside = offset.x * direction.y - offset.y * direction.x;
        (ahead > 0.0).then_some((ahead + 2.0 * aside.abs(), slot))
    });
    let (_, slot) = costs.min_by(|a, b| a.0.total_cmp(&b.0))?;
    Some(slot)
}
