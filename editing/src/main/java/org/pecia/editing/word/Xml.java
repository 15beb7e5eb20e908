package org.pecia.editing.word;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.pecia.editing.PeciaException;

/**
 * An element of a Word file. Names have no prefix, so both the transitional and the strict schema fit. An element that is not
 * there is {@link #NONE}, which has nothing.
 */
record Xml(String name, Map<String, String> attributes, List<Xml> children, String text) {
    static final Xml NONE = new Xml("", Map.of(), List.of(), "");
    private static final int MAX_DEPTH = 250;
    private static final int MAX_ELEMENTS = 3_000_000;

    /** {@code count} holds the number of elements that the file has had so far. */
    static Xml read(XMLStreamReader in, String file, int[] count) throws XMLStreamException {
        while (in.next() != XMLStreamConstants.START_ELEMENT) {
            if (in.getEventType() == XMLStreamConstants.DTD) {
                throw new XMLStreamException("a document type");
            }
        }
        return element(in, file, 0, count);
    }

    private static Xml element(XMLStreamReader in, String file, int depth, int[] count) throws XMLStreamException {
        if (depth > MAX_DEPTH) {
            throw PeciaException.badInput(file + " nests its contents more than " + MAX_DEPTH + " deep.");
        }
        if (++count[0] > MAX_ELEMENTS) {
            throw PeciaException.badInput(file + " has more than 3 million XML elements. Split it.");
        }
        String name = in.getLocalName();
        Map<String, String> attributes = new HashMap<>();
        for (int i = 0; i < in.getAttributeCount(); i++) {
            String key = in.getAttributeLocalName(i);
            if (!key.startsWith("rsid")) {
                boolean relation = String.valueOf(in.getAttributeNamespace(i)).endsWith("/relationships");
                attributes.put(relation ? "r:" + key : key, in.getAttributeValue(i));
            }
        }
        List<Xml> children = new ArrayList<>();
        StringBuilder text = new StringBuilder(0);
        while (in.next() != XMLStreamConstants.END_ELEMENT) {
            if (in.isStartElement()) {
                children.add(element(in, file, depth + 1, count));
            } else if (in.hasText() && in.getEventType() != XMLStreamConstants.COMMENT) {
                text.append(in.getText());
            }
        }
        return new Xml(
                name,
                Map.copyOf(attributes),
                List.copyOf(children),
                children.isEmpty() && !text.isEmpty() ? text.toString() : "");
    }

    boolean exists() {
        return !name.isEmpty();
    }

    boolean is(String wanted) {
        return name.equals(wanted);
    }

    Xml child(String wanted) {
        for (Xml child : children) {
            if (child.is(wanted)) {
                return child;
            }
        }
        return NONE;
    }

    List<Xml> all(String wanted) {
        return children.stream().filter(child -> child.is(wanted)).toList();
    }

    /** At any depth, but not inside each other. */
    List<Xml> find(String wanted) {
        List<Xml> found = new ArrayList<>();
        collect(wanted, found);
        return found;
    }

    private void collect(String wanted, List<Xml> found) {
        for (Xml child : children) {
            if (child.is(wanted)) {
                found.add(child);
            } else {
                child.collect(wanted, found);
            }
        }
    }

    Xml or(Xml other) {
        return exists() ? this : other;
    }

    String get(String attribute) {
        return attributes.getOrDefault(attribute, "");
    }

    String value() {
        return get("val");
    }

    int number(String attribute, int otherwise) {
        try {
            return Integer.parseInt(get(attribute));
        } catch (NumberFormatException e) {
            return otherwise;
        }
    }

    /** A switch is on by being there, unless it says otherwise. */
    boolean isOn() {
        return exists() && !Set.of("0", "false", "off", "none", "nil").contains(value());
    }

    /** The text of all the runs in it. */
    String words() {
        return find("t").stream().map(Xml::text).collect(Collectors.joining());
    }
}
