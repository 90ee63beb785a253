//! What the last item of a list looked like. The next one is likely to look the same.

use crate::import::draft::Draft;
use crate::import::text::{DELIMITERS, Line};

/// One-line puzzles belong to one run if at most one other line stands between them.
const MAX_DISTANCE_IN_RUN: u64 = 2;

#[derive(Default)]
pub struct Preceding {
    /// `None` if the last item is damaged.
    pub size: Option<usize>,
    /// The rows of the last grid that was read, or 1 if it stood on one line.
    pub height: usize,
    pub is_titled: bool,
    run: Option<OneLineRun>,
    packed_item: Option<PackedItem>,
}

/// A link with its puzzle, or a killer's string.
struct PackedItem {
    last_line: u64,
    markup: String,
}

/// One-line puzzles that follow each other.
#[derive(Clone, Copy)]
struct OneLineRun {
    last_line: u64,
    size: usize,
}

/// What the records of a list have in common: `|` in a table of Markdown, `<li` in a list of HTML,
/// or else their delimiters.
fn markup_of(line: &Line) -> String {
    let text = line.as_written().trim_start();
    match text.split([' ', '>']).next() {
        Some(start @ ("|" | "<li")) => start.to_owned(),
        _ => text.matches(DELIMITERS).collect(),
    }
}

impl Preceding {
    pub fn update(&mut self, draft: &Draft, first_line: u64, last_line: &Line) {
        self.size = draft.grid.as_ref().ok().map(|grid| grid.size);
        if draft.is_packed {
            self.packed_item = Some(PackedItem {
                last_line: last_line.number,
                markup: markup_of(last_line),
            });
        }
        // A link counts as one line, even if it was wrapped.
        let is_one_line = first_line == last_line.number || draft.is_packed;
        let last_line = last_line.number;
        match (self.size, is_one_line) {
            (Some(size), true) => {
                (self.run, self.height) = (Some(OneLineRun { last_line, size }), 1)
            }
            (Some(size), false) => (self.run, self.height) = (None, size),
            // A damaged puzzle does not end a run.
            (None, true) => self.run = self.run.map(|run| OneLineRun { last_line, ..run }),
            (None, false) => {}
        }
    }

    pub fn is_just_after_packed_item(&self, line: &Line) -> bool {
        let last = self.packed_item.as_ref();
        last.is_some_and(|item| item.last_line + 1 == line.number)
    }

    /// Whether the line comes right after a packed item, and has the look of another.
    pub fn is_like_packed_item(&self, line: &Line) -> bool {
        const MIN_BYTES_IN_PACKED_WORD: usize = 60;

        let Some(last) = self
            .packed_item
            .as_ref()
            .filter(|_| self.is_just_after_packed_item(line))
        else {
            return false;
        };
        let has_same_markup = !last.markup.is_empty() && last.markup == markup_of(line);
        let text = line.text.trim();
        let is_long_word = text.len() >= MIN_BYTES_IN_PACKED_WORD && !text.contains(' ');
        has_same_markup || is_long_word
    }

    /// The size of the one-line puzzles that reach to this line, perhaps with a title between.
    pub fn size_of_run_near(&self, line: &Line) -> Option<usize> {
        self.size_of_run_within(line, MAX_DISTANCE_IN_RUN)
    }

    /// The size of the one-line puzzles that end on the line before.
    pub fn size_of_run_before(&self, line: &Line) -> Option<usize> {
        self.size_of_run_within(line, 1)
    }

    fn size_of_run_within(&self, line: &Line, distance: u64) -> Option<usize> {
        let run = self.run?;
        (line.number <= run.last_line + distance).then_some(run.size)
    }
}
