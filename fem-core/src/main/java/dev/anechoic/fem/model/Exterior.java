package dev.anechoic.fem.model;

import dev.anechoic.fem.space.Space;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** What lies beyond a boundary: a plug-in, chosen by the {@code type} of an entry of {@code exterior}. */
public interface Exterior {
    /**
     * Adds the terms that stand for everything beyond the boundary. Regions and boundary conditions are in place.
     * Leave costly work to the terms, which are assembled only when they are needed.
     *
     * @throws UnsuitableException if it cannot serve this boundary
     */
    void attach(Boundary boundary, Assembly assembly);

    /** The group of cells that the user meshed for it, if any. Its boundary is then where those cells begin. */
    default Optional<String> meshedRegion() {
        return Optional.empty();
    }

    /** The medium that it brings with it, if it serves a body's own surface with none meshed. */
    default Optional<Physics> medium() {
        return Optional.empty();
    }

    /**
     * Lays that medium on the groups that it wets, as a region on a {@link FilmSpace}.
     *
     * @param layout with its conditions, and no openings yet
     * @return its regions, with any that is laid
     */
    default Layout wet(Layout layout, List<String> groups, Log log) {
        return layout;
    }

    /** Whether waves spread freely beyond it, as they do not in a guide, so that a far field makes sense. */
    default boolean isFreeSpace() {
        return true;
    }

    /** Whether waves carry energy away through it, as they do not into an incompressible fluid. */
    default boolean radiates() {
        return true;
    }

    /**
     * A markedly more accurate treatment of the same exterior, against which its error is estimated; itself, if it is
     * exact. Without one, a fine layer or port serves.
     */
    default Optional<Exterior> refined(Space space) {
        return Optional.empty();
    }

    /** Whether nothing is more accurate. */
    default boolean isExact(Space space) {
        return refined(space).equals(Optional.of(this));
    }

    /** Whether it grows cells of its own, whose depths and orders follow {@link Band#enrichment}. */
    default boolean growsCells() {
        return false;
    }

    /** Whether it repeats the cells behind it, so that they must keep one order and stay whole. */
    default boolean needsOneOrder() {
        return false;
    }

    /** Settings of this treatment from the cheapest to the most accurate, for comparisons and automatic choices. */
    default List<Exterior> ladder() {
        return List.of(this);
    }

    /** The settings with which it stands for a job that the user left to the analysis. With none, it serves only where it is named. */
    default List<Exterior> offers(Purpose purpose, Layout layout, Band band) {
        return List.of();
    }

    /** The cheapest setting of this offer that is expected to keep its own relative error within a bound. */
    default Exterior within(double error, Layout layout, Band band) {
        return this;
    }

    /** Offers of lower precedence are tried first, and equal ones by name. */
    default int offerPrecedence() {
        return 100;
    }

    /** Present if it only stands in for the treatment that an analysis is to choose: the relative error to stay within. */
    default OptionalDouble automaticTolerance() {
        return OptionalDouble.empty();
    }

    /** A job for which an analysis asks every installed treatment. */
    enum Purpose {
        /** A cheap first try of {@code auto}, at a loose tolerance. */
        FIRST_TRY,
        /** The treatment that {@code auto} starts with. */
        AUTOMATIC,
        /** What the estimate judges another treatment against, if that has no sound refinement of its own. */
        REFERENCE,
        /** What a transient comparison tries. */
        TRANSIENT,
        /** Two settings: what a transient comparison measures against, and one two thirds as thick that checks it. */
        TRANSIENT_REFERENCE
    }
}
