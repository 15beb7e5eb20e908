package org.pecia.app.cli;

import com.google.gson.GsonBuilder;

/** Results are records whose component names are the JSON fields, so renaming one breaks scripts. */
final class Json {
    private Json() {}

    static String write(Object value) {
        return new GsonBuilder().serializeNulls().disableHtmlEscaping().create().toJson(value) + "\n";
    }
}
