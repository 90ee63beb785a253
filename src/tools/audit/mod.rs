//! Judges someone else's encoder by the formula that it wrote.
//!
//! `subject` parts the formula into givens and rules, `projection` takes the helper variables out
//! of the rules, and `groups` says what a valid grid is. `soundness` then asks whether the rules
//! accept only valid grids, and `completeness` whether they accept all of them; `pruning` says where
//! the givens may stand in for clauses. `givens` judges those. `doubts` withholds each mark that
//! is not certain. `text` and `records` write the `Outcome`.

mod collision;
mod completeness;
mod doubts;
mod evidence;
mod givens;
mod groups;
mod judge;
mod projection;
mod pruning;
mod records;
mod report;
mod search;
mod soundness;
mod subject;
mod text;
mod variables;
mod witness;

pub use judge::{AuditOptions, audit};
pub use records::GRADEBOOK_HEADER;
pub use report::{AuditStatus, Outcome};
