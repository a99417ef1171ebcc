//! The result as one JSON object. Exact numbers are strings, and what is unknown is null.

use super::closed_form::ClosedForm;
use super::evidence::Need;
use super::findings::{Consequences, Findings, Value};
use super::input::Table;
use super::relations::Relations;
use crate::verdict;
use gorenstein::Verdict;
use serde_json::json;

pub fn write(table: &Table, found: &Findings) -> String {
    let evidence = &found.evidence;
    let mut result = json!({
        "characteristic": table.field.characteristic(),
        "layout": table.layout.name(),
        "offset": table.origin,
        "known": table.count(),
        "verdict": verdict::name(evidence.verdict),
        "confirmed": evidence.is_confirmed,
        "rank": (evidence.verdict > Verdict::Incomplete).then_some(evidence.rank),
        "confirmations": evidence.confirmations,
        "needed": match &evidence.need {
            Need::Nothing => json!(null),
            Need::Terms(count) => json!({ "terms": count }),
            Need::Degree(degree) => json!({ "degree": degree }),
            Need::These(indices) => json!({ "indices": indices }),
        },
        "notes": table.notes,
    });
    let later =
        "recurrence basis relations matrices generating_function closed_form holes next terms";
    later.split(' ').for_each(|key| result[key] = json!(null));
    match &found.relations {
        Some(Relations::Recurrence { coefficients, text, from }) => {
            result["recurrence"] =
                json!({ "coefficients": coefficients, "text": text, "from": from });
        }
        Some(Relations::Border { basis, relations, matrices }) => {
            result["basis"] = json!(basis);
            result["relations"] = json!(relations);
            result["matrices"] = json!(matrices);
        }
        None => {}
    }
    if let Some(Consequences { generating_function, closed_form, holes, next, asked }) =
        &found.consequences
    {
        result["generating_function"] = json!({
            "numerator": generating_function.numerator,
            "denominator": generating_function.denominator,
        });
        if let ClosedForm::Found { text, is_exact, from } = closed_form {
            result["closed_form"] = json!({ "text": text, "exact": is_exact, "from": from });
        }
        for (key, values) in [("holes", holes), ("next", next), ("terms", asked)] {
            let object = |own: &Value| json!({ "index": own.index, "value": own.value });
            result[key] = values.iter().map(object).collect();
        }
    }
    format!("{result:#}\n")
}
