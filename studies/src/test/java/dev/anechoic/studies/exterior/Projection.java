package dev.anechoic.studies.exterior;

import dev.anechoic.elements.acoustic.Acoustic;
import dev.anechoic.elements.acoustic.Fluid;
import dev.anechoic.fem.form.Factor;
import dev.anechoic.fem.form.WeakTerm;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.model.Band;
import dev.anechoic.fem.model.Layout;
import dev.anechoic.fem.model.LoadVector;
import dev.anechoic.fem.model.Log;
import dev.anechoic.fem.model.Problem;
import dev.anechoic.fem.model.Region;
import dev.anechoic.fem.quadrature.Gauss;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.Space;
import dev.anechoic.solvers.sparse.Factorisation;
import dev.anechoic.solvers.sparse.Supernodal;
import dev.anechoic.studies.model.Model;
import dev.anechoic.tests.exact.Errors;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.hipparchus.complex.Complex;

/** The least error that a space allows: that of the L² projection of a known field on it. */
final class Projection {
    private Projection() {}

    static double error(Model model, Function<double[], Complex> exact) {
        return error(model, exact, point -> true);
    }

    /** The same over the cells whose first vertex is wanted: a sample of a mesh too large to integrate a series on. */
    static double error(Model model, Function<double[], Complex> exact, Predicate<double[]> wanted) {
        Space space = model.space();
        Mesh mesh = space.mesh();
        int[] sample = Arrays.stream(mesh.group("all").cells())
                .filter(cell -> wanted.test(mesh.node(mesh.node(cell, 0))))
                .toArray();
        Region region = new Region("all", Acoustic.of(Fluid.AIR), space, sample);
        List<Element> cells = region.elements().stream()
                .map(cell -> cell.withRule(Gauss.rule(cell.shape(), space.order() + 1)))
                .toList();
        Assembly assembly = new Assembly(new Layout(space, List.of(region)), Band.NONE, new Log());
        assembly.add(
                List.of(Acoustic.PRESSURE),
                cells,
                List.of(WeakTerm.of(Factor.STIFFNESS, (point, form) -> form.addMass(Complex.ONE))));
        Problem problem = assembly.build();
        LoadVector moments = new LoadVector(problem.unknowns(), Complex.ONE);
        moments.integrate(Acoustic.PRESSURE, cells, point -> new Complex[] {exact.apply(point.position())});
        try (Factorisation mass = Supernodal.defaults().factorise(problem.matrix(Complex.ONE))) {
            return Errors.inRegions(
                    problem.vibration(Complex.ONE, mass.solve(moments.forces())),
                    point -> point.value(Acoustic.PRESSURE, 0),
                    exact);
        }
    }
}
