//! What the text of a step says of a clue, and of the ways to fill it.

use std::collections::BTreeSet;

use super::clues::{Clue, ClueKind, Origin, Part};
use super::words::{Words, capitalized, list};
use crate::common::text::join;
use crate::puzzle::{Constraint, Symbols};

/// A straight line of more cells than this is named by its ends.
const MAX_CELLS_LISTED_IN_LINE: usize = 5;
/// More ways or sets of values than this are not listed.
const MAX_LISTED: usize = 6;
const MAX_REMAINDERS: usize = 3;
const MAX_CELLS_DESCRIBED: usize = 4;
/// So many ways are looked at to find the sets of values among them.
const MAX_FILLINGS: usize = 1000;

impl Words<'_> {
    /// Such as `the 10 cage at r1c1`. All its cells are named where the first is not enough.
    pub fn clue_name(&self, index: usize) -> String {
        let clue = &self.clues[index];
        match &clue.origin {
            Origin::Houses(houses) => {
                let (houses, equation) = (self.houses(houses), self.equation(clue));
                format!("the total of {houses} ({equation})")
            }
            Origin::Constraint(constraint) if self.is_known_by_first_cell(clue, constraint) => {
                format!("the {} at {}", constraint.noun(), self.cell(clue.cells[0]))
            }
            Origin::Constraint(constraint) => self.place_of(clue, constraint),
        }
    }

    /// Not so for two arrows from one circle, or for the two cells of a dot.
    fn is_known_by_first_cell(&self, clue: &Clue, constraint: &Constraint) -> bool {
        let is_namesake = |other: &Clue| {
            other.cells[0] == clue.cells[0]
                && other.cells != clue.cells
                && matches!(other.origin, Origin::Constraint(each) if each.noun() == constraint.noun())
        };
        clue.cells.len() != 2 && !self.clues.iter().any(is_namesake)
    }

    /// Such as `the thermometer on r1c1 r1c2`. A clue may have only some of its constraint's cells,
    /// and also cells that the constraint reaches but is not drawn on.
    fn place_of(&self, clue: &Clue, constraint: &Constraint) -> String {
        let size = self.board.layout.size();
        let drawn = Vec::from_iter(constraint.cells().map(|cell| cell.index(size)));
        let is_drawn = |cell: &usize| drawn.is_empty() || drawn.contains(cell);
        let (own, others): (Vec<usize>, Vec<usize>) =
            clue.cells.iter().copied().partition(is_drawn);
        // Each mark stands by itself, though one constraint lists them all.
        let is_whole = matches!(constraint, Constraint::MarkedCells { .. })
            || drawn.iter().all(|cell| own.contains(cell));
        let article = if is_whole { "the" } else { "the part of the" };
        let mut place = format!("{article} {} on {}", constraint.noun(), self.path(&own));
        if !others.is_empty() {
            place += &format!(" with {}", self.path(&others));
        }
        place
    }

    /// Such as `r1c1 r2c2 r2c3`, or `r5c9 to r5c1`.
    fn path(&self, cells: &[usize]) -> String {
        let offset = |pair: &[usize]| {
            let (from, to) = (self.cell(pair[0]), self.cell(pair[1]));
            [(to.row, from.row), (to.column, from.column)].map(|(to, from)| to as i64 - from as i64)
        };
        let is_long_and_straight = cells.len() > MAX_CELLS_LISTED_IN_LINE
            && offset(cells).iter().all(|distance| distance.abs() <= 1)
            && cells.windows(2).all(|pair| offset(pair) == offset(cells));
        match cells {
            &[first, .., last] if is_long_and_straight => {
                format!("{} to {}", self.cell(first), self.cell(last))
            }
            _ => join(cells.iter().map(|&cell| self.cell(cell)), " "),
        }
    }

    /// Such as `r1c1 + r1c2 = r2c4 + 3`.
    fn equation(&self, clue: &Clue) -> String {
        let Some(Part::Sum { terms, total, .. }) = clue.parts.first() else {
            return String::new();
        };
        let side = |sign: i64| {
            let cells = terms.iter().filter(move |term| term.1 == sign);
            join(cells.map(|&(cell, _)| self.cell(cell)), " + ")
        };
        let (left, right) = (side(1), side(-1));
        match total.signum() {
            _ if right.is_empty() => format!("{left} = {total}"),
            0 => format!("{left} = {right}"),
            1 => format!("{left} = {right} + {total}"),
            _ => format!("{left} + {} = {right}", -total),
        }
    }

    /// Where the clue is, and what it asks.
    pub fn rule_of_clue(&self, index: usize) -> String {
        let clue = &self.clues[index];
        let constraint = match &clue.origin {
            Origin::Constraint(constraint) => constraint,
            Origin::Houses(houses) => return self.rule_of_45(clue, houses),
        };
        let mut text = format!("look at {}", self.place_of(clue, constraint));
        // Everyone knows what a cage's sum means, and no rule need be given for one odd cell.
        let is_plain = matches!(
            clue.parts[..],
            [Part::Distinct(_), Part::Sum { .. }] | [Part::Allowed(_)]
        );
        if !is_plain && let Some(rule) = constraint.sentence(self.board.layout.size()) {
            text += &format!(". {}", rule.trim_end_matches('.'));
        }
        if clue.kind == ClueKind::WithHouses {
            text += ". Cells that see each other differ";
        }
        text
    }

    fn rule_of_45(&self, clue: &Clue, houses: &[usize]) -> String {
        let layout = self.board.layout;
        let Some(&Part::Sum { total, .. }) = clue.parts.first() else {
            return String::new();
        };
        let is_inside = |&cell: &usize| houses.iter().any(|&house| layout.is_in_house(cell, house));
        let (innies, outies): (Vec<usize>, Vec<usize>) =
            clue.cells.iter().copied().partition(is_inside);
        let of_houses = (houses.len() * layout.size() * (layout.size() + 1) / 2) as i64;
        let of_cages = if innies.is_empty() {
            of_houses + total
        } else {
            of_houses - total
        };
        let named = |word: &str, cells: &[usize]| {
            let plural = if cells.len() > 1 { "s" } else { "" };
            format!("the {word}{plural} {}", self.cells(cells, "and"))
        };
        let mut cages = format!("Cages that total {of_cages} cover all of that");
        if !innies.is_empty() {
            cages += &format!(" except {}", named("innie", &innies));
        }
        if !outies.is_empty() {
            cages += &format!(", and stick out into {}", named("outie", &outies));
        }
        let (houses, equation) = (self.houses(houses), self.equation(clue));
        format!("the total of {houses} is {of_houses}. {cages}. That leaves {equation}")
    }

    /// The rule, and the ways that are left to meet it, or else the values that its cells have left.
    /// `confined` is a group whose true candidate must be in the clue.
    pub fn why_clue_removes(&self, index: usize, confined: Option<usize>) -> String {
        let clue = &self.clues[index];
        let mut sentences = vec![self.rule_of_clue(index)];
        if let Some(group) = confined {
            sentences.push(format!(
                "{}, so the clue must hold it there",
                self.options(group)
            ));
        }
        if clue.cells.len() > 1 {
            sentences.push(self.what_is_left_of(clue, confined));
        }
        join(sentences.iter().map(|sentence| capitalized(sentence)), ". ")
    }

    /// The rule, and the ways that are left to meet it if those are few.
    pub fn why_clue_needs_value(&self, index: usize) -> String {
        let rule = self.rule_of_clue(index);
        match self.ways_to_fill(&self.clues[index], None) {
            Some(ways) => format!("{rule}. {}", capitalized(&ways)),
            None => rule,
        }
    }

    /// The first of several kinds of argument that explains this step's removals.
    fn what_is_left_of(&self, clue: &Clue, confined: Option<usize>) -> String {
        let ways = self.ways_to_fill(clue, confined);
        let remainders = || self.remainders_out_of_reach(clue);
        let bounds = || self.bounds_that_explain(clue);
        let argument = match confined {
            Some(_) => ways,
            None => ways.or_else(remainders).or_else(bounds),
        };
        argument.unwrap_or_else(|| self.values_left(clue))
    }

    /// `None` if there are too many to list.
    fn ways_to_fill(&self, clue: &Clue, confined: Option<usize>) -> Option<String> {
        let mut fillings = clue.fillings(self.board, MAX_FILLINGS)?;
        if let Some(group) = confined {
            let groups_of = &self.board.layout.groups_of;
            fillings.retain(|filling| filling.iter().any(|&each| groups_of[each].contains(&group)));
        }
        if fillings.is_empty() {
            return Some("there is no way to fill it".to_owned());
        }
        if let Some(sums) = self.sums_that_explain(clue, &fillings) {
            let is_untouched = clue.empty_cells(self.board) == clue.cells.len();
            let subject = if is_untouched {
                "its values"
            } else {
                "the empty cells"
            };
            return Some(format!("by the pencil marks, {subject} can only be {sums}"));
        }
        let spelled = |filling: &Vec<usize>| self.in_order(filling.iter().copied());
        let ways = || list(fillings.iter().map(spelled), "or");
        (fillings.len() <= MAX_LISTED)
            .then(|| format!("in order, its cells can only be {}", ways()))
    }

    fn removes_only_from(&self, clue: &Clue) -> bool {
        let cell_of = |&each: &usize| self.board.layout.candidates[each].cell;
        self.removed
            .iter()
            .all(|each| clue.cells.contains(&cell_of(each)))
    }

    /// Such as `(1,9)`.
    fn in_order(&self, candidates: impl Iterator<Item = usize>) -> String {
        format!(
            "({})",
            join(candidates.map(|each| self.value_of(each)), ",")
        )
    }

    /// The least and the greatest values along a line such as a thermometer. `None` unless those are a
    /// way to fill it, and the step removes only what lies beyond them.
    fn bounds_that_explain(&self, clue: &Clue) -> Option<String> {
        let fillings = clue.fillings(self.board, MAX_FILLINGS)?;
        let (least, greatest) = (fillings.iter().min()?, fillings.iter().max()?);
        // The candidates of a cell are in the order of their values.
        let is_within =
            |position: usize, each: &usize| (least[position]..=greatest[position]).contains(each);
        let keeps_within = |filling: &Vec<usize>| {
            (0..)
                .zip(filling)
                .all(|(position, each)| is_within(position, each))
        };
        let is_beyond = |each| (0..least.len()).all(|position| !is_within(position, each));
        let explains = self.removes_only_from(clue) && self.removed.iter().all(is_beyond);
        (explains && fillings.iter().all(keeps_within)).then(|| {
            let [least, greatest] =
                [least, greatest].map(|bound| self.in_order(bound.iter().copied()));
            format!("by the pencil marks, its cells are at least {least} and at most {greatest}")
        })
    }

    /// Such as `its other cells cannot make 17 (for 1 in r8c8)`, for a few removals from a plain sum.
    fn remainders_out_of_reach(&self, clue: &Clue) -> Option<String> {
        let total = plain_total(clue)?;
        let all = &self.board.layout.candidates;
        if self.removed.len() > MAX_REMAINDERS || !self.removes_only_from(clue) {
            return None;
        }
        let attempt = |&each: &usize| {
            let remainder = total - i64::from(all[each].value);
            format!(
                "{remainder} (for {} in {})",
                self.value_of(each),
                self.cell_of(each)
            )
        };
        let attempts = list(self.removed.iter().map(attempt), "or");
        Some(format!(
            "by the pencil marks, its other cells cannot make {attempts}"
        ))
    }

    /// Such as `1+4 or 2+3`, for the empty cells of a plain sum. `None` if a value that the step removes
    /// from the clue is among them, since the order then matters, or if the symbols are not the numbers
    /// that they count as.
    fn sums_that_explain(&self, clue: &Clue, fillings: &[Vec<usize>]) -> Option<String> {
        plain_total(clue).filter(|_| *self.symbols == Symbols::Numbers)?;
        let all = &self.board.layout.candidates;
        let sorted_values = |filling: &Vec<usize>| {
            let unplaced = filling
                .iter()
                .filter(|&&each| !self.board.is_solved[all[each].cell]);
            let mut values = Vec::from_iter(unplaced.map(|&each| all[each].value));
            values.sort_unstable();
            values
        };
        let sets: BTreeSet<Vec<u16>> = fillings.iter().map(sorted_values).collect();
        let is_unexplained = |&each: &usize| {
            clue.cells.contains(&all[each].cell)
                && sets.iter().any(|set| set.contains(&all[each].value))
        };
        let is_listable = sets.len() <= MAX_LISTED && clue.empty_cells(self.board) > 1;
        if !is_listable || self.removed.iter().any(is_unexplained) {
            return None;
        }
        let spelled = |set: &Vec<u16>| join(set.iter().map(|&value| self.value(value)), "+");
        Some(list(sets.iter().map(spelled), "or"))
    }

    /// What its cells have lost, if that is soon said.
    fn values_left(&self, clue: &Clue) -> String {
        let layout = self.board.layout;
        // A cell's own values cannot be the reason why one of them goes.
        let is_only_target = |cell: usize| {
            self.removed
                .iter()
                .all(|&each| layout.candidates[each].cell == cell)
        };
        let is_narrowed = |cell: usize| usize::from(self.board.open_count[cell]) < layout.size();
        let cells = clue.cells.iter().copied();
        let mentioned =
            Vec::from_iter(cells.filter(|&cell| is_narrowed(cell) && !is_only_target(cell)));
        if !(1..=MAX_CELLS_DESCRIBED).contains(&mentioned.len()) {
            return "try the ways to fill it from its pencil marks".to_owned();
        }
        join(
            mentioned.into_iter().map(|cell| self.values_of_cell(cell)),
            "; ",
        )
    }

    /// Those that it has, or if they are fewer, those that it lacks.
    fn values_of_cell(&self, cell: usize) -> String {
        let layout = self.board.layout;
        let is_open = |value| {
            layout
                .candidate_at(cell, value)
                .is_some_and(|each| self.board.is_open[each])
        };
        let lacking = Vec::from_iter((1..=layout.size() as u16).filter(|&value| !is_open(value)));
        if 2 * lacking.len() >= layout.size() {
            return self.options(cell);
        }
        let values = list(lacking.into_iter().map(|value| self.value(value)), "or");
        format!("{} is not {values}", self.cell(cell))
    }
}

/// The total of a clue that says only that its cells add up to that, as a cage does.
fn plain_total(clue: &Clue) -> Option<i64> {
    let (Part::Sum { terms, total, .. }, others) = clue.parts.split_last()? else {
        return None;
    };
    let has_no_other_sum = others.iter().all(|part| matches!(part, Part::Distinct(_)));
    (has_no_other_sum && terms.iter().all(|term| term.1 == 1)).then_some(*total)
}
