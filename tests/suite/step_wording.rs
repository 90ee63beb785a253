//! What a player reads: the arithmetic of a step, the names of chains, nudges, and a hint's panels.

use serde_json::Value;

use crate::shell::*;

const SKYSCRAPER: &str =
    ".7..3....4.....6.5..2.........8..516..........3..56.2.9.7.1.3.88....91....32...9.";
const XY_CHAIN: &str =
    "1.......9.....837..5..1....9......287...2.....45..1.....86..7....4......32.94....";

fn steps(puzzle: &str) -> String {
    ok(&format!("{SOLVE} --steps"), puzzle)
}

fn on_empty_board(clues: &str) -> String {
    steps(&(rows(&"0".repeat(81)) + clues))
}

#[test]
fn a_step_on_a_sum_shows_its_arithmetic() {
    for (clues, words) in [
        (
            "cage 13: r1c1 r1c2 r1c3 r1c4\n",
            "at least 1+2+3 = 6, which leaves at most 7 for r1c1",
        ),
        (
            "cage 22: r1c1 r1c2 r1c3\n",
            "at most 8+9 = 17, which leaves at least 5 for r1c1",
        ),
        ("cage 12: r1c1 r1c2\n", "make 12 only as 3+9, 4+8 or 5+7"),
        (
            "arrow: r1c1 / r1c2 r1c3 r1c4\n",
            "r1c2 + r1c3 + r1c4 is at least 1+2+3 = 6, and so is r1c1",
        ),
    ] {
        let text = on_empty_board(clues);
        assert!(text.contains(words), "{text}");
    }
}

#[test]
fn any_kind_of_clue_names_the_cell_that_rules_a_value_out() {
    for (clues, words) in [
        (
            "where: r1c1 != 5 or r5c5 = 1\ncandidates:\nr5c5: 2 3\n",
            "r5c5 has no 1 to go with 5 in r1c1. So r1c1 cannot be 5.",
        ),
        (
            "where: r1c1 * r5c5 = r9c9\ncandidates:\nr1c1: 2 3\nr5c5: 3\nr9c9: 6 7\n",
            "Beside the 3 in r5c5, r9c9 has no 9 to go with 3 in r1c1.",
        ),
    ] {
        let text = on_empty_board(clues);
        assert!(text.contains(words), "{text}");
    }
}

#[test]
fn a_puzzle_with_no_placement_still_gets_its_removals() {
    let text = on_empty_board("cage 3: r1c1 r1c2\n");
    assert!(
        text.contains("So r1c1 and r1c2 can only be 1 or 2."),
        "{text}"
    );
    assert!(text.contains("No technique leads to a placement"), "{text}");
}

#[test]
fn a_rule_is_stated_once() {
    let text = on_empty_board("whispers: r1c1 r1c2\nwhispers: r5c5 r5c6\n");
    assert_eq!(text.matches("cannot be 5").count(), 2, "{text}");
    assert_eq!(text.matches("differ by at least 5").count(), 1, "{text}");
}

#[test]
fn a_value_that_a_step_gives_is_told_once_and_placed_in_the_json() {
    let puzzle = rows(&"0".repeat(81)) + "cage 6: r4c2\n";
    let text = steps(&puzzle);
    assert!(text.starts_with("1. Clue: Look at the 6 cage on r4c2. So r4c2 must be 6.\nNo "));
    let json = ok(&format!("{SOLVE} --steps --format json"), &puzzle);
    let json: Value = serde_json::from_str(&json).unwrap();
    assert_eq!(json["steps"][1]["place"][0], "r4c2=6");
}

#[test]
fn short_chains_have_the_names_that_players_use() {
    for (puzzle, words) in [
        (
            SKYSCRAPER,
            "Skyscraper: Suppose that r3c9 is 4. Then the 4 of column 5 must go in r5c5. But then column 8",
        ),
        (
            "....5...85.34..6..2....7....24.....1..5.94..696.....3......14..6.......37....5.2.",
            "Two-string kite: Suppose that r7c4 is 8. Then the 8 of column 1 must go in r4c1. But then row 5",
        ),
        (
            "..6.2..1......452..4.7.......2....3.5...8.........9..7...2....8.875..3.......6..1",
            "Empty rectangle: Suppose that r5c9 is 9. Then the 9 of column 3 must go in r3c3. But then box 3",
        ),
        (
            ".9..6..5..248....6.....58......36..78........9..1..3..7...4..3...1.......3..9.2..",
            "W-wing: Suppose that r9c9 is 5. Then r9c3 can only be 6. r7c7 can only be 6. But then box 8",
        ),
    ] {
        let text = steps(puzzle);
        assert!(text.contains(words), "{text}");
    }
}

#[test]
fn a_long_chain_is_in_numbered_lines() {
    let text = steps(XY_CHAIN);
    let chain = "XY-chain: Suppose that r5c6 is 9.
    (1) Then r3c6 can only be 3.
    (2) r6c5 can only be 6.
    (3) r3c4 can only be 7.
    (4) But then r1c5 has no value left.
    So r5c6 cannot be 9.
";
    assert!(text.contains(chain), "{text}");
}

#[test]
fn the_last_line_names_a_step_of_the_grades_own_tier() {
    let text = steps(&project_file("examples/killer.txt"));
    let last = text.lines().last().unwrap();
    let cause = last.strip_prefix("grade: medium, set by step ").unwrap();
    let (number, technique) = cause.split_once(' ').unwrap();
    assert!(technique.starts_with("(rule of 45)"), "{last}");
    assert!(
        text.contains(&format!("\n{number}. Rule of 45: ")),
        "{text}"
    );
}

#[test]
fn a_nudge_gives_no_value_in_any_format() {
    let puzzle = "1.3..4.2.14.4...";
    assert_eq!(
        ok(&format!("{SOLVE} --steps=nudge"), puzzle),
        "1. Hidden single: Look at box 1.\n"
    );
    let json = ok(&format!("{SOLVE} --steps=nudge --format json"), puzzle);
    assert!(!json.contains('='), "{json}");
    let picture = ok(&format!("{SOLVE} --steps=nudge --format svg"), puzzle);
    for giveaway in ["target", "struck", "removal"] {
        assert!(!picture.contains(&format!("class=\"{giveaway}\"")));
    }
}

#[test]
fn a_drawn_hint_has_a_panel_for_each_step() {
    let thermo = project_file("examples/thermo.txt");
    let step_count = ok(&format!("{SOLVE} --steps=next"), &thermo)
        .lines()
        .filter(|line| line.starts_with(char::is_numeric))
        .count();
    let picture = ok(&format!("{SOLVE} --steps=next --format svg"), &thermo);
    assert!(step_count > 1);
    assert_eq!(picture.matches("class=\"focus\"").count(), step_count);
}

#[test]
fn a_drawn_nudge_shows_neither_the_cell_nor_marks_that_the_player_lacks() {
    // The first step is the naked single in r1c1.
    let puzzle = format!(
        ".234.....5........6........7........8........9........{}",
        ".".repeat(27)
    );
    let text = ok("sudoku2cnf | satrun | model2grid --steps=nudge", &puzzle);
    assert_eq!(text, "1. Naked single: Look at box 1.\n");
    let picture = ok(&format!("{SOLVE} --steps=nudge --format svg"), &puzzle);
    let (_, tint) = picture.split_once("class=\"focus\" d=\"").unwrap();
    assert_eq!(tint.split('"').next().unwrap().matches('M').count(), 9);

    let thermo = project_file("examples/thermo.txt");
    let picture = ok(&format!("{SOLVE} --steps=nudge --format svg"), &thermo);
    assert!(!picture.contains("pencil-marks"));
}

#[test]
fn a_remainder_that_only_a_repeat_could_make_says_so() {
    let text = steps(&project_file("examples/killer.txt"));
    let words = "or 18−3 = 15 beside 3 in r3c5, without a forbidden repeat.";
    assert!(text.contains(words), "{text}");
}

#[test]
fn a_chain_that_needs_a_chess_move_has_no_classic_name() {
    let givens =
        "000090000009000506082000000000008900000000050000000347601004000000500030000800000";
    let text = steps(&format!("rules: anti-king\n{givens}\n"));
    let by_moves = Vec::from_iter(
        text.lines()
            .filter(|line| line.contains("; by a chess move") && line.contains("Suppose")),
    );
    assert!(by_moves.len() > 2, "{text}");
    assert!(
        by_moves.iter().all(|line| line.contains(". Chain: ")),
        "{text}"
    );
}

#[test]
fn a_cell_with_every_mark_is_no_reason() {
    let text = on_empty_board("x-sum 20: r1c1-r1c9\n");
    assert!(!text.contains("is 1, 2, 3, 4, 5, 6, 7, 8 or 9"), "{text}");
    assert!(text.contains("20 takes 3, 4 or 5 cells"), "{text}");
}
