//! The name and the text of a chain.

use super::trial::{Chain, Link, Source};
use crate::common::text::join;
use crate::deduce::board::Board;
use crate::deduce::layout::Group;
use crate::deduce::wording::{Words, capitalized};
use crate::puzzle::Cell;

const MAX_SENTENCES_IN_PARAGRAPH: usize = 4;

/// What players call it, if it has a name of its own.
pub fn name_of(chain: &Chain, board: &Board) -> Option<&'static str> {
    let layout = board.layout;
    let supposed = layout.candidates[chain.links[0].candidate].value;
    let group_of = |source| match source {
        Source::Group(group) => Some(group),
        Source::Clue(_) => None,
    };
    let groups: Vec<usize> = chain.sources().map(group_of).collect::<Option<_>>()?;
    let is_pair = |&group: &usize| board.open_count[group] == 2;
    let kind_of_house = |&group: &usize| match layout.group(group) {
        Group::InHouse { house, value } if value == supposed => Some(layout.family_of(house).name),
        _ => None,
    };
    let houses: Option<Vec<&str>> = groups.iter().map(kind_of_house).collect();
    let values_of = |&cell: &usize| {
        Vec::from_iter(
            board
                .open_in(cell)
                .map(|each| layout.candidates[each].value),
        )
    };
    let cells = Vec::from_iter(
        groups
            .iter()
            .filter(|&&group| group < layout.cell_count())
            .map(values_of),
    );
    // Whether the placed candidate shares a line with a place of the last group.
    let turns_in_a_line = || {
        let cell_of = |each: usize| Cell::from_index(layout.candidates[each].cell, layout.size());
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
        (None, true) if cells.len() == groups.len() => "XY-chain",
        (None, true) if groups.len() == 3 && matches!(&cells[..], [a, b] if a == b) => "W-wing",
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
        let sentences = sentences.iter().map(|sentence| capitalized(sentence));
        if sentences.len() <= MAX_SENTENCES_IN_PARAGRAPH {
            return join(sentences, ". ");
        }
        // The supposition stays on the step's own line.
        let numbered = sentences
            .enumerate()
            .map(|(number, sentence)| match number {
                0 => sentence,
                _ => format!("({number}) {sentence}"),
            });
        join(numbered, ".\n")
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
        let cell_of = |each: usize| layout.candidates[each].cell;
        let is_in_its_houses = |each: usize| {
            let mut groups = layout.groups_of[each].iter();
            groups.any(|group| layout.groups_of[placed].contains(group))
        };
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
        let mut rivals = Vec::from_iter(layout.rivals_by_rule(placed));
        rivals.retain(|&each| self.board.is_open[each] && !is_in_its_houses(each));
        rivals.retain(|&each| is_looked_at(each));
        rivals.sort_unstable();
        rivals.dedup();
        let (by_move, by_cage): (Vec<usize>, Vec<usize>) = rivals.into_iter().partition(is_by_move);
        let mut text = String::new();
        for (way, removed) in [("by a chess move", by_move), ("in its cage", by_cage)] {
            if !removed.is_empty() {
                text += &format!("; {way}, {}", self.denial(&removed));
            }
        }
        text
    }
}
