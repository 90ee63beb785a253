//! Other people's files and links, read and written.

pub mod export;
pub mod import;
