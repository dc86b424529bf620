//! Warnings about changes that a case keeps from having the effect that they seem to have.

use rustc_hash::FxHashSet;

use crate::model::{Def, Definition, Model, Plan, Slot, Warning, order};
use crate::schema::{Fallback, Key};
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
    let reads = |definition: &Definition| {
        let mut nodes = Vec::new();
        definition.formula.iter().for_each(|formula| {
            formula.for_each_name(|&slot| nodes.extend([slot, file.provider(model, slot)]))
        });
        nodes
    };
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

/// The inputs that a method works `slot` out from, where `plan` leaves it to the method.
fn derived_from(model: &Model, plan: &Plan, slot: Slot) -> Vec<Slot> {
    let Some((block, Key { fallback: Fallback::Derived(sources), .. })) = model.place(slot) else {
        return Vec::new();
    };
    let slots = |source: &str| -> Option<Vec<Slot>> {
        let own = &model.blocks[block];
        let (block, name) = match source.split_once('.') {
            Some((link, name)) => (&model.blocks[plan.numbered(model, own.slot(own.kind.key(link)?))?], name),
            None => (own, source),
        };
        let named = block.kind.inputs().iter().filter(|key| name == "*" || key.name == name);
        Some(named.map(|key| block.slot(key)).collect())
    };
    let slots: Vec<Slot> = sources.iter().filter_map(|source| slots(source)).flatten().collect();
    let is_derived =
        plan.defs[slot] == Def::Absent && slots.first().is_some_and(|first| plan.defs[*first] != Def::Absent);
    if is_derived { slots } else { Vec::new() }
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
