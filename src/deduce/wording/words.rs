//! The names of cells, values and houses in the text of a step, as the reader's board then stands.

use std::cell::RefCell;
use std::collections::HashSet;
use std::fmt::Display;

use itertools::Itertools;

use crate::common::text::join_at_most;
use crate::deduce::board::Board;
use crate::deduce::clues::Clue;
use crate::deduce::layout::Group;
use crate::puzzle::{Cell, Symbols};

const MAX_CELLS_IN_NUDGE: usize = 9;

pub struct Words<'a> {
    /// It has had only the steps that the reader is shown.
    pub board: &'a Board<'a>,
    pub clues: &'a [Clue<'a>],
    pub symbols: &'a Symbols,
    /// What this step removes.
    pub removed: &'a [usize],
    /// The sentences of the rules that earlier steps have stated.
    pub stated_rules: &'a RefCell<HashSet<String>>,
}

impl Words<'_> {
    pub fn cell(&self, cell: usize) -> Cell {
        Cell::from_index(cell, self.board.layout.size())
    }

    pub fn cell_of(&self, candidate: usize) -> Cell {
        self.cell(self.board.layout.cell_of(candidate))
    }

    pub fn value(&self, value: u16) -> String {
        self.symbols.spell(value)
    }

    pub fn value_of(&self, candidate: usize) -> String {
        self.value(self.board.layout.value_of(candidate))
    }

    pub fn cells(&self, cells: &[usize], conjunction: &str) -> String {
        list(cells.iter().map(|&cell| self.cell(cell)), conjunction)
    }

    /// Such as `row 3`, or `the window at r2c2` for a house that has no usual number.
    pub fn house(&self, house: usize) -> String {
        self.houses(&[house])
    }

    /// Such as `rows 1 and 2`. They must be of one family.
    pub fn houses(&self, houses: &[usize]) -> String {
        let layout = self.board.layout;
        let family = layout.family_of(houses[0]);
        let name = match (family.name, houses) {
            (name, [_]) => name.to_owned(),
            ("box", _) => "boxes".to_owned(),
            (name, _) => format!("{name}s"),
        };
        if matches!(family.name, "row" | "column" | "box") {
            let numbers = houses.iter().map(|house| house - family.houses.start + 1);
            return format!("{name} {}", list(numbers, "and"));
        }
        let first_cell = |&house: &usize| self.cell(layout.primitives.houses.cell_at(house, 0));
        let places = list(houses.iter().map(first_cell), "and");
        format!("the {name} at {places}")
    }

    /// A house or some cells, in words and as cells. One cell would give a single away.
    pub fn where_to_look(&self, cells: &[usize], is_single: bool) -> (String, Vec<usize>) {
        let layout = self.board.layout;
        let cells = Vec::from_iter(cells.iter().copied().sorted().dedup());
        let holds_them = |&house: &usize| cells.iter().all(|&cell| layout.is_in_house(cell, house));
        let house = (0..layout.house_count()).rfind(holds_them);
        if let Some(house) = house.filter(|_| is_single || cells.len() == layout.size()) {
            return (self.house(house), layout.cells_in(house).collect());
        }
        let names = cells.iter().map(|&cell| self.cell(cell));
        (join_at_most(names, MAX_CELLS_IN_NUDGE, ", "), cells)
    }

    pub fn one_of(&self, values: &[u16]) -> String {
        list(values.iter().map(|&value| self.value(value)), "or")
    }

    fn values(&self, candidates: impl IntoIterator<Item = usize>) -> String {
        list(candidates.into_iter().map(|each| self.value_of(each)), "or")
    }

    /// What a group still allows, such as `r1c2 is 3 or 4` or `in row 1, 5 is in r1c2 or r1c3`.
    pub fn options(&self, group: usize) -> String {
        let open = self.board.open_in(group);
        match self.board.layout.group(group) {
            Group::Cell(cell) => format!("{} is {}", self.cell(cell), self.values(open)),
            Group::InHouse { house, value } => {
                let cells = list(open.map(|each| self.cell_of(each)), "or");
                let (house, value) = (self.house(house), self.value(value));
                format!("in {house}, {value} can only go in {cells}")
            }
        }
    }

    pub fn nothing_left_in(&self, group: usize) -> String {
        match self.board.layout.group(group) {
            Group::Cell(cell) => format!("{} has no value left", self.cell(cell)),
            Group::InHouse { house, value } => {
                let (house, value) = (self.house(house), self.value(value));
                format!("{house} has no place left for {value}")
            }
        }
    }

    /// Such as `r1c1 and r1c2 cannot be 3 or 4; r1c3 cannot be 3`.
    pub fn denial(&self, candidates: &[usize]) -> String {
        self.by_cell(candidates, |_, in_cell| {
            format!("cannot be {}", self.values(in_cell.iter().copied()))
        })
    }

    /// What this step removes. Where a cell keeps no more values than it loses, those are named.
    pub fn conclusion(&self) -> String {
        self.by_cell(self.removed, |cell, removed| {
            let open = self.board.open_in(cell);
            let kept = Vec::from_iter(open.filter(|each| !removed.contains(each)));
            if kept.len() == 1 {
                format!("must be {}", self.values(kept))
            } else if (1..=removed.len()).contains(&kept.len()) {
                format!("can only be {}", self.values(kept))
            } else {
                format!("cannot be {}", self.values(removed.iter().copied()))
            }
        })
    }

    /// Says something of each cell from its share of the candidates. Cells of which the same is said
    /// are named together.
    fn by_cell(&self, candidates: &[usize], say: impl Fn(usize, &[usize]) -> String) -> String {
        let cell_of = |each: usize| self.board.layout.cell_of(each);
        let sorted = Vec::from_iter(candidates.iter().copied().sorted());
        let mut statements: Vec<(Vec<usize>, String)> = Vec::new();
        for in_cell in sorted.chunk_by(|&a, &b| cell_of(a) == cell_of(b)) {
            let cell = cell_of(in_cell[0]);
            let statement = say(cell, in_cell);
            match statements.iter_mut().find(|(_, same)| *same == statement) {
                Some((cells, _)) => cells.push(cell),
                None => statements.push((vec![cell], statement)),
            }
        }
        let clause =
            |(cells, said): (Vec<usize>, String)| format!("{} {said}", self.cells(&cells, "and"));
        statements.into_iter().map(clause).join("; ")
    }
}

/// Such as `a, b and c`.
pub fn list(items: impl IntoIterator<Item = impl Display>, conjunction: &str) -> String {
    let mut items: Vec<String> = items.into_iter().map(|item| item.to_string()).collect();
    let last = items.pop().unwrap_or_default();
    if items.is_empty() {
        return last;
    }
    format!("{} {conjunction} {last}", items.join(", "))
}

/// The start of a sentence. A cell's name keeps its small letter.
pub fn capitalized(text: &str) -> String {
    let is_cell = matches!(text.as_bytes(), [b'r', b'0'..=b'9', ..]);
    match text.split_at_checked(1) {
        Some((first, rest)) if !is_cell => first.to_ascii_uppercase() + rest,
        _ => text.to_owned(),
    }
}

/// With a full stop between each two, and none at the end.
pub fn paragraph(sentences: impl IntoIterator<Item = String>) -> String {
    sentences.into_iter().map(|it| capitalized(&it)).join(". ")
}
