//! Gathers a solved project into the plain data that templates print.

mod block;
mod data;
mod equation;
mod fingerprint;
mod inputs;
mod reliability;
mod summary;
mod sweep;
mod verdict;
mod working;

use std::collections::{BTreeMap, BTreeSet};

pub use data::Sheet;
use data::{Cell, Column, Figure, Item, Section, Table};
pub use verdict::{Figures, word};

use crate::diagnostic::{Diagnostic, Sources};
use crate::graphic;
use crate::model::builtin::project;
use crate::model::{BlockId, Model};
use crate::schema::{Note, Reference, Type};
use crate::solve::Solution;
use crate::units::System;
use crate::wording::{Arg, Language, Voice};

/// A sheet with at least this many steps gets a table of contents.
const LONG_SHEET: usize = 60;

struct Builder<'a> {
    solution: &'a Solution,
    model: &'a Model,
    sources: &'a Sources,
    voice: Voice,
    /// What the blocks have asked to be printed once, at the end. A note comes with its comparisons.
    notes: BTreeMap<&'static Note, Vec<Item>>,
    assumptions: BTreeSet<&'static str>,
    references: BTreeSet<&'static Reference>,
}

/// Fails only on a study that cannot run.
pub fn build(
    solution: &Solution,
    sources: &Sources,
    language: Option<Language>,
) -> Result<Sheet, Vec<Diagnostic>> {
    let model = &solution.model;
    let voice = Voice { language: language.unwrap_or(model.voice.language), ..model.voice };
    let (notes, assumptions, references) = Default::default();
    let mut builder = Builder { solution, model, sources, voice, notes, assumptions, references };
    let mut sections = vec![builder.summary()];
    sections.extend(builder.named_values());
    sections.extend(builder.cases());
    sections.extend(builder.blocks());
    sections.extend(builder.sweeps()?);
    sections.extend(builder.reliability()?);
    sections.extend(builder.closing());

    let file =
        sources.file(0).path.file_name().unwrap_or_default().to_string_lossy().replace(char::is_control, " ");
    let texts = project::KIND.inputs().iter().filter(|key| key.ty == Type::Text);
    let words = voice.language.table().get("template").into_iter().flatten();
    let letter = model.project_choice(project::PAPER).map_or(voice.system == System::Us, |paper| paper == 1);
    let steps =
        sections.iter().flat_map(|section| &section.items).filter(|item| matches!(item, Item::Step { .. }));
    Ok(Sheet {
        program: env!("CARGO_PKG_NAME"),
        version: env!("CARGO_PKG_VERSION"),
        language: voice.language.code(),
        paper: if letter { "us-letter" } else { "a4" },
        title: model.project().title.clone().unwrap_or_else(|| file.clone()),
        file,
        fingerprint: fingerprint::of(solution),
        verdict: solution.verdict().word(),
        project: texts.map(|key| (key.name, model.project_text(key).to_owned())).collect(),
        words: words.map(|(name, text)| (name.as_str(), text.as_str())).collect(),
        contents: steps.count() >= LONG_SHEET,
        sections,
    })
}

impl Builder<'_> {
    fn text(&self, id: &str) -> String {
        self.voice.language.text(id).to_owned()
    }

    /// A title with its name after it, or the name alone.
    fn titled(&self, title: Option<&str>, name: &str) -> String {
        title.map_or(name.to_owned(), |title| self.voice.with("sheet.titled", &[title.into(), name.into()]))
    }

    /// Words about a subject, as in "Rock: granite".
    fn about(&self, subject: &str, words: &str) -> String {
        self.voice.with("sheet.about", &[subject.into(), words.into()])
    }

    fn block_title(&self, id: BlockId) -> String {
        let block = &self.model.blocks[id];
        self.about(block.kind.label(self.voice.language), &self.titled(block.title.as_deref(), &block.name))
    }

    fn heading(&self, id: &str) -> Item {
        Item::Heading { text: self.text(id) }
    }

    /// A table whose first `words` columns hold words, and the others numbers.
    fn table(&self, columns: &[&str], words: usize, rows: Vec<Vec<Cell>>) -> Table {
        let columns = columns
            .iter()
            .enumerate()
            .map(|(index, id)| Column { title: self.text(id), numeric: index >= words });
        Table { caption: String::new(), columns: columns.collect(), rows }
    }

    /// A table that a method or a study describes. The numbers of a column share a unit.
    fn described_table(&self, table: &graphic::Table) -> Table {
        let unit_of = |column: usize| {
            let values = table.rows.iter().filter_map(|row| {
                if let Some(Arg::Value(v, m)) = row.get(column) { Some((v.abs(), *m)) } else { None }
            });
            let (largest, measure) =
                values.filter(|value| value.0.is_finite()).max_by(|a, b| a.0.total_cmp(&b.0))?;
            Some(measure.unit(largest, self.voice.system))
        };
        let units: Vec<_> = (0..table.columns.len()).map(unit_of).collect();
        let cell = |(arg, unit): (&Arg, &Option<crate::units::Unit>)| match (arg, unit) {
            (Arg::Value(value, _), Some(unit)) => {
                unit.show(*value, crate::units::RESULT_DIGITS).to_string().into()
            }
            _ => self.voice.fill("{0}", std::slice::from_ref(arg)).into(),
        };
        let columns = table
            .columns
            .iter()
            .zip(&units)
            .map(|(title, unit)| Column { title: self.voice.say(title), numeric: unit.is_some() });
        let rows = table.rows.iter().map(|row| row.iter().zip(&units).map(cell).collect()).collect();
        Table { caption: self.voice.say(&table.caption), columns: columns.collect(), rows }
    }

    fn figure(&self, owner: &str, figure: &graphic::Figure) -> Figure {
        let (svg, width) = crate::svg::draw(&figure.graphic, self.voice);
        Figure {
            file: fingerprint::file_name(owner, &figure.name),
            caption: self.voice.say(&figure.caption),
            svg,
            width,
        }
    }

    /// The notes, the assumptions and the references.
    fn closing(&mut self) -> Vec<Section> {
        let mut notes = Vec::new();
        for (note, comparisons) in std::mem::take(&mut self.notes) {
            notes.push(Item::Text {
                text: self.voice.with("sheet.note", &[note.number.into(), Arg::Entry(note.id)]),
            });
            notes.extend(comparisons);
        }
        let list =
            |entries: Vec<String>| Vec::from_iter((!entries.is_empty()).then_some(Item::List { entries }));
        let assumptions = list(self.assumptions.iter().map(|id| self.text(id)).collect());
        let references = list(self.references.iter().map(|work| work.full.to_owned()).collect());
        let sections =
            [("sheet.notes", notes), ("sheet.assumptions", assumptions), ("sheet.references", references)];
        sections
            .into_iter()
            .filter(|(_, items)| !items.is_empty())
            .map(|(id, items)| Section { title: self.text(id), items })
            .collect()
    }
}
