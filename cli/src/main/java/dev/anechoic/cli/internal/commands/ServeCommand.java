package dev.anechoic.cli.internal.commands;

import dev.anechoic.cli.internal.run.Console;
import dev.anechoic.cli.internal.tree.Node;
import dev.anechoic.cli.internal.tree.YamlReader;
import dev.anechoic.solvers.support.InputException;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.function.ToIntFunction;
import picocli.CommandLine;

/** {@code anechoic serve}, with which another program pays once for starting Java. */
@CommandLine.Command(
        name = "serve",
        description = "Runs commands from standard input, each a JSON list of arguments on one line.")
final class ServeCommand extends Action {
    /** Ends the output of a command, before its exit status. No message holds a control character. */
    private static final char END = '\u0004';

    private final ToIntFunction<String[]> commands;

    ServeCommand(ToIntFunction<String[]> commands) {
        this.commands = commands;
    }

    @Override
    int perform(Console console) throws IOException {
        BufferedReader requests = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        for (String line = requests.readLine(); line != null; line = requests.readLine()) {
            Node request = YamlReader.parse(line, unused -> "Standard input");
            if (!request.isList()) {
                throw new InputException("Each line must be a list of arguments, such as [\"run\", \"study.yaml\"].");
            }
            int status =
                    commands.applyAsInt(request.items().stream().map(Node::text).toArray(String[]::new));
            console.out().println(END + Integer.toString(status));
            console.out().flush();
        }
        return 0;
    }
}
