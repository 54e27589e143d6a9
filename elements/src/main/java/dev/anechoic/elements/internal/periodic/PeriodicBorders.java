package dev.anechoic.elements.internal.periodic;

import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Addition;
import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.model.FollowsWavenumber;
import dev.anechoic.fem.model.Layout;
import java.util.ArrayList;
import java.util.List;

/** The borders of a model that is one cell of a lattice. Parts that cross a border note here which of their own unknowns repeat across it. */
public final class PeriodicBorders {
    private final List<double[]> vectors;
    private final List<Joint> joints = new ArrayList<>();

    private PeriodicBorders(List<double[]> vectors) {
        this.vectors = vectors;
    }

    /** Gives a layout the borders of any {@link Neighbours} among its model's additions. */
    public static void mark(Layout layout, List<Addition> additions) {
        for (Addition addition : additions) {
            if (addition instanceof Neighbours cell) {
                layout.remember(PeriodicBorders.class, () -> new PeriodicBorders(cell.vectors));
            }
        }
    }

    /** Those of a layout; there are none unless an analysis has made it a cell. */
    public static PeriodicBorders of(Layout layout) {
        return layout.remember(PeriodicBorders.class, () -> new PeriodicBorders(List.of()));
    }

    public List<double[]> vectors() {
        return vectors;
    }

    public synchronized void join(Joint joint) {
        joints.add(joint);
    }

    public synchronized List<Joint> joints() {
        return List.copyOf(joints);
    }

    /** Marks a model as one cell, by the vectors to its neighbours, one of each opposite pair. It ties sides that do not match. */
    public record Neighbours(List<double[]> vectors) implements Addition, FollowsWavenumber {
        @Override
        public void addTo(Assembly assembly) {
            Layout layout = assembly.layout();
            double shortest = vectors.stream().mapToDouble(Vectors::norm).min().orElseThrow();
            PeriodicNodePairs partners = new PeriodicNodePairs(layout, assembly.unknowns(), shortest);
            for (int i = 0; i < vectors.size(); i++) {
                for (int[] pair : PeriodicTie.add(partners, vectors.get(i), assembly)) {
                    of(layout).join(new Joint(pair[0], pair[1], i));
                }
            }
        }
    }

    /** An unknown that repeats another, one of the vectors further on. */
    public record Joint(int copy, int source, int vector) {}
}
