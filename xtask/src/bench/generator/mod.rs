//! The generator and its crates, beside svd2rust.

mod contest;
mod cost;
mod modify;
mod workshop;

use std::path::Path;

use anyhow::Result;

use crate::process::finish;
use contest::{Contest, Pair};
use workshop::Workshop;

const SVD: &str = "pac/ad9364.svd";

pub fn run(root: &Path) -> Result<()> {
    let workshop = Workshop::open(root)?;
    let tenfold = workshop.path("tenfold.svd");
    finish(workshop.tool("examples/tenfold").arg(SVD).arg(&tenfold))?;
    let small = Contest::run(&workshop, Path::new(SVD), &[], 7)?;
    let with_debug = Contest::run(&workshop, Path::new(SVD), &["--impl-debug"], 7)?;
    let large = Contest::run(&workshop, &tenfold, &[], 3)?;
    let counts = modify::count(&workshop, root)?;
    print_costs(&small, &with_debug, &large);
    print_instructions(&counts);
    Ok(())
}

fn print_costs(small: &Contest, with_debug: &Contest, large: &Contest) {
    let unformatted = Pair {
        peer: small.peer_unformatted,
        ..small.generate
    };
    println!("| CPU time, peak memory | regmap-gen | svd2rust | time ratio |\n|---|---|---|---|");
    for (job, Pair { ours, peer }) in [
        ("generate and format", small.generate),
        ("the same, svd2rust left unformatted", unformatted),
        ("`cargo check`", small.check),
        ("the same, svd2rust with `--impl-debug`", with_debug.check),
        ("ten times: generate and format", large.generate),
        ("ten times: `cargo check`", large.check),
    ] {
        println!("| {job} | {ours} | {peer} | {:.2} |", ours.time_over(peer));
    }
}

fn print_instructions(counts: &[modify::Count]) {
    let row = |name: &str, of: fn(&modify::Count) -> usize| {
        let total: usize = counts.iter().map(of).sum();
        let beats_typed = counts
            .iter()
            .filter(|count| of(count) < count.typed)
            .count();
        let margin = counts
            .iter()
            .map(|count| count.typed.saturating_sub(of(count)))
            .max();
        println!(
            "| {name} | {total} | {beats_typed} | {} |",
            margin.unwrap_or(0)
        );
    };
    println!(
        "\n| `modify` of {} fields | instructions | fields shorter than typed | by at most |\n|---|---|---|---|",
        counts.len()
    );
    row("typed", |count| count.typed);
    row("masks", |count| count.masks);
    row("masks, but none on the value", |count| count.unguarded);
    for count in counts.iter().filter(|count| count.typed > count.masks) {
        println!(
            "\n`{}` takes {} typed and {} with masks.",
            count.field, count.typed, count.masks
        );
    }
}
