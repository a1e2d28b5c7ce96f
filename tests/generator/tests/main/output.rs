//! Putting files on disk.

use std::{fs, path::Path};

use regmap_gen::output::{Action, Error, File, Output, header};

fn generated(body: &str) -> String {
    format!("// {}\n{body}", header("make"))
}

fn files(bodies: &[(&str, &str)]) -> Vec<File> {
    bodies
        .iter()
        .map(|(path, body)| File::new(path, generated(body)))
        .collect()
}

fn write(root: &Path, bodies: &[(&str, &str)]) -> Result<Vec<(Action, String)>, Error> {
    let plan = Output::new(root, files(bodies)).sweep("src").plan()?;
    plan.apply()?;
    let name = |path: &Path| path.file_name().unwrap().to_str().unwrap().to_owned();
    Ok(plan
        .changes()
        .iter()
        .map(|change| (change.action, name(&change.path)))
        .collect())
}

#[test]
fn only_what_changed_is_touched() {
    let root = tempfile::tempdir().unwrap();
    let root = root.path();
    write(
        root,
        &[
            ("src/same", "1"),
            ("src/edited", "1"),
            ("src/old/stale", "1"),
            ("unswept", "1"),
        ],
    )
    .unwrap();
    fs::write(root.join("src/mine"), "not generated").unwrap();
    let modified = || {
        fs::metadata(root.join("src/same"))
            .unwrap()
            .modified()
            .unwrap()
    };
    let before = modified();

    let changes = write(
        root,
        &[("src/same", "1"), ("src/edited", "2"), ("src/new", "1")],
    )
    .unwrap();
    let expected = [
        (Action::Update, "edited"),
        (Action::Create, "new"),
        (Action::Remove, "stale"),
    ];
    assert_eq!(
        changes,
        expected.map(|(action, name)| (action, name.to_owned()))
    );
    assert_eq!(modified(), before);
    assert_eq!(
        fs::read_to_string(root.join("src/edited")).unwrap(),
        generated("2")
    );
    assert!(
        root.join("src/mine").exists()
            && root.join("unswept").exists()
            && !root.join("src/old").exists()
    );
}

#[test]
fn a_file_that_was_not_generated_stops_everything() {
    let root = tempfile::tempdir().unwrap();
    let mine = root.path().join("mine");
    fs::write(&mine, "precious").unwrap();
    let error = write(root.path(), &[("first", "1"), ("mine", "1")]).unwrap_err();
    assert!(matches!(error, Error::NotGenerated(paths) if paths == [mine.clone()]));
    assert_eq!(fs::read_to_string(mine).unwrap(), "precious");
    assert_eq!(fs::read_dir(root.path()).unwrap().count(), 1);
}

#[test]
fn a_failed_write_leaves_the_old_files_and_no_drafts() {
    let root = tempfile::tempdir().unwrap();
    write(root.path(), &[("first", "1")]).unwrap();
    let plan = Output::new(
        root.path(),
        files(&[("first", "2"), ("folder/second", "2")]),
    )
    .plan()
    .unwrap();
    fs::write(root.path().join("folder"), "a file in the way").unwrap();
    assert!(matches!(plan.apply(), Err(Error::Io(..))));
    assert_eq!(
        fs::read_to_string(root.path().join("first")).unwrap(),
        generated("1")
    );
    assert_eq!(fs::read_dir(root.path()).unwrap().count(), 2);
}
