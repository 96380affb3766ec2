//! A cursor over XML, for KML, GPX and ODS. Elements go by their local names, whatever the
//! prefix. A document type is skipped, so no entity of its own is ever expanded or fetched.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8};
use quick_xml::Reader;
use quick_xml::escape::{resolve_xml_entity, unescape};
use quick_xml::events::{BytesRef, BytesStart, Event};

use crate::read::encoding;
use crate::shared::text::excerpt;
use crate::{InputError, Result};

/// The deepest nesting of elements.
const MAX_DEPTH: usize = 128;

/// Decodes by the byte-order mark, or else by the encoding that the document declares.
pub fn decode(bytes: Vec<u8>) -> Result<String> {
    let Some(label) = declared_encoding(&bytes) else { return encoding::decode(bytes) };
    let Some(encoding) = Encoding::for_label_no_replacement(label.as_bytes()) else {
        let problem = format!("the encoding {} is not known; save it as UTF-8", excerpt(&label));
        return Err(InputError::new(problem));
    };
    // A declaration that reads as ASCII is not in UTF-16, whatever it says.
    if encoding.output_encoding() == UTF_8 {
        return encoding::decode(bytes);
    }
    encoding::check_legacy_size(&bytes)?;
    let text = encoding.decode_without_bom_handling_and_without_replacement(&bytes);
    let problem = format!("is not the {} text that it declares; save it as UTF-8", encoding.name());
    text.map(String::from).ok_or(InputError::new(problem))
}

fn declared_encoding(bytes: &[u8]) -> Option<String> {
    let bytes = bytes.trim_ascii_start();
    let end = bytes.iter().position(|&byte| byte == b'>')?;
    let head = str::from_utf8(&bytes[..=end]).ok().filter(|head| head.starts_with("<?xml"))?;
    match Reader::from_str(head).read_event() {
        Ok(Event::Decl(declaration)) => Some(declaration.encoding()?.ok()?.into_owned()),
        _ => None,
    }
}

/// An attribute's value with its entities expanded, if they are XML's.
pub fn unescaped(value: &str) -> Cow<'_, str> {
    unescape(value).unwrap_or(value.into())
}

/// An element's start tag.
pub struct Element<'a> {
    tag: BytesStart<'a>,
    offset: usize,
}

impl Element<'_> {
    pub fn name(&self) -> &str {
        self.tag.local_name().into_inner()
    }
}

/// Every element that [`Self::root`] or [`Self::child`] gives must be read to its end: by
/// `child` until it gives `None`, by [`Self::text`], or by [`Self::skip`].
pub struct XmlCursor<'a> {
    source: &'a str,
    reader: Reader<&'a [u8]>,
    depth: usize,
    /// Where the latest event starts.
    offset: usize,
}

impl<'a> XmlCursor<'a> {
    pub fn new(source: &'a str) -> Self {
        let mut reader = Reader::from_str(source);
        reader.config_mut().expand_empty_elements = true;
        Self { source, reader, depth: 0, offset: 0 }
    }

    pub fn root(&mut self) -> Result<Element<'a>> {
        self.child()?.ok_or_else(|| InputError::new("holds no XML element; export the file again"))
    }

    /// Checks that no element follows the root.
    pub fn finish(mut self) -> Result<()> {
        match self.child()? {
            Some(extra) => Err(self.fault(&extra, "a second document starts; give each a file")),
            None => Ok(()),
        }
    }

    /// The next child of the open element, or `None` at its end.
    pub fn child(&mut self) -> Result<Option<Element<'a>>> {
        loop {
            match self.event()? {
                Event::Start(tag) => return Ok(Some(Element { tag, offset: self.offset })),
                Event::End(_) | Event::Eof => return Ok(None),
                // An entity could stand for whole features.
                Event::GeneralRef(entity) => self.expand(&entity, &mut String::new())?,
                _ => {}
            }
        }
    }

    /// All text to the end of the open element.
    pub fn text(&mut self) -> Result<String> {
        self.text_with_spaces(&[])
    }

    /// The same, where each element called one of `spaces` stands for a space.
    pub fn text_with_spaces(&mut self, spaces: &[&str]) -> Result<String> {
        let depth = self.depth;
        let mut text = String::new();
        while self.depth >= depth.max(1) {
            match self.event()? {
                Event::Text(part) => text.push_str(&part.xml10_content()),
                Event::CData(part) => text.push_str(&part.xml10_content()),
                Event::GeneralRef(entity) => self.expand(&entity, &mut text)?,
                Event::Start(tag) if spaces.contains(&tag.local_name().into_inner()) => {
                    text.push(' ')
                }
                _ => {}
            }
        }
        Ok(text)
    }

    /// Passes over the rest of the open element.
    pub fn skip(&mut self) -> Result<()> {
        let depth = self.depth;
        while self.depth >= depth.max(1) {
            self.event()?;
        }
        Ok(())
    }

    /// The value of an attribute, as typed.
    pub fn attribute(&self, element: &Element, key: &str) -> Result<Option<String>> {
        let mut found = None;
        // The crate's check for repeats is for all keys; only this one matters.
        for attribute in element.tag.attributes().with_checks(false) {
            let attribute = attribute.map_err(|_| {
                self.fault(element, "not XML: an attribute is malformed; write key=\"value\"")
            })?;
            if attribute.key.local_name().into_inner() == key
                && found.replace(attribute.value.into_owned()).is_some()
            {
                return Err(self.fault(element, format!("{key} is given twice; remove one")));
            }
        }
        Ok(found)
    }

    /// A flaw of `element`.
    pub fn fault(&self, element: &Element, problem: impl Into<String>) -> InputError {
        self.fault_at(element.offset, problem)
    }

    fn fault_at(&self, offset: usize, problem: impl Into<String>) -> InputError {
        let before = (0..=offset).rev().find_map(|end| self.source.get(..end));
        InputError::after(before.unwrap_or_default(), problem)
    }

    fn event(&mut self) -> Result<Event<'a>> {
        self.offset = self.reader.buffer_position() as usize;
        let event = self.reader.read_event().map_err(|error| {
            let cause: String = error.to_string().chars().take(200).collect();
            let cause = cause.replace(char::is_control, " ");
            let problem = format!("not XML: {cause}; correct it, or export the file again");
            self.fault_at(self.reader.error_position() as usize, problem)
        })?;
        match event {
            Event::Start(_) if self.depth == MAX_DEPTH => {
                let problem = format!("elements nest past the limit of {MAX_DEPTH}; flatten them");
                return Err(self.fault_at(self.offset, problem));
            }
            Event::Start(_) => self.depth += 1,
            Event::End(_) => self.depth = self.depth.saturating_sub(1),
            Event::Eof if self.depth > 0 => {
                let problem = "not XML: the text ends too early; copy or export the file again";
                return Err(self.fault_at(self.offset, problem));
            }
            _ => {}
        }
        Ok(event)
    }

    fn expand(&self, entity: &BytesRef, text: &mut String) -> Result<()> {
        match (entity.resolve_char_ref(), resolve_xml_entity(entity)) {
            (Ok(Some(character)), _) => text.push(character),
            (_, Some(characters)) => text.push_str(characters),
            _ => {
                let entity = excerpt(entity);
                let problem = format!("the entity {entity} is not one of XML's; write its text");
                return Err(self.fault_at(self.offset, problem));
            }
        }
        Ok(())
    }
}
