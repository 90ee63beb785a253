//! CSV with a row for each formula.

use super::report::{Outcome, Report};
use crate::common::text::{csv_field, join};

pub const GRADEBOOK_HEADER: &str = "file,status,size,numbering,encoding,fault,sound,complete,satisfiable,givens,slips,hint,proved\n";

/// A field is empty where nothing is known.
#[derive(Default)]
struct Row {
    size: String,
    numbering: String,
    encoding: &'static str,
    /// The first, or why there is no verdict.
    fault: String,
    /// Whether it is sound, complete and satisfiable, and whether completeness was proved.
    verdicts: [Option<bool>; 4],
    givens: String,
    slips: String,
    /// The first finding that is in doubt.
    hint: String,
}

impl Row {
    fn of(report: &Report) -> Self {
        let [sound, complete] = report.verdicts();
        let mut reasons = report.faults().into_iter().chain(report.doubt.clone());
        Self {
            size: report.numbering.size().to_string(),
            numbering: report.numbering.to_string(),
            encoding: report.encoding().unwrap_or_default(),
            fault: reasons.next().unwrap_or_default(),
            verdicts: [
                sound.filter(|_| !report.accepts_no_grid()),
                complete,
                report.satisfiability.of_whole,
                Some(complete.is_some()),
            ],
            givens: report.subject.givens.len().to_string(),
            slips: report.slips.len().to_string(),
            hint: report
                .doubt
                .as_ref()
                .and(report.findings().into_iter().next())
                .unwrap_or_default(),
        }
    }
}

impl Outcome {
    pub fn to_gradebook_row(&self, file_name: &str) -> String {
        let row = match self {
            Self::Judged(report) => Row::of(report),
            Self::Faulty { size, fault } => Row {
                size: size.map(|size| size.to_string()).unwrap_or_default(),
                fault: fault.clone(),
                ..Row::default()
            },
            Self::Unrecognised(doubt) => Row {
                fault: doubt.clone(),
                ..Row::default()
            },
            Self::Invalid(error) => Row {
                fault: error.to_string(),
                ..Row::default()
            },
        };
        let [sound, complete, satisfiable, proved] = row.verdicts.map(|verdict| match verdict {
            Some(true) => "yes",
            Some(false) => "no",
            None => "",
        });
        let fields = [
            file_name,
            self.status().word(),
            &row.size,
            &row.numbering,
            row.encoding,
            &row.fault,
            sound,
            complete,
            satisfiable,
            &row.givens,
            &row.slips,
            &row.hint,
            proved,
        ];
        join(fields.map(csv_field), ",") + "\n"
    }
}
