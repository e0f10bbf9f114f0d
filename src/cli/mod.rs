//! Arguments, the test runner and the REPL.
