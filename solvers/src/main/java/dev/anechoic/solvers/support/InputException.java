package dev.anechoic.solvers.support;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Bad input: a file, a name or a value that the user can mend. The message says what is wrong and
 * how to fix it, and is meant to be shown without a stack trace.
 */
public class InputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final transient List<String> place;

    public InputException(String message) {
        this(message, List.of(), null);
    }

    public InputException(String message, Throwable cause) {
        this(message, List.of(), cause);
    }

    private InputException(String message, List<String> place, @Nullable Throwable cause) {
        super(message, cause);
        this.place = place;
    }

    /** An error whose message is formatted the same way in every locale. */
    public static InputException of(String format, @Nullable Object... values) {
        return new InputException(Text.format(format, values));
    }

    /** An error for a name that is not among the known ones; it lists them and suggests the nearest. */
    public static InputException unknown(String kind, String name, Collection<String> known) {
        String hint = Text.nearest(name, known)
                .map(near -> " Did you mean '" + near + "'?")
                .orElse("");
        String list = known.isEmpty() ? " There are none." : " Known: " + String.join(", ", known) + ".";
        return new InputException("Unknown " + kind + " '" + name + "'." + hint + list);
    }

    /** The same error, placed under these study keys, such as {@code "exterior", "outer"}. */
    public InputException under(String... keys) {
        List<String> longer = new ArrayList<>(List.of(keys));
        longer.addAll(place);
        return new InputException(String.valueOf(getMessage()), List.copyOf(longer), this);
    }

    /** The path of study keys that leads to the fault; empty if it has none. */
    public List<String> place() {
        return place;
    }
}
