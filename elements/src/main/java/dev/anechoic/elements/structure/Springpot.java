package dev.anechoic.elements.structure;

import dev.anechoic.fem.form.FractionalDerivative;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Addition;
import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.model.FollowsWavenumber;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Plugin;
import dev.anechoic.solvers.support.Require;
import java.util.List;
import java.util.Map;

/** A fractional dashpot between a point of a structure and the ground. */
@Plugin(name = "springpot", summary = "A fractional dashpot between a structure and the ground.")
public record Springpot(
        @Option(value = "The point that it holds.", unit = "m", required = true)
        double[] at,

        @Option(value = "The direction in which it acts.", required = true)
        double[] direction,

        @Option(
                value = "The force over the fractional derivative of the displacement.",
                unit = "N·s^order/m",
                required = true)
        double coefficient,

        @Option(value = "The order of that derivative: 0 is a spring, and 1 a dashpot.", required = true)
        double order)
        implements Addition, FollowsWavenumber {
    public Springpot {
        at = Vectors.checked("at", at);
        direction = Vectors.direction("direction", direction);
        Require.notNegative("coefficient", coefficient);
        FractionalDerivative.of(order);
    }

    public Springpot() {
        this(new double[3], Vectors.of(1), 0, 0.5);
    }

    @Override
    public void addTo(Assembly assembly) {
        Map<Integer, Double> motion = CarriedLoads.motionAt(assembly, at, direction);
        Require.that("direction", !motion.isEmpty(), "is not one in which the structure moves");
        ResonatorChain.addSquares(assembly, FractionalDerivative.of(order), List.of(motion), block -> coefficient);
    }
}
