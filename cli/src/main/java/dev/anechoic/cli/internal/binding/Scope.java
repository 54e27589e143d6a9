package dev.anechoic.cli.internal.binding;

import dev.anechoic.cli.internal.expression.Parameters;
import dev.anechoic.cli.internal.tree.Node;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Text;
import dev.anechoic.studies.analysis.Convention;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What the values of one study can refer to: its folder, its parameters and its materials. */
public final class Scope {
    private final Path folder;
    private final Parameters parameters;
    private final Map<String, Node> materials;
    private final Convention convention;
    private final Set<Path> inputs = new LinkedHashSet<>();

    private final Set<String> doubts = new LinkedHashSet<>();

    public Scope(Path folder, Node study) {
        this.folder = folder;
        parameters = new Parameters(section(study, "parameters"));
        materials = section(study, "materials");
        Node factor = study.get("convention");
        convention =
                factor == null ? Convention.MINUS : (Convention) new ConventionType().read("convention", factor, this);
    }

    /** The time factor of its complex values. */
    public Convention convention() {
        return convention;
    }

    public Parameters parameters() {
        return parameters;
    }

    /** The files that the study has named so far. */
    public Set<Path> inputs() {
        return Collections.unmodifiableSet(inputs);
    }

    /** What was not understood in the files that were read so far. */
    public Set<String> doubts() {
        return Collections.unmodifiableSet(doubts);
    }

    void doubt(String warning) {
        doubts.add(warning);
    }

    Map<String, Node> materials() {
        return materials;
    }

    /** An input file, relative to the study. Backslashes are read as slashes. */
    Path file(String name) {
        Path file;
        try {
            file = folder.resolve(name.replace('\\', '/'));
        } catch (java.nio.file.InvalidPathException e) {
            throw new InputException("'" + name + "' is not a file name on this system: " + e.getReason() + ".", e);
        }
        if (!Files.isRegularFile(file)) {
            String[] siblings =
                    file.toAbsolutePath().resolveSibling(".").toFile().list();
            String hint = Text.nearest(
                            String.valueOf(file.getFileName()), siblings == null ? List.of() : List.of(siblings))
                    .map(near -> " Did you mean '" + near + "'?")
                    .orElse("");
            throw InputException.of("There is no file %s. Paths are relative to the study file.%s", file, hint);
        }
        inputs.add(file);
        return file;
    }

    private static Map<String, Node> section(Node study, String key) {
        Node section = study.get(key);
        if (section != null && !section.isMap()) {
            throw section.mismatch("a mapping of names").under(key);
        }
        return section == null ? Map.of() : section.entries();
    }
}
