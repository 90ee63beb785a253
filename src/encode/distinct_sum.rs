//! Cells whose values differ and add up to a sum.
//!
//! Each value that the open cells may take gets a literal that says that one of them does. The sum
//! is then a matter of those literals, for `cage_sum`.

use super::cage_sum::{self, Remainder};
use super::folding::{Candidate, FoldingWriter};
use super::literals::{Literals, LiteralsByValue};
use super::options::CageEncoding;
use super::parts::Parts;
use crate::puzzle::lower::{DistinctSum, Houses};
use crate::sat::dimacs::Sink;

pub fn emit<'a>(
    primitives: impl Iterator<Item = &'a DistinctSum>,
    houses: &Houses,
    parts: &Parts,
    encoding: CageEncoding,
    out: &mut FoldingWriter<impl Sink>,
) {
    let mut primitives = primitives.enumerate().peekable();
    if primitives.peek().is_none() {
        return;
    }
    let literals = out.literals;
    let mut by_value = LiteralsByValue::new(literals.size);
    let houses_of_cell = (encoding == CageEncoding::Implied).then(|| houses.of_each_cell());
    for (index, primitive) in primitives {
        if out.has_stopped() {
            return;
        }
        out.announce(index, |counts| counts.distinct_sums);
        out.builder.sink.begin_group(primitive.distinct_description);
        by_value.gather(literals, primitive.cells.iter().copied());
        let Some(sum) = primitive.sum else {
            for (_, cells) in by_value.unsettled() {
                out.builder.at_most_one(cells);
            }
            continue;
        };
        let open_values = emit_open_values(&primitive.cells, &by_value, parts, out);
        if let (Some(houses_of_cell), &[first, _, ..]) = (&houses_of_cell, &primitive.cells[..]) {
            for &house in &houses_of_cell[first] {
                if primitive
                    .cells
                    .iter()
                    .all(|&cell| houses_of_cell[cell].contains(&house))
                {
                    let all = houses.cells(house).iter().map(|&cell| cell as usize);
                    by_value.gather(literals, all.filter(|cell| !primitive.cells.contains(cell)));
                    emit_links_to_house(&open_values, &by_value, out);
                }
            }
        }

        out.builder.sink.begin_group(primitive.sum_description);
        match remainder_after_settled_cells(&primitive.cells, sum, literals) {
            Some(root) => cage_sum::emit(root, &primitive.cells, &open_values, encoding, out),
            None => out.clause([]),
        }
    }
}

/// A house that holds the whole cage has each value either in the cage or in the rest of its cells.
/// This follows from the house's clauses, but unit propagation would not see it until it knew which
/// of the cage's cells has the value.
fn emit_links_to_house(
    open_values: &[Candidate],
    rest: &LiteralsByValue,
    out: &mut FoldingWriter<impl Sink>,
) {
    for open_value in open_values {
        let elsewhere = rest.of_value(open_value.value);
        out.implies_one_of(-open_value.literal, elsewhere.iter().copied());
        for literal in elsewhere {
            out.clause([-open_value.literal, -literal]);
        }
    }
}

fn emit_open_values(
    cells: &[usize],
    by_value: &LiteralsByValue,
    parts: &Parts,
    out: &mut FoldingWriter<impl Sink>,
) -> Vec<Candidate> {
    let mut open_values = Vec::new();
    for (value, set) in by_value.unsettled() {
        if !set.is_empty() {
            let over_parts = parts.define_one_of(cells, value as u16, out.literals, out.builder);
            let literal =
                over_parts.unwrap_or_else(|| out.builder.define_one_of(&mut set.to_vec()));
            open_values.push(Candidate { value, literal });
        }
    }
    open_values
}

/// `None` if the settled cells already exceed the sum.
fn remainder_after_settled_cells(
    cells: &[usize],
    sum: usize,
    literals: Literals,
) -> Option<Remainder> {
    let mut remainder = Remainder {
        count: cells.len(),
        sum,
    };
    for &cell in cells {
        let value = literals.settled(cell);
        if value != 0 {
            remainder = remainder.after_taking(value.into())?;
        }
    }
    Some(remainder)
}
