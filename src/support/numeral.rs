//! How a number is written: `1_000`, `0.25`, `6.5e-11` or `0xff`.

/// The parts of a numeral. Its groups of digits have `_` between them.
pub struct Numeral<'a> {
    pub radix: u32,
    pub whole: &'a str,
    /// After the point.
    pub places: &'a str,
    /// Of ten, with its sign.
    pub exponent: &'a str,
}

impl Numeral<'_> {
    pub fn of(text: &str) -> Option<Numeral<'_>> {
        let are_digits = |text: &str, radix| {
            text.split('_')
                .all(|group| !group.is_empty() && group.chars().all(|c| c.is_digit(radix)))
        };
        if let Some(whole) = text.strip_prefix("0x") {
            let numeral = Numeral { radix: 16, whole, places: "", exponent: "0" };
            return are_digits(whole, 16).then_some(numeral);
        }
        let (digits, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
        let (whole, places) = digits.split_once('.').map_or((digits, None), |(a, b)| (a, Some(b)));
        let unsigned = exponent.strip_prefix(['+', '-']).unwrap_or(exponent);
        let mut parts = [whole, unsigned].into_iter().chain(places);
        (parts.all(|part| are_digits(part, 10)) && !exponent.contains('_')).then(|| Numeral {
            radix: 10,
            whole,
            places: places.unwrap_or_default(),
            exponent,
        })
    }
}
