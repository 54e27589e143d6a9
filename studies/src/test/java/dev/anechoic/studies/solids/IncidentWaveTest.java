package dev.anechoic.studies.solids;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.anechoic.boundaries.aml.Aml;
import dev.anechoic.boundaries.sommerfeld.Sommerfeld;
import dev.anechoic.elements.solid.Antiplane;
import dev.anechoic.elements.solid.Elastic;
import dev.anechoic.elements.solid.ElasticWave;
import dev.anechoic.elements.solid.Orthotropic;
import dev.anechoic.elements.solid.PlaneStrain;
import dev.anechoic.elements.solid.Solid;
import dev.anechoic.elements.structure.Fixed;
import dev.anechoic.elements.structure.Freedom;
import dev.anechoic.elements.structure.Symmetry;
import dev.anechoic.elements.wave.PlaneWave;
import dev.anechoic.fem.form.Property;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Source;
import dev.anechoic.meshio.shapes.Annulus;
import dev.anechoic.meshio.shapes.Box;
import dev.anechoic.meshio.shapes.Rectangle;
import dev.anechoic.solvers.dense.Lu;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.plugin.Options;
import dev.anechoic.solvers.special.Bessel;
import dev.anechoic.solvers.special.ComplexOrders;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.studies.harmonic.Harmonic;
import dev.anechoic.studies.harmonic.HarmonicResult;
import dev.anechoic.studies.model.Model;
import dev.anechoic.tests.support.Grids;
import dev.anechoic.tests.support.Meshes;
import dev.anechoic.tests.support.Near;
import java.util.List;
import java.util.Map;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Elastic plane waves against closed forms and series. The rock has a shear speed of one and a Poisson's ratio of 1/4. */
class IncidentWaveTest {
    private static final double ROOT = Math.sqrt(3);
    private static final Elastic ROCK = Elastic.ofSpeeds(1, ROOT, 1);
    private static final Elastic SOIL = Elastic.ofSpeeds(0.8, 1.2, 0.5).lossFactor(0.06);
    private static final int TERMS = 25;

    private static Harmonic quickly(double frequency) {
        return Harmonic.at(frequency).errorEstimate(false);
    }

    /** Ground below y = 0, with the cells that a namer gives. */
    private static Model site(Grids.Namer cells) {
        return Model.on(Grids.of(
                        Grids.even(-1, 1, 4),
                        Grids.even(-1.5, 0, 6),
                        cells,
                        (x, y) -> Math.abs(x) == 1 || y == -1.5 ? "open" : ""))
                .exterior("open", Aml.defaults());
    }

    @ParameterizedTest
    @CsvSource({"P, 1.12109, 1.69010", "SV, 1.73205, 1", "SH, 2, 0"})
    void flatGroundMovesAsTheReflectionCoefficientsSay(ElasticWave kind, double level, double vertical) {
        Model model = Model.on(Box.between(new double[] {-1, -1, -1}, new double[] {1, 1, 0})
                        .divisions(1, 1, 1)
                        .cells(Shape.HEXAHEDRON)
                        .mesh())
                .region("all", Solid.of(ROCK))
                .exteriors(List.of("xmin", "xmax", "ymin", "ymax", "zmin"), Sommerfeld.defaults())
                .source(PlaneWave.along(0.3, 0.4, ROOT / 2).wave(kind));
        HarmonicResult result = quickly(0.1).solve(model);
        assertThat(Math.hypot(
                        result.probe("ux", 0.2, 0.1).norm(),
                        result.probe("uy", 0.2, 0.1).norm()))
                .isCloseTo(level, within(1e-5));
        assertThat(result.probe("uz", 0.2, 0.1).norm()).isCloseTo(vertical, within(1e-5));
        assertThat(result.probe("sxz", 0.2, 0.1).norm()).isLessThan(1e-12);
    }

    @Test
    void aLayerAmplifiesARisingShearWave() {
        Model model = site((x, y) -> y > -0.5 ? "soil" : "rock")
                .region("soil", PlaneStrain.of(SOIL))
                .region("rock", PlaneStrain.of(ROCK))
                .source(PlaneWave.along(0, 1).wave(ElasticWave.SV));
        HarmonicResult result = Harmonic.at(0.23).solve(model);
        Complex speed = new Complex(1, -0.06).sqrt().multiply(0.5);
        Complex phase = speed.reciprocal().multiply(2 * Math.PI * 0.23 * 0.5);
        Complex gain = phase.cos()
                .subtract(phase.sin().multiply(speed).multiply(0.8).multiplyPlusI())
                .reciprocal();
        Near.relative(
                result.probe("ux", 0.3, 0),
                gain.multiply(new Complex(0, -Math.PI * 0.23).exp()).multiply(2),
                1e-12);
        assertThat(result.log().warnings()).isEmpty();
    }

    @Test
    void aRayleighWaveHasItsSpeedAndItsEllipse() {
        HarmonicResult result = quickly(0.3)
                .solve(site((x, y) -> "rock")
                        .region("rock", PlaneStrain.of(ROCK))
                        .source(PlaneWave.along(1).wave(ElasticWave.RAYLEIGH)));
        double speed = Math.sqrt(2 - 2 / ROOT);
        Near.absolute(result.probe("uy", 0.7, 0), new Complex(0, 2 * Math.PI * 0.3 * 0.7 / speed).exp(), 1e-9);
        assertThat(result.probe("ux", 0.7, 0).norm()).isCloseTo(0.68125, within(1e-5));
    }

    /** In a block whose density differs by rounding the elements carry the whole field, so they judge the free field. */
    @ParameterizedTest
    @CsvSource({"P, -1, 2", "SV, 1, 0.8", "SH, 2, 1", "RAYLEIGH, -1, 0"})
    void theElementsFindTheFreeFieldOfLayeredGround(ElasticWave kind, double level, double rise) {
        Property density = Property.ofPosition(at -> new Complex(Math.abs(at[0]) < 0.5 && at[1] > -1 ? 1 + 1e-12 : 1));
        Model model = site((x, y) -> y > -0.25 ? "crust" : y > -0.75 ? "soil" : "rock")
                .order(6)
                .region("crust", Solid.of(Options.with(Elastic.ofSpeeds(1, 1.4, 0.7), "density", density)))
                .region("soil", Solid.of(Options.with(SOIL, "density", density)))
                .region("rock", Solid.of(Options.with(ROCK.lossFactor(0.02), "density", density)))
                .source(PlaneWave.along(level, rise).wave(kind));
        HarmonicResult result = quickly(0.4).solve(model);
        String component = kind == ElasticWave.SH ? "uz" : "uy";
        for (double depth : new double[] {0, -0.6, -1.2}) {
            assertThat(result.probe(component, 0.1, depth).norm()).isGreaterThan(0.01);
            assertThat(result.probe("scattered_" + component, 0.1, depth).norm())
                    .isBetween(1e-14, 1e-4);
        }
    }

    /** Trifunac, "Scattering of plane SH waves by a semi-cylindrical canyon". */
    @ParameterizedTest
    @CsvSource({"30", "0"})
    void aCanyonUnderAnShWaveFollowsTrifunacsSeries(double elevation) {
        double angle = Math.toRadians(elevation);
        Model model = Model.on(Annulus.of(1, 2)
                        .angles(180, 360)
                        .divisions(2, 10)
                        .geometryOrder(4)
                        .mesh())
                .order(5)
                .region("all", Antiplane.of(ROCK))
                .exterior("outer", Aml.defaults())
                .source(PlaneWave.along(Math.cos(angle), Math.sin(angle)).wave(ElasticWave.SH));
        HarmonicResult result = quickly(0.5).solve(model);
        ComplexOrders hankel = Bessel.hankel(TERMS, Math.PI);
        for (double theta : new double[] {Math.PI, 4, 5.5, 2 * Math.PI}) {
            // On the wall, the Wronskian gives J - H J'/H' = 2i / (π ka H').
            Complex exact = Complex.ZERO;
            for (int n = 0; n <= TERMS; n++) {
                exact = exact.add(Complex.I
                        .pow(n + 1)
                        .divide(hankel.derivative(n))
                        .multiply((n == 0 ? 4 : 8) * Math.cos(n * angle) * Math.cos(n * theta) / (Math.PI * Math.PI)));
            }
            Near.absolute(result.probe("uz", Math.cos(theta), Math.sin(theta)), exact, 2e-4);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"P", "SV"})
    void aRoundCavityFollowsItsSeriesToTheTolerance(ElasticWave kind) {
        Model model = Model.on(
                        Annulus.of(1, 2).divisions(1, 12).geometryOrder(5).mesh())
                .tolerance(1e-3)
                .region("all", PlaneStrain.of(ROCK))
                .exterior("outer", Aml.defaults())
                .source(PlaneWave.along(1).wave(kind));
        HarmonicResult result = Harmonic.at(1 / Math.PI).solve(model);
        assertThat(result.toleranceMet()).isTrue();
        assertThat(result.log().warnings()).isEmpty();
        for (double theta : new double[] {0.3, 1.9, 3.5}) {
            double[] at = {Math.cos(theta), Math.sin(theta)};
            Complex radial = result.probe("ux", at)
                    .multiply(at[0])
                    .add(result.probe("uy", at).multiply(at[1]));
            Near.absolute(radial, radialOnCavity(kind, 2, theta), 1e-3);
        }
    }

    /** The potentials of Pao and Mow, "Diffraction of elastic waves and dynamic stress concentrations", at a radius of one. */
    private static Complex radialOnCavity(ElasticWave kind, double shear, double theta) {
        boolean pressure = kind == ElasticWave.P;
        double k = pressure ? shear / ROOT : shear;
        Complex sum = Complex.ZERO;
        for (int n = -TERMS; n <= TERMS; n++) {
            DenseMatrix incident = onCavity(pressure, Bessel.j(TERMS, new Complex(k)), n, shear)
                    .times(Complex.I.pow(Math.abs(n) + 3).divide(k));
            DenseMatrix outgoing = onCavity(true, Bessel.hankel(TERMS, shear / ROOT), n, shear)
                    .beside(onCavity(false, Bessel.hankel(TERMS, shear), n, shear));
            DenseMatrix amplitudes = Lu.of(outgoing.selectRows(0, 1)).solve(incident.selectRows(0, 1));
            sum = sum.add(
                    incident.minus(outgoing.times(amplitudes)).get(2, 0).multiply(new Complex(0, n * theta).exp()));
        }
        return sum;
    }

    /** The radial and shear stresses over 2μ, and the radial displacement. */
    private static DenseMatrix onCavity(boolean pressure, ComplexOrders functions, int n, double shear) {
        Complex value = functions.value(Math.abs(n));
        Complex slope = functions.derivative(Math.abs(n)).multiply(pressure ? shear / ROOT : shear);
        Complex direct = value.multiply(n * n - shear * shear / 2).subtract(slope);
        Complex crossed = slope.subtract(value).multiply(new Complex(0, n));
        List<Complex> rows = pressure
                ? List.of(direct, crossed, slope)
                : List.of(crossed, direct.negate(), value.multiply(new Complex(0, n)));
        return DenseMatrix.of(3, 1, (i, j) -> rows.get(i));
    }

    /** Half of a site, with a block whose density differs by a share. */
    private static Model halfSite(double share) {
        Property density =
                Property.ofPosition(at -> new Complex(Math.hypot(at[0], at[2]) < 0.5 && at[1] > -1 ? 1 + share : 1));
        return Model.on(Grids.of(
                        Grids.even(0, 1, 2),
                        Grids.even(-1.5, 0, 3),
                        (x, y) -> y > -0.5 ? "soil" : "rock",
                        (x, y) -> x == 1 || y == -1.5 ? "open" : x == 0 ? "middle" : ""))
                .order(5)
                .region("soil", Solid.of(Options.with(Elastic.ofSpeeds(1, 1.5, 0.8), "density", density)))
                .region("rock", Solid.of(Options.with(ROCK, "density", density)))
                .exterior("open", Sommerfeld.defaults());
    }

    /** Nothing scatters, so in the block the elements must find the free field that a cell of a 3D mesh reads. */
    @ParameterizedTest
    @CsvSource({
        "all, SV, 1, 2, 1",
        "all, SH, -1, 1, 2",
        "all, RAYLEIGH, 1, 0, -1",
        "one, SV, 0, 1, 0",
        "mirror, SV, 1, 2, 0",
        "mirror, SV, 0, 1, 0",
        "section, SH, 1, 2, 2"
    })
    void aSymmetricModelTakesAnyWave(String symmetry, ElasticWave kind, double x, double y, double z) {
        Source wave = PlaneWave.along(x, y, z).wave(kind);
        Model model = switch (symmetry) {
            case "all" -> halfSite(1e-12).allHarmonics();
            case "one" -> halfSite(1e-12).harmonic(1);
            case "mirror" -> halfSite(1e-12).boundary("middle", Symmetry.plane());
            default -> halfSite(0).exterior("middle", Sommerfeld.defaults()).wavenumber(0.4 * Math.PI * 2 / 3);
        };
        HarmonicResult result = quickly(0.2).solve(model.source(wave));
        HarmonicResult free = quickly(0.2)
                .solve(Model.on(Meshes.grouped(
                                Box.between(new double[] {-1, -1, -1}, new double[] {1, 0, 1})
                                        .divisions(1, 2, 1)
                                        .cells(Shape.HEXAHEDRON)
                                        .mesh(),
                                at -> at[1] > -0.5 ? "soil" : "rock"))
                        .order(1)
                        .region("soil", Solid.of(Elastic.ofSpeeds(1, 1.5, 0.8)))
                        .region("rock", Solid.of(ROCK))
                        .exteriors(List.of("xmin", "xmax", "ymin", "zmin", "zmax"), Sommerfeld.defaults())
                        .source(wave));
        double side = symmetry.equals("all") || symmetry.equals("mirror") ? -1 : 1;
        double off = symmetry.equals("mirror") || symmetry.equals("one") ? 0 : 0.2;
        for (double[] at :
                List.of(Vectors.of(0, -0.1), Vectors.of(0.3 * side, -0.2, off), Vectors.of(0.7 * side, -0.7, off))) {
            for (String quantity : symmetry.equals("one")
                    ? List.of("ux", "uy", "sxy")
                    : List.of("ux", "uy", "uz", "sxy", "szz", "sxz", "syz")) {
                Near.absolute(result.probe(quantity, at), free.probe(quantity, at), 1e-3);
            }
        }
    }

    @Test
    void whatHasNoFreeFieldIsRefusedByName() {
        Model flat = site((x, y) -> x < 0 ? "west" : "east")
                .region("west", PlaneStrain.of(ROCK))
                .region("east", PlaneStrain.of(ROCK));
        PlaneWave rising = PlaneWave.along(1, 2).wave(ElasticWave.P);
        Model half = Model.on(Rectangle.of(1, 1).divisions(2, 2).mesh())
                .region("all", PlaneStrain.of(ROCK))
                .boundary("xmin", Fixed.of(Freedom.UX))
                .exteriors(List.of("xmax", "ymin"), Aml.defaults());
        Map.of(
                        flat.source(PlaneWave.along(1, 2)), "must be given in a solid",
                        flat.source(rising.wave(ElasticWave.SH)), "'antiplane'",
                        flat.source(rising.wave(ElasticWave.RAYLEIGH)), "must lie in the surface",
                        flat.source(PlaneWave.along(1, -1).wave(ElasticWave.P)), "must lead up",
                        flat.source(PlaneWave.along(1).wave(ElasticWave.SV)), "grazes",
                        flat.region("east", PlaneStrain.of(SOIL)).source(rising), "level ground",
                        flat.region("east", PlaneStrain.of(Elastic.of(1, new Orthotropic())))
                                        .source(rising),
                                "'east' is not one",
                        half.source(rising), "condition of 'xmin'")
                .forEach((model, words) -> assertThatThrownBy(() -> quickly(0.1).solve(model))
                        .isInstanceOf(InputException.class)
                        .hasMessageContaining(words));
        Near.absolute(
                quickly(0.1)
                        .solve(half.source(PlaneWave.along(0, 1).wave(ElasticWave.P)))
                        .probe("ux", 1, 1),
                0,
                0,
                1e-9);
    }
}
