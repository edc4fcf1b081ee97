use crate::Folder;

const WORKLOAD: &str = "
[[workload]]
name = 'own/number'
model = 'count'
pattern = '[0-9]+x'
text = '12x a '
repeat = 50
";

#[test]
fn the_chosen_shortcuts_are_measured() {
    let folder = Folder::new().with("w.toml", WORKLOAD);
    let output = folder.run("shortcuts w.toml -s prefilter").exits(0);
    output.shows("exact prefilter").shows("own/number");
    folder.run("shortcuts w.toml -w none").exits(2);
}

#[test]
fn the_command_is_in_the_help() {
    Folder::new()
        .run("--help")
        .exits(0)
        .shows("\n shortcuts Measure what");
    Folder::new()
        .run("shortcuts --help")
        .exits(0)
        .shows("Examples");
}
