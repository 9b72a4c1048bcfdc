use schemars::{JsonSchema, JsonSchema_repr};

/// A record.
#[derive(JsonSchema)]
#[schemars(deny_unknown_fields, extend("kind" = 1))]
struct Record<T> {
    value: T,
    #[schemars(default = "crate::one", range(min = 1), example = crate::one())]
    count: crate::Count,
    #[schemars(with = "crate::Text", length(max = 9))]
    name: crate::Text,
    #[schemars(flatten)]
    choice: Choice,
}

#[derive(JsonSchema)]
#[schemars(tag = "kind", content = "value")]
enum Choice {
    Empty,
    Pair(crate::Count, crate::Count),
    Named { level: Level },
}

#[derive(JsonSchema_repr)]
#[repr(u8)]
enum Level {
    Low,
}
