//! What the encoder needs to know of a puzzle's constraints. Cells are indices in reading order,
//! and values run from 1.
//!
//! Each `description` says in the setter's words what some clauses mean, for `--annotate` and
//! `--stats`.

use std::collections::BTreeMap;
use std::panic::RefUnwindSafe;

use super::circuit::Circuit;
use super::houses::Houses;
use crate::puzzle::{BoxShape, Cell, Relation};

/// Each pair of values that a gate combines may take a clause.
pub const MAX_PAIRS_IN_CIRCUITS: usize = 10_000_000;

#[derive(Default)]
pub struct Primitives {
    pub houses: Houses,
    /// The shape of the third family of houses, if they are boxes. Triads are built on it.
    pub box_shape: Option<BoxShape>,
    pub distinct: Vec<Distinct>,
    pub distinct_sums: Vec<DistinctSum>,
    pub allowed: Vec<Allowed>,
    pub pairs: Vec<Pairs>,
    pub sums: Vec<Sum>,
    pub automata: Vec<Automaton>,
    pub circuits: Vec<Circuit>,
    pub pairs_in_circuits: usize,
    /// The index of the constraint whose circuits passed their limit, and so are missing.
    pub too_large: Option<usize>,
    /// The counts after each of the puzzle's constraints, which tell whose each primitive is.
    pub ends: Vec<PrimitiveCounts>,
}

/// The lengths of the lists of [`Primitives`], but for the houses and the chess moves.
#[derive(Clone, Copy, Default)]
pub struct PrimitiveCounts {
    pub distinct_sums: usize,
    pub allowed: usize,
    pub pairs: usize,
    pub sums: usize,
    pub automata: usize,
    pub circuits: usize,
}

impl Primitives {
    pub(super) fn counts(&self) -> PrimitiveCounts {
        PrimitiveCounts {
            distinct_sums: self.distinct_sums.len(),
            allowed: self.allowed.len(),
            pairs: self.pairs.len(),
            sums: self.sums.len(),
            automata: self.automata.len(),
            circuits: self.circuits.len(),
        }
    }

    pub fn size(&self) -> usize {
        self.houses.size()
    }

    pub fn has_only_houses(&self) -> bool {
        // Every field is named, so that a new primitive cannot be forgotten here.
        let Self {
            houses: _,
            box_shape: _,
            distinct,
            allowed,
            distinct_sums: _,
            pairs: _,
            sums: _,
            automata: _,
            circuits: _,
            pairs_in_circuits: _,
            too_large: _,
            ends: _,
        } = self;
        distinct.is_empty() && allowed.is_empty() && !self.has_arithmetic()
    }

    /// Whether any primitive says more than that cells differ or keep to some values. Reduction
    /// does not look at that part.
    pub fn has_arithmetic(&self) -> bool {
        !self.distinct_sums.is_empty()
            || !self.pairs.is_empty()
            || !self.sums.is_empty()
            || !self.automata.is_empty()
            || !self.circuits.is_empty()
    }

    pub(super) fn indices<'a>(&self, cells: impl IntoIterator<Item = &'a Cell>) -> Vec<usize> {
        let size = self.size();
        cells.into_iter().map(|cell| cell.index(size)).collect()
    }

    /// Relates each cell to the next one.
    pub(super) fn add_pairs(
        &mut self,
        cells: &[Cell],
        description: &'static str,
        relation: impl Relation,
    ) {
        self.pairs.push(Pairs {
            cells: self.indices(cells),
            reach: 1,
            relation: Box::new(relation),
            description,
        });
    }

    /// The values on the left add up to those on the right.
    pub(super) fn add_equation(
        &mut self,
        left: &[Cell],
        right: &[Cell],
        description: &'static str,
    ) {
        let (left, right) = (self.indices(left), self.indices(right));
        self.sums
            .push(Sum::of_difference(&left, &right, 0, description));
    }

    pub(super) fn add_total(&mut self, cells: &[Cell], total: u32, description: &'static str) {
        let cells = self.indices(cells);
        self.sums
            .push(Sum::of_difference(&cells, &[], total.into(), description));
    }

    pub(super) fn add_automaton<'a>(
        &mut self,
        cells: impl IntoIterator<Item = &'a Cell>,
        description: &'static str,
        transition: impl Transition,
    ) {
        self.automata.push(Automaton {
            cells: self.indices(cells),
            transition: Box::new(transition),
            description,
        });
    }
}

/// The two cells of each pair differ.
pub struct Distinct {
    pub pairs: Vec<[u32; 2]>,
    pub description: &'static str,
}

/// The values of at most N cells differ, and add up to `sum` if there is one.
pub struct DistinctSum {
    pub cells: Vec<usize>,
    pub sum: Option<usize>,
    pub distinct_description: &'static str,
    pub sum_description: &'static str,
}

/// The cell takes one of the values.
pub struct Allowed {
    pub cell: usize,
    /// In ascending order.
    pub values: Vec<u16>,
    pub description: &'static str,
}

/// The relation holds between each cell and each of the next `reach` cells.
pub struct Pairs {
    pub cells: Vec<usize>,
    pub reach: usize,
    pub relation: Box<dyn Relation>,
    pub description: &'static str,
}

/// The values, each times its weight, add up to `total`.
pub struct Sum {
    /// Different cells, each with a weight that is not 0.
    pub terms: Vec<(usize, i64)>,
    pub total: i64,
    pub description: &'static str,
}

impl Sum {
    /// A cell counts as often as it is listed.
    pub(super) fn of_difference(
        added: &[usize],
        subtracted: &[usize],
        total: i64,
        description: &'static str,
    ) -> Self {
        let mut weights = BTreeMap::new();
        for (cells, sign) in [(added, 1), (subtracted, -1)] {
            for &cell in cells {
                *weights.entry(cell).or_insert(0) += sign;
            }
        }
        // The encoder adds up neighbouring terms first, so they keep the order of the lists.
        let in_order = added.iter().chain(subtracted);
        let terms = in_order.filter_map(|cell| weights.remove_entry(cell));
        Self {
            terms: terms.filter(|&(_, weight)| weight != 0).collect(),
            total,
            description,
        }
    }
}

/// What an automaton remembers. It starts as `(0, 0)`.
pub type State = (usize, usize);

/// From a position among the cells, the state before it and the value there, to the next state.
/// `None` rejects.
pub trait Transition:
    Fn(usize, State, usize) -> Option<State> + Send + Sync + RefUnwindSafe + 'static
{
}

impl<F> Transition for F where
    F: Fn(usize, State, usize) -> Option<State> + Send + Sync + RefUnwindSafe + 'static
{
}

/// Reads the values of the cells in order, and must not reject any.
pub struct Automaton {
    pub cells: Vec<usize>,
    pub transition: Box<dyn Transition>,
    pub description: &'static str,
}
