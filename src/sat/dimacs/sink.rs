//! Where clauses go. One encoder feeds the counter, the writer and the formula, so the header, the
//! text and the clauses in memory cannot disagree.

pub trait Sink {
    fn clause(&mut self, literals: &[i32]);

    /// Adds a binary clause against each pair of the literals. Such clauses are most of a Sudoku's
    /// formula, so a sink may have a faster way.
    fn forbid_pairs(&mut self, literals: &[i32]) {
        for (index, first) in literals.iter().enumerate() {
            for second in &literals[index + 1..] {
                self.clause(&[-first, -second]);
            }
        }
    }

    /// Says what the clauses that follow mean, for `--annotate` and `--stats`.
    fn begin_group(&mut self, _description: &str) {}

    /// Names what the next groups were made from, if it has a name.
    fn begin_source(&mut self, _name: Option<&str>) {}

    /// Says that up to this many clauses are about to be worked out, so that a sink with a limit
    /// can stop before the time and the memory are spent.
    fn expect_clauses(&mut self, _count: u64) {}

    /// Whether the sink has hit a limit or an error, so that more clauses would be wasted.
    fn has_stopped(&self) -> bool {
        false
    }
}

/// So few clauses are quickly worked out, and far fewer than expected may come of it.
const ALWAYS_AFFORDABLE: u64 = 1 << 22;

/// Counts clauses by group, and stops past a limit.
pub struct ClauseCounter {
    pub clauses: u64,
    limit: u64,
    /// Each group's description, and the count at which the group began.
    group_starts: Vec<(String, u64)>,
}

impl ClauseCounter {
    pub fn up_to(limit: u64) -> Self {
        Self {
            clauses: 0,
            limit,
            group_starts: Vec::new(),
        }
    }

    /// The description and the size of each group that has clauses. A description may recur.
    pub fn groups(&self) -> impl Iterator<Item = (&str, u64)> {
        let later_starts = self.group_starts.iter().skip(1).map(|&(_, start)| start);
        let ends = later_starts.chain([self.clauses]);
        self.group_starts
            .iter()
            .zip(ends)
            .map(|((description, start), end)| (description.as_str(), end - start))
            .filter(|&(_, count)| count > 0)
    }
}

impl Sink for ClauseCounter {
    fn clause(&mut self, _: &[i32]) {
        self.clauses += 1;
    }

    fn forbid_pairs(&mut self, literals: &[i32]) {
        let count = literals.len() as u64;
        self.clauses += count * count.saturating_sub(1) / 2;
    }

    fn begin_group(&mut self, description: &str) {
        let starts = &mut self.group_starts;
        if starts.last().is_none_or(|(last, _)| last != description) {
            starts.push((description.to_owned(), self.clauses));
        }
    }

    fn expect_clauses(&mut self, count: u64) {
        if count > ALWAYS_AFFORDABLE && self.clauses + count > self.limit {
            self.clauses += count;
        }
    }

    fn has_stopped(&self) -> bool {
        self.clauses > self.limit
    }
}
