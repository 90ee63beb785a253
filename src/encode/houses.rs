//! The clauses that keep values apart: for each cell, for each house, and for the chess moves.

use itertools::{EitherOrBoth, Itertools};

use super::at_most_one::ClauseBuilder;
use super::literals::{Literals, LiteralsByValue};
use super::options::{Choices, Encoding};
use super::parts::Parts;
use super::triads;
use crate::puzzle::lower::{Distinct, Houses, Primitives};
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
    let (of_cells, of_houses) = match choices.encoding {
        Encoding::Minimal => (AtLeastOne, AtMostOne),
        Encoding::Efficient => (ExactlyOne, AtMostOne),
        Encoding::Extended | Encoding::Triads => (ExactlyOne, ExactlyOne),
        Encoding::Textbook => {
            emit_houses(AtLeastOne, houses, 0, literals, out);
            emit_cells(AtMostOne, literals, out);
            return Parts::default();
        }
    };
    emit_cells(of_cells, literals, out);
    let mut families_covered = 0;
    if choices.has_parts {
        return Parts::emit_houses(primitives, literals, out);
    } else if choices.encoding == Encoding::Triads {
        triads::emit(primitives, literals, out);
        families_covered = triads::FAMILIES_COVERED;
    }
    emit_houses(of_houses, houses, families_covered, literals, out);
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
    first_family: usize,
    literals: Literals,
    out: &mut ClauseBuilder<impl Sink>,
) {
    let what_it_holds = match cardinality {
        Cardinality::AtLeastOne => "every value",
        Cardinality::AtMostOne => "each value at most once",
        Cardinality::ExactlyOne => "each value exactly once",
    };
    let mut by_value = LiteralsByValue::new(literals.size);
    for family in &houses.families()[first_family..] {
        let description = format!("each {} holds {what_it_holds}", family.name);
        out.sink.begin_group(&description);
        for house in family.houses.clone() {
            if out.sink.has_stopped() {
                return;
            }
            let cells = houses.cells(house).iter().map(|&cell| cell as usize);
            by_value.gather(literals, cells);
            for (_, set) in by_value.unsettled() {
                cardinality.emit(set, out);
            }
        }
    }
}

/// A binary clause for each value that is open in both cells of a pair. A settled cell needs none,
/// since reduction has struck its value from the other cell.
pub fn emit_distinct(primitives: &[Distinct], literals: Literals, sink: &mut impl Sink) {
    for distinct in primitives {
        sink.begin_group(distinct.description);
        for pair in &distinct.pairs {
            if sink.has_stopped() {
                return;
            }
            let [firsts, seconds] = pair.map(|cell| literals.of(cell as usize));
            for of_one_value in firsts.merge_join_by(seconds, |a, b| a.0.cmp(&b.0)) {
                if let EitherOrBoth::Both((_, first), (_, second)) = of_one_value {
                    sink.clause(&[-first, -second]);
                }
            }
        }
    }
}
