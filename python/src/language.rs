//! A language's operators and queries, with plain tuples for answers.

use crate::call::{Call, Limits};
use crate::convert::{Letters, Natural, Out, Ratio, Slice, Weights, all, decimals};
use crate::failure::{Audience, Outcome, warn};
use crate::stream::{self, Stream};
use kq::{BigInt, BigUint, Count, Extreme, Piecewise, Rational, Side, Witness, Word};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use std::path::PathBuf;
use std::sync::Arc;

type Maybe<T> = Option<Out<T>>;
type Words = Vec<Out<Word>>;
type Names = Vec<String>;
/// A letter, the states after it, and the arches so far.
type Step = (Option<String>, Names, usize);
type Coefficients = Vec<Out<BigInt>>;

/// A language, and the limits of the calls that are made through this handle.
#[pyclass(frozen, from_py_object, module = "kq._core")]
#[derive(Clone)]
pub struct Language {
    pub language: kq::Language,
    limits: Limits,
    /// Is called with each stage of a query.
    listener: Option<Arc<Py<PyAny>>>,
}

impl Language {
    pub fn new(language: kq::Language, limits: Limits) -> Language {
        Language { language, limits, listener: None }
    }

    fn ask<T: Send + 'static>(
        &self,
        py: Python,
        query: impl Fn(kq::Language, &Call) -> Outcome<T> + Send + Sync + 'static,
    ) -> PyResult<T> {
        let language = self.language.clone();
        let job = move |call: &Call| query(language.clone().with_limits(call.limits()), call);
        // A first attempt that is given up could leave a table, and so hide a choice.
        if self.listener.is_some() { self.run_job(py, job) } else { self.limits.ask(py, job) }
    }

    /// For a query that recurses, writes, or starts a process.
    fn run<T: Send + 'static>(
        &self,
        py: Python,
        query: impl FnOnce(kq::Language) -> Result<T, kq::Diagnostic> + Send + 'static,
    ) -> PyResult<T> {
        let language = self.language.clone();
        self.run_job(py, move |call| Ok(query(language.with_limits(call.limits()))?))
    }

    fn run_job<T: Send + 'static>(
        &self,
        py: Python,
        job: impl FnOnce(&Call) -> Outcome<T> + Send + 'static,
    ) -> PyResult<T> {
        let Some(listener) = &self.listener else { return self.limits.run(py, job) };
        let (outcome, stages) = self.limits.run(py, move |call| Ok(kq::explain(|| job(call))))?;
        for stage in stages {
            let rivals = stage.rivals.iter().map(|it| (it.method, it.estimate, it.reason));
            let (rivals, text) = (Vec::from_iter(rivals), stage.to_string());
            listener.call1(
                py,
                (stage.name, stage.method, stage.detail, stage.estimate, rivals, text),
            )?;
        }
        outcome.map_err(|failure| failure.raised(py))
    }

    fn derive(
        &self,
        py: Python,
        operator: impl Fn(kq::Language, &Call) -> Outcome<kq::Language> + Send + Sync + 'static,
    ) -> PyResult<Language> {
        Ok(Language::new(self.ask(py, operator)?, self.limits))
    }
}

#[pymethods]
impl Language {
    fn within(&self, limits: Limits) -> Language {
        Language::new(self.language.clone(), limits)
    }

    fn explaining(&self, listener: Py<PyAny>) -> Language {
        Language { listener: Some(listener.into()), ..self.clone() }
    }

    fn unary(&self, py: Python, name: &str) -> PyResult<Language> {
        let operator = match name {
            "complement" => kq::Language::complement,
            "reverse" => kq::Language::reverse,
            "minimal" => kq::Language::minimal,
            "determinize" => kq::Language::determinize,
            "complete" => kq::Language::complete,
            "subsequences" => kq::Language::subsequences,
            "supersequences" => kq::Language::supersequences,
            "basis" => kq::Language::basis,
            "prefixes" => kq::Language::prefixes,
            "suffixes" => kq::Language::suffixes,
            "factors" => kq::Language::factors,
            "conjugates" => kq::Language::conjugates,
            "containing" => kq::Language::padded,
            _ => return Err(PyValueError::new_err(format!("no operator {name}"))),
        };
        self.derive(py, move |language, _| Ok(operator(&language)?))
    }

    fn binary(&self, py: Python, name: &str, other: Language) -> PyResult<Language> {
        let operator = match name {
            "difference" => kq::Language::difference,
            "shuffle" => kq::Language::shuffle,
            "symmetric_difference" => kq::Language::symmetric_difference,
            "left_quotient" => kq::Language::left_quotient,
            "right_quotient" => kq::Language::right_quotient,
            _ => return Err(PyValueError::new_err(format!("no operator {name}"))),
        };
        self.derive(py, move |language, call| {
            Ok(operator(&language, &other.language.clone().with_limits(call.limits()))?)
        })
    }

    fn join(&self, py: Python, name: String, others: Vec<Language>) -> PyResult<Language> {
        self.derive(py, move |language, call| {
            let limited = |other: &Language| other.language.clone().with_limits(call.limits());
            let others = Vec::from_iter(others.iter().map(limited));
            Ok(match name.as_str() {
                "union" => language.union_all(&others),
                "intersection" => language.intersection_all(&others),
                _ => language.concatenation_all(&others),
            }?)
        })
    }

    fn substitute(&self, py: Python, images: Vec<(String, Language)>) -> PyResult<Language> {
        self.derive(py, move |language, call| {
            let limited =
                |(_, image): &(_, Language)| image.language.clone().with_limits(call.limits());
            let languages = Vec::from_iter(images.iter().map(limited));
            Ok(language.substitute(images.iter().map(|(letter, _)| letter).zip(&languages))?)
        })
    }

    fn near(&self, py: Python, distance: Natural, only_replacing: bool) -> PyResult<Language> {
        self.derive(py, move |language, _| match only_replacing {
            true => Ok(language.hamming(distance.0.clone())?),
            false => Ok(language.near(distance.0.clone())?),
        })
    }

    fn repeat(&self, py: Python, least: u32, most: Option<u32>) -> PyResult<Language> {
        self.derive(py, move |language, _| Ok(language.repeat(least, most)?))
    }

    fn universal(&self, py: Python, k: Natural) -> PyResult<Language> {
        self.derive(py, move |language, _| Ok(language.universal(k.0.clone())?))
    }

    fn over(&self, py: Python, letters: Letters) -> PyResult<Language> {
        self.derive(py, move |language, call| match letters.ranges() {
            Some(ranges) => Ok(language.over_ranges(ranges)?),
            None => Ok(language.over(letters.each(call)?)?),
        })
    }

    fn requiring(&self, py: Python, letters: Letters) -> PyResult<Language> {
        self.derive(py, move |language, call| Ok(language.requiring(letters.each(call)?)?))
    }

    fn is_empty(&self) -> bool {
        self.language.is_empty()
    }

    fn is_finite(&self, py: Python) -> PyResult<bool> {
        self.ask(py, |language, _| Ok(language.is_finite()?))
    }

    fn summary(&self, py: Python) -> PyResult<String> {
        self.ask(py, |language, _| Ok(language.summary()?))
    }

    fn info(&self, py: Python) -> PyResult<(Vec<String>, usize, u64, bool, bool)> {
        let info = self.run(py, |language| language.info())?;
        Ok((info.alphabet, info.states, info.transitions, info.deterministic, info.finite))
    }

    fn unused_letters(&self, py: Python) -> PyResult<Vec<String>> {
        self.run(py, |language| Ok(language.unused_letters()))
    }

    fn accepts(&self, py: Python, word: Letters) -> PyResult<bool> {
        self.ask(py, move |language, call| Ok(language.accepts(word.word(call)?)?))
    }

    /// The arches, the rest and a shortest absent subsequence.
    fn arches(&self, py: Python, word: Letters) -> PyResult<(Words, Out<Word>, Out<Word>)> {
        let cut = self.ask(py, move |language, call| Ok(language.arches(word.word(call)?)?))?;
        Ok((all(cut.arches), Out(cut.rest), Out(cut.absent)))
    }

    /// A shortest word that `other` lacks, or with `both_ways` that only one of the two has, and
    /// whether this one has it.
    fn counterexample(
        &self,
        py: Python,
        other: Language,
        both_ways: bool,
    ) -> PyResult<Option<(Out<Word>, bool)>> {
        self.ask(py, move |language, _| {
            let found = match both_ways {
                true => language.distinguish(&other.language)?,
                false => language.word_outside(&other.language)?.map(|word| (word, Side::Left)),
            };
            Ok(found.map(|(word, side)| (Out(word), side == Side::Left)))
        })
    }

    /// The index, if there is a word, and a word that has it.
    fn extreme(&self, py: Python, greatest: bool) -> PyResult<(Maybe<Count>, Maybe<Word>)> {
        let find = if greatest { kq::Language::greatest_index } else { kq::Language::least_index };
        Ok(match self.ask(py, move |language, _| Ok(find(&language)?))? {
            Extreme::Reached { index, witness, .. } => {
                (Some(Out(Count::Finite(index.into()))), Some(Out(witness)))
            }
            Extreme::Unbounded => (Some(Out(Count::Infinite)), None),
            _ => (None, None),
        })
    }

    /// One word and no number, or a prefix, a loop, a suffix and the times of the loop.
    fn esu(&self, py: Python, k: Natural) -> PyResult<Option<(Words, Option<Out<BigUint>>)>> {
        Ok(match self.ask(py, move |language, _| Ok(language.universal_word(k.0.clone())?))? {
            Some(Witness::Word(word)) => Some((vec![Out(word)], None)),
            Some(Witness::Looped { prefix, cycle, times, suffix, .. }) => {
                Some((all(vec![prefix, cycle, suffix]), Some(Out(times))))
            }
            _ => None,
        })
    }

    /// A word that is not k-universal, and a subsequence that it lacks.
    fn asu(&self, py: Python, k: Natural) -> PyResult<Option<(Out<Word>, Out<Word>)>> {
        self.ask(py, move |language, _| {
            let Some(word) = language.non_universal_word(k.0.clone())? else { return Ok(None) };
            let absent = language.arches(&word)?.absent;
            Ok(Some((Out(word), Out(absent))))
        })
    }

    fn shortest(&self, py: Python, k: Natural) -> PyResult<Maybe<Word>> {
        self.ask(py, move |language, _| Ok(language.shortest(k.0.clone())?.map(Out)))
    }

    fn count(&self, py: Python, slice: Slice) -> PyResult<Out<Count>> {
        self.ask(py, move |language, _| Ok(Out(language.count(&slice.0)?)))
    }

    fn rank(&self, py: Python, word: Letters, slice: Slice) -> PyResult<Out<Count>> {
        self.ask(py, move |language, call| Ok(Out(language.rank(word.word(call)?, &slice.0)?)))
    }

    fn is_member(&self, py: Python, word: Letters, slice: Slice) -> PyResult<bool> {
        self.ask(py, move |language, call| Ok(language.is_member(word.word(call)?, &slice.0)?))
    }

    fn unrank(&self, py: Python, rank: Natural, slice: Slice) -> PyResult<Out<Word>> {
        self.ask(py, move |language, _| Ok(Out(language.unrank(rank.0.clone(), &slice.0)?)))
    }

    fn stream(&self, py: Python, slice: Slice) -> PyResult<Stream> {
        Stream::open(py, self.language.clone(), slice.0, self.limits)
    }

    fn list(&self, py: Python, slice: Slice, take: Option<usize>) -> PyResult<Words> {
        self.ask(py, move |language, call| {
            // With no `take`, a slice that cannot fit is refused before it is spelt.
            if take.is_none() {
                let size = language.count(&slice.0)?;
                let size = size.finite().and_then(|size| size.try_into().ok());
                stream::admit(size.unwrap_or(usize::MAX), call)?;
            }
            stream::collect(language.list(&slice.0)?.take(take.unwrap_or(usize::MAX)), call)
        })
    }

    fn sample(
        &self,
        py: Python,
        slice: Slice,
        take: usize,
        seed: Option<Natural>,
        distinct: bool,
        weights: Option<Weights>,
    ) -> PyResult<Words> {
        self.ask(py, move |language, call| {
            let (count, seed) = (take as u64, seed.as_ref().map(|seed| seed.0.clone()));
            stream::admit(take, call)?;
            match distinct {
                _ if let Some(weights) = &weights => {
                    let weights = weights.build(call)?;
                    stream::collect(
                        language.sample_weighted(&slice.0, count, seed, distinct, &weights)?,
                        call,
                    )
                }
                true => stream::collect(language.sample_distinct(&slice.0, count, seed)?, call),
                false => stream::collect(language.sample_seeded(&slice.0, count, seed)?, call),
            }
        })
    }

    fn histogram(&self, py: Python, slice: Slice) -> PyResult<Vec<Out<BigUint>>> {
        self.ask(py, move |language, _| Ok(all(language.histogram(&slice.0)?)))
    }

    fn table(&self, py: Python, slice: Slice, last_k: Natural) -> PyResult<Vec<Vec<Out<BigUint>>>> {
        self.ask(py, move |language, _| {
            Ok(language.table(&slice.0, last_k.0.clone())?.into_iter().map(all).collect())
        })
    }

    /// The numerator, the denominator and the formula.
    fn genfun(&self, py: Python, slice: Slice) -> PyResult<(Coefficients, Coefficients, String)> {
        self.run(py, move |language| {
            let function = language.generating_function(&slice.0)?;
            let formula = function.to_string();
            Ok((all(function.numerator), all(function.denominator), formula))
        })
    }

    fn distance(
        &self,
        py: Python,
        word: Letters,
        k: Natural,
    ) -> PyResult<Option<(usize, Out<Word>)>> {
        self.ask(py, move |language, call| {
            let nearest = language.distance(word.word(call)?, k.0.clone())?;
            Ok(nearest.map(|nearest| (nearest.edits, Out(nearest.witness))))
        })
    }

    fn classes(&self, py: Python, k: Natural) -> PyResult<Out<BigUint>> {
        self.ask(py, move |language, _| Ok(Out(language.classes(k.0.clone())?)))
    }

    /// The least k, or else the reason with its prefix and its letters.
    fn piecewise(&self, py: Python) -> PyResult<(Option<usize>, &'static str, Words)> {
        Ok(match self.ask(py, |language, _| Ok(language.piecewise()?))? {
            Piecewise::Cycle { prefix, cycle, .. } => (None, "cycle", all(vec![prefix, cycle])),
            Piecewise::Fork { prefix, letters, .. } => (None, "fork", all(vec![prefix, letters])),
            testable => (testable.height(), "", Vec::new()),
        })
    }

    fn chance(&self, py: Python, slice: Slice, weights: Weights) -> PyResult<Out<Rational>> {
        self.ask(py, move |language, call| {
            Ok(Out(language.chance_of(&slice.0, &weights.build(call)?)?))
        })
    }

    fn chance_digits(
        &self,
        py: Python,
        slice: Slice,
        digits: u32,
        weights: Weights,
    ) -> PyResult<[String; 3]> {
        self.ask(py, move |language, call| {
            Ok(decimals(&language.chance_digits(&slice.0, digits, &weights.build(call)?)?))
        })
    }

    fn entropy(&self, py: Python, slice: Slice) -> PyResult<[String; 3]> {
        self.ask(py, move |language, _| Ok(decimals(&language.entropy(&slice.0)?)))
    }

    fn wait_quantile(
        &self,
        py: Python,
        k: Natural,
        level: Ratio,
        weights: Weights,
    ) -> PyResult<Out<Count>> {
        self.ask(py, move |language, call| {
            Ok(Out(language.wait_quantile(k.0.clone(), &level.value(), &weights.build(call)?)?))
        })
    }

    /// The mean and the variance.
    fn wait(
        &self,
        py: Python,
        k: Natural,
        weights: Weights,
    ) -> PyResult<Option<Vec<Out<Rational>>>> {
        self.ask(py, move |language, call| {
            let wait = language.wait(k.0.clone(), &weights.build(call)?)?;
            Ok(wait.map(|wait| all(vec![wait.mean, wait.variance])))
        })
    }

    /// The two bounds, and the capacity.
    fn growth(&self, py: Python, k: Natural) -> PyResult<(Out<Rational>, Out<Rational>, f64)> {
        let rate = self.ask(py, move |language, _| Ok(language.growth(k.0.clone())?))?;
        let capacity = rate.capacity();
        Ok((Out(rate.lower), Out(rate.upper), capacity))
    }

    fn expression(&self, py: Python) -> PyResult<String> {
        self.run(py, |language| language.expression())
    }

    fn textbook_expression(&self, py: Python) -> PyResult<String> {
        self.run(py, |language| language.textbook_expression())
    }

    fn states(&self, py: Python) -> PyResult<usize> {
        self.ask(py, |language, _| Ok(language.states()?))
    }

    fn deterministic(&self, py: Python) -> PyResult<bool> {
        self.ask(py, |language, _| Ok(language.is_deterministic()?))
    }

    fn show(&self, py: Python) -> PyResult<String> {
        self.ask(py, |language, _| Ok(language.show()?))
    }

    fn trace(&self, py: Python, word: Letters) -> PyResult<(bool, Vec<Step>)> {
        let trace = self.ask(py, move |language, call| Ok(language.trace(word.word(call)?)?))?;
        let steps = trace.steps.into_iter().map(|step| (step.letter, step.names, step.arches));
        Ok((trace.accepted, steps.collect()))
    }

    /// The groups, the dead states and the unreachable ones.
    fn merged(&self, py: Python) -> PyResult<(Vec<Names>, Names, Names)> {
        let merged = self.ask(py, |language, _| Ok(language.merged()?))?;
        Ok((merged.groups, merged.dead, merged.unreachable))
    }

    fn tikz(&self, py: Python) -> PyResult<String> {
        self.run(py, |language| language.tikz())
    }

    fn svg(&self, py: Python) -> PyResult<String> {
        self.run(py, |language| language.svg())
    }

    fn drawn_states(&self, py: Python) -> PyResult<usize> {
        self.ask(py, |language, _| Ok(language.drawn_states()?))
    }

    fn save(&self, py: Python, path: PathBuf) -> PyResult<()> {
        warn(py, &self.run(py, |language| language.save(path))?, Audience::Python)
    }

    fn draw(&self, py: Python, path: PathBuf) -> PyResult<()> {
        warn(py, &self.run(py, |language| language.draw(path))?, Audience::Python)
    }

    fn to_bytes(&self, py: Python) -> PyResult<Vec<u8>> {
        self.ask(py, |language, _| Ok(language.to_bytes()?))
    }
}
