//! A puzzle while its link is being read, and the steps that the formats share.

use std::collections::BTreeSet;
use std::mem;

use super::cells::{in_reading_order, read_values};
use crate::common::error::{Error, Location, Result};
use crate::common::named::Named;
use crate::common::text::{join, quoted};
use crate::formats::export::sentences_of;
use crate::formats::import::draft::{Draft, MAX_TITLE_CHARACTERS};
use crate::formats::import::grid::ReadGrid;
use crate::formats::import::json::Json;
use crate::formats::import::options::ReadSettings;
use crate::puzzle::syntax::constraint_of;
use crate::puzzle::verify::verify;
use crate::puzzle::{
    BoxShape, Cell, Constraint, Form, Grid, LineRule, MAX_CELLS_IN_CONSTRAINTS, PairRule, Parts,
    Puzzle, Remark, RemarkKind, Rule, check_size, repeated_cell, too_many_cells,
};

/// The verifier words every fault, which takes over a gigabyte for a wrong grid of the largest size.
const MAX_SIZE_WITH_SOLUTION: usize = 256;

pub const FOG: &str = "fog";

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
    /// The setter's prose.
    rules: String,
    /// The first is enough to refuse the link.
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

    /// For a clue that is left out, while the others are still read.
    pub fn doubt_clue(&mut self, what: impl AsRef<str>) -> Result<()> {
        self.doubt(what);
        Ok(())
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
    fn doubt_value(&mut self, form: Form, cells: &[Cell], value: Json) -> Result<()> {
        let place = cells.first().map(|cell| format!(" at {cell}"));
        let clue = format!("a clue ({}{})", form.name(), place.unwrap_or_default());
        self.doubt_clue(match value.is_empty() {
            true => format!("{clue} that shows no number"),
            false => format!("{} for the number of {clue}", quoted(&*value.text())),
        })
    }

    /// The values of an object's `keys`. Any other key is a doubt, unless it is `harmless`.
    pub fn read<'a, const N: usize>(
        &mut self,
        object: Json<'a>,
        keys: [&str; N],
        harmless: &[&str],
    ) -> Result<[Json<'a>; N]> {
        let (values, others) = object.split(keys)?;
        for (key, _) in others {
            match harmless.contains(&&*key) {
                true => self.leave_out(&key),
                false => self.doubt_key(&key),
            }
        }
        Ok(values)
    }

    /// Notes what the key shows, if it is one of those that only show something.
    pub fn leave_out(&mut self, key: &str) {
        self.left_out.insert(match key {
            "fogofwar" | "foglight" | "triggereffect" => FOG,
            "c" | "cArray" | "highlight" | "highlightArray" | "colors" => "colours",
            "successMessage" | "msgcorrect" | "msgincorrect" | "messages" => "messages",
            _ => return,
        });
    }

    /// For the text of the rules, which is judged and kept.
    pub fn add_note(&mut self, text: &str) {
        self.add_prose(text);
        self.remarks.push((RemarkKind::Note, text.to_owned()));
    }

    pub fn add_prose(&mut self, text: &str) {
        self.rules.extend([text.trim(), "\n"]);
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
            self.doubt_value(Form::Cage, &cells, value)?;
        }
        let sum = sum.filter(|&sum| sum != 0);
        self.add(Constraint::Cage { sum, cells })
    }

    pub fn add_quadruple(&mut self, cells: Vec<Cell>, values: Json) -> Result<()> {
        if values.is_empty() {
            return self.doubt_value(Form::Quadruple, &cells, values);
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
            return self.doubt_clue(format!(
                "a {name} line that comes back to {cell}, which may count once or twice"
            ));
        }
        self.add(Constraint::Line { rule, cells })
    }

    /// For whispers, a pair or an outside clue. It is a doubt if it shows text or has no number.
    pub fn add_numbered(&mut self, form: Form, cells: &[Cell], value: Json) -> Result<()> {
        let number = match (form, &*value.text()) {
            (Form::Pair(PairRule::Xv), "X" | "x") => Some(10),
            (Form::Pair(PairRule::Xv), "V" | "v") => Some(5),
            _ if value.is_empty() => form.usual_number(self.size),
            _ => value.number(),
        };
        match number {
            Some(_) => self.add_clue(form, number, cells),
            None => self.doubt_value(form, cells, value),
        }
    }

    pub fn add_clue(&mut self, form: Form, number: Option<u32>, cells: &[Cell]) -> Result<()> {
        self.add(constraint_of(Parts::new(form, number, cells))?)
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
        let clues = self.constraints.iter();
        let pairs = clues.filter_map(|each| each.pair_with_rule(rules));
        let ordered = |(number, cells)| (number, in_reading_order(cells));
        pairs.map(ordered).collect()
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
                self.add_clue(Form::Pair(rule), Some(number), &cells)?;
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
        let cells = regions.concat();
        let are_boxes =
            |shape: &BoxShape| is_whole && shape.boxes().flatten().eq(cells.iter().copied());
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
        for (position, cell) in cells.iter().enumerate() {
            numbers[cell.index(size)] = (position / size) as u16;
        }
        self.add(Constraint::Regions(numbers))
    }

    fn check_solution(&mut self, puzzle: &Puzzle) {
        let solution = mem::take(&mut self.solution);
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

    pub fn into_draft(mut self, location: Location, settings: &ReadSettings) -> Result<Draft> {
        let builder = Puzzle::builder(self.size).givens(mem::take(&mut self.givens));
        let puzzle = builder.constraints(self.constraints.drain(..)).build()?;
        self.check_solution(&puzzle);
        let has_clues = puzzle.clues().next().is_some();
        let title = self.title.take().unwrap_or_default();
        if title.trim().chars().count() > MAX_TITLE_CHARACTERS {
            self.add_note(&title);
        }
        // Our own sentences are no notes. They would outlast the clues that they describe.
        if !self.remarks.is_empty() {
            for sentence in sentences_of(&puzzle) {
                for (_, text) in &mut self.remarks {
                    *text = text.replace(&sentence, "");
                }
            }
        }
        let mut grid = ReadGrid::of_values(puzzle.givens().to_vec(), location);
        grid.constraints = puzzle.constraints().to_vec();
        let mut draft = Draft::from(Ok(grid));
        draft.is_from_link = true;
        let about = &mut draft.about;
        about.remarks = self.remarks;
        if title.contains(char::is_alphanumeric) {
            about.set_title(title.trim());
        }
        if settings.names_what_is_left_out && !self.left_out.is_empty() {
            let note = format!(
                "the new link lacks this link's {}",
                join(self.left_out, ", ")
            );
            about.notes.push(location.error(note));
        }
        if let Some(message) = self.doubt {
            about.doubts.add(location, message);
        }
        about.doubts.judge_comment(&title, location);
        match has_clues {
            true => about.doubts.judge_comment(&self.rules, location),
            false => about.doubts.judge(&self.rules, location),
        }
        Ok(draft)
    }
}
