package dev.anechoic.studies.round;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.anechoic.boundaries.aml.Aml;
import dev.anechoic.boundaries.bem.Bem;
import dev.anechoic.boundaries.dtn.Dtn;
import dev.anechoic.boundaries.hardy.Hardy;
import dev.anechoic.boundaries.port.HardyPort;
import dev.anechoic.elements.acoustic.Acoustic;
import dev.anechoic.elements.acoustic.Fluid;
import dev.anechoic.elements.acoustic.Pressure;
import dev.anechoic.elements.acoustic.Velocity;
import dev.anechoic.elements.shell.Shell;
import dev.anechoic.elements.shell.Theory;
import dev.anechoic.elements.solid.Elastic;
import dev.anechoic.elements.solid.Orthotropic;
import dev.anechoic.elements.solid.PlaneStrain;
import dev.anechoic.elements.solid.Solid;
import dev.anechoic.elements.structure.Fixed;
import dev.anechoic.elements.structure.Force;
import dev.anechoic.elements.structure.Freedom;
import dev.anechoic.elements.structure.Traction;
import dev.anechoic.elements.wave.Monopole;
import dev.anechoic.elements.wave.PlaneWave;
import dev.anechoic.fem.form.Property;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Band;
import dev.anechoic.fem.model.Exterior;
import dev.anechoic.fem.model.Log;
import dev.anechoic.fem.model.Physics;
import dev.anechoic.fem.model.Problem;
import dev.anechoic.meshio.shapes.Annulus;
import dev.anechoic.meshio.shapes.Disk;
import dev.anechoic.meshio.shapes.Line;
import dev.anechoic.meshio.shapes.Rectangle;
import dev.anechoic.meshio.shapes.Wireframe;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.plugin.Plugins;
import dev.anechoic.solvers.special.Bessel;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.studies.analysis.Outputs;
import dev.anechoic.studies.analysis.Results;
import dev.anechoic.studies.analysis.Table;
import dev.anechoic.studies.harmonic.Harmonic;
import dev.anechoic.studies.harmonic.HarmonicResult;
import dev.anechoic.studies.harmonic.Response;
import dev.anechoic.studies.internal.system.FrequencySystem;
import dev.anechoic.studies.modal.Modes;
import dev.anechoic.studies.model.Model;
import dev.anechoic.studies.periodic.Dispersion;
import dev.anechoic.studies.periodic.DispersionCurves;
import dev.anechoic.studies.statics.Static;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** One harmonic round an axis, or one wavenumber along z. */
class OneWavenumberTest {
    private static final Fluid UNIT = Fluid.of(1, 2 * Math.PI);
    private static final Elastic PIPE = Elastic.ofSpeeds(7850, 5960, 3260);

    private static void assertNear(Complex found, Complex exact, double relative) {
        assertThat(found.subtract(exact).norm() / exact.norm())
                .as("%s against %s", found, exact)
                .isLessThan(relative);
    }

    private static double[] frequencies(Model model, int count) {
        return Modes.lowest(count).solve(model).stream()
                .mapToDouble(mode -> mode.frequency().getReal())
                .toArray();
    }

    /** A sphere's modes of degree 2 have every harmonic up to 2. The twisting one is at the root 2.501133 of j₂(x) = x j₃(x). */
    @ParameterizedTest
    @ValueSource(doubles = {0.25, 0.499})
    void aFreeSphereHasTheSameModesInEachHarmonic(double poisson) {
        Model sphere = Model.on(Disk.of(1).angles(-90, 90).divisions(2).mesh())
                .order(6)
                .region("all", Solid.of(Elastic.of(1, 8 * Math.PI * Math.PI * (1 + poisson), poisson)));
        double[] second = frequencies(sphere.harmonic(2), 2);
        assertThat(second[0]).isCloseTo(2.501133, withinPercentage(1e-3));
        for (int m : new int[] {0, -1}) {
            double[] found = frequencies(sphere.harmonic(m), 4);
            assertThat(found[1]).isLessThan(1e-3);
            assertThat(found[2]).isCloseTo(second[0], withinPercentage(1e-3));
            assertThat(found[3]).isCloseTo(second[1], withinPercentage(2e-3));
        }
    }

    /** Under σ = x cos θ a rod with no contraction bends to y²/2E. */
    @Test
    void aRodBendsInTheFirstHarmonic() {
        Response bent = Static.defaults()
                .solve(Model.on(Rectangle.of(0.5, 3).divisions(1, 2).mesh())
                        .harmonic(1)
                        .region("all", Solid.of(Elastic.of(1, 100, 0)))
                        .boundary("ymin", Fixed.all())
                        .source(new Traction(
                                "ymax",
                                List.of(Property.of(0), Property.ofPosition(at -> new Complex(at[0]))),
                                null,
                                List.of())))
                .get(0);
        assertNear(bent.probe("ux", 0, 3), new Complex(-0.045), 1e-9);
        assertNear(bent.probe("uz", 0, 3), new Complex(0, -0.045), 1e-9);
        assertNear(bent.probe("syy", 0, 1, 0.4), new Complex(0, 0.4), 1e-9);
        assertThat(bent.probe("sxz", 0, 1).norm()).isLessThan(1e-9);
    }

    /** A sphere whose pressure is x² y exp(2iθ) radiates that pattern times h₃(kr). */
    @ParameterizedTest
    @ValueSource(strings = {"aml", "pml", "dtn", "hardy", "astley_leis", "pade", "bayliss_turkel", "sommerfeld"})
    void exteriorsFollowAHarmonic(String name) {
        double k = 6;
        Model model = Model.on(Annulus.of(1, 2).angles(-90, 90).divisions(3, 8).mesh())
                .order(5)
                .harmonic(2)
                .region("all", Acoustic.of(UNIT))
                .boundary("inner", new Pressure(Property.ofPosition(at -> new Complex(at[0] * at[0] * at[1]))));
        Exterior plain = Plugins.all(Exterior.class).get(name);
        model = model.exterior(
                "outer", name.endsWith("ml") ? plain.refined(model.space()).orElseThrow() : plain);
        HarmonicResult result = Harmonic.at(k).errorEstimate(false).solve(model);
        double allowed =
                name.equals("sommerfeld") ? 0.05 : name.equals("bayliss_turkel") || name.equals("pade") ? 5e-3 : 2e-4;
        Complex onSphere = Bessel.sphericalHankel(3, k).value(3);
        Complex pattern = new Complex(0.48, 0.64).square().multiply(0.6).divide(onSphere);
        for (double r : new double[] {1.5, 4}) {
            assertNear(
                    result.probe("pressure", 0.48 * r, 0.6 * r, 0.64 * r),
                    pattern.multiply(Bessel.sphericalHankel(3, k * r).value(3)),
                    allowed);
        }
        assertNear(result.farField().amplitude(0.48, 0.6, 0.64), pattern.divide(k), allowed);
        assertThat(result.log().warnings()).isEmpty();
    }

    /** The closed form is (g_s δ + ∇∇(g_s - g_p) / k_s²) / μ, with g = (i/4) H₀(κr). */
    @Test
    void aLineForceMeetsItsTolerance() {
        Model ground = Model.on(Rectangle.between(new double[] {-4, -4}, new double[] {4, 4})
                        .divisions(4, 4)
                        .mesh())
                .tolerance(1e-3)
                .region("all", Solid.of(Elastic.ofSpeeds(2000, 400, 200)))
                .exterior("outer", Aml.defaults())
                .source(Force.at(0, 0).value(0, 1));
        Results results = Results.of(
                Harmonic.at(30).wavenumber(0.3), ground, Outputs.none().probes(List.of(new double[] {3, 1, 0}), "uy"));
        Table probes = results.table("probes");
        assertNear(
                new Complex(probes.numbers("re")[0], probes.numbers("im")[0]),
                new Complex(-7.99872e-10, -6.85418e-10),
                1e-3);
        assertThat(results.summary()).containsEntry("tolerance_met", true);
        assertThat(results.log().warnings()).isEmpty();
    }

    /** Its field is (i/4) H₀(κr), whether it travels, all but grazes or fades. */
    @ParameterizedTest
    @ValueSource(doubles = {1, 2.97, 3.03, 4})
    void aLineSourceRadiatesAtAnyWavenumber(double kz) {
        for (Exterior exterior : List.of(Aml.defaults().order(5), Dtn.defaults())) {
            HarmonicResult result = Harmonic.at(3)
                    .wavenumber(kz)
                    .errorEstimate(false)
                    .solve(Model.on(Disk.of(1).divisions(3).mesh())
                            .order(5)
                            .region("all", Acoustic.of(UNIT))
                            .exterior("outer", exterior)
                            .source(Monopole.at(0, 0)));
            for (double r : new double[] {0.9, 2}) {
                Complex exact = Bessel.hankel(0, new Complex(9 - kz * kz).sqrt().multiply(r))
                        .value(0)
                        .multiply(new Complex(0, kz * 0.7).exp())
                        .multiply(new Complex(0, 0.25));
                assertNear(result.probe("pressure", 0, r, 0.7), exact, 3e-4);
                assertThat(result.probe("scattered_pressure", 0, r, 0.7).norm()).isLessThan(3e-4 * exact.norm());
                assertNear(result.probe("vz", 0, r, 0.7), exact.multiply(kz / (6 * Math.PI)), 3e-4);
            }
        }
    }

    private static Model pipe(Physics outside) {
        return Model.on(new Wireframe()
                        .node("bore", 0.05)
                        .node("skin", 0.055)
                        .node("end", 0.06)
                        .line("wall", "bore", "skin")
                        .line("round", "skin", "end")
                        .mesh())
                .order(6)
                .region("wall", Solid.of(PIPE))
                .region("round", outside)
                .exterior("end", Aml.defaults());
    }

    private static void assertHasWave(Dispersion search, Model model, Complex exact, double relative) {
        DispersionCurves curves = search.solve(model);
        assertNear(
                Collections.min(
                        curves.waves().stream()
                                .map(DispersionCurves.Wave::wavenumber)
                                .toList(),
                        Comparator.comparingDouble(k -> k.subtract(exact).norm())),
                exact,
                relative);
    }

    /** The values are roots of the determinant of Bessel functions. */
    @Test
    void aRadialLineGivesTheWavesOfBuriedAndImmersedPipes() {
        Model buried = pipe(Solid.of(Elastic.ofSpeeds(1900, 900, 300))).harmonic(0);
        assertHasWave(Dispersion.at(30e3).count(3), buried, new Complex(57.76136, 2.54567), 1e-5);
        assertHasWave(Dispersion.at(30e3).count(3), buried, new Complex(34.01178, 1.52131), 1e-5);
        assertHasWave(
                Dispersion.at(30e3).count(3),
                pipe(Acoustic.of(Fluid.of(1000, 1500))).axisymmetric(),
                new Complex(33.97395, 0.112982),
                1e-5);
    }

    /** At a low frequency they are Korteweg's wave in the water, and a beam's that carries the water along. */
    @Test
    void aFilledPipeHasItsLongWaves() {
        Model filled = Model.on(new Wireframe()
                        .node("axis", 0)
                        .node("bore", 0.05)
                        .node("skin", 0.055)
                        .line("inside", "axis", "bore")
                        .line("wall", "bore", "skin")
                        .mesh())
                .order(5)
                .region("wall", Solid.of(Elastic.STEEL))
                .region("inside", Acoustic.of(Fluid.of(1000, 1500)));
        double omega = 2 * Math.PI * 10;
        double bore = 0.05 * 0.05;
        double skin = 0.055 * 0.055;
        double yielding = 2 * 2.25e9 / 210e9 * ((skin + bore) / (skin - bore) + 0.3);
        assertHasWave(
                Dispersion.at(10).count(1),
                filled.harmonic(0),
                new Complex(omega / 1500 * Math.sqrt(1 + yielding)),
                2e-3);
        double massOverStiffness = (7850 * (skin - bore) + 1000 * bore) / (210e9 * (skin * skin - bore * bore) / 4);
        assertHasWave(
                Dispersion.at(10).count(1),
                filled.harmonic(1),
                new Complex(Math.pow(massOverStiffness * omega * omega, 0.25)),
                2e-3);
    }

    /** A free rod's bending wave is that of its meshed section, and so are its group velocity and its cut-off. */
    @Test
    void aRadialLineAgreesWithTheWholeSection() {
        Solid steel = Solid.of(PIPE);
        DispersionCurves line = Dispersion.at(120e3)
                .count(1)
                .solve(Model.on(Line.of(0, 0.01).divisions(2).mesh())
                        .order(5)
                        .harmonic(1)
                        .region("all", steel));
        DispersionCurves section = Dispersion.at(120e3)
                .count(1)
                .solve(Model.on(Disk.of(0.01).divisions(1).mesh()).order(6).region("all", steel));
        assertNear(line.waves().get(0).wavenumber(), section.waves().get(0).wavenumber(), 1e-4);
        assertThat(line.waves().get(0).groupVelocity())
                .isCloseTo(section.waves().get(0).groupVelocity(), withinPercentage(0.01));
        assertThat(Collections.max(line.cutOffs()))
                .isCloseTo(1.841184 * 3260 / (2 * Math.PI * 0.01), withinPercentage(1e-3));
    }

    /** A long thin cylinder's ovalling modes are those of a ring: ω² = D n²(n² - 1)² / (ρ t R⁴ (n² + 1)). */
    @Test
    void aShellFollowsAHarmonicAndAWavenumber() {
        double thickness = 1e-3;
        Shell wall = Shell.of(Elastic.of(1000, 1e9, 0), thickness);
        double ring = Math.sqrt(1e9 * thickness * thickness / 12 / 1000 * 9 * 64 / 10) / (2 * Math.PI);
        Model meridian = Model.on(new Wireframe()
                        .node("a", 1, 0)
                        .node("b", 1, 2)
                        .line("wall", "a", "b")
                        .divisions(2)
                        .mesh())
                .order(3)
                .harmonic(3)
                .region("wall", wall);
        assertThat(frequencies(meridian, 1)[0]).isCloseTo(ring, withinPercentage(0.01));
        Model section = Model.on(Annulus.of(1, 2).divisions(1, 16).mesh())
                .order(4)
                .wavenumber(0.5)
                .region("inner", wall);
        Model cut = meridian.boundary("a", Fixed.of(Freedom.UX, Freedom.UZ))
                .boundary("b", Fixed.of(Freedom.UX, Freedom.UZ))
                .order(6);
        double lowest = frequencies(cut.harmonic(9), 1)[0];
        assertThat(DoubleStream.of(frequencies(section.wavenumber(Math.PI / 2).order(5), 8))
                        .map(found -> Math.abs(found / lowest - 1))
                        .min()
                        .orElseThrow())
                .isLessThan(2e-3);
    }

    /** A clamped disk under a pressure p sags by pR⁴/64D, with the moment (1 + ν) pR²/16 at its centre. */
    @Test
    void aShellNeedsNoHarmonic() {
        Response disk = Static.defaults()
                .solve(Model.on(Line.of(0, 1).divisions(2).mesh())
                        .order(4)
                        .axisymmetric()
                        .region(
                                "all",
                                Shell.of(Elastic.of(1, 12e6 * 0.91, 0.3), 0.01).theory(Theory.KIRCHHOFF))
                        .boundary("xmax", Fixed.all())
                        .source(Traction.on("all", 0, 1)))
                .get(0);
        assertThat(disk.probe("uy", 0, 0).getReal()).isCloseTo(1.0 / 64, withinPercentage(0.01));
        assertThat(disk.probe("mzz", 0, 0).norm()).isCloseTo(1.3 / 16, withinPercentage(0.01));
    }

    /** The first spinning mode of a round duct has the axial wavenumber √(k² - 1.841184²). */
    @Test
    void aPortFollowsAHarmonic() {
        HarmonicResult result = Harmonic.at(3)
                .solve(Model.on(Rectangle.of(1, 2).divisions(2, 4).mesh())
                        .order(5)
                        .harmonic(1)
                        .region("all", Acoustic.of(UNIT))
                        .exterior("ymax", new HardyPort())
                        .boundary(
                                "ymin",
                                new Pressure(Property.ofPosition(at -> new Complex(
                                        Bessel.j(1, 1.841184 * at[0]).value(1))))));
        assertNear(
                result.probe("pressure", 1, 1.7),
                new Complex(0, 1.7 * Math.sqrt(9 - 1.841184 * 1.841184))
                        .exp()
                        .multiply(Bessel.j(1, 1.841184).value(1)),
                1e-4);
    }

    /** Only a slanting grain leaves a system unsymmetric, and either form gives a solution of Z. */
    @Test
    void aWetSolidHasASymmetricSystem() {
        Elastic grained = Elastic.of(
                1500, new Orthotropic(new double[] {9e9, 2e9, 3e9}, new double[] {1e9, 1e9, 2e9}, new double[3]));
        for (Elastic wall : List.of(grained, grained.axes(Vectors.of(0, 1, 1), Vectors.of(1)))) {
            Model rod = Model.on(new Wireframe()
                            .node("axis", 0)
                            .node("skin", 1)
                            .node("end", 2)
                            .line("wall", "axis", "skin")
                            .line("round", "skin", "end")
                            .mesh())
                    .order(4)
                    .harmonic(1)
                    .region("wall", Solid.of(wall))
                    .region("round", Acoustic.of(Fluid.of(1000, 1500)))
                    .exterior("end", Aml.defaults());
            Complex omega = new Complex(3000);
            Problem problem = rod.assemble(Band.at(3000), new Log());
            FrequencySystem system = new FrequencySystem(problem, rod.solver());
            assertThat(system.scaledAt(omega, problem.reduction()).matrix().isSymmetric())
                    .isEqualTo(wall.equals(grained));
            DenseMatrix loads =
                    DenseMatrix.of(problem.reduction().freeCount(), 1, (row, unused) -> new Complex(row, 1));
            try (FrequencySystem.Factorised factors = system.factorise(omega)) {
                assertThat(system.at(omega)
                                .times(factors.solve(loads))
                                .minus(loads)
                                .norm())
                        .isLessThan(1e-6 * loads.norm());
            }
        }
    }

    @Test
    void whatBreaksTheSymmetryIsRefusedByName() {
        Model air = Model.on(Annulus.of(1, 2).angles(-90, 90).divisions(1, 4).mesh())
                .region("all", Acoustic.of(UNIT))
                .exterior("outer", Aml.defaults())
                .boundary("inner", Velocity.of(1));
        Map.of(
                        "plane wave",
                        air.harmonic(1).source(PlaneWave.along(0, 1)),
                        "monopole",
                        air.harmonic(1).source(Monopole.at(0, 1.5)),
                        "off the plane",
                        air.wavenumber(1).source(Monopole.at(0, 1.5, 1)),
                        "'bem'",
                        air.harmonic(1).exterior("outer", new Bem()),
                        "'hardy'",
                        air.wavenumber(1).exterior("outer", new Hardy()),
                        "'wavenumber'",
                        air.wavenumber(0.5).source(PlaneWave.along(1, 0)),
                        "'plane_strain'",
                        air.wavenumber(1).region("all", PlaneStrain.of(PIPE)),
                        "'density' of 'all'",
                        air.harmonic(1)
                                .region(
                                        "all",
                                        Solid.of(Elastic.of(
                                                Property.ofPosition(at -> new Complex(30 + at[2])),
                                                Property.of(1),
                                                Property.of(0)))))
                .forEach(
                        (name, model) -> assertThatThrownBy(() -> Harmonic.at(1).solve(model))
                                .isInstanceOf(InputException.class)
                                .hasMessageContaining(name));
    }
}
