package dev.anechoic.cli.internal.reference;

import dev.anechoic.cli.internal.binding.Described;
import dev.anechoic.solvers.support.Text;
import java.util.stream.Collectors;

/** The manual's reference page: every key of a study, from the records that declare them. */
public final class ReferencePage {
    private ReferencePage() {}

    public static String markdown(Catalogue catalogue) {
        StringBuilder page = new StringBuilder(
                "# Reference\n\nEvery key of a study file. [Study files](reference/study-file.md) explains the types. `anechoic describe NAME` prints one entry,\nand `anechoic describe --markdown` makes this page.\n\n");
        catalogue
                .sections()
                .keySet()
                .forEach(kind -> page.append(Text.format("- [%s](#%s)\n", capitalised(kind), kind.replace(' ', '-'))));
        catalogue.sections().forEach((kind, topics) -> {
            page.append("\n## ").append(capitalised(kind)).append('\n');
            for (Catalogue.Topic topic : topics) {
                page.append(topic.name().equals(kind) ? "" : "\n### `" + topic.name() + "`\n")
                        .append(topic.summary().isEmpty() ? "" : "\n" + topic.summary() + "\n");
                page.append(
                        topic.rows().isEmpty()
                                ? ""
                                : "\n| Key | Type | Default | Unit | Meaning |\n|---|---|---|---|---|\n");
                topic.rows()
                        .forEach(row -> page.append("| `")
                                .append(row.get(0))
                                .append("` | ")
                                .append(row.stream()
                                        .skip(1)
                                        .map(cell -> cell.replace("|", "\\|"))
                                        .collect(Collectors.joining(" | ")))
                                .append(" |\n"));
            }
        });
        page.append("\n## Built-in materials\n\n| Name | Values |\n|---|---|\n");
        catalogue
                .materials()
                .forEach((name, material) ->
                        page.append(Text.format("| `%s` | `%s` |\n", name, Described.text(Described.value(material)))));
        return page.toString();
    }

    private static String capitalised(String words) {
        return Character.toUpperCase(words.charAt(0)) + words.substring(1);
    }
}
