//! Models and formulas whose variables are numbered in other people's ways.

use crate::generator::Random;
use crate::oracle::{Clauses, clauses_of, dimacs};
use crate::shell::*;

type Numbering = fn(i32, i32, i32) -> i32;

const USUAL: [(&str, Numbering); 5] = [
    ("81*(v-1)+9*(r-1)+c", |r, c, v| {
        81 * (v - 1) + 9 * (r - 1) + c
    }),
    ("81*(r-1)+9*(v-1)+c", |r, c, v| {
        81 * (r - 1) + 9 * (v - 1) + c
    }),
    ("10000*r+100*c+v", |r, c, v| 10000 * r + 100 * c + v),
    ("81*r+9*c+v", |r, c, v| 81 * r + 9 * c + v),
    ("100*v+10*r+c", |r, c, v| 100 * v + 10 * r + c),
];
const HELPER_OFFSET: i32 = 100_000;

/// `PUZZLE` in our encoding, with other numbers.
pub fn renumbered(options: &str, numbering: impl Fn(i32, i32, i32) -> i32) -> String {
    let ours = ok(
        &format!("sudoku2cnf --no-manifest --numbering dense {options}"),
        PUZZLE,
    );
    let renumber = |literal: &i32| match literal.abs() - 1 {
        index @ ..729 => {
            literal.signum() * numbering(index / 81 + 1, index / 9 % 9 + 1, index % 9 + 1)
        }
        _ => literal + literal.signum() * HELPER_OFFSET,
    };
    let clauses: Clauses = clauses_of(&ours)
        .iter()
        .map(|clause| clause.iter().map(renumber).collect())
        .collect();
    let highest = clauses.iter().flatten().map(|literal| literal.abs()).max();
    dimacs(highest.unwrap() as usize, &clauses)
}

fn folder_with(formula: &str) -> Folder {
    let folder = Folder::new();
    folder.write("f.cnf", formula).write("p.txt", PUZZLE);
    folder.ok("satrun f.cnf > f.model", "");
    folder
}

#[test]
fn the_usual_numberings_are_found_from_the_clauses_the_puzzle_or_the_model() {
    for (expression, numbering) in USUAL {
        let folder = folder_with(&renumbered("--encoding extended", numbering));
        for options in ["--cnf f.cnf", &format!("--numbering '{expression}'")] {
            assert_eq!(
                folder.ok(&format!("model2grid {options} f.model"), ""),
                rows(SOLUTION),
                "{expression}"
            );
        }
        assert_eq!(
            folder.ok("model2grid --puzzle p.txt f.model", ""),
            rows(SOLUTION)
        );
        // The model alone cannot tell its rows from its columns.
        folder
            .run("model2grid f.model", "")
            .exits(2)
            .prints("")
            .says(&format!("--numbering '{expression}'"));
        let report = folder.ok("model2grid --puzzle p.txt --format report f.model", "");
        assert!(report.starts_with(&format!("numbering: {expression}\n")));
    }
}

#[test]
fn helper_variables_and_an_odd_base_do_not_hide_the_numbering() {
    let in_base_13: Numbering = |r, c, v| 169 * v + 13 * r + c + 500;
    for amo in ["pairwise", "sequential", "product"] {
        for encoding in ["minimal", "extended", "triads"] {
            let options = format!("--encoding {encoding} --amo {amo}");
            for numbering in [USUAL[0].1, USUAL[2].1, in_base_13] {
                let folder = folder_with(&renumbered(&options, numbering));
                assert_eq!(
                    folder.ok("model2grid --cnf f.cnf f.model", ""),
                    rows(SOLUTION),
                    "{options}"
                );
            }
        }
    }
}

#[test]
fn only_the_puzzle_tells_columns_from_rows() {
    let folder = folder_with(&renumbered("--encoding minimal", |r, c, v| {
        81 * (c - 1) + 9 * (r - 1) + v
    }));
    assert_ne!(
        folder.ok("model2grid --cnf f.cnf f.model", ""),
        rows(SOLUTION)
    );
    assert_eq!(
        folder.ok("model2grid --cnf f.cnf --puzzle p.txt f.model", ""),
        rows(SOLUTION)
    );
    folder
        .run("model2grid --puzzle p.txt f.model", "")
        .exits(0)
        .prints(&rows(SOLUTION));
}

#[test]
fn any_linear_expression_is_taken_and_no_other() {
    let folder = folder_with(&renumbered("--encoding extended", |r, c, v| {
        200 * (10 - v) + 9 * r + 10 * c
    }));
    assert_eq!(
        folder.ok(
            "model2grid --numbering '200(10 - v) + 9r + c*10' f.model",
            ""
        ),
        rows(SOLUTION)
    );
    for (expression, words) in [
        ("r*c+v", "a linear expression"),
        ("9*r+c", "a linear expression"),
        ("81*(r-1", "a linear expression"),
        ("99999999999*99999999999*r+c+v", "a linear expression"),
        ("r+c+v", "its own variable"),
        ("81*(r-1)+9*(c-1)+v-1", "from 1 up"),
    ] {
        folder
            .run(
                &format!("model2grid --numbering '{expression}' f.model"),
                "",
            )
            .exits(2)
            .says(words);
    }
}

#[test]
fn an_expression_may_repeat_the_manifest_but_not_contradict_it() {
    let solve = |expression| {
        run(
            &format!("sudoku2cnf | satrun | model2grid --numbering '{expression}'"),
            PUZZLE,
        )
    };
    solve("81*(r-1)+9*(c-1)+v").exits(0).prints(&rows(SOLUTION));
    solve("81*r+9*c+v").exits(2).says("--numbering disagrees");
}

#[test]
fn a_binary_encoding_is_not_recognised() {
    let differs_from = |cell: i32, value: i32| {
        (0..4).map(move |bit| (4 * cell + bit + 1) * (1 - 2 * (value >> bit & 1)))
    };
    let mut clauses = Clauses::new();
    for a in 0..81 {
        clauses.extend((1..4).map(|bit| vec![-(4 * a + 4), -(4 * a + bit)]));
        for b in (0..a).filter(|b| a / 9 == b / 9 || a % 9 == b % 9) {
            clauses.extend((0..9).map(|value| {
                differs_from(a, value)
                    .chain(differs_from(b, value))
                    .collect()
            }));
        }
    }
    let folder = Folder::new();
    folder.write("f.cnf", dimacs(324, &clauses));
    folder
        .run("model2grid --cnf f.cnf", "SAT\n1 -2 0\n")
        .exits(2)
        .says("not recognised");
    let report = folder.run("model2grid --audit f.cnf", "").exits(3).out;
    assert!(report.contains("not recognised") && report.ends_with("UNKNOWN\n"));
}

#[test]
fn a_formula_with_no_manifest_does_not_go_with_an_answer_that_has_one() {
    let folder = folder_with(&renumbered("--encoding minimal", USUAL[0].1));
    folder
        .run("sudoku2cnf p.txt | satrun | model2grid --cnf f.cnf", "")
        .exits(2)
        .says("leave out --cnf");
}

#[test]
fn a_file_states_any_numbering_and_nothing_is_guessed_without_it() {
    let shuffled = Random(7).order(729);
    let mut swapped = Vec::from_iter(0..729);
    swapped.swap(0, 700);
    for order in [shuffled, swapped] {
        let variable =
            |r: i32, c: i32, v: i32| order[(81 * r + 9 * c + v - 91) as usize] as i32 + 1;
        let folder = folder_with(&renumbered("--encoding extended", variable));
        let candidates = (0..729).map(|index| (index / 81 + 1, index / 9 % 9 + 1, index % 9 + 1));
        let table = candidates.map(|(r, c, v)| format!("{r} {c} {v} {}\n", variable(r, c, v)));
        folder.write("map", String::from_iter(table));

        assert_eq!(
            folder.ok("model2grid --numbering map f.model", ""),
            rows(SOLUTION)
        );
        let words = folder.ok("model2grid --translate --numbering map f.cnf", "");
        assert!(words.contains("\nr1c1=1 r1c1=2 r1c1=3 "));
        folder.ok(
            "model2grid --audit --puzzle p.txt --numbering map f.cnf",
            "",
        );
        for options in [
            "--cnf f.cnf f.model",
            "--translate f.cnf",
            "--translate f.model",
        ] {
            folder
                .run(&format!("model2grid {options}"), "")
                .exits(2)
                .says("as a FILE");
        }
        folder.run("model2grid --audit f.cnf", "").exits(3);
    }
}

#[test]
fn a_faulty_file_of_variables_is_refused_with_its_line() {
    for (table, words) in [
        (
            "1 1 1 1\n1 1 2\n",
            "map:2:1: expected ROW COLUMN VALUE VARIABLE",
        ),
        ("0 1 1 1\n", "map:1:1: expected ROW"),
        (
            "1 1 1 1\n\n1 1 1 2\n",
            "map:3:1: r1c1=1 has a variable already",
        ),
        (
            "1 1 1 1\n1 1 2 1\n",
            "map:2:1: variable 1 has a meaning already",
        ),
        ("1 1 99999 1\n", "at most"),
        ("1 1 4 1\n", "no line is about r1c2"),
    ] {
        let folder = Folder::new();
        folder.write("map", table);
        folder
            .run("model2grid --numbering map", "SAT\n1 0\n")
            .exits(2)
            .says(words);
    }
}

#[test]
fn a_value_with_no_line_in_the_file_is_false() {
    let folder = Folder::new();
    folder.write("p.txt", PUZZLE);
    let pruned = ok(
        "sudoku2cnf --no-manifest --numbering dense --reduce givens",
        PUZZLE,
    );
    let mut clauses = clauses_of(&pruned);
    clauses.retain(|clause| !matches!(clause[..], [unit] if unit < 0));
    folder.write("f.cnf", dimacs(729, &clauses));
    let is_used = |index: &i32| clauses.iter().any(|clause| clause.contains(&(index + 1)));
    let line = |index: i32| {
        let [r, c, v] = [index / 81, index / 9 % 9, index % 9].map(|each| each + 1);
        format!("{r} {c} {v} {}\n", index + 1)
    };
    folder.write("map", String::from_iter((0..729).filter(is_used).map(line)));

    folder.ok(
        "model2grid --audit --puzzle p.txt --numbering map f.cnf",
        "",
    );
    folder
        .run(
            "model2grid --audit --puzzle p.txt --numbering dense f.cnf",
            "",
        )
        .exits(3);
    assert_eq!(
        folder.ok("satrun f.cnf | model2grid --numbering map", ""),
        rows(SOLUTION)
    );
}

#[test]
fn a_model_that_fills_no_board_is_blamed_only_at_a_stated_size() {
    let (command, model) = ("model2grid --numbering dense", "SAT\n1 -63 0\n");
    run(command, model).exits(2).says("give --size");
    run(&format!("{command} --size 4"), model)
        .exits(1)
        .says("r1c2 has no value");
}

#[test]
fn the_last_variable_settles_the_size_even_if_a_smaller_board_is_fuller() {
    // An 8×8 corner of a 9×9 is filled, but for one cell.
    let cells = (1..=8).flat_map(|row| (1..=8).map(move |column| (row, column)));
    let variables = cells
        .skip(1)
        .map(|(row, column)| format!("{} ", 100 * row + 10 * column + 1));
    let model = format!("SAT\n{}-999 0\n", String::from_iter(variables));
    let words = ok("model2grid --translate --numbering ijn", &model);
    assert!(words.contains("r9c9!=9"), "{words}");
}
