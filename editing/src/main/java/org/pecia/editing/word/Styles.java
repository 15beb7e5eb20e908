package org.pecia.editing.word;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A file's styles, each with those that it is based on. */
final class Styles {
    private static final int MAX_CHAIN = 20;

    /** Word stores its own styles under English names. Other programs, and copied styles, use the writer's language. */
    private static final Pattern HEADING = Pattern.compile("(?:heading|überschrift|berschrift|titre|título|ttulo|titolo"
            + "|encabezado|cabeçalho|kop|rubrik|overskrift|otsikko|nagłówek|nadpis|címsor|başlık|titlu|naslov|заголовок"
            + "|επικεφαλίδα|כותרת|عنوان|标题|標題|見出し|제목)([1-9])");

    private static final Map<Block.Role, Pattern> ROLES = Map.of(
            Block.Role.TITLE, Pattern.compile("title|titel|titre|título|titolo|tytuł|název|название|标题|表題"),
            Block.Role.QUOTE,
                    Pattern.compile("(?:intense|block|intensives)?(?:quote|quotations?|zitat)|(?:footnote)?blocktext"
                            + "|citation(?:intense)?|cita|citação|citazione|citaat|citat|cytat|цитата|引用文?"),
            Block.Role.CODE,
                    Pattern.compile("(?:source|quell)?code(?:block|listing|sample)?|listing|verbatim|macrotext"
                            + "|(?:html)?preformatted(?:text)?"),
            Block.Role.TERM, Pattern.compile("definitionterm"),
            Block.Role.DEFINITION, Pattern.compile("definition"),
            Block.Role.CONTENTS, Pattern.compile("(?:toc|contents)(?:[1-9]|heading)"));
    private static final Pattern CODE_SPAN = Pattern.compile(
            "(?:inline|html|source)?code(?:char)?|verbatimchar|sourcetext|teletype|html(?:typewriter|keyboard)");
    private static final Pattern TYPEWRITER = Pattern.compile(
            "(?i).*(?:mono(?!type)|courier|consolas|menlo|monaco|console|typewriter|cascadia| code\\b).*");

    /** A style and those that it is based on, the nearest first. {@code level} is a heading's. */
    record Style(List<Xml> chain, Block.Role role, int level, boolean code) {
        /** A property of its paragraphs ("pPr") or its runs ("rPr"). */
        Xml property(String kind, String name) {
            for (Xml style : chain) {
                Xml property = style.child(kind).child(name);
                if (property.exists()) {
                    return property;
                }
            }
            return Xml.NONE;
        }

        String name() {
            return chain.isEmpty() ? "" : plain(chain.get(0).child("name").value());
        }
    }

    private final Map<String, Xml> byId = new HashMap<>();
    private final Map<String, Style> known = new HashMap<>();
    private final Map<String, Boolean> fonts = new HashMap<>();

    /** In a file that is typewritten throughout, the font says nothing. */
    private final boolean typewritten;

    Styles(Xml styles) {
        styles.all("style").forEach(style -> byId.put(style.get("styleId"), style));
        typewritten = Stream.concat(
                        styles.all("style").stream()
                                .filter(style -> style.get("default").matches("1|true|on")),
                        Stream.of(styles.child("docDefaults").child("rPrDefault")))
                .map(style -> style.child("rPr").child("rFonts").get("ascii"))
                .filter(font -> !font.isEmpty())
                .limit(1)
                .anyMatch(font -> TYPEWRITER.matcher(font).matches());
    }

    Style get(String id) {
        return known.computeIfAbsent(id, this::resolve);
    }

    boolean isTypewriter(Xml font) {
        return !typewritten
                && fonts.computeIfAbsent(
                        font.get("ascii"),
                        name -> name.length() < 100 && TYPEWRITER.matcher(name).matches());
    }

    private Style resolve(String id) {
        List<Xml> chain = new ArrayList<>();
        for (Xml style = byId.get(id);
                style != null && chain.size() < MAX_CHAIN;
                style = byId.get(style.child("basedOn").value())) {
            chain.add(style);
        }
        // A program may use a built-in style without defining it.
        List<Xml> named = chain.isEmpty() ? List.of(new Xml("style", Map.of("styleId", id), List.of(), "")) : chain;
        boolean code = named.stream().flatMap(Styles::names).anyMatch(CODE_SPAN.asMatchPredicate())
                || isTypewriter(new Style(chain, Block.Role.BODY, 0, false).property("rPr", "rFonts"));
        for (Xml style : named) {
            for (String name : names(style).toList()) {
                Matcher heading = HEADING.matcher(name);
                if (heading.matches()) {
                    return new Style(chain, Block.Role.HEADING, Integer.parseInt(heading.group(1)), false);
                }
                for (Map.Entry<Block.Role, Pattern> role : ROLES.entrySet()) {
                    // A subtitle is based on the title, and so are LibreOffice's headings in some languages.
                    if (role.getValue().matcher(name).matches()
                            && (role.getKey() != Block.Role.TITLE || style.equals(named.get(0)))) {
                        return new Style(chain, role.getKey(), 1, code);
                    }
                }
            }
            Xml outline = style.child("pPr").child("outlineLvl");
            if (outline.exists()) {
                int level = headingLevel(outline);
                return new Style(
                        chain, level > 0 ? Block.Role.HEADING : code ? Block.Role.CODE : Block.Role.BODY, level, code);
            }
        }
        return new Style(chain, code ? Block.Role.CODE : Block.Role.BODY, 0, code);
    }

    /** 0 for body text. */
    static int headingLevel(Xml outline) {
        int level = outline.number("val", 9);
        return level >= 0 && level < 9 ? level + 1 : 0;
    }

    private static Stream<String> names(Xml style) {
        return Stream.of(style.child("name").value(), style.get("styleId")).map(Styles::plain);
    }

    private static String plain(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[\\s_-]", "");
    }
}
