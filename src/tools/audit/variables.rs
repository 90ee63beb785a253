//! The audit numbers variables afresh: the candidates as in `dense`, and the helpers after them.

use crate::puzzle::Cell;
use crate::sat::dimacs::Model;

#[derive(Clone, Copy)]
pub struct Variables {
    pub size: usize,
}

impl Variables {
    pub fn count(self) -> usize {
        self.size.pow(3)
    }

    pub fn of(self, cell: usize, value: usize) -> i32 {
        (cell * self.size + value) as i32
    }

    pub fn is_candidate(self, literal: i32) -> bool {
        literal.unsigned_abs() as usize <= self.count()
    }

    pub fn are_candidates(self, clause: &[i32]) -> bool {
        clause.iter().all(|&literal| self.is_candidate(literal))
    }

    /// From 0, or `None` for a candidate.
    pub fn helper_index(self, literal: i32) -> Option<usize> {
        (literal.unsigned_abs() as usize).checked_sub(self.count() + 1)
    }

    pub fn cell_index(self, literal: i32) -> usize {
        (literal.unsigned_abs() as usize - 1) / self.size
    }

    pub fn cell(self, literal: i32) -> Cell {
        Cell::from_index(self.cell_index(literal), self.size)
    }

    pub fn value(self, literal: i32) -> u16 {
        ((literal.unsigned_abs() as usize - 1) % self.size + 1) as u16
    }

    /// Such as `r1c2 is not 5`.
    pub fn claim(self, literal: i32) -> String {
        let verb = if literal > 0 { "is" } else { "is not" };
        format!("{} {verb} {}", self.cell(literal), self.value(literal))
    }

    /// The variables that are true, given each cell's value or 0.
    pub fn true_in(self, values: &[u16]) -> Vec<i32> {
        let filled = values.iter().enumerate().filter(|&(_, &value)| value != 0);
        filled
            .map(|(cell, &value)| self.of(cell, value.into()))
            .collect()
    }

    /// A literal for each candidate, in order.
    pub fn literals_in(self, model: &Model) -> Vec<i32> {
        let sign = |variable| {
            if model.is_true(variable as u32) {
                1
            } else {
                -1
            }
        };
        Vec::from_iter((1..=self.count() as i32).map(|variable| sign(variable) * variable))
    }

    pub fn cells_of(self, model: &Model) -> Vec<Vec<u16>> {
        let all = model.true_variables().iter().map(|&each| each as i32);
        self.values_by_cell(&Vec::from_iter(all.filter(|&each| self.is_candidate(each))))
    }

    /// The values that these true candidates give each cell.
    pub fn values_by_cell(self, true_variables: &[i32]) -> Vec<Vec<u16>> {
        let mut cells = vec![Vec::new(); self.size * self.size];
        for &variable in true_variables {
            cells[self.cell_index(variable)].push(self.value(variable));
        }
        cells
    }
}
