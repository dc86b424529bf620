//! Questions about the checks of a solved project.

use super::Solution;
use crate::calc::{Comparison, Lack, Outcome};
use crate::diagnostic::Diagnostic;
use crate::model::{BlockId, Model, Scenario};
use crate::schema::Check;
use crate::wording::Voice;

/// One check of one block.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct CheckRef {
    pub block: BlockId,
    pub index: usize,
}

/// The verdict on a whole project.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// Every check that ran passes in every case.
    Pass,
    /// A check fails in some case.
    Fail,
    /// Nothing was checked.
    None,
}

impl Verdict {
    pub(crate) fn word(self) -> &'static str {
        ["pass", "fail", "none"][self as usize]
    }
}

impl CheckRef {
    pub fn id(self, model: &Model) -> String {
        model.blocks[self.block].check_id(self.index)
    }

    /// Its place in a state's list of checks.
    #[inline]
    pub fn place(self, model: &Model) -> usize {
        model.blocks[self.block].first_check + self.index
    }

    pub fn declared(self, model: &Model) -> &'static Check {
        model.blocks[self.block].kind.checks[self.index]
    }

    pub fn measure(self, model: &Model) -> crate::units::Measure {
        model.check_measure(&model.blocks[self.block], self.index)
    }

    pub fn is_waived(self, model: &Model) -> bool {
        model.blocks[self.block].waived.iter().any(|waiver| waiver.0 == self.index)
    }

    /// Every check that a block could have.
    pub fn of(model: &Model, block: BlockId) -> impl Iterator<Item = CheckRef> + use<> {
        (0..model.blocks[block].kind.checks.len()).map(move |index| CheckRef { block, index })
    }

    pub fn all(model: &Model) -> impl Iterator<Item = CheckRef> {
        (0..model.blocks.len()).flat_map(|block| CheckRef::of(model, block))
    }
}

impl Solution {
    pub fn outcome(&self, scenario: Scenario, check: CheckRef) -> Outcome {
        self.states[scenario].checks[check.place(&self.model)].get()
    }

    /// The checks that ran or were skipped in some case.
    pub fn checks(&self) -> impl Iterator<Item = CheckRef> {
        let applies = |check: &CheckRef| {
            self.model.scenarios().any(|s| !matches!(self.outcome(s, *check), Outcome::Absent))
        };
        CheckRef::all(&self.model).filter(applies)
    }

    /// The highest utilisation of any of `checks` in any case. Of equals, the first.
    pub fn governing(
        &self,
        checks: impl IntoIterator<Item = CheckRef>,
    ) -> Option<(CheckRef, Scenario, Comparison)> {
        let ran = |check| {
            self.model.scenarios().filter_map(move |s| Some((check, s, self.outcome(s, check).comparison()?)))
        };
        Comparison::governing(checks.into_iter().flat_map(ran), |each| each.2)
    }

    /// The cases in which a check is skipped, each with the reason.
    pub fn skips(&self, check: CheckRef) -> impl Iterator<Item = (Scenario, Lack)> {
        self.model.scenarios().filter_map(move |scenario| match self.outcome(scenario, check) {
            Outcome::Skipped(lack) => Some((scenario, lack)),
            _ => None,
        })
    }

    /// Why a check is skipped, with its cases if it is not skipped in all.
    pub fn skip_reason(&self, check: CheckRef, voice: Voice) -> Option<String> {
        let (scenarios, lacks): (Vec<Scenario>, Vec<Lack>) = self.skips(check).unzip();
        let reason = voice.say(&lacks.first()?.message(&self.model, check.block));
        let everywhere = scenarios.len() == self.model.scenarios().count();
        Some(super::findings::with_cases(
            &self.model,
            reason,
            if everywhere { &[] } else { &scenarios },
            voice,
        ))
    }

    pub fn verdict(&self) -> Verdict {
        match self.governing(CheckRef::all(&self.model)) {
            Some((_, _, worst)) if worst.passes() => Verdict::Pass,
            Some(_) => Verdict::Fail,
            None => Verdict::None,
        }
    }

    /// Whether there is a warning, or a skipped check that is not waived.
    pub fn has_loose_ends(&self) -> bool {
        let open = |check: CheckRef| !check.is_waived(&self.model) && self.skips(check).next().is_some();
        !self.warnings.is_empty() || CheckRef::all(&self.model).any(open)
    }

    pub(super) fn refuse_needless_waivers(&self, errors: &mut Vec<Diagnostic>) {
        for (block, waived) in self.model.blocks.iter().map(|block| &block.waived).enumerate() {
            for (check, span) in
                waived.iter().filter_map(|&(index, span)| Some((CheckRef { block, index }, span?)))
            {
                // One that is skipped in some cases may be waived for those. It still counts where it runs.
                if self.governing([check]).is_some() && self.skips(check).next().is_none() {
                    let message = format!("`{}` can run, so it cannot be waived", check.id(&self.model));
                    errors.push(Diagnostic::error(message).at(span).help("remove it from `waive`"));
                }
            }
        }
    }
}
