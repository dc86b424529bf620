//! Finds the fonts that a sheet needs beyond Typst's own, so that no character prints as an empty box.

use std::collections::BTreeSet;
use std::path::PathBuf;

use anyhow::{Result, bail};
use unicode_width::UnicodeWidthChar;

/// Chinese families in the order in which they are preferred. `templates/style.typ.j2` names the same.
const CHINESE: [&str; 8] = [
    "Noto Serif CJK SC",
    "Source Han Serif SC",
    "Noto Sans CJK SC",
    "Source Han Sans SC",
    "Songti SC",
    "PingFang SC",
    "SimSun",
    "Microsoft YaHei",
];

/// Whether the fonts that come with Typst have a character.
fn is_built_in(c: char) -> bool {
    matches!(c, '\0'..='\u{17F}' | 'Α'..='Ρ' | 'Σ'..='ω' | 'Ѐ'..='џ')
        || matches!(c, '\u{200B}' | '‐'..='•' | '…' | '‰'..='″' | '⁰' | '⁴'..='₎' | '€')
        || matches!(c, '←'..='↓' | '⇒' | '∀'..='⋿')
}

/// The font files that cover the rest of `text`. Empty, with no font read, where there is no rest.
///
/// Like Typst, this looks in `TYPST_FONT_PATHS`, and obeys `TYPST_IGNORE_SYSTEM_FONTS`.
pub fn extra_fonts(text: &str) -> Result<Vec<PathBuf>> {
    let mut missing: BTreeSet<char> = text.chars().filter(|c| !is_built_in(*c)).collect();
    if missing.is_empty() {
        return Ok(Vec::new());
    }
    #[cfg(feature = "embedded-typst")]
    missing.retain(|c| !super::embedded::has_glyph(*c));
    // Marks that only join or select other characters have no shape to miss.
    missing.retain(|c| !matches!(c, '\u{200C}'..='\u{200F}' | '\u{202A}'..='\u{202E}' | '\u{2060}'));
    missing.retain(|c| !matches!(c, '\u{FE00}'..='\u{FE0F}' | '\u{FEFF}'));
    let mut database = fontdb::Database::new();
    std::env::var_os("TYPST_FONT_PATHS")
        .iter()
        .flat_map(std::env::split_paths)
        .for_each(|folder| database.load_fonts_dir(folder));
    if !missing.is_empty()
        && std::env::var_os("TYPST_IGNORE_SYSTEM_FONTS").is_none_or(|value| value == "false")
    {
        database.load_system_fonts();
    }
    let family =
        |face: &fontdb::FaceInfo| face.families.first().map(|family| family.0.clone()).unwrap_or_default();
    let mut faces: Vec<&fontdb::FaceInfo> = database.faces().collect();
    faces.sort_by_cached_key(|face| {
        (CHINESE.iter().position(|name| *name == family(face)).unwrap_or(CHINESE.len()), family(face))
    });
    let mut families = BTreeSet::new();
    for face in &faces {
        let before = missing.len();
        if before > 0 && !family(face).contains("Last") {
            database.with_face_data(face.id, |data, index| {
                ttf_parser::Face::parse(data, index)
                    .map(|font| missing.retain(|c| font.glyph_index(*c).is_none()))
            });
        }
        families.extend((missing.len() < before).then(|| family(face)));
    }
    if let Some(&first) = missing.first() {
        let sample: String = missing.iter().take(6).collect();
        let font = match first.width() {
            Some(2) if first < '\u{1F000}' => {
                "a Chinese font such as Noto Sans CJK SC (the package fonts-noto-cjk on Debian and Ubuntu)"
            }
            _ => "a font that has them, such as one of the Noto family",
        };
        bail!(
            "no installed font can print `{sample}`: install {font}, or name its folder in TYPST_FONT_PATHS"
        );
    }
    let file = |face: &&fontdb::FaceInfo| match &face.source {
        fontdb::Source::File(path) | fontdb::Source::SharedFile(path, _)
            if families.contains(&family(face)) =>
        {
            Some(path.clone())
        }
        _ => None,
    };
    Ok(faces.iter().filter_map(file).collect::<BTreeSet<_>>().into_iter().collect())
}
