package dev.anechoic.studies.acoustics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.anechoic.boundaries.aml.Aml;
import dev.anechoic.elements.acoustic.Acoustic;
import dev.anechoic.elements.acoustic.Fluid;
import dev.anechoic.elements.acoustic.Soft;
import dev.anechoic.elements.acoustic.Velocity;
import dev.anechoic.elements.wave.Monopole;
import dev.anechoic.elements.wave.PlaneWave;
import dev.anechoic.fem.mesh.CellType;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.MeshBuilder;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Log;
import dev.anechoic.meshio.shapes.Annulus;
import dev.anechoic.meshio.shapes.Rectangle;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.studies.analysis.Outputs;
import dev.anechoic.studies.harmonic.Harmonic;
import dev.anechoic.studies.model.Model;
import dev.anechoic.tests.support.Meshes;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Models that cannot be right are refused with the cause, and doubtful ones draw a warning. */
class BadModelTest {
    private static final Acoustic FLUID = Acoustic.of(Fluid.of(1, 1));
    private static final Model RING =
            Model.on(Annulus.of(1, 1.5).size(0.2).mesh()).region("all", FLUID).source(PlaneWave.along(1, 0));
    private static final Model OPEN = RING.exterior("outer", Aml.defaults());

    @Test
    void anUnknownGroupGetsTheNearest() {
        refused(RING.exterior("outter", Aml.defaults()), "outter", "outer", "inner");
    }

    @Test
    void aBoundaryThatIsNotConvexIsRefused() {
        refused(RING.exterior("inner", Aml.defaults()), "not convex");
        Mesh dented = Meshes.ring(angle -> 2 + 0.4 * Math.cos(4 * angle), 3, 64, 2);
        refused(Model.on(dented).region("all", FLUID).exterior("outer", Aml.defaults()), "not convex", "sommerfeld");
    }

    @Test
    void aProbeOrASourceInsideTheBodyIsRefused() {
        assertThatThrownBy(() ->
                        Harmonic.at(0.2).check(OPEN, Outputs.none().probes(List.of(Vectors.of(0.2, 0.3))), new Log()))
                .hasMessageContaining("inside the body");
        refused(OPEN.source(Monopole.at(0.1, 0)), "inside a body");
    }

    @Test
    void aTangledCellIsNamedByItsTag() {
        MeshBuilder builder = Mesh.builder("bow.msh");
        int[] nodes = {
            builder.addNode(0, 0, 0), builder.addNode(1, 0, 0), builder.addNode(0, 1, 0), builder.addNode(1.2, 1, 0)
        };
        builder.addCell(417, CellType.of(Shape.QUADRILATERAL, 1), nodes);
        refused(Model.on(builder.build()).region("all", FLUID), "417", "tangled");
    }

    @Test
    void partsThatContradictEachOtherAreRefused() {
        refused(OPEN.boundary("outer", new Soft()), "also have an exterior");
        refused(OPEN.region("domain", FLUID), "share cell");
        refused(RING, "needs an open boundary");
        refused(OPEN.source(PlaneWave.along(0, 0, 1)), "2D");
        refused(Model.on(Annulus.of(1, 2).size(0.5).mesh()).region("all", FLUID), "Nothing drives");
    }

    @Test
    void aDuctHasNoFarField() {
        Model duct = Model.on(Rectangle.of(2, 1).size(0.2).mesh())
                .region("all", FLUID)
                .exterior("xmax", Aml.defaults())
                .boundary("xmin", Velocity.of(1));
        assertThatThrownBy(() -> Harmonic.at(0.2).solve(duct).farField()).hasMessageContaining("guide");
    }

    @Test
    void aCoarseMeshAndALayerThatCannotAbsorbAreWarnedOf() {
        assertThat(Harmonic.at(3).solve(OPEN).log().warnings())
                .anyMatch(warning -> warning.contains("points per wavelength"));
        assertThat(Harmonic.at(0.01)
                        .solve(RING.exterior("outer", Aml.defaults().layers(1)))
                        .log()
                        .warnings())
                .anyMatch(warning -> warning.contains("cannot absorb"));
        assertThat(Harmonic.at(0.01).solve(OPEN).log().warnings()).isEmpty();
    }

    private static void refused(Model model, String... words) {
        assertThatThrownBy(() -> Harmonic.at(0.2).solve(model))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(words);
    }
}
