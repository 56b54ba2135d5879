//! An interpreter for each stage.

mod tal;
