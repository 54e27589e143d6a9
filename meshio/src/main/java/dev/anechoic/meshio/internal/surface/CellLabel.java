package dev.anechoic.meshio.internal.surface;

import java.util.List;
import java.util.stream.Stream;

/**
 * What a cell stands for.
 *
 * @param entity the number of its CAD face, or for a tetrahedron of its compartment
 * @param groups the names that its file gave it
 * @param solids the solids that it bounds, where its file knows of any
 */
public record CellLabel(int entity, List<String> groups, List<Part> solids) {
    /** What is added to a facet that a file holds twice, back to back. */
    static final CellLabel CONTACT = new CellLabel(0, List.of(), List.of(new Part(0, List.of())));

    public static CellLabel of(int entity) {
        return new CellLabel(entity, List.of(), List.of());
    }

    public CellLabel withGroup(String name) {
        return merged(new CellLabel(entity, List.of(name), List.of()));
    }

    /** With the groups and the solids of another as well. */
    public CellLabel merged(CellLabel other) {
        return new CellLabel(
                entity,
                Stream.concat(groups.stream(), other.groups.stream())
                        .distinct()
                        .sorted()
                        .toList(),
                Stream.concat(solids.stream(), other.solids.stream()).distinct().toList());
    }

    /** Whether it is a face of a CAD solid as Gmsh meshed it. */
    public boolean boundsSolid() {
        return solids.stream().anyMatch(Part::isMeshed);
    }

    /** Whether its file has it as a sheet, and not as the face of a solid. */
    public boolean isSheet() {
        return solids.stream().allMatch(Part::isMeshed);
    }

    /** Whether two solids touch there. */
    public boolean isContact() {
        return !isSheet() && solids.stream().filter(Part::isMeshed).count() > 1;
    }

    /**
     * A solid, with any names that it has.
     *
     * @param number above zero for one that Gmsh meshed, and below for one of the file, which fusing may have cut up
     */
    public record Part(int number, List<String> names) {
        public boolean isMeshed() {
            return number > 0;
        }
    }
}
