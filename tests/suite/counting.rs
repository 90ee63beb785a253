//! `satrun --count`, against brute force, clasp and published counts, and `model2grid` on counts.

use std::collections::BTreeSet;

use crate::enumeration::{formula_with_hard_branches, three_sat};
use crate::generator::Random;
use crate::oracle::{Clauses, dimacs, models};
use crate::shell::*;

const COUNT: &str = "satrun --count | model2grid --count";

fn count_in(answer: &str) -> &str {
    let mut lines = answer.lines();
    lines
        .find_map(|line| line.strip_prefix("c s exact arb int "))
        .unwrap()
}

#[test]
fn projected_counts_agree_with_brute_force() {
    let (mut random, mut large_ones) = (Random(26), 0);
    for turn in 0..120 {
        let mut clauses = three_sat(14, 4 + random.below(30), &mut random);
        for clause in &mut clauses {
            clause.truncate([1, 2, 2, 2, 3, 3, 3, 3, 3, 3, 3, 3][random.below(12)]);
        }
        let shown = &random.order(14)[..[14, 11, 7][turn % 3]];
        let mask: u32 = shown.iter().map(|variable| 1 << variable).sum();
        let list = String::from_iter(shown.iter().map(|variable| format!("{} ", variable + 1)));
        let formula = format!("c p show {list}0\n{}", dimacs(14, &clauses));
        let all = models(14, &clauses);
        let wanted = BTreeSet::from_iter(all.iter().map(|model| model & mask)).len();

        let answer = ok(&format!("satrun --count --jobs {}", 1 + turn % 4), &formula);
        assert_eq!(count_in(&answer), wanted.to_string(), "{formula}");
        large_ones += usize::from(wanted > 50);
    }
    assert!(large_ones > 40, "{large_ones}");
}

#[test]
fn larger_counts_agree_with_clasp_even_if_the_cache_overflows() {
    if !has("clasp") {
        return;
    }
    let mut random = Random(27);
    for (variables, clauses) in [(40, 115), (60, 205), (90, 345), (130, 525)] {
        let formula = dimacs(variables, &three_sat(variables, clauses, &mut random));
        let wanted = run("clasp -q -n 0 | awk '/^c Models/ { print $4 }'", &formula).out;
        for options in ["--jobs 1", "--jobs 3", "--memory 1"] {
            let answer = ok(&format!("satrun --count {options}"), &formula);
            assert_eq!(count_in(&answer), wanted.trim(), "{variables} {options}");
        }
    }
}

#[test]
fn published_counts_of_grids() {
    for options in [
        "",
        "--encoding triads --amo sequential",
        "--encoding textbook",
    ] {
        assert_eq!(
            ok(&format!("sudoku2cnf --empty 4 {options} | {COUNT}"), ""),
            "288\n"
        );
    }
    let latin_squares = format!("sudoku2cnf --empty 5 --rule latin | {COUNT}");
    assert_eq!(ok(&latin_squares, ""), "161280\n");
    let list = lines(&[IMPOSSIBLE, PUZZLE]);
    assert_eq!(ok(&format!("sudoku2cnf | {COUNT}"), list), "0\n1\n");
}

#[test]
fn independent_parts_and_unused_variables_multiply_beyond_a_word() {
    let pairs = Vec::from_iter((0..50).map(|pair| vec![2 * pair + 1, 2 * pair + 2]));
    let answer = ok("satrun --count", dimacs(140, &pairs));
    assert_eq!(count_in(&answer), (3u128.pow(50) << 40).to_string());
    assert_eq!(
        answer.matches("\nv 1 ").count() + answer.matches("\nv -1 ").count(),
        1
    );
}

#[test]
fn the_solver_takes_over_where_counting_is_stuck() {
    for solver in ["builtin", "minisat"] {
        if solver == "builtin" || has(solver) {
            let answer = ok(
                &format!("satrun {solver} --count"),
                formula_with_hard_branches(),
            );
            assert_eq!(count_in(&answer), (2 * 511).to_string(), "{solver}");
        }
    }
}

#[test]
fn a_limit_leaves_a_lower_bound() {
    let ran = run(
        "sudoku2cnf --empty 9 | satrun --count --timeout 1 | model2grid --count",
        "",
    );
    let ran = ran.exits(3).says("before all models were counted");
    let bound: u128 = ran.out.strip_suffix("+\n").unwrap().parse().unwrap();
    assert!(
        (1..6_670_903_752_021_072_936_960).contains(&bound),
        "{bound}"
    );
}

#[test]
fn a_count_can_be_checked() {
    let answer = ok("sudoku2cnf --empty 4 | satrun --count --check", "");
    assert!(
        answer.ends_with("c s exact arb int 288\nc satrun checked\n"),
        "{answer}"
    );
}

#[test]
fn one_grid_and_a_higher_count_is_not_unique() {
    let counted = ok("sudoku2cnf --empty 4 | satrun --count", "");
    run("model2grid --expect unique", &counted)
        .exits(1)
        .says("the puzzle has 288 solutions");
    let row = ok("model2grid --format table", &counted);
    assert!(row.contains(",solved,4,0,2+,"), "{row}");
    ok(
        "sudoku2cnf | satrun --count | model2grid --expect unique",
        PUZZLE,
    );
}

#[test]
fn another_counter_needs_no_model() {
    let big = "6670903752021072936960";
    let answer = format!("s SATISFIABLE\nc s type mc\nc s exact arb int {big}\n");
    let decode = "model2grid --cnf <(sudoku2cnf --empty 9)";
    assert_eq!(
        ok(&format!("{decode} --count"), &answer),
        format!("{big}\n")
    );
    run(decode, &answer).exits(2).says("add --count");
    assert_eq!(ok("model2grid --count", "c s exact arb int 0\n"), "0\n");
}

#[test]
fn a_damaged_count_is_refused() {
    for (answer, words) in [
        ("s SATISFIABLE\nc s exact arb int 28", "cut off"),
        ("s SATISFIABLE\nc s exact arb int 2e8\n", "damaged"),
        ("s SATISFIABLE\nc s exact arb int 0\n", "does not go with"),
        ("s UNSATISFIABLE\nc s exact arb int 5\n", "does not go with"),
    ] {
        run("model2grid --count", answer).exits(2).says(words);
    }
}

#[test]
fn a_count_in_the_formula_is_not_passed_on() {
    let answer = ok("satrun --count", format!("c s exact arb int 7\n{OPEN}"));
    assert_eq!(count_in(&answer), "2");
}

#[test]
fn a_count_that_may_include_unused_variables_is_refused() {
    let folder = Folder::new();
    let encode = "sudoku2cnf --empty 4 --encoding textbook";
    let count = format!("{encode} > f.cnf; grep -v '^c [pt] ' f.cnf | {COUNT}");
    folder
        .run(&count, "")
        .exits(2)
        .says("`c p show`")
        .prints("");
    let with_show_lines = format!("grep -v '^c sudoku' f.cnf | {COUNT} --cnf f.cnf");
    assert_eq!(folder.ok(&with_show_lines, ""), "288\n");
}

#[test]
fn such_a_count_does_not_deny_that_a_puzzle_is_unique() {
    let count = "sudoku2cnf --no-manifest --encoding textbook | satrun --count";
    run(&format!("{count} | model2grid --expect unique"), PUZZLE)
        .exits(2)
        .says("unused or helper variables");
    let table = format!("cat > p; < p {count} | model2grid --puzzle p --format table");
    let row = run(&table, PUZZLE).exits(0).out;
    assert!(row.contains(",solved,9,25,1,"), "{row}");
}

#[test]
fn a_count_keeps_within_the_address_space() {
    let count = "sudoku2cnf --empty 9 | (ulimit -v 50000; satrun --count --timeout 8)";
    run(count, "")
        .exits(3)
        .says("before all models were counted");
}

#[test]
fn very_many_components_are_counted() {
    let pairs = Vec::from_iter((0..40_000).map(|pair| vec![2 * pair + 1, 2 * pair + 2]));
    let answer = ok(
        "satrun --count --jobs 8 --memory 64",
        dimacs(80_000, &pairs),
    );
    // 3 to the power of 40,000 has 19,085 digits, and ends so.
    let count = count_in(&answer);
    assert_eq!((count.len(), &count[count.len() - 6..]), (19_085, "800001"));
}

/// The count's remainder is enough to compare with a closed form.
const MODULUS: u64 = 1_000_000_007;

fn count_remainder(formula: &str) -> u64 {
    let answer = ok("satrun --count --jobs 2", formula);
    let digits = count_in(&answer)
        .bytes()
        .map(|digit| u64::from(digit - b'0'));
    digits.fold(0, |number, digit| (10 * number + digit) % MODULUS)
}

fn power_of_two(exponent: i32) -> u64 {
    (0..exponent).fold(1, |power, _| 2 * power % MODULUS)
}

#[test]
fn wide_clauses_are_counted() {
    let n = 30_000;
    let positive = Vec::from_iter(1..=n);
    let negative = Vec::from_iter((1..=n).map(|x| -x));
    let mixed = Vec::from_iter((1..=n).map(|x| if x % 3 == 0 { x } else { -x }));
    let all = [positive, negative, mixed];
    for clauses in 1..=3 {
        // Each clause rules out one assignment.
        let formula = dimacs(n as usize, &all[..clauses].to_vec());
        assert_eq!(count_remainder(&formula), power_of_two(n) - clauses as u64);
    }
    let show = String::from_iter((1..n).map(|x| format!("{x} ")));
    let one_hidden = format!(
        "c p show {show}0\n{}",
        dimacs(n as usize, &all[..1].to_vec())
    );
    assert_eq!(count_remainder(&one_hidden), power_of_two(n - 1));
}

#[test]
fn chains_and_stars_are_counted() {
    let n = 10_000;
    let count = |clauses: &Clauses| count_remainder(&dimacs(n as usize, clauses));
    let mut chain = Vec::from_iter((1..n).map(|x| vec![x, x + 1]));
    let (fibonacci, _) = (0..n).fold((1, 1), |(last, before), _| {
        ((last + before) % MODULUS, last)
    });
    assert_eq!(count(&chain), fibonacci);
    chain.push(Vec::from_iter((1..=n).map(|x| -x)));
    assert_eq!(count(&chain), fibonacci - 1);
    let star = Vec::from_iter((1..n).map(|x| vec![x, n]));
    assert_eq!(count(&star), power_of_two(n - 1) + 1);

    let implications = Vec::from_iter((1..2000).map(|x| vec![-x, x + 1]));
    let formula = dimacs(2000, &implications);
    assert_eq!(count_remainder(&formula), 2001);
    let show = String::from_iter((1..=1000).map(|x| format!("{} ", 2 * x)));
    assert_eq!(
        count_remainder(&format!("c p show {show}0\n{formula}")),
        1001
    );
}

#[test]
fn an_end_of_the_models_that_comes_before_a_model_proves_nothing() {
    let answer = ok("sudoku2cnf --empty 4 | satrun", "");
    let answer = answer.replace("s SATISFIABLE", "c satrun models 0 all\ns SATISFIABLE");
    run("model2grid --expect unique", &answer)
        .exits(2)
        .says("cannot tell");
    assert_eq!(ok("model2grid --count", &answer), "1+\n");
}
