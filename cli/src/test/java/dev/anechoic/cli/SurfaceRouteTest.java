package dev.anechoic.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.anechoic.cli.study.Study;
import dev.anechoic.studies.analysis.Results;
import dev.anechoic.tests.support.Tools;
import java.nio.file.Path;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A tolerance takes boundary elements where the hull would hold mostly empty fluid. */
class SurfaceRouteTest {
    private static final String STUDY = """
            mesh: {body: pair.geo, cells_per_turn: 6}
            tolerance: 1e-2
            regions: {fluid: {physics: acoustic, material: {density: 1, sound_speed: 1}}}
            boundaries: {body: soft}
            sources: [{type: plane_wave, direction: [1, 0, 0]}]
            analysis: {type: harmonic, frequencies: [0.01 / (2 * pi)]}
            outputs: {far_field: {plane: xz, count: 4}, field: false}
            """;

    @TempDir
    Path folder;

    @BeforeEach
    void needsGmsh() {
        Tools.require("gmsh");
    }

    private Study pair(double distance, String... settings) {
        Studies.write(
                folder,
                "pair.geo",
                "SetFactory(\"OpenCASCADE\"); Sphere(1) = {0, 0, 0, 1}; Sphere(2) = {0, " + distance + ", 0, 1};\n");
        return Study.read(Studies.write(folder, STUDY), settings);
    }

    private static int fluidCells(Study study) {
        return study.model().space().mesh().cells(3).length;
    }

    /** Each small soft sphere has the amplitude f = -a / (1 + ika), and hears the other: together 2f / (1 - f exp(ikd) / d). */
    @Tag("validation")
    @Test
    void spheresFarApartNeedNoFluid() {
        Results results = pair(30).solve();
        assertThat(results.log().warnings()).isEmpty();
        assertThat(results.log().resolved()).containsKey("exterior.body.nodes");
        Complex alone = new Complex(1, 0.01).reciprocal().negate();
        Complex echo = alone.multiply(new Complex(0, 0.3).exp()).divide(30);
        double exact = alone.multiply(2).divide(Complex.ONE.subtract(echo)).getReal();
        for (double found : results.table("far_field").numbers("re")) {
            assertThat(found).isCloseTo(exact, within(1e-2 * Math.abs(exact)));
        }
    }

    @Tag("validation")
    @Test
    void spheresSideBySideAndStudiesThatAskForItKeepTheirFluid() {
        assertThat(fluidCells(pair(2.5))).isPositive();
        assertThat(fluidCells(pair(30, "exterior.outer=aml"))).isPositive();
    }
}
