package dev.anechoic.fem.mesh;

import java.util.Arrays;

/**
 * The reference cells. Each lies in the unit cube with a vertex at the origin, and numbers its vertices
 * as Gmsh does. The pyramid's apex is (0, 0, 1).
 */
public enum Shape {
    POINT(0, "000", "", ""),
    LINE(1, "000 100", "01", "0 1"),
    TRIANGLE(2, "000 100 010", "01 12 20", "01 12 20"),
    QUADRILATERAL(2, "000 100 110 010", "01 12 23 30", "01 12 23 30"),
    TETRAHEDRON(3, "000 100 010 001", "01 12 20 03 13 23", "021 013 032 123"),
    HEXAHEDRON(
            3,
            "000 100 110 010 001 101 111 011",
            "01 12 23 30 45 56 67 74 04 15 26 37",
            "0321 4567 0154 1265 2376 3047"),
    PRISM(3, "000 100 010 001 101 011", "01 12 20 34 45 53 03 14 25", "021 345 0143 1254 2035"),
    PYRAMID(3, "000 100 110 010 001", "01 12 23 30 04 14 24 34", "0321 014 124 234 304");

    private final int dimension;
    private final int[][] vertices;
    private final int[][] edges;
    private final int[][] sides;

    Shape(int dimension, String vertices, String edges, String sides) {
        this.dimension = dimension;
        this.vertices = digits(vertices);
        this.edges = digits(edges);
        this.sides = digits(sides);
    }

    public int dimension() {
        return dimension;
    }

    public int vertexCount() {
        return vertices.length;
    }

    /** The three reference coordinates of a vertex. */
    public double[] vertex(int vertex) {
        return new double[] {vertices[vertex][0], vertices[vertex][1], vertices[vertex][2]};
    }

    public int edgeCount() {
        return edges.length;
    }

    /** The two vertices of an edge. */
    public int[] edge(int edge) {
        return edges[edge].clone();
    }

    /** The number of sides: faces in 3D, edges in 2D and ends in 1D. */
    public int sideCount() {
        return sides.length;
    }

    /** The vertices of a side, counter-clockwise as seen from outside (in 2D, with the cell on the left). */
    public int[] side(int side) {
        return sides[side].clone();
    }

    public Shape sideShape(int side) {
        return switch (sides[side].length) {
            case 1 -> POINT;
            case 2 -> LINE;
            case 3 -> TRIANGLE;
            default -> QUADRILATERAL;
        };
    }

    /** The cell's reference coordinates of a point given in the reference coordinates of one side. */
    public double[] fromSide(int side, double[] onSide) {
        int[] corners = sides[side];
        double[] point = vertex(corners[0]);
        for (int axis = 0; axis < dimension - 1; axis++) {
            int[] end = vertices[corners[axis == 0 ? 1 : corners.length - 1]];
            for (int i = 0; i < 3; i++) {
                point[i] += onSide[axis] * (end[i] - vertices[corners[0]][i]);
            }
        }
        return point;
    }

    /** The step along a side's first axis, in the cell's coordinates; zero for a side that is a point. */
    public double[] alongSide(int side) {
        return Vectors.minus(fromSide(side, Vectors.of(1)), fromSide(side, new double[3]));
    }

    /** The mean of the vertices. */
    public double[] centre() {
        double[] centre = new double[3];
        for (int[] vertex : vertices) {
            for (int i = 0; i < 3; i++) {
                centre[i] += (double) vertex[i] / vertices.length;
            }
        }
        return centre;
    }

    /** How far a reference point lies outside the cell; zero or less if it is inside. */
    public double excess(double[] point) {
        double below = dimension == 0 ? 0 : -point[0];
        for (int i = 1; i < dimension; i++) {
            below = Math.max(below, -point[i]);
        }
        double reach = switch (this) {
            case POINT -> 1;
            case LINE -> point[0];
            case TRIANGLE -> point[0] + point[1];
            case QUADRILATERAL -> Math.max(point[0], point[1]);
            case TETRAHEDRON -> point[0] + point[1] + point[2];
            case HEXAHEDRON -> Math.max(Math.max(point[0], point[1]), point[2]);
            case PRISM -> Math.max(point[0] + point[1], point[2]);
            case PYRAMID -> Math.max(point[0], point[1]) + point[2];
        };
        return Math.max(below, reach - 1);
    }

    /** The shape swept out by moving this one along a new last axis. */
    public Shape extruded() {
        return switch (this) {
            case POINT -> LINE;
            case LINE -> QUADRILATERAL;
            case TRIANGLE -> PRISM;
            case QUADRILATERAL -> HEXAHEDRON;
            default -> throw new IllegalStateException("A " + this + " cannot be extruded");
        };
    }

    private static int[][] digits(String groups) {
        return Arrays.stream(groups.split(" "))
                .filter(group -> !group.isEmpty())
                .map(group -> group.chars().map(digit -> digit - '0').toArray())
                .toArray(int[][]::new);
    }
}
