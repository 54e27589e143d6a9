package dev.anechoic.cli.internal.study;

import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.support.Require;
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
}
