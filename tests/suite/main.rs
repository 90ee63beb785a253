//! Tests from outside: the library's API and the three real programs. They are one binary, to link
//! only once.
#![cfg(feature = "builtin")]

mod generator;
mod oracle;
mod rulebook;
mod shell;

mod architecture;
mod audit;
mod batches;
mod booklet;
mod candidates;
mod checked;
mod conditions;
mod constraints;
mod counting;
mod docs;
mod doubts;
mod encoders;
mod encodings;
mod enumeration;
mod except;
mod filters;
mod formats;
mod fpuzzles;
mod graded_puzzles;
mod library;
mod links;
mod lists;
mod local_search;
mod make;
mod malformed;
mod marks;
mod misreads;
mod model2grid;
mod mutations;
mod new_puzzles;
mod numberings;
mod other_solvers;
mod planes;
mod proofs;
mod questions;
mod reading;
mod reduction;
mod remarks;
mod rules;
mod satrun;
mod selectors;
mod show;
mod solvers;
mod step_wording;
mod steps;
mod table;
mod translate;
mod verdicts;
