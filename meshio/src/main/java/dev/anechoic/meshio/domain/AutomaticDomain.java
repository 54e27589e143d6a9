package dev.anechoic.meshio.domain;

import dev.anechoic.elements.lagrange.MeshGeometry;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Log;
import dev.anechoic.meshio.internal.surface.Curvature;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Options;
import dev.anechoic.solvers.support.Require;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * The fluid between a body and its offset convex hull, meshed by Gmsh (Bériot and Modave, "An automatic perfectly
 * matched layer for acoustic finite element simulations in convex domains of general shape"). The mesh has the groups
 * {@code fluid}, {@code outer} and {@code body}, the names in the body's file, and if filled {@code interior} and
 * {@code cavity}, {@code cavity2} and so on.
 */
public record AutomaticDomain(
        @Option(value = "The body: STEP, IGES, BREP, STL, PLY, OBJ, MSH, or a Gmsh script.", required = true)
        Path body,

        @Option("The metres in one unit of the file. STEP and IGES files say their own unit.")
        double scale,

        @Option(value = "The length of a cell's edge; by default what the wavelength needs.", unit = "m") @Nullable
        Double size,

        @Option(
                value =
                        "The distance from the body to the open boundary; by default 0.4 of a cell that a wavelength sizes, and else two cells.",
                unit = "m")
        @Nullable
        Double gap,

        @Option("The shape of the open boundary.") Enclosure enclosure,

        @Option("The number of cells round a full turn of a curved CAD face, down to a least size.")
        int cellsPerTurn,

        @Option("Whether to mesh the inside of the body too.")
        boolean filled,

        @Option("Groups to cut out of the body's surface.") Map<String, Spot> patches,

        @Option("The body's planes of symmetry. Only the part on their positive side is meshed.")
        List<MirrorPlane> symmetry,

        @Option(value = "The shortest wavelength; by default that of the highest frequency.", unit = "m") @Nullable
        Double wavelength,

        @Option("The degree of the cells on a curved CAD face; by default the field's order, and at least 4.") @Nullable
        Integer geometryOrder,

        @Option(
                value =
                        "How far a remeshed surface may lie from the file's facets; 0 keeps them. By default a small share of a cell.",
                unit = "m")
        @Nullable
        Double deviation,

        @Option(Smoothing.OPTION) @Nullable Boolean smooth) {
    static final int LEAST_GEOMETRY_ORDER = 4;

    /** Cells of this many wavelengths need orders of 4 to 7, which are the cheapest for their accuracy. */
    private static final double ADAPTED_WAVELENGTHS = 0.8;

    public AutomaticDomain {
        Require.positive("scale", scale);
        Require.positive("size", Objects.requireNonNullElse(size, 1.0));
        Require.positive("gap", Objects.requireNonNullElse(gap, 1.0));
        Require.between("cells_per_turn", cellsPerTurn, 0, 1000);
        Require.positive("wavelength", Objects.requireNonNullElse(wavelength, 1.0));
        Require.between("geometry_order", Objects.requireNonNullElse(geometryOrder, 1), 1, Curvature.HIGHEST_ORDER);
        Require.notNegative("deviation", Objects.requireNonNullElse(deviation, 0.0));
        for (String name : patches.keySet()) {
            Require.that(
                    "patches",
                    !DomainGroups.isReserved(name),
                    "cannot be named '" + name + "', as the mesh has that group already");
        }
        patches = Collections.unmodifiableMap(new LinkedHashMap<>(patches));
        symmetry = symmetry.stream().distinct().sorted().toList();
    }

    public AutomaticDomain(
            Path body,
            double scale,
            @Nullable Double size,
            @Nullable Double gap,
            Enclosure enclosure,
            int cellsPerTurn,
            boolean filled) {
        this(body, scale, size, gap, enclosure, cellsPerTurn, filled, Map.of(), List.of(), null, null, null, null);
    }

    public AutomaticDomain() {
        this(Path.of(""), 1, null, null, Enclosure.HULL, 12, false);
    }

    public static AutomaticDomain around(Path body) {
        return Options.with(new AutomaticDomain(), "body", body);
    }

    /** With so many metres in one unit of the file. */
    public AutomaticDomain scale(double metres) {
        return Options.with(this, "scale", metres);
    }

    public AutomaticDomain size(double edge) {
        return Options.with(this, "size", edge);
    }

    /** With cells that give an error of about one per cent at this wavelength, in m, with elements of this order. */
    public AutomaticDomain resolving(double shortest, int order) {
        double pointsPerWavelength = order == 1 ? 24 : order == 2 ? 10 : order == 3 ? 7.5 : 6;
        return Options.with(size(order * shortest / pointsPerWavelength), "wavelength", shortest)
                .forOrder(order);
    }

    /** With geometry that is no coarser than a field of this order, unless its order has been chosen. */
    public AutomaticDomain forOrder(int order) {
        return geometryOrder != null || order <= LEAST_GEOMETRY_ORDER
                ? this
                : geometryOrder(Math.min(order, Curvature.HIGHEST_ORDER));
    }

    public AutomaticDomain gap(double distance) {
        return Options.with(this, "gap", distance);
    }

    public AutomaticDomain enclosure(Enclosure kind) {
        return Options.with(this, "enclosure", kind);
    }

    public AutomaticDomain filled(boolean inside) {
        return Options.with(this, "filled", inside);
    }

    /** With one more group: the surface within a radius of its nearest point to a given one, in m. */
    public AutomaticDomain patch(String name, double[] near, double radius) {
        Map<String, Spot> more = new LinkedHashMap<>(patches);
        more.put(name, new Spot(near, radius));
        return Options.with(this, "patches", more);
    }

    public AutomaticDomain symmetry(MirrorPlane... planes) {
        return Options.with(this, "symmetry", List.of(planes));
    }

    public AutomaticDomain geometryOrder(int degree) {
        return Options.with(this, "geometry_order", degree);
    }

    public AutomaticDomain deviation(double distance) {
        return Options.with(this, "deviation", distance);
    }

    public AutomaticDomain smooth(boolean lifted) {
        return Options.with(this, "smooth", lifted);
    }

    /** With the few, large cells that suit a model which chooses its own orders, at this wavelength in m. */
    public AutomaticDomain adapting(double shortest) {
        return Options.with(size(ADAPTED_WAVELENGTHS * shortest), "wavelength", shortest);
    }

    public AutomaticDomain cellsPerTurn(int given) {
        return Options.with(this, "cells_per_turn", given);
    }

    public AutomaticDomain wavelength(double given) {
        return Options.with(this, "wavelength", given);
    }

    /** The mesh for a model, with what is known of the body's true shape; if {@code smooth}, lifted to it. */
    public MeshGeometry geometry(Log log) {
        return DomainGeometry.of(this, OptionalDouble.empty(), log);
    }

    /** The same for a model with a tolerance, which a CAD face's cells follow as exactly as that needs. */
    public MeshGeometry geometry(double tolerance, Log log) {
        return DomainGeometry.of(this, OptionalDouble.of(tolerance), log);
    }

    /**
     * Makes the mesh, of tetrahedra that are curved where the body is. Gmsh's part of the work is cached.
     *
     * @throws InputException with the place, if the surface is open or crosses itself
     */
    public Mesh mesh() {
        return mesh(new Log());
    }

    /** The same, with the body's size, what was chosen and mended, and any warning, added to a log. */
    public Mesh mesh(Log log) {
        return mesher(log).mesh();
    }

    DomainMesher mesher(Log log) {
        return new DomainMesher(size == null && wavelength != null ? resolving(wavelength, 2) : this, log);
    }

    /** The name of the body's file. */
    String name() {
        return String.valueOf(body.getFileName());
    }

    /** The file's extension, in lower case. */
    String extension() {
        return name().replaceFirst(".*\\.", "").toLowerCase(Locale.ROOT);
    }

    /** The shape of the open boundary. */
    public enum Enclosure {
        /** The body's convex hull, offset and so rounded. */
        HULL,
        /** Its bounding box, offset. */
        BOX,
        /** None, and no fluid: for an exterior that needs none. The mesh is the body's surface, with its inside if filled. */
        NONE,
        /** None where the hull would hold mostly empty fluid, as round parts that lie far apart; else the hull. */
        AUTO
    }

    /** A plane through the origin, by the two axes in it. */
    public enum MirrorPlane {
        YZ,
        XZ,
        XY;

        /** The axis that is normal to it. */
        int axis() {
            return ordinal();
        }

        String key() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** A round piece of the body's surface. */
    public record Spot(
            @Option(value = "A point; the surface's nearest point to it is the centre.", unit = "m", required = true)
            double[] near,

            @Option(value = "The straight distance from the centre to the rim.", unit = "m", required = true)
            double radius) {
        public Spot {
            near = Vectors.checked("near", near);
            Require.positive("radius", radius);
        }

        public Spot() {
            this(new double[3], 1);
        }
    }
}
