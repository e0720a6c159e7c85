//! What a map says in words.

#[cfg(any(test, target_arch = "wasm32"))]
use crate::lab::survey::Shading;
use crate::lab::survey::{Map, Measure};
use crate::numbers::{counted, grouped};

impl Measure {
    fn noun(self) -> &'static str {
        match self {
            Self::Steps | Self::ExpectedSteps => "step",
            Self::Rounds | Self::ExpectedRounds => "round",
            Self::AsyncRounds => "asynchronous round",
        }
    }
}

impl Map {
    fn on_average(&self) -> &'static str {
        if self.measure.is_expected() {
            " on average"
        } else {
            ""
        }
    }

    pub(super) fn axis_title(&self) -> &'static str {
        match self.measure {
            _ if self.potentials.is_some() => "Potential",
            Measure::Steps => "Steps to go, at most",
            Measure::Rounds => "Rounds to go, at most",
            Measure::AsyncRounds => "Asynchronous rounds to go, at most",
            Measure::ExpectedSteps => "Expected steps to go, rounded up",
            Measure::ExpectedRounds => "Expected rounds to go, rounded up",
        }
    }

    /// A row's height or its potential. The legitimate configurations need have no one potential.
    pub(super) fn label(&self, row: usize) -> String {
        match &self.potentials {
            None => grouped(row as u64),
            Some(potentials) => {
                let sums = row
                    .checked_sub(1)
                    .and_then(|it| potentials.get(it))
                    .into_iter()
                    .flatten();
                sums.map(i64::to_string).collect::<Vec<_>>().join(", ")
            }
        }
    }

    /// Of the legitimate row, or of the trapped configurations.
    pub(super) fn heading(&self, row: Option<usize>) -> String {
        match row {
            Some(_) => format!("{} legitimate", grouped(self.rows[0].count)),
            None => format!("{} trapped", grouped(self.trapped.count)),
        }
    }

    /// Where a configuration of this row stands, as in "at most 3 steps to go".
    #[cfg(any(test, target_arch = "wasm32"))]
    pub fn standing(&self, row: Option<usize>) -> String {
        match row {
            None => "trapped".into(),
            Some(0) => "legitimate".into(),
            Some(row) if self.potentials.is_some() => format!("potential {}", self.label(row)),
            Some(row) => format!(
                "at most {} to go{}",
                counted(row as u64, self.measure.noun()),
                self.on_average()
            ),
        }
    }

    pub fn summary(&self) -> String {
        let (total, legitimate) = (self.total().count, self.rows[0].count);
        let merged = if self.is_merged == Some(true) {
            ", leaving out the clocks"
        } else {
            ""
        };
        let mut summary = format!(
            "{}{merged}: {} legitimate",
            counted(total, "configuration"),
            grouped(legitimate)
        );
        if self.trapped.count > 0 {
            summary += &format!(
                ", and {} trapped, which need not converge",
                grouped(self.trapped.count)
            );
        }
        let deadlocks = self.dots.iter().filter(|it| it.is_deadlock).count() as u64;
        if deadlocks > 0 {
            summary += &format!(", with {}", counted(deadlocks, "deadlock"));
        }
        if self.rows.len() > 1 && self.potentials.is_none() {
            let highest = counted(self.rows.len() as u64 - 1, self.measure.noun());
            summary += &format!(
                ". The others converge in at most {highest}{}",
                self.on_average()
            );
        }
        summary + "."
    }

    /// What the shade shows, if there is any. `condition` is its text.
    #[cfg(any(test, target_arch = "wasm32"))]
    pub fn shading_in_words(&self, condition: &str) -> Option<String> {
        let shaded = self.total().shaded;
        let holds = format!(
            "“{condition}” holds everywhere in {}",
            counted(shaded, "configuration")
        );
        Some(match self.shading.as_ref()? {
            Shading::Refused(reason) => format!("Nothing is shaded: {reason}."),
            _ if shaded == 0 => format!("“{condition}” holds everywhere in no configuration."),
            Shading::Closed => format!("{holds}. They are closed: no step leaves them."),
            Shading::Open => format!("{holds}. They are not closed: some step leaves them."),
        })
    }
}
