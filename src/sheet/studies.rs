//! The sections that `sweep` and `uncertain` blocks add.

use std::convert::Infallible;

use super::{Builder, Cell, Item, Section};
use crate::diagnostic::Diagnostic;
use crate::graphic::{self, Figure, Graphic, Plot, Stroke, spaced};
use crate::model::builtin::{sweep, uncertain};
use crate::model::{BlockId, Scenario, Slot};
use crate::schema::Key;
use crate::study::{self, Assessment, Axis, Sampling, Standing, Study, Variable};
use crate::units::{Digits, Measure};
use crate::wording::{Arg, Message};

const STROKES: [Stroke; 6] =
    [Stroke::Heavy, Stroke::Dashed, Stroke::Dotted, Stroke::DashDot, Stroke::Solid, Stroke::Thin];
const TABLE_ROWS: usize = 6;
const BINS: usize = 40;
/// The histogram is of this many samples at most, the first ones.
const HISTOGRAM_SAMPLES: u64 = 100_000;

type Studied<T> = Result<T, Vec<Diagnostic>>;

impl Builder<'_> {
    pub(super) fn studies(&self) -> Studied<Vec<Section>> {
        let sweeps = (0..self.model.blocks.len()).filter(|id| self.model.blocks[*id].is(&sweep::KIND));
        sweeps.map(|id| self.sweep(id)).chain(self.reliability().transpose()).collect()
    }

    fn sweep(&self, id: BlockId) -> Studied<Section> {
        let (model, block) = (self.model, &self.model.blocks[id]);
        let value =
            |key: &Key| self.solution.value(*model.scenarios().start(), block.slot(key)).unwrap_or(0.0);
        let own = |key: &Key| self.solution.value(0, block.slot(key)).unwrap_or_else(|| value(key));
        let axis = Axis::between(
            own(sweep::VARY) as usize,
            own(sweep::FROM),
            own(sweep::TO),
            own(sweep::STEPS).round() as usize,
        );
        let show = self.solution.plans[0].definition(model, block.slot(sweep::SHOW));
        let shown: &[Slot] =
            show.and_then(|definition| model.path_lists.get(&definition.slot)).map_or(&[], Vec::as_slice);

        // For each case, the points of each shown value and then of the highest utilisation.
        let mut curves = vec![vec![Vec::new(); shown.len() + 1]; model.cases.len() + 1];
        let mut invalid: Vec<f64> = Vec::new();
        let study = Study::new(model, &[axis.slot], shown)?;
        let add = |rows: &mut Vec<(Scenario, f64, Option<Vec<f64>>)>, row: study::Row<'_>| {
            let values = match row.standing() {
                Standing::Checked(worst) => {
                    let highest = worst.map_or(f64::NAN, |worst| worst.1.utilisation());
                    Some(shown.iter().map(|slot| row.value(*slot)).chain([highest]).collect())
                }
                Standing::Invalid(_) => None,
            };
            rows.push((row.scenario, row.input(0), values));
        };
        let Ok(()) = study::sweep::<_, Infallible>(&study, &[axis], &|_| {}, Vec::new, add, |rows| {
            for (scenario, input, values) in rows {
                invalid.extend(values.is_none().then_some(input));
                let values = values.into_iter().flatten().chain(std::iter::repeat(f64::NAN));
                curves[scenario].iter_mut().zip(values).for_each(|(curve, value)| curve.push((input, value)));
            }
            Ok(())
        });
        invalid.dedup();

        let x = (Message::plain(model.path(axis.slot)), model.measure(axis.slot));
        let mut values: Vec<(Message, Measure)> =
            shown.iter().map(|slot| (Message::plain(model.path(*slot)), model.measure(*slot))).collect();
        values.extend(shown.is_empty().then(|| ("sheet.highest_utilisation".into(), Measure::Ratio)));
        let mut items = Vec::from_iter(block.note.clone().map(|text| Item::Note { text }));
        let indices: Vec<usize> = (0..values.len()).collect();
        // With one case, values of one kind share a plot. With several, each value has its own, with a curve a case.
        for group in indices
            .chunk_by(|a, b| model.cases.len() < 2 && values[*a].1 == values[*b].1 && b % STROKES.len() != 0)
        {
            let (first, measure) = values[group[0]].clone();
            let mut plot = Plot::new(
                x.clone(),
                (if group.len() == 1 { first.clone() } else { "sheet.value".into() }, measure),
            );
            let lines =
                group.iter().flat_map(|index| model.scenarios().map(move |scenario| (*index, scenario)));
            for ((index, scenario), stroke) in lines.zip(STROKES.into_iter().cycle()) {
                let name = if model.cases.len() < 2 {
                    values[index].0.clone()
                } else {
                    Message::plain(model.scenario_name(scenario))
                };
                plot.curve(name, stroke, curves[scenario][index].iter().copied());
            }
            let names: Vec<String> = group.iter().map(|index| self.voice.say(&values[*index].0)).collect();
            let caption =
                Message::new("sheet.against", &[names.join(", ").into(), model.path(axis.slot).into()]);
            let figure =
                Figure { name: format!("sweep-{}", group[0] + 1), caption, graphic: Graphic::Plot(plot) };
            items.push(Item::Figure(self.figure(&block.name, &figure)));
        }
        let scenario = self.plain_scenario();
        let mut picked: Vec<usize> =
            spaced(0.0, (axis.count - 1) as f64, TABLE_ROWS - 1).map(|at| at.round() as usize).collect();
        picked.dedup();
        let row = |point: usize| {
            let results = values
                .iter()
                .zip(&curves[scenario])
                .take(4)
                .map(|(value, curve)| Arg::Value(curve[point].1, value.1));
            std::iter::once(Arg::Value(axis.value(point), x.1)).chain(results).collect()
        };
        let columns =
            std::iter::once(&x).chain(values.iter().take(4)).map(|column| column.0.clone()).collect();
        let caption = match scenario {
            0 => Message::plain(""),
            _ => Message::new("sheet.values_in_case", &[model.scenario_name(scenario).into()]),
        };
        items.push(Item::Table(self.described_table(&graphic::Table {
            caption,
            columns,
            rows: picked.into_iter().map(row).collect(),
        })));
        if let (Some(first), Some(last)) = (invalid.first(), invalid.last()) {
            let args = [invalid.len().to_string().into(), Arg::Value(*first, x.1), Arg::Value(*last, x.1)];
            items.push(Item::Text { text: self.voice.with("sheet.invalid_points", &args) });
        }
        let warnings = study::end_warnings(&study, &[axis], &self.solution.warnings);
        items.extend((!warnings.is_empty()).then(|| self.warnings(&warnings)));

        Ok(Section { title: self.block_title(id), items })
    }

    fn reliability(&self) -> Studied<Option<Section>> {
        let (model, solution) = (self.model, self.solution);
        let variables = Variable::all(solution)?;
        if variables.is_empty() {
            return Ok(None);
        }
        let study = Study::of_variables(model, &variables)?;
        let result = study::reliability(solution, &study, &variables, Sampling::of(solution), &|_| {});
        let counts = [result.sampling.samples, result.sampling.seed, result.impossible]
            .map(|count| Arg::from(count.to_string()));
        let mut items = vec![
            Item::Text { text: self.voice.with("sheet.reliability_method", &counts) },
            Item::Table(self.distributions()),
        ];
        items.extend(
            model
                .blocks_of(&uncertain::KIND)
                .filter_map(|block| block.note.clone())
                .map(|text| Item::Note { text }),
        );

        let reached = || result.assessments.iter().filter(|assessment| assessment.reached);
        let row = |each: &Assessment| {
            let [probability, interval, index] = each.in_words(self.voice);
            let name = Cell {
                aside: Some(model.blocks[each.check.block].name.clone()),
                ..self.check_label(each.check).into()
            };
            vec![
                name,
                model.scenario_name(each.scenario).into(),
                probability.into(),
                interval.into(),
                index.into(),
            ]
        };
        let columns =
            ["sheet.check", "sheet.case", "sheet.failure_probability", "sheet.interval", "sheet.form_index"];
        items.push(Item::Table(self.table(&columns, 2, reached().map(row).collect())));

        let index = |each: &Assessment| each.form.as_ref().map_or(f64::INFINITY, |form| form.index);
        if let Some(worst) =
            reached().min_by(|a, b| b.failures.cmp(&a.failures).then(index(a).total_cmp(&index(b))))
        {
            let about = [worst.check.id(model).into(), model.scenario_name(worst.scenario).into()];
            let sampling =
                Sampling { samples: result.sampling.samples.min(HISTOGRAM_SAMPLES), ..result.sampling };
            let mut figures = Vec::from_iter(
                histogram(study::factors(&study, &variables, sampling, worst))
                    .map(|plot| ("histogram", "sheet.histogram", plot)),
            );
            let mut ranked: Vec<(&Variable, f64, f64)> = Vec::new();
            if let Some(form) = &worst.form {
                ranked.extend(
                    variables
                        .iter()
                        .zip(&form.point)
                        .zip(&form.importance)
                        .map(|((v, u), share)| (v, v.at_standard(*u), *share)),
                );
                ranked.sort_by(|a, b| b.2.total_cmp(&a.2));
                let shares =
                    ranked.iter().map(|each| (Message::plain(model.path(each.0.slot)), each.2)).collect();
                figures.push(("importance", "sheet.importance", Graphic::Shares(shares)));
            }
            for (name, caption, graphic) in figures {
                let figure =
                    Figure { name: name.to_owned(), caption: Message::new(caption, &about), graphic };
                items.push(Item::Figure(self.figure("project", &figure)));
            }
            let row = |(variable, value, _): &(&Variable, f64, f64)| {
                let shown = |value: f64| Cell::from(self.voice.value(value, model.measure(variable.slot)));
                vec![model.path(variable.slot).into(), shown(variable.nominal), shown(*value)]
            };
            let table = self.table(
                &["sheet.input", "sheet.value", "sheet.design_point"],
                1,
                ranked.iter().map(row).collect(),
            );
            items.extend((!ranked.is_empty()).then_some(Item::Table(table)));
        }
        Ok(Some(Section { title: self.text("sheet.reliability"), items }))
    }

    fn distributions(&self) -> super::Table {
        let row = |block: &crate::model::Block| {
            let given =
                |key: &Key| self.solution.value(0, block.slot(key)).map(|_| self.shown(0, block.slot(key)));
            let spread = given(uncertain::COV).or_else(|| given(uncertain::DEVIATION));
            let cells = [
                given(uncertain::OF),
                given(uncertain::DISTRIBUTION),
                spread,
                given(uncertain::MIN),
                given(uncertain::MAX),
            ];
            cells.map(|text| Cell::from(text.unwrap_or_else(|| "–".to_owned()))).to_vec()
        };
        let columns =
            ["sheet.input", "uncertain.distribution", "sheet.spread", "uncertain.min", "uncertain.max"];
        self.table(&columns, 2, self.model.blocks_of(&uncertain::KIND).map(row).collect())
    }
}

impl Assessment {
    /// The failure probability, its interval and the FORM index.
    pub fn in_words(&self, voice: crate::wording::Voice) -> [String; 3] {
        let digits = |value: f64| Digits::new(value, 3).to_string();
        let probability =
            format!("{}{}", if self.failures == 0 { "< " } else { "" }, digits(self.probability()));
        let index = match &self.form {
            Some(form) => Digits::padded(form.index, 3).to_string(),
            None => voice
                .language
                .text(if self.reached { "sheet.form_failed" } else { "sheet.not_reached" })
                .to_owned(),
        };
        [probability, self.interval().map(digits).join(" – "), index]
    }
}

/// The histogram of the factors, without the highest half per cent, which can lie very far out.
fn histogram(mut factors: Vec<f64>) -> Option<Graphic> {
    let total = factors.len() as f64;
    factors.retain(|factor| factor.is_finite());
    factors.sort_by(f64::total_cmp);
    let (low, high) = (*factors.first()?, factors[(factors.len() - 1) * 995 / 1000]);
    let width = Some((high - low) / BINS as f64).filter(|width| *width > 1e-9 * high.abs())?;
    let below = |edge: f64| factors.partition_point(|factor| *factor < edge) as f64;
    let mut plot = Plot::new(("sheet.factor", Measure::Ratio), ("sheet.share_of_samples", Measure::Percent));
    plot.columns = spaced(low, high - width, BINS - 1)
        .map(|from| (from, from + width, (below(from + width) - below(from)) / total))
        .collect();
    let tallest = plot.columns.iter().fold(0.0, |tallest: f64, column| tallest.max(column.2));
    plot.curve("sheet.failure_limit", Stroke::Dashed, [(1.0, 0.0), (1.0, tallest)]);
    Some(Graphic::Plot(plot))
}
