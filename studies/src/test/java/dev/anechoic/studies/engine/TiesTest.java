package dev.anechoic.studies.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.anechoic.boundaries.aml.Aml;
import dev.anechoic.boundaries.port.HardyPort;
import dev.anechoic.elements.acoustic.Acoustic;
import dev.anechoic.elements.acoustic.Fluid;
import dev.anechoic.elements.acoustic.Pressure;
import dev.anechoic.elements.periodic.Bloch;
import dev.anechoic.elements.shell.Shell;
import dev.anechoic.elements.solid.Antiplane;
import dev.anechoic.elements.solid.Elastic;
import dev.anechoic.elements.solid.PlaneStrain;
import dev.anechoic.elements.solid.Solid;
import dev.anechoic.elements.structure.Displacement;
import dev.anechoic.elements.structure.Fixed;
import dev.anechoic.elements.structure.Motion;
import dev.anechoic.elements.structure.Symmetry;
import dev.anechoic.elements.wave.PlaneWave;
import dev.anechoic.fem.form.Property;
import dev.anechoic.fem.mesh.Group;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Band;
import dev.anechoic.fem.model.BoundaryCondition;
import dev.anechoic.fem.model.Log;
import dev.anechoic.fem.model.Physics;
import dev.anechoic.fem.model.Solution;
import dev.anechoic.meshio.shapes.Annulus;
import dev.anechoic.meshio.shapes.Box;
import dev.anechoic.meshio.shapes.Rectangle;
import dev.anechoic.meshio.shapes.SphericalShell;
import dev.anechoic.studies.analysis.Results;
import dev.anechoic.studies.comparison.RoundBody;
import dev.anechoic.studies.harmonic.Harmonic;
import dev.anechoic.studies.harmonic.HarmonicResult;
import dev.anechoic.studies.harmonic.Response;
import dev.anechoic.studies.modal.Mode;
import dev.anechoic.studies.modal.Modes;
import dev.anechoic.studies.model.Model;
import dev.anechoic.studies.periodic.BandStructure;
import dev.anechoic.studies.periodic.Bands;
import dev.anechoic.studies.periodic.BlochModes;
import dev.anechoic.studies.periodic.Dispersion;
import dev.anechoic.studies.statics.Static;
import dev.anechoic.studies.time.Transient;
import dev.anechoic.tests.exact.Errors;
import dev.anechoic.tests.support.Grids;
import dev.anechoic.tests.support.Meshes;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Parts that were meshed apart: the patch test, rates of convergence, and each kind of part and analysis. */
class TiesTest {
    private static final Acoustic UNIT = Acoustic.of(Fluid.of(1, 1));
    private static final Harmonic ONE = Harmonic.at(0.5 / Math.PI).errorEstimate(false);

    /** Two unit squares or cubes, one on the other along y, cut into 2n and 3n cells each way. */
    private static Mesh blocks(Shape lower, Shape upper, int n) {
        return Meshes.apart(block(lower, 0, 2 * n), block(upper, 1, 3 * n));
    }

    private static Mesh block(Shape cells, double from, int n) {
        return cells.dimension() == 2
                ? Rectangle.between(new double[] {0, from}, new double[] {1, from + 1})
                        .divisions(n, n)
                        .cells(cells)
                        .mesh()
                : Box.between(Vectors.of(0, from, 0), Vectors.of(1, from + 1, 1))
                        .divisions(n, n, n)
                        .cells(cells)
                        .mesh();
    }

    private static Model tied(Mesh mesh, Physics lower, Physics upper) {
        return Model.on(mesh).region("a", lower).region("b", upper).tie("a.ymax", "b.ymin");
    }

    /** Gives every side of the blocks a condition, but those that are tied. */
    private static Model held(Model model, BoundaryCondition condition) {
        Model held = model;
        for (Group group : model.space().mesh().groups()) {
            if (group.name().matches("..[xyz]m..") && !model.ties().get(0).contains(group.name())) {
                held = held.boundary(group.name(), condition);
            }
        }
        return held;
    }

    private static double pressureError(Response response, Function<double[], Complex> exact) {
        return Errors.inRegions(response.solution(), point -> point.value(Acoustic.PRESSURE, 0), exact);
    }

    private static double fluidError(Model model, Function<double[], Complex> exact) {
        return pressureError(
                ONE.solve(held(model, new Pressure(Property.ofPosition(exact)))).response(), exact);
    }

    @ParameterizedTest
    @CsvSource({
        "QUADRILATERAL,TRIANGLE,1",
        "TRIANGLE,QUADRILATERAL,3",
        "HEXAHEDRON,TETRAHEDRON,1",
        "TETRAHEDRON,PRISM,2"
    })
    void fluidsPassThePatchTest(Shape lower, Shape upper, int order) {
        // The flux ∂p/∂y over the density is the same on both sides.
        Function<double[], Complex> exact = x -> new Complex(1 + x[0] - 2 * x[2] + (x[1] - 1) * (x[1] < 1 ? 1 : 800));
        Model model = tied(blocks(lower, upper, 1), UNIT, Acoustic.of(Fluid.of(800, 1)))
                .order(order);
        Response response = Static.defaults()
                .errorEstimate(false)
                .solve(held(model, new Pressure(Property.ofPosition(exact))))
                .get(0);
        assertThat(pressureError(response, exact)).isLessThan(1e-11);
    }

    @ParameterizedTest
    @CsvSource({
        "QUADRILATERAL,TRIANGLE,2,0.3,false",
        "TRIANGLE,QUADRILATERAL,2,0.4999,false",
        "TRIANGLE,QUADRILATERAL,2,0.3,true",
        "QUADRILATERAL,TRIANGLE,2,0.4999,true",
        "HEXAHEDRON,TETRAHEDRON,1,0.3,false",
        "HEXAHEDRON,HEXAHEDRON,1,0.4999,false"
    })
    void solidsPassThePatchTest(Shape lower, Shape upper, int order, double poisson, boolean axisymmetric) {
        Elastic material = Elastic.of(1, 1, poisson);
        Physics physics = axisymmetric || lower.dimension() == 3 ? Solid.of(material) : PlaneStrain.of(material);
        double shear = axisymmetric ? 0 : 0.7;
        List<Function<double[], Complex>> exact = List.of(
                x -> new Complex(x[0] + shear * x[1]),
                x -> new Complex(2 - 0.4 * x[1] + shear * x[2]),
                x -> new Complex(x[0] - x[1] + 0.2 * x[2]));
        Mesh warped = Meshes.moved(
                blocks(lower, upper, 1),
                x -> Vectors.of(x[0] * (1 + 0.2 * x[2]), x[1] + 0.3 * x[0] * (1 + 0.2 * x[2]), x[2]));
        Model model = tied(warped, physics, physics).order(order);
        Displacement rim = Displacement.of(exact.stream()
                .limit(lower.dimension())
                .map(Property::ofPosition)
                .toArray(Property[]::new));
        Solution solution = Static.defaults()
                .errorEstimate(false)
                .solve(held(axisymmetric ? model.axisymmetric() : model, rim))
                .get(0)
                .solution();
        for (int c = 0; c < lower.dimension(); c++) {
            int component = c;
            assertThat(Errors.inRegions(
                            solution,
                            point -> point.value(Motion.displacement(lower.dimension()), component),
                            exact.get(c)))
                    .isLessThan(1e-7);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "QUADRILATERAL,TRIANGLE,1,2",
        "TRIANGLE,QUADRILATERAL,2,2",
        "QUADRILATERAL,TRIANGLE,4,1",
        "TETRAHEDRON,HEXAHEDRON,2,1"
    })
    void theErrorFallsAsOnMatchingMeshes(Shape lower, Shape upper, int order, int n) {
        double[] direction = Vectors.unit(Vectors.of(2, 1, lower.dimension() - 2));
        Function<double[], Complex> wave = x -> new Complex(0, Vectors.dot(direction, x)).exp();
        double coarse = fluidError(tied(blocks(lower, upper, n), UNIT, UNIT).order(order), wave);
        double fine = fluidError(tied(blocks(lower, upper, 2 * n), UNIT, UNIT).order(order), wave);
        assertThat(Math.log(coarse / fine) / Math.log(2)).isGreaterThan(order + 0.8);
    }

    /** Two rings or two spherical shells that meet at r = 2. The outer is turned, so that no nodes are in one place. */
    private static Model nested(int dimension, int order, int n) {
        Mesh inner = dimension == 2
                ? Annulus.of(1, 2).divisions(n, 10 * n).geometryOrder(order).mesh()
                : SphericalShell.of(1.5, 2)
                        .divisions(n, 8 * n)
                        .cells(Shape.HEXAHEDRON)
                        .geometryOrder(order)
                        .mesh();
        Mesh outer = dimension == 2
                ? Annulus.of(2, 3)
                        .divisions(n, 13 * n)
                        .cells(Shape.TRIANGLE)
                        .geometryOrder(order)
                        .mesh()
                : SphericalShell.of(2, 2.5)
                        .divisions(n, 10 * n)
                        .cells(Shape.PRISM)
                        .geometryOrder(order)
                        .mesh();
        Mesh turned = Meshes.moved(outer, x -> Vectors.of(0.96 * x[0] - 0.28 * x[1], 0.28 * x[0] + 0.96 * x[1], x[2]));
        return Model.on(Meshes.apart(inner, turned))
                .order(order)
                .region("a", UNIT)
                .region("b", UNIT)
                .tie("a.outer", "b.inner");
    }

    @Tag("validation")
    @ParameterizedTest
    @CsvSource({"2,1,4", "2,3,2", "3,2,1"})
    void curvedFacesKeepTheRate(int dimension, int order, int n) {
        Function<double[], Complex> wave = x -> new Complex(0, 0.3 * x[0] + 0.4 * x[1]).exp();
        Harmonic harmonic = Harmonic.at(0.25 / Math.PI).errorEstimate(false);
        Pressure rim = new Pressure(Property.ofPosition(wave));
        double[] errors = IntStream.of(n, 2 * n)
                .mapToDouble(cells -> pressureError(
                        harmonic.solve(nested(dimension, order, cells)
                                        .boundary("a.inner", rim)
                                        .boundary("b.outer", rim))
                                .response(),
                        wave))
                .toArray();
        assertThat(Math.log(errors[0] / errors[1]) / Math.log(2)).isGreaterThan(order + 0.8);
    }

    @Test
    void aWaveCrossesATieAndItsErrorIsKnownAndMet() {
        Model model =
                nested(2, 4, 1).order(2).exterior("b.outer", Aml.defaults()).source(PlaneWave.along(1, 0));
        ToDoubleFunction<HarmonicResult> error = result -> Errors.scattered(
                result.response(), RoundBody.hard(1).of(result.response().solution()));
        HarmonicResult rough = Harmonic.at(0.2).solve(model);
        assertThat(rough.log().warnings()).isEmpty();
        assertThat(rough.errorEstimate().orElseThrow().total() / error.applyAsDouble(rough))
                .isBetween(0.8, 1.25);
        HarmonicResult adapted = Harmonic.at(0.2).solve(model.automaticOrder().tolerance(1e-4));
        assertThat(adapted.toleranceMet()).isTrue();
        assertThat(error.applyAsDouble(adapted)).isLessThan(1e-4);
    }

    @ParameterizedTest
    @CsvSource({"TRIANGLE,false", "QUADRILATERAL,true", "HEXAHEDRON,false"})
    void aFluidLoadsASolidThatWasMeshedApart(Shape cells, boolean axisymmetric) {
        // A column of fluid under a rod whose top is held. With ν = 0 the rod's motion is along it.
        Elastic rod = Elastic.of(2, 8, 0);
        Model model = tied(
                        blocks(cells, cells, 1),
                        UNIT,
                        axisymmetric || cells.dimension() == 3 ? Solid.of(rod) : PlaneStrain.of(rod))
                .order(3)
                .boundary("a.ymin", Pressure.of(1))
                .boundary("b.ymax", Fixed.all());
        HarmonicResult result = ONE.solve(axisymmetric ? model.axisymmetric() : model);
        // At the joint p = S u with S = E k cot k, and ∂p/∂y = ρω²u.
        double stiffness = 8 * 0.5 / Math.tan(0.5);
        double motion = 1 / (stiffness * Math.cos(1) - Math.sin(1));
        assertThat(result.probe("uy", 0.3, 1.5, cells.dimension() == 3 ? 0.4 : 0)
                        .getReal())
                .isCloseTo(motion * Math.sin(0.25) / Math.sin(0.5), within(1e-5));
        assertThat(result.log().warnings()).isEmpty();
    }

    @Test
    void aShellOfItsOwnMeshActsAsOneOnTheFluidsFaces() {
        Shell lid = Shell.of(Elastic.of(10, 4000, 0.3), 0.05);
        Mesh box = block(Shape.HEXAHEDRON, 0, 2);
        Mesh sheet = Meshes.moved(block(Shape.QUADRILATERAL, 0, 3), x -> Vectors.of(x[0], 1, x[1]));
        Property load = Property.ofPosition(x -> new Complex(Math.cos(Math.PI * x[0])));
        UnaryOperator<Model> driven = model -> model.order(4).region("a", UNIT).boundary("a.ymin", new Pressure(load));
        Model base = Model.on(Meshes.apart(box, sheet));
        Complex shared = ONE.solve(driven.apply(base).region("a.ymax", lid)).probe("uy", 0.2, 1, 0.3);
        HarmonicResult apart = ONE.solve(driven.apply(base).region("b", lid).tie("b", "a"));
        assertThat(apart.probe("uy", 0.2, 1, 0.3).subtract(shared).norm()).isLessThan(1e-3 * shared.norm());
        assertThat(apart.log().warnings()).isEmpty();
    }

    @Test
    void aNarrowDuctOpensIntoPartOfAWall() {
        double[] ys = Grids.even(0, 1, 10);
        Grids.Namer none = (x, y) -> "";
        Model whole = Model.on(Grids.of(
                Grids.even(-1, 1, 20), ys, (x, y) -> x > 0 || Math.abs(y - 0.4) < 0.1 ? "air" : "", none));
        Model apart = Model.on(Meshes.apart(
                        Grids.of(Grids.even(-1, 0, 8), Grids.even(0.3, 0.5, 3), (x, y) -> "air", none),
                        Grids.of(Grids.even(0, 1, 9), Grids.even(0, 1, 13), (x, y) -> "air", none)))
                .region("all", UNIT);
        Modes modes = Modes.lowest(4);
        Log log = new Log();
        apart.assemble(Band.NONE, log);
        assertThat(log.warnings()).singleElement().asString().contains("ties: [[all, all]]");
        List<Mode> expected = modes.solve(whole.region("air", UNIT).order(4));
        List<Mode> found = modes.solve(apart.tie("all", "all").order(4));
        for (int i = 1; i < 4; i++) {
            assertThat(found.get(i).frequency().getReal()
                            / expected.get(i).frequency().getReal())
                    .isCloseTo(1, within(3e-3));
        }
    }

    @Test
    void rubberHasNoSpuriousModes() {
        PlaneStrain rubber = PlaneStrain.of(Elastic.ofSpeeds(1, 100, 1));
        Model model = held(
                tied(blocks(Shape.TRIANGLE, Shape.QUADRILATERAL, 1), rubber, rubber)
                        .order(5),
                new Symmetry());
        // Between sliding walls, a shear wave has the wavenumbers (mπ, nπ/2) with m, n ≥ 1.
        assertThat(Modes.lowest(2).solve(model).stream()
                        .mapToDouble(mode -> mode.frequency().norm())
                        .toArray())
                .containsExactly(new double[] {Math.hypot(0.5, 0.25), Math.hypot(0.5, 0.5)}, within(1e-4));
    }

    @Test
    void aTiedRodBendsAsAWholeOne() {
        Solid solid = Solid.of(Elastic.ofSpeeds(1, 2, 1));
        Model whole = Model.on(Rectangle.of(1, 2).divisions(2, 4).mesh()).region("all", solid);
        Model apart = tied(blocks(Shape.QUADRILATERAL, Shape.TRIANGLE, 1), solid, solid);
        ToDoubleFunction<Model> bending = model -> Modes.lowest(3)
                .solve(model.order(4).harmonic(1))
                .get(2)
                .frequency()
                .getReal();
        assertThat(bending.applyAsDouble(apart) / bending.applyAsDouble(whole)).isCloseTo(1, within(1e-4));
    }

    @Test
    void aPulseCrossesInTime() {
        Model model = tied(blocks(Shape.QUADRILATERAL, Shape.QUADRILATERAL, 2), UNIT, UNIT)
                .order(4);
        Results history = Transient.until(2)
                .initial("pressure", Property.ofPosition(x -> new Complex(Math.cos(Math.PI * x[1] / 2))))
                .solve(model, List.of(Vectors.of(0.3, 1.5)), "pressure");
        double[] times = history.table("history").numbers("time");
        assertThat(history.table("history").numbers("value"))
                .containsExactly(
                        Arrays.stream(times)
                                .map(t -> Math.cos(0.75 * Math.PI) * Math.cos(Math.PI * t / 2))
                                .toArray(),
                        within(2e-3));
    }

    @Tag("validation")
    @Test
    void aTiedSectionGuidesTheWavesOfAWholeOne() {
        Solid steel = Solid.of(Elastic.ofSpeeds(1, 2, 1));
        Dispersion guide = Dispersion.at(0.2).count(4);
        List<Complex> whole = guide.solve(
                        Model.on(Rectangle.of(1, 2).divisions(3, 6).mesh())
                                .region("all", steel)
                                .order(4))
                .wavenumbers(0.2);
        List<Complex> apart = guide.solve(tied(blocks(Shape.QUADRILATERAL, Shape.TRIANGLE, 1), steel, steel)
                        .order(4))
                .wavenumbers(0.2);
        assertThat(apart.stream().mapToDouble(Complex::getReal).toArray())
                .containsExactly(whole.stream().mapToDouble(Complex::getReal).toArray(), within(1e-3));
    }

    /** A unit square or cube whose opposite sides have different nodes. */
    private static Mesh skewed(Shape cells) {
        return Meshes.moved(
                block(cells, 0, cells.dimension() == 2 ? 3 : 2),
                x -> Vectors.of(
                        x[0] + 0.3 * x[0] * (1 - x[0]) * x[1],
                        x[1] + 0.4 * x[1] * (1 - x[1]) * x[0],
                        x[2] + 0.2 * x[2] * (1 - x[2]) * x[0]));
    }

    @ParameterizedTest
    @CsvSource({"TRIANGLE,5,1e-6", "HEXAHEDRON,3,1e-3"})
    void periodicSidesNeedNotMatch(Shape cells, int order, double tolerance) {
        double[][] lattice = Arrays.copyOf(new double[][] {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}, cells.dimension());
        BandStructure.Point point = Bands.on(lattice)
                .at(Arrays.copyOf(new double[] {0.3, 0.1}, lattice.length))
                .count(2)
                .solve(Model.on(skewed(cells)).region("all", UNIT).order(order))
                .points()
                .get(0);
        assertThat(point.waves().get(0).frequency().getReal()).isCloseTo(Math.hypot(0.3, 0.1), within(tolerance));
        assertThat(point.waves().get(1).frequency().getReal()).isCloseTo(Math.hypot(0.7, 0.1), within(tolerance));
        assertThat(point.waves().get(0).groupVelocity()[0])
                .isCloseTo(0.3 / Math.hypot(0.3, 0.1), within(10 * tolerance));
    }

    @Test
    void aReducedCellKeepsItsTiedSides() {
        Model cell = Model.on(skewed(Shape.TRIANGLE)).region("all", UNIT).order(4);
        double[] bands = Bands.on(new double[] {1, 0}, new double[] {0, 1})
                .at(new double[] {0.3, 0})
                .count(2)
                .reduced(BlochModes.within(1e-4))
                .solve(cell)
                .frequencies(0);
        assertThat(bands).containsExactly(new double[] {0.3, 0.7}, within(1e-4));
    }

    @Test
    void blochSidesNeedNotMatchUnderALayer() {
        Bloch sides = Bloch.period(1, 0).withDirection(0.6, -0.8);
        Model model = Model.on(skewed(Shape.QUADRILATERAL))
                .order(5)
                .region("all", UNIT)
                .boundary("xmin", sides)
                .boundary("xmax", sides)
                .exterior("ymax", new HardyPort())
                .source(PlaneWave.along(0.6, -0.8));
        HarmonicResult result = Harmonic.at(0.5 / Math.PI).solve(model);
        assertThat(pressureError(
                        result.response(), x -> new Complex(0, 0.6 * x[0]).exp().multiply(2 * Math.cos(0.8 * x[1]))))
                .isLessThan(1e-5);
        assertThat(result.errorEstimate().orElseThrow().total()).isLessThan(1e-4);
        assertThat(result.log().warnings()).isEmpty();
    }

    @Test
    void aTieThatCannotServeIsRefused() {
        Model model =
                tied(blocks(Shape.TRIANGLE, Shape.TRIANGLE, 1), UNIT, UNIT).boundary("a.ymin", Pressure.of(1));
        assertThatThrownBy(() -> ONE.solve(model.tie("a.ymax", "b.ymax")))
                .hasMessageContaining("No face of 'a.ymax' lies against");
        assertThatThrownBy(() -> ONE.solve(model.exteriors(List.of("a.xmax", "b.xmax"), Aml.defaults())))
                .hasMessageContaining("reaches an open boundary");
        assertThatThrownBy(() -> ONE.solve(model.region("b", Antiplane.of(Elastic.STEEL))
                        .region("a", PlaneStrain.of(Elastic.STEEL))
                        .without("a.ymin")))
                .hasMessageContaining("cannot be tied");
    }
}
