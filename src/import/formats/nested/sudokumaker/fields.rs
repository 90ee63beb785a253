//! Reads the values in an element. Cells, corners and the places around the board are each
//! numbered from 0 in reading order.

use crate::common::error::{Error, Result};
use crate::common::text::quoted;
use crate::import::formats::nested::node::Node;
use crate::puzzle::Cell;

/// These say how an element looks, or what the editor does with it.
const FIELDS_OF_EDITOR: &[&str] = &["type", "name", "id", "style", "disabled", "solverIgnored"];

/// An element, or one of its clues.
#[derive(Clone, Copy)]
pub struct Object<'a> {
    pub node: &'a Node,
    pub size: usize,
}

/// `what` is such as `a script`.
pub fn unsupported(what: &str) -> Error {
    Error::input(format!(
        "this SudokuMaker puzzle has {what}, which cannot be applied; switch that off in \
         SudokuMaker to solve the puzzle without it"
    ))
}

fn damaged(wanted: &str) -> Error {
    Error::input(format!(
        "this SudokuMaker puzzle is damaged: expected {wanted}"
    ))
}

impl<'a> Object<'a> {
    /// Any other field may change what the element means.
    pub fn with_only(self, known: &[&str]) -> Result<Self> {
        let is_known = |name| known.contains(&name) || FIELDS_OF_EDITOR.contains(&name);
        let mut fields = self.node.items().iter();
        match fields.find(|field| !is_known(field.name()) && !field.holds_nothing()) {
            Some(field) => Err(unsupported(&format!("the field {}", quoted(field.name())))),
            None => Ok(self),
        }
    }

    pub fn is_on(self, name: &str) -> bool {
        self.node.member(name).is_some_and(Node::is_true)
    }

    /// `None` if the field is left out, or empty.
    pub fn number_if_any(self, name: &str) -> Result<Option<u32>> {
        match self.node.member(name) {
            Some(field) if field.number().is_some() || !field.holds_nothing() => {
                number_in(field, name).map(Some)
            }
            _ => Ok(None),
        }
    }

    pub fn number(self, name: &str) -> Result<u32> {
        self.number_if_any(name)?
            .ok_or_else(|| damaged(&quoted(name)))
    }

    /// Empty if the field is left out.
    pub fn list(self, name: &str) -> impl Iterator<Item = Self> {
        let items = self.node.member(name).into_iter().flat_map(Node::items);
        items.map(move |node| Self { node, ..self })
    }

    pub fn numbers(self, name: &str) -> Result<Vec<u32>> {
        self.list(name)
            .map(|item| number_in(item.node, name))
            .collect()
    }

    pub fn cells(self, name: &str) -> Result<Vec<Cell>> {
        self.list(name).map(Self::as_cell).collect()
    }

    /// Each is a list of cells. One that is too short to say anything is left out.
    pub fn lines(self, name: &str, min_cells: usize) -> Result<Vec<Vec<Cell>>> {
        let long_enough = self
            .list(name)
            .filter(|line| line.node.items().len() >= min_cells);
        let cells_of = |line: Self| {
            let items = line.node.items().iter();
            items.map(|node| Self { node, ..self }.as_cell()).collect()
        };
        long_enough.map(cells_of).collect()
    }

    fn as_cell(self) -> Result<Cell> {
        let index = self.node.number().filter(|&index| index < self.size.pow(2));
        let index = index.ok_or_else(|| damaged("the number of a cell"))?;
        Ok(Cell::from_index(index, self.size))
    }

    /// For a row and a column that were worked out, and may be off the board.
    pub fn cell_at(self, row: isize, column: isize) -> Result<Cell> {
        let cell = Cell::new(0, 0).step((row, column), self.size);
        cell.ok_or_else(|| unsupported("a clue that reaches off the board"))
    }

    /// The row and the column of a field that numbers a grid of this width.
    pub fn place(self, name: &str, width: usize) -> Result<(isize, isize)> {
        let number = self.number(name)? as usize;
        Ok(((number / width) as isize, (number % width) as isize))
    }
}

fn number_in(node: &Node, name: &str) -> Result<u32> {
    let number = node.number().and_then(|number| u32::try_from(number).ok());
    number.ok_or_else(|| damaged(&format!("a whole number in {}", quoted(name))))
}
