//! The habits of other people's solvers and files, and the statistics that they give.

use std::collections::BTreeSet;

use crate::oracle::pigeons;
use crate::shell::*;
use crate::solvers::REAL;

/// Its only model is `1 -2`.
const FORMULA: &str = "p cnf 2 2\n1 2 0\n-2 0\n";
const ANSWER: &str = "s SATISFIABLE\nv 1 -2 0\n";

fn run_with_solver(body: &str, options: &str) -> RunResult {
    run_with_script(body, options, FORMULA)
}

#[test]
fn compressed_formulas_are_read_and_damaged_ones_refused() {
    for program in ["gzip", "xz", "bzip2", "zstd"]
        .into_iter()
        .filter(|program| has(program))
    {
        let folder = Folder::new();
        folder.ok(&format!("{program} -c > f.cnf.z"), FORMULA);
        assert_eq!(folder.ok("satrun f.cnf.z", ""), ANSWER);
        assert_eq!(
            folder.ok("cat f.cnf.z f.cnf.z | satrun | grep -c '^v 1 -2'", ""),
            "2\n"
        );
        folder
            .run("head -c -3 f.cnf.z | satrun", "")
            .exits(2)
            .prints("")
            .says(&format!("the {program} data is damaged or cut off"));
        folder
            .run("s=$(type -P satrun); PATH= $s f.cnf.z", "")
            .exits(2)
            .says(&format!("`{program}` is needed"));
    }
    run("satrun missing.cnf.xz", "")
        .exits(2)
        .says("missing.cnf.xz: cannot open");
}

#[test]
fn a_model_with_no_closing_zero_stands_only_if_nothing_is_missing() {
    for body in [
        "echo s SATISFIABLE; echo v 1 -2; exit 10",
        "echo sat; echo 1 -2",
    ] {
        run_with_solver(body, "").exits(0).prints(ANSWER);
    }
    for body in [
        "echo s SATISFIABLE; echo v -2",
        "echo s SATISFIABLE; echo v 1 -2; exit 1",
    ] {
        run_with_solver(body, "").exits(2).says("cut short");
    }
    run_with_solver("echo unsat", "--trust").prints("s UNSATISFIABLE\n");
}

#[test]
fn each_way_of_giving_up_is_no_verdict() {
    for body in [
        "echo s CURRENT BEST; echo v 1 2 0",
        "echo c s UNKNOWN",
        "echo 'c UNKNOWN best(1)'",
        "echo unknown",
    ] {
        run_with_solver(body, "").exits(3).prints("s UNKNOWN\n");
    }
    run_with_solver("echo s SATISFIABLE", "")
        .exits(2)
        .says("--cmd './solver {cnf} {result}'");
    run("satrun --cmd 'echo SATISFIABLE'", FORMULA)
        .exits(2)
        .says("add {result} to --cmd");
}

#[test]
fn a_solver_gets_only_the_options_that_it_has() {
    let folder = Folder::new();
    let answers = "echo \"${@:1:$#-1}\" > arguments; echo s SATISFIABLE; echo v 1 -2 0";
    for name in ["glucose-syrup", "cryptominisat5_simple"] {
        folder.script(name, answers);
        folder
            .run(&format!("satrun ./{name} --seed 1"), FORMULA)
            .exits(2)
            .says("no seed option");
    }
    folder
        .run("satrun ./glucose-syrup --proof p", FORMULA)
        .exits(2)
        .says("cannot write");
    folder.ok("PATH=$PWD:$PATH satrun glucose-syrup", FORMULA);
    assert_eq!(folder.read("arguments"), "-model -verb=0\n");

    folder.script(
        "kissat",
        &format!("[ $1 = --help ] && echo '--randecinit=0..9' && exit; {answers}"),
    );
    folder.ok("satrun ./kissat --seed 7 --trust", FORMULA);
    assert_eq!(folder.read("arguments"), "--randecinit=0 --seed=7\n");
}

#[test]
fn a_seed_changes_the_model_of_each_solver_that_can() {
    let solvers = ["minisat", "picosat", "cryptominisat5", "clasp", "z3"];
    for solver in solvers.into_iter().filter(|solver| has(solver)) {
        let answer = |seed| {
            ok(
                &format!("sudoku2cnf --empty 9 | satrun {solver} --seed {seed}"),
                "",
            )
        };
        assert!(BTreeSet::from([1, 2, 3].map(answer)).len() > 1, "{solver}");
    }
    if has("clasp") {
        assert_eq!(
            ok("satrun clasp --seed 1 -- --sign-def=pos", FORMULA),
            ANSWER
        );
    }
}

#[test]
#[cfg(target_os = "linux")]
fn processes_that_leave_the_group_are_watched_and_ended() {
    let sleeper = "bash -c 'echo $$ > child; exec sleep 60'";
    let wait = "until [ -s child ]; do sleep 0.01; done";
    for (body, status) in [
        (format!("timeout 60 {sleeper}"), 3),
        (format!("env -i PATH=$PATH timeout 60 {sleeper}"), 3),
        (
            format!("(setsid {sleeper} &); {wait}; echo s UNSATISFIABLE"),
            0,
        ),
    ] {
        let folder = Folder::new();
        folder.script("solver", &body);
        folder
            .run("satrun --trust --timeout 2 ./solver", FORMULA)
            .exits(status);
        folder.assert_cleaned_up("child");
    }
    run_with_solver("timeout 60 tail /dev/zero; exit", "--memory 50 --timeout 5")
        .exits(3)
        .says("memory limit");
}

#[test]
fn a_proof_is_saved_only_as_text_drat() {
    let folder = Folder::new();
    folder.script("solver", "cat lemmas > $1; echo s UNSATISFIABLE");
    let command = "satrun --cmd './solver {proof}' --proof p.drat";
    let formula = "p cnf 2 4\n1 2 0\n1 -2 0\n-1 2 0\n-1 -2 0\n";
    folder.write("lemmas", "o 1 1 2 0\na 3 1 0\n");
    folder.run(command, formula).exits(1).says("must be DRAT");
    assert!(!folder.path("p.drat").exists());

    folder.write("lemmas", b"a\x02\0d\x02\x05\0");
    folder.ok(command, formula);
    assert_eq!(folder.read("p.drat"), "1 0\nd 1 -2 0\n0\n");
}

#[test]
fn no_output_replaces_another_or_the_formula() {
    let folder = Folder::new();
    folder.write("f.cnf", pigeons(2));
    for options in [
        "--proof ./out -o out",
        "--proof out > out",
        "--proof ./f.cnf",
        "--proof /dev/..$PWD/out -o out",
        "--stats-file tmp/../f.cnf",
        "--proof new --stats-file ./new",
    ] {
        folder
            .run(&format!("satrun f.cnf {options}"), "")
            .exits(2)
            .says("the same file");
    }
    let through_a_pipe =
        "mkfifo pipe; cat pipe > proof & timeout 20 satrun f.cnf --proof pipe && wait";
    folder.ok(through_a_pipe, "");
    assert!(folder.read("proof").ends_with("0\n"));
}

#[test]
fn relaxed_takes_any_header_of_a_cnf() {
    for header in [
        "p cnf 2 2.0",
        "p cnf 2",
        "p cnf",
        "p cnf 2 2 1",
        "p cnf 99999999999 2",
    ] {
        let formula = format!("{header}\n1 2 0\n-2 0\n");
        run("satrun --relaxed", &formula)
            .exits(0)
            .prints(ANSWER)
            .says("this header is faulty");
        run("satrun", &formula)
            .exits(2)
            .says("--relaxed takes any header");
    }
    run("satrun --relaxed", "p wcnf 2 1 9\n9 1 0\n")
        .exits(2)
        .prints("");
}

#[test]
fn clauses_with_no_zero_are_never_joined() {
    for formula in [
        "p cnf 1 2\n1\n-1\n",
        "p cnf 1 2\n1 \n\n-1 0\n",
        "p cnf 1 9\n1\n-1\n",
        "p cnf x\n1\n-1 0\n",
        "p cnf 2 9\n1\n-1 0\n2 0\n",
    ] {
        run("satrun --relaxed", formula)
            .exits(2)
            .says("2:1: there is no 0 at the end of");
    }
    run("satrun", "p cnf 1 2\n1\n-1\n")
        .exits(2)
        .says("if each is a clause");
    // A 0 on a line of its own joins nothing.
    assert_eq!(
        ok("satrun --relaxed", "p cnf 2 9\n1 2\n0\n-2\n 0\n"),
        ANSWER
    );
    // With the right count, a clause may still span lines.
    assert_eq!(ok("satrun --relaxed", "p cnf 2 2\n-2 0\n1\n2\n"), ANSWER);
}

#[test]
fn a_variable_zero_gets_a_hint() {
    for formula in [
        "p cnf 2 1\n-0 1 0\n",
        "p cnf 3 1\n0 1 2 0\n",
        "p cnf 3 1\n1 0 2 0\n",
    ] {
        run("satrun", formula).says("number the variables from 1");
    }
}

#[test]
fn comments_that_only_look_special_are_comments() {
    let tar = format!("c {}mustard\n", " ".repeat(254));
    assert!(ok("satrun", tar + FORMULA).ends_with(ANSWER));
    assert_eq!(
        ok("satrun", format!("c batch error rate: 0\n{FORMULA}")),
        ANSWER
    );
    let solved = "(echo c batch error rate: 0; sudoku2cnf | satrun) | model2grid";
    assert_eq!(ok(solved, PUZZLE), rows(SOLUTION));
}

#[test]
fn the_statistics_file_has_a_row_for_each_item_in_order() {
    let folder = Folder::new();
    let count = "n=$(grep -c ' 0' $1); echo c conflicts: $n; echo c $((2 * n)) decisions";
    folder.script("solver", &format!("{count}; echo s UNSATISFIABLE"));
    let batch = [&pigeons(1), "p cnf 1 1\nx\n", &pigeons(2), "p cnf 0 0\n"].concat();
    let ran = folder.run("satrun ./solver --jobs 3 --stats --stats-file s.csv", batch);
    ran.exits(2)
        .says("conflicts: mean 4.0, worst 9 in formula 3; known for only 3")
        .says("seconds: mean ");
    assert_eq!(
        folder.ok("cut -d , -f 1-4,6- s.csv", ""),
        "index,verdict,variables,clauses,decisions,conflicts,propagations,solver\n\
         1,UNSATISFIABLE,2,3,6,3,,./solver\n\
         2,ERROR,,,,,,\n\
         3,UNSATISFIABLE,6,9,18,9,,./solver\n\
         4,SATISFIABLE,0,0,0,0,0,\n"
    );
}

#[test]
fn a_solvers_name_stays_one_field_of_the_statistics() {
    let folder = Folder::new();
    folder.script("a;=b", "echo s SATISFIABLE; echo v 1 0");
    folder.ok("satrun './a;=b' --stats-file s.csv", "p cnf 1 1\n1 0\n");
    assert!(folder.read("s.csv").ends_with(",\"./a;=b\"\n"));
}

#[test]
fn each_real_solvers_counters_are_read() {
    for solver in REAL
        .into_iter()
        .filter(|solver| has(solver))
        .chain(["builtin"])
    {
        let command =
            format!("satrun {solver} --stats-file s.csv > /dev/null; cut -d , -f 6,7 s.csv");
        let table = ok(&command, pigeons(7).repeat(2));
        let rows = Vec::from_iter(table.lines().skip(1));
        let is_positive = |figure: &str| figure.parse::<u64>().is_ok_and(|count| count > 0);
        assert!(rows[0].split(',').all(is_positive), "{solver}: {table}");
        // The second formula's counts do not include the first's.
        assert!(solver == "sat4j" || rows[0] == rows[1], "{solver}: {table}");
    }
}

#[test]
fn a_count_of_zero_and_the_users_own_statistics_option_are_understood() {
    let counters = "--stats-file s.csv > /dev/null; tail -n 1 s.csv | cut -d , -f 7";
    if has("cadical") {
        assert_eq!(ok(&format!("satrun cadical {counters}"), FORMULA), "0\n");
    }
    if has("clasp") {
        run("satrun clasp --stats -- -s", FORMULA)
            .exits(0)
            .prints(ANSWER);
    }
}

#[test]
fn a_batch_that_is_cut_off_keeps_its_statistics() {
    let folder = Folder::new();
    let batch = format!("batch\n{FORMULA}{FORMULA}");
    folder.run("satrun --stats-file s.csv", batch).exits(2);
    assert!(folder.read("s.csv").contains("\n2,SATISFIABLE,"));
}

#[test]
fn a_model_stands_if_the_solver_fails_in_the_search_for_a_backbone() {
    let works_once = "[ -e ran ] && exit 1; touch ran; echo s SATISFIABLE; echo v 1 -2 0";
    run_with_solver(works_once, "--backbone")
        .exits(2)
        .prints(ANSWER);
}

#[test]
fn a_zstd_file_may_start_with_a_frame_to_skip() {
    if has("zstd") {
        let packed = r"(printf '\x50\x2a\x4d\x18\0\0\0\0'; zstd -c) | satrun";
        assert_eq!(ok(packed, FORMULA), ANSWER);
    }
}
