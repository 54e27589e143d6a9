package dev.anechoic.studies.comparison;

import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.LoadCase;
import dev.anechoic.fem.model.Solution;
import dev.anechoic.fem.space.Element;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Plugin;
import dev.anechoic.solvers.support.Require;
import java.util.List;
import java.util.function.Function;
import org.hipparchus.complex.Complex;

/** The field of monopoles in a medium that holds nothing else. */
@Plugin(name = "free_field", summary = "The field of the monopoles in a medium that holds nothing else.")
public record FreeField(
        @Option(value = "How far from a source the comparison begins.", unit = "m")
        double clearance) implements ExactSolution {
    public FreeField {
        Require.notNegative("clearance", clearance);
    }

    public FreeField() {
        this(0);
    }

    @Override
    public Function<double[], Complex> of(Solution solution) {
        LoadCase loadCase = solution.loadCase();
        Require.that("exact", !loadCase.direct().isEmpty(), "needs a monopole in the mesh in each case");
        List<double[]> sources = loadCase.direct().stream()
                .flatMap(wave -> wave.origin().stream())
                .toList();
        // No mesh resolves the singularity itself.
        double reach = Math.max(
                clearance,
                2
                        * solution.problem().layout().regions().get(0).elements().stream()
                                .mapToDouble(Element::meanEdge)
                                .average()
                                .orElseThrow());
        return x -> sources.stream().anyMatch(source -> Vectors.distance(source, x) < reach)
                ? Complex.NaN
                : loadCase.directAt(x, solution.omega());
    }
}
