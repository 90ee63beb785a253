//! Decides which members of a record are its puzzles.

use super::effects::{apply, apply_judgement};
use crate::import::cells::Token;
use crate::import::draft::{Draft, Heading};
use crate::import::event::{Group, GroupKind};
use crate::import::leftover::{
    GridRole, Leftover, Note, Source, has_word, is_id, is_puzzle_name, unread_link,
};
use crate::import::options::ReadSettings;

/// Beside a grid with such a name, a second grid is the game in progress.
const KEYS_OF_STARTS: &[&str] = &["initial", "original", "start", "starting", "givens"];

/// A value with whatever in it could be a puzzle.
pub struct Member {
    /// `None` for items that have no name.
    pub group: Option<Group>,
    pub drafts: Vec<Draft>,
}

impl Member {
    fn name(&self) -> &str {
        self.group.as_ref().map_or("", |group| &group.name)
    }

    fn is_string(&self) -> bool {
        matches!(&self.group, Some(group) if group.kind == GroupKind::String)
    }

    fn is_link(&self) -> bool {
        self.is_string() && self.drafts.iter().all(|draft| draft.is_packed)
    }

    fn is_solution(&self) -> bool {
        let is_solution = |draft: &Draft| draft.heading.role == Some(GridRole::Solution);
        self.group.is_some() && self.drafts.iter().all(is_solution)
    }

    fn is_named_as_puzzle(&self) -> bool {
        self.group.is_none() || (!self.is_solution() && is_puzzle_name(self.name()))
    }

    fn sizes(&self) -> impl Iterator<Item = usize> {
        let grids = self.drafts.iter().flat_map(|draft| &draft.grid);
        grids.map(|grid| grid.size)
    }

    fn has_blanks(&self) -> bool {
        let mut grids = self.drafts.iter().flat_map(|draft| &draft.grid);
        grids.any(|grid| !grid.looks_full())
    }

    /// Names a member that is no puzzle after all, and keeps what was said within it.
    fn set_aside(self, heading: &mut Heading, settings: &ReadSettings) {
        let is_link = self.is_link();
        let Some(group) = self.group else {
            return;
        };
        let leftover = Leftover::nested(Source::Cells, &group.name, group.location);
        if is_link {
            return apply_judgement(unread_link(), &leftover, heading, settings);
        }
        apply(&leftover, heading, settings);
        for draft in self.drafts {
            heading.merge_sibling_keys(draft.heading);
        }
    }
}

/// What is said of the other members goes to `heading`, which is the record's.
pub fn puzzles_among(
    mut members: Vec<Member>,
    heading: &mut Heading,
    settings: &ReadSettings,
) -> Vec<Draft> {
    if members.len() <= 1 {
        return members.pop().map_or(Vec::new(), |only| only.drafts);
    }
    // A number or a hash may have the length of a puzzle by chance.
    members.retain(|member| {
        let is_named_as_id = member.is_string() && is_id(member.name());
        !is_named_as_id || member.drafts.iter().any(Draft::is_likely_puzzle)
    });
    mark_game_in_progress(&mut members);
    let has_typed_puzzle = members
        .iter()
        .any(|member| !member.is_link() && member.has_blanks());
    // Beside a grid with blanks, a link only says where that comes from.
    let is_source = |member: &Member| has_typed_puzzle && member.is_link();
    let named_size = members
        .iter()
        .find(|member| member.is_named_as_puzzle() && !is_source(member))
        .map(|member| member.sizes().next());

    let (mut puzzles, mut solutions) = (Vec::new(), Vec::new());
    for mut member in members {
        let is_puzzle = named_size.is_none_or(|size| is_further_puzzle(&member, size));
        if member.is_solution() && !settings.are_filled_grids {
            solutions.append(&mut member.drafts);
        } else if is_puzzle && !is_source(&member) {
            puzzles.append(&mut member.drafts);
        } else {
            member.set_aside(heading, settings);
        }
    }
    if puzzles.is_empty() {
        return solutions;
    }
    // As in `{"grid": …, "puzzle": …}`, where both names could be a puzzle's.
    if let [first, second] = &puzzles[..]
        && !settings.are_filled_grids
        && completes(first, second)
    {
        solutions.push(puzzles.remove(0));
    }
    attach_solutions(&mut puzzles, solutions, heading);
    puzzles
}

fn completes(full: &Draft, open: &Draft) -> bool {
    let (Ok(solution), Ok(puzzle)) = (&full.grid, &open.grid) else {
        return false;
    };
    let agrees = |(given, value): (Token, Token)| given.is_likely_blank() || given == value;
    solution.size == puzzle.size
        && solution.looks_full()
        && open.is_likely_puzzle()
        && puzzle
            .tokens()
            .into_iter()
            .zip(solution.tokens())
            .all(agrees)
}

/// For a member beside one that is named as a puzzle, and that has this size if it can be read.
fn is_further_puzzle(member: &Member, named_size: Option<usize>) -> bool {
    let is_same = |size| named_size.is_none_or(|named| named == size);
    // A list of statistics may have the length of a small puzzle by chance.
    let has_likely_size = member.sizes().any(is_same)
        || (!member.is_string() && member.drafts.iter().any(Draft::is_likely_puzzle));
    member.group.is_none()
        || is_puzzle_name(member.name())
        || (has_likely_size && member.drafts.iter().any(Draft::may_be_sudoku))
}

/// A game in progress must follow its puzzle to be merged with it.
fn mark_game_in_progress(members: &mut [Member]) {
    let is_start =
        |member: &Member| member.drafts.len() == 1 && has_word(member.name(), KEYS_OF_STARTS);
    let Some(start) = members.iter().position(is_start) else {
        return;
    };
    members[..=start].rotate_right(1);
    for member in &mut members[1..] {
        for draft in &mut member.drafts {
            draft.heading.role.get_or_insert(GridRole::State);
        }
    }
}

fn attach_solutions(puzzles: &mut [Draft], solutions: Vec<Draft>, heading: &mut Heading) {
    let is_one_for_each = solutions.len() == puzzles.len();
    for (index, solution) in solutions.into_iter().enumerate() {
        let is_likely_puzzle = solution.is_likely_puzzle();
        let Ok(grid) = solution.grid else {
            continue;
        };
        if is_likely_puzzle {
            let message = "this grid has blanks, but is named as a solution, so it gets no result";
            heading.warn(grid.location, "unfinished solution", message);
        }
        let meaning = "a solution, which is only checked against the givens";
        heading.add_note(Note::explanation(grid.location, meaning));
        if is_one_for_each && grid.looks_full() {
            puzzles[index].solution = Some(Box::new(grid));
        }
    }
}
