package dev.anechoic.fem.operator;

/**
 * The part of a model that added a term.
 *
 * @param group the name of its group, or of its groups joined by commas
 * @param type the name of the physics, condition or treatment
 */
public record Origin(Kind kind, String group, String type) {
    @Override
    public String toString() {
        return "'" + type + "' on '" + group + "'";
    }

    /** What sort of part it is. */
    public enum Kind {
        REGION,
        BOUNDARY,
        EXTERIOR,
        /** Couplings, attachments and a user's own terms. */
        ADDITION
    }
}
