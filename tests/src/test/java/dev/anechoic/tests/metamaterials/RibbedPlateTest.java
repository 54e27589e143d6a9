package dev.anechoic.tests.metamaterials;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.anechoic.cli.study.Study;
import dev.anechoic.elements.ribbed.Bay;
import dev.anechoic.elements.ribbed.RibbedPlate;
import dev.anechoic.elements.ribbed.RibbedStrip;
import dev.anechoic.elements.ribbed.Ribs;
import dev.anechoic.elements.shell.Plate;
import dev.anechoic.elements.shell.Theory;
import dev.anechoic.elements.solid.Elastic;
import dev.anechoic.elements.structure.Fixed;
import dev.anechoic.elements.structure.Force;
import dev.anechoic.elements.structure.Motion;
import dev.anechoic.fem.form.Derivative;
import dev.anechoic.fem.form.Factor;
import dev.anechoic.fem.form.WeakTerm;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.model.Addition;
import dev.anechoic.meshio.shapes.Rectangle;
import dev.anechoic.studies.analysis.Table;
import dev.anechoic.studies.harmonic.Harmonic;
import dev.anechoic.studies.harmonic.Response;
import dev.anechoic.studies.identification.WaveCorrelation;
import dev.anechoic.studies.modal.Modes;
import dev.anechoic.studies.model.Model;
import dev.anechoic.studies.periodic.BandStructure;
import dev.anechoic.studies.periodic.Bands;
import dev.anechoic.studies.periodic.Dispersion;
import dev.anechoic.studies.periodic.DispersionCurves;
import dev.anechoic.tests.support.Grids;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Boutin and others' ribbed panel, and their wave correlation. */
class RibbedPlateTest {
    private static final Elastic METAL = Elastic.of(2700, 69e9, 0.3);
    private static final Elastic PLASTIC = Elastic.of(1200, 3e9, 0.3);
    private static final Ribs RIBS = Ribs.of(METAL, 0.01, 0.01, 0.1);

    private static RibbedPlate panel(Bay.Support support, boolean formula, double grams) {
        return new RibbedPlate(
                RIBS, null, Bay.of(PLASTIC, 1e-3, support).formula(formula).addedMass(grams / 1000));
    }

    private static void assertClose(double percent, double[] found, double... expected) {
        IntStream.range(0, expected.length)
                .forEach(i -> assertThat(found[i]).isCloseTo(expected[i], withinPercentage(percent)));
    }

    @ParameterizedTest
    @CsvSource({
        "CLAMPED, false, 274.0, 150.8, 129.2, 109.1",
        "BRIDGED, true, 170.38, 125.13, 112.70, 99.47",
        "CANTILEVER, true, 26.78, 17.44, 15.35, 13.27"
    })
    void baysResonateLowerWithAddedMass(
            Bay.Support support, boolean formula, double bare, double four, double six, double nine) {
        assertClose(
                0.2,
                DoubleStream.of(0, 4, 6, 9)
                        .map(grams -> panel(support, formula, grams).bayResonances()[0])
                        .toArray(),
                bare,
                four,
                six,
                nine);
    }

    @Test
    void higherModesAndLoadedBays() {
        assertClose(0.01, panel(Bay.Support.BRIDGED, true, 0).bayResonances(), 170.38, 469.65, 920.70);
        assertClose(0.01, panel(Bay.Support.CANTILEVER, true, 0).bayResonances(), 26.775, 167.80);
        DoubleUnaryOperator hertz = phase -> phase * phase * 100 * Math.sqrt(3 / 10.92 / 1.2) / (2 * Math.PI);
        assertThat(panel(Bay.Support.BRIDGED, true, 6)
                        .mass(hertz.applyAsDouble(3))
                        .getReal())
                .isCloseTo(5.4 + 1.2 * 2.17982, within(1e-5));
        assertThat(panel(Bay.Support.CANTILEVER, true, 6)
                        .mass(hertz.applyAsDouble(2.5))
                        .getReal())
                .isCloseTo(5.4 + 1.2 * 0.369778, within(1e-5));
    }

    @ParameterizedTest
    @CsvSource({
        "BRIDGED, true, 8.3373, 12.1430, 13.5139, 170.38, 182.18",
        "CANTILEVER, true, 7.9901, 12.3830, 13.6324, 26.775, 28.403",
        "CLAMPED, true, 8.2353, 14.2655, 11.2942, 274.97, 289.25",
        "CLAMPED, false, 8.2332, 14.2189, 11.7483, 274.03, 287.04"
    })
    void wavenumbersAndStopBands(
            Bay.Support support, boolean formula, double low, double middle, double high, double from, double to) {
        RibbedPlate plate = panel(support, formula, 0);
        assertClose(
                formula ? 0.05 : 0.3,
                DoubleStream.of(100, 250, 300)
                        .map(frequency -> plate.wavenumber(frequency, 0).getReal())
                        .toArray(),
                low,
                middle,
                high);
        assertClose(0.05, plate.stopBands().get(0), from, to);
    }

    @Test
    void aBareGridIsStifferAlongItsRibs() {
        RibbedPlate bare = new RibbedPlate(RIBS, null, Bay.of(Elastic.of(1e-9, 3e9, 0.3), 1e-3, Bay.Support.BRIDGED));
        assertClose(
                0.05,
                DoubleStream.of(0, Math.PI / 4)
                        .flatMap(angle -> DoubleStream.of(100, 250, 300)
                                .map(frequency ->
                                        bare.wavenumber(frequency, angle).getReal()))
                        .toArray(),
                7.8032,
                12.3379,
                13.5155,
                8.1890,
                12.9479,
                14.1837);
    }

    @Test
    void aCellOfPlateAndBeamsAgreesAtLongWaves() {
        Addition beams = assembly -> IntStream.range(0, 2)
                .forEach(axis -> assembly.add(
                        List.of(Motion.DEFLECTION, Motion.rotation(2)),
                        assembly.elements("rib" + axis),
                        List.of(
                                WeakTerm.of(
                                        Factor.INERTIA,
                                        (point, form) -> form.add(0, Derivative.VALUE, 0, Derivative.VALUE, 0.27, 0)),
                                WeakTerm.of(Factor.STIFFNESS, (point, form) -> {
                                    Derivative along = Derivative.along(axis);
                                    form.add(2 - axis, along, 2 - axis, along, 57.5, 0);
                                    form.add(1 + axis, along, 1 + axis, along, 37.313, 0);
                                    for (int pair = 0; pair < 4; pair++) {
                                        form.add(
                                                pair / 2 * (2 - axis),
                                                pair < 2 ? along : Derivative.VALUE,
                                                pair % 2 * (2 - axis),
                                                pair % 2 == 0 ? along : Derivative.VALUE,
                                                pair % 3 == 0 || axis == 0 ? 1e9 : -1e9,
                                                0);
                                    }
                                }))));
        Model cell = Model.on(Grids.of(
                        Grids.even(-0.05, 0.05, 4),
                        Grids.even(-0.05, 0.05, 4),
                        (x, y) -> "bay",
                        (x, y) -> y == 0 ? "rib0" : x == 0 ? "rib1" : ""))
                .order(5)
                .region("bay", Plate.of(PLASTIC, 1e-3).theory(Theory.KIRCHHOFF))
                .add(beams);
        double turn = 0.1 / (2 * Math.PI);
        BandStructure bands = Bands.on(new double[] {0.1, 0}, new double[] {0, 0.1})
                .count(2)
                .at(
                        new double[] {8.2332 * turn, 0},
                        new double[] {14.2189 * turn, 0},
                        new double[] {11.7483 * turn, 0},
                        new double[] {6.1096 * turn, 6.1096 * turn})
                .solve(cell);
        assertClose(
                0.5,
                new double[] {
                    bands.frequencies(0)[0], bands.frequencies(1)[0], bands.frequencies(2)[1], bands.frequencies(3)[0]
                },
                100.02,
                250.9,
                298.5,
                99.15);
    }

    @Test
    void aFinitePanelSplitsItsMode() {
        Model panel = Model.on(Rectangle.of(0.5, 0.05)
                        .divisions(4, 1)
                        .cells(Shape.QUADRILATERAL)
                        .mesh())
                .order(4)
                .region("all", panel(Bay.Support.BRIDGED, true, 0))
                .boundary("xmin", Fixed.all())
                .boundary("xmax", Fixed.all());
        assertClose(
                0.3,
                DoubleStream.of(125, 194)
                        .map(near -> Modes.near(new Complex(near), 1)
                                .solve(panel)
                                .get(0)
                                .frequency()
                                .getReal())
                        .toArray(),
                124.33,
                194.74);
        RibbedPlate ribbed = panel(Bay.Support.BRIDGED, true, 0);
        Model dead = panel.region("all", Plate.of(ribbed.material(), 0.01).theory(Theory.KIRCHHOFF));
        assertThat(Modes.lowest(1).solve(dead).get(0).frequency().getReal()).isCloseTo(132.94, withinPercentage(0.3));
        List<Response> around = Harmonic.at(124.2, 124.45)
                .errorEstimate(false)
                .solve(panel.source(Force.at(0.25, 0.025).value(1)))
                .responses();
        assertThat(around.get(0).probe("uz", 0.25, 0).getReal()
                        * around.get(1).probe("uz", 0.25, 0).getReal())
                .isNegative();
    }

    @Test
    void ribsOneWay() {
        RibbedStrip strip = new RibbedStrip(
                new Ribs(METAL, 0.01, 0.005, 0.1, 2.8625e-10), Bay.of(METAL, 1e-3, Bay.Support.BRIDGED));
        assertClose(
                0.1,
                new double[] {
                    strip.flexural(300).getReal(),
                    strip.flexural(1000).getReal(),
                    strip.torsional(300).square().getReal(),
                    strip.cutOn(1),
                    strip.guided(1000, 1).getReal()
                },
                21.345,
                25.298,
                -115.84,
                672.51,
                43.350);
    }

    @Test
    void aMeshedBayCarriesTheClampedStripsWave() {
        Model bay = Model.on(Rectangle.of(0.02, 0.09)
                        .divisions(1, 4)
                        .cells(Shape.QUADRILATERAL)
                        .mesh())
                .order(5)
                .region("all", Plate.of(METAL, 1e-3).theory(Theory.KIRCHHOFF))
                .boundary("ymin", Fixed.all())
                .boundary("ymax", Fixed.all());
        DispersionCurves curves =
                Dispersion.at(1000).on(new double[] {0.02, 0}).count(1).solve(bay);
        assertClose(
                0.1,
                new double[] {
                    curves.wavenumbers(1000).get(0).getReal(), curves.cutOffs().get(0)
                },
                43.508,
                672.51);
    }

    @ParameterizedTest
    @CsvSource({"0, 30, 0.03, 1", "0.3, 29.757, 0.0302, 0.9584"})
    void correlationFindsADecayingWave(double echo, double wavenumber, double decay, double correlation) {
        Complex ik = new Complex(-0.9, 30);
        List<double[]> points = IntStream.rangeClosed(0, 20)
                .mapToObj(j -> new double[] {0.025 * j})
                .toList();
        WaveCorrelation.Match match = new WaveCorrelation(
                        points,
                        points.stream()
                                .map(x -> ik.multiply(x[0])
                                        .exp()
                                        .add(ik.multiply(0.5 - x[0]).exp().multiply(echo)))
                                .toList(),
                        points.stream().mapToDouble(x -> 1).toArray())
                .along(new double[] {1}, true)
                .orElseThrow();
        assertThat(match.wavenumber().getReal()).isCloseTo(wavenumber, within(0.01));
        assertThat(new double[] {match.wavenumber().getImaginary() / wavenumber, match.correlation()})
                .containsExactly(new double[] {decay, correlation}, within(5e-4));
    }

    @Test
    void aStudyFindsTheWaveInAMeasuredField(@TempDir Path folder) throws IOException {
        StringBuilder rows = new StringBuilder("x [mm],y [mm],re,im\n");
        for (int i = 0; i < 400; i++) {
            int x = 25 * (i % 20);
            int y = 25 * (i / 20);
            double phase = 30 * (x + y) / Math.sqrt(2) / 1000;
            rows.append(x + "," + y + "," + Math.cos(phase) + "," + Math.sin(phase) + "\n");
        }
        Files.writeString(folder.resolve("field.csv"), rows);
        Table found = Study.read(Files.writeString(
                        folder.resolve("study.yaml"),
                        "analysis: {type: wavenumbers, frequencies: [100], file: field.csv, angles: [45]}"))
                .solve()
                .table("wavenumbers");
        assertThat(found.numbers("k_re")).containsExactly(new double[] {30}, within(1e-3));
        assertThat(found.numbers("correlation")).containsExactly(new double[] {1}, within(1e-6));
    }
}
