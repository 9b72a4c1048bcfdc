use serde::{Deserialize, Serialize};

#[derive(Deserialize, Serialize)]
struct Record<T> {
    value: T,
    #[serde(default = "crate::one", alias = "n")]
    count: crate::Count,
    #[serde(skip)]
    cache: crate::Count,
    #[serde(with = "Remote")]
    range: ::std::ops::RangeTo<crate::Count>,
    #[serde(flatten)]
    choice: Adjacent,
}

#[derive(Deserialize, Serialize)]
#[serde(remote = "::std::ops::RangeTo<crate::Count>")]
struct Remote {
    end: crate::Count,
}

#[derive(Deserialize, Serialize)]
#[serde(tag = "kind", content = "value")]
enum Adjacent {
    Empty,
    Pair(crate::Count, crate::Count),
    Named { name: crate::Text },
}

#[derive(Deserialize, Serialize)]
#[serde(untagged)]
enum Untagged {
    Empty,
    Text(crate::Text),
}

#[derive(Clone, Deserialize, Serialize)]
#[serde(transparent)]
struct Wrapper(crate::Count);
