package dev.anechoic.cli.internal.commands;

import dev.anechoic.cli.internal.reference.Schema;
import dev.anechoic.cli.internal.run.Console;
import picocli.CommandLine;

/** {@code anechoic schema}. */
@CommandLine.Command(name = "schema", description = "Prints the JSON Schema of a study file, for editors.")
final class SchemaCommand extends Action {
    @Override
    int perform(Console console) {
        console.out().print(Schema.text());
        return 0;
    }
}
