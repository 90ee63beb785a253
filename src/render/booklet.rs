//! One HTML file to print: pages of numbered puzzles, and then their solutions.

use super::svg::{Picture, escape};
use super::view::View;
use crate::common::error::{Error, Result};
use crate::common::named::named_enum;
use crate::common::text::{join, pluralize};
use crate::deduce::Grade;
use crate::tools::explain::{Analysis, Solutions};

const STYLE: &str = include_str!("booklet.css");
const MAX_BYTES: usize = 256 << 20;
/// For boards up to a size, the rows and columns of solutions on a page. They are still legible.
const SOLUTION_LAYOUTS: [(usize, Layout); 2] = [(9, [4, 3]), (16, [3, 2])];
const LAYOUT_OF_LARGE_SOLUTIONS: Layout = [2, 1];

/// Rows and columns.
type Layout = [usize; 2];

named_enum! {
    pub enum PerPage {
        One = "1",
        Two = "2",
        Four = "4",
        Six = "6",
    }
}

impl PerPage {
    fn layout(self) -> Layout {
        match self {
            Self::One => [1, 1],
            Self::Two => [2, 1],
            Self::Four => [2, 2],
            Self::Six => [3, 2],
        }
    }
}

#[derive(Default)]
pub struct Booklet {
    puzzles: Vec<Figure>,
    solutions: Vec<Figure>,
    /// That of each puzzle.
    grades: Vec<Option<Grade>>,
    largest_size: usize,
    bytes: usize,
}

/// All its parts are HTML.
#[derive(Default)]
struct Figure {
    caption: String,
    picture: String,
    /// A sentence for each.
    rules: Vec<String>,
}

impl Booklet {
    /// `view` shows the givens.
    pub fn add(&mut self, number: u64, view: View, analysis: &Analysis) -> Result<()> {
        let grade = analysis.difficulty.map(|difficulty| difficulty.grade);
        let remark = match (grade, analysis.solutions) {
            (Some(grade), _) => Some(grade.to_string()),
            (_, Solutions::None) => Some("no solution".to_owned()),
            (_, Solutions::Several) => Some("several solutions".to_owned()),
            _ => None,
        };
        let mut caption = format!("<b>{number}</b>");
        let title = view.puzzle.title().map(str::to_owned);
        let author = view.puzzle.author().map(|name| format!("by {name}"));
        for part in [remark, title, author].iter().flatten() {
            caption += &format!(" · {}", escape(part));
        }
        let mut rules = view.puzzle.rule_sentences(view.symbols);
        rules.extend(view.puzzle.notes().map(str::to_owned));
        let puzzle = Figure {
            caption,
            picture: Picture::of_board(view).to_svg(),
            rules: rules.iter().map(|sentence| escape(sentence)).collect(),
        };
        let solution = analysis.solution.as_ref().map(|grid| Figure {
            caption: format!("<b>{number}</b>"),
            picture: Picture::of_board(View {
                values: grid.values(),
                ..view
            })
            .to_svg(),
            rules: Vec::new(),
        });
        self.bytes +=
            puzzle.picture.len() + solution.as_ref().map_or(0, |figure| figure.picture.len());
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
            caption: format!("<b>{number}</b> · {word}"),
            ..Figure::default()
        });
    }

    /// Such as `24 medium Sudoku puzzles`.
    fn title(&self) -> String {
        let noun = match self.grades[..] {
            [Some(grade), ..] if self.grades.iter().all(|&each| each == Some(grade)) => {
                format!("{grade} Sudoku puzzle")
            }
            _ => "Sudoku puzzle".to_owned(),
        };
        pluralize(self.grades.len(), &noun)
    }

    pub fn to_html(&self, per_page: PerPage) -> String {
        let title = self.title();
        let fitting = SOLUTION_LAYOUTS
            .iter()
            .find(|&&(size, _)| self.largest_size <= size);
        let of_solutions = fitting.map_or(LAYOUT_OF_LARGE_SOLUTIONS, |&(_, layout)| layout);
        let parts = [
            (&title[..], &self.puzzles, per_page.layout()),
            ("Solutions", &self.solutions, of_solutions),
        ];
        let mut html = format!(
            "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n\
             <title>{title}</title>\n<style>\n{STYLE}</style>\n</head>\n<body>\n"
        );
        let mut page_number = 0;
        for (heading, figures, layout @ [rows, columns]) in parts {
            for on_page in figures.chunks(rows * columns) {
                page_number += 1;
                html += &page(heading, on_page, layout, page_number);
            }
        }
        html + "</body>\n</html>\n"
    }
}

/// Rules that all the page's puzzles share are given once, which leaves more room for the grids.
fn page(heading: &str, figures: &[Figure], [rows, columns]: Layout, number: usize) -> String {
    let paragraph = |sentences: &[&String]| match sentences {
        [] => String::new(),
        _ => format!("<p>{}</p>\n", join(sentences, " ")),
    };
    let is_shared = |rule: &&String| figures.iter().all(|figure| figure.rules.contains(rule));
    let mut html = format!("<section class=\"page\">\n<h1>{heading}</h1>\n");
    html += &paragraph(&Vec::from_iter(figures[0].rules.iter().filter(is_shared)));
    html += &format!("<main style=\"--rows: {rows}; --columns: {columns}\">\n");
    for Figure {
        caption,
        picture,
        rules,
    } in figures
    {
        let rules = paragraph(&Vec::from_iter(
            rules.iter().filter(|rule| !is_shared(rule)),
        ));
        html +=
            &format!("<figure>\n<figcaption>{caption}</figcaption>\n{picture}{rules}</figure>\n");
    }
    html + &format!("</main>\n<footer>{number}</footer>\n</section>\n")
}
