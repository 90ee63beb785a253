//! `satrun --check`: true claims pass with any solver, and false ones never do.

use std::ops::ControlFlow;

use sudoku_dimacs::{ErrorKind, Formula, SearchEnd, SolveOptions, for_each_model, solve};

use crate::enumeration::three_sat;
use crate::generator::Random;
use crate::oracle::{Clauses, clauses_of, dimacs, models, pigeons, random_formula};
use crate::shell::*;

const CHECKED: &str = "s UNSATISFIABLE\nc satrun checked\n";
const LIAR: &str = "echo s UNSATISFIABLE; exit 20";
const EMPTY_4X4: &str = "sudoku2cnf --empty 4";

fn solvers() -> Vec<&'static str> {
    let external = ["cadical", "picosat", "minisat", "z3", "clasp"].into_iter();
    Vec::from_iter(external.filter(|solver| has(solver)).chain(["builtin"]))
}

/// Runs `satrun --check` with a solver that does this to its proof file `$1`, and says UNSAT.
fn with_prover(body: &str, options: &str, formula: &str) -> RunResult {
    Folder::new()
        .script("prover", &format!("{body}\n{LIAR}"))
        .run(
            &format!("satrun --check {options} --cmd './prover {{proof}}'"),
            formula,
        )
}

#[test]
fn every_question_is_checked_with_every_solver() {
    let two = project_file("examples/two-solutions.txt");
    for solver in solvers() {
        let satrun = format!("satrun --check {solver}");
        assert_eq!(ok(&satrun, pigeons(5)), CHECKED, "{solver}");
        for (question, puzzle) in [
            ("--core", IMPOSSIBLE),
            ("--backbone", &two),
            ("--models all", &two),
            ("--backbone --models all", &two),
        ] {
            let encode = "sudoku2cnf --reduce none";
            let answer = ok(&format!("{encode} | {satrun} {question}"), puzzle);
            assert!(
                answer.ends_with("\nc satrun checked\n"),
                "{solver} {question}"
            );
        }
    }
}

#[test]
fn only_an_answer_that_rests_on_a_refutation_is_marked() {
    assert_eq!(ok("satrun", pigeons(3)), "s UNSATISFIABLE\n");
    assert!(!ok("satrun --check", OPEN).contains("checked"));
    assert!(ok("satrun --check --models 2", OPEN).ends_with("c satrun models 2 more\n"));
    assert_eq!(ok("satrun --check --format minisat", pigeons(3)), "UNSAT\n");
    let forged = format!("c satrun checked\n{}", pigeons(3));
    assert_eq!(ok("satrun", forged), "s UNSATISFIABLE\n");
}

#[test]
fn checked_answers_agree_with_brute_force() {
    let mut random = Random(21);
    let formulas = Vec::from_iter((0..150).map(|n| random_formula(11, 5 + n / 3, &mut random)));
    let batch: String = formulas.iter().map(|clauses| dimacs(11, clauses)).collect();
    let answers = ok("satrun --check --models all --backbone --core", batch);
    let counts = answers
        .lines()
        .filter_map(|line| line.strip_prefix("c satrun models "));
    let wanted = formulas
        .iter()
        .map(|f| format!("{} all", models(11, f).len()));
    assert_eq!(Vec::from_iter(counts), Vec::from_iter(wanted));
    assert_eq!(answers.matches("c satrun checked").count(), formulas.len());
}

#[test]
fn a_false_claim_gives_status_1_and_no_verdict() {
    run_with_script(LIAR, "--check", OPEN)
        .exits(1)
        .prints("")
        .says("./solver said UNSATISFIABLE, but there is a model");

    // It is right for five calls, and then finds nothing more.
    let tired = format!("echo >> calls; [ $(wc -l < calls) -gt 5 ] && {{ {LIAR}; }}; satrun $1");
    for (question, decode, wanted) in [
        ("--models all", "--count", "5+\n"),
        ("--backbone", "--count", "1+\n"),
    ] {
        let pipeline =
            format!("{EMPTY_4X4} | satrun --check {question} ./tired | model2grid {decode}");
        let folder = Folder::new();
        let ran = folder.script("tired", &tired).run(&pipeline, "");
        ran.exits(1).prints(wanted).says("there is a model");
    }

    // The formula is unsatisfiable, but not without its unit clauses.
    run_with_script(LIAR, "--check --core", "p cnf 2 3\n1 0\n2 0\n-1 -2 0\n")
        .exits(1)
        .prints("");
}

#[test]
fn in_a_race_the_liar_loses() {
    let folder = Folder::new();
    folder.script("liar", &format!("touch lied; {LIAR}"));
    folder.script(
        "slow",
        "until [ -e lied ]; do sleep 0.01; done; sleep 0.1; satrun $1",
    );
    let pipeline = "sudoku2cnf | satrun --check ./liar,./slow | model2grid --format line";
    assert_eq!(folder.ok(pipeline, PUZZLE), lines(&[SOLUTION]));
}

/// One line is dropped, moved, or has a literal changed.
fn mutated(proof: &str, random: &mut Random) -> String {
    let mut steps = Vec::from_iter(proof.lines().map(str::to_owned));
    let step = steps.remove(random.below(steps.len()));
    let place = random.below(steps.len() + 1);
    match (random.below(3), step.split_once(' ')) {
        (0, _) => steps.insert(place, step),
        (1, Some((_, rest))) => steps.insert(place, rest.to_owned()),
        _ => {}
    }
    steps.join("\n")
}

#[test]
fn no_real_proof_and_no_mutation_of_one_refutes_a_formula_with_a_model() {
    let mut random = Random(5);
    let (folder, mut batch, mut count) = (Folder::new(), String::new(), 0);
    let provers = ["builtin", "cadical", "picosat"];
    for solver in solvers().into_iter().filter(|name| provers.contains(name)) {
        for _ in 0..4 {
            let mut clauses: Clauses = clauses_of(&pigeons(3));
            folder.ok(&format!("satrun {solver} --proof p"), dimacs(12, &clauses));
            let mut proof = folder.read("p");
            clauses.swap_remove(random.below(clauses.len()));
            assert!(!models(12, &clauses).is_empty());
            for _ in 0..5 {
                count += 1;
                folder.write(&count.to_string(), &proof);
                batch += &dimacs(12, &clauses);
                proof = mutated(&proof, &mut random) + "\n0\n";
            }
        }
    }
    folder.script(
        "prover",
        &format!("echo >> calls; cp $(grep -c '' calls) $1; {LIAR}"),
    );
    let ran = folder.run("satrun --check --jobs 1 --cmd './prover {proof}'", batch);
    assert_eq!(ran.out.matches("its proof fails").count(), count, "{ran:?}");
    ran.exits(1);
}

#[test]
fn a_damaged_or_endless_proof_gets_a_message() {
    for (body, options, status, words) in [
        ("printf '1 2 0\\n3 x' > $1", "", 1, "line 2 is \"3 x\""),
        (
            "printf 'a\\2\\0a\\4' > $1",
            "",
            1,
            "step 2 of its binary data",
        ),
        (
            "echo 0 > $1",
            "",
            1,
            "the empty clause at line 1 does not follow",
        ),
        ("touch $1", "", 1, "its proof fails: it is empty"),
        ("ln -s /dev/zero $1", "", 1, "its proof fails"),
        ("mkfifo $1", "", 1, "its proof fails: cannot read"),
        (
            "head -c 17000000 /dev/zero | tr '\\0' 1 > $1",
            "",
            1,
            "line 1 is over 16.0 MB long",
        ),
        ("yes '1 2 0' > $1", "--memory 30", 3, "MB of proof"),
        (
            "while echo 1 2 0; do sleep 0.01; done > $1",
            "--timeout 1",
            3,
            "time limit",
        ),
        (
            "seq -f '1 %.0f 0' 100 300000 > $1",
            "--memory 30",
            3,
            "no proof of that was checked",
        ),
    ] {
        let ran = with_prover(body, options, &pigeons(4))
            .exits(status)
            .says(words);
        assert!(!ran.out.contains("UNSATISFIABLE"), "{ran:?}");
    }
}

#[test]
fn the_embedded_solvers_proof_counts_as_memory() {
    // The solver forgets most of what it learns, and so fits by itself.
    assert_eq!(ok("satrun --memory 1", pigeons(8)), "s UNSATISFIABLE\n");
    let ran = run("satrun --check --memory 1", pigeons(8));
    let ran = ran.exits(3).says("memory limit");
    assert!(!ran.err.contains("said UNSATISFIABLE"), "{ran:?}");
}

#[test]
fn a_missing_proof_does_not_lose_the_verdict() {
    with_prover("", "", &pigeons(4)).exits(0).prints(CHECKED);
    let folder = Folder::new();
    folder
        .script("prover", LIAR)
        .run("satrun --proof p --cmd './prover {proof}'", pigeons(4))
        .exits(2)
        .prints(CHECKED)
        .says("./prover left no proof");
    // The embedded solver's proof must not pass for this solver's.
    folder
        .run(
            "satrun --check --proof p --cmd './prover {proof}'",
            pigeons(4),
        )
        .exits(2)
        .prints(CHECKED);
    assert!(!folder.path("p").exists());
    folder
        .run("satrun --proof p ./prover", pigeons(4))
        .exits(2)
        .says("--cmd './prover {cnf} {proof}'");
}

#[test]
fn a_count_is_checked_up_to_its_limit() {
    let count =
        format!("{EMPTY_4X4} | satrun --check --models all | model2grid --count --format json");
    let keys = r#""count":288,"exhausted":true,"checked":true,"trusted":"givens"}"#;
    assert!(ok(&count, "").trim_end().ends_with(keys));
    let wide = dimacs(17, &vec![Vec::from_iter(1..=17)]);
    run("satrun --check --models all | tail -n 1", wide)
        .exits(3)
        .prints("c satrun models 131071 more\n")
        .says("up to 100000 models");
}

#[test]
fn candidates_in_json_say_whether_a_proof_was_checked() {
    let json = |solve: &str| {
        let command = format!(
            "sudoku2cnf --empty 4 | satrun --backbone {solve} | model2grid --candidates --format json"
        );
        ok(&command, "")
    };
    assert!(json("--check").ends_with("]]],\"checked\":true,\"trusted\":\"givens\"}\n"));
    assert!(json("").ends_with("]]]}\n"));
}

#[test]
fn the_report_says_what_was_checked_and_what_was_trusted() {
    let report = |encode: &str, solve: &str, puzzle| {
        let command = format!("sudoku2cnf {encode} | satrun {solve} | model2grid --format report");
        ok(&command, puzzle)
    };
    let no = "ok: there is no solution, by a proof that satrun checked\ntrusted: ";
    assert_eq!(
        report("", "--check", IMPOSSIBLE),
        format!("{no}the encoding, and the striking of what the givens exclude\nNO\n")
    );
    for (encode, trusted) in [
        ("--reduce singles", "of reduction"),
        ("--no-manifest", "no manifest"),
    ] {
        assert!(report(encode, "--check", IMPOSSIBLE).contains(trusted));
    }
    assert!(report("", "--check --models 2", PUZZLE).contains("no further solution, by a proof"));
    let list = "sudoku2cnf --batch | satrun --check --models 2 | model2grid --format json";
    assert!(ok(list, PUZZLE).contains(r#""trusted":"reduction""#));
    // This proof is of the backbone, and says nothing of a second solution.
    assert!(!report("", "--check --backbone --models 1", PUZZLE).contains("proof"));
}

#[test]
fn a_solver_under_test_is_told_when_it_had_little_to_do() {
    let folder = Folder::new();
    folder.script("mine", "satrun $1");
    let list = lines(&[PUZZLE; 3]);
    folder
        .run("sudoku2cnf | satrun ./mine > /dev/null", &list)
        .exits(0)
        .says("./mine was not started for 3 of 3 formulas");
    folder.ok("sudoku2cnf --reduce givens | satrun ./mine", &list);
}

#[test]
fn a_failure_in_a_batch_names_its_puzzle() {
    let list = format!("{PUZZLE}\n{} Lantern\n", "0".repeat(81));
    let folder = Folder::new();
    let unique = "model2grid --expect unique";
    folder
        .run(
            &format!("sudoku2cnf | satrun --models 2 | tee answers | {unique}"),
            &list,
        )
        .says("model2grid: puzzle 2 \"Lantern\": --expect unique");
    folder
        .run(&format!("{unique} answers"), "")
        .says(":1: puzzle 2 \"Lantern\": --expect unique");
    folder
        .script("liar", LIAR)
        .run(
            "sudoku2cnf | satrun --check ./liar --stats-file s.csv | model2grid",
            &list,
        )
        .says("satrun: puzzle 2 \"Lantern\": ./liar said")
        .says("failed on puzzle 2: \"Lantern\": ./liar said");
    assert!(folder.read("s.csv").ends_with("\n2,ERROR,,,,,,,./liar\n"));
}

#[test]
fn the_library_checks_on_request() {
    let folder = Folder::new();
    folder.script("liar", LIAR);
    let formula = Formula::read_dimacs(OPEN.as_bytes()).unwrap();
    let mut options = SolveOptions::default();
    options.check = true;
    let end = for_each_model(&formula, &options, |_| ControlFlow::Continue(()));
    assert_eq!(end.unwrap(), SearchEnd::Exhausted);

    options.solver = folder.path("liar").to_str().unwrap().to_owned();
    options.trust = true;
    assert_eq!(
        solve(&formula, &options).unwrap_err().kind(),
        ErrorKind::Check
    );
}

/// What `--stats` says of the search, if it had this many threads.
fn search_on(jobs: usize, stats: &str) -> Option<String> {
    let (_, search) = stats.lines().next()?.split_once("builtin")?;
    let had_threads = search.ends_with(&format!("on {jobs} threads"));
    had_threads.then(|| search.to_owned())
}

#[test]
fn solvers_that_exchange_clauses_write_one_proof_and_repeat_themselves() {
    let formula = dimacs(215, &three_sat(215, 970, &mut Random(26)));
    for jobs in [2, 5] {
        let command = format!("satrun --check --stats --jobs {jobs}");
        let search = || search_on(jobs, &run(&command, &formula).exits(0).prints(CHECKED).err);
        let first = search();
        assert!(first.is_some());
        assert_eq!(first, search());
    }
}

#[test]
fn exchanged_clauses_lose_no_planted_model() {
    let (mut random, mut shared_searches) = (Random(7), 0);
    for _ in 0..6 {
        // Each clause holds if just the odd variables are true, and also if just the even ones are.
        let mut clauses = three_sat(250, 1450, &mut random);
        let holds_if_odd = |&literal: &i32| (literal > 0) == (literal % 2 != 0);
        clauses
            .retain(|clause| clause.iter().any(holds_if_odd) && !clause.iter().all(holds_if_odd));
        let ran = run("satrun --stats --jobs 3", dimacs(250, &clauses)).exits(0);
        assert!(ran.out.starts_with("s SATISFIABLE"), "{ran:?}");
        shared_searches += usize::from(search_on(3, &ran.err).is_some());
    }
    assert!(shared_searches > 0);
}
