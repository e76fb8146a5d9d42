//! A tree for the small parts. It keeps whatever it does not understand, prefixes included.

use std::borrow::Cow;

use quick_xml::Reader;
use quick_xml::escape::{escape, unescape};
use quick_xml::events::{BytesStart, Event};

use super::limits::{MAX_DEPTH, MAX_NODES};
use super::names::Range;
use super::{Error, Result};

pub(super) const DECLARATION: &str =
    "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"yes\"?>\n";

#[derive(Clone, Debug, PartialEq)]
enum Node {
    Element(Element),
    /// Text or a comment, as it stands in the file.
    Raw(String),
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Element {
    name: String,
    /// Values stay escaped.
    attributes: Vec<(String, String)>,
    children: Vec<Node>,
}

/// Refuses a part whose first bytes show another encoding than UTF-8.
pub(super) fn check_encoding(start: &[u8], part: &str) -> Result<()> {
    let refuse =
        |encoding: &str| Err(Error::Unsupported(format!("its part {part} is in {encoding}")));
    if start.iter().take(4).any(|byte| matches!(byte, 0 | 0xFE | 0xFF)) {
        return refuse("UTF-16");
    }
    let start = start.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(start);
    let Some(rest) = start.strip_prefix(b"<?xml") else { return Ok(()) };
    let declaration = rest.split(|&byte| byte == b'>').next().unwrap_or_default();
    match super::tags::attribute(declaration, b"encoding") {
        Some(name) if !name.eq_ignore_ascii_case(b"utf-8") => {
            refuse(&String::from_utf8_lossy(name))
        }
        _ => Ok(()),
    }
}

/// The text of a part in any encoding that it declares or marks.
fn decode(bytes: &[u8]) -> Option<Cow<'_, str>> {
    let (encoding, mark) = encoding_rs::Encoding::for_bom(bytes).unwrap_or_else(|| {
        let declared = bytes.strip_prefix(b"<?xml").and_then(|rest| {
            let declaration = rest.split(|&byte| byte == b'>').next()?;
            encoding_rs::Encoding::for_label(super::tags::attribute(declaration, b"encoding")?)
        });
        // A declaration that could be read as ASCII is not in UTF-16, whatever it says.
        (declared.map_or(encoding_rs::UTF_8, |encoding| encoding.output_encoding()), 0)
    });
    encoding.decode_without_bom_handling_and_without_replacement(bytes.get(mark..)?)
}

impl Element {
    pub(super) fn new(name: impl Into<String>) -> Self {
        Self { name: name.into(), ..Self::default() }
    }

    /// The root element of the part named `part`.
    pub(super) fn parse(bytes: &[u8], part: &str) -> Result<Self> {
        let malformed = || Error::Damaged(format!("its part {part} is not well-formed XML"));
        let text = decode(bytes).ok_or_else(malformed)?;
        let mut reader = Reader::from_str(&text);
        let mut open: Vec<Self> = Vec::new();
        for _ in 0..MAX_NODES {
            let start = reader.buffer_position() as usize;
            let node = match reader.read_event().map_err(|_| malformed())? {
                Event::Start(tag) if open.len() < MAX_DEPTH => {
                    open.push(Self::from_tag(&tag).ok_or_else(malformed)?);
                    continue;
                }
                Event::Empty(tag) => Node::Element(Self::from_tag(&tag).ok_or_else(malformed)?),
                Event::End(_) => Node::Element(open.pop().ok_or_else(malformed)?),
                Event::Start(_) | Event::DocType(_) | Event::Eof => return Err(malformed()),
                _ => {
                    let raw = text.get(start..reader.buffer_position() as usize);
                    Node::Raw(raw.ok_or_else(malformed)?.to_owned())
                }
            };
            match (open.last_mut(), node) {
                (Some(parent), node) => parent.children.push(node),
                (None, Node::Element(root)) => return Ok(root),
                (None, Node::Raw(_)) => {}
            }
        }
        Err(Error::TooLarge(format!("its part {part} has over {MAX_NODES} elements")))
    }

    fn from_tag(tag: &BytesStart<'_>) -> Option<Self> {
        let mut element = Self::new(tag.name().as_ref());
        for attribute in tag.attributes().with_checks(false) {
            let attribute = attribute.ok()?;
            let value = attribute.value.replace('"', "&quot;");
            element.attributes.push((attribute.key.as_ref().to_owned(), value));
        }
        Some(element)
    }

    pub(super) fn local_name(&self) -> &str {
        local(&self.name)
    }

    /// `x:` for `x:row`, and nothing for `row`.
    pub(super) fn prefix(&self) -> &str {
        self.name.strip_suffix(self.local_name()).unwrap_or_default()
    }

    /// A new element in the namespace of this one.
    pub(super) fn new_in_namespace(&self, local_name: &str) -> Self {
        Self::new(format!("{}{local_name}", self.prefix()))
    }

    /// Moves this element and all below it to another prefix.
    pub(super) fn set_prefix(&mut self, prefix: &str) {
        self.name = format!("{prefix}{}", self.local_name());
        self.elements_mut().for_each(|child| child.set_prefix(prefix));
    }

    pub(super) fn attributes(&self) -> impl Iterator<Item = (&str, Cow<'_, str>)> {
        self.attributes.iter().map(|(key, value)| (key.as_str(), plain(value)))
    }

    pub(super) fn get(&self, key: &str) -> Option<Cow<'_, str>> {
        self.attributes.iter().find(|(name, _)| name == key).map(|(_, value)| plain(value))
    }

    pub(super) fn number(&self, key: &str) -> Option<u32> {
        self.get(key)?.trim().parse().ok()
    }

    pub(super) fn flag(&self, key: &str) -> bool {
        matches!(self.get(key).as_deref(), Some("1" | "true"))
    }

    /// The range in the `ref` attribute.
    pub(super) fn range(&self) -> Option<Range> {
        Range::parse(self.get("ref")?.as_bytes())
    }

    /// The `r:id` attribute, whatever its prefix.
    pub(super) fn relationship_id(&self) -> Option<Cow<'_, str>> {
        self.attributes().find(|(key, _)| key.ends_with(":id")).map(|(_, value)| value)
    }

    pub(super) fn set(&mut self, key: &str, value: impl ToString) {
        let value = escape(value.to_string()).into_owned();
        match self.attributes.iter_mut().find(|(name, _)| name == key) {
            Some((_, old)) => *old = value,
            None => self.attributes.push((key.to_owned(), value)),
        }
    }

    pub(super) fn with(mut self, key: &str, value: impl ToString) -> Self {
        self.set(key, value);
        self
    }

    pub(super) fn unset(&mut self, key: &str) {
        self.attributes.retain(|(name, _)| name != key);
    }

    /// The text directly inside this element.
    pub(super) fn text(&self) -> String {
        let runs = self.children.iter().filter_map(|node| match node {
            Node::Raw(raw) => match raw.strip_prefix("<![CDATA[") {
                Some(data) => data.strip_suffix("]]>").map(Cow::Borrowed),
                None => (!raw.starts_with('<')).then(|| plain(raw)),
            },
            Node::Element(_) => None,
        });
        runs.collect()
    }

    pub(super) fn set_text(&mut self, text: &str) {
        self.children = vec![Node::Raw(quick_xml::escape::partial_escape(text).into_owned())];
    }

    pub(super) fn elements(&self) -> impl Iterator<Item = &Self> {
        self.children.iter().filter_map(|node| match node {
            Node::Element(element) => Some(element),
            Node::Raw(_) => None,
        })
    }

    pub(super) fn elements_mut(&mut self) -> impl Iterator<Item = &mut Self> {
        self.children.iter_mut().filter_map(|node| match node {
            Node::Element(element) => Some(element),
            Node::Raw(_) => None,
        })
    }

    pub(super) fn child(&self, local_name: &str) -> Option<&Self> {
        self.elements().find(|child| child.local_name() == local_name)
    }

    pub(super) fn child_mut(&mut self, local_name: &str) -> Option<&mut Self> {
        self.elements_mut().find(|child| child.local_name() == local_name)
    }

    /// The elements inside the child named `list`.
    pub(super) fn items(&self, list: &str) -> impl Iterator<Item = &Self> + use<'_> {
        self.child(list).into_iter().flat_map(Self::elements)
    }

    pub(super) fn items_mut(&mut self, list: &str) -> impl Iterator<Item = &mut Self> + use<'_> {
        self.child_mut(list).into_iter().flat_map(Self::elements_mut)
    }

    /// Changes the child named `local_name`. If there is none, it is first added where `order`,
    /// the schema's sequence of children, puts it.
    pub(super) fn edit_child<T>(
        &mut self,
        local_name: &str,
        order: &[&str],
        edit: impl FnOnce(&mut Self) -> T,
    ) -> T {
        if let Some(child) = self.child_mut(local_name) {
            return edit(child);
        }
        let earlier: Vec<_> = order.iter().take_while(|&&name| name != local_name).collect();
        let last_earlier = self.children.iter().rposition(
            |node| matches!(node, Node::Element(child) if earlier.contains(&&child.local_name())),
        );
        let mut child = self.new_in_namespace(local_name);
        let result = edit(&mut child);
        self.children.insert(last_earlier.map_or(0, |index| index + 1), Node::Element(child));
        result
    }

    pub(super) fn push(&mut self, child: Self) {
        self.children.push(Node::Element(child));
    }

    pub(super) fn push_front(&mut self, children: impl Iterator<Item = Self>) {
        self.children.splice(..0, children.map(Node::Element));
    }

    pub(super) fn retain(&mut self, mut keep: impl FnMut(&mut Self) -> bool) {
        self.children.retain_mut(|node| match node {
            Node::Element(element) => keep(element),
            Node::Raw(_) => true,
        });
    }

    /// Removes the child named `list` if it holds no elements, which most lists may not.
    pub(super) fn drop_if_empty(&mut self, list: &str) {
        self.retain(|child| child.local_name() != list || child.elements().next().is_some());
    }

    /// Sets the `count` attribute of a list.
    pub(super) fn recount(&mut self) {
        self.set("count", self.elements().count());
    }

    /// Calls `change` on this element and all below it.
    pub(super) fn visit(&mut self, change: &mut impl FnMut(&mut Self)) {
        change(self);
        self.elements_mut().for_each(|child| child.visit(change));
    }

    /// A whole part with this element as its root.
    pub(super) fn to_document(&self) -> Vec<u8> {
        let mut out = DECLARATION.to_owned();
        self.write(&mut out);
        out.into_bytes()
    }

    /// The document up to the content of the child named `hole`, and from there on.
    pub(super) fn split_document(&self, hole: &str) -> (String, String) {
        let (mut before, mut after) = (DECLARATION.to_owned(), String::new());
        self.write_start(&mut before, ">");
        let mut is_past = false;
        for node in &self.children {
            match node {
                Node::Element(child) if !is_past && child.local_name() == hole => {
                    child.write_start(&mut before, ">");
                    child.write_end(&mut after);
                    is_past = true;
                }
                _ => node.write(if is_past { &mut after } else { &mut before }),
            }
        }
        self.write_end(&mut after);
        (before, after)
    }

    fn write(&self, out: &mut String) {
        if self.children.is_empty() {
            return self.write_start(out, "/>");
        }
        self.write_start(out, ">");
        self.children.iter().for_each(|node| node.write(out));
        self.write_end(out);
    }

    fn write_start(&self, out: &mut String, close: &str) {
        out.extend(["<", &self.name]);
        for (key, value) in &self.attributes {
            out.extend([" ", key, "=\"", value, "\""]);
        }
        out.push_str(close);
    }

    fn write_end(&self, out: &mut String) {
        out.extend(["</", &self.name, ">"]);
    }
}

impl Node {
    fn write(&self, out: &mut String) {
        match self {
            Self::Element(element) => element.write(out),
            Self::Raw(raw) => out.push_str(raw),
        }
    }
}

fn local(name: &str) -> &str {
    name.rsplit_once(':').map_or(name, |(_, local_name)| local_name)
}

fn plain(escaped: &str) -> Cow<'_, str> {
    unescape(escaped).unwrap_or(Cow::Borrowed(escaped))
}
