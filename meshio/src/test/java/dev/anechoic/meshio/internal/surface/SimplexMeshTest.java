package dev.anechoic.meshio.internal.surface;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.meshio.internal.surface.Simplex.VertexPair;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class SimplexMeshTest {
    private static final CellLabel LABEL = CellLabel.of(0);

    private final SimplexMesh mesh = new SimplexMesh();

    @Test
    void aQuarticTriangleKeepsItsShapeThroughAnyCuts() {
        Simplex triangle = add(Vectors.of(0, 0, 0), Vectors.of(1, 0, 0), Vectors.of(0, 1, 0));
        mesh.curvature().fit(triangle.corners(), 4, at -> Vectors.of(at[1], at[2], height(at[1], at[2])));
        mesh.split(VertexPair.of(1, 2), 0.3);
        Bisection.refine(mesh, cell -> mesh.length(mesh.longestEdge(cell)) > 0.3);
        assertThat(mesh.area(mesh.cells())).isGreaterThan(0.5);
        for (Simplex cell : mesh.cells()) {
            double[] point = mesh.curved(cell).at(0.2, 0.7, 0.1);
            assertThat(point[2]).isCloseTo(height(point[0], point[1]), within(1e-8));
        }
    }

    private static double height(double x, double y) {
        return x * y * (1 + x * x - 3 * x * y) + x * (1 - x) * (y - x * x);
    }

    @Test
    void compartmentsNestAndAFinPartsNothing() {
        tetrahedron(0, 6);
        tetrahedron(1, 1);
        Simplex fin = new Simplex(LABEL, 0, 1, mesh.addPoint(Vectors.of(3, -2, -2)));
        mesh.add(fin);
        Compartments compartments = new Compartments(mesh);
        assertThat(compartments.depths()).containsExactly(0, 2, 1);
        assertThat(compartments.volume(1)).isCloseTo(1.0 / 6, within(1e-12));
        assertThat(compartments.enclosed()).isCloseTo(36 - 1.0 / 6, within(1e-12));
        assertThat(mesh.cells().stream().filter(compartments::isFin)).containsExactly(fin);
        assertThat(new Crossings(mesh).all()).isEmpty();
    }

    @Test
    void trianglesCrossThroughEachOtherOrWithinOnePlane() {
        Simplex floor = add(Vectors.of(0, 0, 0), Vectors.of(4, 0, 0), Vectors.of(0, 4, 0));
        add(Vectors.of(3, 3, -1), Vectors.of(3, 3, 1), Vectors.of(5, 5, 0));
        assertThat(new Crossings(mesh).all()).isEmpty();
        Simplex through = add(Vectors.of(1, 1, -1), Vectors.of(1, 1, 1), Vectors.of(-1, 1, 1));
        Simplex over = add(Vectors.of(2, -1, 0), Vectors.of(2.1, -1, 0), Vectors.of(2, 2.5, 0));
        assertThat(new Crossings(mesh).all()).containsExactly(floor, through, over);
    }

    /** A face bulges past the apex of its flat cell. That apex is free, so it can give way. */
    @Test
    void untanglingMovesWhatIsFreeAndLeavesTheSurface() {
        Simplex face = add(Vectors.of(0, 0, 0), Vectors.of(1, 0, 0), Vectors.of(0, 1, 0));
        mesh.curvature().fit(face.corners(), 2, at -> Vectors.of(at[1], at[2], 0.5 * at[0] * (1 - at[0])));
        SimplexMesh cells = mesh.geometry();
        Simplex cell = new Simplex(LABEL, 0, 1, 2, cells.addPoint(Vectors.of(0.3, 0.3, 0.02)));
        cells.add(cell);
        assertThat(new CellJacobians(cells, cell, 1).isTangled()).isTrue();
        assertThat(Untangler.ofVolume(cells, mesh).untangle().triangles()).isZero();
        assertThat(cells.cells()).noneMatch(each -> new CellJacobians(cells, each, 1).isTangled());
        assertThat(cells.curved(face).centre())
                .containsExactly(mesh.curved(face).centre());
    }

    private Simplex add(double[]... points) {
        Simplex cell = new Simplex(
                LABEL, Arrays.stream(points).mapToInt(mesh::addPoint).toArray());
        mesh.add(cell);
        return cell;
    }

    /** Its faces are numbered with no care for their direction. */
    private void tetrahedron(double corner, double edge) {
        int first = mesh.pointCount();
        for (int v = 0; v < 4; v++) {
            mesh.addPoint(Vectors.plus(Vectors.of(corner, corner, corner), edge, Shape.TETRAHEDRON.vertex(v)));
        }
        for (int v = 0; v < 4; v++) {
            mesh.add(new Simplex(LABEL, first + v, first + (v + 1) % 4, first + (v + 2) % 4));
        }
    }
}
