//! How our time and memory grow when an input is ten times as large.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use hit_core::files::Inputs;
use hit_testkit::Project;

use crate::specs::{ring, with_records};
use crate::{fastest, heading, row};

/// The mode in which this program measures one input in a process of its own.
pub const MEASURE: &str = "--measure";

/// A kind of input, the smaller of its two sizes, and what writes one of a given size.
type Shape = (&'static str, usize, fn(&Project, usize) -> PathBuf);

/// The Rust is made only for an input of this name.
const EXPANDED: &str = "Expanded.hit";

const SHAPES: [Shape; 7] = [
    ("constructors with records", 1000, |project, size| {
        project.write("Ring.hit", with_records(&ring(size / 2)))
    }),
    ("constructors, with the Rust", 1000, |project, size| {
        project.write(EXPANDED, with_records(&ring(size / 2)))
    }),
    ("types with a loop", 500, |project, size| project.write("Types.hit", lines(size, circle))),
    ("types in one block", 50, |project, size| {
        let types = lines(size, |n| format!("data T{n} {{}}"));
        project.write("Block.hit", format!("mutual {{ {types} }}"))
    }),
    ("specs in a chain of `use`s", 10, chain),
    ("nested `List`s", 5, |project, size| {
        let nested = format!("{}T{}", "List (".repeat(size), ")".repeat(size));
        project.write("Nested.hit", format!("data T {{ node: {nested} -> T }}"))
    }),
    ("types in an Agda file", 100, |project, size| {
        let types = lines(size, |n| format!("data T{n} : Set where\n  c{n} : T{n}"));
        project.write("Types.agda", format!("module Types where\n{types}"))
    }),
];

fn lines(count: usize, line: impl Fn(usize) -> String) -> String {
    (0..count).map(|n| line(n) + "\n").collect()
}

fn circle(n: usize) -> String {
    format!("data T{n} {{ base{n}: Self, loop{n}: base{n} == base{n} }}")
}

fn chain(project: &Project, size: usize) -> PathBuf {
    project.write("S0.hit", circle(0));
    for n in 1..size {
        project.write(format!("S{n}.hit"), format!("use \"S{}.hit\"; {}", n - 1, circle(n)));
    }
    project.path().into()
}

/// Prints the seconds that compiling an input takes, and the peak of memory in kB.
pub fn measure(input: &Path) {
    let compile = || {
        let mut inputs = Inputs::default();
        inputs.add(input).expect("a readable input");
        let units = inputs.specs.iter().map(|spec| spec.unit(None, input.ends_with(EXPANDED)));
        drop(units.collect::<Result<Vec<_>, _>>().expect("valid specs"));
    };
    let seconds = fastest(3, || (), compile);
    let status = fs::read_to_string("/proc/self/status").expect("Linux");
    let peak = status.lines().find_map(|line| line.strip_prefix("VmHWM:")).expect("a peak");
    println!("{seconds} {}", peak.trim_end_matches("kB"));
}

fn measured(write: fn(&Project, usize) -> PathBuf, size: usize) -> Vec<f64> {
    let project = Project::new();
    let mut program = Command::new(std::env::current_exe().expect("this program"));
    let printed = program.arg(MEASURE).arg(write(&project, size)).output().expect("a run").stdout;
    let numbers = String::from_utf8_lossy(&printed);
    numbers.split_whitespace().map(|number| number.parse().expect("a number")).collect()
}

pub fn run() {
    heading("Input", "Larger", "Smaller");
    for (what, size, write) in SHAPES {
        let (large, small) = (measured(write, 10 * size), measured(write, size));
        let title = |measure: &str| format!("{} and {size} {what}: {measure}", 10 * size);
        row(&title("time"), 1000.0 * large[0], 1000.0 * small[0], "ms");
        row(&title("memory"), large[1] / 1000.0, small[1] / 1000.0, "MB");
    }
}
