//! The network around one node, unfolded into a tree that grows as it is read.
//!
//! A *site* of the tree stands for a walk from the center that never turns straight back, and so for the
//! node at which that walk ends. Where the network has a cycle, one node stands at several sites. Two sites
//! are sure to be different nodes only if they are *close*: neighbors, or neighbors of one site.

use super::Subject;
use super::circuit::{Bit, Circuit};
use super::network::Network;
use super::number::Number;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Site(usize);

pub const CENTER: Site = Site(0);

/// A possible neighbor, and whether it is there.
pub type Port = (Site, Bit);

struct Place {
    parent: Option<Site>,
    depth: u32,
    is_present: Bit,
    /// Those that are present come first, in the order of their ids. Nothing until they are asked for.
    children: Option<Vec<Site>>,
    id: Option<Number>,
    /// On a ring or a path, whether it is the `succ` of its parent.
    is_ahead: Bit,
}

pub struct Tree<'a> {
    circuit: &'a Circuit,
    pub network: Network<'a>,
    degree: u32,
    /// Sites at this depth have no children. A proof sets no such limit.
    depth_limit: Option<u32>,
    places: Vec<Place>,
}

impl<'a> Tree<'a> {
    pub fn new(circuit: &'a Circuit, subject: Subject, depth_limit: Option<u32>) -> Self {
        let mut tree = Self {
            circuit,
            network: Network::new(circuit, subject),
            degree: subject.degree,
            depth_limit,
            places: Vec::new(),
        };
        tree.add_site(None, Bit::TRUE);
        tree
    }

    fn add_site(&mut self, parent: Option<Site>, is_present: Bit) -> Site {
        self.places.push(Place {
            parent,
            depth: parent.map_or(0, |it| self.depth(it) + 1),
            is_present,
            children: None,
            id: None,
            is_ahead: self.circuit.unknown(),
        });
        Site(self.places.len() - 1)
    }

    /// Those that have been read so far.
    pub fn sites(&self) -> impl Iterator<Item = Site> + use<> {
        (0..self.places.len()).map(Site)
    }

    /// All up to this depth, the shallower ones first.
    pub fn sites_within(&mut self, depth: u32) -> Vec<Site> {
        let (mut sites, mut next) = (vec![CENTER], 0);
        while let Some(&site) = sites.get(next).filter(|&&it| self.depth(it) < depth) {
            sites.extend(self.children(site));
            next += 1;
        }
        sites
    }

    pub fn parent(&self, site: Site) -> Option<Site> {
        self.places[site.0].parent
    }

    pub fn depth(&self, site: Site) -> u32 {
        self.places[site.0].depth
    }

    pub fn is_present(&self, site: Site) -> Bit {
        self.places[site.0].is_present
    }

    pub fn children(&mut self, site: Site) -> Vec<Site> {
        if let Some(children) = &self.places[site.0].children {
            return children.clone();
        }
        let c = self.circuit;
        let parents = u32::from(site != CENTER);
        let is_leaf = self.depth_limit == Some(self.depth(site));
        let most = if is_leaf { parents } else { self.degree };
        // By k, whether the site is present with at least k neighbors.
        let mut has_degree = vec![self.is_present(site); 1 + parents as usize];
        let mut children = Vec::new();
        for degree in parents + 1..=most {
            let is_present = c.and(has_degree[degree as usize - 1], c.unknown());
            let is_allowed = c.at_most(&i128::from(degree).into(), &self.network.largest_degree);
            c.require_if(is_present, is_allowed);
            has_degree.push(is_present);
            children.push(self.add_site(Some(site), is_present));
        }
        has_degree.extend([Bit::FALSE; 2]);
        let has_company = c.less(&1.into(), &self.network.nodes);
        c.require_if(c.and(has_degree[0], has_company), has_degree[1]);
        c.require_if(c.and(has_degree[0], self.network.is_ring()), has_degree[2]);
        self.places[site.0].children = Some(children.clone());
        children
    }

    /// The parent, if it has one, and then the children.
    pub fn ports(&mut self, site: Site) -> Vec<Port> {
        let children = self.children(site).into_iter();
        let parent = self.parent(site).map(|it| (it, Bit::TRUE));
        let children = children.map(|it| (it, self.is_present(it)));
        parent.into_iter().chain(children).collect()
    }

    /// The same in the order of the ids. The parent is listed in each gap, and is there in just one.
    pub fn ports_in_order(&mut self, site: Site) -> Vec<Port> {
        let Some(parent) = self.parent(site) else {
            return self.ports(site);
        };
        let c = self.circuit;
        let (mut ports, mut is_due) = (Vec::new(), Bit::TRUE);
        for child in self.children(site) {
            let goes_first = c.and(self.is_present(child), self.precedes(child, parent));
            ports.push((parent, c.and(is_due, !goes_first)));
            ports.push((child, self.is_present(child)));
            is_due = c.and(is_due, goes_first);
        }
        ports.push((parent, is_due));
        ports
    }

    /// The site and its possible neighbors, which are all different nodes.
    pub fn closed_neighborhood(&mut self, site: Site) -> Vec<Site> {
        let neighbors = self.ports(site).into_iter().map(|it| it.0);
        [site].into_iter().chain(neighbors).collect()
    }

    pub fn degree(&mut self, site: Site) -> Number {
        self.circuit.count(self.ports(site).iter().map(|it| it.1))
    }

    pub fn are_neighbors(&self, a: Site, b: Site) -> bool {
        self.parent(a) == Some(b) || self.parent(b) == Some(a)
    }

    fn are_siblings(&self, a: Site, b: Site) -> bool {
        a != b && self.parent(a) == self.parent(b)
    }

    pub fn are_close(&self, a: Site, b: Site) -> bool {
        let is_grandchild = |a, b| self.parent(a).and_then(|it| self.parent(it)) == Some(b);
        self.are_neighbors(a, b)
            || self.are_siblings(a, b)
            || is_grandchild(a, b)
            || is_grandchild(b, a)
    }

    pub fn id(&mut self, site: Site) -> Number {
        if let Some(id) = &self.places[site.0].id {
            return id.clone();
        }
        let (c, network) = (self.circuit, &self.network);
        let id = c.unknown_number(network.largest_id.bounds());
        c.require(c.is_between(&id, [&network.smallest_id, &network.largest_id]));
        let is_alone = c.equal(&network.nodes, &1.into());
        c.require_if(is_alone, c.equal(&network.smallest_id, &network.largest_id));
        for other in self.sites().filter(|&it| self.are_close(site, it)) {
            let Some(others) = &self.places[other.0].id else {
                continue;
            };
            let differ = match self.are_siblings(site, other) {
                true if site < other => c.less(&id, others),
                true => c.less(others, &id),
                false => !c.equal(&id, others),
            };
            c.require_if(c.and(self.is_present(site), self.is_present(other)), differ);
        }
        self.places[site.0].id = Some(id.clone());
        id
    }

    pub fn is_root(&mut self, site: Site) -> Bit {
        let id = self.id(site);
        self.circuit.equal(&id, &self.network.smallest_id)
    }

    /// Whether two sites that are present are the same node.
    pub fn are_same(&mut self, a: Site, b: Site) -> Bit {
        if a == b || self.are_close(a, b) {
            return (a == b).into();
        }
        self.circuit.equal(&self.id(a), &self.id(b))
    }

    /// Of two sites that are present, whether the first has the smaller id.
    pub fn precedes(&mut self, a: Site, b: Site) -> Bit {
        if a == b || self.are_siblings(a, b) {
            return (a < b).into();
        }
        if a > b && self.are_close(a, b) {
            return !self.precedes(b, a);
        }
        self.circuit.less(&self.id(a), &self.id(b))
    }

    /// The ports that may be its `pred`, and those that may be its `succ`, each with whether it is. Which way
    /// a ring or a path runs is left unknown.
    pub fn pred_and_succ(&mut self, site: Site) -> [Vec<Port>; 2] {
        let c = self.circuit;
        let mut ports = self.ports(site);
        ports.truncate(2);
        let is_ahead = |other: Site| match self.parent(site) == Some(other) {
            true => !self.places[site.0].is_ahead,
            false => self.places[other.0].is_ahead,
        };
        let is_oriented = self.network.is_ring_or_path();
        if let [(first, _), (second, is_there)] = ports[..] {
            let are_opposite = c.xor(is_ahead(first), is_ahead(second));
            c.require_if(c.and(is_oriented, is_there), are_opposite);
        }
        [Bit::TRUE, Bit::FALSE].map(|is_behind| {
            let lies_so = |&(other, is_there): &Port| {
                let is_on_that_side = c.xor(is_ahead(other), is_behind);
                (other, c.all([is_oriented, is_there, is_on_that_side]))
            };
            ports.iter().map(lies_so).collect()
        })
    }
}
