//! Counts the models that differ on the shown variables, without listing them.
//!
//! A `search` decides the variables in their order. What is left of the formula after some
//! decisions is often the same as after others, so its count is kept in a `cache`. If it falls
//! into independent *components*, their counts are multiplied. All threads search the whole
//! formula, each with other values first, and they share the work only through the cache.

mod cache;
mod counting;
mod graph;
mod problem;
mod residual;
mod search;
mod sets;
mod worker;

pub use counting::count_models;
