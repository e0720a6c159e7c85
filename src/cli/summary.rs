//! The report of `cicada run`, for people.

use std::io::{Result, Write};

use super::console::printable;
use crate::engine::{Episode, Run};
use crate::model::{ExecutionModel, Keyword, Metric, MetricBound};
use crate::network::Holder;
use crate::network::Slot;
use crate::numbers::counted;

/// Longer tables are for `--json` and `convert --to csv`.
const MAX_ROWS: usize = 40;

pub fn write(out: &mut dyn Write, run: &Run, stopped_early: bool) -> Result<()> {
    let scenario = run.scenario();
    let topology = run.topology();
    let episode = run.episode();
    let mut line = |name: &str, value: &str| writeln!(out, "{name:<12}{}", printable(value));
    if !scenario.title.is_empty() {
        line("Title", &scenario.title)?;
    }
    line("Algorithm", &scenario.algorithm.title())?;
    if let Some(daemon) = scenario.daemon() {
        line(
            "Daemon",
            &format!("{}: it moves {}", daemon.keyword(), daemon.freedom()),
        )?;
    }
    let nodes = topology.node_count() as u64;
    let edges = topology.edge_count() as u64;
    line(
        "Network",
        &format!("{}, {}", counted(nodes, "node"), counted(edges, "edge")),
    )?;
    line("Parameters", &run.description().params.listed())?;
    line("Start", &start(run))?;
    line(
        run.unit().title(),
        &format!(
            "{}{}",
            run.round(),
            if stopped_early {
                " (stopped early)"
            } else {
                ""
            }
        ),
    )?;
    line("Outcome", &outcome(run))?;

    for &metric in run.model().metrics() {
        let cost = run.cost(metric);
        let mut text = cost.to_string();
        if episode.convergence.is_none() {
            text += " so far";
        }
        let is_time = metric == run.unit().metric();
        match metric {
            _ if is_time && episode.start > 0 => {
                text += &format!(" from {} {}", run.unit(), episode.start)
            }
            Metric::Rounds if !is_time => text += ", asynchronous",
            Metric::Awake => text += " by the busiest node",
            _ => {}
        }
        if episode.bounds.void().is_none() {
            text += &format!("; {}", against(cost, episode.bounds.bound(metric)));
        }
        line(metric.title(), &text)?;
    }
    if let Some(reason) = episode.bounds.void() {
        line("Bounds", &format!("no guarantee applies: {reason}"))?;
    }
    for (measure, claim) in &run.description().claims {
        let value = claim.value.unwrap_or_default();
        line(
            "Claim",
            &format!(
                "without sleep, at most {} = {value} {}",
                claim.formula,
                measure.keyword()
            ),
        )?;
    }
    if run
        .event_rounds()
        .next()
        .is_some_and(|(round, ..)| round <= run.round())
    {
        episodes(out, run)?;
    }
    if topology.node_count() <= MAX_ROWS {
        node_table(out, run)
    } else {
        writeln!(out, "\nAdd --json for the state of each node.")
    }
}

fn start(run: &Run) -> String {
    let scenario = run.scenario();
    match (scenario.start.seed(), scenario.initial.is_empty()) {
        (Some(seed), true) => format!("{}, seed {seed}", scenario.start.name()),
        (Some(seed), false) => format!(
            "{}, seed {seed}, with some values given",
            scenario.start.name()
        ),
        (None, true) => scenario.start.name().into(),
        (None, false) => "given in the scenario".into(),
    }
}

fn outcome(run: &Run) -> String {
    let unit = run.unit();
    if let Some(failure) = run.failure() {
        return format!("Fails {}", failure.tell(unit));
    }
    match (run.legitimate_at(), run.episode().relapse) {
        (Some(round), None) if run.is_at_rest() => {
            return format!("Legitimate since {unit} {round}");
        }
        (Some(round), None) => return format!("Legitimate since {unit} {round}, and not silent"),
        (Some(round), Some(relapse)) => {
            let now = if run.is_legitimate() {
                "Legitimate"
            } else {
                "Not legitimate"
            };
            return format!(
                "{now} now; it was legitimate in {unit} {round}, and left that in {unit} {relapse}"
            );
        }
        (None, _) => {}
    }
    if let Some(round) = run.stuck_since() {
        return format!("Stuck since {unit} {round}: not legitimate, and no node will ever move");
    }
    if let Some(period) = run.episode().livelock {
        let until = run
            .next_disturbance()
            .map_or("and never converges".into(), |round| {
                format!("until {unit} {round}")
            });
        return format!(
            "Livelock: the run repeats itself with a period of {} {until}",
            unit.count(period)
        );
    }
    let topology = run.topology();
    let flaw = topology
        .nodes()
        .find_map(|slot| Some(run.flaw(slot)?.sentence(topology.id(slot))));
    flaw.map_or("Not legitimate".into(), |flaw| {
        format!("Not legitimate: {flaw}")
    })
}

/// A bound in words, and whether `measure` exceeds it.
fn against(measure: u64, bound: Option<&MetricBound>) -> String {
    let Some(bound) = bound else {
        return "no bound is claimed".into();
    };
    let formula = &bound.formula;
    let provenance = bound.provenance();
    match bound.value {
        Some(value) if u128::from(measure) > value => {
            format!("EXCEEDS the bound {formula} = {value} ({provenance})")
        }
        Some(value) => format!("bound {formula} = {value} ({provenance})"),
        None => format!("bound {formula} ({provenance})"),
    }
}

fn episodes(out: &mut dyn Write, run: &Run) -> Result<()> {
    let all = run.episodes();
    let skipped = all.len().saturating_sub(MAX_ROWS);
    let row = |episode: &Episode| {
        let mut row = vec![episode.start.to_string(), cause(run, episode.start)];
        match (episode.convergence, episode.livelock) {
            (Some(end), _) => row.extend([
                (end.round - episode.start).to_string(),
                if run.model().measures(Metric::Awake) {
                    end.awake.to_string()
                } else {
                    end.wakeups.to_string()
                },
                end.recovery.changed.to_string(),
                end.recovery
                    .radius
                    .map_or("-".into(), |hops| counted(hops.into(), "hop")),
            ]),
            (None, Some(_)) => row.push("livelock".into()),
            (None, None) => row.push("unfinished".into()),
        }
        row
    };
    let unit = run.unit();
    let header = [
        "episode at",
        "cause",
        &format!("{unit}s"),
        &format!("{}s", unit.act()),
        "nodes changed",
        "reach",
    ]
    .map(String::from);
    let mut rows = vec![header.to_vec()];
    rows.extend(all[skipped..].iter().map(row));
    writeln!(out)?;
    table(out, &rows)?;
    if skipped > 0 {
        writeln!(
            out,
            "(and {} before these)",
            counted(skipped as u64, "episode")
        )?;
    }
    Ok(())
}

/// What began the episode at round `start`.
fn cause(run: &Run, start: u64) -> String {
    match run.event_rounds().find(|&(round, ..)| round == start) {
        Some((_, actions, _)) if actions.len() > 1 => format!("{} events", actions.len()),
        Some((_, actions, _)) => actions.map(|action| action.summary()).collect(),
        None => "start".into(),
    }
}

fn node_table(out: &mut dyn Write, run: &Run) -> Result<()> {
    let topology = run.topology();
    let description = run.description();
    let labelled = topology.nodes().any(|slot| run.label(slot).is_some());
    let mut header = vec!["id"];
    if labelled {
        header.push("label");
    }
    header.extend(match run.model() {
        ExecutionModel::Sleeping => ["now", "clock", "wakes"],
        ExecutionModel::Classic(_) => ["moved", "enabled", "moves"],
    });
    header.extend(
        description
            .storage
            .columns()
            .map(|variable| &*variable.name),
    );
    let inputs = description.inputs.iter().filter(|it| !it.is_on_edges);
    header.extend(inputs.map(|it| it.name()));
    let row = |slot: Slot| {
        let mut row = vec![topology.id(slot).to_string()];
        if labelled {
            let label = printable(run.label(slot).unwrap_or_default());
            row.push(label.chars().take(40).collect());
        }
        let is_awake = run.is_awake(slot);
        row.extend(match run.model() {
            ExecutionModel::Sleeping => [
                if is_awake { "awake" } else { "asleep" }.into(),
                run.clock(slot).to_string(),
            ],
            ExecutionModel::Classic(_) => [
                if is_awake { "yes" } else { "-" },
                run.enabled_by(slot).unwrap_or("-"),
            ]
            .map(String::from),
        });
        row.push(run.timer(slot).wakes.to_string());
        row.extend(run.layout(slot).in_columns(&run.values(slot)));
        let inputs = run.inputs(Holder::Node(topology.id(slot)));
        row.extend(inputs.map(|(input, value)| input.values.show(value)));
        row
    };
    let mut rows = vec![header.into_iter().map(String::from).collect()];
    rows.extend(topology.nodes().map(row));
    writeln!(out)?;
    table(out, &rows)
}

/// Aligns the columns. No row is longer than the first.
pub fn table(out: &mut dyn Write, rows: &[Vec<String>]) -> Result<()> {
    let width = |column| {
        rows.iter()
            .filter_map(|row| row.get(column))
            .map(|cell: &String| cell.chars().count())
            .max()
    };
    let widths: Vec<usize> = (0..).map_while(width).collect();
    for row in rows {
        let line: String = row
            .iter()
            .zip(&widths)
            .map(|(cell, &width)| format!("{cell:width$}  "))
            .collect();
        writeln!(out, "{}", line.trim_end())?;
    }
    Ok(())
}
