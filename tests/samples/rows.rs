//! The samples' contents. A file of axes begins with two columns that stay out of the workbook:
//! the verdict and the first remark that each row is there to show.

pub struct Sample {
    pub file: &'static str,
    pub title: &'static str,
    pub subtitle: &'static str,
    axes: &'static str,
    steps: Option<&'static str>,
}

pub const WORKED_EXAMPLES: Sample = Sample {
    file: "worked-examples.xlsx",
    title: "The makers' worked examples",
    subtitle: "The figures are those of IKO's and PMI's catalogs. IKO rounds as it goes, so its \
               printed results differ a little from the exact ones.",
    axes: include_str!("rows/worked-examples.csv"),
    steps: None,
};

pub const PLANT: Sample = Sample {
    file: "plant.xlsx",
    title: "Linear guides of the plant",
    subtitle: "A sample. The machines and their drawing numbers are made up.",
    axes: include_str!("rows/plant.csv"),
    steps: Some(include_str!("rows/plant-cycle.csv")),
};

pub const FAMILIES: Sample = Sample {
    file: "families.xlsx",
    title: "Every family, rule and layout",
    subtitle: "The ratings and block lengths typed for Rexroth, LWHY and LWLM are round placeholders, \
               not the makers' figures. Do not design with them.",
    axes: include_str!("rows/families.csv"),
    steps: Some(include_str!("rows/families-cycle.csv")),
};

pub const MACHINES: Sample = Sample {
    file: "machines.xlsx",
    title: "Three whole machines",
    subtitle: "A sample of axes that carry each other. The machines are made up.",
    axes: include_str!("rows/machines.csv"),
    steps: None,
};

const INTENT_COLUMNS: usize = 2;

pub struct Table {
    pub headers: Vec<String>,
    pub rows: Vec<Vec<String>>,
}

impl Table {
    fn parse(text: &str, skipped_columns: usize) -> Self {
        let cells = |record: &csv::StringRecord| {
            record.iter().skip(skipped_columns).map(str::to_owned).collect()
        };
        let mut reader = csv::Reader::from_reader(text.as_bytes());
        let headers = cells(reader.headers().unwrap());
        Self { headers, rows: reader.records().map(|record| cells(&record.unwrap())).collect() }
    }
}

impl Sample {
    pub fn axes(&self) -> Table {
        Table::parse(self.axes, INTENT_COLUMNS)
    }

    pub fn steps(&self) -> Option<Table> {
        self.steps.map(|steps| Table::parse(steps, 0))
    }

    /// Each row's verdict, the code of its first remark (empty for none), and its name.
    pub fn intents(&self) -> Vec<[String; 3]> {
        let rows = Table::parse(self.axes, 0).rows;
        rows.iter().map(|row| std::array::from_fn(|index| row[index].clone())).collect()
    }
}
