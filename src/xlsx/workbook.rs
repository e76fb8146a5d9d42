//! The workbook part: its list of sheets, its defined names, and which tab is open.

use rustc_hash::FxHashMap;

use super::names::{Range, quote_sheet, same_name};
use super::package::OUR_CALCULATION_ID;
use super::relationships::{NAMESPACE, Relationships};
use super::text::unescape_codes;
use super::xml::Element;

const WORKBOOK_ORDER: &[&str] = &[
    "fileVersion",
    "fileSharing",
    "workbookPr",
    "AlternateContent",
    "revisionPtr",
    "workbookProtection",
    "bookViews",
    "sheets",
    "functionGroups",
    "externalReferences",
    "definedNames",
    "calcPr",
];
pub(super) const FILTER_NAME: &str = "_xlnm._FilterDatabase";

pub(super) struct Workbook {
    pub(super) root: Element,
    pub(super) links: Relationships,
    removed: Vec<String>,
}

impl Workbook {
    pub(super) fn new(root: Element, links: Relationships) -> Self {
        Self { root, links, removed: Vec::new() }
    }

    /// The place of a sheet among the tabs.
    pub(super) fn position(&self, name: &str) -> Option<u32> {
        let is_it = |own: &str| same_name(own, name) || same_name(&unescape_codes(own), name);
        let mut sheets = (0..).zip(self.root.items("sheets"));
        sheets.find(|(_, sheet)| sheet.get("name").is_some_and(|own| is_it(&own))).map(|(at, _)| at)
    }

    pub(super) fn sheet_count(&self) -> u32 {
        self.root.items("sheets").count() as u32
    }

    pub(super) fn first_visible(&self) -> Option<(u32, &Element)> {
        let is_visible =
            |sheet: &Element| sheet.get("state").is_none_or(|state| state == "visible");
        (0..).zip(self.root.items("sheets")).find(|(_, sheet)| is_visible(sheet))
    }

    /// Takes a sheet off the list with its own names, and gives its entry.
    pub(super) fn remove_sheet(&mut self, name: &str) -> Option<Element> {
        let position = self.position(name)?;
        let list = self.root.child_mut("sheets")?;
        let entry = list.elements().nth(position as usize)?.clone();
        list.retain(|sheet| *sheet != entry);
        self.links.remove(&entry.relationship_id().unwrap_or_default());
        self.removed.push(name.to_owned());

        if let Some(names) = self.root.child_mut("definedNames") {
            names.retain(|name| name.number("localSheetId") != Some(position));
            for name in names.elements_mut() {
                if let Some(owner) = name.number("localSheetId").filter(|&owner| owner > position) {
                    name.set("localSheetId", owner - 1);
                }
            }
        }
        self.root.drop_if_empty("definedNames");

        let (visible, visible_id) =
            self.first_visible().map_or((0, None), |(at, sheet)| (at, sheet.number("sheetId")));
        for view in self.root.items_mut("bookViews") {
            for (key, fallback) in [("activeTab", visible), ("firstSheet", 0)] {
                match view.number(key) {
                    Some(tab) if tab == position => view.set(key, fallback),
                    Some(tab) if tab > position => view.set(key, tab - 1),
                    _ => {}
                }
            }
        }
        for view in self.root.items_mut("customWorkbookViews") {
            if view.number("activeSheetId") == entry.number("sheetId") {
                view.set("activeSheetId", visible_id.unwrap_or(1));
            }
        }
        Some(entry)
    }

    /// Lists a sheet last. `donor` is its entry in the workbook that it comes from.
    pub(super) fn add_sheet(&mut self, donor: &Element, kind: &str, part: &str) {
        let last_id = self.root.items("sheets").filter_map(|sheet| sheet.number("sheetId")).max();
        let mut sheet =
            self.root.new_in_namespace("sheet").with("name", donor.get("name").unwrap_or_default());
        sheet.set("sheetId", u64::from(last_id.unwrap_or(0)) + 1);
        if let Some(state) = donor.get("state") {
            sheet.set("state", state);
        }
        let declared = (self.root.attributes())
            .find_map(|(key, value)| key.strip_prefix("xmlns:").filter(|_| value == NAMESPACE));
        if declared.is_none() {
            sheet.set("xmlns:r", NAMESPACE);
        }
        sheet.set(&format!("{}:id", declared.unwrap_or("r")), self.links.add(kind, part));
        self.root.edit_child("sheets", WORKBOOK_ORDER, |sheets| sheets.push(sheet));
        // The new sheet's view refers to the workbook's first.
        self.root.edit_child("bookViews", WORKBOOK_ORDER, |views| {
            if views.elements().next().is_none() {
                views.push(views.new_in_namespace("workbookView"));
            }
        });
    }

    /// Adds a defined name. One of the same name and scope stays, unless it belongs to a sheet that
    /// was removed.
    pub(super) fn add_name(&mut self, mut name: Element) {
        name.set_prefix(self.root.prefix());
        let key = name.get("name").unwrap_or_default().into_owned();
        let owner = name.number("localSheetId");
        let is_orphan = |formula: &str| {
            formula.starts_with("#REF!")
                || self.removed.iter().any(|sheet| with_sheet(formula, sheet, "#REF") != formula)
        };
        self.root.edit_child("definedNames", WORKBOOK_ORDER, |names| {
            names.retain(|old| !(is_name(old, &key, owner) && is_orphan(&old.text())));
            if !names.elements().any(|old| is_name(old, &key, owner)) {
                names.push(name);
            }
        });
    }

    /// Points hidden names, each of one sheet, at ranges on it. All are set at once, since a
    /// workbook of many sheets has thousands.
    pub(super) fn set_names(&mut self, wanted: &[(String, String, Range)]) {
        let sheets = (0u32..).zip(self.root.items("sheets"));
        let owners: FxHashMap<_, _> =
            sheets.filter_map(|(at, it)| Some((unescape_codes(&it.get("name")?), at))).collect();
        self.root.edit_child("definedNames", WORKBOOK_ORDER, |names| {
            let (mut new, blank) = (Vec::new(), names.new_in_namespace("definedName"));
            let keyed = names.elements_mut().filter_map(|name| {
                Some(((name.number("localSheetId")?, name.get("name")?.to_lowercase()), name))
            });
            let mut old: FxHashMap<_, _> = keyed.collect();
            for (sheet, key, range) in wanted {
                let Some(&owner) = owners.get(&unescape_codes(sheet)) else { continue };
                let name = match old.remove(&(owner, key.to_lowercase())) {
                    Some(name) => name,
                    None => {
                        let name = blank.clone().with("name", key).with("localSheetId", owner);
                        new.push_mut(name.with("hidden", 1))
                    }
                };
                name.set_text(&format!("{}!{}", quote_sheet(sheet), range.absolute()));
            }
            // First, so that a second run, which finds some of them there, gives the same order.
            names.push_front(new.into_iter().rev());
        });
        self.root.drop_if_empty("definedNames");
    }

    /// Only the sheet's own names follow. Other references to `old` stay as they are.
    pub(super) fn rename_sheet(&mut self, old: &str, new: &str) {
        let Some(position) = self.position(old) else { return };
        self.root
            .items_mut("sheets")
            .skip(position as usize)
            .take(1)
            .for_each(|it| it.set("name", new));
        for name in self.root.items_mut("definedNames") {
            if name.number("localSheetId") == Some(position) {
                name.set_text(&with_sheet(&name.text(), old, &quote_sheet(new)));
            }
        }
    }

    /// Gives each replaced sheet the place that it has in `original`, and hides it if it was hidden.
    /// A new sheet stays behind the one that it was added after.
    pub(super) fn restore_order(&mut self, original: &Element) {
        let mut place = 0;
        let mut sheets = Vec::new();
        let old = original.items("sheets").enumerate().map(|(at, it)| (it.get("name"), (at, it)));
        let old: FxHashMap<_, _> = old.collect();
        for (position, sheet) in (0u32..).zip(self.root.items("sheets")) {
            let mut sheet = sheet.clone();
            if let Some(&(at, old)) = old.get(&sheet.get("name")) {
                place = at;
                if let (None, Some(state)) = (sheet.get("state"), old.get("state")) {
                    sheet.set("state", state);
                }
            }
            sheets.push((place, position, sheet));
        }
        sheets.sort_by_key(|&(place, ..)| place);
        let moved: FxHashMap<_, _> = sheets.iter().map(|it| Some(it.1)).zip(0u32..).collect();
        for (list, key) in [("definedNames", "localSheetId"), ("bookViews", "activeTab")] {
            for item in self.root.items_mut(list) {
                if let Some(at) = moved.get(&item.number(key)) {
                    item.set(key, at);
                }
            }
        }
        self.root.items_mut("sheets").zip(sheets).for_each(|(slot, (.., sheet))| *slot = sheet);
    }

    pub(super) fn is_hidden(&self, sheet: &str) -> bool {
        let entry = self.position(sheet).and_then(|at| self.root.items("sheets").nth(at as usize));
        entry.and_then(|entry| entry.get("state")).is_some_and(|state| state != "visible")
    }

    pub(super) fn activate(&mut self, sheet: &str) {
        let Some(position) = self.position(sheet) else { return };
        for view in self.root.items_mut("bookViews") {
            view.set("activeTab", position);
            if view.number("firstSheet") > Some(position) {
                view.set("firstSheet", position);
            }
        }
    }

    pub(super) fn calculate_on_opening(&mut self) {
        self.root.edit_child("calcPr", WORKBOOK_ORDER, |settings| {
            // A script's own request says that the stored results are in doubt, and stays its.
            if !settings.flag("fullCalcOnLoad") {
                settings.set("calcId", OUR_CALCULATION_ID);
                settings.set("fullCalcOnLoad", 1);
            }
        });
    }

    /// Does what Excel does to names that point at a sheet which is gone for good.
    pub(super) fn mark_lost_references(&mut self) {
        for sheet in std::mem::take(&mut self.removed) {
            if self.position(&sheet).is_some() {
                continue;
            }
            for name in self.root.items_mut("definedNames") {
                let formula = with_sheet(&name.text(), &sheet, "#REF");
                if formula != name.text() {
                    name.set_text(&formula);
                }
            }
        }
    }
}

/// Whether `element` defines `name` for the sheet at `owner`, or else for the whole workbook.
fn is_name(element: &Element, name: &str, owner: Option<u32>) -> bool {
    element.number("localSheetId") == owner
        && element.get("name").is_some_and(|own| same_name(&own, name))
}

/// `formula` with `other` in the place of each reference to `sheet`.
fn with_sheet(formula: &str, sheet: &str, other: &str) -> String {
    let mut formula = formula.to_owned();
    for reference in [format!("{}!", quote_sheet(sheet)), format!("{sheet}!")] {
        let mut out = String::new();
        for piece in formula.split_inclusive(&reference) {
            match piece.strip_suffix(&reference) {
                Some(before)
                    if !before.ends_with(|c: char| c.is_alphanumeric() || "_.]'".contains(c)) =>
                {
                    out.extend([before, other, "!"]);
                }
                _ => out.push_str(piece),
            }
        }
        formula = out;
    }
    formula
}
