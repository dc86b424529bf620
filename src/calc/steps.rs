//! Steps of the working: formulas, functions, integrals and roots, and the words between them.

use std::sync::Arc;

use super::{Calc, Context, Flow, Line, Mode, Num, Operand, Stop, Symbol, Working};
use crate::diagnostic::Diagnostic;
use crate::formula::Formula;
use crate::graphic::{Figure, Graphic, Table};
use crate::model::BlockId;
use crate::numeric::{exp_power_integral, find_root, integrate};
use crate::schema::{Key, Note, Reference, Role};
use crate::wording::{Arg, Language, Message};

const HELP: &str = "look for an input that is far too large or too small";

impl Context<'_> {
    /// Reports the first step that has no value. Those after it only inherit the fault.
    #[cold]
    fn unsolved(&self, block: BlockId, key: Option<&Key>, what: &str) -> Stop {
        if !self.quiet.get() && !self.failed.replace(true) {
            let block = &self.model.blocks[block];
            let subject = key
                .map_or("an integral".to_owned(), |key| format!("the step \"{}\"", key.label(Language::En)));
            let error = Diagnostic::error(format!("in `{}`, {subject} {what}", block.name));
            self.findings.borrow_mut().errors.push(error.at(block.span).help(HELP));
        }
        Stop
    }
}

impl<M: Mode> Calc<'_, M> {
    fn operand(self, key: &Key, value: f64) -> Operand {
        Operand { symbol: self.symbol(key), value, measure: key.measure(), typed: false }
    }

    /// Stores a result that has no formula to show.
    #[inline(always)]
    pub fn set(self, key: &Key, value: f64) {
        if key.role != Role::Working && !self.cx.aside.get() {
            self.cell(key).set(value);
        }
    }

    #[inline(always)]
    fn conclude(self, key: &'static Key, value: f64, working: impl FnOnce() -> Working) -> Num<M> {
        if !value.is_finite() {
            self.cx.unsolved(self.id, Some(key), "has no finite value");
        }
        self.set(key, value);
        self.record(|| Line::Step(key, self.operand(key, value), working()));
        Num::new(value, || Formula::Named(self.operand(key, value)))
    }

    /// Takes a step. Later formulas show it by its symbol.
    #[inline(always)]
    pub fn step(self, key: &'static Key, formula: Num<M>) -> Num<M> {
        self.conclude(key, formula.value, || Working::Formula(formula.formula()))
    }

    /// Defines a function of one variable, such as `x(z)`, for later formulas to apply.
    #[inline(always)]
    pub fn function(
        self,
        key: &'static Key,
        variable: &'static str,
        body: impl Fn(Num<M>) -> Num<M>,
    ) -> impl Fn(Num<M>) -> Num<M> {
        let mut definition = None;
        self.record(|| {
            let formula = body(Num::variable(variable, f64::NAN)).formula();
            definition = Some(Arc::new((self.notation(key), formula.clone())));
            Line::Step(key, self.operand(key, f64::NAN), Working::Function(variable, formula))
        });
        move |argument| {
            let value = M::muted(|| body(argument).value);
            match &definition {
                Some(definition) => {
                    Num::new(value, || Formula::Apply(definition.clone(), argument.formula().into()))
                }
                None => value.into(),
            }
        }
    }

    fn notation(self, key: &Key) -> String {
        match self.symbol(key) {
            Symbol::Math(symbol) => symbol.into_owned(),
            Symbol::Name(name) => name,
        }
    }

    /// The integral of `integrand` over `variable`. One that does not converge is an error.
    pub fn integral(
        self,
        variable: &'static str,
        low: Num<M>,
        high: Num<M>,
        integrand: impl Fn(Num<M>) -> Num<M>,
    ) -> Num<M> {
        self.integrated(variable, [low, high], integrand, None)
    }

    /// The integral of exp(`rate` t) (`start` + `slope` t)^`power` from 0 to `end`.
    #[inline]
    pub fn exp_power_integral(self, constants: [Num<M>; 4], end: Num<M>) -> Num<M> {
        let [rate, start, slope, power] = constants;
        let summed = exp_power_integral(constants.map(f64::from), end.value);
        self.integrated("t", [Num::ZERO, end], |t| (rate * t).exp() * (start + slope * t).pow(power), summed)
    }

    #[inline]
    fn integrated(
        self,
        variable: &'static str,
        [low, high]: [Num<M>; 2],
        integrand: impl Fn(Num<M>) -> Num<M>,
        known: Option<f64>,
    ) -> Num<M> {
        let value =
            known.or_else(|| M::muted(|| integrate(low.value, high.value, |x| integrand(x.into()).value)));
        if value.is_none() {
            self.cx.unsolved(self.id, None, "does not converge");
        }
        Num::new(value.unwrap_or(f64::NAN), || {
            let body = integrand(Num::variable(variable, f64::NAN));
            Formula::Integral(variable, Box::new([low.formula(), high.formula(), body.formula()]))
        })
    }

    fn solve(self, key: &Key, limits: [f64; 2], sides: impl Fn(Num<M>) -> [Num<M>; 2]) -> Flow<f64> {
        let gap = |x: f64| {
            let [left, right] = sides(x.into());
            left.value - right.value
        };
        self.quietly(|| find_root(limits[0], limits[1], gap))
            .ok_or_else(|| self.cx.unsolved(self.id, Some(key), "does not converge"))
    }

    /// The value within `limits` at which the two sides of an equation are equal.
    pub fn root(
        self,
        key: &'static Key,
        limits: [f64; 2],
        sides: impl Fn(Num<M>) -> [Num<M>; 2],
    ) -> Flow<Num<M>> {
        let value = self.solve(key, limits, &sides)?;
        Ok(self.conclude(key, value, || {
            Working::Root(sides(Num::variable(key.symbol, value)).map(Num::formula), limits)
        }))
    }

    /// Like [`Calc::root`], where the sides take steps of their own. The caller then takes those
    /// steps at the root, so that the sheet shows the two `matched` ones agreeing.
    pub fn search(
        self,
        key: &'static Key,
        limits: [f64; 2],
        matched: [&'static Key; 2],
        sides: impl Fn(Num<M>) -> [Num<M>; 2],
    ) -> Flow<Num<M>> {
        let value = self.solve(key, limits, sides)?;
        Ok(self.conclude(key, value, || Working::Search(matched, limits)))
    }

    /// Starts a part of the working that belongs to no one check.
    #[inline(always)]
    pub fn part(self, title: &'static str) {
        self.record(|| Line::Part(self.id, title.into(), None));
    }

    #[inline(always)]
    pub fn remark(self, id: &'static str, args: &[Arg]) {
        self.record(|| Line::Remark(Message::new(id, args)));
    }

    #[inline(always)]
    pub fn assume(self, id: &'static str) {
        self.record(|| Line::Assumption(id));
    }

    /// Prints a note that no one step carries.
    #[inline(always)]
    pub fn note(self, note: &'static Note) {
        self.record(|| Line::Note(note));
    }

    #[inline(always)]
    pub fn cite(self, work: &'static Reference) {
        self.record(|| Line::Cite(work));
    }

    /// Adds a figure. `make` runs only for a sheet, and quietly.
    #[inline(always)]
    pub fn figure(self, name: &'static str, caption: &'static str, make: impl FnOnce() -> Graphic) {
        self.record(|| {
            Line::Figure(
                self.id,
                Figure { name: name.to_owned(), caption: caption.into(), graphic: self.quietly(make) },
            )
        });
    }

    /// Adds a table. `make` runs only for a sheet, and quietly.
    #[inline(always)]
    pub fn table(self, make: impl FnOnce() -> Table) {
        self.record(|| Line::Table(self.quietly(make)));
    }

    /// A key's symbol and value, to label a figure.
    pub fn label(self, key: &Key, value: impl Into<f64>) -> Message {
        Message::new("sheet.symbol_is", &[self.notation(key).into(), key.arg(value)])
    }
}
