package dev.anechoic.elements.nurbs;

import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.support.Require;
import org.jspecify.annotations.Nullable;

/** How finely to cut patches. None of it changes their shape. */
public record Refinement(
        @Option("The degree of the splines; by default the study's order, or the geometry's own and at least 2.")
        @Nullable
        Integer degree,

        @Option("The number of parts that each knot span is cut into.")
        int subdivisions,

        @Option(value = "If given, spans are first cut to be no longer than this.", unit = "m") @Nullable
        Double size,

        @Option("The derivatives that are continuous at new knots; by default all but the highest.") @Nullable
        Integer continuity) {
    public Refinement {
        if (degree != null) {
            Require.between("degree", degree, 1, Knots.HIGHEST_DEGREE);
        }
        Require.between("subdivisions", subdivisions, 1, 1_000_000);
        if (size != null) {
            Require.positive("size", size);
        }
        if (continuity != null) {
            Require.between("continuity", continuity, 0, Knots.HIGHEST_DEGREE - 1);
        }
    }

    public Refinement() {
        this(null, 1, null, null);
    }

    public static Refinement of(int degree, int subdivisions) {
        return new Refinement(degree, subdivisions, null, null);
    }

    public static Refinement ofSize(int degree, double size) {
        return new Refinement(degree, 1, size, null);
    }

    public Refinement continuity(int derivatives) {
        return new Refinement(degree, subdivisions, size, derivatives);
    }
}
