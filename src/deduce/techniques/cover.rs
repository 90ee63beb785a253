//! The pattern behind subsets and fish. If the candidates of k groups, the *bases*, all lie in k other
//! groups, the *covers*, then the covers have their true candidates among those.

use crate::deduce::board::Board;
use crate::deduce::deduction::{Deduction, Effect, State};
use crate::deduce::layout::Group;
use crate::deduce::wording::Words;

const MAX_ORDER: usize = 4;

/// Up to [`MAX_ORDER`] different groups.
#[derive(Clone, Copy, Default)]
pub struct Groups {
    groups: [usize; MAX_ORDER],
    length: usize,
}

impl Groups {
    pub fn as_slice(&self) -> &[usize] {
        &self.groups[..self.length]
    }

    fn iter(self) -> impl Iterator<Item = usize> {
        self.groups.into_iter().take(self.length)
    }

    /// `None` if there would be more than `limit`.
    fn with(mut self, others: impl IntoIterator<Item = usize>, limit: usize) -> Option<Self> {
        for group in others {
            if self.as_slice().contains(&group) {
                continue;
            }
            if self.length == limit {
                return None;
            }
            self.groups[self.length] = group;
            self.length += 1;
        }
        Some(self)
    }
}

#[derive(Clone, Copy, Default)]
pub struct Pattern {
    pub bases: Groups,
    pub covers: Groups,
}

pub struct CoverSearch<'a> {
    state: &'a State<'a>,
    /// The k of the pattern.
    order: usize,
    /// The possible bases, each with its covers.
    bases: Vec<(usize, Groups)>,
    reason: fn(Pattern, &Words) -> String,
}

impl<'a> CoverSearch<'a> {
    pub fn new(state: &'a State<'a>, order: usize, reason: fn(Pattern, &Words) -> String) -> Self {
        Self {
            state,
            order,
            bases: Vec::new(),
            reason,
        }
    }

    /// No two of `bases` may share a candidate. `cover_of` gives the cover of a candidate.
    pub fn find(
        &mut self,
        bases: impl Iterator<Item = usize>,
        cover_of: impl Fn(usize) -> usize,
    ) -> Option<Deduction> {
        let board = &self.state.board;
        self.state.budget.spend(board.layout.size());
        self.bases.clear();
        let mut unsolved = 0;
        for base in bases.filter(|&base| !board.is_solved[base]) {
            unsolved += 1;
            if usize::from(board.open_count[base]) <= self.order {
                let covers = Groups::default().with(board.open_in(base).map(&cover_of), self.order);
                self.bases.extend(covers.map(|covers| (base, covers)));
            }
        }
        // The other groups would then form a smaller pattern of the opposite kind, with the same
        // removals.
        if unsolved < 2 * self.order {
            return None;
        }
        self.extend(Pattern::default(), 0)
    }

    /// Tries each way to add bases from index `first` on.
    fn extend(&self, pattern: Pattern, first: usize) -> Option<Deduction> {
        let missing = self.order - pattern.bases.length;
        if missing == 0 {
            return self.deduction_of(pattern, &self.state.board);
        }
        let budget = self.state.budget;
        budget.spend(self.order * (self.bases.len() - first));
        if budget.is_spent() {
            return None;
        }
        (first..(self.bases.len() + 1).saturating_sub(missing)).find_map(|index| {
            let (base, covers) = self.bases[index];
            let larger = Pattern {
                covers: pattern.covers.with(covers.iter(), self.order)?,
                bases: pattern.bases.with([base], self.order)?,
            };
            self.extend(larger, index + 1)
        })
    }

    fn deduction_of(&self, mut pattern: Pattern, board: &Board) -> Option<Deduction> {
        let bases = pattern.bases.as_slice();
        let is_outside = |&candidate: &usize| {
            let groups = &board.layout.groups_of[candidate];
            !bases.iter().any(|base| groups.contains(base))
        };
        let covered = pattern.covers.iter().flat_map(|it| board.open_in(it));
        let removed: Vec<usize> = covered.filter(is_outside).collect();
        if removed.is_empty() {
            return None;
        }
        let effect = Effect::removing(removed, &board.removed_from(bases.iter().copied()));
        let cells = board.open_cells_in(bases.iter().copied());
        pattern.covers.groups[..pattern.covers.length].sort_unstable();
        let reason = self.reason;
        Some(Deduction::new(effect, cells, move |words| {
            reason(pattern, words)
        }))
    }
}

/// The house and the value of each of these groups.
pub fn houses_and_values(groups: Groups, words: &Words) -> (Vec<usize>, Vec<String>) {
    let layout = words.board.layout;
    let house_and_value = |group| match layout.group(group) {
        Group::InHouse { house, value } => Some((house, words.value(value))),
        Group::Cell(_) => None,
    };
    groups.iter().filter_map(house_and_value).unzip()
}
