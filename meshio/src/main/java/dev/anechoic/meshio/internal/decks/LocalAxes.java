package dev.anechoic.meshio.internal.decks;

import dev.anechoic.fem.mesh.Vectors;

/** A right-handed coordinate system: rectangular (R), cylindrical (C: r, θ, z) or spherical (S: r, θ from z, φ), in degrees. */
record LocalAxes(char kind, double[] origin, double[] x, double[] y, double[] z) {
    static final LocalAxes GLOBAL =
            new LocalAxes('R', Vectors.of(0), Vectors.of(1), Vectors.of(0, 1), Vectors.of(0, 0, 1));

    /** The system with this z axis, whose xz plane holds another direction. */
    static LocalAxes of(DeckLine line, char kind, double[] origin, double[] alongZ, double[] inXz) {
        double[] y = Vectors.cross(alongZ, inXz);
        if (!(Vectors.norm(y) > 0)) {
            throw line.error("the points of this coordinate system lie on one line. Move one of them.");
        }
        return new LocalAxes(
                kind, origin, Vectors.unit(Vectors.cross(y, alongZ)), Vectors.unit(y), Vectors.unit(alongZ));
    }

    LocalAxes as(char otherKind) {
        return new LocalAxes(otherKind, origin, x, y, z);
    }

    double[] toGlobal(double[] local) {
        double theta = Math.toRadians(local[1]);
        double phi = Math.toRadians(local[2]);
        double[] p = switch (kind) {
            case 'C' -> Vectors.of(local[0] * Math.cos(theta), local[0] * Math.sin(theta), local[2]);
            case 'S' ->
                Vectors.times(
                        local[0],
                        Vectors.of(Math.sin(theta) * Math.cos(phi), Math.sin(theta) * Math.sin(phi), Math.cos(theta)));
            default -> local;
        };
        return Vectors.plus(Vectors.plus(Vectors.plus(origin, p[0], x), p[1], y), p[2], z);
    }
}
