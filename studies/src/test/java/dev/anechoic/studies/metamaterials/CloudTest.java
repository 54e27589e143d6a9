package dev.anechoic.studies.metamaterials;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.anechoic.boundaries.sommerfeld.Sommerfeld;
import dev.anechoic.elements.periodic.Bloch;
import dev.anechoic.elements.solid.Antiplane;
import dev.anechoic.elements.solid.Elastic;
import dev.anechoic.elements.structure.Displacement;
import dev.anechoic.elements.structure.Fixed;
import dev.anechoic.elements.structure.Freedom;
import dev.anechoic.elements.wave.PlaneWave;
import dev.anechoic.fem.form.Property;
import dev.anechoic.solvers.special.Bessel;
import dev.anechoic.solvers.special.ComplexOrders;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.studies.harmonic.Harmonic;
import dev.anechoic.studies.model.Model;
import dev.anechoic.studies.trefftz.CloudField;
import dev.anechoic.studies.trefftz.PointCloud;
import dev.anechoic.studies.trefftz.Trefftz;
import dev.anechoic.tests.support.Grids;
import dev.anechoic.tests.support.Near;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Fu and others' cavity, crystal and slab on clouds that have no mesh. */
class CloudTest {
    private static final Antiplane EPOXY = Antiplane.of(Elastic.ofSpeeds(1180, 2, 1));
    private static final Antiplane GOLD = Antiplane.of(Elastic.ofSpeeds(19500, 3, 1239.0 / 1161));
    private static final double RADIUS = Math.sqrt(0.4 / Math.PI);
    private static final double UNIT = 1 / (2 * Math.PI);
    private static final Model CAVITY = PointCloud.model()
            .region("all", EPOXY)
            .exterior("outer", Sommerfeld.defaults())
            .source(PlaneWave.along(1, 0));
    private static final Model CRYSTAL =
            PointCloud.model().region("epoxy", EPOXY).region("gold", GOLD);

    /** Rings about a hole of radius one. */
    private static PointCloud rings(double outer, double spacing) {
        List<PointCloud.Point> points = new ArrayList<>();
        double[] radii = Grids.even(1, outer, (int) Math.round((outer - 1) / spacing));
        for (int ring = 0; ring < radii.length; ring++) {
            long count = Math.round(2 * Math.PI * radii[ring] / spacing);
            int outwards = ring == 0 ? -1 : ring == radii.length - 1 ? 1 : 0;
            for (int i = 0; i < count; i++) {
                double cosine = Math.cos(2 * Math.PI * i / count);
                double sine = Math.sin(2 * Math.PI * i / count);
                points.add(new PointCloud.Point(
                        radii[ring] * cosine,
                        radii[ring] * sine,
                        "epoxy",
                        outwards * cosine,
                        outwards * sine,
                        outwards < 0 ? "hole" : outwards > 0 ? "outer" : ""));
            }
        }
        return new PointCloud(points);
    }

    /** A square grid over a row of unit cells, with a gold disc in all but the plain ones at each end. */
    private static PointCloud row(int cells, int plain, int steps) {
        List<PointCloud.Point> points = new ArrayList<>();
        for (int i = 0; i <= cells * steps; i++) {
            for (int j = 0; j <= steps; j++) {
                int nx = i == 0 ? -1 : i == cells * steps ? 1 : 0;
                int ny = j == 0 ? -1 : j == steps ? 1 : 0;
                double x = (double) i / steps;
                double y = (double) j / steps;
                double beyond = x < plain || x > cells - plain ? 1 : Math.hypot(x % 1 - 0.5, y - 0.5) - RADIUS;
                if (nx * ny == 0 && Math.abs(beyond) * steps > 0.4) {
                    points.add(new PointCloud.Point(
                            x,
                            y,
                            beyond > 0 ? "epoxy" : "gold",
                            nx,
                            ny,
                            nx < 0 ? "left" : nx > 0 ? "right" : ny != 0 ? "sides" : ""));
                }
            }
        }
        long around = 4 * Math.round(Math.PI * RADIUS * steps / 2);
        for (int cell = plain; cell < cells - plain; cell++) {
            for (int i = 0; i < 2 * around; i++) {
                double cosine = Math.cos(2 * Math.PI * i / around);
                double sine = Math.sin(2 * Math.PI * i / around);
                int outwards = i < around ? 1 : -1;
                points.add(new PointCloud.Point(
                        cell + 0.5 + RADIUS * cosine,
                        0.5 + RADIUS * sine,
                        i < around ? "gold" : "epoxy",
                        outwards * cosine,
                        outwards * sine,
                        ""));
            }
        }
        return new PointCloud(points);
    }

    /** The errors within r = 5 of the scattered field, and of the real part of the total one. */
    private static double[] errors(double k, double spacing, int degree, int terms) {
        PointCloud cloud = rings(10, spacing);
        List<Complex> found = Trefftz.at(k * UNIT)
                .degree(degree)
                .outgoingTerms(terms)
                .solve(cloud, CAVITY)
                .get(0)
                .values();
        int last = (int) k + 14;
        ComplexOrders wall = Bessel.hankel(last, k);
        double[] sums = new double[4];
        for (int point = 0; point < found.size(); point++) {
            double x = cloud.points().get(point).x();
            double y = cloud.points().get(point).y();
            if (Math.hypot(x, y) < 5.001) {
                ComplexOrders hankel = Bessel.hankel(last, k * Math.hypot(x, y));
                Complex scattered = IntStream.rangeClosed(0, last)
                        .mapToObj(n -> hankel.value(n)
                                .divide(wall.derivative(n))
                                .multiply(Complex.I.pow(n))
                                .multiply((n == 0 ? -1 : -2)
                                        * wall.derivative(n).getReal()
                                        * Math.cos(n * Math.atan2(y, x))))
                        .reduce(Complex.ZERO, Complex::add);
                Complex total = scattered.add(new Complex(0, k * x).exp());
                Complex error = found.get(point).subtract(total);
                double[] parts = {error.norm(), scattered.norm(), error.getReal(), total.getReal()};
                Arrays.setAll(sums, i -> sums[i] + parts[i] * parts[i]);
            }
        }
        return new double[] {Math.sqrt(sums[0] / sums[1]), Math.sqrt(sums[2] / sums[3])};
    }

    /** The errors level off at those of the truncated problem's exact solution. */
    private static void assertPlateau(double[] found, double scattered, double total) {
        assertThat(found[0]).isCloseTo(scattered, withinPercentage(5));
        assertThat(found[1]).isCloseTo(total, withinPercentage(5));
    }

    @Test
    void aCavityWithOutgoingWaves() {
        assertThat(errors(1, 0.25, 6, 3)[0]).isLessThan(1e-3);
    }

    @Test
    @Tag("validation")
    void aCavityAtShorterWavesAndWithTheFirstOrderAbsorber() {
        assertThat(errors(5, 0.17, 8, 5)[1]).isLessThan(5e-4);
        assertPlateau(errors(1, 0.25, 6, 0), 3.887e-2, 6.29e-3);
        assertPlateau(errors(5, 0.17, 8, 0), 7.38e-3, 2.00e-3);
    }

    @Test
    @Tag("long")
    void theFirstOrderAbsorberAtTheShortestWaves() {
        assertPlateau(errors(10, 0.075, 8, 0), 3.88e-3, 1.45e-3);
    }

    @Test
    void theFieldIsKnownBetweenThePointsAndOnlyThere() {
        CloudField field =
                Trefftz.at(UNIT).outgoingTerms(4).solve(rings(4, 0.2), CAVITY).get(0);
        Near.absolute(field.scatteredAt(1, 0), -0.89364, -0.02659, 1e-3);
        Near.absolute(field.scatteredAt(-1, 0), 0.06666, -0.75406, 1e-3);
        Near.absolute(field.at(0, 3), 1.24378, 0.10321, 1e-3);
        assertThatThrownBy(() -> field.at(0.8, 0)).hasMessageContaining("outside the cloud");
        assertThatThrownBy(() -> field.at(4.2, 0)).hasMessageContaining("outside the cloud");
    }

    @ParameterizedTest
    @CsvSource({"0.2, 3.14159265, 0.79675", "0.5, 3.14159265, 2.41794", "1, 1.33847, 0"})
    void theCrystalsComplexBands(double frequency, double real, double imaginary) {
        Complex k = Trefftz.at(frequency)
                .on(new double[] {1, 0}, new double[] {0, 1})
                .wavenumbers(row(1, 0, 30), CRYSTAL)
                .wavenumbers(frequency)
                .get(0);
        Near.absolute(new Complex(Math.abs(k.getReal()), k.getImaginary()), real, imaginary, 2e-3);
    }

    @Test
    @Tag("long")
    void aSlabOfNineCells() {
        Model slab = CRYSTAL.boundary("left", Displacement.of(Freedom.UZ, Property.of(1)))
                .boundary("sides", Bloch.period(0, 1))
                .exterior("right", Sommerfeld.defaults());
        double[] found = Trefftz.at(0.1, 0.2, 0.5, 1).outgoingTerms(0).solve(row(13, 2, 24), slab).stream()
                .mapToDouble(field -> 20 * Math.log10(field.average("right").norm()))
                .toArray();
        assertThat(found[0]).isCloseTo(-12.78, within(0.2));
        assertThat(found[1]).isCloseTo(-68.85, within(0.5));
        assertThat(found[2]).isLessThan(-150);
        assertThat(found[3]).isCloseTo(-8.45, within(1.0));
    }

    @Test
    void aDiscOfTheSameSolidLetsAWaveThrough() {
        Model plain = CRYSTAL.region("gold", EPOXY)
                .boundary("left", Displacement.of(Freedom.UZ, Property.of(2)), "twice")
                .boundary("sides", Bloch.period(0, 1))
                .exterior("right", Sommerfeld.defaults());
        CloudField field = Trefftz.at(3 * UNIT)
                .outgoingTerms(0)
                .solve(row(1, 0, 16), plain)
                .get(0);
        assertThat(field.caseName()).isEqualTo("twice");
        Near.absolute(field.average("right"), new Complex(0, 3).exp().multiply(2), 1e-4);
        Near.absolute(field.at(0.17, 0.52), new Complex(0, 0.51).exp().multiply(2), 1e-4);
    }

    @Test
    void aFaultyCloudIsRefusedAtItsFirstBadPoint() {
        Trefftz bands = Trefftz.at(0.2).on(new double[] {1, 0}, new double[] {0, 1});
        List<PointCloud.Point> good = row(1, 0, 12).points();
        Function<List<PointCloud.Point>, String> fault = points -> String.valueOf(
                catchThrowableOfType(InputException.class, () -> bands.wavenumbers(new PointCloud(points), CRYSTAL)));
        assertThat(fault.apply(good.subList(1, good.size()))).contains("(1, 0.08333)", "no partner");
        assertThat(fault.apply(good.subList(0, good.size() - 1))).contains("'gold'", "no partner");
        assertThat(fault.apply(
                        Stream.concat(good.stream(), Stream.of(good.get(20))).toList()))
                .contains("more than once");
        assertThat(fault.apply(Stream.concat(good.stream(), Stream.of(new PointCloud.Point(2, 2, "gold", 0, 0, "left")))
                        .toList()))
                .contains("needs its outward normal");
        assertThat(fault.apply(Stream.concat(good.stream(), Stream.of(PointCloud.Point.inside(2, 2, "lead")))
                        .toList()))
                .contains("'lead' has no physics");
        assertThatThrownBy(() -> Trefftz.at(1).solve(rings(2, 0.25), CAVITY.boundary("hoel", Fixed.all())))
                .hasMessageContaining("hole");
        assertThatThrownBy(() -> Harmonic.at(1).errorEstimate(false).solve(CAVITY))
                .hasMessageContaining("no elements");
    }
}
