use prost::{Enumeration, Message, Oneof};

#[derive(Message)]
struct Record {
    #[prost(string, tag = "1")]
    name: crate::Text,
    #[prost(enumeration = "Level", tag = "2")]
    level: ::std::primitive::i32,
    #[prost(enumeration = "Level", repeated, tag = "3")]
    levels: ::std::vec::Vec<::std::primitive::i32>,
    #[prost(uint32, optional, tag = "4")]
    count: ::std::option::Option<crate::Count>,
    #[prost(map = "string, enumeration(Level)", tag = "5")]
    table: ::std::collections::HashMap<crate::Text, ::std::primitive::i32>,
    #[prost(oneof = "Choice", tags = "6, 7")]
    choice: ::std::option::Option<Choice>,
    #[prost(message, optional, tag = "8")]
    inner: ::std::option::Option<()>,
}

#[derive(Oneof)]
enum Choice {
    #[prost(string, tag = "6")]
    Text(crate::Text),
    #[prost(message, tag = "7")]
    Nothing(()),
}

#[derive(Clone, Copy, Debug, Enumeration)]
#[repr(i32)]
enum Level {
    Low = 0,
    High = 1,
}
