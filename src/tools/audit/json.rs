//! The report as one line of JSON.

use serde_json::{Value, json};

use super::completeness::Completeness;
use super::report::{Outcome, Report};
use super::text::describe_state;

impl Outcome {
    pub fn to_json(&self, file_name: &str) -> String {
        let mut object = match self {
            Self::Judged(report) => json_of_report(report),
            Self::Faulty { size, fault } => json!({ "size": size, "faults": [fault] }),
            Self::Unrecognised(doubt) => json!({ "doubt": doubt }),
            Self::Invalid(error) => json!({ "error": error.to_string() }),
        };
        object["file"] = file_name.into();
        object["status"] = self.status().word().into();
        format!("{object}\n")
    }
}

fn json_of_report(report: &Report) -> Value {
    let size = report.numbering.size();
    let slips = report.slips.iter().map(
        |slip| json!({ "line": slip.position().map(|(line, _)| line), "message": slip.message() }),
    );
    let families =
        report.soundness.findings.iter().map(
            |finding| json!({ "name": finding.family.name(), "state": describe_state(finding, report) }),
        );
    let [sound, complete] = report.verdicts();
    let mut object = json!({
        "size": size,
        "numbering": report.numbering.to_string(),
        "sound": sound,
        "complete": complete,
        "proved": complete.is_some(),
        "satisfiable": report.satisfiability.of_whole,
        "faults": report.faults(),
        "pruned": report.is_pruned,
        "doubt": report.doubt,
        "encoding": report.encoding(),
        "families": Value::from_iter(families),
        "slips": Value::from_iter(slips),
        "givens": Value::from_iter(report.givens.cells.chunks(size)),
        "clashes": report.givens.clashes,
        "differences": report.givens.differences,
    });
    if let Some(witness) = report.soundness.witnesses.first() {
        object["accepts"] = Value::from_iter(witness.cells.chunks(size));
    }
    if let Completeness::Refuted(witness) = &report.completeness {
        object["rejects"] = Value::from_iter(witness.grid.values().chunks(size));
        object["line"] = witness.line.into();
    }
    object
}
