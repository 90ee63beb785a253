//! What model2grid prints.

use crate::shell::*;

#[test]
fn every_text_format_reads_back_at_any_size_and_in_any_symbols() {
    let boards = [
        "--empty 4",
        "--empty 6 --box 3x2",
        "--empty 12",
        "--empty 16",
        "--empty 16 --symbols 0-F",
        "--empty 9 --symbols A-I",
        "--empty 25 --symbols a-y",
    ];
    for board in boards {
        let folder = Folder::new();
        let line = folder.ok(
            &format!(
                "sudoku2cnf {board} --encoding triads | satrun --models 2 | tee answer | \
                 model2grid --format line"
            ),
            "",
        );
        for format in ["grid", "line", "boxed", "report", "csv", "json"] {
            let shape = if board.contains("3x2") && !["boxed", "report"].contains(&format) {
                "--box 3x2"
            } else {
                ""
            };
            let again = folder.ok(
                &format!(
                    "model2grid --format {format} answer | sudoku2cnf {shape} | satrun | \
                     model2grid --format line"
                ),
                "",
            );
            assert_eq!(again, line, "{format} of {board}");
        }
    }
}

#[test]
fn boxed_lines_up_and_follows_regions() {
    let wide = ok(
        "sudoku2cnf --empty 12 | satrun | model2grid --format boxed",
        "",
    );
    assert!(
        wide.lines().count() == 17 && wide.lines().all(|line| line.len() == 43),
        "{wide}"
    );
    let folder = Folder::new();
    folder.write(
        "p",
        rows("1234000000000000") + "regions:\nAAAB\nCABB\nCCDB\nCDDD\n",
    );
    let boxed = folder.ok(
        "sudoku2cnf p | satrun | model2grid --format boxed | tr 1-4 '[.*]'",
        "",
    );
    let wanted = "\
+-----------+---+
| .   .   . | . |
+---+   +---+   |
| . | . | .   . |
|   +---+---+   |
| .   . | . | . |
|   +---+   +---+
| . | .   .   . |
+---+-----------+
";
    assert_eq!(boxed, wanted);
    folder.ok(
        "sudoku2cnf p | satrun | model2grid --format boxed | model2grid --from grid --puzzle p",
        "",
    );
    folder
        .run(
            "sudoku2cnf p | satrun | model2grid --format boxed | sudoku2cnf",
            "",
        )
        .exits(2)
        .says("regions:");
}

#[test]
fn json_has_status_grid_title_count_and_conflict() {
    let list = "# One \"a\" \\ </b>\n1234341221434320\n\n1000100000000000\n123434122143432\n";
    let ran = run(
        "sudoku2cnf --reduce none | satrun --models 2 --core | model2grid --format json",
        list,
    )
    .exits(2);
    ran.prints(&lines(&[
        r#"{"status":"solved","title":"One \"a\" \\ \u003c/b>","grid":[[1,2,3,4],[3,4,1,2],[2,1,4,3],[4,3,2,1]],"count":1,"exhausted":true}"#,
        r#"{"status":"unsolvable","grid":null,"count":0,"exhausted":true,"conflict":["r1c1=1","r2c1=1"]}"#,
        r#"{"status":"invalid","grid":null,"faults":["\u003cstdin>:5:16: expected 16 cells for a 4x4 puzzle on one line, found 15"]}"#,
    ]));
    assert_eq!(
        ok("model2grid --format json 2> /dev/null; true", "s UNKNOWN\n"),
        "{\"status\":\"unknown\",\"grid\":null}\n"
    );
}

#[test]
fn a_title_stays_text() {
    let puzzle = format!("# </text><script>&\x1b[31m\x0b p cnf 1 1\n{PUZZLE}\n");
    assert!(
        ok("sudoku2cnf", &puzzle).contains("\nc sudoku title </text><script>& [31m  p cnf 1 1\n")
    );
    assert!(
        ok(&format!("{PIPE} --format svg"), &puzzle)
            .contains(">&lt;/text&gt;&lt;script&gt;&amp; [31m  p cnf 1 1</text>")
    );
}

#[test]
fn svg_sets_givens_apart_and_draws_the_rules() {
    let texts_in = |svg: &str, class: &str| {
        svg.split(&format!("class=\"{class}\""))
            .nth(1)
            .unwrap()
            .split("</g>")
            .next()
            .unwrap()
            .matches("<text")
            .count()
    };
    let svg = ok(&format!("{PIPE} --format svg"), PUZZLE);
    assert_eq!(
        (texts_in(&svg, "givens"), texts_in(&svg, "solved")),
        (25, 56)
    );
    for (example, class) in [
        ("killer", "cage"),
        ("diagonal", "diagonals"),
        ("windoku", "windows"),
    ] {
        let class = format!("class=\"{class}\"");
        assert!(
            !svg.contains(&class)
                && ok(
                    &format!("{PIPE} --format svg"),
                    project_file(&format!("examples/{example}.txt"))
                )
                .contains(&class)
        );
    }
    let list = run(
        &format!("{PIPE} --format svg"),
        "1234341221434320\n1000100000000000\n",
    )
    .exits(0)
    .out;
    assert!(
        list.matches("<svg").count() == 1
            && list.contains("class=\"faults\" d=\"M0 0h48v48h-48zM0 48h48v48h-48z\"")
            && list.contains(": NO<")
    );
}

#[test]
fn symbols_can_be_changed_on_the_way_out() {
    assert_eq!(
        ok(&format!("{PIPE} --format line"), "abcdcdabbadcdcb."),
        "ABCDCDABBADCDCBA\n"
    );
    assert_eq!(
        ok(
            &format!("{PIPE} --format line --symbols numbers"),
            "abcdcdabbadcdcb."
        ),
        "1234341221434321\n"
    );
    assert_eq!(
        ok(
            &format!("{PIPE} --format line --symbols ♠♥♦♣"),
            "1234341221434320"
        ),
        "♠♥♦♣♦♣♠♥♥♠♣♦♣♦♥♠\n"
    );
    run(&format!("{PIPE} --symbols ABC"), PUZZLE)
        .exits(2)
        .prints("")
        .says("needs 9 symbols");
}
