package dev.anechoic.studies.round;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.anechoic.boundaries.aml.Aml;
import dev.anechoic.boundaries.auto.Auto;
import dev.anechoic.boundaries.bem.Bem;
import dev.anechoic.boundaries.bem.ImagePlane;
import dev.anechoic.boundaries.dtn.Dtn;
import dev.anechoic.elements.acoustic.Acoustic;
import dev.anechoic.elements.acoustic.Fluid;
import dev.anechoic.elements.acoustic.Velocity;
import dev.anechoic.elements.nurbs.Refinement;
import dev.anechoic.elements.shell.Shell;
import dev.anechoic.elements.shell.Theory;
import dev.anechoic.elements.solid.Elastic;
import dev.anechoic.elements.solid.Solid;
import dev.anechoic.elements.structure.Fixed;
import dev.anechoic.elements.structure.Force;
import dev.anechoic.elements.structure.Symmetry;
import dev.anechoic.elements.structure.Traction;
import dev.anechoic.elements.wave.Monopole;
import dev.anechoic.elements.wave.Monostatic;
import dev.anechoic.elements.wave.PlaneWave;
import dev.anechoic.fem.form.Property;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.MeshBuilder;
import dev.anechoic.fem.mesh.SampledField;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.space.Ambient;
import dev.anechoic.meshio.nurbs.Sphere;
import dev.anechoic.meshio.shapes.Annulus;
import dev.anechoic.meshio.shapes.Disk;
import dev.anechoic.meshio.shapes.Rectangle;
import dev.anechoic.meshio.shapes.SphericalShell;
import dev.anechoic.solvers.plugin.Options;
import dev.anechoic.studies.analysis.Directions;
import dev.anechoic.studies.analysis.Outputs;
import dev.anechoic.studies.analysis.Results;
import dev.anechoic.studies.analysis.Table;
import dev.anechoic.studies.harmonic.Harmonic;
import dev.anechoic.studies.harmonic.Response;
import dev.anechoic.studies.modal.Modes;
import dev.anechoic.studies.model.Model;
import dev.anechoic.studies.shells.ElasticSpheres;
import dev.anechoic.studies.statics.Static;
import dev.anechoic.tests.exact.SpaceFields;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Three-dimensional sources on a body of revolution, and waves that cross a plane of symmetry. */
class AllHarmonicsTest {
    private static final Acoustic UNIT = Acoustic.of(Fluid.of(1, 2 * Math.PI));
    private static final double[] OBLIQUE = Vectors.unit(Vectors.of(-0.5, 0.4, 0.7));
    private static final List<double[]> POINTS = List.of(
            Vectors.of(-0.7, 0.5, 0.8), Vectors.of(0, -1.2, 0), Vectors.of(0.3, -0.6, -1.1), Vectors.of(2, -3, 1));

    private static Model sphere(double from) {
        return Model.on(Annulus.of(1, 1.4)
                        .angles(from, 90)
                        .divisions(1, from < 0 ? 8 : 4)
                        .mesh())
                .order(4)
                .allHarmonics()
                .region("all", UNIT)
                .exterior("outer", Aml.defaults());
    }

    @Test
    void aHardSphereHasOneEchoFromEverySide() {
        Model model = Model.on(
                        Annulus.of(0.5, 0.7).angles(-90, 90).divisions(1, 6).mesh())
                .tolerance(1e-4)
                .allHarmonics()
                .region("all", Acoustic.of(Fluid.of(998.2, 1482)))
                .exterior("outer", new Auto())
                .source(new Monostatic(0, null, 36, 0))
                .source(new Monostatic(0, null, 5, 35), "above");
        Results results = Results.of(Harmonic.at(1500), model, Outputs.none().farField(Directions.backscatter()));
        assertThat(DoubleStream.of(results.table("far_field").numbers("level_db"))
                        .boxed())
                .hasSize(41)
                .allSatisfy(level -> assertThat(level).isCloseTo(-13.846, within(1.5e-3)));
        assertThat(results.summary()).containsEntry("tolerance_met", true);
        assertThat(results.log().warnings()).isEmpty();
    }

    /** The second model is half of the meridian, and so also a sum of even and odd fields. */
    @ParameterizedTest
    @ValueSource(doubles = {-90, 0})
    void probesAndFieldsAreThreeDimensional(double from) {
        double k = 4;
        Model model = (from < 0 ? sphere(from) : sphere(from).boundary("start", Symmetry.plane()))
                .source(PlaneWave.along(OBLIQUE));
        Function<double[], Complex> exact = point -> SpaceFields.hardSphere(k, 1, OBLIQUE, point);
        SpaceFields.assertStated(
                Results.of(Harmonic.at(k), model, Outputs.none().probes(POINTS)),
                1e-3,
                (name, point) -> exact.apply(point));
        Results results = Results.of(
                Harmonic.at(k).errorEstimate(false), model.order(6), new Outputs().probes(POINTS, "vx", "vy", "vz"));
        assertThat(SpaceFields.error(
                        results,
                        (name, point) -> SpaceFields.derivative(exact, point, name.charAt(1) - 'x')
                                .divide(new Complex(0, 2 * Math.PI * k))))
                .isLessThan(1e-3);
        SampledField field = results.fields().get("field").get(0);
        assertThat(field.mesh().dimension()).isEqualTo(3);
        for (int node = 0; node < field.mesh().nodeCount(); node += 97) {
            assertThat(field.arrays().get(0).data()[node])
                    .isCloseTo(exact.apply(field.mesh().node(node)).getReal(), within(1e-3));
        }
    }

    /** By the optical theorem, the power is 4π Im F / k times the wave's intensity. */
    @Test
    void thePowersOfTheHarmonicsAdd() {
        Response response = Harmonic.at(4)
                .errorEstimate(false)
                .solve(sphere(-90).order(6).source(PlaneWave.along(OBLIQUE)))
                .response();
        assertThat(response.power())
                .isCloseTo(response.farField().amplitude(OBLIQUE).getImaginary() / 4, within(1e-4 * response.power()));
    }

    /** Twelve equal sources load only every twelfth harmonic. */
    @Test
    void monopolesOffTheAxisAreSummed() {
        Model empty = Model.on(Disk.of(1).angles(-90, 90).divisions(5).mesh())
                .order(5)
                .allHarmonics()
                .region("all", UNIT)
                .exterior("outer", Dtn.defaults());
        List<double[]> ring = IntStream.range(0, 12)
                .mapToObj(i -> Ambient.turned(Vectors.of(0.6, 0.1), 0.2 + i * Math.PI / 6))
                .toList();
        for (List<double[]> sources : List.of(ring.subList(3, 5), ring)) {
            Model model = empty;
            for (double[] source : sources) {
                model = model.source(Monopole.at(source));
            }
            Results results = Results.of(
                    Harmonic.at(7).errorEstimate(false),
                    model,
                    Outputs.none().probes(List.of(Vectors.of(-0.5, 0.1, 0.8), Vectors.of(0.2, -0.7, -0.5))));
            assertThat(SpaceFields.error(
                            results,
                            (name, point) -> sources.stream()
                                    .map(source -> SpaceFields.spherical(7, Vectors.minus(point, source)))
                                    .reduce(Complex.ZERO, Complex::add)))
                    .isLessThan(1e-3);
        }
    }

    /** A source beyond the mesh, heard on the sphere, is a source on the sphere heard beyond the mesh. */
    @Test
    void aSourceBeyondTheMeshIsReciprocal() {
        double[] near = Vectors.of(0.3, 0.6, -0.9);
        double[] far = Vectors.of(-2, 1, -1.5);
        BiFunction<double[], double[], Complex> heard = (source, probe) -> {
            Table row = Results.of(
                            Harmonic.at(3).errorEstimate(false),
                            sphere(-90).source(Monopole.at(source)),
                            Outputs.none().probes(List.of(probe)))
                    .table("probes");
            return new Complex(row.numbers("re")[0], row.numbers("im")[0]);
        };
        assertThat(heard.apply(near, far)
                        .divide(heard.apply(far, near))
                        .subtract(1)
                        .norm())
                .isLessThan(1e-3);
    }

    @Test
    void aSphereShakesAcrossItsAxis() {
        Model model = Model.on(
                        Annulus.of(0.1, 0.15).angles(-90, 90).divisions(1, 4).mesh())
                .order(5)
                .allHarmonics()
                .region("all", Acoustic.of(Fluid.of(1.204, 343.2)))
                .exterior("outer", Aml.defaults())
                .boundary("inner", Velocity.of(0.01).along(OBLIQUE));
        assertThat(Harmonic.at(500)
                        .errorEstimate(false)
                        .solve(model)
                        .probe("pressure", OBLIQUE)
                        .subtract(new Complex(0.16020, -0.01160))
                        .norm())
                .isLessThan(2e-5);
    }

    @Tag("validation")
    @Test
    void aForceOffTheAxisGivesStokesField() {
        double[] at = Vectors.of(0.1, 0.05, -0.2);
        double[] force = Vectors.of(1, -2, 3);
        Model model = Model.on(Disk.of(1).angles(-90, 90).divisions(2).mesh())
                .order(5)
                .allHarmonics()
                .region("all", Solid.of(Elastic.ofSpeeds(1, 2, 1)))
                .exterior("outer", Aml.defaults())
                .source(Force.at(at).value(force));
        BiFunction<Integer, double[], Complex> exact = (axis, point) -> SpaceFields.stokes(
                Complex.ONE, new Complex(Math.PI), new Complex(Math.PI / 2), force, Vectors.minus(point, at), axis);
        List<double[]> points = List.of(Vectors.of(-0.5, 0.3, 0.6), Vectors.of(0, 0.8, 0));
        Harmonic analysis = Harmonic.at(0.5).errorEstimate(false);
        assertThat(SpaceFields.error(
                        Results.of(analysis, model, Outputs.none().probes(points)),
                        (name, point) -> exact.apply(name.charAt(1) - 'x', point)))
                .isLessThan(1e-3);
        assertThat(SpaceFields.error(
                        Results.of(analysis, model, Outputs.none().probes(points, "sxy", "sxz", "syz")),
                        (name, point) -> {
                            int i = name.charAt(1) - 'x';
                            int j = name.charAt(2) - 'x';
                            return SpaceFields.derivative(near -> exact.apply(i, near), point, j)
                                    .add(SpaceFields.derivative(near -> exact.apply(j, near), point, i));
                        }))
                .isLessThan(1e-2);
    }

    /** A rod with no contraction, pulled at its end by σ = x + 2z, bends by -(1, 2) y²/2E. */
    @Test
    void aStaticLoadIsReadAllRound() {
        Response bent = Static.defaults()
                .solve(Model.on(Rectangle.of(0.5, 3).divisions(1, 2).mesh())
                        .allHarmonics()
                        .region("all", Solid.of(Elastic.of(1, 100, 0)))
                        .boundary("ymin", Fixed.all())
                        .source(new Traction(
                                "ymax",
                                List.of(Property.of(0), Property.ofPosition(at -> new Complex(at[0] + 2 * at[2]))),
                                null,
                                List.of())))
                .get(0);
        assertThat(bent.probe("ux", -0.2, 3, 0.3).getReal()).isCloseTo(-0.045, within(1e-10));
        assertThat(bent.probe("uz", -0.2, 3, 0.3).getReal()).isCloseTo(-0.09, within(1e-10));
    }

    /** The base of a rod balances a force at its rim. */
    @Test
    void reactionsAreSummed() {
        double[] at = Vectors.of(0.3, 3, -0.4);
        double[] force = Vectors.of(1, -2, 3);
        Results results = Results.of(
                Static.defaults().errorEstimate(false),
                Model.on(Rectangle.of(0.5, 3).divisions(1, 2).mesh())
                        .allHarmonics()
                        .region("all", Solid.of(Elastic.STEEL))
                        .boundary("ymin", Fixed.all())
                        .source(Force.at(at).value(force)),
                Outputs.none().reactions("ymin"));
        assertThat(results.table("reactions").numbers("re"))
                .containsExactly(
                        DoubleStream.concat(DoubleStream.of(force), DoubleStream.of(Vectors.cross(at, force)))
                                .map(part -> -part)
                                .toArray(),
                        within(1e-9));
    }

    /** Its wall is a solid, a twentieth of its radius thick. */
    @Test
    void aHollowSphereMeetsItsSeries() {
        Mesh rings = Annulus.of(0.95, 1.15)
                .angles(-90, 90)
                .divisions(4, 8)
                .geometryOrder(5)
                .mesh();
        MeshBuilder builder = Mesh.builder("the sphere");
        IntStream.range(0, rings.nodeCount()).forEach(node -> builder.addNode(rings.node(node)));
        for (String group : List.of("all", "outer")) {
            for (int cell : rings.group(group).cells()) {
                boolean inWall =
                        Arrays.stream(rings.nodes(cell)).anyMatch(node -> Vectors.norm(rings.node(node)) < 0.99);
                builder.addToGroup(
                        group.equals("outer") ? group : inWall ? "wall" : "water",
                        builder.addCell(rings.type(cell), rings.nodes(cell)));
            }
        }
        assertFarField(
                Model.on(builder.build())
                        .order(5)
                        .allHarmonics()
                        .region("wall", Solid.of(ElasticSpheres.STEEL))
                        .region("water", Acoustic.of(ElasticSpheres.WATER))
                        .exterior("outer", Dtn.defaults())
                        .source(PlaneWave.along(OBLIQUE)),
                3,
                n -> ElasticSpheres.hollow(3, n, 0.95));
    }

    @Test
    void aThinSphericalShellMeetsItsSeries() {
        Model model = Model.on(Annulus.of(1, 1.4)
                        .angles(-90, 90)
                        .divisions(1, 12)
                        .geometryOrder(5)
                        .mesh())
                .order(5)
                .allHarmonics()
                .region("all", Acoustic.of(ElasticSpheres.WATER))
                .region(
                        "inner",
                        Shell.of(ElasticSpheres.STEEL, ElasticSpheres.THICKNESS).theory(Theory.KIRCHHOFF))
                .exterior("outer", Aml.defaults())
                .source(PlaneWave.along(OBLIQUE));
        assertFarField(model, 3, n -> ElasticSpheres.shell(3, n, false));
    }

    private static void assertFarField(Model model, double k, IntToDoubleFunction compliance) {
        Directions directions = Directions.around(Directions.Plane.XZ, 12);
        Results results = Results.of(
                Harmonic.at(k * ElasticSpheres.SOUND_SPEED / (2 * Math.PI)).errorEstimate(false),
                model,
                Outputs.none().farField(directions));
        Table far = results.table("far_field");
        for (int i = 0; i < directions.count(); i++) {
            Complex exact = ElasticSpheres.far(
                    k, Vectors.dot(OBLIQUE, directions.vectors().get(i)), compliance);
            assertThat(new Complex(far.numbers("re")[i], far.numbers("im")[i])
                            .divide(exact)
                            .subtract(1)
                            .norm())
                    .isLessThan(1e-4);
        }
        assertThat(results.log().warnings()).isEmpty();
    }

    /** A quarter of a solid cylinder in water, against the whole of it. */
    @Test
    void twoPlanesOfSymmetryTakeAnyWave() {
        Function<Annulus, Model> tube = shape -> Model.on(shape.mesh())
                .order(4)
                .wavenumber(0)
                .region("all", Acoustic.of(ElasticSpheres.WATER))
                .region("inner", Shell.of(ElasticSpheres.STEEL, 0.05))
                .exterior("outer", Aml.defaults())
                .source(PlaneWave.along(0.6, -0.8))
                .source(new Monostatic(10, null, 3, 0));
        Outputs outputs = Outputs.none()
                .probes(
                        List.of(
                                Vectors.of(-0.6, 0.8),
                                Vectors.of(-0.8, -0.6),
                                Vectors.of(1.1, -0.3),
                                Vectors.of(-3, 1)),
                        "pressure",
                        "vx",
                        "uy",
                        "rz")
                .farField(Directions.around(Directions.Plane.XY, 7));
        Harmonic analysis = Harmonic.at(600).errorEstimate(false);
        Results whole = Results.of(analysis, tube.apply(Annulus.of(1, 1.4).divisions(1, 16)), outputs);
        Results quarter = Results.of(
                analysis,
                tube.apply(Annulus.of(1, 1.4).angles(0, 90).divisions(1, 4))
                        .boundary("start", Symmetry.plane())
                        .boundary("end", Symmetry.plane()),
                outputs);
        Map.of("probes", "re", "far_field", "im", "power", "power").forEach((table, column) -> {
            double[] exact = whole.table(table).numbers(column);
            for (int row = 0; row < exact.length; row++) {
                assertThat(quarter.table(table).numbers(column)[row] / exact[row])
                        .as("%s %s", table, whole.table(table).rows().get(row))
                        .isCloseTo(1, within(1e-3));
            }
        });
    }

    /** An eighth of a sphere, with a skin of fluid and as a bare surface. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void threePlanesOfSymmetryTakeAnyWave(boolean bare) {
        Model octant = Model.on(
                        new SphericalShell(1, 1.3, SphericalShell.Part.OCTANT, null, new int[] {1, 8}, Shape.PRISM, 4)
                                .mesh())
                .order(4)
                .source(PlaneWave.along(OBLIQUE));
        Model model = bare
                ? octant.exterior(
                        "inner",
                        Options.with(new Bem(), "material", UNIT.material())
                                .planes(
                                        ImagePlane.symmetry(1, 0, 0),
                                        ImagePlane.symmetry(0, 1, 0),
                                        ImagePlane.symmetry(0, 0, 1)))
                : octant.region("all", UNIT)
                        .exterior("outer", Aml.defaults())
                        .boundary("xmin", Symmetry.plane())
                        .boundary("ymin", Symmetry.plane())
                        .boundary("zmin", Symmetry.plane());
        Results results = Results.of(
                Harmonic.at(2).errorEstimate(false), model, Outputs.none().probes(POINTS));
        assertThat(SpaceFields.error(results, (name, point) -> SpaceFields.hardSphere(2, 1, OBLIQUE, point)))
                .isLessThan(2e-3);
    }

    @Test
    void aShellOfRevolutionLiesOnSplinesToo() {
        Model model = Model.on(new Sphere(1, 0.4, false, true).patches().refined(new Refinement(5, 8, null, null)))
                .allHarmonics()
                .region("fluid", Acoustic.of(ElasticSpheres.WATER))
                .region("body", Shell.of(ElasticSpheres.STEEL, ElasticSpheres.THICKNESS))
                .exterior("outer", Dtn.defaults())
                .source(PlaneWave.along(OBLIQUE));
        assertFarField(model, 3, n -> ElasticSpheres.shell(3, n, false));
    }

    @Test
    void whatASumCannotGiveIsRefused() {
        Model model = sphere(-90).source(PlaneWave.along(OBLIQUE));
        assertThatThrownBy(() -> Modes.lowest(1).solve(model)).hasMessageContaining("sum the harmonics");
        assertThatThrownBy(
                        () -> Results.of(Harmonic.at(1), model, Outputs.none().dissipation(true)))
                .hasMessageContaining("'dissipation'");
        assertThatThrownBy(() ->
                        Results.of(Harmonic.at(1), model, Outputs.none().probes(List.of(Vectors.of(0.2, 0.3, 0.4)))))
                .hasMessageContaining("inside the body");
    }
}
