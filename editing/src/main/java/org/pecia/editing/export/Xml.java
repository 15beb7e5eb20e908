package org.pecia.editing.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An element of a Word file, which holds either text or further elements. A long document has hundreds of thousands, which
 * jsoup's elements take twice as long to write.
 */
final class Xml {
    private static final String DECLARATION = "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"yes\"?>\n";
    private static final String[] NONE = {};

    private String name;
    /** Names and values in turn. */
    private String[] attributes = NONE;

    private final List<Xml> children = new ArrayList<>(0);
    private CharSequence text = "";

    Xml(String name) {
        this.name = name;
    }

    String name() {
        return name;
    }

    boolean is(String wanted) {
        return name.equals(wanted);
    }

    void rename(String newName) {
        name = newName;
    }

    /** Empty if there is none. */
    String attr(String key) {
        int at = indexOf(key);
        return at < attributes.length ? attributes[at + 1] : "";
    }

    Xml attr(String key, String value) {
        int at = indexOf(key);
        if (at == attributes.length) {
            attributes = Arrays.copyOf(attributes, at + 2);
            attributes[at] = key;
        }
        attributes[at + 1] = value;
        return this;
    }

    private int indexOf(String key) {
        int at = 0;
        while (at < attributes.length && !attributes[at].equals(key)) {
            at += 2;
        }
        return at;
    }

    String text() {
        return text.toString();
    }

    Xml text(String words) {
        text = words;
        return this;
    }

    /** It copies none of the earlier text, as a long run grows word by word. */
    void append(String words) {
        text = (text instanceof StringBuilder growing ? growing : new StringBuilder(text)).append(words);
    }

    List<Xml> children() {
        return Collections.unmodifiableList(children);
    }

    Xml child(int index) {
        return children.get(index);
    }

    int size() {
        return children.size();
    }

    @Nullable
    Xml last() {
        return children.isEmpty() ? null : children.get(children.size() - 1);
    }

    /** Itself and all that it holds, at any depth, that have this name. */
    Stream<Xml> all(String wanted) {
        return Stream.concat(
                is(wanted) ? Stream.of(this) : Stream.empty(), children.stream().flatMap(child -> child.all(wanted)));
    }

    /** Adds a child at the end, and returns it. */
    Xml add(String childName) {
        return add(new Xml(childName));
    }

    Xml add(Xml child) {
        children.add(child);
        return child;
    }

    /** Adds the usual {@code <w:name w:val="value"/>}. */
    void set(String property, String value) {
        add("w:" + property).attr("w:val", value);
    }

    /** Moves the child that was added last to another place. */
    void moveLastTo(int index) {
        children.add(index, children.remove(children.size() - 1));
    }

    void remove(int index) {
        children.remove(index);
    }

    /** With its name and attributes, and nothing in it. */
    Xml emptyCopy() {
        Xml copy = new Xml(name);
        copy.attributes = attributes.clone();
        return copy;
    }

    Xml copy() {
        Xml copy = emptyCopy().text(text());
        children.forEach(child -> copy.add(child.copy()));
        return copy;
    }

    /** As a file of its own. */
    byte[] bytes() {
        return write(new StringBuilder(DECLARATION)).toString().getBytes(UTF_8);
    }

    @Override
    public String toString() {
        return write(new StringBuilder()).toString();
    }

    private StringBuilder write(StringBuilder out) {
        out.append('<').append(name);
        for (int at = 0; at < attributes.length; at += 2) {
            escape(attributes[at + 1], out.append(' ').append(attributes[at]).append("=\""));
            out.append('"');
        }
        if (children.isEmpty() && text.isEmpty()) {
            return out.append("/>");
        }
        escape(text(), out.append('>'));
        for (Xml child : children) {
            child.write(out);
        }
        return out.append("</").append(name).append('>');
    }

    /** It leaves out the characters that XML cannot hold. */
    private static void escape(String words, StringBuilder out) {
        int written = 0;
        for (int at = 0; at < words.length(); at++) {
            char letter = words.charAt(at);
            String instead = switch (letter) {
                case '&' -> "&amp;";
                case '<' -> "&lt;";
                case '>' -> "&gt;";
                case '"' -> "&quot;";
                case '\t', '\n' -> null;
                default -> letter < ' ' || letter >= 0xFFFE ? "" : null;
            };
            if (instead != null) {
                out.append(words, written, at).append(instead);
                written = at + 1;
            }
        }
        out.append(words.substring(written));
    }
}
