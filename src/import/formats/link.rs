//! A link that holds a puzzle, as a parameter or as part of its path. The network is never used.
//!
//! A link that holds none may be the source of the puzzles near it. It counts as an unreadable item
//! only if it is of a kind that stands for a puzzle, or if it stands in the middle of a list.

use super::format::Context;
use super::forum_killer;
use super::nested::{EXPORT_IT, Payload};
use super::preceding::Preceding;
use crate::common::error::{Error, Location};
use crate::common::text::percent_decoded;
use crate::import::cells::row_or_puzzle::board_size_for;
use crate::import::cells::{Split, has_many_blanks, moved_after};
use crate::import::draft::Draft;
use crate::import::leftover::{
    GridRole, Judgement, Leftover, START_OF_PACKED_JSON, Source, judge, names_a_variant,
    unread_format,
};
use crate::import::one_line::{self, MIN_CELLS, PuzzleLine};
use crate::import::text::{Input, Line, LineKind};
use crate::syntax::Word;

/// Their links name a puzzle that is kept on a server.
const SHORT_LINK_HOSTS: &[&str] = &[
    "tinyurl.com",
    "bit.ly",
    "sudokupad.app",
    "crackingthecryptic.com",
    "f-puzzles.com",
];
const MAX_LINKS_PER_LINE: usize = 100;
/// A puzzle, its solution and a game in progress, and one more to show that there are too many.
const MAX_GRIDS_PER_LINK: usize = 4;
/// A part of a link that is this long is an encoded puzzle rather than a name.
const MIN_BYTES_IN_PAYLOAD: usize = 60;

pub fn take(input: &mut Input, Context { preceding, .. }: Context) -> Option<Draft> {
    let line = input.peek(0)?;
    let links = links_in(line);
    links.first()?;
    let draft = match links.iter().find_map(|link| link.draft(line)) {
        Some(draft) => with_check_for_second_puzzle(draft, &links, line),
        None => Draft::failed(unreadable_item(input, preceding)?),
    };
    input.skip(1);
    Some(draft)
}

struct Link<'a> {
    whole: Word<'a>,
    /// The host, and the path up to any puzzle in it.
    page: &'a str,
    /// The parts of the path, which have no names, and then the parameters.
    parts: Vec<(&'a str, Word<'a>)>,
}

fn links_in(line: &Line) -> Vec<Link<'_>> {
    if memchr::memchr(b'/', line.text.as_bytes()).is_none() {
        return Vec::new();
    }
    let ends_link = |c: char| c.is_whitespace() || "()[]<>\"'`".contains(c);
    let starts_with_host = |word: &Word| {
        SHORT_LINK_HOSTS
            .iter()
            .chain(&["www."])
            .any(|host| word.text.starts_with(host))
    };
    let is_link = |word: &Word| word.text.contains("://") || starts_with_host(word);
    let words = line.words_in(&line.text, ends_link).filter(is_link);
    words
        .take(MAX_LINKS_PER_LINE)
        .map(|word| Link::new(word, line))
        .collect()
}

impl<'a> Link<'a> {
    fn new(whole: Word<'a>, line: &Line) -> Self {
        let address = whole
            .text
            .split_once("://")
            .map_or(whole.text, |(_, rest)| rest);
        let (page, query) =
            address.split_at(address.find(['?', '#', '&']).unwrap_or(address.len()));
        let path = line.words_in(page, |c| c == '/').skip(1);
        let mut parts: Vec<_> = path.map(|part| ("", part)).collect();
        for parameter in line.words_in(query, |c| "?&#".contains(c)) {
            parts.push(
                parameter
                    .split_once('=')
                    .map_or(("", parameter), |(name, value)| (name.text, value)),
            );
        }
        Self { whole, page, parts }
    }

    /// The parts that are grids and are not named as a solution or a state, by their indices. Full
    /// grids count only if there is no other.
    fn find_puzzles(&self) -> Vec<(usize, PuzzleLine)> {
        let parts = self.parts.iter().enumerate();
        let mut found: Vec<_> = parts
            .filter(|(_, (name, _))| GridRole::suggested_by(name).is_none())
            .filter_map(|(index, &(_, value))| Some((index, puzzle_in(value)?)))
            .take(MAX_GRIDS_PER_LINK)
            .collect();
        if found.iter().any(|(_, grid)| has_many_blanks(&grid.cells)) {
            found.retain(|(_, grid)| has_many_blanks(&grid.cells));
        }
        found
    }

    fn draft(&self, line: &Line) -> Option<Draft> {
        let location = self.whole.location;
        let (puzzle_index, found) = self.find_puzzles().into_iter().next()?;
        let mut draft = Draft::of(found.into_grid(location, None));
        let leftovers = &mut draft.heading.leftovers;
        leftovers.push(Leftover::text(Source::Page, self.page, location));
        for (index, &(name, value)) in self.parts.iter().enumerate() {
            let is_bare_flag =
                name.is_empty() && !self.page.contains(value.text) && names_a_variant(value.text);
            let is_solution = GridRole::suggested_by(name) == Some(GridRole::Solution);
            if is_bare_flag {
                leftovers.push(Leftover::field(value.text, "true", value.location));
            } else if index != puzzle_index && !name.is_empty() && !is_solution {
                let text = percent_decoded(value.text);
                leftovers.push(Leftover::field(name, &text, value.location));
            }
        }
        let (before, after) = line.text.split_once(self.whole.text)?;
        if after.starts_with([' ', '\t']) && after.contains(char::is_alphabetic) {
            let title = after.trim().trim_start_matches(['#', '/']);
            leftovers.push(Leftover::title(title, location));
        }
        if before.contains(char::is_alphabetic) {
            leftovers.push(Leftover::text(Source::Label, before, line.location()));
        }
        Some(draft)
    }

    /// The error for a link that stands for a puzzle, though none can be found in it.
    fn refusal(&self) -> Option<Error> {
        let location = self.whole.location;
        let is_long = |(_, value): &(&str, Word)| {
            value.text.len() >= MIN_BYTES_IN_PAYLOAD && value.text.matches('-').count() <= 1
        };
        if self.whole.text.contains(START_OF_PACKED_JSON) {
            let what = "a packed puzzle in another format than those of f-puzzles and SudokuMaker";
            Some(unread_format(location, what, EXPORT_IT))
        } else if self.parts.iter().any(is_long) {
            Some(
                match judge(&Leftover::text(Source::Page, self.page, location)) {
                    Judgement::Refusal(message) => location.error(message),
                    _ => unread_format(location, "a link with a packed or damaged puzzle", OPEN_IT),
                },
            )
        } else {
            let host = self.page.split('/').next()?;
            let is_short_link = SHORT_LINK_HOSTS.iter().any(|known| host.ends_with(known));
            is_short_link.then(|| without_puzzle(location, EXPORT_IT))
        }
    }
}

const OPEN_IT: &str = "open it, and export or type the givens as text";

fn without_puzzle(location: Location, advice: &str) -> Error {
    location.error(format!(
        "this link does not hold its puzzle, and the network is never used; {advice}"
    ))
}

/// Only a whole board of digits and blanks counts, since an ID may have any length.
fn puzzle_in(part: Word) -> Option<PuzzleLine> {
    if part.text.len() < MIN_CELLS {
        return None;
    }
    let text = percent_decoded(part.text);
    // A full stop may end the sentence around the link.
    let candidates = [
        text.as_str(),
        text.strip_suffix(['.', ',']).unwrap_or_default(),
    ];
    candidates.into_iter().find_map(|text| {
        let mut found = one_line::find(&Line::of_cells(text, Location::line(part.location.line)))?;
        let just_before = Location {
            column: part.location.column - 1,
            ..part.location
        };
        found.cells = moved_after(just_before, found.cells);
        let size = board_size_for(found.cells.len())?;
        let is_all_of_it = found.other_text.is_none();
        (is_all_of_it && found.cells.iter().all(|cell| cell.token.fits(size))).then_some(found)
    })
}

fn with_check_for_second_puzzle(mut draft: Draft, links: &[Link], line: &Line) -> Draft {
    let in_links = links
        .iter()
        .flat_map(Link::find_puzzles)
        .map(|(_, found)| found);
    let beside_links = one_line::find(&without_links(line, links)).filter(|found| {
        board_size_for(found.cells.len()).is_some() && has_many_blanks(&found.cells)
    });
    let tokens = |found: PuzzleLine| {
        found
            .cells
            .iter()
            .map(|cell| Some(cell.token).filter(|token| !token.is_likely_blank()))
            .collect::<Vec<_>>()
    };
    let mut puzzles: Vec<_> = in_links.chain(beside_links).map(tokens).collect();
    puzzles.dedup();
    if puzzles.len() > 1 {
        let message = "there are several puzzles on this line; give each a line of its own";
        draft.heading.record_error(line.location().error(message));
    }
    draft
}

fn without_links(line: &Line, links: &[Link]) -> Line {
    let text = links.iter().fold(line.text.clone(), |text, link| {
        text.replace(link.whole.text, " ")
    });
    Line::of_cells(&text, line.location())
}

/// Where a line stands.
enum Place {
    /// Just before or after a grid of rows, whose source it may give.
    BesideRows,
    BetweenItems,
    WholeInput,
    Elsewhere,
}

/// For the next line. The two after it must have been peeked.
fn place_of(line: &Line, input: &Input, preceding: &Preceding) -> Place {
    let next = [1, 2]
        .into_iter()
        .filter_map(|index| input.peeked(index))
        .find(|next| !next.is_gap());
    let is_puzzle = |next: &Line| {
        one_line::find(next).is_some_and(|found| found.row_split != Some(Split::Words))
    };
    let is_item = |next: &Line| {
        let is_packed = Payload::find(&next.text).is_some() || forum_killer::is_on(next);
        is_packed || is_puzzle(next) || !links_in(next).is_empty()
    };
    let starts_rows =
        |next: &Line| matches!(next.kind, LineKind::Data | LineKind::Frame) && !is_item(next);
    let follows_item = preceding.is_just_after_packed_item(line)
        || (preceding.size_of_run_before(line).is_some() && !preceding.is_titled);
    if preceding.height > 1 || next.is_some_and(starts_rows) {
        Place::BesideRows
    } else if follows_item && next.is_some_and(is_item) {
        Place::BetweenItems
    } else if preceding.height == 0 && next.is_none() {
        Place::WholeInput
    } else {
        Place::Elsewhere
    }
}

/// The error for the next line, whose links hold no puzzle, if it stands for an item.
fn unreadable_item(input: &mut Input, preceding: &Preceding) -> Option<Error> {
    input.peek(2);
    let line = input.peeked(0)?;
    let links = links_in(line);
    let [link] = &links[..] else {
        return None;
    };
    let beside_link = without_links(line, &links);
    if one_line::find(&beside_link).is_some() {
        return None;
    }
    let is_alone = !beside_link.text.contains(char::is_alphabetic);
    match place_of(line, input, preceding) {
        Place::BesideRows => None,
        Place::BetweenItems | Place::WholeInput if is_alone => link
            .refusal()
            .or_else(|| Some(without_puzzle(link.whole.location, OPEN_IT))),
        Place::BetweenItems | Place::WholeInput => link.refusal(),
        Place::Elsewhere => link.refusal().filter(|_| is_alone),
    }
}
