// This derive is not in the table, since it defines `LevelIter`.
#[derive(strum::EnumIter)]
enum Level {
    Low,
}
