//! The checker, held against brute force and against a forward checker with no data structures.

use fastrand::Rng;

use super::checker::{CheckFailure, check_proof};
use crate::common::text::join;
use crate::sat::dimacs::{Formula, Sink};

type Clauses = Vec<Vec<i32>>;

fn formula_of(clauses: &Clauses) -> Formula {
    let mut formula = Formula::default();
    for clause in clauses {
        formula.clause(clause);
    }
    formula
}

fn check(clauses: &Clauses, proof: &str) -> Result<(), String> {
    match check_proof(&formula_of(clauses), proof.as_bytes(), &mut |_| false) {
        Ok(()) => Ok(()),
        Err(CheckFailure::WrongProof(reason)) => Err(reason),
        Err(CheckFailure::Stopped) => panic!("nothing asked it to stop"),
    }
}

/// Every clause on two variables.
fn square() -> Clauses {
    vec![vec![1, 2], vec![1, -2], vec![-1, 2], vec![-1, -2]]
}

/// Every clause on three variables.
fn cube() -> Clauses {
    let with = |third: i32| square().into_iter().map(move |c| [c, vec![third]].concat());
    with(3).chain(with(-3)).collect()
}

#[test]
fn a_failure_names_its_line() {
    let lemma = "the lemma (-1) at line 2 does not follow from the clauses before it";
    assert_eq!(check(&cube(), "1 2 0\n1 0\n2 0\n0\n"), Ok(()));
    assert_eq!(
        check(&square()[..3].to_vec(), "c\n-1 0\n0\n"),
        Err(lemma.to_owned())
    );
    let empty = check(&square(), "0\n").unwrap_err();
    assert!(empty.starts_with("the empty clause at line 1 does not follow"));
    let short = check(&cube(), "1 2 0\n").unwrap_err();
    assert_eq!(short, "it ends at line 1, and has not reached a conflict");
    assert_eq!(check(&square(), ""), Err("it is empty".to_owned()));
}

#[test]
fn a_lemma_may_bring_a_new_variable() {
    // Variable 268435456 is defined as a copy of 1.
    let defined = "268435456 -1 0\n-268435456 1 0\n268435456 0\n0\n";
    assert_eq!(check(&square(), defined), Ok(()));
    assert_eq!(check(&cube(), "9 0\n-9 1 2 0\n1 0\n2 0\n"), Ok(()));
    assert_eq!(
        check(&cube(), "9 1 0\n9 -1 2 0\n-9 1 2 0\n1 0\n2 0\n"),
        Ok(())
    );
    let no_model = "9 0\n-9 0\n";
    assert!(check(&vec![vec![1, 2]], no_model).is_err());
}

#[test]
fn a_deletion_takes_one_copy_but_no_reason() {
    let proof = "d 2 1 0\n1 0\n0\n";
    assert!(check(&square(), proof).is_err());
    let twice = [square(), vec![vec![1, 2, 1]]].concat();
    assert_eq!(check(&twice, proof), Ok(()));
    assert_eq!(check(&square(), "d 5 6 0\nd 0\n1 0\n0\n"), Ok(()));

    // If the reason for 2 went and 2 stayed, `-2` would be RAT.
    let satisfiable = vec![vec![-1, 2], vec![1, 3], vec![1, -3]];
    assert!(check(&satisfiable, "1 0\nd -1 2 0\n-2 0\n0\n").is_err());
    assert!(check(&vec![vec![1]], "d 1 0\n-1 0\n0\n").is_err());
}

#[test]
fn a_long_series_of_definitions_is_checked() {
    let define = |x: i32| format!("{x} -{0} 0\n-{x} {0} 0\n", x - 1);
    let proof = String::from_iter((3..=50_000).map(define)) + "50000 0\n0\n";
    assert_eq!(check(&square(), &proof), Ok(()));
    assert!(
        check(
            &square()[..3].to_vec(),
            &proof.replace("\n50000 0", "\n-50000 0")
        )
        .is_err()
    );
}

#[test]
fn a_clause_stays_until_its_last_copy_is_deleted() {
    let copies = "1 2 0\n".repeat(50_000);
    let proof = |deletions| format!("{copies}{}1 0\n", "d 2 1 0\n".repeat(deletions));
    // The formula has one more copy.
    assert_eq!(check(&square(), &proof(50_000)), Ok(()));
    assert!(check(&square(), &proof(50_001)).is_err());
}

#[test]
fn a_long_lemma_is_falsified_literal_by_literal() {
    let long = join(10..50_000, " ") + " 0\n";
    let units = |end: i32| String::from_iter((10..end).map(|x| format!("-{x} 0\n")));
    let proof = |end| format!("{long}{}1 2 0\n1 0\n2 0\n", units(end));
    assert_eq!(check(&cube(), &proof(49_999)), Ok(()));
    assert!(check(&cube(), &proof(50_000)).is_err());
}

#[test]
fn it_stops_when_asked_even_among_comments() {
    let mut calls = 0;
    let mut must_stop = |_| {
        calls += 1;
        calls > 1000
    };
    let outcome = check_proof(
        &formula_of(&square()),
        std::io::repeat(b'\n'),
        &mut must_stop,
    );
    assert!(matches!(outcome, Err(CheckFailure::Stopped)));
}

/// The variables of the random formulas. Their proofs may use two more.
const VARIABLES: usize = 7;

fn has_model(clauses: &Clauses) -> bool {
    let holds = |bits: u32, literal: &i32| (bits >> (literal.abs() - 1) & 1 == 1) == (*literal > 0);
    (0..1 << VARIABLES).any(|bits| clauses.iter().all(|c| c.iter().any(|l| holds(bits, l))))
}

/// What is true after unit propagation with the literals of `lemma` false. `None` on a conflict.
fn propagated(clauses: &Clauses, lemma: &[i32]) -> Option<Vec<i32>> {
    let mut holds = Vec::from_iter(lemma.iter().map(|literal| -literal));
    if holds.iter().any(|literal| lemma.contains(literal)) {
        return None;
    }
    loop {
        let before = holds.len();
        for clause in clauses {
            let open = Vec::from_iter(clause.iter().filter(|&l| !holds.contains(&-l)));
            let first = **open.first()?;
            if open.iter().all(|&&l| l == first) && !holds.contains(&first) {
                holds.push(first);
            }
        }
        if holds.len() == before {
            return Some(holds);
        }
    }
}

fn is_rat(clauses: &Clauses, lemma: &[i32]) -> bool {
    let resolves = |clause: &Vec<i32>| {
        let rest = clause.iter().filter(|&&literal| literal != -lemma[0]);
        propagated(clauses, &Vec::from_iter(rest.chain(lemma).copied())).is_none()
    };
    let mut candidates = clauses.iter().filter(|clause| clause.contains(&-lemma[0]));
    propagated(clauses, lemma).is_none() || candidates.all(resolves)
}

fn random_clause(variables: usize, length: usize, random: &mut Rng) -> Vec<i32> {
    let literal = |_| (1 + random.usize(..variables) as i32) * [1, -1][random.usize(..2)];
    (0..length).map(literal).collect()
}

/// Adds and deletes clauses at random. One lemma in `care` is taken unchecked. Returns the proof,
/// and whether it is right.
fn random_proof(formula: &Clauses, care: usize, random: &mut Rng) -> (String, bool) {
    let (mut clauses, mut proof, mut is_right) = (formula.clone(), String::new(), true);
    for _ in 0..300 {
        let Some(holds) = propagated(&clauses, &[]) else {
            return (proof + "0\n", is_right);
        };
        if random.usize(..20) == 0 && !clauses.is_empty() {
            let mut clause = clauses.swap_remove(random.usize(..clauses.len()));
            random.shuffle(&mut clause);
            proof += &format!("d {} 0\n", join(&clause, " "));
            // The checker may keep this one as a reason, so we cannot tell what it will say.
            is_right &= !clause.iter().any(|literal| holds.contains(literal));
            is_right &= Formula::unit(&clause).is_none();
            continue;
        }
        let lemma = random_clause(VARIABLES + 2, 1 + random.usize(..3), random);
        let does_follow = is_rat(&clauses, &lemma);
        if does_follow || random.usize(..care) == 0 {
            is_right &= does_follow;
            proof += &format!("{} 0\n", join(&lemma, " "));
            clauses.push(lemma);
        }
    }
    (proof + "0\n", false)
}

#[test]
fn random_proofs_pass_if_they_are_right_and_never_if_there_is_a_model() {
    let mut random = Rng::with_seed(1);
    let (mut right_proofs, mut with_model) = (0, 0);
    for round in 0..900 {
        let formula = Vec::from_iter((0..32).map(|_| random_clause(VARIABLES, 3, &mut random)));
        let (proof, is_right) = random_proof(&formula, [5, 50, usize::MAX][round % 3], &mut random);
        let outcome = check(&formula, &proof);
        if has_model(&formula) {
            assert!(outcome.is_err(), "{formula:?}\n{proof}");
            with_model += 1;
        } else if is_right {
            assert_eq!(outcome, Ok(()), "{formula:?}\n{proof}");
            right_proofs += 1;
        }
    }
    assert!(
        right_proofs > 100 && with_model > 100,
        "{right_proofs} {with_model}"
    );
}
