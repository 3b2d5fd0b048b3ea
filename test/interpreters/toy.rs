// The toy language of toys.test.js.
use std::error::Error;
use std::io::{stdin, stdout, Read, Write};
use std::{env, fs, process};

#[allow(unconditional_recursion)]
fn recurse(n: u32) -> u32 {
    recurse(n + 1) + 1
}

fn ask(prompt: &str) -> String {
    let mut line = String::new();
    print!("{}", prompt);
    stdout().flush().unwrap();
    stdin().read_line(&mut line).unwrap();
    line
}

fn obey(line: &str, kept: &mut String) -> Result<(), Box<dyn Error>> {
    let (word, rest) = line.split_once(' ').unwrap_or((line, ""));
    match word {
        "" => {}
        "say" => println!("{}", rest),
        "ask" => print!("Hello, {}", ask("Name? ")),
        "keep" => *kept = rest.into(),
        "recall" => println!("{}", kept),
        "save" => fs::write(rest, format!("{}\n", kept))?,
        "show" => stdout().write_all(&fs::read(rest)?)?,
        "bytes" => stdout().write_all(&(0..=255).collect::<Vec<u8>>())?,
        "sum" => {
            let mut all = vec![];
            stdin().read_to_end(&mut all)?;
            println!("{} {}", all.len(), all.iter().map(|&b| b as u32).sum::<u32>());
        }
        "spin" => {
            println!("spinning");
            loop {}
        }
        "trap" => panic!("trap"),
        "recurse" => println!("{}", recurse(0)),
        "grow" => loop {
            std::mem::forget(Vec::<u8>::with_capacity(16 << 20));
        },
        _ => Err(format!("unknown word {}", word))?,
    }
    Ok(())
}

fn main() {
    let mut kept = String::new();
    let path = match env::args().nth(1) {
        Some(path) => path,
        None => loop {
            match ask("toy> ") {
                line if line.is_empty() => return,
                line => obey(line.trim(), &mut kept).ok(),
            };
        },
    };
    for (i, line) in fs::read_to_string(&path).unwrap().lines().enumerate() {
        if let Err(error) = obey(line, &mut kept) {
            eprintln!("{}:{}: {}", path, i + 1, error);
            process::exit(1);
        }
    }
}
