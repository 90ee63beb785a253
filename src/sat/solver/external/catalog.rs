//! The solvers that we know by name, and how each is called. A new solver is one more row.

use std::iter;

pub struct KnownSolver {
    pub name: &'static str,
    /// Looked for on the PATH after the name, in order.
    other_programs: &'static [&'static str],
    /// A file that starts with the name or one of these, in any case, is this solver.
    other_stems: &'static [&'static str],
    pub arguments: &'static [&'static str],
    /// Empty if the solver takes no seed.
    pub seed: &'static [&'static str],
    /// Further options that make the seed count from the first decision on. Older versions lack
    /// them, so each is passed only if the solver's `--help` lists it.
    pub seed_if_listed: &'static [&'static str],
    /// What makes it print its counters, unless it always does.
    pub counters: &'static [&'static str],
    /// A user's option that starts with one of these has asked for the counters already.
    pub counters_aliases: &'static [&'static str],
    /// Whether it leaves a counter out when that is 0.
    pub omits_zero_counters: bool,
    /// Takes the place of `arguments` when a proof is wanted. Empty if the solver writes no text
    /// DRAT. Z3 writes some, but its lemmas do not all follow by unit propagation.
    pub with_proof: &'static [&'static str],
    /// How to get it.
    pub source: &'static str,
}

impl KnownSolver {
    pub fn programs(&self) -> impl Iterator<Item = &str> {
        iter::once(self.name).chain(self.other_programs.iter().copied())
    }

    /// Whether this is its own name or that of its program, with no path and no suffix.
    pub fn goes_by(&self, name: &str) -> bool {
        let is_bare = !name.contains('/');
        is_bare && (self.name.eq_ignore_ascii_case(name) || self.other_programs.contains(&name))
    }
}

/// The convention of the SAT competition, which a solver that we do not know is taken to follow.
pub const UNKNOWN_SOLVER: KnownSolver = KnownSolver {
    name: "",
    other_programs: &[],
    other_stems: &[],
    arguments: &["{cnf}"],
    seed: &[],
    seed_if_listed: &[],
    counters: &[],
    counters_aliases: &[],
    omits_zero_counters: false,
    with_proof: &[],
    source: "",
};

/// The first match wins, so a solver comes before any whose name starts its own.
pub const KNOWN_SOLVERS: &[KnownSolver] = &[
    KnownSolver {
        name: "minisat114",
        other_programs: &["MiniSat_v1.14_linux", "MiniSat_v1.14"],
        other_stems: &["minisat_v1.14", "minisat-1.14", "minisat1.14"],
        arguments: &["{cnf}", "{result}"],
        source: "download MiniSat 1.14 from minisat.se",
        ..UNKNOWN_SOLVER
    },
    KnownSolver {
        name: "minisat",
        other_programs: &["minisat2"],
        arguments: &["{cnf}", "{result}"],
        seed: &["-rnd-init", "-rnd-seed={seed+1}"],
        source: "apt install minisat",
        ..UNKNOWN_SOLVER
    },
    KnownSolver {
        name: "cadical",
        seed: &["--seed={seed}"],
        omits_zero_counters: true,
        with_proof: &["--no-binary", "{cnf}", "{proof}"],
        source: "apt install cadical",
        ..UNKNOWN_SOLVER
    },
    KnownSolver {
        name: "kissat",
        seed: &["--seed={seed}"],
        seed_if_listed: &["--randecinit=0", "--lucky=0"],
        with_proof: &["--no-binary", "{cnf}", "{proof}"],
        source: "build it from github.com/arminbiere/kissat",
        ..UNKNOWN_SOLVER
    },
    KnownSolver {
        name: "glucose-syrup",
        other_programs: &["glucose-syrup_static"],
        other_stems: &["glucose_syrup"],
        // With its statistics on, it crashes on a formula that simplifies to nothing.
        arguments: &["-model", "-verb=0", "{cnf}"],
        source: "build it from github.com/audemard/glucose",
        ..UNKNOWN_SOLVER
    },
    KnownSolver {
        name: "glucose",
        other_programs: &["glucose_static", "glucose-syrup"],
        arguments: &["-model", "{cnf}"],
        seed: &["-rnd-init", "-rnd-seed={seed+1}"],
        with_proof: &["-model", "-certified", "-certified-output={proof}", "{cnf}"],
        source: "build it from github.com/audemard/glucose",
        ..UNKNOWN_SOLVER
    },
    KnownSolver {
        name: "picosat",
        // `-i 3` makes the first value of each variable random.
        seed: &["-s", "{seed}", "-i", "3"],
        counters: &["-v"],
        with_proof: &["-R", "{proof}", "{cnf}"],
        source: "apt install picosat",
        ..UNKNOWN_SOLVER
    },
    KnownSolver {
        name: "cryptominisat5_simple",
        other_stems: &["cryptominisat_simple"],
        source: "apt install cryptominisat",
        ..UNKNOWN_SOLVER
    },
    KnownSolver {
        name: "cryptominisat",
        other_programs: &["cryptominisat5"],
        seed: &["-r", "{seed}", "--polar", "rnd"],
        source: "apt install cryptominisat",
        ..UNKNOWN_SOLVER
    },
    KnownSolver {
        name: "clasp",
        seed: &["--seed={seed}", "--sign-def=rnd"],
        counters: &["--stats"],
        counters_aliases: &["-s", "--stat"],
        source: "apt install clasp",
        ..UNKNOWN_SOLVER
    },
    KnownSolver {
        name: "z3",
        arguments: &["-dimacs", "{cnf}"],
        seed: &["sat.random_seed={seed}"],
        counters: &["-st"],
        source: "apt install z3",
        ..UNKNOWN_SOLVER
    },
    KnownSolver {
        name: "sat4j",
        other_programs: &["/usr/share/java/org.sat4j.core.jar"],
        other_stems: &["org.sat4j"],
        source: "apt install sat4j default-jre-headless",
        ..UNKNOWN_SOLVER
    },
];

pub fn recognise(file_name: &str) -> Option<&'static KnownSolver> {
    let name = file_name.to_ascii_lowercase();
    // `kissat-4.0` is Kissat, but `clasping` is not clasp.
    let is_stem = |stem: &&str| {
        name.strip_prefix(stem)
            .is_some_and(|rest| !rest.starts_with(char::is_alphabetic))
    };
    let mut rows = KNOWN_SOLVERS.iter();
    rows.find(|known| is_stem(&known.name) || known.other_stems.iter().any(is_stem))
}
