package dev.anechoic.tests.meshes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.anechoic.boundaries.aml.Aml;
import dev.anechoic.boundaries.bem.Bem;
import dev.anechoic.cli.study.Study;
import dev.anechoic.elements.acoustic.Acoustic;
import dev.anechoic.elements.acoustic.Fluid;
import dev.anechoic.elements.wave.Monostatic;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Log;
import dev.anechoic.meshio.domain.AutomaticDomain;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.studies.analysis.Directions;
import dev.anechoic.studies.analysis.Forecast;
import dev.anechoic.studies.analysis.Outputs;
import dev.anechoic.studies.analysis.Results;
import dev.anechoic.studies.analysis.Table;
import dev.anechoic.studies.comparison.internal.Scatterer;
import dev.anechoic.studies.harmonic.Harmonic;
import dev.anechoic.studies.model.Model;
import dev.anechoic.tests.support.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** From a body's surface alone to its far field. */
class AutomaticDomainTest {
    private static final String BALL =
            "SetFactory(\"OpenCASCADE\"); Sphere(1) = {0, 0, 0, %s}; Physical Surface(\"skin\") = {1};\n";

    @TempDir
    Path folder;

    @BeforeEach
    void needsGmsh() {
        Tools.require("gmsh");
    }

    /** A STEP file is written in millimetres, and says so. */
    @ParameterizedTest
    @CsvSource({"step,1000,-0,0.01", "msh,1,-2 -order 3 -clmax 0.9,0.01", "stl,1,-2 -clmax 0.2,0.03"})
    void aSphereFromEachKindOfFileScattersAsTheSeriesSays(String kind, double radius, String options, double tolerance)
            throws IOException {
        Path body = export(BALL.formatted(radius), "ball." + kind, options);
        Path study = Files.writeString(folder.resolve("study.yaml"), """
                mesh: {body: %s}
                regions: {fluid: {physics: acoustic, material: {density: 1, sound_speed: 1}}}
                exterior: {outer: aml}
                sources: [{type: plane_wave, direction: [1, 0, 0]}]
                analysis: {type: harmonic, frequencies: [1 / pi]}
                outputs: {far_field: {directions: [[-1, 0, 0]]}, field: false}
                """.formatted(body.getFileName()));
        Table far = Study.read(study).solve().table("far_field");
        Complex exact = new Scatterer(3, true, 2, 1).far(Vectors.of(-1));
        assertThat(new Complex(far.numbers("re")[0], far.numbers("im")[0])
                        .divide(exact)
                        .subtract(1)
                        .norm())
                .isLessThan(tolerance);
    }

    /** Steiner's formula gives the area at a distance from a box. The box's twelve triangles are slivers, and are remeshed. */
    @Test
    void theHullKeepsItsDistanceWithEvenTriangles() throws IOException {
        Path body = export(
                "SetFactory(\"OpenCASCADE\"); Box(1) = {0, 0, 0, 5, 1, 0.5}; Transfinite Curve{:} = 2; Transfinite Surface{:};\n",
                "bar.stl",
                "-2 -bin");
        Mesh mesh = AutomaticDomain.around(body).size(0.3).filled(true).mesh();
        assertThat(Measures.of(mesh, "interior")).isCloseTo(2.5, within(1e-6));
        // Flat facets that turn by half a radian lie a little inside the surface.
        assertThat(Measures.of(mesh, "outer") / (16 + 2 * Math.PI * 6.5 * 0.6 + 4 * Math.PI * 0.36))
                .isBetween(0.98, 1.0);
        for (int cell : mesh.group("outer").cells()) {
            for (int v = 0; v < 3; v++) {
                double[] x = mesh.node(mesh.node(cell, v));
                assertThat(Vectors.distance(
                                x,
                                Vectors.of(
                                        Math.max(0, Math.min(5, x[0])),
                                        Math.max(0, Math.min(1, x[1])),
                                        Math.max(0, Math.min(0.5, x[2])))))
                        .isCloseTo(0.6, within(1e-3));
                assertThat(Vectors.distance(x, mesh.node(mesh.node(cell, (v + 1) % 3))))
                        .isBetween(0.15, 0.45);
            }
        }
    }

    @Test
    void twoBodiesKeepTheirGroups() throws IOException {
        Path body = Files.writeString(folder.resolve("two.geo"), BALL.formatted(1) + "Box(2) = {2, 0, 0, 1, 1, 1};\n");
        Mesh mesh = AutomaticDomain.around(body)
                .enclosure(AutomaticDomain.Enclosure.BOX)
                .gap(1)
                .mesh();
        assertThat(Measures.of(mesh, "skin")).isCloseTo(4 * Math.PI, withinPercentage(0.1));
        assertThat(Measures.of(mesh, "body")).isCloseTo(4 * Math.PI + 6, withinPercentage(0.1));
        assertThat(Measures.of(mesh, "fluid")).isCloseTo(96 - 1 - 4 * Math.PI / 3, withinPercentage(1));
    }

    @Test
    void aBodyInTheWrongUnitIsRefusedBeforeItIsMeshed() throws IOException {
        Path body = Files.writeString(
                folder.resolve("ball.geo"), "SetFactory(\"OpenCASCADE\"); Sphere(1) = {0, 0, 0, 1000};\n");
        assertThatThrownBy(() -> AutomaticDomain.around(body).size(0.1).mesh())
                .isInstanceOf(InputException.class)
                .hasMessageContaining("Check its units");
    }

    @Test
    void anOpenSurfaceIsRefusedWithItsPlace() throws IOException {
        Path body = export(
                "SetFactory(\"OpenCASCADE\"); Cylinder(1) = {0, 0, 0, 0, 0, 2, 1}; Physical Surface(1) = {1, 3};\n",
                "cup.msh",
                "-2");
        assertThatThrownBy(() -> AutomaticDomain.around(body).mesh())
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("cup.msh is open at (", ", 2)");
    }

    @Test
    @Tag("long")
    void aFinnedBodyEchoesAlikeInItsHullAndInABoxAndTheHullIsSmaller() {
        AutomaticDomain domain = AutomaticDomain.around(Tools.root().resolve("examples/finned-body/body.geo"))
                .resolving(3, 2);
        Harmonic analysis = Harmonic.at(500).errorEstimate(false);
        List<Forecast> sizes = new ArrayList<>();
        List<double[]> echoes = new ArrayList<>();
        for (AutomaticDomain.Enclosure enclosure :
                List.of(AutomaticDomain.Enclosure.HULL, AutomaticDomain.Enclosure.BOX)) {
            Model model = Model.on(domain.enclosure(enclosure).mesh())
                    .region("fluid", Acoustic.of(Fluid.of(1000, 1500)))
                    .exterior("outer", Aml.defaults().layers(1))
                    .source(Monostatic.between(0, 180, 5));
            sizes.add(analysis.check(model, Outputs.none(), new Log()));
            echoes.add(Results.of(analysis, model, Outputs.none().farField(Directions.backscatter()))
                    .table("far_field")
                    .numbers("level_db"));
        }
        assertThat(echoes.get(0)).containsExactly(echoes.get(1), within(0.2));
        assertThat(sizes.get(0).unknowns()).isLessThan(sizes.get(1).unknowns());
        assertThat(sizes.get(0).bytes()).isLessThan(sizes.get(1).bytes());
    }

    @Test
    @Tag("long")
    void aFinnedBodyEchoesAlikeThroughALayerAndThroughBoundaryElements() {
        Model model = Model.on(AutomaticDomain.around(Tools.root().resolve("examples/finned-body/body.geo"))
                        .resolving(3, 3)
                        .mesh())
                .order(3)
                .region("fluid", Acoustic.of(Fluid.of(1000, 1500)))
                .source(Monostatic.between(0, 180, 7));
        List<List<Complex>> echoes = Stream.of(Aml.defaults().layers(2).order(6), Bem.defaults())
                .map(exterior -> BodyOfRevolution.values(Results.of(
                        Harmonic.at(500).errorEstimate(false),
                        model.exterior("outer", exterior),
                        Outputs.none().farField(Directions.backscatter()))))
                .toList();
        double difference = 0;
        double size = 0;
        for (int i = 0; i < echoes.get(0).size(); i++) {
            difference = Math.hypot(
                    difference,
                    echoes.get(0).get(i).subtract(echoes.get(1).get(i)).norm());
            size = Math.hypot(size, echoes.get(1).get(i).norm());
        }
        assertThat(difference / size).isLessThan(1e-4);
    }

    private Path export(String geo, String name, String options) {
        return Bodies.export(folder, geo, name, options);
    }
}
