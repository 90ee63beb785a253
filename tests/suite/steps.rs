//! Steps and hints: each holds in every solution that brute force finds, and follows from those before.

use std::collections::BTreeSet;

use serde_json::Value;
use sudoku_dimacs::{Cell, Ending, Explanation, Grade, SolveOptions, explain};

use crate::constraints::CASES;
use crate::encodings::read_one;
use crate::generator::{Random, generate, plain_form};
use crate::oracle::OraclePuzzle;
use crate::rules::variants;
use crate::shell::*;

fn explained(text: &str) -> Explanation {
    explain(&read_one(text), &SolveOptions::default()).unwrap()
}

/// Returns the techniques that were used.
fn assert_steps_hold(
    oracle: &OraclePuzzle,
    solutions: &BTreeSet<Vec<u16>>,
) -> BTreeSet<&'static str> {
    let text = oracle.text();
    let explanation = explained(&text);
    for solution in solutions {
        let size = solution.len().isqrt();
        let is_true =
            |&(cell, value): &(Cell, u16)| solution[cell.row * size + cell.column] == value;
        for step in &explanation.steps {
            assert!(
                step.place.iter().all(is_true) && !step.remove.iter().any(is_true),
                "{text}{step:?}"
            );
        }
    }
    assert_eq!(
        explanation.difficulty.is_some(),
        solutions.len() == 1,
        "{text}"
    );
    assert!(
        solutions.is_empty() || explanation.ending != Ending::Contradiction,
        "{text}"
    );
    explanation
        .steps
        .iter()
        .map(|step| step.technique)
        .collect()
}

#[test]
fn steps_hold_in_every_solution_under_every_constraint() {
    let mut random = Random(22);
    let mut techniques = BTreeSet::new();
    for case in CASES.iter() {
        techniques.extend(assert_steps_hold(&case.oracle, &case.solutions));
        // With fewer givens, the clue has more to do.
        let mut oracle = case.oracle.clone();
        for _ in 0..3 {
            let given =
                Vec::from_iter((0..oracle.givens.len()).filter(|&cell| oracle.givens[cell] != 0));
            if !given.is_empty() {
                oracle.givens[given[random.below(given.len())]] = 0;
            }
            techniques.extend(assert_steps_hold(&oracle, &oracle.solutions(200)));
        }
    }
    for technique in [
        "clue",
        "clue and house",
        "required value",
        "confined value",
        "chain",
    ] {
        assert!(techniques.contains(technique), "{techniques:?}");
    }
}

#[test]
fn steps_hold_in_every_solution_under_every_rule() {
    let mut random = Random(7);
    let mut techniques = BTreeSet::new();
    for (oracle, ..) in variants() {
        let grid = oracle.solutions(1).pop_last().unwrap();
        for givens in 2..8 {
            let draft = oracle.with_random_givens(&grid, givens, &mut random);
            techniques.extend(assert_steps_hold(&draft, &draft.solutions(50)));
        }
    }
    assert!(techniques.contains("chess move") && techniques.contains("shared neighbour"));
}

#[test]
fn steps_hold_in_every_solution_of_a_classic_draft() {
    let mut random = Random(3);
    for _ in 0..60 {
        let grid = generate(6, 100, &mut random).unwrap();
        let draft =
            OraclePuzzle::boxed(2, 3).with_random_givens(&grid, 8 + random.below(8), &mut random);
        assert_steps_hold(&draft, &draft.solutions(2000));
    }
}

/// A reader's pencil marks on a classic 9×9.
struct Reader(Vec<BTreeSet<u16>>);

fn houses_of(cell: usize) -> [Vec<usize>; 3] {
    let keys: [fn(usize) -> usize; 3] = [
        |cell| cell / 9,
        |cell| cell % 9,
        |cell| cell / 27 * 3 + cell % 9 / 3,
    ];
    keys.map(|key| (0..81).filter(|&other| key(other) == key(cell)).collect())
}

impl Reader {
    fn place(&mut self, cell: usize, value: u16) {
        for other in houses_of(cell).concat() {
            self.0[other].remove(&value);
        }
        self.0[cell] = BTreeSet::from([value]);
    }

    fn is_single(&self, cell: usize, value: u16) -> bool {
        let places = |house: &Vec<usize>| {
            house
                .iter()
                .filter(|&&each| self.0[each].contains(&value))
                .count()
        };
        self.0[cell].len() == 1 || houses_of(cell).iter().any(|house| places(house) == 1)
    }
}

#[test]
fn a_reader_who_takes_only_the_steps_shown_finds_each_single() {
    let list = ok("sudoku2cnf --empty 9 --new 400 --seed 2 --show=line", "");
    let mut techniques = BTreeSet::new();
    for line in list.lines() {
        let explanation = explained(line);
        let mut reader = Reader(vec![(1..=9).collect(); 81]);
        for (cell, given) in digits(line)
            .into_iter()
            .enumerate()
            .filter(|&(_, given)| given != 0)
        {
            reader.place(cell, given);
        }
        for step in &explanation.steps {
            techniques.insert(step.technique);
            for &(cell, value) in &step.remove {
                assert!(
                    reader.0[cell.row * 9 + cell.column].remove(&value),
                    "{line} {step:?}"
                );
            }
            for &(cell, value) in &step.place {
                assert!(
                    reader.is_single(cell.row * 9 + cell.column, value),
                    "{line} {step:?}"
                );
                reader.place(cell.row * 9 + cell.column, value);
            }
        }
        assert_eq!(explanation.ending, Ending::Solved, "{line}");
        let hardest = explanation
            .steps
            .iter()
            .map(|step| step.rating)
            .fold(0.0, f64::max);
        assert_eq!(explanation.difficulty.unwrap().rating, hardest);
    }
    for technique in [
        "pointing",
        "claiming",
        "naked pair",
        "hidden pair",
        "X-wing",
        "naked triple",
        "XY-wing",
        "XYZ-wing",
        "chain",
    ] {
        assert!(techniques.contains(technique), "{techniques:?}");
    }
}

#[test]
fn examples_under_many_rules_are_finished() {
    for name in [
        "anti-king",
        "anti-knight",
        "diagonal",
        "disjoint",
        "jigsaw",
        "killer",
        "latin",
        "outside",
        "pencil-marks",
        "thermo",
        "windoku",
    ] {
        let explanation = explained(&project_file(&format!("examples/{name}.txt")));
        assert_eq!(explanation.ending, Ending::Solved, "{name}");
        assert!(explanation.difficulty.unwrap().grade < Grade::Extreme);
    }
}

#[test]
fn the_rule_of_45_gives_the_true_total() {
    let cages = "0 0 0 0\n".repeat(4) + "cage 7: r1c1 r1c2 r2c1\n";
    let steps = explained(&cages).steps;
    assert_eq!(steps.last().unwrap().place, [(Cell::new(1, 1), 3)]);
    let killer = explained(&project_file("examples/killer.txt")).steps;
    let wanted = "The total of rows 8 and 9 is 90. The cages at r8c1, r8c2, r8c4, r8c6 and r8c8 add up to 12+15+21+22+18 = 88. They cover all of that except the innie r8c3. The difference is 90−88 = 2.";
    assert!(killer.iter().any(|step| step.text.starts_with(wanted)));
}

/// The text of all the steps.
fn told(puzzle: &str) -> String {
    let steps = explained(puzzle).steps.into_iter();
    String::from_iter(steps.map(|step| step.text + "\n"))
}

#[test]
fn a_clue_is_named_as_it_is_drawn_and_with_its_rule() {
    let empty = rows(&"0".repeat(16));
    for (puzzle, words) in [
        (
            format!("{empty}row-indexer: r1c1\ncage 4: r1c1\n"),
            "Look at the row-indexer mark on r1c1 with r2c1. If a row indexer in row R holds",
        ),
        (
            project_file("examples/outside.txt"),
            "Look at the 3 skyscraper clue on r3c9 to r3c1. A number in a square outside the grid",
        ),
        (
            project_file("examples/killer.txt"),
            "Each of those sees r7c1 and r7c2, in a house or in a cage. So r7c1 and r7c2 cannot be 8",
        ),
    ] {
        let text = told(&puzzle);
        assert!(text.contains(words), "{text}");
    }
}

#[test]
fn a_chain_names_each_chess_move_that_it_uses() {
    let givens =
        "000090000009000506082000000000008900000000050000000347601004000000500030000800000";
    let text = told(&format!("rules: anti-king\n{givens}\n"));
    let words = "Suppose that r7c2 is 9; by a chess move, r6c1 cannot be 9.\n(1) Then";
    assert!(text.contains(words), "{text}");
}

#[test]
fn a_clue_that_cannot_be_filled_is_the_contradiction() {
    let puzzle = rows(&"0".repeat(16)) + "clone: r2c1 / r3c1\n";
    let explanation = explained(&puzzle);
    let last = explanation.steps.last().unwrap();
    assert_eq!(last.technique, "contradiction");
    assert!(last.text.starts_with("Look at the clone on r2c1 r3c1."));
    assert!(last.text.ends_with("There is no way to fill it."));
}

#[test]
fn no_sum_is_written_in_symbols_that_count_as_other_numbers() {
    let cages = "cage 3: r1c1 r1c2\ncage 7: r1c1 r2c1 r2c2\n";
    let text = told(&format!("symbols: 0123\n{}{cages}", "....\n".repeat(4)));
    assert!(text.contains("{0,1}") && !text.contains("0+1"), "{text}");
}

#[test]
fn the_rare_techniques_are_found_and_hold() {
    const RARE_TECHNIQUES: [(&str, &str); 4] = [
        (
            "jellyfish",
            "3.89.........5..2.......76.......4.9.5.763.....2....5..24...3......2..869........",
        ),
        (
            "swordfish",
            ".7..4..68..5..7.31.92.1..7..5.........6129....28.7....6.......9....94.8....3...1.",
        ),
        (
            "hidden triple",
            "..1...4....3.9....2..6....8.5.....3..7..54.2....9.1..7...1...94...72...6.....678.",
        ),
        (
            "naked quad",
            "4...9.7...6...1.........4.88.1.7...37.......4.2.........2.8..5.9...36..1..47.2...",
        ),
    ];
    for (technique, puzzle) in RARE_TECHNIQUES {
        let oracle = OraclePuzzle {
            givens: digits(puzzle),
            ..OraclePuzzle::boxed(3, 3)
        };
        let used = assert_steps_hold(&oracle, &oracle.solutions(2));
        assert!(used.contains(technique), "{technique}: {used:?}");
    }
}

#[test]
fn a_hidden_quad_is_found_where_no_naked_subset_is_small_enough() {
    let without_low_values = (5..=9).map(|column| format!("r1c{column}: 5 6 7 8 9\n"));
    let without_five = (2..=8).map(|row| format!("r{row}c1: 1 2 3 4 6 7 8 9\n"));
    let marks = String::from_iter(without_low_values.chain(without_five));
    let puzzle = rows(&"0".repeat(81)) + "candidates:\n" + &marks;
    let steps = explained(&puzzle).steps;
    let techniques = Vec::from_iter(steps.iter().map(|step| step.technique));
    assert_eq!(techniques, ["hidden quad", "hidden single"]);
    assert!(steps[1].text.contains("r9c1"), "{}", steps[1].text);
}

#[test]
fn the_last_lines_say_why_the_steps_end() {
    let ending = |solve: &str, puzzle: &str| {
        let ran = run(
            &format!("sudoku2cnf | satrun {solve} | model2grid --steps | tail -n 2"),
            puzzle,
        );
        ran.exits(0).out
    };
    let two = project_file("examples/two-solutions.txt");
    assert!(ending("", PUZZLE).starts_with("Solved.\ngrade: "));
    assert!(ending("--models 2", &two).ends_with("these steps hold in all of them.\n"));
    assert!(ending("", &two).ends_with("add --models 2 to satrun.\n"));
    assert!(ending("", IMPOSSIBLE).contains(". Contradiction: "));
    assert_eq!(
        ending("", "1..1............"),
        "1. Contradiction: Row 1 has 1 twice, in r1c1 and r1c4.\nSo there is no solution.\n"
    );
    let mut grid = generate(49, 100, &mut Random(1)).unwrap();
    grid[49..].fill(0);
    assert!(ending("", &plain_form(&grid)).contains("used up its budget"));
}

#[test]
fn steps_that_solve_a_puzzle_expose_a_false_no() {
    let manifest = ok("sudoku2cnf | grep '^c sudoku'", "..2..1.....3.4..");
    run("model2grid --steps", manifest + "s UNSATISFIABLE\n")
        .exits(1)
        .prints("")
        .says("but the steps find one");
}

#[test]
fn steps_from_a_position_in_a_draft_speak_only_of_the_solutions_that_fit() {
    for position in ["124.............", "123............."] {
        let command = format!(
            "sudoku2cnf --empty 4 | satrun --models 2 | model2grid --steps --position <(echo {position})"
        );
        let ending = "These steps hold in every solution that fits the position.\n";
        assert!(ok(&command, "").ends_with(ending), "{position}");
    }
}

#[test]
fn a_hint_has_one_placement_and_nothing_else_of_the_solution() {
    let thermo = project_file("examples/thermo.txt");
    let hint: Value =
        serde_json::from_str(&ok(&format!("{SOLVE} --steps=next --format json"), &thermo)).unwrap();
    let steps = hint["steps"].as_array().unwrap();
    let count = |key: &str| {
        steps
            .iter()
            .map(|step| step[key].as_array().unwrap().len())
            .sum::<usize>()
    };
    assert!(hint["grid"].is_null() && hint["grade"].is_null());
    assert_eq!(count("place"), 1);

    let picture = ok(&format!("{SOLVE} --steps=next --format svg"), &thermo);
    assert!(picture.contains("class=\"struck\""));
    assert_eq!(picture.matches("class=\"target\"").count(), 1);
}

#[test]
fn positions_keep_pace_and_symbols_after_a_first_puzzle_that_has_failed() {
    let command = "sudoku2cnf | satrun | model2grid --steps=next --symbols abcd --position mine";
    let ran = Folder::new()
        .write("mine", "a...............\nab....b..c.....d\n")
        .run(command, "x1..............\n1.....2..3.....4\n")
        .exits(2);
    assert!(ran.out.starts_with("INVALID\n\n1. "), "{}", ran.out);
}

fn hint_from(position: &str, puzzle: &str, solve: &str) -> RunResult {
    let command = format!("sudoku2cnf | satrun {solve} | model2grid --steps=next --position mine");
    Folder::new().write("mine", position).run(&command, puzzle)
}

#[test]
fn a_mistake_in_a_position_is_named_without_the_right_value() {
    let with_marks = |marks: &str| format!("{}candidates:\nr1c3: {marks}\n", rows(PUZZLE));
    for solve in ["", "--models 2"] {
        for (position, message) in [
            (IMPOSSIBLE.to_owned(), "the entry in r1c3 is wrong"),
            (
                format!("9{}", &PUZZLE[1..]),
                "r1c1 differs from the puzzle's given",
            ),
            (
                with_marks("2 6"),
                "the right value is missing from the pencil marks of r1c3",
            ),
        ] {
            let ran = hint_from(&position, PUZZLE, solve).exits(1).prints("");
            assert_eq!(ran.err, format!("model2grid: mine: {message}\n"));
        }
    }
    hint_from(&with_marks("2 8"), PUZZLE, "").exits(0);
    hint_from(SOLUTION, PUZZLE, "").exits(0).prints("Solved.\n");
    hint_from("1234............", PUZZLE, "")
        .exits(2)
        .says("is 4x4");
}

#[test]
fn a_position_may_be_a_grid_of_pencil_marks() {
    let marks = |third: &str| {
        let cell = |(index, given)| match (index, given) {
            (2, _) => third.to_owned(),
            (_, 0) => "123456789".to_owned(),
            _ => u16::to_string(&given),
        };
        let cells = Vec::from_iter(digits(PUZZLE).into_iter().enumerate().map(cell));
        String::from_iter(cells.chunks(9).map(|row| row.join(" ") + "\n"))
    };
    hint_from(&marks("28"), PUZZLE, "").exits(0);
    hint_from(&marks("26"), PUZZLE, "")
        .exits(1)
        .says("pencil marks of r1c3");
}

#[test]
fn a_position_in_a_draft_may_lead_to_any_of_its_solutions() {
    let draft = "1...............";
    for second in 2..=4 {
        hint_from(&format!("1{second}{}", &draft[2..]), draft, "--models 2").exits(0);
    }
    hint_from(&format!("122{}", &draft[3..]), draft, "--models 2")
        .exits(1)
        .says("row 1 has 2 twice: r1c2, r1c3");
}

#[test]
fn the_grid_in_json_keeps_the_position() {
    let folder = Folder::new();
    for second in 2..=4 {
        folder.write("mine", format!("1{second}{}", ".".repeat(14)));
        let json = folder.ok(
            &format!("{SOLVE} --steps --position mine --format json"),
            "1...............",
        );
        assert!(json.contains(&format!("\"grid\":[[1,{second},")), "{json}");
    }
}

#[test]
fn a_position_with_many_mistakes_keeps_its_size() {
    let puzzle = project_file("examples/16x16.txt");
    let position = plain_form(&Vec::from_iter((0..256).map(|cell| cell % 4 + 1)));
    hint_from(&position, &puzzle, "--models 2")
        .exits(1)
        .says(" more");
}

#[test]
fn a_hint_says_if_there_is_no_solution() {
    let hint = ok(&format!("{SOLVE} --steps=next"), IMPOSSIBLE);
    assert!(hint.ends_with("there is no solution.\n"), "{hint}");
}

#[test]
fn steps_and_positions_are_in_the_puzzles_own_letters() {
    hint_from("ABC..D.B.AD.D...", "A.C..D.B.AD.D...", "")
        .exits(0)
        .prints("1. Last cell: Row 1 lacks only D, which goes in r1c4.\n");
}

#[test]
fn what_cannot_be_explained_is_refused() {
    for (command, words) in [
        (
            "sudoku2cnf --no-manifest | satrun | model2grid --steps",
            "--puzzle",
        ),
        (
            &format!("sudoku2cnf --except <(echo {SOLUTION}) | satrun | model2grid --steps"),
            "drop --except",
        ),
        ("model2grid --position p", "needs --steps"),
        ("model2grid --steps next", "--steps=next"),
        ("model2grid --steps --format svg", "--steps=next also"),
    ] {
        run(command, PUZZLE).exits(2).says(words);
    }
}

#[test]
fn spare_positions_are_refused_even_if_no_answer_gets_steps() {
    Folder::new()
        .write("mine", "1.....2..3.....4\n".repeat(3))
        .run("model2grid --steps --position mine", "s UNKNOWN\n")
        .exits(2)
        .says("more items than there are answers");
}
