//! What the marks of a picture mean.

use yew::prelude::*;

use crate::algorithms::Description;
use crate::scene::{Detail, Swatch, Theme, legend};

/// All that one picture's legend depends on.
#[derive(Clone, PartialEq)]
pub struct LegendSource {
    pub description: Description,
    pub detail: Detail,
    pub shows_heat: bool,
}

#[derive(PartialEq, Properties)]
pub struct LegendProps {
    pub sources: Vec<LegendSource>,
    pub theme: &'static Theme,
}

/// One legend for one or more pictures.
#[component]
pub fn Legend(props: &LegendProps) -> Html {
    let mut entries = Vec::new();
    for source in &props.sources {
        for swatch in legend(
            &source.description,
            props.theme,
            source.detail,
            source.shows_heat,
        ) {
            let entry = (swatch.scene.to_svg(Swatch::SIZE, None, ""), swatch.meaning);
            if !entries.contains(&entry) {
                entries.push(entry);
            }
        }
    }
    html! {
        <ul class="legend" aria-label="Legend">
            for (svg, meaning) in entries {
                <li>
                    <SwatchImage {svg} />
                    { &*meaning }
                </li>
            }
        </ul>
    }
}

#[derive(PartialEq, Properties)]
pub struct SwatchImageProps {
    /// It must hold no text of the user's.
    pub svg: AttrValue,
}

/// The picture of a legend's entry.
#[component]
pub fn SwatchImage(props: &SwatchImageProps) -> Html {
    html! { <span aria-hidden="true">{ Html::from_html_unchecked(props.svg.clone()) }</span> }
}
