//! A request for a network: its defaults, whether it can be met, and the network.

use super::{Family, IdOrder, field, lattices, random_graphs, rings, trees};
use crate::error::{Result, bail};
use crate::limits::{MAX_EDGES, MAX_ID, MAX_NODES};
use crate::network::{Graph, Id, Vertex};
use crate::numbers::counted;
use crate::random::Random;

const MAX_N: u32 = MAX_NODES as u32;
/// Sparse ids take one of every so many.
const SPARSENESS: u32 = 10;
const _: () = assert!(MAX_N * SPARSENESS <= MAX_ID);

/// Everything that decides a generated network.
#[derive(Clone, Debug, PartialEq)]
pub struct Recipe {
    pub family: Family,
    pub n: u32,
    /// The value of [`Family::option`], or `None` for its default.
    pub option: Option<f64>,
    pub seed: u64,
    pub ids: IdOrder,
}

#[cfg(any(test, target_arch = "wasm32"))]
impl Family {
    /// The size nearest to `n` that this family has with its default option.
    pub fn nearest_size(self, n: u32) -> u32 {
        Recipe::new(self, n).nearest_size().unwrap_or(n)
    }
}

impl Recipe {
    /// With the default option, seed 1 and ascending ids.
    pub fn new(family: Family, n: u32) -> Self {
        Self {
            family,
            n,
            option: None,
            seed: 1,
            ids: IdOrder::Ascending,
        }
    }

    /// The option in force; `None` if the family takes none.
    #[cfg(any(test, target_arch = "wasm32"))]
    pub fn option_or_default(&self) -> Option<f64> {
        self.family.option().map(|_| self.value())
    }

    /// The option or its default; 0 if the family takes none.
    fn value(&self) -> f64 {
        let n = self.n.max(1);
        self.option.unwrap_or_else(|| match self.family {
            Family::CompleteBipartite => (n / 2).max(1).into(),
            Family::Grid => lattices::grid_columns(n).into(),
            Family::Torus => lattices::squarest_columns(n).into(),
            Family::Gnp => random_graphs::default_probability(n),
            Family::RandomRegular => (3 + n % 2).min(n - 1).into(),
            Family::UnitDisk => (n / 3).clamp(3, 6).min(n - 1).into(),
            Family::PreferentialAttachment => (n - 1).clamp(1, 2).into(),
            _ => 0.0,
        })
    }

    /// Says why the network cannot be built, without building it.
    pub fn check(&self) -> Result<()> {
        self.check_option()?;
        let Err(cause) = self.check_size() else {
            return Ok(());
        };
        match self.nearest_size() {
            Some(n) => bail!("{cause}; the nearest possible n is {n}"),
            None => Err(cause),
        }
    }

    /// What is wrong with the option at every size.
    fn check_option(&self) -> Result<()> {
        let Some(value) = self.option else {
            return Ok(());
        };
        let name = self.family.name();
        let Some(option) = self.family.option() else {
            bail!("{name} takes only a size, and no option")
        };
        let (least, most) = match self.family {
            Family::Gnp => (0, 1),
            Family::RandomRegular | Family::UnitDisk => (0, MAX_N),
            Family::Torus => (3, MAX_N),
            _ => (1, MAX_N),
        };
        let in_range = (f64::from(least)..=f64::from(most)).contains(&value);
        if !in_range || (option.integer && value != libm::floor(value)) {
            let kind = if option.integer {
                "a whole number"
            } else {
                "a number"
            };
            bail!(
                "{name}: {} is {value}, but must be {kind} from {least} to {most}",
                option.key
            );
        }
        Ok(())
    }

    /// What is wrong with the size, given the option.
    fn check_size(&self) -> Result<()> {
        use Family::*;
        let n = self.n;
        let value = self.value();
        let name = self.family.name();
        if n == 0 || n > MAX_N {
            bail!("{name}: n is {n}, but must be from 1 to {MAX_N}");
        }
        let k = libm::ceil(value) as u32;
        let nodes = counted(n.into(), "node");
        match self.family {
            Ring if n < 3 => bail!("a ring needs at least 3 nodes, not {n}"),
            CompleteBipartite if k >= n => {
                bail!("of {nodes}, a left side of {k} leaves none for the right")
            }
            Grid if k > n => bail!("{nodes} cannot fill a row of {k} columns"),
            Torus if self.option.is_none() && n / k < 3 => {
                bail!(
                    "a torus needs at least 3 full rows and 3 full columns, which {nodes} cannot make"
                )
            }
            Torus if !n.is_multiple_of(k) || n / k < 3 => {
                bail!(
                    "a torus needs at least 3 rows, all full, which {nodes} in {k} columns cannot make"
                )
            }
            Hypercube if !n.is_power_of_two() => {
                bail!("a hypercube's size is a power of two, not {n}")
            }
            RandomRegular | UnitDisk | PreferentialAttachment if k >= n => {
                bail!("a node cannot have {value} neighbors in a network of {n}")
            }
            RandomRegular if n % 2 == 1 && k % 2 == 1 => {
                bail!(
                    "no graph has {n} nodes of degree {k}: n·d is odd, but every edge has two ends"
                )
            }
            _ if self.edge_bound() > MAX_EDGES as f64 => {
                let edges = self.edge_bound() as u64;
                bail!(
                    "{name}: {n} nodes would have up to {edges} edges, past the limit of {MAX_EDGES}"
                )
            }
            _ => Ok(()),
        }
    }

    /// At least the number of edges, for the families that can pass the limit.
    fn edge_bound(&self) -> f64 {
        let n = f64::from(self.n);
        let value = self.value();
        let pairs = n * (n - 1.0) / 2.0;
        match self.family {
            Family::Complete => pairs,
            Family::CompleteBipartite => value * (n - value),
            // Ten standard deviations above the mean.
            Family::Gnp => pairs * value + 10.0 * (pairs * value * (1.0 - value)).sqrt(),
            Family::RandomRegular | Family::UnitDisk => n * value / 2.0,
            Family::PreferentialAttachment => value * (n - (value + 1.0) / 2.0),
            _ => 0.0,
        }
    }

    /// The nearest size at which this recipe can be built.
    fn nearest_size(&self) -> Option<u32> {
        let sized = |n| Self { n, ..*self };
        // Bisect for the largest size, up to the one asked for, that is within the limits.
        let mut n = 1;
        let mut too_large = self.n.clamp(1, MAX_N) + 1;
        while n + 1 < too_large {
            let middle = n.midpoint(too_large);
            if sized(middle).edge_bound() <= MAX_EDGES as f64 {
                n = middle;
            } else {
                too_large = middle;
            }
        }
        let k = (libm::ceil(self.option.unwrap_or(1.0)) as u32).max(1);
        let power = 1 << n.ilog2();
        let multiple = n - n % k;
        let special = [power, 2 * power, multiple, multiple + k, k, k + 1, 3 * k, 9];
        (n.saturating_sub(3)..=n + 3)
            .chain(special)
            .filter(|&size| sized(size).check_size().is_ok())
            .min_by_key(|size| size.abs_diff(self.n))
    }

    /// The network, in time linear in its size. Its vertices come in the family's natural order.
    pub fn build(&self) -> Result<Graph> {
        self.check()?;
        let n = self.n;
        let value = self.value();
        let k = value as u32;
        let random = &mut Random::new(self.seed);
        let mut graph = match self.family {
            Family::Path => lattices::path(n),
            Family::Ring => rings::ring(n),
            Family::Star => rings::star(n),
            Family::Complete => rings::complete(n),
            Family::CompleteBipartite => lattices::complete_bipartite(k, n - k),
            Family::Grid => lattices::grid(n, k),
            Family::Torus => lattices::torus(n / k, k),
            Family::Hypercube => lattices::hypercube(n.ilog2()),
            Family::BinaryTree => trees::binary(n),
            Family::RandomTree => trees::uniform(n, random),
            Family::Gnp => random_graphs::gnp(n, value, random),
            Family::RandomRegular => random_graphs::regular(n, k, random),
            Family::UnitDisk => field::unit_disk(n, value, random),
            Family::PreferentialAttachment => random_graphs::preferential_attachment(n, k, random),
        };
        // Ids are drawn last, so their order leaves the shape alone.
        let ids = self.deal_ids(random);
        for end in graph.edges.as_flattened_mut() {
            *end = ids[*end as usize];
        }
        let mut positions = graph.positions.into_iter();
        let vertices = ids.into_iter().map(|id| Vertex {
            id,
            label: None,
            position: positions.next(),
        });
        Ok(Graph {
            vertices: vertices.collect(),
            edges: graph.edges,
        })
    }

    /// The id of each node, in the family's natural order.
    fn deal_ids(&self, random: &mut Random) -> Vec<Id> {
        let mut ids: Vec<Id> = (1..=self.n).collect();
        if self.ids == IdOrder::Sparse {
            for id in &mut ids {
                *id = *id * SPARSENESS - random.below(SPARSENESS.into()) as Id;
            }
        }
        if self.ids != IdOrder::Ascending {
            random.shuffle(&mut ids);
        }
        ids
    }
}
