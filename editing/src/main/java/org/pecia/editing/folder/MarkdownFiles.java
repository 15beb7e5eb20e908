package org.pecia.editing.folder;

import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Which files are documents, and what their documents are called. */
public final class MarkdownFiles {
    private static final Pattern EXTENSION = Pattern.compile("(?i)(?<=[^/])\\.(md|markdown|mdx)$");

    private MarkdownFiles() {}

    public static boolean isOne(String path) {
        return EXTENSION.matcher(path).find();
    }

    /** The path without its extension. With it, if that name is taken, as by a.md beside a.mdx, or would end in a space. */
    public static String name(String path, Predicate<String> taken) {
        String name = EXTENSION.matcher(path).replaceFirst("");
        return taken.test(name) || !name.equals(name.stripTrailing()) ? path : name;
    }
}
