//! The steps of the search. It keeps a set of variables of which no two share an item.
//!
//! A step picks an uncovered item at random, and finds the one of its variables that would evict
//! the fewest others. It takes that variable if it evicts none or one. If it evicts two, which
//! leaves more uncovered, it is taken only with a small probability, the *noise*.

use std::mem;

use fastrand::Rng;

use super::problem::{CoverProblem, PLACE_BITS, WIDTHS};

/// A variable that was evicted this recently is not taken back, or two would swap for ever.
const TABU_STEPS: u32 = 3;
const MAX_EVICTIONS: u64 = 2;
/// In `Search::covered_by`, for an item that is uncovered.
const NO_VARIABLE: u32 = 0;
/// The steps count from here, so that each variable can start with a random age.
const FIRST_STEP: u32 = 1 << 16;
const MAX_STEP: u32 = 1 << 31;

const WORK_PER_STEP: u64 = 6;
/// Under a millisecond, so that the limits are checked often.
const MAX_WORK_PER_STRETCH: u64 = 1 << 16;

pub struct Search {
    /// For each item, the variable that covers it.
    covered_by: Vec<u32>,
    /// For each variable, the step at which it was last evicted.
    evicted_at: Vec<u32>,
    /// The uncovered items, in no order.
    uncovered: Vec<u32>,
    /// For each uncovered item, its index in that list.
    index_in_uncovered: Vec<u32>,
    step: u32,
    random: Rng,
}

/// What some steps came to.
#[derive(Default)]
pub struct Stretch {
    pub steps: u32,
    /// A measure of time: one for each choice that was looked at, and some more for each step.
    pub work: u64,
    /// The sum, over those steps, of the number of uncovered items.
    pub uncovered_sum: u64,
}

impl Search {
    pub fn new(problem: &CoverProblem, seed: u64) -> Self {
        let mut search = Self {
            covered_by: vec![NO_VARIABLE; problem.item_count() + 1],
            evicted_at: vec![0; problem.original_variables.len()],
            uncovered: Vec::new(),
            index_in_uncovered: Vec::new(),
            step: 0,
            random: Rng::with_seed(seed),
        };
        search.restart(problem);
        search
    }

    /// Starts again with nothing covered.
    pub fn restart(&mut self, problem: &CoverProblem) {
        self.covered_by.fill(NO_VARIABLE);
        self.uncovered = (0..problem.no_item()).collect();
        self.index_in_uncovered.clone_from(&self.uncovered);
        self.reset_ages();
    }

    fn reset_ages(&mut self) {
        self.step = FIRST_STEP + TABU_STEPS;
        self.evicted_at
            .fill_with(|| self.random.usize(..FIRST_STEP as usize) as u32);
    }

    /// Whether nothing has been evicted in so many of the last steps.
    pub fn has_been_stuck_for(&self, steps: u64) -> bool {
        let last_eviction = self.evicted_at.iter().copied().max().unwrap_or_default();
        u64::from(self.step - last_eviction) >= steps
    }

    pub fn uncovered_count(&self) -> usize {
        self.uncovered.len()
    }

    /// The chosen variables, each once for every item that it covers.
    pub fn chosen(&self) -> impl Iterator<Item = u32> {
        let variables = self.covered_by.iter().copied();
        variables.filter(|&variable| variable != NO_VARIABLE)
    }

    /// Takes fewer steps if all is covered, or if they are a lot of work.
    pub fn run(&mut self, problem: &CoverProblem, steps: u32, noise: f64) -> Stretch {
        if self.step.saturating_add(steps) > MAX_STEP {
            self.reset_ages();
        }
        let run = match problem.width {
            width if width == WIDTHS[0] => Self::run_with_width::<{ WIDTHS[0] }>,
            width if width == WIDTHS[1] => Self::run_with_width::<{ WIDTHS[1] }>,
            width if width == WIDTHS[2] => Self::run_with_width::<{ WIDTHS[2] }>,
            _ => Self::run_with_width::<{ WIDTHS[3] }>,
        };
        run(self, problem, steps, noise)
    }

    fn run_with_width<const WIDTH: usize>(
        &mut self,
        problem: &CoverProblem,
        steps: u32,
        noise: f64,
    ) -> Stretch {
        let (all_choices, _) = problem.choices.as_chunks::<WIDTH>();
        let (items_of, _) = problem.items_of.as_chunks::<WIDTH>();
        let noise_threshold = (noise * f64::from(u32::MAX)) as u32;
        let mut stretch = Stretch::default();
        while stretch.steps < steps
            && stretch.work < MAX_WORK_PER_STRETCH
            && !self.uncovered.is_empty()
        {
            let uncovered_count = self.uncovered.len() as u64;
            stretch.steps += 1;
            stretch.uncovered_sum += uncovered_count;
            self.step += 1;

            // One half of a random number picks the item, and the other decides on a bad move.
            let bits = self.random.u64(..);
            let item =
                self.uncovered[(((bits >> u32::BITS) * uncovered_count) >> u32::BITS) as usize];
            let allowed_evictions = if (bits as u32) < noise_threshold {
                MAX_EVICTIONS
            } else {
                1
            };

            let start = problem.first_choice[item as usize] as usize;
            let end = problem.first_choice[item as usize + 1] as usize;
            let choices = &all_choices[start..end];
            stretch.work += WORK_PER_STEP + choices.len() as u64;
            let (evictions, place) = self.best_of(choices);
            if evictions <= allowed_evictions {
                self.take(item, &choices[place], items_of, problem.no_item());
            }
        }
        stretch
    }

    /// The fewest evictions, and the place of the choice that has been out longest among those.
    #[inline(always)]
    fn best_of<const WIDTH: usize>(&self, choices: &[[u32; WIDTH]]) -> (u64, usize) {
        const EVICTIONS_SHIFT: u32 = PLACE_BITS + u32::BITS;

        // All that is compared goes into one number, since branches here could not be predicted.
        let mut best = u64::MAX;
        for (place, choice) in (0..).zip(choices) {
            let evicted_at = self.evicted_at[choice[0] as usize];
            let is_tabu = evicted_at >= self.step - TABU_STEPS;
            let evictions = self.evictions_by(choice) + u64::from(is_tabu) * (MAX_EVICTIONS + 1);
            best = best
                .min(evictions << EVICTIONS_SHIFT | u64::from(evicted_at) << PLACE_BITS | place);
        }
        (best >> EVICTIONS_SHIFT, (best % (1 << PLACE_BITS)) as usize)
    }

    /// The number of different variables that cover the choice's other items.
    #[inline(always)]
    fn evictions_by<const WIDTH: usize>(&self, choice: &[u32; WIDTH]) -> u64 {
        let mut rivals = [NO_VARIABLE; WIDTH];
        let mut count = 0;
        for index in 1..WIDTH {
            let rival = self.covered_by[choice[index] as usize];
            // `rivals[0]` stays `NO_VARIABLE`, so an uncovered item counts as seen.
            let is_new = rivals[..index]
                .iter()
                .fold(true, |is_new, &seen| is_new & (seen != rival));
            count += u64::from(is_new);
            rivals[index] = rival;
        }
        count
    }

    /// At most two variables may be in the choice's way.
    #[inline(always)]
    fn take<const WIDTH: usize>(
        &mut self,
        item: u32,
        choice: &[u32; WIDTH],
        items_of: &[[u32; WIDTH]],
        no_item: u32,
    ) {
        let variable = choice[0];
        self.covered_by[item as usize] = variable;
        self.remove_from_uncovered(item);

        // There are at most two rivals, so the highest and the lowest are all of them.
        let mut highest_rival = NO_VARIABLE;
        let mut lowest_rival = u32::MAX;
        for &other in choice[1..].iter().filter(|&&other| other != no_item) {
            let rival = mem::replace(&mut self.covered_by[other as usize], variable);
            if rival == NO_VARIABLE {
                self.remove_from_uncovered(other);
            } else {
                highest_rival = highest_rival.max(rival);
                lowest_rival = lowest_rival.min(rival);
            }
        }
        if highest_rival != NO_VARIABLE {
            self.evict(highest_rival, &items_of[highest_rival as usize]);
        }
        if lowest_rival < highest_rival {
            self.evict(lowest_rival, &items_of[lowest_rival as usize]);
        }
    }

    /// Uncovers those of its items that no other variable has taken over.
    #[inline(always)]
    fn evict(&mut self, variable: u32, items: &[u32]) {
        self.evicted_at[variable as usize] = self.step;
        for &item in items {
            if self.covered_by[item as usize] == variable {
                self.covered_by[item as usize] = NO_VARIABLE;
                self.index_in_uncovered[item as usize] = self.uncovered.len() as u32;
                self.uncovered.push(item);
            }
        }
    }

    #[inline(always)]
    fn remove_from_uncovered(&mut self, item: u32) {
        let index = self.index_in_uncovered[item as usize];
        let last = self.uncovered[self.uncovered.len() - 1];
        self.index_in_uncovered[last as usize] = index;
        self.uncovered.swap_remove(index as usize);
    }
}
