package dev.anechoic.studies.bem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.anechoic.boundaries.bem.Bem;
import dev.anechoic.boundaries.bem.ImagePlane;
import dev.anechoic.elements.acoustic.Acoustic;
import dev.anechoic.elements.acoustic.Fluid;
import dev.anechoic.elements.acoustic.Hard;
import dev.anechoic.elements.acoustic.Impedance;
import dev.anechoic.elements.acoustic.Pressure;
import dev.anechoic.elements.acoustic.Soft;
import dev.anechoic.elements.acoustic.Velocity;
import dev.anechoic.elements.nurbs.Nurbs;
import dev.anechoic.elements.shell.Plate;
import dev.anechoic.elements.shell.Shell;
import dev.anechoic.elements.solid.Elastic;
import dev.anechoic.elements.solid.PlaneStrain;
import dev.anechoic.elements.solid.Solid;
import dev.anechoic.elements.spline.Patches;
import dev.anechoic.elements.structure.Fixed;
import dev.anechoic.elements.structure.Symmetry;
import dev.anechoic.elements.structure.Traction;
import dev.anechoic.elements.wave.Monopole;
import dev.anechoic.elements.wave.PlaneWave;
import dev.anechoic.fem.form.Property;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.BoundaryCondition;
import dev.anechoic.meshio.nurbs.Sphere;
import dev.anechoic.meshio.shapes.Annulus;
import dev.anechoic.meshio.shapes.Disk;
import dev.anechoic.meshio.shapes.Rectangle;
import dev.anechoic.meshio.shapes.SphericalShell;
import dev.anechoic.solvers.special.Bessel;
import dev.anechoic.solvers.special.ComplexOrders;
import dev.anechoic.solvers.special.RealOrders;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.studies.comparison.internal.Scatterer;
import dev.anechoic.studies.harmonic.FarField;
import dev.anechoic.studies.harmonic.Harmonic;
import dev.anechoic.studies.harmonic.HarmonicResult;
import dev.anechoic.studies.harmonic.Response;
import dev.anechoic.studies.model.Model;
import dev.anechoic.studies.shells.ElasticSpheres;
import dev.anechoic.tests.exact.Errors;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Bodies in a fluid that is not meshed, against series and closed forms. The speed of sound is 1. */
class BodySurfaceTest {
    private static final double DENSITY = 1.3;
    private static final Bem FLUID = Bem.in(Fluid.of(DENSITY, 1));
    /** The first zero of J₀. With π for a sphere, it is where the inside resonates and a plain equation fails. */
    private static final double IRREGULAR_IN_2D = 2.404825557695773;

    /** The inside of a unit sphere resonates at these with soft walls, and at the last with hard ones. */
    @ParameterizedTest
    @ValueSource(doubles = {Math.PI, 4.493409457909064, 2.081575977818101})
    void aSphereAboutItsAxisHasNoIrregularFrequency(double k) {
        Model model = meridian().source(PlaneWave.along(0, 1));
        assertThat(errorOnRoundBody(model, 3, true, k, 0, 1, 0)).isLessThan(1e-6);
        assertThat(errorOnRoundBody(model.boundary("inner", new Soft()), 3, false, k, 0, 1, 0))
                .isLessThan(1e-6);
    }

    @Test
    void aCylinderHasNoIrregularFrequency() {
        Model model = circle(FLUID).source(PlaneWave.along(0.6, 0.8));
        assertThat(errorOnRoundBody(model, 2, true, IRREGULAR_IN_2D, 0.6, 0.8, 0))
                .isLessThan(1e-6);
        assertThat(errorOnRoundBody(model.boundary("inner", new Soft()), 2, false, IRREGULAR_IN_2D, 0.6, 0.8, 0))
                .isLessThan(1e-6);
    }

    @ParameterizedTest
    @Tag("validation")
    @ValueSource(booleans = {true, false})
    void aQuarterOfALagrangeSphere(boolean hard) {
        Mesh mesh = SphericalShell.of(1, 1.1)
                .part(SphericalShell.Part.QUARTER)
                .divisions(1, 16)
                .geometryOrder(5)
                .mesh();
        Model model = Model.on(mesh)
                .order(5)
                .exterior("inner", FLUID.planes(ImagePlane.symmetry(0, 1, 0), ImagePlane.symmetry(0, 0, 1)))
                .boundary("inner", hard ? new Hard() : new Soft())
                .source(PlaneWave.along(1, 0, 0));
        assertThat(errorOnRoundBody(model, 3, hard, Math.PI, 1, 0, 0)).isLessThan(1e-5);
    }

    @Test
    @Tag("validation")
    void aWholeNurbsSphereWithItsPoles() {
        Model model = Model.on(Sphere.of(1).patches().refined(5, 3))
                .exterior("body", FLUID)
                .source(PlaneWave.along(0.6, 0, 0.8));
        assertThat(errorOnRoundBody(model, 3, true, Math.PI, 0.6, 0, 0.8)).isLessThan(1e-5);
    }

    @ParameterizedTest
    @ValueSource(doubles = {Math.PI, 6})
    void aSolidSphereInWater(double k) {
        Model model = Model.on(
                        Sphere.of(1).filled(true).meridian(true).patches().refined(6, 8))
                .axisymmetric()
                .region("interior", Solid.of(ElasticSpheres.STEEL))
                .exterior("body", Bem.in(ElasticSpheres.WATER))
                .source(PlaneWave.along(0, 1));
        assertThat(errorInWater(model, 1, k, n -> ElasticSpheres.solid(k, n))).isLessThan(1e-5);
    }

    /** The planes of symmetry are those of the shell's own conditions. The fluid inside is meshed, and sealed off. */
    @ParameterizedTest
    @Tag("validation")
    @ValueSource(booleans = {false, true})
    void aThinShellInWaterEmptyOrFlooded(boolean flooded) {
        Patches quarter = Sphere.of(1).filled(flooded).angles(0, 90).patches().refined(5, 4);
        Model model = Model.on(quarter)
                .region("body", Shell.of(ElasticSpheres.STEEL, ElasticSpheres.THICKNESS))
                .boundary("first", Symmetry.plane())
                .boundary("last", Symmetry.plane())
                .exterior("body", Bem.in(ElasticSpheres.WATER))
                .source(PlaneWave.along(1, 0, 0));
        Model whole = flooded ? model.region("interior", Acoustic.of(ElasticSpheres.WATER)) : model;
        assertThat(errorInWater(whole, 0, Math.PI, n -> ElasticSpheres.shell(Math.PI, n, flooded)))
                .isLessThan(1e-4);
    }

    /** p = ρ v ik / (ik - 1) on a unit sphere, which radiates 2π Re(p) v. */
    @Test
    void aPulsatingSphereHasItsPressureVelocityAndPower() {
        double k = 2;
        Complex ik = new Complex(0, k);
        Complex wall = ik.multiply(DENSITY).divide(ik.subtract(1));
        for (BoundaryCondition drive : List.of(Velocity.of(1), new Pressure(Property.of(wall)))) {
            HarmonicResult result = solve(meridian().boundary("inner", drive), k);
            assertThat(result.probe("pressure", 0.6, 0.8).subtract(wall).norm()).isLessThan(1e-6);
            assertThat(result.response()
                            .average("pressure", "inner")
                            .subtract(wall)
                            .norm())
                    .isLessThan(1e-6);
            assertThat(result.probe("vy", 0.6, 0.8).subtract(0.8).norm()).isLessThan(1e-5);
            assertThat(result.probe("pressure", 0, 1.01)
                            .subtract(wall.multiply(ik.multiply(0.01).exp()).divide(1.01))
                            .norm())
                    .isLessThan(1e-5);
            assertThat(result.response().power()).isCloseTo(2 * Math.PI * wall.getReal(), within(1e-5));
            assertThat(result.log().warnings()).isEmpty();
        }
    }

    /** The wall has ∂p/∂r = -ikρ p / Z, in a fluid with loss. */
    @Test
    void aLinedCylinderInALossyFluid() {
        Complex impedance = new Complex(2, 1);
        Complex k = new Complex(3).divide(new Complex(1, -0.05).sqrt());
        Complex rate = new Complex(0, 3 * DENSITY).divide(impedance);
        HarmonicResult result = solve(
                circle(Bem.in(Fluid.of(DENSITY, 1).lossFactor(0.05)))
                        .boundary("inner", Impedance.of(impedance))
                        .source(PlaneWave.along(1, 0)),
                3);
        ComplexOrders j = Bessel.j(20, k);
        ComplexOrders h = Bessel.hankel(20, k);
        ComplexOrders far = Bessel.hankel(20, k.multiply(2));
        Function<double[], Complex> series = x -> IntStream.range(0, 20)
                .mapToObj(n -> j.derivative(n)
                        .multiply(k)
                        .add(j.value(n).multiply(rate))
                        .divide(h.derivative(n).multiply(k).add(h.value(n).multiply(rate)))
                        .multiply(far.value(n))
                        .multiply(Complex.I.pow(n))
                        .multiply((n == 0 ? -1 : -2) * Math.cos(n * Math.atan2(x[1], x[0]))))
                .reduce(Complex.ZERO, Complex::add);
        assertThat(Errors.over(Errors.circle(2, 8), x -> result.probe("scattered_pressure", x), series))
                .isLessThan(1e-6);
    }

    /** F = -ikρ v a² J₁(ka sin θ) / (ka sin θ). The piston lies in its own image. */
    @Test
    void aPistonInABaffle() {
        double k = 3;
        Model piston = Model.on(Disk.of(1).divisions(2).geometryOrder(5).mesh())
                .order(4)
                .exterior("all", FLUID.planes(ImagePlane.hard(0, 0, 1)))
                .boundary("all", Velocity.of(1));
        HarmonicResult result = solve(piston, k);
        Complex expected = new Complex(0, -DENSITY * Bessel.j(1, 0.6 * k).value(1) / 0.6);
        assertThat(result.farField().amplitude(0.6, 0, 0.8).subtract(expected).norm())
                .isLessThan(1e-5);
        double resistance = 1 - Bessel.j(1, 2 * k).value(1) / k;
        assertThat(result.response().power() / (DENSITY * Math.PI / 2)).isCloseTo(resistance, within(1e-4));
    }

    /** Along the normal, a baffled plate has the far field -ρω² ∫ w / 2π, whatever its shape of motion. */
    @Test
    void aPlateInABaffleRadiatesItsVolumeVelocity() {
        Model plate = Model.on(Disk.of(1).divisions(2).geometryOrder(3).mesh())
                .order(3)
                .region("all", Plate.of(Elastic.STEEL, 0.05))
                .boundary("outer", new Fixed())
                .exterior("all", Bem.in(ElasticSpheres.WATER).planes(ImagePlane.hard(0, 0, 1)))
                .source(Traction.pressure("all", 1));
        double omega = 1500;
        Response response = solve(plate, omega).response();
        Complex expected = response.average("uz", "all").multiply(-1000 * omega * omega / 2);
        assertThat(response.farField()
                        .amplitude(0, 0, 1)
                        .divide(expected)
                        .subtract(1)
                        .norm())
                .isLessThan(1e-3);
    }

    @Test
    void aSourceOnTheSurfaceIsReciprocalToAProbeThere() {
        double[] onWall = {Math.cos(0.3), Math.sin(0.3)};
        HarmonicResult out = solve(circle(FLUID).source(Monopole.at(onWall)), 2);
        Complex there = out.probe("pressure", -2, 1);
        Complex opposite = solve(circle(FLUID).source(Monopole.at(-1, 0)), 2).probe("pressure", onWall);
        assertThat(out.probe("pressure", -1, 0).divide(opposite).subtract(1).norm())
                .isLessThan(1e-3);
        HarmonicResult back = solve(circle(FLUID).source(Monopole.at(-2, 1)), 2);
        assertThat(there.divide(back.probe("pressure", onWall)).subtract(1).norm())
                .isLessThan(1e-4);
    }

    /** A plane is the same as a second body, with a second source of the plane's sign. */
    @ParameterizedTest
    @ValueSource(ints = {1, -1})
    void aPlaneIsTheBodysImage(int sign) {
        Nurbs ring = Nurbs.arc(Vectors.of(1, 1.2), Vectors.of(0, 1.2), Vectors.of(0, 0, 1), 360);
        Nurbs image = ring.mapped(x -> Vectors.of(x[0], -x[1]));
        HarmonicResult above = solve(
                Model.on(Patches.of("one", ring).refined(5, 8))
                        .exterior("all", FLUID.planes(sign > 0 ? ImagePlane.hard(0, 1) : ImagePlane.soft(0, 1)))
                        .source(Monopole.at(2, 1)),
                2);
        HarmonicResult both = solve(
                Model.on(Patches.of("two", ring, image).refined(5, 8))
                        .exteriors(List.of("patch1", "patch2"), FLUID)
                        .source(Monopole.at(2, 1))
                        .source(Monopole.at(2, -1).amplitude(sign)),
                2);
        assertThat(Errors.over(
                        List.of(Vectors.of(-2, 0.5), Vectors.of(0, 0.1), Vectors.of(0, 2.2)),
                        x -> above.probe("pressure", x),
                        x -> both.probe("pressure", x)))
                .isLessThan(1e-6);
    }

    /** Far below a wavelength, F = 2k²a³/3π straight through a hard disk, and -2a/π from a soft one. */
    @Test
    void aThinDiskHasRayleighsLimits() {
        double k = 1e-3;
        Model disk = Model.on(Patches.of("disk", graded(Nurbs.line(Vectors.of(0), Vectors.of(1)), 8))
                        .refined(4, 1))
                .axisymmetric()
                .exterior("all", FLUID)
                .source(PlaneWave.along(0, 1));
        HarmonicResult hard = solve(disk, k);
        assertThat(hard.farField().amplitude(0, 1).getReal() / (2 * k * k / 3 / Math.PI))
                .isCloseTo(1, within(1e-4));
        assertThat(solve(disk.boundary("all", new Soft()), k)
                        .farField()
                        .amplitude(0, 1)
                        .getReal())
                .isCloseTo(-2 / Math.PI, within(1e-4));
        // The jump across it is -(4/π) ik √(a² - r²).
        assertThat(hard.probe("pressure", 0.6, 1e-6)
                        .subtract(hard.probe("pressure", 0.6, -1e-6))
                        .getImaginary())
                .isCloseTo(4 / Math.PI * k * 0.8, within(2e-3 * k));
    }

    /** The kernel, the quadrature and the images of the two runs have nothing in common. */
    @ParameterizedTest
    @Tag("validation")
    @ValueSource(strings = {"torus", "cup", "disk"})
    void aBodyOfRevolutionMatchesItsMeridian(String body) {
        Nurbs profile = switch (body) {
            case "torus" -> Nurbs.arc(Vectors.of(1.4), Vectors.of(1), Vectors.of(0, 0, 1), 360);
            case "cup" -> graded(Nurbs.arc(Vectors.of(0, -1), new double[3], Vectors.of(0, 0, 1), 90), 7);
            default -> graded(Nurbs.line(Vectors.of(0), Vectors.of(1)), 7);
        };
        FarField exact = solve(
                        Model.on(Patches.of(body, profile).refined(6, 4))
                                .axisymmetric()
                                .exterior("all", FLUID)
                                .source(PlaneWave.along(0, 1)),
                        2)
                .farField();
        Patches quarter = Patches.of(body, profile.revolved(new double[3], Vectors.of(0, 1), -90))
                .refined(4, body.equals("torus") ? 2 : 1);
        FarField found = solve(
                        Model.on(quarter)
                                .exterior(
                                        "all", FLUID.planes(ImagePlane.symmetry(1, 0, 0), ImagePlane.symmetry(0, 0, 1)))
                                .source(PlaneWave.along(0, 1)),
                        2)
                .farField();
        assertThat(Errors.over(Errors.circle(1, 12), found::amplitude, exact::amplitude))
                .isLessThan(body.equals("torus") ? 1e-5 : 1e-4);
    }

    /** A meshed fluid that opens to the unmeshed one, as a cavity does at its mouth, here of another density. */
    @Test
    void aMeshedFluidBehindTheSurfaceIsAPenetrableBody() {
        Mesh mesh = Disk.of(1).divisions(4).geometryOrder(5).mesh();
        double k = 2;
        HarmonicResult result = solve(
                Model.on(mesh)
                        .order(5)
                        .region("all", Acoustic.of(Fluid.of(2 * DENSITY, 1)))
                        .exterior("outer", FLUID)
                        .source(PlaneWave.along(1, 0)),
                k);
        // At the centre only the first harmonic is left: A J₀ inside, and J₀ + B H₀ outside.
        RealOrders j = Bessel.j(0, k);
        ComplexOrders h = Bessel.hankel(0, k);
        Complex centre = h.derivative(0)
                .multiply(j.value(0))
                .subtract(h.value(0).multiply(j.derivative(0)))
                .divide(h.derivative(0).multiply(j.value(0)).subtract(h.value(0).multiply(j.derivative(0) / 2)));
        assertThat(result.probe("pressure", 0, 0).subtract(centre).norm()).isLessThan(1e-5);
    }

    /** Three faces meet where the fin joins the body. */
    @Test
    void aFinOnABodyAndAVoidInsideIt() {
        Nurbs ring = Nurbs.arc(Vectors.of(1), new double[3], Vectors.of(0, 0, 1), 360);
        Nurbs hidden = ring.mapped(x -> Vectors.times(0.5, x));
        Nurbs fin = graded(Nurbs.line(Vectors.of(1), Vectors.of(2)), 6);
        Model model =
                Model.on(Patches.of("finned", ring, hidden, fin).refined(5, 4)).exterior("all", FLUID);
        // A wave along the fin does not see it. One across it conserves energy: the optical theorem.
        assertThat(errorOnRoundBody(model.source(PlaneWave.along(1, 0)), 2, true, 2, 1, 0, 0))
                .isLessThan(1e-4);
        HarmonicResult across = solve(model.source(PlaneWave.along(0, 1)), 2);
        double scattered = Errors.circle(1, 40).stream()
                .mapToDouble(d -> Math.pow(across.farField().amplitude(d).norm(), 2) * 2 * Math.PI / 40)
                .sum();
        double removed = -Math.sqrt(4 * Math.PI)
                * across.farField().amplitude(0, 1).multiply(Complex.I.sqrt()).getReal();
        assertThat(scattered / removed).isCloseTo(1, within(1e-4));
        assertThat(across.log().notes())
                .anyMatch(note -> note.contains("lie inside the body"))
                .anyMatch(note -> note.contains("screen"));
    }

    @Test
    void badSurfacesAreRefusedWithTheirFix() {
        Model solid = Model.on(Rectangle.between(new double[2], new double[] {1, 1})
                        .divisions(2, 2)
                        .mesh())
                .region("all", PlaneStrain.of(Elastic.STEEL))
                .source(PlaneWave.along(1, 0));
        assertRefused(solid.exterior("xmax", FLUID), "does not close round it");
        assertRefused(solid.exterior("all", FLUID), "is not a surface");
        assertRefused(solid.exterior("outer", Bem.defaults()), "as its 'material'");
        assertRefused(solid.exterior("outer", FLUID.planes(ImagePlane.hard(0, 1).through(0, 0.5))), "behind the plane");
        assertThatThrownBy(() -> solve(circle(FLUID).source(Monopole.at(0.3, 0)), 1))
                .hasMessageContaining("inside a body");
    }

    private static void assertRefused(Model model, String reason) {
        assertThatThrownBy(() -> solve(model, 1))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(reason);
    }

    /** With spans that shrink towards its end, where a screen's field has a square root. */
    private static Nurbs graded(Nurbs curve, int count) {
        return curve.inserted(
                0,
                IntStream.rangeClosed(1, count)
                        .mapToDouble(i -> 1 - 1.5 * Math.pow(0.3, i))
                        .toArray());
    }

    private static Model meridian() {
        return Model.on(Annulus.of(1, 1.1)
                        .angles(-90, 90)
                        .size(0.2)
                        .geometryOrder(5)
                        .mesh())
                .axisymmetric()
                .order(5)
                .exterior("inner", FLUID);
    }

    static Model circle(Bem exterior) {
        return Model.on(Annulus.of(1, 1.1).size(0.2).geometryOrder(5).mesh())
                .order(5)
                .exterior("inner", exterior);
    }

    static HarmonicResult solve(Model model, double k) {
        return Harmonic.at(k / (2 * Math.PI)).errorEstimate(false).solve(model);
    }

    private static double errorOnRoundBody(Model model, int dimension, boolean hard, double k, double... direction) {
        return Errors.over(
                Errors.circle(1, 12),
                solve(model, k).farField()::amplitude,
                new Scatterer(dimension, hard, k, direction)::far);
    }

    private static double errorInWater(Model model, int axis, double k, IntToDoubleFunction compliance) {
        return Errors.over(
                Errors.circle(1, 12),
                solve(model, k * ElasticSpheres.SOUND_SPEED).farField()::amplitude,
                towards -> ElasticSpheres.far(k, towards[axis], compliance));
    }
}
