//! Formulas and answers, read and written. Of Sudoku, this knows only the line that ends a manifest.

mod answer_reader;
mod answer_writer;
mod batch;
mod clause_scanner;
mod formula;
mod formula_reader;
mod header;
mod lenient;
mod line_reader;
mod literal;
mod literal_line;
mod model;
mod proof;
mod show;
mod sink;
mod variable_map;
mod writer;

pub(crate) use answer_reader::{AnswerEvent, AnswerReader, Verdict, VerdictSource, gives_up};
pub(crate) use answer_writer::AnswerStyle;
pub(crate) use batch::{
    BATCH_OF_ANSWERS, BATCH_OF_FORMULAS, BatchLine, BatchTracker, batch_end, batch_error,
};
pub use formula::Formula;
pub(crate) use formula_reader::{FormulaItem, FormulaReader, ParseOptions, ParsedFormula};
pub(crate) use lenient::LenientFormula;
pub(crate) use line_reader::LineReader;
pub(crate) use literal_line::LiteralLine;
pub use model::Model;
pub(crate) use proof::{ProofPlace, ProofReader, ProofStep, copy_proof, is_binary_proof};
pub(crate) use show::{CountType, ShowLines};
pub(crate) use sink::{ClauseCounter, Sink};
pub(crate) use variable_map::VariableMap;
pub(crate) use writer::Writer;
