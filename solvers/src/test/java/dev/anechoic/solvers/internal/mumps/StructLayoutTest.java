package dev.anechoic.solvers.internal.mumps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.anechoic.solvers.support.InputException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;

class StructLayoutTest {
    private static byte[] stating(String version, int place) {
        return ByteBuffer.allocate(StructLayout.ROOM)
                .put(place, version.getBytes(StandardCharsets.US_ASCII))
                .array();
    }

    /** The places are those that a C compiler gives for each version's header. */
    @Test
    void knowsEachVersionInItsPlace() {
        assertThat(StructLayout.recognise(stating("5.5.1", 7072))).isEqualTo(StructLayout.UNTIL_5_6);
        assertThat(StructLayout.recognise(stating("5.8.2", 7144))).isEqualTo(StructLayout.SINCE_5_7);
    }

    @Test
    void refusesAnotherVersionOrAnotherPlace() {
        assertThatThrownBy(() -> StructLayout.recognise(stating("5.9.0", 7144)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("version 5.9.0");
        assertThatThrownBy(() -> StructLayout.recognise(stating("5.5.1", 7144)))
                .hasMessageContaining("32-bit integers");
    }
}
