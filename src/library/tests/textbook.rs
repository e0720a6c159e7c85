//! The lessons and examples with inputs, arrays and composition do what their captions say.

use super::examples::shows;
use super::reader::Reader;
use super::stage::{Stage, common, exactly};
use crate::network::Holder;

fn input(at: &Stage, id: u64) -> u64 {
    at.0.inputs(Holder::Node(id as u32)).next().unwrap().1 as u64
}

fn largest_reading(at: &Stage) -> u64 {
    at.each(|id| input(at, id)).into_iter().max().unwrap()
}

#[test]
fn the_lesson_on_building_on_a_tree_tells_the_truth() {
    Reader::check("tree", |lesson| {
        lesson.says(|at, node| {
            assert_eq!(input(at, node), largest_reading(at));
            [input(at, node), node]
        });
        lesson.says(|at, node| {
            let has_changed = |name| at.get(node, name) != at.before().get(node, name);
            assert!(has_changed("dist") && has_changed("below"));
            []
        });
        lesson.asks(|at, _| {
            let built = at.at(0).first(Stage::has_true_distances);
            let known = at.first(|it| it.all("answer").iter().all(|&x| x == largest_reading(it)));
            (
                [built.round(), at.root()],
                format!("Step {}", known.round()),
            )
        });
        lesson.says(|at, _| {
            let climbed = at
                .at(0)
                .first(|it| it.get(it.root(), "answer") == largest_reading(it));
            [climbed.round(), at.took() - climbed.round()]
        });
        lesson.asks(|at, node| {
            let numbers = [node, input(at, node), common(at.all("answer"))];
            (
                numbers,
                common(at.first(Stage::is_legitimate).all("answer")),
            )
        });
        lesson.says(|at, _| {
            assert!(at.is_legitimate() && common(at.all("answer")) == largest_reading(at));
            [largest_reading(at)]
        });
        let cut = lesson.ahead();
        lesson.says(|at, node| {
            assert!(
                at.get(node, "parent") == at.root() && !at.neighbors(node).contains(&at.root())
            );
            [node]
        });
        lesson.says(|at, _| {
            assert!(at.is_legitimate() && common(at.all("answer")) == largest_reading(at));
            let wrong = cut.first(|it| it.get(it.root(), "answer") != largest_reading(it));
            [wrong.get(at.root(), "answer")]
        });
    });
}

#[test]
fn the_lesson_on_a_liar_tells_the_truth() {
    Reader::check("liar", |lesson| {
        let start = lesson.ahead();
        let [liar] = exactly(start.those(|id| input(&start, id) == 1));
        let misled = |at: &Stage| at.those(|id| id != liar && at.get(id, "dist") != at.depth(id));
        let movers = |at: &Stage| {
            at.those(|id| id != liar && (1..40).any(|it| at.later(it).moved().contains(&id)))
        };
        lesson.says(|_, node| [common(vec![node, liar])]);
        lesson.asks(|at, _| {
            assert!(at.has_true_distances());
            let lie = common((1..20).map(|it| at.at(it).get(liar, "dist")).collect());
            let [a, b] = exactly(misled(&at.at(50)));
            ([at.root(), liar, lie], format!("Nodes {a} and {b}"))
        });
        lesson.says(|at, node| {
            assert!(misled(at) == [node] && misled(&at.later(1)).len() == 2);
            [node, at.get(node, "dist")]
        });
        lesson.says(|at, node| {
            assert!(movers(at).is_empty() && misled(at).iter().all(|&id| id > node));
            [
                node,
                at.depth(node),
                at.depth(liar) - at.depth(node),
                at.root(),
                node,
            ]
        });
        lesson.asks(|at, _| {
            let mut lies: Vec<u64> = (1..=18).map(|it| at.at(it).get(liar, "dist")).collect();
            lies.dedup();
            assert_eq!(lies[..2], lies[2..]);
            (
                [lies[0], lies[1], 4],
                if movers(at).contains(&4) { "Yes" } else { "No" },
            )
        });
        lesson.says(|at, _| exactly::<2>(movers(&at.later(1_000))));
        lesson.says(|at, _| {
            assert!((0..40).all(|it| at.later(it).is_legitimate()));
            []
        });
    });
}

#[test]
fn the_lesson_on_hearing_only_the_awake_tells_the_truth() {
    let next_meeting = |at: &Stage, pair: [u64; 2]| {
        at.later(1)
            .first(|it| pair.iter().all(|id| it.awake().contains(id)))
    };
    let sleep = |at: &Stage, id| at.at(at.due(id)).clock(id);
    Reader::check("hearing", |lesson| {
        lesson.says(|at, _| {
            assert_eq!(at.clashes(), 2);
            [at.nodes().len() as u64, common(at.each(|id| sleep(at, id)))]
        });
        lesson.asks(|at, _| {
            let answer = at.livelock().map_or("Some round", |_| "Never");
            (exactly::<3>(at.each(|id| at.due(id))), answer)
        });
        lesson.says(|at, node| {
            assert!(at.awake() == [node] && (1..60).all(|it| at.at(it).awake().len() <= 1));
            []
        });
        lesson.asks(|at, _| {
            let [a, b, c] = exactly(at.each(|id| common(vec![sleep(at, id), at.prime(id)])));
            let first = |x, y| (1..).find(|it| it % a == x && it % b == y).unwrap();
            let latest = (0..a).flat_map(|x| (0..b).map(move |y| first(x, y))).max();
            ([a, b, c, 1, 2], latest.unwrap())
        });
        lesson.says(|at, node| {
            assert!(at.moved() == [node] && at.is_legitimate());
            [next_meeting(&at.at(0), [1, node]).round(), node]
        });
        lesson.says(|at, node| {
            assert_eq!(at.get(node, "seen[2]"), at.get(2, "color"));
            [2, node, next_meeting(&at.at(0), [2, node]).round()]
        });
        lesson.says(|at, _| {
            let first = next_meeting(&at.at(0), [1, 2]);
            assert_eq!(next_meeting(&first, [1, 2]).round(), at.round());
            [1, 2, at.round() - first.round()]
        });
    });
}

#[test]
fn the_examples_do_what_their_captions_say() {
    shows("shortest-paths", |at| {
        assert_eq!(at.settled().all("dist"), [0, 2, 4, 3, 6, 8, 8]);
        [at.root()]
    });
    shows("tree-maximum", |at| [common(at.settled().all("answer"))]);
    shows("liar", |at| {
        let is_right = |id| (10..60).all(|it| at.at(it).get(id, "dist") == at.depth(id));
        let [first, .., last] = exactly::<4>(at.those(is_right));
        [common(at.those(|id| input(at, id) == 1)), first, last]
    });
    shows("philosophers", |at| {
        let meals: Vec<_> = (0..30).map(|it| at.at(it).tokens()).collect();
        assert_eq!(at.those(|id| meals.concat().contains(&id)), at.nodes());
        []
    });
    shows("tree-wave", |at| {
        let end = at.settled();
        let has_all_phases =
            |id| (0..3).all(|phase| (0..40).any(|it| end.later(it).get(id, "phase") == phase));
        assert_eq!(
            end.those(|id| id == end.root() || has_all_phases(id)),
            end.nodes()
        );
        []
    });
    for name in [
        "edge-coloring",
        "dfs-tree",
        "lazy-flooding",
        "rendezvous-coloring",
    ] {
        let scenario = crate::library::example(name).unwrap();
        let at = Stage::new(&scenario, 0);
        assert!(
            !at.is_legitimate() && at.settled().is_legitimate(),
            "{name}"
        );
    }
}
