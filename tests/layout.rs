//! The rules of docs/architecture.md that the compiler does not check.
#![cfg(feature = "cli")]

mod cli_support;

use cli_support::{files_in, read_text};
use regex::Regex;

/// Each source file's module, path and code without its tests.
fn sources() -> impl Iterator<Item = (String, String, String)> {
    let files = files_in("src")
        .into_iter()
        .filter(|file| file.ends_with(".rs") && !file.ends_with("tests.rs"));
    files.map(|file| {
        let module = file.split(['/', '.']).nth(1).unwrap().to_owned();
        let code = read_text(&file).split("#[cfg(test)]\nmod tests {").next().unwrap().to_owned();
        (module, file, code)
    })
}

#[test]
fn a_module_uses_only_those_above_it() {
    let page = read_text("docs/architecture.md");
    let row = Regex::new(r"(?m)^\| `([a-z]+)` \|").unwrap();
    let order: Vec<&str> = row.captures_iter(&page).map(|row| row.extract::<1>().1[0]).collect();
    let place = |module: &str| {
        order
            .iter()
            .position(|&listed| listed == module)
            .unwrap_or_else(|| panic!("`{module}` has no row"))
    };
    let used = Regex::new(r"crate::([a-z]+)::(\w*)").unwrap();
    for (module, file, code) in sources().filter(|(module, ..)| module != "lib" && module != "main")
    {
        for (path, [other, item]) in used.captures_iter(&code).map(|found| found.extract()) {
            let is_public_error =
                module == "language" && (other, item) == ("diagnostic", "Diagnostic");
            assert!(place(other) <= place(&module) || is_public_error, "{file} uses {path}");
        }
    }
}

#[test]
fn only_the_platform_reaches_the_system() {
    let system = Regex::new(r"std::(fs|process|thread|env)\b|\bInstant\b|SystemTime|RandomState|tempfile::[A-Z]|\.(exists|is_dir|is_file|canonicalize|metadata)\(\)").unwrap();
    let reaching = sources().filter(|(.., code)| system.is_match(code));
    let mut modules: Vec<String> = reaching.map(|(module, ..)| module).collect();
    modules.sort();
    modules.dedup();
    assert_eq!(modules, ["cli", "main", "platform"]);
}

#[test]
fn a_module_of_counting_uses_only_those_declared_before_it() {
    let root = read_text("src/counting/mod.rs");
    let declaration = Regex::new(r"(?m)^mod (\w+);").unwrap();
    let order: Vec<&str> =
        declaration.captures_iter(&root).map(|it| it.extract::<1>().1[0]).collect();
    let place = |module: &str| order.iter().position(|&declared| declared == module);
    let [from_inside, from_beside] =
        [r"crate::counting::\{?(\w+)", r"super::\{?(\w+)"].map(|path| Regex::new(path).unwrap());
    for (_, file, code) in sources().filter(|(module, ..)| module == "counting") {
        let own = file.split(['/', '.']).nth(2).unwrap();
        if own == "mod" || own == "tests" {
            continue;
        }
        let is_top = [format!("{own}.rs"), format!("{own}/mod.rs")]
            .iter()
            .any(|it| file == format!("src/counting/{it}"));
        let beside = from_beside.captures_iter(&code).filter(|_| is_top);
        for (path, [other]) in from_inside.captures_iter(&code).chain(beside).map(|it| it.extract())
        {
            assert!(place(other).is_some() && place(other) <= place(own), "{file} uses {path}");
        }
    }
}
