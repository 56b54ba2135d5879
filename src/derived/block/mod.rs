//! What passes over the block languages share.
