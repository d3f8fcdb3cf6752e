//! A recovery method of your own: try leaving out each of the last few tokens.

use lrmend::{ErrorSite, Language, Parser, Repair, Step, Strategy};

struct DropOne;

impl Strategy for DropOne {
    fn name(&self) -> &str {
        "drop-one"
    }

    fn recover(&self, site: &ErrorSite<'_>) -> Vec<Repair> {
        let mends = |back: usize| {
            let without = site.trial_at(site.position().checked_sub(back)?)?.delete()?;
            let repair = Repair::new([Step::Delete]).going_back(back);
            without.survives(back + 3).then_some(repair)
        };
        (0..10).filter_map(mends).collect()
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let language =
        Language::builder(r#"%% sum: sum "+" term | term; term: "id" | "(" sum ")";"#).build()?;
    let parser = Parser::new(&language, DropOne.or(lrmend_strategies::MinCost::new()));
    for (input, author, fixed) in
        [("id + ( id + id", "drop-one", "id +  id + id"), ("", "min-cost", "id")]
    {
        let parse = parser.parse(input)?;
        let error = &parse.errors()[0];
        println!("{input:?}: {error} ({})", error.strategy());
        assert_eq!((error.strategy(), &*parse.fixed_text()), (author, fixed));
    }
    Ok(())
}

#[test]
fn runs() -> Result<(), Box<dyn std::error::Error>> {
    main()
}
