//! The candidates, and the naked and hidden singles that follow from them.
//!
//! They are kept in two views: the values of each cell, and the places of each value in each house.
//! Each such set is a *group*, from which exactly one member must be chosen. A group is queued when
//! it comes down to one member or none. Once its choice is made it is filled with ones, so it is
//! never queued again, and striking a candidate need not ask whether its groups are still open.

use std::mem;
use std::sync::Arc;

use super::bits::Bits;
use super::level::{ReduceError, Reduced};
use super::peers::{ExtraPeers, HousePosition};
use crate::common::lists::Lists;
use crate::puzzle::Candidates;
use crate::puzzle::lower::{Houses, Primitives};

pub struct Board<const W: usize> {
    primitives: Arc<Primitives>,
    pub size: usize,
    pub house_positions: Lists<HousePosition>,
    extra_peers: Option<ExtraPeers>,
    /// N² sets of values, then N sets of positions for each house.
    groups: Vec<Bits<W>>,
    /// Each cell's value from 1, or 0 while it is open.
    settled: Vec<u16>,
    open_cells: usize,
    /// For each house, the values that it still lacks.
    pub missing: Vec<Bits<W>>,
    /// For each house, the values that have lost a place since locked candidates last looked.
    pub changed: Vec<Bits<W>>,
    /// The first `queued` entries are the groups to look at.
    queue: Vec<QueuedGroup>,
    queued: usize,
}

/// A copy of a board that has no singles left to place.
#[derive(Default)]
pub struct Snapshot<const W: usize> {
    groups: Vec<Bits<W>>,
    missing: Vec<Bits<W>>,
    changed: Vec<Bits<W>>,
    settled: Vec<u16>,
    open_cells: usize,
}

/// A cell, or else a flag with a house and a value, in four bytes: the queue has two entries for
/// every group of the board.
#[derive(Clone, Copy)]
struct QueuedGroup(u32);

impl QueuedGroup {
    const HOUSE_FLAG: u32 = 1 << 31;
    /// Enough for the 1,024 values of the largest board.
    const VALUE_BITS: u32 = 10;

    fn cell(cell: usize) -> Self {
        Self(cell as u32)
    }

    fn house_value(house: usize, value: usize) -> Self {
        Self(Self::HOUSE_FLAG | ((house as u32) << Self::VALUE_BITS) | value as u32)
    }

    fn as_cell(self) -> Option<usize> {
        (self.0 & Self::HOUSE_FLAG == 0).then_some(self.0 as usize)
    }

    fn as_house_value(self) -> (usize, usize) {
        let house = (self.0 & !Self::HOUSE_FLAG) >> Self::VALUE_BITS;
        let value = self.0 % (1 << Self::VALUE_BITS);
        (house as usize, value as usize)
    }
}

impl<const W: usize> Board<W> {
    pub fn new(primitives: &Arc<Primitives>) -> Self {
        let house_count = primitives.houses.count();
        Self {
            primitives: Arc::clone(primitives),
            size: primitives.size(),
            house_positions: HousePosition::table(&primitives.houses),
            extra_peers: ExtraPeers::new(primitives),
            groups: Vec::new(),
            settled: Vec::new(),
            open_cells: 0,
            missing: vec![Bits::EMPTY; house_count],
            changed: vec![Bits::EMPTY; house_count],
            queue: Vec::new(),
            queued: 0,
        }
    }

    /// The new primitives must have the same houses as the old ones.
    pub fn set_primitives(&mut self, primitives: &Arc<Primitives>) {
        if !Arc::ptr_eq(&self.primitives, primitives) {
            self.primitives = Arc::clone(primitives);
            self.extra_peers = ExtraPeers::new(primitives);
        }
    }

    pub fn houses(&self) -> &Houses {
        &self.primitives.houses
    }

    pub fn is_solved(&self) -> bool {
        self.open_cells == 0
    }

    pub fn is_open(&self, cell: usize) -> bool {
        self.settled[cell] == 0
    }

    /// Meaningful only for an open cell.
    pub fn values(&self, cell: usize) -> Bits<W> {
        self.groups[cell]
    }

    /// Meaningful only while the house lacks the value.
    pub fn places(&self, house: usize, value: usize) -> Bits<W> {
        self.groups[places_index(self.size, house, value)]
    }

    /// Starts a puzzle. Each blank cell gets the values that the givens and the primitives leave
    /// it. `swept` holds each cell's values after a sweep, and is empty if there was none.
    pub fn start(&mut self, givens: &[u16], swept: &[u16]) -> Reduced {
        givens.clone_into(&mut self.settled);
        self.find_missing_values()?;
        self.find_cell_values();
        for (values, &left) in self.groups.iter_mut().zip(swept) {
            *values = *values & Bits::from_word(left.into());
        }
        self.apply_allowed()?;
        self.apply_extra_peers()?;

        self.open_cells = self.settled.iter().filter(|&&value| value == 0).count();
        let cells_with_values = self.groups.iter().filter(|values| !values.is_empty());
        if cells_with_values.count() < self.open_cells {
            return Err(ReduceError::Contradiction);
        }
        Ok(())
    }

    fn find_missing_values(&mut self) -> Reduced {
        let all = Bits::below(self.size);
        let mut has_clash = false;
        for (missing, cells) in self.missing.iter_mut().zip(self.primitives.houses.iter()) {
            let mut held = Bits::EMPTY;
            for &cell in cells {
                let given = Bits::of_given(self.settled[cell as usize]);
                has_clash |= !(held & given).is_empty();
                held = held | given;
            }
            *missing = all - held;
        }
        if has_clash {
            return Err(ReduceError::Contradiction);
        }
        Ok(())
    }

    fn find_cell_values(&mut self) {
        let all = Bits::below(self.size);
        let values_of = |(cell, &given): (usize, &u16)| {
            let houses = self.house_positions[cell].iter();
            let values = houses.fold(all, |values, at| values & self.missing[at.house()]);
            if given == 0 { values } else { Bits::EMPTY }
        };
        self.groups.clear();
        self.groups
            .extend(self.settled.iter().enumerate().map(values_of));
    }

    fn apply_allowed(&mut self) -> Reduced {
        for allowed in &self.primitives.allowed {
            let given = self.settled[allowed.cell];
            if given != 0 && !allowed.values.contains(&given) {
                return Err(ReduceError::Contradiction);
            }
            let mut values = Bits::EMPTY;
            for &value in &allowed.values {
                values.insert(usize::from(value) - 1);
            }
            self.groups[allowed.cell] = self.groups[allowed.cell] & values;
        }
        Ok(())
    }

    fn apply_extra_peers(&mut self) -> Reduced {
        let Some(extra_peers) = &self.extra_peers else {
            return Ok(());
        };
        for (cell, &given) in self.settled.iter().enumerate() {
            if given == 0 {
                continue;
            }
            for peer in extra_peers.of(cell) {
                if self.settled[peer] == given {
                    return Err(ReduceError::Contradiction);
                }
                self.groups[peer].remove(usize::from(given) - 1);
            }
        }
        Ok(())
    }

    /// Call this right after [`start`](Self::start), before the second view takes its memory.
    pub fn check_candidate_limit(&self, limit: u64) -> Reduced {
        let upper_bound = (self.open_cells * self.size) as u64;
        if upper_bound > limit {
            let count = self.groups.iter().map(|values| values.count() as u64).sum();
            if count > limit {
                return Err(ReduceError::TooManyCandidates(count));
            }
        }
        Ok(())
    }

    /// Works out the places of each value in each house, and queues the first singles.
    pub fn find_places(&mut self) {
        let size = self.size;
        let house_count = self.missing.len();
        self.groups.resize((size + house_count) * size, Bits::EMPTY);
        let (cell_values, places) = self.groups.split_at_mut(size * size);
        for (cell, &values) in cell_values.iter().enumerate() {
            let positions = &self.house_positions[cell];
            for value in values {
                for at in positions {
                    places[at.house() * size + value].insert(at.position());
                }
            }
        }

        // A group is queued at one member and again at none, and one more slot is overwritten.
        self.queue.resize(2 * self.groups.len() + 1, QueuedGroup(0));
        self.queued = 0;
        for cell in 0..size * size {
            let is_single = self.is_open(cell) & !self.values(cell).has_several();
            self.enqueue_if(is_single, QueuedGroup::cell(cell));
        }
        for house in 0..house_count {
            for value in self.missing[house] {
                let is_single = !self.places(house, value).has_several();
                self.enqueue_if(is_single, QueuedGroup::house_value(house, value));
            }
        }
        self.changed.clone_from(&self.missing);
    }

    /// Always writes the entry, and keeps it only if `condition` holds. A branch on the condition
    /// could not be predicted.
    #[inline(always)]
    fn enqueue_if(&mut self, condition: bool, group: QueuedGroup) {
        self.queue[self.queued] = group;
        self.queued += usize::from(condition);
    }

    /// Places naked and hidden singles until none is left.
    pub fn place_singles(&mut self) -> Reduced {
        while self.queued > 0 {
            self.queued -= 1;
            let group = self.queue[self.queued];
            if let Some(cell) = group.as_cell() {
                if self.is_open(cell) {
                    let value = only_member(self.values(cell))?;
                    self.place(cell, value);
                }
            } else {
                let (house, value) = group.as_house_value();
                if self.missing[house].has(value) {
                    let position = only_member(self.places(house, value))?;
                    self.place(self.houses().cell_at(house, position), value);
                }
            }
        }
        Ok(())
    }

    /// Settles a cell, and strikes every candidate that this excludes.
    pub fn place(&mut self, cell: usize, value: usize) {
        self.settled[cell] = value as u16 + 1;
        self.open_cells -= 1;
        for other_value in self.close_group(cell, value) {
            self.strike(cell, other_value);
        }
        for index in 0..self.house_positions[cell].len() {
            let at = self.house_positions[cell][index];
            let house = at.house();
            self.missing[house].remove(value);
            self.changed[house].insert(value);
            for position in self.close_group(places_index(self.size, house, value), at.position()) {
                self.strike(self.houses().cell_at(house, position), value);
            }
        }
        if self.extra_peers.is_some() {
            self.strike_from_extra_peers(cell, value);
        }
    }

    /// Fills a group with ones, and returns the members that were not chosen.
    #[inline(always)]
    fn close_group(&mut self, group: usize, chosen: usize) -> Bits<W> {
        let mut others = mem::replace(&mut self.groups[group], Bits::FULL);
        others.remove(chosen);
        others
    }

    fn strike_from_extra_peers(&mut self, cell: usize, value: usize) {
        // Taken out for the moment, since striking borrows the whole board.
        let Some(extra_peers) = self.extra_peers.take() else {
            return;
        };
        for peer in extra_peers.of(cell) {
            if self.is_open(peer) && self.values(peer).has(value) {
                self.strike(peer, value);
            }
        }
        self.extra_peers = Some(extra_peers);
    }

    /// Takes a candidate out of all its groups. It must not have been struck before.
    #[inline(always)]
    pub fn strike(&mut self, cell: usize, value: usize) {
        // This is `enqueue_if` with a local count, which can stay in a register.
        let mut queued = self.queued;
        self.groups[cell].remove(value);
        self.queue[queued] = QueuedGroup::cell(cell);
        queued += usize::from(!self.groups[cell].has_several());
        for at in &self.house_positions[cell] {
            let places = &mut self.groups[places_index(self.size, at.house(), value)];
            places.remove(at.position());
            self.queue[queued] = QueuedGroup::house_value(at.house(), value);
            queued += usize::from(!places.has_several());
            self.changed[at.house()].insert(value);
        }
        self.queued = queued;
    }

    /// `sets` has one for each cell.
    pub fn add_settled_values_to(&self, sets: &mut [Bits<W>]) {
        for (set, &value) in sets.iter_mut().zip(&self.settled) {
            *set = *set | Bits::of_given(value);
        }
    }

    pub fn save(&self, snapshot: &mut Snapshot<W>) {
        snapshot.groups.clone_from(&self.groups);
        snapshot.missing.clone_from(&self.missing);
        snapshot.changed.clone_from(&self.changed);
        snapshot.settled.clone_from(&self.settled);
        snapshot.open_cells = self.open_cells;
    }

    pub fn restore(&mut self, snapshot: &Snapshot<W>) {
        self.groups.clone_from(&snapshot.groups);
        self.missing.clone_from(&snapshot.missing);
        self.changed.clone_from(&snapshot.changed);
        self.settled.clone_from(&snapshot.settled);
        self.open_cells = snapshot.open_cells;
        self.queued = 0;
    }

    pub fn candidates(&self) -> Candidates {
        Candidates::new(self.settled.clone(), |cell, values| {
            values.extend(self.values(cell).into_iter().map(|value| value as u16 + 1));
        })
    }
}

/// The index of the group that holds the places of a value in a house.
fn places_index(size: usize, house: usize, value: usize) -> usize {
    (size + house) * size + value
}

/// A queued group has one member, or else none.
fn only_member<const W: usize>(group: Bits<W>) -> Reduced<usize> {
    group.first().ok_or(ReduceError::Contradiction)
}
