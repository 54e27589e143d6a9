package dev.anechoic.studies.trefftz;

import dev.anechoic.meshio.text.NumberTable;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Require;
import dev.anechoic.studies.model.Model;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A plane geometry with no mesh: points, each in a region, and with an outward normal if it lies on that region's edge. A point of an interface is listed once for each of its
 * two regions. Corners have no normal, and are left out.
 */
public record PointCloud(List<Point> points) {
    public PointCloud {
        points = List.copyOf(points);
        Require.that("cloud", !points.isEmpty(), "holds no points");
    }

    /** Reads a table with the columns {@code x, y, nx, ny}, and perhaps {@code region} and {@code boundary}. The normal of an inner point is zero. */
    public static PointCloud read(Path file) {
        NumberTable table = NumberTable.read(file);
        List<double[]> columns =
                Stream.of("x", "y", "nx", "ny").map(table::column).toList();
        int count = columns.get(0).length;
        List<String> regions =
                table.names().contains("region") ? table.words("region") : Collections.nCopies(count, "domain");
        List<String> boundaries =
                table.names().contains("boundary") ? table.words("boundary") : Collections.nCopies(count, "");
        return new PointCloud(IntStream.range(0, count)
                .mapToObj(i -> new Point(
                        columns.get(0)[i],
                        columns.get(1)[i],
                        regions.get(i),
                        columns.get(2)[i],
                        columns.get(3)[i],
                        boundaries.get(i)))
                .toList());
    }

    /** A model with no mesh, on which to name a cloud's regions and boundaries, and to add its sources. */
    public static Model model() {
        return Model.on((order, axisymmetric) -> {
            throw new InputException("A cloud has no elements. Solve it with 'trefftz', and give that the cloud.");
        });
    }

    /**
     * One point.
     *
     * @param boundary the name of the outer edge that it lies on, or an empty string
     */
    public record Point(double x, double y, String region, double nx, double ny, String boundary) {
        public static Point inside(double x, double y, String region) {
            return new Point(x, y, region, 0, 0, "");
        }
    }
}
