//! What a passing run has tested.

use std::fmt;

/// What a passing run has tested. It displays as a table.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Coverage {
    /// The laws of the type in the order of the spec, and then those of the types that it holds.
    pub laws: Vec<LawCoverage>,
}

/// What a run has tested of one law.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct LawCoverage {
    /// The name of its type in the spec.
    pub data: &'static str,
    /// Its own name there.
    pub law: &'static str,
    /// The cases in which its two ends were compared as they are.
    pub cases: u32,
    /// The cases in which they were compared inside other constructors.
    pub cases_in_contexts: u32,
    /// The draws that were dropped, since they broke a condition or overflowed.
    pub rejections: u32,
    /// How many different results were seen, by their `Debug`. A fold with just one passes every law.
    pub distinct_results: usize,
}

impl fmt::Display for Coverage {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let name = |law: &LawCoverage| format!("{}.{}", law.data, law.law);
        let width = self.laws.iter().map(|law| name(law).chars().count()).max().unwrap_or(0).max(3);
        write!(f, "{:width$}  cases  in contexts  rejections  distinct results", "law")?;
        self.laws.iter().try_for_each(|law| {
            let LawCoverage { cases, cases_in_contexts, rejections, distinct_results, .. } = law;
            write!(f, "\n{:width$}  {cases:5}  {cases_in_contexts:11}  {rejections:10}  {distinct_results:16}", name(law))
        })
    }
}
