package dev.anechoic.tests.support;

import static org.assertj.core.api.Assertions.assertThat;

import dev.anechoic.cli.Main;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.stream.Stream;

/** One use of the {@code anechoic} command, in this process. */
public record Invocation(int status, String out, String err) {
    /** Runs the command; each argument is taken as its text. */
    public static Invocation of(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.run(
                new PrintWriter(out),
                new PrintWriter(err),
                Stream.of(arguments).map(String::valueOf).toArray(String[]::new));
        return new Invocation(status, out.toString(), err.toString());
    }

    /** Asserts that it succeeded. */
    public Invocation succeeded() {
        assertThat(status).as("%s%s", out, err).isZero();
        return this;
    }

    /** Asserts that it refused its input, in a message with these words and no stack trace. */
    public void refused(String... words) {
        assertThat(status).as("%s%s", out, err).isEqualTo(2);
        assertThat(err).contains(words).doesNotContain("\tat ");
    }
}
