//! Proofs, held against a small checker that knows only unit propagation.

use std::collections::HashSet;

use crate::generator::Random;
use crate::oracle::{Clauses, clauses_of, dimacs, models, pigeons, random_formula};
use crate::shell::*;

fn follows(clauses: &Clauses, lemma: &[i32]) -> bool {
    let mut holds: HashSet<i32> = lemma.iter().map(|literal| -literal).collect();
    loop {
        let before = holds.len();
        for clause in clauses {
            if clause.iter().any(|literal| holds.contains(literal)) {
                continue;
            }
            let mut open = clause.iter().filter(|&literal| !holds.contains(&-literal));
            match open.next() {
                None => return true,
                Some(&first) if open.all(|&literal| literal == first) => drop(holds.insert(first)),
                Some(_) => {}
            }
        }
        if holds.len() == before {
            return false;
        }
    }
}

pub fn refutes(formula: &str, lemmas: &[Vec<i32>]) -> bool {
    let mut clauses = clauses_of(formula);
    lemmas.last() == Some(&vec![])
        && lemmas.iter().all(|lemma| {
            let is_sound = follows(&clauses, lemma);
            clauses.push(lemma.clone());
            is_sound
        })
}

pub fn proof(command: &str, formula: &str) -> Clauses {
    let folder = Folder::new();
    assert!(
        folder
            .ok(&format!("satrun {command} --proof p.drat"), formula)
            .contains("s UNSATISFIABLE")
    );
    clauses_of(&folder.read("p.drat"))
}

#[test]
fn each_able_solver_proves_the_formula_as_it_came_in() {
    let mut random = Random(8);
    let small = (0..)
        .map(|_| random_formula(10, 45, &mut random))
        .filter(|clauses| models(10, clauses).is_empty());
    let mut formulas: Vec<_> = small.take(8).map(|clauses| dimacs(10, &clauses)).collect();
    formulas.extend([
        pigeons(5),
        ok("sudoku2cnf --encoding minimal", IMPOSSIBLE),
        "p cnf 0 1\n0\n".to_owned(),
    ]);
    for solver in ["builtin", "cadical", "picosat"]
        .into_iter()
        .filter(|&solver| solver == "builtin" || has(solver))
    {
        for formula in &formulas {
            assert!(
                refutes(formula, &proof(solver, formula)),
                "{solver} on {}",
                &formula[..formula.len().min(300)]
            );
        }
    }
    assert!(refutes(
        &formulas[9],
        &proof("--core --seed 3", &formulas[9])
    ));
}

#[test]
fn the_checker_rejects_a_damaged_proof() {
    let (formula, lemmas) = (pigeons(5), proof("builtin", &pigeons(5)));
    assert!(!refutes(&formula, &lemmas[lemmas.len() / 2..]));
    assert!(!refutes(&formula, &lemmas[..lemmas.len() - 1]));
    assert!(!refutes(&formula, &[&[vec![1]], &lemmas[..]].concat()));
}

#[test]
fn a_satisfiable_formula_leaves_no_proof() {
    let folder = Folder::new();
    folder.ok("satrun --proof p.drat", OPEN);
    assert_eq!(folder.ok("ls -A", ""), "tmp\n");
}
