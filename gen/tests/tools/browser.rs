//! The register browser, in headless Chromium.

use std::{fs, process::Command};

use regmap_gen::html;

use crate::{EVERYTHING, REACHED, edit, load};

#[test]
#[ignore = "needs Chromium: `chromium` on the path, or named by $CHROMIUM"]
fn the_page_works_in_chromium() {
    run_checks(EVERYTHING, include_str!("fixtures/browser_checks.js"));
    run_checks(REACHED, include_str!("fixtures/reached_checks.js"));
}

fn run_checks(map: &str, script: &str) {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("page.html");
    let checks = format!("<script>{script}</script></body>");
    fs::write(
        &path,
        edit(&html::write(&load(map), "test"), "</body>", &checks),
    )
    .unwrap();
    // Chromium's sandbox does not start as root, which CI is; the page is our own.
    let output = Command::new(std::env::var_os("CHROMIUM").unwrap_or("chromium".into()))
        .args([
            "--headless",
            "--no-sandbox",
            "--disable-gpu",
            "--disable-background-networking",
        ])
        .args(["--virtual-time-budget=5000", "--dump-dom"])
        .arg(format!(
            "--user-data-dir={}",
            folder.path().join("profile").display()
        ))
        .arg(&path)
        .output()
        .expect("Chromium starts");
    let page = String::from_utf8_lossy(&output.stdout);
    let title = page
        .split_once("<title>")
        .and_then(|(_, rest)| rest.split_once("</title>"));
    let (verdict, _) =
        title.unwrap_or_else(|| panic!("{}", String::from_utf8_lossy(&output.stderr)));
    assert_eq!(verdict, "every check passed");
}

#[test]
fn every_link_has_a_target_and_text_stays_text() {
    let page = [EVERYTHING, REACHED]
        .map(|map| html::write(&load(map), "test"))
        .concat();
    let targets: Vec<_> = page
        .split("href=\"")
        .skip(1)
        .map(|rest| rest.split_once('"').unwrap().0)
        .collect();
    assert!(targets.contains(&"#right.rate_high"));
    for target in targets {
        assert!(
            page.contains(&format!("id=\"{}\"", target.strip_prefix('#').unwrap())),
            "{target}"
        );
    }
    assert!(
        page.contains("&lt;/script&gt;&lt;b id=injected&gt;") && !page.contains("<b id=injected>")
    );
}
