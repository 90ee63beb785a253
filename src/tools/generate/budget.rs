//! How many conflicts the solver may spend on a puzzle. Conflicts, unlike seconds, are the same on
//! every run.

/// On a larger board even a few conflicts for each given would take minutes.
const MAX_SIZE_WITH_SOLVER: usize = 100;
const USUAL_SIZE: u64 = 9;
const CONFLICTS_AT_USUAL_SIZE: u64 = 1_000_000;
/// One hard question must leave most of the budget to the others.
const MAX_SHARE_OF_ONE_QUESTION: u64 = 4;
/// Most givens that can go from a large board take no more than this, so it is always granted.
const MIN_CONFLICTS_PER_QUESTION: u64 = 5;

pub struct Budget {
    conflicts_left: u64,
}

impl Budget {
    /// `None` if the solver is not to be asked at all.
    ///
    /// The budget falls with the fourth power of the size. That is ample for a 16×16. From 25×25
    /// up, where no budget would settle every given, more conflicts gain hardly anything.
    pub fn for_size(size: usize) -> Option<Self> {
        if size > MAX_SIZE_WITH_SOLVER {
            return None;
        }
        let size = USUAL_SIZE.max(size as u64);
        Some(Self {
            conflicts_left: CONFLICTS_AT_USUAL_SIZE * USUAL_SIZE.pow(4) / size.pow(4),
        })
    }

    pub fn for_next_question(&self) -> u64 {
        MIN_CONFLICTS_PER_QUESTION.max(self.conflicts_left / MAX_SHARE_OF_ONE_QUESTION)
    }

    pub fn spend(&mut self, conflicts: u64) {
        self.conflicts_left = self.conflicts_left.saturating_sub(conflicts);
    }
}
