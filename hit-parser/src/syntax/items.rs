//! The grammar of declarations. A broken one keeps its name, so that its uses raise no error.

use super::attributes::{self, Place, Raw};
use super::cursor::{Cursor, Failure, Parsed};
use super::{
    Attributes, Block, Data, Entry, External, Item, Name, Spec, Term, TermKind, Vocabulary,
};
use crate::tokens::{Kind, Token};
use hit_base::{Collect, Problem, Reported, Sink, Span};

pub fn parse(tokens: &[Token], vocabulary: &Vocabulary, sink: &Sink) -> Spec {
    let mut cursor = Cursor::new(tokens);
    let settings = attributes::settings(cursor.raw_attributes(true), vocabulary, sink);
    let mut parser = Parser { vocabulary, sink };
    let mut items = Vec::new();
    while !cursor.is_empty() {
        let outcome = parser.item(&mut cursor);
        match parser.reported(outcome) {
            Ok(item) => items.extend(item),
            Err(_) => {
                // An inner attribute out of place goes as a whole.
                cursor.advance();
                cursor.take_until(at_item);
            }
        }
    }
    Spec { settings, items }
}

fn at_item(cursor: &Cursor) -> bool {
    let next = cursor.advanced();
    match cursor.peek() {
        Some(Kind::Doc(_) | Kind::InnerDoc(_) | Kind::Punct('#')) => true,
        Some(Kind::Name(word)) => match word.as_str() {
            "data" | "def" => next.at_name(),
            "pub" => {
                next.at_word("data") || next.at_bracket('(') && next.advanced().at_word("data")
            }
            "extern" => matches!(next.peek(), Some(Kind::Text(_))),
            // `{ data T: …` looks like the parameters `data` and `T`.
            "mutual" => {
                let mut ahead = next;
                ahead.enter('{').is_some_and(|inside| !next.at_param() || at_item(&inside))
            }
            "use" => matches!(next.peek(), Some(Kind::Text(_))) && next.advanced().at(';'),
            _ => false,
        },
        _ => false,
    }
}

/// Whether a `data` or a `mutual` comes next, after its attributes.
fn at_block(cursor: &Cursor) -> bool {
    let mut ahead = *cursor;
    ahead.raw_attributes(false);
    ["data", "pub", "mutual"].iter().any(|word| ahead.at_word(word)) && at_item(&ahead)
}

/// Whether the body of a `data` comes next, and not a parameter or an implicit argument.
fn at_body(cursor: &Cursor) -> bool {
    let next = cursor.advanced();
    let header_goes_on = next.at(':')
        || next.at_bracket('(')
        || next.at_bracket('{')
        || next.peek() == Some(&Kind::Arrow);
    cursor.at_bracket('{')
        && (next.is_empty()
            || at_item(&next)
            || next.at(',')
            || cursor.at_param() && !header_goes_on)
}

fn error(span: Span, reported: Reported) -> Term {
    Term { value: TermKind::Error(reported), span }
}

struct Parser<'s> {
    vocabulary: &'s Vocabulary,
    sink: &'s Sink,
}

impl Parser<'_> {
    fn reported<T>(&mut self, outcome: Parsed<T>) -> Result<T, Reported> {
        outcome.map_err(|failure| failure.report(self.sink))
    }

    fn attributes(&self, raw: Vec<Raw>, place: Place) -> Attributes {
        attributes::attributes(raw, place, self.vocabulary, self.sink)
    }

    /// A `use` leaves nothing in the tree: it was followed when the spec was loaded.
    fn item(&mut self, cursor: &mut Cursor) -> Parsed<Vec<Item>> {
        let raw = cursor.raw_attributes(false);
        if cursor.at_word("extern") {
            return self.external(raw, cursor);
        } else if !cursor.at_word("use") {
            return self.declaration(raw, cursor).map(|item| vec![item]);
        }
        cursor.advance();
        self.attributes(raw, Place::Use);
        cursor
            .text()
            .or_else(|_| cursor.unexpected("the path of a spec, as in `use \"Circle.hit\";`"))?;
        let _ = self.reported(cursor.expect(';'));
        Ok(Vec::new())
    }

    /// Each `data` in an `extern` is an item of its own, and so is each run of names between them.
    fn external(&mut self, raw: Vec<Raw>, cursor: &mut Cursor) -> Parsed<Vec<Item>> {
        cursor.advance();
        let mut docs = self.attributes(raw, Place::Extern).docs;
        let module = cursor.text()?;
        let Some(mut body) = cursor.enter('{') else { return cursor.unexpected("`{`") };
        let mut items = Vec::new();
        loop {
            let mut starts = true;
            let names = body.take_until(|cursor| {
                std::mem::replace(&mut starts, cursor.at(',')) && at_block(cursor)
            });
            if !names.is_empty() || body.is_empty() && items.is_empty() {
                let entries = self.entries(names, true);
                items.push(Item::Extern {
                    module: module.clone(),
                    docs: std::mem::take(&mut docs),
                    entries,
                });
            }
            if body.is_empty() {
                return Ok(items);
            }
            let raw = body.raw_attributes(false);
            let block = self.block(raw, &mut body)?;
            let docs = [std::mem::take(&mut docs), block.docs].concat();
            items.push(Item::Data(Block { home: Some(module.clone()), docs, ..block }));
            body.eat(',');
        }
    }

    /// A `data`, or a `mutual` block of them.
    fn block(&mut self, raw: Vec<Raw>, cursor: &mut Cursor) -> Parsed<Block> {
        if !cursor.at_word("mutual") {
            let data = self.data(raw, cursor)?;
            let wanted = data.header.attributes.wanted.clone();
            return Ok(Block {
                wanted,
                is_mutual: false,
                home: None,
                docs: Vec::new(),
                types: vec![data],
            });
        }
        cursor.advance();
        let Attributes { mut wanted, docs, .. } = self.attributes(raw, Place::Block);
        let Some(mut body) = cursor.enter('{') else { return cursor.unexpected("`{`") };
        let mut types = Vec::new();
        loop {
            let raw = body.raw_attributes(false);
            let data = self.data(raw, &mut body);
            match self.reported(data) {
                Ok(data) => types.push(data),
                Err(reported) if body.is_empty() && types.is_empty() => {
                    return Err(Failure::Known(reported));
                }
                Err(_) => {
                    body.advance();
                    body.take_until(at_item);
                }
            }
            if body.is_empty() && !types.is_empty() {
                break;
            }
        }
        for of_member in types.iter().map(|data| &data.header.attributes.wanted) {
            if let Some(span) = of_member.records {
                self.sink.report(span, Problem::RecordsInsideBlock);
            }
            wanted.derived.extend(&of_member.derived);
            wanted.omitted.extend(&of_member.omitted);
        }
        Ok(Block { wanted, is_mutual: true, home: None, docs, types })
    }

    fn declaration(&mut self, raw: Vec<Raw>, cursor: &mut Cursor) -> Parsed<Item> {
        if ["data", "pub", "mutual"].iter().any(|word| cursor.at_word(word)) {
            self.block(raw, cursor).map(Item::Data)
        } else if cursor.at_word("def") {
            cursor.advance();
            let attributes = self.attributes(raw, Place::Name);
            self.def(cursor, attributes)
        } else {
            cursor.unexpected("`data`, `mutual`, `def`, `extern` or `use`")
        }
    }

    fn data(&mut self, raw: Vec<Raw>, cursor: &mut Cursor) -> Parsed<Data> {
        let visibility = visibility(cursor)?;
        if !cursor.at_word("data") {
            return cursor.unexpected("`data`");
        }
        cursor.advance();
        let attributes = self.attributes(raw, Place::Data);
        let name = cursor.name()?;
        let mut head = cursor.take_until(|cursor| at_body(cursor) || at_item(cursor));
        let body = cursor.enter('{');
        let parsed = head.params(0).and_then(|(params, depth)| {
            let is_typed = head.at(':') || head.peek() == Some(&Kind::Arrow);
            let ty = if is_typed { Some(head.annotation(depth, false)?) } else { None };
            head.finish(if ty.is_some() { "`{`" } else { "a parameter, `:` or `{`" })?;
            if body.is_some() {
                Ok((params, ty))
            } else {
                head.unexpected("the constructors in `{ … }`")
            }
        });
        let (params, ty) = self
            .reported(parsed)
            .unwrap_or_else(|reported| (Vec::new(), Some(error(name.span, reported))));
        let entries = body.map(|body| self.entries(body, false)).unwrap_or_default();
        let constructors = entries.into_iter().map(|constructor| constructor.entry).collect_vec();
        Ok(Data {
            visibility,
            header: Entry { attributes, name, params, ty },
            own_parameters: 0,
            constructors,
        })
    }

    fn def(&mut self, cursor: &mut Cursor, attributes: Attributes) -> Parsed<Item> {
        let name = cursor.name()?;
        // A keyword can be a name here, so only `def name:` and the like show that a `;` is missing.
        let starts_item = |cursor: &Cursor| {
            let next = cursor.advanced();
            at_item(cursor)
                && (!cursor.at_name()
                    || next.at_entry()
                    || next.advanced().at_bracket('{')
                    || next.advanced().at_param())
        };
        let mut rest = cursor.take_until(|cursor| cursor.at(';') || starts_item(cursor));
        let closed = cursor.expect(';');
        let parsed = rest.params(0).and_then(|(params, depth)| {
            let ty = rest.annotation(depth, true)?;
            rest.expect('=')?;
            let body = rest.term(depth)?;
            rest.finish("`;`").and(closed)?;
            Ok((params, ty, body))
        });
        let (params, ty, body) = self.reported(parsed).unwrap_or_else(|reported| {
            (Vec::new(), error(name.span, reported), error(name.span, reported))
        });
        Ok(Item::Def { entry: Entry { attributes, name, params, ty }, body })
    }

    /// With `unfold`, an entry may end in `= term`.
    fn entries(&mut self, mut body: Cursor, unfold: bool) -> Vec<External> {
        let mut entries = Vec::new();
        while !body.is_empty() {
            let attributes = self.attributes(
                body.raw_attributes(false),
                if unfold { Place::Imported } else { Place::Constructor },
            );
            let name = body.name();
            match self.reported(name) {
                Ok(name) => entries.push(self.entry(&mut body, attributes, name, unfold)),
                Err(_) => skip_entry(&mut body),
            }
        }
        entries
    }

    fn entry(
        &mut self,
        body: &mut Cursor,
        attributes: Attributes,
        name: Name,
        unfold: bool,
    ) -> External {
        let parsed = body.params(0).and_then(|(params, depth)| {
            let ty = body.annotation(depth, unfold)?;
            let value = if unfold && body.eat('=') { Some(body.term(depth)?) } else { None };
            // With only the comma missing, both entries stand.
            let mut ahead = *body;
            ahead.raw_attributes(false);
            if ahead.at_entry() {
                let _ = self.reported(ahead.more_in_list());
            } else {
                body.more_in_list()?;
            }
            Ok((params, ty, value))
        });
        let (params, ty, body) = self.reported(parsed).unwrap_or_else(|reported| {
            skip_entry(body);
            (Vec::new(), error(name.span, reported), None)
        });
        External { entry: Entry { attributes, name, params, ty }, body }
    }
}

/// Moves past the next `,` or `;` that an entry follows.
fn skip_entry(body: &mut Cursor) {
    body.take_until(|cursor| {
        let mut next = cursor.advanced();
        (cursor.at(',') || cursor.at(';'))
            && (!next.raw_attributes(false).is_empty() || next.at_entry())
    });
    body.advance();
}

/// `pub`, `pub(crate)` or `pub(in a::b)` as Rust text, or nothing.
fn visibility(cursor: &mut Cursor) -> Parsed<String> {
    if !cursor.at_word("pub") {
        return Ok(String::new());
    }
    cursor.advance();
    let Some(mut inside) = cursor.enter('(') else { return Ok("pub".into()) };
    if !["crate", "self", "super", "in"].iter().any(|word| inside.at_word(word)) {
        return inside.unexpected("`crate`, `self`, `super` or `in`");
    }
    let mut scope = inside.name()?.value;
    if scope == "in" {
        scope = format!("in {}", inside.name()?.value);
        while inside.eat(':') {
            inside.expect(':')?;
            scope = format!("{scope}::{}", inside.name()?.value);
        }
    }
    inside.finish("`)`")?;
    Ok(format!("pub({scope})"))
}
