//! What stands beside a puzzle is applied, harmless or refused, and never dropped in silence.
//!
//! In these texts `@` stands for a 4×4 on one line, `@@` for its rows, and `$` for its solution.

use crate::shell::*;

const GIVENS: &str = "1000002003000004";
const SOLVED: &str = "1243342143122134";

fn expanded(text: &str) -> String {
    text.replace("@@", &rows(GIVENS))
        .replace('@', GIVENS)
        .replace('$', SOLVED)
}

#[track_caller]
fn show(text: &str) -> RunResult {
    run("sudoku2cnf --show", expanded(text))
}

/// f-puzzles JSON for the same 4×4, with further keys.
pub fn fpuzzles(keys: &str) -> String {
    let cell = |value: &u16| match value {
        0 => "{}".to_owned(),
        _ => format!(r#"{{"value":{value},"given":true}}"#),
    };
    let row = |values: &[u16]| format!("[{}]", Vec::from_iter(values.iter().map(cell)).join(","));
    let grid = Vec::from_iter(digits(GIVENS).chunks(4).map(row)).join(",");
    format!(r#"{{"size":4,"grid":[{grid}]{keys}}}"#)
}

/// A list with an object for each cell. `members` takes the cell's index and its given.
fn cell_objects(members: fn(usize, u16) -> String) -> String {
    let objects = digits(GIVENS).into_iter().enumerate();
    let objects = objects.map(|(index, given)| format!("{{{}}}", members(index, given)));
    format!("[{}]", Vec::from_iter(objects).join(","))
}

#[test]
fn a_format_that_is_not_read_is_named() {
    let beside = "1 . . .    1 . . .\n. . 2 .    . . 2 .\n. 3 . .    . 3 . .\n. . . 4    . . . 4\n";
    for (text, name) in [
        ("2x2:1e2b3e4", "Solo"),
        ("https://tinyurl.com/abcdef", "does not hold a puzzle"),
        ("<save><state>abc</state></save>", "XML"),
        (&format!("{},{}", "1".repeat(81), "05".repeat(81)), "killer"),
        (beside, "side by side"),
    ] {
        let shown = show(text).exits(2).prints("").says(name);
        assert_eq!(shown.err.lines().count(), 1, "{shown:#?}");
    }
}

#[test]
fn fpuzzles_has_regions_cages_and_pencil_marks_but_no_progress() {
    let json = fpuzzles(
        r#","title":"T","antiking":false,"killercage":[{"cells":["R1C1","R1C2"],"value":"3"}]"#,
    );
    let json = json.replacen("{}", r#"{"value":4,"region":1}"#, 1);
    let json = json.replacen("{}", r#"{"givenPencilMarks":[3,4],"region":0}"#, 1);
    let sections = "regions:\n1 2 1 2\n1 1 2 2\n3 3 4 4\n3 3 4 4\ncages:\n3: r1c1 r1c2\ncandidates:\nr1c3: 3 4\n";
    show(&json).exits(0).prints(&(rows(GIVENS) + sections));
}

#[test]
fn the_deleted_candidates_of_hodoku_become_pencil_marks() {
    let line = format!(
        ":0000:x:{}:213 313::",
        PUZZLE.replace('0', ".").replacen('5', "+5", 1)
    );
    show(&line)
        .exits(0)
        .prints(&(rows(PUZZLE) + "candidates:\nr1c3: 1 4 5 6 7 8 9\n"));
}

#[test]
fn triples_whose_values_may_count_from_zero_need_a_choice() {
    let triples = "0 0 0\n1 2 1\n2 1 2\n3 3 3\n";
    show(triples).exits(2).says("--symbols from-zero");
    assert_eq!(
        ok(
            "sudoku2cnf --symbols from-zero | satrun | model2grid --symbols numbers",
            triples
        ),
        rows(SOLVED)
    );
}

#[test]
fn a_wide_grid_in_aligned_columns_is_read_and_a_fault_in_it_costs_one_message() {
    const SIDE: usize = 12;
    const SIZE: usize = SIDE * SIDE;
    let value_at = |cell: usize| (cell / SIZE * SIDE + cell / SIZE / SIDE + cell) % SIZE + 1;
    let givens = Vec::from_iter((0..SIZE * SIZE).map(|cell| {
        if cell % 7 < 2 {
            0
        } else {
            value_at(cell) as u16
        }
    }));
    for (blank, bar) in [(".", ""), ("___", " |")] {
        let cell = |&value: &u16| {
            if value == 0 {
                format!("{blank:>4}")
            } else {
                format!("{value:>4}")
            }
        };
        let segment = |values: &[u16]| String::from_iter(values.iter().map(cell)) + bar;
        let row = |values: &[u16]| String::from_iter(values.chunks(SIDE).map(segment)) + "\n";
        let text = String::from_iter(givens.chunks(SIZE).map(row));
        assert_eq!(numbers(&ok("sudoku2cnf --show", &text)), givens);

        let wrapped = String::from_iter(givens.chunks(3 * SIDE).map(row));
        assert_eq!(numbers(&ok("sudoku2cnf --show", &wrapped)), givens);

        let mixed = text.replacen("   .", "   0", 5);
        assert_eq!(numbers(&ok("sudoku2cnf --show", &mixed)), givens);

        let damaged = run("sudoku2cnf --show", text.replacen(" 100 ", " ", 1)).exits(2);
        assert_eq!(damaged.err.lines().count(), 1, "{}", damaged.err);
    }
}

#[test]
fn a_stated_rule_is_applied() {
    for text in [
        "Sudoku X - Hard\n@@",
        "Puzzle 7: Diagonal Sudoku\n@",
        "Variant: diagonal\n@@",
        "@\n.Diagonal",
        "id,puzzle,variant\n1,@,diagonal",
        "puzzle,diagonal\n@,true",
        r#"{"puzzle": "@", "variant": "Sudoku X"}"#,
        r#"{"puzzle": "@", "rules": ["diagonal"], "antiKing": false}"#,
        r#"{"puzzles": ["@"], "variant": "diagonal"}"#,
        r#"<sudoku type="diagonal"><puzzle>@</puzzle></sudoku>"#,
        "Sudoku X\n[[1,0,0,0],[0,0,2,0],[0,3,0,0],[0,0,0,4]]",
        &fpuzzles(r#","diagonal+":true,"diagonal-":true"#),
    ] {
        assert_eq!(
            show(text).exits(0).out,
            expanded("rules: diagonal\n@@"),
            "{text}"
        );
    }
}

#[test]
fn a_doubt_is_refused_by_name_and_left_out_on_request() {
    for (text, name) in [
        ("Killer Sudoku\n@@", "Killer"),
        ("@@Anti-king rules apply.", "Anti-king"),
        ("Rules: antiknight\n@@", "antiknight"),
        ("Symmetry: diagonal\n@", "diagonal"),
        ("17 clues, diagonal\n@", "diagonal"),
        ("@,diagonal,1", "diagonal"),
        ("Odd/Even\n@", "Odd/Even"),
        ("1000\n0020 # anti-knight\n0300\n0004", "anti-knight"),
        ("@@fortress: r1c2 r1c3", "names cells"),
        ("@@3 = A1+A2", "names cells"),
        ("@@XPair: 12-13", "XPair"),
        ("@@\n3 5 7", "these numbers"),
        ("@\n.GlobalMod", "GlobalMod"),
        ("@ 1200002003000004", "not its solution"),
        ("https://example.org/KillerSudoku.aspx?bd=@", "Killer"),
        ("puzzle;variant\n@;frame", "frame"),
        ("puzzle,cages\n@,3:0-1", "cages"),
        ("puzzle,notes\n@,killer", "killer"),
        (r#"{"puzzle": "@", "toroidal": true}"#, "toroidal"),
        (r#"{"puzzle": "@", "even": [[0, 1]]}"#, "even"),
        (
            r#"{"puzzle": "@", "lines": [[1, 2, 3], [2, 3, 4], [4, 4, 4], [1, 1, 1]]}"#,
            "lines",
        ),
        (r#"{"puzzle": "@", "hints": {"a": 1}}"#, "hints"),
        (r#"{"puzzle": "@", "boxes": false}"#, "boxes"),
        (r#"{"puzzle": "@", "boxWidth": 2}"#, "boxWidth"),
        (r#"{"puzzle": "@", "mask": "1000001001000001"}"#, "mask"),
        (
            r#"{"puzzle": "@", "fixed": [[true, false], [false, false]]}"#,
            "fixed",
        ),
        (
            r#"{"puzzle": "@", "regions": ["1122", "1122", "3344", "3344"]}"#,
            "regions",
        ),
        (
            r#"{"puzzle": "@", "history": [{"puzzle": "@"}]}"#,
            "history",
        ),
        (
            r#"{"puzzle": "@", "solution": "4321214334121234"}"#,
            "not the solution",
        ),
        (r#"{"puzzle": "@", "size": 9}"#, "size"),
        (r#"{"diagonal": {"puzzle": "@"}}"#, "diagonal"),
        (
            r#"<game><puzzle>@</puzzle><cage sum="3" cells="0 1"/></game>"#,
            "cage",
        ),
        (
            &cell_objects(|_, given| format!(r#""value":{given},"area":1"#)),
            "area",
        ),
        (&fpuzzles(r#","title":"Anti-Knight""#), "Anti-Knight"),
    ] {
        show(text).exits(2).prints("").says(name).says("--relaxed");
        let relaxed = run("sudoku2cnf --show --relaxed", expanded(text)).exits(0);
        assert_eq!(relaxed.out, rows(GIVENS), "{text}");
    }
}

#[test]
fn relaxed_repairs_no_grid_and_none_of_our_own_lines() {
    for text in [
        "1000\n002\n0300\n0004",
        "rules: diagonl\n@@",
        "@@thermo: r1c1 r9c9",
        r#"{"boxes": "@"}"#,
        "problem(1, [[_,_,_],\n[_,_,2,_],\n[_,3,_,_],\n[_,_,_,4]]).",
    ] {
        run("sudoku2cnf --show --relaxed", expanded(text))
            .exits(2)
            .prints("");
    }
}

#[test]
fn a_word_for_a_variant_is_harmless_if_the_puzzle_has_it() {
    let killer = "@@cages:\n3: r1c1 r1c2\n";
    assert_eq!(
        ok(
            "sudoku2cnf --show",
            expanded(&format!("Killer Sudoku\n{killer}"))
        ),
        expanded(killer)
    );
    ok(
        "sudoku2cnf --show --rule anti-king",
        expanded("@@Anti-king rules apply."),
    );
    ok(
        "sudoku2cnf --show",
        expanded("title: Not a killer, r1c1\n@@"),
    );
}

#[test]
fn harmless_text_gets_no_message() {
    for text in [
        "puzzle: \"@\"\nsolution: \"$\"",
        "Author: Hyperion\nSize: 4x4\nDate: 2026-03-01 12:30\nRating: 9.2/9.2/8.1\n@",
        "<bob> try this\n@",
        "<https://example.org/?s=$&p=@>",
        "# start at r1c2; 12-13 is a skyscraper: 3 4\n@@",
        "Even harder, by the King\n@",
        "From https://example.org/sudoku\n@@",
        "@@https://example.org/sudoku",
        r#"{"puzzle": "@", "created": 1700000000000000, "region": "eu"}"#,
        r#"{"id": "550e8400-e29b-41d4-a716-446655440000", "p": "@"}"#,
        r#"{"puzzle": "@", "current": "1200002003000004"}"#,
        r#"{"puzzle": "@", "showBoxes": false, "box": null, "moves": 7, "size": 4}"#,
        r#"{"id": 7, "puzzle": "@", "solution": "$", "unique": true, "type": "easy", "cages": []}"#,
        &fpuzzles(r#","author":"A","solution":[1,2,4,3,3,4,2,1,4,3,1,2,2,1,3,4]"#),
    ] {
        assert_eq!(show(text).exits(0).prints(&rows(GIVENS)).err, "", "{text}");
    }
}

#[test]
fn a_solution_is_not_taken_for_a_puzzle_that_was_not_understood() {
    for text in [
        r#"{"solution": "$", "mask": "1000001001000001"}"#,
        r#"{"clues": {"A1": 1, "B3": 2}, "solution": "$"}"#,
        r#"{"solution": "$", "puzzle": null}"#,
        "puzzle,solution\n,$",
    ] {
        show(text).exits(2).prints("");
    }
    show(r#"{"solution": "$"}"#).exits(0).prints(&rows(SOLVED));
}

#[test]
fn a_heading_holds_for_all_its_puzzles_or_is_refused() {
    let shown = show("@\nSudoku X\n@\n@\nAnti-King\n@\nClassic\n@").exits(0);
    let wanted = "@@\nrules: diagonal\n@@\nrules: diagonal\n@@\nrules: anti-king\n@@\n@@";
    assert_eq!(shown.out, expanded(wanted));
    show("Sudoku X\n@@\n@@")
        .exits(0)
        .prints(&expanded("rules: diagonal\n@@\nrules: diagonal\n@@"));
    show("Sudoku X - Hard\n@\nEasy\n@")
        .exits(0)
        .prints(&expanded("rules: diagonal\n@@\n@@"));
    show("rules: diagonal\n@\n@").prints(&expanded("rules: diagonal\n@@\n@@"));

    let unclear = "Sudoku X\nGrid 1\n@\nGrid 2\n";
    show(&format!("{unclear}@"))
        .exits(2)
        .says("unclear which")
        .prints(&expanded("rules: diagonal\n@@\nINVALID\n"));
    show(&format!("{unclear}rules: classic\n@")).exits(0);
    show("Killers\n\nGrid 1\n@\nGrid 2\n@")
        .exits(2)
        .prints("INVALID\n\nINVALID\n");
    show("Grid 1\n@\nA killer\n@\nGrid 3\n@")
        .exits(2)
        .prints(&expanded("@@\nINVALID\n\n@@"));
}

#[test]
fn a_key_between_two_puzzles_is_given_to_neither() {
    let records = "- puzzle: @\n  variant: diagonal\n- puzzle: @";
    show(records)
        .exits(2)
        .says("unclear which")
        .prints("INVALID\n\nINVALID\n");
    let first = "- variant: diagonal\n  puzzle: @\n- puzzle: @";
    show(first)
        .exits(2)
        .prints(&expanded("rules: diagonal\n@@\nINVALID\n"));
}

#[test]
fn a_key_after_a_long_list_holds_for_all_of_it() {
    let list = format!(
        r#"{{"puzzles": {:?}, "variant": "latin"}}"#,
        vec![GIVENS; 70_000]
    );
    assert_eq!(
        ok("sudoku2cnf --show", list)
            .matches("rules: latin")
            .count(),
        70_000
    );
}

#[test]
fn a_players_entries_are_no_givens() {
    let json = cell_objects(|index, given| {
        format!(
            r#""value":{},"isFixed":{}"#,
            &SOLVED[index..=index],
            given > 0
        )
    });
    show(&json).exits(0).prints(&rows(GIVENS));
}

#[test]
fn a_zero_beside_null_is_a_value() {
    let json = cell_objects(|_, given| match given {
        0 => r#""value":null"#.to_owned(),
        _ => format!(r#""value":{}"#, given - 1),
    });
    show(&json).exits(0).prints(&rows(GIVENS));
}

#[test]
fn a_map_of_regions_spoils_only_a_puzzle_of_its_size() {
    let map = "1122\n1122\n3344\n3344\n";
    show(&format!("@@\n{map}"))
        .exits(2)
        .says("regions:")
        .prints("INVALID\n\nINVALID\n");
    let nine = rows(PUZZLE);
    show(&format!("{nine}\n{map}\n{nine}"))
        .exits(2)
        .prints(&format!("{nine}\nINVALID\n\n{nine}"));
}

#[test]
fn only_a_title_may_have_bytes_that_are_not_utf8() {
    let titled = [&b"f\xfcr dich\n"[..], rows(GIVENS).as_bytes()].concat();
    run("sudoku2cnf --show", titled)
        .exits(0)
        .says("title")
        .prints(&rows(GIVENS));
    let spaced = rows(GIVENS)
        .into_bytes()
        .into_iter()
        .map(|byte| if byte == b' ' { 0xa0 } else { byte });
    run("sudoku2cnf --show", Vec::from_iter(spaced))
        .exits(2)
        .says("1:2: ")
        .says("save the file as UTF-8");
}

#[test]
fn the_library_refuses_a_doubt_unless_it_is_relaxed() {
    let text = expanded("Killer of the week\n@");
    let mut options = sudoku_dimacs::ReadOptions::default();
    assert!(sudoku_dimacs::read(text.as_bytes(), &options).all(|item| item.is_err()));
    options.relaxed = true;
    let puzzle = sudoku_dimacs::read(text.as_bytes(), &options)
        .next()
        .unwrap()
        .unwrap();
    assert_eq!(puzzle.givens(), digits(GIVENS));
}

#[test]
fn no_corner_of_a_file_hides_a_rule() {
    for (text, message) in [
        ("<sudoku><grid>@</grid><antiknight/></sudoku>", "antiknight"),
        ("@ Hyper", "Hyper"),
        (r#"{"puzzle": "@", "tags": ["killer"]}"#, "killer"),
        ("1,1,1\n2,3,2\n3,2,3\n4,4,4\n# Killer", "Killer"),
        (
            "g = [[1,0,0,0],\n[0,0,2,0],\n[0,3,0,0],\n[0,0,0,4]], killer=True",
            "killer",
        ),
        ("\\begin{killersudoku}\n@@", "killersudoku"),
        ("1 . . .\n^\n. . 2 .\n. 3 . .\n. . . 4", "<stdin>:"),
        ("@@rules: diagonal\nSolution\n$", "above the givens"),
        (
            "@@rules: diagonal\n\n@@",
            "the grid before or the grid after",
        ),
        (
            "Sudoku X\n\nEasy\n@@Normal\n@@",
            "which puzzles it is meant for",
        ),
        (
            r#"{"givens": "@", "board": "1200002003000004"}"#,
            "not the solution",
        ),
        (
            "@@regions:\nAABB\nAABB\nCCDD\nCCDD\nregions:\nAAAA\nBBBB\nCCCC\nDDDD",
            "regions",
        ),
    ] {
        show(text).exits(2).says(message);
    }
}

#[test]
fn a_solution_never_stands_in_for_a_damaged_puzzle() {
    show(r#"{"puzzle": "1.....2..3", "solution": "$"}"#).exits(2);
    let shown = show("id,board,solution\n1,@,$\n2,#REF!,$\n3,@,$\n").exits(2);
    shown.prints(&expanded("@@\nINVALID\n\n@@"));
}

#[test]
fn a_rule_reaches_just_the_puzzles_that_it_is_meant_for() {
    let state = "[Puzzle]\n@@[State]\n@@thermo: r1c1 r1c2\n";
    let inner = r#"{"variant": "diagonal", "puzzles": [{"grid": "@", "variant": "classic"}]}"#;
    for (text, wanted) in [
        (
            "puzzle,variant\n@,\n# more\n@,diagonal\n",
            "@@\nrules: diagonal\n@@",
        ),
        ("title: Sudoku X\n@@\n@@", "rules: diagonal\n@@\n@@"),
        ("symbols: numbers\ntitle: Sudoku X\n@@", "@@"),
        (state, "@@thermo: r1c1 r1c2\n"),
        (inner, "@@"),
        (
            "@\n0000000000000001\nSolutions\nNo. 1\n$\nNo. 2\n4312213412433421\n",
            "@@\n0 0 0 0\n0 0 0 0\n0 0 0 0\n0 0 0 1\n",
        ),
    ] {
        show(text).exits(0).prints(&expanded(wanted));
    }
}

#[test]
fn a_box_shape_is_never_lost() {
    let (line, band) = (format!("1{}", "0".repeat(35)), "0 0 0 0 0 0\n".repeat(3));
    for (text, count) in [
        (format!(r#"{{"puzzle": "{line}", "box": [3, 2]}}"#), 1),
        (format!("{band}-----------\n{band}"), 1),
        (format!("Boxes: 3x2\n\n{line}\n{line}"), 2),
    ] {
        assert_eq!(
            show(&text).exits(0).out.matches("box: 3x2").count(),
            count,
            "{text}"
        );
    }
}

#[test]
fn a_damaged_line_hides_no_puzzle_below_it() {
    show("@\n1...2\n@\n")
        .exits(2)
        .prints(&expanded("@@\nINVALID\n\n@@"));
}

#[test]
fn foreign_clues_between_two_grids_spoil_both() {
    show("@@\n3 = A1+A2\n\n@@\n@@")
        .exits(2)
        .prints(&expanded("INVALID\n\nINVALID\n\n@@"));
}
