package dev.anechoic.elements.internal.piezo;

import dev.anechoic.elements.internal.periodic.PeriodicBorders;
import dev.anechoic.elements.periodic.Bloch;
import dev.anechoic.fem.mesh.DisjointSets;
import dev.anechoic.fem.mesh.PointTable;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Layout;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.Joints;
import dev.anechoic.fem.space.Space;
import dev.anechoic.solvers.support.Require;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/** Cuts a group of cells into electrodes. */
public final class Electrodes {
    private Electrodes() {}

    /** The connected pieces of a group, joined where they meet across a periodic border; or its equal tiles, row by row from the least y. */
    public static List<Electrode> on(Layout layout, String group, int[] tiles) {
        Space space = layout.space();
        int[] cells = space.mesh().group(group).cells();
        return tiles.length > 0
                ? tilesOf(space.elements(cells), tiles, space).stream()
                        .map(Electrode::of)
                        .toList()
                : joined(piecesOf(cells, space), layout);
    }

    private static Collection<List<Element>> tilesOf(List<Element> elements, int[] tiles, Space space) {
        int[] nodes = Element.nodesOf(elements);
        List<DoubleSummaryStatistics> box =
                List.of(space.range(nodes, Vectors.of(1)), space.range(nodes, Vectors.of(0, 1)));
        ToIntFunction<double[]> tile = point -> IntStream.range(0, 2)
                .map(axis -> (axis == 0 ? 1 : tiles[0])
                        * (int) (tiles[axis]
                                * (point[axis] - box.get(axis).getMin())
                                / (box.get(axis).getMax() - box.get(axis).getMin())))
                .sum();
        Map<Integer, List<Element>> patches = new TreeMap<>();
        for (Element element : elements) {
            int own = tile.applyAsInt(element.centre());
            Require.that(
                    "tiles",
                    IntStream.range(0, element.rule().size())
                            .allMatch(q -> tile.applyAsInt(
                                            element.at(element.rule().point(q)).position())
                                    == own),
                    "must follow the edges of the mesh's cells");
            patches.computeIfAbsent(own, unused -> new ArrayList<>()).add(element);
        }
        return patches.values();
    }

    /** Cells that share an edge are one piece. */
    private static List<List<Element>> piecesOf(int[] cells, Space space) {
        List<Element> elements = space.elements(cells);
        DisjointSets sets = new DisjointSets(cells.length);
        Joints.of(elements)
                .forEach(sides -> sides.forEach(
                        side -> sets.join(side.cell(), sides.get(0).cell())));
        return sets.setsOf(IntStream.range(0, cells.length)).stream()
                .map(set -> Arrays.stream(set).mapToObj(elements::get).toList())
                .toList();
    }

    /** Grows each electrode from its first piece. A piece is never joined to its own copy, so every electrode stays finite. */
    private static List<Electrode> joined(List<List<Element>> pieces, Layout layout) {
        List<Contact> contacts = contacts(pieces, layout);
        BitSet taken = new BitSet();
        List<Electrode> electrodes = new ArrayList<>();
        for (int seed = 0; seed < pieces.size(); seed = taken.nextClearBit(seed)) {
            List<Integer> members = new ArrayList<>(List.of(seed));
            Electrode electrode = new Electrode(
                    new ArrayList<>(List.of(new ElectrodePiece(pieces.get(seed), new double[3]))), new ArrayList<>());
            taken.set(seed);
            for (int next = 0; next < members.size(); next++) {
                for (Contact contact : contacts) {
                    boolean forwards = contact.from == members.get(next);
                    int other = forwards ? contact.to : contact.from;
                    if ((forwards || contact.to == members.get(next)) && !taken.get(other)) {
                        taken.set(other);
                        electrode
                                .wires()
                                .add(new Electrode.Wire(
                                        forwards ? next : members.size(),
                                        forwards ? members.size() : next,
                                        contact.border.crossing));
                        electrode
                                .pieces()
                                .add(new ElectrodePiece(
                                        pieces.get(other),
                                        Vectors.plus(
                                                electrode.pieces().get(next).offset(),
                                                forwards ? -1 : 1,
                                                contact.border.vector)));
                        members.add(other);
                    }
                }
            }
            electrodes.add(electrode);
        }
        return electrodes;
    }

    private static List<Contact> contacts(List<List<Element>> pieces, Layout layout) {
        List<Contact> contacts = new ArrayList<>();
        for (Border border : pieces.size() > 1 ? borders(layout) : List.<Border>of()) {
            PointTable middles = new PointTable(1e-6 * Vectors.norm(border.vector));
            Map<Integer, Integer> owners = new HashMap<>();
            for (int piece = 0; piece < pieces.size(); piece++) {
                for (double[] middle : middlesOf(pieces.get(piece))) {
                    owners.put(middles.add(middle), piece);
                }
            }
            for (int piece = 0; piece < pieces.size(); piece++) {
                for (double[] middle : middlesOf(pieces.get(piece))) {
                    Integer other = owners.get(middles.add(Vectors.plus(middle, 1, border.vector)));
                    if (other != null) {
                        contacts.add(new Contact(piece, other, border));
                    }
                }
            }
        }
        return contacts;
    }

    private static List<double[]> middlesOf(List<Element> elements) {
        return elements.stream()
                .flatMap(element -> IntStream.range(0, element.shape().sideCount())
                        .mapToObj(side -> Joints.middle(element, side).position()))
                .toList();
    }

    /** Those of the analysis's lattice, and those of any periodic sides. */
    private static List<Border> borders(Layout layout) {
        PeriodicBorders seams = PeriodicBorders.of(layout);
        List<Border> borders = new ArrayList<>();
        IntStream.range(0, seams.vectors().size())
                .forEach(i -> borders.add(new Border(
                        seams.vectors().get(i),
                        (assembly, copy, source) -> seams.join(new PeriodicBorders.Joint(copy, source, i)))));
        for (Layout.Condition entry : layout.conditions()) {
            if (entry.condition() instanceof Bloch sides) {
                borders.add(new Border(sides.period(), sides::tie));
            }
        }
        return borders;
    }

    private record Border(double[] vector, Electrode.Crossing crossing) {}

    /** A side of one piece, moved across a border, lies on a side of another. */
    private record Contact(int from, int to, Border border) {}
}
