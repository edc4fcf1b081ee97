//! Directed graphs and reachability, without recursion.

#![forbid(unsafe_code)]
