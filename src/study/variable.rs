//! The uncertain inputs of a project, each with its distribution in each case.

use rustc_hash::FxHashSet;

use super::distribution::Distribution;
use super::follower::Follower;
use crate::diagnostic::Diagnostic;
use crate::model::builtin::uncertain::{KIND, OF};
use crate::model::{Block, Def, Scenario, Slot, Warning};
use crate::schema::Key;
use crate::solve::{Solution, derived_from, follows_from, heirs, sources_of};
use crate::units::Measure;
use crate::wording::Message;

#[derive(Clone, Debug)]
pub struct Variable {
    pub slot: Slot,
    /// With the file's own values.
    pub distribution: Distribution,
    /// The cases that give it another, by changing what the input or its block follows from.
    pub cases: Vec<(Scenario, Distribution)>,
    /// Slots that would inherit its samples, but that the sheet works out to other values.
    pub(super) heirs: Vec<Follower>,
    /// What its distribution leaves out.
    pub(super) warnings: Vec<Warning>,
}

/// Reads the `uncertain` blocks for their mistakes, and adds their warnings to the solution's.
pub fn check_variables(solution: &mut Solution) -> Result<(), Vec<Diagnostic>> {
    let warnings = Variable::all(solution)?.into_iter().flat_map(|variable| variable.warnings);
    solution.warnings.extend(warnings);
    solution.warnings.sort_by_key(|warning| warning.span);
    Ok(())
}

impl Variable {
    /// The uncertain inputs, in the order of their paths, so that the order of the file changes no sample.
    pub fn all(solution: &Solution) -> Result<Vec<Variable>, Vec<Diagnostic>> {
        let model = &solution.model;
        let (mut variables, mut errors): (Vec<(Variable, &Block)>, _) = (Vec::new(), Vec::new());
        for block in model.blocks_of(&KIND) {
            errors.extend(
                Variable::read(solution, block).map(|variable| variables.push((variable, block))).err(),
            );
        }
        variables.sort_by_cached_key(|(variable, _)| model.path(variable.slot));
        for pair in variables.windows(2).filter(|pair| pair[0].0.slot == pair[1].0.slot) {
            let error = Diagnostic::error(format!("`{}` has two distributions", model.path(pair[0].0.slot)));
            errors.push(
                error.label(pair[1].1.span, "the second").label(pair[0].1.span, "the first").help("keep one"),
            );
        }
        relate(solution, &mut variables);
        if errors.is_empty() { Ok(variables.into_iter().map(|pair| pair.0).collect()) } else { Err(errors) }
    }

    fn read(solution: &Solution, block: &Block) -> Result<Variable, Diagnostic> {
        let model = &solution.model;
        let value = |key: &Key| solution.value(0, block.slot(key));
        let slot = value(OF).unwrap_or(0.0) as usize;
        let refuse = |[problem, help]: [&str; 2]| {
            Diagnostic::error(format!("the distribution `{}` {problem}", block.name))
                .at(block.span)
                .help(help)
        };
        let Some(nominal) = solution.value(0, slot) else {
            return Err(refuse([
                "is of an input that has no value",
                &format!("give `{}` in its block", model.path(slot)),
            ]));
        };
        if model.key(slot).is_some_and(|key| key.measure() == Measure::Count) {
            let help = "make a size or a strength uncertain instead";
            return Err(refuse(["is of a whole number, which its samples would not be", help]));
        }
        let distribution = Distribution::new(nominal, value).map_err(refuse)?;
        let mut variable =
            Variable { slot, distribution, cases: Vec::new(), heirs: Vec::new(), warnings: Vec::new() };
        for &scenario in model.scenario_order.iter().filter(|scenario| **scenario > 0) {
            variable.follow(solution, block, scenario);
        }
        Ok(variable)
    }

    pub fn in_case(&self, scenario: Scenario) -> &Distribution {
        self.cases.iter().find(|case| case.0 == scenario).map_or(&self.distribution, |case| &case.1)
    }
}

/// Gives each variable its heirs, and warns where its samples replace the scatter of another.
fn relate(solution: &Solution, variables: &mut [(Variable, &Block)]) {
    let model = &solution.model;
    let (file, uncertain) = (&solution.plans[0], variables.iter().map(|pair| pair.0.slot).collect());
    // Each slot that a variable's samples replace, with the variable's place, and what it follows from.
    let (mut replaced, mut sources) = (Vec::new(), Vec::new());
    for (index, (variable, block)) in variables.iter_mut().enumerate() {
        replaced.push((index, variable.slot));
        sources.push(sources_of(model, file, variable.slot));
        for heir in derived_heirs(solution, variable.slot, &uncertain) {
            variable.hand_down(solution, block, heir);
            replaced.push((index, heir));
            sources.push(derived_from(model, file, heir));
        }
    }
    let mut said = FxHashSet::default();
    for ((index, slot), other) in replaced.into_iter().zip(follows_from(model, file, &sources, &uncertain)) {
        if let Some(other) = other.filter(|other| said.insert((index, *other))) {
            let (variable, block) = &mut variables[index];
            let message = Message::new("model.scatter_cut_off", &[model.path(other).into()]);
            variable.warnings.push(Warning::new(model.path(slot), message, block.span));
        }
    }
}

/// The heirs of an uncertain slot that the file leaves to its method, up to those that are `uncertain` too.
fn derived_heirs(solution: &Solution, slot: Slot, uncertain: &FxHashSet<Slot>) -> Vec<Slot> {
    let (model, file) = (&solution.model, &solution.plans[0]);
    if file.defs[slot] == Def::Absent { heirs(model, file, slot, uncertain) } else { Vec::new() }
}
