//! Tables of positions.

use super::{Format, ReadOptions, assert_reads, assert_refuses, graph, read, read_as, sketch};

#[test]
fn the_range_is_the_smallest_that_connects_unless_one_is_given() {
    let text = "1 0.5 0\n2 3.5 4\n3 3.5 6\n4 6.5 6";
    let import = read(text);
    assert_eq!(
        (&*sketch(&import), import.range),
        ("1-2 2-3 2-4 3-4", Some(5.0))
    );
    let options = ReadOptions {
        range: Some(3.0),
        ..ReadOptions::default()
    };
    let import = graph(text, None, &options, &mut |_| ()).unwrap();
    assert_eq!((&*sketch(&import), import.range), ("2-3 3-4 1", Some(3.0)));
}

#[test]
fn each_shape_of_table_is_a_field() {
    assert_reads(&[
        ("0.5 0.5\n1.5 0.25\n2.75 0.75", "1-2 2-3"),
        ("id,x,y\n1.0,0,0\n2.0,1,0", "1-2"),
        ("x,y\n0,0\n1,0\n2,0", "1-2 2-3"),
        ("Y;Name;X\n0;ash;0\n0;elm;4\n0;fir;1", "ash-fir elm-fir"),
    ]);
    assert_refuses(&[
        ("id,x,y\n1,0,0\n1,2,2", "line 3…two sensors"),
        ("id,x,y\n1,0,0\n2,2,far", "line 3…far"),
        ("id,x,y\n1,n/a,0\n2,2,2", "line 2…n/a"),
        ("name,lat,lon\na,1,2\nb,95,2", "line 3…latitude"),
    ]);
    assert_eq!(
        sketch(&read_as(Format::Positions, "1 2\n2 3\n3 4").unwrap()),
        "1-2 2-3"
    );
}

#[test]
fn a_map_has_north_up_and_a_range_in_meters() {
    let import = read("name,latitude,longitude\nParis,48.857,2.352\nLyon,45.764,4.836");
    let [paris, lyon] = [0, 1].map(|it| import.graph.vertices[it].position.unwrap());
    assert!(paris.y < lyon.y && paris.x < lyon.x);
    let kilometers = import.range.unwrap() / 1_000.0;
    assert!((385.0..400.0).contains(&kilometers), "{kilometers}");
}

#[test]
fn latitude_and_longitude_are_known_by_any_usual_header_or_by_their_towns() {
    for header in [
        "name,Lat (deg),Lon (deg)\n",
        "stop_name,stop_lat,stop_lon\n",
        "",
    ] {
        let import = read(&format!(
            "{header}Oslo,59.91,10.75\nRome,41.9,12.5\nParis,48.86,2.35"
        ));
        assert_eq!(sketch(&import), "Oslo-Paris Rome-Paris", "{header}");
        assert!(import.range > Some(1e6) && import.notices.concat().contains("rough"));
        assert_eq!(import.interpretation.ambiguity.is_some(), header.is_empty());
    }
}
