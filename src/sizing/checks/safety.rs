//! The static safety factor that is required, and where f_s lies in its band.

use crate::catalog::{ApplicationKind, Model};
use crate::model::axis::Condition;
use crate::sizing::mechanics::family::{Method, band_words};
use crate::sizing::mechanics::loaded::Loaded;
use crate::sizing::mechanics::loads::GRAVITY_M_S2;

/// A use for which Rexroth's roller rail catalog asks for more than the tables do.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum SpecialUse {
    MachineTool,
    Overhead,
}

impl SpecialUse {
    pub(crate) fn of(loaded: &Loaded) -> Option<Self> {
        let [.., onto_rails] = loaded.gravity;
        match onto_rails < -GRAVITY_M_S2 / 2.0 {
            true => Some(Self::Overhead),
            false => is_machine_tool(loaded).then_some(Self::MachineTool),
        }
    }

    pub(crate) fn fs(self) -> f64 {
        match self {
            Self::MachineTool => 4.0,
            Self::Overhead => 12.0,
        }
    }
}

pub(crate) fn is_machine_tool(loaded: &Loaded) -> bool {
    loaded.application.is_some_and(|machine| machine.kind == ApplicationKind::MachineTool)
}

/// Where f_s lies against its table's band. The top itself counts as above.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Standing {
    Below,
    Within,
    Above,
}

impl Standing {
    pub(crate) fn word(self) -> &'static str {
        match self {
            Self::Below => "below",
            Self::Within => "within",
            Self::Above => "above",
        }
    }
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Safety {
    pub table: &'static str,
    /// (bottom, top)
    pub band: (f64, f64),
    /// The maker's own band, where it has one.
    pub maker_band: Option<(f64, f64)>,
    pub required: f64,
    /// What a guide must reach to be chosen or recommended.
    pub required_of_a_choice: f64,
}

impl Safety {
    pub(crate) fn of(loaded: &Loaded, model: &Model) -> Self {
        let (axis, method) = (loaded.axis, Method::of(model));
        let band = method.band(axis.condition);
        let maker_band = model.rules.maker_bands.map(|bands| {
            let of_tools = loaded.application.is_some_and(|kind| kind.machine_tool);
            let [normal, shock] = if of_tools { bands.machine_tool } else { bands.general };
            if axis.condition == Condition::Shock { shock } else { normal }
        });
        let strictest = maker_band.map_or(band.1, |(_, top)| top.max(band.1));
        let (least, top) = if loaded.strict { (strictest, strictest) } else { band };
        let advised = SpecialUse::of(loaded).map_or(top, |special| special.fs().max(top));
        Self {
            table: method.table,
            band,
            maker_band,
            required: axis.required_fs.unwrap_or(least),
            required_of_a_choice: axis.required_fs.unwrap_or(advised),
        }
    }

    pub(crate) fn standing(&self, fs: f64) -> Standing {
        match self.band {
            (bottom, _) if fs < bottom => Standing::Below,
            (_, top) if fs < top => Standing::Within,
            _ => Standing::Above,
        }
    }

    /// Such as `within 3–5, table 2.1`.
    pub(crate) fn check(&self, fs: f64, maker: &str) -> String {
        let standing = self.standing(fs).word();
        let mut text = [standing, " ", &band_words(self.band), ", table ", self.table].concat();
        if let Some(band) = self.maker_band {
            text.extend([" (", maker, ": ", &band_words(band), ")"]);
        }
        text
    }
}
