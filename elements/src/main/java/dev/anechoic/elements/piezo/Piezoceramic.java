package dev.anechoic.elements.piezo;

import dev.anechoic.fem.model.Material;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.support.Require;

/** A piezoelectric layer that is poled through its thickness, by its constants in plane stress. */
public record Piezoceramic(
        @Option(value = "The density.", unit = "kg/m³", required = true)
        double density,

        @Option(value = "The stiffness c₁₁ at constant electric field.", unit = "Pa", required = true)
        double stiffness,

        @Option(value = "c₁₂ / c₁₁.", required = true) double poissonRatio,

        @Option(value = "The piezoelectric constant e₃₁.", unit = "C/m²", required = true)
        double coupling,

        @Option(value = "The permittivity ε₃₃ at constant strain.", unit = "F/m", required = true)
        double permittivity)
        implements Material {
    public Piezoceramic {
        Require.positive("density", density);
        Require.positive("stiffness", stiffness);
        Require.that(
                "poisson_ratio", poissonRatio > -1 && poissonRatio < 0.5, "must lie between -1 and 0.5, both excluded");
        Require.positive("permittivity", permittivity);
    }

    public Piezoceramic() {
        this(7500, 66.2e9, 0.29, -23.38, 17.29e-9);
    }
}
