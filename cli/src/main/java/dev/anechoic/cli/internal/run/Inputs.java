package dev.anechoic.cli.internal.run;

import dev.anechoic.cli.internal.study.BoundStudy;
import dev.anechoic.meshio.internal.files.TextFiles;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The SHA-256 hashes of what a run reads. */
final class Inputs {
    private Inputs() {}

    /** The hash of the study and of each file that its runs name, by path from the study's folder. */
    static Map<String, String> hashes(BoundStudy study, List<BoundStudy> runs) {
        Set<Path> files = new LinkedHashSet<>(List.of(Path.of(study.document().origin())));
        runs.forEach(run -> files.addAll(run.scope().inputs()));
        Map<String, String> hashes = new LinkedHashMap<>();
        for (Path file : files) {
            Path name = file.startsWith(study.folder()) ? study.folder().relativize(file) : file;
            try (var in = new DigestInputStream(Files.newInputStream(file), sha256())) {
                in.transferTo(OutputStream.nullOutputStream());
                hashes.put(
                        name.toString().replace('\\', '/'),
                        HexFormat.of().formatHex(in.getMessageDigest().digest()));
            } catch (IOException e) {
                throw TextFiles.unreadable(file, e);
            }
        }
        return hashes;
    }

    static String hash(String text) {
        return HexFormat.of().formatHex(sha256().digest(text.getBytes(StandardCharsets.UTF_8)));
    }

    private static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every Java has SHA-256", e);
        }
    }
}
