//! A puzzle while its link is being read, and the steps that the formats share.

use std::collections::BTreeSet;

use super::cells::{as_pair, in_reading_order, read_values};
use crate::common::error::{Error, Result};
use crate::common::named::Named;
use crate::common::text::{quoted, single_line};
use crate::formats::import::json::Json;
use crate::puzzle::verify::verify;
use crate::puzzle::{
    BoxShape, Cell, Constraint, Form, Grid, LineRule, MAX_CELLS_IN_CONSTRAINTS, PairRule, Puzzle,
    Remark, RemarkKind, Rule, check_size, repeated_cell, too_many_cells,
};

/// The verifier words every fault, which takes over a gigabyte for a wrong grid of the largest size.
const MAX_SIZE_WITH_SOLUTION: usize = 256;
const MAX_TITLE_CHARACTERS: usize = 200;

pub const FOG: &str = "fog";
/// What some harmless keys show to the player.
const SHOWN_BY_KEYS: [(&str, &[&str]); 3] = [
    (FOG, &["fogofwar", "foglight", "triggereffect"]),
    (
        "colours",
        &["c", "cArray", "highlight", "highlightArray", "colors"],
    ),
    (
        "messages",
        &["successMessage", "msgcorrect", "msgincorrect", "messages"],
    ),
];

pub struct Linked {
    /// What was understood, without the doubts.
    pub puzzle: Puzzle,
    /// The setter's prose.
    pub rules: String,
    /// The first is enough to refuse the link.
    pub doubt: Option<String>,
    pub left_out: BTreeSet<&'static str>,
}

/// Each pair is in reading order.
pub type Pairs = BTreeSet<[Cell; 2]>;

#[derive(Default)]
pub struct Board {
    pub size: usize,
    pub givens: Vec<u16>,
    pub title: Option<String>,
    pub remarks: Vec<Remark>,
    /// What a player would see, and we keep no record of.
    pub left_out: BTreeSet<&'static str>,
    /// The solution that the link records. It counts only if it fills the board.
    pub solution: Vec<u16>,
    constraints: Vec<Constraint>,
    cells_in_constraints: usize,
    rules: String,
    doubt: Option<String>,
}

impl Board {
    pub fn new(size: usize) -> Result<Self> {
        Ok(Self {
            size: check_size(size)?,
            givens: vec![0; size * size],
            ..Self::default()
        })
    }

    /// `what` follows "this link has".
    pub fn doubt(&mut self, what: impl AsRef<str>) {
        let message = || format!("this link has {}", what.as_ref());
        self.doubt.get_or_insert_with(message);
        self.left_out.insert("parts that --relaxed leaves out");
    }

    pub fn doubt_key(&mut self, key: &str) {
        self.doubt(format!("the unknown key {}", quoted(key)));
    }

    pub fn doubt_centre_marks(&mut self, cell: Cell) {
        self.doubt(format!(
            "centre pencil marks (in {cell}) that may be clues or a player's notes"
        ));
    }

    /// For a clue that shows text, or nothing, in the place of its number.
    pub fn doubt_value(&mut self, kind: &str, cells: &[Cell], value: Json) {
        let place = cells.first().map(|cell| format!(" at {cell}"));
        let place = place.unwrap_or_default();
        self.doubt(match value.is_empty() {
            true => format!("a clue ({kind}{place}) that shows no number"),
            false => format!(
                "{} for the number of a clue ({kind}{place})",
                quoted(&*value.text())
            ),
        });
    }

    /// The values of an object's `keys`. Any other key is a doubt, unless it is `harmless`.
    pub fn read<'a, const N: usize>(
        &mut self,
        object: Json<'a>,
        keys: [&str; N],
        harmless: &[&str],
    ) -> Result<[Json<'a>; N]> {
        let (values, others) = object.split(keys)?;
        for (key, value) in others {
            match harmless.contains(&&*key) {
                true => self.leave_out(&key, value),
                false => self.doubt_key(&key),
            }
        }
        Ok(values)
    }

    /// Notes what the key shows, if it is one of those that only show something.
    pub fn leave_out(&mut self, key: &str, value: Json) {
        let shown = SHOWN_BY_KEYS.iter().find(|(_, keys)| keys.contains(&key));
        if let Some(&(what, _)) = shown.filter(|_| !value.is_empty()) {
            self.left_out.insert(what);
        }
    }

    /// For the text of the rules, which is judged and kept.
    pub fn add_note(&mut self, text: &str) {
        self.add_prose(text);
        self.remarks.push((RemarkKind::Note, text.to_owned()));
    }

    pub fn add_prose(&mut self, text: &str) {
        if !text.trim().is_empty() {
            self.rules.extend([text.trim(), "\n"]);
        }
    }

    pub fn set_given(&mut self, cell: Cell, value: Json) -> Result<()> {
        let size = self.size;
        match value.number() {
            Some(0) => Err(Error::input(format!(
                "{cell} has the given 0, but values run from 1 to {size}; a puzzle whose values \
                 start at zero must be renumbered"
            ))),
            Some(given) if usize::from(given) <= size => {
                self.givens[cell.index(size)] = given;
                Ok(())
            }
            _ => Err(value.expected(&format!("a value from 1 to {size} in {cell}"))),
        }
    }

    /// Checks the constraint at once, since a short link can repeat a large clue very often.
    pub fn add(&mut self, constraint: Constraint) -> Result<()> {
        constraint.check(self.size)?;
        self.cells_in_constraints += constraint.cells().count();
        if self.cells_in_constraints > MAX_CELLS_IN_CONSTRAINTS {
            return Err(too_many_cells());
        }
        self.constraints.push(constraint);
        Ok(())
    }

    pub fn add_rule(&mut self, rule: Rule) {
        self.constraints.push(Constraint::Rule(rule));
    }

    /// A sum of 0 is no sum.
    pub fn add_cage(&mut self, cells: Vec<Cell>, value: Json) -> Result<()> {
        let sum = value.number();
        if sum.is_none() && !value.is_empty() {
            self.doubt_value("cage", &cells, value);
        }
        let sum = sum.filter(|&sum| sum != 0);
        self.add(Constraint::Cage { sum, cells })
    }

    pub fn add_quadruple(&mut self, cells: Vec<Cell>, values: Json) -> Result<()> {
        if values.is_empty() {
            self.doubt_value("quadruple", &cells, values);
            return Ok(());
        }
        let values = read_values(values)?;
        self.add(Constraint::Quadruple { values, cells })
    }

    pub fn add_line(&mut self, rule: LineRule, cells: Vec<Cell>) -> Result<()> {
        use LineRule::{DoubleArrow, Palindrome, RegionSum, Zipper};

        // With no cell between its ends, a double arrow says nothing.
        if rule == DoubleArrow && cells.len() == 2 {
            return Ok(());
        }
        let is_loop = rule == RegionSum && cells.first() == cells.last();
        let counts_each_visit = matches!(rule, DoubleArrow | Palindrome | RegionSum | Zipper);
        let visits = cells.iter().copied().skip(usize::from(is_loop));
        if counts_each_visit && let Some(cell) = repeated_cell(visits) {
            let name = rule.name();
            self.doubt(format!(
                "a {name} line that comes back to {cell}, which may count once or twice"
            ));
            return Ok(());
        }
        self.add(Constraint::Line { rule, cells })
    }

    /// For whispers, a pair or an outside clue. It is a doubt if it shows text or has no number.
    pub fn add_numbered(&mut self, form: Form, cells: Vec<Cell>, value: Json) -> Result<()> {
        let number = match (form, &*value.text()) {
            (Form::Pair(PairRule::Xv), "X" | "x") => Some(10),
            (Form::Pair(PairRule::Xv), "V" | "v") => Some(5),
            _ if value.is_empty() => form.usual_number(self.size),
            _ => value.number(),
        };
        let Some(number) = number else {
            self.doubt_value(form.name(), &cells, value);
            return Ok(());
        };
        self.add(match form {
            Form::Pair(rule) => Constraint::Pair {
                rule,
                number,
                cells: as_pair(&cells)?,
            },
            Form::OutsideClue(rule) => Constraint::OutsideClue {
                rule,
                number,
                cells,
            },
            _ => Constraint::Whispers {
                difference: number,
                cells,
            },
        })
    }

    /// The line starts in the bulb.
    pub fn add_arrow(&mut self, bulb: &[Cell], line: &[Cell]) -> Result<()> {
        match line.split_first() {
            Some((start, shaft)) if bulb.contains(start) => self.add(Constraint::Arrow {
                bulb: bulb.to_vec(),
                shaft: shaft.to_vec(),
            }),
            _ => Err(Error::input("expected each arrow to start in the bulb")),
        }
    }

    /// The numbers that the clues with one of these rules show, and their cells.
    pub fn pairs_with(&self, rules: &[PairRule]) -> (BTreeSet<u32>, Pairs) {
        let pairs = self.constraints.iter().filter_map(|each| match *each {
            Constraint::Pair {
                rule,
                number,
                cells,
            } if rules.contains(&rule) => Some((number, in_reading_order(cells))),
            _ => None,
        });
        pairs.collect()
    }

    /// Forbids the numbers to all neighbours but the exempt ones. That is our rule `nearest` if it
    /// says just the same, and otherwise a constraint for each pair. Add the clues first.
    pub fn add_negative_rule(
        &mut self,
        nearest: Rule,
        numbers: &BTreeSet<u32>,
        exempt: &Pairs,
    ) -> Result<()> {
        use PairRule::{Difference, NotDifference, NotRatio, NotSum, Ratio, Sum, Xv};

        let (rule, exempting, fixed): (_, &[_], &[_]) = match nearest {
            Rule::Nonconsecutive => (NotDifference, &[Difference, Ratio], &[1]),
            Rule::NegativeRatio => (NotRatio, &[Difference, Ratio], &[2]),
            Rule::NegativeXv => (NotSum, &[Xv], &[5, 10]),
            Rule::NegativeDifference => (NotDifference, &[Difference], &[]),
            _ => (NotSum, &[Sum], &[]),
        };
        let (shown, exempt_from_ours) = self.pairs_with(exempting);
        let has_our_numbers = match fixed {
            [] => *numbers == shown,
            _ => numbers.iter().eq(fixed),
        };
        if has_our_numbers && (numbers.is_empty() || *exempt == exempt_from_ours) {
            self.add_rule(nearest);
            return Ok(());
        }
        let pairs = Cell::neighbouring_pairs(self.size).filter(|pair| !exempt.contains(pair));
        if 2 * pairs.clone().count() * numbers.len() > MAX_CELLS_IN_CONSTRAINTS {
            return Err(too_many_cells());
        }
        for cells in pairs {
            for &number in numbers {
                self.add(Constraint::Pair {
                    rule,
                    number,
                    cells,
                })?;
            }
        }
        Ok(())
    }

    /// Call this after all the rules. Regions that are neither the boxes of one of the `shapes` nor
    /// a whole jigsaw become extra regions of a Latin square.
    pub fn add_regions(
        &mut self,
        regions: Vec<Vec<Cell>>,
        shapes: impl IntoIterator<Item = BoxShape>,
    ) -> Result<()> {
        let size = self.size;
        let is_whole = regions.len() == size && regions.iter().all(|cells| cells.len() == size);
        let are_boxes = |shape: &BoxShape| {
            is_whole
                && shape
                    .boxes()
                    .flatten()
                    .eq(regions.iter().flatten().copied())
        };
        if let Some(shape) = shapes.into_iter().find(are_boxes) {
            return self.add(shape.into());
        }
        // Some programs take these groups from the regions, and others from the usual boxes.
        let disjoint = Constraint::Rule(Rule::Disjoint);
        if self.constraints.contains(&disjoint) {
            self.doubt("disjoint groups on a board without the usual boxes, which programs read in different ways");
            self.constraints.retain(|each| *each != disjoint);
        }
        if !is_whole {
            self.add_rule(Rule::Latin);
            let mut regions = regions.into_iter();
            return regions.try_for_each(|cells| self.add(Constraint::ExtraRegion { cells }));
        }
        let is_row = |cells: &Vec<Cell>| cells.iter().all(|cell| cell.row == cells[0].row);
        let needs_regions = |each: &Constraint| each.rule_about_regions().is_some();
        if regions.iter().all(is_row) && !self.constraints.iter().any(needs_regions) {
            self.add_rule(Rule::Latin);
            return Ok(());
        }
        let mut numbers = vec![0; size * size];
        for (number, cells) in (0..).zip(regions) {
            for cell in cells {
                numbers[cell.index(size)] = number;
            }
        }
        self.add(Constraint::Regions(numbers))
    }

    fn check_solution(&mut self, puzzle: &Puzzle) {
        let solution = std::mem::take(&mut self.solution);
        let is_full = solution.len() == puzzle.givens().len() && !solution.contains(&0);
        if !is_full || solution == puzzle.givens() {
            return;
        }
        self.left_out.insert("recorded solution");
        if self.size > MAX_SIZE_WITH_SOLUTION {
            self.doubt("a recorded solution that is too large to check");
        } else if let Err(error) = Grid::new(solution).and_then(|grid| verify(puzzle, &grid)) {
            let first_fault = error.message().split(';').next().unwrap_or_default();
            self.doubt(format!(
                "a recorded solution that breaks its rules ({first_fault})"
            ));
        }
    }

    pub fn finish(mut self) -> Result<Linked> {
        let title = self.title.take().unwrap_or_default();
        let short_title: String = title.trim().chars().take(MAX_TITLE_CHARACTERS).collect();
        if short_title != title.trim() {
            self.add_note(&title);
        }
        let title = single_line(&short_title).trim().to_owned();
        let puzzle = Puzzle::builder(self.size)
            .givens(std::mem::take(&mut self.givens))
            .constraints(std::mem::take(&mut self.constraints))
            .title_if_any(Some(title).filter(|title| title.contains(char::is_alphanumeric)))
            .remarks(std::mem::take(&mut self.remarks))
            .build()?;
        self.check_solution(&puzzle);
        Ok(Linked {
            puzzle,
            rules: self.rules,
            doubt: self.doubt,
            left_out: self.left_out,
        })
    }
}
