use strum::{AsRefStr, Display, EnumIs, EnumMessage, EnumProperty, EnumString, EnumTryAs};
use strum::{FromRepr, IntoStaticStr, VariantArray, VariantNames};

#[derive(AsRefStr, Display, EnumIs, EnumMessage, EnumProperty, EnumString, EnumTryAs, FromRepr, VariantNames)]
#[strum(serialize_all = "snake_case")]
enum Value {
    /// Nothing.
    #[strum(message = "none", props(size = "0"), ascii_case_insensitive)]
    Empty,
    #[strum(to_string = "{count} things")]
    Many { count: crate::Count },
    #[strum(to_string = "{0} thing")]
    One(crate::Count),
    #[strum(default)]
    Other(crate::Text),
    #[strum(disabled)]
    Hidden,
}

#[derive(EnumString, IntoStaticStr, VariantArray)]
enum Level {
    Low,
}
