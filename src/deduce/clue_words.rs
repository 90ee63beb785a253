//! What the text of a step says of a clue.

use super::clues::{Clue, ClueKind, Origin, Part};
use super::words::{Words, capitalized};
use crate::common::text::join;

impl Words<'_> {
    /// Such as `the 10 cage at r1c1`.
    pub fn clue_name(&self, index: usize) -> String {
        let clue = &self.clues[index];
        match (&clue.origin, &clue.cells[..]) {
            (Origin::Constraint(constraint), [_, _]) => {
                format!(
                    "the {} on {}",
                    constraint.noun(),
                    self.cells(&clue.cells, "and")
                )
            }
            (Origin::Constraint(constraint), cells) => {
                format!("the {} at {}", constraint.noun(), self.cell(cells[0]))
            }
            (Origin::Houses(houses), _) => {
                format!(
                    "the total of {} ({})",
                    self.houses(houses),
                    self.equation(clue)
                )
            }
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
    fn rule_of_clue(&self, index: usize) -> String {
        let clue = &self.clues[index];
        let constraint = match &clue.origin {
            Origin::Constraint(constraint) => constraint,
            Origin::Houses(houses) => return self.rule_of_45(clue, houses),
        };
        let mut rules: Vec<&str> = Vec::new();
        // Everyone knows what a cage's sum means, and no rule need be given for one odd cell.
        let is_plain = matches!(
            clue.parts[..],
            [Part::Distinct(..), Part::Sum { .. }] | [Part::Allowed(_)]
        );
        for part in clue.parts.iter().filter(|_| !is_plain) {
            if !rules.contains(&part.description()) {
                rules.push(part.description());
            }
        }
        if clue.kind == ClueKind::WithHouses {
            rules.push("cells that see each other differ");
        }
        let cells = join(clue.cells.iter().map(|&cell| self.cell(cell)), " ");
        let place = format!("look at the {} on {cells}", constraint.noun());
        if rules.is_empty() {
            return place;
        }
        format!("{place}: {}", rules.join(", and "))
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
        let leftovers = [("innie", &innies), ("outie", &outies)];
        let leftovers = leftovers.into_iter().filter(|(_, cells)| !cells.is_empty());
        let leftovers = leftovers.map(|(word, cells)| {
            let plural = if cells.len() > 1 { "s" } else { "" };
            format!("the {word}{plural} {}", self.cells(cells, "and"))
        });
        let (houses, equation) = (self.houses(houses), self.equation(clue));
        format!(
            "the total of {houses} is {of_houses}. The cages there total {of_cages}, with {}. That \
             leaves {equation}",
            join(leftovers, ", and ")
        )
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
}
