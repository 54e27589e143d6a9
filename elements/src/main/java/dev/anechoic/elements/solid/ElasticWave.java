package dev.anechoic.elements.solid;

import java.util.Locale;

/** A kind of plane wave in a solid. Vertical is the normal of the ground's surface or layers. */
public enum ElasticWave {
    /** It moves along its direction. */
    P,
    /** It moves across its direction, in the vertical plane. */
    SV,
    /** It moves across its direction, horizontally. */
    SH,
    /** The slowest wave that runs along the surface and moves in the vertical plane. */
    RAYLEIGH;

    /** Its name in study files. */
    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }
}
