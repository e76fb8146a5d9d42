//! The links between parts. Part paths are not fixed, so parts are only ever found this way.

use super::Result;
use super::archive::Archive;
use super::xml::Element;

/// The namespace of `r:id`, and the stem of the usual relationship types.
pub(super) const NAMESPACE: &str =
    "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
const PACKAGE_NAMESPACE: &str = "http://schemas.openxmlformats.org/package/2006/relationships";

/// A link to another part of the package.
#[derive(Clone, Debug)]
pub(super) struct Relationship {
    pub(super) id: String,
    /// The last word of its type, such as `worksheet`.
    pub(super) kind: String,
    pub(super) part: String,
}

/// The links that start at one part.
#[derive(Clone, Debug)]
pub(super) struct Relationships {
    source: String,
    pub(super) root: Element,
}

impl Relationships {
    /// The links of the part `source`, or of the package itself if that is empty.
    pub(super) fn read(archive: &Archive, source: &str) -> Result<Self> {
        let path = path_for(source);
        let root = match archive.entry(&path) {
            Some(_) => archive.document(&path)?,
            None => Element::new("Relationships").with("xmlns", PACKAGE_NAMESPACE),
        };
        Ok(Self { source: source.to_owned(), root })
    }

    /// All but the links that leave the package.
    pub(super) fn internal(&self, archive: &Archive) -> Vec<Relationship> {
        let internal = |link: &Element| {
            if link.get("TargetMode").as_deref() == Some("External") {
                return None;
            }
            let mut part = resolve(&self.source, &link.get("Target")?);
            if archive.entry(&part).is_none() {
                part = Some(percent_decode(&part))
                    .filter(|decoded| archive.entry(decoded).is_some())
                    .unwrap_or(part);
            }
            let kind = link.get("Type")?.rsplit('/').next()?.to_owned();
            Some(Relationship { id: link.get("Id")?.into_owned(), kind, part })
        };
        self.root.elements().filter_map(internal).collect()
    }

    /// The first link of this kind whose part exists.
    pub(super) fn find(&self, archive: &Archive, kind: &str) -> Option<Relationship> {
        let mut links = self.internal(archive).into_iter();
        links.find(|link| link.kind == kind && archive.entry(&link.part).is_some())
    }

    /// Adds a link and gives its id: the lowest that is free, so that a second run repeats it.
    pub(super) fn add(&mut self, kind: &str, part: &str) -> String {
        let taken: rustc_hash::FxHashSet<_> =
            self.root.elements().filter_map(|link| link.get("Id")).collect();
        let mut ids = (1u64..).map(|number| format!("rId{number}"));
        let id = ids.find(|id| !taken.contains(id.as_str())).unwrap_or_default();
        let link = self.root.new_in_namespace("Relationship").with("Id", &id);
        let link = link.with("Type", format!("{NAMESPACE}/{kind}"));
        self.root.push(link.with("Target", relative(&self.source, part)));
        id
    }

    pub(super) fn remove(&mut self, id: &str) {
        self.root.retain(|link| link.get("Id").as_deref() != Some(id));
    }
}

/// `xl/` for `xl/workbook.xml`.
pub(super) fn folder(part: &str) -> &str {
    part.trim_end_matches(|c| c != '/')
}

/// Where the links of a part are kept.
pub(super) fn path_for(part: &str) -> String {
    let folder = folder(part);
    format!("{folder}_rels/{}.rels", part.strip_prefix(folder).unwrap_or(part))
}

fn resolve(source: &str, target: &str) -> String {
    let target = target.replace('\\', "/");
    let base = if target.starts_with('/') { "" } else { folder(source) };
    let mut steps = Vec::new();
    for step in base.split('/').chain(target.split('/')) {
        match step {
            "" | "." => {}
            ".." => drop(steps.pop()),
            _ => steps.push(step),
        }
    }
    steps.join("/")
}

/// The target by which `source` links to `part`.
pub(super) fn relative(source: &str, part: &str) -> String {
    let mut base = folder(source);
    let mut up = String::new();
    loop {
        if let Some(rest) = part.strip_prefix(base) {
            return up + rest;
        }
        base = folder(base.trim_end_matches('/'));
        up.push_str("../");
    }
}

fn percent_decode(text: &str) -> String {
    let mut pieces = text.split('%');
    let mut bytes = pieces.next().unwrap_or_default().as_bytes().to_vec();
    for piece in pieces {
        let code = piece
            .split_at_checked(2)
            .and_then(|(hex, rest)| Some((u8::from_str_radix(hex, 16).ok()?, rest)));
        let (byte, rest) = code.unwrap_or((b'%', piece));
        bytes.push(byte);
        bytes.extend_from_slice(rest.as_bytes());
    }
    String::from_utf8_lossy(&bytes).into_owned()
}
