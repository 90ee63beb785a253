//! A relation between two cells, as support clauses (Gent): if one cell has a value, the other has
//! one of those that go with it. Unit propagation then strikes every value that has no partner.

use itertools::iproduct;

use super::folding::{Candidate, FoldingWriter};
use crate::puzzle::lower::Pairs;
use crate::sat::dimacs::Sink;

/// A relation that excludes few pairs is written as those pairs, once its support clauses would be
/// this many times as long. For `nonconsecutive` that is so from about 20×20.
const MAX_SUPPORTS_PER_CONFLICT: usize = 8;

pub fn emit(pairs: &Pairs, out: &mut FoldingWriter<impl Sink>) {
    out.builder.sink.begin_group(pairs.description);
    let with_value = |&cell: &usize| (cell, usize::from(out.literals.settled(cell)));
    let cells = Vec::from_iter(pairs.cells.iter().map(with_value));
    for (index, &(earlier, first)) in cells.iter().enumerate() {
        for &(later, second) in cells[index + 1..].iter().take(pairs.reach) {
            let is_known_to_hold = first != 0 && second != 0 && (pairs.relation)(first, second);
            if out.has_stopped() {
                return;
            } else if !is_known_to_hold {
                emit_pair(earlier, later, pairs, out);
            }
        }
    }
}

fn emit_pair(earlier: usize, later: usize, pairs: &Pairs, out: &mut FoldingWriter<impl Sink>) {
    let (firsts, seconds) = (out.candidates(earlier), out.candidates(later));
    let fits = |first: &Candidate, second: &Candidate| (pairs.relation)(first.value, second.value);
    if earlier == later {
        for candidate in firsts.iter().filter(|each| !fits(each, each)) {
            out.clause([-candidate.literal]);
        }
        return;
    }

    let conflicts = iproduct!(&firsts, &seconds).filter(|(first, second)| !fits(first, second));
    let conflict_count = conflicts.clone().count();
    let support_count = firsts.len() * seconds.len() - conflict_count;
    if support_count > MAX_SUPPORTS_PER_CONFLICT * conflict_count {
        for (first, second) in conflicts {
            out.clause([-first.literal, -second.literal]);
        }
    } else {
        emit_supports(&firsts, &seconds, fits, out);
        emit_supports(&seconds, &firsts, |second, first| fits(first, second), out);
    }
}

fn emit_supports(
    candidates: &[Candidate],
    others: &[Candidate],
    fits: impl Fn(&Candidate, &Candidate) -> bool,
    out: &mut FoldingWriter<impl Sink>,
) {
    for candidate in candidates {
        if others.iter().all(|other| fits(candidate, other)) {
            continue;
        }
        let supports = others.iter().filter(|other| fits(candidate, other));
        out.implies_one_of(candidate.literal, supports.map(|other| other.literal));
    }
}
