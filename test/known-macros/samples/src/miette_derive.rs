#[derive(Debug, ::miette::Diagnostic)]
#[diagnostic(code(sample::fault), help("try {count}"), severity(Warning), url(docsrs))]
struct Fault {
    count: crate::Count,
    #[source_code]
    text: crate::Text,
    #[label(primary, "here")]
    span: ::miette::SourceSpan,
    #[label(collection, "and here")]
    spans: ::std::vec::Vec<::miette::SourceSpan>,
    #[related]
    others: ::std::vec::Vec<Kind>,
    #[diagnostic_source]
    cause: Kind,
}

#[derive(Debug, ::miette::Diagnostic)]
enum Kind {
    #[diagnostic(code(sample::plain))]
    Plain {
        #[help]
        advice: crate::Text,
    },
    #[diagnostic(transparent)]
    Inner(::miette::MietteDiagnostic),
}

impl ::std::error::Error for Fault {}
impl ::std::error::Error for Kind {}

impl ::std::fmt::Display for Fault {
    fn fmt(&self, _: &mut ::std::fmt::Formatter) -> ::std::fmt::Result {
        ::std::fmt::Result::Ok(())
    }
}

impl ::std::fmt::Display for Kind {
    fn fmt(&self, _: &mut ::std::fmt::Formatter) -> ::std::fmt::Result {
        ::std::fmt::Result::Ok(())
    }
}
