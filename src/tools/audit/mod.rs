//! Judges someone else's encoder by the formula that it wrote.
//!
//! `subject` parts the formula into givens and rules, `projection` takes the helper variables out
//! of the rules, and `groups` says what a valid grid is. `soundness` then asks whether the rules
//! accept only valid grids, and `completeness` whether they accept all of them; `pruning` says where
//! the givens may stand in for clauses. `units` judges the givens. `doubts` withholds each mark that
//! is not certain. `text`, `json` and `gradebook` write the `Outcome`.

mod collision;
mod completeness;
mod doubts;
mod drawing;
mod evidence;
mod givens;
mod gradebook;
mod groups;
mod json;
mod judge;
mod lookup;
mod projection;
mod pruning;
mod report;
mod satisfiability;
mod shrink;
mod soundness;
mod subject;
mod text;
mod units;
mod valid_grids;
mod witness;

pub use gradebook::GRADEBOOK_HEADER;
pub use judge::{AuditOptions, audit};
pub use report::{AuditStatus, Outcome};
