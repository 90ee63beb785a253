//! The keys that state rules and clues.

use std::collections::BTreeSet;

use crate::common::error::{Error, Location, Result};
use crate::common::text::quoted;
use crate::formats::import::json::Json;
use crate::formats::import::links::board::{Board, Pairs};
use crate::formats::import::links::cells::{as_pair, in_reading_order, read_cells, read_lines};
use crate::puzzle::syntax::fpuzzles::{DIRECTIONS, FLAGS, NEGATIVES};
use crate::puzzle::syntax::{Word, parse_cell_name, read_cell};
use crate::puzzle::{Cell, Constraint, Form, Kind, OutsideRule, PairRule, Rule, Step};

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

pub struct ClueReader<'a> {
    board: &'a mut Board,
    negative_rules: Vec<Rule>,
    /// The pairs with a dot, and those with an X, a V or a sum. Even a blank mark counts.
    dots: Pairs,
    sums: Pairs,
}

impl<'a> ClueReader<'a> {
    pub fn new(board: &'a mut Board, negative: Json) -> Result<Self> {
        let mut negative_rules = Vec::new();
        for name in negative.items()? {
            let name = name.text();
            match NEGATIVES.iter().find(|&&(each, _)| each == name) {
                Some((_, rule)) if negative_rules.contains(rule) => {}
                Some(&(_, rule)) => negative_rules.push(rule),
                // This is only about what the player sees.
                None if name == "foglight" => {}
                None => board.doubt(format!(
                    "the unknown name {} under \"negative\"",
                    quoted(&*name)
                )),
            }
        }
        Ok(Self {
            board,
            negative_rules,
            dots: Pairs::new(),
            sums: Pairs::new(),
        })
    }

    pub fn read_key(&mut self, key: &str, value: Json) -> Result<()> {
        if let Some(kind) = Kind::with_key(key) {
            return value
                .items()?
                .try_for_each(|clue| self.read_clue(kind.form, clue));
        }
        match FLAGS.iter().find(|&&(each, _)| each == key) {
            None => self.board.doubt_key(key),
            Some(_) if value.number() == Some(0u8) => {}
            Some(_) if !value.is_true() => return Err(value.expected("true or false")),
            Some(&(_, rule @ Rule::Nonconsecutive)) => self.negative_rules.push(rule),
            Some(&(_, rule)) => self.board.add_rule(rule),
        }
        Ok(())
    }

    /// Call this after the last key.
    pub fn add_negative_rules(mut self) -> Result<()> {
        self.negative_rules.dedup();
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
            Form::Whispers => lines.try_for_each(|cells| board.add_numbered(form, cells, value)),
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
                    _ => cells_seen_from(cell, None, size)?,
                };
                board.add_numbered(form, cells, value)
            }
            Form::Where => unreachable!("no key stands for it"),
        }
    }

    fn read_pair(&mut self, rule: PairRule, cells: Vec<Cell>, value: Json) -> Result<()> {
        let is_dot = Form::Pair(rule).kind().usual_number.is_some();
        let marked = if is_dot {
            &mut self.dots
        } else {
            &mut self.sums
        };
        marked.insert(in_reading_order(as_pair(&cells)?));
        // A blank X or V is the way to exempt a pair from the negative rule.
        let only_exempts = rule == PairRule::Xv && self.negative_rules.contains(&Rule::NegativeXv);
        if only_exempts && value.is_empty() {
            return Ok(());
        }
        self.board.add_numbered(Form::Pair(rule), cells, value)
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
    let cells = cells_seen_from(cell, Some(step), size)?;
    let mut sorted = cells.clone();
    sorted.sort_unstable();
    listed.sort_unstable();
    if !listed.is_empty() && listed != sorted {
        let message = format!(
            "the listed cells are not the diagonal that starts at {}",
            cells[0]
        );
        return Err(Error::input(message));
    }
    Ok(cells)
}

/// There is at least one. Without a `step`, the clue looks straight into the board.
fn cells_seen_from(place: Json, step: Option<Step>, size: usize) -> Result<Vec<Cell>> {
    let is_outside = |&(row, column): &(usize, usize)| {
        let is_beyond = |line| line == 0 || line == size + 1;
        row.max(column) <= size + 1 && (is_beyond(row) || is_beyond(column))
    };
    let found = parse_cell_name(&place.text()).filter(is_outside);
    let wanted = "a cell just outside the board, such as R0C1";
    let (row, column) = found.ok_or_else(|| place.expected(wanted))?;
    let inwards = |line| isize::from(line == 0) - isize::from(line > size);
    let (down, right) = step.unwrap_or((inwards(row), inwards(column)));
    // The name counts from 1, and a cell from 0.
    let first = Cell::new(row, column).step((down - 1, right - 1), size);
    let first = first.ok_or_else(|| place.expected("a clue that points at the board"))?;
    Ok(first.ray((down, right), size).collect())
}
