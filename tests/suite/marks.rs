//! The audit's marks on seeded 4×4 encoders, in each way to prune and to number, with and without a
//! planted fault. Brute force says which grids a formula has. `AUDIT_SEEDS` asks for more rounds.

use std::collections::BTreeSet;
use std::env;

use crate::audit::search;
use crate::encoders::{at_most_one, dense, groups, highest, text_of};
use crate::generator::{Random, full_grid};
use crate::oracle::Clauses;
use crate::shell::*;

const SIZE: usize = 4;
const CANDIDATES: i32 = 64;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Pruning {
    None,
    /// Clauses that have a given go, and so do the literals that deny one.
    Substitution,
    /// Each at-least-one clause that has a given goes.
    SatisfiedClauses,
    /// The groups of the cells keep only their open values.
    Cells,
    /// All groups do.
    Everywhere,
}

const PRUNINGS: [Pruning; 5] = [
    Pruning::None,
    Pruning::Substitution,
    Pruning::SatisfiedClauses,
    Pruning::Cells,
    Pruning::Everywhere,
];

/// Sinz's sequential counter, whose helpers follow `last_variable`.
pub fn sequential(group: &[i32], last_variable: &mut i32) -> Clauses {
    let mut clauses = Vec::new();
    for (index, pair) in group.windows(2).enumerate() {
        *last_variable += 1;
        let helper = *last_variable;
        clauses.extend([vec![-pair[0], helper], vec![-helper, -pair[1]]]);
        if index > 0 {
            clauses.push(vec![1 - helper, helper]);
        }
    }
    clauses
}

/// A right formula in the dense numbering, in one of the four published encodings.
fn encode(givens: &[i32], pruning: Pruning, random: &mut Random) -> Clauses {
    let kinds = groups(SIZE, &dense(SIZE));
    let has_given = |group: &[i32]| group.iter().any(|each| givens.contains(each));
    let settled = kinds.iter().flatten().filter(|group| has_given(group));
    let struck = BTreeSet::from_iter(settled.flatten().filter(|each| !givens.contains(each)));
    // Whether the cells and the houses get at-least-one clauses, and whether at-most-one clauses.
    let bounds = [
        [(true, false), (false, true)],
        [(true, true), (false, true)],
        [(true, true), (true, true)],
        [(false, true), (true, false)],
    ][random.below(4)];
    let has_helpers = random.below(3) == 0;

    let mut clauses = Vec::from_iter(givens.iter().map(|&given| vec![given]));
    let mut last_variable = CANDIDATES;
    for (kind, groups) in kinds.iter().enumerate() {
        let (needs_one, allows_one) = bounds[kind.min(1)];
        let is_pruned = pruning == Pruning::Everywhere || (pruning == Pruning::Cells && kind == 0);
        for group in groups {
            let mut members = group.clone();
            if is_pruned {
                let denied = members.extract_if(.., |each| struck.contains(&*each));
                clauses.extend(denied.map(|each| vec![-each]));
            }
            if needs_one && !(pruning == Pruning::SatisfiedClauses && has_given(group)) {
                clauses.push(members.clone());
            }
            if allows_one && has_helpers {
                clauses.extend(sequential(&members, &mut last_variable));
            } else if allows_one {
                clauses.extend(at_most_one(&[members]));
            }
        }
    }
    if pruning == Pruning::Substitution {
        clauses.retain(|clause| clause.len() == 1 || !has_given(clause));
        for clause in &mut clauses {
            clause.retain(|literal| !givens.contains(&-literal));
        }
    }
    clauses
}

fn plant_a_fault(clauses: &mut Clauses, random: &mut Random) {
    let start = random.below(clauses.len());
    let any_candidate = 1 + random.below(CANDIDATES as usize) as i32;
    match random.below(4) {
        0 => drop(clauses.drain(start..clauses.len().min(start + 1 + random.below(30)))),
        1 => clauses[start][0] *= -1,
        2 => clauses[0][0] = any_candidate,
        _ => clauses.push(vec![-any_candidate, -clauses[0][0]]),
    }
}

/// The new number of each variable, from that of variable 1.
fn some_numbering(clauses: &Clauses, random: &mut Random) -> Vec<i32> {
    let count = highest(clauses).max(CANDIDATES) as usize;
    let mut order = Vec::from_iter(0..count);
    let [a, b] = [(); 2].map(|()| random.below(CANDIDATES as usize));
    match random.below(7) {
        0 => {}
        1 => order = random.order(count),
        2 => order.swap(a, b),
        // Two cells change places.
        3 => {
            (0..SIZE).for_each(|value| order.swap(a / SIZE * SIZE + value, b / SIZE * SIZE + value))
        }
        // Each cell has a spare variable, for the value 0.
        4 => order = order.iter().map(|index| index + index / SIZE + 1).collect(),
        5 => order[..CANDIDATES as usize].reverse(),
        // By first use, as in PySAT's IDPool.
        _ => {
            let uses = clauses.concat();
            let mut by_use = order.clone();
            by_use
                .sort_by_key(|&index| uses.iter().position(|each| each.abs() == index as i32 + 1));
            for (number, index) in by_use.into_iter().enumerate() {
                order[index] = number;
            }
        }
    }
    order.into_iter().map(|index| index as i32 + 1).collect()
}

/// Stops once there are more than Sudoku has.
fn grids_of(clauses: &Clauses) -> BTreeSet<u64> {
    let mut grids = BTreeSet::new();
    let open = vec![0; highest(clauses).max(CANDIDATES) as usize + 1];
    search(clauses, open, &mut |bits| {
        grids.insert(bits);
        grids.len() > 288
    });
    grids
}

#[test]
fn no_right_encoder_is_faulty_and_no_faulty_one_is_correct() {
    let rounds = env::var("AUDIT_SEEDS").map_or(100, |text| text.parse().unwrap());
    let mut seen = BTreeSet::new();
    for seed in 0..rounds {
        let mut random = Random(seed);
        let mut puzzle = full_grid(SIZE, &mut random);
        for &cell in &random.order(SIZE * SIZE)[2 + random.below(6)..] {
            puzzle[cell] = 0;
        }
        let filled = (0..).zip(&puzzle).filter(|&(_, &value)| value != 0);
        let givens = Vec::from_iter(filled.map(|(cell, &value)| 4 * cell + i32::from(value)));
        let solutions = grids_of(&encode(&givens, Pruning::None, &mut random));

        let pruning = PRUNINGS[random.below(PRUNINGS.len())];
        let mut clauses = encode(&givens, pruning, &mut random);
        assert_eq!(grids_of(&clauses), solutions, "seed {seed}");
        let is_right = random.below(3) > 0;
        if !is_right {
            plant_a_fault(&mut clauses, &mut random);
        }
        let has_the_solutions = grids_of(&clauses) == solutions;

        let numbers = some_numbering(&clauses, &mut random);
        for literal in clauses.iter_mut().flatten() {
            *literal = literal.signum() * numbers[literal.unsigned_abs() as usize - 1];
        }
        let table = (0..CANDIDATES as usize).map(|index| {
            let [row, column, value] = [index / 16, index / 4 % 4, index % 4].map(|each| each + 1);
            format!("{row} {column} {value} {}\n", numbers[index])
        });
        let folder = Folder::new();
        folder.write("map", String::from_iter(table));
        folder.write("p", String::from_iter(puzzle.iter().map(u16::to_string)));
        folder.write("f.cnf", text_of(&clauses));
        for options in [
            "",
            "--puzzle p",
            "--numbering map",
            "--numbering map --puzzle p",
        ] {
            let status = folder
                .run(&format!("model2grid --audit {options} f.cnf"), "")
                .status;
            let allowed: &[i32] = match (is_right, has_the_solutions) {
                (true, _) if options.contains("map") => &[0],
                (true, _) => &[0, 3],
                // With no puzzle, other givens are no fault.
                (false, false) if options.contains("--puzzle") => &[1, 3],
                (false, _) => &[0, 1, 3],
            };
            assert!(
                allowed.contains(&status),
                "seed {seed}, {pruning:?}, {options:?}: {status}"
            );
            seen.insert((options, status));
        }
    }
    for options in ["", "--puzzle p"] {
        assert!(
            [0, 1, 3]
                .iter()
                .all(|&status| seen.contains(&(options, status)))
        );
    }
}
