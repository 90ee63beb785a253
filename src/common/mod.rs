//! Small helpers that any module may use. They use no other module.

pub mod cleanup;
pub mod error;
pub mod file_kind;
pub mod hash;
pub mod named;
pub mod ordered;
pub mod paired_list;
pub mod pool;
pub mod process_tree;
pub mod random;
pub mod sync;
pub mod text;
