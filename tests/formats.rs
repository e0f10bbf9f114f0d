//! `load`, `save` and `draw`, through the binary.
#![cfg(feature = "cli")]

mod cli_support;

mod formats {
    mod att;
    mod dot;
    mod drawing;
    mod jflap;
    mod loading;
    mod mata;
    mod random;
    mod sample;
    mod saving;
}
