//! Groups a puzzle's primitives into clues. The parts of one constraint that share cells are one
//! clue, so that a thermometer or a renban line is reasoned about as a whole.

use itertools::Itertools;

use super::clue::{Clue, ClueKind, Origin};
use super::part::Part;
use crate::deduce::board::Board;
use crate::deduce::budget::Budget;
use crate::puzzle::Constraint;
use crate::puzzle::lower::{PrimitiveCounts, Primitives, equations_of_cages};

/// The parts of a longer constraint are each a clue by themselves.
const MAX_CELLS_IN_CLUE: usize = 24;
/// A part with more cells is not used.
const MAX_CELLS_IN_PART: usize = 64;
/// Above this size, finding the sums of the rule of 45 would take most of the budget.
const MAX_SIZE_FOR_IMPLIED_SUMS: usize = 128;
/// People use the rule of 45 on only a few cells.
const MAX_CELLS_IN_IMPLIED_SUM: usize = 5;
/// In units of the budget, for gathering it.
const WORK_PER_PART: usize = 500;

pub fn clues_of<'a>(board: &Board<'a>) -> Vec<Clue<'a>> {
    let layout = board.layout;
    let (primitives, budget) = (layout.primitives, layout.budget);
    let mut clues = Vec::new();
    let mut start = PrimitiveCounts::default();
    for (constraint, &end) in layout.puzzle.constraints().iter().zip(&primitives.ends) {
        // Pencil marks are where the steps start from.
        if !matches!(constraint, Constraint::PencilMarks { .. }) {
            let parts = parts_between(start, end, primitives, budget);
            clues.extend(clues_from(constraint, parts, board));
        }
        if budget.is_spent() {
            return clues;
        }
        start = end;
    }
    clues.sort_by_key(|clue| clue.cells.len());
    for index in 0..clues.len() {
        if let Some(stronger) = with_houses(&clues[index], board) {
            clues[index].stronger = Some(clues.len());
            clues.push(stronger);
        }
    }
    if layout.size() <= MAX_SIZE_FOR_IMPLIED_SUMS {
        clues.extend(implied_sums(primitives, budget));
    }
    clues
}

fn parts_between<'a>(
    start: PrimitiveCounts,
    end: PrimitiveCounts,
    primitives: &'a Primitives,
    budget: &Budget,
) -> Vec<Part<'a>> {
    let allowed = &primitives.allowed[start.allowed..end.allowed];
    let mut parts = Vec::from_iter(allowed.iter().map(Part::Allowed));
    for cage in &primitives.distinct_sums[start.distinct_sums..end.distinct_sums] {
        parts.push(Part::Distinct(&cage.cells));
        parts.extend(cage.sum.map(|sum| Part::Sum {
            terms: cage.cells.iter().map(|&cell| (cell, 1)).collect(),
            total: sum as i64,
        }));
    }
    for pairs in &primitives.pairs[start.pairs..end.pairs] {
        for (index, &earlier) in pairs.cells.iter().enumerate() {
            let later_cells = pairs.cells[index + 1..].iter().take(pairs.reach);
            budget.spend(WORK_PER_PART * later_cells.len());
            if budget.is_spent() {
                return Vec::new();
            }
            parts.extend(later_cells.map(|&later| Part::Pair([earlier, later], pairs)));
        }
    }
    for sum in &primitives.sums[start.sums..end.sums] {
        let (terms, total) = (sum.terms.clone(), sum.total);
        parts.push(Part::Sum { terms, total });
    }
    let automata = &primitives.automata[start.automata..end.automata];
    parts.extend(automata.iter().map(Part::Automaton));
    let circuits = &primitives.circuits[start.circuits..end.circuits];
    parts.extend(circuits.iter().map(Part::Circuit));
    parts
}

fn clues_from<'a>(drawn: &'a Constraint, parts: Vec<Part<'a>>, board: &Board<'a>) -> Vec<Clue<'a>> {
    let (size, budget) = (board.layout.size(), board.layout.budget);
    let own_cells = Vec::from_iter(drawn.cells().map(|cell| cell.index(size)));
    let origin = Origin::Constraint(drawn);
    let new_clue = |cells, parts| Clue::new(ClueKind::Alone, origin.clone(), cells, parts, budget);
    let (mut clues, mut joinable, mut lone) = (Vec::new(), Vec::new(), Vec::new());
    for part in parts {
        // A sum in which every cell cancels out has no cells, and nothing to remove.
        let cell_count = part.cells().len();
        if !(1..=MAX_CELLS_IN_PART).contains(&cell_count) {
            continue;
        }
        budget.spend(WORK_PER_PART * cell_count);
        if own_cells.len() <= MAX_CELLS_IN_CLUE && fits_order(&part, &own_cells) {
            joinable.push(part);
        } else {
            lone.push(part);
        }
    }
    for connected in connected_sets(joinable) {
        let used: Vec<usize> = connected.iter().flat_map(Part::cells).collect();
        let mut cells = each_once(&own_cells);
        cells.retain(|cell| used.contains(cell));
        let mut clue = new_clue(cells, connected);
        let is_too_large = !clue.prepare(board);
        if is_too_large && clue.parts.len() > 1 {
            lone.extend(clue.parts.iter().cloned());
        }
        clues.push(clue);
    }
    for part in lone {
        let cells = match part {
            Part::Automaton(_) => part.cells(),
            _ => each_once(&part.cells()),
        };
        clues.push(new_clue(cells, vec![part]));
    }
    clues
}

fn each_once(cells: &[usize]) -> Vec<usize> {
    cells.iter().copied().unique().collect()
}

/// Whether the part keeps to these cells, and if it is an automaton, to their order.
fn fits_order(part: &Part, cells: &[usize]) -> bool {
    match part {
        Part::Automaton(automaton) => {
            let mut in_order = each_once(cells).into_iter();
            automaton.cells.iter().all(|cell| in_order.contains(cell))
        }
        _ => part.cells().iter().all(|cell| cells.contains(cell)),
    }
}

/// Parts that share a cell, directly or through others, come in one set.
fn connected_sets(parts: Vec<Part>) -> Vec<Vec<Part>> {
    let mut sets: Vec<Vec<Part>> = Vec::new();
    for part in parts {
        let cells = part.cells();
        let is_joined = |set: &mut Vec<Part>| {
            set.iter()
                .flat_map(Part::cells)
                .any(|it| cells.contains(&it))
        };
        let mut joined = sets.extract_if(.., is_joined).concat();
        joined.push(part);
        sets.push(joined);
    }
    sets
}

/// `None` if no two of its cells see each other but for the clue itself.
fn with_houses<'a>(clue: &Clue<'a>, board: &Board<'a>) -> Option<Clue<'a>> {
    let is_distinct = |part: &Part| matches!(part, Part::Distinct(_));
    let sees_another = |&a: &usize| clue.cells.iter().any(|&b| board.layout.sees(a, b));
    if clue.parts.iter().any(is_distinct) || !clue.cells.iter().any(sees_another) {
        return None;
    }
    let (origin, cells, parts) = (clue.origin.clone(), clue.cells.clone(), clue.parts.clone());
    let (kind, budget) = (ClueKind::WithHouses, board.layout.budget);
    Some(Clue::new(kind, origin, cells, parts, budget))
}

/// The shortest come first.
fn implied_sums<'a>(primitives: &Primitives, budget: &'a Budget) -> Vec<Clue<'a>> {
    let mut clues = Vec::new();
    for (equation, area) in equations_of_cages(primitives) {
        let innies = equation.innies.iter().map(|&cell| (cell, 1));
        let outies = equation.outies.iter().map(|&cell| (cell, -1));
        let (terms, total) = (innies.chain(outies).collect(), equation.total);
        let (sum, origin) = (Part::Sum { terms, total }, Origin::Area(area));
        let cells = sum.cells();
        if cells.len() <= MAX_CELLS_IN_IMPLIED_SUM {
            let clue = Clue::new(ClueKind::RuleOf45, origin, cells, vec![sum], budget);
            clues.push(clue);
        }
    }
    clues.sort_by_key(|clue| clue.cells.len());
    clues
}
