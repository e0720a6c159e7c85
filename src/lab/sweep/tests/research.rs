//! Own parameters, networks and programs; means, exact values and trade-offs.

use super::*;
use crate::lab::testing::path;
use crate::lab::unbeaten;

const RISE: &str = "param K = 3\nvar x: 0..9\nrule Rise: x < K -> x := x + 1; # one; at a time\n";

/// The cells under this heading of the CSV.
fn column(sweep: &Sweep, rows: &[SweepRow], heading: &str) -> Vec<String> {
    let place = sweep
        .csv_header()
        .split(',')
        .position(|it| it == heading)
        .unwrap();
    let cell = |row| {
        sweep
            .csv_line(row)
            .split(',')
            .nth(place)
            .unwrap()
            .to_owned()
    };
    rows.iter().map(cell).collect()
}

fn preset(name: &str) -> (Sweep, Vec<SweepRow>) {
    whole(&Preset::find(name).unwrap().sweep().unwrap().to_string())
}

#[test]
fn a_programs_own_parameter_is_varied_and_each_pin_has_a_column() {
    let program = format!("param seed = 1\nparam free = 1\n{RISE}");
    let (sweep, rows) = whole(&format!(
        "algorithms=classic:program;starts=clean;n=3;vary=K;values=-1,2..3;params=seed:7;seeds=1;program={program}"
    ));
    assert!(sweep.csv_header().ends_with("moves_bound,param.seed,K"));
    assert_eq!(column(&sweep, &rows, "K"), ["-1", "2", "3"]);
    assert_eq!(column(&sweep, &rows, "param.seed"), ["7"; 3]);
    assert_eq!(column(&sweep, &rows, "moves"), ["0", "6", "9"]);
    assert_eq!(Sweep::parse(&sweep.to_string()), Ok(sweep));
}

#[test]
fn a_generators_option_takes_decimals() {
    let (sweep, rows) = whole("graph=gnp;n=20;vary=option;values=0.1..0.9+0.2;seeds=1");
    assert_eq!(
        column(&sweep, &rows, "x"),
        ["0.1", "0.3", "0.5", "0.7", "0.9"]
    );
    assert_eq!(sweep.values_in_brief(), "0.1..0.9+0.2");
    let edges = |row| {
        sweep
            .scenario(row, Quantity::Rounds)
            .unwrap()
            .graph()
            .unwrap()
            .edges
            .len()
    };
    assert!(edges(&rows[0]) < 40 && edges(&rows[4]) > 150);
}

#[test]
fn what_cannot_be_swept_is_refused_with_its_cause() {
    let own = OwnNetwork::text_of(&path("mis", &[1, 9], None)).unwrap();
    for (text, cause) in [
        ("vary=K".into(), "\"K\" is unknown; allowed: n, delta"),
        ("values=4.5".into(), "n must be a whole number"),
        ("vary=SP;values=-1".into(), "SP must not be negative"),
        ("values=1..2+0".into(), "must rise"),
        ("values=1e3".into(), "\"1e3\" is not allowed"),
        ("vary=option".into(), "ring has no option"),
        (
            "algorithms=program2".into(),
            "program2: its text is missing",
        ),
        ("programs=x".into(), "a list in JSON"),
        ("network=v1rabc".into(), "network: "),
        ("exact=worst".into(), "at n = 8: too large to verify"),
        ("exact=mean;values=2".into(), "only a program that draws"),
        (
            "exact=worst;values=2;faults=1".into(),
            "leave the faults out",
        ),
        (format!("network={own}"), "n cannot vary"),
        (format!("network={own};vary=M;values=9"), "go up to 9"),
    ] {
        let error = Sweep::parse(&text).unwrap_err().to_string();
        assert!(error.contains(cause), "{text}: {error}");
    }
}

#[test]
fn several_programs_run_on_ones_own_network_and_travel_in_a_link() {
    let [slow, quick] =
        [RISE.into(), RISE.replace("x + 1", "K")].map(|it: String| Program::compile(&it).unwrap());
    let own = path("mis", &[5, 2, 8], None);
    let sweep = Sweep::parse("starts=clean;seeds=1")
        .unwrap()
        .knowing(&quick)
        .keeping(&slow);
    let sweep = sweep
        .with(&[("algorithms", "classic:program,classic:program2")])
        .unwrap();
    let sweep = sweep.on_network_of(&own).unwrap();
    assert_eq!(sweep.axis, Axis::Param("K".into()));

    let fragment = link::encode(&Target::Sweep(
        sweep.with(&[("values", "4")]).unwrap().to_string(),
    ));
    let (true, Ok(Target::Sweep(text))) = (fragment.starts_with("#v3s"), link::decode(&fragment))
    else {
        panic!("{fragment}");
    };
    let (sweep, rows) = whole(&text);
    assert_eq!(column(&sweep, &rows, "base"), ["program", "program2"]);
    assert_eq!(column(&sweep, &rows, "moves"), ["3", "12"]);
    assert_ne!(sweep.series_title(0), sweep.series_title(1));
    assert_eq!(
        sweep.scenario(&rows[1], Quantity::Moves).unwrap().network,
        own.network
    );
}

#[test]
fn a_kept_program_stays_while_its_edits_and_the_network_are_followed() {
    let version =
        |rule: &str, edges| Scenario::from_program(&RISE.replace("x + 1", rule), edges).unwrap();
    let (first, second, third) = (
        version("x + 1", &[[1, 2]]),
        version("K", &[[1, 2]]),
        version("9", &[[1, 2], [2, 3]]),
    );
    let sweep = Sweep::of(&first).unwrap().on_network_of(&first).unwrap();
    let sweep = sweep.keeping(sweep.program().unwrap());
    let sweep = sweep.following(&first, &second).unwrap().unwrap();
    let sweep = sweep.following(&second, &third).unwrap().unwrap();
    assert_eq!(sweep.algorithms, [first.algorithm, third.algorithm.clone()]);
    assert_eq!(sweep.opening(0).unwrap().network, third.network);
    assert_eq!(
        sweep
            .of_algorithms(&[third.algorithm])
            .unwrap()
            .get("programs"),
        None
    );
}

#[test]
fn a_mean_has_the_interval_of_students_distribution() {
    let (sweep, mut rows) = whole("values=4;seeds=10");
    for (rounds, row) in (1..).zip(&mut rows) {
        row.measures.rounds = rounds;
    }
    // The standard error of 1 to 10 is 0.9574, and the tables give t = 2.262.
    let mean = |rows| sweep.summaries(rows, Quantity::Rounds)[0].mean.unwrap();
    assert_eq!(mean(&rows).value, 5.5);
    assert!((mean(&rows).margin.unwrap() - 0.9574 * 2.262).abs() < 0.002);
    assert_eq!(mean(&rows[..1]).margin, None);
}

#[test]
fn exact_values_are_the_verifiers_however_the_work_is_sliced() {
    let (sweep, all) = whole(
        "algorithms=classic:dijkstra-ring;daemons=central;ids=ascending;values=4..6;exact=worst",
    );
    assert_eq!(column(&sweep, &all, "steps"), ["13", "24", "38"]);
    assert_eq!(
        replay(&sweep.scenario(&all[1], Quantity::Steps).unwrap()).steps,
        24
    );
    assert_eq!(rows(&sweep, Shard::WHOLE, 1_000), all);

    let (sweep, all) =
        whole("algorithms=classic:herman-ring;values=4,5,13;exact=mean;budget=100000");
    assert_eq!(
        column(&sweep, &all, "outcome"),
        ["livelock", "converged", "budget"]
    );
    assert_eq!(column(&sweep, &all, "steps"), ["", "1.93333", ""]);
    assert_eq!(rows(&sweep, Shard::WHOLE, 1_000), all);
}

#[test]
fn on_hermans_ring_of_11_a_biased_coin_beats_the_fair_one() {
    let (sweep, rows) = preset("biased-coin");
    let steps = |percent| {
        rows.iter()
            .find(|it| sweep.key(it.index).x == percent)
            .unwrap()
            .value(Quantity::Steps)
            .unwrap()
    };
    assert!((steps(50.0) - 192.0 / 11.0).abs() < 1e-5);
    assert!(steps(28.0) < steps(50.0) - 0.5 && steps(20.0) > steps(28.0));
}

#[test]
fn the_awake_frequency_is_measured_where_nodes_draw_or_never_rest() {
    for (action, frequency) in [
        ("x := not x; sleep 4", 0.25),
        ("sleep random(1..9)", 0.2),
        ("sleep any(2..2)", 0.5),
    ] {
        let program = format!("var x: bool\nclock: 1..9\non wake:\n  {action}\nlegitimate: true");
        let (_, rows) = whole(&format!(
            "algorithms=program;graph=path;values=2;seeds=3;program={program}"
        ));
        for row in rows {
            assert!(
                (row.frequency.unwrap() / frequency - 1.0).abs() < 0.08,
                "{action}: {:?}",
                row.frequency
            );
        }
    }
}

#[test]
fn a_trade_off_joins_the_points_that_nothing_beats() {
    let (sweep, mut rows) = whole("vary=SP;values=1..5;seeds=1");
    for (row, (rounds, awake)) in rows
        .iter_mut()
        .zip([(1, 9), (5, 5), (5, 6), (9, 1), (0, 0)])
    {
        (row.measures.rounds, row.measures.awake, row.measures.ending) =
            (rounds, awake, Ending::Converged);
    }
    rows[4].measures.ending = Ending::Livelock;
    let [across, up] = [Quantity::Rounds, Quantity::Awake].map(|it| sweep.summaries(&rows, it));
    assert_eq!(
        unbeaten(&across, &up, false),
        [true, true, false, true, false]
    );
}

#[test]
fn the_trade_off_presets_show_what_they_say() {
    let means = |name| {
        let (sweep, rows) = preset(name);
        let summaries = sweep.summaries(&rows, Quantity::Rounds);
        let pair = |it: &[Summary]| [0, 1].map(|series| it[series].mean.unwrap().value);
        summaries.chunks(2).map(pair).collect::<Vec<_>>()
    };
    let sleep = means("sleep-trade-off");
    assert!(
        [0, 1]
            .into_iter()
            .all(|series| sleep[2..].is_sorted_by_key(|it| it[series])),
        "{sleep:?}"
    );
    let transformers = means("transformer-trade-off");
    let elaborate_leads: Vec<_> = transformers.iter().map(|it| it[1] < it[0]).collect();
    assert!(
        elaborate_leads.is_sorted() && !elaborate_leads[0] && elaborate_leads[6],
        "{transformers:?}"
    );
    let coins = means("coins-trade-off");
    let gains: Vec<_> = coins.iter().map(|it| it[0] / it[1]).collect();
    assert!(gains[0] > 2.0 && gains[7] < 1.5, "{gains:?}");
}
