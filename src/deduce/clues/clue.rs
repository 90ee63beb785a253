//! One clue, and what can be asked of it.

use super::compile::compile;
use super::diagram::Diagram;
use super::part::Part;
use crate::deduce::board::Board;
use crate::deduce::budget::Budget;
use crate::puzzle::Constraint;
use crate::puzzle::lower::CagedArea;

/// The rule of 45 on more empty cells than this is a hard technique.
const MAX_CELLS_IN_SHORT_SUM: usize = 2;
/// A diagram that was too large is tried again when the clue's candidates have fallen to this share.
const RETRY_PERCENT: usize = 80;

#[derive(Clone, Copy, PartialEq)]
pub enum ClueKind {
    Alone,
    /// It also knows which of its cells see each other.
    WithHouses,
    /// A sum that cages and houses imply. It knows that too.
    RuleOf45,
}

#[derive(Clone)]
pub enum Origin<'a> {
    Constraint(&'a Constraint),
    Area(CagedArea),
}

struct Diagrams {
    /// It tells which removals a deduction needs.
    whole: Diagram,
    /// The removals that were made before `whole` was built, and that it knows nothing of.
    earlier_removals: Vec<usize>,
    /// Only the paths that were open when the clue last caught up.
    current: Diagram,
}

pub struct Clue<'a> {
    pub kind: ClueKind,
    pub origin: Origin<'a>,
    pub cells: Vec<usize>,
    pub parts: Vec<Part<'a>>,
    /// The index of the same clue with its houses, if they add anything.
    pub stronger: Option<usize>,
    budget: &'a Budget,
    /// `None` until it is first needed, and while it would be too large.
    diagrams: Option<Diagrams>,
    /// The number of its open candidates when it last turned out to be too large.
    too_large_at: Option<usize>,
    /// These two are values of [`Board::removal_count`].
    caught_up_at: Option<usize>,
    pub searched_for_required_at: Option<usize>,
}

impl<'a> Clue<'a> {
    pub fn new(
        kind: ClueKind,
        origin: Origin<'a>,
        cells: Vec<usize>,
        parts: Vec<Part<'a>>,
        budget: &'a Budget,
    ) -> Self {
        Self {
            kind,
            origin,
            cells,
            parts,
            stronger: None,
            budget,
            diagrams: None,
            too_large_at: None,
            caught_up_at: None,
            searched_for_required_at: None,
        }
    }

    /// Builds its diagram, if it has none and that is worth a try. Returns whether it has one.
    pub fn prepare(&mut self, board: &Board) -> bool {
        if self.diagrams.is_some() {
            return true;
        }
        let open_in = |&cell: &usize| usize::from(board.open_count[cell]);
        let open = self.cells.iter().map(open_in).sum();
        let is_first_try = self.too_large_at.is_none();
        let has_shrunk =
            |before: usize| 100 * open <= RETRY_PERCENT * before || open == self.cells.len();
        if !self.too_large_at.is_none_or(has_shrunk) {
            return false;
        }
        let must_differ = |a, b| self.keeps_apart(a, b, board);
        let build = |is_used: &dyn Fn(usize) -> bool| {
            compile(&self.cells, &self.parts, must_differ, is_used, board)
        };
        let mut whole = if is_first_try { build(&|_| true) } else { None };
        let mut earlier_removals = Vec::new();
        if whole.is_none() {
            earlier_removals = board.removed_from(&self.cells);
        }
        if !earlier_removals.is_empty() {
            whole = build(&|candidate| board.is_open[candidate]);
        }
        self.too_large_at = Some(open);
        self.diagrams = whole.map(|whole| Diagrams {
            current: whole.clone(),
            whole,
            earlier_removals,
        });
        self.diagrams.is_some()
    }

    pub fn has_changed_since(&self, moment: Option<usize>, board: &Board) -> bool {
        let is_later = |&cell: &usize| Some(board.changed_at[cell]) > moment;
        self.cells.iter().any(is_later)
    }

    pub fn is_up_to_date(&self, board: &Board) -> bool {
        !self.has_changed_since(self.caught_up_at, board)
    }

    /// Takes in the removals since the last call, and returns the candidates that are now impossible.
    pub fn catch_up(&mut self, board: &Board) -> Vec<usize> {
        self.budget.spend(self.cells.len());
        if self.is_up_to_date(board) || !self.prepare(board) {
            return Vec::new();
        }
        self.caught_up_at = Some(board.removal_count);
        let is_open = |candidate: usize| board.is_open[candidate];
        if let Some(Diagrams { current, .. }) = &mut self.diagrams {
            self.budget.spend(current.edges.len());
            *current = current.restricted(is_open);
        }
        self.impossible(is_open)
    }

    fn current(&self) -> Option<&Diagram> {
        let current = &self.diagrams.as_ref()?.current;
        let work = 2 * (current.edges.len() + current.candidates.len());
        self.budget.spend(work);
        Some(current)
    }

    /// The candidates that `is_open` accepts, but that no way to fill the cells has.
    pub fn impossible(&self, is_open: impl Fn(usize) -> bool) -> Vec<usize> {
        let current = self.current();
        current.map_or(Vec::new(), |diagram| diagram.impossible(is_open))
    }

    /// Without a diagram, it is taken to be so.
    pub fn can_be_filled(&self, is_open: impl Fn(usize) -> bool) -> bool {
        self.current().is_none_or(|it| it.has_path(is_open))
    }

    /// The board's removals that it takes to rule out `candidate`, or with `None`, every way to fill
    /// the cells. The candidates in `also_false` are taken to be false.
    pub fn needs_of(
        &self,
        candidate: Option<usize>,
        board: &Board,
        also_false: &[usize],
    ) -> Vec<usize> {
        let Some(diagrams) = &self.diagrams else {
            return Vec::new();
        };
        self.budget.spend(2 * diagrams.whole.edges.len());
        let is_excluded = |each: usize| {
            let needs_no_step = board.is_ruled_out_by_placement[each] || also_false.contains(&each);
            needs_no_step || is_other_value(each, candidate, board)
        };
        let is_removed = |each: usize| !board.is_open[each];
        let mut needs = diagrams.whole.causes_of_no_path(is_excluded, is_removed);
        needs.extend(&diagrams.earlier_removals);
        needs
    }

    /// The same for candidates that a supposition has struck, with the board's removals taken for granted.
    pub fn causes_among(
        &self,
        candidate: Option<usize>,
        was_struck: impl Fn(usize) -> bool,
        board: &Board,
    ) -> Vec<usize> {
        let is_excluded = |it: usize| !board.is_open[it] || is_other_value(it, candidate, board);
        let causes = |diagram: &Diagram| diagram.causes_of_no_path(is_excluded, was_struck);
        self.current().map_or(Vec::new(), causes)
    }

    /// Whether it knows, from the houses or from a part of its own, that two of its cells differ.
    pub fn keeps_apart(&self, a: usize, b: usize, board: &Board) -> bool {
        let has_both = |part: &Part| match part {
            Part::Distinct(cells) => cells.contains(&a) && cells.contains(&b),
            _ => false,
        };
        let see_each_other = self.kind != ClueKind::Alone && board.layout.sees(a, b);
        a != b && (see_each_other || self.parts.iter().any(has_both))
    }

    /// The candidates of each way to fill the cells on this board. `None` if there are more than `limit`.
    pub fn fillings(&self, board: &Board, limit: usize) -> Option<Vec<Vec<usize>>> {
        let diagrams = self.diagrams.as_ref()?;
        let is_open = |each: usize| board.is_open[each];
        if diagrams.earlier_removals.iter().copied().any(is_open) {
            return None;
        }
        diagrams.whole.restricted(is_open).paths(limit)
    }

    /// Few of its cells whose pencil marks are enough to rule out these candidates.
    pub fn cells_that_rule_out(&self, removed: &[usize], board: &Board) -> Vec<usize> {
        let layout = board.layout;
        let mut cells = self.cells.clone();
        // The diagram knows nothing of values that were gone before it was built.
        let is_whole = |cell: usize| layout.members[cell].len() == layout.size();
        let diagrams = self.diagrams.as_ref();
        let Some(diagrams) = diagrams.filter(|it| it.earlier_removals.is_empty()) else {
            return cells;
        };
        for spare in cells.clone().into_iter().filter(|&cell| is_whole(cell)) {
            let is_open = |each: usize| {
                let cell = layout.cell_of(each);
                board.is_open[each] || cell == spare || !cells.contains(&cell)
            };
            let impossible = diagrams.whole.impossible(is_open);
            if removed.iter().all(|each| impossible.contains(each)) {
                cells.retain(|&cell| cell != spare);
            }
        }
        cells
    }

    pub fn is_long_sum(&self, board: &Board) -> bool {
        self.kind == ClueKind::RuleOf45 && self.empty_cells(board) > MAX_CELLS_IN_SHORT_SUM
    }

    /// Whether a chain should use it, rather than its stronger form.
    pub fn is_worth_following(&self, all: &[Self]) -> bool {
        let has_diagram = |clue: &Self| clue.diagrams.is_some();
        has_diagram(self) && !self.stronger.is_some_and(|index| has_diagram(&all[index]))
    }

    pub fn empty_cells(&self, board: &Board) -> usize {
        let cells = self.cells.iter();
        cells.filter(|&&cell| !board.is_solved[cell]).count()
    }

    /// The groups of a value in a house that have several open candidates in its cells.
    pub fn shared_groups(&self, board: &Board) -> Vec<usize> {
        let open = self.cells.iter().flat_map(|&cell| board.open_in(cell));
        let mut groups = Vec::from_iter(open.flat_map(|each| &board.layout.groups_of[each][1..]));
        groups.sort_unstable();
        let repeated = groups.chunk_by(|a, b| a == b).filter(|same| same.len() > 1);
        repeated.map(|same| *same[0]).collect()
    }
}

/// Whether `other` is in the cell of `candidate`, with another value.
fn is_other_value(other: usize, candidate: Option<usize>, board: &Board) -> bool {
    let cell_of = |each: usize| board.layout.cell_of(each);
    candidate.is_some_and(|candidate| other != candidate && cell_of(other) == cell_of(candidate))
}
