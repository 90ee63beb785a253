//! The houses of a killer, written over *parts*: the cells that a house and a cage share.
//!
//! A helper says that a part holds a value, and each house has each value in exactly one of its
//! parts. A solver then learns about whole parts, and need not try each order of a part's values.
//! It does so only if no clause leads past the helpers, so these clauses replace those of the
//! houses and the cages.

use rustc_hash::FxHashMap;

use super::at_most_one::ClauseBuilder;
use super::folding::FoldingWriter;
use super::literals::Literals;
use crate::puzzle::lower::{DistinctSum, Primitives};
use crate::sat::dimacs::Sink;

/// Cages are split by rows, by columns and by boxes, which are a cell's first three houses.
const SPLITS_OF_CAGE: usize = 3;

/// The default has none.
#[derive(Default)]
pub struct Parts {
    /// For the literals of a value in a part, the literal that says that one of them is true.
    helpers: FxHashMap<Vec<i32>, i32>,
}

impl Parts {
    pub fn emit_houses(
        primitives: &Primitives,
        literals: Literals,
        out: &mut ClauseBuilder<impl Sink>,
    ) -> Self {
        let houses = &primitives.houses;
        // A cage goes by its first cell, so a cell in no cage is a part by itself.
        let mut cage_of = Vec::from_iter(0..literals.size.pow(2));
        for DistinctSum { cells, sum, .. } in &primitives.distinct_sums {
            for &cell in cells.iter().filter(|_| sum.is_some()) {
                cage_of[cell] = cells[0];
            }
        }

        let mut helpers = FxHashMap::default();
        out.sink
            .begin_group("each house holds each value in exactly one of its parts");
        for house in houses.iter() {
            if out.sink.has_stopped() {
                break;
            }
            let cells = Vec::from_iter(house.iter().map(|&cell| cell as usize));
            for value in 1..=literals.size as u16 {
                if cells.iter().any(|&cell| literals.settled(cell) == value) {
                    continue;
                }
                let mut parts = Vec::new();
                let keyed = literals_by_key(&cells, value, literals, |cell| cage_of[cell]);
                // A lone part would need a unit clause, which a core would take for a given.
                let is_one_part = keyed.iter().all(|each| each.0 == keyed[0].0);
                for part in keyed.chunk_by(|a, b| a.0 == b.0 && !is_one_part) {
                    let define = |set: &Vec<i32>| out.define_one_of(&mut set.clone());
                    parts.push(match part {
                        &[(_, only)] => only,
                        _ => *helpers.entry(set_of(part)).or_insert_with_key(define),
                    });
                }
                out.exactly_one(&parts);
            }
        }
        Self { helpers }
    }

    /// Like [`ClauseBuilder::define_one_of`] for a value in these cells, but over their parts. `None`
    /// if the cells do not split into parts.
    pub fn define_one_of(
        &self,
        cells: &[usize],
        value: u16,
        houses_of_cell: &[Vec<usize>],
        out: &mut FoldingWriter<impl Sink>,
    ) -> Option<i32> {
        if self.helpers.is_empty() {
            return None;
        }
        let split = |index: usize| -> Option<Vec<i32>> {
            let house_of = |cell: usize| houses_of_cell[cell].get(index);
            let keyed = literals_by_key(cells, value, out.literals, house_of);
            let parts = keyed.chunk_by(|a, b| a.0 == b.0).map(|part| match part {
                &[(_, only)] => Some(only),
                _ => self.helpers.get(&set_of(part)).copied(),
            });
            let mut parts = parts.collect::<Option<Vec<i32>>>()?;
            parts.sort_unstable();
            Some(parts)
        };
        let mut splits = Vec::from_iter((0..SPLITS_OF_CAGE).filter_map(split));
        splits.sort_by(|a, b| (a.len(), a).cmp(&(b.len(), b)));
        splits.dedup();

        // The shortest split comes first, since a single part needs no new helper.
        let (shortest, others) = splits.split_first_mut()?;
        let literal = out.builder.define_one_of(shortest);
        for parts in others {
            parts.insert(0, -literal);
            out.builder.exactly_one(parts);
        }
        Some(literal)
    }
}

/// The literals of a value in the cells, each after the key of its cell, in ascending order.
fn literals_by_key<K: Ord>(
    cells: &[usize],
    value: u16,
    literals: Literals,
    key_of: impl Fn(usize) -> K,
) -> Vec<(K, i32)> {
    let with_key = |&cell: &usize| Some((key_of(cell), literals.of_value(cell, value)?));
    let mut keyed = Vec::with_capacity(cells.len());
    keyed.extend(cells.iter().filter_map(with_key));
    keyed.sort_unstable();
    keyed
}

fn set_of<K>(part: &[(K, i32)]) -> Vec<i32> {
    part.iter().map(|&(_, literal)| literal).collect()
}
