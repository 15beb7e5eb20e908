package org.pecia.persistence;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStreamWriter;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.PeciaException;
import org.pecia.editing.files.PrivateFiles;

/**
 * The file: gzip of lines of JSON. The first is {@code {"pecia": "backup", "format": 1, "schema": N}}, each further one
 * is a table's name, a space and a row, and the last is {@code end} and the number of rows.
 */
public final class BackupFile {
    private static final int FORMAT = 1;
    private static final int LONGEST_LINE = 64 << 20;
    private static final int BUFFER = 1 << 16;
    private static final Pattern HEADER =
            Pattern.compile("\\{\"pecia\": \"backup\", \"format\": (\\d{1,6}), \"schema\": (\\d{1,6})[,}].*");

    /** Takes the rows in the order of the file. */
    public interface Rows {
        void accept(String table, String json) throws IOException, SQLException;
    }

    /** Gives the rows. */
    public interface Source {
        void into(Rows rows) throws IOException, SQLException;
    }

    private BackupFile() {}

    /** The file is only its owner's, and is either whole or as it was. */
    public static void write(Path file, int schema, Source source) throws IOException, SQLException {
        Path folder = requireNonNull(file.toAbsolutePath().getParent());
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            throw new IOException("it is not a file");
        }
        Path partial = Files.createTempFile(folder, ".backup", ".tmp");
        try {
            try (Writer out =
                    new OutputStreamWriter(new GZIPOutputStream(Files.newOutputStream(partial), BUFFER), UTF_8)) {
                long[] count = {0};
                out.write("{\"pecia\": \"backup\", \"format\": " + FORMAT + ", \"schema\": " + schema + "}\n");
                source.into((table, json) -> {
                    out.append(table).append(' ').append(json).append('\n');
                    count[0]++;
                });
                out.write("end " + count[0] + "\n");
            }
            PrivateFiles.publish(partial, file);
        } finally {
            Files.deleteIfExists(partial);
        }
    }

    /** Damage may show only at the end, after rows have been handed on. */
    public static void read(Path file, int newestSchema, Rows rows) throws SQLException {
        try (InputStream raw = Files.newInputStream(file)) {
            try (Reader in = new InputStreamReader(new GZIPInputStream(raw, BUFFER), UTF_8.newDecoder())) {
                Scanner lines = new Scanner(in);
                checkHeader(file, lines.next(1000), newestSchema);
                long count = 0;
                String line = lines.next(LONGEST_LINE);
                for (; line.indexOf(" {") > 0; line = lines.next(LONGEST_LINE), count++) {
                    rows.accept(line.substring(0, line.indexOf(' ')), line.substring(line.indexOf(' ') + 1));
                }
                // Reading past the end makes gzip check its sum.
                if (!line.equals("end " + count) || lines.hasMore()) {
                    throw new EOFException();
                }
            } catch (ZipException | EOFException | CharacterCodingException e) {
                throw damaged(file, e);
            }
        } catch (IOException e) {
            throw PeciaException.cannot("read " + file, e);
        }
    }

    /** Whether it starts as a backup of any version does. The rest may be damaged. */
    public static boolean isBackup(Path file) throws IOException {
        try (InputStream raw = Files.newInputStream(file);
                Reader in = new InputStreamReader(new GZIPInputStream(raw), UTF_8)) {
            return HEADER.matcher(new Scanner(in).next(1000)).matches();
        } catch (ZipException | EOFException e) {
            return false;
        }
    }

    public static PeciaException damaged(Path file, @Nullable Exception cause) {
        return new PeciaException(
                PeciaException.Kind.BAD_INPUT,
                file + " is damaged, cut short, or not a backup of Pecia. Nothing was restored.",
                cause);
    }

    private static void checkHeader(Path file, String line, int newestSchema) {
        Matcher header = HEADER.matcher(line);
        if (!header.matches()) {
            throw damaged(file, null);
        }
        if (Integer.parseInt(header.group(1)) > FORMAT || Integer.parseInt(header.group(2)) > newestSchema) {
            throw PeciaException.badInput(file + " was written by a newer Pecia. Update Pecia to restore it.");
        }
    }

    /** Reads lines of a bounded length. */
    private static final class Scanner {
        private final Reader in;
        private final char[] buffer = new char[BUFFER];
        private int position;
        private int limit;

        Scanner(Reader in) {
            this.in = in;
        }

        boolean hasMore() throws IOException {
            if (position == limit) {
                position = 0;
                limit = Math.max(0, in.read(buffer));
            }
            return position < limit;
        }

        String next(int longest) throws IOException {
            StringBuilder line = new StringBuilder();
            while (line.length() <= longest && hasMore()) {
                int start = position;
                while (position < limit && buffer[position] != '\n') {
                    position++;
                }
                line.append(buffer, start, position - start);
                if (position < limit) {
                    position++;
                    return line.toString();
                }
            }
            throw new EOFException();
        }
    }
}
