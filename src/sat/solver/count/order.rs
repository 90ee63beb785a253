//! An order of the variables in which the search soon cuts a long, thin formula into halves.
//!
//! Each branch costs as much as its component is large. So to decide a chain from one end takes
//! quadratic time, and to begin in the middle does not. The order is found backwards: a variable
//! with few neighbours is *eliminated*, and those become neighbours of each other. If the search
//! decides it after them, its component has at most one form for each of their assignments.

use std::cmp::Reverse;
use std::collections::{BTreeSet, BinaryHeap};

use crate::sat::solver::propagator::Literal;

/// Enough for a chain of clauses of three. Each further one may double the work.
const MAX_NEIGHBOURS: usize = 5;
/// A part that is eaten away from its ends gains nothing, and is better left in its own order.
const MAX_HEIGHT: usize = 256;
/// A smaller part is quick in any order, and the formula's own order tends to suit the cache.
const MIN_MOVED_VARIABLES: usize = 256;

/// The variables that should be decided after all others, from the first to the last. They are
/// those of each thin part that is large, or has a variable that `is_wanted`.
pub fn thin_variables<'a>(
    clauses: impl Iterator<Item = &'a [Literal]>,
    shown_count: usize,
    is_wanted: &[bool],
) -> Vec<usize> {
    let mut vertices = vertices_of(clauses, is_wanted.len());
    let mut order = eliminate(&mut vertices, shown_count);
    order.reverse();

    // A part is named after its first variable. All eliminated neighbours are in the same part.
    let mut parts = vec![None; vertices.len()];
    let mut sizes = vec![0; vertices.len()];
    for &variable in &order {
        let mut neighbours = vertices[variable].neighbours.iter();
        let part = neighbours.find_map(|&neighbour| parts[neighbour as usize]);
        let part = part.unwrap_or(variable);
        parts[variable] = Some(part);
        sizes[part] += if is_wanted[variable] {
            MIN_MOVED_VARIABLES
        } else {
            1
        };
    }
    order
        .retain(|&variable| parts[variable].is_some_and(|part| sizes[part] >= MIN_MOVED_VARIABLES));
    order
}

#[derive(Clone, Default)]
struct Vertex {
    neighbours: BTreeSet<u32>,
    /// The length of the longest series of eliminations that leads to it.
    height: usize,
    /// It is in a clause with too many others, or has been eliminated already.
    is_fixed: bool,
}

impl Vertex {
    /// Lower is sooner. `None` if it cannot be eliminated now.
    fn priority(&self, variable: usize, shown_count: usize) -> Option<usize> {
        // The search must decide a shown variable before its hidden neighbours.
        let is_hidden = |&neighbour: &u32| neighbour as usize >= shown_count;
        let must_wait = variable < shown_count && self.neighbours.last().is_some_and(is_hidden);
        let is_thin = self.neighbours.len() <= MAX_NEIGHBOURS && self.height <= MAX_HEIGHT;
        let is_ready = is_thin && !self.is_fixed && !must_wait;
        is_ready.then_some(2 * self.neighbours.len() + self.height)
    }
}

fn vertices_of<'a>(clauses: impl Iterator<Item = &'a [Literal]>, count: usize) -> Vec<Vertex> {
    let mut vertices = vec![Vertex::default(); count];
    for clause in clauses {
        let variables = clause.iter().map(|literal| literal.variable() as u32);
        for variable in variables.clone() {
            let vertex = &mut vertices[variable as usize];
            vertex.is_fixed |= clause.len() > MAX_NEIGHBOURS + 1;
            if !vertex.is_fixed {
                let others = variables.clone().filter(|&other| other != variable);
                vertex.neighbours.extend(others);
            }
        }
    }
    vertices
}

/// Returns the variables in the order of their elimination. Each keeps the neighbours it had then.
fn eliminate(vertices: &mut [Vertex], shown_count: usize) -> Vec<usize> {
    let entry = |vertex: &Vertex, variable: usize| {
        Some(Reverse((vertex.priority(variable, shown_count)?, variable)))
    };
    let all = vertices.iter().zip(0..);
    let mut queue = BinaryHeap::from_iter(all.filter_map(|(vertex, at)| entry(vertex, at)));
    let mut order = Vec::new();
    while let Some(first @ Reverse((_, variable))) = queue.pop() {
        if entry(&vertices[variable], variable) != Some(first) {
            continue;
        }
        vertices[variable].is_fixed = true;
        order.push(variable);
        let Vertex {
            neighbours, height, ..
        } = vertices[variable].clone();
        for &neighbour in &neighbours {
            let vertex = &mut vertices[neighbour as usize];
            vertex.neighbours.remove(&(variable as u32));
            vertex
                .neighbours
                .extend(neighbours.iter().filter(|&&other| other != neighbour));
            vertex.height = vertex.height.max(height + 1);
            queue.extend(entry(vertex, neighbour as usize));
        }
    }
    order
}
