//! A decision diagram: a graph with a layer of edges for each cell of a clue. Each edge is a
//! candidate, and each path from the first node to the last is a way to fill the cells.

use itertools::Itertools;

#[derive(Clone, Copy)]
pub struct Edge {
    pub from: u32,
    pub to: u32,
    /// An index into [`Diagram::candidates`].
    pub slot: u32,
}

#[derive(Clone)]
pub struct Diagram {
    /// Layer by layer. A cell that the clue reads twice has its candidates twice.
    pub candidates: Vec<usize>,
    /// Layer by layer.
    pub edges: Vec<Edge>,
    pub node_count: usize,
}

impl Diagram {
    /// For each node, whether open edges lead from it to the last one.
    fn leads_to_end(&self, is_open: &[bool]) -> Vec<bool> {
        let mut leads_to_end = vec![false; self.node_count];
        leads_to_end[self.node_count - 1] = true;
        for &Edge { from, to, slot } in self.edges.iter().rev() {
            leads_to_end[from as usize] |= is_open[slot as usize] & leads_to_end[to as usize];
        }
        leads_to_end
    }

    /// Tells `visit` of each edge whether an open path has it. A branch on that would be mispredicted.
    fn for_each_edge(&self, is_open: &[bool], mut visit: impl FnMut(Edge, bool)) {
        let leads_to_end = self.leads_to_end(is_open);
        let mut is_reached = vec![false; self.node_count];
        is_reached[0] = true;
        for &edge in &self.edges {
            let (from, to) = (edge.from as usize, edge.to as usize);
            let is_usable = is_reached[from] & is_open[edge.slot as usize] & leads_to_end[to];
            is_reached[to] |= is_usable;
            visit(edge, is_usable);
        }
    }

    fn by_slot<T>(&self, of_candidate: impl Fn(usize) -> T) -> Vec<T> {
        self.candidates.iter().copied().map(of_candidate).collect()
    }

    pub fn has_path(&self, is_open: impl Fn(usize) -> bool) -> bool {
        self.leads_to_end(&self.by_slot(is_open))[0]
    }

    /// The open candidates that no open path has, in ascending order.
    pub fn impossible(&self, is_open: impl Fn(usize) -> bool) -> Vec<usize> {
        let is_open = self.by_slot(is_open);
        let mut is_impossible = is_open.clone();
        self.for_each_edge(&is_open, |edge, is_usable| {
            is_impossible[edge.slot as usize] &= !is_usable
        });
        self.candidates_where(&is_impossible)
    }

    fn candidates_where(&self, is_wanted: &[bool]) -> Vec<usize> {
        let slots = self.candidates.iter().zip(is_wanted);
        let wanted = slots.filter_map(|(&each, &is_wanted)| is_wanted.then_some(each));
        wanted.sorted_unstable().dedup().collect()
    }

    /// With only the edges of open paths, and only their nodes.
    pub fn restricted(&self, is_open: impl Fn(usize) -> bool) -> Self {
        let mut edges = Vec::new();
        let mut new_numbers = vec![0; self.node_count];
        let mut last = 0;
        let is_open = self.by_slot(is_open);
        self.for_each_edge(&is_open, |Edge { from, to, slot }, is_usable| {
            if !is_usable {
                return;
            }
            if new_numbers[to as usize] == 0 {
                last += 1;
                new_numbers[to as usize] = last;
            }
            let (from, to) = (new_numbers[from as usize], new_numbers[to as usize]);
            edges.push(Edge { from, to, slot });
        });
        Self {
            candidates: self.candidates.clone(),
            edges,
            // Even with no path, the first node is not the last.
            node_count: last.max(1) as usize + 1,
        }
    }

    /// There must be no open path. Returns a few removed candidates that are enough to make it so
    /// (Gange, Stuckey and Szymanek, 2011): it goes as far as it can from the first node, also over
    /// removed edges, and names those that would open a way to the end.
    ///
    /// A candidate that `is_excluded` is closed for a reason that the caller knows already.
    pub fn causes_of_no_path(
        &self,
        is_excluded: impl Fn(usize) -> bool,
        is_removed: impl Fn(usize) -> bool,
    ) -> Vec<usize> {
        let is_open = self.by_slot(|each| !is_excluded(each) && !is_removed(each));
        let is_excluded = self.by_slot(is_excluded);
        let leads_to_end = self.leads_to_end(&is_open);
        let mut is_cause = vec![false; is_open.len()];
        let mut is_reached = vec![false; self.node_count];
        is_reached[0] = true;
        for edge in &self.edges {
            let (to, slot) = (edge.to as usize, edge.slot as usize);
            if !is_reached[edge.from as usize] || is_excluded[slot] || is_cause[slot] {
                continue;
            }
            if leads_to_end[to] {
                is_cause[slot] = !is_open[slot];
            } else {
                is_reached[to] = true;
            }
        }
        self.candidates_where(&is_cause)
    }

    /// The candidates of each path. `None` if there are more than `limit`.
    pub fn paths(&self, limit: usize) -> Option<Vec<Vec<usize>>> {
        let mut paths_to: Vec<Vec<Vec<usize>>> = vec![Vec::new(); self.node_count];
        paths_to[0].push(Vec::new());
        for edge in &self.edges {
            let candidate = self.candidates[edge.slot as usize];
            let shorter = paths_to[edge.from as usize].iter();
            let longer = Vec::from_iter(shorter.map(|path| [&path[..], &[candidate]].concat()));
            paths_to[edge.to as usize].extend(longer);
            if paths_to[edge.to as usize].len() > limit {
                return None;
            }
        }
        paths_to.pop()
    }
}
