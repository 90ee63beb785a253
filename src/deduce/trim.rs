//! Drops the steps whose removals lead to no placement and no contradiction.

use super::deduction::{Conclusion, Effect};
use super::search::Taken;

pub fn trim(steps: &mut Vec<Taken>, candidate_count: usize) {
    let is_needed = needed_removals(steps, candidate_count);
    let mut is_removed = vec![false; candidate_count];
    steps.retain_mut(|step| {
        let Effect::Remove(removals) = &mut step.deduction.effect else {
            return true;
        };
        if !removals.iter().any(|removal| is_needed[removal.candidate]) {
            return false;
        }
        // Half of a step's result would look like a mistake. So it keeps every removal that needs no
        // further step.
        removals.retain(|removal| removal.needs.iter().all(|&each| is_removed[each]));
        for removal in removals {
            is_removed[removal.candidate] = true;
        }
        true
    });
}

/// Goes from the last step to the first, so that it knows what the later steps need.
fn needed_removals(steps: &[Taken], candidate_count: usize) -> Vec<bool> {
    let mut is_needed = vec![false; candidate_count];
    for step in steps.iter().rev() {
        let needs = match &step.deduction.effect {
            Effect::Place(Conclusion { needs, .. }) | Effect::Contradiction(needs) => needs.clone(),
            Effect::Remove(removals) => {
                let needed = removals.iter().filter(|each| is_needed[each.candidate]);
                needed.flat_map(|each| &each.needs).copied().collect()
            }
        };
        for candidate in needs {
            is_needed[candidate] = true;
        }
    }
    is_needed
}
