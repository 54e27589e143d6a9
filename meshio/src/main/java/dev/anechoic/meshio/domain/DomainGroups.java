package dev.anechoic.meshio.domain;

import dev.anechoic.fem.mesh.CellType;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.MeshBuilder;
import dev.anechoic.fem.mesh.Role;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.model.Log;
import dev.anechoic.meshio.internal.surface.CellLabel;
import dev.anechoic.meshio.internal.surface.CurvedSimplex;
import dev.anechoic.meshio.internal.surface.Simplex;
import dev.anechoic.meshio.internal.surface.SimplexMesh;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes the tetrahedra and walls of a domain as a mesh, and gives them their groups. */
final class DomainGroups {
    private static final Pattern RESERVED =
            Pattern.compile("fluid|outer|body|interior|cavity\\d*|symmetry(_..)?|role:.*");

    private final DomainWalls walls;
    private final SimplexMesh cells;
    private final AutomaticDomain domain;
    private final Log log;
    private final MeshBuilder builder;
    /** Each node, by the vertices that it lies between and its lattice index along each. */
    private final Map<List<Integer>, Integer> nodes = new HashMap<>();
    /** The names that the user has given to faces, which go before our own and those of solids. */
    private final Set<String> faceNames = new HashSet<>();

    DomainGroups(DomainWalls walls, SimplexMesh cells, AutomaticDomain domain, Log log) {
        this.walls = walls;
        this.cells = cells;
        this.domain = domain;
        this.log = log;
        builder = Mesh.builder("the fluid round " + domain.name());
        walls.mesh().cells().forEach(cell -> faceNames.addAll(cell.label().groups()));
    }

    static boolean isReserved(String name) {
        return RESERVED.matcher(name).matches();
    }

    static int addNode(MeshBuilder builder, double[] point) {
        return builder.addNode(point[0], point[1], point[2]);
    }

    Mesh mesh() {
        for (String patch : domain.patches().keySet()) {
            if (!faceNames.contains(patch)) {
                throw InputException.of(
                                "The patch '%s' lies behind a plane of symmetry. Put it on the positive side.", patch)
                        .under("patches", patch);
            }
        }
        Map<Integer, List<String>> volumes = volumeGroups();
        boolean bare = domain.enclosure() == AutomaticDomain.Enclosure.NONE;
        cells.cells().stream()
                .filter(cell -> !bare
                        || (cell.shape() == Shape.TETRAHEDRON && cell.label().entity() != walls.fluid()))
                .forEach(cell -> add(cell, volumes.getOrDefault(cell.label().entity(), List.of())));
        for (Simplex wall : walls.mesh().cells()) {
            List<String> groups = DomainWalls.isBody(wall) ? bodyGroups(wall) : borderGroups(wall);
            if (!groups.isEmpty() && !(bare && groups.contains("outer"))) {
                add(wall, groups);
            }
        }
        List<Simplex> fins = walls.mesh().cells().stream().filter(this::isFin).toList();
        if (!fins.isEmpty()) {
            log.note(
                    "%s has fins of no thickness, as at %s. They are hard screens, unless they are given a shell or a condition.",
                    domain.name(), Text.point(walls.mesh().flat(fins.get(0)).centre()));
        }
        return builder.build();
    }

    /** A compartment is material if it lies in a solid; or where the file has none, behind an odd number of walls. */
    private Map<Integer, List<String>> volumeGroups() {
        boolean hasSolids =
                walls.mesh().cells().stream().anyMatch(cell -> cell.label().boundsSolid());
        Map<Integer, List<String>> groups = new HashMap<>(Map.of(walls.fluid(), List.of("fluid")));
        List<String> cavities = new ArrayList<>();
        for (int compartment : walls.meshed().stream()
                .filter(each -> each != walls.fluid())
                .sorted(Comparator.comparingDouble(each -> -walls.compartments().volume(each)))
                .toList()) {
            Set<CellLabel.Part> solids = walls.solidsAround(compartment);
            boolean material = solids.stream().anyMatch(CellLabel.Part::isMeshed)
                    || (hasSolids ? walls.depth(compartment) == 1 : walls.depth(compartment) % 2 == 1);
            if (material) {
                groups.put(
                        compartment,
                        Stream.concat(Stream.of("interior"), namesOf(solids)).toList());
            } else {
                cavities.add("cavity" + (cavities.isEmpty() ? "" : cavities.size() + 1));
                groups.put(compartment, List.of(cavities.get(cavities.size() - 1), Role.VOID.group()));
            }
        }
        if (!cavities.isEmpty()) {
            log.note(
                    "%s is hollow. Its voids stay empty unless a region names them: %s.",
                    domain.name(), String.join(", ", cavities));
        }
        return groups;
    }

    private List<String> bodyGroups(Simplex wall) {
        List<Integer> sides = walls.sidesOf(wall);
        boolean wet = sides.contains(walls.fluid());
        boolean rib = isRib(wall);
        List<String> groups = new ArrayList<>();
        if (wet || rib || (!sides.isEmpty() && !isContact(wall))) {
            groups.add("body");
            namesOf(wall.label().solids()).forEach(groups::add);
        }
        if (rib || isFin(wall)) {
            groups.add(Role.SCREEN.group());
            Stream.of(rib ? "ribs" : "fins")
                    .filter(name -> !faceNames.contains(name))
                    .forEach(groups::add);
        }
        wall.label().groups().stream().filter(name -> !name.equals("outer")).forEach(groups::add);
        return groups;
    }

    private List<String> borderGroups(Simplex wall) {
        return DomainWalls.planeOf(wall)
                .map(plane -> {
                    if (!walls.sidesOf(wall).isEmpty()) {
                        return List.of("symmetry", "symmetry_" + plane.key(), Role.MIRROR.group());
                    }
                    // A rib's edge needs the plane's condition, though no cell lies there.
                    boolean holdsRib = wall.edges().stream()
                            .flatMap(edge -> walls.mesh().at(edge).stream())
                            .anyMatch(this::isRib);
                    return holdsRib ? List.of(Role.MIRROR.group()) : List.<String>of();
                })
                .orElse(
                        domain.enclosure() == AutomaticDomain.Enclosure.HULL
                                ? List.of("outer", Role.ROUNDED.group())
                                : List.of("outer"));
    }

    private boolean isFin(Simplex wall) {
        return walls.compartments().isFin(wall) && walls.compartments().front(wall) == walls.fluid();
    }

    /** A sheet inside the body. */
    private boolean isRib(Simplex wall) {
        return DomainWalls.isBody(wall)
                && !isFin(wall)
                && isLevel(wall)
                && wall.label().isSheet();
    }

    /** A face where two solids touch. */
    private boolean isContact(Simplex wall) {
        return isLevel(wall) || wall.label().isContact();
    }

    private boolean isLevel(Simplex wall) {
        return walls.depth(walls.compartments().front(wall))
                == walls.depth(walls.compartments().back(wall));
    }

    private Stream<String> namesOf(Collection<CellLabel.Part> solids) {
        return solids.stream()
                .flatMap(solid -> solid.names().stream())
                .distinct()
                .filter(name -> !isReserved(name) && !faceNames.contains(name));
    }

    /** Each cell has the degree that its own shape needs; those of lower degree fit their neighbours exactly. */
    private void add(Simplex simplex, List<String> groups) {
        int[] corners = simplex.corners();
        CurvedSimplex shape = cells.curved(simplex);
        CellType type = CellType.of(simplex.shape(), shape.order());
        int[][] lattice = type.lattice();
        int[] own = new int[lattice.length];
        for (int node = 0; node < own.length; node++) {
            int[] index = lattice[node];
            int[] shares = {type.order() - index[0] - index[1] - index[2], index[0], index[1], index[2]};
            List<Integer> key = node < corners.length
                    ? List.of(corners[node])
                    : IntStream.range(0, corners.length)
                            .flatMap(place -> IntStream.range(0, shares[place]).map(unused -> corners[place]))
                            .sorted()
                            .boxed()
                            .toList();
            own[node] = nodes.computeIfAbsent(
                    key,
                    unused -> addNode(
                            builder,
                            shape.at(Arrays.stream(shares)
                                    .mapToDouble(share -> (double) share / type.order())
                                    .toArray())));
        }
        int cell = builder.addCell(type, own);
        groups.forEach(group -> builder.addToGroup(group, cell));
    }
}
