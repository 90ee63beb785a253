//! Clues that hold only if a variable of their own does: their *selector*. A unit clause sets each
//! selector, so a core of unit clauses names the clues that clash.

use super::at_most_one::ClauseBuilder;
use super::clue_names::ClueNames;
use super::folding::FoldingWriter;
use super::literals::Literals;
use super::options::Choices;
use super::{automaton, distinct_sum, pairs, sum, units};
use crate::encode::manifest::Manifest;
use crate::puzzle::lower::{PrimitiveCounts, Primitives};
use crate::puzzle::syntax::Statements;
use crate::sat::dimacs::Sink;

/// Writes every constraint but the houses and the chess moves. No two share a helper.
pub fn emit(
    manifest: &Manifest,
    primitives: &Primitives,
    choices: &Choices,
    literals: Literals,
    out: &mut ClauseBuilder<impl Sink>,
) {
    let mut selectors = manifest.selectors().map(|(selector, _)| selector as i32);
    let mut start = PrimitiveCounts::default();
    for (constraint, &end) in manifest.puzzle.constraints().iter().zip(&primitives.ends) {
        out.sink
            .begin_source(Statements::line_of(constraint).as_deref());
        let selector = constraint.is_clue().then(|| selectors.next()).flatten();
        let mut guarded = Guarded {
            sink: out.sink,
            selector,
            clause: Vec::new(),
        };
        let mut builder = ClauseBuilder::new(&mut guarded, choices.at_most_one, 0);
        builder.variables = out.variables;
        let names = &ClueNames::default();
        // With its selector, a clause of one literal is no unit clause.
        let mut folding = FoldingWriter::new(&mut builder, literals, names, selector.is_some());
        let cages = primitives.distinct_sums[start.distinct_sums..end.distinct_sums].iter();
        distinct_sum::emit(cages, &primitives.houses, choices.cages, &mut folding);
        pairs::emit(&primitives.pairs[start.pairs..end.pairs], &mut folding);
        sum::emit(primitives.sums[start.sums..end.sums].iter(), &mut folding);
        automaton::emit(
            &primitives.automata[start.automata..end.automata],
            &mut folding,
        );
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
