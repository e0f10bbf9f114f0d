//! kq
#![allow(dead_code, unused_imports)]
mod automata;
mod budget;
mod support;
mod universality;
