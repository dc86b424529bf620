//! A task with all its look-ups done once, for a study.

use std::cell::Cell;

use super::{Action, Engine, Run, Task};
use crate::calc::{Context, Method, Outcome};
use crate::model::BlockId;

/// A task that is ready to be performed many times.
pub struct Prepared<'a> {
    engine: &'a Engine<'a>,
    run: &'a Run,
    task: &'a Task<'a>,
    method: Option<Solver<'a>>,
}

struct Solver<'a> {
    cx: Context<'a>,
    block: BlockId,
    method: &'static Method,
    /// What must be emptied before each run: the results that something reads, and the checks.
    results: Vec<&'a Cell<f64>>,
    checks: Vec<&'a Cell<Outcome>>,
}

impl Engine<'_> {
    /// Readies a task to be performed many times. One that only validates a varied input has nothing to do.
    pub fn prepare<'r>(&'r self, run: &'r Run, task: &'r Task<'r>) -> Option<Prepared<'r>> {
        let (plan, state) = (&self.plans[task.scenario], &run.states[task.scenario]);
        let method = match task.action {
            Action::Validate(_) => return None,
            Action::Solve(block, method) => {
                let cx = Context::new(self.model, plan, state, &run.findings, self.wanted);
                let blocks = || plan.members(block).map(|id| &self.model.blocks[id]);
                let read = blocks()
                    .flat_map(|block| block.results.clone())
                    .filter(|slot| self.wanted.includes(*slot));
                let checks = blocks().flat_map(|block| &state.checks[block.checks()]).collect();
                Some(Solver {
                    cx,
                    block,
                    method,
                    results: read.map(|slot| &state.values[slot]).collect(),
                    checks,
                })
            }
            _ => None,
        };
        Some(Prepared { engine: self, run, task, method })
    }
}

impl Prepared<'_> {
    /// Performs the task. If it fails, the run must be mended and the task performed the ordinary way.
    #[inline]
    pub fn succeeds(&self) -> bool {
        match &self.method {
            Some(Solver { cx, block, method, results, checks }) => {
                results.iter().for_each(|value| value.set(f64::NAN));
                checks.iter().for_each(|check| check.set(Outcome::Absent));
                if (method.plain)(cx, *block).is_err() | cx.failed.replace(false) {
                    self.run.any_broken.set(true);
                }
            }
            None => self.engine.perform(self.run, self.task),
        }
        !self.run.any_broken.get()
    }
}
