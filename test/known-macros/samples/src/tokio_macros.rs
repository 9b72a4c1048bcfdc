#[tokio::main(flavor = "multi_thread", worker_threads = 2)]
pub async fn threaded() -> crate::Outcome {
    crate::work()
}

#[tokio_macros::main_rt(flavor = "current_thread")]
async fn single(_count: crate::Count) {
    let _ = crate::work();
}

#[tokio::test(start_paused = true)]
async fn paused() {
    let _ = crate::work();
}

#[tokio_macros::test_rt]
async fn plain() {
    let _ = crate::work();
}
