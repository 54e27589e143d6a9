package dev.anechoic.elements.member;

import dev.anechoic.elements.solid.Elastic;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Options;
import dev.anechoic.solvers.plugin.Plugin;
import dev.anechoic.solvers.support.Require;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Thin cones, cylinders and flat rings, each one line of a meridian with x the radius and y the axis. */
@Plugin(name = "conical_shell", summary = "An exact chain of thin cones, cylinders and flanges, given by its meridian.")
public record ConicalShell(
        @Option(value = "The solid.", required = true) Elastic material,

        @Option(value = "The thickness.", unit = "m", required = true)
        double thickness,

        @Option("The numbers of waves around the shell.") List<Integer> harmonics,
        @Option(ShellOfRevolution.MIRRORED) boolean mirrored,
        @Option("The theory of its twist.") Theory theory,

        @Option(
                "Cuts the expansion in the change of radius along each cell at this order; by default it is summed to rounding.")
        @Nullable
        Integer perturbationOrder)
        implements Delegating {
    public ConicalShell {
        Require.positive("thickness", thickness);
        Require.between("perturbation_order", Objects.requireNonNullElse(perturbationOrder, 0), 0, 20);
        harmonics = Meridian.checked(harmonics);
    }

    public ConicalShell() {
        this(Elastic.STEEL, 0.01, List.of(0), true, Theory.LOVE_TIMOSHENKO, null);
    }

    public static ConicalShell of(Elastic material, double thickness, Integer... harmonics) {
        return new ConicalShell(material, thickness, List.of(harmonics), true, Theory.LOVE_TIMOSHENKO, null);
    }

    public ConicalShell harmonics(List<Integer> values) {
        return Options.with(this, "harmonics", values);
    }

    public ConicalShell mirrored(boolean wanted) {
        return Options.with(this, "mirrored", wanted);
    }

    public ConicalShell theory(Theory given) {
        return Options.with(this, "theory", given);
    }

    public ConicalShell perturbationOrder(int given) {
        return Options.with(this, "perturbation_order", given);
    }

    /** The theories differ by terms of the order of thickness over radius. */
    public enum Theory {
        /** That of Zhou and Lei's paper, in which a rigid tilt leaves a small twist. */
        LOVE_TIMOSHENKO,
        /** That of Finnveden's paper, which is free of it. */
        ARNOLD_WARBURTON
    }
}
