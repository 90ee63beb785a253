//! Bare, faulty and stored models.

use crate::shell::*;

const STORED_10X10: &str = "8 10 6 7 3 4 1 2 5 9 9 4 5 1 2 10 3 8 6 7 4 1 7 2 6 5 8 3 9 10 5 8 3 10 9 6 4 7 1 2 10 5 1 4 8 2 9 6 7 3 \
    2 6 9 3 7 1 10 5 8 4 3 9 2 6 4 7 5 1 10 8 1 7 8 5 10 3 2 9 4 6 6 3 4 9 5 8 7 10 2 1 7 2 10 8 1 9 6 4 3 5";

/// MiniSat's result file for these values in each cell.
fn result_file(cells: &[Vec<u16>], variable: fn(usize, u16) -> usize) -> String {
    let literals = cells.iter().enumerate().flat_map(|(cell, values)| {
        (1..=9).map(move |value| {
            format!(
                "{}{} ",
                if values.contains(&value) { "" } else { "-" },
                variable(cell, value)
            )
        })
    });
    format!("SAT\n{}0\n", literals.collect::<String>())
}

#[test]
fn a_students_faulty_model_is_explained_by_place() {
    let dense: fn(usize, u16) -> usize = |cell, value| 9 * cell + usize::from(value);
    let ijn: fn(usize, u16) -> usize =
        |cell, value| 100 * (cell / 9 + 1) + 10 * (cell % 9 + 1) + usize::from(value);
    for numbering in [dense, ijn] {
        let mut cells: Vec<Vec<u16>> = digits(SOLUTION)
            .into_iter()
            .map(|value| vec![value])
            .collect();
        assert_eq!(
            ok("model2grid", result_file(&cells, numbering)),
            rows(SOLUTION)
        );
        let folder = Folder::new();
        folder
            .write("p", IMPOSSIBLE)
            .run("model2grid --puzzle p", result_file(&cells, numbering))
            .exits(1)
            .prints("")
            .says("is given");
        let faults = [
            (vec![], "r1c2 has no value"),
            (vec![3, 7], "r1c2 has 2 values: 3, 7"),
            (vec![1], "row 1 has 1 twice: r1c1, r1c2"),
        ];
        for (values, words) in faults {
            cells[1] = values;
            run("model2grid", result_file(&cells, numbering))
                .exits(1)
                .prints("")
                .says(words);
            let report = run("model2grid --format report", result_file(&cells, numbering))
                .exits(1)
                .out;
            assert!(
                report.contains(words) && report.ends_with("\nINVALID\n"),
                "{report}"
            );
        }
    }
}

#[test]
fn a_bare_models_size_is_worked_out_past_its_helpers() {
    for (size, options) in [
        (4, "--numbering ijn"),
        (6, "--amo sequential"),
        (8, "--encoding textbook --reduce singles"),
        (10, ""),
        (12, "--encoding triads --numbering ijn"),
    ] {
        let folder = Folder::new();
        let answer = folder.ok(
            &format!("sudoku2cnf --empty {size} {options} | satrun | tee answer | model2grid"),
            "",
        );
        assert_eq!(folder.ok("grep -v ^c answer | model2grid", ""), answer);
    }
}

#[test]
fn options_settle_what_a_bare_model_leaves_open() {
    let bare = "sudoku2cnf --no-manifest --empty 6 --box 3x2 --rule diagonal | satrun | model2grid --format report";
    run(bare, "").exits(1);
    assert!(ok(&format!("{bare} --box 3x2 --rule diagonal"), "").contains("each diagonal"));
    run("sudoku2cnf | satrun | model2grid --size 4", PUZZLE)
        .exits(2)
        .says("--size disagrees");
}

#[test]
fn an_answer_to_another_puzzle_is_refused() {
    let folder = Folder::new();
    folder.write("p", PUZZLE).ok("sudoku2cnf p -o p.cnf", "");
    folder
        .run("sudoku2cnf | satrun | model2grid --puzzle p", IMPOSSIBLE)
        .exits(1)
        .prints("");
    folder
        .run("sudoku2cnf | satrun | model2grid --cnf p.cnf", IMPOSSIBLE)
        .exits(2)
        .prints("");
    folder
        .run(
            "sudoku2cnf --rule diagonal p 2> /dev/null | satrun | model2grid --puzzle p",
            "",
        )
        .exits(1)
        .prints("");
    folder.write("looser", project_file("examples/two-solutions.txt"));
    assert_eq!(
        folder.ok(
            "sudoku2cnf p | satrun --models 2 | model2grid --puzzle looser --count",
            ""
        ),
        "1+\n"
    );
}

#[test]
fn cadicals_way_of_giving_up_is_unknown() {
    run("model2grid", "c some statistics\nc UNKNOWN\nc exit 0\n")
        .exits(3)
        .prints("UNKNOWN\n");
}

#[test]
fn files_of_manifest_version_1_still_open() {
    for (name, grid) in [("dense", "1234341221434321"), ("compact", STORED_10X10)] {
        let (cnf, answer) = (
            format!("{PROJECT}/tests/stored/v1-{name}.cnf"),
            format!("{PROJECT}/tests/stored/v1-{name}.answer"),
        );
        for command in [
            format!("model2grid '{answer}'"),
            format!("satrun '{cnf}' | model2grid"),
            format!("grep -v ^c '{answer}' | model2grid --cnf '{cnf}'"),
        ] {
            assert_eq!(ok(&format!("{command} --format line"), "").trim(), grid);
        }
    }
    let plain = project_file("tests/stored/v1-plain.txt");
    assert_eq!(ok("sudoku2cnf --show", &plain), plain);
    let batch = run(
        "model2grid --format json",
        project_file("tests/stored/v1-batch.answer"),
    )
    .exits(0)
    .out;
    assert_eq!(batch, project_file("tests/stored/v1-batch.json"));
}

#[test]
fn what_was_stored_as_version_2_still_opens() {
    let plain = project_file("tests/stored/v2-plain.txt");
    assert_eq!(ok("sudoku2cnf --show", &plain), plain);
    let wanted = project_file("tests/stored/v2-batch.report");
    let report = "model2grid --format report";
    assert_eq!(
        ok(report, project_file("tests/stored/v2-batch.answer")),
        wanted
    );
    assert_eq!(
        ok(&format!("sudoku2cnf | satrun | {report}"), &plain),
        wanted
    );
    let formula = project_file("tests/stored/v2-compact.cnf");
    assert_eq!(
        ok("satrun | model2grid --format line", formula),
        "1243342143122134\n"
    );
}

#[test]
fn numbered_shows_where_the_results_of_each_puzzle_start() {
    let four_solutions = "1234341200000000";
    let list = lines(&[
        "1000002003000004",
        "1100000000000000",
        "1.30001E+80",
        four_solutions,
    ]);
    let ran = run(
        "sudoku2cnf | satrun --models 5 | model2grid --numbered --format line",
        list,
    )
    .exits(2);
    let printed = Vec::from_iter(ran.out.lines());

    let wanted = [
        "# 1",
        "1243342143122134",
        "# 2",
        "NO",
        "# 3",
        "INVALID",
        "# 4",
    ];
    assert_eq!(printed[..wanted.len()], wanted);
    assert_eq!(printed[wanted.len()..].len(), 4);
    run("model2grid --numbered --format json", "")
        .exits(2)
        .says("--numbered");
}

#[test]
fn a_grid_is_printed_in_the_letters_that_were_checked() {
    let solved = "WORDRDWOOWDRDROW\n";
    let print = "model2grid --symbols WORD --format line";
    assert_eq!(
        ok(&format!("{print} --from grid"), "WORD\nRDWO\nOWDR\nDROW\n"),
        solved
    );
    assert_eq!(
        ok(
            &format!("sudoku2cnf | satrun | {print}"),
            ".ORD\nR.WO\nOW.R\nDRO.\n"
        ),
        solved
    );
}

#[test]
fn a_filled_grid_may_state_the_boxes_of_its_puzzle() {
    let folder = Folder::new();
    let grid = folder.ok("sudoku2cnf --empty 6 --box 3x2 | satrun | model2grid", "");
    folder.write("full", format!("box: 3x2\n{grid}"));
    assert_eq!(
        folder.ok("model2grid --from grid --puzzle full full", ""),
        grid
    );
}

#[test]
fn a_formula_without_an_answer_is_noticed() {
    let folder = Folder::new();
    folder.ok(
        "sudoku2cnf --numbering dense -o two.cnf",
        lines(&[PUZZLE, PUZZLE]),
    );
    let command = "sudoku2cnf | satrun | grep -v ^c | model2grid --cnf two.cnf";
    folder
        .run(command, PUZZLE)
        .exits(2)
        .says("two.cnf: this file has more items than there are answers, which is 1");
}

#[test]
fn a_large_formula_without_a_manifest_can_be_decoded() {
    let value_at = |row: usize, column: usize| (row * 10 + row / 10 + column) % 100 + 1;
    let row = |row| {
        Vec::from_iter((0..100).map(|column| value_at(row, column).to_string())).join(" ") + "\n"
    };
    let solved = String::from_iter((0..100).map(row));
    let command = "sudoku2cnf --no-manifest | satrun | model2grid";
    assert!(ok(command, solved.replace(" 7 ", " 0 ")) == solved);
}
