//! The name and the text of a chain.

use itertools::Itertools;

use super::trial::{Chain, Link, Source};
use crate::deduce::board::Board;
use crate::deduce::layout::Group;
use crate::deduce::wording::{Words, capitalized, paragraph};

const MAX_SENTENCES_IN_PARAGRAPH: usize = 4;

/// What players call it, if it has a name of its own.
pub fn name_of(chain: &Chain, board: &Board) -> Option<&'static str> {
    let layout = board.layout;
    let groups: Vec<usize> = chain.sources().map(Source::group).collect::<Option<_>>()?;
    // The names are for patterns in houses.
    let is_in_chain = |each| groups.iter().any(|&it| board.open_in(it).contains(&each));
    let needs_other_rule =
        |link: &Link| layout.rivals_beyond_houses(link.candidate).any(is_in_chain);
    if chain.links.iter().any(needs_other_rule) {
        return None;
    }
    let is_pair = |&group: &usize| board.open_count[group] == 2;
    let houses = chain.houses_of_one_value(layout);
    let cells = groups.iter().filter(|&&group| group < layout.cell_count());
    let marks = Vec::from_iter(cells.map(|&cell| board.values_in(cell).collect_vec()));
    // Whether the placed candidate shares a line with a place of the last group.
    let turns_in_a_line = || {
        let cell_of = |each: usize| layout.named(each).0;
        let placed = cell_of(chain.links[1].candidate);
        let mut places = board.open_in(groups[1]).map(cell_of);
        places.any(|cell| cell.row == placed.row || cell.column == placed.column)
    };
    Some(match (houses.as_deref(), groups.iter().all(is_pair)) {
        (Some(["row", "row"] | ["column", "column"]), true) if turns_in_a_line() => "skyscraper",
        (Some(["row", "column"] | ["column", "row"]), true) if !turns_in_a_line() => {
            "two-string kite"
        }
        (Some([_, _]), true) => "turbot fish",
        (Some(["row" | "column", "box"]), false) if is_pair(&groups[0]) => "empty rectangle",
        (Some(["box", "row" | "column"]), false) if is_pair(&groups[1]) => "empty rectangle",
        (Some([_, _]), false) => "grouped turbot fish",
        (Some([_, _, ..]), true) => "X-chain",
        (None, true) if marks.len() == groups.len() => "XY-chain",
        (None, true) if groups.len() == 3 && matches!(&marks[..], [a, b] if a == b) => "W-wing",
        _ => return None,
    })
}

impl Words<'_> {
    pub(super) fn chain(&self, chain: &Chain) -> String {
        let mut sentences = Vec::new();
        let mut links_told = 0;
        for links in chain.links.chunk_by(|a, b| a.source == b.source) {
            links_told += links.len();
            // The supposition has no source.
            let later = Vec::from_iter(chain.sources().skip(links_told - 1));
            sentences.push(self.links(links, &later));
        }
        let end = match chain.end {
            Source::Group(group) => self.nothing_left_in(group),
            Source::Clue(clue) => format!("there is no way left to fill {}", self.clue_name(clue)),
        };
        if let Some(first_consequence) = sentences.get_mut(1) {
            first_consequence.insert_str(0, "then ");
        }
        sentences.push(format!("but then {end}"));
        if sentences.len() <= MAX_SENTENCES_IN_PARAGRAPH {
            return paragraph(sentences);
        }
        // The supposition stays on the step's own line.
        for (number, sentence) in sentences.iter_mut().enumerate().skip(1) {
            *sentence = format!("({number}) {}", capitalized(sentence));
        }
        sentences.join(".\n")
    }

    /// The links have one source, and `later` are those of the rest of the chain.
    fn links(&self, links: &[Link], later: &[Source]) -> String {
        let Link { source, candidate } = links[0];
        let (cell, value) = (self.cell_of(candidate), self.value_of(candidate));
        let placement = match source {
            None => format!("suppose that {cell} is {value}"),
            Some(Source::Group(group)) => match self.board.layout.group(group) {
                Group::Cell(_) => format!("{cell} can only be {value}"),
                Group::InHouse { house, .. } => {
                    format!("the {value} of {} must go in {cell}", self.house(house))
                }
            },
            Some(Source::Clue(clue)) => {
                let struck = Vec::from_iter(links.iter().map(|link| link.candidate));
                return format!("by {}, {}", self.clue_name(clue), self.denial(&struck));
            }
        };
        placement + &self.effects_beyond_houses(candidate, later)
    }

    /// A reader erases a value from its houses unprompted, but not by a cage or a chess move. So
    /// such removals are named, as far as the `later` sources look at them.
    fn effects_beyond_houses(&self, placed: usize, later: &[Source]) -> String {
        let layout = self.board.layout;
        let cell_of = |each: usize| layout.cell_of(each);
        let is_looked_at = |each: usize| {
            later.iter().any(|&source| match source {
                Source::Group(group) => layout.groups_of[each].contains(&group),
                Source::Clue(clue) => self.clues[clue].cells.contains(&cell_of(each)),
            })
        };
        let is_by_move = |&each: &usize| {
            let mut rules = layout.moves.iter();
            rules.any(|cells_apart| cells_apart[cell_of(placed)].contains(&cell_of(each)))
        };
        let matters = |&each: &usize| self.board.is_open[each] && is_looked_at(each);
        let rivals = layout.rivals_beyond_houses(placed).filter(matters).unique();
        let (by_move, by_cage): (Vec<usize>, Vec<usize>) = rivals.partition(is_by_move);
        let mut text = String::new();
        for (way, removed) in [("by a chess move", by_move), ("in its cage", by_cage)] {
            if !removed.is_empty() {
                text += &format!("; {way}, {}", self.denial(&removed));
            }
        }
        text
    }
}
