package dev.anechoic.solvers.internal.nativelib;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.JarURLConnection;
import java.net.URL;
import java.net.URLConnection;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;

/** Files on the class path that must be real files, side by side, before they can be loaded. */
final class BundledFiles {
    private static final int BLOCK_BYTES = 1 << 18;

    private final Map<String, URLConnection> sources = new LinkedHashMap<>();

    /** Takes those of the resources that exist. */
    BundledFiles(List<String> resources) throws IOException {
        for (String resource : resources) {
            URL url = BundledFiles.class.getClassLoader().getResource(resource);
            if (url != null) {
                sources.put(resource.substring(resource.lastIndexOf('/') + 1), url.openConnection());
            }
        }
    }

    /**
     * Gives a folder that holds the files. It is in the cache, under a name that changes with their
     * contents, or else temporary and private.
     */
    Path unpack(Path cache) throws IOException {
        try {
            if (cache.isAbsolute()) {
                return unpackInto(Files.createDirectories(cache.resolve(version())), false);
            }
        } catch (IOException unwritable) {
            return unpackForThisRun();
        }
        return unpackForThisRun();
    }

    private Path unpackForThisRun() throws IOException {
        Path folder = Files.createTempDirectory("anechoic-");
        folder.toFile().deleteOnExit();
        return unpackInto(folder, true);
    }

    private String version() throws IOException {
        long hash = 0;
        for (URLConnection source : sources.values()) {
            long stamp =
                    source instanceof JarURLConnection jar ? jar.getJarEntry().getCrc() : source.getLastModified();
            hash = 1_000_003 * hash + stamp;
        }
        return Long.toHexString(hash);
    }

    private Path unpackInto(Path folder, boolean temporary) throws IOException {
        for (Map.Entry<String, URLConnection> source : sources.entrySet()) {
            Path file = folder.resolve(source.getKey());
            if (temporary) {
                file.toFile().deleteOnExit();
            }
            if (!isComplete(file, source.getValue())) {
                write(file, source.getValue(), folder);
            }
        }
        return folder;
    }

    /** A damaged library would crash the process, so its checksum must be the jar's. */
    private static boolean isComplete(Path file, URLConnection source) throws IOException {
        if (file.toFile().length() != source.getContentLengthLong()) {
            return false;
        }
        if (!(source instanceof JarURLConnection jar)) {
            return true;
        }
        CRC32 checksum = new CRC32();
        try (FileChannel channel = FileChannel.open(file)) {
            ByteBuffer block = ByteBuffer.allocateDirect(BLOCK_BYTES);
            while (channel.read(block.clear()) >= 0) {
                checksum.update(block.flip());
            }
        }
        return checksum.getValue() == jar.getJarEntry().getCrc();
    }

    /** Renames a finished copy into place, so that another process never sees half a file. */
    private static void write(Path file, URLConnection source, Path folder) throws IOException {
        Path part = Files.createTempFile(folder, "unpacking-", ".part");
        try {
            try (InputStream in = source.getURL().openStream();
                    OutputStream out = Files.newOutputStream(part)) {
                in.transferTo(out);
            }
            Files.move(part, file, ATOMIC_MOVE);
        } catch (IOException e) {
            // Windows will not replace a library that a quicker process has already loaded.
            if (!isComplete(file, source)) {
                throw e;
            }
        } finally {
            Files.deleteIfExists(part);
        }
    }
}
