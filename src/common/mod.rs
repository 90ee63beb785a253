//! Small helpers that any module may use. They use no other module.

pub mod cleanup;
pub mod error;
pub mod file_kind;
pub mod lists;
pub mod mix;
pub mod named;
pub mod ordered;
pub mod paired_list;
pub mod pool;
pub mod process_tree;
pub mod records;
pub mod sync;
pub mod text;
