package org.pecia.editing.folder;

import java.text.Normalizer;
import java.util.ArrayDeque;
import java.util.Deque;

/** Paths in a workspace or a directory. Slashes part their names, and the empty path is the top. */
public final class TreePath {
    private TreePath() {}

    /** The form in which a folder is stored, however it was typed. */
    public static String folder(String typed) {
        return join("", Normalizer.normalize(typed.strip(), Normalizer.Form.NFC));
    }

    public static String parent(String path) {
        return path.substring(0, Math.max(0, path.lastIndexOf('/')));
    }

    public static String last(String path) {
        return path.substring(path.lastIndexOf('/') + 1);
    }

    /** A path in a folder, taken as it is. */
    public static String in(String folder, String path) {
        return folder.isEmpty() ? path : folder + "/" + path;
    }

    /** Where a path leads from a folder. One that leaves the top starts with "..". */
    public static String join(String folder, String path) {
        Deque<String> names = new ArrayDeque<>();
        for (String name : (folder + "/" + path).split("/", -1)) {
            if (name.equals("..") && !names.isEmpty() && !names.getLast().equals("..")) {
                names.removeLast();
            } else if (!name.isEmpty() && !name.equals(".")) {
                names.add(name);
            }
        }
        return String.join("/", names);
    }

    public static boolean isIn(String folder, String path) {
        return folder.isEmpty() || path.startsWith(folder + "/");
    }

    /** What is left of a path that {@link #isIn} the folder. */
    public static String below(String folder, String path) {
        return folder.isEmpty() ? path : path.substring(folder.length() + 1);
    }

    /** The way from a folder to a path. */
    public static String relative(String folder, String path) {
        if (folder.equals(path)) {
            return ".";
        }
        if (isIn(folder, path)) {
            return below(folder, path);
        }
        return parent(folder).equals(path) ? ".." : "../" + relative(parent(folder), path);
    }
}
