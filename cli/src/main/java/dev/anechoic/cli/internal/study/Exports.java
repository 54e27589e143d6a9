package dev.anechoic.cli.internal.study;

import dev.anechoic.fem.model.Log;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Require;
import dev.anechoic.studies.analysis.Convention;
import dev.anechoic.studies.export.Matrices;
import dev.anechoic.studies.model.Model;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Files for other programs. */
public record Exports(
        @Option("Whether to write each field as Gmsh views too.")
        boolean gmsh,

        @Option(value = "The frequency at which to write K, C, M and Z as Matrix Market files.", unit = "Hz") @Nullable
        Double matrices) {
    public Exports {
        if (matrices != null) {
            Require.notNegative("matrices", matrices);
        }
    }

    public Exports() {
        this(false, null);
    }

    /** Writes the matrices, if they are asked for, each to the file given for its name. */
    public void write(Model model, Convention convention, Log log, Function<String, Path> files) {
        if (matrices == null) {
            return;
        }
        Matrices all = Matrices.of(model, matrices);
        Matrices.writeMatrixMarket(convention.convert(all.dynamicStiffness()), files.apply("Z.mtx"));
        try {
            Map.of("K", all.stiffness(), "C", all.damping(), "M", all.mass())
                    .forEach((name, matrix) ->
                            Matrices.writeMatrixMarket(convention.convert(matrix), files.apply(name + ".mtx")));
        } catch (InputException notQuadratic) {
            log.warn("%s", String.valueOf(notQuadratic.getMessage()));
        }
    }
}
