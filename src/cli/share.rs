//! `cicada link`.

use std::io::Write;

use clap::Args;

use super::console::{Failure, warn};
use super::{Input, numbers, source};
use crate::link::{self, Target};
use crate::scenario::Scenario;

/// The options of `cicada link`.
#[derive(Args)]
pub struct Share {
    /// The address of the page; without it, only the fragment is printed
    #[arg(long, value_name = "URL")]
    site: Option<String>,
    /// The round to open at [default: the scenario's]
    #[arg(long, value_name = "N", value_parser = numbers::round, allow_hyphen_values = true)]
    round: Option<u64>,
    #[command(flatten)]
    pub input: Input,
}

impl Share {
    pub fn run(self, out: &mut dyn Write) -> Result<(), Failure> {
        let source = self.input.open()?;
        let is_altered = self.round.is_some() || self.input.has_options();
        let target = match source.target {
            Target::Sweep(_) if !is_altered => source.target,
            Target::Course(ref course) if !is_altered && !course.id.is_empty() => {
                Target::Course(course.unanswered()?)
            }
            Target::Example(_) | Target::Lesson(_) | Target::Exercise(_) | Target::Compare(_)
                if !is_altered =>
            {
                source::scenarios(source.target.clone())?;
                source.target
            }
            _ => {
                let scenario = self.input.checked(source)?.scenario;
                Target::Run(Scenario {
                    round: self.round.unwrap_or(scenario.round),
                    ..scenario
                })
            }
        };
        let site = self
            .site
            .as_deref()
            .and_then(|site| site.split('#').next())
            .unwrap_or_default();
        let fragment = link::encode(&target);
        if fragment.len() > link::LONG {
            warn(format_args!(
                "this link has {} characters, and chat or mail may cut one of over {}; \
                 a file is safer: cicada convert INPUT --to scenario",
                fragment.len(),
                link::LONG
            ));
        }
        Ok(writeln!(out, "{site}{fragment}")?)
    }
}
