//! `glue MODULE FOLDER`: what `wasm-bindgen --target web` does, without that command's many crates.

use std::error::Error;
use wasm_bindgen_cli_support::Bindgen;

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    let [module, folder] = &arguments[..] else { return Err("usage: glue MODULE FOLDER".into()) };
    let mut glue = Bindgen::new();
    glue.input_path(module).out_name("kq").web(true)?.typescript(true);
    glue.remove_name_section(true).remove_producers_section(true);
    Ok(glue.omit_default_module_path(true).generate(folder)?)
}
