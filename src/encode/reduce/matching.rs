//! Régin's all-different filter: a candidate that lies in no perfect matching is struck.
//!
//! Each house has a bipartite graph of its open cells and its missing values. Each value has a
//! graph of the rows that lack it and the columns where it may go. A graph is looked at only after
//! a change, and the search starts from its last matching.

use super::bipartite::BipartiteGraph;
use super::bits::Bits;
use super::board::Board;
use super::level::{ReduceError, Reduced};

/// Once singles are placed, every edge of a graph with fewer nodes a side lies in some matching.
const MIN_USEFUL_NODES: usize = 4;

pub struct Matching<const W: usize> {
    changed_houses: Vec<bool>,
    changed_values: Bits<W>,
    /// The graphs take turns, so that changes pile up in one before it is looked at again. The
    /// houses have the first numbers, and the values the rest.
    next_graph: usize,
    /// For each graph and left node, its last partner. One that no longer fits is only a bad hint.
    partners: Vec<u16>,
    graph: BipartiteGraph<W>,
}

impl<const W: usize> Matching<W> {
    pub fn new(board: &Board<W>) -> Self {
        let house_count = board.houses().count();
        Self {
            changed_houses: vec![false; house_count],
            changed_values: Bits::EMPTY,
            next_graph: 0,
            partners: vec![0; (house_count + board.size) * board.size],
            graph: BipartiteGraph::new(board.size),
        }
    }

    pub fn record_change(&mut self, house: usize, values: Bits<W>) {
        self.changed_houses[house] = true;
        self.changed_values = self.changed_values | values;
    }

    /// Returns whether it struck anything. It stops at the first graph that strikes, so that the
    /// cheaper rules get their turn.
    pub fn prune_once(&mut self, board: &mut Board<W>) -> Reduced<bool> {
        let size = board.size;
        let house_count = self.changed_houses.len();
        let graph_count = house_count + size;
        for number in (self.next_graph..graph_count).chain(0..self.next_graph) {
            let value = number.checked_sub(house_count);
            self.graph.clear();
            match value {
                None => self.load_house_if_changed(number, board),
                Some(value) => self.load_value_if_changed(value, board),
            }
            if self.graph.left_count() < MIN_USEFUL_NODES {
                continue;
            }
            let partners = &mut self.partners[number * size..][..size];
            let edges = self.graph.edges_in_no_matching(partners);
            let edges = edges.ok_or(ReduceError::Contradiction)?;
            if edges.is_empty() {
                continue;
            }
            for &(left, right) in edges {
                match value {
                    None => board.strike(board.houses().cell_at(number, left), right),
                    Some(value) => board.strike(left * size + right, value),
                }
            }
            self.next_graph = number + 1;
            board.place_singles()?;
            return Ok(true);
        }
        Ok(false)
    }

    fn load_house_if_changed(&mut self, house: usize, board: &Board<W>) {
        if std::mem::take(&mut self.changed_houses[house]) {
            for (position, &cell) in board.houses().cells(house).iter().enumerate() {
                if board.is_open(cell as usize) {
                    self.graph.add_left(position, board.values(cell as usize));
                }
            }
        }
    }

    fn load_value_if_changed(&mut self, value: usize, board: &Board<W>) {
        if self.changed_values.has(value) {
            self.changed_values.remove(value);
            // The rows are the first N houses, and a position in a row is a column.
            for row in (0..board.size).filter(|&row| board.missing[row].has(value)) {
                self.graph.add_left(row, board.places(row, value));
            }
        }
    }
}
