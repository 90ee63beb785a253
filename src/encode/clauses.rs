//! The parts of a formula, in their order.

use std::collections::HashMap;
use std::sync::Arc;

use super::at_most_one::ClauseBuilder;
use super::distinct_sum::CageWriter;
use super::folding::FoldingWriter;
use super::houses::{emit_cells_and_houses, emit_distinct};
use super::literals::Literals;
use super::options::Choices;
use super::parts::Parts;
use super::{automaton, circuit, pairs, sum};
use crate::encode::manifest::Manifest;
use crate::puzzle::lower::{Allowed, ImpliedSums, PrimitiveCounts, Primitives};
use crate::puzzle::syntax::line_of_clue;
use crate::sat::dimacs::Sink;

/// All that the clauses follow from.
pub struct Recipe {
    pub manifest: Manifest,
    pub primitives: Arc<Primitives>,
    /// There are none with selectors: such a sum would hold even if one of its cages is switched off.
    pub implied: ImpliedSums,
    pub choices: Choices,
}

impl Recipe {
    /// Sends the whole formula to the sink, and returns its number of variables.
    pub fn emit(&self, names_clues: bool, sink: &mut impl Sink) -> u64 {
        let (manifest, primitives, choices) = (&self.manifest, &self.primitives, self.choices);
        let linear = manifest.linear_numbering();
        let Some(literals) = Literals::new(manifest, linear.as_ref()) else {
            sink.begin_group("the puzzle contradicts itself");
            sink.clause(&[]);
            return linear.map_or(0, |numbering| numbering.highest() as u64);
        };
        let mut out = ClauseBuilder::new(sink, choices.at_most_one, literals.highest_variable());
        out.variables += manifest.selectors().count() as u64;
        let mut parts = Parts::default();
        if literals.candidates.count() > 0 {
            parts = emit_cells_and_houses(choices, primitives, literals, &mut out);
            emit_distinct(&primitives.distinct, literals, out.sink);
        }
        // Reduction does no arithmetic, so clues are encoded even if every cell is settled.
        if manifest.has_selectors || !primitives.has_only_houses() {
            let mut folding = FoldingWriter::new(out, literals, manifest.is_reduced);
            self.emit_clues(names_clues, parts, &mut folding);
            out = folding.builder;
        }

        if !manifest.is_reduced {
            out.sink.begin_group("the givens");
            // A blank is 0, which has no literal.
            let givens = manifest.puzzle.givens().iter().enumerate();
            for literal in givens.filter_map(|(cell, &given)| literals.of_value(cell, given)) {
                out.clause(&[literal]);
            }
        } else if linear.is_some() {
            emit_settled_and_excluded(literals, out.sink);
        }
        // Some open cell differs from that grid. The settled cells cannot, since reduction keeps
        // every solution. If none is open, this is the empty clause.
        if let Some(solution) = &manifest.excepted {
            let in_solution = |cell| literals.of_value(cell, solution.values[cell]);
            let held = literals.open_cells().filter_map(in_solution);
            out.sink.begin_group("the grid is not the known solution");
            out.clause(&Vec::from_iter(held.map(|literal| -literal)));
        }
        out.variables
    }

    /// A clue may hold only if a variable of its own does: its *selector*. A unit clause sets each
    /// selector, so a core of unit clauses names the clues that clash. They then share no helper.
    fn emit_clues(&self, names_clues: bool, parts: Parts, out: &mut FoldingWriter<impl Sink>) {
        let (manifest, all) = (&self.manifest, &self.primitives);
        let mut cages = CageWriter::new(all, parts, self.choices.cages);
        let mut numbers_of_cells = HashMap::new();
        let mut selectors = manifest.selectors().map(|(selector, _)| selector as i32);
        let mut start = PrimitiveCounts::default();
        for (constraint, &end) in manifest.puzzle.constraints().iter().zip(&all.ends) {
            // Every field is named, so that a new primitive cannot be forgotten.
            let PrimitiveCounts {
                distinct_sums,
                allowed,
                pairs,
                sums,
                automata,
                circuits,
            } = end;
            if names_clues {
                let line = line_of_clue(constraint);
                out.builder.sink.begin_source(line.as_deref());
            }
            out.builder.selector = constraint.is_clue().then(|| selectors.next()).flatten();
            if manifest.has_selectors {
                numbers_of_cells.clear();
            }
            for each in &all.distinct_sums[start.distinct_sums..distinct_sums] {
                cages.emit(each, out);
            }
            for each in &all.pairs[start.pairs..pairs] {
                pairs::emit(each, out);
            }
            for each in &all.sums[start.sums..sums] {
                sum::emit(each, &mut numbers_of_cells, out);
            }
            for each in &all.automata[start.automata..automata] {
                automaton::emit(each, out);
            }
            for each in &all.circuits[start.circuits..circuits] {
                circuit::emit(each, out);
            }
            // Reduction would have struck the values that are not allowed.
            if !manifest.is_reduced {
                emit_allowed(&all.allowed[start.allowed..allowed], out);
            }
            start = end;
        }
        out.builder.selector = None;
        out.builder.sink.begin_source(None);
        for each in &self.implied.distinct {
            cages.emit(each, out);
        }
        for each in &self.implied.other {
            sum::emit(each, &mut numbers_of_cells, out);
        }
        for (selector, _) in manifest.selectors() {
            out.builder.sink.begin_group("each clue is switched on");
            out.builder.clause(&[selector as i32]);
        }
    }
}

/// These are true unit clauses, so that a core can name a pencil mark.
fn emit_allowed(primitives: &[Allowed], out: &mut FoldingWriter<impl Sink>) {
    for allowed in primitives {
        out.builder.sink.begin_group(allowed.description);
        for (value, literal) in out.literals.of(allowed.cell) {
            if allowed.values.binary_search(&value).is_err() {
                out.builder.clause(&[-literal]);
            }
        }
    }
}

/// Fixes every candidate that is not open, so that a model gives the grid without the manifest.
fn emit_settled_and_excluded(literals: Literals, sink: &mut impl Sink) {
    sink.begin_group("what is settled or excluded");
    for cell in 0..literals.size.pow(2) {
        let Some(first) = literals.first_linear(cell).filter(|_| !sink.has_stopped()) else {
            return;
        };
        let (settled, (_, mut open)) = (literals.settled(cell), literals.candidates.of(cell));
        for (value, variable) in (1..=literals.size as u16).zip(first..) {
            match open {
                [next, later @ ..] if *next == value => open = later,
                _ => sink.clause(&[if value == settled {
                    variable
                } else {
                    -variable
                }]),
            }
        }
    }
}
