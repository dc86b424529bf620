//! Merges the errors and warnings of all cases, so that each is said once, with its cases.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::heirs::{handed_down, handed_down_by_cases};
use super::overrides::{By, cut_off, hidden, read_too_early};
use crate::calc::Findings;
use crate::diagnostic::{Diagnostic, Span, list};
use crate::limits;
use crate::model::builtin::{sweep, uncertain};
use crate::model::{Model, Plan, Scenario, Slot, Warning};
use crate::schema::{Key, Kind};
use crate::wording::{Language, Voice};

/// Cases that one message names before it only counts the rest.
const MOST_NAMED: usize = 8;

pub struct Gathered<'a> {
    model: &'a Model,
    errors: Vec<(Diagnostic, Vec<Scenario>)>,
    warnings: Vec<Warning>,
    /// The place in `errors` or `warnings` of each text at each span.
    seen: FxHashMap<(Option<Span>, String), usize>,
}

impl<'a> Gathered<'a> {
    pub fn new(model: &'a Model) -> Gathered<'a> {
        Gathered { model, errors: Vec::new(), warnings: Vec::new(), seen: FxHashMap::default() }
    }

    pub fn add(&mut self, scenario: Scenario, findings: Findings) {
        for error in findings.errors {
            let index = *self.seen.entry((error.span(), error.message.clone())).or_insert(self.errors.len());
            if index >= self.errors.len() && index < limits::ERRORS {
                self.errors.push((error, Vec::new()));
            }
            self.errors.get_mut(index).into_iter().for_each(|error| error.1.push(scenario));
        }
        // The file's own values are not checked where there are cases, so doubts about them do not count.
        for warning in findings.warnings.into_iter().filter(|_| self.model.scenarios().contains(&scenario)) {
            let text = format!("{} {}", warning.path, Voice::default().say(&warning.message));
            let index = *self.seen.entry((None, text)).or_insert(self.warnings.len());
            if index == self.warnings.len() {
                self.warnings.push(warning);
            }
            self.warnings[index].scenarios.push(scenario);
        }
    }

    pub fn finish(self, plans: &[Plan], errors: &mut Vec<Diagnostic>) -> Vec<Warning> {
        let model = self.model;
        let settle = |scenarios: &mut Vec<Scenario>| {
            scenarios.retain(|scenario| *scenario > 0);
            scenarios.sort_unstable();
            scenarios.dedup();
            if scenarios.len() == model.cases.len() {
                scenarios.clear();
            }
        };
        for (mut error, mut scenarios) in self.errors {
            settle(&mut scenarios);
            if !scenarios.is_empty() {
                let names = list(
                    scenarios.iter().take(MOST_NAMED).map(|scenario| model.scenario_name(*scenario)),
                    "and",
                );
                error.message +=
                    &format!(" ({} {names})", if scenarios.len() == 1 { "case" } else { "cases" });
            }
            errors.push(error);
        }
        let mut warnings = self.warnings;
        warnings.iter_mut().for_each(|warning| settle(&mut warning.scenarios));
        warnings.extend(model.warnings.iter().cloned());
        let set: BTreeSet<Slot> =
            model.settings.iter().map(|definition| model.definitions[*definition].slot).collect();
        let subjects = |kind: &Kind, key: &Key| -> BTreeSet<Slot> {
            model.blocks_of(kind).filter_map(|block| plans[0].numbered(model, block.slot(key))).collect()
        };
        let (swept, uncertain) =
            (subjects(&sweep::KIND, sweep::VARY), subjects(&uncertain::KIND, uncertain::OF));
        warnings.extend(hidden(model, plans, &Vec::from_iter(&(&set | &swept) | &uncertain)));
        // A reliability study keeps the sheet's plans, so an uncertain input replaces nothing in them.
        for (changed, by) in [(Vec::from_iter(swept), By::Study), (Vec::from_iter(set), By::Setting)] {
            warnings.extend(cut_off(model, plans, &changed, by));
            warnings.extend(handed_down(model, plans, &changed, by));
        }
        warnings.extend(handed_down_by_cases(model, plans));
        warnings.extend(read_too_early(model, plans));
        warnings.sort_by_key(|warning| warning.span);
        warnings
    }
}

pub fn text(model: &Model, warning: &Warning, voice: Voice) -> String {
    with_cases(model, voice.say(&warning.message), &warning.scenarios, voice)
}

pub fn with_cases(model: &Model, said: String, scenarios: &[Scenario], voice: Voice) -> String {
    let mut names: Vec<&str> = scenarios.iter().take(MOST_NAMED).map(|s| model.scenario_name(*s)).collect();
    names.extend((scenarios.len() > MOST_NAMED).then_some("…"));
    if names.is_empty() {
        said
    } else {
        voice.with("sheet.in_cases", &[said.into(), names.join(", ").into()])
    }
}

pub fn warning_diagnostics(model: &Model, warnings: &[Warning]) -> Vec<Diagnostic> {
    let diagnostic = |warning: &Warning| {
        let said = text(model, warning, Voice { language: Language::En, ..model.voice });
        Diagnostic::warning(format!("`{}`: {said}", warning.path)).at(warning.span)
    };
    warnings.iter().map(diagnostic).collect()
}
