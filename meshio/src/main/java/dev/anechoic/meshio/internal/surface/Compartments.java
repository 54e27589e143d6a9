package dev.anechoic.meshio.internal.surface;

import dev.anechoic.fem.mesh.DisjointSets;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.meshio.internal.surface.Simplex.VertexPair;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The parts into which a surface divides space. Number 0 lies outside it all. The triangles may be numbered either
 * way round, and any number of them may meet at an edge; a fin has the same compartment on both sides.
 */
public final class Compartments {
    public static final int OUTSIDE = 0;

    private final SimplexMesh surface;
    private final List<Simplex> cells;
    private final Map<Simplex, Integer> numbers = new IdentityHashMap<>();
    /** The compartment of each side: 2 i is the front of cell i, and 2 i + 1 its back. */
    private final int[] ofSide;

    private final List<Double> volumes = new ArrayList<>(List.of(0.0));
    private final List<List<Simplex>> pieces = new ArrayList<>();

    public Compartments(SimplexMesh surface) {
        this.surface = surface;
        cells = surface.cells();
        cells.forEach(cell -> numbers.put(cell, numbers.size()));
        DisjointSets linings = new DisjointSets(2 * cells.size());
        DisjointSets joined = new DisjointSets(cells.size());
        surface.edges().forEach(edge -> joinRound(edge, linings, joined));
        List<Lining> bounded = new ArrayList<>();
        List<Lining> skins = new ArrayList<>();
        ofSide = new int[2 * cells.size()];
        for (int[] piece : joined.setsOf(IntStream.range(0, cells.size()))) {
            pieces.add(Arrays.stream(piece).mapToObj(cells::get).toList());
            // Of a piece's linings, only its skin faces away from all that it encloses.
            List<Lining> own =
                    linings.setsOf(Arrays.stream(piece).flatMap(i -> IntStream.of(2 * i, 2 * i + 1))).stream()
                            .map(sides -> liningOf(sides, piece[0]))
                            .sorted(Comparator.comparingDouble(Lining::volume))
                            .toList();
            skins.add(own.get(0));
            bounded.addAll(own.subList(1, own.size()));
        }
        bounded.sort(Comparator.comparingDouble(Lining::volume));
        for (Lining lining : bounded) {
            Arrays.stream(lining.sides).forEach(side -> ofSide[side] = volumes.size());
            volumes.add(lining.volume);
        }
        for (Lining skin : skins) {
            double[] point = surface.flat(cells.get(skin.piece)).centre();
            bounded.stream()
                    .filter(lining -> lining.piece != skin.piece && encloses(lining, point))
                    .findFirst()
                    .ifPresent(lining -> {
                        int compartment = ofSide[lining.sides[0]];
                        Arrays.stream(skin.sides).forEach(side -> ofSide[side] = compartment);
                        volumes.set(compartment, volumes.get(compartment) + skin.volume);
                    });
        }
    }

    public int count() {
        return volumes.size();
    }

    /** The compartment that a triangle's normal points into. */
    public int front(Simplex cell) {
        return ofSide[2 * numberOf(cell)];
    }

    public int back(Simplex cell) {
        return ofSide[2 * numberOf(cell) + 1];
    }

    public boolean isFin(Simplex cell) {
        return front(cell) == back(cell);
    }

    /** The volume within the straight triangles; none for the outside. */
    public double volume(int compartment) {
        return volumes.get(compartment);
    }

    /** The volume that lies behind an odd number of walls. */
    public double enclosed() {
        int[] depths = depths();
        return IntStream.range(0, count())
                .filter(compartment -> depths[compartment] % 2 == 1)
                .mapToDouble(this::volume)
                .sum();
    }

    /** The sets of triangles that edges join. */
    public List<List<Simplex>> pieces() {
        return pieces;
    }

    /** For each compartment that can be reached from one, the triangles on a shortest way there. */
    public Map<Integer, List<Simplex>> pathsFrom(int start, Predicate<Simplex> passable) {
        Map<Integer, Map<Integer, Simplex>> doors = new HashMap<>();
        for (Simplex cell : cells) {
            if (passable.test(cell)) {
                doors.computeIfAbsent(front(cell), unused -> new TreeMap<>()).putIfAbsent(back(cell), cell);
                doors.computeIfAbsent(back(cell), unused -> new TreeMap<>()).putIfAbsent(front(cell), cell);
            }
        }
        Map<Integer, List<Simplex>> paths = new TreeMap<>(Map.of(start, List.of()));
        Deque<Integer> waiting = new ArrayDeque<>(List.of(start));
        while (!waiting.isEmpty()) {
            int here = waiting.remove();
            List<Simplex> path = paths.getOrDefault(here, List.of());
            doors.getOrDefault(here, Map.of()).forEach((there, door) -> {
                if (!paths.containsKey(there)) {
                    paths.put(
                            there, Stream.concat(path.stream(), Stream.of(door)).toList());
                    waiting.add(there);
                }
            });
        }
        return paths;
    }

    /** For each compartment, the fewest triangles between it and the outside. */
    public int[] depths() {
        int[] depths = new int[count()];
        pathsFrom(OUTSIDE, cell -> true).forEach((compartment, path) -> depths[compartment] = path.size());
        return depths;
    }

    private int numberOf(Simplex cell) {
        return Objects.requireNonNull(numbers.get(cell));
    }

    /** Turning about an edge, each triangle faces the next across one compartment. */
    private void joinRound(VertexPair edge, DisjointSets linings, DisjointSets joined) {
        List<Simplex> fan = surface.at(edge);
        if (fan.size() > 2) {
            double[] origin = surface.point(edge.a());
            double[] axis = Vectors.unit(Vectors.minus(surface.point(edge.b()), origin));
            double[] y = Vectors.unit(Vectors.cross(
                    axis, Vectors.minus(surface.point(fan.get(0).opposite(edge.a(), edge.b())), origin)));
            double[] x = Vectors.cross(y, axis);
            fan.sort(Comparator.comparingDouble(cell -> {
                double[] spoke = Vectors.minus(surface.point(cell.opposite(edge.a(), edge.b())), origin);
                return Math.atan2(Vectors.dot(spoke, y), Vectors.dot(spoke, x));
            }));
        }
        for (int i = 0; i < fan.size(); i++) {
            Simplex cell = fan.get(i);
            Simplex next = fan.get((i + 1) % fan.size());
            linings.join(
                    2 * numberOf(cell) + (cell.runs(edge.a(), edge.b()) ? 0 : 1),
                    2 * numberOf(next) + (next.runs(edge.a(), edge.b()) ? 1 : 0));
            joined.join(numberOf(cell), numberOf(next));
        }
    }

    private Lining liningOf(int[] sides, int piece) {
        double[] origin = surface.flat(cells.get(piece)).a();
        BoundingBox box = BoundingBox.of(surface.flat(cells.get(sides[0] / 2)).a());
        double volume = 0;
        for (int side : sides) {
            FlatTriangle triangle = surface.flat(cells.get(side / 2));
            volume += outward(side) * Vectors.dot(Vectors.minus(triangle.a(), origin), triangle.areaVector()) / 3;
            Stream.of(triangle.a(), triangle.b(), triangle.c()).forEach(box::include);
        }
        return new Lining(sides, piece, volume, box);
    }

    private boolean encloses(Lining lining, double[] point) {
        return lining.box.squaredDistance(point) == 0
                && Arrays.stream(lining.sides)
                                .mapToDouble(side -> outward(side)
                                        * surface.flat(cells.get(side / 2)).solidAngle(point))
                                .sum()
                        > 2 * Math.PI;
    }

    /** 1 if a triangle's normal points out of the compartment on this side of it, and else -1. */
    private static int outward(int side) {
        return side % 2 == 0 ? -1 : 1;
    }

    /**
     * Sides that face one compartment and are joined.
     *
     * @param piece the first cell of its piece
     * @param volume negative if the compartment lies outside it
     */
    private record Lining(int[] sides, int piece, double volume, BoundingBox box) {}
}
