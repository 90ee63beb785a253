//! The text of a chain.

use super::trial::{Chain, Link, Source};
use crate::common::text::join;
use crate::deduce::layout::Group;
use crate::deduce::words::{Words, capitalized};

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
        join(sentences.iter().map(|sentence| capitalized(sentence)), ". ")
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
