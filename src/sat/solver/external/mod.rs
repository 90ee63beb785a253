//! Other people's solvers: finding them, running them, and judging what they print.

mod catalog;
mod claims;
mod command;
mod locate;
mod output;
mod process;
mod session;

pub use catalog::KNOWN_SOLVERS;
pub use command::ExternalSolver;
pub use locate::{find_known, is_runnable};
pub use process::peak_memory;
pub use session::start;
