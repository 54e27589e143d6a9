package dev.anechoic.tests.meshes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.anechoic.boundaries.aml.Aml;
import dev.anechoic.elements.acoustic.Acoustic;
import dev.anechoic.elements.acoustic.Fluid;
import dev.anechoic.elements.wave.PlaneWave;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Log;
import dev.anechoic.fem.quadrature.Gauss;
import dev.anechoic.fem.quadrature.QuadratureRule;
import dev.anechoic.meshio.domain.AutomaticDomain;
import dev.anechoic.studies.harmonic.FarField;
import dev.anechoic.studies.harmonic.Harmonic;
import dev.anechoic.studies.harmonic.HarmonicResult;
import dev.anechoic.studies.model.Model;
import dev.anechoic.tests.support.Tools;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Writes small bodies, and scatters a wave from them in a fluid of unit density and speed. */
final class Bodies {
    static final String OCC = "SetFactory(\"OpenCASCADE\");\n";

    private Bodies() {}

    static Path write(Path folder, String name, String text) {
        try {
            return Files.writeString(folder.resolve(name), text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Has Gmsh save a script's geometry or mesh under a name. */
    static Path export(Path folder, String geo, String name, String options) {
        Tools.run(Stream.concat(
                        Stream.of(gmsh(), write(folder, "source.geo", geo), "-o", folder.resolve(name)),
                        Arrays.stream(options.split(" ")))
                .toArray());
        return folder.resolve(name);
    }

    static String gmsh() {
        return System.getenv().getOrDefault("ANECHOIC_GMSH", "gmsh");
    }

    /** A hard body under a wave along x. */
    static Model scattering(Mesh mesh) {
        return Model.on(mesh)
                .region("fluid", Acoustic.of(Fluid.of(1, 1)))
                .exterior("outer", Aml.defaults())
                .source(PlaneWave.along(1, 0, 0));
    }

    /** Solves at a wavenumber, and asserts that nothing was warned of. */
    static HarmonicResult solve(Model model, double k) {
        HarmonicResult result =
                Harmonic.at(k / (2 * Math.PI)).errorEstimate(false).solve(model);
        assertThat(result.log().warnings()).isEmpty();
        return result;
    }

    /** Far below a wavelength, the mean of a hard body's far field forwards and backwards is -k²V/4π. */
    static double volumeHeard(Mesh mesh, double k) {
        FarField far = solve(scattering(mesh), k).farField();
        return -2
                * Math.PI
                * far.amplitude(1, 0, 0).add(far.amplitude(-1, 0, 0)).getReal()
                / (k * k);
    }

    /** The optical theorem says that this is 1: 4π Im F(forwards) / k, over ∫ |F|² dΩ. */
    static double extinctionOverScattering(Mesh mesh, double k) {
        FarField far = solve(scattering(mesh), k).farField();
        QuadratureRule rings = Gauss.rule(Shape.LINE, 10);
        int turns = 16;
        double scattered = 0;
        for (int ring = 0; ring < rings.size(); ring++) {
            double cosine = 2 * rings.point(ring)[0] - 1;
            double sine = Math.sqrt(1 - cosine * cosine);
            for (int turn = 0; turn < turns; turn++) {
                double angle = 2 * Math.PI * turn / turns;
                double size = far.amplitude(cosine, sine * Math.cos(angle), sine * Math.sin(angle))
                        .norm();
                scattered += size * size * rings.weight(ring) * 4 * Math.PI / turns;
            }
        }
        return 4 * Math.PI / k * far.amplitude(1, 0, 0).getImaginary() / scattered;
    }

    /** Holds a body to its volume within 2% at low frequency, and to the optical theorem within 1% at one wavelength. */
    static void holdToVolumeAndOpticalTheorem(AutomaticDomain domain, double diagonal, double volume) {
        double k = 2 * Math.PI / diagonal;
        Log log = new Log();
        assertThat(extinctionOverScattering(domain.resolving(diagonal, 2).mesh(log), k))
                .isCloseTo(1, within(0.01));
        assertThat(volumeHeard(domain.resolving(100 * diagonal, 2).mesh(log), k / 100))
                .isCloseTo(volume, withinPercentage(2));
        assertThat(log.warnings()).isEmpty();
    }

    /** A sphere of unit radius as so many rings of flat facets, each three points, facing outwards. */
    static List<double[][]> facetedSphere(int rings) {
        List<double[][]> facets = new ArrayList<>();
        for (int ring = 0; ring < rings; ring++) {
            for (int turn = 0; turn < 2 * rings; turn++) {
                double[] a = onSphere(ring, turn, rings);
                double[] c = onSphere(ring + 1, turn + 1, rings);
                if (ring < rings - 1) {
                    facets.add(new double[][] {a, onSphere(ring + 1, turn, rings), c});
                }
                if (ring > 0) {
                    facets.add(new double[][] {a, c, onSphere(ring, turn + 1, rings)});
                }
            }
        }
        return facets;
    }

    private static double[] onSphere(int ring, int turn, int rings) {
        double polar = Math.PI * ring / rings;
        double azimuth = Math.PI * turn / rings;
        return Vectors.of(Math.sin(polar) * Math.cos(azimuth), Math.sin(polar) * Math.sin(azimuth), Math.cos(polar));
    }

    static double volumeOf(List<double[][]> facets) {
        return facets.stream()
                .mapToDouble(f -> Vectors.dot(f[0], Vectors.cross(f[1], f[2])) / 6)
                .sum();
    }

    static List<double[][]> moved(List<double[][]> facets, double factor, double... shift) {
        return facets.stream()
                .map(facet -> Arrays.stream(facet)
                        .map(x -> Vectors.plus(Vectors.of(shift), factor, x))
                        .toArray(double[][]::new))
                .toList();
    }

    /** One solid of a text STL file. */
    static String stl(String name, List<double[][]> facets) {
        StringBuilder text = new StringBuilder("solid " + name + "\n");
        for (double[][] facet : facets) {
            text.append("facet normal 0 0 0\nouter loop\n");
            Arrays.stream(facet)
                    .forEach(x ->
                            text.append("vertex " + (float) x[0] + " " + (float) x[1] + " " + (float) x[2] + "\n"));
            text.append("endloop\nendfacet\n");
        }
        return text + "endsolid\n";
    }
}
