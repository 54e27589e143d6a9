package dev.anechoic.cli.internal.commands;

import dev.anechoic.cli.internal.reference.Schema;
import dev.anechoic.cli.internal.run.Console;
import dev.anechoic.cli.internal.tree.Node;
import dev.anechoic.solvers.support.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import picocli.CommandLine;

/** {@code anechoic init}. */
@CommandLine.Command(name = "init", description = "Writes a working study to start from.")
final class InitCommand extends Action {
    @CommandLine.Parameters(
            index = "0",
            paramLabel = "TEMPLATE",
            completionCandidates = Templates.class,
            description = "One of: ${COMPLETION-CANDIDATES}.")
    private String template = "";

    @CommandLine.Parameters(index = "1", paramLabel = "DIR", description = "The folder to write it in.")
    private Path folder = Path.of("");

    @Override
    int perform(Console console) {
        List<String> files = Templates.FILES.get(Node.keyword(template));
        if (files == null) {
            throw InputException.unknown("template", template, Templates.FILES.keySet());
        }
        Map<String, String> texts = new LinkedHashMap<>();
        try {
            for (String name : files) {
                try (InputStream in = Objects.requireNonNull(
                        InitCommand.class.getResourceAsStream("templates/" + name.replace(".java", ".java.txt")),
                        name)) {
                    String text = new String(in.readAllBytes(), StandardCharsets.UTF_8);
                    boolean study = name.endsWith(".yaml");
                    texts.put(
                            study ? "study.yaml" : name,
                            study ? "# yaml-language-server: $schema=study.schema.json\n" + text : text);
                }
            }
            if (texts.containsKey("study.yaml")) {
                texts.put("study.schema.json", Schema.text());
            }
            for (String name : texts.keySet()) {
                if (Files.exists(folder.resolve(name))) {
                    throw InputException.of("%s is there already. Choose another folder.", folder.resolve(name));
                }
            }
            Files.createDirectories(folder);
            for (Map.Entry<String, String> file : texts.entrySet()) {
                Files.writeString(folder.resolve(file.getKey()), file.getValue(), StandardOpenOption.CREATE_NEW);
            }
        } catch (IOException e) {
            throw new InputException("Cannot write to " + folder + ". Choose another folder.", e);
        }
        String main = texts.keySet().iterator().next();
        console.print(
                "Wrote %s to %s. Next: anechoic %s %s",
                String.join(", ", texts.keySet()),
                folder,
                main.endsWith(".java") ? "script" : "run",
                folder.resolve(main));
        return 0;
    }

    /** The names of the templates, for help and completion. */
    static final class Templates implements Iterable<String> {
        /** The resources of each template; its study is written as {@code study.yaml}. */
        static final Map<String, List<String>> FILES = new TreeMap<>(Map.of(
                "scattering", List.of("scattering.yaml"),
                "radiation", List.of("radiation.yaml"),
                "modes", List.of("modes.yaml"),
                "gmsh", List.of("gmsh.yaml", "body.geo"),
                "script", List.of("Script.java")));

        @Override
        public Iterator<String> iterator() {
            return FILES.keySet().iterator();
        }
    }
}
