//! What the text of a step calls a clue, and how it states its rule.

use super::words::{Words, list};
use crate::common::text::join;
use crate::deduce::clues::{Clue, ClueKind, Origin, Part};
use crate::puzzle::Constraint;
use crate::puzzle::lower::CagedArea;

/// A straight line of more cells than this is named by its ends.
const MAX_CELLS_LISTED_IN_LINE: usize = 5;
const RULE_OF_HOUSES: &str = "Its cells must also differ where they see each other";

impl Words<'_> {
    /// Such as `the 10 cage at r1c1`. All its cells are named where the first is not enough.
    pub fn clue_name(&self, index: usize) -> String {
        let clue = &self.clues[index];
        match &clue.origin {
            Origin::Area(area) => {
                let (houses, equation) = (self.houses(&area.houses), self.equation(clue));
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

    /// Where the clue is, and what it asks if no earlier step has said so.
    pub fn rule_of_clue(&self, index: usize) -> String {
        let clue = &self.clues[index];
        let constraint = match &clue.origin {
            Origin::Constraint(constraint) => constraint,
            Origin::Area(area) => return self.rule_of_45(clue, area),
        };
        let mut text = format!("look at {}", self.place_of(clue, constraint));
        // Everyone knows what a cage's sum means, and no rule need be given for one odd cell.
        let is_plain = matches!(
            clue.parts[..],
            [Part::Distinct(_), Part::Sum { .. }] | [Part::Allowed(_)]
        );
        let own_rule = constraint.sentence(self.board.layout.size());
        let rule_of_houses = (clue.kind == ClueKind::WithHouses).then(|| RULE_OF_HOUSES.to_owned());
        for rule in own_rule
            .filter(|_| !is_plain)
            .into_iter()
            .chain(rule_of_houses)
        {
            if self.stated_rules.borrow_mut().insert(rule.clone()) {
                text += &format!(". {}", rule.trim_end_matches('.'));
            }
        }
        text
    }

    fn rule_of_45(&self, clue: &Clue, CagedArea { houses, cages }: &CagedArea) -> String {
        let layout = self.board.layout;
        let is_inside = |&cell: &usize| houses.iter().any(|&house| layout.is_in_house(cell, house));
        let (innies, outies): (Vec<usize>, Vec<usize>) =
            clue.cells.iter().copied().partition(is_inside);
        let of_houses = houses.len() * layout.size() * (layout.size() + 1) / 2;
        let of_cages: usize = cages.iter().map(|&(_, sum)| sum).sum();
        let places = list(cages.iter().map(|&(cell, _)| self.cell(cell)), "and");
        let sums = join(cages.iter().map(|&(_, sum)| sum), "+");
        let subject = match cages.len() {
            1 => format!("The {sums} cage at {places}"),
            _ => format!("The cages at {places} add up to {sums} = {of_cages}. They"),
        };
        let s = if cages.len() == 1 { "s" } else { "" };
        let named = |word: &str, cells: &[usize]| {
            let plural = if cells.len() > 1 { "s" } else { "" };
            format!("the {word}{plural} {}", self.cells(cells, "and"))
        };
        let houses = self.houses(houses);
        let mut text =
            format!("the total of {houses} is {of_houses}. {subject} cover{s} all of that");
        if !innies.is_empty() {
            text += &format!(" except {}", named("innie", &innies));
        }
        if !outies.is_empty() {
            text += &format!(", and stick{s} out into {}", named("outie", &outies));
        }
        let (larger, smaller) = (of_houses.max(of_cages), of_houses.min(of_cages));
        let difference = larger - smaller;
        text += &format!(". The difference is {larger}−{smaller} = {difference}");
        if clue.cells.len() > 1 {
            text += &format!(", so {}", self.equation(clue));
        }
        text
    }
}
