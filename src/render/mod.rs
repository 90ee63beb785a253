//! Results and puzzles as text, JSON or pictures.

mod booklet;
mod json;
mod report;
mod results;
mod steps;
mod svg;
mod table;
mod view;

pub use results::{OutputFormat, RenderOptions, ResultWriter};
pub use svg::{Picture, Sheet};
pub use table::{TABLE_HEADER, Table, TableRow};
pub use view::View;
