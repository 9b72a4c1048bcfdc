use clap::{Args, Parser, Subcommand, ValueEnum};

/// A tool.
#[derive(Parser)]
#[command(version, about, author = "Someone")]
struct Options {
    /// Says more.
    #[arg(short, long, env)]
    verbose: bool,
    #[arg(long, default_value_t)]
    jobs: crate::Count,
    #[arg(long, value_enum, default_value_t = Level::Low)]
    level: Level,
    #[arg(long, default_values_t = [1, 2])]
    ports: Vec<crate::Count>,
    #[arg(skip)]
    cache: crate::Count,
    #[command(flatten)]
    shared: Shared,
    #[command(subcommand)]
    action: Action,
}

#[derive(Args)]
struct Shared {
    name: crate::Text,
}

#[derive(Subcommand)]
enum Action {
    Stop,
    Start(Shared),
    Wait { seconds: crate::Count },
    #[command(subcommand)]
    Nested(More),
    #[command(flatten)]
    Flat(More),
}

#[derive(Subcommand)]
enum More {
    Pause,
}

#[derive(Clone, ValueEnum)]
enum Level {
    Low,
    High,
}
