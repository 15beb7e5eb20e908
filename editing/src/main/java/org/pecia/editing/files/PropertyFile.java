package org.pecia.editing.files;

import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Collectors;

/** A properties file that only its owner can read, and that is never torn. Every call blocks. */
public record PropertyFile(Path path) {
    /** Empty if there is no file. */
    public Map<String, String> read() throws IOException {
        Properties values = new Properties();
        try {
            values.load(new StringReader(Files.readString(path)));
        } catch (NoSuchFileException e) {
            return Map.of();
        } catch (IllegalArgumentException e) {
            throw new IOException(path + " is damaged", e);
        }
        return values.stringPropertyNames().stream().collect(Collectors.toMap(name -> name, values::getProperty));
    }

    public void write(Map<String, String> content) throws IOException {
        Properties values = new Properties();
        values.putAll(content);
        StringWriter text = new StringWriter();
        values.store(text, null);
        PrivateFiles.write(path, text.toString());
    }
}
