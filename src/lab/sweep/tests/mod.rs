mod research;

use super::*;
use crate::lab::Ending;
use crate::lab::Job;
use crate::lab::Shard;
use crate::lab::testing::replay;
use crate::link::{self, Target};

fn rows(sweep: &Sweep, shard: Shard, slice: u64) -> Vec<SweepRow> {
    let mut batch = Batch::new(sweep.clone(), shard);
    while !batch.is_done() {
        batch.work(slice).unwrap();
    }
    batch.rows().to_vec()
}

fn whole(text: &str) -> (Sweep, Vec<SweepRow>) {
    let sweep = Sweep::parse(text).unwrap();
    let rows = rows(&sweep, Shard::WHOLE, u64::MAX);
    (sweep, rows)
}

#[test]
fn the_text_form_reads_back() {
    let full = "algorithms=mis,simple:counter;starts=clean,alike;graph=gnp;n=9;option=0.25;ids=sparse;vary=SP;\
                values=1,2,4;M=200;delta=9;SP=3;D=8;T=7;faults=2;seeds=3;seed=0;budget=1000";
    assert_eq!(Sweep::parse(full).unwrap().to_string(), full);
    let ranges = Sweep::parse("values=3,4..6,10..25+10,32..200x2").unwrap();
    assert_eq!(
        ranges.to_string(),
        "algorithms=coloring;values=3,4,5,6,10,20,32,64,128"
    );
    for preset in PRESETS {
        let sweep = preset.sweep().unwrap();
        assert_eq!(Sweep::parse(&sweep.to_string()), Ok(sweep));
    }
}

#[test]
fn stored_sweeps_keep_their_defaults_and_their_seeds() {
    let spelled = "algorithms=coloring;starts=random;graph=ring;n=32;ids=shuffled;vary=n;\
                   values=8,16,32,64,128;faults=0;seeds=20;seed=1;budget=200000000";
    assert_eq!(Sweep::parse(""), Sweep::parse(spelled));
    let sweep = Sweep::parse("algorithms=mis,matching;starts=clean,random;seeds=3").unwrap();
    let scenario = sweep.opening(12 + 3 + 2).unwrap();
    let recipe = Recipe {
        seed: 3,
        ids: IdOrder::Shuffled,
        ..Recipe::new(Family::Ring, 16)
    };
    assert_eq!(scenario.algorithm.algorithm.name, "mis");
    assert_eq!(
        (scenario.network, scenario.start),
        (Network::Recipe(recipe), Start::Random(1_000_003))
    );
}

#[test]
fn bad_text_is_refused_with_its_place() {
    for (text, message) in [
        ("colour=red", "setting: \"colour\" is unknown"),
        ("seeds", "write key=value"),
        ("n=4;n=5", "n: is given twice"),
        ("seeds=0", "seeds: \"0\" is not allowed"),
        ("algorithms=mis,mis", "listed twice"),
        ("values=5,4", "values: 4 follows 5"),
        ("values=0..9x2", "0 follows 0"),
        ("values=3..1000000000000000", "at most 100 values"),
        ("values=3..9;seeds=1000000", "at most 1000000"),
        ("values=2", "at n = 2: a ring needs"),
        ("values=99999999999", "at n = 99999999999"),
        ("vary=SP;values=0", "SP must be from 1"),
        (
            "algorithms=matching;vary=SP;values=4",
            "there is no SP in Maximal matching",
        ),
        ("vary=M;values=32", "M must be above the ids"),
        ("vary=faults;values=33", "from 1 to 32"),
        ("graph=hypercube;vary=delta;values=70", "at delta = 70"),
        ("graph=gnp;option=NaN", "option: \"NaN\""),
    ] {
        let error = Sweep::parse(text).unwrap_err().to_string();
        assert!(error.contains(message), "{text}: {error}");
    }
}

#[test]
fn each_axis_varies_what_it_names() {
    for (text, param) in [
        ("vary=delta;graph=random-regular;values=3,5", Param::Delta),
        ("vary=delta;graph=star;values=3,5", Param::Delta),
        ("vary=delta;graph=hypercube;values=3,5", Param::Delta),
        ("vary=delta;values=3,5", Param::Delta),
        ("vary=M;values=40,400", Param::M),
        ("vary=SP;values=40,400", Param::Sp),
    ] {
        let (sweep, rows) = whole(&format!("{text};seeds=1"));
        assert_eq!(
            rows.iter()
                .map(|row| row.params.get(param).unwrap() as f64)
                .collect::<Vec<_>>(),
            sweep.values
        );
    }
}

#[test]
fn each_row_opens_as_the_run_that_gave_it() {
    let (sweep, rows) =
        whole("algorithms=mis,elaborate:leader;n=12;vary=faults;values=1,5;seeds=4");
    for row in &rows {
        let scenario = sweep.scenario(row, Quantity::Rounds).unwrap();
        assert_eq!(scenario.events.len() as f64, sweep.key(row.index).x);
        assert_eq!(replay(&scenario), row.measures);
        let sent = serde_json::to_string(row).unwrap();
        assert_eq!(&serde_json::from_str::<SweepRow>(&sent).unwrap(), row);
    }
    let (sweep, rows) = whole("algorithms=matching;values=1000;seeds=1");
    let scenario = sweep.scenario(&rows[0], Quantity::Rounds).unwrap();
    assert_eq!(replay(&scenario), rows[0].measures);
    assert!(link::encode(&Target::Run(scenario)).len() < 100);
}

#[test]
fn slices_and_shards_give_the_same_rows() {
    let (sweep, all) = whole("algorithms=coloring,simple:counter;values=5,9;faults=2;seeds=4");
    let mut shared: Vec<_> = (1..=3)
        .flat_map(|i| rows(&sweep, Shard::new(i, 3).unwrap(), 5))
        .collect();
    shared.sort_by_key(|row| row.index);
    assert_eq!(shared, all);
    assert!(rows(&sweep, Shard::new(17, 20).unwrap(), 5).is_empty());
}

#[test]
fn runs_that_do_not_converge_are_counted_and_shown() {
    let (sweep, rows) = whole(
        "algorithms=simple:naive-coloring,simple:counter;starts=clean;values=40;seeds=3;budget=9000",
    );
    let endings: Vec<_> = rows.iter().map(|row| row.measures.ending).collect();
    assert_eq!(
        endings,
        [[Ending::Livelock; 3], [Ending::Budget; 3]].concat()
    );
    let summaries = sweep.summaries(&rows, Quantity::Rounds);
    assert_eq!(
        (&summaries[1].unconverged, summaries[1].spread),
        (&vec![3, 4, 5], None)
    );
    assert_eq!(sweep.csv(&rows).matches(",livelock,,,,,").count(), 3);
    assert_eq!(
        PRESETS[0]
            .plot
            .svg(&sweep, &rows)
            .matches("3 of 3 did not converge")
            .count(),
        2
    );
}

#[test]
fn a_summary_gives_quartiles_that_are_real_runs() {
    let (sweep, rows) = whole("values=30;seeds=9");
    let mut rounds: Vec<_> = rows
        .iter()
        .map(|row| (row.measures.rounds as f64, row.index))
        .collect();
    rounds.sort_by(|a, b| a.0.total_cmp(&b.0));
    let summary = &sweep.summaries(&rows, Quantity::Rounds)[0];
    assert_eq!(
        summary.spread,
        Some([0, 2, 4, 6, 8].map(|rank| rounds[rank]))
    );
    assert_eq!(
        summary.bound,
        rows[0].measures.rounds_bound.map(|bound| bound as f64)
    );
}

#[test]
fn presets_converge_within_their_bounds_and_every_chart_is_finite() {
    for preset in PRESETS {
        let sweep = preset.sweep().unwrap().with(&[("seeds", "2")]).unwrap();
        let rows = rows(&sweep, Shard::WHOLE, u64::MAX);
        for quantity in sweep.quantities() {
            for row in &rows {
                let bound = quantity.bound(&row.measures).unwrap_or(f64::MAX);
                assert!(
                    row.value(quantity).unwrap() <= bound,
                    "{}",
                    sweep.csv_line(row)
                );
            }
            for (log, shown) in [false, true]
                .into_iter()
                .flat_map(|log| [0, 1, rows.len()].map(|it| (log, it)))
            {
                let svg = Plot {
                    quantity,
                    log_x: log,
                    log_y: log,
                    against: preset.plot.against.filter(|&it| it != quantity),
                    shows_mean: log,
                }
                .svg(&sweep, &rows[..shown]);
                assert!(!svg.contains("NaN") && !svg.contains("inf"), "{svg}");
                assert_eq!(svg.contains("data-run"), shown > 0);
            }
        }
    }
}

#[test]
fn the_crossover_presets_show_elaborate_overtaking_simple() {
    let crossing = |name, value: fn(&Summary) -> f64| {
        let sweep = Preset::find(name).unwrap().sweep().unwrap();
        let summaries = sweep.summaries(&rows(&sweep, Shard::WHOLE, u64::MAX), Quantity::Rounds);
        let leads: Vec<_> = summaries
            .chunks(2)
            .map(|pair| value(&pair[1]) < value(&pair[0]))
            .collect();
        assert!(leads.is_sorted(), "{leads:?}");
        sweep.values[leads.iter().position(|&leads| leads).unwrap()]
    };
    // With SP = 10 and T = D² + 2, 3(10D + T) + 20 is first below 10T at D = 5.
    assert_eq!(crossing("crossover", |summary| summary.bound.unwrap()), 6.0);
    assert_eq!(
        crossing("crossover-sleep", |summary| summary.spread.unwrap()[2].0),
        2.0
    );
}

#[test]
fn every_family_can_be_swept_along_every_axis() {
    for (family, axis) in Family::ALL
        .into_iter()
        .flat_map(|family| Axis::FIXED.map(|axis| (family, axis)))
        .filter(|(family, axis)| *axis != Axis::Option || family.option().is_some())
    {
        let first = PRESETS[0].sweep().unwrap();
        let ways = [
            first
                .on_family(family)
                .and_then(|sweep| sweep.varying(axis.clone())),
            first
                .varying(axis.clone())
                .and_then(|sweep| sweep.on_family(family)),
        ];
        for sweep in ways.map(Result::unwrap) {
            assert_eq!((sweep.family, &sweep.axis), (family, &axis));
            // A torus of 32 nodes has only two shapes.
            let fewest = if axis == Axis::Option { 2 } else { 3 };
            assert!(sweep.values.len() >= fewest, "{sweep}");
            assert_eq!(Sweep::parse(&sweep.to_string()), Ok(sweep));
        }
    }
}

#[test]
fn values_that_make_a_range_are_shown_as_one() {
    for text in ["8..1024x2", "4..9", "10..50+10", "4,8,16", "4,8,16,17"] {
        assert_eq!(
            Sweep::parse(&format!("values={text}"))
                .unwrap()
                .values_in_brief(),
            text
        );
    }
}

#[test]
fn a_space_between_two_values_parts_them() {
    for text in ["4 8 16", " 4, 8 ,16", "4 8 .. 16 x2"] {
        assert_eq!(
            Sweep::parse(&format!("values={text}")).unwrap().values,
            [4.0, 8.0, 16.0]
        );
    }
}

#[test]
fn the_awake_frequency_has_a_bound_only_where_one_is_promised() {
    let mis = AlgorithmSpec::find("mis", None).unwrap();
    let copy = crate::library::programs::text_of(&mis).unwrap();
    for (text, has_bound) in [
        ("algorithms=mis".into(), true),
        ("algorithms=simple:grundy".into(), true),
        ("algorithms=mis;SP=2".into(), false),
        (format!("algorithms=program;program={copy}"), false),
    ] {
        let (sweep, rows) = whole(&format!("values=5;seeds=1;{text}"));
        let summaries = sweep.summaries(&rows, Quantity::Frequency);
        assert_eq!(summaries[0].bound.is_some(), has_bound, "{text}");
    }
}
