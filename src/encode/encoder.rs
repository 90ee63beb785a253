//! Takes puzzles through lowering and reduction to a formula of known size.

use std::sync::Arc;

use super::encoded::Encoded;
use super::options::EncodeOptions;
use crate::common::error::Error;
use crate::deduce::values_left;
use crate::encode::reduce::{ReduceError, Reducer, Reduction, Swept};
use crate::puzzle::lower::{MAX_PAIRS_IN_CIRCUITS, Primitives, lower, lower_with_clues_apart};
use crate::puzzle::{Constraint, Grid, Puzzle};

/// A board with no more candidates than this is never refused before reduction: reduction may still
/// shrink it, and trying is cheap.
const ALWAYS_REDUCED_CANDIDATES: u64 = 1 << 20;
/// Every encoding spends at least this many clauses on an open candidate.
const MIN_CLAUSES_PER_CANDIDATE: u64 = 2;

/// Reduces a puzzle and counts its clauses, ready to write them or hand them to a solver.
/// A puzzle with no solution is no error: it gives an unsatisfiable formula.
///
/// ```
/// use sudoku_dimacs::{EncodeOptions, Encoding, Puzzle, encode};
///
/// let mut options = EncodeOptions::default();
/// options.encoding = Some(Encoding::Minimal);
/// let encoded = encode(&Puzzle::new(vec![0; 81])?, &options)?;
///
/// let mut cnf = Vec::new();
/// encoded.write_dimacs(&mut cnf)?;
/// assert!(String::from_utf8(cnf)?.contains("p cnf 729 8829\n"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn encode(puzzle: &Puzzle, options: &EncodeOptions) -> Result<Encoded, Error> {
    Encoder::new(options).encode_one(puzzle.clone(), None)
}

/// Encodes the puzzles of a list. Neighbours with the same constraints share their tables.
pub struct Encoder<'a> {
    options: &'a EncodeOptions,
    last_lowered: Option<(Vec<Constraint>, Arc<Primitives>)>,
    reducer: Reducer,
}

impl<'a> Encoder<'a> {
    pub fn new(options: &'a EncodeOptions) -> Self {
        Self {
            options,
            last_lowered: None,
            reducer: Reducer::default(),
        }
    }

    /// `excepted` is a solution that the formula is to rule out.
    pub fn encode_one(&mut self, puzzle: Puzzle, excepted: Option<Grid>) -> Result<Encoded, Error> {
        let primitives = self.primitives_of(&puzzle);
        self.encode(puzzle, primitives, None, excepted)
    }

    /// Gives one result for each item, and passes errors through. Several small puzzles are faster
    /// together than one by one. Each formula is counted only when the iterator reaches it.
    ///
    /// `excepted` is empty, or has for each item the solution that its formula is to rule out.
    pub fn encode_all(
        &mut self,
        puzzles: Vec<Result<Puzzle, Error>>,
        excepted: Vec<Option<Grid>>,
    ) -> impl Iterator<Item = Result<Encoded, Error>> {
        let lowered: Vec<Result<_, Error>> = puzzles
            .into_iter()
            .map(|puzzle| puzzle.map(|puzzle| (self.primitives_of(&puzzle), puzzle)))
            .collect();

        let problems = lowered.iter().flatten();
        let problems =
            Vec::from_iter(problems.map(|(primitives, puzzle)| (primitives, puzzle.givens())));
        let sweeps = if self.options.for_speed {
            let level_for = |size| self.options.reduction_for(size);
            self.reducer.sweep(&problems, level_for)
        } else {
            Vec::new()
        };

        let mut sweeps = sweeps.into_iter();
        let mut excepted = excepted.into_iter();
        lowered.into_iter().map(move |item| {
            let excepted = excepted.next().flatten();
            let (primitives, puzzle) = item?;
            let location = puzzle.location;
            let encoded = self.encode(puzzle, primitives, sweeps.next().flatten(), excepted);
            encoded.map_err(|error| error.at_if_known(location))
        })
    }

    fn primitives_of(&mut self, puzzle: &Puzzle) -> Arc<Primitives> {
        if let Some((constraints, primitives)) = &self.last_lowered
            && primitives.size() == puzzle.size()
            && constraints == puzzle.constraints()
        {
            return Arc::clone(primitives);
        }
        let primitives = Arc::new(if self.options.selectors {
            lower_with_clues_apart(puzzle)
        } else {
            lower(puzzle)
        });
        self.last_lowered = Some((puzzle.constraints().to_vec(), Arc::clone(&primitives)));
        primitives
    }

    fn encode(
        &mut self,
        puzzle: Puzzle,
        primitives: Arc<Primitives>,
        swept: Option<Swept>,
        excepted: Option<Grid>,
    ) -> Result<Encoded, Error> {
        if let Some(index) = primitives.too_large {
            let message = format!(
                "with this line, the `where` lines would need more than {MAX_PAIRS_IN_CIRCUITS} clauses; \
                 state it in smaller parts"
            );
            let condition = puzzle.constraints()[index].condition();
            return Err(Error::input(message).at_if_known(condition.and_then(|it| it.location)));
        }
        let options = self.options;
        let reduction = options.reduction_for(puzzle.size());
        let affordable = options.max_clauses / MIN_CLAUSES_PER_CANDIDATE;
        let max_candidates = affordable.clamp(ALWAYS_REDUCED_CANDIDATES, i32::MAX as u64);

        let (reducer, givens) = (&mut self.reducer, puzzle.givens());
        let reduced = primitives_to_reduce(&puzzle, &primitives, reduction)
            .and_then(|known| reducer.reduce(&known, givens, swept, reduction, max_candidates));
        let candidates = match reduced {
            Ok(candidates) => Some(candidates),
            Err(ReduceError::Contradiction) => None,
            Err(ReduceError::TooManyCandidates(count)) => {
                let what = format!("{count} open candidates would take more than");
                return Err(options.past_clause_limit(&what, reduction));
            }
        };
        Encoded::new(puzzle, primitives, candidates, excepted, options)
    }
}

/// The reducer does no arithmetic. So it is told what the clues leave as if that were pencil marks.
fn primitives_to_reduce(
    puzzle: &Puzzle,
    primitives: &Arc<Primitives>,
    reduction: Reduction,
) -> Result<Arc<Primitives>, ReduceError> {
    if reduction != Reduction::Clues || !primitives.has_arithmetic() {
        return Ok(Arc::clone(primitives));
    }
    let values_left = values_left(puzzle, primitives).ok_or(ReduceError::Contradiction)?;
    let mut narrowed = lower(puzzle);
    narrowed.allowed.extend(values_left);
    Ok(Arc::new(narrowed))
}
