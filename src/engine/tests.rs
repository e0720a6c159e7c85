//! Properties of the engine, over seeded random scenarios. A failure prints its scenario file.

mod cases;
mod daemons;
mod diameter;
mod events;
mod explaining;
mod far;
mod frames;
mod history;
mod moves;
mod programs;
mod theorems;
mod validators;
