package org.pecia.app;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.pecia.editing.image.Raster;

/** Files that several tests need, and ways to read what an export made. */
public final class Samples {
    private Samples() {}

    public static byte[] png(int width) {
        int[] pixels = new int[width * 20];
        Arrays.fill(pixels, 0xFF3366CC);
        return Raster.png(width, 20, pixels).bytes();
    }

    public static Path write(Path file, byte[] content) throws IOException {
        Files.createDirectories(file.getParent());
        return Files.write(file, content);
    }

    public static Path write(Path file, String content) throws IOException {
        return write(file, content.getBytes(UTF_8));
    }

    public static Map<String, String> unzip(byte[] archive) throws IOException {
        Map<String, String> files = new HashMap<>();
        try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(archive))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                files.put(entry.getName(), new String(zip.readAllBytes(), UTF_8));
            }
        }
        return files;
    }

    public static String pdfText(byte[] file) throws IOException {
        try (org.apache.pdfbox.pdmodel.PDDocument pdf = org.apache.pdfbox.Loader.loadPDF(file)) {
            return new org.apache.pdfbox.text.PDFTextStripper().getText(pdf);
        }
    }
}
