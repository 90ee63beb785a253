//! The limit on the search for steps. It counts work rather than time, so that a puzzle gets the
//! same grade on every machine.

use std::cell::Cell;

/// A unit is about one look at a candidate. All of them take a second or two.
const WORK: usize = 400_000_000;

#[derive(Default)]
pub struct Budget {
    spent: Cell<usize>,
}

impl Budget {
    pub fn spend(&self, work: usize) {
        self.spent.set(self.spent.get().saturating_add(work));
    }

    pub fn spent(&self) -> usize {
        self.spent.get()
    }

    pub fn is_spent(&self) -> bool {
        self.spent.get() > WORK
    }
}
