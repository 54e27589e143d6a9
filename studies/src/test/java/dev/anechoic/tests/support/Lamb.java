package dev.anechoic.tests.support;

import dev.anechoic.boundaries.pml.Pml;
import dev.anechoic.elements.signal.Ricker;
import dev.anechoic.elements.solid.Elastic;
import dev.anechoic.elements.solid.PlaneStrain;
import dev.anechoic.elements.solid.Solid;
import dev.anechoic.elements.structure.Force;
import dev.anechoic.elements.structure.Symmetry;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Exterior;
import dev.anechoic.meshio.shapes.Box;
import dev.anechoic.meshio.shapes.Rectangle;
import dev.anechoic.studies.analysis.Results;
import dev.anechoic.studies.model.Model;
import dev.anechoic.studies.time.Transient;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The soil, the load and the error of the Lamb tests of Li, Brun, Djeran-Maigre and Kuznetsov. The last axis points down from the surface. */
public final class Lamb {
    public static final Elastic SOIL = Elastic.of(1700, 10e6, 0.24);
    public static final Ricker RICKER = new Ricker(3, 3.0);
    public static final Transient SLAB_RUN = Transient.until(20).step(0.025);

    private Lamb() {}

    /** A square of soil in cells of 5 m, in plane strain; the load of 1 MN is spread over a depth of 5 m. */
    public static Model slab(double side) {
        return Model.on(Rectangle.of(side, side).size(5).mesh())
                .order(1)
                .region("domain", new PlaneStrain(SOIL))
                .boundary("xmin", Symmetry.plane())
                .source(RICKER.drive(Force.at(0, 0).value(0, 2e5)));
    }

    public static Model slab(Exterior exterior) {
        return slab(250).exteriors(List.of("xmax", "ymax"), exterior);
    }

    /** The vertical and then the horizontal motion of the surface, 20 m from the load. */
    public static List<double[]> onSlab(Transient run, Model model) {
        return traces(run.solve(model, List.of(Vectors.of(20)), "uy", "ux"), 2);
    }

    public static List<double[]> onQuarter(Transient run, Exterior exterior) {
        Model model = Model.on(Box.of(100, 100, 100).size(5).mesh())
                .order(1)
                .region("domain", Solid.of(SOIL))
                .boundary("xmin", Symmetry.plane())
                .boundary("ymin", Symmetry.plane())
                .exteriors(List.of("xmax", "ymax", "zmax"), exterior)
                .source(RICKER.drive(Force.at(0, 0, 0).value(0, 0, 2e6)));
        return traces(run.solve(model, List.of(Vectors.of(20, 20)), "uz", "ux"), 2);
    }

    public static Pml papersPml(double thickness, double reflection) {
        return Pml.defaults().thickness(thickness).polynomial(2, reflection);
    }

    /** The history of each of so many probes. */
    public static List<double[]> traces(Results results, int count) {
        double[] all = results.table("history").numbers("value");
        return IntStream.range(0, count)
                .mapToObj(probe -> IntStream.range(0, all.length / count)
                        .mapToDouble(i -> all[count * i + probe])
                        .toArray())
                .toList();
    }

    /** For each probe, the largest deviation from the reference in per cent of the reference's peak. */
    public static double[] errors(List<double[]> found, List<double[]> reference) {
        return IntStream.range(0, found.size())
                .mapToDouble(p -> 100
                        * IntStream.range(0, found.get(p).length)
                                .mapToDouble(i ->
                                        Math.abs(found.get(p)[i] - reference.get(p)[i]))
                                .max()
                                .orElseThrow()
                        / peak(reference.get(p)))
                .toArray();
    }

    public static double peak(double[] trace) {
        return Arrays.stream(trace).map(Math::abs).max().orElseThrow();
    }
}
