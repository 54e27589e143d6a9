package dev.anechoic.meshio.domain;

import dev.anechoic.fem.mesh.CellType;
import dev.anechoic.fem.mesh.Group;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.MeshBuilder;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.model.Log;
import dev.anechoic.meshio.gmsh.Gmsh;
import dev.anechoic.meshio.internal.gmsh.GmshProgram;
import dev.anechoic.meshio.internal.surface.CellLabel;
import dev.anechoic.meshio.internal.surface.Simplex;
import dev.anechoic.meshio.internal.surface.SimplexMesh;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Has Gmsh fill the compartments of a domain with straight tetrahedra that have its walls for faces. */
final class GapMesh {
    /** Gmsh's Delaunay mesher, again with more jitter, and then HXT. */
    private static final List<String> MESHERS = List.of(
            "Mesh.Algorithm3D = 1;",
            "Mesh.Algorithm3D = 1; Mesh.RandomFactor3D = 1e-9; Mesh.RandomSeed = 2;",
            "Mesh.Algorithm3D = 10;");

    private final DomainWalls walls;
    /** The triangles between each pair of compartments, which Gmsh gets as one surface, numbered from 1. */
    private final Map<List<Integer>, List<Simplex>> surfaces = new LinkedHashMap<>();

    GapMesh(DomainWalls walls) {
        this.walls = walls;
        for (Simplex cell : walls.mesh().cells()) {
            int front = walls.compartments().front(cell);
            int back = walls.compartments().back(cell);
            if (!walls.sidesOf(cell).isEmpty()) {
                surfaces.computeIfAbsent(
                                List.of(Math.min(front, back), Math.max(front, back)), unused -> new ArrayList<>())
                        .add(cell);
            }
        }
    }

    /**
     * Tries each mesher in turn, until its tetrahedra can be made into something. They are labelled with their
     * compartments, and share the walls' vertices and bulges.
     */
    <T> T fill(AutomaticDomain domain, double coarsest, Log log, Function<SimplexMesh, Optional<T>> use) {
        String name = "the fluid round " + domain.name();
        List<String> errors = List.of();
        for (String mesher : MESHERS) {
            GmshProgram.Outcome outcome = GmshProgram.configured()
                    .attempt(
                            name,
                            script(coarsest) + mesher + "\n",
                            folder -> Gmsh.writeBinary(given(), folder.resolve("given.msh")),
                            log);
            Optional<T> made =
                    outcome.sound().map(this::tetrahedra).filter(this::conforms).flatMap(use);
            if (made.isPresent()) {
                return made.get();
            }
            errors = errors.isEmpty() ? outcome.errors() : errors;
        }
        throw InputException.of(
                        "Gmsh could not fill %s%s. Look for parts that nearly touch, and join or part them; or try another 'size'.",
                        name, errors.isEmpty() ? "" : ": " + errors.get(0))
                .under("body");
    }

    private Mesh given() {
        MeshBuilder builder = Mesh.builder("walls");
        Map<Integer, Integer> nodes = new HashMap<>();
        int tag = 0;
        for (List<Simplex> surface : surfaces.values()) {
            tag++;
            for (Simplex cell : surface) {
                int[] corners = Arrays.stream(cell.corners())
                        .map(vertex -> nodes.computeIfAbsent(
                                vertex,
                                unused -> DomainGroups.addNode(
                                        builder, walls.mesh().point(vertex))))
                        .toArray();
                builder.addToGroup(tag, builder.addCell(CellType.of(Shape.TRIANGLE, 1), corners));
            }
        }
        return builder.build();
    }

    private String script(double coarsest) {
        StringBuilder script = new StringBuilder("Merge \"given.msh\";\nDelete Physicals;\n");
        List<List<Integer>> pairs = List.copyOf(surfaces.keySet());
        for (int compartment : walls.meshed()) {
            IntFunction<String> touching = times -> IntStream.range(0, pairs.size())
                    .filter(i -> Collections.frequency(pairs.get(i), compartment) == times)
                    .mapToObj(i -> Integer.toString(i + 1))
                    .collect(Collectors.joining(", "));
            script.append(Text.format(
                    "Surface Loop(%1$d) = {%2$s}; Volume(%1$d) = {%1$d}; Physical Volume(%1$d) = {%1$d};\n",
                    compartment, touching.apply(1)));
            if (!touching.apply(2).isEmpty()) {
                script.append(Text.format("Surface{%s} In Volume{%d};\n", touching.apply(2), compartment));
            }
        }
        // The walls have been checked, so their sharpest wedges are true ones.
        return script + "Mesh.AngleToleranceFacetOverlap = 0.001; Mesh.OptimizeThreshold = 0.4; Mesh.MeshSizeMax = "
                + coarsest + ";\n";
    }

    private SimplexMesh tetrahedra(Mesh made) {
        SimplexMesh cells = walls.mesh().geometry();
        int[] vertexOf = DomainWalls.match(walls.mesh(), cells, made);
        for (Group group : made.groups()) {
            CellLabel label = CellLabel.of(group.tag());
            for (int cell : group.dimension() == 3 ? group.cells() : new int[0]) {
                cells.add(new Simplex(
                        label,
                        Arrays.stream(made.nodes(cell))
                                .map(node -> vertexOf[node])
                                .toArray()));
            }
        }
        return cells;
    }

    /** Gmsh may have put points on the walls, or left a compartment empty. */
    private boolean conforms(SimplexMesh cells) {
        return surfaces.values().stream()
                .flatMap(List::stream)
                .allMatch(wall -> cells.holding(wall.corners()).stream()
                        .map(cell -> cell.label().entity())
                        .sorted()
                        .toList()
                        .equals(walls.sidesOf(wall)));
    }
}
