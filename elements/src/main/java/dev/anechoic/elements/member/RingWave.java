package dev.anechoic.elements.member;

import dev.anechoic.fem.form.Field;
import java.util.List;
import java.util.stream.Stream;

/**
 * One pattern round a shell of revolution. Displacements in the meridian's plane go as cos nθ and those across it as sin nθ;
 * if it is turned by a quarter of its wave, as -sin nθ and cos nθ. With n = 0 both are uniform.
 */
record RingWave(int n, boolean turned) {
    /** Those of a shell. */
    static List<RingWave> allOf(ShellOfRevolution shell) {
        return shell.wall().harmonics().stream()
                .flatMap(n -> Stream.of(new RingWave(n, false), new RingWave(n, true))
                        .limit(n == 0 || shell.wall().mirrored() ? 1 : 2))
                .toList();
    }

    /** The factor on the displacements in the meridian's plane. */
    double inPlane(double angle) {
        return turned ? -Math.sin(n * angle) : Math.cos(n * angle);
    }

    /** The factor on the displacement round the axis. */
    double across(double angle) {
        return turned || n == 0 ? Math.cos(n * angle) : Math.sin(n * angle);
    }

    /** ∫ cos² nθ dθ. */
    double round() {
        return n == 0 ? 2 * Math.PI : Math.PI;
    }

    /** A field that belongs to this pattern. */
    Field field(String name, int components) {
        return new Field(name + " harmonic " + n + (turned ? " turned" : ""), components);
    }
}
