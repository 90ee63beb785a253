//! Clues that clash, and clues that are not needed.

use crate::generator::Random;
use crate::shell::*;

const WHY: &str = "sudoku2cnf --selectors | satrun --check --core | model2grid";
const CLUES: [&str; 12] = [
    "cage 3: r1c1 r1c2",
    "cage 7: r1c2 r2c2",
    "thermo: r1c3 r1c2 r1c1",
    "arrow: r2c2 / r3c2 r4c2",
    "arrow: r3c2 / r2c2 r2c3",
    "even: r1c1 r4c4",
    "extra-region: r1c1 r2c3 r3c2 r4c4",
    "clone: r1c1 / r4c4",
    "sandwich 5: r1c1-r1c4",
    "ratio 2: r2c2 r2c3",
    "quadruple 1 1: r2c2 r2c3 r3c2 r3c3",
    "renban: r1c1 r2c1 r3c1",
];

fn draft(clues: &[&str]) -> String {
    rows(&"0".repeat(16)) + &lines(clues)
}

fn count(options: &str, puzzle: &str) -> String {
    ok(
        &format!("sudoku2cnf {options} | satrun --models all | model2grid --count"),
        puzzle,
    )
}

#[test]
fn the_clues_that_are_named_clash_and_each_is_needed() {
    let mut random = Random(25);
    let mut clashes = 0;
    for _ in 0..12 {
        let order = random.order(CLUES.len());
        let clues = Vec::from_iter(order.iter().take(4).map(|&index| CLUES[index]));
        let solutions = count("", &draft(&clues));
        assert_eq!(count("--selectors", &draft(&clues)), solutions, "{clues:?}");
        if solutions != "0\n" {
            continue;
        }
        clashes += 1;
        let message = run(WHY, draft(&clues)).prints("NO\n").err;
        let named = Vec::from_iter(message.lines().skip(1).map(str::trim));
        assert_eq!(count("", &draft(&named)), "0\n", "{message}");
        for left_out in 0..named.len() {
            let mut rest = named.clone();
            rest.remove(left_out);
            assert_ne!(count("", &draft(&rest)), "0\n", "{message}");
        }
    }
    assert!(clashes > 3);
}

#[test]
fn givens_and_a_clue_that_cannot_hold_are_named() {
    let puzzle = rows("4000000000000000") + "thermo: r1c1 r1c2\n";
    run(WHY, puzzle)
        .says("these clues and givens cannot all hold: r1c1=4\n    thermo: r1c1 r1c2\n");
    run(WHY, draft(&["cage 99: r1c1 r1c2", "odd: r4c4"]))
        .says("this clue cannot hold:\n    cage 99: r1c1 r1c2\n");
    run("sudoku2cnf --selectors --reduce full", PUZZLE)
        .exits(2)
        .says("--reduce none");
}

#[test]
fn only_a_puzzle_with_clues_gets_selectors_and_the_stored_one_opens() {
    assert_eq!(
        ok("sudoku2cnf --selectors", PUZZLE),
        ok("sudoku2cnf --reduce none", PUZZLE)
    );
    let formula = project_file("tests/stored/v3-selectors.cnf");
    assert!(formula.starts_with("c sudoku version 3\n"));
    run("satrun --core | model2grid", formula).says("    thermo: r2c1 r1c1\n");
}

#[test]
fn needless_clues_go_and_each_that_stays_is_needed() {
    let clues = [
        "odd: r1c1 r1c3 r2c1",
        "thermo: r1c1-r1c4",
        "cage 7: r2c1 r2c2",
        "thermo: r4c4-r4c1",
        "difference 1: r2c1 r3c1",
        "even: r2c4",
    ];
    assert_eq!(count("", &draft(&clues)), "1\n");
    let smaller = ok("sudoku2cnf --minimize=clues --seed 1 --show", draft(&clues));
    // The cage, if it stays, is printed under a heading.
    let smaller = smaller.replace("cages:\n", "cage ");
    let kept = Vec::from_iter(smaller.lines().skip(4));
    assert!(kept.len() < clues.len());
    assert_eq!(count("", &draft(&kept)), "1\n");
    for left_out in 0..kept.len() {
        let mut rest = kept.clone();
        rest.remove(left_out);
        assert_ne!(count("", &draft(&rest)), "1\n", "{smaller}");
    }
}

#[test]
fn of_thousands_of_clues_just_the_needed_one_stays() {
    // Only the first cage tells which way round the 1s and 2s go.
    let grid = "0 0 3 4\n3 4 1 2\n0 0 4 3\n4 3 2 1\n";
    let needless = "cage 3: r1c1 r1c2\n".repeat(10_000);
    let puzzle = format!("{grid}cage 4: r1c1 r2c1\n{needless}");
    let smaller = ok("sudoku2cnf --minimize=clues --seed 1 --show", puzzle);
    assert_eq!(smaller, format!("{grid}cages:\n4: r1c1 r2c1\n"));
}
