//! The kinds of network and of id order, with their names.

use crate::error::{Result, bail};

/// A kind of network.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Family {
    Path,
    Ring,
    Star,
    Complete,
    CompleteBipartite,
    Grid,
    Torus,
    Hypercube,
    BinaryTree,
    RandomTree,
    Gnp,
    RandomRegular,
    UnitDisk,
    PreferentialAttachment,
}

/// The one number that a family takes besides its size.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct FamilyOption {
    pub key: &'static str,
    pub title: &'static str,
    pub integer: bool,
}

impl Family {
    /// Links store an index into this, so new families go at the end.
    pub const ALL: [Self; 14] = [
        Self::Path,
        Self::Ring,
        Self::Star,
        Self::Complete,
        Self::CompleteBipartite,
        Self::Grid,
        Self::Torus,
        Self::Hypercube,
        Self::BinaryTree,
        Self::RandomTree,
        Self::Gnp,
        Self::RandomRegular,
        Self::UnitDisk,
        Self::PreferentialAttachment,
    ];

    fn name_and_title(self) -> (&'static str, &'static str) {
        match self {
            Self::Path => ("path", "Path"),
            Self::Ring => ("ring", "Ring"),
            Self::Star => ("star", "Star"),
            Self::Complete => ("complete", "Complete"),
            Self::CompleteBipartite => ("complete-bipartite", "Complete bipartite"),
            Self::Grid => ("grid", "Grid"),
            Self::Torus => ("torus", "Torus"),
            Self::Hypercube => ("hypercube", "Hypercube"),
            Self::BinaryTree => ("binary-tree", "Binary tree"),
            Self::RandomTree => ("random-tree", "Random tree"),
            Self::Gnp => ("gnp", "G(n, p)"),
            Self::RandomRegular => ("random-regular", "Random regular"),
            Self::UnitDisk => ("unit-disk", "Unit-disk sensor field"),
            Self::PreferentialAttachment => ("preferential-attachment", "Preferential attachment"),
        }
    }

    /// The name in files and on the command line.
    pub fn name(self) -> &'static str {
        self.name_and_title().0
    }

    #[cfg(target_arch = "wasm32")]
    pub fn title(self) -> &'static str {
        self.name_and_title().1
    }

    pub fn from_name(name: &str) -> Result<Self> {
        position("generator", name, &Self::ALL.map(Self::name)).map(|index| Self::ALL[index])
    }

    pub fn option(self) -> Option<FamilyOption> {
        let (key, title, integer) = match self {
            Self::CompleteBipartite => ("left", "Nodes on one side", true),
            Self::Grid | Self::Torus => ("columns", "Columns", true),
            Self::Gnp => ("p", "Edge probability", false),
            Self::RandomRegular => ("degree", "Degree", true),
            Self::UnitDisk => ("degree", "Mean degree", false),
            Self::PreferentialAttachment => ("links", "Links per new node", true),
            _ => return None,
        };
        Some(FamilyOption {
            key,
            title,
            integer,
        })
    }
}

/// How ids are dealt to the nodes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum IdOrder {
    /// 1 to n, in the family's natural order.
    Ascending,
    /// 1 to n, at random.
    Shuffled,
    /// n of the ids from 1 to 10n, at random.
    Sparse,
}

impl IdOrder {
    /// Links store an index into this, so new orders go at the end.
    pub const ALL: [Self; 3] = [Self::Ascending, Self::Shuffled, Self::Sparse];

    pub fn name(self) -> &'static str {
        match self {
            Self::Ascending => "ascending",
            Self::Shuffled => "shuffled",
            Self::Sparse => "sparse",
        }
    }

    pub fn from_name(name: &str) -> Result<Self> {
        position("id order", name, &Self::ALL.map(Self::name)).map(|index| Self::ALL[index])
    }
}

fn position(what: &str, name: &str, names: &[&str]) -> Result<usize> {
    match names.iter().position(|known| *known == name) {
        Some(index) => Ok(index),
        None => bail!(
            "unknown {what} \"{name}\"; the choices are {}",
            names.join(", ")
        ),
    }
}
