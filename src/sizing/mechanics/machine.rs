//! A machine as one axis feels it: its own loads, those of the axes that it carries, and the
//! motion of the axes above and below it. An axis that stands alone is a machine of one.
//!
//! Everything is turned into the frame of the axis that is sized. Positions and directions are
//! geometric. Forces and moments have the table's signs, so Fz presses onto the rails.

use std::ops::Range;

use smallvec::SmallVec;

use super::loads::{GRAVITY_M_S2, Source, gravity, sources};
use super::motion::{Duty, Way, stated, ways};
use crate::model::axis::{Acts, Axis, Counterbalance, Direction, Loads, Member, MovingPart, Pose};
use crate::model::field::{Field, Xyz};
use crate::sizing::diagnostics::refusal::Refusal;

/// Each choice doubles the work.
const MOST_CHOICES: usize = 12;

/// Fz points against Z, and a positive roll turns against the right-hand rule.
pub(crate) const FORCE_SIGNS: [f64; 3] = [1.0, 1.0, -1.0];
const MOMENT_SIGNS: [f64; 3] = [-1.0, 1.0, 1.0];

/// One axis of the machine. The first is the one that is sized.
#[derive(Debug, Clone)]
pub(crate) struct Mover<'a> {
    pub name: &'a str,
    pub axis: &'a Axis,
    /// Its +X. For an axis below, the rest of the pose is not used.
    pub pose: Pose,
    /// The larger of its two rates, and the share of the time for which it acts.
    pub rate_m_s2: f64,
    pub share: f64,
    /// The largest of its rates; zero if the machine makes no emergency stop.
    pub stop_m_s2: f64,
    /// The choice of the end of its stroke, where that shifts loads.
    pub end: Option<usize>,
    /// The choice of the sign of its acceleration.
    pub sign: Option<usize>,
    /// The cases of a carried axis, of which the worst counts throughout.
    pub ways: Vec<Way>,
    /// The movers that take its loads along, as bits.
    pub moved_by: u32,
    /// Where the loads of its row, and of each of its steps, are in [`Machine::loads`].
    pub row_loads: Range<usize>,
    pub step_loads: Vec<Range<usize>>,
}

impl Mover<'_> {
    pub(crate) fn along(&self) -> [f64; 3] {
        self.pose.axes[0]
    }

    pub(crate) fn stroke_mm(&self) -> f64 {
        self.axis.motion.stroke_mm.unwrap_or(0.0)
    }
}

/// One part of a force or a moment.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Component {
    pub value: f64,
    /// The choice of its sign, and its direction on its own row.
    pub sign: Option<(usize, Xyz)>,
}

impl Component {
    pub(crate) fn choice(self) -> Option<usize> {
        self.sign.map(|(choice, _)| choice)
    }
}

#[derive(Debug, Clone, Copy)]
pub(crate) enum LoadKind {
    Mass { kg: f64 },
    Force([Component; 3]),
    Moments([Component; 3]),
    Counterbalance { n: f64 },
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct Load {
    pub kind: LoadKind,
    /// The mover on whose row it is typed, with its number and its step there.
    pub owner: usize,
    pub number: u16,
    pub step: Option<usize>,
    /// With every axis at mid-stroke.
    pub at_mm: [f64; 3],
    pub acts: Acts,
    pub share: f64,
}

#[derive(Debug, Clone)]
pub(crate) struct Machine<'a> {
    /// The axis itself, then those that it carries, then those that it stands on.
    pub movers: Vec<Mover<'a>>,
    pub loads: SmallVec<[Load; 2]>,
    pub gravity: [f64; 3],
    /// How many choices there are of a sign, and of an end of a stroke.
    pub signs: usize,
    pub ends: usize,
}

/// Numbers a new choice.
fn next(count: &mut usize) -> usize {
    *count += 1;
    *count - 1
}

impl<'a> Machine<'a> {
    /// With `reversible`, every force may also act the other way.
    pub(crate) fn of(axis: &'a Axis, duty: &Duty, reversible: bool) -> Result<Self, Refusal> {
        let (incline_deg, tilt_deg) = axis.angles_deg();
        let mut machine = Self {
            movers: vec![mover("", axis, Pose::SAME, duty)],
            loads: SmallVec::new(),
            gravity: gravity(GRAVITY_M_S2, incline_deg, tilt_deg),
            signs: 0,
            ends: 0,
        };
        let with_loads = machine.add_other_axes()?;
        if axis.moving_part == MovingPart::Rails {
            stated(axis.motion.stroke_mm).ok_or(Refusal::RamWithoutStroke)?;
            machine.movers[0].end = Some(next(&mut machine.ends));
        }
        for owner in 0..with_loads {
            let axis = machine.movers[owner].axis;
            machine.movers[owner].row_loads = machine.add(owner, None, &axis.loads, reversible);
            let steps = axis.motion.steps.iter().enumerate();
            machine.movers[owner].step_loads = steps
                .map(|(i, step)| machine.add(owner, Some(i), &step.loads, reversible))
                .collect();
        }
        machine.add_counterbalance();

        let stops = |mover: &Mover| stated(mover.axis.motion.stop_deceleration_m_s2).is_some();
        let has_stop = machine.movers.iter().any(stops);
        for (index, mover) in machine.movers.iter_mut().enumerate() {
            if has_stop {
                let stop_m_s2 = mover.axis.motion.stop_deceleration_m_s2.unwrap_or(0.0);
                mover.stop_m_s2 = mover.rate_m_s2.max(stop_m_s2);
            }
            if index > 0 && mover.rate_m_s2.max(mover.stop_m_s2) > 0.0 {
                mover.sign = Some(next(&mut machine.signs));
            }
        }
        match machine.signs + machine.ends {
            ..=MOST_CHOICES => Ok(machine),
            count => Err(Refusal::TooManyChoices { count, most: MOST_CHOICES }),
        }
    }

    /// Returns the number of movers whose loads this axis bears.
    fn add_other_axes(&mut self) -> Result<usize, Refusal> {
        let Some(own) = &self.movers[0].axis.stack else { return Ok(1) };
        let carried = own.carried().len();
        if carried > MOST_CHOICES {
            return Err(Refusal::TooManyChoices { count: carried, most: MOST_CHOICES });
        }
        let other = |member: &'a Member, pose| {
            let duty = Duty::of(&member.axis, !member.carried.is_empty(), &mut Vec::new());
            let (name, place) = (member.name.clone(), &member.place);
            let duty =
                duty.map_err(|_| Refusal::MotionOfOtherAxis { name, place: place.clone() })?;
            Ok(mover(&member.name, &member.axis, pose, &duty))
        };
        // The links keep a stack low enough for all of these to have a bit.
        let below = (1 << own.below().count()) - 1;
        self.movers[0].name = &own.member().name;
        self.movers[0].moved_by |= below << (1 + carried);
        for (member, pose) in own.stack.seen_from(own.index).into_iter().skip(1) {
            let carrier = &self.movers[member.carrier.map_or(0, |carrier| carrier - own.index)];
            self.movers.push(Mover {
                end: Some(next(&mut self.ends)),
                ways: ways(&member.axis),
                moved_by: carrier.moved_by | 1 << self.movers.len(),
                ..other(member, pose)?
            });
        }
        let mut own_pose = own.member().pose;
        for member in own.below() {
            let axes = Pose::SAME.axes.map(|axis| own_pose.turn_back(axis));
            self.movers.push(other(member, Pose { axes, ..Pose::SAME })?);
            own_pose = member.pose.then(&own_pose);
        }
        Ok(1 + carried)
    }

    fn add(
        &mut self,
        owner: usize,
        step: Option<usize>,
        loads: &Loads,
        reversible: bool,
    ) -> Range<usize> {
        let (start, pose) = (self.loads.len(), self.movers[owner].pose);
        for source in sources(loads) {
            let mut turned =
                |values: [f64; 3], either_way: [bool; 3], signs: [f64; 3], reverses| {
                    let mut parts = [Component::default(); 3];
                    let mut together = None;
                    for (from, xyz) in Xyz::ALL.into_iter().enumerate() {
                        let (value, choice) = match values[from] {
                            0.0 => continue,
                            value if either_way[from] => (value.abs(), Some(next(&mut self.signs))),
                            value if reverses => (
                                value,
                                Some(*together.get_or_insert_with(|| next(&mut self.signs))),
                            ),
                            value => (value, None),
                        };
                        let to = Direction::nearest(pose.axes[from]).xyz.index();
                        let value = value * signs[from] * pose.axes[from][to] * signs[to];
                        parts[to] = Component { value, sign: choice.map(|choice| (choice, xyz)) };
                    }
                    parts
                };
            let (kind, number, at_mm, percent) = match source {
                Source::Mass(mass) => {
                    (LoadKind::Mass { kg: mass.kg }, mass.number, mass.at_mm, None)
                }
                Source::Force(it) => {
                    let parts = turned(it.n, it.either_way, FORCE_SIGNS, reversible);
                    (LoadKind::Force(parts), it.number, it.at_mm, it.share_percent)
                }
                Source::Moments(nm) => {
                    let parts = turned(nm, loads.moments_either_way, MOMENT_SIGNS, false);
                    (LoadKind::Moments(parts), 1, None, None)
                }
            };
            let acts = if step.is_some() { Acts::Always } else { source.acts() };
            let share = percent.filter(|_| acts != Acts::AtRest).map_or(1.0, |it| it / 100.0);
            let at_mm = pose.point(at_mm.unwrap_or_default());
            self.loads.push(Load { kind, owner, number, step, at_mm, acts, share });
        }
        start..self.loads.len()
    }

    /// Only the axis's own counts: a carried one pulls between two parts that are both carried.
    fn add_counterbalance(&mut self) {
        let axis = self.movers[0].axis;
        let n = match axis.counterbalance {
            None => return,
            Some(Counterbalance::Newtons(n)) => n,
            Some(Counterbalance::PercentOfWeight(percent)) => {
                let kg: f64 = self.loads.iter().filter_map(Load::balanced_kg).sum();
                percent / 100.0 * kg * -self.gravity[0]
            }
        };
        let y_mm = axis.counterbalance_y_mm.unwrap_or(axis.drive_y_mm);
        let at_mm = [0.0, y_mm, axis.counterbalance_z_mm.unwrap_or(axis.drive_z_mm)];
        let (kind, acts) = (LoadKind::Counterbalance { n }, Acts::Always);
        self.loads.push(Load { kind, owner: 0, number: 1, step: None, at_mm, acts, share: 1.0 });
    }

    /// The indices of the movers that take the loads of `owner` along.
    pub(crate) fn moving(&self, owner: usize) -> impl Iterator<Item = usize> {
        let bits = self.movers[owner].moved_by;
        (0..self.movers.len()).filter(move |index| bits >> index & 1 == 1)
    }

    /// The tool point of each axis that carries no further one, with that mover's index.
    pub(crate) fn tool_points_mm(&self) -> impl Iterator<Item = (usize, [f64; 3])> {
        let carried = self.movers.iter().skip(1).take_while(|mover| mover.end.is_some());
        let is_last = move |&owner: &usize| {
            carried.clone().skip(owner).all(|later| later.moved_by >> owner & 1 == 0)
        };
        let bears = |&owner: &usize| owner == 0 || self.movers[owner].end.is_some();
        (0..self.movers.len()).filter(bears).filter(is_last).map(|owner| {
            let Mover { axis, pose, .. } = &self.movers[owner];
            let loads = || self.loads.iter().filter(|load| load.owner == owner);
            let first = (loads().find(|load| matches!(load.kind, LoadKind::Force(_))))
                .or_else(|| loads().find(|load| matches!(load.kind, LoadKind::Mass { .. })));
            let typed = axis.tool_at_mm.map(|at_mm| pose.point(at_mm));
            (owner, typed.or(first.map(|load| load.at_mm)).unwrap_or(pose.origin_mm))
        })
    }

    /// Such as `Mass 2`, or `Ram: Force of step 3`.
    pub(crate) fn name_of(&self, load: &Load) -> String {
        let name = match (load.kind, load.number) {
            (LoadKind::Mass { .. }, number) => Field::Mass(number).to_string(),
            (LoadKind::Force(_), ..=1) => "Force".into(),
            (LoadKind::Force(_), number) => format!("Force {number}"),
            (LoadKind::Moments(_), _) => "Moments".into(),
            (LoadKind::Counterbalance { .. }, _) => "Counterbalance".into(),
        };
        let name = load.step.map_or(name.clone(), |step| format!("{name} of step {}", step + 1));
        match load.owner {
            0 => name,
            owner => format!("{}: {name}", self.movers[owner].name),
        }
    }
}

impl Load {
    /// The mass, if it is always on the table. A counterbalance is set for those.
    pub(crate) fn balanced_kg(&self) -> Option<f64> {
        match (self.kind, self.acts, self.step) {
            (LoadKind::Mass { kg }, Acts::Always, None) => Some(kg),
            _ => None,
        }
    }
}

fn mover<'a>(name: &'a str, axis: &'a Axis, pose: Pose, duty: &Duty) -> Mover<'a> {
    Mover {
        name,
        axis,
        pose,
        rate_m_s2: duty.peak_m_s2,
        share: duty.ramp_share,
        stop_m_s2: 0.0,
        end: None,
        sign: None,
        ways: Vec::new(),
        moved_by: 1,
        row_loads: 0..0,
        step_loads: Vec::new(),
    }
}
