use super::random::{AWKWARD, Random, quoted};
use super::sample::{assert_error, warnings};
use crate::cli_support::Folder;
use std::fs;

const EXTENSIONS: [&str; 5] = ["kq", "jff", "mata", "att", "dot"];

/// The awkward letters that a format cannot hold.
fn is_refused(extension: &str, letter: &str) -> bool {
    let breaks_a_line = ["\n", "\r", "\0", "\u{212b}", "e\u{301}"].contains(&letter);
    match extension {
        "jff" => letter.chars().count() > 1 || ["\0", "\u{1}", "\u{ffff}"].contains(&letter),
        "mata" => breaks_a_line || letter == "\\\"",
        "att" => breaks_a_line || ["ε", "<eps>", "@0@", "@_SPACE_@", "@P.a.b@"].contains(&letter),
        "dot" => ["ε", "λ", "eps", "epsilon"].contains(&letter),
        _ => false,
    }
}

fn round_trip(extension: &str) -> String {
    format!("save \"f.{extension}\" in A\nassert load(\"f.{extension}\") == A\n")
}

#[test]
fn a_random_automaton_loads_back_as_the_same_language() {
    for (seed, extension) in (0..).zip(EXTENSIONS) {
        let mut random = Random::new(seed);
        let letters: Vec<&str> =
            AWKWARD.into_iter().filter(|letter| !is_refused(extension, letter)).collect();
        let mut script = String::new();
        for _ in 0..100 {
            let names = &AWKWARD[random.below(AWKWARD.len())..];
            let some = [0; 4].map(|_| random.pick(&letters));
            script += &(random.automaton(6, names, &some) + &round_trip(extension));
        }
        let run = Folder::new().with("a.kq", script).kq(&["test", "a.kq"]);
        assert!(run.out.contains("100 passed, 0 failed"), "{extension}: {run:#?}");
    }
}

#[test]
fn every_awkward_letter_survives_or_is_refused_by_name() {
    for extension in EXTENSIONS {
        let mut script = String::new();
        for letter in AWKWARD {
            let definition =
                format!("let A = {0} | 'x' | 'y' {0} over {{x, y, {0}}}\n", quoted(letter));
            if is_refused(extension, letter) {
                let run =
                    Folder::new().kq(&["--json", "-e", &(definition + &round_trip(extension))]);
                assert_error(&run, "unsavable_letter", "cannot hold the letter");
            } else {
                script += &(definition + &round_trip(extension));
            }
        }
        let run = Folder::new().with("a.kq", script).kq(&["a.kq"]);
        assert_eq!(run.code, 0, "{extension}: {}", run.err);
    }
}

#[test]
fn the_smallest_languages_and_computed_ones_load_back() {
    for extension in EXTENSIONS {
        for language in
            ["empty", "\"\"", "empty over [ab]", "minimal(/a/ & /b/)", "~/ab*/ over [abc]"]
        {
            let run = Folder::new()
                .kq(&["-e", &format!("let A = {language}\n{}", round_trip(extension))]);
            assert_eq!(run.code, 0, "{language} as {extension}: {run:#?}");
        }
    }
}

#[test]
fn a_declared_alphabet_is_kept_or_its_loss_is_told() {
    let save = |language: &str, extension: &str| {
        let script = format!("{language}; save \"f.{extension}\"; info in load(\"f.{extension}\")");
        Folder::new().kq(&["--json", "-e", &script])
    };
    for extension in ["kq", "mata"] {
        let run = save("/ab/ over \"cba\"", extension);
        assert_eq!(run.json()[0]["value"]["alphabet"], serde_json::json!(["c", "b", "a"]));
        run.ok();
    }
    for extension in ["jff", "att", "dot"] {
        assert!(
            warnings(&save("/ab/ over \"abc\"", extension))[0].contains("`c`, which no word uses")
        );
        assert!(warnings(&save("/ab/ over \"ba\"", extension))[0].contains("the order"));
        save("/ab/ over \"ab\"", extension).ok();
    }
}

#[test]
fn a_script_keeps_its_name_and_its_states() {
    let folder = Folder::new();
    let block = "automaton Door {\n  start shut 'half open'\n  accept shut\n  \
                 shut -> 'half open' : eps\n  'half open' -> shut : 'eps' push\n}\n";
    folder.kq(&["-e", &format!("{block}save \"f.kq\"")]).ok();
    let text = fs::read_to_string(folder.path().join("f.kq")).unwrap();
    assert!(text.starts_with('#') && text.ends_with(block), "{text}");
}

const WEATHER: &str = "automaton S { start p q; p -> p : a b @ 1/3 a @ 0.25; p -> q : ' @ ' @ 7
    q -> p : a @ 0, b; q -> p : b }\n";

#[test]
fn weights_load_back_or_their_loss_is_told() {
    let chances =
        |source| format!("print [chance 4 from {source} in (L x) for x in [\"a\", \"b\"]]");
    let reader = "let L = ('a' | 'b' | ' @ ')*\n";
    let expected = Folder::new().kq(&["-e", &[WEATHER, reader, &chances("S")].concat()]).ok();
    for extension in EXTENSIONS {
        let folder = Folder::new();
        let saving =
            folder.kq(&["-e", &format!("{}save \"s.{extension}\"", WEATHER.replace("' @ '", "c"))]);
        let keeps_them = matches!(extension, "kq" | "dot");
        assert_eq!(saving.err.contains("kq::weights_lost"), !keeps_them, "{saving:#?}");
        if keeps_them {
            folder.kq(&["-e", &format!("{WEATHER}save \"s.{extension}\"")]).ok();
            let loaded = format!("let T = load(\"s.{extension}\")\n{reader}{}", chances("T"));
            assert_eq!(folder.kq(&["-e", &loaded]).ok(), expected);
        }
    }
}

#[test]
fn every_picture_has_the_weights_as_they_were_written() {
    for (query, file) in [("draw", "s.svg"), ("draw", "s.tex"), ("save", "s.dot")] {
        let folder = Folder::new();
        folder.kq(&["-e", &format!("{WEATHER}{query} \"{file}\"")]).ok();
        let mut text = fs::read_to_string(folder.path().join(file)).unwrap();
        text.retain(|sign| !" \\{}".contains(sign));
        assert!(
            ["b@1/3", "a@0.25", "@7", "a@0"].iter().all(|label| text.contains(label)),
            "{text}"
        );
    }
}

#[test]
fn jflap_states_stand_apart_and_att_starts_in_zero() {
    let folder = Folder::new();
    let script = "minimal(/[ab]*a[ab]{3}/); save \"small.jff\"; /a{400}/; save \"large.jff\"\n\
                  automaton A { accept p; start q; q -> p : a }; save \"f.att\"";
    folder.kq(&["-e", script]).ok();
    let read = |name| fs::read_to_string(folder.path().join(name)).unwrap();
    assert_eq!(read("f.att"), "0\t1\ta\ta\n1\n");
    folder.kq(&["-e", "automaton A { start p; accept q; q -> p : a }; save \"void.att\""]).ok();
    assert!(read("void.att").lines().all(|line| line.contains('\t')), "a state accepts");
    for (text, count) in [(read("small.jff"), 16), (read("large.jff"), 401)] {
        let document = roxmltree::Document::parse(&text).unwrap();
        let [xs, ys] = ["x", "y"].map(|axis| {
            let nodes = document.descendants().filter(|node| node.has_tag_name(axis));
            nodes.map(|node| node.text().unwrap().parse().unwrap()).collect::<Vec<f64>>()
        });
        assert_eq!(xs.len(), count);
        for at in 0..count {
            let is_apart = |other: usize| (xs[at] - xs[other]).hypot(ys[at] - ys[other]) >= 60.0;
            assert!(xs[at] >= 40.0 && ys[at] >= 40.0 && (0..at).all(is_apart), "state {at}");
        }
    }
}

#[test]
fn mata_and_att_files_have_no_epsilon_move() {
    let folder = Folder::new();
    let block =
        "automaton A { start q0 q1; accept q2; q0 -> q2 : eps; q1 -> q1 : a; q2 -> q1 : b }";
    folder.kq(&["-e", &format!("{block}; save \"f.mata\"; save \"f.att\"")]).ok();
    let read = |name| fs::read_to_string(folder.path().join(name)).unwrap();
    assert!(read("f.mata").ends_with("auto\n%Initial q0 q1\n%Final q0\nq0 b q1\nq1 a q1\n"));
    assert_eq!(read("f.att"), "0\t1\ta\ta\n0\t1\tb\tb\n0\n1\t1\ta\ta\n");
}

#[test]
fn numbers_that_openfst_would_misread_point_to_a_symbol_table() {
    let folder = Folder::new();
    let save = |language: &str| folder.kq(&["-e", &format!("save \"f.att\" in {language}")]);
    let zero = warnings(&save("/[01]*/")).concat();
    assert!(zero.contains("`0` as ε") && zero.contains("`save \"f.syms\"`"), "{zero}");
    assert!(warnings(&save("'07' '7'"))[0].contains("`07` as another symbol"));
    save("/[12]*/").ok();
    folder.kq(&["-e", "save \"f.syms\" in \"0 \" over \"\\n0 x\""]).ok();
    let table = fs::read_to_string(folder.path().join("f.syms")).unwrap();
    assert_eq!(table, "<eps>\t0\n0\t1\n@_SPACE_@\t2\nx\t3\n");
}

#[cfg(target_os = "linux")]
#[test]
fn an_interrupted_save_leaves_the_old_file_and_nothing_else() {
    let folder = Folder::new().with("f.att", "old");
    let endless = "/[\\u{4e00}-\\u{9fff}]{50000}/; save \"f.att\"";
    let mut kq = folder
        .command(crate::cli_support::KQ)
        .args(["--timeout", "20", "-e", endless])
        .spawn()
        .unwrap();
    let home = folder.path().canonicalize().unwrap();
    let is_writing = || {
        let open = fs::read_dir(format!("/proc/{}/fd", kq.id())).unwrap().flatten();
        open.filter_map(|file| file.path().read_link().ok()).any(|path| path.starts_with(&home))
    };
    let has_begun = (0..4000).any(|_| {
        std::thread::sleep(std::time::Duration::from_millis(5));
        is_writing()
    });
    // Like Ctrl-C, this gives kq no time to tidy up.
    kq.kill().unwrap();
    kq.wait().unwrap();
    let files = fs::read_dir(&home).unwrap().map(|file| fs::read(file.unwrap().path()).unwrap());
    assert!(has_begun && files.eq([b"old"]));
}

#[cfg(unix)]
#[test]
fn a_link_to_no_file_stays_and_gets_one() {
    let folder = Folder::new().with("far/away", "");
    for (link, target) in [("near.att", "far/link"), ("far/link", "new"), ("loop.att", "loop.att")]
    {
        std::os::unix::fs::symlink(target, folder.path().join(link)).unwrap();
    }
    folder.kq(&["-e", "/a/; save \"near.att\"; assert load(\"far/new\") == /a/"]).ok();
    folder.kq(&["-e", "/a/; save \"loop.att\""]).fails(2, "circle");
    assert!(
        ["near.att", "far/link", "loop.att"]
            .iter()
            .all(|link| folder.path().join(link).is_symlink())
    );
}

#[test]
fn a_failed_save_leaves_the_old_file_and_nothing_else() {
    let folder = Folder::new().with("f.jff", "old").with("f.att", "old");
    assert_error(
        &folder.kq(&["--json", "-e", "'open'; save \"f.jff\""]),
        "unsavable_letter",
        "`open`",
    );
    let endless = "/[\\u{4e00}-\\u{9fff}]{50000}/; save \"f.att\"";
    folder.kq(&["--timeout", "0.3", "-e", endless]).fails(3, "time limit");
    let files = fs::read_dir(folder.path()).unwrap();
    assert_eq!(
        files.map(|file| fs::read(file.unwrap().path()).unwrap()).collect::<Vec<_>>(),
        [b"old"; 2]
    );
}

#[test]
fn a_wrong_path_is_explained() {
    let folder = Folder::new().with("folder.att/inner", "");
    let save = |path: &str| folder.kq(&["--json", "-e", &format!("/a/; save \"{path}\"")]);
    assert_error(&save("f.svg"), "unknown_format", "`f.svg`");
    assert_error(&save("missing/f.att"), "unwritable_file", "folder does not exist");
    assert_error(&save("folder.att"), "unwritable_file", "is a folder");
}

#[cfg(unix)]
#[test]
fn permissions_and_links_are_kept() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let folder = Folder::new().with("private.att", "").with("locked.att", "").with("plain", "");
    let path = |name| folder.path().join(name);
    let mode = |name| fs::metadata(path(name)).unwrap().permissions().mode() & 0o777;
    fs::set_permissions(path("private.att"), fs::Permissions::from_mode(0o640)).unwrap();
    fs::set_permissions(path("locked.att"), fs::Permissions::from_mode(0o444)).unwrap();
    symlink("private.att", path("link.att")).unwrap();
    folder
        .kq(&[
            "-e",
            "/a/; save \"link.att\"; save \"new.att\"; assert load(\"private.att\") == /a/",
        ])
        .ok();
    assert_eq!((mode("private.att"), mode("new.att")), (0o640, mode("plain")));
    assert!(path("link.att").is_symlink());
    folder.kq(&["-e", "/a/; save \"locked.att\""]).fails(2, "read-only");
}
