//! The audit on encoders as students write them: right ones in any numbering, and ones with planted
//! faults, where MiniSat says what is true.

use std::collections::BTreeSet;

use serde_json::Value;

use crate::generator::{Random, box_rows};
use crate::marks::sequential;
use crate::oracle::{Clauses, dimacs};
use crate::shell::*;

/// From a row, a column and a value, each from 0.
pub type Numbering<'a> = &'a dyn Fn(usize, usize, usize) -> usize;

/// The groups of each kind: cells, rows, columns and boxes.
pub fn groups(size: usize, numbering: Numbering) -> [Clauses; 4] {
    let (height, width) = (box_rows(size), size / box_rows(size));
    [0, 1, 2, 3].map(|kind| {
        let member = |a: usize, b: usize, i: usize| match kind {
            0 => numbering(a, b, i),
            1 => numbering(a, i, b),
            2 => numbering(i, a, b),
            _ => numbering(
                a / height * height + i / width,
                a % height * width + i % width,
                b,
            ),
        };
        let group = |index| {
            (0..size)
                .map(|i| member(index / size, index % size, i) as i32)
                .collect()
        };
        (0..size * size).map(group).collect()
    })
}

pub fn at_most_one(groups: &[Vec<i32>]) -> Clauses {
    let mut clauses = Vec::new();
    for group in groups {
        for (index, &a) in group.iter().enumerate() {
            clauses.extend(group[index + 1..].iter().map(|&b| vec![-a, -b]));
        }
    }
    clauses
}

fn minimal(size: usize, numbering: Numbering) -> Clauses {
    let [cells, houses @ ..] = groups(size, numbering);
    [cells, at_most_one(&houses.concat())].concat()
}

fn extended(size: usize, numbering: Numbering) -> Clauses {
    let all = groups(size, numbering).concat();
    [all.clone(), at_most_one(&all)].concat()
}

pub fn dense(size: usize) -> impl Fn(usize, usize, usize) -> usize {
    move |row, column, value| (row * size + column) * size + value + 1
}

fn by_box(size: usize, base: usize) -> impl Fn(usize, usize, usize) -> usize {
    let (height, width) = (box_rows(size), size / box_rows(size));
    move |row, column, value| {
        let number = row / height * height + column / width;
        dense(base)(number, row % height * width + column % width, value)
    }
}

pub fn highest(clauses: &Clauses) -> i32 {
    clauses
        .iter()
        .flatten()
        .map(|each| each.abs())
        .max()
        .unwrap()
}

pub fn text_of(clauses: &Clauses) -> String {
    dimacs(highest(clauses) as usize, clauses)
}

fn givens(puzzle: &str, numbering: Numbering) -> Clauses {
    let size = puzzle.len().isqrt();
    let cells = digits(puzzle).into_iter().enumerate();
    cells
        .filter(|&(_, value)| value != 0)
        .map(|(cell, value)| {
            vec![numbering(cell / size, cell % size, usize::from(value) - 1) as i32]
        })
        .collect()
}

fn audit(options: &str, clauses: &Clauses) -> RunResult {
    let folder = Folder::new();
    folder.write("p.txt", PUZZLE);
    folder.run(&format!("model2grid --audit {options}"), text_of(clauses))
}

#[track_caller]
fn assert_reports(options: &str, clauses: &Clauses, status: i32, words: &str) -> String {
    let report = audit(options, clauses).exits(status).out;
    assert!(report.contains(words), "no {words:?} in\n{report}");
    report
}

/// Whether a model of `premises` fails one of `claims`.
fn fails_one(premises: &Clauses, claims: &Clauses) -> bool {
    let known = BTreeSet::from_iter(premises);
    let mut clauses = premises.clone();
    let mut selectors = Vec::new();
    let open = claims.iter().filter(|claim| !known.contains(claim));
    for (selector, claim) in (highest(premises).max(highest(claims)) + 1..).zip(open) {
        selectors.push(selector);
        clauses.extend(claim.iter().map(|literal| vec![-selector, -literal]));
    }
    clauses.push(selectors);
    run("minisat -verb=0 /dev/stdin", text_of(&clauses)).status == 10
}

#[test]
fn a_verdict_on_a_planted_fault_is_that_of_minisat() {
    if !has("minisat") {
        return;
    }
    let mut random = Random(24);
    let mut statuses = BTreeSet::new();
    for round in 0..48 {
        let size = [4, 6][random.below(2)];
        let order = random.order(size * size);
        let numberings: [Numbering; 4] = [
            &dense(size),
            &|row, column, value| 100 * value + 10 * row + column + 111,
            &by_box(size, size),
            &|row, column, value| order[row * size + column] * size + value + 1,
        ];
        let numbering = numberings[round % 4];
        let is_scrambled = round % 4 == 3;
        let mut clauses = [minimal, extended][random.below(2)](size, numbering);
        let start = random.below(clauses.len());
        match random.below(4) {
            0 => {}
            1 => drop(clauses.drain(start..clauses.len().min(start + 1 + random.below(20)))),
            2 => clauses[start][0] *= -1,
            _ => clauses.push(vec![
                -(numbering(0, 0, 0) as i32),
                -(numbering(3, 3, 1) as i32),
            ]),
        }
        // Both have just the valid grids. The fewest claims and the most premises spare MiniSat from
        // counting.
        let is_faulty = fails_one(&clauses, &minimal(size, numbering))
            || fails_one(&extended(size, numbering), &clauses);

        let status = audit("", &clauses).status;
        let is_excused = is_scrambled && status == 3;
        assert!(
            status == i32::from(is_faulty) || is_excused,
            "round {round}: {status}"
        );
        statuses.insert(status);
    }
    assert_eq!(Vec::from_iter(statuses), [0, 1, 3]);
}

#[test]
fn a_numbering_by_boxes_is_found_named_and_taken() {
    for size in [4, 6, 9] {
        for encoder in [minimal, extended] {
            assert_reports(
                "",
                &encoder(size, &by_box(size, size)),
                0,
                "numbering: boxes",
            );
        }
    }
    let in_tens = minimal(9, &by_box(9, 10));
    assert_reports("", &in_tens, 0, "numbering: 100*(b-1)+10*(p-1)+v");
    audit("--numbering '100(b-1)+10(p-1)+v'", &in_tens).exits(0);

    let numbering = by_box(9, 9);
    let formula = text_of(&[minimal(9, &numbering), givens(PUZZLE, &numbering)].concat());
    assert_eq!(
        ok("satrun | model2grid --numbering boxes", formula),
        rows(SOLUTION)
    );
}

#[test]
fn an_unknown_order_of_cells_gets_no_verdict() {
    let back_and_forth =
        |row: usize, column: usize, value| dense(9)(row, [column, 8 - column][row % 2], value);
    for encoder in [minimal, extended] {
        assert_reports("", &encoder(9, &back_and_forth), 3, "--numbering");
        run(
            "model2grid --translate",
            text_of(&encoder(9, &back_and_forth)),
        )
        .exits(2)
        .says("--numbering");
        ok("model2grid --translate", text_of(&encoder(9, &dense(9))));
    }
}

#[test]
fn the_givens_show_an_order_that_the_rules_cannot() {
    let dense = dense(9);
    let orders: [Numbering; 4] = [
        &|row, column, value| dense(8 - row, column, value),
        &|row, column, value| 730 - dense(row, column, value),
        &|row, column, value| by_box(9, 9)(column, row, value),
        &|row, column, value| dense(row % 3 * 3 + row / 3, column, value),
    ];
    let with_givens = |order| [extended(9, order), givens(PUZZLE, order)].concat();
    for order in orders {
        assert_reports("--puzzle p.txt", &with_givens(order), 3, "--numbering");
    }
    let stated = |numbering| format!("--strict --puzzle p.txt --numbering '{numbering}'");
    audit(&stated("648-81*r+9*c+v+72"), &with_givens(orders[0])).exits(0);
    audit(&stated("dense"), &with_givens(orders[0])).exits(1);
}

#[test]
fn a_given_may_take_the_place_of_its_cells_clause() {
    let units = givens(PUZZLE, &dense(9));
    let mut clauses = minimal(9, &dense(9));
    for unit in &units {
        clauses[(unit[0] as usize - 1) / 9].clone_from(unit);
    }
    audit("--strict --puzzle p.txt", &clauses).exits(0);
    // The givens excuse no other gap, such as the last six boxes.
    clauses.truncate(clauses.len() - 6 * 9 * 36);
    audit("--strict --puzzle p.txt", &clauses).exits(1);
    // Here the clause of an open cell, r1c3, is forgotten.
    let mut forgetful = [minimal(9, &dense(9)), units].concat();
    forgetful.remove(2);
    assert_reports("", &forgetful, 1, "nothing makes r1c3 hold a value");
}

#[test]
fn a_padded_unit_clause_is_no_rule() {
    let padded = vec![vec![1, 1, 1], vec![-2, -2, -2]];
    audit("--strict", &[extended(4, &dense(4)), padded].concat()).exits(0);
}

#[test]
fn a_stated_box_shape_settles_the_transpose() {
    let clauses = minimal(6, &|row, column, value| dense(6)(column, row, value));
    assert_reports("--box 2x3", &clauses, 0, "36*(c-1)+6*(r-1)+v");
    assert_reports("", &clauses, 3, "--numbering");
    assert_reports("--format table", &clauses, 3, "--numbering");
}

#[test]
fn variables_that_collide_are_named() {
    let in_tens = |row, column, value| 100 * row + 10 * column + value + 111;
    let joined = |row: usize, column: usize, value: usize| {
        format!("{}{}{}", row + 1, column + 1, value + 1)
            .parse()
            .unwrap()
    };
    let words = "needs 4096 variables, but the clauses use only 1666";
    for options in ["", "--size 16 --numbering 100r+10c+v"] {
        assert_reports(options, &minimal(16, &in_tens), 1, words);
    }
    assert_reports("", &minimal(12, &dense(9)), 1, "variables collide");
    assert_reports("", &minimal(12, &joined), 1, "variables collide");
    let wrong_stride = |row, column, value| 81 * row + 8 * column + value + 1;
    // 9 is both r1c1=9 and r1c2=1, and the header is line 1.
    let words = "9 has two meanings in the at-least-one clauses on lines 2, 3;";
    assert_reports("", &minimal(9, &wrong_stride), 1, words);
}

#[test]
fn variables_past_the_last_one_in_use_can_be_true_in_a_bad_grid() {
    let [cells, houses @ ..] = groups(9, &dense(9));
    let mut clauses = [at_most_one(&cells), houses.concat()].concat();
    clauses.retain(|clause| clause.iter().all(|literal| literal % 9 != 0));
    clauses.extend(givens(PUZZLE, &dense(9)));
    assert_reports(
        "--numbering dense --size 9",
        &clauses,
        3,
        "whether r1c1 is 9",
    );
}

#[test]
fn counters_that_share_their_helpers_are_a_fault() {
    let all = groups(9, &dense(9));
    let mut clauses = all[0].clone();
    for group in all.concat() {
        clauses.extend(sequential(&group, &mut 729));
    }
    assert_reports("--numbering dense", &clauses, 1, "share a helper");
}

#[test]
fn a_formula_that_wrongly_has_no_model_is_faulty_in_any_numbering() {
    let order = Random(5).order(729);
    let shuffled = |row, column, value| order[dense(9)(row, column, value) - 1] + 1;
    let swapped = |row, column, value| match dense(9)(row, column, value) {
        variable @ ..=9 => variable + 9,
        variable @ ..=18 => variable - 9,
        variable => variable,
    };
    for numbering in [&shuffled as Numbering, &swapped] {
        let mut clauses = [extended(9, numbering), givens(PUZZLE, numbering)].concat();
        audit("--puzzle p.txt", &clauses).exits(3);
        // The puzzle has a 1 there.
        clauses.push(vec![numbering(0, 0, 1) as i32]);
        let report = assert_reports("--puzzle p.txt", &clauses, 1, "the puzzle has a solution");
        assert!(!report.contains("no mark"), "{report}");
        audit("", &clauses).exits(3);
    }
}

#[test]
fn a_count_is_of_grids_under_a_numbering_that_leaves_out_pruned_values() {
    // r1c1 is 1, and its other values have no variables.
    let number = |variable: i32| if variable == 1 { 1 } else { variable - 3 };
    let is_pruned = |variable: i32| (2..=4).contains(&variable);
    let mut clauses = extended(4, &dense(4));
    clauses.retain(|clause| !clause.iter().any(|&literal| is_pruned(-literal)));
    for clause in &mut clauses {
        clause.retain(|&literal| !is_pruned(literal));
        for literal in clause {
            *literal = literal.signum() * number(literal.abs());
        }
    }
    let table = (0..64).filter(|index| !is_pruned(index + 1)).map(|index| {
        let [row, column, value] = [index / 16, index / 4 % 4, index % 4].map(|each| each + 1);
        format!("{row} {column} {value} {}\n", number(index + 1))
    });
    let folder = Folder::new();
    folder.write("map", String::from_iter(table));
    let count = "satrun --count | model2grid --count --numbering map";
    assert_eq!(folder.ok(count, text_of(&clauses)), "72\n");

    // With three helpers there are as many variables as a whole board has.
    clauses.push(vec![62, 63, 64]);
    folder.run(count, text_of(&clauses)).exits(2).says("helper");
}

#[test]
fn a_loop_that_pairs_a_literal_with_itself_is_a_fault_of_the_rules() {
    let mut clauses = minimal(9, &dense(9));
    clauses.extend((1..=729).map(|variable| vec![-variable, -variable]));
    let report = assert_reports("", &clauses, 1, "pairs a literal with itself");
    assert!(report.contains("the rules accept no grid") && !report.contains("proved"));
    assert_reports("--format table", &clauses, 1, ",,no,no,0,0,");
}

#[test]
fn a_puzzle_counts_the_unit_clauses_and_strict_adds_the_slips() {
    let rules = extended(9, &dense(9));
    let right = givens(PUZZLE, &dense(9));
    let with = |units: &[Vec<i32>]| [&rules, units].concat();
    let (with_puzzle, solved) = ("--puzzle p.txt", givens(SOLUTION, &dense(9)));
    audit(with_puzzle, &with(&right)).exits(0);
    // What follows from the givens loses no solution.
    audit(with_puzzle, &with(&solved)).exits(0);

    assert_reports(with_puzzle, &rules, 1, "no clause says that r1c1 is 1");
    let shifted = Vec::from_iter(right.iter().map(|unit| vec![unit[0] + 9]));
    assert_reports(
        with_puzzle,
        &with(&shifted),
        1,
        "says that r1c2 is 1, which rejects a solution",
    );

    let struck = with(&[right, vec![vec![-solved[2][0]]]].concat());
    audit(with_puzzle, &struck).exits(1);
    // With no puzzle, a denied value may be a pencil mark.
    assert_reports("", &struck, 3, "r1c3 is not 8");
    assert_reports("--strict", &with(&[vec![-1]]), 3, "r1c1 is not 1");

    let wrong_header = text_of(&rules).replacen("729", "81", 1);
    run("model2grid --audit", &wrong_header).exits(0);
    run("model2grid --audit --strict", &wrong_header).exits(1);
    run("model2grid --strict", "")
        .exits(2)
        .says("needs --audit");
}

#[test]
fn missing_clauses_of_cells_are_blamed_with_a_small_grid() {
    let [_, houses @ ..] = groups(9, &dense(9));
    let report: Value =
        serde_json::from_str(&audit("--format json", &houses.concat()).out).unwrap();
    assert_eq!(
        report["faults"],
        serde_json::json!(["nothing keeps r1c1 from holding both 1 and 2"])
    );
    let rows = report["accepts"].as_array().unwrap().iter();
    let cells = rows.flat_map(|row| row.as_array().unwrap());
    assert_eq!(
        cells
            .filter(|values| values.as_array().unwrap().len() != 1)
            .count(),
        1
    );
}

#[test]
fn faulty_helpers_are_given_by_their_lines() {
    let mut clauses = minimal(4, &dense(4));
    let first_line = clauses.len() + 2;
    clauses.extend([vec![-1, 65], vec![-2, 66], vec![-65, -1]]);
    let words = format!("on lines {first_line}, {} together", first_line + 2);
    assert_reports("", &clauses, 1, &words);
}

#[test]
fn further_rules_are_no_fault() {
    let killer = project_file("examples/killer.txt");
    let ran = run(
        "sudoku2cnf --no-manifest --encoding extended --amo sequential | model2grid --audit",
        &killer,
    );
    assert!(ran.exits(3).out.contains("further rules"));

    let folder = Folder::new();
    folder.write("p.txt", "0".repeat(81));
    let strict = "model2grid --audit --strict --puzzle p.txt";
    let encode = "sudoku2cnf --no-manifest --encoding extended --amo sequential";
    folder
        .run(&format!("{encode} | {strict}"), &killer)
        .exits(1);
    let command = "sudoku2cnf --empty 9 --rule diagonal | model2grid --audit --puzzle p.txt";
    folder
        .run(command, "")
        .exits(2)
        .says("rules that --puzzle lacks");
}

#[test]
fn the_gradebook_has_a_row_for_each_file_and_keeps_names_as_text() {
    let folder = Folder::new();
    folder.write("good.cnf", text_of(&minimal(4, &dense(4))));
    folder.write("=a,b.cnf", text_of(&minimal(4, &dense(4))[1..].to_vec()));
    let ran = folder.run(
        "model2grid --audit --format table good.cnf =a,b.cnf gone.cnf 'a;=b'",
        "",
    );
    let table = ran.exits(2).out;
    let rows = Vec::from_iter(table.lines());
    assert_eq!(
        rows[1],
        "good.cnf,correct,4,16*(r-1)+4*(c-1)+v,minimal,,yes,yes,yes,0,0,,yes"
    );
    assert!(rows[2].starts_with("\"'=a,b.cnf\",faulty,4,") && rows[2].contains("r1c1 hold"));
    assert!(rows[3].starts_with("gone.cnf,invalid,,,,gone.cnf: cannot open"));
    assert!(rows[4].starts_with("\"a;=b\",invalid,"));
}

#[test]
fn unused_variables_are_named_as_the_cause_of_a_second_model() {
    let ijn = |row, column, value| 100 * row + 10 * column + value + 111;
    let folder = Folder::new();
    folder.write(
        "f.cnf",
        text_of(&[extended(9, &ijn), givens(PUZZLE, &ijn)].concat()),
    );
    let check = "satrun --models 2 | model2grid --cnf f.cnf --expect unique";
    folder
        .run(&format!("cat f.cnf | {check}"), "")
        .exits(2)
        .says("c p show");
    let show = "echo c p show {1..9}{1..9}{1..9} 0";
    folder
        .run(&format!("{show} | cat - f.cnf | {check}"), "")
        .exits(0);
}

#[test]
fn unit_clauses_that_leave_no_grid_get_no_mark_without_the_puzzle() {
    let denials = (1..=64).map(|variable| vec![-variable]).collect();
    assert_reports(
        "",
        &[minimal(4, &dense(4)), denials].concat(),
        3,
        "give --puzzle",
    );
}

#[test]
fn the_givens_outrank_the_boxes_as_a_sign_of_the_numbering() {
    let [cells, rows, columns, _] = groups(9, &dense(9));
    let [.., swapped_boxes] = groups(9, &|row, column, value| dense(9)(row, value, column));
    let pairs = at_most_one(&[rows, columns, swapped_boxes].concat());
    let clauses = [cells, pairs, givens(PUZZLE, &dense(9))].concat();
    assert_reports("--puzzle p.txt", &clauses, 1, "81*(r-1)+9*(c-1)+v");
}
