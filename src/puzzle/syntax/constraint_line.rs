//! Reads a constraint that takes one line, such as `arrow: r5c5 / r4c4 r3c3`.

use super::cells::{MIN_CELLS_IN_RUN, read_cell_or_run};
use super::where_line::{is_where_line, parse_where};
use super::word::{ValueReader, Word};
use crate::common::error::{Error, Result};
use crate::common::text::parse_unsigned;
use crate::puzzle::{
    Cell, Constraint, Form, Kind, MAX_CELLS_IN_CONSTRAINTS, OutsideRule, too_many_cells,
};

/// Reads the constraint lines of one puzzle.
#[derive(Default)]
pub struct ConstraintLineParser {
    cells_read: usize,
}

impl ConstraintLineParser {
    pub fn parse(
        &mut self,
        line: Word,
        size: usize,
        read_values: ValueReader,
    ) -> Result<Constraint> {
        let constraint = if is_where_line(line.text) {
            let condition = parse_where(line, size)?;
            self.count_cells(condition.expression.nodes.len(), line)?;
            Constraint::Where(condition)
        } else {
            self.read_clue(line, size, read_values)?
        };
        constraint
            .check(size)
            .map_err(|error| error.at(line.location))?;
        Ok(constraint)
    }

    fn read_clue(
        &mut self,
        line: Word,
        size: usize,
        read_values: ValueReader,
    ) -> Result<Constraint> {
        let malformed = || line.expected("a constraint such as `thermo: r1c1 r1c2`");
        let (head, cells) = line.split_once(':').ok_or_else(malformed)?;
        let mut head_words = head.words();
        let name = head_words.next().ok_or_else(malformed)?;
        let form = Kind::named(name.text).ok_or_else(malformed)?.form;
        let is_area = matches!(
            form,
            Form::Cage | Form::ExtraRegion | Form::Clone | Form::Quadruple | Form::MarkedCells(_)
        );
        if is_area {
            refuse_corners_of_block(cells, size)?;
        }
        let unread = Unread {
            form,
            line,
            numbers: head_words.collect(),
            groups: self.read_groups(cells, size)?,
        };
        unread.into_constraint(size, read_values)
    }

    /// The cells before a `/`, and those after it if there is one.
    fn read_groups(&mut self, text: Word, size: usize) -> Result<Vec<Vec<Cell>>> {
        match text.split_once('/') {
            Some((first, second)) => Ok(vec![
                self.read_cells(first, size)?,
                self.read_cells(second, size)?,
            ]),
            None => Ok(vec![self.read_cells(text, size)?]),
        }
    }

    fn read_cells(&mut self, text: Word, size: usize) -> Result<Vec<Cell>> {
        let mut cells = Vec::new();
        for word in text.words() {
            let run = read_cell_or_run(word, size)?;
            self.count_cells(run.len(), word)?;
            cells.extend(run);
        }
        Ok(cells)
    }

    fn count_cells(&mut self, count: usize, word: Word) -> Result<()> {
        self.cells_read += count;
        if self.cells_read > MAX_CELLS_IN_CONSTRAINTS {
            return Err(too_many_cells().at(word.location));
        }
        Ok(())
    }
}

/// In a cage, `r1c1-r2c2` is more likely meant as four cells than as two.
fn refuse_corners_of_block(cells: Word, size: usize) -> Result<()> {
    for word in cells.words() {
        if let Ok(run) = read_cell_or_run(word, size)
            && let [first, second, ..] = run[..]
            && run.len() < MIN_CELLS_IN_RUN
            && first.row != second.row
            && first.column != second.column
        {
            return Err(word.location.error(format!(
                "{} could mean a diagonal or a block; list its cells, or a run for each row",
                word.text
            )));
        }
    }
    Ok(())
}

/// The error for a line with too few or too many parts.
fn misfit(form: Form, line: Word) -> Error {
    let rest = match form {
        Form::Cage => " 15: r1c1 r1c2",
        Form::Line(_) if form.kind().is_for_two_cells => ": r1c1 r1c2",
        Form::ExtraRegion | Form::Line(_) => ": r1c1 r1c2 r2c3",
        Form::Clone => ": r1c1 r1c2 / r4c3 r4c4",
        Form::Quadruple => " 1 4: r1c1 r1c2 r2c1 r2c2",
        Form::Whispers => " 5: r1c1 r1c2 r2c3",
        Form::Arrow => ": r1c1 / r2c2 r3c3",
        Form::Pair(_) if form.kind().usual_number.is_some() => " 2: r1c1 r1c2",
        Form::Pair(_) => " 10: r1c1 r1c2",
        Form::MarkedCells(_) => ": r1c1 r3c4",
        Form::OutsideClue(OutsideRule::LittleKiller) => " 12: r1c3-r3c1",
        Form::OutsideClue(_) => " 5: r3c1-r3c9",
        Form::Where => " \"words\": r1c1 + r1c2 = 7",
    };
    let name = form.name();
    line.expected(&format!("a line such as `{name}{rest}`"))
}

/// The parts of a line that the constraint has not taken yet.
struct Unread<'a> {
    form: Form,
    line: Word<'a>,
    numbers: Vec<Word<'a>>,
    groups: Vec<Vec<Cell>>,
}

impl Unread<'_> {
    fn into_constraint(mut self, size: usize, read_values: ValueReader) -> Result<Constraint> {
        let constraint = match self.form {
            Form::Cage => Constraint::Cage {
                sum: self.take_optional_number()?,
                cells: self.take_cells()?,
            },
            Form::ExtraRegion => Constraint::ExtraRegion {
                cells: self.take_cells()?,
            },
            Form::Clone => Constraint::Clone {
                cells: self.take_cells()?,
                copies: self.take_cells()?,
            },
            Form::Quadruple => Constraint::Quadruple {
                values: self.take_values(read_values)?,
                cells: self.take_cells()?,
            },
            Form::Line(rule) => Constraint::Line {
                rule,
                cells: self.take_cells()?,
            },
            Form::Whispers => Constraint::Whispers {
                difference: self.take_number(size)?,
                cells: self.take_cells()?,
            },
            Form::Arrow => Constraint::Arrow {
                bulb: self.take_cells()?,
                shaft: self.take_cells()?,
            },
            Form::Pair(rule) => Constraint::Pair {
                rule,
                number: self.take_number(size)?,
                cells: self.take_two_cells()?,
            },
            Form::MarkedCells(rule) => Constraint::MarkedCells {
                rule,
                cells: self.take_cells()?,
            },
            Form::OutsideClue(rule) => Constraint::OutsideClue {
                rule,
                number: self.take_number(size)?,
                cells: self.take_cells()?,
            },
            Form::Where => return Err(misfit(self.form, self.line)),
        };
        if !self.numbers.is_empty() || !self.groups.is_empty() {
            return Err(misfit(self.form, self.line));
        }
        Ok(constraint)
    }

    fn take_optional_number(&mut self) -> Result<Option<u32>> {
        let read = |word: Word| parse_unsigned(word.text).ok_or_else(|| word.expected("a number"));
        self.numbers.pop().map(read).transpose()
    }

    fn take_number(&mut self, size: usize) -> Result<u32> {
        let number = self
            .take_optional_number()?
            .or(self.form.usual_number(size));
        number.ok_or_else(|| misfit(self.form, self.line))
    }

    fn take_values(&mut self, read_values: ValueReader) -> Result<Vec<u16>> {
        let mut values = Vec::new();
        for word in self.numbers.drain(..) {
            read_values(word, &mut values)?;
        }
        Ok(values)
    }

    fn take_two_cells(&mut self) -> Result<[Cell; 2]> {
        self.take_cells()?.try_into().map_err(|cells: Vec<Cell>| {
            let message = format!(
                "expected 2 cells, found {}; give each pair a line, or state a rule on more cells with `where:`",
                cells.len()
            );
            self.line.location.error(message)
        })
    }

    fn take_cells(&mut self) -> Result<Vec<Cell>> {
        if self.groups.is_empty() {
            return Err(misfit(self.form, self.line));
        }
        Ok(self.groups.remove(0))
    }
}
