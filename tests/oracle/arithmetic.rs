//! Arithmetic near the edges of machine words, against fractions of plain big integers.

use crate::pattern::Dice;
use crate::script::{Script, number};
use num_bigint::BigInt;
use num_integer::Integer;
use serde_json::json;

/// A numerator and a denominator.
type Fraction = (BigInt, BigInt);

/// The text of a random expression in x, and its value unless it divides by zero.
fn random(dice: &mut Dice, depth: usize, x: &Fraction) -> (String, Option<Fraction>) {
    if depth == 0 {
        let power = *dice.pick(&[0u32, 1, 3, 31, 62, 63, 64, 126, 127, 128, 200]);
        let (sign, offset) = (*dice.pick(&[1, 1, -1]), dice.below(3) as i32 - 1);
        let value = BigInt::from(2).pow(power) * sign + offset;
        return if dice.one_in(4) {
            ("x".into(), Some(x.clone()))
        } else {
            (format!("({value})"), Some((value, 1.into())))
        };
    }
    let depths = [(); 2].map(|()| dice.below(depth));
    let [(left, a), (right, b)] = depths.map(|depth| random(dice, depth, x));
    let sign = *dice.pick(&["+", "-", "*", "/", "div", "mod"]);
    let value = a.zip(b).and_then(|((a, b), (c, d))| {
        let (left, right, common) = (&a * &d, &c * &b, &b * &d);
        let (above, below) = match sign {
            "+" => (left + right, common),
            "-" => (left - right, common),
            "*" => (a * c, common),
            _ if c == BigInt::ZERO => return None,
            "/" => (left, right),
            "div" => (left.div_floor(&right), 1.into()),
            _ => (&left - left.div_floor(&right) * right, common),
        };
        let factor = above.gcd(&below) * if below < BigInt::ZERO { -1 } else { 1 };
        Some((above / &factor, below / factor))
    });
    (format!("({left} {sign} {right})"), value)
}

#[test]
fn every_sign_is_exact() {
    let (mut dice, mut script) = (Dice::new(60), Script::default());
    for _ in 0..1500 {
        let (text, value) = random(&mut dice, 3, &((-7).into(), 3.into()));
        script.define(&format!("let f(x) = {text}"));
        script.expect(
            "try f(-7/3)",
            match value {
                None => json!(null),
                Some((whole, below)) if below == 1.into() => number(whole),
                Some((above, below)) => {
                    json!({"numerator": above.to_string(), "denominator": below.to_string()})
                }
            },
        );
    }
    script.run();
}
