//! The order of a formula's parts. For a named encoding it must never change.

use super::at_most_one::ClauseBuilder;
use super::clue_names::ClueNames;
use super::folding::FoldingWriter;
use super::houses::{Cardinality, emit_cells, emit_houses};
use super::literals::Literals;
use super::options::{Choices, Encoding};
use super::{automaton, distinct, distinct_sum, except, pairs, selectors, sum, triads, units};
use crate::encode::manifest::{LinearNumbering, Manifest};
use crate::puzzle::lower::{ImpliedSums, Primitives};
use crate::sat::dimacs::Sink;

/// Sends the whole formula to the sink, and returns its number of variables.
pub fn emit_formula(
    manifest: &Manifest,
    primitives: &Primitives,
    implied: &ImpliedSums,
    choices: &Choices,
    names: &ClueNames,
    sink: &mut impl Sink,
) -> u64 {
    // Every field is named, so that a new primitive cannot be forgotten here.
    let Primitives {
        houses,
        box_shape: _,
        distinct,
        distinct_sums,
        allowed,
        pairs,
        sums,
        automata,
        ends: _,
    } = primitives;
    let linear = manifest.linear_numbering();
    let Some(literals) = Literals::new(manifest) else {
        sink.begin_group("the puzzle contradicts itself");
        sink.clause(&[]);
        return linear.map_or(0, LinearNumbering::highest).into();
    };
    let mut out = ClauseBuilder::new(sink, choices.at_most_one, literals.highest_variable());
    out.variables += manifest.selectors().count() as u64;
    if literals.has_open_cells() {
        emit_cells_and_houses(choices.encoding, primitives, literals, &mut out);
        distinct::emit(distinct, literals, out.sink);
    }
    if manifest.has_selectors {
        selectors::emit(manifest, primitives, choices, literals, &mut out);
    } else {
        // Reduction does not look at these, so they are encoded even if every cell is settled.
        let mut folding = FoldingWriter::new(&mut out, literals, names, manifest.is_reduced);
        let cages = distinct_sums.iter().chain(&implied.distinct);
        distinct_sum::emit(cages, houses, choices.cages, &mut folding);
        pairs::emit(pairs, &mut folding);
        sum::emit(sums.iter().chain(&implied.other), &mut folding);
        automaton::emit(automata, &mut folding);
    }

    if !manifest.is_reduced {
        units::emit_givens(manifest.puzzle.givens(), literals, out.sink);
        if !manifest.has_selectors {
            units::emit_allowed(allowed, literals, names, out.sink);
        }
    } else if let Some(numbering) = linear {
        units::emit_settled_and_excluded(numbering, literals, out.sink);
    }
    if let Some(solution) = &manifest.excepted {
        except::emit(solution, literals, out.sink);
    }
    out.variables
}

fn emit_cells_and_houses(
    encoding: Encoding,
    primitives: &Primitives,
    literals: Literals,
    out: &mut ClauseBuilder<impl Sink>,
) {
    use Cardinality::{AtLeastOne, AtMostOne, ExactlyOne};

    let houses = &primitives.houses;
    let families = houses.families();
    match encoding {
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
}
