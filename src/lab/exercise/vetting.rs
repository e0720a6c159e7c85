//! Checks an exercise before it is shared: that it can be passed, and not by doing nothing.

use super::{GradeStatus, Submission, grade};
use crate::error::{Result, bail};
use crate::scenario::Scenario;
use crate::scenario::exercise::Kind;

/// Answers that never change a variable, each with what it does.
const IDLE_ANSWERS: [(&str, &str); 4] = [
    (
        "rule Idle: false -> let idle = 0",
        "no node is ever enabled",
    ),
    (
        "rule Idle: true -> let idle = 0",
        "every node is always enabled",
    ),
    (
        "rule Idle: root -> let idle = 0",
        "only the root is ever enabled",
    ),
    ("on wake: sleep 1", "the nodes only wake and sleep"),
];

/// `solution` is the author's own program. Fails if the exercise is unfit, and gives a warning if it is suspect.
pub fn vet(exercise: &Scenario, solution: &str, budget: u64) -> Result<Option<String>> {
    let passes = |answer| grade(exercise, answer, budget).outcome == GradeStatus::Pass;
    let task = &exercise.require_exercise()?.task;
    if task.specification().is_some() {
        let own = grade(exercise, Submission::Program(solution), budget);
        match own.outcome {
            GradeStatus::Pass => {}
            GradeStatus::Fail => bail!(
                "your own program must pass, to show that an answer exists. {} Mend it on the Write screen; \
                 this form keeps what you have typed",
                own.reason
            ),
            GradeStatus::Error => {
                bail!(
                    "no answer could be checked, to judge by your own program: {}",
                    own.reason
                )
            }
        }
    }
    if passes(Submission::Scenario(exercise)) {
        bail!("what the student begins with already passes; ask for more, or give less");
    }
    let mut idle = IDLE_ANSWERS
        .into_iter()
        .filter(|_| matches!(task.kind(), Kind::Mend | Kind::Write));
    Ok(idle.find(|it| passes(Submission::Program(it.0))).map(|(_, behavior)| {
        format!(
            "An answer passes in which {behavior}, and no variable ever changes. Add a `spec` that says what the \
             algorithm is for, such as `spec Turns: eventually enabled`."
        )
    }))
}
