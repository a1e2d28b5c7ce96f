//! `import`, and `decode` and `diff` on the files that it reads.

mod command;
mod device_tree;
mod iio;
mod no_os;
mod to_rust;
mod tolerated;

use crate::samples::line_of;
use crate::support::{Run, ad9364};

fn fixture(name: &str) -> String {
    format!(
        "{}/tests/fixtures/import/{name}",
        env!("CARGO_MANIFEST_DIR")
    )
}

fn text_of(name: &str) -> String {
    std::fs::read_to_string(fixture(name)).unwrap()
}

fn import(text: &str) -> Run {
    ad9364(&["import", "-"], text)
}

/// The script's lines, without the comment.
#[track_caller]
fn lines(run: &Run) -> Vec<&str> {
    assert_eq!(run.code, 0, "{}", run.stderr);
    run.stdout
        .lines()
        .filter(|it| !it.starts_with('#'))
        .collect()
}

#[track_caller]
fn assert_lists(run: &Run, wanted: &[&str]) {
    let found = lines(run);
    assert!(wanted.iter().all(|it| found.contains(it)), "{found:#?}");
}

/// There are just these warnings: each at the line of `file` that holds the first text, and
/// holding the second.
#[track_caller]
fn assert_warns(run: &Run, file: &str, wanted: &[(&str, &str)]) {
    assert_eq!(run.stderr.lines().count(), wanted.len(), "{}", run.stderr);
    wanted
        .iter()
        .for_each(|&(at, text)| assert_warning(run, file, at, text));
}

#[track_caller]
fn assert_warning(run: &Run, file: &str, at: &str, text: &str) {
    let place = format!(":{}: ", line_of(file, at));
    let is_it =
        |line: &str| line.starts_with("warning") && line.contains(&place) && line.contains(text);
    assert!(
        run.stderr.lines().any(is_it),
        "{place}{text}\n{}",
        run.stderr
    );
}

/// With `from` changed to `to`, the file is refused at that line.
#[track_caller]
fn assert_refused(file: &str, from: &str, to: &str, cause: &str) {
    let run = import(&file.replacen(from, to, 1));
    let start = format!("error: <stdin>:{}: ", line_of(file, from));
    let first = run.stderr.lines().next().unwrap_or_default();
    assert!(
        first.starts_with(&start) && first.contains(cause),
        "{to}: {run:#?}"
    );
    assert_eq!((run.code, &*run.stdout), (2, ""));
}
