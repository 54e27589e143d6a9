package dev.anechoic.fem.operator;

import dev.anechoic.solvers.support.InputException;
import org.jspecify.annotations.Nullable;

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

    /** An error about this part, placed at its entry in a study. */
    public InputException refusal(String format, @Nullable Object... values) {
        InputException fault = InputException.of(format, values);
        // Only an attachment is numbered; a coupling has no entry.
        return kind == Kind.ADDITION && !group.matches("\\d+") ? fault : fault.under(kind.key(), group);
    }

    /** What sort of part it is. */
    public enum Kind {
        REGION,
        BOUNDARY,
        EXTERIOR,
        /** Couplings, attachments and a user's own terms. */
        ADDITION;

        /** The study key under which such parts are given. */
        public String key() {
            return switch (this) {
                case REGION -> "regions";
                case BOUNDARY -> "boundaries";
                case EXTERIOR -> "exterior";
                case ADDITION -> "attachments";
            };
        }
    }
}
