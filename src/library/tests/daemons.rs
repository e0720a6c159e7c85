//! The lessons on Dijkstra's ring and on daemons.

use super::reader::Reader;
use super::stage::{Stage, common, exactly};
use crate::lab::public::{Verification, verify};
use crate::model::Daemon;
use crate::scenario::Schedule;

/// Every start of this network, under every schedule of the daemon.
fn verified(at: &Stage, daemon: Daemon) -> Verification {
    let free = at.varied(|scenario| scenario.schedule = Schedule::of(Some(daemon)));
    verify(free.0.scenario()).unwrap()
}

/// Whether tokens are where the lesson's two rules put them.
fn has_tokens_by_the_rules(at: &Stage) -> bool {
    let last = at.nodes().len() as u64;
    let holds = |id| match id {
        1 => at.get(id, "x") == at.get(last, "x"),
        _ => at.get(id, "x") != at.get(id - 1, "x"),
    };
    at.tokens() == at.those(holds)
}

fn token_count(at: &Stage) -> u64 {
    assert!(has_tokens_by_the_rules(at));
    at.tokens().len() as u64
}

/// The nodes that move in the next so many steps, one in each.
fn movers(at: &Stage, steps: u64) -> Vec<u64> {
    let mover = |step| exactly::<1>(at.later(step).moved())[0];
    let mut movers: Vec<_> = (1..=steps).map(mover).collect();
    movers.sort_unstable();
    movers
}

#[test]
fn the_lesson_on_the_ring_tells_the_truth() {
    Reader::check("ring", |lesson| {
        let size = lesson.ahead().nodes().len() as u64;
        lesson.says(|at, _| {
            assert!(token_count(at) == 1 && at.is_legitimate());
            [size]
        });
        lesson.says(|at, node| {
            assert_eq!((at.root(), at.tokens()), (node, vec![node]));
            let laps = at.top("x");
            let [highest, next] = [laps, laps + 1].map(|it| at.at(it * size).get(node, "x"));
            [node, at.neighbors(node)[1], highest, next]
        });
        lesson.says(|at, node| {
            let counted = at.get(at.root(), "x");
            assert_eq!(at.later(1).get(node, "x"), counted);
            [counted, common(at.tokens())]
        });
        lesson.says(|at, _| {
            assert_eq!(movers(&at.at(0), at.round()), at.nodes());
            assert_eq!((common(at.all("x")), at.tokens()), (1, vec![at.root()]));
            [at.round()]
        });
        let every_run = verified(&lesson.ahead(), Daemon::Central);
        lesson.asks(|at, _| {
            let vanish = token_count(&at.settled()) < token_count(at);
            let answer = if vanish { "Vanish" } else { "Stay" };
            ([token_count(at)], answer)
        });
        lesson.says(|at, node| {
            let [mover] = exactly(at.moved());
            let mut others = at.before().tokens();
            others.retain(|&id| id != mover);
            assert!(node == mover + 1 && others.contains(&node) && at.tokens() == others);
            for end in at.random_ends() {
                let counts = (0..=end.round()).map(|step| token_count(&end.at(step)));
                let before_the_fault = counts.take(at.0.next_event().unwrap() as usize);
                assert!(before_the_fault.is_sorted_by(|a, b| a >= b));
            }
            [mover, node, token_count(at)]
        });
        lesson.says(|at, _| {
            assert_eq!(token_count(at), 1);
            assert_eq!(every_run.converged(), every_run.starts());
            [at.took()]
        });
        lesson.asks(|_, _| {
            let relapse = every_run.counterexample();
            ([], relapse.map_or("No, never", |_| "Yes, now and then"))
        });
        lesson.says(|at, _| {
            let lap_ago = at.at(at.round() - size);
            assert_eq!(lap_ago.converged().round, lap_ago.round());
            assert_eq!(movers(&lap_ago, size), at.nodes());
            assert_eq!(lap_ago.tokens(), at.tokens());
            []
        });
        lesson.asks(|at, node| {
            assert!(at.later(1).struck() == [node] && !at.tokens().contains(&node));
            ([node], token_count(&at.later(1)))
        });
        lesson.says(|at, _| {
            let [victim, next, old] = exactly(at.tokens());
            assert_eq!((at.struck(), next), (vec![victim], victim + 1));
            assert_eq!(at.before().tokens(), [old - 1]);
            [victim, next, victim, token_count(at)]
        });
        lesson.says(|at, _| {
            assert_eq!(token_count(at), 1);
            [at.took()]
        });
    });
}

/// The nodes that stay enabled, and never move, throughout the livelock.
fn neglected(at: &Stage) -> Vec<u64> {
    let lap: Vec<_> = (1..=at.livelock().unwrap())
        .map(|steps| at.later(steps))
        .collect();
    at.those(|id| {
        lap.iter()
            .all(|then| then.enabled().contains(&id) && !then.moved().contains(&id))
    })
}

/// The nodes that move in every step of the livelock, in which no others move.
fn restless(at: &Stage) -> Vec<u64> {
    let mut lap = 1..=at.livelock().unwrap();
    assert!(lap.all(|steps| at.later(steps).moved() == at.moved()));
    at.moved()
}

#[test]
fn the_lesson_on_daemons_tells_the_truth() {
    Reader::check("daemons", |lesson| {
        let central = lesson.ahead();
        let is_the_same_run_under = |at: &Stage, daemon| {
            at.0.scenario().daemon() == Some(daemon)
                && at.0.scenario().algorithm == central.0.scenario().algorithm
                && at.0.scenario().network == central.0.scenario().network
                && at.at(0).all("member") == central.all("member")
        };
        lesson.says(|at, _| {
            for end in at.random_ends() {
                let members = end.with("member");
                let is_covered = |id| end.neighbors(id).iter().any(|it| members.contains(it));
                assert_eq!(members, end.those(|id| !is_covered(id)));
            }
            []
        });
        lesson.says(|at, _| {
            assert_eq!(at.enabled(), at.nodes());
            [at.enabled().len() as u64]
        });
        lesson.says(|at, _| {
            assert!(is_the_same_run_under(at, Daemon::Central));
            assert_eq!(movers(&central, at.took()), at.with("member"));
            assert_eq!(verified(at, Daemon::Central).counterexample(), None);
            [at.took()]
        });
        lesson.asks(|at, _| {
            assert!(is_the_same_run_under(at, Daemon::Synchronous));
            ([], at.livelock().map_or("Some day", |_| "Never"))
        });
        lesson.says(|at, _| {
            assert!(at.with("member") == at.nodes() && at.later(1).with("member").is_empty());
            [at.moved().len() as u64]
        });
        lesson.says(|at, _| {
            assert_eq!(at.all("member"), central.all("member"));
            [at.livelock().unwrap()]
        });
        lesson.says(|at, _| {
            assert!(is_the_same_run_under(at, Daemon::Distributed));
            exactly::<4>([restless(at), neglected(at)].concat())
        });
        let fair = lesson.ahead();
        lesson.asks(|at, _| {
            assert!(is_the_same_run_under(at, Daemon::Distributed));
            (
                [],
                if neglected(at).is_empty() {
                    "No"
                } else {
                    "Yes"
                },
            )
        });
        lesson.says(|at, _| {
            let served = at.those(|id| at.wakes(id) == 1);
            let idle = at.those(|id| at.wakes(id) == 0);
            assert_eq!(at.neighbors(served[0]), idle);
            assert_eq!(at.enabled(), restless(at));
            exactly::<5>([served, idle, restless(at)].concat())
        });
        lesson.says(|at, _| {
            assert_eq!(at.0.scenario().schedule, fair.0.scenario().schedule);
            let [first, second] = exactly(restless(&fair.later(2)));
            assert_eq!(at.with("status"), at.moved());
            assert!(at.moved().contains(&second) && !at.enabled().contains(&second));
            assert!(at.later(1).standing(first).contains("member"));
            [first, second]
        });
        lesson.says(|at, _| {
            let [yielder] = exactly(at.moved());
            assert_eq!(at.converged().round, at.round());
            assert_eq!(at.get(yielder, "status"), 0);
            assert_eq!(verified(at, Daemon::Distributed).counterexample(), None);
            assert!(at.0.scenario().has_choice());
            [yielder]
        });
        lesson.says(|at, _| {
            assert_eq!(at.0.scenario().algorithm, central.0.scenario().algorithm);
            assert_eq!(verified(at, Daemon::Central).counterexample(), None);
            [
                at.nodes().len() as u64,
                at.map().total().count,
                at.map().trapped.count,
            ]
        });
    });
}
