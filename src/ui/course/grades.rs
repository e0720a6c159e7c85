//! The Grades screen: what a class has handed in, as a table of students by exercises.

use yew::prelude::*;

use crate::app::grading::{Basis, GradingCommand};
use crate::app::{App, Command, title_of};
use crate::grading::{Row, Table};
use crate::lab::exercise::GradeStatus;
use crate::library::course::built_in;
use crate::numbers::counted;
use crate::scenario::course::{Course, Item};
use crate::ui::widgets::{Button, Choice, Field, Glyph, Progress, labelled_select};

/// The ids of the hidden inputs through which files and a folder are chosen.
pub const HAND_INS_INPUT: &str = "hand-ins";
pub const FOLDER_INPUT: &str = "folder";

/// The screen, for the app as it is.
pub fn grades(app: &App) -> Html {
    let grading = app.grading();
    let table = grading.table().filter(|it| !it.entries.is_empty());
    html! {
        <main class="sheet grades">
            <div class="heading">
                <h2>{ "Grades" }</h2>
                { labelled_select("Grade by", bases(app)) }
            </div>
            <div class={classes!("dropping", table.is_none().then_some("waiting"))}>
                <p>{ "Drop files, a folder, or the zip from your course site here. Nothing leaves this browser." }</p>
                <div class="actions">
                    <Button label="Choose files…" class={classes!(table.is_none().then_some("primary"))} command={GradingCommand::ChooseFiles} />
                    <Button label="Choose a folder…" command={GradingCommand::ChooseFolder} />
                    <Field label="Links" placeholder="Or paste links" value="" to_command={|it| Command::from(GradingCommand::Paste(it))} />
                </div>
                <input id={HAND_INS_INPUT} type="file" multiple=true hidden=true aria-label="Files to grade" />
                <input id={FOLDER_INPUT} type="file" webkitdirectory=true hidden=true aria-label="Folder to grade" />
            </div>
            { table.map(|it| results(it, grading.pending())) }
        </main>
    }
}

/// The lecturer's drafts come first, and stand for any older copy that has been taken here.
fn bases(app: &App) -> Vec<Choice> {
    let (chosen, built_in) = (app.grading().basis(), built_in());
    let mut courses: Vec<&Course> = Vec::new();
    let dropped = chosen.and_then(|it| match it {
        Basis::Course(course) => Some(course),
        Basis::Exercise(_) => None,
    });
    let known = app
        .builder()
        .drafts()
        .iter()
        .chain(app.progress().other_courses());
    for course in known.chain([&built_in]).chain(dropped) {
        if course.items().any(Item::is_exercise) && courses.iter().all(|it| it.id != course.id) {
            courses.push(course);
        }
    }
    let of_course = |course: &Course| {
        let is_chosen = dropped.is_some_and(|it| it.id == course.id);
        Choice::new(
            course.name().to_owned(),
            is_chosen,
            GradingCommand::By(Basis::Course(course.clone())),
        )
    };
    let mut choices: Vec<Choice> = courses.into_iter().map(of_course).collect();
    let on_screen = app.workbench().run().scenario();
    let loose = match chosen {
        Some(Basis::Exercise(exercise)) => Some(&**exercise),
        _ => app
            .exercise()
            .filter(|_| !app.is_inspecting())
            .map(|_| on_screen),
    };
    choices.extend(loose.map(|it| {
        let command = GradingCommand::By(Basis::Exercise(it.clone().into()));
        Choice::new(
            format!("Only “{}”", title_of(it)),
            dropped.is_none(),
            command,
        )
    }));
    choices
}

fn results(table: &Table, pending: usize) -> Html {
    let (rows, columns) = (table.rows(), Vec::from_iter(table.columns()));
    let unread = rows.iter().filter(|it| it.problem.is_some()).count();
    let all = table.grades.len() + pending;
    let mut standing = match pending {
        0 => format!(
            "Graded {} in {}.",
            counted(all as u64, "answer"),
            counted((rows.len() - unread) as u64, "row")
        ),
        _ => format!("Grading: {} of {all} done…", table.grades.len()),
    };
    standing.extend(
        (unread > 0).then(|| format!(" {} could not be graded.", counted(unread as u64, "file"))),
    );
    html! {
        <>
            <div class="actions">
                <p role="status" aria-label="Grading" aria-busy={(pending > 0).to_string()}>{ standing }</p>
                if pending > 0 {
                    <Progress share={table.grades.len() as f64 / all as f64} />
                }
                <Button label="Clear" class="count" command={GradingCommand::Clear} />
                <Button label="Download as CSV" class="primary" disabled={pending > 0} command={GradingCommand::Download} />
            </div>
            <div class="marks" tabindex="0" role="region" aria-label="Table of grades">
                <table aria-label="Grades">
                    <thead>
                        <tr>
                            <th scope="col">{ "Student" }</th>
                            for &exercise in &columns {
                                <th scope="col"><bdi>{ table.syllabus.title(exercise) }</bdi></th>
                            }
                            <th scope="col">{ "Passed" }</th>
                        </tr>
                    </thead>
                    <tbody>{ for rows.iter().map(|it| row(table, it, &columns)) }</tbody>
                </table>
            </div>
            <p class="hint">{ "Press a verdict to see the answer, or the run on which it fails. The table is not kept, so download it before you close this tab." }</p>
        </>
    }
}

fn row(table: &Table, row: &Row, columns: &[usize]) -> Html {
    let paths = Vec::from_iter(row.paths.iter().map(String::as_str)).join("\n");
    html! {
        <tr>
            <th scope="row" title={paths}><bdi>{ &row.name }</bdi></th>
            if let Some(problem) = &row.problem {
                <td class="unread" colspan={(columns.len() + 1).to_string()}>{ "Not graded: " }{ problem }</td>
            } else {
                for exercise in columns {
                    <td>{ row.cells.get(exercise).map_or(html! { { "–" } }, |&it| cell(table, it)) }</td>
                }
                <td>{ table.passed(row) }</td>
            }
        </tr>
    }
}

fn cell(table: &Table, entry: usize) -> Html {
    let Some(grade) = table.grades.get(&entry) else {
        return html! { { "…" } };
    };
    let (label, icon) = match grade.outcome {
        GradeStatus::Pass => ("Pass", Glyph::Check),
        GradeStatus::Fail => ("Fail", Glyph::Close),
        GradeStatus::Error => ("Error", Glyph::Warning),
    };
    html! { <Button {label} {icon} class={grade.outcome.word()} hint={grade.reason.clone()} command={GradingCommand::Open(entry)} /> }
}
