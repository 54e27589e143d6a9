package dev.anechoic.cli.internal.commands;

import dev.anechoic.cli.internal.binding.Described;
import dev.anechoic.cli.internal.reference.Catalogue;
import dev.anechoic.cli.internal.reference.ReferencePage;
import dev.anechoic.cli.internal.run.Console;
import dev.anechoic.cli.internal.tree.Node;
import dev.anechoic.solvers.support.InputException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** {@code anechoic describe}. */
@CommandLine.Command(
        name = "describe",
        description = "Lists the physics, treatments, sources and analyses, or one's options.")
final class DescribeCommand extends Action {
    @CommandLine.Parameters(
            paramLabel = "NAME",
            arity = "0..1",
            description = "A name from the list, such as aml, or a kind, such as exterior.")
    private @Nullable String name;

    @CommandLine.Option(names = "--markdown", description = "Prints the whole reference, as the manual's page.")
    private boolean markdown;

    @Override
    int perform(Console console) {
        Catalogue catalogue = new Catalogue();
        if (markdown) {
            console.out().print(ReferencePage.markdown(catalogue));
            return 0;
        }
        if (name == null) {
            catalogue.sections().forEach((kind, topics) -> list(console, kind, topics));
            console.print(
                    "Built-in materials: %s%n%nFor the options of one: anechoic describe NAME",
                    String.join(", ", catalogue.materials().keySet()));
            return 0;
        }
        String wanted = Node.keyword(name);
        List<Catalogue.Topic> named = catalogue.topics().stream()
                .filter(topic -> Node.keyword(topic.name()).equals(wanted))
                .toList();
        List<Catalogue.Topic> ofKind = catalogue.topics().stream()
                .filter(topic -> Node.keyword(topic.kind()).equals(wanted))
                .toList();
        Record material = catalogue.materials().get(wanted);
        if (!named.isEmpty()) {
            named.forEach(topic -> detail(console, topic));
        } else if (!ofKind.isEmpty()) {
            list(console, ofKind.get(0).kind(), ofKind);
        } else if (material != null) {
            console.print("%s: %s", wanted, Described.text(Described.value(material)));
        } else {
            throw InputException.unknown(
                    "name",
                    name,
                    Stream.concat(
                                    catalogue.topics().stream().map(Catalogue.Topic::name),
                                    catalogue.materials().keySet().stream())
                            .distinct()
                            .toList());
        }
        return 0;
    }

    private static void list(Console console, String kind, List<Catalogue.Topic> topics) {
        console.print("%s:", kind);
        if (topics.get(0).summary().isEmpty()) {
            console.print("  %s", topics.stream().map(Catalogue.Topic::name).collect(Collectors.joining(", ")));
        } else {
            console.table(topics.stream()
                    .map(topic -> List.of(topic.name(), topic.summary()))
                    .toList());
        }
        console.print("");
    }

    private static void detail(Console console, Catalogue.Topic topic) {
        console.print(
                "%s (%s)%s%n", topic.name(), topic.kind(), topic.summary().isEmpty() ? "" : ": " + topic.summary());
        for (List<String> row : topic.rows()) {
            String fallback = row.get(2).equals("-")
                    ? "optional"
                    : row.get(2).equals("required") ? "required" : "default " + row.get(2);
            console.print(
                    "  %s: %s%s; %s%n      %s",
                    row.get(0), row.get(1), row.get(3).isEmpty() ? "" : " [" + row.get(3) + "]", fallback, row.get(4));
        }
        console.print(topic.rows().isEmpty() ? "  It has no options.%n" : "");
    }
}
