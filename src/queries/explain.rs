//! `explain QUERY`: an answer with the stages that led to it.

use super::{Answer, Block, Value};
use crate::diagnostic::Diagnostic;
use crate::methods::{self, Rival, Stage};
use num_bigint::BigUint;
use num_traits::FromPrimitive;

/// Adds the stages to what `answer` gives, as lines of the text and as the field `stages`.
pub fn explained<E: From<Diagnostic>>(
    answer: impl FnOnce() -> Result<Answer, E>,
) -> Result<Answer, E> {
    let (answer, stages) = methods::explain(|| {
        let mut answer = answer()?;
        // A list by length makes its choices only when it is read.
        if let Answer::Words { words, .. } = &mut answer {
            words.begin()?;
        }
        Ok::<Answer, E>(answer)
    });
    Ok(match answer? {
        Answer::One(block) => with_stages(*block, &stages).into(),
        other => Answer::Annotated(other.into(), with_stages(Block::default(), &stages).into()),
    })
}

fn with_stages(mut block: Block, stages: &[Stage]) -> Block {
    for stage in stages {
        block = block.line(stage.name, stage.summary());
        block = stage.rivals.iter().fold(block, |block, rival| block.line("", rival.to_string()));
    }
    if stages.is_empty() {
        block = block.line("method", "there was none to choose");
    }
    block.field("stages", Value::List(stages.iter().map(stage_record).collect()))
}

fn stage_record(stage: &Stage) -> Value {
    Value::Record(vec![
        ("stage", stage.name.into()),
        ("method", stage.method.into()),
        ("detail", stage.detail.as_str().into()),
        ("estimate", stage.estimate.and_then(BigUint::from_f64).into()),
        ("rivals", Value::List(stage.rivals.iter().map(rival_record).collect())),
    ])
}

fn rival_record(rival: &Rival) -> Value {
    Value::Record(vec![
        ("method", rival.method.into()),
        ("estimate", rival.estimate.and_then(BigUint::from_f64).into()),
        ("reason", rival.reason.into()),
    ])
}
