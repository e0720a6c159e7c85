//! The Lab screen.

mod compare;
mod lanes;
mod odds;
mod parts;
mod subject;
mod sweep;
mod sweep_form;
mod sweep_table;
mod verify;
mod worst;

use yew::prelude::*;

use super::widgets::{Button, Tab, Tabs};
use crate::app::lab::{Caveat, LabCommand, LabTab};
use crate::app::navigation::Screen;
use crate::app::{App, Command};

/// Each tab with its name, its element's id and its purpose, in the order of [`LabTab`].
const TABS: [(LabTab, &str, &str, &str); 4] = [
    (
        LabTab::Compare,
        "Compare",
        "tab-compare",
        "Two runs on the same network and faults, on one timeline.",
    ),
    (
        LabTab::Sweep,
        "Sweep",
        "tab-sweep",
        "Many runs as one thing varies, beside the bound.",
    ),
    (
        LabTab::Worst,
        "Worst case",
        "tab-worst",
        "A search for the start that costs the most.",
    ),
    (
        LabTab::Verify,
        "Verify",
        "tab-verify",
        "Every start of a small network, and the exact worst cases.",
    ),
];

/// The screen, for the app as it is.
pub fn lab(app: &App) -> Html {
    let lab = app.lab();
    let theme = app.theme();
    let explored = app.workbench().run().scenario();
    let caveats = lab.caveats(explored);
    let stale = caveats.iter().any(Caveat::is_stale).then_some("lab-stale");
    let content = match lab.tab() {
        LabTab::Compare => lab
            .compare()
            .map(|it| compare::compare(it, &explored.algorithm, theme)),
        LabTab::Sweep => lab
            .sweep()
            .map(|run| sweep::sweep(run, &explored.algorithm, theme)),
        LabTab::Worst => lab.worst().map(|it| worst::worst(it, app.now(), theme)),
        LabTab::Verify => lab.verify().map(|it| verify::verify(it, theme)),
    };
    let tabs = TABS.map(|(tab, name, id, _)| Tab {
        name,
        id,
        command: LabCommand::Show(tab).into(),
    });
    let current = lab.tab() as usize;
    let (_, _, id, purpose) = TABS[current];
    html! {
        <main class={classes!("lab", stale)}>
            <div class="lab-head">
                <Tabs label="Lab" tabs={tabs.to_vec()} {current} />
                <p>{ purpose }</p>
            </div>
            if !caveats.is_empty() {
                <div class="caveats" role="status" aria-label="Caveats">
                    for caveat in &caveats {
                        <p>{ caveat.to_string() }</p>
                    }
                    if caveats.contains(&Caveat::Mistake) {
                        <Button label="Mend it" class="link" command={Command::Show(Screen::Write)} />
                    }
                </div>
            }
            <div class="lab-body">
                <div key={current} class="lab-panel" role="tabpanel" aria-labelledby={id}>
                    { content.unwrap_or_default() }
                </div>
            </div>
        </main>
    }
}
