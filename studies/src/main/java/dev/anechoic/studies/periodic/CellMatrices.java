package dev.anechoic.studies.periodic;

import dev.anechoic.meshio.text.MatrixMarket;
import dev.anechoic.solvers.matrix.SparseMatrix;
import dev.anechoic.solvers.matrix.Tiling;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Options;
import dev.anechoic.solvers.support.Require;
import dev.anechoic.studies.periodic.internal.UnitCell;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/** One period of a guide as Matrix Market files from another program. Its dynamic stiffness is K (1 - iη) - iωC - ω²M. */
public record CellMatrices(
        @Option(value = "The file of K.", required = true) Path stiffness,
        @Option(value = "The file of M.", required = true) Path mass,
        @Option("The file of C, if there is one.") @Nullable Path damping,
        @Option("The loss factor η.") double lossFactor,

        @Option(value = "The length of the period.", unit = "m", required = true)
        double length,

        @Option("The rows of the left face, counted from 1; by default the first 'face_size'.")
        int[] left,

        @Option("The matching rows of the right face; by default the last 'face_size'.")
        int[] right,

        @Option("The number of unknowns on a face, in place of the two lists; by default half of them all.") @Nullable
        Integer faceSize) {
    public CellMatrices {
        Require.positive("length", length);
        Require.notNegative("loss_factor", lossFactor);
        Require.that(
                "right",
                left.length == right.length && (left.length == 0 || faceSize == null),
                "must list as many rows as 'left', and neither goes with 'face_size'");
    }

    public CellMatrices() {
        this(Path.of(""), Path.of(""), null, 0, 1, new int[0], new int[0], null);
    }

    /** A period with no interior, whose left face has the first half of the rows. */
    public static CellMatrices of(Path stiffness, Path mass, double length) {
        return new CellMatrices(stiffness, mass, null, 0, length, new int[0], new int[0], null);
    }

    public CellMatrices damping(Path file) {
        return Options.with(this, "damping", file);
    }

    public CellMatrices lossFactor(double eta) {
        return Options.with(this, "loss_factor", eta);
    }

    public CellMatrices faces(int[] leftRows, int[] rightRows) {
        return new CellMatrices(stiffness, mass, damping, lossFactor, length, leftRows, rightRows, null);
    }

    public CellMatrices faceSize(int unknowns) {
        return Options.with(this, "face_size", unknowns);
    }

    UnitCell read() {
        SparseMatrix elastic = MatrixMarket.read(stiffness);
        int size = elastic.size();
        List<SparseMatrix> matrices = List.of(
                SparseMatrix.sum(List.of(new Complex(1, -lossFactor)), List.of(elastic)),
                damping == null ? SparseMatrix.builder(size, true).build() : MatrixMarket.read(damping),
                MatrixMarket.read(mass));
        Require.that(
                "mass",
                matrices.stream().allMatch(matrix -> matrix.size() == size),
                "and any 'damping' must be of the size of 'stiffness'");
        Require.that(
                "face_size",
                left.length > 0 || faceSize != null || size % 2 == 0,
                "must be given, or else 'left' and 'right'");
        int face = left.length > 0
                ? left.length
                : Require.between("face_size", Objects.requireNonNullElse(faceSize, size / 2), 1, size / 2);
        List<Tiling.Link> links = IntStream.range(0, face)
                .mapToObj(i -> new Tiling.Link(
                        left.length > 0 ? right[i] - 1 : size - face + i,
                        left.length > 0 ? left[i] - 1 : i,
                        new int[] {1}))
                .toList();
        Require.that(
                "left",
                links.stream()
                                .flatMapToInt(link -> IntStream.of(link.copy(), link.source()))
                                .filter(row -> row >= 0 && row < size)
                                .distinct()
                                .count()
                        == 2L * face,
                "and 'right' must hold different rows from 1 to " + size);
        return UnitCell.of(Tiling.of(size, 1, links), matrices, new BitSet(), (values, omega) -> values);
    }
}
