//! The pages of the manual that show what their commands print.

use crate::Folder;

/// What a terminal shows for `lrmend ARGUMENTS`, which `echo 'INPUT' |` may come before and
/// `| head -N` after.
fn shown(folder: &Folder, command: &str) -> String {
    let (input, rest) = command.split_once("lrmend ").unwrap();
    let input = input.split('\'').nth(1).unwrap_or_default();
    let (arguments, lines) =
        rest.split_once(" | head -").map_or((rest, usize::MAX), |it| (it.0, it.1.parse().unwrap()));
    let run = folder.run_on(arguments.trim_end_matches(" 2>/dev/null"), &format!("{input}\n"));
    let stderr = if arguments.ends_with("2>/dev/null") { "" } else { &run.stderr };
    run.stdout.split_inclusive('\n').take(lines).chain([stderr]).collect()
}

/// Writes the page's files and runs its commands, in order. Gives the number of commands.
fn follow(page: &str, mut folder: Folder) -> usize {
    let mut count = 0;
    for block in page.replace('\r', "").split("```").skip(1).step_by(2) {
        let (label, text) = block.split_once('\n').unwrap();
        if let Some((_, name)) = label.split_once(" file=") {
            folder = folder.with(name, text);
        }
        for step in block.trim_end().split("\n$ ").skip(1).filter(|_| label == "console") {
            let (command, output) = step.split_once('\n').unwrap_or((step, ""));
            let printed = shown(&folder, command);
            assert!(printed.trim_end() == output, "the page should show\n$ {command}\n{printed}");
            count += 1;
        }
    }
    count
}

#[test]
fn the_page_on_the_machines() {
    let page = include_str!("../../../docs/machines.md");
    assert!(follow(page, Folder::of_example("machines")) >= 12);
}

#[test]
fn the_move_from_bison() {
    let page = include_str!("../../../docs/from-bison.md");
    assert!(follow(page, Folder::of_example("from-bison")) >= 4);
}
