//! One HTML file to print: pages of numbered puzzles, and then their solutions.

use itertools::Itertools;

use super::svg::{Picture, escape};
use super::view::View;
use crate::common::error::{Error, Result};
use crate::common::text::{join, pluralize};
use crate::deduce::Grade;
use crate::puzzle::Grid;
use crate::tools::explain::{Analysis, Solutions};

const STYLE: &str = include_str!("booklet.css");
const MAX_BYTES: usize = 256 << 20;

/// Lengths are in millimetres, and agree with the style sheet. The height is that above the
/// page's number, less the gaps around the heading.
const PAGE_WIDTH: usize = 184;
const PAGE_HEIGHT: usize = 244;
const GAP: usize = 4;
/// For each kind of text, the height of a line, and the letters of a wide font that fit in a millimetre.
const HEADING: (f64, f64) = (7.0, 0.25);
const CAPTION: (f64, f64) = (5.0, 0.38);
const PARAGRAPH: (f64, f64) = (3.5, 0.58);

/// The rows, the columns and the least width of a grid. A page whose text leaves too little room
/// for its grids takes a later one of these.
const LAYOUTS: [(usize, usize, usize); 5] =
    [(4, 3, 45), (3, 2, 52), (2, 2, 74), (2, 1, 76), (1, 1, 100)];

#[derive(Default)]
pub struct Booklet {
    puzzles: Vec<Figure>,
    solutions: Vec<Figure>,
    /// That of each puzzle.
    grades: Vec<Option<Grade>>,
    largest_size: usize,
    bytes: usize,
}

/// Its texts are HTML.
#[derive(Default)]
struct Figure {
    number: u64,
    variant: String,
    /// The grade, or what is wrong.
    remark: String,
    /// The title and the author.
    credit: String,
    picture: Option<Picture>,
    /// The rules, and then each of the setter's notes.
    paragraphs: Vec<String>,
}

impl Booklet {
    /// `view` shows the givens.
    pub fn add(&mut self, number: u64, view: View, analysis: &Analysis) -> Result<()> {
        let grade = analysis.difficulty.map(|difficulty| difficulty.grade);
        let remark = match (grade, analysis.solutions) {
            (Some(grade), _) => grade.to_string(),
            (_, Solutions::None) => "no solution".to_owned(),
            (_, Solutions::Several) => "several solutions".to_owned(),
            _ => String::new(),
        };
        let variant = view.puzzle.variant_name();
        let title = view.puzzle.title().filter(|&title| title != variant);
        let author = view.puzzle.author().map(|name| format!("by {name}"));
        let rules = join(view.puzzle.rule_sentences(view.symbols), " ");
        let paragraphs = [rules.as_str()].into_iter().chain(view.puzzle.notes());
        let puzzle = Figure {
            number,
            variant,
            remark,
            credit: escape(&join(title.into_iter().chain(author.as_deref()), " ")),
            picture: Some(Picture::of_board(view)),
            paragraphs: paragraphs.map(escape).collect(),
        };
        let solution = analysis.solution.as_ref().map(Grid::values);
        let solution = solution.map(|values| Figure {
            number,
            picture: Some(Picture::of_board(View { values, ..view })),
            ..Figure::default()
        });
        for figure in solution.iter().chain([&puzzle]) {
            self.bytes += figure.to_html(true).len();
        }
        if self.bytes > MAX_BYTES {
            return Err(Error::input(
                "the booklet is past the limit of 256 MiB; print fewer puzzles at a time",
            ));
        }
        self.puzzles.push(puzzle);
        self.solutions.extend(solution);
        self.grades.push(grade);
        self.largest_size = self.largest_size.max(view.size());
        Ok(())
    }

    /// An item that has failed keeps its number. `word` is such as `INVALID`.
    pub fn add_failure(&mut self, number: u64, word: &str) {
        self.puzzles.push(Figure {
            number,
            remark: word.to_owned(),
            ..Figure::default()
        });
    }

    /// Such as `24 medium Sudoku puzzles`.
    fn title(&self) -> String {
        let noun = match self.grades.iter().all_equal_value() {
            Ok(Some(grade)) => format!("{grade} Sudoku puzzle"),
            _ => "Sudoku puzzle".to_owned(),
        };
        pluralize(self.grades.len(), &noun)
    }

    pub fn to_html(&self, title: Option<&str>, per_page: usize) -> String {
        let title = title.map_or_else(|| self.title(), escape);
        // As many as are still legible.
        let solutions_per_page = match self.largest_size {
            ..=9 => 12,
            10..=16 => 6,
            _ => 2,
        };
        let parts = [
            (&title[..], &self.puzzles, per_page),
            ("Solutions", &self.solutions, solutions_per_page),
        ];
        let mut html = format!(
            "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n\
             <title>{title}</title>\n<style>\n{STYLE}</style>\n</head>\n<body>\n"
        );
        let mut page_number = 0;
        for (heading, figures, per_page) in parts {
            let mut rest = &figures[..];
            while !rest.is_empty() {
                let page = Page::first_of(rest, heading, per_page);
                page_number += 1;
                html += &page.to_html(page_number);
                rest = &rest[page.figures.len()..];
            }
        }
        html + "</body>\n</html>\n"
    }
}

impl Figure {
    fn to_html(&self, has_text: bool) -> String {
        let picture = String::from_iter(self.picture.iter().map(Picture::to_svg));
        let text = if has_text { self.text() } else { String::new() };
        format!(
            "<figure>\n<figcaption><b>{}</b> {} <span>{}</span><cite>{}</cite></figcaption>\n\
             {picture}<div>{text}</div>\n</figure>\n",
            self.number, self.variant, self.remark, self.credit
        )
    }

    fn text(&self) -> String {
        String::from_iter(self.paragraphs.iter().map(|text| format!("<p>{text}</p>")))
    }

    fn caption_height(&self, width: usize) -> usize {
        let line = format!("{}  {}  {}", self.number, self.variant, self.remark);
        height_of(&line, CAPTION, width) + height_of(&self.credit, PARAGRAPH, width)
    }

    fn text_height(&self, width: usize) -> usize {
        let heights = self.paragraphs.iter();
        heights.map(|text| height_of(text, PARAGRAPH, width)).sum()
    }
}

/// An estimate, since only the browser knows its fonts. A wide letter takes more bytes.
fn height_of(text: &str, (line_height, letters): (f64, f64), width: usize) -> usize {
    let lines = (text.len() as f64 / (letters * width as f64)).ceil();
    (lines * line_height).ceil() as usize
}

struct Page<'a> {
    heading: &'a str,
    figures: &'a [Figure],
    rows: usize,
    columns: usize,
    grid_width: usize,
}

impl<'a> Page<'a> {
    /// The fullest page that has room, with its grids as large as can be. Text that is too long
    /// even for a page of its own runs on to further sheets.
    fn first_of(figures: &'a [Figure], heading: &'a str, per_page: usize) -> Self {
        let page = |rows, columns, grid_width| Self {
            heading,
            figures: &figures[..figures.len().min(rows * columns)],
            rows,
            columns,
            grid_width,
        };
        let mut pages = LAYOUTS.into_iter().flat_map(|(rows, columns, least)| {
            let widths = (least..=column_width(columns)).rev();
            widths.map(move |width| page(rows, columns, width))
        });
        let fullest = pages.find(|page| page.rows * page.columns <= per_page && page.fits());
        let [.., (rows, columns, least)] = LAYOUTS;
        fullest.unwrap_or(page(rows, columns, least))
    }

    /// Rules that hold for the whole page are given once, which leaves more room for the grids.
    fn shares_text(&self) -> bool {
        let is_as_first = |figure: &Figure| figure.paragraphs == self.figures[0].paragraphs;
        self.rows > 1 && self.figures.iter().all(is_as_first)
    }

    fn fits(&self) -> bool {
        let (rows, columns) = (self.rows, self.columns);
        let (width, shares_text) = (self.grid_width, self.shares_text());
        let mut height = height_of(self.heading, HEADING, PAGE_WIDTH) + rows * GAP;
        if shares_text {
            height += self.figures[0].text_height(PAGE_WIDTH);
        }
        // A page that is not full is measured as if it were, so that its grids are no larger.
        for row in self.figures.chunks(columns).cycle().take(rows) {
            let tallest = |part: &dyn Fn(&Figure) -> usize| row.iter().map(part).max().unwrap_or(0);
            height += tallest(&|figure| figure.caption_height(width));
            height +=
                tallest(&|figure| figure.picture.as_ref().map_or(0, |it| it.height_at(width)));
            if !shares_text {
                height += tallest(&|figure| figure.text_height(column_width(columns)));
            }
        }
        height <= PAGE_HEIGHT
    }

    fn to_html(&self, number: usize) -> String {
        let (rows, columns, width) = (self.rows, self.columns, self.grid_width);
        let mut html = format!("<section class=\"page\">\n<h1>{}</h1>\n", self.heading);
        if self.shares_text() {
            html += &format!("<div>{}</div>\n", self.figures[0].text());
        }
        let style = format!("--rows: {rows}; --columns: {columns}; --grid: {width}mm");
        html += &format!("<main style=\"{style}\">\n");
        for figure in self.figures {
            html += &figure.to_html(!self.shares_text());
        }
        html + &format!("</main>\n<footer>{number}</footer>\n</section>\n")
    }
}

fn column_width(columns: usize) -> usize {
    (PAGE_WIDTH + GAP) / columns - GAP
}
