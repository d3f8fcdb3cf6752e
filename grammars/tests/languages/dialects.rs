//! Which language a file gets, and what a dialect has from its parent.

use std::path::Path;

use lrmend_grammars::{JSON, JSONC, PASCAL, TURBO_PASCAL, for_file, for_path};
use lrmend_strategies::{Likely, Model};

use crate::{mended, sample};

fn chosen(path: &str, text: &str) -> &'static str {
    for_file(Path::new(path), text, Likely::new()).map_or("none", |it| it.name())
}

#[test]
fn the_path_tells_jsonc_from_json() {
    let lenient = "a.jsonc a/tsconfig.json TSCONFIG.build.JSON jsconfig.json base.tsconfig.json \
        a/.vscode/launch.json .devcontainer/devcontainer.json .eslintrc.json";
    for path in lenient.split(' ') {
        assert_eq!(chosen(path, "{}"), "jsonc", "{path}");
    }
    for path in ["package.json", "tsconfig/a.json", ".vscode/a/b.json", "config.json"] {
        assert_eq!(chosen(path, "{} // a"), "json", "{path}");
    }
    assert_eq!(chosen("tsconfig.txt", "{}"), "none");
}

#[test]
fn the_extension_alone_gives_the_parent() {
    let name = |path| for_path(Path::new(path)).unwrap().name();
    assert_eq!(["tsconfig.json", "a.pas", "a.PP"].map(name), ["json", "pascal", "turbo-pascal"]);
}

#[test]
fn a_pas_file_is_in_the_pascal_that_fits_it() {
    for which in ["valid", "broken"] {
        assert_eq!(chosen("a.pas", &sample(&PASCAL, which)), "pascal");
        assert_eq!(chosen("a.pas", &sample(&TURBO_PASCAL, which)), "turbo-pascal");
    }
    // The mistake comes before all that tells the two apart, or is in it.
    for (language, text) in [
        ("pascal", "program p\nvar unit: integer; begin unit := 1 end."),
        ("pascal", &*sample(&PASCAL, "valid").replacen("while", "", 1)),
        ("turbo-pascal", "program p;\nuse crt;\nbegin end."),
        ("turbo-pascal", "program p\nbegin writeln('') end."),
        ("turbo-pascal", "program p;\nuses crt\nbegin end."),
    ] {
        assert_eq!(chosen("a.pas", text), language, "{text}");
    }
    assert_eq!(chosen("a.p", "begin end."), "pascal");
}

#[test]
fn a_dialect_has_its_parents_model_and_known_mistakes() {
    for (parent, dialect) in [(&JSON, JSONC.language()), (&PASCAL, TURBO_PASCAL.language())] {
        assert_eq!(dialect.model(), parent.language().model());
        assert!(Model::read(&dialect, dialect.model().unwrap()).unwrap().fits(&dialect));
    }
    assert_eq!(mended(&JSONC, "likely", "[None,]").1, "[null,]");
}
