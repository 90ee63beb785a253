//! satrun on odd formulas, and with stand-ins for solvers that misbehave.

use crate::oracle::pigeons;
use crate::shell::*;

/// Ignores polite signals, and has a child.
const STUBBORN: &str =
    "trap '' TERM INT HUP; sleep 300 & echo $! > child.new; mv child.new child; wait";
const WAIT_FOR_CHILD: &str = "until [[ -e child ]]; do sleep 0.02; done";

fn with_solver(body: &str, options: &str) -> RunResult {
    run_with_script(body, options, OPEN)
}

#[test]
fn formulas_are_read_as_others_write_them() {
    let long_comment = format!("p cnf 1 1\nc {}\n-1 0\n", "x".repeat(300_000));
    let cases = [
        ("p cnf 0 0\n", "v 0"),
        ("p cnf 3 2\r\n\t1\r\nc between\r\n 1 0 -2 0", "v 1 -2 -3 0"),
        (
            "\u{feff}p  cnf  2  2\n1 -1 0 c a remark\n2 2 0\n%\n0\n\n",
            "v -1 2 0",
        ),
        (&long_comment, "v -1 0"),
    ];
    for (formula, model) in cases {
        let answer = ok("satrun", formula).replace("v 1 2 0", "v -1 2 0");
        assert_eq!(answer, format!("s SATISFIABLE\n{model}\n"));
    }
    assert_eq!(ok("satrun", "p cnf 2 2\n1 2 0\n0\n"), "s UNSATISFIABLE\n");
}

#[test]
fn leading_comments_pass_through_but_not_our_own_remarks() {
    assert_eq!(
        ok(
            "satrun",
            "c one\nc satrun models 1 all\nc two\rs FAKE\np cnf 1 1\nc three\n1 0\n"
        ),
        "c one\nc two s FAKE\ns SATISFIABLE\nv 1 0\n"
    );
}

#[test]
fn too_small_a_header_gets_a_warning_and_too_large_a_one_needs_relaxed() {
    run("satrun", "p cnf 1 1\n1 0\n3 0\n")
        .exits(0)
        .prints("s SATISFIABLE\nv 1 -2 3 0\n")
        .says("there are 3 and 2");
    run("satrun", "1 0\n-1 2 0\n")
        .exits(0)
        .prints("s SATISFIABLE\nv 1 2 0\n")
        .says("no `p cnf` line");
    assert_eq!(
        ok("satrun --relaxed", "p cnf 1 5\n1 0\n-1"),
        "s UNSATISFIABLE\n"
    );
}

#[test]
fn a_huge_variable_costs_no_memory() {
    let formula = "p cnf 268435456 3\n268435456 7 0\n-268435456 0\n-7 0\n";
    assert_eq!(
        ok(
            "ulimit -v 500000; satrun --jobs 1 --core | tail -n 1",
            formula
        ),
        "c satrun core -268435456 -7 0\n"
    );
}

#[test]
fn no_solver_starts_on_a_broken_or_an_empty_formula() {
    let folder = Folder::new();
    folder
        .script("solver", "touch started")
        .run("satrun ./solver", "p cnf 2 2\n1 2 0\n")
        .exits(2)
        .prints("");
    assert_eq!(
        folder.ok("satrun ./solver", "p cnf 1 0\n"),
        "s SATISFIABLE\nv -1 0\n"
    );
    assert!(!folder.path("started").exists());
}

#[test]
fn a_solver_gets_a_clean_copy_in_a_private_folder() {
    let folder = Folder::new();
    folder.script(
        "solver",
        "cp $2 copy; echo $1 > argument; ls -ld ${2%/*} > folder; echo s UNSATISFIABLE",
    );
    folder.ok(
        "satrun --trust ./solver -- '$HOME;x'",
        "c --quiet=1\np cnf 900 2\n1\nc x\n-3 0 2 0\n%\n0\n",
    );
    assert_eq!(
        (&*folder.read("copy"), &*folder.read("argument")),
        ("p cnf 3 2\n1 -3 0\n2 0\n", "$HOME;x\n")
    );
    assert!(folder.read("folder").starts_with("drwx------"));
}

#[test]
fn a_wrong_model_is_status_1_and_names_the_clause() {
    with_solver("echo s SATISFIABLE; echo v 1 2 0", "")
        .exits(1)
        .prints("")
        .says("clause 2 (-1 -2)");
    with_solver(
        "echo s SATISFIABLE; echo v 1 -2 0",
        "--models 2 | tail -n 1",
    )
    .exits(1)
    .says("told to avoid")
    .prints("c satrun models 1 more\n");
}

#[test]
fn a_failing_solver_is_status_2_with_its_last_words() {
    let cases = [
        (
            "echo out of cheese >&2; exit 1",
            "without a verdict (exit status 1); its last words: out of cheese",
        ),
        ("echo no such option", "its last words: no such option"),
        ("echo the formula is UNSATISFIABLE", "without a verdict"),
        ("echo s SATISFIABLE; exit 10", "gave no model"),
        ("echo s SATISFIABLE; echo v 1 -2; exit 1", "cut short"),
        (
            "echo s SATISFIABLE; echo v 1 -1 -2 0",
            "both true and false",
        ),
        ("echo s UNSATISFIABLE; kill -KILL $$", "SIGKILL"),
        ("echo s UNSATISFIABLE; exit 21", "did not end well"),
        (
            "echo s UNSATISFIABLE; echo s SATISFIABLE; echo v 1 -2 0",
            "contradict",
        ),
    ];
    for (body, words) in cases {
        with_solver(body, "").exits(2).prints("").says(words);
    }
}

#[test]
fn every_way_of_giving_up_is_unknown() {
    for words in [
        "s UNKNOWN",
        "c UNKNOWN",
        "s INDETERMINATE",
        "INDETERMINATE",
        "timeout",
    ] {
        with_solver(&format!("echo {words}"), "")
            .exits(3)
            .prints("s UNKNOWN\n")
            .says(words);
    }
}

#[test]
fn a_flood_on_either_stream_does_not_hide_the_answer() {
    let flood = "head -c 3000000 /dev/zero >&2; echo v -1; head -c 3000000 /dev/zero; echo; echo v 2 0; echo s SATISFIABLE";
    with_solver(flood, "")
        .exits(0)
        .prints("s SATISFIABLE\nv -1 2 0\n");
    with_solver("yes c more", "--timeout 0.3")
        .exits(3)
        .prints("s UNKNOWN\n");
}

#[test]
fn the_time_limit_ends_the_whole_group() {
    let folder = Folder::new();
    folder
        .script("solver", STUBBORN)
        .run("satrun ./solver --timeout 2", OPEN)
        .exits(3)
        .prints("s UNKNOWN\n")
        .says("time limit");
    folder.assert_cleaned_up("child");
    run(
        "satrun --timeout 0.3 --jobs 3 --format minisat",
        pigeons(15),
    )
    .exits(3)
    .prints("INDET\n");
}

#[test]
fn the_memory_limit_binds_both_kinds_of_solver() {
    run(
        "sudoku2cnf --empty 25 --encoding extended | satrun --memory 2 | tail -n 1",
        "",
    )
    .exits(3)
    .prints("s UNKNOWN\n")
    .says("memory limit");
    if cfg!(target_os = "linux") {
        with_solver(
            "(hoard=$(yes | head -c 60000000); sleep 300; echo $hoard); true",
            "--memory 40",
        )
        .exits(3)
        .says("memory limit");
        with_solver("sleep 0.2; echo s UNSATISFIABLE", "--trust --memory 40").exits(0);
    }
}

#[test]
fn a_signal_leaves_nothing_behind() {
    for (signal, status) in [("INT", 130), ("TERM", 143), ("HUP", 129)] {
        let folder = Folder::new();
        folder
            .script("solver", STUBBORN)
            .write("f.cnf", OPEN)
            .write("old", "precious");
        folder
            .run(
                // Without job control, the shell would have its background job ignore SIGINT.
                &format!(
                    "set -m; satrun ./solver f.cnf -o old & {WAIT_FOR_CHILD}; \
                     kill -{signal} $!; wait $!"
                ),
                "",
            )
            .exits(status);
        folder.assert_cleaned_up("child");
        assert_eq!(
            folder.ok("cat old; ls -A | wc -l | tr -d ' '", ""),
            "precious5\n"
        );
    }
}

#[test]
fn an_answer_or_a_closed_pipe_leaves_nothing_behind() {
    let folder = Folder::new();
    folder
        .script("solver", STUBBORN)
        .ok(&format!("satrun ./solver | {{ {WAIT_FOR_CHILD}; }}"), OPEN);
    folder.assert_cleaned_up("child");
    folder
        .script(
            "solver",
            "sleep 300 & echo $! > child; echo s UNSATISFIABLE",
        )
        .ok("satrun --trust ./solver", OPEN);
    folder.assert_cleaned_up("child");
}

#[test]
fn a_race_goes_to_the_first_checked_answer() {
    let folder = Folder::new();
    folder
        .script("slow", STUBBORN)
        .script("liar", "echo s SATISFIABLE; echo v 1 2 0")
        .script("crash", "kill -KILL $$");
    folder.script(
        "right",
        &format!("{WAIT_FOR_CHILD}; sleep 0.2; echo s SATISFIABLE; echo v -1 2 0"),
    );
    assert_eq!(
        folder.ok("satrun ./liar,./crash,./slow,./right", OPEN),
        "s SATISFIABLE\nv -1 2 0\n"
    );
    folder.assert_cleaned_up("child");
    folder
        .script("quitter", "echo s UNKNOWN")
        .run("satrun ./crash,./quitter,./liar", OPEN)
        .exits(1)
        .prints("");
}

#[test]
fn the_embedded_solvers_race_on_a_hard_formula() {
    run("satrun --jobs 3 --stats", pigeons(8))
        .exits(0)
        .prints("s UNSATISFIABLE\n")
        .says("on 3 threads");
    run("satrun --jobs 3 --stats", pigeons(4))
        .exits(0)
        .says("on 1 thread");
}

#[test]
fn a_seed_changes_the_answer_and_repeats_it() {
    let answer = |seed: u32| {
        ok(
            &format!("sudoku2cnf --empty 9 | satrun --jobs 1 --seed {seed}"),
            "",
        )
    };
    assert_eq!(answer(1), answer(1));
    assert_ne!(answer(1), answer(2));
}

#[test]
fn other_calling_conventions_work() {
    let folder = Folder::new();
    folder
        .script(
            "to file",
            "test -s ${1#in=} && echo 1 -2 0 > $2 && echo SAT",
        )
        .script("from-stdin", "grep -q cnf && echo s UNSATISFIABLE");
    assert_eq!(
        folder.ok(
            "satrun --cmd '\"./to file\" in={cnf} {result}' --format minisat",
            OPEN
        ),
        "SAT\n1 -2 0\n"
    );
    folder
        .run("satrun --cmd ./from-stdin --trust --exit-codes", OPEN)
        .exits(20);
    folder
        .write("formula", OPEN)
        .run("SATRUN_SOLVER=nosuch satrun formula", "")
        .exits(2)
        .says("nosuch")
        .says("builtin");
    folder.run("satrun formula --exit-codes", "").exits(10);
}

#[test]
fn solvers_outside_debian_get_their_documented_arguments() {
    let cases = [
        (
            "kissat-4.0",
            "--seed 5 --proof p",
            "--seed=5 --no-binary formula.cnf proof.drat",
        ),
        (
            "glucose_static",
            "--seed 0",
            "-rnd-init -rnd-seed=1 -model formula.cnf",
        ),
        ("MiniSat_v1.14_linux", "", "formula.cnf result.txt"),
    ];
    for (name, options, arguments) in cases {
        let folder = Folder::new();
        folder
            .script(name, "echo \"${@##*/}\" > arguments; echo s UNKNOWN")
            .run(&format!("satrun --trust ./{name} {options}"), OPEN)
            .exits(3);
        assert_eq!(folder.read("arguments").trim(), arguments);
    }
}

#[test]
fn no_option_is_silently_ignored() {
    with_solver("", "--seed 1").exits(2).says("--seed");
    with_solver("", "--proof p").exits(2).says("{cnf} {proof}");
    run("satrun --cmd 'cat {cnf} {res}'", OPEN)
        .exits(2)
        .says("{result}");
    run("satrun --proof same -o same", OPEN)
        .exits(2)
        .says("same file");
    run("satrun -- -x", OPEN)
        .exits(2)
        .says("takes no arguments");
    run("satrun --format minisat --models 2", OPEN)
        .exits(2)
        .says("--models");
    run("satrun --format minisat", OPEN.repeat(2))
        .exits(2)
        .prints("")
        .says("batch");
    run("satrun --cmd 'cat {cnf}' --seed 1", OPEN)
        .exits(2)
        .says("{seed}");
    with_solver(
        "echo my own words; echo s UNSATISFIABLE",
        "--trust --verbose",
    )
    .exits(0)
    .says("my own words");
}

#[test]
fn many_jobs_fit_into_a_small_address_space() {
    let command = "ulimit -v 1000000; satrun --jobs 1000 --timeout 1";
    run(command, crate::oracle::pigeons(14))
        .exits(3)
        .says("time limit");
}

#[test]
fn a_file_name_cannot_drive_the_terminal() {
    for option in ["-o", "--proof", "--stats-file"] {
        let ran = run(&format!(r"satrun {option} $'no\e[2J/file'"), OPEN).exits(2);
        assert!(ran.err.contains("no [2J/file"), "{ran:?}");
    }
}

#[test]
fn an_ignored_signal_stays_ignored() {
    let folder = Folder::new();
    folder.script(
        "solver",
        "kill -INT $PPID; sleep 0.2; echo 's SATISFIABLE'; echo 'v 1 -2 0'",
    );
    let answer = folder.ok("trap '' INT; satrun ./solver", OPEN);
    assert_eq!(answer, "s SATISFIABLE\nv 1 -2 0\n");
}
