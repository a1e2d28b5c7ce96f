//! The body of the scratch packages' build scripts, which spares them compiling the generator.
//! Each argument is `MAP` or `MAP=NAME`.

fn main() {
    for argument in std::env::args().skip(1) {
        match argument.split_once('=') {
            Some((map, name)) => regmap_gen::Build::new(map).name(name).quiet().run(),
            None => regmap_gen::build(argument),
        }
    }
}
