//! Blocks that work out a value for themselves, until a change gives one to the block that they start from.

use std::iter::successors;

use rustc_hash::FxHashSet;

use super::overrides::By;
use super::upstream::{above, declared_sources, in_file};
use crate::model::{Def, Model, Plan, Slot, Warning};
use crate::wording::Message;

/// The slots that take their value from `origin` once it is given, and the `others` too.
fn heirs(model: &Model, plan: &Plan, origin: Slot, others: &FxHashSet<Slot>) -> Vec<Slot> {
    let Some((block, key)) = model.place(origin) else { return Vec::new() };
    let is_open =
        |slot: Slot| !matches!(plan.defs[slot], Def::Own(_) | Def::Case(_)) && !others.contains(&slot);
    let (mut line, mut heirs) = (FxHashSet::from_iter([block]), Vec::new());
    for &id in &model.block_order {
        if model.blocks[id].parent.is_some_and(|parent| line.contains(&parent)) {
            let slot = model.blocks[id].slot(key);
            if is_open(slot) && model.alternative(slot).is_none_or(is_open) {
                line.insert(id);
                heirs.push(slot);
            }
        }
    }
    heirs
}

/// An input that `heir` would be worked out from, and that `origin` would not.
pub fn own_source(model: &Model, plan: &Plan, origin: Slot, heir: Slot) -> Option<Slot> {
    let giver = |slot: &Slot| match plan.defs[*slot] {
        Def::Inherited(giver) => Some(giver as usize),
        def => def.is_given().then_some(*slot),
    };
    let shared: Vec<Slot> = declared_sources(model, plan, origin).iter().filter_map(giver).collect();
    declared_sources(model, plan, heir).iter().filter_map(giver).find(|source| !shared.contains(source))
}

/// A warning for each heir of `origin` that has a source of its own in one of `plans`.
fn warnings(model: &Model, plans: &[Plan], origin: Slot, others: &FxHashSet<Slot>) -> Vec<Warning> {
    let (mut warnings, mut seen) = (Vec::new(), FxHashSet::default());
    for plan in plans {
        for heir in heirs(model, plan, origin, others) {
            if let Some(source) = own_source(model, plan, origin, heir).filter(|_| seen.insert(heir)) {
                let args = [model.path(origin).into(), model.path(source).into()];
                let message = Message::new("model.handed_down", &args);
                warnings.push(Warning::new(model.path(heir), message, plan.span(model, source)));
            }
        }
    }
    warnings
}

/// Warns where one of the `changed` slots was left to its method, and now replaces what an heir worked out.
pub fn handed_down(model: &Model, plans: &[Plan], changed: &[Slot], by: By) -> Vec<Warning> {
    let was_left = |slot: &&Slot| match by {
        By::Study => plans[0].defs[**slot] == Def::Absent,
        By::Setting => {
            successors(Some(**slot), |slot| above(model, *slot)).all(|slot| in_file(model, slot).is_none())
        }
    };
    let others = changed.iter().copied().collect();
    changed.iter().filter(was_left).flat_map(|slot| warnings(model, plans, *slot, &others)).collect()
}

/// The same, for what the cases set.
pub fn handed_down_by_cases(model: &Model, plans: &[Plan]) -> Vec<Warning> {
    let parents: FxHashSet<usize> = model.blocks.iter().filter_map(|block| block.parent).collect();
    let mut all = Vec::new();
    for (index, case) in model.cases.iter().enumerate() {
        for slot in case.overrides.iter().map(|d| model.definitions[*d].slot) {
            let has_heirs = model.place(slot).is_some_and(|(block, _)| parents.contains(&block));
            if has_heirs && plans[case.parent].defs[slot] == Def::Absent {
                let found =
                    warnings(model, &plans[index + 1..=index + 1], slot, &FxHashSet::default()).into_iter();
                all.extend(found.map(|warning| Warning { scenarios: vec![index + 1], ..warning }));
            }
        }
    }
    all
}
