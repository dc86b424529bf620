//! The distribution of an uncertain input, read from its `uncertain` block.

use rand::RngExt;
use rand_distr::StandardNormal;
use rand_xoshiro::Xoshiro256PlusPlus;
use statrs::function::erf::{erfc, erfc_inv};

use crate::diagnostic::Diagnostic;
use crate::model::builtin::uncertain::*;
use crate::model::{Block, Slot};
use crate::schema::Key;
use crate::solve::Solution;

/// The standard normal distribution function.
pub fn phi(u: f64) -> f64 {
    erfc(-u / std::f64::consts::SQRT_2) / 2.0
}

fn phi_inverse(probability: f64) -> f64 {
    -std::f64::consts::SQRT_2 * erfc_inv(2.0 * probability.clamp(1e-300, 1.0 - 1e-16))
}

/// The words of `distribution`.
#[derive(Clone, Copy)]
enum Family {
    Normal,
    Lognormal,
    Uniform,
    Triangular,
}

use Family::*;

#[derive(Clone, Copy, Debug)]
enum Shape {
    /// A normal distribution of the value, or of its logarithm, and the probabilities at which it is cut off.
    Normal {
        centre: f64,
        spread: f64,
        logarithmic: bool,
        cut: Option<(f64, f64)>,
    },
    Uniform,
    /// With its peak at the value in the file.
    Triangular,
}

#[derive(Clone, Copy, Debug)]
pub struct Variable {
    pub slot: Slot,
    /// The value in the file.
    pub nominal: f64,
    limits: (f64, f64),
    shape: Shape,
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
        if errors.is_empty() { Ok(variables.into_iter().map(|pair| pair.0).collect()) } else { Err(errors) }
    }

    fn read(solution: &Solution, block: &Block) -> Result<Variable, Diagnostic> {
        let value = |key: &Key| solution.value(0, block.slot(key));
        let slot = value(OF).unwrap_or(0.0) as usize;
        let refuse = |problem: &str, help: &str| {
            Err(Diagnostic::error(format!("the distribution `{}` {problem}", block.name))
                .at(block.span)
                .help(help))
        };
        let Some(nominal) = solution.value(0, slot) else {
            return refuse(
                "is of an input that has no value",
                &format!("give `{}` in its block", solution.model.path(slot)),
            );
        };
        if solution.model.key(slot).is_some_and(|key| key.measure() == crate::units::Measure::Count) {
            return refuse(
                "is of a whole number, which its samples would not be",
                "make a size or a strength uncertain instead",
            );
        }
        let limits = (value(MIN).unwrap_or(f64::NEG_INFINITY), value(MAX).unwrap_or(f64::INFINITY));
        if limits.0 >= limits.1 {
            return refuse("has a `min` that is not below its `max`", "they may be swapped");
        }
        let deviation = value(DEVIATION).or(value(COV).map(|cov| cov * nominal.abs()));
        let normal = |centre: f64, spread: f64, logarithmic: bool| {
            let at =
                |limit: f64| phi((if logarithmic { limit.max(0.0).ln() } else { limit } - centre) / spread);
            let cut = (limits.0.is_finite() || limits.1.is_finite()).then(|| (at(limits.0), at(limits.1)));
            Shape::Normal { centre, spread, logarithmic, cut }
        };
        let family = [Normal, Lognormal, Uniform, Triangular][value(DISTRIBUTION).unwrap_or(0.0) as usize];
        let shape = match (family, deviation) {
            (Normal | Lognormal, None) => return refuse("needs `cov` or `deviation`", "add one of them"),
            (Normal | Lognormal, Some(0.0)) => {
                return refuse("has no spread, since its mean is zero", "give `deviation` instead of `cov`");
            }
            (Normal, Some(deviation)) => normal(nominal, deviation, false),
            (Lognormal, _) if nominal <= 0.0 => {
                return refuse("is lognormal, so its mean must be above zero", "choose another distribution");
            }
            (Lognormal, Some(deviation)) => {
                let variance = (deviation / nominal).powi(2).ln_1p();
                normal(nominal.ln() - variance / 2.0, variance.sqrt(), true)
            }
            (_, Some(_)) => {
                return refuse("takes its spread from `min` and `max`", "remove `cov` or `deviation`");
            }
            _ if !(limits.1 - limits.0).is_finite() => return refuse("needs `min` and `max`", "add both"),
            (Uniform, _) => Shape::Uniform,
            _ if !(limits.0..=limits.1).contains(&nominal) => {
                return refuse(
                    "peaks at the value in the file, which is outside `min` and `max`",
                    "widen the limits",
                );
            }
            _ => Shape::Triangular,
        };
        match shape {
            Shape::Normal { cut: Some((low, high)), .. } if high - low < 1e-6 || (high - low).is_nan() => {
                refuse(
                    "has almost nothing left between `min` and `max`",
                    "put the limits round the value in the file",
                )
            }
            Shape::Normal { centre, spread, .. } if !(centre + spread).is_finite() => {
                refuse("is too wide to work with", "check its spread")
            }
            _ => Ok(Variable { slot, nominal, limits, shape }),
        }
    }

    /// The value that this share of the distribution lies below.
    fn quantile(&self, share: f64) -> f64 {
        let (low, high) = self.limits;
        match self.shape {
            Shape::Normal { cut, .. } => {
                let (from, to) = cut.unwrap_or((0.0, 1.0));
                self.scaled(phi_inverse(from + share * (to - from))).clamp(low, high)
            }
            Shape::Uniform => low + share * (high - low),
            Shape::Triangular if share * (high - low) < self.nominal - low => {
                low + (share * (high - low) * (self.nominal - low)).sqrt()
            }
            Shape::Triangular => high - ((1.0 - share) * (high - low) * (high - self.nominal)).sqrt(),
        }
    }

    fn scaled(&self, u: f64) -> f64 {
        match self.shape {
            Shape::Normal { centre, spread, logarithmic: true, .. } => (centre + spread * u).exp(),
            Shape::Normal { centre, spread, .. } => centre + spread * u,
            _ => f64::NAN,
        }
    }

    /// The value that is as likely as `u` is in the standard normal distribution.
    pub fn at_standard(&self, u: f64) -> f64 {
        if let Shape::Normal { cut: None, .. } = self.shape { self.scaled(u) } else { self.quantile(phi(u)) }
    }

    /// Fills `column` with samples.
    pub fn draw(&self, stream: &mut Xoshiro256PlusPlus, column: &mut [f64]) {
        // A copy of the generator can stay in registers.
        let ((low, high), mut random) = (self.limits, stream.clone());
        match self.shape {
            // Drawing again is exact, and quicker than the inverse while most draws are kept.
            Shape::Normal { centre, spread, logarithmic, cut }
                if cut.is_none_or(|(from, to)| to - from > 0.3) =>
            {
                let limits = if logarithmic { low.max(0.0).ln()..=high.ln() } else { low..=high };
                for place in column.iter_mut() {
                    *place = loop {
                        let value = centre + spread * random.sample::<f64, _>(StandardNormal);
                        if cut.is_none() || limits.contains(&value) {
                            break value;
                        }
                    };
                }
                if logarithmic {
                    column.iter_mut().for_each(|place| *place = place.exp());
                }
            }
            Shape::Uniform => column.fill_with(|| low + random.random::<f64>() * (high - low)),
            _ => column.fill_with(|| self.quantile(random.random())),
        }
        *stream = random;
    }
}
