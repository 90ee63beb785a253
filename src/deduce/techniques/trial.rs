//! Supposes a candidate, and follows the singles and the clues that come of it. If they reach a
//! contradiction, it traces the links that led there.

use crate::common::lists::Lists;
use crate::deduce::board::Board;
use crate::deduce::deduction::{State, Stroke};
use crate::deduce::layout::{Group, Layout};

/// Values of [`Trial::struck_by`] that are no link.
const OPEN: usize = usize::MAX;
const REMOVED_BEFORE: usize = usize::MAX - 1;

#[derive(Clone, Copy, PartialEq)]
pub enum Source {
    Group(usize),
    Clue(usize),
}

impl Source {
    pub fn group(self) -> Option<usize> {
        match self {
            Self::Group(group) => Some(group),
            Self::Clue(_) => None,
        }
    }
}

#[derive(Clone, Copy)]
pub struct Link {
    /// A group places the candidate, and a clue strikes it. `None` for the supposition.
    pub source: Option<Source>,
    pub candidate: usize,
}

pub struct Chain {
    /// The supposition, and only what the contradiction needs.
    pub links: Vec<Link>,
    /// The group that has no candidate left, or the clue that cannot be filled.
    pub end: Source,
    /// Only for a hint.
    pub strokes: Vec<Stroke>,
}

impl Chain {
    pub fn sources(&self) -> impl Iterator<Item = Source> {
        let of_links = self.links.iter().filter_map(|link| link.source);
        of_links.chain([self.end])
    }

    /// The kind of each house, such as `row`, if the chain looks only at the supposed value's places.
    pub fn houses_of_one_value(&self, layout: &Layout) -> Option<Vec<&'static str>> {
        let supposed = layout.value_of(self.links[0].candidate);
        let kind_of_house = |source: Source| match layout.group(source.group()?) {
            Group::InHouse { house, value } if value == supposed => {
                Some(layout.family_of(house).name)
            }
            _ => None,
        };
        self.sources().map(kind_of_house).collect()
    }
}

pub struct Trial<'a> {
    state: &'a State<'a>,
    board: &'a Board<'a>,
    clues_of_cell: Lists,
    /// For each candidate, the index of the link that struck it.
    struck_by: Vec<usize>,
    struck: Vec<usize>,
    open_count: Vec<u16>,
    is_solved: Vec<bool>,
    links: Vec<Link>,
    /// The groups that have come down to one candidate, and the clues that have lost one.
    singles: Vec<usize>,
    changed_clues: Vec<usize>,
}

impl<'a> Trial<'a> {
    pub fn new(state: &'a State<'a>) -> Self {
        let board = &state.board;
        let clues = state.clues.iter().enumerate();
        let clues = clues.filter(|(_, clue)| clue.is_worth_following(&state.clues));
        let pairs =
            clues.flat_map(|(index, clue)| clue.cells.iter().map(move |&cell| (cell, index)));
        let status = |&is_open: &bool| if is_open { OPEN } else { REMOVED_BEFORE };
        let work = board.is_open.len() + board.open_count.len();
        state.budget.spend(work);
        Self {
            state,
            board,
            clues_of_cell: Lists::from_pairs(board.layout.cell_count(), pairs),
            struck_by: board.is_open.iter().map(status).collect(),
            struck: Vec::new(),
            open_count: board.open_count.clone(),
            is_solved: board.is_solved.clone(),
            links: Vec::new(),
            singles: Vec::new(),
            changed_clues: Vec::new(),
        }
    }

    pub fn refute(&mut self, candidate: usize) -> Option<Chain> {
        self.undo();
        let end = self.follow(candidate).err();
        let work = self.struck.len() * self.board.layout.size();
        self.state.budget.spend(work);
        end.map(|end| self.trace(end))
    }

    /// What the last supposition placed, itself included.
    pub fn placed(&self) -> impl Iterator<Item = usize> {
        let links = self.links.iter();
        let placing = links.filter(|link| !matches!(link.source, Some(Source::Clue(_))));
        placing.map(|link| link.candidate)
    }

    fn undo(&mut self) {
        let groups_of = &self.board.layout.groups_of;
        for candidate in self.struck.drain(..) {
            self.struck_by[candidate] = OPEN;
            for &group in &groups_of[candidate] {
                self.open_count[group] += 1;
            }
        }
        for link in self.links.drain(..) {
            for &group in &groups_of[link.candidate] {
                self.is_solved[group] = self.board.is_solved[group];
            }
        }
        self.singles.clear();
        self.changed_clues.clear();
    }

    /// Goes breadth first, which keeps chains short. The error is where the contradiction shows.
    fn follow(&mut self, supposed: usize) -> Result<(), Source> {
        self.place(supposed, None)?;
        let (mut singles_done, mut clues_done) = (0, 0);
        loop {
            if let Some(&group) = self.singles.get(singles_done) {
                singles_done += 1;
                self.place_single(group)?;
            } else if let Some(&clue) = self.changed_clues.get(clues_done) {
                clues_done += 1;
                // A later entry for the same clue will see this change too.
                if !self.changed_clues[clues_done..].contains(&clue) {
                    self.apply_clue(clue)?;
                }
            } else {
                return Ok(());
            }
        }
    }

    fn place_single(&mut self, group: usize) -> Result<(), Source> {
        if self.is_solved[group] {
            return Ok(());
        }
        let mut members = self.board.layout.members[group].iter().copied();
        match members.find(|&each| self.struck_by[each] == OPEN) {
            Some(candidate) => self.place(candidate, Some(Source::Group(group))),
            None => Err(Source::Group(group)),
        }
    }

    fn place(&mut self, candidate: usize, source: Option<Source>) -> Result<(), Source> {
        let layout = self.board.layout;
        self.links.push(Link { source, candidate });
        for &group in &layout.groups_of[candidate] {
            self.is_solved[group] = true;
        }
        for &group in &layout.groups_of[candidate] {
            if self.open_count[group] == 1 {
                continue;
            }
            for &other in &layout.members[group] {
                if other != candidate {
                    self.strike(other)?;
                }
            }
        }
        for rival in layout.rivals_by_rule(candidate) {
            self.strike(rival)?;
        }
        Ok(())
    }

    /// The last link is the cause.
    #[inline]
    fn strike(&mut self, candidate: usize) -> Result<(), Source> {
        if self.struck_by[candidate] != OPEN {
            return Ok(());
        }
        let layout = self.board.layout;
        self.struck_by[candidate] = self.links.len() - 1;
        self.struck.push(candidate);
        let mut outcome = Ok(());
        for &group in &layout.groups_of[candidate] {
            self.open_count[group] -= 1;
            match self.open_count[group] {
                0 => outcome = Err(Source::Group(group)),
                1 if !self.is_solved[group] => self.singles.push(group),
                _ => {}
            }
        }
        for &clue in &self.clues_of_cell[layout.cell_of(candidate)] {
            let is_its_cause = self.links[self.links.len() - 1].source == Some(Source::Clue(clue));
            if !is_its_cause && self.changed_clues.last() != Some(&clue) {
                self.changed_clues.push(clue);
            }
        }
        outcome
    }

    fn apply_clue(&mut self, index: usize) -> Result<(), Source> {
        let clue = &self.state.clues[index];
        let is_open = |each: usize| self.struck_by[each] == OPEN;
        let impossible = clue.impossible(is_open);
        let mut in_first_cell = self.board.open_in(clue.cells[0]);
        if in_first_cell.all(|each| !is_open(each) || impossible.contains(&each)) {
            return Err(Source::Clue(index));
        }
        for candidate in impossible {
            let source = Some(Source::Clue(index));
            self.links.push(Link { source, candidate });
            self.strike(candidate)?;
        }
        Ok(())
    }

    /// Goes back from the contradiction, which counts as one more link, to the supposition.
    fn trace(&self, end: Source) -> Chain {
        let mut is_needed = vec![false; self.links.len()];
        let (mut links, mut strokes) = (Vec::new(), Vec::new());
        for index in (1..=self.links.len()).rev() {
            let link = self.links.get(index);
            if link.is_some() && !is_needed[index] {
                continue;
            }
            links.extend(link);
            let source = link.and_then(|link| link.source).unwrap_or(end);
            for struck in self.causes(source, index) {
                is_needed[self.struck_by[struck]] = true;
                if self.state.is_hint {
                    self.draw(struck, link, &mut strokes);
                }
            }
        }
        links.push(self.links[0]);
        links.reverse();
        Chain {
            links,
            end,
            strokes,
        }
    }

    /// The struck candidates that the link at `index` rests on.
    fn causes(&self, source: Source, index: usize) -> Vec<usize> {
        let was_struck = |each: usize| self.struck_by[each] < index;
        match source {
            Source::Group(group) => {
                let members = self.board.layout.members[group].iter().copied();
                members.filter(|&each| was_struck(each)).collect()
            }
            Source::Clue(clue) => {
                let ruled_out = self.links.get(index).map(|link| link.candidate);
                self.state.clues[clue].causes_among(ruled_out, was_struck, self.board)
            }
        }
    }

    /// The strokes to a struck candidate, and from it to the link that rests on it.
    fn draw(&self, struck: usize, link: Option<&Link>, strokes: &mut Vec<Stroke>) {
        let mut add = |from, to, places| {
            let [from, to] = [from, to].map(|each| self.board.layout.named(each));
            strokes.push(Stroke { from, to, places });
        };
        let striker = self.links[self.struck_by[struck]].candidate;
        if striker != struck {
            add(striker, struck, false);
        }
        if let Some(&Link { source, candidate }) = link {
            add(struck, candidate, matches!(source, Some(Source::Group(_))));
        }
    }

    /// The candidates that the last supposition struck through these links.
    pub fn struck_through(&self, links: &[Link]) -> Vec<usize> {
        let is_among_links = |&each: &usize| {
            let cause = self.links[self.struck_by[each]].candidate;
            links.iter().any(|link| link.candidate == cause)
        };
        self.struck.iter().copied().filter(is_among_links).collect()
    }
}
