use ferrotal::prelude::*;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let text = r#"print_string "hello\n"; (6 * 7, "a" ^ "b")"#;
    let program: Program<Sf, Pair<Int, Str>> = text.parse()?;
    let outcome = program.interpret(&Options::default(), &mut std::io::stdout())?;
    let (number, word): (i64, String) = outcome.value.to()?;
    println!("{number} {word}");

    // A type that you do not know can stay hidden. A wrong one is an error value.
    let hidden: AnyProgram<Sf> = text.parse()?;
    println!("{}", hidden.show_type());
    println!("{}", hidden.at::<Int>().unwrap_err());
    Ok(())
}
