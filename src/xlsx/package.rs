//! An xlsx or xlsm file, opened once. Reading, the search for edits and patching all share it.

use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use rustc_hash::FxHashMap;

use super::archive::{Archive, part_key};
use super::inflate::Bytes;
use super::limits::{MAX_MACRO_BYTES, MAX_STRINGS_BYTES, MAX_STYLES_BYTES, check_size};
use super::names::Range;
use super::relationships::{Relationship, Relationships};
use super::rows::RowReader;
use super::seal::{self, Seal};
use super::strings::SharedStrings;
use super::survey::Survey;
use super::text::unescape_codes;
use super::xml::{Element, check_encoding};
use super::{Error, Result};

pub(super) const CONTENT_TYPES: &str = "[Content_Types].xml";
pub(super) const MAIN_NAMESPACE: &str = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";

/// Marks a request for calculation on opening as ours. Excel takes it for a very old version.
pub(super) const OUR_CALCULATION_ID: u32 = 7;

pub(super) struct Sheet {
    pub(super) name: String,
    /// Old macro sheets have no part.
    pub(super) link: Option<Relationship>,
    /// The names that are defined for it, each with its range. `None` if that was deleted.
    names: Vec<(String, Option<Range>)>,
    survey: Mutex<Option<Arc<Survey>>>,
}

pub(super) struct Contents {
    pub(super) archive: Archive,
    pub(super) workbook_part: String,
    pub(super) workbook: Element,
    pub(super) links: Relationships,
    pub(super) content_types: Option<Element>,
    pub(super) sheets: Vec<Sheet>,
    /// The index of each sheet, by its name as it is stored and as it is shown.
    by_name: FxHashMap<String, usize>,
    pub(super) strings: SharedStrings,
    styles: OnceLock<Element>,
    patchable: OnceLock<std::result::Result<(), String>>,
}

/// Clones share the file and the surveys of its sheets.
#[derive(Clone)]
pub(crate) struct Package(pub(super) Arc<Contents>);

impl Package {
    pub(crate) fn open(bytes: Bytes) -> Result<Self> {
        Self::of(Archive::open(bytes)?)
    }

    pub(crate) fn of(archive: Archive) -> Result<Self> {
        let main = Relationships::read(&archive, "")?.find(&archive, "officeDocument");
        let workbook_part = main.map_or_else(|| "xl/workbook.xml".to_owned(), |link| link.part);
        if part_key(&workbook_part).ends_with(".bin") {
            return Err(Error::Unsupported("it is a binary workbook (xlsb)".to_owned()));
        }
        let workbook = archive.document(&workbook_part)?;
        if workbook.local_name() != "workbook" {
            return Err(Error::Unsupported("it is another kind of Office document".to_owned()));
        }
        let links = Relationships::read(&archive, &workbook_part)?;
        let by_id: FxHashMap<_, _> =
            links.internal(&archive).into_iter().map(|link| (link.id.clone(), link)).collect();
        for (kind, limit) in [("sharedStrings", MAX_STRINGS_BYTES), ("styles", MAX_STYLES_BYTES)] {
            if let Some(entry) = links.find(&archive, kind).and_then(|l| archive.entry(&l.part)) {
                check_size(&entry.name, entry.size, limit)?;
            }
        }
        let sheets = workbook.items("sheets").map(|sheet| Sheet {
            name: sheet.get("name").unwrap_or_default().into_owned(),
            link: sheet.relationship_id().and_then(|id| by_id.get(id.as_ref()).cloned()),
            names: Vec::new(),
            survey: Mutex::default(),
        });
        let mut sheets: Vec<_> = sheets.collect();
        for name in workbook.items("definedNames") {
            let owner = name.number("localSheetId").and_then(|at| sheets.get_mut(at as usize));
            let range = |formula: String| Range::parse(formula.rsplit_once('!')?.1.as_bytes());
            if let Some((sheet, key)) = owner.zip(name.get("name")) {
                sheet.names.push((key.into_owned(), range(name.text())));
            }
        }
        let stored = sheets.iter().enumerate().rev().map(|(at, sheet)| (sheet.name.clone(), at));
        let by_name = stored.clone().map(|(name, at)| (unescape_codes(&name), at)).chain(stored);
        let strings = match links.find(&archive, "sharedStrings") {
            Some(link) => SharedStrings::read(archive.reader(&link.part)?)?,
            None => SharedStrings::default(),
        };
        let content_types = archive.document(CONTENT_TYPES).ok();
        let contents = Contents {
            archive,
            workbook_part,
            workbook,
            links,
            content_types,
            by_name: by_name.collect(),
            sheets,
            strings,
            styles: OnceLock::new(),
            patchable: OnceLock::new(),
        };
        Ok(Self(Arc::new(contents)))
    }

    /// Every sheet in the order of the tabs, hidden ones and chart sheets included.
    pub(crate) fn sheet_names(&self) -> Vec<String> {
        self.0.sheets.iter().map(|sheet| sheet.name.clone()).collect()
    }

    /// Whether Excel will open it only under the extension `.xlsm`.
    pub(crate) fn is_macro_enabled(&self) -> bool {
        self.content_type(&self.0.workbook_part).is_some_and(|kind| kind.contains("macroEnabled"))
    }

    /// Whether it asks to be calculated on opening, or is never calculated on saving, so
    /// that stored results may be placeholders.
    pub(crate) fn written_by_script(&self) -> bool {
        self.0.workbook.child("calcPr").is_some_and(|settings| {
            let is_saved_as_is =
                settings.get("calcOnSave").is_some() && !settings.flag("calcOnSave");
            let is_our_request = settings.number("calcId") == Some(OUR_CALCULATION_ID);
            (settings.flag("fullCalcOnLoad") && !is_our_request)
                || (self.is_calculated_manually() && is_saved_as_is)
        })
    }

    /// Whether formulas are calculated only on request.
    pub(crate) fn is_calculated_manually(&self) -> bool {
        let mode = self.0.workbook.child("calcPr").and_then(|settings| settings.get("calcMode"));
        mode.as_deref() == Some("manual")
    }

    /// Whether the file is still as a patcher wrote it.
    pub(crate) fn seal(&self) -> Seal {
        seal::of(&self.0.archive.zip)
    }

    /// `None` if it has none.
    pub(super) fn style_sheet(&self) -> Result<Option<&Element>> {
        let Contents { archive, links, styles, .. } = &*self.0;
        if styles.get().is_none()
            && let Some(link) = links.find(archive, "styles")
        {
            let _ = styles.set(archive.document(&link.part)?);
        }
        Ok(styles.get())
    }

    /// The checksum of the project that holds its macros, and its bytes unless they are too many.
    pub(crate) fn macro_project(&self) -> Option<(u32, Option<Vec<u8>>)> {
        let Contents { archive, links, .. } = &*self.0;
        let part = links.find(archive, "vbaProject")?.part;
        Some((archive.entry(&part)?.crc, archive.read(&part, MAX_MACRO_BYTES).ok()))
    }

    /// How many times each part has been inflated so far.
    #[cfg(test)]
    pub(crate) fn times_inflated(&self) -> Vec<(&str, f64)> {
        let entries = self.0.archive.entries.iter().map(|entry| {
            let bytes = entry.inflated.load(std::sync::atomic::Ordering::Relaxed);
            (entry.name.as_str(), bytes as f64 / entry.size.max(1) as f64)
        });
        entries.collect()
    }

    /// Whether Excel rounds each value to the digits that its cell shows.
    pub(crate) fn rounds_as_displayed(&self) -> bool {
        let settings = self.0.workbook.child("calcPr");
        settings.is_some_and(|it| it.get("fullPrecision").is_some() && !it.flag("fullPrecision"))
    }

    /// Whether the sheet holds a table, a PivotTable or a slicer, to which other parts refer.
    pub(crate) fn has_table(&self, sheet: &str) -> bool {
        let archive = &self.0.archive;
        let links = self.sheet_part(sheet).and_then(|part| Relationships::read(archive, part));
        let kinds = ["table", "pivotTable", "slicer", "timeline", "queryTable"];
        links.is_ok_and(|links| kinds.iter().any(|kind| links.find(archive, kind).is_some()))
    }

    /// The names that are defined for one sheet, each with its range. `None` if that was deleted.
    pub(crate) fn local_names(&self, sheet: &str) -> Vec<(String, Option<Range>)> {
        self.sheet(sheet).map(|sheet| sheet.names.clone()).unwrap_or_default()
    }

    /// Whether sheets and styles can be added, or else the reason why not. A sheet that is to get
    /// columns has its own say, in [`Survey::patchable`].
    pub(crate) fn patchable(&self) -> std::result::Result<(), String> {
        self.0.patchable.get_or_init(|| self.check_patchable()).clone()
    }

    fn check_patchable(&self) -> std::result::Result<(), String> {
        let Contents { archive, workbook, workbook_part, sheets, .. } = &*self.0;
        let declaration = format!("xmlns:{}", workbook.prefix());
        match workbook.get(declaration.trim_end_matches(':')).as_deref() {
            Some(MAIN_NAMESPACE) => {}
            Some(other) if other.contains("purl.oclc.org") => {
                return Err("it is in the Strict Open XML format".to_owned());
            }
            _ => return Err("it is in an unknown dialect of xlsx".to_owned()),
        }
        if archive.has_duplicates {
            return Err("two of its parts have the same name".to_owned());
        }
        match self.content_type(workbook_part) {
            Some(kind) if kind.contains("template") => return Err("it is a template".to_owned()),
            Some(kind) if kind.contains(".main+xml") && archive.entry("_rels/.rels").is_some() => {}
            _ => return Err("its list of parts is missing or incomplete".to_owned()),
        }
        self.style_sheet().map_err(|_| "its styles cannot be read".to_owned())?;
        for Sheet { name, link, .. } in sheets {
            let Some(link) = link else { continue };
            let mut start = Vec::new();
            archive
                .reader(&link.part)
                .and_then(|mut part| part.append(&mut start, 256))
                .map_err(|_| format!("sheet \"{name}\" is missing or cannot be unpacked"))?;
        }
        Ok(())
    }

    /// The layout of a sheet. The first call reads the sheet; later ones cost nothing.
    pub(crate) fn survey(&self, sheet_name: &str) -> Result<Arc<Survey>> {
        let sheet = self.sheet(sheet_name)?;
        let mut cached = sheet.survey.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(survey) = &*cached {
            return Ok(Arc::clone(survey));
        }
        let survey = match &sheet.link {
            Some(link) if link.kind == "worksheet" => {
                let mut start = Vec::new();
                let part = self.0.archive.reader(&link.part)?;
                self.0.archive.reader(&link.part)?.append(&mut start, 1)?;
                check_encoding(&start[..start.len().min(4)], &link.part)?;
                Survey::take(part, sheet_name, self.written_by_script(), &self.0.strings)?
            }
            _ => Survey::without_cells(sheet_name),
        };
        Ok(Arc::clone(cached.insert(Arc::new(survey))))
    }

    pub(super) fn sheet(&self, name: &str) -> Result<&Sheet> {
        (self.0.by_name.get(name).map(|&index| &self.0.sheets[index]))
            .ok_or_else(|| Error::Damaged(format!("it has no sheet \"{name}\"")))
    }

    pub(super) fn sheet_part(&self, name: &str) -> Result<&str> {
        let link = self.sheet(name)?.link.as_ref();
        let missing = || Error::Damaged(format!("sheet \"{name}\" has no part"));
        Ok(&link.ok_or_else(missing)?.part)
    }

    pub(super) fn rows(&self, sheet: &str) -> Result<RowReader> {
        RowReader::open(self.0.archive.reader(self.sheet_part(sheet)?)?)
    }

    pub(super) fn content_type(&self, part: &str) -> Option<String> {
        let types = self.0.content_types.as_ref()?;
        let find = |attribute: &str, key: &str| {
            let matches =
                |entry: &&Element| entry.get(attribute).is_some_and(|v| part_key(&v) == key);
            types.elements().find(matches)
        };
        let key = part_key(part);
        let entry =
            find("PartName", &key).or_else(|| find("Extension", key.rsplit('.').next()?))?;
        Some(entry.get("ContentType")?.into_owned())
    }
}
