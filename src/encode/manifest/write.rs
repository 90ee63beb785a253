//! A manifest as comment lines.

use simd_adler32::adler32;

use super::data::{MAX_PACKED_SIZE, Manifest, PREFIX, VERSION};
use super::numbering::Numbering;
use crate::common::named::Named;
use crate::common::text::{end_line, join, push_number, single_line};
use crate::puzzle::syntax::line_of_clue;
use crate::puzzle::{Candidates, Constraint, Symbols};

impl Manifest {
    /// `choices` are the encoder's, as options and their values in turn.
    pub(crate) fn write(&self, choices: &[&str], out: &mut Vec<u8>) {
        let (puzzle, size, start) = (&self.puzzle, self.puzzle.size(), out.len());
        let mut writer = CommentWriter { out, size };

        writer.line("version", |out| push_number(out, VERSION));
        if let Some(title) = puzzle.title() {
            writer.text("title", single_line(title).trim());
        }
        for (kind, text) in &puzzle.remarks {
            writer.text(kind.name(), text);
        }
        writer.line("size", |out| {
            push_number(out, size);
            if let Some(shape) = puzzle.box_shape() {
                out.extend_from_slice(b" box ");
                push_number(out, shape.rows);
                out.push(b'x');
                push_number(out, shape.columns);
            }
        });
        writer.line("numbering", |out| {
            out.extend_from_slice(self.numbering.name().as_bytes());
            for word in choices {
                out.push(b' ');
                out.extend_from_slice(word.as_bytes());
            }
        });
        match &puzzle.symbols {
            Symbols::Numbers => {}
            Symbols::FromZero => writer.text("symbols", "from-zero"),
            Symbols::Characters(all) => writer.text("symbols", &join(all.iter(), " ")),
        }
        writer.board("givens", puzzle.givens());
        writer.constraints(puzzle.constraints());
        if let Some((first, _)) = self.selectors().next() {
            writer.line("selectors", |out| push_number(out, first));
        }
        if let Some(grid) = &self.excepted {
            writer.board("except", grid.values());
        }
        if self.numbering == Numbering::Compact
            && let Some(candidates) = &self.candidates
        {
            writer.board("settled", &candidates.settled);
            writer.open_values(candidates);
        }

        let checksum = adler32(&&writer.out[start..]);
        writer.line("end", |out| push_number(out, checksum));
    }
}

/// Each puzzle of a list has a manifest, so the lines that all of them have avoid `format!`.
struct CommentWriter<'a> {
    out: &'a mut Vec<u8>,
    size: usize,
}

impl CommentWriter<'_> {
    #[inline]
    fn line(&mut self, key: &str, write_content: impl FnOnce(&mut Vec<u8>)) {
        self.out.extend_from_slice(PREFIX);
        self.out.extend_from_slice(key.as_bytes());
        self.out.push(b' ');
        write_content(self.out);
        end_line(self.out);
    }

    fn text(&mut self, key: &str, text: &str) {
        self.line(key, |out| out.extend_from_slice(text.as_bytes()));
    }

    fn constraints(&mut self, constraints: &[Constraint]) {
        let mut rules = Vec::new();
        for constraint in constraints {
            match constraint {
                Constraint::Boxes { .. } => {}
                Constraint::Rule(rule) => rules.push(rule.name()),
                Constraint::Regions(regions) => {
                    let from_one = Vec::from_iter(regions.iter().map(|region| region + 1));
                    self.board("regions", &from_one);
                }
                Constraint::PencilMarks { cell, values } => {
                    self.text("candidates", &format!("{cell} {}", join(values, " ")));
                }
                clue => self.text("constraint", &line_of_clue(clue).unwrap_or_default()),
            }
        }
        if !rules.is_empty() {
            self.text("rules", &rules.join(" "));
        }
    }

    /// A small board takes one line, and a larger one takes a line for each row.
    fn cells_per_line(&self) -> usize {
        match self.size {
            ..=MAX_PACKED_SIZE => self.size * self.size,
            _ => self.size,
        }
    }

    fn board(&mut self, key: &str, values: &[u16]) {
        let size = self.size;
        for row in values.chunks(self.cells_per_line()) {
            self.line(key, |out| write_values(out, row, size, b' '));
        }
    }

    fn open_values(&mut self, candidates: &Candidates) {
        let size = self.size;
        let cells_per_line = self.cells_per_line();
        let open_cells: Vec<usize> = candidates.open_cells().collect();
        for cells in open_cells.chunk_by(|a, b| a / cells_per_line == b / cells_per_line) {
            self.line("open", |out| {
                for &cell in cells {
                    let (_, values) = candidates.of(cell);
                    write_values(out, values, size, b',');
                    out.push(b' ');
                }
            });
        }
    }
}

fn write_values(out: &mut Vec<u8>, values: &[u16], size: usize, separator: u8) {
    if size <= MAX_PACKED_SIZE {
        out.extend(values.iter().map(|&value| b'0' + value as u8));
        return;
    }
    for &value in values {
        push_number(out, value);
        out.push(separator);
    }
    out.pop();
}
