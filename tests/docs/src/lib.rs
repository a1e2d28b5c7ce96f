//! Each page's Rust samples, as doctests.

macro_rules! pages {
    ($($name:ident: $file:literal,)*) => {
        $(
            #[cfg(doctest)]
            #[doc = include_str!(concat!("../../../", $file))]
            mod $name {}
        )*
    };
}

pages! {
    readme: "README.md",
    architecture: "docs/architecture.md",
    benchmarks: "docs/benchmarks.md",
    boards: "docs/boards.md",
    command_line: "docs/command-line.md",
    driver: "docs/driver.md",
    filters: "docs/filters.md",
    generator: "docs/generator.md",
    input_files: "docs/input-files.md",
    link: "docs/link.md",
    map_format: "docs/map-format.md",
    pac: "docs/pac.md",
    scripts: "docs/scripts.md",
    simulator: "docs/simulator.md",
}
