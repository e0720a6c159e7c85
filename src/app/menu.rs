//! The menus of the page.

/// A button's panel.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Menu {
    File,
    Network,
    Range,
    Start,
    Parameters,
    Fault,
    Flaws,
    Shade,
    Copy,
    SaveProgram,
}
