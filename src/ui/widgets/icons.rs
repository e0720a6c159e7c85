//! Icons, as strokes on a 20 by 20 grid.

use yew::prelude::*;

/// What an icon shows.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Glyph {
    Play,
    Pause,
    Restart,
    Back,
    Select,
    Several,
    Draw,
    Erase,
    Fault,
    Undo,
    Redo,
    Plus,
    Minus,
    Fit,
    Up,
    Down,
    Close,
    Check,
    DoubleCheck,
    Warning,
    Help,
    Present,
    Share,
    Trash,
    Moon,
    Page,
    Plot,
    Skip,
    Outside,
    Map,
}

#[derive(PartialEq, Properties)]
pub struct IconProps {
    pub glyph: Glyph,
}

/// A picture for the eye alone.
#[component]
pub fn Icon(&IconProps { glyph }: &IconProps) -> Html {
    let is_solid = matches!(
        glyph,
        Glyph::Play | Glyph::Pause | Glyph::Fault | Glyph::Moon
    );
    let class = classes!("icon", is_solid.then_some("solid"));
    html! {
        <svg {class} viewBox="0 0 20 20" aria-hidden="true"><path d={glyph.path()} /></svg>
    }
}

impl Glyph {
    fn path(self) -> &'static str {
        match self {
            Self::Play => "M6 4l10 6-10 6z",
            Self::Pause => "M5.5 4h2v12h-2zM12.5 4h2v12h-2z",
            Self::Restart => "M4 4v12M16 4l-8 6 8 6z",
            Self::Back => "M12.5 4l-6 6 6 6",
            Self::Select => "M5 3l11 7-5 1.3-2.5 5z",
            Self::Several => "M3 6V3h3M14 3h3v3M17 14v3h-3M6 17H3v-3M9 3h2M9 17h2M3 9v2M17 9v2",
            Self::Draw => "M3 17l1-4 10-10 3 3L7 16zM12 5l3 3",
            Self::Erase => "M8 16l-5-5 8-8 6 6-7 7zM6.5 7.5l6 6M8 16h9",
            Self::Fault => "M11.5 2.5L5 11h4l-1 6.5L15 9h-4z",
            Self::Undo => "M7 4L3 8l4 4M3 8h9a4 4 0 010 8H9",
            Self::Redo => "M13 4l4 4-4 4M17 8H8a4 4 0 000 8h3",
            Self::Plus => "M10 4v12M4 10h12",
            Self::Minus => "M4 10h12",
            Self::Fit => "M3 7V3h4M13 3h4v4M17 13v4h-4M7 17H3v-4M8 8h4v4H8z",
            Self::Up => "M6 12l4-4 4 4",
            Self::Down => "M6 8l4 4 4-4",
            Self::Close => "M5 5l10 10M15 5L5 15",
            Self::DoubleCheck => "M1.5 10.5l4 4 7.5-9M9.5 13.5l1 1 8-9",
            Self::Check => "M4 10.5l4 4 8-9",
            Self::Warning => "M10 3l8 14H2zM10 8v4M10 14.5v.1",
            Self::Help => {
                "M10 2a8 8 0 100 16 8 8 0 000-16M7.8 8a2.2 2.2 0 113.3 1.9c-.8.5-1.1.9-1.1 1.6M10 14.3v.1"
            }
            Self::Present => "M2.5 3.5h15v10h-15zM10 13.5V17M6.5 17h7",
            Self::Share => "M10 12V3M6.5 6L10 2.5 13.5 6M4 10v7h12v-7",
            Self::Trash => "M3.5 5.5h13M8 5.5V3h4v2.5M5 5.5l1 11.5h8l1-11.5",
            Self::Page => "M5 2.5h6.5L15 6v11.5H5zM11.5 2.5V6H15",
            Self::Plot => "M3 3v14h14M6 5c3 0 3 9 11 9",
            Self::Skip => "M16 4v12M4 4l8 6-8 6z",
            Self::Map => "M3.5 3.5l3 6.5 3.5 6.5 3.5-6.5 3-6.5M10 3.5L6.5 10M10 3.5l3.5 6.5",
            Self::Outside => "M11 3h6v6M17 3l-8 8M14 12v5H3V6h5",
            Self::Moon => "M16.5 12A7 7 0 018 3.5 7 7 0 1016.5 12z",
        }
    }
}
