package dev.anechoic.meshio.internal.surface;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A hierarchy of boxes over the straight triangles of a surface. It passes over triangles that have been removed. */
public final class TriangleTree {
    private static final int LEAF_SIZE = 6;

    private final Branch root;

    public TriangleTree(SimplexMesh surface) {
        Entry[] entries = surface.cells().stream()
                .map(cell -> Entry.of(cell, surface.flat(cell)))
                .toArray(Entry[]::new);
        root = build(entries, 0, entries.length);
    }

    /** Adds a triangle that has taken the place of others. */
    void insert(Simplex cell, FlatTriangle triangle) {
        Entry entry = Entry.of(cell, triangle);
        double[] centre = triangle.centre();
        Branch branch = root;
        while (true) {
            branch.box.include(entry.box.low());
            branch.box.include(entry.box.high());
            if (branch.halves.isEmpty()) {
                branch.entries.removeIf(old -> old.cell.removed);
                branch.entries.add(entry);
                return;
            }
            branch = branch.halves.get(centre[branch.axis] < branch.cut ? 0 : 1);
        }
    }

    /** The triangles whose boxes overlap one. */
    public List<Simplex> overlapping(BoundingBox box) {
        List<Simplex> found = new ArrayList<>();
        collect(root, box, found);
        return found;
    }

    /** The surface's nearest point to another. */
    public Foot nearest(double[] point) {
        return nearest(point, Double.POSITIVE_INFINITY, triangle -> true).orElseThrow();
    }

    /** The nearest point, within a reach, of the triangles that pass a test. */
    public Optional<Foot> nearest(double[] point, double reach, Predicate<FlatTriangle> wanted) {
        Search search = new Search(point, reach * reach, wanted);
        search.visit(root);
        return Optional.ofNullable(search.best);
    }

    /** Whether any triangle comes within a distance of a point. */
    boolean isWithin(double[] point, double distance) {
        return isWithin(root, point, distance);
    }

    private static boolean isWithin(Branch branch, double[] point, double distance) {
        if (branch.box.squaredDistance(point) > distance * distance) {
            return false;
        }
        for (Entry entry : branch.entries) {
            if (!entry.cell.removed && entry.triangle.distance(point) <= distance) {
                return true;
            }
        }
        int nearer = point[branch.axis] < branch.cut ? 0 : 1;
        return !branch.halves.isEmpty()
                && (isWithin(branch.halves.get(nearer), point, distance)
                        || isWithin(branch.halves.get(1 - nearer), point, distance));
    }

    private static void collect(Branch branch, BoundingBox box, List<Simplex> found) {
        if (branch.box.overlaps(box)) {
            for (Branch half : branch.halves) {
                collect(half, box, found);
            }
            for (Entry entry : branch.entries) {
                if (!entry.cell.removed && entry.box.overlaps(box)) {
                    found.add(entry.cell);
                }
            }
        }
    }

    /** Parts the entries at the mean of their centres, along the axis on which those spread most. */
    private static Branch build(Entry[] entries, int from, int to) {
        BoundingBox box = BoundingBox.of(entries[from].box.low());
        double[] mean = new double[3];
        double[] spread = new double[3];
        for (int i = from; i < to; i++) {
            box.include(entries[i].box.low());
            box.include(entries[i].box.high());
            for (int axis = 0; axis < 3; axis++) {
                double offset = entries[i].middle(axis) - mean[axis];
                mean[axis] += offset / (i - from + 1);
                spread[axis] += offset * (entries[i].middle(axis) - mean[axis]);
            }
        }
        int axis = spread[0] >= Math.max(spread[1], spread[2]) ? 0 : spread[1] >= spread[2] ? 1 : 2;
        int border = from;
        for (int i = from; i < to; i++) {
            if (entries[i].middle(axis) < mean[axis]) {
                Entry lower = entries[i];
                entries[i] = entries[border];
                entries[border++] = lower;
            }
        }
        if (to - from <= LEAF_SIZE || border == from || border == to) {
            return new Branch(
                    box, 0, 0, List.of(), new ArrayList<>(Arrays.asList(entries).subList(from, to)));
        }
        return new Branch(
                box, axis, mean[axis], List.of(build(entries, from, border), build(entries, border, to)), List.of());
    }

    /** A point of a triangle, and its distance from the point that was asked about. */
    public record Foot(Simplex cell, FlatTriangle triangle, double[] barycentric, double distance) {
        public double[] position() {
            return triangle.at(barycentric);
        }
    }

    private record Entry(Simplex cell, FlatTriangle triangle, BoundingBox box) {
        static Entry of(Simplex cell, FlatTriangle triangle) {
            return new Entry(cell, triangle, triangle.bounds());
        }

        double middle(int axis) {
            return (box.low()[axis] + box.high()[axis]) / 2;
        }
    }

    private record Branch(BoundingBox box, int axis, double cut, List<Branch> halves, List<Entry> entries) {}

    private static final class Search {
        private final double[] point;
        private final Predicate<FlatTriangle> wanted;
        private final double[] barycentric = new double[3];
        private double least;
        private @Nullable Foot best;

        Search(double[] point, double least, Predicate<FlatTriangle> wanted) {
            this.point = point;
            this.least = least;
            this.wanted = wanted;
        }

        void visit(Branch branch) {
            if (branch.box.squaredDistance(point) > least) {
                return;
            }
            if (!branch.halves.isEmpty()) {
                int nearer = point[branch.axis] < branch.cut ? 0 : 1;
                visit(branch.halves.get(nearer));
                visit(branch.halves.get(1 - nearer));
            }
            for (Entry entry : branch.entries) {
                if (!entry.cell.removed && entry.box.squaredDistance(point) <= least) {
                    double squared = entry.triangle.nearest(point, barycentric);
                    if (squared < least && wanted.test(entry.triangle)) {
                        least = squared;
                        best = new Foot(entry.cell, entry.triangle, barycentric.clone(), Math.sqrt(squared));
                    }
                }
            }
        }
    }
}
