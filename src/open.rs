//! Opens whatever a person brings: a scenario, a link or a graph file.
