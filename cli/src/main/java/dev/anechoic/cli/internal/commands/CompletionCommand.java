package dev.anechoic.cli.internal.commands;

import dev.anechoic.cli.internal.run.Console;
import picocli.AutoComplete;
import picocli.CommandLine;

/** {@code anechoic completion}. */
@CommandLine.Command(
        name = "completion",
        description = "Prints a completion script for bash and zsh. Use it with: source <(anechoic completion)")
final class CompletionCommand extends Action {
    @Override
    int perform(Console console) {
        console.out().print(AutoComplete.bash("anechoic", commandLine().getParent()));
        return 0;
    }
}
