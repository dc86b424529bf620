//! The words of the sheet, read from one file a language in `wording/`.

use std::collections::BTreeMap;
use std::sync::OnceLock;

use crate::units::{Measure, RESULT_DIGITS, System};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum Language {
    #[default]
    En,
    Zh,
}

/// Entries by section and name.
pub type Table = BTreeMap<String, BTreeMap<String, String>>;

/// Printed in place of an entry that the wording file lacks. A test looks for it.
const MISSING: &str = "⟦missing wording⟧";

impl Language {
    pub fn code(self) -> &'static str {
        ["en", "zh"][self as usize]
    }

    pub fn table(self) -> &'static Table {
        static TABLES: [OnceLock<Table>; 2] = [OnceLock::new(), OnceLock::new()];
        let file = [include_str!("../wording/en.toml"), include_str!("../wording/zh.toml")][self as usize];
        TABLES[self as usize].get_or_init(|| toml::from_str(file).unwrap_or_default())
    }

    /// The entry `name` of `section`, or else that of the section `common`.
    pub fn find(self, section: &str, name: &str) -> Option<&'static str> {
        let within = |section: &str| self.table().get(section)?.get(name);
        within(section).or_else(|| within("common")).map(String::as_str)
    }

    pub fn entry(self, section: &str, name: &str) -> &'static str {
        self.find(section, name).unwrap_or(MISSING)
    }

    /// The entry with an id of the form `section.name`.
    pub fn text(self, id: &str) -> &'static str {
        id.split_once('.').map_or(MISSING, |(section, name)| self.entry(section, name))
    }
}

/// A language and a system of units: all that is needed to put a [`Message`] into words.
#[derive(Clone, Copy, Debug, Default)]
pub struct Voice {
    pub language: Language,
    pub system: System,
}

/// What fills a numbered place, such as `{0}`, in an entry.
#[derive(Clone, Debug, PartialEq)]
pub enum Arg {
    Value(f64, Measure),
    /// Not translated: a name, or the user's own words.
    Text(String),
    /// The id of another entry.
    Entry(&'static str),
    Said(Message),
}

impl From<&str> for Arg {
    fn from(text: &str) -> Arg {
        Arg::Text(text.to_owned())
    }
}

impl From<String> for Arg {
    fn from(text: String) -> Arg {
        Arg::Text(text)
    }
}

/// Something to say, in no language yet.
#[derive(Clone, Debug, PartialEq)]
pub struct Message {
    pub id: &'static str,
    pub args: Vec<Arg>,
}

impl Message {
    pub fn new(id: &'static str, args: &[Arg]) -> Message {
        Message { id, args: args.to_vec() }
    }

    /// Words that need no translation, such as a symbol and its value.
    pub fn plain(arg: impl Into<Arg>) -> Message {
        Message { id: "sheet.plain", args: vec![arg.into()] }
    }
}

impl From<&'static str> for Message {
    fn from(id: &'static str) -> Message {
        Message::new(id, &[])
    }
}

impl Voice {
    pub fn say(self, message: &Message) -> String {
        self.with(message.id, &message.args)
    }

    pub fn with(self, id: &str, args: &[Arg]) -> String {
        self.fill(self.language.text(id), args)
    }

    /// Fills the numbered places of `template` in one pass, so that braces in an argument stay text.
    pub fn fill(self, template: &str, args: &[Arg]) -> String {
        let mut pieces = template.split('{');
        let mut text = pieces.next().unwrap_or_default().to_owned();
        for piece in pieces {
            let place =
                piece.split_once('}').and_then(|(n, rest)| Some((args.get(n.parse::<usize>().ok()?)?, rest)));
            match place {
                Some((Arg::Value(value, measure), rest)) => text += &(self.value(*value, *measure) + rest),
                Some((Arg::Text(words), rest)) => text.extend([words, rest]),
                Some((Arg::Entry(id), rest)) => text.extend([self.language.text(id), rest]),
                Some((Arg::Said(message), rest)) => text += &(self.say(message) + rest),
                None => text.extend(["{", piece]),
            }
        }
        text
    }

    pub fn value(self, value: f64, measure: Measure) -> String {
        measure.show(value, self.system, RESULT_DIGITS).to_string()
    }
}
