//! The output of `size` and `reliability`.

use serde_json::{Map, Value, json};

use super::json::{FORMAT, english};
use super::terminal::{columns, count};
use crate::calc::Comparison;
use crate::model::{Model, Scenario, Slot};
use crate::sheet::Figures;
use crate::solve::{CheckRef, Solution};
use crate::study::{Assessment, Axis, Reliability, Variable};
use crate::units::{Digits, EXACT_DIGITS};

/// Enough digits to tell any two points apart, and too few to show the error of adding up steps.
pub(super) fn tidy(value: f64) -> f64 {
    let scale = 10f64.powi(13 - value.abs().log10().floor().clamp(-9.0, 13.0) as i32);
    if value.abs() < 1e-9 { value } else { (value * scale).round() / scale }
}

pub type Sized = Option<(f64, CheckRef, Scenario, Comparison)>;

pub fn size_json(model: &Model, slot: Slot, found: Sized) -> Value {
    let dim = model.measure(slot).dim();
    json!({
        "format": FORMAT,
        "path": model.path(slot),
        "value": found.map(|found| tidy(dim.in_base_unit(found.0))),
        "unit": dim.base_unit(),
        "governing": found.map(|found| found.1.id(model)),
        "case": found.map(|found| model.scenario_name(found.2)),
        "utilisation": found.map(|found| found.3.utilisation()),
    })
}

pub fn size_text(model: &Model, axis: Axis, found: Sized) -> String {
    let (path, system) = (model.path(axis.slot), model.voice.system);
    let shown = |value: f64| model.measure(axis.slot).show(value, system, EXACT_DIGITS);
    let Some((value, check, scenario, comparison)) = found else {
        let (first, last) = (shown(axis.from), shown(axis.value(axis.count - 1)));
        return format!(
            "No value of {path} from {first} to {last} passes every check. `anchorcalc sweep` shows why.\n"
        );
    };
    let utilisation = Figures::new(comparison, check.measure(model), system).utilisation;
    format!(
        "{path} = {}\nGoverning: {} in {}, utilisation {utilisation}.\n",
        shown(value),
        check.id(model),
        model.scenario_name(scenario)
    )
}

pub fn reliability_json(model: &Model, variables: &[Variable], result: &Reliability) -> Value {
    let check = |each: &Assessment| {
        let by_input = |values: &[f64], of: &dyn Fn(&Variable, f64) -> f64| -> Map<String, Value> {
            variables
                .iter()
                .zip(values)
                .map(|(variable, value)| (model.path(variable.slot), of(variable, *value).into()))
                .collect()
        };
        let at_point = |variable: &Variable, u: f64| {
            model.measure(variable.slot).dim().in_base_unit(variable.at_standard(u))
        };
        let entry = json!({
            "failure_probability": each.probability(),
            "is_upper_bound": each.failures == 0,
            "interval": each.interval(),
            "failures": each.failures,
            "impossible": each.impossible,
            "form_index": each.form.as_ref().map(|form| form.index),
            "form": if each.form.is_some() { "converged" } else if each.reached { "did not converge" } else { "no uncertain input" },
            "design_point": each.form.as_ref().map(|form| by_input(&form.point, &at_point)),
            "importance": each.form.as_ref().map(|form| by_input(&form.importance, &|_, share| share)),
        });
        (each.check.id(model), entry)
    };
    let case = |scenario: Scenario| {
        let checks: Map<String, Value> =
            result.assessments.iter().filter(|each| each.scenario == scenario).map(check).collect();
        json!({ "name": model.scenario_name(scenario), "checks": checks })
    };
    json!({
        "format": FORMAT,
        "samples": result.sampling.samples,
        "seed": result.sampling.seed,
        "impossible": result.impossible,
        "cases": model.scenarios().map(case).collect::<Vec<_>>(),
    })
}

pub fn reliability_text(solution: &Solution, variables: &[Variable], result: &Reliability) -> String {
    let (model, voice) = (&solution.model, english(solution));
    let mut rows = vec![
        ["Check", "Case", "Failure probability", "95 % interval", "FORM index"].map(String::from).to_vec(),
    ];
    let mut points =
        vec![["Check", "Case", "Input", "Design point", "Importance"].map(String::from).to_vec()];
    for each in &result.assessments {
        let names = [each.check.id(model), model.scenario_name(each.scenario).to_owned()];
        rows.push(names.iter().cloned().chain(each.in_words(voice)).collect());
        let inputs =
            each.form.iter().flat_map(|form| variables.iter().zip(&form.point).zip(&form.importance));
        for ((variable, u), share) in inputs.filter(|(_, share)| **share > 0.0) {
            let value = voice.value(variable.at_standard(*u), model.measure(variable.slot));
            let share = format!("{} %", Digits::new((share * 1000.0).round() / 10.0, 3));
            points.push(names.iter().cloned().chain([model.path(variable.slot), value, share]).collect());
        }
    }
    let points = if points.len() > 1 { columns(&points, 3) + "\n" } else { String::new() };
    let (samples, seed) = (count(result.sampling.samples as usize, "sample"), result.sampling.seed);
    format!(
        "{}\n{points}{samples}, seed {seed}. Physically impossible, and counted as failures: {}.\n",
        columns(&rows, 2),
        result.impossible
    )
}
