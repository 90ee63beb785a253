//! The parts of a formula, in their order.

use std::sync::Arc;

use super::at_most_one::ClauseBuilder;
use super::folding::{ClueNames, FoldingWriter};
use super::houses::{emit_cells_and_houses, emit_distinct};
use super::literals::Literals;
use super::options::Choices;
use super::parts::Parts;
use super::{automaton, circuit, distinct_sum, pairs, sum, units};
use crate::encode::manifest::{LinearNumbering, Manifest};
use crate::puzzle::lower::{ImpliedSums, PrimitiveCounts, Primitives};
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
    pub fn emit(&self, names: &ClueNames, sink: &mut impl Sink) -> u64 {
        let (manifest, primitives, choices) = (&self.manifest, &self.primitives, self.choices);
        let linear = manifest.linear_numbering();
        let Some(literals) = Literals::new(manifest) else {
            sink.begin_group("the puzzle contradicts itself");
            sink.clause(&[]);
            return linear.map_or(0, LinearNumbering::highest).into();
        };
        let mut out = ClauseBuilder::new(sink, choices.at_most_one, literals.highest_variable());
        out.variables += manifest.selectors().count() as u64;
        let mut parts = Parts::default();
        if literals.has_open_cells() {
            parts = emit_cells_and_houses(choices, primitives, literals, &mut out);
            emit_distinct(&primitives.distinct, literals, out.sink);
        }
        if manifest.has_selectors {
            self.emit_with_selectors(literals, &parts, &mut out);
        } else {
            // Reduction does not look at these, so they are encoded even if every cell is settled.
            let mut folding = FoldingWriter::new(&mut out, literals, names, manifest.is_reduced);
            let end = primitives.ends.last().copied().unwrap_or_default();
            self.emit_arithmetic(PrimitiveCounts::default(), end, &parts, &mut folding);
        }

        if !manifest.is_reduced {
            units::emit_givens(manifest.puzzle.givens(), literals, out.sink);
            if !manifest.has_selectors {
                units::emit_allowed(&primitives.allowed, literals, names, out.sink);
            }
        } else if let Some(numbering) = linear {
            units::emit_settled_and_excluded(numbering, literals, out.sink);
        }
        if let Some(solution) = &manifest.excepted {
            units::emit_except(solution, literals, out.sink);
        }
        out.variables
    }

    /// Writes the primitives from `start` to `end`, and the implied sums.
    fn emit_arithmetic(
        &self,
        start: PrimitiveCounts,
        end: PrimitiveCounts,
        parts: &Parts,
        out: &mut FoldingWriter<impl Sink>,
    ) {
        // Every field is named, so that a new primitive cannot be forgotten.
        let Primitives {
            houses,
            box_shape: _,
            distinct: _,
            distinct_sums,
            allowed: _,
            pairs,
            sums,
            automata,
            circuits,
            pairs_in_circuits: _,
            too_large: _,
            ends: _,
        } = &*self.primitives;
        let cages = &distinct_sums[start.distinct_sums..end.distinct_sums];
        let cages = cages.iter().chain(&self.implied.distinct);
        distinct_sum::emit(cages, houses, parts, self.choices.cages, out);
        pairs::emit(&pairs[start.pairs..end.pairs], out);
        let sums = &sums[start.sums..end.sums];
        sum::emit(sums.iter().chain(&self.implied.other), out);
        automaton::emit(&automata[start.automata..end.automata], out);
        circuit::emit(&circuits[start.circuits..end.circuits], out);
    }

    /// Each clue holds only if a variable of its own does: its *selector*. A unit clause sets each
    /// selector, so a core of unit clauses names the clues that clash. No two clues share a helper.
    fn emit_with_selectors(
        &self,
        literals: Literals,
        parts: &Parts,
        out: &mut ClauseBuilder<impl Sink>,
    ) {
        let (manifest, primitives) = (&self.manifest, &self.primitives);
        let names = &ClueNames::default();
        let mut selectors = manifest.selectors().map(|(selector, _)| selector as i32);
        let mut start = PrimitiveCounts::default();
        for (constraint, &end) in manifest.puzzle.constraints().iter().zip(&primitives.ends) {
            let line = line_of_clue(constraint);
            out.sink.begin_source(line.as_deref());
            let selector = constraint.is_clue().then(|| selectors.next()).flatten();
            let mut guarded = Guarded {
                sink: out.sink,
                selector,
                clause: Vec::new(),
            };
            let mut builder = ClauseBuilder::new(&mut guarded, self.choices.at_most_one, 0);
            builder.variables = out.variables;
            // With its selector, a clause of one literal is no unit clause.
            let mut folding = FoldingWriter::new(&mut builder, literals, names, selector.is_some());
            self.emit_arithmetic(start, end, parts, &mut folding);
            let allowed = &primitives.allowed[start.allowed..end.allowed];
            units::emit_allowed(allowed, literals, names, builder.sink);
            out.variables = builder.variables;
            start = end;
        }
        out.sink.begin_source(None);
        out.sink.begin_group("each clue is switched on");
        for (selector, _) in manifest.selectors() {
            out.sink.clause(&[selector as i32]);
        }
    }
}

/// Adds the negated selector, if there is one, to each clause.
struct Guarded<'a> {
    sink: &'a mut dyn Sink,
    selector: Option<i32>,
    clause: Vec<i32>,
}

impl Sink for Guarded<'_> {
    fn clause(&mut self, literals: &[i32]) {
        literals.clone_into(&mut self.clause);
        self.clause.extend(self.selector.map(|selector| -selector));
        self.sink.clause(&self.clause);
    }

    fn begin_group(&mut self, description: &str) {
        self.sink.begin_group(description);
    }

    fn expect_clauses(&mut self, count: u64) {
        self.sink.expect_clauses(count);
    }

    fn has_stopped(&self) -> bool {
        self.sink.has_stopped()
    }
}
