//! What every way of running a program shares.
