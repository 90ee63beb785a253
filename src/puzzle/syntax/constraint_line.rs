//! Reads a constraint that takes one line, such as `arrow: r5c5 / r4c4 r3c3`.

use super::cells::{MIN_CELLS_IN_RUN, read_cell_or_run};
use super::where_line::{is_where_line, parse_where};
use super::word::{ValueReader, Word};
use crate::common::error::{Error, Result};
use crate::common::text::parse_unsigned;
use crate::puzzle::{
    Cell, Constraint, Form, Kind, MAX_CELLS_IN_CONSTRAINTS, OutsideRule, Parts, too_many_cells,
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
        let constraint = self.read(line, size, read_values);
        let checked = constraint.and_then(|constraint| constraint.check(size).map(|()| constraint));
        checked.map_err(|error| error.at(line.location))
    }

    fn read(&mut self, line: Word, size: usize, read_values: ValueReader) -> Result<Constraint> {
        if is_where_line(line.text) {
            let condition = parse_where(line, size)?;
            self.count_cells(condition.expression.nodes.len())?;
            return Ok(Constraint::Where(condition));
        }
        let malformed = || line.expected("a constraint such as `thermo: r1c1 r1c2`");
        let (head, text) = line.split_once(':').ok_or_else(malformed)?;
        let mut head = head.words();
        let kind = head.next().and_then(|name| Kind::named(name.text));
        let form = kind.ok_or_else(malformed)?.form;
        let (mut number, mut values) = (None, Vec::new());
        for word in head {
            match (form, number, parse_unsigned(word.text)) {
                (Form::Quadruple, ..) => read_values(word, &mut values)?,
                (_, Some(_), _) => return Err(misfit(form)),
                (_, _, None) => return Err(word.expected("a number")),
                (_, _, stated) => number = stated,
            }
        }
        let (first, second) = match (form, text.split_once('/')) {
            (Form::Clone | Form::Arrow, Some(groups)) => groups,
            (Form::Clone | Form::Arrow, None) | (_, Some(_)) => return Err(misfit(form)),
            (_, None) => (text, text.from(text.text.len())),
        };
        let cells = self.read_cells(first, form, size)?;
        constraint_of(Parts {
            values: &values,
            second_cells: &self.read_cells(second, form, size)?,
            ..Parts::new(form, number.or(form.usual_number(size)), &cells)
        })
    }

    fn read_cells(&mut self, text: Word, form: Form, size: usize) -> Result<Vec<Cell>> {
        let is_area = matches!(
            form,
            Form::Cage | Form::ExtraRegion | Form::Clone | Form::Quadruple | Form::MarkedCells(_)
        );
        let mut cells = Vec::new();
        for word in text.words() {
            let run = read_cell_or_run(word, size)?;
            // In a cage, `r1c1-r2c2` is more likely meant as four cells than as two.
            let is_diagonal =
                matches!(run[..], [a, b, ..] if a.row != b.row && a.column != b.column);
            if is_area && is_diagonal && run.len() < MIN_CELLS_IN_RUN {
                return Err(word.location.error(format!(
                    "{} could mean a diagonal or a block; list its cells, or a run for each row",
                    word.text
                )));
            }
            self.count_cells(run.len())?;
            cells.extend(run);
        }
        Ok(cells)
    }

    fn count_cells(&mut self, count: usize) -> Result<()> {
        self.cells_read += count;
        match self.cells_read {
            ..=MAX_CELLS_IN_CONSTRAINTS => Ok(()),
            _ => Err(too_many_cells()),
        }
    }
}

/// It is an error if a number is missing, or if the form has none.
pub fn constraint_of(parts: Parts) -> Result<Constraint> {
    let (cells, copies) = (parts.cells.to_vec(), parts.second_cells.to_vec());
    let values = parts.values.to_vec();
    Ok(match (parts.form, parts.number) {
        (Form::Cage, sum) => Constraint::Cage { sum, cells },
        (Form::ExtraRegion, None) => Constraint::ExtraRegion { cells },
        (Form::Clone, None) => Constraint::Clone { cells, copies },
        (Form::Quadruple, None) => Constraint::Quadruple { values, cells },
        (Form::Line(rule), None) => Constraint::Line { rule, cells },
        (Form::Whispers, Some(difference)) => Constraint::Whispers { difference, cells },
        (Form::Arrow, None) => Constraint::Arrow {
            bulb: cells,
            shaft: parts.second_cells.to_vec(),
        },
        (Form::Pair(rule), Some(number)) => Constraint::Pair {
            rule,
            number,
            cells: as_pair(&cells)?,
        },
        (Form::MarkedCells(rule), None) => Constraint::MarkedCells { rule, cells },
        (Form::OutsideClue(rule), Some(number)) => Constraint::OutsideClue {
            rule,
            number,
            cells,
        },
        (form, _) => return Err(misfit(form)),
    })
}

pub fn as_pair(cells: &[Cell]) -> Result<[Cell; 2]> {
    let way_out = "give each pair a line, or state a rule on more cells with `where:`";
    let fault = |_| {
        Error::input(format!(
            "expected 2 cells, found {}; {way_out}",
            cells.len()
        ))
    };
    cells.try_into().map_err(fault)
}

/// The error for a line with too few or too many parts.
fn misfit(form: Form) -> Error {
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
    Error::input(format!("expected a line such as `{}{rest}`", form.name()))
}
