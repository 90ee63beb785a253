//! Cells whose values differ and add up to a sum.
//!
//! Each value that the open cells may take gets a literal that says that one of them does. The sum
//! is then a matter of those literals, for `cage_sum`.

use std::cell::OnceCell;

use super::cage_sum::{self, Remainder};
use super::folding::{Candidate, FoldingWriter};
use super::literals::LiteralsByValue;
use super::options::CageEncoding;
use super::parts::Parts;
use crate::puzzle::lower::{DistinctSum, Houses, Primitives};
use crate::sat::dimacs::Sink;

pub struct CageWriter<'a> {
    houses: &'a Houses,
    /// Worked out at the first cage that has a sum.
    houses_of_cell: OnceCell<Vec<Vec<usize>>>,
    parts: Parts,
    encoding: CageEncoding,
    by_value: LiteralsByValue,
}

impl<'a> CageWriter<'a> {
    pub fn new(primitives: &'a Primitives, parts: Parts, encoding: CageEncoding) -> Self {
        Self {
            houses: &primitives.houses,
            houses_of_cell: OnceCell::new(),
            parts,
            encoding,
            by_value: LiteralsByValue::new(primitives.size()),
        }
    }

    pub fn emit(&mut self, cage: &DistinctSum, out: &mut FoldingWriter<impl Sink>) {
        if out.has_stopped() {
            return;
        }
        let (cells, literals, by_value) = (&cage.cells, out.literals, &mut self.by_value);
        out.builder.sink.begin_group(cage.distinct_description);
        by_value.gather(literals, cells.iter().copied());
        let Some(sum) = cage.sum else {
            for (_, set) in by_value.unsettled() {
                out.builder.at_most_one(set);
            }
            return;
        };
        let (houses, parts) = (self.houses, &self.parts);
        let houses_of = self.houses_of_cell.get_or_init(|| houses.of_each_cell());
        let mut open_values = Vec::new();
        for (value, set) in by_value.unsettled().filter(|(_, set)| !set.is_empty()) {
            let over_parts = parts.define_one_of(cells, value as u16, houses_of, out);
            let literal =
                over_parts.unwrap_or_else(|| out.builder.define_one_of(&mut set.to_vec()));
            open_values.push(Candidate { value, literal });
        }

        // A house that holds the whole cage has each value either in the cage or in the rest of its
        // cells. This follows from the house's clauses, but unit propagation would not see it until
        // it knew which of the cage's cells has the value.
        if let (CageEncoding::Implied, &[first, _, ..]) = (self.encoding, &cells[..]) {
            let holds_all = |house: &&_| cells.iter().all(|&cell| houses_of[cell].contains(house));
            for &house in houses_of[first].iter().filter(holds_all) {
                let all = houses.cells(house).iter().map(|&cell| cell as usize);
                by_value.gather(literals, all.filter(|cell| !cells.contains(cell)));
                for &Candidate { value, literal } in &open_values {
                    out.implies_one_of(-literal, by_value.of_value(value).iter().copied());
                    for elsewhere in by_value.of_value(value) {
                        out.clause([-literal, -elsewhere]);
                    }
                }
            }
        }

        out.builder.sink.begin_group(cage.sum_description);
        let count = cells.len();
        let settled = cells.iter().map(|&cell| literals.settled(cell).into());
        let mut settled = settled.filter(|&value| value != 0);
        match settled.try_fold(Remainder { count, sum }, Remainder::after_taking) {
            Some(root) => cage_sum::emit(root, cells, &open_values, self.encoding, out),
            None => out.clause([]),
        }
    }
}
