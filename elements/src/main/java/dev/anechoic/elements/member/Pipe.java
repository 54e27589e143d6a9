package dev.anechoic.elements.member;

import dev.anechoic.elements.acoustic.Fluid;
import dev.anechoic.elements.solid.Elastic;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Options;
import dev.anechoic.solvers.plugin.Plugin;
import dev.anechoic.solvers.support.Require;
import java.util.List;

/**
 * A straight pipe full of fluid, as a line along y at its radius x (Finnveden, "Spectral finite element analysis of the
 * vibration of straight fluid-filled pipes with flanges").
 */
@Plugin(name = "pipe", summary = "An exact straight pipe full of fluid, given by a line of its wall.")
public record Pipe(
        @Option(value = "The wall's solid.", required = true)
        Elastic material,

        @Option(value = "The wall's thickness.", unit = "m", required = true)
        double thickness,

        @Option(value = "The fluid inside.", required = true)
        Fluid fluid,

        @Option("The numbers of waves around the pipe.") List<Integer> harmonics,
        @Option(ShellOfRevolution.MIRRORED) boolean mirrored,

        @Option("The terms of the pressure along the radius. Six serve up to one and a half waves there.")
        int fluidTerms,

        @Option("The groups of nodes at which the pressure is zero. Any other end has a rigid, fixed cap.")
        List<String> openEnds)
        implements Delegating {

    public Pipe {
        Require.positive("thickness", thickness);
        harmonics = Meridian.checked(harmonics);
        Require.between("fluid_terms", fluidTerms, 1, 24);
        openEnds = List.copyOf(openEnds);
    }

    public Pipe() {
        this(Elastic.STEEL, 0.01, Fluid.WATER, List.of(0), true, 6, List.of());
    }

    public static Pipe of(Elastic material, double thickness, Fluid fluid, Integer... harmonics) {
        return new Pipe(material, thickness, fluid, List.of(harmonics), true, 6, List.of());
    }

    public Pipe fluidTerms(int count) {
        return new Pipe(material, thickness, fluid, harmonics, mirrored, count, openEnds);
    }

    public Pipe harmonics(List<Integer> values) {
        return Options.with(this, "harmonics", values);
    }

    public Pipe mirrored(boolean wanted) {
        return Options.with(this, "mirrored", wanted);
    }

    public Pipe openEnds(List<String> values) {
        return Options.with(this, "open_ends", values);
    }
}
