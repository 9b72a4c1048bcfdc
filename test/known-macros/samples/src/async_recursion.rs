#[async_recursion::async_recursion]
pub async fn plain(text: &crate::Text) -> crate::Outcome {
    plain(text).await?;
    crate::work()
}

#[async_recursion::async_recursion(?Send)]
async fn local<T>(_first: &T, _second: &T) -> crate::Outcome {
    crate::work()
}
