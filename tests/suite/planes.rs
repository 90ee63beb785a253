//! The embedded solver's search for small covers, against brute force and a naive proof checker.

use std::collections::BTreeSet;

use crate::enumeration::models_in;
use crate::generator::Random;
use crate::oracle::{Clauses, dimacs, models, pigeons};
use crate::proofs::{proof, refutes};
use crate::shell::*;

const VARIABLES: usize = 12;

/// Literals may repeat. With over 256 positive clauses, it takes the wide planes.
fn random_cover(copies: usize, random: &mut Random) -> Clauses {
    let mut clauses = Clauses::new();
    for (sign, count, lengths) in [
        (1, 7, [2, 3, 4, 9]),
        (-1, 4 + random.below(24), [2; 4]),
        (-1, 2, [1, 2, 3, 4]),
    ] {
        for _ in 0..count {
            let length = lengths[random.below(4)];
            let literal = |_| sign * (random.below(VARIABLES) as i32 + 1);
            let clause = Vec::from_iter((0..length).map(literal));
            clauses.extend(vec![clause; copies]);
        }
    }
    clauses.dedup_by(|a, b| a == b && a[0] < 0);
    clauses
}

#[test]
fn covers_have_the_models_of_brute_force_or_a_proof() {
    let (mut random, mut refuted) = (Random(21), 0);
    for turn in 0..80 {
        let clauses = random_cover([1, 50][turn % 2], &mut random);
        let (formula, wanted) = (dimacs(VARIABLES, &clauses), models(VARIABLES, &clauses));
        let seed = ["", "", "--seed 5"][turn % 3];
        let found = models_in(&ok(
            &format!("satrun --check --models all {seed}"),
            &formula,
        ));
        assert_eq!(found.len(), wanted.len(), "{formula}");
        assert_eq!(BTreeSet::from_iter(found), wanted, "{formula}");
        if wanted.is_empty() {
            assert!(refutes(&formula, &proof(seed, &formula)), "{formula}");
            refuted += 1;
        }
    }
    assert!((10..70).contains(&refuted), "{refuted}");
}

#[test]
fn each_dead_end_is_a_conflict_and_a_lemma() {
    let dead_ends = proof("builtin", &pigeons(5)).len();
    // Each decision splits one branch in two.
    let counters = format!("{dead_ends} conflicts and {} decisions", dead_ends - 1);
    run("satrun --stats", pigeons(5)).exits(0).says(&counters);
}

#[test]
fn a_cover_that_is_too_hard_goes_on_to_the_solver_that_learns() {
    // Ten pigeons have eight holes and a perch each. Variable 101, which is tried first, takes the
    // perches away.
    let seat = |pigeon, hole| pigeon * 9 + hole + 1;
    let mut clauses = vec![vec![101, 102]];
    for pigeon in 0..10 {
        clauses.push((0..9).map(|hole| seat(pigeon, hole)).collect());
        clauses.push(vec![-101, -seat(pigeon, 8)]);
        for (other, hole) in (0..pigeon).flat_map(|other| (0..8).map(move |hole| (other, hole))) {
            clauses.push(vec![-seat(pigeon, hole), -seat(other, hole)]);
        }
    }
    let ran = run("satrun --stats --jobs 1", dimacs(102, &clauses)).exits(0);
    assert!(ran.out.contains("s SATISFIABLE"));
    let words = Vec::from_iter(ran.err.split(' '));
    let conflicts = words.windows(2).find(|pair| pair[1] == "conflicts");
    let conflicts: u32 = conflicts.unwrap()[0].parse().unwrap();
    // The planes alone would need at least one for each of the 8! orders.
    assert!((10_000..40_320).contains(&conflicts), "{conflicts}");
}
