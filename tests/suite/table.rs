//! `model2grid --format table`: grades, failed items and duplicates.

use crate::shell::*;

const TABLE: &str = "sudoku2cnf | satrun --models 2 | model2grid --format table";

fn column(table: &str, index: usize) -> Vec<&str> {
    let rows = table.lines().skip(1);
    rows.map(|row| row.split(',').nth(index).unwrap()).collect()
}

#[test]
fn easy_and_medium_are_qqwings_levels() {
    if !has("qqwing") {
        return;
    }
    let list = ok(
        "sudoku2cnf --empty 9 --new 300 --seed 5 --show=line | tr 0 .",
        "",
    );
    let theirs = ok(
        "qqwing --solve --stats --nosolution | sed -n 's/^Difficulty: //p'",
        &list,
    );
    let table = ok(TABLE, &list);
    let pairs = Vec::from_iter(theirs.lines().zip(column(&table, 6)));
    assert_eq!(pairs.len(), 300);
    for pair in pairs {
        let does_agree = matches!(
            pair,
            ("Simple" | "Easy", "easy")
                | ("Intermediate", "medium")
                | ("Expert", "hard" | "expert")
        );
        assert!(does_agree, "{pair:?}");
    }
}

#[test]
fn each_item_gets_a_row_and_a_title_stays_text() {
    let open = "0".repeat(81);
    let list = format!(
        r#"[{{"title":"=A1, \"x\" y","puzzle":"{IMPOSSIBLE}"}},{{"puzzle":"{}"}},{{"puzzle":"{open}"}},{{"puzzle":"{SOLUTION}"}}]"#,
        &PUZZLE[1..]
    );
    run(TABLE, list).exits(2).prints(&lines(&[
        "index,title,status,size,givens,solutions,grade,rating,hardest,effort,same_as",
        r#"1,"'=A1, ""x"" y",unsolvable,9,26,0,,,,,"#,
        "2,,invalid,,,,,,,,",
        "3,,solved,9,0,2+,,,,,",
        "4,,solved,9,81,1,easy,0.0,none,0.0,",
    ]));
}

#[test]
fn a_row_comes_before_the_input_ends() {
    let answer = "sudoku2cnf <<< 1.3..4.2.14.4... | satrun";
    let wait = "for _ in {1..2000}; do grep -q '^1,' out && exit; sleep 0.01; done; exit 1";
    let command =
        format!("touch out; ({answer}; {answer}; {wait}) | model2grid --format table > out");
    ok(&command, "");
}

#[test]
fn duplicates_are_found_under_the_symmetries_that_keep_a_puzzles_meaning() {
    let with = |grid: &str, clue: &str| format!("{}{clue}\n\n", rows(grid));
    let (corner, other_corner) = ("1200000000000000", "0000000000000034");
    let turned = "0000000000000021";
    let list = [
        with(corner, ""),
        with(other_corner, ""),
        with("1000200000000000", ""),
        with("1020000000000000", ""),
        with(corner, "thermo: r2c1 r3c1"),
        with(turned, "thermo: r3c4 r2c4"),
        with(turned, "thermo: r2c4 r3c4"),
        with(other_corner, "thermo: r3c4 r2c4"),
        with(corner, "cage 5: r3c1 r3c2"),
        with(turned, "cage 5: r2c3 r2c4"),
        with(turned, "cage 6: r2c3 r2c4"),
        with(corner, "candidates:\nr4c4:"),
        with(corner, "quadruple 3 4: r2c1 r2c2 r3c1 r3c2"),
        with(turned, "quadruple 4 3: r2c3 r2c4 r3c3 r3c4"),
    ];
    let table = ok(TABLE, list.concat());
    assert_eq!(
        column(&table, 10),
        ["", "1", "1", "", "", "5", "", "", "", "9", "", "", "", "13"]
    );
}
