//! A till is held against the function `takings` in Agda.

use hit::agda::Agda;
use hit::laws::Trials;

hit::hit! {
    #[derive(Values)]
    data Sales {
        opened: Self,
        sale(price: Nat, rest: Self): Self,
        refund(price: Nat, rest: Self): Self,
    }
}

struct Till;

impl SalesFold for Till {
    type Output = u64;

    fn opened(&self) -> u64 {
        0
    }

    fn sale(&self, price: &u64, rest: u64) -> u64 {
        rest + price
    }

    fn refund(&self, price: &u64, rest: u64) -> u64 {
        rest.saturating_sub(*price)
    }
}

#[test]
fn the_till_holds_the_takings() {
    let agda = Agda::new().module(Sales::MODULE).include("agda");
    SalesValue::agrees(&Till, &agda.function("Takings", "takings"), &Trials::new()).unwrap();
}

#[test]
fn the_manual_quotes_this_crate() {
    let page = include_str!("../../../docs/how-to/oracle.md");
    let sources = [include_str!("agda_takings.rs"), include_str!("../agda/Takings.agda")];
    let blocks = page.split("\n```").skip(1).step_by(2).filter_map(|block| block.split_once('\n'));
    let quoted: Vec<_> = blocks.filter(|(kind, _)| *kind != "sh").collect();
    assert_eq!(quoted.len(), sources.len());
    for (source, (_, block)) in sources.iter().zip(quoted) {
        assert!(source.contains(block), "the crate does not have\n{block}");
    }
}
