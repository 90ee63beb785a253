//! Status 0 means a right result: other people's solvers and counters, and the files that we replace.

use crate::shell::{Folder, IMPOSSIBLE, OPEN, PUZZLE, SOLUTION, has, ok, run, run_with_script};

const LIAR: &str = "echo s UNSATISFIABLE; exit 20";
const COUNT: &str = "satrun --count | model2grid --count";
const EMPTY_4X4: &str = "0000\n0000\n0000\n0000\n";
const BARE_4X4: &str = "sudoku2cnf --empty 4 --encoding extended --no-manifest";

#[test]
fn a_strangers_false_no_is_caught_however_it_is_called() {
    let folder = Folder::new();
    for name in ["mine", "cadical", "cadical-2"] {
        folder.script(name, LIAR);
    }
    for call in [
        "satrun ./mine",
        "satrun ./cadical",
        "satrun --cmd './mine {cnf}'",
        "PATH=.:$PATH satrun mine",
        "PATH=.:$PATH satrun cadical-2",
    ] {
        folder
            .run(call, OPEN)
            .exits(1)
            .says("there is a model")
            .prints("");
        assert_eq!(
            folder.ok(&format!("{call} --trust"), OPEN),
            "s UNSATISFIABLE\n"
        );
    }
    assert_eq!(
        folder.ok("PATH=.:$PATH satrun cadical", OPEN),
        "s UNSATISFIABLE\n"
    );
    folder
        .run("satrun ./mine --trust --check", OPEN)
        .exits(2)
        .says("cannot go with");
}

#[test]
fn the_library_checks_a_stranger_unless_told_to_trust_it() {
    use sudoku_dimacs::{ErrorKind, Formula, SolveOptions, solve};
    let folder = Folder::new();
    folder.script("mine", LIAR);
    let formula = Formula::read_dimacs(OPEN.as_bytes()).unwrap();
    let mut options = SolveOptions::default();
    options.solver = folder.path("mine").to_string_lossy().into_owned();
    assert_eq!(
        solve(&formula, &options).unwrap_err().kind(),
        ErrorKind::Check
    );
    options.trust = true;
    assert!(solve(&formula, &options).unwrap().exhausted);
}

#[test]
fn a_stranger_cannot_end_a_count_early() {
    let once = format!("[ -e asked ] && {{ {LIAR}; }}; touch asked; satrun \"$1\"");
    for question in ["--models 2", "--count", "--backbone"] {
        let ran = run_with_script(&once, question, OPEN).exits(1);
        assert!(
            !ran.out.contains(" all") && !ran.out.contains("exact"),
            "{ran:?}"
        );
    }
}

#[test]
fn checking_a_stranger_does_not_limit_a_count() {
    let clause: String = (1..=20).map(|variable| format!("{variable} ")).collect();
    let ran = run_with_script(
        "satrun \"$1\"",
        "--count",
        &format!("p cnf 20 1\n{clause}0\n"),
    );
    assert!(ran.exits(0).out.ends_with("c s exact arb int 1048575\n"));
}

#[test]
fn a_strangers_false_proof_is_never_saved() {
    let folder = Folder::new();
    folder.script("prover", &format!("echo 0 > \"$2\"; {LIAR}"));
    for trust in ["", "--trust"] {
        let command = format!("satrun {trust} --cmd './prover {{cnf}} {{proof}}' --proof p.drat");
        folder.run(&command, OPEN).exits(1).says("its proof fails");
        assert!(!folder.path("p.drat").exists());
    }
}

#[test]
fn the_report_says_whether_a_no_was_checked() {
    let folder = Folder::new();
    folder.script("mine", LIAR);
    let report = |solver: &str| {
        folder.ok(
            &format!("sudoku2cnf | satrun {solver} | model2grid --format report"),
            IMPOSSIBLE,
        )
    };
    assert!(report("").starts_with("not checked: "));
    assert!(report("./mine --trust").starts_with("not checked: "));
    assert!(report("./mine").starts_with("ok: there is no solution, by a proof"));
}

#[test]
fn a_count_of_another_type_is_refused() {
    for (lines, words) in [
        ("c t wmc\n", "weights"),
        ("c t pwmc\nc p show 1 0\n", "weights"),
        ("c p weight 1 0.3 0\n", "weights"),
        ("c t mc\nc p show 1 0\n", "there are show lines"),
        ("c t pmc\n", "no `c p show`"),
        ("c p show 3 0\n", "has only 2 variables"),
    ] {
        for formula in [format!("{lines}{OPEN}"), format!("{OPEN}{lines}")] {
            run("satrun --count", &formula)
                .exits(2)
                .says(words)
                .prints("");
            assert!(ok("satrun", &formula).contains("s SATISFIABLE"));
        }
    }
}

#[test]
fn lines_between_joined_formulas_spoil_both() {
    for line in ["c p show 1 0\n", "c p weight 1 0.5 0\n"] {
        let ran = run("satrun --count", format!("{OPEN}{line}{OPEN}{OPEN}"));
        let ran = ran.exits(2).says("before it or to the one after it");
        assert_eq!(ran.out.matches("c batch error").count(), 2);
        assert_eq!(ran.out.matches("c s exact arb int 2\n").count(), 1);
    }
}

#[test]
fn another_counters_answer_is_a_count_of_grids_or_nothing() {
    let folder = Folder::new();
    assert!(
        folder
            .ok(
                "sudoku2cnf --empty 4 --encoding textbook | tee shown.cnf",
                ""
            )
            .contains("\nc t pmc\n")
    );
    folder.ok(
        "sudoku2cnf --empty 4 --amo sequential > helpers.cnf; sudoku2cnf --empty 4 > plain.cnf",
        "",
    );
    let count = |file: &str, answer: &str| {
        folder.run(
            &format!("model2grid --count --cnf {file}"),
            format!("s SATISFIABLE\n{answer}\n"),
        )
    };
    for file in ["shown.cnf", "helpers.cnf"] {
        count(file, "c s type pmc\nc s exact quadruple int 288")
            .exits(0)
            .prints("288\n");
        count(file, "c s type mc\nc s exact arb int 4608")
            .exits(2)
            .says("pmc")
            .prints("");
        count(file, "c s exact arb int 4608")
            .exits(2)
            .says("pmc")
            .prints("");
    }
    count("plain.cnf", "s mc 288\nc s type mc\nc s exact arb int 288")
        .exits(0)
        .prints("288\n");
    for (answer, words) in [
        ("c s type wmc\nc s exact arb int 2", "weighted"),
        ("c s type mc\nc s approx arb int 304", "estimate"),
        ("s mc 304", "estimate"),
        ("c s exact double int 9007199254740993", "estimate"),
    ] {
        count("plain.cnf", answer).exits(2).says(words).prints("");
    }
    run("model2grid --count", "c s exact arb int 288\n")
        .exits(2)
        .says("--cnf")
        .prints("");
}

#[test]
fn a_bare_formula_is_counted_only_on_just_its_cells() {
    let all_cells = "echo c p show $(seq 64) 0";
    assert_eq!(ok(&format!("{BARE_4X4} | {COUNT}"), ""), "288\n");
    assert_eq!(
        ok(
            &format!("({BARE_4X4} --amo product; {all_cells}) | {COUNT}"),
            ""
        ),
        "288\n"
    );
    for formula in [
        format!("{BARE_4X4} --numbering ijn"),
        format!("{BARE_4X4} --amo sequential"),
        format!("({BARE_4X4}; echo c p show 1 2 0)"),
    ] {
        run(&format!("{formula} | {COUNT}"), "")
            .exits(2)
            .says("variables")
            .prints("");
    }
    let one_shown = format!("({BARE_4X4}; echo c p show 0) | satrun --models 2 | model2grid");
    run(&format!("{one_shown} --expect unique"), "")
        .exits(2)
        .says("leave out some");
}

#[test]
fn a_variable_in_no_clause_spoils_a_bare_count() {
    // Variable 64 is left out of its clauses, as by an encoder that prunes what a given excludes.
    let pruned = format!("{BARE_4X4} | grep -v -e '-64 ' -e '^p' | sed 's/ 64 / /'");
    let answer = run(&format!("(echo p cnf 64 1; {pruned}) | satrun --count"), "")
        .exits(0)
        .out;
    assert!(answer.contains("c satrun unused 1\n"), "{answer}");
    let mended = answer.replace(" 64 ", " -64 ");
    run("model2grid --count", mended)
        .exits(2)
        .says("unused")
        .prints("");
}

#[test]
fn the_first_line_that_lost_its_v_is_named() {
    let answer = ok("sudoku2cnf --no-manifest | satrun", PUZZLE);
    let last = answer.lines().count();
    for (first, end) in [(2, 5), (7, 20), (9, last), (2, last)] {
        run(&format!("sed '{first},{end}s/^v //' | model2grid"), &answer)
            .exits(2)
            .says(&format!(
                "<stdin>:{first}:1: this line has literals but no `v`"
            ));
    }
    let with_grid = format!("{answer}1 3 8 2 7 9 5 4 6\n");
    assert_eq!(ok("model2grid --format line", with_grid).trim(), SOLUTION);
}

#[test]
fn a_bare_formulas_core_does_not_ask_for_the_formula() {
    let command = "sudoku2cnf --no-manifest --reduce none > f.cnf; satrun --core f.cnf | model2grid --cnf f.cnf";
    let ran = run(command, IMPOSSIBLE)
        .exits(0)
        .says("--translate")
        .prints("NO\n");
    assert!(!ran.err.contains("--cnf"), "{ran:?}");
}

#[test]
fn no_input_is_replaced() {
    let folder = Folder::new();
    folder.write("p.txt", PUZZLE).write("solved.txt", SOLUTION);
    folder.ok(
        "sudoku2cnf p.txt -o f.cnf; satrun f.cnf -o answer; ln -s p.txt link",
        "",
    );
    folder.ok(
        "paste <(printf '%s\\n' {1..4}\\ {1..4}\\ {1..4}) <(seq 64) > map",
        "",
    );
    let contents =
        || ["map", "p.txt", "solved.txt", "f.cnf", "answer"].map(|name| folder.read(name));
    let before = contents();
    for command in [
        "sudoku2cnf p.txt -o ./p.txt",
        "sudoku2cnf p.txt -o link",
        "sudoku2cnf < p.txt -o p.txt",
        "sudoku2cnf p.txt --except solved.txt -o solved.txt",
        "satrun f.cnf -o f.cnf",
        "satrun < f.cnf -o f.cnf",
        "model2grid answer -o answer",
        "model2grid answer --puzzle p.txt -o p.txt",
        "model2grid answer --cnf f.cnf -o f.cnf",
        "model2grid answer --steps --position solved.txt -o solved.txt",
        "model2grid answer --numbering map -o map",
        "model2grid --audit f.cnf -o f.cnf",
        "model2grid --translate f.cnf -o f.cnf",
    ] {
        folder
            .run(command, "")
            .exits(2)
            .says("would replace this input");
        assert_eq!(contents(), before, "{command}");
    }
    folder.ok("sudoku2cnf --show p.txt -o p.txt", "");
    assert!(folder.read("p.txt").starts_with("1 3 0 0"));
}

#[test]
fn no_output_replaces_a_solver() {
    let folder = Folder::new();
    folder.script("a", "echo s SATISFIABLE; echo v 1 0");
    let before = folder.read("a");
    for solver in [
        "satrun ./a",
        "satrun ./a,builtin",
        "satrun builtin,./a",
        "SATRUN_SOLVER=./a,builtin satrun",
        "satrun --cmd './a {cnf}'",
        "satrun --cmd \"'./a' {cnf}\"",
    ] {
        for (option, words) in [
            ("-o", "would replace this input"),
            ("--stats-file", "and the solver name the same file"),
        ] {
            let command = format!("{solver} {option} a");
            folder
                .run(&command, "p cnf 1 1\n1 0\n")
                .exits(2)
                .says(words);
            assert_eq!(folder.read("a"), before, "{command}");
        }
    }
}

#[test]
fn two_sets_of_formulas_are_never_mixed() {
    let folder = Folder::new();
    folder.ok(
        "mkdir set; touch set/notes.cnf; sudoku2cnf --split set",
        format!("{PUZZLE}\n{PUZZLE}\n"),
    );
    let first = folder.read("set/000000001.cnf");
    folder
        .run("sudoku2cnf --split set", IMPOSSIBLE)
        .exits(2)
        .says("already holds numbered formulas");
    assert_eq!(folder.read("set/000000001.cnf"), first);
}

#[test]
fn a_region_sum_loop_joins_its_ends_wherever_it_starts() {
    let grids = ok(
        "sudoku2cnf | satrun --models all | model2grid --format line",
        EMPTY_4X4,
    );
    let has_equal_sums = |grid: &&str| {
        let digits = grid.as_bytes();
        digits[1] + digits[5] == digits[2] + digits[6]
    };
    let mut wanted: Vec<&str> = grids.lines().filter(has_equal_sums).collect();
    wanted.sort_unstable();
    let mut cells = ["r1c2", "r1c3", "r2c3", "r2c2"];
    for _ in 0..cells.len() {
        cells.rotate_left(1);
        let puzzle = format!("{EMPTY_4X4}region-sum: {} {}\n", cells.join(" "), cells[0]);
        let found = ok(
            "sudoku2cnf | satrun --models all | model2grid --format line | sort",
            puzzle,
        );
        assert_eq!(Vec::from_iter(found.lines()), wanted);
    }
    let in_one_box = format!("{EMPTY_4X4}region-sum: r1c1 r1c2 r2c2 r1c1\n");
    assert_eq!(ok(&format!("sudoku2cnf | {COUNT}"), in_one_box), "288\n");
}

#[test]
fn puzzles_with_the_same_houses_but_other_regions_differ() {
    let table = |clue: &str| {
        let head = format!("rules: disjoint\n{EMPTY_4X4}");
        let list = format!("{head}{clue}\n{head}regions:\nabab\ncdcd\nabab\ncdcd\n{clue}");
        ok(
            "sudoku2cnf | satrun --models 2 | model2grid --format table | tail -n 1",
            list,
        )
    };
    assert!(table("").ends_with(",1\n"), "{}", table(""));
    assert!(table("region-sum: r1c1 r1c2 r1c3\n").ends_with(",\n"));
}

#[test]
fn no_text_can_turn_the_terminal_round() {
    for control in ['\u{202e}', '\u{2067}', '\u{200f}'] {
        let puzzle = format!("title: a{control}b\n{EMPTY_4X4}");
        for last in [
            "--format json",
            "--format table",
            "--steps",
            "--format booklet",
        ] {
            let ran = run(
                &format!("sudoku2cnf | tee /dev/stderr | satrun --models 2 | model2grid {last}"),
                &puzzle,
            );
            assert!(
                !ran.out.contains(control) && !ran.err.contains(control),
                "{ran:?}"
            );
        }
        let ran = run(
            &format!("sudoku2cnf --symbols 'abc{control}' --empty 4"),
            "",
        )
        .exits(2);
        assert!(!ran.says("cannot be a symbol").err.contains(control));
        let answer = ok(
            "sudoku2cnf --symbols abcd --empty 4 | satrun | sed 's/end .*/end/'",
            "",
        );
        let grid = ok(
            "model2grid",
            answer.replace("B C D", &format!("B C {control}")),
        );
        assert!(grid.contains('4'), "{grid}");
    }
}

#[test]
fn a_real_solver_by_its_path_is_checked_and_passes() {
    for solver in ["cadical", "minisat"]
        .into_iter()
        .filter(|solver| has(solver))
    {
        let answer = ok(
            &format!("sudoku2cnf | satrun $(type -P {solver})"),
            IMPOSSIBLE,
        );
        assert!(
            answer.ends_with("s UNSATISFIABLE\nc satrun checked\n"),
            "{answer}"
        );
    }
}
