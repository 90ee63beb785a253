//! The pattern behind subsets and fish. If the candidates of k groups, the *bases*, all lie in k other
//! groups, the *covers*, then the covers have their true candidates among those.

use crate::deduce::board::Board;
use crate::deduce::deduction::Deduction;
use crate::deduce::wording::Words;

const MAX_ORDER: usize = 4;

/// From the bases and the covers.
type Reason = fn(&[usize], &[usize], &Words) -> String;

pub struct CoverSearch<'a> {
    board: &'a Board<'a>,
    /// The k of the pattern.
    order: usize,
    reason: Reason,
    /// The possible bases, each with its covers. One of those is repeated to fill the array.
    choices: Vec<(usize, [usize; MAX_ORDER])>,
    /// The pattern so far.
    bases: Vec<usize>,
    covers: Vec<usize>,
}

impl<'a> CoverSearch<'a> {
    pub fn new(board: &'a Board<'a>, order: usize, reason: Reason) -> Self {
        Self {
            board,
            order,
            reason,
            choices: Vec::new(),
            bases: Vec::new(),
            covers: Vec::new(),
        }
    }

    /// No two of `bases` may share a candidate. `cover_of` gives the cover of a candidate.
    pub fn find(
        &mut self,
        bases: impl Iterator<Item = usize>,
        cover_of: impl Fn(usize) -> usize,
    ) -> Option<Deduction> {
        let board = self.board;
        board.layout.budget.spend(board.layout.size());
        self.choices.clear();
        let mut unsolved = 0;
        for base in bases.filter(|&base| !board.is_solved[base]) {
            unsolved += 1;
            if usize::from(board.open_count[base]) <= self.order {
                let mut covers = board.open_in(base).map(&cover_of).peekable();
                let first = *covers.peek()?;
                let covers = [(); MAX_ORDER].map(|()| covers.next().unwrap_or(first));
                self.choices.push((base, covers));
            }
        }
        // The other groups would then form a smaller pattern of the opposite kind, with the same
        // removals.
        if unsolved < 2 * self.order {
            return None;
        }
        self.extend(0)
    }

    /// Tries each way to add choices from index `first` on.
    fn extend(&mut self, first: usize) -> Option<Deduction> {
        let missing = self.order - self.bases.len();
        if missing == 0 {
            return self.deduction();
        }
        let budget = self.board.layout.budget;
        budget.spend(self.order * (self.choices.len() - first));
        if budget.is_spent() {
            return None;
        }
        let cover_count = self.covers.len();
        for index in first..(self.choices.len() + 1).saturating_sub(missing) {
            let (base, covers) = self.choices[index];
            self.bases.push(base);
            for cover in covers {
                if !self.covers.contains(&cover) {
                    self.covers.push(cover);
                }
            }
            if self.covers.len() <= self.order
                && let Some(found) = self.extend(index + 1)
            {
                return Some(found);
            }
            self.bases.pop();
            self.covers.truncate(cover_count);
        }
        None
    }

    fn deduction(&self) -> Option<Deduction> {
        let is_outside = |&candidate: &usize| {
            let groups = &self.board.layout.groups_of[candidate];
            !self.bases.iter().any(|base| groups.contains(base))
        };
        let covered = self.covers.iter().flat_map(|&it| self.board.open_in(it));
        let removed = Vec::from_iter(covered.filter(is_outside));
        // Most patterns remove nothing, and are not worth copying.
        if removed.is_empty() {
            return None;
        }
        let (bases, mut covers, reason) = (self.bases.clone(), self.covers.clone(), self.reason);
        covers.sort_unstable();
        Deduction::from_groups(removed, &self.bases, self.board, move |words| {
            reason(&bases, &covers, words)
        })
    }
}
