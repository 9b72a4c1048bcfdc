use async_trait::async_trait;

#[async_trait]
pub trait Job {
    async fn run(&self, limit: crate::Count) -> crate::Outcome;
    // The macro declares this lifetime.
    async fn borrow<T: 'async_trait + ::std::marker::Send>(&self, _value: T) {}
    async fn retry(&mut self, (_first, _second): (crate::Count, crate::Count)) {
        let _ = crate::work();
    }
}

#[async_trait(?Send)]
trait Local {
    async fn run<T>(self, input: &T) -> crate::Outcome;
}

#[async_trait(?Send)]
impl Local for crate::Count {
    async fn run<T>(self, _: &T) -> crate::Outcome {
        crate::work()
    }
}
