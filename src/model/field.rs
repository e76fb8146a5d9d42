//! The inputs of an axis by name, so that a remark can point at a cell without knowing of cells.

/// A direction of the axis's frame.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) enum Xyz {
    X,
    Y,
    Z,
}

impl Xyz {
    pub const ALL: [Self; 3] = [Self::X, Self::Y, Self::Z];

    /// Its place in a vector.
    pub fn index(self) -> usize {
        self as usize
    }
}

macro_rules! fields {
    ($($variant:ident $(($($part:ty),+))? = $name:literal,)*) => {
        /// One input. The `u16` is a load's number, from 1.
        #[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
        pub(crate) enum Field { $($variant $(($($part),+))?,)* }

        impl Field {
            /// Its name without a load's number or a direction.
            fn stem(self) -> &'static str {
                match self { $(Self::$variant { .. } => $name,)* }
            }
        }
    };
}

// A new field also needs an entry in the table of input columns. The compiler asks for it.
fields! {
    Axis = "Axis",
    Machine = "Machine",
    Quantity = "Quantity",
    Guide = "Guide",
    Maker = "Maker",
    Rails = "Rails",
    BlocksPerRail = "Blocks per rail",
    BlockSpacing = "Block spacing",
    InnerBlockSpacing = "Inner block spacing",
    RailSpacing = "Rail spacing",
    Mounting = "Mounting",
    MovingPart = "Moving part",
    Incline = "Incline",
    Tilt = "Tilt",
    Mass(u16) = "Mass",
    Cg(u16, Xyz) = "CG",
    MassActs(u16) = "Mass acts",
    Force(u16, Xyz) = "F",
    ForceAt(u16, Xyz) = "Force at",
    ForceActs(u16) = "Force acts",
    ForceShare(u16) = "Force share",
    RollMoment = "Roll moment",
    PitchMoment = "Pitch moment",
    YawMoment = "Yaw moment",
    DriveY = "Drive Y",
    DriveZ = "Drive Z",
    Counterbalance = "Counterbalance",
    CounterbalanceY = "Counterbalance Y",
    CounterbalanceZ = "Counterbalance Z",
    Stroke = "Stroke",
    Overtravel = "Overtravel",
    CyclesPerMin = "Cycles per min",
    CycleTime = "Cycle time",
    MeanSpeed = "Mean speed",
    Speed = "Speed",
    AccelTime = "Accel time",
    DecelTime = "Decel time",
    Acceleration = "Acceleration",
    Deceleration = "Deceleration",
    StopDeceleration = "Stop deceleration",
    RotationSpeed = "Rotation speed",
    Condition = "Condition",
    Application = "Application",
    Fw = "fw",
    Fh = "fH",
    Ft = "fT",
    Reliability = "Reliability",
    RequiredLife = "Required life",
    HoursPerYear = "Hours per year",
    HoursPerDay = "Hours per day",
    DaysPerYear = "Days per year",
    RequiredFs = "Required fs",
    Preload = "Preload",
    Accuracy = "Accuracy",
    Temperature = "Temperature",
    BlockStiffness = "Block stiffness",
    MaxDeflection = "Max deflection",
    ToolAt(Xyz) = "Tool at",
    CarriedBy = "Carried by",
    RunsAlong = "Runs along",
    Faces = "Faces",
    MountedAt(Xyz) = "Mounted at",
    C = "C",
    C0 = "C0",
    T0 = "T0",
    Tx = "Tx",
    Ty = "Ty",
    TDyn = "T dyn",
    TlDyn = "TL dyn",
    Family = "Family",
    Element = "Element",
    Basis = "Basis",
    Rule = "Rule",
    Size = "Size",
    Bore = "Bore",
    BlockLength = "Block length",
    KLift = "k lift",
    KSide = "k side",
    K0Lift = "k0 lift",
    K0Side = "k0 side",
    RailLength = "Rail length",
    MachinesBuilt = "Machines built",
    Engineer = "Engineer",
    Status = "Status",
    AlternativeTo = "Alternative to",
    StepDistance = "Distance",
    StepTime = "Time",
    StepShape = "Shape",
}

impl Field {
    fn load_number_mut(&mut self) -> Option<&mut u16> {
        use Field::{Cg, Force, ForceActs, ForceAt, ForceShare, Mass, MassActs};
        match self {
            Mass(n)
            | Cg(n, _)
            | MassActs(n)
            | Force(n, _)
            | ForceAt(n, _)
            | ForceActs(n)
            | ForceShare(n) => Some(n),
            _ => None,
        }
    }

    /// The number of the load that it belongs to.
    pub fn load_number(mut self) -> Option<u16> {
        self.load_number_mut().copied()
    }

    /// The same field of another load. Fields that belong to no load stay as they are.
    pub fn with_number(mut self, number: u16) -> Self {
        if let Some(own) = self.load_number_mut() {
            *own = number;
        }
        self
    }

    /// Whether it places an axis on its carrier.
    pub fn is_placement(self) -> bool {
        matches!(self, Self::RunsAlong | Self::Faces | Self::MountedAt(_))
    }

    /// Whether leaving it out would take load off the guide.
    pub fn is_load(self) -> bool {
        matches!(self, Self::Mass(_) | Self::Cg(..) | Self::Force(..) | Self::ForceAt(..))
            || matches!(self, Self::RollMoment | Self::PitchMoment | Self::YawMoment)
    }
}

/// The name of its column: "Stroke", "CG 2 X", "Fz 2", "Force 2 at X", "Mass 2 acts".
impl std::fmt::Display for Field {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let name = match (*self, self.stem()) {
            (Self::Force(_, xyz), stem) => format!("{stem}{}", ["x", "y", "z"][xyz.index()]),
            (
                Self::Cg(_, xyz) | Self::ForceAt(_, xyz) | Self::ToolAt(xyz) | Self::MountedAt(xyz),
                stem,
            ) => format!("{stem} {xyz:?}"),
            (_, stem) => stem.to_owned(),
        };
        match (self.load_number(), name.split_once(' ')) {
            (None | Some(1), _) => f.write_str(&name),
            (Some(number), Some((first, rest))) => write!(f, "{first} {number} {rest}"),
            (Some(number), None) => write!(f, "{name} {number}"),
        }
    }
}
