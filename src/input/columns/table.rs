//! The one table of inputs, in the template's order. Each entry says where its value goes and what
//! it accepts. Its other names stand in the lexicon.

use super::entry::{CATALOG, Column, LAYOUT, LOADS, MOTION, RATINGS, Sheets, number, text, word};
use crate::input::row::builder::RowValues;
use crate::input::words::{self, direction};
use crate::model::field::Field;
use crate::model::field::Xyz::{X, Y, Z};
use crate::spreadsheet::value::Zero;

const AXIS: &str = "Axis and guide";
const DUTY: &str = "Duty and requirements";
const STIFFNESS: &str = "Stiffness";
const STACK: &str = "Stacked axes";
const ORDER: &str = "Order and records";
const STEPS: &str = "Cycle steps";

const DIRECTIONS: &[&str] = &["+X", "-X", "+Y", "-Y", "+Z", "-Z"];
const PHASES: &[&str] = &["always", "forward", "return", "at rest"];

/// Makes a list and a `match` of the entries, so that a field without one does not compile.
macro_rules! columns {
    (@first _) => { 1 };
    (@first $xyz:ident) => { $xyz };
    ($($variant:ident $(($($part:tt),+))? => $entry:expr,)*) => {
        pub(crate) static COLUMNS: &[&Column] =
            &[$(column(Field::$variant $(($(columns!(@first $part)),+))?)),*];

        pub(crate) const fn column(field: Field) -> &'static Column {
            match field {
                $(Field::$variant $(($($part),+))? => &const {
                    Column { field: Field::$variant $(($(columns!(@first $part)),+))?, ..$entry }
                },)*
            }
        }
    };
}

macro_rules! cg {
    ($xyz:ident) => {
        number(LOADS, |row, n| row.load(n.load).cg.get_or_insert_default()[$xyz.index()] = n.value)
            .position()
            .common()
            .on(Sheets::Both)
            .empty("0, with a note if all three are empty")
    };
}

macro_rules! force {
    ($xyz:ident) => {
        number(LOADS, |row, n| row.set_force($xyz, n))
            .either_way()
            .range("N", -1e8, 1e8)
            .common()
            .on(Sheets::Both)
            .empty("0")
    };
}

macro_rules! force_at {
    ($xyz:ident) => {
        number(LOADS, |row, n| row.load(n.load).at.get_or_insert_default()[$xyz.index()] = n.value)
            .position()
            .common()
            .on(Sheets::Both)
    };
}

macro_rules! drive {
    ($field:ident) => {
        number(LOADS, |row, n| row.axis.$field = n.value).position()
    };
}

macro_rules! counterbalance {
    ($field:ident) => {
        number(LOADS, |row, n| row.axis.$field = Some(n.value))
            .position()
            .lenient()
            .empty("on the drive's line")
    };
}

macro_rules! tool_at {
    ($xyz:ident) => {
        number(STIFFNESS, |row, n| {
            row.axis.tool_at_mm.get_or_insert_default()[$xyz.index()] = n.value
        })
        .position()
        .lenient()
        .empty("0; with all three empty, where the first force acts, else the first mass")
    };
}

macro_rules! mounted_at {
    ($xyz:ident) => {
        number(STACK, |row, n| {
            row.axis.placement.mounted_at_mm.get_or_insert_default()[$xyz.index()] = n.value
        })
        .position()
        .lenient()
    };
}

columns! {
    Axis => text(AXIS, |row, text| row.name = Some(text)).common().on(Sheets::Both).empty("the row's number")
        .help("A name for the axis. Steps on the Cycle sheet find their axis by this name."),
    Machine => text(AXIS, |row, text| row.machine = Some(text)).common().on(Sheets::Both).empty("none")
        .help("The machine that the axis belongs to. The summary groups axes by it."),
    Quantity => number(AXIS, |row, n| row.quantity = Some(n.value)).range("", 0.0, 1e6).measured_in("pcs").common().empty("1")
        .help("How many such axes are built. It multiplies the blocks and rails to buy."),
    Guide => text(AXIS, |row, text| row.axis.guide = text).common().empty("chosen from all rails")
        .help("A model or a full part number, such as HGH20CA. To have one chosen, type a maker, a series (HIWIN HG) or auto."),
    Maker => text(AXIS, |row, text| row.axis.maker = Some(text)).empty("from the Guide")
        .help("The guide's maker. Needed only where two makers use the same name, or for a part that is not in the catalog."),

    Rails => number(LAYOUT, |row, n| row.axis.rails = Some(n.value as u32)).count(16.0).common().empty("from the part number, else 2 with a note; 1 for a slide or set")
        .help("The number of parallel rails or shafts."),
    BlocksPerRail => number(LAYOUT, |row, n| row.axis.blocks_per_rail = Some(n.value as u32)).count(32.0).common().empty("from the part number, else 2 with a note; 1 for a slide or set")
        .help("The number of blocks on each rail, not on the whole axis."),
    BlockSpacing => number(LAYOUT, |row, n| row.axis.block_spacing_mm = Some(n.value)).spacing().common().empty("an error if a rail has several blocks")
        .help("Along the travel (X): centre to centre of the two outermost blocks on one rail."),
    InnerBlockSpacing => number(LAYOUT, |row, n| row.axis.inner_block_spacing_mm = Some(n.value)).spacing().empty("evenly spaced")
        .help("With four blocks per rail: centre to centre of the inner two."),
    RailSpacing => number(LAYOUT, |row, n| row.axis.rail_spacing_mm = Some(n.value)).spacing().common().empty("an error if there are several rails")
        .help("Across the travel (Y): centre to centre of the two outermost rails."),
    Mounting => word(LAYOUT, |row, _, word| words::mounting(word).map(|found| row.set_mounting(found))).common().empty("horizontal").choices(&["horizontal", "vertical", "wall", "inverted"])
        .help("horizontal: the table lies on the rails. vertical: +X points up. wall: the travel is level and +Y points up. inverted: the table hangs under the rails."),
    MovingPart => word(LAYOUT, |row, _, word| words::moving_part(word).map(|found| row.axis.moving_part = found)).lenient().empty("blocks").choices(&["blocks", "rails"])
        .help("blocks, or rails for a ram whose blocks are fixed. With rails, type all positions at mid-stroke."),
    Incline => number(LAYOUT, |row, n| row.axis.incline_deg = n.value).range("°", -360.0, 360.0).empty("0")
        .help("The slope along the travel, positive when the +X end is up. It adds to the mounting."),
    Tilt => number(LAYOUT, |row, n| row.axis.tilt_deg = n.value).range("°", -360.0, 360.0).empty("0")
        .help("The slope across the rails, positive when the +Y side is up. It adds to the mounting."),

    Mass(_) => number(LOADS, |row, n| row.load(n.load).kg = Some(n.value)).range("kg", 0.0, 1e6).or_in(&["kgf"]).common().on(Sheets::Both).empty("none")
        .help("A moving mass, such as the table with its workpiece. For more masses add the columns Mass 2, CG 2 X and so on."),
    Cg(_, X) => cg!(X).help("The mass's centre of gravity along the travel, from the centre of the block pattern."),
    Cg(_, Y) => cg!(Y).help("The mass's centre of gravity across the rails, from the centre of the block pattern."),
    Cg(_, Z) => cg!(Z)
        .help("The mass's centre of gravity above the raceways, away from the rails' mounting face. On a vertical axis or a wall this is the overhang."),
    MassActs(_) => word(LOADS, |row, load, word| words::acts(word).map(|found| row.load(load).mass_acts = found)).empty("always").choices(PHASES)
        .help("When the mass is on the table: always, forward (toward +X), return, or at rest, which counts for f_s and not for life."),
    Force(_, X) => force!(X).help("An outside force along the travel, positive toward +X. The drive takes it. For more forces add the columns Fx 2, Force 2 at X and so on."),
    Force(_, Y) => force!(Y).help("An outside force across the rails, positive toward +Y. Type ±500 for a force that may act either way."),
    Force(_, Z) => force!(Z).help("An outside force, positive when it presses the table onto the rails. Leave out the weight of the masses."),
    ForceAt(_, X) => force_at!(X).help("Where the force acts along the travel, from the centre of the block pattern."),
    ForceAt(_, Y) => force_at!(Y).help("Where the force acts across the rails, from the centre of the block pattern."),
    ForceAt(_, Z) => force_at!(Z).help("Where the force acts above the raceways."),
    ForceActs(_) => word(LOADS, |row, load, word| words::acts(word).map(|found| row.load(load).force_acts = found)).empty("always").choices(PHASES)
        .help("When the force acts: always, forward (toward +X), return, or at rest, which counts for f_s and not for life."),
    ForceShare(_) => number(LOADS, |row, n| row.load(n.load).share_percent = Some(n.value)).range("%", 0.001, 100.0).lenient().empty("100")
        .help("The share of the travel over which the force acts. It counts for life; f_s always takes the force."),
    RollMoment => number(LOADS, |row, n| row.set_moment(X, n)).moment()
        .help("An outside moment about the travel (X), positive when it presses the +Y side down. Leave out the moments of the masses and forces."),
    PitchMoment => number(LOADS, |row, n| row.set_moment(Y, n)).moment()
        .help("An outside moment about Y, positive when it presses the +X end down. Leave out the moments of the masses and forces."),
    YawMoment => number(LOADS, |row, n| row.set_moment(Z, n)).moment()
        .help("An outside moment about Z, positive when it pushes the +X end toward +Y. Leave out the moments of the masses and forces."),
    DriveY => drive!(drive_y_mm).help("Where the screw or belt pulls across the rails, from the centre of the block pattern."),
    DriveZ => drive!(drive_z_mm).help("Where the screw or belt pulls above the raceways; negative below them."),
    Counterbalance => number(LOADS, RowValues::set_counterbalance).range("N", 0.0, 1e8).or_in(&["%"]).zero(Zero::Empty).lenient().empty("none")
        .help("A pull toward +X from a cylinder, spring or counterweight. For a share of the weight along X, type the unit too: 80 %."),
    CounterbalanceY => counterbalance!(counterbalance_y_mm).help("Where the counterbalance pulls across the rails, from the centre of the block pattern."),
    CounterbalanceZ => counterbalance!(counterbalance_z_mm).help("Where the counterbalance pulls above the raceways."),

    Stroke => number(MOTION, |row, n| row.axis.motion.stroke_mm = Some(n.value)).range("mm", 1.0, 200_000.0).zero(Zero::Allowed).common().empty("none")
        .help("The travel in one direction."),
    Overtravel => number(MOTION, |row, n| row.axis.overtravel_mm = Some(n.value)).range("mm", 0.0, 10_000.0).lenient().empty("a stated allowance, where the rail's length is worked out")
        .help("The extra travel at each end of the stroke, up to the stops. The rail must hold it too."),
    CyclesPerMin => number(MOTION, |row, n| row.axis.motion.cycles_per_min = Some(n.value)).range("", 1e-6, 6000.0).measured_in("1/min").zero(Zero::Empty).common().empty("life in km only, unless Cycle time or Mean speed is given")
        .help("Cycles per minute; a cycle is out and back. Give this, Cycle time or Mean speed to get the life in hours."),
    CycleTime => number(MOTION, |row, n| row.axis.motion.cycle_time_s = Some(n.value)).range("s", 0.01, 1e8).empty("from Cycles per min")
        .help("The time of one cycle, out and back, with its pauses. In place of Cycles per min."),
    MeanSpeed => number(MOTION, |row, n| row.axis.motion.mean_speed_m_min = Some(n.value)).range("m/min", 1e-6, 1200.0).zero(Zero::Empty).empty("from the stroke and the cycle rate")
        .help("The distance covered per minute of operation, pauses included. In place of Cycles per min."),
    Speed => number(MOTION, |row, n| row.axis.motion.speed_m_s = Some(n.value)).range("m/s", 1e-9, 20.0).zero(Zero::Empty).common().empty("the mean speed")
        .help("The top speed of a stroke."),
    AccelTime => number(MOTION, |row, n| row.axis.motion.accel_time_s = Some(n.value)).range("s", 1e-4, 30.0).common().empty("no inertia, unless Acceleration is given")
        .help("The time from rest to the top speed. It needs Speed and Stroke."),
    DecelTime => number(MOTION, |row, n| row.axis.motion.decel_time_s = Some(n.value)).range("s", 1e-4, 30.0).empty("braking as accelerating")
        .help("The time from the top speed to rest."),
    Acceleration => number(MOTION, |row, n| row.axis.motion.acceleration_m_s2 = Some(n.value)).range("m/s²", 1e-6, 1000.0).zero(Zero::Empty).common().on(Sheets::Both).empty("no inertia, unless Accel time is given")
        .help("The rate of speeding up, in place of Accel time. On the Cycle sheet it has a sign: positive along +X."),
    Deceleration => number(MOTION, |row, n| row.axis.motion.deceleration_m_s2 = Some(n.value)).range("m/s²", 1e-6, 1000.0).zero(Zero::Empty).empty("braking as accelerating")
        .help("The rate of braking, in place of Decel time."),
    StopDeceleration => number(MOTION, |row, n| row.axis.motion.stop_deceleration_m_s2 = Some(n.value)).range("m/s²", 1e-6, 1000.0).zero(Zero::Empty).lenient().empty("no emergency stop")
        .help("The rate of braking in an emergency stop, in either direction. It counts for f_s and not for life."),
    RotationSpeed => number(MOTION, |row, n| row.axis.motion.rotation_rpm = Some(n.value)).range("rev/min", 0.0, 100_000.0).empty("0")
        .help("How fast the shaft turns in a rotary bushing."),

    Condition => word(DUTY, |row, _, word| words::condition(word).map(|found| row.axis.condition = found)).common().empty("normal").choices(&["normal", "high performance", "shock"])
        .help("normal, high performance, or shock (vibration). It selects the required f_s and the default fw."),
    Application => text(DUTY, |row, text| row.axis.application = Some(text)).common().empty("general")
        .help("The kind of machine, such as lathe or CNC router. It guides the suggested preload, the accuracy and the choice of a guide."),
    Fw => number(DUTY, |row, n| row.axis.fw = Some(n.value)).range("", 0.5, 10.0).common().empty("1.5; 2 under shock or above 60 m/min")
        .help("The load factor for life. IKO: smooth 1 to 1.2, normal 1.2 to 1.5, shock 1.5 to 3."),
    Fh => number(DUTY, |row, n| row.axis.fh = Some(n.value)).range("", 0.05, 1.0).empty("1")
        .help("The hardness factor from the maker's graph, for raceways under 58 HRC. It scales C and C0."),
    Ft => number(DUTY, |row, n| row.axis.ft = Some(n.value)).range("", 0.05, 1.0).empty("1")
        .help("The temperature factor from the maker's graph. It scales C and C0."),
    Reliability => number(DUTY, |row, n| row.axis.reliability_percent = Some(n.value)).range("%", 50.0, 100.0).empty("90")
        .help("The share of guides that must reach the life: 90, 95, 96, 97, 98 or 99."),
    RequiredLife => number(DUTY, RowValues::set_required_life).range("h", 1.0, 1e9).or_in(&["km", "years", "cycles"]).zero(Zero::Empty).common().empty("none")
        .help("The life that the axis must reach, in hours. For anything else, type the unit too: 50000 km, 10 years or 20 million cycles."),
    HoursPerYear => number(DUTY, |row, n| row.axis.hours_per_year = Some(n.value)).range("", 0.0, 8784.0).measured_in("h").zero(Zero::Empty).lenient().empty("Hours per day times Days per year, else no life in years")
        .help("The hours of operation in a year. They give the life in years, and let Required life be in years."),
    HoursPerDay => number(DUTY, |row, n| row.axis.hours_per_day = Some(n.value)).range("", 0.0, 24.0).measured_in("h").zero(Zero::Empty).lenient().empty("none")
        .help("The hours of operation in a day. With Days per year, in place of Hours per year."),
    DaysPerYear => number(DUTY, |row, n| row.axis.days_per_year = Some(n.value)).range("", 0.0, 366.0).zero(Zero::Empty).lenient().empty("none")
        .help("The days of operation in a year, with Hours per day."),
    RequiredFs => number(DUTY, |row, n| row.axis.required_fs = Some(n.value)).range("", 0.5, 1000.0).empty("from the table for the Condition")
        .help("The static safety factor that the axis must reach, in place of the table's."),
    Preload => text(DUTY, |row, text| row.axis.preload = Some(words::preload(text))).common().empty("from the part number")
        .help("The preload class in the maker's symbol, such as ZA, T1 or FC. Preload shortens the life."),
    Accuracy => text(DUTY, |row, text| row.axis.accuracy = Some(text)).common().empty("from the part number")
        .help("The accuracy class in the maker's symbol, such as H, P or SP."),
    Temperature => number(DUTY, |row, n| row.axis.temperature_c = Some(n.value)).range("°C", -273.15, 1000.0).empty("not checked")
        .help("The temperature of the guide in operation. It is checked against the maker's limit."),

    BlockStiffness => number(STIFFNESS, |row, n| row.axis.block_stiffness_n_um = Some(n.value)).range("N/µm", 1.0, 50_000.0).zero(Zero::Empty).lenient().empty("estimated, and shown as an estimate")
        .help("The maker's radial stiffness of one block, in its preload class."),
    MaxDeflection => number(STIFFNESS, |row, n| row.axis.max_deflection_um = Some(n.value)).range("µm", 0.1, 100_000.0).zero(Zero::Empty).lenient().empty("not checked")
        .help("The most that the guides may let the tool point move under the forces and inertia. Table, bed and screw add to it."),
    ToolAt(X) => tool_at!(X).help("Where the deflection is wanted, along the travel from the centre of the block pattern."),
    ToolAt(Y) => tool_at!(Y).help("Where the deflection is wanted, across the rails from the centre of the block pattern."),
    ToolAt(Z) => tool_at!(Z).help("Where the deflection is wanted, above the raceways."),

    CarriedBy => text(STACK, RowValues::set_carrier).lenient().empty("it stands on the machine's frame")
        .help("The axis of the same Machine on whose table this one stands. Its loads are then added to that axis."),
    RunsAlong => word(STACK, |row, _, word| direction(word).map(|found| row.axis.placement.runs_along = Some(found))).lenient().empty("an error with Carried by").choices(DIRECTIONS)
        .help("The direction of this axis's +X, in the frame of the axis that carries it."),
    Faces => word(STACK, |row, _, word| direction(word).map(|found| row.axis.placement.faces = Some(found))).lenient().empty("an error with Carried by").choices(DIRECTIONS)
        .help("The direction of this axis's +Z, away from its rails' mounting face, in the frame of the axis that carries it."),
    MountedAt(X) => mounted_at!(X).help("The centre of this axis's block pattern at mid-stroke, along its carrier's travel."),
    MountedAt(Y) => mounted_at!(Y).help("The centre of this axis's block pattern at mid-stroke, across its carrier's rails."),
    MountedAt(Z) => mounted_at!(Z).help("The centre of this axis's block pattern at mid-stroke, above its carrier's raceways."),

    C => number(RATINGS, |row, n| row.axis.ratings.c_n = Some(n.value)).range("N", 1.0, 1e8).empty(CATALOG)
        .help("The dynamic load rating of one block. For a part that is not in the catalog, also give C0, Element and Basis."),
    C0 => number(RATINGS, |row, n| row.axis.ratings.c0_n = Some(n.value)).range("N", 1.0, 1e8).empty(CATALOG)
        .help("The static load rating of one block."),
    T0 => number(RATINGS, |row, n| row.axis.ratings.t0_nm = Some(n.value)).moment_rating()
        .help("The static roll moment rating of one block, or a spline's static torque rating."),
    Tx => number(RATINGS, |row, n| row.axis.ratings.tx_nm = Some(n.value)).moment_rating()
        .help("The static pitch moment rating of one block."),
    Ty => number(RATINGS, |row, n| row.axis.ratings.ty_nm = Some(n.value)).moment_rating()
        .help("The static yaw moment rating of one block."),
    TDyn => number(RATINGS, |row, n| row.axis.ratings.t_dyn_nm = Some(n.value)).moment_rating()
        .help("The dynamic roll moment rating, or a spline's dynamic torque rating, where the maker publishes one."),
    TlDyn => number(RATINGS, |row, n| row.axis.ratings.tl_dyn_nm = Some(n.value)).moment_rating()
        .help("The dynamic pitch and yaw moment rating, where the maker publishes one."),
    Family => word(RATINGS, |row, _, word| words::family(word).map(|found| row.axis.ratings.family = Some(found))).empty("from the catalog, else rail")
        .choices(&["rail", "crossed-roller", "ball-slide", "ball-spline", "bushing", "rotary-bushing", "flat-cage"])
        .help("The kind of guide. It selects the life formula and the f_s band."),
    Element => word(RATINGS, |row, _, word| words::element(word).map(|found| row.axis.ratings.element = Some(found))).empty(CATALOG).choices(&["ball", "roller"])
        .help("ball or roller. It sets the exponent of the life formula."),
    Basis => number(RATINGS, |row, n| row.axis.ratings.basis_km = Some(n.value)).range("km", 25.0, 255.0).empty(CATALOG)
        .help("The distance for which the maker states C: 50 or 100 km, or with its unit such as 10 million inches. A wrong basis doubles the life, so it is never guessed."),
    Rule => word(RATINGS, |row, _, word| words::rule(word).map(|found| row.axis.ratings.rule = Some(found))).empty("from the catalog, else sum")
        .choices(&["iko", "iko-side", "sum", "half", "rexroth", "radial", "flat"])
        .help("How the loads on a block combine into one equivalent load."),
    Size => text(RATINGS, |row, text| row.axis.ratings.size = Some(text)).empty(CATALOG)
        .help("The maker's size, such as 25. Rexroth's miniature sizes are 7, 9/M2, 9/M3, 12, 15 and 20."),
    Bore => number(RATINGS, |row, n| row.axis.ratings.bore_mm = Some(n.value)).range("mm", 1.0, 1000.0).empty(CATALOG)
        .help("The shaft diameter of a bushing."),
    BlockLength => number(RATINGS, |row, n| row.axis.ratings.block_length_mm = Some(n.value)).range("mm", 1.0, 5000.0).empty(CATALOG)
        .help("The length of one block. It tells whether blocks touch, and whether the stroke is short."),
    KLift => number(RATINGS, |row, n| row.axis.ratings.k_lift = Some(n.value)).direction_factor().help("The factor on a lifting load, for life."),
    KSide => number(RATINGS, |row, n| row.axis.ratings.k_side = Some(n.value)).direction_factor().help("The factor on a sideways load, for life."),
    K0Lift => number(RATINGS, |row, n| row.axis.ratings.k0_lift = Some(n.value)).direction_factor().help("The factor on a lifting load, for f_s."),
    K0Side => number(RATINGS, |row, n| row.axis.ratings.k0_side = Some(n.value)).direction_factor().help("The factor on a sideways load, for f_s."),

    RailLength => number(ORDER, |row, n| row.axis.rail_length_mm = Some(n.value)).range("mm", 10.0, 200_000.0).zero(Zero::Empty).lenient().empty("from the part number, else the shortest that fits")
        .help("The length of each rail. It must hold the stroke and the blocks, and goes into the order code."),
    MachinesBuilt => number(ORDER, |row, n| row.records.machines_built = Some(n.value)).count(1e6).lenient().empty("1")
        .help("How many of the whole machine are built. With Quantity, it multiplies the blocks and rails to buy."),
    Engineer => text(ORDER, |row, text| row.records.engineer = Some(text)).lenient().empty("none")
        .help("Who answers for the axis. A run on a folder groups what got worse by it."),
    Status => text(ORDER, |row, text| row.records.status = Some(text)).lenient().empty("none")
        .help("How far the machine is, such as design, ordered or shipped."),
    AlternativeTo => text(ORDER, |_, _| ()).lenient().empty("it is an axis of its own")
        .help("Another axis of the same Machine. This row takes its empty cells from that axis and is sized in its place, but is not counted or bought."),

    StepDistance => number(STEPS, |row, n| row.step_distance_mm = Some(n.value)).range("mm", 0.0, 1e9).common().on(Sheets::Cycle).empty("an error")
        .help("The distance covered in this step, in either direction; 0 for a dwell. The steps of an axis make one whole cycle."),
    StepTime => number(STEPS, |row, n| row.step_time_s = Some(n.value)).range("s", 0.0, 1e8).common().on(Sheets::Cycle).empty("from the axis's cycle rate")
        .help("How long the step takes. Given for every step, it yields the cycle time."),
    StepShape => word(STEPS, |row, _, word| words::shape(word).map(|found| row.step_shape = found)).common().on(Sheets::Cycle).empty("steady").choices(&["steady", "ramp", "sine", "half sine"])
        .help("How the step's own loads vary between nothing and their full value: steady, ramp, sine or half sine."),
}
