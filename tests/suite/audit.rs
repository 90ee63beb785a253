//! `model2grid --audit`, against brute force and on formulas with known faults.

use std::collections::BTreeSet;

use serde_json::Value;

use crate::generator::Random;
use crate::numberings::renumbered;
use crate::oracle::{Clauses, OraclePuzzle, clauses_of, dimacs};
use crate::shell::*;

const CANDIDATES: usize = 64;
const MUTANTS: usize = 24;

fn encoded(options: &str) -> Clauses {
    clauses_of(&ok(
        &format!("sudoku2cnf --no-manifest --numbering dense {options}"),
        "",
    ))
}

fn highest(clauses: &Clauses) -> usize {
    clauses
        .iter()
        .flatten()
        .map(|literal| literal.unsigned_abs())
        .max()
        .unwrap() as usize
}

fn text_of(clauses: &Clauses) -> String {
    dimacs(highest(clauses), clauses)
}

/// Plain backtracking. `values` holds 1, -1 or 0 for each variable. `on_model` gets the candidates
/// of each model as bits, and returns whether to stop.
pub fn search(
    clauses: &Clauses,
    mut values: Vec<i32>,
    on_model: &mut dyn FnMut(u64) -> bool,
) -> bool {
    let mut has_changed = true;
    while has_changed {
        has_changed = false;
        for clause in clauses {
            let value_of =
                |literal: i32| values[literal.unsigned_abs() as usize] * literal.signum();
            let mut not_false = clause
                .iter()
                .copied()
                .filter(|&literal| value_of(literal) >= 0);
            match (not_false.next(), not_false.next()) {
                (None, _) => return false,
                (Some(only), None) if value_of(only) == 0 => {
                    values[only.unsigned_abs() as usize] = only.signum();
                    has_changed = true;
                }
                _ => {}
            }
        }
    }
    let Some(open) = (1..values.len()).find(|&variable| values[variable] == 0) else {
        return on_model(
            (0..CANDIDATES)
                .map(|bit| u64::from(values[bit + 1] > 0) << bit)
                .sum(),
        );
    };
    [1, -1].into_iter().any(|value| {
        values[open] = value;
        if open <= CANDIDATES {
            return search(clauses, values.clone(), on_model);
        }
        // One choice of the helpers is enough.
        let mut model = None;
        search(clauses, values.clone(), &mut |bits| {
            model.insert(bits) == &bits
        });
        model.is_some_and(&mut *on_model)
    })
}

fn accepts(clauses: &Clauses, bits: u64) -> bool {
    let mut values = vec![0; highest(clauses) + 1];
    for bit in 0..CANDIDATES {
        values[bit + 1] = if bits >> bit & 1 == 1 { 1 } else { -1 };
    }
    search(clauses, values, &mut |_| true)
}

fn bits_of_grid(values: &[u16]) -> u64 {
    values
        .iter()
        .enumerate()
        .map(|(cell, value)| 1 << (4 * cell + usize::from(value - 1)))
        .sum()
}

/// From rows whose cells are values, or lists of them.
fn bits_of_json(rows: &Value) -> u64 {
    let cells = rows
        .as_array()
        .unwrap()
        .iter()
        .flat_map(|row| row.as_array().unwrap());
    let mut bits = 0;
    for (cell, values) in cells.enumerate() {
        for value in values.as_array().unwrap_or(&vec![values.clone()]) {
            bits |= 1 << (4 * cell as u64 + value.as_u64().unwrap() - 1);
        }
    }
    bits
}

fn mutant(original: &Clauses, random: &mut Random) -> Clauses {
    let mut clauses = original.clone();
    let index = random.below(clauses.len());
    let place = random.below(clauses[index].len());
    let other = 1 + random.below(highest(original)) as i32;
    match random.below(4) {
        0 => drop(clauses.remove(index)),
        1 => drop(clauses.drain(index..clauses.len().min(index + 40))),
        2 => clauses[index][place] *= -1,
        // A repeated literal could make a unit clause, which would be a given.
        _ if clauses[index].iter().any(|literal| literal.abs() == other) => {}
        _ => clauses[index][place] = clauses[index][place].signum() * other,
    }
    clauses
}

#[test]
fn the_verdict_on_each_mutant_is_that_of_brute_force() {
    let grids = OraclePuzzle::boxed(2, 2).solutions(usize::MAX);
    let valid = BTreeSet::from_iter(grids.iter().map(|grid| bits_of_grid(grid)));
    assert_eq!(valid.len(), 288);
    let mut random = Random(16);
    let mut verdicts = BTreeSet::new();
    for encoding in [
        "minimal",
        "efficient",
        "extended",
        "textbook",
        "triads",
        "extended --amo sequential",
        "minimal --amo product",
    ] {
        let original = encoded(&format!("--empty 4 --encoding {encoding}"));
        let mutants = Vec::from_iter((0..MUTANTS).map(|_| mutant(&original, &mut random)));
        let folder = Folder::new();
        for (index, clauses) in mutants.iter().enumerate() {
            folder.write(&format!("{index:02}.cnf"), text_of(clauses));
        }
        let ran = folder.run(
            "echo 0000000000000000 > p; model2grid --audit --puzzle p --numbering dense --format json *.cnf",
            "",
        );
        assert_eq!(ran.out.lines().count(), MUTANTS);
        for (clauses, line) in mutants.iter().zip(ran.out.lines()) {
            let report: Value = serde_json::from_str(line).unwrap();
            let is_sound = !search(clauses, vec![0; highest(clauses) + 1], &mut |bits| {
                !valid.contains(&bits)
            });
            let is_complete = valid.iter().all(|&bits| accepts(clauses, bits));

            assert_eq!(report["sound"], is_sound, "{encoding}: {line}");
            assert_eq!(report["complete"], is_complete, "{encoding}: {line}");
            assert_eq!(report["proved"], true);
            if !is_sound {
                let bits = bits_of_json(&report["accepts"]);
                assert!(accepts(clauses, bits) && !valid.contains(&bits));
            }
            if !is_complete {
                let bits = bits_of_json(&report["rejects"]);
                assert!(!accepts(clauses, bits) && valid.contains(&bits));
            }
            verdicts.insert((is_sound, is_complete));
        }
    }
    assert_eq!(verdicts.len(), 4);
}

fn audit(options: &str, formula: &str, status: i32) -> String {
    run(&format!("model2grid --audit {options}"), formula)
        .exits(status)
        .out
}

#[track_caller]
fn assert_has(report: &str, words: &str) {
    assert!(report.contains(words), "no {words:?} in\n{report}");
}

#[test]
fn our_encodings_are_correct_and_named() {
    for encoding in ["minimal", "efficient", "extended", "textbook"] {
        for amo in ["pairwise", "sequential"] {
            let formula = renumbered(&format!("--encoding {encoding} --amo {amo}"), |r, c, v| {
                100 * r + 10 * c + v
            });
            let report = audit("", &formula, 0);
            assert_has(&report, &format!("encoding: {encoding},"));
            assert!(report.ends_with("complete: proved; every valid grid is accepted\nCORRECT\n"));
            assert_eq!(
                report.contains("redundant"),
                matches!(encoding, "efficient" | "extended")
            );
        }
    }
    audit("", &text_of(&encoded("--empty 9 --encoding triads")), 0);
}

#[test]
fn no_encoding_is_named_for_families_that_only_follow_from_a_contradiction() {
    let mut clauses = encoded("--empty 4 --encoding minimal --amo sequential");
    clauses.extend([vec![500], vec![-500]]);
    let report = audit("--size 4 --numbering dense", &text_of(&clauses), 1);
    assert_has(&report, "encoding: minimal,");
}

#[test]
fn counting_proves_a_large_minimal_encoding_and_its_gap_is_found() {
    let clauses = encoded("--empty 16 --encoding minimal");
    audit("", &text_of(&clauses), 0);
    let report = audit("", &text_of(&clauses[1..].to_vec()), 1);
    assert_has(&report, "nothing makes r1c1 hold a value");
    assert_has(&report, "255 of 256 clauses");
}

#[test]
fn a_pruned_formula_is_judged_with_its_givens_and_no_other_is() {
    for reduce in ["givens", "full"] {
        let pruned = ok(
            &format!("sudoku2cnf --numbering dense --reduce {reduce}"),
            project_file("examples/9x9.txt"),
        );
        assert_has(&audit("", &pruned, 0), "pruned: ");
    }
    let faulty = project_file("examples/faulty.cnf");
    let solutions = ok("satrun | model2grid --format line", &faulty);
    assert_eq!(solutions, "1234341221434321\n");
    assert_has(
        &audit("", &faulty, 1),
        "nothing keeps 1 out of both r1c2 and r2c1, in box 1",
    );
}

#[test]
fn a_formula_that_is_simplified_by_its_givens_is_pruned() {
    let puzzle = "..2..1.....3.4..";
    let simplified = |clauses: &[Vec<i32>]| {
        let is_given = |literal: i32| clauses.contains(&vec![literal]);
        let mut kept = clauses.to_vec();
        kept.retain(|clause| clause.len() == 1 || !clause.iter().any(|&each| is_given(each)));
        for clause in &mut kept {
            clause.retain(|&literal| !is_given(-literal));
        }
        text_of(&kept)
    };
    for encoding in ["minimal", "efficient", "extended", "textbook"] {
        let command = format!("sudoku2cnf --encoding {encoding} --numbering dense --no-manifest");
        let mut clauses = crate::oracle::clauses_of(&ok(&command, puzzle));
        assert_has(&audit("", &simplified(&clauses), 0), "pruned: ");

        // Nothing now says anything of r1c1's values or against them.
        clauses.retain(|clause| clause.iter().all(|literal| literal.abs() > 4));
        assert_has(
            &audit("--size 4 --numbering dense", &simplified(&clauses), 3),
            "no clause says whether r1c1 is 1",
        );
    }
}

#[test]
fn helpers_that_reject_a_few_grids_are_found() {
    let rules = text_of(&encoded("--empty 9 --encoding minimal"));
    // Too few grids have these six values for a sample to meet one.
    let rarely_false = "-1 -110 -219 730 0\n-730 -256 -365 -474 0\n";
    assert_has(
        &audit("", &(rules + rarely_false), 1),
        "lines 8831, 8832 together say that",
    );
}

#[test]
fn a_clause_that_rejects_a_grid_is_given_in_cells_and_values() {
    let rules = text_of(&encoded("--empty 4 --encoding minimal"));
    let line = rules.lines().count() + 1;
    let report = audit("", &format!("{rules}-1 -64 0\n"), 1);
    assert_has(
        &report,
        &format!("line {line} says that r1c1 is not 1, or r4c4 is not 4"),
    );

    let solution = digits("1234341221434321");
    let blocking: String = (0..)
        .zip(solution)
        .map(|(cell, value)| format!("-{} ", 4 * cell + value))
        .collect();
    assert_has(
        &audit("", &format!("{rules}{blocking}0\n"), 1),
        "blocks one solution",
    );
}

#[test]
fn box_and_rule_say_what_should_be_encoded() {
    for options in [
        "--box 3x2",
        "--rule diagonal",
        "--rule latin",
        "--rule anti-knight",
        "--rule nonconsecutive",
    ] {
        let formula = text_of(&encoded(&format!("--empty 6 --encoding minimal {options}")));
        audit(&format!("--numbering dense {options}"), &formula, 0);
        // Unless they are named, further rules get no mark, and other houses are wrong ones.
        let has_other_houses = ["--box 3x2", "--rule latin"].contains(&options);
        audit(
            "--numbering dense",
            &formula,
            if has_other_houses { 1 } else { 3 },
        );
        let classic = text_of(&encoded("--empty 6 --encoding minimal"));
        audit(&format!("--numbering dense {options}"), &classic, 1);
    }
    run(
        "sudoku2cnf | model2grid --audit",
        project_file("examples/killer.txt"),
    )
    .exits(2)
    .says("such as cages");
}

#[test]
fn the_givens_are_shown_checked_and_compared() {
    let rules = text_of(&encoded("--empty 4 --encoding minimal"));
    let folder = Folder::new();
    folder.write("p.txt", "1.2.............");
    let formula = format!("{rules}1 0\n5 0\n10 0\n");
    let report = folder
        .run("model2grid --audit --puzzle p.txt", formula)
        .exits(1)
        .out;
    assert_has(&report, "    1 1 | 2 .\n");
    assert_has(&report, "the givens clash: row 1 has 1 twice");
    assert_has(&report, "r1c2 is 1 in the formula, but blank in the puzzle");
}

#[test]
fn each_slip_of_syntax_is_named_with_its_line() {
    let good = text_of(&encoded("--empty 4 --encoding minimal"));
    let (header, body) = good.split_once('\n').unwrap();
    for (formula, status, words) in [
        (body.to_owned(), 0, "line 1: there is no `p cnf` line"),
        (
            format!("p cnf 64 9.0\n{body}"),
            0,
            "line 1: expected `p cnf",
        ),
        (
            format!("p cnf 60 304\n{body}"),
            0,
            "60 variables, but the highest is 64",
        ),
        (
            format!("p cnf 64 9\n{body}"),
            0,
            "9 clauses, but there are 304",
        ),
        (
            good.replace("\n1 2 3 4 0\n", "\n1 2 3 4\n"),
            1,
            "line 2: there is no 0 at the end",
        ),
        (
            good.replace("\n1 2 3 4 0\n", "\n1 2 3 4 0"),
            1,
            "line 2: \"05\" looks like two clauses",
        ),
        (
            good.replace("\n1 2 3 4 0\n", "\n0 1 2 3 0\n"),
            1,
            "line 2: variable 0",
        ),
        (
            good.trim_end_matches("0\n").to_owned(),
            0,
            "line 305: the last clause has no closing 0",
        ),
    ] {
        assert_has(&audit("", &formula, status), words);
    }
    let padded = good.replace("\n1 2 3 4 0\n", "\n01 02 03 04 0\n");
    assert!(!audit("", &padded, 0).contains("slip"));
    run(
        "model2grid --audit",
        format!("{header}\n{}", body.replace(" 0\n", "\n")),
    )
    .exits(2)
    .says("2:1: there is no 0");
}

#[test]
fn several_files_give_a_result_each_even_if_one_cannot_be_read() {
    let folder = Folder::new();
    folder.write("a.cnf", text_of(&encoded("--empty 4 --encoding minimal")));
    folder.write("b\"<.cnf", "p cnf 1 1\nx\n");
    folder.write("c.cnf", project_file("examples/faulty.cnf"));
    let ran = folder
        .run("model2grid --audit --format json *.cnf", "")
        .exits(2);
    let reports = Vec::from_iter(
        ran.out
            .lines()
            .map(|line| serde_json::from_str::<Value>(line).unwrap()),
    );
    assert_eq!(
        Vec::from_iter(reports.iter().map(|report| &report["status"])),
        ["correct", "invalid", "faulty"]
    );
    assert_eq!(reports[1]["file"], "b\"<.cnf");
    assert!(!ran.out.contains('<'));
    let text = folder
        .run("model2grid --audit a.cnf c.cnf", "")
        .exits(1)
        .out;
    assert_has(&text, "CORRECT\n\nc.cnf: ");
}

#[test]
fn clauses_that_are_one_short_do_not_shrink_the_board() {
    let formula = renumbered("--encoding extended", |r, c, v| 100 * r + 10 * c + v);
    let mut clauses = clauses_of(&formula);
    for clause in clauses.iter_mut().filter(|clause| clause.len() == 9) {
        clause.pop();
    }
    assert_has(&audit("", &text_of(&clauses), 1), "a 9x9 board");
}

#[test]
fn boxes_of_the_wrong_shape_do_not_pass_as_a_transposed_board() {
    let formula = text_of(&encoded("--empty 6 --box 3x2 --encoding minimal"));
    audit("--box 3x2", &formula, 0);
    assert_has(&audit("", &formula, 3), "numbering: 36*(r-1)+6*(c-1)+v");
}

#[test]
fn a_formula_pruned_by_clashing_givens_gets_no_verdict() {
    let pruned = ok(
        "sudoku2cnf --no-manifest --reduce givens",
        "1...............",
    );
    assert_has(&audit("", &(pruned + "2 0\n"), 3), "the givens clash");
}
