//! Drops the removals that lead to no placement and no contradiction.

use super::deduction::{Conclusion, Effect};
use super::search::Taken;

/// Goes from the last step to the first, so that it knows what the later steps need.
pub fn trim(steps: &mut Vec<Taken>, candidate_count: usize) {
    let mut is_needed = vec![false; candidate_count];
    for step in steps.iter_mut().rev() {
        let effect = &mut step.deduction.effect;
        if let Effect::Remove(removals) = effect {
            removals.retain(|&Conclusion { candidate, .. }| is_needed[candidate]);
        }
        for needs in effect.needs_mut() {
            for &candidate in &*needs {
                is_needed[candidate] = true;
            }
        }
    }
    steps.retain(|step| !matches!(&step.deduction.effect, Effect::Remove(left) if left.is_empty()));
}
