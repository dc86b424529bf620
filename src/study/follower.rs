//! Carries a variable's distribution to the cases and the heirs in which its input has another value.

use super::Variable;
use super::distribution::Distribution;
use crate::model::builtin::uncertain::COV;
use crate::model::{Block, Def, Scenario, Slot, Warning};
use crate::schema::Key;
use crate::solve::Solution;
use crate::wording::{Arg, Message};

/// A value with a distribution of its own, which has the same rank in each sample as a variable.
#[derive(Clone, Copy, Debug)]
pub struct Follower {
    pub slot: Slot,
    /// Its one scenario, if it is not for all. The last that fits a scenario counts.
    pub only: Option<Scenario>,
    pub distribution: Distribution,
}

impl Variable {
    /// Gives a case its own distribution, if it needs one. The case that it starts from must have been done.
    pub(super) fn follow(&mut self, solution: &Solution, block: &Block, scenario: Scenario) {
        let (model, plan) = (&solution.model, &solution.plans[scenario]);
        let own = match (plan.defs[self.slot], solution.value(scenario, self.slot)) {
            // An override works on the samples of the case that it reads.
            (Def::Case(definition), _) => Some(*self.in_case(model.definitions[definition as usize].reads)),
            (_, Some(nominal)) if !plan.overrides(model, self.slot) => {
                let own = self.about(nominal, solution, block, scenario);
                if own.is_none() {
                    let args =
                        [model.scenario_name(scenario).into(), Arg::Value(nominal, model.measure(self.slot))];
                    let message = Message::new("model.outside_distribution", &args);
                    self.warnings.push(Warning::new(model.path(self.slot), message, block.span));
                }
                own
            }
            _ => None,
        };
        self.cases.extend(own.filter(|own| *own != self.distribution).map(|own| (scenario, own)));
    }

    /// Gives an heir a distribution about its own value in each case, if the sheet ever has the two apart.
    pub(super) fn hand_down(&mut self, solution: &Solution, block: &Block, slot: Slot) {
        let model = &solution.model;
        let nominals = || {
            let inherits = |scenario: &Scenario| !solution.plans[*scenario].overrides(model, slot);
            (0..solution.plans.len()).filter(inherits).filter_map(|s| Some((s, solution.value(s, slot)?)))
        };
        if nominals().all(|(scenario, nominal)| solution.value(scenario, self.slot) == Some(nominal)) {
            return;
        }
        self.heirs.push(Follower { slot, only: None, distribution: self.distribution });
        let mut stuck = None;
        for (scenario, nominal) in nominals() {
            let own = self.about(nominal, solution, block, scenario);
            stuck = stuck.or(own.is_none().then_some(nominal));
            let distribution = own.unwrap_or(Distribution::fixed(nominal));
            self.heirs.push(Follower { slot, only: Some(scenario), distribution });
        }
        self.warnings.extend(stuck.map(|nominal| {
            let args = [model.path(self.slot).into(), Arg::Value(nominal, model.measure(slot))];
            Warning::new(model.path(slot), Message::new("model.heir_outside_distribution", &args), block.span)
        }));
    }

    /// The distribution that `block` gives another nominal value, if it can follow there.
    fn about(
        &self,
        nominal: f64,
        solution: &Solution,
        block: &Block,
        scenario: Scenario,
    ) -> Option<Distribution> {
        let value = |key: &Key| solution.value(scenario, block.slot(key));
        let own = match nominal == 0.0 && value(COV).is_some() {
            true => Some(Distribution::fixed(nominal)),
            false => Distribution::new(nominal, value).ok(),
        };
        own.filter(|own| own.follows(&self.distribution))
    }
}

/// All that follows the variables, each with its variable's place.
///
/// A study of `variables` has a column for each of them, and then one for each of these.
pub fn followers(variables: &[Variable]) -> impl Iterator<Item = (usize, Follower)> {
    variables.iter().enumerate().flat_map(|(index, variable)| {
        let in_case = |&(scenario, distribution): &(Scenario, Distribution)| Follower {
            slot: variable.slot,
            only: Some(scenario),
            distribution,
        };
        variable
            .cases
            .iter()
            .map(in_case)
            .chain(variable.heirs.iter().copied())
            .map(move |each| (index, each))
    })
}
