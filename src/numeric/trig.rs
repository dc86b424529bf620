//! Circular functions that are exact at right angles, and cheap for an angle just seen.

use std::cell::Cell;

const SLOTS: usize = 256;

#[derive(Clone, Copy)]
pub struct Circular {
    /// The bits of the angle.
    angle: u64,
    pub sin: f64,
    pub cos: f64,
    pub tan: f64,
}

thread_local! {
    /// A study asks for the same few angles in every sample.
    static SEEN: [Cell<Circular>; SLOTS] =
        const { [const { Cell::new(Circular { angle: 0, sin: 0.0, cos: 1.0, tan: 0.0 }) }; SLOTS] };
}

#[inline(always)]
pub fn circular(angle: f64) -> Circular {
    let slot = (angle.to_bits().wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 56) as usize;
    SEEN.with(|seen| {
        if seen[slot].get().angle != angle.to_bits() {
            remember(&seen[slot], angle);
        }
        seen[slot].get()
    })
}

#[cold]
#[inline(never)]
fn remember(slot: &Cell<Circular>, angle: f64) {
    // π/2 is not a float, so the cosine of 90° would otherwise be 6e-17.
    let noise = 2.0 * f64::EPSILON * angle.abs().min(100.0);
    let clean = |value: f64| if value.abs() < noise { 0.0 } else { value };
    let (sin, cos) = libm::sincos(angle);
    let (sin, cos) = (clean(sin), clean(cos));
    slot.set(Circular { angle: angle.to_bits(), sin, cos, tan: sin / cos });
}
