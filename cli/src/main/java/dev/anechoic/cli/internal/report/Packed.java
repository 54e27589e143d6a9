package dev.anechoic.cli.internal.report;

import dev.anechoic.cli.internal.tree.Json;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Base64;
import java.util.DoubleSummaryStatistics;
import java.util.Map;
import java.util.stream.IntStream;

/** Arrays as 16-bit integers in Base64, which is all the precision that a picture needs. */
final class Packed {
    /** The code of a value that is absent. */
    private static final int ABSENT = 0xFFFF;

    private Packed() {}

    static String indices(IntStream.Builder indices) {
        return encode(indices.build().toArray());
    }

    /** Numbers as steps from the least to the greatest; those that are all equal need no data. */
    static Map<String, Object> numbers(double[] values) {
        DoubleSummaryStatistics range =
                Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
        double least = range.getCount() == 0 ? Double.NaN : range.getMin();
        double step = range.getCount() == 0 ? 0 : (range.getMax() - least) / (ABSENT - 1);
        int[] codes = step == 0
                ? new int[0]
                : Arrays.stream(values)
                        .mapToInt(value -> Double.isFinite(value) ? (int) Math.round((value - least) / step) : ABSENT)
                        .toArray();
        return Json.object("least", least, "step", step, "data", encode(codes));
    }

    private static String encode(int[] codes) {
        ByteBuffer bytes = ByteBuffer.allocate(2 * codes.length).order(ByteOrder.LITTLE_ENDIAN);
        for (int code : codes) {
            bytes.putShort((short) code);
        }
        return Base64.getEncoder().encodeToString(bytes.array());
    }
}
