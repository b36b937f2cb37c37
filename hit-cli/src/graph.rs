//! `hit graph`: a node for each point, and an arrow for each path between the points at its ends.

use hit_core::model::{Boundary, Constructor, Data, Term};

use crate::arguments::Format;

pub struct Graph {
    name: String,
    nodes: Vec<Node>,
    /// Positions of nodes, and the label.
    arrows: Vec<(usize, usize, String)>,
}

struct Node {
    label: String,
    kind: Kind,
}

#[derive(PartialEq)]
enum Kind {
    Point,
    /// An endpoint that is an argument, and so stands for any point.
    Any,
    /// A higher path or a truncation, which is written out.
    Cell,
}

fn written(constructor: &Constructor) -> String {
    format!("{} : {}", constructor.name, constructor.ty.result())
}

impl Graph {
    pub fn new(data: &Data) -> Self {
        let points = data.constructors.iter().filter(|constructor| constructor.dimension == 0);
        let takes_point =
            |point: &&Constructor| point.arguments.iter().any(|argument| argument.recursive);
        let recursive: Vec<&str> =
            points.clone().filter(takes_point).map(|point| point.name).collect();
        let nodes =
            points.map(|point| Node { label: point.name.into(), kind: Kind::Point }).collect();
        let mut graph = Self { name: data.name.into(), nodes, arrows: Vec::new() };
        for constructor in data.constructors {
            match (constructor.boundary, constructor.dimension) {
                (Boundary::Point, _) => {}
                (Boundary::Path(from, to), 1) => {
                    // The nodes show only the outermost constructors, which is all that most have.
                    let is_nested =
                        |end: &Term| end.head().is_some_and(|head| recursive.contains(&head));
                    let label = if is_nested(from) || is_nested(to) {
                        written(constructor)
                    } else {
                        constructor.name.into()
                    };
                    let (from, to) = (graph.node(from), graph.node(to));
                    graph.arrows.push((from, to, label));
                }
                _ => graph.nodes.push(Node { label: written(constructor), kind: Kind::Cell }),
            }
        }
        graph
    }

    /// The node of the constructor at the head of an endpoint.
    fn node(&mut self, endpoint: &Term) -> usize {
        // An overloaded constructor may be qualified.
        let head = endpoint.head().and_then(|name| name.rsplit('.').next());
        let point = self
            .nodes
            .iter()
            .position(|node| node.kind == Kind::Point && Some(node.label.as_str()) == head);
        point.or_else(|| self.nodes.iter().position(|node| node.kind == Kind::Any)).unwrap_or_else(
            || {
                self.nodes.push(Node { label: "any point".into(), kind: Kind::Any });
                self.nodes.len() - 1
            },
        )
    }
}

pub fn draw(graphs: &[Graph], format: Format) -> String {
    let mut lines = Vec::new();
    for (number, graph) in graphs.iter().enumerate() {
        let id = |node: usize| format!("t{number}n{node}");
        lines.push(format.open(number, &graph.name));
        lines.extend(
            graph
                .nodes
                .iter()
                .enumerate()
                .map(|(at, node)| format!("    {}{}", id(at), format.node(node))),
        );
        lines.extend(
            graph.arrows.iter().map(|(from, to, label)| format.arrow(&id(*from), &id(*to), label)),
        );
        lines.push(if let Format::Dot = format { "  }" } else { "  end" }.into());
    }
    match format {
        Format::Mermaid => format!("flowchart LR\n{}\n", lines.join("\n")),
        Format::Dot => format!("digraph {{\n  rankdir=LR\n{}\n}}\n", lines.join("\n")),
    }
}

impl Format {
    fn quote(self, text: &str) -> String {
        let escape = |c: char| match (self, c) {
            (Format::Dot, '"' | '\\') => format!("\\{c}"),
            (Format::Dot, '&') => "&amp;".into(),
            // Mermaid reads labels as HTML and as Markdown.
            (
                Format::Mermaid,
                '"' | '#' | '&' | '<' | '>' | '`' | '|' | '_' | '*' | '\\' | '%' | '$',
            ) => format!("#{};", u32::from(c)),
            _ => c.to_string(),
        };
        format!("\"{}\"", text.chars().map(escape).collect::<String>())
    }

    fn open(self, number: usize, name: &str) -> String {
        match self {
            Format::Mermaid => format!("  subgraph t{number} [{}]", self.quote(name)),
            Format::Dot => {
                format!("  subgraph cluster_{number} {{\n    label={}", self.quote(name))
            }
        }
    }

    fn node(self, Node { label, kind }: &Node) -> String {
        let label = self.quote(label);
        match (self, kind) {
            (Format::Mermaid, Kind::Point) => format!("([{label}])"),
            (Format::Mermaid, Kind::Any) => format!("{{{{{label}}}}}"),
            (Format::Mermaid, Kind::Cell) => format!("[{label}]"),
            (Format::Dot, Kind::Point) => format!(" [label={label}]"),
            (Format::Dot, Kind::Any) => format!(" [label={label}, style=dashed]"),
            (Format::Dot, Kind::Cell) => format!(" [label={label}, shape=note]"),
        }
    }

    fn arrow(self, from: &str, to: &str, label: &str) -> String {
        match self {
            Format::Mermaid => format!("    {from} -->|{}| {to}", self.quote(label)),
            Format::Dot => format!("    {from} -> {to} [label={}]", self.quote(label)),
        }
    }
}
