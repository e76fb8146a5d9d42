//! Short digests of a row's inputs and of a model's ratings, by which a later run tells what
//! changed. Reports keep them, so a figure's place here never changes. New ones go at the end of
//! their list, and count only when they are stated.

use xxhash_rust::xxh3::xxh3_64;

use crate::catalog::Model;
use crate::model::axis::{
    Axis, Counterbalance, InStack, Life, Loads, Member, Motion, MovingPart, Step, TypedRatings,
};
use crate::text::digits::significant;
use crate::xlsx::combine;

/// Inputs are converted to our units, which leaves their last digits to chance.
const INPUT_DIGITS: usize = 12;

/// Numbers to seven digits, as version 1 has them, and a digest of those that have more.
struct Digest(Vec<u8>, u64);

impl Digest {
    fn of(fill: impl FnOnce(&mut Self)) -> u32 {
        Self::with_long(fill).0
    }

    fn with_long(fill: impl FnOnce(&mut Self)) -> (u32, u32) {
        let mut digest = Self(Vec::with_capacity(512), 0);
        fill(&mut digest);
        (xxh3_64(&digest.0) as u32, digest.1 as u32)
    }

    fn numbers(&mut self, numbers: impl IntoIterator<Item = Option<f64>>) {
        for (place, number) in (1u8..).zip(numbers) {
            let Some(number) = number else { continue };
            self.0.push(place);
            self.0.extend((number as f32 + 0.0).to_le_bytes());
            if f64::from(number as f32) != number {
                let long = significant(number, INPUT_DIGITS);
                if long != significant(number, 6) {
                    self.1 = combine(self.1, long.to_bits());
                }
            }
        }
        self.0.push(0);
    }

    /// Inputs that version 1 lacked. They leave no trace unless one is stated.
    fn if_stated<const N: usize>(&mut self, numbers: [Option<f64>; N]) {
        if numbers.iter().any(Option::is_some) {
            self.0.push(u8::MAX);
            self.numbers(numbers);
        }
    }

    fn texts<'a>(&mut self, texts: impl IntoIterator<Item = Option<&'a str>>) {
        for (place, text) in (1u8..).zip(texts) {
            self.0
                .extend(text.into_iter().flat_map(|text| [place].into_iter().chain(text.bytes())));
        }
        self.0.push(0);
    }

    fn loads(&mut self, loads: &Loads) {
        let Loads { masses, forces, roll_nm, pitch_nm, yaw_nm, moments_either_way } = loads;
        let at = |at_mm: Option<[f64; 3]>| at_mm.map_or([None; 3], |at| at.map(Some));
        for mass in masses {
            self.numbers(
                [Some(mass.kg), choice(mass.acts as u8)].into_iter().chain(at(mass.at_mm)),
            );
        }
        self.0.push(0);
        for force in forces {
            self.numbers(
                force
                    .n
                    .map(Some)
                    .into_iter()
                    .chain([choice(force.acts as u8)])
                    .chain(at(force.at_mm)),
            );
            let [x, y, z] = force.either_way.map(flag);
            self.if_stated([x, y, z, force.share_percent]);
        }
        self.numbers([*roll_nm, *pitch_nm, *yaw_nm].map(Some));
        self.if_stated(moments_either_way.map(flag));
    }

    fn steps(&mut self, steps: &[Step]) {
        for Step { distance_mm, time_s, acceleration_m_s2, shape, loads } in steps {
            let shape = choice(*shape as u8);
            self.numbers([Some(*distance_mm), *time_s, Some(*acceleration_m_s2), shape]);
            self.loads(loads);
        }
    }

    /// How another axis of a stack moves.
    #[rustfmt::skip]
    fn travel(&mut self, it: &Motion) {
        self.numbers([
            it.stroke_mm, it.cycles_per_min, it.cycle_time_s, it.mean_speed_m_min, it.speed_m_s,
            it.accel_time_s, it.decel_time_s, it.acceleration_m_s2, it.deceleration_m_s2,
            it.stop_deceleration_m_s2,
        ]);
    }

    fn directions(&mut self, member: &Member) {
        self.numbers(member.pose.axes.into_iter().flatten().map(Some));
    }
}

fn flag(is_set: bool) -> Option<f64> {
    is_set.then_some(1.0)
}

fn choice(index: u8) -> Option<f64> {
    Some(index.into())
}

/// The digest of all inputs, and that of the long numbers among them.
/// The structs are taken apart in full, so that a new input cannot be forgotten here.
#[rustfmt::skip]
pub(crate) fn inputs(axis: &Axis) -> (u32, u32) {
    let Axis {
        guide, maker, rails, blocks_per_rail, block_spacing_mm, inner_block_spacing_mm,
        rail_spacing_mm, mounting, incline_deg, tilt_deg, loads, drive_y_mm, drive_z_mm, motion,
        condition, application, fw, fh, ft, reliability_percent, required_life, required_fs,
        preload, accuracy, temperature_c, ratings, block_stiffness_n_um, max_deflection_um,
        tool_at_mm, overtravel_mm, moving_part, counterbalance, counterbalance_y_mm,
        counterbalance_z_mm, hours_per_year, hours_per_day, days_per_year, required_years,
        required_cycles, rail_length_mm, placement: _, stack,
    } = axis;
    let Motion {
        stroke_mm, cycles_per_min, cycle_time_s, mean_speed_m_min, speed_m_s, accel_time_s,
        decel_time_s, acceleration_m_s2, deceleration_m_s2, rotation_rpm, steps,
        stop_deceleration_m_s2,
    } = motion;
    let TypedRatings {
        c_n, c0_n, t0_nm, tx_nm, ty_nm, t_dyn_nm, tl_dyn_nm, family, element, basis_km, rule, size,
        bore_mm, block_length_mm, k_lift, k_side, k0_lift, k0_side,
    } = ratings;
    let (required_h, required_km) = match *required_life {
        Some(Life::Hours(hours)) => (Some(hours), None),
        Some(Life::Km(km)) => (None, Some(km)),
        None => (None, None),
    };
    let (pull_n, pull_percent) = match *counterbalance {
        Some(Counterbalance::Newtons(n)) => (Some(n), None),
        Some(Counterbalance::PercentOfWeight(percent)) => (None, Some(percent)),
        None => (None, None),
    };
    let [tool_x, tool_y, tool_z] = tool_at_mm.map_or([None; 3], |at| at.map(Some));
    // A carried axis's mounting is not its own input: it follows from the axes below.
    let carried = stack.as_ref().map(InStack::member).filter(|member| member.carrier.is_some());
    let (mounting, incline_deg, tilt_deg) =
        if carried.is_some() { (&Default::default(), &0.0, &0.0) } else { (mounting, incline_deg, tilt_deg) };
    Digest::with_long(|digest| {
        digest.texts([Some(guide.as_str()), maker.as_deref(), application.as_deref(),
            preload.as_deref(), accuracy.as_deref(), size.as_deref()]);
        digest.numbers([
            rails.map(f64::from), blocks_per_rail.map(f64::from), *block_spacing_mm,
            *inner_block_spacing_mm, *rail_spacing_mm, choice(*mounting as u8), Some(*incline_deg),
            Some(*tilt_deg), Some(*drive_y_mm), Some(*drive_z_mm), choice(*condition as u8), *fw,
            *fh, *ft, *reliability_percent, required_h, required_km, *required_fs, *temperature_c,
        ]);
        digest.numbers([
            *stroke_mm, *cycles_per_min, *cycle_time_s, *mean_speed_m_min, *speed_m_s,
            *accel_time_s, *decel_time_s, *acceleration_m_s2, *deceleration_m_s2, *rotation_rpm,
        ]);
        digest.numbers([
            *c_n, *c0_n, *t0_nm, *tx_nm, *ty_nm, *t_dyn_nm, *tl_dyn_nm,
            family.and_then(|it| choice(it as u8)), element.and_then(|it| choice(it as u8)),
            *basis_km, rule.and_then(|it| choice(it as u8)), *bore_mm, *block_length_mm,
            *k_lift, *k_side, *k0_lift, *k0_side,
        ]);
        digest.loads(loads);
        digest.steps(steps);
        digest.if_stated([
            *block_stiffness_n_um, *max_deflection_um, tool_x, tool_y, tool_z, *overtravel_mm,
            flag(*moving_part == MovingPart::Rails), pull_n, pull_percent, *counterbalance_y_mm,
            *counterbalance_z_mm, *hours_per_year, *hours_per_day, *days_per_year, *required_years,
            *required_cycles, *stop_deceleration_m_s2, *rail_length_mm,
        ]);
        if let Some(member) = carried {
            digest.directions(member);
            digest.numbers(member.pose.origin_mm.map(Some));
        }
    })
}

/// All that an axis feels of the rows that it carries, in any order; `None` if it carries none.
/// Their names, guides and layouts are left out.
pub(crate) fn carried(axis: &Axis) -> Option<u32> {
    let InStack { stack, index } = axis.stack.as_ref()?;
    let each = stack.seen_from(*index).into_iter().skip(1).map(|(Member { axis, .. }, pose)| {
        Digest::of(|digest| {
            digest.numbers(pose.axes.into_iter().flatten().chain(pose.origin_mm).map(Some));
            digest.numbers(axis.tool_at_mm.into_iter().flatten().map(Some));
            digest.travel(&axis.motion);
            digest.loads(&axis.loads);
            digest.steps(&axis.motion.steps);
        })
    });
    each.reduce(u32::wrapping_add)
}

/// All that an axis feels of the rows that it stands on; `None` if it stands on none.
pub(crate) fn carriers(axis: &Axis) -> Option<u32> {
    let stack = axis.stack.as_ref().filter(|stack| stack.member().carrier.is_some())?;
    Some(Digest::of(|digest| {
        for member @ Member { axis, .. } in stack.below() {
            let (incline_deg, tilt_deg) = axis.angles_deg();
            digest.directions(member);
            digest.numbers([incline_deg, tilt_deg].map(Some));
            digest.travel(&axis.motion);
            axis.motion
                .steps
                .iter()
                .for_each(|step| digest.numbers([Some(step.acceleration_m_s2)]));
        }
    }))
}

/// All of a model that a verdict rests on. Prices, pages and masses are left out.
#[rustfmt::skip]
pub(crate) fn ratings(model: &Model) -> u32 {
    let (k, rules) = (model.factors, &model.rules);
    Digest::of(|digest| {
        digest.numbers([
            Some(model.c_n), Some(model.c0_n), model.basis_km, model.t0_nm, model.tx_nm,
            model.ty_nm, model.t_dyn_nm, model.tl_dyn_nm, choice(model.family as u8),
            choice(model.element as u8), choice(model.rule as u8), Some(k.k_lift), Some(k.k_side),
            Some(k.k0_lift), Some(k.k0_side), model.length_mm, model.width_mm, model.bore_mm,
            model.max_stroke_mm, rules.min_temperature_c, rules.max_temperature_c,
            rules.max_speed_m_s,
        ]);
        for class in &model.preloads {
            digest.numbers([Some(class.low), Some(class.high), choice(class.of as u8)]);
        }
    })
}
