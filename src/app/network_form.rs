//! The Network menu's recipe, as it is filled in.

use crate::error::{Error, Result, bail};
use crate::generate::{Family, IdOrder, Recipe};
use crate::network::{Graph, Point, Vertex};
use crate::numbers::in_ascii;
use crate::scenario::Network;

/// From the Network menu.
#[derive(Clone, Debug, PartialEq)]
pub enum NetworkCommand {
    Set(RecipeSetting),
    Generate,
    /// The radio range of the network on screen. Empty, it is the smallest that connects.
    TypeRange(String),
    /// Opens a network of one node, with the Draw tool.
    DrawMyOwn,
}

/// A field of the form.
#[derive(Clone, Debug, PartialEq)]
pub enum RecipeSetting {
    Family(Family),
    Size(u32),
    /// As typed; empty for the default.
    Option(String),
    Ids(IdOrder),
    Seed(u64),
}

/// A recipe, and why it was last refused.
#[derive(Clone, Debug, PartialEq)]
pub struct NetworkForm {
    recipe: Recipe,
    refusal: Option<Error>,
}

impl Default for NetworkForm {
    fn default() -> Self {
        Self {
            recipe: Recipe::new(Family::Ring, 10),
            refusal: None,
        }
    }
}

impl NetworkForm {
    pub fn recipe(&self) -> &Recipe {
        &self.recipe
    }

    pub fn refusal(&self) -> Option<&Error> {
        self.refusal.as_ref()
    }

    pub fn set(&mut self, setting: RecipeSetting) -> Result<()> {
        let recipe = &mut self.recipe;
        match setting {
            RecipeSetting::Family(family) => {
                recipe.family = family;
                recipe.n = family.nearest_size(recipe.n);
                recipe.option = None;
                self.refusal = None;
            }
            RecipeSetting::Size(size) => recipe.n = size,
            RecipeSetting::Option(text) => {
                let title = recipe.family.option().map_or("", |option| option.title);
                recipe.option = decimal(&text).map_err(|error| error.at(title))?;
            }
            RecipeSetting::Ids(order) => recipe.ids = order,
            RecipeSetting::Seed(seed) => recipe.seed = seed,
        }
        Ok(())
    }

    pub fn network(&self) -> Result<Network> {
        self.recipe.check()?;
        Ok(Network::Recipe(self.recipe.clone()))
    }

    /// Notes how the building of the network went.
    pub fn note_result(&mut self, result: Result<()>) {
        self.refusal = result.err();
    }
}

/// Takes a point or a comma. Empty text gives nothing.
pub fn decimal(text: &str) -> Result<Option<f64>> {
    if text.trim().is_empty() {
        return Ok(None);
    }
    match in_ascii(text).trim().replace(',', ".").parse() {
        Ok(value) => Ok(Some(value)),
        Err(_) => bail!("“{text}” is not a number"),
    }
}

/// A network to draw on.
pub fn single_node() -> Network {
    let node = Vertex {
        position: Some(Point::default()),
        ..Vertex::new(1)
    };
    let graph = Graph {
        vertices: vec![node],
        edges: Vec::new(),
    };
    Network::Listed(graph.into())
}
