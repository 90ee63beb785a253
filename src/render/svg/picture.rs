//! A board with its captions.

use itertools::Itertools;

use super::board::draw_board;
use super::constraints::draw_constraints;
use super::elements::{CELL, FLUSH_LEFT, document, text_line, translated};
use super::layers::Layers;
use crate::common::text::fill_lines;
use crate::puzzle::Cell;
use crate::render::view::View;

pub const MARGIN: usize = 16;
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
    /// Any `caption` is printed under the board, or alone if there is no board.
    pub fn new(view: Option<View>, at_fault: &[Cell], caption: &str) -> Self {
        let mut picture = Self::empty(WIDTH_WITHOUT_BOARD);
        if let Some(view) = view {
            let layers = draw_constraints(view.puzzle, at_fault);
            picture = Self::of_layers(view, view.puzzle.title(), &layers, at_fault);
            for rule in layers.own_rules.iter().unique() {
                picture.add_paragraph(rule);
            }
        }
        if !caption.is_empty() {
            picture.add_text(caption, MAX_CAPTION_FONT_SIZE);
        }
        picture.height += MARGIN / 2;
        picture
    }

    /// With no title, for a page that has a caption of its own.
    pub fn of_board(view: View) -> Self {
        Self::of_layers(view, None, &draw_constraints(view.puzzle, &[]), &[])
    }

    pub fn of_layers(view: View, title: Option<&str>, layers: &Layers, at_fault: &[Cell]) -> Self {
        let border = layers.border_cells() * CELL;
        let side = view.size() * CELL + 2 * border;
        let mut picture = Self::empty(side);
        if let Some(title) = title {
            picture.add_text(title, MAX_CAPTION_FONT_SIZE);
        }
        let board = draw_board(view, layers, at_fault);
        picture.content += &translated(MARGIN + border, picture.height + border, &board);
        picture.height += side + MARGIN / 2;
        let captions = layers.captions.iter().map(String::as_str);
        for line in fill_lines(captions, ", ", CAPTION_LETTERS_PER_CELL * side / CELL) {
            picture.add_text(&line, RULES_FONT_SIZE);
        }
        picture
    }

    fn empty(inner_width: usize) -> Self {
        Self {
            width: inner_width + 2 * MARGIN,
            height: MARGIN,
            content: String::new(),
        }
    }

    /// It is more than `width` if there are captions under the board.
    pub fn height_at(&self, width: usize) -> usize {
        (width * self.height).div_ceil(self.width)
    }

    pub fn to_svg(&self) -> String {
        document(self.width, self.height, &self.content)
    }

    /// Set flush left, with its later lines indented.
    pub fn add_paragraph(&mut self, text: &str) {
        let room = self.width - 3 * MARGIN;
        let max_letters = room * 100 / (LETTER_WIDTH_PERCENT * RULES_FONT_SIZE);
        let mut x = MARGIN;
        for line in fill_lines(text.split(' '), " ", max_letters) {
            self.height += RULES_FONT_SIZE + LINE_SPACING / 2;
            self.content += &text_line(&line, (x, self.height), RULES_FONT_SIZE, FLUSH_LEFT);
            x = 2 * MARGIN;
        }
    }

    /// A long text shrinks to fit.
    fn add_text(&mut self, text: &str, max_font_size: usize) {
        let letters = text.chars().count().max(1);
        let fitting_size = (self.width - MARGIN) * 100 / (LETTER_WIDTH_PERCENT * letters);
        let font_size = fitting_size.clamp(MIN_CAPTION_FONT_SIZE, max_font_size);
        self.height += max_font_size;
        self.content += &text_line(text, (self.width / 2, self.height), font_size, "");
        self.height += LINE_SPACING;
    }
}
