use tracing::instrument;

#[instrument(level = "debug", skip(_hidden), fields(one = crate::one()), ret, err)]
pub fn traced(count: crate::Count, _hidden: crate::Text) -> crate::Outcome {
    crate::work()
}

#[instrument(follows_from = [::tracing::Span::current()], ret(Display), err(Debug))]
async fn waiting(text: &crate::Text) -> crate::Outcome {
    crate::work()
}
