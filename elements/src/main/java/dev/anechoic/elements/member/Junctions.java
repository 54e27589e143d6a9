package dev.anechoic.elements.member;

import dev.anechoic.elements.internal.member.MemberAxis;
import dev.anechoic.elements.structure.Motion;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.model.Continuum;
import dev.anechoic.fem.model.Region;
import dev.anechoic.fem.space.Element;
import dev.anechoic.solvers.support.Text;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;

/** Warns where members touch something without being joined to it as they seem to be. */
final class Junctions {
    /** The most pairs of a free end and a line that are compared. */
    private static final int MOST_PAIRS = 2_000_000;

    private final Assembly assembly;
    private final Map<Region, int[]> nodes = new LinkedHashMap<>();
    private final List<Region> members;

    private Junctions(Assembly assembly) {
        this.assembly = assembly;
        assembly.layout().regions().stream()
                .filter(region -> Motion.isStructure(region, assembly.ambient()))
                .forEach(region -> nodes.put(region, region.nodes()));
        members = nodes.keySet().stream()
                .filter(region -> region.physics() instanceof Delegating && region.dimension() == 1)
                .toList();
    }

    /** Checks the whole model, on the first call for it. */
    static void check(Assembly assembly) {
        assembly.layout().remember(Junctions.class, () -> {
            Junctions junctions = new Junctions(assembly);
            Set<Region> others = new LinkedHashSet<>(junctions.nodes.keySet());
            for (Region member : junctions.members) {
                others.remove(member);
                others.forEach(other -> junctions.checkJoint(member, other));
            }
            junctions.checkFreeEnds();
            return junctions;
        });
    }

    private void checkJoint(Region member, Region other) {
        int[] shared = Arrays.stream(nodesOf(member))
                .filter(node -> holds(other, node))
                .toArray();
        if (shared.length == 0) {
            return;
        }
        String place = Text.point(assembly.space().nodePosition(shared[0]));
        if (member.physics().fields(assembly.ambient()).stream().noneMatch(other::has)) {
            assembly.log()
                    .warn(
                            "'%s' meets '%s' at %s, but they share no motion and are not joined. A beam takes 'motion: grillage' on a plate, 'space' on a shell, and 'plane' on a plane solid.",
                            member, other, place);
        } else if (member.physics() instanceof Beam
                && other.physics() instanceof Continuum
                && !isEmbedded(shared[0], other)) {
            assembly.log()
                    .warn(
                            "'%s' is only pinned to '%s' at %s, since a solid has no rotations. To pass a moment, run the beam on along some of the solid's edges.",
                            member, other, place);
        }
    }

    /** Whether a member runs from a node to another of the same region. */
    private boolean isEmbedded(int node, Region region) {
        return members.stream()
                .flatMap(member -> member.elements().stream())
                .map(Element::nodes)
                .anyMatch(line -> Arrays.stream(line).anyMatch(own -> own == node)
                        && Arrays.stream(line).filter(own -> holds(region, own)).count() > 1);
    }

    /** An end that lies on another member, but has a node of its own there, is most likely a slip. */
    private void checkFreeEnds() {
        Mesh mesh = assembly.space().mesh();
        int[] cells = members.stream()
                .flatMapToInt(region -> Arrays.stream(region.cells()))
                .toArray();
        int[] meeting = new int[mesh.nodeCount()];
        for (int cell : cells) {
            meeting[mesh.node(cell, 0)]++;
            meeting[mesh.node(cell, 1)]++;
        }
        List<MemberAxis> axes = Arrays.stream(cells)
                .mapToObj(cell -> MemberAxis.between(mesh.node(mesh.node(cell, 0)), mesh.node(mesh.node(cell, 1))))
                .toList();
        IntStream.range(0, meeting.length)
                .filter(node -> meeting[node] == 1)
                .limit(MOST_PAIRS / Math.max(1, cells.length))
                .mapToObj(mesh::node)
                .filter(end -> axes.stream()
                                .filter(axis ->
                                        Vectors.distance(end, axis.at(axis.distanceOf(end))) < 1e-7 * axis.length())
                                .count()
                        > 1)
                .findFirst()
                .ifPresent(end -> assembly.log()
                        .warn(
                                "A member ends on another at %s, but they share no node and are not joined. Run both through one node.",
                                Text.point(end)));
    }

    private boolean holds(Region region, int node) {
        return Arrays.binarySearch(nodesOf(region), node) >= 0;
    }

    private int[] nodesOf(Region region) {
        return Objects.requireNonNull(nodes.get(region));
    }
}
