//! Design studies: the same plans and formulas as the sheet, run many times with some inputs changed.
//!
//! Names and units are resolved once. Each point reruns only the nodes that the changed inputs reach.

mod distribution;
mod form;
mod grid;
mod reliability;

use std::sync::Mutex;

pub use distribution::Variable;
pub use grid::{Axis, Row, Standing, end_warnings, size, sweep};
pub use reliability::{Assessment, Reliability, Sampling, factors, reliability};

use crate::calc::{Outcome, Wanted};
use crate::diagnostic::Diagnostic;
use crate::model::{Def, Model, Plan, Scenario, Slot, Warning};
use crate::schema::Key;
use crate::solve::{CheckRef, Engine, Run, Task};

/// Told how many more points or samples are done.
pub type Progress<'a> = &'a (dyn Fn(u64) + Sync);

/// Points that are solved in one go. It also sets how the samples of a seed fall into streams, so it must not change.
const BATCH: usize = 1024;

/// The values of one varied input at a batch of points.
type Column = [f64; BATCH];

pub struct Study<'a> {
    pub model: &'a Model,
    pub plans: Vec<Plan>,
    varied: Vec<Slot>,
    wanted: Vec<bool>,
    /// The nodes that the varied inputs reach, in order.
    reached: Vec<(Scenario, usize)>,
    /// The state with all other nodes done, which each thread copies.
    start: Mutex<Run>,
}

/// One thread's place to try values.
pub struct Trial<'a> {
    engine: Engine<'a>,
    pub run: Run,
    tasks: Vec<Task<'a>>,
    /// Where each varied input goes: its scenario, its slot, and its place among the inputs.
    targets: Vec<(Scenario, Slot, usize)>,
    /// For each varied input, limits between which it is surely possible.
    safe: Vec<(f64, f64)>,
}

fn engine<'a>(model: &'a Model, plans: &'a [Plan], results: &'a [bool]) -> Engine<'a> {
    Engine { model, plans, wanted: Wanted { results: Some(results), warnings: false } }
}

impl<'a> Study<'a> {
    /// A study of the `varied` inputs that reports the checks and the `shown` values.
    ///
    /// Fails on a mistake that no value of the varied inputs can mend.
    pub fn new(model: &'a Model, varied: &[Slot], shown: &[Slot]) -> Result<Study<'a>, Vec<Diagnostic>> {
        let plans = Plan::all(model, varied);
        let mut wanted = vec![false; model.slot_count()];
        let formulas = model.definitions.iter().filter_map(|definition| definition.formula.as_ref());
        formulas.for_each(|formula| formula.for_each_name(|slot| wanted[*slot] = true));
        shown.iter().for_each(|slot| wanted[*slot] = true);

        let engine = engine(model, &plans, &wanted);
        let run = engine.start();
        let mut moves = vec![Vec::new(); plans.len()];
        let (mut reached, mut needs) = (Vec::new(), Vec::new());
        for &scenario in &model.scenario_order {
            let plan = &plans[scenario];
            moves[scenario] = vec![false; model.slot_count() + model.blocks.len()];
            for node in plan.tasks.iter().map(|node| *node as usize) {
                needs.clear();
                let mut reads = scenario;
                if let Some(Def::Case(definition)) = plan.defs.get(node) {
                    let definition = &model.definitions[*definition as usize];
                    reads = definition.reads;
                    plans[reads].reads(model, definition, &mut needs);
                } else {
                    plan.needs(model, node, &mut needs);
                }
                if plan.defs.get(node) == Some(&Def::Varied) || needs.iter().any(|need| moves[reads][*need]) {
                    moves[scenario][node] = true;
                    reached.push((scenario, node));
                } else {
                    engine.perform(&run, &engine.task(scenario, node));
                }
            }
        }
        let mut errors = run.findings.take().errors;
        errors.extend(plans.iter().flat_map(|plan| plan.errors.iter().cloned()));
        if !errors.is_empty() {
            errors.sort_by_key(Diagnostic::span);
            errors.dedup();
            return Err(errors);
        }
        Ok(Study { model, plans, varied: varied.to_vec(), wanted, reached, start: Mutex::new(run) })
    }

    pub fn of_variables(model: &'a Model, variables: &[Variable]) -> Result<Study<'a>, Vec<Diagnostic>> {
        Study::new(model, &variables.iter().map(|variable| variable.slot).collect::<Vec<_>>(), &[])
    }

    pub fn trial(&self) -> Trial<'_> {
        let engine = engine(self.model, &self.plans, &self.wanted);
        let run = self.start.lock().unwrap_or_else(std::sync::PoisonError::into_inner).clone();
        let target = |&(scenario, node): &(Scenario, usize)| {
            let index = self.varied.iter().position(|slot| *slot == node)?;
            (self.plans[scenario].defs[node] == Def::Varied).then_some((scenario, node, index))
        };
        let tasks: Vec<Task<'_>> =
            self.reached.iter().map(|&(scenario, node)| engine.task(scenario, node)).collect();

        let safe = self
            .varied
            .iter()
            .map(|slot| self.model.key(*slot).map_or((f64::MIN, f64::MAX), Key::safe_range))
            .collect();
        Trial { engine, run, tasks, safe, targets: self.reached.iter().filter_map(target).collect() }
    }

    /// The warnings of all that the varied inputs reach, with them at `values`.
    fn warnings_at(&self, values: &[f64]) -> Vec<Warning> {
        let mut trial = self.trial();
        trial.engine.wanted.warnings = true;
        trial.at(values);
        trial.run.findings.take().warnings
    }

    /// Whether the varied inputs reach a check.
    pub fn reaches(&self) -> impl Fn(Scenario, CheckRef) -> bool {
        let reached: rustc_hash::FxHashSet<(Scenario, usize)> = self.reached.iter().copied().collect();
        move |scenario, check| {
            reached.contains(&(
                scenario,
                self.model.slot_count() + self.plans[scenario].owner(self.model, check.block),
            ))
        }
    }
}

impl Trial<'_> {
    /// Solves the project with the varied inputs at `values`.
    pub fn at(&self, values: &[f64]) {
        self.run.mend(&self.tasks);
        for &(scenario, slot, index) in &self.targets {
            self.run.states[scenario].values[slot].set(values[index]);
        }
        self.tasks.iter().for_each(|task| self.engine.perform(&self.run, task));
    }

    /// Does [`Trial::at`] for the first `count` values of each input's column, and calls `each` with the place in them.
    ///
    /// All that can be is looked up once. A point that is not plainly sound takes the ordinary way.
    #[inline]
    pub fn repeat(&self, columns: &[Column], count: usize, mut each: impl FnMut(usize)) {
        let (count, mut is_safe) = (count.min(BATCH), [true; BATCH]);
        for (column, (low, high)) in columns.iter().zip(&self.safe) {
            let inside = |value: &f64| (low < value) & (value < high);
            if !column[..count].iter().fold(true, |all, value| all & inside(value)) {
                is_safe.iter_mut().zip(&column[..count]).for_each(|(safe, value)| *safe &= inside(value));
            }
        }
        let cell = |&(scenario, slot, index): &(Scenario, Slot, usize)| {
            (&self.run.states[scenario].values[slot], &columns[index])
        };
        let cells: Vec<_> = self.targets.iter().map(cell).collect();
        let prepared: Vec<_> =
            self.tasks.iter().filter_map(|task| self.engine.prepare(&self.run, task)).collect();
        for point in 0..count {
            if self.run.any_broken.get() {
                self.run.mend(&self.tasks);
            }
            cells.iter().for_each(|(cell, column)| cell.set(column[point]));
            if !(is_safe[point] && prepared.iter().all(|task| task.succeeds())) {
                self.at(&columns.iter().map(|column| column[point]).collect::<Vec<_>>());
            }
            each(point);
        }
    }

    #[inline]
    pub fn outcome(&self, scenario: Scenario, check: CheckRef) -> Outcome {
        self.run.states[scenario].checks[check.place(self.engine.model)].get()
    }
}
