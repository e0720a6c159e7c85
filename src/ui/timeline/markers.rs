//! The events' markers on the wake chart, which can be dragged.

use web_sys::Element;
use yew::prelude::*;

use crate::limits::MAX_ROUND;
use crate::numbers::grouped;
use crate::ui::app::App;
use crate::ui::browser::point_in;
use crate::ui::icons::Icon;
use crate::ui::panel::Tab;

const MARKERS: usize = 60;

impl App {
    pub(super) fn markers(&self) -> Html {
        let timeline = &self.timeline;
        let rounds = self
            .bench
            .run
            .event_rounds()
            .map(|event| event.0)
            .filter(|&round| timeline.shown.is_some() && timeline.axis.shows(round));
        let marker = |(index, round): (usize, u64)| {
            let shown = timeline
                .dragging
                .filter(|drag| drag.0 == round)
                .map_or(round, |drag| drag.1);
            let down = self.with(move |app, event: PointerEvent| {
                _ = event
                    .target_unchecked_into::<Element>()
                    .set_pointer_capture(event.pointer_id());
                app.timeline.dragging = Some((round, round));
            });
            let moved = self.with(move |app, event: PointerEvent| {
                let x = app
                    .timeline
                    .canvas
                    .cast()
                    .map_or(0.0, |canvas| point_in(&canvas, &event).x);
                let (axis, dragging) = (&app.timeline.axis, &mut app.timeline.dragging);
                *dragging = dragging.map(|(from, _)| {
                    (
                        from,
                        if (x - axis.x(from)).abs() < 5.0 {
                            from
                        } else {
                            axis.round(x)
                        },
                    )
                });
            });
            let click = self.on(move |app| match app.timeline.dragging.take() {
                Some((from, to)) if from != to => app.move_events(from, Some(to)),
                _ => {
                    app.go_to(round);
                    app.panel.tab = Tab::Events;
                }
            });
            let key = self.with(
                move |app, event: KeyboardEvent| match event.key().as_str() {
                    "ArrowLeft" => app.move_events(round, Some(round.saturating_sub(1))),
                    "ArrowRight" => app.move_events(round, Some(round + 1)),
                    "Delete" | "Backspace" => app.move_events(round, None),
                    _ => {}
                },
            );
            html! {
                <button key={index} type="button" class="marker" style={format!("left:{:.1}px", timeline.axis.x(shown))}
                    aria-label={format!("Event at {}", grouped(shown))} title="Drag or use the arrows to move it; Delete removes it"
                    onpointerdown={down} onpointermove={moved} onclick={click} onkeydown={key}>{ Icon::Fault.view() }</button>
            }
        };
        // Markers that would cover one another are left to the Events tab.
        let mut last = f64::MIN;
        let apart = rounds.filter(|&round| {
            timeline.axis.x(round) - last >= 24.0 && (last = timeline.axis.x(round), true).1
        });
        apart.take(MARKERS).enumerate().map(marker).collect()
    }

    /// Moves the events of one round to another, or removes them.
    pub fn move_events(&mut self, from: u64, to: Option<u64>) {
        self.amend(|scenario| scenario.reschedule(from, to.map(|to| to.min(MAX_ROUND))));
    }
}
