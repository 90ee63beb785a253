//! Dots, X and V, and what neighbours without them may not do. The elements are collected first,
//! since a dot of one colour may exempt its cells from the negative rule of the other.

use std::collections::BTreeSet;

use super::fields::{Object, unsupported};
use crate::common::error::Result;
use crate::import::draft::Heading;
use crate::puzzle::{Cell, Constraint, MAX_CELLS_IN_CONSTRAINTS, PairRule, Rule, too_many_cells};

const OVERRIDES: [&str; 2] = ["overrideNegativeRatios", "overrideNegativeDifferences"];

#[derive(Default)]
pub struct Edges {
    clues: Vec<Clue>,
    /// For each kind of clue, the numbers that unmarked neighbours may not have.
    forbidden: Vec<(PairRule, u32)>,
    is_nonconsecutive: bool,
}

struct Clue {
    rule: PairRule,
    number: u32,
    /// In reading order.
    cells: [Cell; 2],
    exempts_from_other_colour: bool,
}

impl Edges {
    pub fn read_nonconsecutive(&mut self, element: Object) -> Result<()> {
        self.is_nonconsecutive = true;
        element.with_only(&[]).map(drop)
    }

    pub fn read(&mut self, rule: PairRule, element: Object) -> Result<()> {
        element.with_only(&["clues", "negative", OVERRIDES[0], OVERRIDES[1]])?;
        for clue in element.list("clues")? {
            // The edges left of each cell of a row come first, and then those below each.
            let (half_row, column) = clue
                .with_only(&["value", "edge"])?
                .place("edge", clue.size)?;
            let row = half_row / 2;
            let cells = match half_row % 2 {
                0 => [clue.cell_at(row, column - 1)?, clue.cell_at(row, column)?],
                _ => [clue.cell_at(row, column)?, clue.cell_at(row + 1, column)?],
            };
            let number = clue.number_if_any("value")?.or(rule.usual_number());
            self.clues.push(Clue {
                rule,
                number: number.ok_or_else(|| unsupported("a mark that is neither X nor V"))?,
                cells,
                exempts_from_other_colour: OVERRIDES.iter().any(|name| element.is_on(name)),
            });
        }
        let forbidden = element.numbers("negative")?.into_iter();
        self.forbidden
            .extend(forbidden.map(|number| (rule, number)));
        Ok(())
    }

    pub fn add_to(self, heading: &mut Heading, size: usize) -> Result<()> {
        let is_dot = |clue: &Clue| clue.rule != PairRule::Xv;
        if self.is_nonconsecutive {
            // Our rule exempts the cells of a dot, and it is not known that SudokuMaker's does.
            if self.clues.iter().any(is_dot) {
                return Err(unsupported("the nonconsecutive rule together with dots"));
            }
            heading.add_rules(vec![Rule::Nonconsecutive]);
        }
        self.add_negative_rule(PairRule::Difference, heading, size)?;
        self.add_negative_rule(PairRule::Ratio, heading, size)?;
        self.add_negative_rule(PairRule::Xv, heading, size)?;
        let clues = self.clues.into_iter();
        heading.constraints.extend(clues.map(
            |Clue {
                 rule,
                 number,
                 cells,
                 ..
             }| Constraint::Pair {
                rule,
                number,
                cells,
            },
        ));
        Ok(())
    }

    /// Where our rule of that name says something else, each pair of neighbours gets its own clues.
    fn add_negative_rule(&self, kind: PairRule, heading: &mut Heading, size: usize) -> Result<()> {
        let (our_rule, our_numbers, forbidding): (_, &[u32], _) = match kind {
            PairRule::Difference => (Rule::Nonconsecutive, &[1], PairRule::NotDifference),
            PairRule::Ratio => (Rule::NegativeRatio, &[2], PairRule::NotRatio),
            _ => (Rule::NegativeXv, &[5, 10], PairRule::NotSum),
        };
        let forbidden = self.forbidden.iter().filter(|&&(rule, _)| rule == kind);
        let numbers = BTreeSet::from_iter(forbidden.map(|&(_, number)| number));
        let is_related = |clue: &&Clue| (clue.rule == PairRule::Xv) == (kind == PairRule::Xv);
        let exempts = |clue: &&Clue| clue.rule == kind || clue.exempts_from_other_colour;
        let related = self.clues.iter().filter(is_related);
        if numbers.iter().eq(our_numbers) && related.clone().all(|clue| exempts(&clue)) {
            heading.add_rules(vec![our_rule]);
            return Ok(());
        }
        if 4 * size * size * numbers.len() > MAX_CELLS_IN_CONSTRAINTS {
            return Err(too_many_cells());
        }
        let exempt = BTreeSet::from_iter(related.filter(exempts).map(|clue| clue.cells));
        for &number in &numbers {
            let pairs = Cell::neighbouring_pairs(size).filter(|cells| !exempt.contains(cells));
            heading
                .constraints
                .extend(pairs.map(|cells| Constraint::Pair {
                    rule: forbidding,
                    number,
                    cells,
                }));
        }
        Ok(())
    }
}
