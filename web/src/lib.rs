//! Hands `railsize::page` to JavaScript. `page/worker.ts` is its only caller.

use railsize::page;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_name = reportProgress)]
    fn report_progress(share: f64);
}

/// Questions and answers are JSON, as `page/protocol.ts` describes them. Files travel beside them.
#[wasm_bindgen]
#[derive(Default)]
pub struct Session {
    page: page::Session,
    given: Vec<page::NamedFile>,
    made: Vec<page::NamedFile>,
}

#[wasm_bindgen]
impl Session {
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a file to the next question.
    pub fn give(&mut self, name: String, bytes: Vec<u8>) {
        self.given.push((name, bytes));
    }

    /// Throws the program's message as a string if it refuses.
    pub fn ask(&mut self, question: &str) -> Result<String, String> {
        let given = std::mem::take(&mut self.given);
        let (answer, made) = self.page.ask(question, given, &report_progress)?;
        self.made = made;
        Ok(answer)
    }

    /// The names of the files that came with the last answer.
    #[wasm_bindgen(js_name = madeNames)]
    pub fn made_names(&self) -> Vec<String> {
        self.made.iter().map(|(name, _)| name.clone()).collect()
    }

    /// The first of those that is not taken yet.
    #[wasm_bindgen(js_name = takeMade)]
    pub fn take_made(&mut self) -> Vec<u8> {
        if self.made.is_empty() { Vec::new() } else { self.made.remove(0).1 }
    }
}
