package dev.anechoic.tests.meshes;

import dev.anechoic.boundaries.auto.Auto;
import dev.anechoic.elements.acoustic.Acoustic;
import dev.anechoic.elements.acoustic.Fluid;
import dev.anechoic.elements.wave.PlaneWave;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Log;
import dev.anechoic.fem.space.Discretisation;
import dev.anechoic.meshio.domain.AutomaticDomain;
import dev.anechoic.meshio.gmsh.Gmsh;
import dev.anechoic.solvers.support.Text;
import dev.anechoic.studies.analysis.Directions;
import dev.anechoic.studies.analysis.Outputs;
import dev.anechoic.studies.analysis.Results;
import dev.anechoic.studies.analysis.Table;
import dev.anechoic.studies.comparison.internal.Scatterer;
import dev.anechoic.studies.harmonic.Harmonic;
import dev.anechoic.studies.model.Model;
import dev.anechoic.tests.exact.Errors;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/** A body round the y axis, as a script of solids and one of their meridian, under a wave along that axis. */
public enum BodyOfRevolution {
    SPHERE("Sphere(1) = {0, 0, 0, 1};", "Disk(2) = {0, 0, 0, 1};"),
    CAN("Cylinder(1) = {0, -0.5, 0, 0, 1, 0, 0.5};", "Rectangle(2) = {0, -0.5, 0, 0.5, 1};"),
    CUP(
            "Cylinder(1) = {0, -0.5, 0, 0, 1, 0, 0.5}; Cylinder(2) = {0, -0.4, 0, 0, 1, 0, 0.4}; BooleanDifference {Volume{1}; Delete;} {Volume{2}; Delete;}",
            "Rectangle(2) = {0, -0.5, 0, 0.5, 0.1}; Rectangle(3) = {0.4, -0.5, 0, 0.1, 1};"),
    CONE(
            "Cone(1) = {0, -0.5, 0, 0, 1.2, 0, 0.5, 0};",
            "Point(1) = {0, -0.5, 0}; Point(2) = {0.5, -0.5, 0}; Point(3) = {0, 0.7, 0}; Line(1) = {1, 2}; Line(2) = {2, 3}; Line(3) = {3, 1}; Curve Loop(1) = {1:3}; Plane Surface(2) = {1};"),
    TORUS(
            "Torus(1) = {0, 0, 0, 0.7, 0.3}; Rotate {{1, 0, 0}, {0, 0, 0}, Pi / 2} {Volume{1};}",
            "Disk(2) = {0.7, 0, 0, 0.3};"),
    TWO_SPHERES(
            "Sphere(1) = {0, -0.7, 0, 0.5}; Sphere(2) = {0, 0.7, 0, 0.4};",
            "Disk(2) = {0, -0.7, 0, 0.5}; Disk(3) = {0, 0.7, 0, 0.4};");

    static final Acoustic FLUID = Acoustic.of(Fluid.of(1, 1));
    static final Directions ROUND = Directions.around(Directions.Plane.XY, 24);

    /** In 3D the body is turned by this about the x axis, and then about the z axis. */
    private static final double TURN = 0.6;

    private final String solids;
    private final String meridian;

    BodyOfRevolution(String solids, String meridian) {
        this.solids = solids;
        this.meridian = meridian;
    }

    /** The body as a STEP file, turned off every axis. */
    public AutomaticDomain domain(Path folder) {
        return turned(folder, solids);
    }

    static AutomaticDomain turned(Path folder, String solids) {
        String turns = Text.format(
                "%nRotate {{1, 0, 0}, {0, 0, 0}, %1$s} {Volume{:};}%nRotate {{0, 0, 1}, {0, 0, 0}, %1$s} {Volume{:};}%n",
                TURN);
        return AutomaticDomain.around(Bodies.export(folder, Bodies.OCC + solids + turns, "body.step", "-0"))
                .scale(1000);
    }

    /** A model on such a domain, with its wave. */
    public static Model scattering(Discretisation geometry) {
        return Model.on(geometry)
                .region("fluid", FLUID)
                .exterior("outer", new Auto())
                .source(PlaneWave.along(turned(Vectors.of(0, 1))));
    }

    public static Outputs outputs() {
        return Outputs.none()
                .farField(Directions.along(
                        ROUND.vectors().stream().map(BodyOfRevolution::turned).toArray(double[][]::new)));
    }

    /** The sphere's series, or an axisymmetric run to 1e-7. */
    public List<Complex> farField(Path folder, double k) {
        if (this == SPHERE) {
            return ROUND.vectors().stream()
                    .map(new Scatterer(3, true, k, 0, 1, 0)::far)
                    .toList();
        }
        return values(aboutTheAxis(folder, k, Outputs.none().farField(ROUND)).table("far_field"));
    }

    /** The scattered pressure at points of the xy plane, with the body not turned. */
    public List<Complex> scattered(Path folder, double k, List<double[]> points) {
        List<double[]> onMeridian =
                points.stream().map(x -> Vectors.of(Math.abs(x[0]), x[1])).toList();
        return values(aboutTheAxis(folder, k, Outputs.none().probes(onMeridian, "scattered_pressure"))
                .table("probes"));
    }

    private Results aboutTheAxis(Path folder, double k, Outputs outputs) {
        Path geo = Bodies.write(folder, "meridian.geo", Bodies.OCC + meridian + """

                Rectangle(51) = {-2, -2, 0, 2, 4}; cut() = Surface{:}; Disk(50) = {0, 0, 0, 1.5};
                BooleanDifference {Surface{50}; Delete;} {Surface{cut()}; Delete;}
                Physical Surface("fluid") = {Surface{:}}; rim() = Curve{:}; rim() -= Curve In BoundingBox {-1, -2, -1, 1.2, 2, 1};
                Physical Curve("outer") = {rim()}; Mesh.MeshSizeMax = 0.15;
                """);
        Model model = Model.on(Gmsh.geometry(geo, Map.of(), 1, new Log()))
                .axisymmetric()
                .tolerance(1e-7)
                .region("fluid", FLUID)
                .exterior("outer", new Auto())
                .source(PlaneWave.along(0, 1));
        return Results.of(Harmonic.at(k / (2 * Math.PI)), model, outputs);
    }

    /** The relative l² error of a run's far field. */
    public static double error(Results results, List<Complex> exact) {
        List<Complex> found = values(results);
        List<double[]> directions = ROUND.vectors();
        return Errors.over(directions, x -> found.get(directions.indexOf(x)), x -> exact.get(directions.indexOf(x)));
    }

    static List<Complex> values(Results results) {
        return values(results.table("far_field"));
    }

    private static List<Complex> values(Table table) {
        return IntStream.range(0, table.rows().size())
                .mapToObj(row -> new Complex(table.numbers("re")[row], table.numbers("im")[row]))
                .toList();
    }

    private static double[] turned(double[] x) {
        double cosine = Math.cos(TURN);
        double sine = Math.sin(TURN);
        double y = cosine * x[1] - sine * x[2];
        return Vectors.of(cosine * x[0] - sine * y, sine * x[0] + cosine * y, sine * x[1] + cosine * x[2]);
    }
}
