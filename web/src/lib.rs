//! Hands `railsize::page` to JavaScript. `page/worker.ts` is its only caller.

use railsize::page;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_name = reportProgress)]
    fn report_progress(share: f64);
}

/// The files of one run.
#[wasm_bindgen]
pub struct Inputs(page::Inputs);

#[wasm_bindgen]
impl Inputs {
    #[wasm_bindgen(constructor)]
    pub fn new(name: String, bytes: Vec<u8>) -> Self {
        Self(page::Inputs { workbook: (name, bytes), catalogs: Vec::new(), baseline: None })
    }

    #[wasm_bindgen(js_name = addCatalog)]
    pub fn add_catalog(&mut self, name: String, bytes: Vec<u8>) {
        self.0.catalogs.push((name, bytes));
    }

    #[wasm_bindgen(js_name = setBaseline)]
    pub fn set_baseline(&mut self, name: String, bytes: Vec<u8>) {
        self.0.baseline = Some((name, bytes));
    }
}

/// A sized workbook. Settings and results are JSON, as `page/protocol.ts` describes them.
#[wasm_bindgen]
pub struct Run(page::Run);

#[wasm_bindgen]
impl Run {
    /// Throws the program's message as a string if a file is refused.
    #[wasm_bindgen(constructor)]
    pub fn new(inputs: Inputs, settings: &str) -> Result<Self, String> {
        page::Run::new(inputs.0, settings, &report_progress).map(Self)
    }

    #[wasm_bindgen(js_name = takeOverview)]
    pub fn take_overview(&mut self) -> String {
        std::mem::take(&mut self.0.overview)
    }

    #[wasm_bindgen(js_name = takeReport)]
    pub fn take_report(&mut self) -> Vec<u8> {
        std::mem::take(&mut self.0.report)
    }

    pub fn detail(&self, index: usize) -> Result<String, String> {
        self.0.detail(index)
    }
}
