package dev.anechoic.studies.shells;

import static org.assertj.core.api.Assertions.assertThat;

import dev.anechoic.elements.shell.Shell;
import dev.anechoic.elements.solid.Elastic;
import dev.anechoic.fem.mesh.CellType;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.MeshBuilder;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.studies.modal.Modes;
import dev.anechoic.studies.model.Model;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Curved shells that meet in junctions, whose drilling has next to no mass. */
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
        // A curved flange flattens a little under load, which the ring's theory leaves out.
        assertThat(found)
                .filteredOn(frequency -> frequency > 0.95 * oval && frequency < oval)
                .hasSize(2);
    }
}
