//! Chooses the noise of the search, and learns from the result.
//!
//! Above a critical noise, much stays uncovered. Far below it, the search freezes short of a cover.
//! Just below it the search is best, and there the count of uncovered items falls most steeply.
//!
//! So a *round* goes down a ladder of noise levels, and gives the most time to those at which the
//! count fell most in earlier rounds. Each round is longer than the last.

const LEVELS: usize = 30;
const HIGHEST_NOISE: f64 = 0.12;
/// From one level to the next.
const NOISE_FACTOR: f64 = 0.93;
/// A round starts with this much noise, so that it does not go on from where the last got stuck.
const SHAKE_NOISE: f64 = 0.14;
const SHAKE_STEPS_PER_ITEM: f64 = 8.0;
const FIRST_ROUND_STEPS_PER_ITEM: f64 = 4.0;
/// Rounds double up to this length, since shorter ones solve only what is easy.
const SHORT_ROUND_STEPS_PER_ITEM: f64 = 100.0;
const ROUND_GROWTH: f64 = 1.3;
/// The weight of the latest round in the mean counts.
const LEARNING_RATE: f64 = 0.3;
/// A slope is measured over this many levels to each side, since single levels are noisy.
const SLOPE_REACH: usize = 2;
/// Keeps some time for every level.
const MIN_SLOPE: f64 = 0.3;

/// Some steps at one noise.
#[derive(Clone, Copy)]
pub struct Stage {
    pub noise: f64,
    pub steps: u64,
    pub is_shake: bool,
}

pub struct Schedule {
    item_count: f64,
    steps_per_item: f64,
    /// `None` while a round starts with its shake.
    level: Option<usize>,
    /// For each level, the logarithm of the mean count of uncovered items in the rounds so far.
    log_counts: [Option<f64>; LEVELS],
    /// For each level, its share of this round.
    shares: [f64; LEVELS],
}

impl Schedule {
    pub fn new(item_count: usize) -> Self {
        Self {
            item_count: item_count as f64,
            steps_per_item: FIRST_ROUND_STEPS_PER_ITEM,
            level: Some(0),
            log_counts: [None; LEVELS],
            shares: [1.0 / LEVELS as f64; LEVELS],
        }
    }

    pub fn stage(&self) -> Stage {
        let (noise, steps_per_item) = match self.level {
            None => (SHAKE_NOISE, SHAKE_STEPS_PER_ITEM),
            Some(level) => (
                HIGHEST_NOISE * NOISE_FACTOR.powi(level as i32),
                self.steps_per_item * self.shares[level],
            ),
        };
        Stage {
            noise,
            steps: (steps_per_item * self.item_count) as u64 + 1,
            is_shake: self.level.is_none(),
        }
    }

    /// Takes the mean count of uncovered items in the stage that has ended, and goes on to the
    /// next.
    pub fn advance(&mut self, mean_uncovered: f64) {
        let Some(level) = self.level else {
            self.level = Some(0);
            return;
        };
        if !self.is_short_round() {
            let latest = mean_uncovered.ln();
            let mean = self.log_counts[level].get_or_insert(latest);
            *mean += LEARNING_RATE * (latest - *mean);
        }
        if level + 1 < LEVELS {
            self.level = Some(level + 1);
        } else {
            self.start_round();
        }
    }

    /// Such a round does not get near a steady count, so nothing can be learnt from it.
    fn is_short_round(&self) -> bool {
        self.steps_per_item < SHORT_ROUND_STEPS_PER_ITEM
    }

    fn start_round(&mut self) {
        if self.is_short_round() {
            self.steps_per_item *= 2.0;
            self.level = Some(0);
            return;
        }
        self.steps_per_item *= ROUND_GROWTH;
        self.level = None;
        let weights: [f64; LEVELS] =
            std::array::from_fn(|level| self.slope_at(level).max(MIN_SLOPE).powi(2));
        let total: f64 = weights.iter().sum();
        self.shares = weights.map(|weight| weight / total);
    }

    /// How steeply the count falls with the noise, both on a logarithmic scale.
    fn slope_at(&self, level: usize) -> f64 {
        let above = level.saturating_sub(SLOPE_REACH);
        let below = (level + SLOPE_REACH).min(LEVELS - 1);
        let fall =
            self.log_counts[above].unwrap_or_default() - self.log_counts[below].unwrap_or_default();
        fall / ((below - above) as f64 * -NOISE_FACTOR.ln())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn most_steps_go_to_the_noise_at_which_the_count_collapses() {
        for critical in [0.02, 0.035, 0.06] {
            let mut schedule = Schedule::new(1000);
            let (mut near, mut all) = (0, 0);
            for _ in 0..20 * LEVELS {
                let Stage { noise, steps, .. } = schedule.stage();
                schedule.advance(noise * if noise > critical { 4000.0 } else { 500.0 });
                all += steps;
                near += if (0.8..1.25).contains(&(noise / critical)) {
                    steps
                } else {
                    0
                };
            }
            assert!(
                4 * near > 3 * all,
                "{near} of {all} steps are near {critical}"
            );
        }
    }
}
