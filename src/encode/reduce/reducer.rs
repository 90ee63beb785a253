//! Reduces one puzzle after another, and keeps its tables for as long as the houses stay the same.

use std::sync::Arc;

use super::level::{ReduceError, Reduced, Reduction};
use super::propagator::{Propagate, propagator_for};
use super::sweep::{Boards, MAX_SWEPT_SIZE, MIN_PUZZLES_IN_SWEEP, Swept};
use crate::puzzle::Candidates;
use crate::puzzle::lower::Primitives;

#[derive(Default)]
pub struct Reducer {
    tables: Option<Tables>,
}

struct Tables {
    primitives: Arc<Primitives>,
    propagator: Box<dyn Propagate>,
    sweeper: Option<Boards>,
}

impl Reducer {
    fn tables_for(&mut self, primitives: &Arc<Primitives>) -> &mut Tables {
        let has_same_houses = |tables: &Tables| {
            Arc::ptr_eq(&tables.primitives, primitives)
                || tables.primitives.houses == primitives.houses
        };
        if !self.tables.as_ref().is_some_and(has_same_houses) {
            self.tables = None;
        }
        self.tables.get_or_insert_with(|| Tables {
            primitives: Arc::clone(primitives),
            propagator: propagator_for(primitives),
            sweeper: None,
        })
    }

    /// Sweeps each run of small puzzles that share their primitives, as a head start towards the
    /// level for their size. A puzzle is its primitives and its givens. The others get `None`.
    pub fn sweep(
        &mut self,
        problems: &[(&Arc<Primitives>, &[u16])],
        level_for: impl Fn(usize) -> Reduction,
    ) -> Vec<Option<Swept>> {
        let mut swept = Vec::with_capacity(problems.len());
        for run in problems.chunk_by(|a, b| Arc::ptr_eq(a.0, b.0)) {
            let (primitives, _) = run[0];
            let level = level_for(primitives.size());
            let can_sweep = primitives.size() <= MAX_SWEPT_SIZE && primitives.has_only_houses();
            if can_sweep && level.includes_full() && run.len() >= MIN_PUZZLES_IN_SWEEP {
                let houses = &primitives.houses;
                let tables = self.tables_for(primitives);
                let sweeper = tables.sweeper.get_or_insert_with(|| Boards::new(houses));
                let givens = Vec::from_iter(run.iter().map(|&(_, givens)| givens));
                let results = sweeper.sweep(&givens, level.includes_probing());
                swept.extend(results.into_iter().map(Some));
            } else {
                swept.extend(run.iter().map(|_| None));
            }
        }
        swept
    }

    /// `swept` is what [`sweep`](Self::sweep) gave for this puzzle and level. It is an error if
    /// the givens leave more than `max_candidates`.
    pub fn reduce(
        &mut self,
        primitives: &Arc<Primitives>,
        givens: &[u16],
        swept: Option<Swept>,
        level: Reduction,
        max_candidates: u64,
    ) -> Reduced<Candidates> {
        if level == Reduction::None {
            return all_candidates(primitives.size(), max_candidates);
        }
        let settled = swept.as_ref().map(Swept::settled);
        let swept = swept.unwrap_or_default();
        if swept.is_solved {
            return Ok(Candidates::new(settled.unwrap_or_default(), |_, _| {}));
        }
        let propagator = &mut self.tables_for(primitives).propagator;
        propagator.start(
            primitives,
            settled.as_deref().unwrap_or(givens),
            &swept.values,
        )?;
        propagator.finish(level, max_candidates)
    }
}

fn all_candidates(size: usize, max_candidates: u64) -> Reduced<Candidates> {
    let count = (size as u64).pow(3);
    if count > max_candidates {
        return Err(ReduceError::TooManyCandidates(count));
    }
    Ok(Candidates::new(vec![0; size * size], |_, values| {
        values.extend(1..=size as u16)
    }))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::puzzle::lower::lower;
    use crate::puzzle::{BoxShape, Puzzle, Rule};
    use fastrand::Rng;

    /// Some cells of a valid classic grid, and now and then a wrong given.
    fn random_givens(shape: BoxShape, random: &mut Rng) -> Vec<u16> {
        let size = shape.size();
        let percent_given = 15 + random.usize(..60);
        let mut givens = vec![0; size * size];
        for (cell, given) in givens.iter_mut().enumerate() {
            let (row, column) = (cell / size, cell % size);
            let shift = row % shape.rows * shape.columns + row / shape.rows;
            if random.usize(..100) < percent_given {
                *given = ((shift + column) % size) as u16 + 1;
            }
        }
        if random.usize(..4) == 0 {
            givens[random.usize(..size * size)] = random.usize(..size) as u16 + 1;
        }
        givens
    }

    #[test]
    fn a_sweep_changes_nothing_about_the_result() {
        let mut random = Rng::with_seed(3);
        let (mut solved, mut open, mut contradictory) = (0, 0, 0);
        let boards: [(_, _, &[Rule]); 5] = [
            (2, 2, &[]),
            (2, 3, &[]),
            (3, 3, &[]),
            (3, 3, &[Rule::Disjoint]),
            (4, 4, &[]),
        ];
        for (rows, columns, rules) in boards {
            let shape = BoxShape { rows, columns };
            let empty = Puzzle::builder(shape.size()).shape_and_rules(Some(shape), rules);
            let primitives = &Arc::new(lower(&empty.build().unwrap()));
            // Each lane takes several in turn.
            let puzzles: Vec<_> = (0..69).map(|_| random_givens(shape, &mut random)).collect();
            let problems: Vec<_> = puzzles
                .iter()
                .map(|givens| (primitives, &givens[..]))
                .collect();

            for level in [Reduction::Full, Reduction::FullProbing] {
                let mut reducer = Reducer::default();
                for (givens, swept) in puzzles.iter().zip(reducer.sweep(&problems, |_| level)) {
                    let swept = swept.expect("these puzzles can be swept");
                    let is_solved = swept.is_solved;
                    let found = reducer.reduce(primitives, givens, Some(swept), level, u64::MAX);
                    let wanted =
                        Reducer::default().reduce(primitives, givens, None, level, u64::MAX);
                    assert_eq!(found, wanted, "{givens:?}");
                    match found {
                        Ok(_) if is_solved => solved += 1,
                        Ok(_) => open += 1,
                        Err(_) => contradictory += 1,
                    }
                }
            }
        }
        let counts = [solved, open, contradictory];
        assert!(counts.iter().all(|&count| count > 50), "{counts:?}");
    }
}
