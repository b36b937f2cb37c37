//! Tests a fold against the laws, and words what it finds.

use std::collections::HashSet;
use std::fmt::Debug;
use std::hash::{BuildHasher, RandomState};
use std::ptr;

use super::drawing::Drawing;
use super::quiet::caught;
use super::sampler::{Attempts, Sample, Sampler, Subject, runner};
use super::schema::Schema;
use super::search::{Query, Target, nestable_laws};
use super::shrinking::Shrinker;
use super::tree::Tree;
use super::{Coverage, Failure, LawCoverage, Parameters, Trials};

const MOST_SHRINKS: usize = 20_000;

/// The two values of a case, and the instance of the law in which they differ.
struct Case<V> {
    ends: [V; 2],
    instance: String,
}

/// What has been seen of one law.
struct Tally {
    of: (&'static Schema, usize),
    coverage: LawCoverage,
    /// The hashes of the results.
    results: HashSet<u64>,
}

struct Run<'r, V, O> {
    subject: &'r Subject<'r, V>,
    trials: &'r Trials,
    observe: &'r dyn Fn(&V) -> O,
    hasher: RandomState,
}

/// Tests each law as it stands, and then each that can stand inside a value.
pub fn test_laws<V: Debug, O: Debug + PartialEq>(
    subject: &Subject<V>,
    trials: &Trials,
    observe: &dyn Fn(&V) -> O,
) -> Result<Coverage, Failure> {
    Run { subject, trials, observe, hasher: RandomState::new() }.test(nestable_laws(subject.schema))
}

/// What the expansions of earlier releases call. Their values cannot hold a law.
pub fn check<Path: Debug, V: Debug, O: Debug + PartialEq>(
    paths: fn(Parameters) -> Drawing<Path>,
    trials: &Trials,
    ends: fn(&Path) -> (V, V),
    fold: impl Fn(&V) -> O,
) -> Result<(), Failure> {
    let Drawing { sampler, items, build } = paths(Parameters::default());
    let build = |tree: &Tree| tree.end(build(tree.law().unwrap_or(tree)), |path| Some(ends(path)));
    let subject = Subject { schema: sampler.query.schema, items: &items, build: &build };
    Run { subject: &subject, trials, observe: &fold, hasher: RandomState::new() }
        .test(Vec::new())
        .map(drop)
}

impl<V: Debug, O: Debug + PartialEq> Run<'_, V, O> {
    fn test(&self, nested: Vec<(&'static Schema, usize)>) -> Result<Coverage, Failure> {
        let schema = self.subject.schema;
        let (mut sampler, mut tallies) =
            (Sampler::new(schema, self.subject.items, self.trials), Vec::<Tally>::new());
        let bare = (0..schema.laws.len()).map(|law| (schema, law, Target::Law(vec![law])));
        let in_contexts =
            nested.into_iter().map(|(inner, law)| (inner, law, Target::Context(inner, law)));
        for (stream, (data, law, target)) in bare.chain(in_contexts).enumerate() {
            let known =
                tallies.iter().position(|tally| ptr::eq(tally.of.0, data) && tally.of.1 == law);
            let position = known.unwrap_or_else(|| {
                let coverage = LawCoverage {
                    data: data.name,
                    law: data.laws[law].name,
                    cases: 0,
                    cases_in_contexts: 0,
                    rejections: 0,
                    distinct_results: 0,
                };
                tallies.push(Tally { of: (data, law), coverage, results: HashSet::new() });
                tallies.len() - 1
            });
            sampler.query.target = target;
            self.test_law(&sampler, stream, &mut tallies[position])?;
        }
        let finished =
            |tally: Tally| LawCoverage { distinct_results: tally.results.len(), ..tally.coverage };
        Ok(Coverage { laws: tallies.into_iter().map(finished).collect() })
    }

    fn test_law(
        &self,
        sampler: &Sampler,
        stream: usize,
        Tally { coverage, results, .. }: &mut Tally,
    ) -> Result<(), Failure> {
        let (query, data, law) = (&sampler.query, coverage.data, coverage.law);
        let is_bare = matches!(query.target, Target::Law(_));
        let (mut runner, mut attempts) =
            (runner(self.trials, [stream as u64, 0]), Attempts::default());
        for _ in 0..self.trials.case_count() {
            let (mut shrinker, case) =
                match attempts.next(sampler, &mut runner, |sample| self.case(query, sample)) {
                    Ok(drawn) => drawn,
                    Err(reason) if is_bare => {
                        return Err(Failure {
                            law,
                            report: format!("the law `{law}` of `{data}` is not tested: {reason}"),
                        });
                    }
                    // The indices may leave no room for it in a value. The coverage shows that.
                    Err(_) => break,
                };
            match self.compare(&case) {
                Ok(result) => drop(results.insert(self.hasher.hash_one(format!("{result:?}")))),
                Err(breach) => {
                    let breach = self.shrunk(&mut shrinker, breach);
                    let place = if is_bare {
                        String::new()
                    } else {
                        format!(" inside a `{}`", query.schema.name)
                    };
                    return Err(Failure {
                        law,
                        report: format!("the law `{law}` of `{data}` is broken{place} {breach}"),
                    });
                }
            }
        }
        *if is_bare { &mut coverage.cases } else { &mut coverage.cases_in_contexts } =
            attempts.accepted;
        coverage.rejections += attempts.rejections();
        Ok(())
    }

    fn case(&self, query: &Query, sample: &Sample) -> Result<Case<V>, &'static str> {
        let [(left, context), (right, _)] = [0, 1].map(|side| sample.tree(query, side));
        let ends = [left.built(self.subject.build)?, right.built(self.subject.build)?];
        Ok(Case { ends, instance: context.instance.take() })
    }

    /// The common result, or what is wrong if the two differ or the fold panics.
    fn compare(&self, Case { ends: [left, right], instance }: &Case<V>) -> Result<O, String> {
        let results = match [left, right].map(|end| caught(|| (self.observe)(end))) {
            [Ok(first), Ok(second)] if first == second => return Ok(first),
            results => results,
        };
        let [first, second] = results.map(|result| match result {
            Ok(output) => format!("gives {output:?}"),
            Err(message) => format!("panics: {message}"),
        });
        Err(format!(
            "   at {instance}\n left {left:?}\n      {first}\nright {right:?}\n      {second}"
        ))
    }

    /// The report for the smallest failing case.
    fn shrunk(&self, shrinker: &mut Shrinker, breach: String) -> String {
        let report = |sample: &Sample, breach| {
            format!("({})\n{breach}", sample.circumstances(self.subject.schema, self.trials))
        };
        let (mut smallest, mut failed) = (report(shrinker.current(), breach), true);
        for _ in 0..MOST_SHRINKS {
            if !shrinker.next(failed) {
                break;
            }
            let breach = self
                .case(&shrinker.query, shrinker.current())
                .ok()
                .and_then(|case| self.compare(&case).err());
            failed = breach.map(|breach| smallest = report(shrinker.current(), breach)).is_some();
        }
        smallest
    }
}
