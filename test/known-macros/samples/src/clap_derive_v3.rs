use clap3 as clap;

/// A tool.
#[derive(clap::Parser)]
#[clap(version, about)]
struct Options {
    #[clap(short, long, env)]
    verbose: bool,
    #[clap(long, default_value_t)]
    jobs: crate::Count,
    #[clap(long, arg_enum)]
    level: Level,
    #[clap(long, value_enum, value_parser)]
    mode: Mode,
    #[clap(skip)]
    cache: crate::Count,
    #[clap(flatten)]
    shared: Shared,
    #[clap(subcommand)]
    action: Action,
}

#[derive(clap::Args)]
struct Shared {
    name: crate::Text,
}

#[derive(clap::Subcommand)]
enum Action {
    Stop,
    Start(Shared),
    Wait { seconds: crate::Count },
}

#[derive(Clone, clap::ArgEnum)]
enum Level {
    Low,
}

#[derive(Clone, clap::ValueEnum)]
enum Mode {
    Fast,
}
