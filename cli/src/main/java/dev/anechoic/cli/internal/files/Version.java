package dev.anechoic.cli.internal.files;

import java.util.Objects;

/** The version of this program. */
public final class Version {
    private Version() {}

    public static String current() {
        return Objects.requireNonNullElse(Version.class.getPackage().getImplementationVersion(), "development");
    }
}
