//! Any text is refused or read, and what is read survives printing in every notation.

#![no_main]

use hansen::Interval;
use hansen::interval::{ComplexInterval, Notation};

libfuzzer_sys::fuzz_target!(|text: &str| {
    if let Ok(z) = text.parse::<ComplexInterval>() {
        let again: ComplexInterval = z.to_string().parse().unwrap();
        assert!(z.re.subset(again.re) && z.im.subset(again.im));
    }
    let Ok(x) = text.parse::<Interval>() else { return };
    if let Some(nearest) = text.parse::<f64>().ok().filter(|nearest| nearest.is_finite()) {
        assert!(x.contains(nearest) && x.hi() <= x.lo().next_up());
    }
    let reread = |notation| x.format(notation, text.len() % 20).unwrap().parse::<Interval>().unwrap();
    assert_eq!(reread(Notation::Exact), x);
    assert!(
        [Notation::General, Notation::Scientific, Notation::Fixed]
            .into_iter()
            .all(|notation| x.subset(reread(notation)))
    );
});
