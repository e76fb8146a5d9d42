//! Digests of a workbook's macros.

use std::io::Cursor;

use calamine::vba::VbaProject;
use xxhash_rust::xxh3::xxh3_64;

use super::panics::contain;
use crate::spreadsheet::Error;
use crate::xlsx::Package;

/// Both are 0 without macros.
#[derive(Default)]
pub(crate) struct Macros {
    /// Of the code that people wrote. The checksum stands in where that cannot be read.
    pub code: u32,
    /// Of the whole project, which Excel changes whenever it saves.
    pub checksum: u32,
}

impl Macros {
    pub fn of(package: &Package) -> Self {
        let Some((checksum, project)) = package.macro_project() else { return Self::default() };
        let code = project.and_then(|bytes| contain(|| code_digest(&bytes)).ok());
        Self { code: code.unwrap_or(checksum), checksum }
    }
}

fn code_digest(project: &[u8]) -> Result<u32, Error> {
    // Without the stream `dir`, which lists its modules, a project has no code (MS-OVBA, 2.3.4.2).
    if project.starts_with(b"\xD0\xCF") && memchr::memmem::find(project, b"d\0i\0r\0\0\0").is_none()
    {
        return Ok(0);
    }
    let project = VbaProject::new(&mut Cursor::new(project)).map_err(Error::damaged)?;
    project.get_module_names().into_iter().try_fold(0u32, |sum, name| {
        let source = project.get_module_raw(name).map_err(Error::damaged)?;
        Ok(sum.wrapping_add(module_digest(name, source)))
    })
}

/// 0 for a module without code, such as Excel adds for each new sheet.
fn module_digest(name: &str, source: &[u8]) -> u32 {
    let lines = source.split(|&byte| byte == b'\n').map(<[u8]>::trim_ascii);
    let is_code = |line: &&[u8]| {
        !matches!(*line, b"" | b"Option Explicit") && !line.starts_with(b"Attribute VB_")
    };
    let code = Vec::from_iter(lines.filter(is_code)).join(&b'\n');
    if code.is_empty() { 0 } else { xxh3_64(&[name.as_bytes(), &code].concat()) as u32 }
}

#[cfg(test)]
mod tests {
    use super::module_digest;

    #[test]
    fn only_the_code_of_a_module_counts() {
        let digest = |source: &str| module_digest("Sheet2", source.as_bytes());
        let attributes = "Attribute VB_Name = \"Sheet2\"\r\nOption Explicit\r\n\r\n";
        let code = "Sub Check()\r\n  Limit = 3\r\nEnd Sub";
        assert_eq!(digest(attributes), 0);
        assert_eq!(digest(&format!("{attributes}{code}\r\n")), digest(code));
        assert_ne!(digest(&code.replace('3', "2")), digest(code));
    }
}
