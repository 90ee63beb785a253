//! Links that we write, links of SudokuMaker, and the full form.

use serde_json::{Value, json};

use crate::fpuzzles::{COUNT, assert_doubted, count_grids};
use crate::shell::*;

#[test]
fn each_example_comes_back_from_its_link_without_a_warning() {
    for name in [
        "9x9",
        "16x16",
        "killer",
        "jigsaw",
        "latin",
        "lines",
        "outside",
        "pencil-marks",
        "diagonal",
        "anti-king",
        "disjoint",
    ] {
        let plain = ok(
            "sudoku2cnf --show",
            project_file(&format!("examples/{name}.txt")),
        );
        assert_eq!(
            ok("sudoku2cnf --show=link | sudoku2cnf --show", &plain),
            plain,
            "{name}"
        );
    }
    let solve = "sudoku2cnf --show=link | sudoku2cnf | satrun --models 2 | model2grid";
    let windoku = project_file("examples/windoku.txt");
    assert_eq!(ok(solve, &windoku), ok(PIPE, &windoku));
}

#[test]
fn a_clue_that_sudokupad_does_not_know_gets_a_drawing() {
    let link = ok(
        "sudoku2cnf --show=link",
        format!("{EMPTY}renban: r1c1 r1c2\n"),
    );
    let units =
        lz_str::decompress_from_base64(link.trim().split_once("?load=").unwrap().1).unwrap();
    let object: Value = serde_json::from_str(&String::from_utf16(&units).unwrap()).unwrap();
    assert_eq!(object["renban"], json!([{ "lines": [["R1C1", "R1C2"]] }]));
    assert_eq!(object["line"][0]["lines"], json!([["R1C1", "R1C2"]]));
    assert_eq!(object["line"][0]["fromConstraint"], "Renban");
}

#[test]
fn a_pill_goes_out_only_if_it_reads_as_it_is_drawn() {
    for pill in ["r1c2 r1c1", "r2c1 r1c1", "r1c2 r2c1"] {
        let text = format!("{EMPTY}arrow: {pill} / r2c2 r3c3\n");
        run("sudoku2cnf --show=link", text)
            .exits(2)
            .says("the pill at");
    }
    let text = format!("{EMPTY}arrow: r1c1 r2c1 / r2c2 r3c3\n");
    assert_eq!(
        ok("sudoku2cnf --show=link | sudoku2cnf --show", &text),
        text
    );
}

#[test]
fn what_a_link_cannot_state_is_refused_by_name() {
    run(
        "sudoku2cnf --show=link",
        format!("{EMPTY}not-sum 5: r1c1 r1c2\n"),
    )
    .exits(2)
    .says("`not-sum`");
    run(
        "sudoku2cnf --show=link --rule negative-ratio",
        format!("{EMPTY}ratio 3: r1c1 r1c2\n"),
    )
    .exits(2)
    .says("negative-ratio together with the black dot (ratio 3)");
}

/// A 4×4 with boxes, whose first cell is a given 1.
fn sudokumaker_link(elements: Value) -> String {
    let mut cells = vec![json!({}); 16];
    cells[0] = json!({ "given": true, "value": 1 });
    let boxes = json!({ "type": 1, "regions": [0, 0, 1, 1, 0, 0, 1, 1, 2, 2, 3, 3, 2, 2, 3, 3] });
    let constraints = [
        &[json!({ "type": 0 }), boxes],
        &elements.as_array().unwrap()[..],
    ]
    .concat();
    let puzzle = json!({ "name": "Mine", "size": 4, "cells": cells, "constraints": constraints });
    link_to(puzzle)
}

fn link_to(puzzle: Value) -> String {
    let text = json!({ "formatVersion": "1.5.0", "puzzle": puzzle }).to_string();
    format!(
        "https://sudokumaker.app/?puzzle={}\n",
        lz_str::compress_to_encoded_uri_component(text.as_str())
    )
}

#[test]
fn each_element_of_sudokumaker_is_read() {
    for (element, wanted) in [
        (json!({ "type": 10 }), "rules: negative-diagonal"),
        (json!({ "type": 103, "cells": [5] }), "minimum: r2c2"),
        (
            json!({ "type": 200, "clues": [{ "value": 2, "edge": 1 }] }),
            "difference 2: r1c1 r1c2",
        ),
        (
            json!({ "type": 202, "clues": [{ "value": 5, "edge": 13 }] }),
            "xv 5: r2c2 r3c2",
        ),
        (
            json!({ "type": 201, "negative": [2] }),
            "rules: negative-ratio",
        ),
        (
            json!({ "type": 202, "negative": [5] }),
            "not-sum 5: r4c3 r4c4",
        ),
        (
            json!({ "type": 300, "slow": true, "thermometers": [[4, 8]] }),
            "slow-thermo: r2c1 r3c1",
        ),
        (
            json!({ "type": 301, "cages": [{ "cells": [1, 2], "value": 0 }] }),
            "cage: r1c2 r1c3",
        ),
        (
            json!({ "type": 302, "groups": [[1, 14]] }),
            "clone: r1c2 / r4c3",
        ),
        (
            json!({ "type": 303, "clues": [{ "corner": 12, "digits": [2, 3] }] }),
            "quadruple 2 3: r2c2 r2c3 r3c2 r3c3",
        ),
        (
            json!({ "type": 406, "groups": [18, 4, 8], "lines": [[4, 5]] }),
            "modular: r2c1 r2c2",
        ),
        (
            json!({ "type": 407, "lines": [[4, 5, 6]] }),
            "lockout: r2c1 r2c2 r2c3",
        ),
        (
            json!({ "type": 408, "bulbsWithArrows": [{ "bulbCells": [4, 5], "arrows": [[5, 6]] }] }),
            "arrow: r2c1 r2c2 / r2c3",
        ),
        (
            json!({ "type": 500, "clues": [{ "value": 5, "outerCell": 3, "diagonal": 1 }] }),
            "little-killer 5: r1c2 r2c1",
        ),
        (
            json!({ "type": 502, "clues": [{ "value": 7, "outerCell": 17 }] }),
            "x-sum 7: r2c4-r2c1",
        ),
    ] {
        let shown = ok("sudoku2cnf --show", sudokumaker_link(json!([element])));
        assert!(
            shown.lines().any(|line| line == wanted) && shown.contains("1 0 0 0\n"),
            "{shown}"
        );
    }
}

const ONE_GIVEN: &str = "1 0 0 0\n0 0 0 0\n0 0 0 0\n0 0 0 0\n";

#[test]
fn an_element_that_cannot_be_applied_is_refused_unless_relaxed() {
    for (element, cause) in [
        (
            json!({ "type": 1000, "definition": { "name": "Magic" } }),
            "a script named \"Magic\"",
        ),
        (json!({ "type": 777 }), "type 777"),
        (
            json!({ "type": 404, "singleRegionTotals": true }),
            "singleRegionTotals",
        ),
        (
            json!({ "type": 404, "lines": [[0, 1, 2], [1, 5]] }),
            "branch at r1c2",
        ),
        (
            json!({ "type": 501, "clues": [{ "outerCell": 2 }] }),
            "shows no number",
        ),
        (
            json!({ "type": 2000, "lines": [[{ "x": 1, "y": 1 }]] }),
            "a drawing",
        ),
        (
            json!({ "type": 13, "solverIgnored": true }),
            "solverIgnored",
        ),
    ] {
        assert_doubted(&sudokumaker_link(json!([element])), cause, ONE_GIVEN);
    }
    let idle = json!([
        { "type": 13, "enabled": false },
        { "type": 1000, "disabled": true },
        { "type": 2000, "lines": [] },
        { "type": 4000, "lightCells": [0] },
    ]);
    assert_eq!(ok("sudoku2cnf --show", sudokumaker_link(idle)), ONE_GIVEN);
}

#[test]
fn a_damaged_element_is_an_error_even_if_relaxed() {
    for (element, message) in [
        (
            json!({ "type": 100, "cells": [16] }),
            "the number of a cell",
        ),
        (json!({ "type": 400, "lines": [4, 5] }), "expected a list"),
        (
            json!({ "type": 301, "cages": { "cells": [1, 2] } }),
            "expected a list",
        ),
        (json!({ "type": 301, "cages": [7] }), "expected an object"),
        (
            json!({ "type": 200, "clues": [{ "edge": 0 }] }),
            "off the board",
        ),
        (json!({ "lines": [[4, 5]] }), "missing field `type`"),
    ] {
        let link = sudokumaker_link(json!([element]));
        run("sudoku2cnf --relaxed", link).exits(2).says(message);
    }
}

#[test]
fn the_clues_of_one_element_work_together() {
    let assert_count = |elements: Value, passes: &dyn Fn(&[u16]) -> bool| {
        let wanted = count_grids(|grid| grid[0] == 1 && passes(grid));
        assert_eq!(ok(COUNT, sudokumaker_link(elements)), wanted);
    };
    assert_count(
        json!([{ "type": 400, "lines": [[5, 6, 7], [6, 10]] }]),
        &|grid| (1..=4).all(|value| [5, 6, 7, 10].iter().any(|&cell| grid[cell] == value)),
    );
    assert_count(
        json!([{ "type": 404, "lines": [[1, 2, 6, 5, 1]] }]),
        &|grid| grid[1] + grid[5] == grid[2] + grid[6],
    );
    let is_above = |grid: &[u16], cell: usize, others: &[usize]| {
        others.iter().all(|&other| grid[cell] > grid[other])
    };
    assert_count(json!([{ "type": 102, "cells": [2, 3] }]), &|grid| {
        is_above(grid, 2, &[1, 6]) && is_above(grid, 3, &[7])
    });
    let two_elements =
        |cell| json!([{ "type": 102, "cells": [3] }, { "type": 102, "cells": [cell] }]);
    assert_count(two_elements(2), &|_| false);
    assert_count(two_elements(12), &|grid| {
        is_above(grid, 3, &[2, 7]) && is_above(grid, 12, &[8, 13])
    });
}

#[test]
fn a_custom_board_has_nine_digits_unless_it_says_otherwise() {
    let cells = vec![json!({}); 16];
    let mut puzzle = json!({ "type": "custom", "cells": cells, "constraints": [{ "type": 2003 }] });
    run("sudoku2cnf", link_to(puzzle.clone()))
        .exits(2)
        .says("the digits 1 to N");
    puzzle["maxDigit"] = json!(4);
    assert_eq!(ok(COUNT, link_to(puzzle)), "576\n");
}

#[test]
fn a_huge_bulb_is_refused_in_little_memory() {
    let bulb = json!({ "bulbCells": vec![0; 30_000], "arrows": vec![[0, 1]; 30_000] });
    let link = sudokumaker_link(json!([{ "type": 408, "bulbsWithArrows": [bulb] }]));
    run("ulimit -v 1000000; sudoku2cnf", link)
        .exits(2)
        .says("an arrow's bulb");
}

#[test]
fn only_the_givens_of_sudokumakers_cells_count() {
    let link = |first_cell: Value, elements: Value| {
        let mut cells = vec![json!({}); 16];
        cells[0] = first_cell;
        link_to(json!({ "cells": cells, "constraints": elements }))
    };
    let givens = || json!([{ "type": 0 }]);
    let latin = format!("rules: latin\n{EMPTY}");
    let played = link(json!({ "value": 2, "colors": 4 }), givens());
    assert_eq!(ok("sudoku2cnf --show", played), latin);
    let switched_off = link(json!({ "value": 2, "given": true }), json!([]));
    assert_doubted(&switched_off, "switched off", &latin);
    let marked = link(json!({ "candidates": 6 }), givens());
    assert_doubted(&marked, "centre pencil marks", &latin);
    let zero = link(json!({ "value": 0, "given": true }), givens());
    run("sudoku2cnf", zero).exits(2).says("the given 0");

    let regions = [-1, 0, 0, -1, -1, 0, 0, -1, -1, -1, -1, -1, -1, -1, -1, -1];
    let one_region = link(json!({}), json!([{ "type": 1, "regions": regions }]));
    let shown = ok("sudoku2cnf --show", one_region);
    assert_eq!(shown, latin + "extra-region: r1c2 r1c3 r2c2 r2c3\n");
}

#[test]
fn a_line_of_symbols_holds_for_the_grids_after_it() {
    let list = "symbols: WORD\nW . . .\n. . O .\n. R . .\n. . . D\n\n\
                O . . .\n. . W .\n. R . .\n. . . D\n";
    assert_eq!(
        ok("sudoku2cnf --show=line", list),
        "1.....2..3.....4\n2.....1..3.....4\n"
    );
}

#[test]
fn a_link_keeps_the_meaning_that_its_viewers_would_change() {
    let empty = |size: usize| ("0 ".repeat(size) + "\n").repeat(size);
    let unpacked = |clues: &str| {
        let link = ok("sudoku2cnf --show=link", empty(4) + clues);
        let (_, packed) = link.trim().split_once("load=").unwrap();
        String::from_utf16(&lz_str::decompress_from_base64(packed).unwrap()).unwrap()
    };
    let short_region = unpacked("extra-region: r1c1 r2c3\n");
    assert!(short_region.contains("killercage") && short_region.contains("is a dashed cage"));
    assert!(unpacked("whispers 3: r1c1 r1c2\n").contains("≥3"));
    assert!(unpacked("renban: r1c1 r1c2\n").contains("is pink."));
    assert!(unpacked("row-indexer: r1c1\n").contains("Row Indexer"));
    run("sudoku2cnf --box 3x2 --rule disjoint --show=link", empty(6))
        .exits(2)
        .says("the rule disjoint together with");
}

#[test]
fn a_picture_and_a_link_give_a_clue_the_same_colour() {
    for (clue, name, code) in [
        ("nabner: r1c1 r1c2", "khaki", "#C9C883"),
        ("whispers 3: r1c1 r1c2", "orange", "#FF9A00"),
        ("row-indexer: r1c1", "green", "#7CC77C"),
    ] {
        let puzzle = format!("{EMPTY}{clue}\n");
        let link = ok("sudoku2cnf --show=link", &puzzle);
        let (_, packed) = link.trim().split_once("load=").unwrap();
        let object = String::from_utf16(&lz_str::decompress_from_base64(packed).unwrap()).unwrap();
        for text in [object, ok("sudoku2cnf --show=svg", &puzzle)] {
            assert!(text.contains(name) && text.contains(code), "{clue}: {text}");
        }
    }
}

#[test]
fn the_full_form_keeps_titles_and_symbols_through_a_list() {
    let list = "symbols: WORD\ntitle: Sudoku X, 1000002003000004\nW . . .\n. . . .\n. . . .\n. . . .\n\
                candidates:\nr1c2: O D\nquadruple R: r2c2 r2c3 r3c2 r3c3\n\n\
                symbols: from-zero\n. 0 . .\n. . . .\n. . . .\n. . . 3\n\n\
                symbols: numbers\ntitle: Last [\nrules: diagonal\n0 0 0 0\n0 0 0 0\n0 2 0 0\n0 0 0 0\n";
    assert_eq!(ok("sudoku2cnf --show=full", list), list);
    assert!(
        ok("sudoku2cnf --show", list)
            .starts_with("1 0 0 0\n0 0 0 0\n0 0 0 0\n0 0 0 0\ncandidates:\nr1c2: 2 4\n")
    );
    let hex = ok(
        "sudoku2cnf --empty 16 --symbols 0-F --new 1 --grade easy --show=full",
        "",
    );
    assert_eq!(ok("sudoku2cnf --show=full", &hex), hex);
    run("sudoku2cnf --empty 4 --symbols .ABC --show=full", "")
        .exits(2)
        .says("would not read back");
}
