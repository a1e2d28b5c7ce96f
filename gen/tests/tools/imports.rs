//! No module of the generator imports one that imports it, however many lie between.

use std::{
    collections::{BTreeMap, BTreeSet},
    fs,
    path::{Path, PathBuf},
};

use proc_macro2::{TokenStream, TokenTree};

type Graph = BTreeMap<String, BTreeSet<String>>;

fn source_files(path: &Path) -> Vec<PathBuf> {
    match fs::read_dir(path) {
        Ok(entries) => entries
            .flat_map(|entry| source_files(&entry.unwrap().path()))
            .collect(),
        Err(_) if path.extension().is_some_and(|ending| ending == "rs") => vec![path.to_owned()],
        Err(_) => Vec::new(),
    }
}

/// The names that follow `start::`, but in unit tests and in code that is only quoted.
fn names_after(start: &str, code: TokenStream, names: &mut BTreeSet<String>) {
    let mut before = [(); 3].map(|()| String::new());
    for token in code {
        let is_path = before == [start, ":", ":"];
        let is_skipped = before[1..] == ["quote", "!"] || before[1..] == ["mod", "tests"];
        before.rotate_left(1);
        before[2].clear();
        match token {
            TokenTree::Group(list) if is_path => {
                let items: Vec<_> = list.stream().into_iter().collect();
                let items = items.split(|item| item.to_string() == ",");
                names.extend(items.filter_map(|item| Some(item.first()?.to_string())));
            }
            TokenTree::Group(_) if is_skipped => {}
            TokenTree::Group(group) => names_after(start, group.stream(), names),
            name if is_path => drop(names.insert(name.to_string())),
            other => before[2] = other.to_string(),
        }
    }
}

/// What each module in a folder takes from the others through `start::`, and from their `root`.
fn imports(folder: &str, root: &str, start: &str) -> Graph {
    let tokens = |path: &Path| fs::read_to_string(path).unwrap().parse().unwrap();
    let (mut graph, mut owners) = (Graph::new(), BTreeMap::new());
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        let module = path.file_stem().unwrap().to_str().unwrap().to_owned();
        if module == "bin" || path.ends_with(root) {
            continue;
        }
        let (mut used, mut exported) = (BTreeSet::new(), BTreeSet::from([module.clone()]));
        for file in source_files(&path) {
            names_after(start, tokens(&file), &mut used);
        }
        names_after(
            &module,
            tokens(&Path::new(folder).join(root)),
            &mut exported,
        );
        owners.extend(exported.into_iter().map(|name| (name, module.clone())));
        graph.insert(module, used);
    }
    let modules: BTreeSet<_> = graph.keys().cloned().collect();
    for (module, used) in &mut graph {
        let owner = |name: &String| match modules.get(name) {
            Some(module) => module.clone(),
            None => owners.get(name).map_or(root, String::as_str).to_owned(),
        };
        *used = used.iter().map(owner).collect();
        used.remove(module);
    }
    graph.insert(root.into(), modules);
    graph
}

/// What is left when all that lies on no cycle is taken away.
fn cycles(mut graph: Graph) -> Vec<String> {
    loop {
        let before = graph.clone();
        graph.retain(|module, used| {
            used.iter().any(|other| before.contains_key(other))
                && before.values().any(|used| used.contains(module))
        });
        if graph.len() == before.len() {
            return graph.into_keys().collect();
        }
    }
}

#[test]
fn there_is_no_cycle() {
    for (folder, root, start, [high, low]) in [
        ("src", "lib.rs", "crate", ["rust", "names"]),
        ("src/rust", "mod.rs", "super", ["block", "register"]),
    ] {
        let mut graph = imports(folder, root, start);
        assert_eq!(cycles(graph.clone()), [""; 0], "in {folder}: {graph:?}");
        graph.get_mut(low).unwrap().insert(high.into());
        assert!(cycles(graph).contains(&low.into()), "one would be seen");
    }
}
