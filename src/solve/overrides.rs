//! Warnings about cases, settings and studies that keep one another from having the effect that they seem to have.

use rustc_hash::FxHashSet;

use super::upstream::{
    derived_from, follows_from, givers_above, in_file, reads, sources_in_file, sources_of,
};
use crate::model::{Def, Definition, Model, Plan, Slot, Warning, order};
use crate::wording::Message;

/// A warning for each override that cuts off one of the `changed` slots: it replaces that slot, or
/// a value that follows from it in the file, with something that does not follow from it.
pub fn hidden(model: &Model, plans: &[Plan], changed: &[Slot]) -> Vec<Warning> {
    if changed.is_empty() || model.cases.is_empty() {
        return Vec::new();
    }
    let (file, count) = (&plans[0], model.slot_count() + model.blocks.len());
    let overrides = || {
        model.cases.iter().flat_map(|case| case.overrides.iter().map(move |d| (case, &model.definitions[*d])))
    };
    let reads = |definition: &Definition| reads(model, file, definition);
    let roots = overrides().flat_map(|(_, definition)| {
        [reads(definition), derived_from(model, file, definition.slot), vec![definition.slot]].concat()
    });
    let nodes = order(count, roots, |node, needs| file.needs(model, node, needs)).nodes;
    let mut warnings = Vec::new();
    for &slot in changed {
        let (mut follows, mut needs) = (FxHashSet::from_iter([slot]), Vec::new());
        for &node in &nodes {
            needs.clear();
            file.needs(model, node, &mut needs);
            follows.extend(needs.iter().any(|need| follows.contains(need)).then_some(node));
        }
        for (case, definition) in overrides() {
            let replaces = follows.contains(&definition.slot)
                || model.displaced(definition.slot) == Some(slot)
                || derived_from(model, file, definition.slot).iter().any(|source| follows.contains(source));
            if replaces && !reads(definition).iter().any(|node| follows.contains(node)) {
                let message = Message::new(
                    "model.hidden",
                    &[case.name.as_str().into(), model.path(definition.slot).into()],
                );
                warnings.push(Warning::new(model.path(slot), message, definition.key_span));
            }
        }
    }
    warnings
}

/// What has replaced a value of the file.
#[derive(Clone, Copy)]
pub enum By {
    Setting,
    Study,
}

/// A warning for each case that reached one of the `replaced` slots by way of another value, and no longer does.
pub fn cut_off(model: &Model, plans: &[Plan], replaced: &[Slot], by: By) -> Vec<Warning> {
    let (file, mut warnings) = (&plans[0], Vec::new());
    let sources = |slot: &Slot| match by {
        By::Setting => (sources_in_file(model, file, *slot), sources_of(model, file, *slot)),
        By::Study => (sources_of(model, file, *slot), Vec::new()),
    };
    let (before, after): (Vec<_>, Vec<_>) = replaced.iter().map(sources).unzip();
    let has_own = |slot: Slot| match by {
        By::Setting => in_file(model, slot).is_some(),
        By::Study => model.own[slot].is_some(),
    };
    let givers: Vec<Vec<Slot>> = replaced.iter().map(|slot| givers_above(model, *slot, has_own)).collect();
    if before.iter().chain(&givers).all(Vec::is_empty) {
        return warnings;
    }
    for (case, plan) in model.cases.iter().zip(&plans[1..]) {
        let changed: FxHashSet<Slot> = case.overrides.iter().map(|d| model.definitions[*d].slot).collect();
        let among = |slots: &[Slot]| slots.iter().copied().find(|slot| changed.contains(slot));
        let change = |node: usize| match file.defs.get(node) {
            Some(Def::Absent) => {
                among(&[node]).or_else(|| among(&givers_above(model, node, |slot| model.own[slot].is_some())))
            }
            _ => among(&[node]),
        };
        let [before, after] = [&before, &after].map(|sources| follows_from(model, file, sources, change));
        for (index, &slot) in replaced.iter().enumerate() {
            let source = before[index].or_else(|| among(&givers[index]));
            if let (Some(source), None, false) = (source, after[index], plan.overrides(model, slot)) {
                let message =
                    Message::new("model.cut_off", &[case.name.as_str().into(), model.path(source).into()]);
                warnings.push(Warning::new(model.path(slot), message, plan.span(model, source)));
            }
        }
    }
    warnings
}

/// A warning where a case changes a value that an override has already read, as `f` in `f = 1.5; load = f * load`.
pub fn read_too_early(model: &Model, plans: &[Plan]) -> Vec<Warning> {
    let mut warnings = Vec::new();
    for (case, plan) in model.cases.iter().zip(&plans[1..]) {
        let in_force = plan.defs.iter().filter_map(|def| {
            if let Def::Case(d) = def { Some(&model.definitions[*d as usize]) } else { None }
        });
        let own: FxHashSet<Slot> = case.overrides.iter().map(|d| model.definitions[*d].slot).collect();
        for definition in in_force {
            let mut early = std::collections::BTreeSet::new();
            definition.formula.iter().for_each(|formula| {
                formula.for_each_name(|&read| {
                    early.extend((read != definition.slot && own.contains(&read)).then_some(read))
                });
            });
            warnings.extend(early.into_iter().map(|read| {
                let message = Message::new(
                    "model.read_too_early",
                    &[case.name.as_str().into(), model.path(read).into()],
                );
                Warning::new(model.path(definition.slot), message, definition.value_span)
            }));
        }
    }
    warnings
}
