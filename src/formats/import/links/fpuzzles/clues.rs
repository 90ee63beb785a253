//! The keys that state rules and clues.

use std::collections::BTreeSet;

use super::drawings;
use crate::common::error::{Error, Location, Result};
use crate::common::text::quoted;
use crate::formats::import::json::{Json, Member};
use crate::formats::import::links::board::{Board, Pairs};
use crate::formats::import::links::cells::{
    cells_seen_from, in_reading_order, read_cells, read_lines,
};
use crate::puzzle::syntax::fpuzzles::{DIRECTIONS, FLAGS, NEGATIVES};
use crate::puzzle::syntax::{Word, as_pair, parse_cell_name, read_cell};
use crate::puzzle::{Cell, Constraint, Form, Kind, OutsideRule, PairRule, Rule, SIDES, Step};

/// Any clue may say how it is drawn.
const STYLE_KEYS: &[&str] = &["baseC", "outlineC", "fontC", "width", "height"];

/// The keys that have a meaning in a clue of this form.
fn keys_of(form: Form) -> &'static [&'static str] {
    match form {
        Form::Cage | Form::Pair(_) => &["cells", "value"],
        Form::ExtraRegion => &["cells"],
        Form::Clone => &["cells", "cloneCells"],
        Form::Quadruple => &["cells", "values"],
        Form::Line(_) => &["lines"],
        Form::Whispers => &["lines", "value"],
        Form::Arrow => &["lines", "cells"],
        Form::MarkedCells(_) => &["cell", "cells"],
        Form::OutsideClue(OutsideRule::LittleKiller) => &["cell", "cells", "direction", "value"],
        Form::OutsideClue(_) => &["cell", "value"],
        Form::Where => &[],
    }
}

struct ClueReader<'a> {
    board: &'a mut Board,
    negative_rules: BTreeSet<Rule>,
    /// The pairs with a dot, and those with an X, a V or a sum. Even a blank mark counts.
    dots: Pairs,
    sums: Pairs,
}

/// `negative` is the value of that key. Drawings are passed over.
pub fn read(members: &[Member], negative: Json, board: &mut Board) -> Result<()> {
    let mut negative_rules = BTreeSet::new();
    for name in negative.items()?.map(Json::text) {
        match NEGATIVES.iter().find(|&&(each, _)| each == name) {
            Some(&(_, rule)) => drop(negative_rules.insert(rule)),
            // This is only about what the player sees.
            None if name == "foglight" => {}
            None => board.doubt(format!("an unknown {} under \"negative\"", quoted(&*name))),
        }
    }
    let (dots, sums) = Default::default();
    let mut reader = ClueReader {
        board,
        negative_rules,
        dots,
        sums,
    };
    for (key, value) in members {
        let in_key = |error: Error| error.about(format!("in {}", quoted(&**key)));
        reader.read_key(key, *value).map_err(in_key)?;
    }
    reader.add_negative_rules()
}

impl ClueReader<'_> {
    fn read_key(&mut self, key: &str, value: Json) -> Result<()> {
        if let Some(kind) = Kind::with_key(key) {
            let mut clues = value.items()?;
            return clues.try_for_each(|clue| self.read_clue(kind.form, clue));
        }
        match FLAGS.iter().find(|&&(each, _)| each == key) {
            None if drawings::KEYS.contains(&key) => {}
            None => self.board.doubt_key(key),
            Some(_) if value.number() == Some(0u8) => {}
            Some(_) if !value.is_true() => return Err(value.expected("true or false")),
            Some(&(_, rule @ Rule::Nonconsecutive)) => drop(self.negative_rules.insert(rule)),
            Some(&(_, rule)) => self.board.add_rule(rule),
        }
        Ok(())
    }

    fn add_negative_rules(self) -> Result<()> {
        for rule in self.negative_rules {
            let shown = |clue| self.board.pairs_with(&[clue]).0;
            let (numbers, exempt) = match rule {
                Rule::Nonconsecutive => (BTreeSet::from([1]), &self.dots),
                Rule::NegativeDifference => (shown(PairRule::Difference), &self.dots),
                Rule::NegativeXv => (BTreeSet::from([5, 10]), &self.sums),
                Rule::NegativeSum => (shown(PairRule::Sum), &self.sums),
                _ if shown(PairRule::Ratio).is_empty() => (BTreeSet::from([2]), &self.dots),
                _ => (shown(PairRule::Ratio), &self.dots),
            };
            self.board.add_negative_rule(rule, &numbers, exempt)?;
        }
        Ok(())
    }

    fn read_clue(&mut self, form: Form, object: Json) -> Result<()> {
        let board = &mut *self.board;
        let size = board.size;
        board.read(object, [], &[keys_of(form), STYLE_KEYS].concat())?;
        let ([cell, cells, lines, value], _) = object.split(["cell", "cells", "lines", "value"])?;
        let ([values, copies, direction], _) =
            object.split(["values", "cloneCells", "direction"])?;
        let cell_of = |name: Json| cell_named(name, size);
        let mut cells = read_cells(cells, cell_of)?;
        let mut lines = read_lines(lines, cell_of)?.into_iter();
        match form {
            Form::Cage => board.add_cage(cells, value),
            Form::ExtraRegion => board.add(Constraint::ExtraRegion { cells }),
            Form::Clone => {
                let copies = read_cells(copies, cell_of)?;
                board.add(Constraint::Clone { cells, copies })
            }
            Form::Quadruple => board.add_quadruple(cells, values),
            Form::Line(rule) => lines.try_for_each(|cells| board.add_line(rule, cells)),
            Form::Whispers => lines.try_for_each(|cells| board.add_numbered(form, &cells, value)),
            Form::Arrow => lines.try_for_each(|line| board.add_arrow(&cells, &line)),
            Form::Pair(rule) => self.read_pair(rule, cells, value),
            Form::MarkedCells(rule) => {
                // An indexer lists its `cells`, and any other mark has one `cell`.
                if !cell.is_empty() {
                    cells.push(cell_of(cell)?);
                }
                board.add(Constraint::MarkedCells { rule, cells })
            }
            Form::OutsideClue(rule) => {
                let cells = match rule {
                    OutsideRule::LittleKiller => diagonal(cell, direction, cells, size)?,
                    _ => line_from(cell, &SIDES, size)?,
                };
                board.add_numbered(form, &cells, value)
            }
            Form::Where => unreachable!("no key stands for it"),
        }
    }

    fn read_pair(&mut self, rule: PairRule, cells: Vec<Cell>, value: Json) -> Result<()> {
        let pair = in_reading_order(as_pair(&cells)?);
        match rule {
            PairRule::Difference | PairRule::Ratio => self.dots.insert(pair),
            _ => self.sums.insert(pair),
        };
        // A blank X or V is the way to exempt a pair from the negative rule.
        let only_exempts = rule == PairRule::Xv && self.negative_rules.contains(&Rule::NegativeXv);
        if only_exempts && value.is_empty() {
            return Ok(());
        }
        self.board.add_numbered(Form::Pair(rule), &cells, value)
    }
}

fn cell_named(name: Json, size: usize) -> Result<Cell> {
    let word = Word {
        text: &name.text(),
        location: Location::default(),
    };
    read_cell(word, size).map_err(Error::without_location)
}

/// Some programs go by the direction and others by the list of cells, so the two must agree.
fn diagonal(cell: Json, direction: Json, mut listed: Vec<Cell>, size: usize) -> Result<Vec<Cell>> {
    if direction.is_empty() {
        return Ok(listed);
    }
    let named = DIRECTIONS.iter().find(|each| direction.text() == each.0);
    let &(_, step) = named.ok_or_else(|| direction.expected("UL, UR, DL or DR"))?;
    let cells = line_from(cell, &[step], size)?;
    let mut sorted = cells.clone();
    sorted.sort_unstable();
    listed.sort_unstable();
    if !listed.is_empty() && listed != sorted {
        let start = cells[0];
        let message = format!("the listed cells are not the diagonal that starts at {start}");
        return Err(Error::input(message));
    }
    Ok(cells)
}

/// The cells along the first of the `steps` that leads into the board.
fn line_from(name: Json, steps: &[Step], size: usize) -> Result<Vec<Cell>> {
    let place = parse_cell_name(&name.text()).map(|(row, column)| Cell::new(row, column));
    let seen_along = |&step: &Step| cells_seen_from(place?, step, size);
    let wanted =
        "a cell just outside the board that looks along a whole row or column or a diagonal";
    let cells = steps.iter().find_map(seen_along);
    cells.ok_or_else(|| name.expected(wanted))
}
