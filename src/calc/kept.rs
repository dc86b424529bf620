//! Steps that a study need not take again while what they start from stays the same.

use std::cell::Cell;

use super::{Calc, Flow, Mode, Num};
use crate::schema::Key;

const MOST: usize = 6;

/// The last call of [`Calc::kept`] in a context.
#[derive(Default)]
pub(super) struct Kept {
    /// The address of the function.
    steps: Cell<usize>,
    given: [Cell<u64>; MOST],
    results: [Cell<f64>; MOST],
}

/// Steps from some numbers to some results. They must read no input of the block, only those numbers.
type Steps<'a, M, const IN: usize, const OUT: usize> = fn(Calc<'a, M>, [Num<M>; IN]) -> Flow<[Num<M>; OUT]>;

impl<'a, M: Mode> Calc<'a, M> {
    /// Takes `steps`, which give the results `keys`. A study takes them only when `given` has changed.
    #[inline(always)]
    pub fn kept<const IN: usize, const OUT: usize>(
        self,
        keys: [&'static Key; OUT],
        given: [Num<M>; IN],
        steps: Steps<'a, M, IN, OUT>,
    ) -> Flow<[Num<M>; OUT]> {
        const { assert!(IN <= MOST && OUT <= MOST) };
        let kept = &self.cx.kept;
        let same = |(old, new): (&Cell<u64>, Num<M>)| old.get() == new.value.to_bits();
        if !M::RECORDS && kept.steps.get() == steps as usize && kept.given.iter().zip(given).all(same) {
            let mut results = [Num::ZERO; OUT];
            for index in 0..OUT {
                results[index] = kept.results[index].get().into();
                self.set(keys[index], results[index].value);
            }
            return Ok(results);
        }
        self.keep(given, steps)
    }

    #[inline(never)]
    fn keep<const IN: usize, const OUT: usize>(
        self,
        given: [Num<M>; IN],
        steps: Steps<'a, M, IN, OUT>,
    ) -> Flow<[Num<M>; OUT]> {
        let (results, kept) = (steps(self, given)?, &self.cx.kept);
        // A step with no value must be reported each time.
        if !self.cx.failed.get() && !self.cx.quiet.get() {
            kept.steps.set(steps as usize);
            kept.given.iter().zip(given).for_each(|(old, new)| old.set(new.value.to_bits()));
            kept.results.iter().zip(results).for_each(|(old, new)| old.set(new.value));
        }
        Ok(results)
    }
}
