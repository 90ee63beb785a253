//! The clauses of classic Sudoku: for the values of each cell, and for each value in each house.

use super::at_most_one::ClauseBuilder;
use super::literals::{Literals, LiteralsByValue};
use crate::puzzle::lower::{HouseFamily, Houses};
use crate::sat::dimacs::Sink;

/// How many literals of a set are true.
#[derive(Clone, Copy)]
#[expect(clippy::enum_variant_names, reason = "these are the usual terms")]
pub enum Cardinality {
    AtLeastOne,
    AtMostOne,
    ExactlyOne,
}

impl Cardinality {
    #[inline]
    fn emit(self, set: &[i32], out: &mut ClauseBuilder<impl Sink>) {
        match self {
            Self::AtLeastOne => out.sink.clause(set),
            Self::AtMostOne => out.at_most_one(set),
            Self::ExactlyOne => out.exactly_one(set),
        }
    }
}

pub fn emit_cells(
    cardinality: Cardinality,
    literals: Literals,
    out: &mut ClauseBuilder<impl Sink>,
) {
    out.sink.begin_group(match cardinality {
        Cardinality::AtLeastOne => "each cell holds at least one value",
        Cardinality::AtMostOne => "each cell holds at most one value",
        Cardinality::ExactlyOne => "each cell holds exactly one value",
    });
    let mut set = Vec::with_capacity(literals.size);
    for cell in literals.open_cells() {
        if out.sink.has_stopped() {
            return;
        }
        set.clear();
        set.extend(literals.of(cell).map(|(_, literal)| literal));
        cardinality.emit(&set, out);
    }
}

pub fn emit_houses(
    cardinality: Cardinality,
    houses: &Houses,
    families: &[HouseFamily],
    literals: Literals,
    out: &mut ClauseBuilder<impl Sink>,
) {
    let what_it_holds = match cardinality {
        Cardinality::AtLeastOne => "every value",
        Cardinality::AtMostOne => "each value at most once",
        Cardinality::ExactlyOne => "each value exactly once",
    };
    let mut by_value = LiteralsByValue::new(literals.size);
    for family in families {
        out.sink
            .begin_group(&format!("each {} holds {what_it_holds}", family.name));
        for house in family.houses.clone() {
            if out.sink.has_stopped() {
                return;
            }
            by_value.gather(
                literals,
                houses.cells(house).iter().map(|&cell| cell as usize),
            );
            for (_, set) in by_value.unsettled() {
                cardinality.emit(set, out);
            }
        }
    }
}
