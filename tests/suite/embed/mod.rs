//! Calls between Rust and programs, on every engine that this machine has.

mod faults;
mod imports;
mod values;

use ferrotal::embed::{Engine, Exports, Imports, Library};
use ferrotal::{Route, prelude::*, types::Known};

fn engines() -> Vec<Engine> {
    #[cfg(feature = "native")]
    let native =
        ferrotal::native::Backend::ALL.iter().filter(|it| it.is_available()).map(|&it| Engine::Native(it));
    #[cfg(not(feature = "native"))]
    let native = std::iter::empty();
    native.chain([Engine::Interpreter]).collect()
}

fn parse<T: Known>(text: &str) -> Program<Sf, T> {
    text.parse().unwrap_or_else(|error| panic!("{error}"))
}

/// The program for each engine.
fn libraries<T: Known>(text: &str) -> Vec<Library<T>> {
    let compile = |engine| Library::compile(&parse(text), &mut Pipeline::default(), engine).unwrap();
    engines().into_iter().map(compile).collect()
}

/// The same, by each route and with the optimiser on and off.
fn by_every_route<T: Known>(text: &str) -> Vec<Library<T>> {
    let mut libraries = Vec::new();
    for (via, optimise) in
        [(Route::Cps, true), (Route::Cps, false), (Route::Cbpv, true), (Route::Cbpv, false)]
    {
        let mut pipeline = Pipeline::default();
        (pipeline.via, pipeline.optimise, pipeline.lint) = (via, optimise, true);
        let compile = |engine| Library::compile(&parse(text), &mut pipeline, engine).unwrap();
        libraries.extend(engines().into_iter().map(compile));
    }
    libraries
}

fn options(max_heap: usize, gc_stress: bool) -> Options {
    let mut options = Options::default();
    (options.max_heap, options.gc_stress) = (max_heap, gc_stress);
    options
}

fn start<'h, T: Exports>(library: &Library<T>, imports: Imports<'h>, options: &Options) -> T::Functions<'h> {
    library.instantiate(imports, options).unwrap().into_functions()
}
