//! What stands beside the cells of a puzzle: titles, keys, columns, the rest of a link.
//!
//! Whatever a format does not define goes to [`judge`], so that the same words have the same effect
//! in every format.

mod data;
mod explained;
mod fields;
pub mod foreign;
mod judge;
mod judgement;
mod keywords;
mod names;
mod near_constraint;
mod note;
mod remarks;
mod source;
mod variants;

pub use data::{Data, is_date};
pub use explained::{drop_explained_warnings, speaks_of_negative_rule};
pub use fields::{is_key_of_rules, is_player_data, may_hold_rules};
pub use judge::{follows_its_grid, judge};
pub use judgement::{Judgement, unread_format, warning_message};
pub use keywords::dotted_constraints;
pub use names::{GridRole, PUZZLE_NAMES, has_word, is_id};
pub use names::{is_puzzle_name, is_title_key, words_of};
pub use note::{Note, NoteKind};
pub use remarks::{START_OF_PACKED_JSON, unread_link};
pub use source::{Leftover, Source};
pub use variants::names_a_variant;
