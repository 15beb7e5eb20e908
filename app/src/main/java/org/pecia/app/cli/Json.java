package org.pecia.app.cli;

import com.google.gson.GsonBuilder;
import java.util.regex.Pattern;

/** Results are records whose component names are the JSON fields, so renaming one breaks scripts. */
final class Json {
    /** Gson leaves those from U+007F on as they are, and a terminal may obey them. */
    private static final Pattern CONTROL = Pattern.compile("\\p{Cc}");

    private Json() {}

    static String write(Object value) {
        String json = new GsonBuilder()
                .serializeNulls()
                .disableHtmlEscaping()
                .create()
                .toJson(value);
        return CONTROL.matcher(json)
                        .replaceAll(found ->
                                "\\\\u%04x".formatted((int) found.group().charAt(0))) + "\n";
    }
}
