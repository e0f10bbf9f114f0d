//! `load`, `save` and `draw`, through the binary.
#![cfg(feature = "cli")]

mod cli_support;

mod formats {
    mod att;
    mod dot;
    mod dot_dialects;
    mod drawing;
    mod expressions;
    mod fado;
    mod grammars;
    mod jflap;
    mod jflap8;
    mod json;
    mod loading;
    mod lookalikes;
    mod mata;
    mod mata_bits;
    mod random;
    mod sample;
    mod saving;
    mod shown;
    mod tables;
    mod walnut;
    mod words;
}
