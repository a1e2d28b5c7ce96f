//! The `regmap-gen` command, as a user runs it.

use std::{
    fs,
    io::Write,
    process::{Child, Command, Stdio},
};

use tempfile::TempDir;

use crate::{EVERYTHING, VENDOR, edit};

pub struct Folder(pub TempDir);

pub struct Outcome {
    pub code: i32,
    pub out: String,
    pub errors: String,
}

impl Folder {
    pub fn new() -> Self {
        let folder = Self(TempDir::new().unwrap());
        folder.write("map.yaml", EVERYTHING);
        folder
    }

    pub fn write(&self, name: &str, text: &str) {
        let path = self.0.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }

    pub fn read(&self, name: &str) -> Option<String> {
        fs::read_to_string(self.0.path().join(name)).ok()
    }

    pub fn start(&self, arguments: &str) -> Child {
        let mut command = Command::new(env!("CARGO_BIN_EXE_regmap-gen"));
        command
            .args(arguments.split(' '))
            .current_dir(self.0.path())
            .env_remove("CLICOLOR_FORCE");
        command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap()
    }

    pub fn run(&self, arguments: &str) -> Outcome {
        finish(self.start(arguments), "")
    }
}

pub fn finish(mut child: Child, input: &str) -> Outcome {
    child
        .stdin
        .take()
        .unwrap()
        .write_all(input.as_bytes())
        .unwrap();
    let output = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Outcome {
        code: output.status.code().unwrap(),
        out: text(output.stdout),
        errors: text(output.stderr),
    }
}

#[test]
fn check_counts_a_file_or_standard_input() {
    let folder = Folder::new();
    assert_eq!(
        folder.run("check map.yaml").out,
        "probe: 10 registers, 14 fields, 2 words, 2 enums\n"
    );
    let piped = finish(folder.start("check -"), VENDOR);
    assert_eq!(
        (piped.code, piped.out.as_str()),
        (0, "odd_mcu: 18 registers, 50 fields, 0 words, 1 enum\n")
    );
    assert!(
        piped.errors.contains("<stdin>:39:") && !piped.errors.contains('\u{1B}'),
        "{}",
        piped.errors
    );
    assert_eq!(finish(folder.start("check --quiet -"), VENDOR).errors, "");
}

#[test]
fn a_bad_map_exits_with_1_and_writes_nothing() {
    let folder = Folder::new();
    folder.write("map.yaml", &edit(EVERYTHING, "name: armed", "name: type"));
    let outcome = folder.run("generate map.yaml --out pac");
    assert_eq!((outcome.code, folder.read("pac/Cargo.toml")), (1, None));
    assert!(outcome.errors.contains("map.yaml:"), "{}", outcome.errors);
    assert_eq!(folder.run("check absent.yaml").code, 1);
    assert_eq!(folder.run("convert map.yaml").code, 2);
}

#[test]
fn a_name_that_would_not_compile_cleanly_is_bad_usage() {
    let folder = Folder::new();
    for (name, code) in [
        ("self", 2),
        ("My_Pac", 2),
        ("a__b", 2),
        ("3com", 2),
        ("stm32f4-pac", 0),
    ] {
        assert_eq!(
            folder
                .run(&format!("generate map.yaml --out pac --name {name}"))
                .code,
            code,
            "{name}"
        );
    }
}

#[test]
fn generate_replaces_only_its_own_files() {
    let folder = Folder::new();
    folder.write("pac/src/mine.rs", "// Mine.");
    assert_eq!(folder.run("generate map.yaml --out pac --check").code, 1);
    assert_eq!(folder.run("generate map.yaml --out pac").code, 0);
    assert_eq!(folder.run("generate map.yaml --out pac --check").code, 0);
    assert_eq!(
        folder
            .run("generate map.yaml --out pac --backend mmio --name other")
            .code,
        0
    );
    assert!(
        folder
            .read("pac/Cargo.toml")
            .unwrap()
            .contains("name = \"other\"")
    );
    assert_eq!(folder.read("pac/src/enums.rs"), None);
    assert_eq!(folder.read("pac/src/mine.rs").unwrap(), "// Mine.");
}

#[test]
fn no_command_overwrites_a_file_of_the_users() {
    let folder = Folder::new();
    for (arguments, file) in [
        ("generate map.yaml --out pac", "pac/Cargo.toml"),
        ("convert map.yaml mine.svd", "mine.svd"),
        ("doc map.yaml --out mine.html", "mine.html"),
        ("schema --out mine.json", "mine.json"),
    ] {
        folder.write(file, "mine");
        let outcome = folder.run(arguments);
        assert_eq!(
            (outcome.code, folder.read(file).unwrap().as_str()),
            (1, "mine")
        );
        assert!(outcome.errors.contains(file), "{}", outcome.errors);
    }
    assert_eq!(folder.read("pac/src/lib.rs"), None);
}

#[test]
fn no_command_overwrites_its_input() {
    let folder = Folder::new();
    assert_eq!(folder.run("convert map.yaml map.svd").code, 0);
    let converted = folder.read("map.svd");
    for arguments in [
        "doc map.svd --out ./map.svd",
        "convert map.svd map.svd --to yaml",
    ] {
        let outcome = folder.run(arguments);
        assert_eq!((outcome.code, &folder.read("map.svd")), (1, &converted));
        assert!(
            outcome.errors.contains("is the input"),
            "{}",
            outcome.errors
        );
    }
}

#[test]
fn any_depth_of_yaml_is_refused_with_the_limit() {
    let folder = Folder::new();
    for opening in ["[", "{a: ", "- "] {
        let outcome = finish(folder.start("check -"), &opening.repeat(10_000));
        assert!(
            outcome.errors.contains("limit of 32 levels"),
            "{}",
            outcome.errors
        );
    }
}

#[test]
fn doc_writes_an_index_into_a_folder() {
    let folder = Folder::new();
    assert_eq!(folder.run("doc map.yaml --out site/").code, 0);
    assert!(
        folder
            .read("site/index.html")
            .unwrap()
            .contains("<title>probe registers")
    );
}

#[test]
#[cfg(unix)]
fn a_pipe_is_not_taken_for_a_file() {
    let outcome = Folder::new().run("doc map.yaml --out /dev/stdout");
    assert!(
        outcome.code == 1 && outcome.errors.contains("in the way"),
        "{}",
        outcome.errors
    );
}

#[test]
fn convert_there_and_back_shows_no_difference() {
    let folder = Folder::new();
    assert_eq!(folder.run("convert map.yaml --out chip.SVD").code, 0);
    assert_eq!(folder.run("convert chip.SVD back.yml").code, 0);
    let outcome = folder.run("diff map.yaml back.yml");
    assert_eq!((outcome.code, outcome.out.as_str()), (0, "no changes\n"));
}

#[test]
fn diff_exits_with_3_on_a_breaking_change() {
    let folder = Folder::new();
    let outcome = finish(
        folder.start("diff map.yaml -"),
        &edit(EVERYTHING, "name: armed", "name: ready"),
    );
    assert_eq!(
        outcome.out,
        "breaking    field system.Events.armed: renamed to ready\n1 change, 1 breaking\n"
    );
    assert_eq!(outcome.code, 3);
    assert_eq!(folder.run("diff - -").code, 2);
}

#[test]
fn errata_are_listed_as_plain_text() {
    let page = Folder::new().run("doc map.yaml --errata").out;
    for row in [
        r"|  | the block | Table 1 | The sheet has three channels \| the chip two. |",
        "| 0x100, 0x200 | `control`, bit 7 | Table 3 | The sheet says 0. It is 1. |",
        r"|  | enum `gain` | Table 2 | Code 1 is \*not\* \<reserved\>. |",
        "| 0x010 | `Events` |  | The sheet omits this register. |",
    ] {
        assert!(page.lines().any(|line| line == row), "{page}");
    }
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let folder = Folder::new();
    let mut child = folder.start("doc -");
    drop(child.stdout.take());
    let outcome = finish(child, EVERYTHING);
    assert_eq!((outcome.code, outcome.errors.as_str()), (0, ""));
}
