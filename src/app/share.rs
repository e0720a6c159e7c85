//! Sharing a link: on the clipboard, and as a frame for another page.

use std::rc::Rc;

use super::effect::{CopyTarget, Effect, Outbox};
use super::environment::{Reach, Site};
use super::storage::Store;
use crate::error::{Result, bail};

const SITE_SETTING: &str = "cicada.site";

/// From the Share dialog.
#[derive(Clone, Debug, PartialEq)]
pub enum ShareCommand {
    Copy(CopyTarget),
    /// Whether the browser allowed the copy.
    Copied(CopyTarget, bool),
    /// Names the public site that links are to point to, or with an empty text, none.
    NameSite(String),
    /// Whether a lesson is to open where it is now, and not at its first caption.
    OpenHere(bool),
}

impl ShareCommand {
    /// Names the site whose address was typed.
    pub fn name_site(typed: &str) -> Result<Self> {
        match web_address(typed) {
            Some(site) => Ok(Self::NameSite(site.into())),
            None => bail!(
                "“{}” is not a web address; allowed: one that begins with https:// or http://",
                typed.trim()
            ),
        }
    }
}

/// The link being shared.
pub struct Share {
    outbox: Outbox,
    store: Rc<dyn Store>,
    own_site: Site,
    /// For what is on screen, as it is.
    fragment: String,
    /// For its first caption, if it is a lesson that is not at that now.
    beginning: Option<String>,
    opens_here: bool,
    /// The public site that the user named, if the page's own address is no use to others.
    named_site: String,
    site_problem: Option<String>,
    copied: Option<(CopyTarget, bool)>,
}

impl Share {
    pub fn new(own_site: Site, store: Rc<dyn Store>, outbox: Outbox) -> Self {
        Self {
            outbox,
            store,
            own_site,
            fragment: String::new(),
            beginning: None,
            opens_here: false,
            named_site: String::new(),
            site_problem: None,
            copied: None,
        }
    }

    pub fn reach(&self) -> Reach {
        self.own_site.reach
    }

    /// Whether a lesson opens where it is now. Nothing if there is no other place.
    pub fn opens_here(&self) -> Option<bool> {
        self.beginning.as_ref().map(|_| self.opens_here)
    }

    pub fn named_site(&self) -> &str {
        &self.named_site
    }

    pub fn site_problem(&self) -> Option<&str> {
        self.site_problem.as_deref()
    }

    /// Whether the browser allowed the last copy, if that was of this clip.
    pub fn was_copied(&self, clip: CopyTarget) -> Option<bool> {
        let (copied, allowed) = self.copied?;
        (copied == clip).then_some(allowed)
    }

    pub fn text(&self, clip: CopyTarget) -> String {
        let site = match self.named_site.as_str() {
            "" => &self.own_site.address,
            named => named,
        };
        let beginning = self.beginning.as_ref().filter(|_| !self.opens_here);
        let fragment = beginning.unwrap_or(&self.fragment);
        match clip {
            CopyTarget::Link => format!("{site}{fragment}"),
            CopyTarget::Embed => format!(
                "<iframe src=\"{}{}embed{}\" title=\"Cicada\" width=\"800\" height=\"520\" \
                 style=\"border:0;max-width:100%\"></iframe>",
                quick_xml::escape::escape(site),
                if site.contains('?') { "&amp;" } else { "?" },
                fragment
            ),
        }
    }

    /// Starts on another link, and copies it.
    pub fn begin(&mut self, fragment: String, beginning: Option<String>) {
        self.offer(fragment, beginning);
        self.copy(CopyTarget::Link);
    }

    /// The same, but nothing is copied yet.
    pub fn offer(&mut self, fragment: String, beginning: Option<String>) {
        self.copied = None;
        self.beginning = beginning.filter(|beginning| *beginning != fragment);
        self.opens_here = false;
        self.fragment = fragment;
        self.site_problem = None;
        if self.reach() != Reach::Public
            && let Some(site) = self
                .store
                .get(SITE_SETTING)
                .as_deref()
                .and_then(web_address)
        {
            self.named_site = site.into();
        }
    }

    pub fn apply(&mut self, command: ShareCommand) {
        match command {
            ShareCommand::Copy(clip) => self.copy(clip),
            ShareCommand::Copied(clip, allowed) => self.copied = Some((clip, allowed)),
            ShareCommand::NameSite(site) => self.name_site(&site),
            ShareCommand::OpenHere(opens_here) => {
                self.opens_here = opens_here;
                self.copy(CopyTarget::Link);
            }
        }
    }

    fn copy(&mut self, clip: CopyTarget) {
        self.copied = None;
        self.outbox.send(Effect::Copy(clip, self.text(clip)));
    }

    fn name_site(&mut self, site: &str) {
        let failure = self.store.set(SITE_SETTING, site).err();
        self.site_problem =
            failure.map(|error| format!("The site will not be remembered: {error}."));
        self.named_site = site.into();
        self.copy(CopyTarget::Link);
    }
}

/// The address without its fragment, if it is a web address or empty.
fn web_address(typed: &str) -> Option<&str> {
    if typed.trim().is_empty() {
        return Some("");
    }
    let site = typed.split('#').next()?.trim();
    let (scheme, rest) = site.split_once("://")?;
    let host = rest.split(['/', '?']).next()?;
    let is_web = matches!(scheme.to_ascii_lowercase().as_str(), "http" | "https");
    let has_host =
        host.contains(char::is_alphanumeric) && !host.contains(['<', '>', '"', '^', '|']);
    (is_web && has_host && !site.contains(char::is_whitespace)).then_some(site)
}
