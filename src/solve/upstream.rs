//! What a value follows from, for the warnings about changes that do not reach it.

use rustc_hash::FxHashMap;

use crate::model::{Def, Definition, Model, Plan, Slot, order};
use crate::schema::{Fallback, Key};

/// For each list of `sources`, a change that reaches them in `plan`, if there is one.
///
/// `change` gives the changed slot that acts on a node directly.
/// A result counts as following from every input of its block.
pub fn follows_from(
    model: &Model,
    plan: &Plan,
    sources: &[Vec<usize>],
    change: impl Fn(usize) -> Option<Slot>,
) -> Vec<Option<Slot>> {
    let needs = |node: usize, nodes: &mut Vec<usize>| match node.checked_sub(model.slot_count()) {
        None => nodes.extend(sources_of(model, plan, node)),
        Some(id) => {
            plan.needs(model, node, nodes);
            nodes.extend(
                plan.members(id)
                    .map(|id| &model.blocks[id])
                    .flat_map(|block| block.first_slot..block.results.start),
            );
        }
    };
    let (mut origins, mut direct) = (FxHashMap::default(), Vec::new());
    for node in order(model.slot_count() + model.blocks.len(), sources.concat(), needs).nodes {
        direct.clear();
        needs(node, &mut direct);
        let origin = change(node).or_else(|| direct.iter().find_map(|need| origins.get(need)).copied());
        origins.extend(origin.map(|origin| (node, origin)));
    }
    sources.iter().map(|nodes| nodes.iter().find_map(|node| origins.get(node).copied())).collect()
}

/// What a slot follows from directly.
pub fn sources_of(model: &Model, plan: &Plan, slot: Slot) -> Vec<usize> {
    sources(model, plan, slot, model.own[slot].map(|definition| &model.definitions[definition as usize]))
}

/// What a slot that `--set` gives would follow from without it.
pub fn sources_in_file(model: &Model, plan: &Plan, slot: Slot) -> Vec<usize> {
    sources(model, plan, slot, in_file(model, slot))
}

/// The entry that the file has for a slot, where there is a `--set`.
pub fn in_file(model: &Model, slot: Slot) -> Option<&Definition> {
    let definitions = &model.definitions[..model.settings.first().copied().unwrap_or(0)];
    definitions.iter().find(|definition| definition.slot == slot)
}

/// The same key in the block that a slot's block starts from.
pub fn above(model: &Model, slot: Slot) -> Option<Slot> {
    let (block, key) = model.place(slot)?;
    Some(model.blocks[model.blocks[block].parent?].slot(key))
}

/// Its `own` formula gives a slot, or else its block's parent or its method does.
fn sources(model: &Model, plan: &Plan, slot: Slot, own: Option<&Definition>) -> Vec<usize> {
    if let Some(definition) = own {
        return reads(model, plan, definition);
    }
    let above = above(model, slot);
    match above {
        Some(above) if plan.defs[above] != Def::Absent => vec![above],
        _ => [declared_sources(model, plan, slot), declared_links(model, slot)].concat(),
    }
}

/// The slots in the blocks that a slot's block starts from, which would give it a value or take its value away.
pub fn givers_above(model: &Model, mut slot: Slot, has_own: impl Fn(Slot) -> bool) -> Vec<Slot> {
    let mut givers = Vec::new();
    while let Some(up) = above(model, slot)
        && !has_own(slot)
        && !model.alternative(slot).is_some_and(&has_own)
    {
        givers.push(up);
        givers.extend(model.alternative(up).filter(|other| model.displaced(*other) == Some(up)));
        slot = up;
    }
    givers
}

/// The slots that a definition reads, and the nodes that fill them.
pub fn reads(model: &Model, plan: &Plan, definition: &Definition) -> Vec<usize> {
    let mut nodes = Vec::new();
    if let Some(formula) = &definition.formula {
        formula.for_each_name(|&slot| nodes.extend([slot, plan.provider(model, slot)]));
    }
    nodes
}

/// The inputs that a method works `slot` out from, where `plan` leaves it to the method.
pub fn derived_from(model: &Model, plan: &Plan, slot: Slot) -> Vec<Slot> {
    let sources = declared_sources(model, plan, slot);
    let has_first = sources.first().is_some_and(|first| plan.defs[*first] != Def::Absent);
    if plan.defs[slot] == Def::Absent && has_first { sources } else { Vec::new() }
}

/// The inputs that a method would work `slot` out from.
pub fn declared_sources(model: &Model, plan: &Plan, slot: Slot) -> Vec<Slot> {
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
    sources.iter().filter_map(|source| slots(source)).flatten().collect()
}

/// The links by which a method would reach those inputs.
fn declared_links(model: &Model, slot: Slot) -> Vec<Slot> {
    let Some((block, Key { fallback: Fallback::Derived(sources), .. })) = model.place(slot) else {
        return Vec::new();
    };
    let block = &model.blocks[block];
    sources.iter().filter_map(|source| Some(block.slot(block.kind.key(source.split_once('.')?.0)?))).collect()
}
