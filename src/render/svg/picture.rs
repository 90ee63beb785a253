//! A board with its captions.

use super::board::draw_board;
use super::constraints::draw_constraints;
use super::elements::{CELL, escape, translated};
use crate::puzzle::Cell;
use crate::render::view::View;

const MARGIN: usize = 16;
const WIDTH_WITHOUT_BOARD: usize = 4 * CELL;
/// Rules are named in lines of about this many characters for each cell of the board's width.
const CAPTION_LETTERS_PER_CELL: usize = 6;
const LINE_SPACING: usize = 10;
const MAX_CAPTION_FONT_SIZE: usize = 18;
const RULES_FONT_SIZE: usize = 13;
const MIN_CAPTION_FONT_SIZE: usize = 4;
/// The width of a typical letter, in percent of the font size.
const LETTER_WIDTH_PERCENT: usize = 60;

/// Grows downwards as parts are added.
pub struct Picture {
    pub(super) width: usize,
    pub(super) height: usize,
    pub(super) content: String,
}

impl Picture {
    /// `caption` is printed under the board, or alone if there is no board.
    pub fn new(view: Option<View>, at_fault: &[Cell], caption: Option<&str>) -> Self {
        let mut picture = Self {
            width: WIDTH_WITHOUT_BOARD + 2 * MARGIN,
            height: MARGIN,
            content: String::new(),
        };
        if let Some(view) = view {
            picture.add_board(view, at_fault);
        }
        if let Some(caption) = caption {
            picture.add_caption(caption);
        }
        picture.height += MARGIN / 2;
        picture
    }

    fn add_board(&mut self, view: View, at_fault: &[Cell]) {
        let layers = draw_constraints(view.puzzle, at_fault);
        let border = layers.border_cells() * CELL;
        let side = view.size() * CELL + 2 * border;
        self.width = side + 2 * MARGIN;
        if let Some(title) = view.puzzle.title() {
            self.add_caption(title);
        }
        let board = draw_board(view, &layers, at_fault);
        self.content += &translated(MARGIN + border, self.height + border, &board);
        self.height += side + MARGIN / 2;
        for line in join_into_lines(&layers.captions, CAPTION_LETTERS_PER_CELL * side / CELL) {
            self.add_text(&line, RULES_FONT_SIZE);
        }
    }

    fn add_caption(&mut self, text: &str) {
        self.add_text(text, MAX_CAPTION_FONT_SIZE);
    }

    /// A long text shrinks to fit.
    fn add_text(&mut self, text: &str, max_font_size: usize) {
        let letters = text.chars().count().max(1);
        let fitting_size = (self.width - MARGIN) * 100 / (LETTER_WIDTH_PERCENT * letters);
        let font_size = fitting_size.clamp(MIN_CAPTION_FONT_SIZE, max_font_size);
        let x = self.width / 2;
        let y = self.height + max_font_size;
        let text = escape(text);
        self.content +=
            &format!("<text x=\"{x}\" y=\"{y}\" font-size=\"{font_size}\">{text}</text>\n");
        self.height += max_font_size + LINE_SPACING;
    }
}

fn join_into_lines(captions: &[String], max_letters: usize) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for caption in captions {
        match lines.last_mut() {
            Some(line) if line.len() + caption.len() < max_letters => {
                *line += ", ";
                *line += caption;
            }
            _ => lines.push(caption.clone()),
        }
    }
    lines
}
