//! The clauses that keep values apart: for each cell, for each house, and for the chess moves.

use super::at_most_one::ClauseBuilder;
use super::literals::{Literals, LiteralsByValue};
use super::options::{Choices, Encoding};
use super::parts::Parts;
use super::triads;
use crate::puzzle::lower::{Distinct, HouseFamily, Houses, Primitives};
use crate::sat::dimacs::Sink;

/// How many literals of a set are true.
#[derive(Clone, Copy)]
#[expect(clippy::enum_variant_names, reason = "these are the usual terms")]
enum Cardinality {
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

pub fn emit_cells_and_houses(
    choices: Choices,
    primitives: &Primitives,
    literals: Literals,
    out: &mut ClauseBuilder<impl Sink>,
) -> Parts {
    use Cardinality::{AtLeastOne, AtMostOne, ExactlyOne};

    let houses = &primitives.houses;
    let families = houses.families();
    match choices.encoding {
        Encoding::Extended if choices.has_parts => {
            emit_cells(ExactlyOne, literals, out);
            return Parts::emit_houses(primitives, literals, out);
        }
        Encoding::Minimal => {
            emit_cells(AtLeastOne, literals, out);
            emit_houses(AtMostOne, houses, families, literals, out);
        }
        Encoding::Efficient => {
            emit_cells(ExactlyOne, literals, out);
            emit_houses(AtMostOne, houses, families, literals, out);
        }
        Encoding::Extended => {
            emit_cells(ExactlyOne, literals, out);
            emit_houses(ExactlyOne, houses, families, literals, out);
        }
        Encoding::Textbook => {
            emit_houses(AtLeastOne, houses, families, literals, out);
            emit_cells(AtMostOne, literals, out);
        }
        Encoding::Triads => {
            emit_cells(ExactlyOne, literals, out);
            triads::emit(primitives, literals, out);
            let other_families = &families[triads::FAMILIES_COVERED..];
            emit_houses(ExactlyOne, houses, other_families, literals, out);
        }
    }
    Parts::default()
}

fn emit_cells(cardinality: Cardinality, literals: Literals, out: &mut ClauseBuilder<impl Sink>) {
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

fn emit_houses(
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

/// A binary clause for each value that is open in both cells of a pair. A settled cell needs none,
/// since reduction has struck its value from the other cell.
pub fn emit_distinct(primitives: &[Distinct], literals: Literals, sink: &mut impl Sink) {
    // The second cell's literal for each value, if the value is open there.
    let mut second_literals = vec![None; literals.size + 1];
    for distinct in primitives {
        sink.begin_group(distinct.description);
        for &[first, second] in &distinct.pairs {
            if sink.has_stopped() {
                return;
            }
            for (value, literal) in literals.of(second as usize) {
                second_literals[usize::from(value)] = Some(literal);
            }
            for (value, literal) in literals.of(first as usize) {
                if let Some(other) = second_literals[usize::from(value)] {
                    sink.clause(&[-literal, -other]);
                }
            }
            for (value, _) in literals.of(second as usize) {
                second_literals[usize::from(value)] = None;
            }
        }
    }
}
