//! What the marks of a picture mean.

use yew::prelude::*;

use crate::algorithms::Description;
use crate::scene::{Detail, Theme, legend, merged_legend};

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
    let of_source =
        |it: &LegendSource| legend(&it.description, props.theme, it.detail, it.shows_heat);
    html! {
        <ul class="legend" aria-label="Legend">
            for swatch in merged_legend(props.sources.iter().map(of_source)) {
                <li>
                    <SwatchImage svg={swatch.to_svg()} />
                    { &*swatch.meaning }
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
