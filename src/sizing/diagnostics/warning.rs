//! Why a PASS may be too kind, or an order may be wrong.

use super::codes;
use crate::model::field::Field;
use crate::model::remark::{Remark, Severity};
use crate::sizing::mechanics::family::band_words;
use crate::sizing::mechanics::stiffness::LOW_ESTIMATE;
use crate::text::figures::{beside, exact, figure};

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Warning {
    WithinBand { band: (f64, f64), is_settled: bool },
    BelowAdvisedFs { fs: f64, advised: f64, is_overhead: bool },
    ShortLife { life: f64, least: f64, in_hours: bool },
    HeavyLoad { mean_n: f64, half_c_n: f64 },
    SpeedUnchecked { m_s: f64, usual: f64 },
    NoPosition { field: Field, step: Option<usize>, others: usize, flatters: bool },
    TippedWhileTouching { load_n: f64, by_factor_n: Option<f64> },
    OpenType { lift_n: f64, lateral_n: f64 },
    EstimatedRatings { roll_pitch_yaw_nm: [Option<f64>; 3] },
    StiffnessInDoubt(Doubt),
    DeflectionUnchecked { needs: Option<Field> },
    ChosenWithoutStiffness { is_machine_tool: bool },
    BlockStiffnessUnused,
    NoToolPoint,
    MiniatureOutOfPlace,
    AmbiguousPreload { word: String, symbols: [String; 3] },
    PreloadNotOffered { symbol: String, offered: Vec<String> },
    AccuracyNotOffered { stated: String, offered: Vec<String> },
    PairNotOffered { accuracy: String, stated: String, tied: String },
    Fretting { mm: f64, length_mm: f64 },
}

/// Why an estimated deflection that holds is not to be relied on.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Doubt {
    Close { low_um: f64, most: f64 },
    Rollers,
    NoPreload,
    OneRail,
    OneBlockPerRail,
}

impl Warning {
    /// On a FAIL, a doubt about the margin is only a note.
    pub(crate) fn severity(&self, passes: bool) -> Severity {
        let is_warning = match self {
            // A typed Required fs settles it, and so does a warning that asks for more.
            Self::WithinBand { is_settled, .. } => passes && !is_settled,
            Self::ChosenWithoutStiffness { is_machine_tool } => *is_machine_tool,
            Self::NoPosition { flatters, .. } => passes && *flatters,
            Self::BelowAdvisedFs { .. }
            | Self::ShortLife { .. }
            | Self::HeavyLoad { .. }
            | Self::SpeedUnchecked { .. }
            | Self::Fretting { .. }
            | Self::StiffnessInDoubt(_) => passes,
            _ => true,
        };
        if is_warning { Severity::Warning } else { Severity::Note }
    }

    pub(crate) fn into_remark(self, passes: bool) -> Remark {
        let severity = self.severity(passes);
        let say = |code, reason: &str, remedy: &str| {
            let remedy = if severity == Severity::Warning { remedy } else { "" };
            Remark::new(severity, code, reason).with_remedy(remedy)
        };
        match self {
            Self::WithinBand { band, .. } => say(
                codes::FS_WITHIN_BAND,
                &format!("f_s is within the band {}, not above it.", band_words(band)),
                "That is enough only for known loads and smooth running: enter a Required fs to \
                 accept it, or use a larger guide.",
            ),
            Self::BelowAdvisedFs { fs, advised, is_overhead } => {
                let purpose = if is_overhead { "a load that hangs overhead" } else { "a machine tool" };
                let (fs, advised) = (beside(fs, advised), exact(advised));
                say(
                    codes::FS_BELOW_ADVISED,
                    &format!("f_s {fs} is below the {advised} that Rexroth advises for {purpose}."),
                    "Use a larger guide, or enter a Required fs to accept it.",
                )
            }
            Self::ShortLife { life, least, in_hours } => say(
                codes::SHORT_LIFE,
                &format!("Life is only {} {}.", beside(life, least), if in_hours { "h" } else { "km" }),
                "Enter a Required life to have it checked.",
            ),
            Self::HeavyLoad { mean_n, half_c_n } => say(
                codes::LOAD_ABOVE_HALF_C,
                &format!(
                    "The mean load, {} N, is above half of C on 100 km ({} N), where the life \
                     formula ends.",
                    figure(mean_n),
                    figure(half_c_n)
                ),
                "Use a larger guide, or ask its maker.",
            ),
            Self::SpeedUnchecked { m_s, usual } => say(
                codes::SPEED_UNCHECKED,
                &format!(
                    "This guide's speed limit is not known, and {} m/s is above the highest that \
                     we know of any maker, {} m/s.",
                    beside(m_s, usual),
                    exact(usual)
                ),
                "Check the figure and its unit, and ask the maker.",
            ),
            Self::NoPosition { field, step, others, .. } => {
                let load = match field {
                    Field::Cg(number, _) => Field::Mass(number).to_string(),
                    Field::ForceAt(number @ 2.., _) => format!("force {number}"),
                    _ => "the force".into(),
                };
                let of_step = step.map(|step| format!(" of step {step}")).unwrap_or_default();
                let more = if others > 0 { format!(" and {others} more") } else { String::new() };
                let reason = format!(
                    "No position for {load}{of_step}{more}: taken at the centre of the blocks, \
                     where it loads them least."
                );
                let remedy = format!("Enter {field}, and X and Y if they are not 0.");
                say(codes::NO_POSITION, &reason, &remedy).about(step.is_none().then_some(field))
            }
            Self::TippedWhileTouching { load_n, by_factor_n } => {
                let load = figure(load_n);
                let more = match by_factor_n {
                    Some(n) => format!("by the maker's factor the load is {} N, not {load} N", figure(n)),
                    None => format!("their ends carry more than the {load} N that is counted"),
                };
                let remedy = "Spread the blocks, or check them with the maker's moment rating for \
                              blocks in contact.";
                let reason = format!("The blocks touch and mainly carry pitch or yaw, so {more}.");
                say(codes::MOMENT_ON_TOUCHING_BLOCKS, &reason, remedy).about(Field::BlockSpacing)
            }
            Self::OpenType { lift_n, lateral_n } => {
                let how = if lift_n > lateral_n { "lifted" } else { "pushed sideways" };
                let load = figure(lift_n.max(lateral_n));
                say(
                    codes::OPEN_BUSHING,
                    &format!("An open bushing is weaker toward its slot than its rating, and one is {how} with {load} N."),
                    "Ask its maker for the rating in that direction, and enter it as C and C0.",
                )
            }
            Self::EstimatedRatings { roll_pitch_yaw_nm: nm } => {
                let named = [Field::T0, Field::Tx, Field::Ty].into_iter().zip(nm);
                let named = named.filter_map(|(field, nm)| Some(format!("{field} {} N·m", figure(nm?))));
                let ratings = named.collect::<Vec<_>>().join(", ");
                say(
                    codes::ESTIMATED_RATING,
                    &format!("The maker prints no rating for this moment, so we estimate {ratings}."),
                    "Ask the maker, and enter its figure.",
                )
            }
            Self::StiffnessInDoubt(doubt) => {
                let untested = |case| format!("The stiffness is an estimate that has not been checked {case}.");
                let (reason, remedy) = match doubt {
                    Doubt::Close { low_um, most } => (
                        format!(
                            "The stiffness is an estimate. At {LOW_ESTIMATE} of it the guides \
                             deflect {} µm, above the allowed {} µm.",
                            beside(low_um, most),
                            exact(most)
                        ),
                        "Enter the maker's Block stiffness, or use a stiffer guide.",
                    ),
                    Doubt::Rollers => (untested("for rollers"), ASK_FOR_STIFFNESS),
                    Doubt::NoPreload => (untested("without preload"), ASK_FOR_STIFFNESS),
                    Doubt::OneRail => (untested("for one rail"), ASK_FOR_STIFFNESS),
                    Doubt::OneBlockPerRail => (untested("for one block per rail"), ASK_FOR_STIFFNESS),
                };
                say(codes::STIFFNESS_IN_DOUBT, &reason, remedy).about(Field::MaxDeflection)
            }
            Self::DeflectionUnchecked { needs } => match needs {
                Some(field) => say(
                    codes::DEFLECTION_UNCHECKED,
                    &format!("Max deflection is not checked: this guide's {field} is not known."),
                    &format!("Enter {field}."),
                ),
                None => say(
                    codes::DEFLECTION_UNCHECKED,
                    "Max deflection is not checked: stiffness is worked out for profile rails only.",
                    "Ask the guide's maker, and clear the cell.",
                ),
            }
            .about(Field::MaxDeflection),
            Self::ChosenWithoutStiffness { .. } => say(
                codes::STIFFNESS_UNCHECKED,
                "Stiffness was not checked, and it usually decides the guide of such a machine.",
                "Enter a Max deflection, or take this size as the least.",
            ),
            Self::BlockStiffnessUnused => say(
                codes::BLOCK_STIFFNESS_UNUSED,
                "Block stiffness is not used: it belongs to one model, and this guide was chosen.",
                "Name the model, or clear the cell.",
            )
            .about(Field::BlockStiffness),
            Self::NoToolPoint => say(
                codes::NO_TOOL_POINT,
                "The deflection is taken at the centre of the blocks, which no moment moves.",
                "Enter where the tool is in Tool at X, Y and Z.",
            )
            .about(Field::MaxDeflection),
            Self::MiniatureOutOfPlace => say(
                codes::MINIATURE_RAIL,
                "A miniature rail suits up to 20 kg and 1 m of stroke, and no machine tool.",
                "Enter auto to choose from larger series, or name this model to keep it.",
            )
            .about(Field::Guide),
            Self::AmbiguousPreload { word, symbols: [lighter, heavier, counted] } => say(
                codes::AMBIGUOUS_PRELOAD,
                &format!(
                    "Preload \"{word}\" could mean {lighter} or {heavier}, as makers name their \
                     classes differently. {counted} is counted."
                ),
                "Enter the symbol.",
            )
            .about(Field::Preload),
            Self::PreloadNotOffered { symbol, offered } => say(
                codes::PRELOAD_NOT_OFFERED,
                &format!("This model is not offered in {symbol}, only in {}.", offered.join(", ")),
                "Enter one of those, or ask its maker.",
            ),
            Self::AccuracyNotOffered { stated, offered } => say(
                codes::ACCURACY_NOT_OFFERED,
                &format!("Accuracy {stated} is not among this series' {}.", offered.join(", ")),
                "Enter one of those, or ask its maker.",
            ),
            Self::PairNotOffered { accuracy, stated, tied } => say(
                codes::PRELOAD_NOT_OFFERED,
                &format!("Accuracy {accuracy} comes only in preload class {tied}, not in {stated}."),
                "Change one of the two.",
            ),
            Self::Fretting { mm, length_mm } => say(
                codes::SHORT_STROKE,
                &format!(
                    "The {} mm stroke is under half a block length ({} mm), so the raceways may \
                     run dry and fret long before the rated life.",
                    exact(mm),
                    exact(length_mm / 2.0)
                ),
                &format!(
                    "At each lubrication move the block by two of its lengths, {} mm, as Rexroth \
                     advises. If that cannot be done, ask the maker.",
                    exact(2.0 * length_mm)
                ),
            )
            .about(Field::Stroke),
        }
    }
}

const ASK_FOR_STIFFNESS: &str = "Enter the maker's Block stiffness.";
