//! Says whether an expression has a word, with RE#: `peer FILE`.
//!
//! The file has the expression in postfix form, with an operator and its numbers on each line.

use resharp_algebra::{NodeId, RegexBuilder};

fn main() {
    let path = std::env::args().nth(1).expect("a file");
    let text = std::fs::read_to_string(path).expect("a readable file");
    let (mut builder, mut stack) = (RegexBuilder::new(), Vec::new());
    for line in text.lines() {
        let (operator, numbers) = line.split_once(' ').unwrap_or((line, ""));
        let numbers = numbers.split_whitespace().map(|number| number.parse().expect("a number"));
        let numbers: Vec<u32> = numbers.collect();
        let mut operands = |count: u32| stack.split_off(stack.len() - count as usize).into_iter();
        let node = match operator {
            "none" => NodeId::BOT,
            "all" => NodeId::TS,
            "allchar" => NodeId::TOP,
            "class" => {
                let ranges = numbers.chunks(2).map(|ends| (ends[0] as u8, ends[1] as u8));
                builder.mk_ranges_u8(&ranges.collect::<Vec<_>>())
            }
            "word" => {
                let letters = Vec::from_iter(numbers.iter().map(|&code| builder.mk_u8(code as u8)));
                builder.mk_concats(letters.into_iter())
            }
            "union" => builder.mk_unions(operands(numbers[0])),
            "inter" => builder.mk_inters(operands(numbers[0])),
            "concat" => builder.mk_concats(operands(numbers[0])),
            _ => {
                let body = stack.pop().expect("an operand");
                match operator {
                    "comp" => builder.mk_compl(body),
                    "star" => builder.mk_star(body),
                    "plus" => builder.mk_plus(body),
                    "loop" => builder.mk_repeat(body, numbers[0], numbers[1]),
                    _ => panic!("no operator is called {operator}"),
                }
            }
        };
        stack.push(node);
    }
    match builder.is_empty_lang(stack[0]) {
        Some(is_empty) => println!("{}", !is_empty),
        None => println!("unknown"),
    }
}
