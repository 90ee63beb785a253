//! Finds the edges of a bipartite graph that lie in no perfect matching.

use super::bits::Bits;

/// A graph with as many right nodes as left ones, and scratch space for working on it.
pub struct BipartiteGraph<const W: usize> {
    lefts: Vec<usize>,
    /// For each left node, its right neighbours.
    edges: Vec<Bits<W>>,
    /// For each right node, the left node that it is matched to.
    owner: Vec<usize>,
    /// For each right node, the left node from which the search for a path reached it.
    reached_from: Vec<usize>,
    search_queue: Vec<usize>,
    component_stack: Vec<Component<W>>,
    unmatchable_edges: Vec<(usize, usize)>,
}

/// Right nodes that are known to reach each other.
#[derive(Clone, Copy)]
struct Component<const W: usize> {
    members: Bits<W>,
    successors: Bits<W>,
}

impl<const W: usize> BipartiteGraph<W> {
    /// The nodes of each side are numbered below `size`.
    pub fn new(size: usize) -> Self {
        Self {
            lefts: Vec::new(),
            edges: vec![Bits::EMPTY; size],
            owner: vec![0; size],
            reached_from: vec![0; size],
            search_queue: Vec::new(),
            component_stack: Vec::new(),
            unmatchable_edges: Vec::new(),
        }
    }

    pub fn clear(&mut self) {
        self.lefts.clear();
    }

    pub fn add_left(&mut self, left: usize, rights: Bits<W>) {
        self.lefts.push(left);
        self.edges[left] = rights;
    }

    pub fn left_count(&self) -> usize {
        self.lefts.len()
    }

    /// `None` if there is no perfect matching. `partners` holds a guess at each left node's
    /// partner, and is updated to the matching found.
    pub fn edges_in_no_matching(&mut self, partners: &mut [u16]) -> Option<&[(usize, usize)]> {
        let rights = self.repair_matching(partners)?;
        self.find_unmatchable_edges(rights);
        Some(&self.unmatchable_edges)
    }

    /// Makes `partners` a perfect matching, and returns its right nodes.
    fn repair_matching(&mut self, partners: &mut [u16]) -> Option<Bits<W>> {
        let mut taken = Bits::EMPTY;
        let mut unmatched = Bits::<W>::EMPTY;
        for &left in &self.lefts {
            let right = usize::from(partners[left]);
            if self.edges[left].has(right) && !taken.has(right) {
                taken.insert(right);
                self.owner[right] = left;
            } else {
                unmatched.insert(left);
            }
        }
        for root in unmatched {
            let (mut left, mut right) = self.find_augmenting_path(root, taken)?;
            taken.insert(right);
            // Back along the path, each left node takes the partner that the next one gave up.
            loop {
                let given_up = usize::from(partners[left]);
                partners[left] = right as u16;
                self.owner[right] = left;
                if left == root {
                    break;
                }
                right = given_up;
                left = self.reached_from[right];
            }
        }
        Some(taken)
    }

    /// Searches breadth first for a path to a free right node, and returns the path's last edge.
    fn find_augmenting_path(&mut self, root: usize, taken: Bits<W>) -> Option<(usize, usize)> {
        self.search_queue.clear();
        let mut seen = Bits::EMPTY;
        let mut left = root;
        let mut next = 0;
        loop {
            if let Some(free) = (self.edges[left] - taken).first() {
                return Some((left, free));
            }
            for right in self.edges[left] - seen {
                self.reached_from[right] = left;
                self.search_queue.push(self.owner[right]);
            }
            seen = seen | self.edges[left];
            left = *self.search_queue.get(next)?;
            next += 1;
        }
    }

    /// Let each right node point at all the right nodes that its owner could take instead. An edge
    /// lies in some perfect matching exactly if it stays inside a strongly connected component of
    /// that graph. This is Gabow's path-based search for the components, on whole sets at a time.
    fn find_unmatchable_edges(&mut self, rights: Bits<W>) {
        self.unmatchable_edges.clear();
        let mut unvisited = rights;
        let mut on_path = Bits::EMPTY;
        // The last component of the path. Those before it are on `component_stack`.
        let mut top: Option<Component<W>> = None;
        loop {
            let reachable = top.map_or(unvisited, |top| top.successors & unvisited);
            if let Some(right) = reachable.first() {
                unvisited.remove(right);
                let mut new = Component {
                    members: Bits::only(right),
                    successors: self.edges[self.owner[right]],
                };
                // An edge back to the path closes a cycle, which joins all the components on it.
                while let Some(earlier) = top {
                    let back_edges = (new.successors & on_path) - new.members;
                    if back_edges.is_empty() {
                        self.component_stack.push(earlier);
                        break;
                    }
                    new.members = new.members | earlier.members;
                    new.successors = new.successors | earlier.successors;
                    top = self.component_stack.pop();
                }
                on_path.insert(right);
                top = Some(new);
            } else if let Some(finished) = top {
                self.record_edges_leaving(finished);
                on_path = on_path - finished.members;
                top = self.component_stack.pop();
            } else {
                return;
            }
        }
    }

    fn record_edges_leaving(&mut self, component: Component<W>) {
        if (component.successors - component.members).is_empty() {
            return;
        }
        for member in component.members {
            let left = self.owner[member];
            for right in self.edges[left] - component.members {
                self.unmatchable_edges.push((left, right));
            }
        }
    }
}
