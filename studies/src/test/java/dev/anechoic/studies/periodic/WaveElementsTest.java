package dev.anechoic.studies.periodic;

import static dev.anechoic.tests.support.PeriodicModels.SLICE;
import static dev.anechoic.tests.support.PeriodicModels.sandwich;
import static dev.anechoic.tests.support.PeriodicModels.travelling;
import static dev.anechoic.tests.support.PeriodicModels.worst;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.anechoic.elements.acoustic.Acoustic;
import dev.anechoic.elements.acoustic.Fluid;
import dev.anechoic.elements.solid.Elastic;
import dev.anechoic.elements.solid.Solid;
import dev.anechoic.fem.mesh.CellType;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.MeshBuilder;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.meshio.shapes.Box;
import dev.anechoic.solvers.plugin.Options;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.studies.analysis.Frequencies;
import dev.anechoic.studies.model.Model;
import dev.anechoic.tests.support.Near;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Droz and others' sandwich beam and water-filled pipe, from one slice. Their time factor is the opposite of ours. */
class WaveElementsTest {
    @Test
    @Tag("long")
    void aSandwichBeamInFullAndReduced() {
        Dispersion dispersion = Dispersion.at(2, 100, 400, 900, 1000).on(SLICE).count(4);
        DispersionCurves full = dispersion.solve(sandwich());
        assertThat(full.cutOffs().stream()
                        .skip(3)
                        .mapToDouble(Double::doubleValue)
                        .toArray())
                .containsExactly(
                        new double[] {0, 239.50, 299.80, 487.05, 524.19, 647.87, 678.44, 701.84, 820.87}, within(0.1));
        Map<Double, double[]> expected = Map.of(
                100.0,
                new double[] {0.1487, 0.0008, 2.3471, 0.0112, 3.5948, 0.0091, 12.7889, 0.0336},
                400.0,
                new double[] {
                    0.4247, 0.0033, 0.6645, 0.0046, 5.3681, 0.0454, 7.2521, 0.0342, 7.7261, 0.0300, 26.5765, 0.0750
                });
        expected.forEach((frequency, parts) -> IntStream.range(0, parts.length / 2)
                .forEach(i ->
                        Near.among(full.wavenumbers(frequency), parts[2 * i], parts[2 * i + 1], 1e-3 * parts[2 * i])));
        assertThat(travelling(full, 900).stream()
                        .mapToDouble(k -> Math.abs(k.getReal()))
                        .sorted()
                        .toArray())
                .containsExactly(
                        new double[] {
                            0.9938, 1.2124, 9.3279, 10.4621, 12.0536, 20.1974, 35.7187, 43.4658, 70.5223, 107.1843,
                            174.7931, 196.6067
                        },
                        within(1e-3));
        Dispersion cutOn = dispersion.reduction(Dispersion.Basis.CUT_ON);
        for (Dispersion variant : List.of(cutOn.correlation(0.6), cutOn.correlation(0.95), cutOn)) {
            DispersionCurves reduced = variant.solve(sandwich());
            assertThat(reduced.unknowns()).isLessThanOrEqualTo(160);
            assertThat(DoubleStream.of(100, 400, 900).map(frequency -> worst(reduced, full, frequency)))
                    .allMatch(error -> error < (Objects.equals(variant.correlation(), 0.6) ? 1e-2 : 1e-3));
        }
    }

    @Test
    void aLongSweepOnTheCutOnBasisKeepsEveryWave() {
        Model bar = Model.on(Box.of(2, 1, 0.05)
                        .divisions(4, 2, 1)
                        .cells(Shape.HEXAHEDRON)
                        .mesh())
                .order(1)
                .region("all", Solid.of(Elastic.of(1, 2.6, 0.3).lossFactor(0.01)));
        Frequencies sweep = Frequencies.linear(0.02, 0.4, 120);
        Dispersion slice = Dispersion.over(sweep).on(Vectors.of(0, 0, 0.05)).count(4);
        DispersionCurves full = slice.solve(bar);
        DispersionCurves reduced = slice.reduction(Dispersion.Basis.CUT_ON).solve(bar);
        assertThat(sweep.values())
                .allSatisfy(
                        frequency -> assertThat(worst(reduced, full, frequency)).isLessThan(1e-4));
    }

    /** The pipe's section, swept along z if it has a length. The core is a ring about a hole too small to matter. */
    private static Model pipe(double length) {
        int around = 12;
        double[] radii = {1e-4, 0.04, 0.075, 0.08};

        CellType type = CellType.of(length > 0 ? Shape.HEXAHEDRON : Shape.QUADRILATERAL, 3);
        MeshBuilder builder = Mesh.builder("pipe");
        Map<List<Integer>, Integer> nodes = new HashMap<>();
        for (int cell = 0; cell < 3 * around; cell++) {
            int ring = cell % 3;
            int sector = cell / 3;
            builder.addToGroup(
                    ring == 2 ? "wall" : "water",
                    builder.addCell(
                            type,
                            Arrays.stream(type.lattice())
                                    .mapToInt(at -> nodes.computeIfAbsent(
                                            List.of(3 * ring + at[0], (3 * sector + at[1]) % (3 * around), at[2]),
                                            key -> {
                                                double radius =
                                                        radii[ring] + (radii[ring + 1] - radii[ring]) * at[0] / 3;
                                                double angle = 2 * Math.PI * key.get(1) / (3 * around);
                                                return builder.addNode(
                                                        radius * Math.cos(angle),
                                                        radius * Math.sin(angle),
                                                        length * at[2] / 3);
                                            }))
                                    .toArray()));
        }
        return Model.on(builder.build())
                .order(3)
                .region("wall", Solid.of(Elastic.of(7800, 190e9, 0.29)))
                .region("water", Acoustic.of(Fluid.of(1000, 1484)));
    }

    @Test
    @Tag("long")
    void aWaterFilledPipeBySectionAndBySlice() {
        DispersionCurves section = Dispersion.at(1000, 20_000).solve(pipe(0).order(4));
        DoubleStream.of(
                        9049.8, 14523.7, 6311.2, 7066.6, 13993.8, 18670.9, 399.9, 11475.2, 12622.4, 1192.1, 2366.4,
                        3910.2)
                .forEach(frequency -> assertThat(section.cutOffs())
                        .as("near %s", frequency)
                        .anyMatch(found -> Math.abs(found / frequency - 1) < 0.01));
        Dispersion slice = Dispersion.at(1000).on(Vectors.of(0, 0, 0.005)).count(7);
        DispersionCurves full = slice.solve(pipe(0.005));
        double[] exact = {9.9217, 9.9217, 6.3590, 6.3590, 4.9626, 2.0448, 1.2593};
        for (int i = 0; i < exact.length; i++) {
            Near.relative(section.wavenumbers(1000).get(i), exact[i], 0, 0.01);
            Near.relative(full.wavenumbers(1000).get(i), exact[i], 0, 0.01);
            assertThat(full.at(1000).get(i).groupVelocity())
                    .isCloseTo(section.at(1000).get(i).groupVelocity(), withinPercentage(1));
        }
        assertThat(worst(
                        Options.with(slice, "frequencies", Frequencies.of(700, 1000, 1150))
                                .reduction(Dispersion.Basis.CUT_ON)
                                .solve(pipe(0.005)),
                        full,
                        1000))
                .isLessThan(1e-3);
    }

    @Test
    void aChainFromMatrixMarketFiles(@TempDir Path folder) throws IOException {
        Path stiffness = Files.writeString(
                folder.resolve("k.mtx"),
                "%%MatrixMarket matrix coordinate real symmetric\n% two springs\n3 3 5\n1 1 4\n2 1 -4\n2 2 8\n3 2 -4\n3 3 4\n");
        Path mass = Files.writeString(
                folder.resolve("m.mtx"), "%%MatrixMarket matrix array real symmetric\n3 3\n0.5\n0\n0\n1\n0\n0.5\n");
        Dispersion chain = Dispersion.at(1 / Math.PI)
                .matrices(CellMatrices.of(stiffness, mass, 0.2).faces(new int[] {1}, new int[] {3}));
        // ω = 4 sin(k d / 2) with d = 0.1.
        DispersionCurves.Wave wave = chain.solve().waves().get(0);
        Near.absolute(wave.wavenumber(), 20 * Math.asin(0.5), 0, 1e-9);
        assertThat(wave.groupVelocity()).isCloseTo(0.2 * Math.sqrt(0.75), within(1e-9));
        Files.writeString(mass, "%%MatrixMarket matrix coordinate real general\n3 3 1\n1 4 1\n");
        assertThatThrownBy(chain::solve).isInstanceOf(InputException.class).hasMessageContaining("line 3");
    }
}
