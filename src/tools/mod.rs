//! Jobs that use several stages of the pipeline.

#[cfg(feature = "builtin")]
pub mod audit;
pub mod explain;
pub mod generate;
pub mod list;
pub mod statistics;
