package dev.anechoic.meshio.vtk;

import static org.assertj.core.api.Assertions.assertThat;

import dev.anechoic.fem.mesh.CellType;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.MeshBuilder;
import dev.anechoic.fem.mesh.SampledField;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.tests.support.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** VTK itself reads our cells, and must find each node where its own reference cell has it. */
class VtuTest {
    private static final String CHECK = """
            import sys, vtk, meshio
            reader = vtk.vtkXMLUnstructuredGridReader()
            reader.SetFileName(sys.argv[1])
            reader.Update()
            grid = reader.GetOutput()
            for index in range(grid.GetNumberOfCells()):
                cell = grid.GetCell(index)
                if grid.GetCellData().GetArray('region').GetValue(index) == 2:
                    continue
                for point in ((0.11, 0.23, 0.37), (0.52, 0.17, 0.08)):
                    x, weights = [0.0] * 3, [0.0] * cell.GetNumberOfPoints()
                    cell.EvaluateLocation(vtk.reference(0), point, x, weights)
                    values = grid.GetPointData().GetArray('a<b')
                    value = sum(w * values.GetValue(cell.GetPointId(i)) for i, w in enumerate(weights))
                    exact = [p if axis < cell.GetCellDimension() else 0 for axis, p in enumerate(point)]
                    if max(abs(a - b) for a, b in zip(x, exact)) + abs(value - exact[0] - 2 * exact[1]) > 1e-9:
                        print('misplaced', cell.GetCellType(), cell.GetNumberOfPoints())
            sizes = vtk.vtkCellSizeFilter()
            sizes.SetInputData(grid)
            sizes.Update()
            volumes = sizes.GetOutput().GetCellData().GetArray('Volume')
            regions = grid.GetCellData().GetArray('region')
            print('pyramids %.6f' % sum(volumes.GetValue(i) for i in range(grid.GetNumberOfCells()) if regions.GetValue(i) == 2))
            print('inverted', [grid.GetCellType(i) for i in range(grid.GetNumberOfCells()) if volumes.GetValue(i) < 0])
            print('meshio', meshio.read(sys.argv[2]).point_data['a<b'].max())
            """;

    @Test
    void vtkAndMeshioReadEveryCellType(@TempDir Path folder) throws IOException {
        Path python = Tools.python("vtk", "meshio");
        List<CellType> types = new ArrayList<>();
        for (Shape shape : Shape.values()) {
            IntStream.rangeClosed(1, shape == Shape.PYRAMID ? 2 : 8)
                    .forEach(order -> types.add(CellType.of(shape, order)));
            types.add(new CellType(shape, 2, true));
        }
        Vtu.write(referenceCells(types), folder.resolve("all.vtu"));
        Vtu.write(referenceCells(List.of(CellType.of(Shape.TRIANGLE, 4))), folder.resolve("one.vtu"));
        assertThat(Tools.run(
                        python,
                        Files.writeString(folder.resolve("check.py"), CHECK),
                        folder.resolve("all.vtu"),
                        folder.resolve("one.vtu")))
                .isEqualToIgnoringWhitespace("pyramids 1.000000 inverted [] meshio 2.0");
    }

    @Test
    void aSeriesListsItsFiles(@TempDir Path folder) {
        Vtu.writeSeries(List.of(new Vtu.Step(0.5, "a&b.vtu")), folder.resolve("field.pvd"));
        assertThat(folder.resolve("field.pvd"))
                .content()
                .contains("<DataSet timestep=\"0.5\" part=\"0\" file=\"a&amp;b.vtu\"/>");
    }

    private static SampledField referenceCells(List<CellType> types) {
        MeshBuilder builder = Mesh.builder("cells");
        for (CellType type : types) {
            double order = type.order();
            int[] nodes = Arrays.stream(type.lattice())
                    .mapToInt(at -> builder.addNode(at[0] / order, at[1] / order, at[2] / order))
                    .toArray();
            builder.addToGroup(type.shape() == Shape.PYRAMID ? 2 : 1, builder.addCell(type, nodes));
        }
        Mesh mesh = builder.build();
        double[] values = IntStream.range(0, mesh.nodeCount())
                .mapToDouble(node -> mesh.coordinate(node, 0) + 2 * mesh.coordinate(node, 1))
                .toArray();
        return new SampledField(mesh, List.of(new SampledField.Values("a<b", 1, values)));
    }
}
