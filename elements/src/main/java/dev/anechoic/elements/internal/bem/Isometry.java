package dev.anechoic.elements.internal.bem;

/** What takes a surface to one of its images in plane walls. */
public interface Isometry {
    double[] move(double[] point);

    double[] turn(double[] direction);

    /** That of the image's field. */
    double sign();
}
