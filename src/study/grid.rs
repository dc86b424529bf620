//! Sweeps and sizing: the project at each point of a grid.

use std::ops::Range;

use rayon::prelude::*;
use rustc_hash::FxHashSet;

use super::{BATCH, Column, Progress, Study, Trial};
use crate::calc::Comparison;
use crate::model::{Scenario, Slot, Warning};
use crate::solve::CheckRef;
use crate::wording::{Arg, Message};

/// Fewer points than this are done sooner than threads are started.
const WORTH_THREADS: usize = 8;

/// Equally spaced values of one input.
#[derive(Clone, Copy, Debug)]
pub struct Axis {
    pub slot: Slot,
    pub from: f64,
    pub step: f64,
    pub count: usize,
}

impl Axis {
    /// `count` values, both ends among them.
    pub fn between(slot: Slot, from: f64, to: f64, count: usize) -> Axis {
        Axis { slot, from, step: (to - from) / count.saturating_sub(1).max(1) as f64, count }
    }

    /// Values `step` apart, from one end towards the other.
    pub fn stepping(slot: Slot, from: f64, to: f64, step: f64) -> Axis {
        let steps = ((to - from) / step).abs() * (1.0 + 1e-12) + 1e-9;
        Axis { slot, from, step: step.copysign(to - from), count: (steps as usize).saturating_add(1) }
    }

    pub fn value(&self, index: usize) -> f64 {
        let value = self.from + self.step * index as f64;
        // A grid that comes down to zero must reach it, not −1e-16.
        if value.abs() < 1e-14 * self.from.abs() { 0.0 } else { value }
    }
}

/// How one case stands at one point.
#[derive(Clone, Debug)]
pub enum Standing {
    /// The governing check, if any ran.
    Checked(Option<(CheckRef, Comparison)>),
    /// Why the inputs are impossible.
    Invalid(String),
}

/// One case at one point.
pub struct Row<'a> {
    pub scenario: Scenario,
    trial: &'a Trial<'a>,
    columns: &'a [Column],
    place: usize,
}

impl Row<'_> {
    /// The value on one of the axes.
    pub fn input(&self, axis: usize) -> f64 {
        self.columns[axis][self.place]
    }

    /// NaN where there is no value.
    pub fn value(&self, slot: Slot) -> f64 {
        self.trial.run.states[self.scenario].values[slot].get()
    }

    /// NaN where the check does not run.
    pub fn utilisation(&self, check: CheckRef) -> f64 {
        self.trial.outcome(self.scenario, check).comparison().map_or(f64::NAN, |ran| ran.utilisation())
    }

    pub fn standing(&self) -> Standing {
        standing(self.trial, self.scenario)
    }
}

fn standing(trial: &Trial<'_>, scenario: Scenario) -> Standing {
    if let Some(reason) = trial.run.fault(scenario) {
        return Standing::Invalid(reason);
    }
    let ran = CheckRef::all(trial.engine.model)
        .filter_map(|check| Some((check, trial.outcome(scenario, check).comparison()?)));
    Standing::Checked(
        ran.reduce(|best, next| if next.1.utilisation() > best.1.utilisation() { next } else { best }),
    )
}

/// Goes through each point and case, with the last axis changing fastest.
///
/// Each thread uses `add` to put a run of rows into a `new` piece, and `take` gets the pieces in order.
pub fn sweep<Piece: Send, E>(
    study: &Study<'_>,
    axes: &[Axis],
    progress: Progress<'_>,
    new: impl Fn() -> Piece + Sync,
    add: impl Fn(&mut Piece, Row<'_>) + Sync,
    mut take: impl FnMut(Piece) -> Result<(), E>,
) -> Result<(), E> {
    let piece = |points: Range<usize>| {
        let (trial, mut columns, mut piece) = (study.trial(), vec![[0.0; BATCH]; axes.len()], new());
        for (place, mut point) in points.clone().enumerate() {
            for (column, axis) in columns.iter_mut().zip(axes).rev() {
                column[place] = axis.value(point % axis.count);
                point /= axis.count;
            }
        }
        trial.repeat(&columns, points.len(), |place| {
            progress(1);
            for scenario in study.model.scenarios() {
                add(&mut piece, Row { scenario, trial: &trial, columns: &columns, place });
            }
        });
        piece
    };
    let halves = |points: Range<usize>| match points.start.midpoint(points.end) {
        middle if points.len() >= 2 * WORTH_THREADS => (points.start..middle, Some(middle..points.end)),
        _ => (points, None),
    };
    let total: usize = axes.iter().map(|axis| axis.count).product();
    // Only one batch of rows is held at a time.
    for start in (0..total).step_by(BATCH) {
        let pieces: Vec<Piece> =
            rayon::iter::split(start..total.min(start + BATCH), halves).map(piece).collect();
        pieces.into_iter().try_for_each(&mut take)?;
    }
    Ok(())
}

/// The warnings at the first and the last point that are not among those `known`, each saying where it holds.
///
/// Gathering them at every point would slow a sweep, and a range that is left is nearly always left at an end.
pub fn end_warnings(study: &Study<'_>, axes: &[Axis], known: &[Warning]) -> Vec<Warning> {
    let (model, mut all) = (study.model, Vec::new());
    for is_last in [false, true] {
        let point: Vec<f64> =
            axes.iter().map(|axis| axis.value(if is_last { axis.count - 1 } else { 0 })).collect();
        let said = |(axis, value): (&Axis, &f64)| {
            format!("{} = {}", model.path(axis.slot), model.voice.value(*value, model.measure(axis.slot)))
        };
        let place = axes.iter().zip(&point).map(said).collect::<Vec<_>>().join(", ");
        let topic = |warning: &Warning| (warning.path.clone(), warning.message.id);
        let mut seen: FxHashSet<_> = known.iter().map(topic).collect();
        for warning in study.warnings_at(&point).into_iter().filter(|warning| seen.insert(topic(warning))) {
            let message =
                Message::new("model.at_point", &[place.as_str().into(), Arg::Said(warning.message)]);
            all.push(Warning { message, ..warning });
        }
    }
    all
}

/// The first value of `axis` at which every check passes in every case, with the governing check and its case.
///
/// Every value is tried in turn, since more of an input is not always better.
pub fn size(
    study: &Study<'_>,
    axis: Axis,
    progress: Progress<'_>,
) -> Option<(f64, CheckRef, Scenario, Comparison)> {
    let passing = |trial: &mut Trial<'_>, index: usize| {
        trial.at(&[axis.value(index)]);
        progress(1);
        let mut governing: Option<(f64, CheckRef, Scenario, Comparison)> = None;
        for scenario in study.model.scenarios() {
            let Standing::Checked(worst) = standing(trial, scenario) else { return None };
            let higher = |worst: &(CheckRef, Comparison)| {
                governing.is_none_or(|so_far| worst.1.utilisation() > so_far.3.utilisation())
            };
            governing = worst
                .filter(higher)
                .map(|(check, comparison)| (axis.value(index), check, scenario, comparison))
                .or(governing);
        }
        governing.filter(|governing| governing.3.passes())
    };
    (0..axis.count).step_by(BATCH).find_map(|start| {
        let points = (start..axis.count.min(start + BATCH)).into_par_iter().with_min_len(WORTH_THREADS);
        points.map_init(|| study.trial(), passing).find_map_first(|found| found)
    })
}
