//! The inputs of an axis by name, so that a remark can point at a cell without knowing of cells.

/// A direction of the axis's frame.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) enum Xyz {
    X,
    Y,
    Z,
}

/// One input. The `u16` is a load's number, from 1.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) enum Field {
    Axis,
    Machine,
    Quantity,
    Guide,
    Maker,
    Rails,
    BlocksPerRail,
    BlockSpacing,
    InnerBlockSpacing,
    RailSpacing,
    Mounting,
    Incline,
    Tilt,
    Mass(u16),
    Cg(u16, Xyz),
    MassActs(u16),
    Force(u16, Xyz),
    ForceAt(u16, Xyz),
    ForceActs(u16),
    RollMoment,
    PitchMoment,
    YawMoment,
    DriveY,
    DriveZ,
    Stroke,
    CyclesPerMin,
    CycleTime,
    MeanSpeed,
    Speed,
    AccelTime,
    DecelTime,
    Acceleration,
    Deceleration,
    RotationSpeed,
    Condition,
    Application,
    Fw,
    Fh,
    Ft,
    Reliability,
    RequiredLife,
    RequiredFs,
    Preload,
    Accuracy,
    Temperature,
    C,
    C0,
    T0,
    Tx,
    Ty,
    TDyn,
    TlDyn,
    Family,
    Element,
    Basis,
    Rule,
    Size,
    Bore,
    BlockLength,
    KLift,
    KSide,
    K0Lift,
    K0Side,
    StepDistance,
    StepTime,
    StepShape,
}

/// The name of its column, which is defined with the columns.
impl std::fmt::Display for Field {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&crate::input::column_name(*self))
    }
}
