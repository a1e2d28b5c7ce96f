//! A crate's `Cargo.toml`, which is the generator's only until its user edits it.

use std::{fs, path::Path};

use super::{File, MARK, is_generated};

const CHECKSUM: &str = "(checksum ";

impl File {
    /// A `Cargo.toml`, of `body` for a package's name. The crate keeps the name `former` if it has it.
    pub(crate) fn manifest(
        command: &str,
        name: &str,
        former: Option<&str>,
        body: impl Fn(&str) -> String,
    ) -> Self {
        let command = crate::text::one_line(command);
        let text = |name| {
            let body = body(name);
            let sum = checksum(&body);
            format!(
                "# {MARK}{command}` {CHECKSUM}{sum}). Once you edit it, it is yours and is left alone.\n{body}"
            )
        };
        Self {
            under_former_name: former.map(text),
            ..Self::new("Cargo.toml", text(name))
        }
    }
}

/// What to do about a manifest that is there already.
pub(super) enum Verdict {
    /// It is generated, and should be this.
    Write(String),
    /// It has been taken over, and does not mention these dependencies of the code.
    Keep { lacking: Vec<String> },
    /// It belongs to another package.
    Foreign,
}

pub(super) fn judge(wanted: File, found: &str, package: &Path) -> Verdict {
    if is_untouched(found) {
        let has_its_name = |text: &String| name_line(text) == name_line(found);
        let former = wanted.under_former_name.filter(has_its_name);
        return Verdict::Write(former.unwrap_or(wanted.text));
    }
    // Without this, `--out .` in a project would scatter a second crate among its files.
    let sources = package.join("src");
    let is_ours = match fs::read(sources.join("lib.rs")) {
        Ok(root) => is_generated(&root),
        Err(_) => {
            let mut files = fs::read_dir(sources).into_iter().flatten();
            found.contains("[package]") && files.next().is_none()
        }
    };
    if !is_ours {
        return Verdict::Foreign;
    }
    let is_mentioned = |line: &&str| {
        let name = line.split(' ').next().unwrap_or_default();
        let lines = found.lines().filter(|line| !line.trim().starts_with('#'));
        let mut words = lines.flat_map(|line| line.split([' ', '\t', '=', '.', '"', ']']));
        words.any(|word| word == name)
    };
    let lacking = dependencies(&wanted.text).filter(|line| !is_mentioned(line));
    Verdict::Keep {
        lacking: lacking.map(str::to_owned).collect(),
    }
}

/// The lines of a generated manifest for the dependencies that are not optional.
pub(crate) fn dependencies(manifest: &str) -> impl Iterator<Item = &str> {
    let lines = manifest.lines();
    let table = lines.skip_while(|line| *line != "[dependencies]").skip(1);
    table
        .take_while(|line| !line.is_empty())
        .filter(|line| !line.contains("optional"))
}

/// The first release wrote no checksum, so its mark alone decides.
fn is_untouched(found: &str) -> bool {
    let Some((before, after)) = found.split_once(CHECKSUM) else {
        return is_generated(found.as_bytes());
    };
    let body = after.split_once('\n').unwrap_or_default().1;
    before.contains(MARK) && !before.contains('\n') && after.starts_with(&checksum(body))
}

fn name_line(manifest: &str) -> Option<&str> {
    manifest.lines().find(|line| line.starts_with("name = "))
}

/// FNV-1a, of all but the white space, which Git and editors change unasked.
fn checksum(text: &str) -> String {
    let bytes = text.bytes().filter(|byte| !byte.is_ascii_whitespace());
    let sum = bytes.fold(0x811C_9DC5_u32, |sum, byte| {
        (sum ^ u32::from(byte)).wrapping_mul(0x0100_0193)
    });
    format!("{sum:08x}")
}
