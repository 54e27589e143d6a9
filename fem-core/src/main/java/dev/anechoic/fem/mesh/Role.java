package dev.anechoic.fem.mesh;

import java.util.Arrays;
import java.util.Locale;

/**
 * What the maker of a mesh says that some of its cells are, so that every model on it treats them so. A role is a
 * group with a reserved name, and so it survives in an MSH file.
 */
public enum Role {
    /** Faces of no thickness, which part the fluid on their two sides. */
    SCREEN,
    /** Faces on a plane of symmetry. */
    MIRROR,
    /** The faces of a convex open boundary that has no edges or corners, on which a thin layer serves. */
    ROUNDED,
    /** Cells that are meant to stay empty unless a region names them. */
    VOID;

    /** The name of its group, such as {@code role:screen}. */
    public String group() {
        return "role:" + name().toLowerCase(Locale.ROOT);
    }

    /** Whether a group stands for a role. */
    public static boolean isOne(Group group) {
        return group.name().startsWith("role:");
    }

    /** The cells of a mesh that have it, rising; there may be none. */
    public int[] cellsOf(Mesh mesh) {
        return mesh.groups().stream()
                .filter(group -> group.name().equals(group()))
                .flatMapToInt(group -> Arrays.stream(group.cells()))
                .toArray();
    }
}
