//! A formula and a DRAT proof to yes or no.
//!
//! This is the check on every solver, so it shares no propagation code with any of them.
//!
//! A proof adds clauses, the *lemmas*, and deletes clauses, until unit propagation alone reaches a
//! conflict. It is right if no lemma turns a satisfiable set of clauses into an unsatisfiable one.
//! A deletion cannot do that, so deletions need no check.
//!
//! `checker` has the rules for a lemma. It stands on `propagator` and `occurrences`, which stand on
//! `clauses`.

mod checker;
mod clauses;
mod occurrences;
mod propagator;
#[cfg(test)]
mod tests;

pub(crate) use checker::{CheckFailure, check_proof};
