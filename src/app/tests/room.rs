//! The room that the graph has: panes, presenting, and a picture that holds still.

use super::browser::Tab;
use crate::app::panes::{Pane, PaneCommand, PaneState};
use crate::app::stage::StageCommand;
use crate::app::timeline::TimelineCommand;
use crate::app::{Command, Open};
use crate::scene::{Camera, ChartView};

fn camera(tab: &Tab) -> Camera {
    let stage = tab.app.stage();
    stage.picture(tab.app.workbench(), tab.app.theme()).camera
}

#[test]
fn adding_a_node_moves_nothing() {
    let mut tab = Tab::new();
    let before = camera(&tab);
    for _ in 0..2 {
        tab.send(Command::Reveal(vec![8]));
        tab.send(StageCommand::AddNodeNearby { joined: true });
    }
    assert_eq!((tab.node_count(), camera(&tab)), (12, before));
    assert_eq!(tab.app.timeline().wanted_rows(tab.app.workbench()), 10);
}

#[test]
fn panes_and_a_presentation_outlast_a_reload() {
    let mut tab = Tab::new();
    tab.send(PaneCommand::Resize(Pane::Side, Some(5_000)));
    tab.send(PaneCommand::ToggleFolded(Pane::Chart));
    tab.send(Command::Present(true));
    tab.send(Command::PresentChart(true));
    tab.reload();
    assert!(tab.app.is_presenting() && tab.app.presents_chart());
    let state = |size, is_folded| PaneState { size, is_folded };
    assert_eq!(
        [Pane::Side, Pane::Chart].map(|pane| tab.app.panes().state(pane)),
        [state(Some(900), false), state(None, true)]
    );
    assert!(!tab.sibling().app.is_presenting());
}

#[test]
fn the_chart_plots_convergence_once_the_rows_do_not_fit_or_on_request() {
    let view = |tab: &Tab| tab.app.timeline().view(tab.app.workbench());
    let mut tab = Tab::new();
    assert_eq!(view(&tab), ChartView::Rows);
    tab.send(TimelineCommand::Show(ChartView::Convergence));
    assert_eq!(view(&tab), ChartView::Convergence);

    tab.send(Open::Example("sensor-field"));
    assert_eq!(view(&tab), ChartView::Convergence);
    tab.send(Command::Reveal(vec![150]));
    let workbench = tab.app.workbench();
    let chart = tab
        .app
        .timeline()
        .chart(workbench, tab.app.theme())
        .unwrap();
    let mut rows: Vec<_> = (0..200).filter_map(|y| chart.row_at(y.into())).collect();
    rows.dedup();
    let selected = workbench.inspected().unwrap();
    assert!(rows.len() > 1 && rows[0] == selected);
    assert!(
        rows[1..]
            .iter()
            .all(|&row| workbench.topology().are_adjacent(selected, row))
    );
}
