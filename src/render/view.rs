//! A board to show, and its forms as text.

use crate::common::text::{join, push_line};
use crate::puzzle::walls::{Align, Walls};
use crate::puzzle::{Puzzle, Symbols};

#[derive(Clone, Copy)]
pub struct View<'a> {
    pub puzzle: &'a Puzzle,
    /// A grid's values, or only the givens if there is no grid.
    pub values: &'a [u16],
    pub symbols: &'a Symbols,
}

impl<'a> View<'a> {
    pub fn of_givens(puzzle: &'a Puzzle) -> Self {
        Self {
            puzzle,
            values: puzzle.givens(),
            symbols: &puzzle.symbols,
        }
    }

    pub fn size(&self) -> usize {
        self.puzzle.size()
    }

    /// N rows, with `separator` between the values.
    pub fn write_rows(&self, separator: u8, out: &mut Vec<u8>) {
        for row in self.values.chunks(self.size()) {
            self.write_separated(row, separator, out);
        }
    }

    /// A full grid on one line, with spaces only if a value can take more than one character.
    pub fn write_line(&self, out: &mut Vec<u8>) {
        if self.symbols.width(self.size()) > 1 {
            self.write_separated(self.values, b' ', out);
            return;
        }
        if let Symbols::Numbers = self.symbols {
            // Lists of 9×9 puzzles come this way, and this loop is vectorised.
            out.extend(self.values.iter().map(|&value| b'0' + value as u8));
        } else {
            for &value in self.values {
                self.symbols.push(out, value);
            }
        }
        out.push(b'\n');
    }

    pub fn write_boxed(&self, bold_givens: bool, out: &mut Vec<u8>) {
        let texts = Vec::from_iter(self.values.iter().map(|&value| self.symbols.spell(value)));
        for line in Walls(self.puzzle).draw(&texts, Align::Right, bold_givens) {
            push_line(out, &line);
        }
    }

    /// Each cell shows its list of values.
    pub fn write_boxed_lists(&self, lists: &[Vec<u16>], bold_givens: bool, out: &mut Vec<u8>) {
        let is_wide = self.symbols.width(self.size()) > 1;
        let separator = if is_wide { "," } else { "" };
        let spell = |&value: &u16| self.symbols.spell(value);
        let spell_all = |list: &Vec<u16>| join(list.iter().map(spell), separator);
        let texts = Vec::from_iter(lists.iter().map(spell_all));
        for line in Walls(self.puzzle).draw(&texts, Align::Left, bold_givens) {
            push_line(out, &line);
        }
    }

    fn write_separated(&self, values: &[u16], separator: u8, out: &mut Vec<u8>) {
        if *self.symbols == Symbols::Numbers && self.size() <= 9 {
            // Lists of 9×9 puzzles come this way.
            let character = |value| if value == 0 { b'.' } else { b'0' + value as u8 };
            let with_separator = |&value| [character(value), separator];
            out.extend(values.iter().flat_map(with_separator));
        } else {
            for &value in values {
                self.symbols.push(out, value);
                out.push(separator);
            }
        }
        out.pop();
        out.push(b'\n');
    }
}
