use super::sample::{Sample, sample};

fn att(text: &str) -> Sample {
    sample("att", text)
}

#[test]
fn lines_have_one_to_five_fields() {
    att("\n0 1 a\n1\t2\tb\tb\n 2  03 c c 0.5 \n3\n1 2.5\n").is("/a|abc/");
    att("0 1 go\n1\n").is("'go'");
    att("0 1 a a 1 1\n").fails("malformed_file", "more than five", "0 1 a");
    att("0 1 a\nend\n").fails("malformed_file", "a state is a number", "end");
    att("0 1 a\n1 b\n").fails("malformed_file", "a weight is a number", "b");
}

#[test]
fn an_infinite_weight_is_not_final() {
    att("0 Infinity\n0 1 a\n1 2 b\n1\n2 0\n1 Infinity\n").is("/ab/");
    att("0 1 a a Infinity\n1\n").warns("weight is infinite", "/a/");
}

#[test]
fn the_first_line_gives_the_start() {
    att("1 0 a\n0 1 b\n0\n").warns("foma and HFST start in 0", "/a(ba)*/");
    att("").warns("the file is empty", "empty");
}

#[test]
fn epsilon_has_five_spellings() {
    for sign in ["<eps>", "<epsilon>", "@0@", "@_EPSILON_SYMBOL_@", "ε"] {
        att(&format!("0 1 {sign} @0@\n1 2 a\n2\n")).is("/a/");
    }
}

#[test]
fn zero_is_a_letter_unless_the_call_says_otherwise() {
    let numbers = "0 1 0\n1 2 7\n2 3 0\n3\n";
    att(numbers).warns("epsilon = \"0\"", "/070/");
    att(numbers).with("epsilon = \"0\"").is("/7/");
    att("0 1 0\n1 2 a\n2\n").is("/0a/");
}

#[test]
fn a_transducer_is_refused() {
    att("0 1 a a\n1 2 b x\n2\n").fails("not_an_acceptor", "reads `b` and writes `x`", "b x");
    att("0 1 a <eps>\n").fails("not_an_acceptor", "transducer", "a");
    att("0 1 a 1 1\n").fails("not_an_acceptor", "transducer", "a");
    att("0\t1\t \ta\n").fails("not_an_acceptor", "transducer", " \ta");
}

#[test]
fn a_fourth_field_is_a_weight_only_if_it_can_be_no_label() {
    att("0 1 a 0.5\n1 2 b 1\n2\n").warns("`0.5` after the label `a`", "/ab/");
    att("0 1 a a\n1 2 b 1\n2\n").fails("not_an_acceptor", "transducer", "b 1");
    att("0 1 1 2\n1\n").fails("not_an_acceptor", "transducer", "1 2");
    let acceptor = "format = \"att-acceptor\"";
    att("0 1 1 2\n1\n").with(acceptor).is("/1/");
    att("0 1 a a\n").with(acceptor).fails("malformed_file", "a weight is a number", "a");
}

#[test]
fn blanks_are_read_as_foma_and_hfst_write_them() {
    att("0\t1\t \t \n1\t2\ta b\ta b\n2\n").is("' ' 'a b'");
    att("0 1 @_SPACE_@\n1 2 @_TAB_@\n2 3 a@_COLON_@b\n3\n").is("\" \\t\" 'a:b'");
}

#[test]
fn what_is_no_letter_is_refused() {
    att("0 1 a\n1\n--\n0\n").fails("unsupported_file", "more than one machine", "--");
    att("0 1 @_IDENTITY_SYMBOL_@\n").fails("unsupported_file", "wildcard", "@_ID");
    att("0 1 @U.case.up@\n").fails("unsupported_file", "flag diacritic", "@U");
}
