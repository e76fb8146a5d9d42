//! The result columns beside the user's rows. A new one is a line here, and the compiler then asks
//! for its content in `report/columns.rs`.

use super::field::Field::{self, *};
use super::field::Xyz::{X, Y, Z};

macro_rules! result_columns {
    ($($name:ident: $header:literal, $width:literal $(, $inputs:expr)?;)*) => {
        #[derive(Debug, Clone, Copy, PartialEq, Eq)]
        pub(crate) enum ResultColumn { $($name),* }

        impl ResultColumn {
            pub const ALL: [Self; [$($header),*].len()] = [$(Self::$name),*];

            pub const fn header(self) -> &'static str {
                match self { $(Self::$name => $header),* }
            }

            /// In characters.
            pub const fn width(self) -> f64 {
                match self { $(Self::$name => $width),* }
            }

            /// A table gets the column if it has one of these inputs. `None` is every table.
            pub fn inputs(self) -> Option<&'static [Field]> {
                match self { $(Self::$name => None$(.or(Some(&$inputs[..])))?),* }
            }
        }
    };
}

const STIFFNESS_INPUTS: [Field; 5] =
    [BlockStiffness, MaxDeflection, ToolAt(X), ToolAt(Y), ToolAt(Z)];

// Users' formulas and programs rely on this order. Add at the end.
result_columns! {
    Verdict: "Verdict", 10.0;
    WorstBlock: "Worst block", 9.0;
    LifeHours: "Life (h)", 12.0;
    LifeKm: "Life (km)", 12.0;
    Fs: "f_s", 11.0;
    FsRequired: "f_s required", 11.0;
    FsCheck: "f_s check", 31.0;
    SuggestedPreload: "Suggested preload", 46.0;
    RecommendedGuide: "Recommended guide", 37.0;
    SizedAs: "Sized as", 38.0;
    FwUsed: "fw used", 8.0;
    Remarks: "Remarks", 64.0;
    LifeYears: "Life (years)", 10.0, [HoursPerYear, HoursPerDay];
    WorstCombination: "Worst combination", 44.0, [CarriedBy, MovingPart, StopDeceleration];
    Deflection: "Deflection of the guides alone (µm)", 17.0, STIFFNESS_INPUTS;
    StiffnessUsed: "Stiffness used", 30.0, STIFFNESS_INPUTS;
    LoadReserve: "Load reserve", 10.0;
}
