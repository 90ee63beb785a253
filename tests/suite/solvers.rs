//! Real solvers, and brute force beside them.

use std::collections::BTreeSet;

use crate::generator::Random;
use crate::oracle::{dimacs, models, random_formula};
use crate::shell::*;

pub const REAL: [&str; 7] = [
    "minisat",
    "cadical",
    "picosat",
    "cryptominisat5",
    "clasp",
    "z3",
    "sat4j",
];

#[test]
fn each_real_solver_answers_through_satrun() {
    for solver in REAL.into_iter().filter(|solver| has(solver)) {
        let seed = if solver == "sat4j" { "" } else { "--seed 0" };
        let pipe = format!(
            "sudoku2cnf --encoding textbook --reduce singles | satrun {solver} {seed} | \
             model2grid --format line"
        );
        assert_eq!(
            ok(&pipe, lines(&[IMPOSSIBLE, PUZZLE])),
            lines(&["NO", SOLUTION]),
            "{solver}"
        );
        assert!(
            ok("satrun --list", "")
                .lines()
                .any(|line| line.starts_with(solver.trim_end_matches('5'))
                    && line.contains(" installed "))
        );
    }
}

#[test]
fn each_real_solvers_own_output_is_decoded() {
    let calls = [
        ("minisat", "minisat f.cnf result > /dev/null; cat result"),
        ("minisat", "minisat f.cnf /dev/stdout | cat"),
        ("cadical", "cadical f.cnf"),
        ("picosat", "picosat f.cnf"),
        ("cryptominisat5", "cryptominisat5 f.cnf"),
        ("clasp", "clasp f.cnf"),
        ("z3", "z3 -dimacs f.cnf"),
        (
            "sat4j",
            "java -jar $(type -P sat4j || echo /usr/bin/sat4j) f.cnf",
        ),
    ];
    for (_, call) in calls.into_iter().filter(|(solver, _)| has(solver)) {
        for (puzzle, numbering, wanted) in [
            (PUZZLE, "dense --amo product", SOLUTION),
            (PUZZLE, "ijn", SOLUTION),
            (IMPOSSIBLE, "dense", "NO"),
        ] {
            let pipe = format!(
                "sudoku2cnf --no-manifest --numbering {numbering} -o f.cnf; {{ {call}; true; }} \
                 2> /dev/null | model2grid --format line"
            );
            assert_eq!(ok(&pipe, puzzle).trim(), wanted, "{call}");
        }
    }
}

/// Each answer's models, as bit patterns.
fn listed(answers: &str) -> Vec<Vec<u32>> {
    let model = |line: &str| {
        line.split(' ')
            .filter_map(|word| word.parse::<u32>().ok())
            .map(|variable| 1 << variable >> 1)
            .sum()
    };
    answers
        .split("\ns ")
        .skip(1)
        .map(|answer| {
            answer
                .lines()
                .filter(|line| line.starts_with('v'))
                .map(model)
                .collect()
        })
        .collect()
}

#[test]
fn solvers_agree_with_brute_force_on_random_formulas() {
    let mut random = Random(5);
    let formulas: Vec<_> = (0..120)
        .map(|index| random_formula(9, 14 + index / 6, &mut random))
        .collect();
    let wanted: Vec<_> = formulas.iter().map(|clauses| models(9, clauses)).collect();
    assert!((30..90).contains(&wanted.iter().filter(|models| models.is_empty()).count()));
    let batch: String = formulas.iter().map(|clauses| dimacs(9, clauses)).collect();
    for solver in ["builtin", "minisat"]
        .into_iter()
        .filter(|&solver| solver == "builtin" || has(solver))
    {
        let found = listed(&ok(&format!("satrun {solver} --models all"), &batch));
        assert_eq!(
            Vec::from_iter(found.iter().map(Vec::len)),
            Vec::from_iter(wanted.iter().map(BTreeSet::len)),
            "{solver}"
        );
        assert_eq!(
            Vec::from_iter(found.into_iter().map(BTreeSet::from_iter)),
            wanted,
            "{solver}"
        );
    }
}

#[test]
fn models_differ_on_the_shown_variables() {
    let mut random = Random(6);
    let formulas: Vec<_> = (0..60)
        .map(|_| random_formula(9, 12, &mut random))
        .collect();
    let batch: String = formulas
        .iter()
        .map(|clauses| format!("c p show 1 2 0\nc p show 3 4 0\n{}", dimacs(9, clauses)))
        .collect();
    let ran = run(
        "satrun --models all",
        format!("batch\n{batch}c batch end 60\n"),
    )
    .exits(0);
    for (found, clauses) in listed(&ran.out).into_iter().zip(&formulas) {
        let mut shown = Vec::from_iter(found.iter().map(|model| model % 16));
        shown.sort_unstable();
        assert_eq!(
            shown,
            Vec::from_iter(BTreeSet::from_iter(
                models(9, clauses).iter().map(|model| model % 16)
            ))
        );
    }
}

#[test]
fn cores_of_random_formulas_are_minimal() {
    let mut random = Random(7);
    let all = (0..150).map(|_| {
        [
            random_formula(9, 16, &mut random),
            (0..5).map(|_| vec![random.below(9) as i32 + 1]).collect(),
        ]
        .concat()
    });
    let formulas: Vec<_> = all
        .filter(|clauses| models(9, clauses).is_empty())
        .take(50)
        .collect();
    let batch: String = formulas.iter().map(|clauses| dimacs(9, clauses)).collect();
    for solver in ["builtin", "cadical"]
        .into_iter()
        .filter(|&solver| solver == "builtin" || has(solver))
    {
        let cores = crate::oracle::clauses_of(&ok(
            &format!("satrun {solver} --core | sed -n 's/c satrun core //p'"),
            &batch,
        ));
        assert_eq!(cores.len(), 50);
        for (core, clauses) in cores.iter().zip(&formulas) {
            let is_solvable_without = |dropped: i32| {
                let keeps = |clause: &&Vec<i32>| {
                    clause.iter().any(|&literal| literal != clause[0])
                        || core.contains(&clause[0]) && clause[0] != dropped
                };
                !models(9, &clauses.iter().filter(keeps).cloned().collect()).is_empty()
            };
            assert!(
                !is_solvable_without(0) && core.iter().all(|&unit| is_solvable_without(unit)),
                "{solver}: {core:?} of {clauses:?}"
            );
        }
    }
}
