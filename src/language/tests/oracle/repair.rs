//! The two ways to make a synchronous program self-stabilizing, word for word as they are specified.

use super::evaluation::Evaluation;
use super::program::{Configuration, Oracle, Turn};
use crate::network::Id;

impl Oracle<'_> {
    pub fn repair(&self, now: &Configuration, id: Id) -> Turn {
        match self.is_lazy {
            true => self.repair_lazily(now, id),
            false => self.roll_back(now, id),
        }
    }

    /// Layer 0.
    fn start(&self, id: Id) -> Turn {
        let clean: Vec<i64> = self.variables.iter().map(|it| it.low).collect();
        let alone = Configuration::from([(id, clean.clone())]);
        let mut node = Evaluation::new(self, &alone, id);
        if let Some(block) = self.start {
            node.run(block);
        }
        self.commit(node, clean)
    }

    fn places(&self, layer: usize) -> std::ops::Range<usize> {
        let first = 2 * usize::from(self.is_lazy) + (layer - 1) * self.variables.len();
        first..first + self.variables.len()
    }

    fn layer(&self, now: &Configuration, id: Id, layer: usize) -> Vec<i64> {
        match layer {
            0 => self.start(id).stored,
            _ => now[&id][self.places(layer)].to_vec(),
        }
    }

    /// The layer that `legitimate` and `show` read.
    pub fn top_layer(&self, now: &Configuration, id: Id) -> Vec<i64> {
        let height = if self.is_lazy {
            now[&id][0] as usize
        } else {
            self.layers
        };
        self.layer(now, id, height)
    }

    /// Works a layer out from the stored one before it.
    fn step(&self, now: &Configuration, id: Id, layer: usize) -> Turn {
        let (keyword, block) = self.repeat.unwrap();
        let ids = self.network.neighbors[&id].iter().chain([&id]);
        let before: Configuration = ids
            .map(|&it| (it, self.layer(now, it, layer - 1)))
            .collect();
        let mut node = Evaluation::new(self, &before, id);
        node.round = layer as u64;
        node.replaced = self.layer(now, id, layer);
        node.trace
            .tell(self.line(keyword), format!("round {layer}"));
        node.run(block);
        self.commit(node, before[&id].clone())
    }

    fn roll_back(&self, now: &Configuration, id: Id) -> Turn {
        let mut turn = Turn {
            bad_line: self.start(id).bad_line,
            ..Turn::default()
        };
        for layer in 1..=self.layers {
            let target = self.step(now, id, layer);
            // The layer that is explained is the first that is out of date, or else the last.
            if turn.rule.is_none() {
                turn.trace = target.trace;
                turn.rule =
                    (target.stored != self.layer(now, id, layer)).then(|| "Recompute".into());
            }
            turn.bad_line = turn.bad_line.or(target.bad_line);
            turn.stored.extend(target.stored);
        }
        turn
    }

    fn repair_lazily(&self, now: &Configuration, id: Id) -> Turn {
        let stack = |id: &Id| (now[id][0] as usize, now[id][1] == 1);
        let (h, error) = stack(&id);
        let around: Vec<(usize, bool)> = self.network.neighbors[&id].iter().map(stack).collect();
        let checked = (1..=h).filter(|&i| around.iter().all(|it| it.0 + 1 >= i));
        let steps: Vec<(usize, Turn)> = checked.map(|i| (i, self.step(now, id, i))).collect();
        let is_source = steps
            .iter()
            .any(|(i, step)| step.stored != self.layer(now, id, *i))
            || (error && !around.iter().any(|&(height, error)| error && height < h))
            || (!error && around.iter().any(|it| it.0 >= h + 2));
        let k = around.iter().filter(|it| it.1).map(|it| it.0).min();
        let can_clear = around
            .iter()
            .all(|&(height, error)| height.abs_diff(h) <= 1 && !(height > h && error));
        let can_grow =
            !error && h < self.layers && around.iter().all(|it| it.0 == h || it.0 == h + 1);
        let mut turn = Turn {
            stored: now[&id].clone(),
            bad_line: self
                .start(id)
                .bad_line
                .or(steps.iter().find_map(|it| it.1.bad_line)),
            ..Turn::default()
        };
        let (rule, height, error) = match k {
            _ if is_source && (h > 0 || !error) => ("Reset", 0, true),
            Some(k) if k + 1 < h => ("Cut", k + 1, true),
            _ if error && can_clear => ("Clear", h, false),
            _ if can_grow => {
                let next = self.step(now, id, h + 1);
                if next.stored == self.layer(now, id, h) && around.iter().all(|it| it.0 <= h) {
                    return turn;
                }
                turn.stored[self.places(h + 1)].copy_from_slice(&next.stored);
                turn.trace = next.trace;
                ("Grow", h + 1, false)
            }
            _ => return turn,
        };
        turn.stored[..2].copy_from_slice(&[height as i64, error.into()]);
        turn.rule = Some(rule.into());
        turn
    }
}
