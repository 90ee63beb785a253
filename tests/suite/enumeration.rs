//! Long enumerations, shown variables and backbones, against brute force.

use std::collections::BTreeSet;

use crate::generator::Random;
use crate::oracle::{Clauses, dimacs, models, pigeons};
use crate::shell::*;

const ONE_CLAUSE: &str = "p cnf 3 1\n1 2 3 0\n";

/// Each model of an answer as a bit pattern.
pub fn models_in(answer: &str) -> Vec<u32> {
    let lines = answer.lines().filter_map(|line| line.strip_prefix("v "));
    let literals = lines.flat_map(str::split_whitespace);
    let literals = Vec::from_iter(literals.map(|word| word.parse::<i32>().unwrap()));
    let bits = |model: &[i32]| model.iter().filter(|&&v| v > 0).map(|v| 1 << (v - 1)).sum();
    literals.split_inclusive(|&v| v == 0).map(bits).collect()
}

fn lines_after<'a>(prefix: &str, answer: &'a str) -> Vec<&'a str> {
    answer
        .lines()
        .filter_map(|line| line.strip_prefix(prefix))
        .collect()
}

fn counts(answer: &str) -> Vec<&str> {
    lines_after("c satrun models ", answer)
}

pub fn three_sat(variables: usize, count: usize, random: &mut Random) -> Clauses {
    let mut literal = || (random.below(variables) as i32 + 1) * [1, -1][random.below(2)];
    (0..count)
        .map(|_| vec![literal(), literal(), literal()])
        .collect()
}

#[test]
fn long_enumerations_give_each_projected_model_once() {
    let (mut random, mut long_ones) = (Random(15), 0);
    for turn in 0..40 {
        let clauses = three_sat(14, 12 + random.below(16), &mut random);
        let shown = &random.order(14)[..[14, 12, 10][turn % 3]];
        let mask: u32 = shown.iter().map(|variable| 1 << variable).sum();
        let list = String::from_iter(shown.iter().map(|variable| format!("{} ", variable + 1)));
        let keyword = ["c p show", "c ind"][turn % 2];
        let formula = format!("{keyword} {list}0\n{}", dimacs(14, &clauses));

        let answer = ok("satrun --models all", formula);
        let (all, found) = (models(14, &clauses), models_in(&answer));
        let wanted = BTreeSet::from_iter(all.iter().map(|model| model & mask));
        assert_eq!(
            BTreeSet::from_iter(found.iter().map(|model| model & mask)),
            wanted
        );
        assert!(found.iter().all(|model| all.contains(model)));
        assert_eq!(counts(&answer), [format!("{} all", wanted.len())]);
        long_ones += usize::from(wanted.len() > 400);
    }
    assert!(long_ones > 15, "{long_ones}");
}

/// Variables 1 to 9 are free, but for one clause. Variable 10 or 11 switches on a pigeonhole
/// problem that is too long for plain backtracking. Under 11 it has one solution.
pub fn formula_with_hard_branches() -> String {
    const HOLES: i32 = 7;
    let seat = |pigeon, hole| 12 + pigeon * HOLES + hole;
    let escape = seat(HOLES + 1, 0);
    let mut clauses = vec![
        Vec::from_iter(1..=9),
        vec![-10, -11],
        vec![11, escape + 1, -escape],
    ];
    for pigeon in 0..=HOLES {
        for switch in [10, 11] {
            let seats = (0..HOLES).map(|hole| seat(pigeon, hole));
            let way_out = (switch == 11 && pigeon == 0).then_some(escape);
            clauses.push(seats.chain([-switch]).chain(way_out).collect());
        }
        for (other, hole) in (0..pigeon).flat_map(|other| (0..HOLES).map(move |hole| (other, hole)))
        {
            clauses.push(vec![-seat(pigeon, hole), -seat(other, hole)]);
        }
    }
    // The switches come first among the shown variables, so that their branches are met once.
    let renumber = |&literal: &i32| match literal.abs() {
        variable @ 1..=11 => literal.signum() * (12 - variable),
        _ => literal,
    };
    let clauses = Vec::from_iter(
        clauses
            .iter()
            .map(|clause| clause.iter().map(renumber).collect()),
    );
    format!(
        "c ind 1 2 3 4 5 6 7 8 9 10 11 0\n{}",
        dimacs(escape as usize + 1, &clauses)
    )
}

#[test]
fn the_solver_takes_over_where_backtracking_is_stuck() {
    for solver in ["builtin", "minisat"] {
        if solver == "builtin" || has(solver) {
            let answer = ok(
                &format!("satrun {solver} --models all"),
                formula_with_hard_branches(),
            );
            assert_eq!(counts(&answer), [format!("{} all", 2 * 511)], "{solver}");
        }
    }
}

#[test]
fn a_published_count_is_reached_past_the_first_stage() {
    // The 6×6 has 28,200,960 grids, and each of the 720 first rows starts as many.
    let first_row = rows(&format!("123456{}", "0".repeat(30)));
    for options in ["", "--encoding minimal --amo sequential"] {
        let count = format!("sudoku2cnf {options} | satrun --models all | model2grid --count");
        assert_eq!(ok(&count, &first_row), format!("{}\n", 28_200_960 / 720));
    }
}

#[test]
fn the_memory_does_not_grow_with_the_models() {
    let command = "ulimit -d 50000; satrun --jobs 1 --models all | tail -n 1";
    let answer = ok(command, dimacs(19, &vec![Vec::from_iter(1..=19)]));
    assert_eq!(counts(&answer), ["524287 all"]);
}

#[test]
fn show_lines_count_wherever_they_stand() {
    for (formula, count) in [
        (format!("c ind 1 0\n{ONE_CLAUSE}"), "2 all"),
        (format!("c ind 3 is the output\n{ONE_CLAUSE}"), "7 all"),
        (format!("{ONE_CLAUSE}c ind 1 0\nc p show 2 0\n"), "4 all"),
        (
            format!("c ind stands for independent\n{ONE_CLAUSE}"),
            "7 all",
        ),
    ] {
        assert_eq!(counts(&ok("satrun --models all", formula)), [count]);
    }
    let in_a_batch = format!("batch\n{ONE_CLAUSE}c p show 1 0\n{ONE_CLAUSE}c batch end 2\n");
    assert_eq!(
        counts(&ok("satrun --models all", in_a_batch)),
        ["7 all", "2 all"]
    );

    let ours = "sudoku2cnf --amo product --empty 4";
    let joined = ok(
        &format!("cat <({ours}) <({ours}) | satrun --models all"),
        "",
    );
    assert_eq!(counts(&joined), ["288 all"; 2]);
}

#[test]
fn a_damaged_show_line_spoils_only_its_formula() {
    let text = format!("batch\n{ONE_CLAUSE}c ind 1 x 0\n{ONE_CLAUSE}{ONE_CLAUSE}c batch end 3\n");
    let ran = run("satrun --models all", text).exits(2);
    assert_eq!(counts(&ran.out), ["7 all"; 2]);
    ran.says("4:1: formula 2: expected a variable to show, found \"x\"");
}

#[test]
fn waiting_to_print_does_not_count_towards_the_time_limit() {
    let many_models = dimacs(16, &vec![Vec::from_iter(1..=16)]);
    let command = "satrun --jobs 2 --models all --timeout 4 | grep '^c satrun'";
    let ran = run(command, pigeons(16) + &many_models).exits(3);
    assert_eq!(counts(&ran.out), ["0 more", "65535 all"]);
}

#[test]
fn a_seeded_batch_is_the_same_for_any_number_of_jobs() {
    let folder = Folder::new();
    folder.ok(
        "sudoku2cnf --from lines -o batch",
        format!("{}\n", "0".repeat(36)).repeat(40),
    );
    let answer = |jobs| folder.ok(&format!("satrun --seed 1 --jobs {jobs} batch"), "");
    assert!([2, 3, 3].map(answer).iter().all(|each| *each == answer(1)));
}

#[test]
fn the_backbone_is_what_all_models_share() {
    let mut random = Random(16);
    let (mut batch, mut wanted) = (String::from("batch\n"), Vec::new());
    for turn in 0..60 {
        // Variable 9 is in no clause.
        let mut clauses = three_sat(8, 14 + random.below(20), &mut random);
        clauses.extend((turn % 3 == 0).then(|| vec![-2]));
        let shown_count = [9, 5][turn % 2];
        batch += ["", "c p show 1 2 3 4 5 0\n"][turn % 2];
        batch += &dimacs(9, &clauses);

        let all = models(9, &clauses);
        let holds = |literal: &i32| {
            let mut values = all
                .iter()
                .map(|model| model >> (literal.abs() - 1) & 1 == 1);
            values.all(|value| value == (*literal > 0))
        };
        let literals = (1..=shown_count).flat_map(|v| [v, -v]).filter(holds);
        if !all.is_empty() {
            wanted.push(String::from_iter(literals.map(|literal| format!("{literal} "))) + "0");
        }
    }
    batch += "c batch end 60\n";
    assert!(wanted.iter().filter(|line| line.len() > 6).count() > 15);
    for solver in ["builtin", "builtin --models 3", "minisat"] {
        if solver != "minisat" || has(solver) {
            let answer = ok(&format!("satrun --backbone {solver}"), &batch);
            assert_eq!(
                lines_after("c satrun backbone ", &answer),
                wanted,
                "{solver}"
            );
        }
    }
}

#[test]
fn a_backbone_leaves_the_count_and_the_grid_as_they_are() {
    let count = "sudoku2cnf --empty 4 | satrun --backbone --models all | model2grid --count";
    assert_eq!(ok(count, ""), "288\n");
    assert_eq!(
        ok("sudoku2cnf | satrun --backbone | model2grid", PUZZLE),
        rows(SOLUTION)
    );
    run("satrun walk --backbone", ONE_CLAUSE)
        .exits(2)
        .says("backbone");
}
