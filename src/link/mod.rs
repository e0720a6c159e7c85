//! Links: a whole scenario in the fragment of an address.
