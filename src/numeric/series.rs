//! The integral of an exponential times a power. It is an incomplete gamma function, and has a quick series.

/// Past this the series needs more terms than quadrature needs points.
const LARGEST: f64 = 30.0;
/// The sum stops at a term that is this share of it. Both ends stop together, so the integral is as exact.
const TOLERANCE: f64 = 1e-14;
/// Over less than this, the difference between the two ends loses too many digits.
const SHORTEST: f64 = 1e-3;

/// The integral of exp(`rate` t) (`start` + `slope` t)^`power` from 0 to `end`, or `None` where the series does not suit.
///
/// With L = start + slope t and x = rate L/slope, the integrand is the derivative of
/// exp(−x₀) L^(power + 1)/slope × Σ xʲ/(j! (power + 1 + j)). No term of that sum is negative.
pub fn exp_power_integral([rate, start, slope, power]: [f64; 4], end: f64) -> Option<f64> {
    let levels = [start, start + slope * end];
    let x = levels.map(|level| rate / slope * level);
    let suits = slope > 0.0 && rate > 0.0 && power >= 0.0 && start >= 0.0;
    (suits && rate * end >= SHORTEST && x[1] <= LARGEST).then_some(())?;
    let (mut sums, mut powers) = ([1.0 / (power + 1.0); 2], [1.0; 2]);
    let (mut j, mut factorial, mut last) = (0.0, 1.0, f64::INFINITY);
    while last > TOLERANCE * sums[1] {
        j += 1.0;
        factorial *= j;
        let weight = 1.0 / (factorial * (power + 1.0 + j));
        powers = [0, 1].map(|side| powers[side] * x[side]);
        sums = [0, 1].map(|side| sums[side] + powers[side] * weight);
        last = powers[1] * weight;
    }
    let at = |side: usize| ((power + 1.0) * levels[side].ln() - x[0]).exp() * sums[side];
    Some((at(1) - at(0)) / slope).filter(|value| value.is_finite())
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::{Config, RngSeed};

    use super::exp_power_integral;
    use crate::numeric::integrate;

    #[test]
    fn gives_integrals_worked_by_parts() {
        let e = std::f64::consts::E;
        // ∫₀¹ t eᵗ dt = 1, and ∫₀¹ e²ᵗ (1 + t)² dt = (5e² − 1)/4.
        assert!((exp_power_integral([1.0, 0.0, 1.0, 1.0], 1.0).unwrap() - 1.0).abs() < 1e-14);
        let squared = exp_power_integral([2.0, 1.0, 1.0, 2.0], 1.0).unwrap();
        assert!((squared - (5.0 * e * e - 1.0) / 4.0).abs() < 1e-13);
    }

    #[test]
    fn declines_what_it_cannot_sum() {
        for (constants, end) in [
            ([2.0, 1.0, 1e-3, 1.0], 1.0),
            ([2.0, 1.0, 1.0, 1.0], 1e-9),
            ([2.0, 1.0, 1.0, 1.0], -0.5),
            ([2.0, f64::NAN, 1.0, 1.0], 1.0),
            ([2.0, 1.0, 1.0, f64::INFINITY], 1.0),
        ] {
            assert_eq!(exp_power_integral(constants, end), None);
        }
    }

    proptest! {
        #![proptest_config(Config { rng_seed: RngSeed::Fixed(7), failure_persistence: None, ..Config::with_cases(2000) })]

        #[test]
        fn agrees_with_quadrature(
            (rate, slope, power) in (2.0..6f64, 0.001..20f64, 0.1..9f64),
            (from, span) in (0.0..1f64, -6.9..2.7f64),
        ) {
            let (start, end) = (14.0 * from.powi(4) * slope / rate, span.exp() / rate);
            let expected = integrate(0.0, end, |t| (rate * t).exp() * (start + slope * t).powf(power)).unwrap();
            let value = exp_power_integral([rate, start, slope, power], end).unwrap();
            prop_assert!((value / expected - 1.0).abs() < 1e-9, "{value} is not {expected}");
        }
    }
}
