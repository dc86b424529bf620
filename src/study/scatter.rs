//! Where the samples of the uncertain inputs go in one case.
//!
//! It starts from the sheet's own plan, so that a sample with no scatter is the sheet.

use rustc_hash::FxHashMap;

use super::Variable;
use crate::model::{Def, Plan, Scenario, Slot};
use crate::solve::{Solution, own_source};

pub struct Scatter {
    /// Only its `defs` are up to date.
    pub plan: Plan,
    /// Each slot that works out a value of its own, with the uncertain slot that so does not reach it.
    pub apart: Vec<(Slot, Slot)>,
}

impl Scatter {
    pub fn of(solution: &Solution, variables: &[Variable], scenario: Scenario) -> Scatter {
        let (model, sheet) = (&solution.model, &solution.plans[scenario]);
        let (mut plan, mut apart) = (sheet.clone(), Vec::new());
        // For each slot that holds samples, the uncertain slot that they are of.
        let mut origins = FxHashMap::default();
        for slot in variables.iter().map(|variable| variable.slot) {
            if !sheet.overrides(model, slot) && solution.value(scenario, slot).is_some() {
                plan.defs[slot] = Def::Varied;
                origins.insert(slot, slot);
            }
        }
        let children = model.block_order.iter().map(|id| &model.blocks[*id]);
        let pairs = children.filter_map(|block| Some((block, &model.blocks[block.parent?]))).flat_map(
            |(block, parent)| block.kind.inputs().iter().map(move |key| (block.slot(key), parent.slot(key))),
        );
        let is_replaced = |slot: Slot| {
            model.displaced(slot).is_some_and(|other| matches!(sheet.defs[other], Def::Own(_) | Def::Case(_)))
        };
        // What is derived comes second, since it matters there which of its sources hold samples.
        for derived in [false, true] {
            for (slot, above) in pairs.clone() {
                let Some(&origin) = origins.get(&above) else { continue };
                let follows = match plan.defs[slot] {
                    Def::Inherited(_) | Def::Default => !derived,
                    Def::Absent if derived && sheet.defs[above] == Def::Absent && !is_replaced(slot) => {
                        let Some(value) = solution.value(scenario, slot) else { continue };
                        let is_twin = solution.value(scenario, origin) == Some(value)
                            && own_source(model, &plan, origin, slot).is_none();
                        apart.extend((!is_twin).then_some((slot, origin)));
                        is_twin
                    }
                    _ => false,
                };
                if follows {
                    plan.defs[slot] = Def::Inherited(origin as u32);
                    origins.insert(slot, origin);
                }
            }
        }
        Scatter { plan, apart }
    }
}
