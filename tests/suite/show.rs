//! `sudoku2cnf --show=line` and `--show=svg`.

use std::collections::BTreeSet;

use crate::shell::*;

#[test]
fn a_line_has_dots_for_blanks() {
    let line = PUZZLE.replace('0', ".") + "\n";
    assert_eq!(ok("sudoku2cnf --show=line", rows(PUZZLE)), line);
    assert_eq!(ok("sudoku2cnf --show=plain", &line), rows(PUZZLE));
}

#[test]
fn lines_read_back_as_the_same_list() {
    // N lines of N² values could be taken for other layouts.
    for (size, count) in [(4, 1), (4, 4), (4, 16), (6, 6), (9, 9), (12, 2)] {
        let new = format!("sudoku2cnf --empty {size} --new {count} --seed 3");
        assert_eq!(
            ok(&format!("{new} --show=line | sudoku2cnf --show"), ""),
            ok(&format!("{new} --show"), ""),
        );
    }
}

#[test]
fn small_puzzles_that_repeat_no_value_are_not_the_rows_of_a_large_one() {
    let puzzles = ["1......2...4.3..", "..3..4.....1.2..", "1....2.4..3....."];
    for count in [12, 16] {
        let list = lines(&Vec::from_iter(puzzles.into_iter().cycle().take(count)));
        assert_eq!(ok("sudoku2cnf --show=line", &list), list);
    }
}

#[test]
fn a_puzzle_that_one_line_cannot_hold_is_an_error() {
    for name in [
        "diagonal",
        "latin",
        "jigsaw",
        "killer",
        "thermo",
        "pencil-marks",
    ] {
        let puzzle = project_file(&format!("examples/{name}.txt"));
        run("sudoku2cnf --show=line", puzzle)
            .exits(2)
            .says("one line cannot hold")
            .prints("");
    }
    run("sudoku2cnf --show=line --empty 6 --box 3x2", "")
        .exits(2)
        .says("one line cannot hold");
}

#[test]
fn a_format_after_a_space_gets_a_hint() {
    run("sudoku2cnf --show svg", PUZZLE)
        .exits(2)
        .says("--show=svg");
}

#[test]
fn a_picture_has_the_givens_the_constraints_and_the_title_as_text() {
    let puzzle = "# <b> & co\n3 0 0 0\n0 0 0 0\n0 0 0 0\n0 0 0 0\ncage 7: r4c3 r4c4\n";
    let picture = ok("sudoku2cnf --show=svg", puzzle);
    let texts = picture
        .split("</text>")
        .filter(|part| part.contains("<text"));
    let mut texts = Vec::from_iter(texts.map(|part| part.rsplit_once('>').unwrap().1));
    texts.sort_unstable();
    assert_eq!(texts, ["&lt;b&gt; &amp; co", "3", "7"]);
}

#[test]
fn a_list_is_one_numbered_sheet_for_any_number_of_jobs() {
    let list = lines(&[PUZZLE, &PUZZLE[1..], PUZZLE]) + &lines(&[PUZZLE; 9]);
    let sheet = run("sudoku2cnf --show=svg --jobs 1", &list).exits(2).out;
    assert_eq!(sheet.matches("<svg").count(), 1);
    for caption in [">2: INVALID<", ">10<", ">12<"] {
        assert_eq!(sheet.matches(caption).count(), 1, "{caption}");
    }
    run("sudoku2cnf --show=svg --jobs 3", &list).prints(&sheet);
}

fn picture_with(constraints: &str) -> String {
    ok("sudoku2cnf --show=svg", rows(&"0".repeat(16)) + constraints)
}

#[test]
fn groups_of_cells_can_be_told_apart() {
    let touching = picture_with("extra-region: r1c2 r1c3\nextra-region: r2c2 r2c3\n");
    assert_eq!(touching.matches("region-outline").count(), 2);
    assert!(!touching.contains("r1c2"));
    assert!(picture_with("cage 5: r1c1 r1c3\n").contains(">cage 5: r1c1 r1c3<"));

    let chained = picture_with("clone: r1c1 / r2c3\nclone: r2c3 / r3c2\n");
    let labels = chained.lines().filter(|line| line.starts_with("<text"));
    let places = BTreeSet::from_iter(labels.map(|line| line.split_once("font-size").unwrap().0));
    // Four numbers and the caption.
    assert_eq!(places.len(), 5, "{chained}");
}

#[test]
fn a_later_new_puzzle_that_cannot_be_shown_gets_its_message() {
    let command = "sudoku2cnf --empty 4 --new 2 --seed 6 --symbols 'XO_?' --show=full";
    let ran = run(command, "").exits(2).says("would not read back");
    assert!(ran.out.starts_with("symbols:") && ran.out.ends_with("INVALID\n"));
}

#[test]
fn a_title_line_needs_no_line_of_symbols() {
    let shown = ok(
        "sudoku2cnf --show=full",
        "title: Tea\n1000\n0020\n0300\n0004\n",
    );
    assert!(shown.contains("\ntitle: Tea\n"), "{shown}");
}

#[test]
fn a_link_with_a_small_extra_region_reads_back_with_no_warning() {
    let puzzle = "0000\n".repeat(4) + "extra-region: r1c1 r3c3\n";
    let ran = run("sudoku2cnf --show=link | sudoku2cnf --show", puzzle).exits(0);
    assert!(ran.out.ends_with("cage: r1c1 r3c3\n"));
    assert_eq!(ran.err, "");
}
