//! The keys that look for sections, with iterator adapters and with the cursor.

use std::io::{Result, Write};

use crate::Document;

pub fn summary<'t>(out: &mut Vec<u8>, open: impl Fn() -> Document<'t>) -> Result<()> {
    // Text in memory gives no read error, so nothing is dropped here.
    let nodes = || open().map_while(Result::ok);
    let sections = nodes().filter(|node| node.is("database") || node.is("server"));
    writeln!(out, "Found {} config sections", sections.count())?;
    let flags = nodes().find(|node| node.is("feature_flags"));
    if flags.is_some() {
        writeln!(out, "Found feature flags section")?;
    }
    Ok(())
}

pub fn config_items(out: &mut Vec<u8>, mut document: Document) -> Result<()> {
    let mut cursor = document.cursor();
    while cursor.next(None)? {
        if !cursor.matches("config") {
            continue;
        }
        writeln!(out, "Found config section using legacy API")?;
        let scope = Some(cursor.level());
        while cursor.next(scope)? {
            if !cursor.line(cursor.level()).is_empty() {
                let (head, tail) = (cursor.head(), cursor.tail());
                writeln!(
                    out,
                    "Config item: head starts with '{head:.1}', tail='{tail}'"
                )?;
            }
        }
    }
    Ok(())
}
