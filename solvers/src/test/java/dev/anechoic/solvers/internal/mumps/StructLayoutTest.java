package dev.anechoic.solvers.internal.mumps;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.anechoic.solvers.support.InputException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;

class StructLayoutTest {
    private static byte[] stating(String version, int shift) {
        return ByteBuffer.allocate(StructLayout.ROOM)
                .put(StructLayout.of("version_number") + shift, version.getBytes(StandardCharsets.US_ASCII))
                .array();
    }

    @Test
    void acceptsAKnownVersionInItsPlace() {
        assertThatCode(() -> StructLayout.verify(stating("5.5.1", 0))).doesNotThrowAnyException();
    }

    @Test
    void refusesAnotherVersionOrAnotherPlace() {
        assertThatThrownBy(() -> StructLayout.verify(stating("5.8.0", 0)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("version 5.8.0");
        assertThatThrownBy(() -> StructLayout.verify(stating("5.5.1", 2400))).hasMessageContaining("32-bit integers");
    }
}
