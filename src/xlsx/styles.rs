//! Adds another workbook's formats to the user's, reusing any that are already there.

use rustc_hash::FxHashMap;
use xxhash_rust::xxh3::{xxh3_64, xxh3_64_with_seed};

use super::digest::combine;
use super::package::MAIN_NAMESPACE;
use super::xml::Element;
use super::{Error, Result};

/// The most cell formats that Excel opens.
const MAX_CELL_FORMATS: u32 = 65_490;
/// Number formats below this id are built in.
const FIRST_CUSTOM_NUMBER_FORMAT: u32 = 164;

const STYLE_SHEET_ORDER: &[&str] =
    &["numFmts", "fonts", "fills", "borders", "cellStyleXfs", "cellXfs", "cellStyles", "dxfs"];

/// The entries that Excel takes for granted at the start of each list.
const DEFAULTS: &str = r#"<styleSheet>
<fonts><font><sz val="11"/><name val="Calibri"/><family val="2"/></font></fonts>
<fills><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>
<borders><border><left/><right/><top/><bottom/><diagonal/></border></borders>
<cellStyleXfs><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>
<cellXfs><xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/></cellXfs>
<cellStyles><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>
</styleSheet>"#;

/// A cell format of the package being patched. The default is that of an unformatted cell.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct StyleId(pub(super) u32);

/// Where a donor's formats now stand, by their index in the donor.
pub(super) struct StyleMap {
    cells: Vec<u32>,
    differentials: Vec<u32>,
}

impl StyleMap {
    pub(super) fn cell(&self, index: u32) -> StyleId {
        StyleId(translate(&self.cells, index))
    }

    pub(super) fn differential(&self, index: u32) -> u32 {
        translate(&self.differentials, index)
    }
}

fn translate(map: &[u32], index: u32) -> u32 {
    map.get(index as usize).copied().unwrap_or(0)
}

/// The entries of one list by their [`fingerprint`].
#[derive(Default)]
struct Index {
    positions: FxHashMap<u64, u32>,
    len: u32,
}

pub(super) struct Styles {
    pub(super) root: Element,
    pub(super) is_changed: bool,
    indices: FxHashMap<&'static str, Index>,
}

impl Styles {
    pub(super) fn new(root: Option<Element>) -> Self {
        let is_changed = root.is_none();
        let root = root.unwrap_or_else(|| Element::new("styleSheet").with("xmlns", MAIN_NAMESPACE));
        Self { root, is_changed, indices: FxHashMap::default() }
    }

    /// Takes over every cell format and conditional format of the style sheet `donor`.
    pub(super) fn import(&mut self, donor: &Element) -> Result<StyleMap> {
        self.add_defaults()?;
        let mut references = Vec::new();
        for (key, list) in [("fontId", "fonts"), ("fillId", "fills"), ("borderId", "borders")] {
            let map: Vec<_> =
                donor.items(list).map(|item| self.intern(list, item.clone())).collect();
            references.push((key, map));
        }
        // Cells without a format stay without one.
        let mut cells = vec![0];
        for format in donor.items("cellXfs").skip(1) {
            let mut format = format.clone().with("xfId", 0);
            for (key, map) in &references {
                format.set(key, translate(map, format.number(key).unwrap_or(0)));
            }
            let id = format.number("numFmtId");
            let custom = donor.items("numFmts").find(|custom| custom.number("numFmtId") == id);
            if let Some(code) = custom.and_then(|custom| custom.get("formatCode")) {
                format.set("numFmtId", self.number_format(&code));
            }
            cells.push(self.intern("cellXfs", format));
        }
        if cells.iter().any(|&index| index >= MAX_CELL_FORMATS) {
            return Err(Error::TooLarge(format!(
                "with the results it would have more than Excel's {MAX_CELL_FORMATS} cell formats"
            )));
        }
        let differentials = donor.items("dxfs").map(|format| self.differential(format)).collect();
        Ok(StyleMap { cells, differentials })
    }

    fn differential(&mut self, format: &Element) -> u32 {
        let mut format = format.clone();
        if let Some(number) = format.child_mut("numFmt")
            && number.number("numFmtId") >= Some(FIRST_CUSTOM_NUMBER_FORMAT)
        {
            let id = self.number_format(&number.get("formatCode").unwrap_or_default());
            number.set("numFmtId", id);
        }
        self.intern("dxfs", format)
    }

    /// Without these, a first entry of ours would become the look of every plain cell.
    fn add_defaults(&mut self) -> Result<()> {
        for list in Element::parse(DEFAULTS.as_bytes(), "styles")?.elements() {
            let present = self.root.items(list.local_name()).count();
            for entry in list.elements().skip(present) {
                self.append(list.local_name(), entry.clone());
            }
        }
        Ok(())
    }

    fn append(&mut self, list: &str, mut entry: Element) {
        entry.set_prefix(self.root.prefix());
        self.root.edit_child(list, STYLE_SHEET_ORDER, |list| {
            list.push(entry);
            list.recount();
        });
        self.is_changed = true;
    }

    /// The position of `entry` in a list, to which it is added if it is new.
    fn intern(&mut self, list: &'static str, entry: Element) -> u32 {
        let index = self.indices.entry(list).or_insert_with(|| {
            let mut index = Index::default();
            for entry in self.root.items(list) {
                index.positions.entry(fingerprint(entry)).or_insert(index.len);
                index.len += 1;
            }
            index
        });
        let position = *index.positions.entry(fingerprint(&entry)).or_insert(index.len);
        if position == index.len {
            index.len += 1;
            self.append(list, entry);
        }
        position
    }

    fn number_format(&mut self, code: &str) -> u32 {
        let same =
            self.root.items("numFmts").find(|n| n.get("formatCode").as_deref() == Some(code));
        if let Some(id) = same.and_then(|format| format.number("numFmtId")) {
            return id;
        }
        // Conditional formats define number formats too, and cells may name undefined ones.
        let conditional = self.root.items("dxfs").filter_map(|format| format.child("numFmt"));
        let users = self.root.items("numFmts").chain(self.root.items("cellXfs")).chain(conditional);
        let highest = users.filter_map(|user| user.number("numFmtId")).max().unwrap_or(0);
        let id = highest.saturating_add(1).max(FIRST_CUSTOM_NUMBER_FORMAT);
        self.append(
            "numFmts",
            Element::new("numFmt").with("numFmtId", id).with("formatCode", code),
        );
        id
    }
}

/// The same for elements that differ only in prefixes, spacing and the order of attributes.
fn fingerprint(element: &Element) -> u64 {
    let name = xxh3_64(element.local_name().as_bytes());
    let attributes = (element.attributes())
        .map(|(key, value)| xxh3_64_with_seed(value.as_bytes(), xxh3_64(key.as_bytes())));
    element.elements().map(fingerprint).fold(attributes.fold(name, u64::wrapping_add), combine)
}
