package dev.anechoic.studies.harmonic;

import dev.anechoic.boundaries.aml.Aml;
import dev.anechoic.boundaries.green.DiscreteGreen;
import dev.anechoic.elements.acoustic.Acoustic;
import dev.anechoic.elements.acoustic.Fluid;
import dev.anechoic.elements.acoustic.Velocity;
import dev.anechoic.elements.solid.Elastic;
import dev.anechoic.elements.solid.PlaneStrain;
import dev.anechoic.elements.structure.Traction;
import dev.anechoic.elements.wave.PlaneWave;
import dev.anechoic.fem.form.Property;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.model.Exterior;
import dev.anechoic.fem.model.Quantity;
import dev.anechoic.fem.model.Solution;
import dev.anechoic.meshio.shapes.Annulus;
import dev.anechoic.meshio.shapes.Rectangle;
import dev.anechoic.solvers.support.Text;
import dev.anechoic.studies.analysis.Outputs;
import dev.anechoic.studies.analysis.Results;
import dev.anechoic.studies.analysis.Table;
import dev.anechoic.studies.internal.output.Quantities;
import dev.anechoic.studies.model.Model;
import dev.anechoic.tests.exact.Errors;
import java.util.List;
import org.hipparchus.complex.Complex;

/**
 * A model whose true error is known from a far more accurate one.
 *
 * @param k the angular frequency; the wave speeds are near 1
 * @param best the exterior of that more accurate model
 * @param points where the error is taken; everywhere in the mesh if there are none
 */
record Trial(String name, Model model, double k, Exterior best, List<double[]> points, String quantity) {
    static final Acoustic FLUID = Acoustic.of(Fluid.of(1, 1));
    private static final Exterior FINE_LAYER = Aml.defaults().order(10);

    static Trial ofField(String name, Model model, double k) {
        return new Trial(name, model, k, FINE_LAYER, List.of(), "scattered_pressure");
    }

    Trial against(Exterior exterior) {
        return new Trial(name, model, k, exterior, points, quantity);
    }

    Trial at(List<double[]> probes, String what) {
        return new Trial(name, model, k, best, probes, what);
    }

    static Model disk(double outer, double size, int order, Exterior exterior) {
        return scattering(
                Annulus.of(1, outer)
                        .size(size)
                        .cells(Shape.TRIANGLE)
                        .geometryOrder(4)
                        .mesh(),
                order,
                exterior);
    }

    static Model scattering(Mesh mesh, int order, Exterior exterior) {
        return Model.on(mesh)
                .order(order)
                .region("all", FLUID)
                .exterior("outer", exterior)
                .source(PlaneWave.along(1, 0));
    }

    static Mesh square(int divisions, Shape cells) {
        return Rectangle.between(new double[] {-1, -1}, new double[] {1, 1})
                .divisions(divisions, divisions)
                .cells(cells)
                .mesh();
    }

    /** Ground with a free surface at y = 0, under a smooth patch of load. */
    static Model ground(double size, int order, Exterior exterior) {
        Elastic soil = Elastic.of(1, 2.6, 0.3);
        Property patch = Property.ofPosition(x -> new Complex(Math.exp(-30 * x[0] * x[0])));
        return Model.on(Rectangle.between(new double[] {-1, -1}, new double[] {1, 0})
                        .size(size)
                        .mesh())
                .order(order)
                .region("all", PlaneStrain.of(soil))
                .exteriors(List.of("xmin", "xmax", "ymin"), exterior)
                .source(new Traction("ymax", List.of(Property.of(0), patch), null, List.of()));
    }

    /** A duct that is driven unevenly at one end and open at the other. */
    static Model duct(double size, int order, Exterior exterior) {
        return Model.on(Rectangle.of(2, 1).size(size).mesh())
                .order(order)
                .region("all", FLUID)
                .exterior("xmax", exterior)
                .boundary("xmin", Velocity.of(Property.ofPosition(x -> new Complex(1 + Math.cos(Math.PI * x[1])))));
    }

    /** The estimated and the true relative error, and the results. */
    Outcome run() {
        Harmonic analysis = Harmonic.at(k / (2 * Math.PI));
        Results results = Results.of(
                analysis,
                model,
                points.isEmpty() ? Outputs.none() : Outputs.none().probes(points, quantity));
        int order = (int) results.log().resolved().get("order");
        Response truth = analysis.errorEstimate(false)
                .solve(model.order(Math.min(
                                10,
                                order
                                        + (model.space().ambient().dimension() == 3 || best instanceof DiscreteGreen
                                                ? 2
                                                : 4)))
                        .exteriors(model.exteriors().keySet(), best))
                .response();
        double error;
        if (points.isEmpty()) {
            Solution found =
                    analysis.errorEstimate(false).solve(model).response().solution();
            Quantity read = Quantities.of(
                            found.problem().layout(),
                            found.problem().layout().regions().get(0),
                            quantity)
                    .orElseThrow();
            error = Errors.inRegions(found, read.value(), x -> truth.probe(quantity, x));
        } else {
            Table probes = results.table("probes");
            error = Errors.over(
                    points,
                    x -> new Complex(probes.numbers("re")[points.indexOf(x)], probes.numbers("im")[points.indexOf(x)]),
                    x -> truth.probe(quantity, x));
        }
        return new Outcome(name, (double) results.summary().get("error_estimate"), error, results);
    }

    @Override
    public String toString() {
        return name;
    }

    /** What a trial gave. */
    record Outcome(String name, double estimate, double error, Results results) {
        double ratio() {
            return estimate / error;
        }

        @Override
        public String toString() {
            return Text.format(
                    "%-34s error %.1e, estimate %.1e (exterior %.1e), ratio %.2f",
                    name, error, estimate, results.summary().get("error_exterior"), ratio());
        }
    }
}
