package dev.anechoic.studies.acoustics;

import static org.assertj.core.api.Assertions.assertThat;

import dev.anechoic.boundaries.port.HardyPort;
import dev.anechoic.boundaries.port.PortMode;
import dev.anechoic.elements.acoustic.Acoustic;
import dev.anechoic.elements.acoustic.Fluid;
import dev.anechoic.fem.mesh.CellType;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.MeshBuilder;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.studies.analysis.Outputs;
import dev.anechoic.studies.analysis.Results;
import dev.anechoic.studies.harmonic.Harmonic;
import dev.anechoic.studies.model.Model;

/** A duct along x from -0.1 to 0.1 m, of triangles, that has a group of faces across its middle. */
final class Ducts {
    static final double RHO_C = 1.204 * 343.2;
    static final double WIDTH = 0.04;

    private Ducts() {}

    /** Air on the left, a fluid on the right, and a plane wave of 1 Pa that comes in on the left. */
    static Model driven(Fluid right) {
        return filled(right).exterior("xmin", HardyPort.defaults()).source(PortMode.of("xmin", 1));
    }

    static Model filled(Fluid right) {
        return Model.on(mesh()).order(5).region("left", Acoustic.of(Fluid.AIR)).region("right", Acoustic.of(right));
    }

    /** A column of a table at one frequency, from a run that draws no warning. */
    static double[] solve(Model model, double frequency, Outputs outputs, String table, String column) {
        Results results = Results.of(Harmonic.at(frequency).errorEstimate(false), model, outputs);
        assertThat(results.log().warnings()).isEmpty();
        return results.table(table).numbers(column);
    }

    static double transmission(Model model, double frequency, String column) {
        return solve(model, frequency, Outputs.none(), "transmission", column)[0];
    }

    static Mesh mesh() {
        MeshBuilder builder = Mesh.builder("duct");
        for (int node = 0; node < 9 * 3; node++) {
            int column = node / 3;
            builder.addNode(0.025 * (column - 4), WIDTH / 2 * (node % 3), 0);
        }
        CellType triangle = CellType.of(Shape.TRIANGLE, 1);
        CellType line = CellType.of(Shape.LINE, 1);
        for (int n = 0; n < 8 * 3; n++) {
            if (n % 3 < 2) {
                builder.addToGroup(n < 12 ? "left" : "right", builder.addCell(triangle, new int[] {n, n + 3, n + 4}));
                builder.addToGroup(n < 12 ? "left" : "right", builder.addCell(triangle, new int[] {n, n + 4, n + 1}));
            }
            if (n % 3 != 1) {
                builder.addToGroup(n % 3 == 0 ? "ymin" : "ymax", builder.addCell(line, new int[] {n, n + 3}));
            }
        }
        for (int row = 0; row < 2; row++) {
            builder.addToGroup("xmin", builder.addCell(line, new int[] {row, row + 1}));
            builder.addToGroup("sheet", builder.addCell(line, new int[] {12 + row, 13 + row}));
            builder.addToGroup("xmax", builder.addCell(line, new int[] {24 + row, 25 + row}));
        }
        return builder.build();
    }
}
