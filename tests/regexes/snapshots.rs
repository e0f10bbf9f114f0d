//! The diagnostics about regexes as a user sees them. `INSTA_UPDATE=always` rewrites them.

use crate::cli_support::Folder;

#[test]
fn diagnostics() {
    let lines = r#"
        /(0+1)*1/
        "a" + "b"
        /[a&&b]/
        /[[a-c][x-z]]/
        /(?i)[а-я]/
        /a.b/ over bytes
        /[a-zà-ÿ]/ over ascii
        /a.b/
        /[^a]é/
        containing(/ab/)
        textbook("ab?")
        textbook("a U b")
        /[^]a[b]/ over [ab]
        /(?=a)(?!ab)/
        textbook("(a+)b")
        /(a+)-\1/
        /(?=(a))\1/
        /\p{Elvish}/
        //etc/.*/
        /https?://[a-z]+/
        /$[0-9]+/
    "#;
    let folder = Folder::new();
    let lines = lines.lines().map(str::trim).filter(|line| !line.is_empty());
    let said = lines.map(|line| format!("> {line}\n{}\n", folder.kq(&["-e", line]).err));
    insta::with_settings!({ snapshot_path => "../snapshots", prepend_module_to_snapshot => false }, {
        insta::assert_snapshot!("regexes", said.collect::<String>());
    });
}
