//! A configuration in a line: a cell for each node, with its color and its values.

use crate::engine::Run;
use crate::lab::survey::Dot;
use crate::model::{Domain, Value, VariableSpec};
use crate::scene::{Tone, text_width};

/// As shares of a cell's height.
pub const FONT_SIZE: f64 = 0.72;
pub const CLOCK_FONT_SIZE: f64 = 0.52;

pub struct Cell {
    pub tone: Tone,
    pub has_token: bool,
    pub values: String,
    /// Empty unless it tells configurations apart.
    pub clock: String,
}

pub struct Cells {
    /// By dot, and then in the order of the ids.
    pub of_dots: Vec<Vec<Cell>>,
    /// The widths of a whole cell and of its clock, as shares of its height.
    pub width: f64,
    pub clock_width: f64,
}

impl Cells {
    /// `run` is any on the map's network.
    pub fn of(dots: &[Dot], mut run: Run, with_clocks: bool) -> Self {
        let with_clocks = with_clocks && run.model().stores_clocks();
        let cells_of = |dot: &Dot| -> Vec<Cell> {
            run.restart_with(&dot.configuration.patches(&run));
            let cell = |slot| {
                let (look, values) = (run.look(slot), run.values(slot));
                let variables = run.layout(slot).entries().map(|it| it.1).zip(&values);
                let values: Vec<String> = variables.map(|(it, &value)| brief(it, value)).collect();
                Cell {
                    tone: Tone::of(look.fill),
                    has_token: look.token,
                    values: values.join(","),
                    clock: if with_clocks {
                        run.clock(slot).to_string()
                    } else {
                        String::new()
                    },
                }
            };
            run.topology().nodes().map(cell).collect()
        };
        let of_dots: Vec<Vec<Cell>> = dots.iter().map(cells_of).collect();
        let widest =
            |width: fn(&Cell) -> f64| of_dots.iter().flatten().map(width).fold(0.0, f64::max);
        let clock_width = widest(|cell| text_width(&cell.clock, CLOCK_FONT_SIZE));
        Self {
            width: (widest(|cell| text_width(&cell.values, FONT_SIZE)) + clock_width + 0.3)
                .max(0.82),
            clock_width,
            of_dots,
        }
    }

    /// The width of a whole line of cells, as a multiple of its height.
    pub fn aspect(&self) -> f64 {
        self.width * self.of_dots.first().map_or(1, Vec::len) as f64
    }
}

/// A choice keeps as many letters as tell it from the others.
fn brief(variable: &VariableSpec, value: Value) -> String {
    match &variable.domain {
        Domain::Pointer if value == 0 => "–".into(),
        Domain::Choice(names) => {
            let name = variable.show(value);
            let prefixes = (1..=name.chars().count())
                .map(|count| name.chars().take(count).collect::<String>());
            let mut telling = prefixes
                .filter(|prefix| names.iter().filter(|it| it.starts_with(prefix)).count() == 1);
            telling.next().unwrap_or_else(|| name.clone())
        }
        _ => value.to_string(),
    }
}
