package dev.anechoic.studies.shells;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.anechoic.elements.member.ConicalShell;
import dev.anechoic.elements.shell.Shell;
import dev.anechoic.elements.solid.Elastic;
import dev.anechoic.fem.mesh.CellType;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.MeshBuilder;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.meshio.nurbs.Cylinder;
import dev.anechoic.meshio.shapes.Wireframe;
import dev.anechoic.studies.modal.Modes;
import dev.anechoic.studies.model.Model;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Curved shells with ribs and folds. */
class RibbedShellTest {
    private static final int AROUND = 24;

    /** A hoop of radius 1 with a T section: a flange 0.08 wide, and a web that reaches 0.05 inwards. */
    private static Mesh hoop() {
        MeshBuilder builder = Mesh.builder("hoop");
        double[][] section = {{1, 0}, {1, 0.04}, {1, -0.04}, {0.95, 0}};
        for (int i = 0; i < 2 * AROUND; i++) {
            double angle = Math.PI * i / AROUND;
            for (int place = 0; place < 7; place++) {
                double[] end = section[(place + 1) / 2];
                double share = place % 2 == 1 ? 0.5 : 1;
                double radius = 1 + share * (end[0] - 1);
                builder.addNode(radius * Math.cos(angle), radius * Math.sin(angle), share * end[1]);
            }
        }
        CellType type = CellType.of(Shape.QUADRILATERAL, 2);
        for (int cell = 0; cell < 3 * AROUND; cell++) {
            int first = 2 * (cell / 3);
            int leg = cell % 3;
            int[] nodes = Arrays.stream(type.lattice())
                    .mapToInt(at -> 7 * ((first + at[0]) % (2 * AROUND)) + (at[1] == 0 ? 0 : 2 * leg + at[1]))
                    .toArray();
            builder.addToGroup("hoop", builder.addCell(type, nodes));
        }
        return builder.build();
    }

    /** The ends of a drum turn with its wall, which bends within a few millimetres of the rim. Exact cones give the same body. */
    @Test
    void theFlatEndsOfAThinSplineCylinderMatchTheExactShell() {
        Mesh meridian = new Wireframe()
                .node("hole", 0.001, 0.25)
                .node("rim", 0.3, 0.25)
                .node("foot", 0.3, -0.25)
                .node("drain", 0.001, -0.25)
                .line("drum", "hole", "rim", "foot", "drain")
                .mesh();
        double exact = Modes.lowest(3)
                .solve(Model.on(meridian).order(1).region("drum", ConicalShell.of(Elastic.STEEL, 0.0015, 0)))
                .get(2)
                .frequency()
                .getReal();
        Model splines =
                Model.on(Cylinder.of(0.3, 0.5).patches().refined(4, 3)).region("body", Shell.of(Elastic.STEEL, 0.0015));
        assertThat(Modes.lowest(7).solve(splines).get(6).frequency().getReal()).isCloseTo(exact, withinPercentage(0.7));
    }

    /** Hoppe's ring bends into an oval at ω² = 7.2 EI / (ρAR⁴). It is soft across its plane too, so that mode is sought among several. */
    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void aHoopWithAWebHasSixRigidModesAndThenThoseOfARing(int order) {
        double thickness = 0.004;
        double area = thickness * 0.13;
        double centroid = thickness * 0.05 * 0.025 / area;
        double inertia =
                thickness * Math.pow(0.05, 3) / 3 + 0.08 * Math.pow(thickness, 3) / 12 - area * centroid * centroid;
        double oval = Math.sqrt(7.2 * 210e9 * inertia / (7850 * area)) / Math.pow(1 - centroid, 2) / (2 * Math.PI);
        List<Double> found = Modes.lowest(12)
                .solve(Model.on(hoop()).order(order).region("hoop", Shell.of(Elastic.STEEL, thickness)))
                .stream()
                .map(mode -> mode.frequency().getReal())
                .toList();
        assertThat(found.subList(0, 6)).allMatch(frequency -> frequency < 1e-3 * oval);
        assertThat(found.get(6)).isGreaterThan(0.1 * oval);
        assertThat(found)
                .filteredOn(frequency -> Math.abs(frequency / oval - 1) < 0.01)
                .hasSize(2);
    }
}
