//! Results for people and scripts that do not want the whole sheet: the summary, JSON, CSV and diffs.

mod diff;
mod diff_text;
mod git;
pub mod json;
pub mod studies;
pub mod sweep;
mod terminal;

pub use diff::Diff;
pub use git::Revision;
pub use terminal::{columns, summary};
