package org.pecia.editing.word;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads what stands inside paragraphs, as it would be with every tracked change accepted. */
final class RunReader {
    /** The font Symbol, from the code 0x20 and from 0xA0. A space stands for a character that has no use alone. */
    private static final String SYMBOLS_LOW =
            " !∀#∃%&∋()∗+,−./0123456789:;<=>?≅ΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ[∴]⊥_ αβχδεφγηιϕκλμνοπθρστυϖωξψζ{|}∼";

    private static final String SYMBOLS_HIGH = "€ϒ′≤⁄∞ƒ♣♦♥♠↔←↑→↓°±″≥×∝∂•÷≠≡≈…  ↵ℵℑℜ℘⊗⊕∅∩∪⊃⊇⊄⊂⊆∈∉∠∇®©™∏√⋅¬∧∨⇔⇐⇑⇒⇓◊⟨®©™∑";
    private static final Map<Integer, String> WINGDINGS = Map.of(
            0x4A, "☺", 0x4C, "☹", 0x6F, "☐", 0xA8, "☐", 0xDF, "←", 0xE0, "→", 0xFB, "✗", 0xFC, "✓", 0xFD, "☒", 0xFE,
            "☑");

    /**
     * One paragraph of Word's, which page breaks and formulas on their own cut into several.
     *
     * @param after what its text boxes hold
     */
    record Read(List<List<Span>> lines, List<Block.Written> between, List<Block> after) {
        Read() {
            this(new ArrayList<>(List.of(new ArrayList<>())), new ArrayList<>(), new ArrayList<>());
        }

        List<Span> spans() {
            return lines.get(lines.size() - 1);
        }
    }

    private final Source source;
    private final Parts.Part part;
    private final Fields fields;
    private final Drawings drawings;
    private final Map<String, String> openBookmarks = new HashMap<>();
    private Read read = new Read();

    RunReader(Source source, Parts.Part part) {
        this.source = source;
        this.part = part;
        this.fields = new Fields(source.losses);
        this.drawings = new Drawings(source, part);
    }

    /** What has been read since the last paragraph ended. */
    Read take() {
        Read taken = read;
        read = new Read();
        return taken;
    }

    void startParagraph(Styles.Style style) {
        fields.startParagraph(style.role() == Block.Role.HEADING);
    }

    boolean hasWords() {
        return read.lines().size() > 1
                || !read.after().isEmpty()
                || read.spans().stream().anyMatch(Span::shows);
    }

    /** Those of an empty paragraph go to the next. */
    void keepBookmarks(List<Span> spans) {
        spans.stream()
                .filter(span -> span.kind() == Span.Kind.BOOKMARK)
                .limit(100)
                .forEach(read.spans()::add);
    }

    /** An element's children, without the wrappers of content controls and tracked changes. */
    List<Xml> contents(Xml parent) {
        List<Xml> contents = new ArrayList<>();
        for (Xml child : parent.children()) {
            switch (child.name()) {
                case "del", "moveFrom" -> source.losses.add(Losses.Kind.TRACKED);
                case "ins", "moveTo" -> {
                    source.losses.add(Losses.Kind.TRACKED);
                    contents.addAll(contents(child));
                }
                case "customXml", "smartTag", "dir", "bdo", "sdtContent" -> contents.addAll(contents(child));
                case "sdt" -> contents.addAll(control(child));
                case "AlternateContent" -> {
                    Xml choice = child.child("Choice");
                    boolean understood = Stream.of("drawing", "oMath", "t")
                            .anyMatch(name -> !choice.find(name).isEmpty());
                    contents.addAll(contents(
                            understood ? choice : child.child("Fallback").or(choice)));
                }
                default -> contents.add(child);
            }
        }
        return contents;
    }

    private List<Xml> control(Xml control) {
        Xml properties = control.child("sdtPr");
        Xml content = control.child("sdtContent");
        if (properties.child("docPartObj").child("docPartGallery").value().equals("Table of Contents")) {
            source.losses.add(Losses.Kind.CONTENTS);
            return List.of();
        }
        if (properties.child("showingPlcHdr").isOn() && content.find("tc").isEmpty()) {
            source.losses.add(Losses.Kind.PROMPT);
            return List.of();
        }
        return contents(content);
    }

    /** {@code link} is where the elements around it lead, or "". */
    void read(Xml element, Styles.Style paragraph, String link) {
        switch (element.name()) {
            case "r" -> run(element, paragraph, link);
            case "hyperlink" -> {
                String anchor = element.get("anchor");
                String address = part.address(element.get("r:id")) + (anchor.isEmpty() ? "" : "#" + anchor);
                contents(element).forEach(child -> read(child, paragraph, address));
            }
            case "fldSimple" -> {
                fields.begin();
                fields.instruct(element.get("instr"));
                separate();
                contents(element).forEach(child -> read(child, paragraph, link));
                fields.end();
            }
            case "bookmarkStart" -> {
                if (openBookmarks.size() < 100) {
                    openBookmarks.put(element.get("id"), element.get("name"));
                }
                read.spans().add(Span.of(Span.Kind.BOOKMARK, element.get("name")));
            }
            case "bookmarkEnd" -> openBookmarks.remove(element.get("id"));
            case "oMath" -> add(Span.Kind.FORMULA, Equations.tex(element), Set.of(), link);
            case "oMathPara" ->
                element.all("oMath").stream()
                        .map(Equations::tex)
                        .filter(tex -> !tex.isEmpty())
                        .forEach(tex -> cut(new Block.Written(
                                "$$\n" + (Character.isLetter(tex.charAt(0)) || tex.startsWith("\\") ? "" : "{}") + tex
                                        + "\n$$",
                                0)));
            case "subDoc" -> source.losses.add(Losses.Kind.OBJECT);
            default -> {}
        }
    }

    private void run(Xml run, Styles.Style paragraph, String link) {
        Xml own = run.child("rPr");
        Styles.Style style = source.styles.get(own.child("rStyle").value());
        // A heading's or a quote's own look is no emphasis.
        Function<String, Xml> property = name -> own.child(name)
                .or(style.property("rPr", name))
                .or(paragraph.role() == Block.Role.BODY ? paragraph.property("rPr", name) : Xml.NONE);
        boolean hidden = property.apply("vanish").isOn();
        Set<Span.Mark> marks = marks(property, style, own);
        boolean coloured = !own.child("color").value().matches("|auto|000000")
                && paragraph.role() == Block.Role.BODY
                && link.isEmpty();
        boolean ownMark = false;
        for (Xml child : contents(run)) {
            switch (child.name()) {
                case "t" -> {
                    if (hidden || (coloured && !fields.hide() && fields.link().isEmpty())) {
                        source.losses.add(hidden ? Losses.Kind.HIDDEN : Losses.Kind.COLOUR);
                    }
                    if (!hidden && !ownMark) {
                        add(
                                Span.Kind.WORDS,
                                words(child.text(), own.child("rFonts").get("ascii")),
                                marks,
                                link);
                    }
                }
                case "tab", "ptab" -> add(Span.Kind.WORDS, "\t", marks, link);
                case "br", "cr" -> {
                    if (child.get("type").equals("page")) {
                        cut(Block.Written.PAGE_BREAK);
                    } else {
                        add(Span.Kind.WORDS, "\n", marks, link);
                    }
                }
                case "noBreakHyphen" -> add(Span.Kind.WORDS, "\u2011", marks, link);
                case "sym" -> {
                    int code =
                            child.get("char").matches("\\p{XDigit}{1,4}") ? Integer.parseInt(child.get("char"), 16) : 0;
                    add(Span.Kind.WORDS, symbol(code, child.get("font")), marks, link);
                }
                case "fldChar" -> field(child);
                case "instrText" -> fields.instruct(child.text());
                case "footnoteReference", "endnoteReference" -> {
                    String key = child.name().replace("Reference", "") + child.get("id");
                    openBookmarks.values().forEach(name -> source.markedNotes.putIfAbsent(name, key));
                    add(Span.Kind.NOTE, key, Set.of(), "");
                    ownMark = child.get("customMarkFollows").matches("1|true|on");
                }
                case "commentReference" -> source.losses.add(Losses.Kind.COMMENT);
                case "ruby" ->
                    add(
                            Span.Kind.WORDS,
                            child.child("rubyBase").words() + "("
                                    + child.child("rt").words() + ")",
                            marks,
                            link);
                case "drawing", "pict", "object" -> {
                    if (hidden) {
                        source.losses.add(Losses.Kind.HIDDEN);
                    } else if (!fields.hide()) {
                        drawings.read(child, read.after())
                                .forEach(span -> add(
                                        span.kind(),
                                        span.text(),
                                        Set.of(),
                                        span.link().isEmpty() ? link : span.link()));
                    }
                }
                default -> {}
            }
        }
    }

    private Set<Span.Mark> marks(Function<String, Xml> property, Styles.Style style, Xml own) {
        Set<Span.Mark> marks = EnumSet.noneOf(Span.Mark.class);
        boolean complex = own.child("rtl").isOn() || own.child("cs").isOn();
        for (Span.Mark mark : Span.Mark.values()) {
            boolean on = switch (mark) {
                case BOLD ->
                    property.apply("b").isOn()
                            || (complex && property.apply("bCs").isOn());
                case ITALIC ->
                    property.apply("i").isOn()
                            || (complex && property.apply("iCs").isOn());
                case STRIKE ->
                    property.apply("strike").isOn() || property.apply("dstrike").isOn();
                case UNDERLINE -> property.apply("u").isOn() && !style.name().contains("link");
                case HIGHLIGHT -> property.apply("highlight").isOn();
                case RAISED -> property.apply("vertAlign").value().equals("superscript");
                case LOWERED -> property.apply("vertAlign").value().equals("subscript");
                case CODE -> style.code() || source.styles.isTypewriter(own.child("rFonts"));
                case TYPEWRITER -> !style.code() && source.styles.isTypewriter(own.child("rFonts"));
            };
            if (on) {
                marks.add(mark);
            }
        }
        return marks;
    }

    private void field(Xml mark) {
        switch (mark.get("fldCharType")) {
            case "begin" -> {
                Xml box = mark.child("ffData").child("checkBox");
                Xml list = mark.child("ffData").child("ddList");
                if (box.exists()) {
                    add(
                            Span.Kind.WORDS,
                            box.child("checked").or(box.child("default")).isOn() ? "☒" : "☐",
                            Set.of(),
                            "");
                }
                list.all("listEntry").stream()
                        .skip(Math.max(0, list.child("result").number("val", 0)))
                        .limit(1)
                        .forEach(entry -> add(Span.Kind.WORDS, entry.value(), Set.of(), ""));
                fields.begin();
            }
            case "separate" -> separate();
            default -> fields.end();
        }
    }

    private void separate() {
        fields.separate().ifPresent(bookmark -> read.spans().add(Span.of(Span.Kind.NOTE_AGAIN, bookmark)));
    }

    private String words(String text, String font) {
        String line = text.replace('\n', ' ').replace('\r', ' ');
        return font.equals("Symbol") || font.startsWith("Wingdings")
                ? line.chars()
                        .mapToObj(code -> code != ' ' && (code < 0x100 || code >> 8 == 0xF0)
                                ? symbol(code, font)
                                : Character.toString(code))
                        .collect(Collectors.joining())
                : line;
    }

    private String symbol(int code, String font) {
        int low = code & 0xFF;
        String table = low < 0xA0 ? SYMBOLS_LOW : SYMBOLS_HIGH;
        int index = low - (low < 0xA0 ? 0x20 : 0xA0);
        String found = "";
        if (code > 0xFF && code < Character.MIN_SURROGATE) {
            found = Character.toString(code);
        } else if (font.equals("Symbol") && index >= 0 && index < table.length()) {
            found = table.substring(index, index + 1);
        } else if (font.equals("Wingdings")) {
            found = WINGDINGS.getOrDefault(low, "");
        }
        if (found.isEmpty()) {
            source.losses.add(Losses.Kind.SYMBOL);
        }
        return found;
    }

    private void add(Span.Kind kind, String text, Set<Span.Mark> marks, String link) {
        if (!text.isEmpty() && !fields.hide()) {
            read.spans()
                    .add(new Span(
                            kind, text, marks, kind == Span.Kind.NOTE ? "" : link.isEmpty() ? fields.link() : link));
        }
    }

    private void cut(Block.Written block) {
        read.between().add(block);
        read.lines().add(new ArrayList<>());
    }
}
