package dev.anechoic.cli.study;

import dev.anechoic.cli.internal.study.BoundStudy;
import dev.anechoic.fem.model.Log;
import dev.anechoic.studies.analysis.Analysis;
import dev.anechoic.studies.analysis.Outputs;
import dev.anechoic.studies.analysis.Results;
import dev.anechoic.studies.model.Model;
import java.nio.file.Path;
import java.util.List;

/** A study file, read and checked, as the objects of the Java API. Its sweep and expectations are left aside. */
public final class Study {
    private final BoundStudy bound;

    private Study(BoundStudy bound) {
        this.bound = bound;
    }

    /**
     * Reads YAML or JSON.
     *
     * @param settings changes to it, each written as for {@code --set}: {@code analysis.frequencies=500}
     * @throws InputException with the file and line
     */
    public static Study read(Path file, String... settings) {
        return new Study(BoundStudy.read(file, List.of(settings)));
    }

    /** Loads the mesh and builds the model. */
    public Model model() {
        return bound.located(() -> bound.file().model(new Log()));
    }

    public Analysis analysis() {
        return bound.analysis();
    }

    public Outputs outputs() {
        return bound.file().outputs();
    }

    /** Solves it, and keeps the results in memory. */
    public Results solve() {
        return bound.located(() -> Results.of(analysis(), model(), outputs()))
                .convert(bound.file().convention());
    }
}
